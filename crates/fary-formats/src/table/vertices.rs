//! A table of the vertices' attributes, which Gephi and igraph keep beside the table of edges.

use super::header::{self, simplified};
use super::layout::{self, Layout};
use super::{Dialect, Table};
use crate::document::{Document, Element};
use crate::error::{Error, Result, quoted};

/// Reads the table as a graph without edges. Its key is the column that names most vertices of `graph`.
pub(super) fn read(table: &Table, graph: &Document) -> Result<Document> {
    let is_title = |row: &&super::rows::Row| {
        row.fields.len() == 1 && table.rows.iter().any(|row| row.fields.len() > 1)
    };
    let (title, rows) = table.rows.split_at(table.rows.iter().take_while(is_title).count());
    let [header, body @ ..] = rows else {
        return Err(Error::new("the table of vertices is empty"));
    };
    let names = layout::names(rows)?;
    let matches =
        |column: usize| body.iter().filter(|row| graph.find(row.field(column)).is_some()).count();
    let is_key = |column: usize| {
        ["id", "name", "node", "vertex", "key", "nodeid"].contains(&&*simplified(&names[column]))
    };
    let is_index = |column: usize| column == 0 && header::is_index_name(&names[0]);
    let rank = |&column: &usize| {
        let is_id = simplified(&names[column]) == "id";
        (is_key(column) && matches(column) > 0, matches(column), is_id, !is_index(column))
    };
    let key = (0..names.len()).rev().max_by_key(rank).unwrap_or(0);
    if graph.find(&names[key]).is_some() && !is_key(key) {
        return Err(Error::at(
            header.start,
            "the table of vertices needs a first row that names its columns",
        ));
    }
    let columns = layout::named_columns(names, key, None)?;
    let mut layout = Layout::new(Dialect::new(table.delimiter, true, columns), header.start);
    layout.notes.extend(
        title
            .iter()
            .map(|row| format!("skipped {} above the table of vertices", quoted(row.field(0)))),
    );
    super::read::read(table.text, &layout, Some(true))
}

/// Gives `graph` the attributes and positions in `table`, and the vertices that it lacks.
pub(super) fn join(graph: &mut Document, table: &Document) -> Result<()> {
    let (before, rows) = (graph.node_count(), 0..table.node_count());
    let is_known = |row: usize| graph.find(table.id(row).text()).is_some();
    if before > 0 && !rows.clone().any(is_known) {
        let example = quoted(graph.id(0).text());
        return Err(Error::new(format!(
            "no column of the table names the graph's vertices, such as {example}"
        )));
    }
    let mut is_listed = vec![false; before];
    for row in rows {
        let node =
            graph.find(table.id(row).text()).map_or_else(|| graph.add_node(table.id(row)), Ok)?;
        if let Some(is_listed) = is_listed.get_mut(node) {
            *is_listed = true;
        }
        for (name, value) in table.attributes(Element::Node(row)) {
            graph.set_attribute(Element::Node(node), name, value);
        }
        if let Some(position) = table.position(row) {
            graph.place(node, position);
        }
        graph.check_size()?;
    }
    table.warnings().iter().for_each(|warning| graph.warn(warning));
    if let Some(first) = is_listed.iter().position(|&is_listed| !is_listed) {
        let (count, example) = (
            is_listed.iter().filter(|&&is_listed| !is_listed).count(),
            quoted(graph.id(first).text()),
        );
        graph.warn(format!(
            "the table of vertices has no row for {count} of them, such as {example}"
        ));
    }
    Ok(())
}
