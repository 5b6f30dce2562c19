//! Tidy trees (Reingold and Tilford): each parent is centred over its children, in their order.

use super::rows::heights;
use crate::Point;
use crate::graph::Groups;
use crate::layout::rules::Rules;
use crate::layout::tuning::{LABEL_ROOM, ROW_GAP};
use crate::sort::SortOn;

/// The drawing, if the diagram is a tree whose links all leave or all approach its root, and no more.
pub(in crate::layout) fn tidy_tree(rules: &Rules) -> Option<Vec<Point>> {
    let (count, arcs, problem) = (rules.count(), &rules.along_edges, &rules.problem);
    let is_plain = rules.margins.is_empty()
        && rules.by_rank.is_empty()
        && !problem.has_lengths
        && problem.vertices.iter().all(|data| data.position.is_none());
    if count == 1 && problem.vertices[0].position.is_none() {
        return Some(vec![Point::default()]);
    }
    if !is_plain || arcs.len() + 1 != count || problem.edges.len() != arcs.len() {
        return None;
    }
    [false, true].into_iter().find_map(|inwards| {
        let ends =
            arcs.iter().map(|s| if inwards { (s.after, s.before) } else { (s.before, s.after) });
        let (mut parents, mut children) = (vec![None; count], Groups::sorted(count, ends.clone()));
        ends.clone().try_for_each(|(parent, child)| {
            parents[child].replace(parent).is_none().then_some(())
        })?;
        let mut ports = vec![0.0; count];
        for port in rules.ports.iter().filter(|port| parents[port.far_end] == Some(port.vertex)) {
            ports[port.far_end] = port.middle().x;
        }
        let (mut order, mut rows) =
            (vec![parents.iter().position(Option::is_none)?], vec![0; count]);
        for at in 0..count {
            let parent = *order.get(at)?;
            children[parent].sort_on(|&child| ports[child]);
            children[parent].iter().for_each(|&child| rows[child] = rows[parent] + 1);
            order.extend(&children[parent]);
        }
        if (0..count).any(|vertex| rows[vertex] != rows[rules.level[vertex]]) {
            return None;
        }
        let mut halves: Vec<_> = (0..count).map(|vertex| rules.half(vertex).x).collect();
        for label in &rules.labels {
            let [a, b] = label.ends;
            let child = if rows[a] > rows[b] { a } else { b };
            let beside = if a == b { halves[a] + 2.0 * LABEL_ROOM } else { 0.0 };
            halves[child] = halves[child].max(beside + 2.0 * label.half.x);
        }
        // Packing to the left and to the right, averaged, spreads small subtrees between large ones.
        let left = pack(&order, &children, &halves);
        (0..count).for_each(|parent| children[parent].reverse());
        let right = pack(&order, &children, &halves);
        let xs: Vec<_> = left.iter().zip(right).map(|(left, right)| 0.5 * (left - right)).collect();
        let last = rows[order[count - 1]];
        rows.iter_mut().filter(|_| inwards).for_each(|row| *row = last - *row);
        let ys = heights(rules, &rows, &xs);
        Some((0..count).map(|vertex| Point::new(xs[vertex], ys[rows[vertex]])).collect())
    })
}

/// The left and right ends of a subtree's rows, from the deepest up, less `shift`.
#[derive(Clone, Default)]
struct Outline {
    rows: Vec<[f64; 2]>,
    shift: f64,
}

/// The x of each vertex. Merging costs the height of the lower outline, so all takes O(n).
fn pack(order: &[usize], children: &Groups<usize>, halves: &[f64]) -> Vec<f64> {
    let (mut outlines, mut xs) = (vec![Outline::default(); order.len()], vec![0.0; order.len()]);
    for &parent in order.iter().rev() {
        let mut all = Outline::default();
        for &child in &children[parent] {
            let mut next = std::mem::take(&mut outlines[child]);
            let shared = all.rows.iter().rev().zip(next.rows.iter().rev());
            let overlap = shared.map(|(left, right)| left[1] - right[0]).reduce(f64::max);
            xs[child] = overlap.map_or(0.0, |overlap| overlap + all.shift - next.shift + ROW_GAP);
            next.shift += xs[child];
            let side = usize::from(all.rows.len() >= next.rows.len());
            if side == 0 {
                std::mem::swap(&mut all, &mut next);
            }
            for (kept, added) in all.rows.iter_mut().rev().zip(next.rows.iter().rev()) {
                kept[side] = added[side] + next.shift - all.shift;
            }
        }
        let middle = children[parent].last().map_or(0.0, |&last| 0.5 * xs[last]);
        children[parent].iter().for_each(|&child| xs[child] -= middle);
        all.shift -= middle;
        all.rows.push([-halves[parent] - all.shift, halves[parent] - all.shift]);
        outlines[parent] = all;
    }
    for &parent in order {
        children[parent].iter().for_each(|&child| xs[child] += xs[parent]);
    }
    xs
}
