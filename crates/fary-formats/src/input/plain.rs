//! Plain rows of text, which have no keyword to tell their format. They are an edge list only on evidence.

use crate::error::Result;
use crate::lists::{adjacency, arrows, lgl, metis, sif, tgf};
use crate::table::{self, Table};
use crate::{Document, Format, ReadOptions};

/// The document has a format if that is not the `format` that the file's name suggests.
pub(super) fn read(text: &str, format: Format, options: &ReadOptions) -> Result<Document> {
    let table = Table::new(text, format, options.format.is_some());
    let is_named = table.names_its_ends();
    if !is_named && table::brackets::are_shown(text.trim_start()) {
        return table::read_brackets(text, options);
    }
    let is_table = options.format.is_some() || options.header.is_some() || options.names_columns();
    if is_table || is_named || table.is_matrix() {
        return table::read_table(&table, options);
    }
    if let Some(mut document) = metis::read(text) {
        document.warn(
            "the lines are read as those of METIS; for one edge on each line give --from edgelist",
        );
        document.format = Some(Format::AdjacencyList);
        return Ok(document);
    }
    let (format, mut document) = if tgf::is_shown(text) {
        (Format::Tgf, tgf::read(text)?)
    } else if lgl::is_shown(text) {
        (Format::Lgl, lgl::read(text)?)
    } else if arrows::is_shown(text)? {
        (Format::Arrows, arrows::read(text)?)
    } else if sif::is_shown(text) {
        (Format::Sif, sif::read(text)?)
    } else if adjacency::is_shown(text) {
        (Format::AdjacencyList, adjacency::read(text)?)
    } else {
        return table::read_table(&table, options);
    };
    let doubt = match format {
        Format::Lgl => Some("the lines that start with # are read as LGL's vertices"),
        Format::AdjacencyList if !adjacency::has_colons(text) => {
            Some("each line is read as a vertex and its neighbours")
        }
        _ => None,
    };
    if let Some(doubt) = doubt {
        document.warn(format!("{doubt}; for one edge on each line give --from edgelist"));
    }
    document.format = Some(format);
    Ok(document)
}
