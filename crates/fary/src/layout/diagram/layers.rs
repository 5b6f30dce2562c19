//! A start in rows. Edges stay straight, so it needs no dummy vertices, and takes O(m log m).

use fastrand::Rng;

use super::constraints::Constraints;
use super::tuning::{ROW_GAP, TUNING};
use crate::Point;
use crate::diagram::{Digraph, places};
use crate::geometry::Vector;
use crate::graph::{Components, Graph, Groups, Vertex};
use crate::sort::SortOn;

const RANKING_PASSES: usize = 24;
/// From so many vertices on there are few starts, so each is the best of several orders.
pub(super) const LARGE: usize = 150;
/// So many rows on either side tell which way a long and bent drawing runs at a row.
const NEAR_ROWS: usize = 6;

/// The order in the rows is taken from a `free` drawing, or else from sweeps of barycentres.
pub(super) fn draw(constraints: &Constraints, free: Option<&[Point]>, rng: &mut Rng) -> Vec<Point> {
    let (graph, row_of) = (&constraints.problem.graph, rank(constraints, rng));
    let sweeps = 2 + rng.usize(..8);
    let mut xs = match free {
        None => arrange(constraints, &row_of, preorder(graph, rng), sweeps),
        Some(points) if points.len() < LARGE => {
            arrange(constraints, &row_of, across(points, &row_of, points.len()), 0)
        }
        Some(points) => {
            let along = |(x, y): (f64, f64)| points.iter().map(|at| at.x * x + at.y * y).collect();
            let guesses = [(1.0, 0.0), (0.0, 1.0), (0.7, 0.7), (0.7, -0.7)].map(along).into_iter();
            let guesses =
                guesses.chain([points.len(), NEAR_ROWS].map(|near| across(points, &row_of, near)));
            let run =
                |xs: &Vec<f64>| graph.edges().map(|(a, b)| (xs[a] - xs[b]).abs()).sum::<f64>();
            let all =
                guesses.map(|xs| arrange(constraints, &row_of, xs, TUNING.large_sweeps as usize));
            all.min_by(|one, two| run(one).total_cmp(&run(two))).unwrap_or_default()
        }
    };
    keep_fans(constraints, &row_of, &mut xs);
    let ys = heights(constraints, &row_of, &xs, TUNING.start_height);
    xs.iter().zip(row_of).map(|(&x, row)| Point::new(x, ys[row])).collect()
}

/// Parts the boxes of each row, and then draws them to their neighbours' barycentres, row by row.
fn arrange(
    constraints: &Constraints,
    row_of: &[usize],
    mut xs: Vec<f64>,
    sweeps: usize,
) -> Vec<f64> {
    let (graph, count) =
        (&constraints.problem.graph, row_of.iter().max().map_or(0, |last| last + 1));
    let mut rows = Groups::sorted(count, row_of.iter().copied().zip(0..));
    for sweep in 0..=sweeps {
        let means = cluster_means(constraints, &xs);
        let is_down = sweep % 2 == 0;
        for row in (0..count).map(|step| if is_down { step } else { count - 1 - step }) {
            for &vertex in rows[row].iter().filter(|_| sweep > 0) {
                let (mut sum, mut weights) = (0.01 * xs[vertex], 0.01);
                for other in graph.neighbours(Vertex::new(vertex)) {
                    let is_behind = (row_of[other] < row) == is_down;
                    let weight = if is_behind { 1.0 } else { 0.3 }
                        / row_of[other].abs_diff(row).max(1) as f64;
                    (sum, weights) = (sum + weight * xs[other], weights + weight);
                }
                xs[vertex] = sum / weights;
            }
            for &vertex in &rows[row] {
                if let Some(mean) = means.get(constraints.nesting.home[vertex]) {
                    xs[vertex] += TUNING.cluster_pull * (mean - xs[vertex]);
                }
            }
            rows[row].sort_on(|&item| xs[item]);
            spread(constraints, &rows[row], &mut xs);
        }
    }
    xs
}

