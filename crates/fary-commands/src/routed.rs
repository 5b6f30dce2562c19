//! `fary layout` with edges that bend, and vertices that are not in rows: they are placed as for
//! straight edges, or stay where they are, and then `fary::route_edges` leads the edges round them.

use std::time::Duration;

use fary::{Body, Diagram, EdgeShape, Placement, Point, Rect, RoutingOptions, Size};
use fary_formats::picture::showing::Manner;
use fary_formats::{Document, picture};
use web_time::Instant;

use crate::diagram::{self, InRows};
use crate::layout_options::Options;
use crate::previous::Matched;
use crate::summary::{note_on_unmet, summary};
use crate::{Answer, Failure, Job, given, looks, stretch};

/// A box is taken to be so much wider and higher while it is placed, so that orthogonal edges can pass it.
const SQUARE_ROOM: f64 = 16.0;
/// The share of a time limit that goes to placing the vertices.
const PLACING_SHARE: f64 = 0.8;
/// Between a frame that is drawn round given vertices and what it holds.
const FRAME_MARGIN: f64 = 12.0;

/// Places the vertices, and routes the edges.
pub(crate) fn solve(
    mut document: Document,
    job: &Job,
    args: &Options,
    shape: EdgeShape,
    previous: Option<&Matched>,
) -> Result<Answer, Failure> {
    let started = Instant::now();
    if args.no_boxes {
        return Err(Failure::new(format!(
            "--no-boxes is for straight edges, not for --edges {shape}"
        )));
    }
    let mut notes = Vec::from_iter(document.convert_positions_to_points());
    looks::apply(&mut document, args, &mut notes)?;
    let sizes = sizes(&document)?;
    let room = if shape == EdgeShape::Orthogonal { SQUARE_ROOM } else { 0.0 };
    let roomy = sizes.iter().map(|own| Size::new(own.width + room, own.height + room));
    let described = diagram::requested(&mut document, args, &mut notes)?;
    let mut options = fary::LayoutOptions::default();
    options.diagram = described.diagram.clone();
    let graph = given::graph(&document)?;
    crate::placing::complete(&mut options, &document, &graph, args, &mut notes)?;
    options.sizes = Some(if options.pins.is_empty() { roomy.collect() } else { sizes.clone() });
    let placed = job.search(args.time_limit.map(|limit| limit.mul_f64(PLACING_SHARE)), |control| {
        options.control = control;
        let Some(previous) = previous else { return fary::layout(&graph, &options) };
        // The labels stood beside bent edges, and the router finds their places again.
        options.diagram.links.iter_mut().for_each(|link| link.label = None);
        previous.relayout(&document, &described, &graph, &options)
    });
    let placed = placed.map_err(|error| given::explain(&document, &error))?;
    notes.extend(placed.concessions.iter().map(ToString::to_string));

    let marks = job.marks_with_earlier(&document);
    replace_drawing(
        &mut document,
        placed.drawing.positions().iter().map(|point| [point.x, point.y]).collect(),
        &sizes,
    );
    described.store(&mut document, &placed.placement);
    if document.showing.manner != Manner::Plain {
        stretch::straight_drawing(&mut document);
    }
    let time_left = args.time_limit.map(|limit| limit.saturating_sub(started.elapsed()));
    let summary = route(&mut document, job, time_left, shape, &mut notes)?;
    job.set_timings(&mut document, Duration::ZERO, started.elapsed());
    Ok(Answer::graph(document, marks, summary, notes))
}

/// Routes the edges, and leaves each vertex at its position.
pub(crate) fn solve_in_place(
    mut document: Document,
    job: &Job,
    args: &Options,
    shape: EdgeShape,
) -> Result<Answer, Failure> {
    let started = Instant::now();
    if let Some(flag) = args.flag_for_placing() {
        return Err(Failure::new(format!("{flag} has no use when every vertex is pinned")));
    }
    let mut notes = Vec::from_iter(document.convert_positions_to_points());
    looks::apply(&mut document, args, &mut notes)?;
    let position = |node| {
        let lacking = || format!("vertex {} has no position", given::name(&document, node));
        document.position(node).ok_or_else(|| Failure::new(lacking()))
    };
    let positions = (0..document.node_count()).map(position).collect::<Result<Vec<_>, _>>()?;
    let (described, stored) = diagram::Described::in_place(&mut document, args)?;
    let sizes = sizes(&document)?;
    let place = |(&[x, y], &size): (&[f64; 2], &Size)| Rect { centre: Point::new(x, y), size };
    let boxes = Vec::from_iter(positions.iter().zip(&sizes).map(place));
    let frames = frames(&described.diagram, &boxes, stored);

    let marks = job.marks_with_earlier(&document);
    replace_drawing(&mut document, positions, &sizes);
    let mut placement = Placement::default();
    placement.frames = frames;
    described.store(&mut document, &placement);
    let time_left = args.time_limit.map(|limit| limit.saturating_sub(started.elapsed()));
    let summary = route(&mut document, job, time_left, shape, &mut notes)?;
    job.set_timings(&mut document, Duration::ZERO, started.elapsed());
    Ok(Answer::graph(document, marks, summary, notes))
}

