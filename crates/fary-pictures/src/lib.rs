//! Pictures of a drawn graph: SVG, PNG, PDF, TikZ and an interactive page.
//!
//! The crate knows no file format: it reads a graph through [`Source`]. Programs use it by way of
//! `fary_formats::picture`.

// Data flows one way: `look` reads the source into a figure, `compose` places that as a `scene`
// with the paths that the library gives its edges,
// and `output` writes the scene. The `page` takes the placed pieces instead, and moves them itself.
mod bitmap;
mod color;
mod compose;
mod font;
mod limits;
mod look;
mod marks;
pub mod measure;
mod operations;
mod output;
mod page;
mod places;
mod scene;
#[cfg(test)]
mod sketch;
mod source;
#[cfg(test)]
mod tests;
mod typeset;

use std::io;

pub use bitmap::Bitmap;
use compose::{Canvas, Stage};
pub use limits::check_size;
use look::Figure;
pub use marks::Marks;
pub use operations::{Operation, Operations};
pub use page::PageData;
pub use places::{EdgePlaces, Places, Wanted};
pub use source::{Cluster, Dialect, Manner, Part, Port, Source};

/// The kind of file to write.
#[derive(Clone, Copy)]
pub enum Output<'a> {
    /// SVG.
    Svg,
    /// PNG.
    Png,
    /// An HTML image map for the PNG.
    Map,
    /// PDF.
    Pdf,
    /// A `tikzpicture`.
    Tikz,
    /// A LaTeX document.
    Latex,
    /// The interactive page.
    Page(&'a PageData<'a>),
}

/// The bytes of a picture, and notes on what it does not show.
///
/// # Errors
/// If the picture would pass a limit.
///
/// # Panics
/// Unless there is a position for each vertex, and the marks name only vertices of the source.
pub fn render(
    source: &dyn Source,
    positions: &[[f64; 2]],
    marks: &Marks,
    output: Output,
) -> io::Result<(Vec<u8>, Vec<String>)> {
    let is_tex = matches!(output, Output::Tikz | Output::Latex);
    let mut figure = Figure::of(source, marks.math && is_tex)?;
    if matches!(output, Output::Page(_)) {
        figure = figure.on_own_page();
    }
    let stage = Stage::new(&figure, positions, marks);
    let canvas = Canvas::new(&figure, &stage, marks)?;
    let notes = &mut [&figure.notes[..], &canvas.notes()].concat();
    let keeps_links = matches!(output, Output::Svg | Output::Map);
    // A client of Graphviz asks for the links in a call of their own.
    if !keeps_links && source.manner() != Manner::Graphviz && figure.has_links() {
        notes.push("this picture has no links and tooltips; an SVG has".into());
    }
    if (is_tex || matches!(output, Output::Page(_))) && figure.has_images {
        notes.push("this picture has no images; an SVG, PNG or PDF has".into());
    }
    if marks.math && !is_tex {
        notes.push("only TikZ sets mathematics; in this picture it stays text".into());
    }
    let bytes = match output {
        Output::Svg => output::svg::write(source, &figure, canvas.scene(notes), notes),
        Output::Map => output::map::write(source, &figure, canvas.scene(notes)),
        Output::Png => output::png::write(&canvas.scene(notes), notes)?,
        Output::Pdf => output::pdf::write(canvas.scene(notes).zoomed(), notes)?,
        Output::Tikz => output::tikz::write_picture(&canvas, canvas.scene(notes).zoomed(), notes),
        Output::Latex => output::tikz::write_document(&canvas, canvas.scene(notes).zoomed(), notes),
        Output::Page(data) => page::write(data, &canvas)?,
    };
    Ok((bytes, std::mem::take(notes)))
}