/// The row of each vertex: longest paths, and then moves to where most of its edges get shorter.
fn rank(constraints: &Constraints, rng: &mut Rng) -> Vec<usize> {
    let (count, level, graph) =
        (constraints.count(), &constraints.level, &constraints.problem.graph);
    let mut arcs: Vec<_> = constraints
        .precedences()
        .map(|s| (level[s.before], level[s.after], isize::from(s.slack > 0.0)))
        .collect();
    let order = Digraph::new(count, arcs.iter().map(|arc| (arc.0, arc.1)))
        .sorted(|vertex| vertex)
        .unwrap_or_default();
    // A free edge counts only where nothing else relates its ends.
    let bound = Components::of(&Graph::simplified(
        count,
        arcs.iter().map(|arc| [arc.0, arc.1].map(Vertex::new)),
    ));
    let place = places(&order);
    for (a, b) in graph.edges().map(|(a, b)| (level[a], level[b])) {
        if bound.containing(Vertex::new(a)) != bound.containing(Vertex::new(b)) {
            arcs.push(if place[a] < place[b] { (a, b, 1) } else { (b, a, 1) });
        }
    }
    let earlier = Groups::sorted(count, arcs.iter().map(|&(a, b, step)| (b, (a, step))));
    let later = Groups::sorted(count, arcs.iter().map(|&(a, b, step)| (a, (b, step))));
    let (mut rows, from_the_end) = (vec![0_isize; count], rng.bool());
    for pass in 0..RANKING_PASSES {
        let is_back = (pass % 2 == 1) != from_the_end;
        for vertex in (0..count).map(|at| order[if is_back { count - 1 - at } else { at }]) {
            let first = earlier[vertex].iter().map(|&(other, step)| rows[other] + step).max();
            let last = later[vertex].iter().map(|&(other, step)| rows[other] - step).min();
            let pull = later[vertex].len().cmp(&earlier[vertex].len());
            let goes_late =
                if pass == 0 { is_back } else { pull.is_gt() || (pull.is_eq() && is_back) };
            rows[vertex] = if goes_late { last } else { first }.unwrap_or(rows[vertex]);
        }
    }
    let mut used: Vec<_> = level.iter().map(|&first| rows[first]).collect();
    used.sort_on(|&row| row as f64);
    used.dedup();
    level.iter().map(|&first| used.partition_point(|&row| row < rows[first])).collect()
}

/// The coordinates of a drawing at right angles to the way in which the `near` rows rise.
fn across(points: &[Point], row_of: &[usize], near: usize) -> Vec<f64> {
    let count = row_of.iter().max().map_or(0, |last| last + 1);
    // The sum and the number of the points before each row.
    let mut sums = vec![(Vector::default(), 0.0_f64); count + 1];
    for (&point, &row) in points.iter().zip(row_of) {
        sums[row + 1] = (sums[row + 1].0 + Point::default().to(point), sums[row + 1].1 + 1.0);
    }
    (0..count).for_each(|row| {
        sums[row + 1] = (sums[row].0 + sums[row + 1].0, sums[row].1 + sums[row + 1].1)
    });
    let mean = |from: usize, to: usize| {
        (sums[to].0 - sums[from].0) * (sums[to].1 - sums[from].1).max(1.0).recip()
    };
    let coordinate = |(&point, &row): (&Point, &usize)| {
        let (first, end) = (row.saturating_sub(near), (row + near + 1).min(count));
        let way = mean(first.midpoint(end), end) - mean(first, first.midpoint(end));
        (way + Vector::new(0.0, 1e-9)).unit().cross(Point::default().to(point) - mean(first, end))
    };
    points.iter().zip(row_of).map(coordinate).collect()
}

/// Each vertex's place in a random depth-first search.
fn preorder(graph: &Graph, rng: &mut Rng) -> Vec<f64> {
    let mut stack: Vec<_> = graph.vertices().collect();
    rng.shuffle(&mut stack);
    let (mut places, mut next) = (vec![None; stack.len()], 0.0);
    while let Some(vertex) = stack.pop() {
        if places[vertex].is_none() {
            (places[vertex], next) = (Some(next), next + 1.0);
            let known = stack.len();
            stack.extend(graph.neighbours(vertex));
            rng.shuffle(&mut stack[known..]);
        }
    }
    places.into_iter().flatten().collect()
}

