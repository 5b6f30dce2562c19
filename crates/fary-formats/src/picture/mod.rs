//! Pictures of a drawn graph: SVG, PNG, PDF, TikZ and an interactive page.
//!
//! ```
//! use fary_formats::Document;
//! use fary_formats::picture::{self, Marks, PictureFormat};
//!
//! let mut document = Document::parse(b"source,target\na,b\n", None)?;
//! document.set_positions([[0.0, 0.0], [72.0, 0.0]]);
//! let mut marks = Marks::default();
//! marks.inserted = Some([0, 1]);
//! let svg = picture::render(&document, &marks, PictureFormat::Svg)?;
//! assert!(svg.starts_with(b"<svg"));
//! # Ok::<(), fary_formats::Error>(())
//! ```
//!
//! The functions beside [`render`] measure what a layout must keep room for, in points with y up.

mod format;
#[doc(hidden)]
pub mod graphviz;
mod looks;
mod marks;
#[doc(hidden)]
pub mod showing;

use fary::{Body, Link, Paths};
use fary_pictures::{Output, PageData, Places, Wanted, measure};

pub use self::format::PictureFormat;
pub(crate) use self::looks::with_looks_mark;
pub use self::marks::Marks;
use crate::error::{Error, Result};
use crate::view::{View, positions};
use crate::{Document, Element};

/// A picture of the document's drawing, as the bytes of a file.
///
/// Coordinates may be in any unit. Text keeps its size, and the page grows to hold it.
///
/// # Errors
/// If a node has no position, the marks name a node that the document lacks, or the picture would
/// pass a limit.
pub fn render(document: &Document, marks: &Marks, format: PictureFormat) -> Result<Vec<u8>> {
    render_with_notes(document, marks, format).map(|(bytes, _)| bytes)
}

/// As [`render`], with notes on what the picture does not show.
///
/// # Errors
/// As [`render`].
pub fn render_with_notes(
    document: &Document,
    marks: &Marks,
    format: PictureFormat,
) -> Result<(Vec<u8>, Vec<String>)> {
    check_marks(document, marks)?;
    let on_map = document.longitude_scale().map(|scale| narrowed(document, marks, scale));
    let (document, marks) =
        on_map.as_ref().map_or((document, marks), |(document, marks)| (document, marks));
    let (view, positions) = (View::as_shown(document), positions(document)?);
    let mut shown = marks.shown();
    let lacks_proof = document.result("optimal").is_some_and(|optimal| !optimal.is_true());
    if format == PictureFormat::Html && lacks_proof && marks.inserted.is_some() {
        shown.unproven = marks.inserted.as_slice();
    }
    let render = |output: Output| {
        let picture = fary_pictures::render(&view, &positions, &shown, output);
        picture.map_err(|error| Error::new(error.to_string()))
    };
    let (bytes, mut notes) = match format {
        PictureFormat::Svg => render(Output::Svg),
        PictureFormat::Png => render(Output::Png),
        PictureFormat::Pdf => render(Output::Pdf),
        PictureFormat::Tikz => render(Output::Tikz),
        PictureFormat::Latex => render(Output::Latex),
        PictureFormat::Json0 => {
            let places = Places::of(&view, &positions, &marks.shown(), Wanted::default());
            let places = places.map_err(|error| Error::new(error.to_string()))?;
            Ok((graphviz::json::write(document, &places), places.notes))
        }
        PictureFormat::Html => {
            let graph = crate::json::node_link(document)?;
            render(Output::Page(&PageData {
                graph: &String::from_utf8_lossy(&graph),
                title: title(document),
                earlier: &marks.earlier,
                is_rounded: document.has_exact(),
                own_attributes: &own_attributes(document),
            }))
        }
    }?;
    if view.hides_ports() {
        let why = "this drawing's crossings are those of the lines between centres";
        notes.push(format!("the picture does not use ports, as {why}; `layout` honours them"));
    }
    Ok((bytes, notes))
}

/// Refuses at once a graph that is too large for a picture.
///
/// # Errors
/// If it has more than 4,000,000 nodes and edges together.
pub fn check_size(document: &Document) -> Result<()> {
    fary_pictures::check_size(document.node_count(), document.edge_count())
        .map_err(|error| Error::new(error.to_string()))
}

/// The width and height, in points, of the box that [`render`] draws for a node.
///
/// That is the node's own size, or else the box of its label. In a DOT file every node has one,
/// by Graphviz's rules. `None` stands for a small mark that fits anywhere.
///
/// # Panics
/// If the document has no such node.
pub fn node_box(document: &Document, node: usize) -> Option<[f64; 2]> {
    measure::vertex_box(&View::new(document), node)
}

