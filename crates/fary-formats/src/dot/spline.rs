//! The course of an edge as Graphviz's `pos`. Without one, `neato` would move the edge's label and ignore its frames.

use foldhash::HashMap;

use super::look::Look;
use crate::document::{Document, Element, Value};
use crate::number::Decimal;

const ARROW_LENGTH: f64 = 10.0;
/// How far the middles of parallel edges lie apart.
const SPREAD: f64 = 14.0;

type Point = [f64; 2];

/// The splines of the edges that have a label box or end at a frame. Loops and edges to ports are left to Graphviz.
pub(super) fn splines(document: &Document, look: &Look) -> HashMap<usize, String> {
    let mut bundles = HashMap::<_, Vec<usize>>::default();
    let is_wanted =
        |edge| document.label_box(edge).is_some() || document.edge_frames(edge) != [None; 2];
    let pair = |edge| {
        let [tail, head] = document.edge(edge);
        [tail.min(head), tail.max(head)]
    };
    let edges = 0..if document.drawing.moved { document.edge_count() } else { 0 };
    bundles
        .extend(edges.clone().filter(|&edge| is_wanted(edge)).map(|edge| (pair(edge), Vec::new())));
    for edge in edges {
        bundles.entry(pair(edge)).and_modify(|bundle| bundle.push(edge));
    }
    let mut splines = HashMap::default();
    for (ends, mut bundle) in bundles {
        let [Some(from), Some(to)] = ends.map(|node| document.position(node)) else { continue };
        let Some(along) = towards(from, to) else { continue };
        // Each of several edges bends to the side of its label.
        let side = |&edge: &usize| {
            let place = document.label_box(edge);
            place.map_or(0.0, |[x, y, ..]| (y - from[1]) * along[0] - (x - from[0]) * along[1])
        };
        bundle.sort_by(|one, two| side(one).total_cmp(&side(two)));
        for (index, &edge) in bundle.iter().enumerate() {
            let bend = SPREAD * (2.0 * index as f64 + 1.0 - bundle.len() as f64);
            let middle = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
            let control = (bend != 0.0).then(|| step(middle, [-along[1], along[0]], bend));
            splines.extend(spline(document, look, edge, control).map(|text| (edge, text)));
        }
    }
    splines
}

/// `control` is that of a quadratic curve, if the edge is not straight.
fn spline(document: &Document, look: &Look, edge: usize, control: Option<Point>) -> Option<String> {
    if document.ports(edge).iter().any(|port| port.name.is_some()) {
        return None;
    }
    let (nodes, frames) = (document.edge(edge), document.edge_frames(edge));
    let centres = [document.position(nodes[0])?, document.position(nodes[1])?];
    let (mut ends, mut text) = (centres, String::new());
    for (end, (letter, arrow)) in
        ["s", "e"].into_iter().zip(arrow_lengths(document, edge)).enumerate()
    {
        let way = towards(centres[end], control.unwrap_or(centres[1 - end]))?;
        let reach = match frames[end].and_then(|group| document.frame(group)) {
            Some(frame) => exit(frame, centres[end], way),
            None => radius(document, look, nodes[end], way),
        };
        if arrow > 0.0 {
            text += &format!("{letter},{} ", spelled(step(centres[end], way, reach)));
        }
        ends[end] = step(centres[end], way, reach + arrow);
    }
    let control = control.unwrap_or([0, 1].map(|axis| ends[0][axis].midpoint(ends[1][axis])));
    let [first, second] =
        ends.map(|end| [0, 1].map(|axis| (end[axis] + 2.0 * control[axis]) / 3.0));
    let points = [ends[0], first, second, ends[1]];
    points
        .as_flattened()
        .iter()
        .all(|part| part.is_finite())
        .then(|| text + &points.map(spelled).join(" "))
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

/// How far a node's outline lies from its centre.
fn radius(document: &Document, look: &Look, node: usize, way: Point) -> f64 {
    let size = document.drawing.boxes.get(node).unwrap_or(&look.size);
    let [across, up] = [0, 1].map(|axis| 2.0 * way[axis].abs() / size[axis].max(f64::MIN_POSITIVE));
    let shape = document.style(Element::Node(node)).shape.unwrap_or(look.shape);
    let norm = match shape {
        "diamond" | "Mdiamond" => across + up,
        "ellipse" | "oval" | "egg" | "point" => across.hypot(up),
        _ if shape.ends_with("circle") || shape.ends_with("agon") => across.hypot(up),
        _ => across.max(up),
    };
    norm.recip()
}

/// How far it is from a point in a frame to its border.
fn exit([x, y, width, height]: [f64; 4], from: Point, way: Point) -> f64 {
    let to_side =
        |offset: f64, side: f64, way: f64| (side / 2.0 + offset * way.signum()) / way.abs();
    to_side(x - from[0], width, way[0]).min(to_side(y - from[1], height, way[1]))
}

fn towards(from: Point, to: Point) -> Option<Point> {
    let [x, y] = [to[0] - from[0], to[1] - from[1]];
    let length = x.hypot(y);
    length.is_normal().then(|| [x / length, y / length])
}

fn step(from: Point, way: Point, length: f64) -> Point {
    [0, 1].map(|axis| from[axis] + length * way[axis])
}

fn spelled(point: Point) -> String {
    let [x, y] = point.map(|part| Decimal((100.0 * part).round() / 100.0));
    format!("{x},{y}")
}
