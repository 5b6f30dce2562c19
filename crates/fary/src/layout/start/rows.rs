//! A flow's start: the rows and the order that `rows` finds, with each edge drawn straight.

use crate::geometry::Vector;
use crate::graph::Vertex;
use crate::layout::rules::Rules;
use crate::layout::tuning::{self, TUNING};
use crate::{Control, LayoutOptions, Point, RowOptions, Size, rows};

/// None without a direction, or if the flow is too large for rows.
pub(in crate::layout) fn in_rows(
    rules: &Rules,
    options: &LayoutOptions,
    seed: u64,
    control: &Control,
) -> Option<Vec<Point>> {
    let direction = rules.direction?;
    let size =
        |vertex| direction.turn(Size::new(2.0 * rules.half(vertex).x, 2.0 * rules.half(vertex).y));
    let sizes: Vec<_> = (0..rules.given_count).map(size).collect();
    let control = control.as_cap().with_share_of_time(tuning::START_SHARE).silent();
    let diagram = options.diagram.clone();
    let (effort, spare_rows) = (TUNING.rows_effort, TUNING.spare_rows);
    let asked = RowOptions { diagram, effort, spare_rows, seed, control, ..RowOptions::default() };
    let mut rows = rows::order_only(&sizes, &asked)?;
    // Those that hold empty clusters open.
    rows.first_mut()?.extend(rules.given_count..rules.count());

    let mut row_of = vec![0; rules.count()];
    let mut xs = vec![0.0; rules.count()];
    for (number, row) in rows.iter().enumerate() {
        for &vertex in row {
            row_of[vertex] = number;
        }
        part(rules, row, &mut xs);
    }
    for _ in 0..TUNING.centring_sweeps {
        for row in rows.iter().chain(rows.iter().rev()) {
            for &vertex in row {
                xs[vertex] = barycentre(rules, vertex, &row_of, &xs);
            }
            part(rules, row, &mut xs);
        }
    }
    let ys = heights(rules, &row_of, &xs);
    let mut points: Vec<_> =
        xs.iter().zip(row_of).map(|(&x, row)| Point::new(x, ys[row])).collect();
    rules.pull_to_positions(&mut points);
    Some(points)
}

/// The mean x of a vertex's neighbours, of which those in near rows count the most.
fn barycentre(rules: &Rules, vertex: usize, row_of: &[usize], xs: &[f64]) -> f64 {
    let (mut sum, mut weights) = (0.0, 0.0);
    for other in rules.problem.graph.neighbours(Vertex::new(vertex)) {
        let weight = (row_of[other].abs_diff(row_of[vertex]).max(1) as f64).recip();
        sum += weight * xs[other];
        weights += weight;
    }
    if weights > 0.0 { sum / weights } else { xs[vertex] }
}

/// Parts a row's boxes in their order with the least squared moves, by pooling adjacent violators.
fn part(rules: &Rules, row: &[usize], xs: &mut [f64]) {
    let (mut offsets, mut end) = (Vec::with_capacity(row.len()), 0.0);
    // The sum of the wanted starts of the boxes in a pool, and their number.
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &vertex in row {
        let half = rules.half(vertex).x;
        offsets.push(end + half);
        let mut pool = (xs[vertex] - end - half, 1);
        end += 2.0 * half + tuning::ROW_GAP;
        while let Some(last) = pools.pop_if(|last| last.0 * pool.1 as f64 > pool.0 * last.1 as f64)
        {
            pool = (pool.0 + last.0, pool.1 + last.1);
        }
        pools.push(pool);
    }
    let starts =
        pools.iter().flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    for ((&vertex, offset), start) in row.iter().zip(offsets).zip(starts) {
        xs[vertex] = start + offset;
    }
}

/// The y of each row. Rows lie so far apart that edges miss the boxes beside their ends, as far as
/// the drawing then stays within the height of a screen as wide as it.
pub(super) fn heights(rules: &Rules, row_of: &[usize], xs: &[f64]) -> Vec<f64> {
    let mut halves = vec![0.0_f64; row_of.iter().max().map_or(0, |last| last + 1)];
    for (vertex, &row) in row_of.iter().enumerate() {
        halves[row] = halves[row].max(rules.half(vertex).y);
    }
    let mut least: Vec<_> =
        halves.windows(2).map(|pair| pair[0] + pair[1] + 2.0 * tuning::ROW_GAP).collect();
    let mut wished = least.clone();
    for arc in rules.along_edges.iter().filter(|arc| row_of[arc.before] + 1 == row_of[arc.after]) {
        let (row, run) = (row_of[arc.before], (xs[arc.before] - xs[arc.after]).abs());
        let corner =
            |end: usize| Vector::new(rules.half(end).x + TUNING.passing_room, halves[row_of[end]]);
        let [one, two] = [arc.before, arc.after].map(|end| corner(end).y / corner(end).x);
        least[row] = least[row].max(arc.distance());
        wished[row] = wished[row].max(least[row]).max(run * one.max(two));
    }
    let width =
        xs.iter().copied().fold(f64::MIN, f64::max) - xs.iter().copied().fold(f64::MAX, f64::min);
    let (screen, needed) = (rules.screen(), least.iter().sum::<f64>());
    let spare = (width * screen.y / screen.x - needed).max(TUNING.spare_height * needed);
    let granted = (spare / (wished.iter().sum::<f64>() - needed).max(1.0)).min(1.0);
    let mut ys = vec![0.0];
    for (least, wish) in least.iter().zip(wished) {
        ys.push(ys[ys.len() - 1] + least + granted * (wish - least));
    }
    ys
}
