//! The path of an edge as Graphviz's `pos`. Without one, `neato` would move the edge's label and ignore its frames.

use fary::{Attachments, Body, Outline, Path, Point, Rect, Setting, Size, Wire};
use foldhash::{HashMap, HashSet};

use super::look::Look;
use crate::document::{Document, Element, Value};
use crate::number::Decimal;

const ARROW_LENGTH: f64 = 10.0;

/// The splines of the edges that have a label box or end at a frame, and of those parallel to them.
/// An edge to a cell is left to Graphviz, which sizes the cells itself. With an edge shape, every
/// edge that shows has one.
pub(super) fn splines(document: &Document, look: &Look) -> HashMap<usize, String> {
    if document.edge_shape().is_some() {
        let spline =
            |edge| Some((edge, spelled(&document.path(edge)?, arrow_lengths(document, edge))?));
        return (0..document.edge_count()).filter_map(spline).collect();
    }
    let pair = |edge| {
        let [tail, head] = document.edge(edge);
        [tail.min(head), tail.max(head)]
    };
    let is_held = |&edge: &usize| {
        document.label_box(edge).is_some() || document.edge_frames(edge) != [None; 2]
    };
    let edges = 0..if document.drawing.moved { document.edge_count() } else { 0 };
    let held: HashSet<_> = edges.clone().filter(is_held).map(pair).collect();
    let mut splines = HashMap::default();
    if held.is_empty() {
        return splines;
    }
    let Some(Ok(paths)) = setting(document, look).map(|setting| setting.straight_paths()) else {
        return splines;
    };
    for (edge, path) in paths.all().iter().enumerate() {
        let has_cell = document.ports(edge).iter().any(|port| port.name.is_some());
        if held.contains(&pair(edge)) && !has_cell {
            splines.extend(spelled(path, arrow_lengths(document, edge)).map(|text| (edge, text)));
        }
    }
    splines
}

/// The drawing with the nodes that Graphviz will draw. `None` if one has no position.
fn setting(document: &Document, look: &Look) -> Option<Setting> {
    let rect = |[x, y, width, height]: [f64; 4]| Rect {
        centre: Point::new(x, y),
        size: Size::new(width, height),
    };
    let body = |node| {
        let [x, y] = document.position(node)?;
        let known = document.drawing.boxes.get(node).filter(|&&size| size != [0.0; 2]);
        let &[width, height] = known.unwrap_or(&look.size);
        let outline = match document.style(Element::Node(node)).shape.unwrap_or(look.shape) {
            "diamond" | "Mdiamond" => {
                let corners = [(width, 0.0), (0.0, height), (-width, 0.0), (0.0, -height)];
                Outline::Polygon(corners.map(|(x, y)| Point::new(x / 2.0, y / 2.0)).into())
            }
            "ellipse" | "oval" | "egg" | "point" => Outline::Ellipse,
            shape if shape.ends_with("circle") || shape.ends_with("agon") => Outline::Ellipse,
            _ => Outline::Box,
        };
        Some(Body::new(rect([x, y, width, height]), outline))
    };
    let wire = |(edge, ends)| {
        let (mut wire, mut attachments) = (Wire::new(ends), Attachments::default());
        attachments.label = document.label_box(edge).map(rect);
        attachments.frames =
            document.edge_frames(edge).map(|group| document.frame(group?).map(rect));
        wire.attachments = Some(attachments.into());
        wire
    };
    let bodies = (0..document.node_count()).map(body).collect::<Option<_>>()?;
    Some(Setting::new(bodies, document.edges().enumerate().map(wire).collect()))
}

/// At the tail and at the head.
fn arrow_lengths(document: &Document, edge: usize) -> [f64; 2] {
    let value = |name| document.attribute(Element::Edge(edge), name);
    let shown = match value("dir").map(Value::text) {
        Some("none") => [false, false],
        Some("forward") => [false, true],
        Some("back") => [true, false],
        Some("both") => [true, true],
        _ => [false, document.is_edge_directed(edge)],
    };
    let length = ARROW_LENGTH * value("arrowsize").and_then(Value::number).unwrap_or(1.0);
    [0, 1].map(|end| {
        let is_none = value(["arrowtail", "arrowhead"][end]) == Some(Value::Text("none"));
        if shown[end] && !is_none { length } else { 0.0 }
    })
}

/// The tips of the arrowheads, and the control points of what lies between them.
pub(crate) fn spelled(path: &Path, arrows: [f64; 2]) -> Option<String> {
    let mut words = Vec::new();
    for ((letter, tip), length) in ["s", "e"].into_iter().zip(path.ends()?).zip(arrows) {
        if length > 0.0 {
            words.push(format!("{letter},{}", spelled_point(tip)));
        }
    }
    words.extend(controls(path, arrows).into_iter().map(spelled_point));
    Some(words.join(" "))
}

/// The control points of what lies between the arrowheads. A path that was read from a spline ends in
/// a piece for Graphviz's arrowhead, and what fary's leaves of that is dropped.
pub(crate) fn controls(path: &Path, arrows: [f64; 2]) -> Vec<Point> {
    let mut controls = path.shortened(arrows).controls();
    for arrow in arrows {
        controls.reverse();
        if let [_, .., from, _, _, to] = controls[..]
            && arrow > 0.0
            && (from.x - to.x).hypot(from.y - to.y) < 1.0
        {
            controls.truncate(controls.len() - 3);
        }
    }
    controls
}

/// To a hundredth of a point.
pub(crate) fn spelled_point(Point { x, y }: Point) -> String {
    let [x, y] = [x, y].map(|part| Decimal((100.0 * part).round() / 100.0 + 0.0));
    format!("{x},{y}")
}
