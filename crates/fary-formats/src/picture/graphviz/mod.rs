//! The output formats of Graphviz, for `fary dot`. All but `canon` are written from the one scene.

mod geometry;
pub(super) mod json;
mod plain;
mod xdot;

use fary_pictures::{Output, Places, Wanted};

use super::{Marks, PictureFormat, positions};
use crate::error::{Error, Result};
use crate::view::View;
use crate::{Document, dot};

/// What Graphviz's `-T` names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// The graph, without a layout.
    Canon,
    /// An HTML image map for the PNG.
    Cmapx,
    /// The graph with its places.
    Dot,
    /// `Json0` with drawing operations.
    Json,
    /// The graph with its places, as JSON.
    Json0,
    /// PDF.
    Pdf,
    /// A line for each node and edge.
    Plain,
    /// The same with ports.
    PlainExt,
    /// PNG.
    Png,
    /// SVG.
    Svg,
    /// `Dot` with drawing operations.
    Xdot,
}

impl Format {
    /// Each name, with the format that it stands for.
    pub const NAMED: [(&str, Self); 12] = [
        ("canon", Self::Canon),
        ("cmapx", Self::Cmapx),
        ("dot", Self::Dot),
        ("gv", Self::Dot),
        ("json", Self::Json),
        ("json0", Self::Json0),
        ("pdf", Self::Pdf),
        ("plain", Self::Plain),
        ("plain-ext", Self::PlainExt),
        ("png", Self::Png),
        ("svg", Self::Svg),
        ("xdot", Self::Xdot),
    ];
}

/// The bytes of a drawn document, and notes on what they do not show. With `flips_y`, coordinates in
/// the formats that are text count down from the top.
///
/// # Errors
/// If a node has no position, or the picture would pass a limit.
pub fn write(document: &Document, format: Format, flips_y: bool) -> Result<(Vec<u8>, Vec<String>)> {
    let picture = |format| super::render_with_notes(document, &Marks::default(), format);
    let view = View::as_shown(document);
    let from_places = |has_operations: bool, write: &dyn Fn(&Places) -> Result<Vec<u8>>| {
        let wanted = Wanted { flips_y, has_operations };
        let places = Places::of(&view, &positions(document)?, &Default::default(), wanted);
        let places = places.map_err(|error| Error::new(error.to_string()))?;
        Ok((write(&places)?, places.notes))
    };
    match format {
        Format::Svg => picture(PictureFormat::Svg),
        Format::Png => picture(PictureFormat::Png),
        Format::Pdf => picture(PictureFormat::Pdf),
        Format::Cmapx => {
            let map = fary_pictures::render(
                &view,
                &positions(document)?,
                &Default::default(),
                Output::Map,
            );
            map.map_err(|error| Error::new(error.to_string()))
        }
        Format::Canon => Ok((dot::write_annotated(document, &|_| Vec::new())?, Vec::new())),
        Format::Dot | Format::Xdot => from_places(format == Format::Xdot, &|places| {
            dot::write_annotated(document, &|part| xdot::attributes(places, part))
        }),
        Format::Json0 | Format::Json => {
            from_places(format == Format::Json, &|places| Ok(json::write(document, places)))
        }
        Format::Plain | Format::PlainExt => from_places(false, &|places| {
            Ok(plain::write(document, places, format == Format::PlainExt).into_bytes())
        }),
    }
}
