//! Lays the drafts of the parts side by side. The part with given positions stays where it is.

use fastrand::Rng;

use super::Draft;
use super::draft::Promise;
use super::split::Parts;
use crate::draw::{self, EDGE_LENGTH, shelve, tidy};
use crate::geometry::{
    Bounds, Coordinates, ExactPoint, Vector, faults, nudge_apart, quantile, suspects,
};
use crate::graph::{Edge, Graph, Vertex};
use crate::layout::start::given::finite;
use crate::layout::{Concession, tuning};
use crate::{Direction, Error, Point, Rect};

pub(super) fn pack(parts: &Parts, mut drafts: Vec<Draft>) -> Result<Draft, Error> {
    let (graph, options) = (parts.graph, parts.options);
    let has_boxes = drafts.iter().all(|draft| draft.bounds.is_some());
    if drafts.len() == 1
        && !options.diagram.is_constrained()
        && (has_boxes || parts.placed.is_some() || !drafts[0].is_rough)
    {
        return Ok(drafts.remove(0));
    }
    if has_boxes || parts.placed.is_some() {
        let moved = moved_beside_each_other(parts, &drafts);
        let mut whole = joined(parts, &drafts, &moved);
        let Coordinates::Doubles(points) = &mut whole.coordinates else { return Ok(whole) };
        let mut fixed = vec![false; graph.vertex_count()];
        for &(vertex, _) in &options.pins {
            fixed[vertex] = true;
        }
        if options.diagram.is_constrained() {
            sidestep(graph, points, &fixed, options.diagram.direction)?;
        }
        nudge_apart(graph, points, &fixed);
        // Only a drawing as tight as doubles allow suffers from being moved.
        if drafts.len() > 1 && !whole.keeps_promise(graph) {
            whole.concede(Concession::CrossingsAdded);
        }
        return Ok(whole);
    }
    // The planar drawer's packing chooses each part's scale, and moves it exactly if it must.
    let mut whole = joined(parts, &drafts, &|_, point| point);
    if drafts.iter().any(|draft| matches!(draft.coordinates, Coordinates::Exact(_))) {
        let mut points = vec![ExactPoint::default(); graph.vertex_count()];
        for (part, draft) in drafts.iter().enumerate() {
            for (own, &vertex) in parts.vertices[part].iter().enumerate() {
                points[vertex] = draft.coordinates.exact(Vertex::new(own));
            }
        }
        whole.coordinates = Coordinates::Exact(points);
    }
    whole.coordinates = draw::side_by_side(graph, &whole.coordinates);
    whole.placement.labels.fill(None);
    if options.sizes.is_some() {
        whole.concessions.push(Concession::NoRoomForBoxes);
    }
    Ok(whole)
}

