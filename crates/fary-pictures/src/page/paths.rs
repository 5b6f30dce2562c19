//! Hands the library's paths to the page, in a form that follows their ends when these are dragged.

use std::collections::HashMap;
use std::io;

use fary::Path;
use kurbo::{Point, Vec2};
use serde_json::{Value, json};

use super::sprite::short;
use crate::compose::{Canvas, from_library, in_file};

/// Whether edges run as their file says.
pub(super) fn has_bends(canvas: &Canvas) -> bool {
    canvas.figure.edges.iter().any(|look| look.path().is_some())
}

/// The lines whose crossings the page counts. None if these are the segments between centres.
pub(super) fn counted(canvas: &Canvas) -> io::Result<Vec<Path>> {
    if has_bends(canvas) {
        return Ok(canvas.paths.clone());
    }
    let lines = canvas.setting.straight_lines().map_err(io::Error::other)?;
    Ok(lines.unwrap_or_default().distinct().into_all())
}

/// The path of an edge, unless it is the segment between the outlines of its ends.
///
/// Each knot is a share of the way between the centres, and an offset from there. The offsets of
/// a bow turn with its edge, and those of a path that is attached do not.
pub(super) fn shown(canvas: &Canvas, edge: usize) -> Option<Value> {
    let (path, is_attached) = (&canvas.paths[edge], canvas.is_attached(edge));
    let look = &canvas.figure.edges[edge];
    if canvas.is_hidden(edge) || (path.curve().is_none() && !is_attached) {
        return None;
    }
    let knots = path.curve().map_or_else(|| path.points().into_owned(), <[_]>::to_vec);
    let knots = Vec::from_iter(knots.into_iter().map(from_library));
    let chord = canvas.stage.line(look.ends);
    let (way, stretched) = (chord.p1 - chord.p0, longest_segment(&knots));
    let knot = |(index, &point): (usize, &Point)| {
        let is_inner = index > 0 && index + 1 < knots.len();
        let share = match is_inner && !is_attached && way != Vec2::ZERO {
            true => short((point - chord.p0).dot(way) / way.hypot2()).clamp(0.01, 0.99),
            false => f64::from(index > if is_attached { stretched } else { 0 }),
        };
        let offset = point - chord.p0.lerp(chord.p1, share);
        json!([share, short(offset.x), short(offset.y)])
    };
    let slides = [0, 1].map(|side| look.port(side).is_none() && look.frame(side).is_none());
    Some(json!({
        "knots": knots.iter().enumerate().map(knot).collect::<Value>(),
        "isCurve": path.curve().is_some(),
        "isAttached": is_attached,
        "angle": way.angle(),
        "slides": slides,
    }))
}

/// The segment that stretches when a vertex moves.
fn longest_segment(points: &[Point]) -> usize {
    let length = |&index: &usize| points[index].distance(points[index + 1]);
    (0..points.len().saturating_sub(1)).max_by(|a, b| length(a).total_cmp(&length(b))).unwrap_or(0)
}

/// The corners of counted lines that are no centre of a vertex. Each moves with a vertex, and they
/// are numbered after the vertices.
#[derive(Default)]
pub(super) struct Joints {
    numbers: HashMap<(usize, [u64; 2]), usize>,
    /// The vertex, and the offset from it in the file's coordinates.
    pub values: Vec<Value>,
}

impl Joints {
    /// The numbers of a line's points, unless these are just its two ends.
    pub fn of(&mut self, canvas: &Canvas, edge: usize, line: &Path) -> Option<Vec<usize>> {
        let (stage, ends) = (canvas.stage, canvas.figure.edges[edge].ends);
        let in_file = in_file(stage, ends, line.clone());
        let points = Vec::from_iter(in_file.points().iter().copied().map(from_library));
        let stretched = longest_segment(&points);
        let number = |(index, point): (usize, Point)| {
            let vertex = ends[usize::from(index > stretched)];
            let offset = point - stage.positions[vertex];
            if point == stage.positions[vertex] {
                return vertex;
            }
            let key = (vertex, [offset.x, offset.y].map(f64::to_bits));
            *self.numbers.entry(key).or_insert_with(|| {
                self.values.push(json!([vertex, offset.x, offset.y]));
                stage.positions.len() + self.values.len() - 1
            })
        };
        Some(Vec::from_iter(points.into_iter().enumerate().map(number))).filter(|way| *way != ends)
    }
}
