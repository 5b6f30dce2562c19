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

// Data flows one way: `look` reads the document into a figure, `compose` places that as a `scene`,
// and `output` writes the scene. The `page` takes the placed pieces instead, and moves them itself.
mod color;
mod compose;
mod font;
mod format;
mod look;
mod marks;
mod output;
mod page;
mod scene;
#[cfg(test)]
mod tests;

use kurbo::Point;

pub use self::format::PictureFormat;
pub use self::marks::Marks;
use crate::Document;
use crate::error::{Error, Result, quoted};
use compose::{Canvas, Stage};
use look::{Figure, VertexLook};

/// A picture of the document's drawing, as the bytes of a file.
///
/// Coordinates may be in any unit. Marks and labels adapt to the room they have, and no side of
/// the picture is longer than 3,000 points.
///
/// # Errors
/// If a node has no position, or the marks name a node that the document lacks.
pub fn render(document: &Document, marks: &Marks, format: PictureFormat) -> Result<Vec<u8>> {
    if let Some(node) = marks.vertices().find(|&node| node >= document.node_count()) {
        return Err(Error::new(format!("the marks name node {node}, which the graph lacks")));
    }
    let figure = Figure::of(document);
    let stage = Stage::new(&figure, &positions(document)?, marks);
    let canvas = Canvas::new(&figure, &stage, marks);
    Ok(match format {
        PictureFormat::Svg => output::svg::write(&canvas.scene()),
        PictureFormat::Png => output::png::write(&canvas.scene())?,
        PictureFormat::Pdf => output::pdf::write(&canvas.scene())?,
        PictureFormat::Tikz => output::tikz::write_picture(&canvas.scene()),
        PictureFormat::Latex => output::tikz::write_document(&canvas.scene()),
        PictureFormat::Html => page::write(document, &canvas)?,
    })
}

/// The width and height, in points, of the box that [`render`] draws for a node.
///
/// That is the node's own size, or else the box of its label. In a DOT file every node has one,
/// by Graphviz's rules. `None` stands for a small mark that fits anywhere.
///
/// # Panics
/// If the document has no such node.
pub fn node_box(document: &Document, node: usize) -> Option<[f64; 2]> {
    VertexLook::of(document, node).size.map(|size| [size.width, size.height])
}

fn positions(document: &Document) -> Result<Vec<Point>> {
    let position = |node| match document.position(node) {
        Some([x, y]) => Ok(Point::new(x, y)),
        None => Err(Error::new(format!(
            "a picture needs coordinates, and the node {} has none",
            quoted(document.id(node).text())
        ))),
    };
    (0..document.node_count()).map(position).collect()
}