/// The mean x in each cluster, drawn towards that of the cluster round it.
fn cluster_means(constraints: &Constraints, xs: &[f64]) -> Vec<f64> {
    let nesting = &constraints.nesting;
    let mut sums = vec![(0.0, 0.0); nesting.root()];
    for (vertex, x) in xs.iter().enumerate() {
        nesting.around(vertex).for_each(|at| sums[at] = (sums[at].0 + x, sums[at].1 + 1.0));
    }
    let mut means: Vec<_> = sums.iter().map(|(sum, count)| sum / count).collect();
    for &cluster in nesting.outside_in.iter().filter(|&&at| nesting.parent[at] != nesting.root()) {
        means[cluster] += TUNING.cluster_pull * (means[nesting.parent[cluster]] - means[cluster]);
    }
    means
}

/// Parts a row's boxes in their order with the least squared moves, by pooling adjacent violators.
fn spread(constraints: &Constraints, row: &[usize], xs: &mut [f64]) {
    let (mut offsets, mut end) = (Vec::with_capacity(row.len()), 0.0);
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &vertex in row {
        let half = constraints.half(vertex).x;
        offsets.push(end + half);
        let mut pool = (xs[vertex] - end - half, 1);
        end += 2.0 * half + ROW_GAP;
        while let Some(last) = pools.pop_if(|last| last.0 * pool.1 as f64 > pool.0 * last.1 as f64)
        {
            pool = (pool.0 + last.0, pool.1 + last.1);
        }
        pools.push(pool);
    }
    let starts =
        pools.iter().flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    row.iter()
        .zip(offsets)
        .zip(starts)
        .for_each(|((&vertex, offset), start)| xs[vertex] = start + offset);
}

/// Lets the ordered neighbours of a vertex that share a row trade places into their order.
fn keep_fans(constraints: &Constraints, row_of: &[usize], xs: &mut [f64]) {
    let mut fans = constraints.fans.clone();
    fans.sort_on(|fan| fan[0]);
    for fan in fans.chunk_by(|one, two| one[0] == two[0]) {
        let mut heads: Vec<_> =
            [fan[0][1]].into_iter().chain(fan.iter().map(|pair| pair[2])).collect();
        heads.sort_on(|&head| row_of[head]);
        for heads in heads.chunk_by(|&a, &b| row_of[a] == row_of[b]) {
            let mut slots: Vec<_> = heads.iter().map(|&head| xs[head]).collect();
            slots.sort_on(|&x| x);
            heads.iter().zip(slots).for_each(|(&head, x)| xs[head] = x);
        }
    }
}

/// The y of each row. Rows lie so far apart that edges miss the boxes beside their ends, as far as
/// the drawing then stays within `share` of the height of a screen as wide as it.
pub(super) fn heights(
    constraints: &Constraints,
    row_of: &[usize],
    xs: &[f64],
    share: f64,
) -> Vec<f64> {
    let count = row_of.iter().max().map_or(0, |last| last + 1);
    let mut halves = vec![0.0_f64; count];
    row_of
        .iter()
        .enumerate()
        .for_each(|(v, &row)| halves[row] = halves[row].max(constraints.half(v).y));
    let mut least: Vec<_> =
        halves.windows(2).map(|pair| pair[0] + pair[1] + 2.0 * ROW_GAP).collect();
    let mut wished = least.clone();
    for arc in
        constraints.along_edges.iter().filter(|arc| row_of[arc.before] + 1 == row_of[arc.after])
    {
        let (row, run) = (row_of[arc.before], (xs[arc.before] - xs[arc.after]).abs());
        let slope = |end: usize| halves[row_of[end]] / (constraints.half(end).x + 0.7 * ROW_GAP);
        least[row] = least[row].max(arc.distance());
        wished[row] =
            wished[row].max(least[row]).max(run * slope(arc.before).max(slope(arc.after)));
    }
    let width =
        xs.iter().copied().fold(f64::MIN, f64::max) - xs.iter().copied().fold(f64::MAX, f64::min);
    let (screen, needed) = (constraints.screen(), least.iter().sum::<f64>());
    let spare = (share * width * screen.y / screen.x - needed).max(0.25 * needed);
    let granted = (spare / (wished.iter().sum::<f64>() - needed).max(1.0)).min(1.0);
    let mut ys = vec![0.0];
    least
        .iter()
        .zip(wished)
        .for_each(|(least, wish)| ys.push(ys[ys.len() - 1] + least + granted * (wish - least)));
    ys
}