/// Where a point of each part goes. Loose parts are put on shelves, to the right of the placed one.
fn moved_beside_each_other(
    parts: &Parts,
    drafts: &[Draft],
) -> impl Fn(usize, Point) -> Point + use<> {
    // Shelves align the tops, so a flow upwards is packed upside down.
    let upright = if parts.options.diagram.direction == Some(Direction::Up) { -1.0 } else { 1.0 };
    let flip = move |at: Point| Point::new(at.x, upright * at.y);
    let extent = |draft: &Draft| {
        draft.bounds.unwrap_or_else(|| Bounds::of(draft.coordinates.rounded().iter().copied()))
    };
    let unit = |part: usize| {
        let graph = parts.graph;
        let (points, members) = (drafts[part].coordinates.rounded(), &parts.vertices[part]);
        let place = |end: Vertex| points[members.partition_point(|&member| member < end.index())];
        let lengths = parts.edges[part]
            .iter()
            .map(|&edge| graph.ends(Edge::new(edge)).map(place))
            // Pins may be so large or small that squares leave the range of doubles.
            .map(|[a, b]| libm::hypot(a.x - b.x, a.y - b.y));
        if drafts[part].bounds.is_some() || parts.edges[part].is_empty() {
            1.0
        } else {
            quantile(lengths, 0.5) / EDGE_LENGTH
        }
    };
    let scales: Vec<_> = (0..drafts.len()).map(|part| unit(part).recip()).collect();
    let mut boxes = Vec::new();
    for (part, draft) in drafts.iter().enumerate() {
        let corners = [extent(draft).low, extent(draft).high];
        let scaled = corners.map(|at| flip(Point::new(at.x * scales[part], at.y * scales[part])));
        boxes.push(if parts.placed == Some(part) { Bounds::default() } else { Bounds::of(scaled) });
    }
    let (shifts, placed) = (shelve(&boxes, tuning::PART_GAP), parts.placed);
    let beside = placed.map(|part| (extent(&drafts[part]), unit(part)));
    move |part: usize, point: Point| {
        let scaled = Point::new(point.x * scales[part], point.y * scales[part]);
        let shelved = tidy(flip(flip(scaled).moved(shifts[part])));
        match beside {
            _ if placed == Some(part) => point,
            Some((main, unit)) => {
                let offset = Vector::new(shelved.x + EDGE_LENGTH, shelved.y) * unit;
                finite(Point::new(main.high.x, main.low.y).moved(offset))
            }
            None => shelved,
        }
    }
}

/// One draft from those of the parts, whose points are `moved`.
fn joined(parts: &Parts, drafts: &[Draft], moved: &dyn Fn(usize, Point) -> Point) -> Draft {
    let diagram = &parts.options.diagram;
    let mut points = vec![Point::default(); parts.graph.vertex_count()];
    let (mut whole, mut promise) = (Draft::rough(Vec::new()), Promise::default());
    let placement = &mut whole.placement;
    placement.frames.resize(diagram.clusters.len(), Rect::default());
    placement.reversed.resize(diagram.links.len(), false);
    placement.labels.resize(diagram.links.len(), None);
    for (part, draft) in drafts.iter().enumerate() {
        let rect = |rect: Rect| Rect { centre: moved(part, rect.centre), ..rect };
        for (&vertex, &point) in parts.vertices[part].iter().zip(draft.coordinates.rounded().iter())
        {
            points[vertex] = moved(part, point);
        }
        for (&cluster, &frame) in parts.clusters[part].iter().zip(&draft.placement.frames) {
            placement.frames[cluster] = rect(frame);
        }
        for (own, &link) in parts.links[part].iter().enumerate() {
            placement.reversed[link] = draft.placement.reversed[own];
            placement.labels[link] = draft.placement.labels[own].map(rect);
        }
        if let Some(own) = &draft.promise {
            promise.edges.extend(own.edges.iter().map(|&edge| Edge::new(parts.edges[part][edge])));
            promise.most += own.most;
        }
        whole.concessions.extend(&draft.concessions);
        whole.jammed.extend(draft.jammed.iter().map(|&pin| parts.vertices[part][pin]));
    }
    Draft { coordinates: Coordinates::Doubles(points), promise: Some(promise), ..whole }
}

/// Takes a diagram's vertices off edges, across the direction, so that ranks stay level.
fn sidestep(
    graph: &Graph,
    points: &mut [Point],
    fixed: &[bool],
    direction: Option<Direction>,
) -> Result<(), Error> {
    let across = direction.unwrap_or(Direction::Up).to_page(Point::new(tuning::SIDESTEP, 0.0));
    let mut rng = Rng::with_seed(0);
    for _ in 0..tuning::MOST_SIDESTEPS {
        let faults = faults(graph, points);
        if faults.is_empty() {
            break;
        }
        for fault in faults {
            let vertex = suspects(fault)
                .into_iter()
                .find(|&vertex| !fixed[vertex])
                .ok_or(Error::PinsCollide(fault))?;
            points[vertex] = points[vertex].moved(Point::default().to(across) * (rng.f64() - 0.5));
        }
    }
    Ok(())
}
