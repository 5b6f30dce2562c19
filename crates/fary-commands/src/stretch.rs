//! Graphviz's `ratio`: vertices move apart, and keep their sizes, until the drawing has the shape that is asked for.

use fary::{Body, Rows};
use fary_formats::Document;
use fary_formats::picture::{self, showing};

/// A smaller factor is not worth a second layout.
const LEAST_FACTOR: f64 = 1.02;
const MOST_FACTOR: f64 = 100.0;

/// A drawing with pins stays as it is.
pub(crate) fn straight_drawing(document: &mut Document) {
    let nodes = 0..document.node_count();
    if !has_ratio(document) || nodes.clone().any(|node| document.is_pinned(node)) {
        return;
    }
    let placed = |node| Some((document.position(node)?, picture::node_box(document, node)?));
    if let Some(factors) = factors(document, &Vec::from_iter(nodes.filter_map(placed))) {
        document.stretch(factors);
    }
}

/// With which factors the rows are to be drawn again, if at all.
pub(crate) fn of_rows(document: &Document, bodies: &[Body], rows: &Rows) -> Option<[f64; 2]> {
    has_ratio(document).then_some(())?;
    let vertices = rows.positions.iter().zip(bodies).map(|(at, body)| (*at, body.rect.size));
    let frames = rows.placement.frames.iter().map(|frame| (frame.centre, frame.size));
    let boxes = vertices.chain(frames).map(|(at, size)| ([at.x, at.y], [size.width, size.height]));
    let bends = rows.paths.all().iter().flat_map(|path| path.points().into_owned());
    factors(document, &Vec::from_iter(boxes.chain(bends.map(|at| ([at.x, at.y], [0.0; 2])))))
}

fn has_ratio(document: &Document) -> bool {
    document.attribute(fary_formats::Element::Graph, "ratio").is_some()
}

/// The factors on the centres of these boxes. Each box is its centre and its size.
fn factors(document: &Document, boxes: &[([f64; 2], [f64; 2])]) -> Option<[f64; 2]> {
    let span = |axis: usize, share: f64| {
        let side = |sign: f64| {
            let reaches = boxes.iter().map(|(at, size)| sign * at[axis] + share * size[axis]);
            reaches.fold(f64::MIN, f64::max)
        };
        side(1.0) + side(-1.0)
    };
    let size = [0, 1].map(|axis| span(axis, 0.5));
    let wanted = showing::stretch(document, size);
    let factor = |axis: usize| 1.0 + (wanted[axis] - 1.0) * size[axis] / span(axis, 0.0).max(1.0);
    let factors = [0, 1].map(|axis| factor(axis).min(MOST_FACTOR));
    (!boxes.is_empty() && factors.iter().any(|&factor| factor >= LEAST_FACTOR)).then_some(factors)
}
