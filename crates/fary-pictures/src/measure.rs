//! The room that things take in a picture, for a layout to keep free. In points, with y up.

use std::io;

use fary::{Body, Link, Outline, Path, Paths, Size, Socket, Wire};
use kurbo::{Point, Rect};

use crate::compose::{Stage, in_file, setting};
use crate::look::names::CROWDS;
use crate::look::{ClusterLook, EdgeLook, Figure, Reader, Sheet, Spot, TITLE_PADDING, VertexLook};
use crate::{Marks, Part, Port, Source};

/// A vertex's box. `None` stands for a small mark that fits anywhere.
pub fn vertex_box(source: &dyn Source, vertex: usize) -> Option<[f64; 2]> {
    let look = VertexLook::of(&Reader::new(source), vertex);
    let size = look.size.map(|size| [size.width, size.height]);
    size.or(look.radius.map(|radius| [2.0 * radius; 2]))
}

/// The room for each vertex's name, if the vertices are dots whose names crowd the page.
pub fn crowding_names(source: &dyn Source) -> Option<Vec<[f64; 2]>> {
    if !CROWDS.contains(&source.vertex_count()) {
        return None;
    }
    let sizes = Figure::read(&Reader::new(source)).ok()?.crowding_names()?;
    Some(sizes.iter().map(|size| [size.width, size.height]).collect())
}

/// The size to give a vertex with a box so that Graphviz's `fixedsize` keeps it within that box.
pub fn fixed_size(source: &dyn Source, vertex: usize) -> Option<[f64; 2]> {
    VertexLook::fixed_size(&Reader::new(source), vertex).map(|size| [size.width, size.height])
}

/// The box of an edge's label, if one shows.
pub fn edge_label(source: &dyn Source, edge: usize) -> Option<[f64; 2]> {
    label_room(&EdgeLook::of(&Reader::new(source), edge), Spot::Main)
}

fn label_room(look: &EdgeLook, spot: Spot) -> Option<[f64; 2]> {
    let size = look.label(spot).filter(|_| !look.hidden)?.size();
    Some([size.width + 4.0, size.height + 2.0])
}

/// For a layout that fits paths to boxes: each vertex with its centre at the origin, and each edge
/// with its labels, sockets and arrowheads.
///
/// # Errors
/// If the picture would pass a limit.
pub fn bodies_and_links(source: &dyn Source) -> io::Result<(Vec<Body>, Vec<Link>)> {
    let figure = Figure::read(&Reader::new(source))?;
    let stage = Stage::new(&figure, &vec![[0.0; 2]; figure.vertices.len()], &Marks::default());
    let setting = setting(&figure, &stage, &Marks::default());
    let link = |(look, wire): (&EdgeLook, Wire)| {
        let room = |spot| label_room(look, spot).map(|[width, height]| Size::new(width, height));
        let mut link = Link::new(wire.ends[0], wire.ends[1]);
        link.label = room(Spot::Main);
        link.in_rows.end_labels = Spot::ENDS.map(room);
        link.in_rows.arrows = wire.arrows;
        link.in_rows.is_hidden = wire.is_hidden;
        if let Some(attachments) = wire.attachments {
            link.in_rows.sockets = attachments.sockets;
            for Socket { point, normal } in link.in_rows.sockets.iter_mut().flatten() {
                turn_up([point, normal]);
            }
        }
        link
    };
    let links = figure.edges.iter().zip(setting.wires).map(link).collect();
    let mut bodies = setting.bodies;
    for body in &mut bodies {
        turn_up([&mut body.rect.centre, &mut body.border.centre]);
        if let Outline::Polygon(corners) = &mut body.outline {
            turn_up(corners);
        }
    }
    Ok((bodies, links))
}

/// From the page's y, which points down.
fn turn_up<'a>(points: impl IntoIterator<Item = &'a mut fary::Point>) {
    for point in points {
        point.y = 0.0 - point.y;
    }
}

