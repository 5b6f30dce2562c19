//! Carries a previous drawing into the charts. Each later stage then keeps what it can of it.

use std::collections::VecDeque;

use super::{Chart, ROOT};
use crate::diagram::Nesting;
use crate::geometry::{Bounds, Index, Vector};
use crate::graph::{Components, Groups, Vertex};
use crate::sort::SortOn;
use crate::{Diagram, Point, Previous};

/// A part with more vertices than this for each old one is drawn afresh.
const MOST_FOR_EACH_OLD: usize = 5;
/// The steps in a point of the grid on which centres lie.
pub(in crate::rows) const GRID: f64 = 8.0;

/// Where a node stood.
#[derive(Clone, Copy)]
pub(in crate::rows) struct Anchor {
    pub(in crate::rows) at: Point,
    /// Whether an edit has pushed it out of its row.
    pub(in crate::rows) is_displaced: bool,
}

/// Pairs of vertices whose parts reached into each other, as after a removal that split one. Such
/// parts must go on sharing their rows.
pub(in crate::rows) fn entangled(
    previous: &Previous,
    diagram: &Diagram,
    nesting: &Nesting,
    parts: &Components,
) -> Vec<(usize, usize)> {
    if parts.count() < 2 {
        return Vec::new();
    }
    let mut extents: Vec<Option<(usize, Bounds)>> = vec![None; parts.count()];
    let mut add = |vertex: usize, more: Bounds| {
        let extent = extents[parts.containing(Vertex::new(vertex))].get_or_insert((vertex, more));
        extent.1 = extent.1.union(more);
    };
    for vertex in 0..nesting.home.len() {
        let Some(centre) = previous.centre(vertex) else { continue };
        let frame = nesting.around(vertex).last().and_then(|cluster| previous.frame(cluster));
        add(vertex, frame.map_or(Bounds::of([centre]), |frame| frame.bounds()));
    }
    for (number, link) in diagram.links.iter().enumerate() {
        if let Some(path) = previous.path(number).filter(|path| path.ends().is_some()) {
            add(link.tail, Bounds::of(path.knots().iter().copied()));
        }
    }
    let extents = Vec::from_iter(extents.into_iter().flatten());
    let index = Index::of(extents.iter().map(|extent| extent.1));
    let mut pairs = Vec::new();
    for &(vertex, bounds) in &extents {
        // A few are enough to tie a heap of parts together.
        pairs.extend(index.some_meeting(bounds, 8).map(|at| (vertex, extents[at].0)));
    }
    pairs
}

/// Gives the nodes their anchors and guesses, marks the new arcs, and tells the frames their sides.
pub(in crate::rows) fn lower(chart: &mut Chart, previous: &Previous) {
    let direction = chart.direction;
    let centre = |vertex: Option<usize>| Some(direction.to_flow(previous.centre(vertex?)?));
    let centres = Vec::from_iter(chart.nodes.iter().map(|node| centre(node.vertex)));
    let Some(&first) = centres.iter().flatten().next() else { return };
    if centres.iter().flatten().count() * MOST_FOR_EACH_OLD < centres.len() {
        return;
    }
    chart.is_steady = true;
    // A file may have shifted and rounded the centres. All must find the grid the same way.
    let shift = first.to(on_grid(first));
    for (node, centre) in chart.nodes.iter_mut().zip(centres) {
        node.anchor = centre.map(|at| Anchor { at: on_grid(at.moved(shift)), is_displaced: false });
    }
    for arc in &mut chart.arcs {
        let ends = arc.ends.map(|end| chart.nodes[end].vertex.unwrap_or(0));
        arc.is_new = previous.lacks_link(arc.link, ends);
        let old = previous.label(arc.link).map(|label| direction.turn(label.size));
        let has_grown =
            old.zip(arc.labels[1]).is_some_and(|(old, new)| old.width + 1.0 < new.width);
        arc.needs_label_room = arc.is_new || has_grown;
    }
    for frame in &mut chart.frames[1..] {
        frame.old_sides = previous.frame(frame.cluster).map(|rect| {
            let x = direction.to_flow(rect.centre).moved(shift).x;
            let half = direction.turn(rect.size).width / 2.0;
            [x - half, x + half]
        });
    }
    let ends = chart.arcs.iter().flat_map(|arc| [arc.ends, [arc.ends[1], arc.ends[0]]]);
    let neighbours = Groups::sorted(chart.nodes.len(), ends.map(<(_, _)>::from));
    guess_places(chart, &neighbours);
}

fn on_grid(point: Point) -> Point {
    Point::new((GRID * point.x).round() / GRID, (GRID * point.y).round() / GRID)
}

/// A new node starts at the mean x of its neighbours, or else on the right of its frame.
fn guess_places(chart: &mut Chart, neighbours: &Groups<usize>) {
    let mut xs = Vec::from_iter(chart.nodes.iter().map(|node| node.anchor.map(|own| own.at.x)));
    let mut queue = VecDeque::from_iter((0..xs.len()).filter(|&node| xs[node].is_some()));
    while let Some(node) = queue.pop_front() {
        for &next in &neighbours[node] {
            if xs[next].is_none() {
                let known = Vec::from_iter(neighbours[next].iter().filter_map(|&other| xs[other]));
                xs[next] = Some(known.iter().sum::<f64>() / known.len() as f64);
                queue.push_back(next);
            }
        }
    }
    let mut rightmost = vec![f64::MIN; chart.frames.len()];
    for (node, x) in chart.nodes.iter().zip(&xs) {
        for frame in [node.home, ROOT] {
            rightmost[frame] = rightmost[frame].max(x.unwrap_or(f64::MIN));
        }
    }
    for (node, x) in chart.nodes.iter_mut().zip(xs) {
        let frame = if rightmost[node.home] == f64::MIN { ROOT } else { node.home };
        let sides = chart.frames[node.home].old_sides.filter(|_| frame != node.home);
        node.guess =
            x.or(sides.map(|[left, right]| (left + right) / 2.0)).unwrap_or(rightmost[frame] + 1.0);
    }
}

/// The y at which each row stood, if it has a node that stayed in it.
pub(in crate::rows) fn row_heights(chart: &Chart) -> Vec<Option<f64>> {
    let mut heights = vec![Vec::new(); chart.row_count()];
    for node in &chart.nodes {
        heights[node.row].extend(node.anchor.filter(|own| !own.is_displaced).map(|own| own.at.y));
    }
    heights.into_iter().map(median).collect()
}

/// The shift that takes most nodes from these centres to their anchors.
pub(in crate::rows) fn way_back(chart: &Chart, centre: impl Fn(usize) -> Point) -> Option<Vector> {
    let way = |node: usize| Some(centre(node).to(chart.nodes[node].anchor?.at));
    let ways = Vec::from_iter((0..chart.nodes.len()).filter_map(way));
    let x = median(ways.iter().map(|way| way.x).collect())?;
    Some(Vector::new(x, median(ways.iter().map(|way| way.y).collect())?))
}

/// Of two middle values, the one nearer to 0.
pub(in crate::rows) fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_on(|&value| value);
    let [low, high] = [values.len().checked_sub(1)? / 2, values.len() / 2].map(|at| values[at]);
    Some(if low.abs() < high.abs() { low } else { high })
}