fn replace_drawing(document: &mut Document, positions: Vec<[f64; 2]>, sizes: &[Size]) {
    // The direction that was asked for is a result, and would go with the old ones.
    let direction = document.direction();
    document.clear_results();
    document.set_positions(positions);
    document.set_boxes(sizes.iter().map(|size| [size.width, size.height]));
    if direction != document.direction() {
        document.set_direction(direction);
    }
}

/// The boxes that a picture with fitted paths shows.
fn sizes(document: &Document) -> Result<Vec<Size>, Failure> {
    let (bodies, _) = picture::bodies_and_links(document)?;
    Ok(bodies.iter().map(|body: &Body| body.rect.size).collect())
}

/// Gives the document's drawing its paths and labels, and returns the summary.
fn route(
    document: &mut Document,
    job: &Job,
    time_limit: Option<Duration>,
    shape: EdgeShape,
    notes: &mut Vec<String>,
) -> Result<String, Failure> {
    let positions = given::positions(document).unwrap_or_default();
    let (InRows { described, bodies }, placement) = InRows::drawn(document, &positions)?;
    let mut options = RoutingOptions::default();
    (options.diagram, options.edge_shape) = (described.diagram.clone(), shape);
    let routing = job.search(time_limit, |control| {
        options.control = control;
        fary::route_edges(&bodies, &placement, &options)
    });
    let mut routing = routing.map_err(|error| given::explain(document, &error))?;
    // A client of Graphviz shows every warning, so it gets only those about what its file placed.
    if document.showing.manner == Manner::Graphviz {
        routing.unmet.retain(|own| matches!(own, fary::Violation::BoxesOverlap(..)));
    }
    notes.extend(note_on_unmet(&described.in_words(document, &routing.unmet)));
    described.store_with_paths(document, &routing.placement, shape, routing.paths);
    document.set_result("crossings", routing.crossings);
    Ok(summary(document.node_count(), document.edge_count(), routing.crossings))
}

/// Each cluster's stored frame if that still holds its contents, or else the least one round them.
fn frames(diagram: &Diagram, boxes: &[Rect], stored: Vec<Option<Rect>>) -> Vec<Rect> {
    let sides = |Rect { centre, size }: Rect| {
        let [x, y] = [size.width / 2.0, size.height / 2.0];
        kurbo::Rect::new(centre.x - x, centre.y - y, centre.x + x, centre.y + y)
    };
    let mut frames = vec![Rect::default(); stored.len()];
    let mut inner = vec![Vec::new(); stored.len()];
    // A cluster comes after the one that holds it.
    for (at, cluster) in diagram.clusters.iter().enumerate().rev() {
        let contents = cluster.members.iter().map(|&vertex| boxes[vertex]).chain(inner[at].clone());
        let held = contents.map(sides).reduce(|all, own| all.union(own)).unwrap_or_default();
        let lack = (cluster.title.width - held.width()) / 2.0;
        let mut least = held.inflate(lack.max(FRAME_MARGIN), FRAME_MARGIN);
        match cluster.title_below {
            true => least.y0 -= cluster.title.height,
            false => least.y1 += cluster.title.height,
        }
        let centre = Point::new(least.center().x, least.center().y);
        let least = Rect { centre, size: Size::new(least.width(), least.height()) };
        frames[at] = stored[at].filter(|&own| sides(own).contains_rect(held)).unwrap_or(least);
        cluster.parent.into_iter().for_each(|parent| inner[parent].push(frames[at]));
    }
    frames
}
