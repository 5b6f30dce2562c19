//! Looks from data: the colours and sizes of vertices and the widths of edges, from their attributes.
//!
//! Each is written into the document as plain attributes, and so is its legend, as JSON in a graph
//! attribute. Any later picture of the output therefore looks the same.

mod colors;
mod lengths;
mod numbers;
mod values;

use fary_formats::{Document, Element, Value};

use crate::Failure;
use crate::layout_options::Options;
use values::Values;

/// The graph attributes that hold the legends of colours, sizes and widths.
const LEGENDS: [&str; 3] = ["color_legend", "size_legend", "width_legend"];

/// The options that change how a drawing looks, and not where its vertices are.
pub(crate) const PAINT_OPTIONS: [&str; 4] = ["color_by", "color_scale", "width_by", "legend"];

/// The entries of a legend, with a label and a sample each.
struct Legend {
    entries: Vec<serde_json::Value>,
    /// The colours of a bar, on which entries may be ticks.
    ramp: &'static [&'static str],
}

pub(crate) fn apply(
    document: &mut Document,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<(), Failure> {
    if options.color_scale && options.color_by.is_none() {
        return Err(Failure::new("--color-scale needs --color-by"));
    }
    // All values are read first, as one look may replace the attribute that another is made from.
    let of_vertices = |name: &Option<String>| {
        name.as_deref().map(|name| Values::of_vertices(document, name)).transpose()
    };
    let (colors, sizes) = (of_vertices(&options.color_by)?, of_vertices(&options.size_by)?);
    let widths =
        options.width_by.as_deref().map(|name| Values::of_edges(document, name)).transpose()?;
    if let Some(values) = colors {
        let legend = colors::apply(document, &values, options.color_scale, notes)?;
        store(document, LEGENDS[0], &values.name, legend);
    }
    if let Some(values) = sizes {
        let legend = lengths::apply_sizes(document, &values, notes)?;
        store(document, LEGENDS[1], &values.name, legend);
    }
    if let Some(values) = widths {
        let legend = lengths::apply_widths(document, &values, notes)?;
        store(document, LEGENDS[2], &values.name, legend);
    }
    if !options.legend {
        LEGENDS.iter().for_each(|name| document.remove_attribute(Element::Graph, name));
    }
    Ok(())
}

fn store(document: &mut Document, name: &str, title: &str, Legend { entries, ramp }: Legend) {
    let mut legend = serde_json::json!({ "title": title, "entries": entries });
    if !ramp.is_empty() {
        legend["ramp"] = ramp.into();
    }
    document.set_attribute(Element::Graph, name, Value::Json(&legend.to_string()));
}
