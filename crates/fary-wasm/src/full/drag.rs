//! Moves some vertices of a finished drawing. Frames, labels and edges follow, and the rest stays.

use fary_commands::layout::Edges;
use fary_commands::{Failure, Job};
use fary_formats::{Document, picture};
use kurbo::Rect;

use super::lines::between_centres;
use super::reroute;

/// Between a frame and a vertex that has pushed it outward. It leaves room for a title.
const FRAME_MARGIN: [f64; 2] = [10.0, 22.0];

/// The drawing with each of these vertices at its new position.
pub(super) fn moved(
    old: &Document,
    places: &[(usize, [f64; 2])],
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<Document, Failure> {
    let mut positions = Vec::from_iter((0..old.node_count()).map_while(|node| old.position(node)));
    if positions.len() < old.node_count() {
        return Err(Failure::new("a vertex has no position"));
    }
    let (bodies, _) = picture::bodies_and_links(old)?;
    let mut boxes = Vec::new();
    for &(node, [x, y]) in places {
        let size = bodies[node].rect.size;
        positions[node] = [x, y];
        boxes.push((node, Rect::from_center_size((x, y), (size.width, size.height))));
    }
    let mut new = old.clone();
    new.clear_results();
    new.set_positions(positions);
    if new.direction() != old.direction() {
        new.set_direction(old.direction());
    }
    set_frames(&mut new, old, &boxes);
    match old.edge_shape().map(str::parse) {
        Some(Ok(Edges::Bent(shape))) => reroute::with_paths(new, old, &boxes, shape, job, notes),
        _ => with_segments(new, old),
    }
}

/// The old frames, each grown to hold its moved vertices.
fn set_frames(new: &mut Document, old: &Document, boxes: &[(usize, Rect)]) {
    let rect = |[x, y, width, height]: [f64; 4]| Rect::from_center_size((x, y), (width, height));
    let mut frames = Vec::from_iter((0..old.groups().len()).map(|at| old.frame(at).map(rect)));
    for &(node, mut held) in boxes {
        let holders = std::iter::successors(old.group_of(node), |&at| old.groups()[at].parent);
        for group in holders {
            let Some(frame) = &mut frames[group] else { continue };
            if !frame.contains_rect(held) {
                *frame = frame.union(held.inflate(FRAME_MARGIN[0], FRAME_MARGIN[1]));
            }
            held = *frame;
        }
    }
    for (group, frame) in frames.into_iter().enumerate() {
        let Some(frame) = frame else { continue };
        new.set_frame(group, [frame.center().x, frame.center().y, frame.width(), frame.height()]);
    }
}

/// Each label keeps its place beside the middle of its edge.
fn with_segments(mut new: Document, old: &Document) -> Result<Document, Failure> {
    for edge in 0..old.edge_count() {
        let middle = |document: &Document, axis: usize| {
            let ends = old.edge(edge).into_iter().filter_map(|end| document.position(end));
            ends.map(|position| position[axis] / 2.0).sum::<f64>()
        };
        if let Some([x, y, width, height]) = old.label_box(edge) {
            let [dx, dy] = [0, 1].map(|axis| middle(&new, axis) - middle(old, axis));
            new.set_label_box(edge, [x + dx, y + dy, width, height]);
        }
    }
    let sizes = (0..old.node_count()).map(|node| picture::node_box(old, node).unwrap_or_default());
    new.set_boxes(sizes);
    // A count without `centre_crossings` tells a picture that the edges run between centres.
    if picture::lines(old).is_none() {
        new.set_result("crossings", between_centres(&new)?.crossings());
    }
    Ok(new)
}
