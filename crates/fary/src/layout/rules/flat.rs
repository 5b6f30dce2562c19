//! Straight edges within a rank. They must form paths, and a path's vertices must stand side by
//! side in its order, or else an edge runs through a box.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::Point;
use crate::graph::Groups;
use crate::sort::SortOn;

/// The vertices of a rank that holds edges, as paths. A vertex without such an edge is a path too.
#[derive(Clone)]
pub(in crate::layout) struct Row {
    pub(in crate::layout) paths: Vec<Vec<usize>>,
}

/// The rows that `links` between level vertices give. A vertex that would spoil a path loses its level.
pub(in crate::layout) fn rows(links: &[[usize; 2]], level: &mut [usize]) -> Vec<Row> {
    let kept = keep_paths(links, level);
    let both_ways = kept.iter().flat_map(|&[a, b]| [(a, (b, 1)), (b, (a, -1))]);
    let neighbours: Groups<(usize, isize)> = Groups::sorted(level.len(), both_ways);
    let members = Groups::sorted(level.len(), level.iter().copied().zip(0_usize..));
    let (mut rows, mut seen) = (Vec::new(), vec![false; level.len()]);
    for &[tail, _] in &kept {
        if seen[tail] {
            continue;
        }
        let mut paths = Vec::new();
        for &end in &members[level[tail]] {
            if seen[end] || neighbours[end].len() > 1 {
                continue;
            }
            let (mut path, mut next, mut forward) = (Vec::new(), Some((end, 0)), 0);
            while let Some((vertex, way)) = next {
                seen[vertex] = true;
                path.push(vertex);
                forward += way;
                next = neighbours[vertex].iter().copied().find(|&(other, _)| !seen[other]);
            }
            // Most of its links are to run in the direction of reading.
            if forward < 0 {
                path.reverse();
            }
            paths.push(path);
        }
        rows.push(Row { paths });
    }
    rows
}

/// The links that stay within their rank, once each.
fn keep_paths(links: &[[usize; 2]], level: &mut [usize]) -> Vec<[usize; 2]> {
    let (mut kept, mut pairs) = (Vec::new(), BTreeSet::new());
    let (mut degrees, mut far_end) = (vec![0; level.len()], Vec::from_iter(0..level.len()));
    for &[a, b] in links {
        if level[a] != level[b] || !pairs.insert([a.min(b), a.max(b)]) {
            continue;
        }
        if degrees[a] < 2 && degrees[b] < 2 && far_end[a] != b {
            let (one, two) = (far_end[a], far_end[b]);
            (far_end[one], far_end[two]) = (two, one);
            (degrees[a], degrees[b]) = (degrees[a] + 1, degrees[b] + 1);
            kept.push([a, b]);
        } else {
            let is_leaving = |vertex: usize| (level[vertex] != vertex, Reverse(degrees[vertex]));
            let leaving = if is_leaving(a) > is_leaving(b) { a } else { b };
            level[leaving] = leaving;
        }
    }
    kept.retain(|&[a, b]| level[a] == level[b]);
    kept
}

impl Row {
    /// Lets the vertices trade places until each path stands together and in order, either way round.
    pub(in crate::layout) fn line_up(&self, points: &mut [Point]) {
        let mut slots: Vec<_> = self.paths.iter().flatten().map(|&v| points[v].x).collect();
        slots.sort_on(|&x| x);
        let end_xs = |path: &[usize]| [path[0], path[path.len() - 1]].map(|end| points[end].x);
        let mut paths: Vec<_> = self.paths.iter().map(|path| (end_xs(path), path)).collect();
        paths.sort_on(|&([first, last], _)| first + last);
        let mut order = Vec::new();
        for ([first, last], path) in paths {
            let known = order.len();
            order.extend_from_slice(path);
            if first > last {
                order[known..].reverse();
            }
        }
        // The projection would part vertices that share a place in an order of its own.
        let mut previous = f64::NEG_INFINITY;
        for (vertex, x) in order.into_iter().zip(slots) {
            previous = x.max(previous + 1.0);
            points[vertex].x = previous;
        }
    }
}
