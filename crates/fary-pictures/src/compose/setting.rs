//! Tells the library what the vertices on the page look like, so that it can give each edge its path.

use std::collections::BTreeMap;
use std::io;

use fary::{Attachments, Body, Outline, Path, Setting, Socket, Wire};
use kurbo::{Point, Rect};

use super::emphasis::Emphasis;
use super::stage::{Kind, Stage};
use crate::Marks;
use crate::look::{EdgeLook, Figure, PortLook, Shape, corner_size};

/// The sockets of each port of each vertex, which many edges may share.
type KnownSockets<'a> = BTreeMap<(usize, &'a PortLook), Vec<Socket>>;

/// In the page's coordinates. That y points down there only mirrors the paths.
pub(crate) fn setting(figure: &Figure, stage: &Stage, marks: &Marks) -> Setting {
    let (emphasis, mut known) = (Emphasis::new(marks, stage), KnownSockets::new());
    let mut wires = Vec::with_capacity(figure.edges.len());
    for (edge, look) in figure.edges.iter().enumerate() {
        let mut wire = Wire::new(look.ends);
        wire.arrows = look.arrows.map(|arrow| arrow.is_some());
        wire.keeps_chord = emphasis.edge(look.ends).is_some();
        wire.is_hidden = look.hidden && !wire.keeps_chord;
        let mut attachments = Attachments::default();
        attachments.label = stage.label_boxes.get(&edge).copied().map(rect);
        // The crossings of an inserted edge are proven for the lines between centres.
        if marks.inserted.is_none() && look.has_extras() {
            attachments.sockets = [0, 1].map(|side| sockets(figure, stage, look, side, &mut known));
            attachments.frames = [0, 1].map(|side| stage.frames[look.frame(side)?].map(rect));
            attachments.course = course(stage, look);
        }
        wire.attachments = (attachments != Attachments::default()).then(|| attachments.into());
        wires.push(wire);
    }
    let bodies = (0..figure.vertices.len()).map(|vertex| body(figure, stage, vertex));
    let mut setting = Setting::new(bodies.collect(), wires);
    setting.frames = stage.frames.iter().flatten().copied().map(rect).collect();
    setting.spacing = stage.spacing;
    setting
}

/// The path of each edge on the page. Those that a layout fitted stay exactly as they are.
pub(crate) fn paths(stage: &Stage, setting: &Setting) -> io::Result<Vec<Path>> {
    let fitted = |wire: &Wire| match wire.is_hidden {
        true => Some(Path::default()),
        false => wire.attachments.as_ref()?.course.clone(),
    };
    match stage.is_fitted.then(|| setting.wires.iter().map(fitted).collect()).flatten() {
        Some(paths) => Ok(paths),
        None => Ok(setting.straight_paths().map_err(io::Error::other)?.into_all()),
    }
}

fn body(figure: &Figure, stage: &Stage, vertex: usize) -> Body {
    let (placed, border) = (stage.bodies[vertex], stage.border(figure, vertex));
    let outline = match stage.shape(figure, vertex) {
        Shape::Rectangle | Shape::Symbol(..) => Outline::Box,
        Shape::Rounded => Outline::Rounded(corner_size(border)),
        Shape::Ellipse => Outline::Ellipse,
        shape => {
            let (centred, mut corners) = (border - border.center().to_vec2(), Vec::new());
            kurbo::flatten(shape.path(centred), 0.1, |step| {
                corners.extend(step.end_point().map(to_library));
            });
            Outline::Polygon(corners)
        }
    };
    let mut body = Body::new(rect(placed.frame), outline);
    body.border = rect(border);
    body.covers_ends = placed.kind == Kind::Dot && figure.vertices[vertex].radius.is_none();
    body
}

fn sockets<'a>(
    figure: &Figure,
    stage: &Stage,
    look: &'a EdgeLook,
    side: usize,
    known: &mut KnownSockets<'a>,
) -> Vec<Socket> {
    let (vertex, body) = (look.ends[side], stage.bodies[look.ends[side]]);
    let Some(port) = look.port(side).filter(|_| body.kind == Kind::Box) else { return Vec::new() };
    let find = || figure.vertices[vertex].sockets(port, body.frame);
    known.entry((vertex, port)).or_insert_with(find).clone()
}

/// The path that the file gives, on the page.
fn course(stage: &Stage, look: &EdgeLook) -> Option<Path> {
    let on_page = |point| to_library(stage.projection.apply_within_reason(from_library(point)));
    let path = look.path()?.clone().mapped(on_page);
    if stage.projection.is_natural() {
        return Some(path);
    }
    // On a page of another scale, the vertices are no longer where the path left room for them.
    let [from, to] = look.ends.map(|end| [to_library(stage.point(end))]);
    Some(Path::polyline([&from, &*path.points(), &to].concat()))
}

/// A path on the page, in the file's coordinates. An end at a centre is exactly that position.
pub(crate) fn in_file(stage: &Stage, ends: [usize; 2], path: Path) -> Path {
    // How finely a curve is followed depends on the unit.
    let is_kept = stage.projection.is_natural() || path.curve().is_none();
    let path = if is_kept { path } else { Path::polyline(path.points().into()) };
    path.mapped(|point| {
        let point = from_library(point);
        let end = ends.into_iter().find(|&end| stage.point(end) == point);
        to_library(end.map_or_else(|| stage.projection.undo(point), |end| stage.positions[end]))
    })
}

pub(crate) fn to_library(Point { x, y }: Point) -> fary::Point {
    fary::Point::new(x, y)
}

pub(crate) fn from_library(fary::Point { x, y }: fary::Point) -> Point {
    Point::new(x, y)
}

pub(super) fn rect(frame: Rect) -> fary::Rect {
    let size = fary::Size::new(frame.width(), frame.height());
    fary::Rect { centre: to_library(frame.center()), size }
}