/// The box of a cluster's title, if one shows.
pub fn cluster_title(source: &dyn Source, cluster: usize) -> Option<[f64; 2]> {
    let title = ClusterLook::of(&Reader::new(source), cluster).title?;
    let size = title.label.size() + TITLE_PADDING * 2.0;
    Some([size.width, size.height])
}

/// For the tail and the head of each edge, the points at which it may end, seen from the vertex's
/// centre. Empty if no edge has a port.
pub fn port_offsets(source: &dyn Source) -> Vec<[Vec<[f64; 2]>; 2]> {
    let Some(Ok(figure)) = has_ports(source).then(|| Figure::read(&Reader::new(source))) else {
        return Vec::new();
    };
    let offsets = |edge: &EdgeLook, side: usize| {
        let vertex = &figure.vertices[edge.ends[side]];
        let frame = Rect::from_center_size(Point::ZERO, vertex.size?);
        let sockets = vertex.sockets(edge.port(side)?, frame);
        Some(sockets.iter().map(|socket| [socket.point.x, -socket.point.y]).collect())
    };
    let both = |edge| [0, 1].map(|side| offsets(edge, side).unwrap_or_default());
    figure.edges.iter().map(both).collect()
}

/// The lines whose crossings count where edges are straight, in the unit of the positions. `None`
/// if every edge runs between the centres of its ends.
pub fn lines(source: &dyn Source, positions: &[[f64; 2]]) -> Option<Paths> {
    let ends_at_frame = |edge| source.end_frames(edge) != [None; 2];
    if !has_ports(source) && !(0..source.edge_count()).any(ends_at_frame) {
        return None;
    }
    let figure = Figure::read(&Reader::new(source)).ok()?;
    let stage = Stage::scaled(&figure, positions, &Marks::default());
    let lines = setting(&figure, &stage, &Marks::default()).straight_lines().ok()??;
    all_in_file(&figure, &stage, lines).ok()
}

/// The paths that a picture with these marks shows, in the unit of the positions, unless a layout
/// fitted them.
///
/// # Errors
/// If the picture would pass a limit.
pub fn paths(source: &dyn Source, positions: &[[f64; 2]], marks: &Marks) -> io::Result<Paths> {
    let figure = Figure::read(&Reader::new(source))?;
    let stage = Stage::scaled(&figure, positions, marks);
    let paths = setting(&figure, &stage, marks).straight_paths().map_err(io::Error::other)?;
    all_in_file(&figure, &stage, paths)
}

/// The paths between vertices that keep their boxes and their positions, which are in points.
///
/// # Errors
/// If the picture would pass a limit.
pub fn paths_between_boxes(source: &dyn Source, positions: &[[f64; 2]]) -> io::Result<Paths> {
    let figure = Figure::read(&Reader::new(source))?;
    let stage = Stage::new(&figure, positions, &Marks::default());
    let paths = setting(&figure, &stage, &Marks::default()).straight_paths();
    all_in_file(&figure, &stage, paths.map_err(io::Error::other)?)
}

/// By what the graph's `ratio` multiplies the width and the height of a drawing of this size.
pub fn stretch(source: &dyn Source, [width, height]: [f64; 2]) -> [f64; 2] {
    let sheet = Sheet::of(&Reader::new(source).attributes(Part::Graph));
    let factors = sheet.stretch(kurbo::Size::new(width, height));
    [factors.x, factors.y]
}

/// By what the graph's `size` multiplies a drawing of this size.
pub fn zoom(source: &dyn Source, [width, height]: [f64; 2]) -> f64 {
    let sheet = Sheet::of(&Reader::new(source).attributes(Part::Graph));
    sheet.zoom(kurbo::Size::new(width, height) + 2.0 * sheet.pad.to_size())
}

fn all_in_file(figure: &Figure, stage: &Stage, paths: Paths) -> io::Result<Paths> {
    let moved = |(look, path): (&EdgeLook, Path)| in_file(stage, look.ends, path);
    Paths::new(figure.edges.iter().zip(paths.into_all()).map(moved).collect())
        .map_err(io::Error::other)
}

fn has_ports(source: &dyn Source) -> bool {
    (0..source.edge_count()).any(|edge| source.ports(edge) != [Port::default(); 2])
}