/// The room for each node's name, if nodes are shown as dots and have so many names that a layout
/// should keep these apart.
#[doc(hidden)]
pub fn crowding_names(document: &Document) -> Option<Vec<[f64; 2]>> {
    measure::crowding_names(&View::new(document))
}

/// The width and height of an edge's label with its padding, if it shows one.
///
/// # Panics
/// If the document has no such edge.
pub fn edge_label_size(document: &Document, edge: usize) -> Option<[f64; 2]> {
    measure::edge_label(&View::new(document), edge)
}

/// The width and height of a group's title with its padding, if it shows one.
///
/// # Panics
/// If the document has no such group.
pub fn title_size(document: &Document, group: usize) -> Option<[f64; 2]> {
    measure::cluster_title(&View::new(document), group)
}

/// For the tail and the head of each edge, the points at which its port lets it end, seen from
/// the node's centre. An end without a port has none, and a graph without ports has no list.
pub fn port_offsets(document: &Document) -> Vec<[Vec<[f64; 2]>; 2]> {
    measure::port_offsets(&View::new(document))
}

/// What [`fary::rows`] needs of the looks: each node's outline round the origin, and each edge with
/// its labels, sockets and arrowheads. A node without a box gets one that holds its name.
///
/// # Errors
/// If a picture would pass a limit.
#[doc(hidden)]
pub fn bodies_and_links(document: &Document) -> Result<(Vec<Body>, Vec<Link>)> {
    measure::bodies_and_links(&View::for_fitting(document))
        .map_err(|error| Error::new(error.to_string()))
}

/// The path of each edge as [`render`] draws it with these marks, in the document's coordinates.
///
/// # Errors
/// As [`render`].
pub fn paths(document: &Document, marks: &Marks) -> Result<Paths> {
    check_marks(document, marks)?;
    if document.edge_shape().is_some() {
        let paths = (0..document.edge_count()).map(|edge| document.path(edge).unwrap_or_default());
        return Paths::new(paths.collect()).map_err(|error| Error::new(error.to_string()));
    }
    let scale = document.longitude_scale();
    let on_map = scale.map(|scale| narrowed(document, marks, scale).0);
    let document = on_map.as_ref().unwrap_or(document);
    let paths = measure::paths(&View::as_shown(document), &positions(document)?, &marks.shown());
    let paths = paths.map_err(|error| Error::new(error.to_string()))?;
    let Some(scale) = scale else { return Ok(paths) };
    let widened = |path: fary::Path| path.mapped(|at| fary::Point::new(at.x / scale, at.y));
    Paths::new(paths.into_all().into_iter().map(widened).collect())
        .map_err(|error| Error::new(error.to_string()))
}

/// The [`edge_lines`] as paths.
#[doc(hidden)]
pub fn lines(document: &Document) -> Option<Paths> {
    let has_insertion = document.inserted_edges().next().is_some();
    let is_straight = !has_insertion && document.edge_shape().is_none();
    let positions = positions(document).ok().filter(|_| is_straight)?;
    measure::lines(&View::as_counted(document), &positions)
}

/// Each edge as the polyline whose crossings count where edges are straight; a loop has no points.
///
/// `None` if all edges run between centres: they have no ports and end at no frame, an edge was
/// inserted, or the document stores `crossings` without `centre_crossings`. Also `None` if it has an
/// [edge shape](Document::edge_shape).
pub fn edge_lines(document: &Document) -> Option<Vec<Vec<[f64; 2]>>> {
    let corners = |line: &fary::Path| line.points().iter().map(|at| [at.x, at.y]).collect();
    Some(lines(document)?.all().iter().map(corners).collect())
}

fn check_marks(document: &Document, marks: &Marks) -> Result<()> {
    check_size(document)?;
    match marks.vertices().find(|&node| node >= document.node_count()) {
        Some(node) => Err(Error::new(format!("the marks name node {node}, which the graph lacks"))),
        None => Ok(()),
    }
}

/// The drawing with every x times `scale`, which changes no crossing.
fn narrowed(document: &Document, marks: &Marks, scale: f64) -> (Document, Marks) {
    let (mut document, mut marks) = (document.clone(), marks.clone());
    document.narrow(scale);
    for [x, _] in marks.crossings.iter_mut().chain(marks.earlier.iter_mut().flatten()) {
        *x *= scale;
    }
    (document, marks)
}

fn title(document: &Document) -> &str {
    let name = ["label", "name"].iter().find_map(|name| document.attribute(Element::Graph, name));
    name.map(|name| name.text().trim()).filter(|name| !name.is_empty()).unwrap_or("Graph")
}

/// The names of the graph's attributes that still hold once a vertex has moved.
fn own_attributes(document: &Document) -> Vec<String> {
    let mut cleared = document.clone();
    cleared.clear_results();
    cleared.clear_positions();
    cleared.attributes(Element::Graph).into_iter().map(|(name, _)| name.to_owned()).collect()
}
