//! Objects that hold a graph without a list of edges: the columns of a table, or each node's neighbours.

use foldhash::{HashMap, HashSet};

use super::shape::{end_members, members};
use crate::document::{Cursor, Document, Token, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;

/// Calls `cell` with the name of each row, if it has one. It must move past the value.
fn cells<'a>(
    mut cursor: Cursor<'a>,
    mut cell: impl FnMut(&mut Cursor<'a>, Option<&str>) -> Result<()>,
) -> Result<()> {
    if cursor.peek() == Some(b'{') {
        cursor.object("a column", |cursor, row| cell(cursor, Some(row)))
    } else {
        cursor.array("a column", |cursor| cell(cursor, None))
    }
}

/// `{"source": [...], "target": [...]}`, or with an object of rows for each column.
pub(super) fn read_columns(cursor: Cursor) -> Result<Document> {
    let columns = members(cursor, |_| false).unwrap_or_default();
    let ends = end_members(&columns).ok_or_else(|| Error::at(cursor.at, "no columns hold ends"))?;
    let (mut document, mut rows) = (Document::new(), HashMap::<String, usize>::default());
    let mut places: [Vec<Option<Token>>; 2] = Default::default();
    cells(ends[0].1, |cursor, row| {
        rows.extend(row.map(|row| (row.to_owned(), places[0].len())));
        places[0].push(Some(cursor.token()?));
        limits::check_counts(0, places[0].len(), 0, 0)
    })?;
    let count = places[0].len();
    places[1].resize_with(count, || None);
    for (name, mut column) in columns.iter().filter(|(name, _)| *name != ends[0].0).cloned() {
        if !matches!(column.peek(), Some(b'[' | b'{')) {
            document.graph_attributes.set(0, &name, column.token()?.value());
            continue;
        }
        let mut next = 0..count;
        cells(column, |cursor, row| {
            let edge = row.map_or_else(|| next.next(), |row| rows.get(row).copied());
            let surplus = || format!("the column {} has a row that the ends lack", quoted(&name));
            let edge = edge.ok_or_else(|| Error::at(cursor.at, surplus()))?;
            let token = cursor.token()?;
            if name == ends[1].0 {
                places[1][edge] = Some(token);
            } else {
                document.edge_attributes.set(edge, &name, token.value());
            }
            document.check_size()
        })?;
    }
    for (edge, (source, target)) in places[0].iter().zip(&places[1]).enumerate() {
        let ids = [source, target].map(|end| end.as_ref().map(Token::value));
        let [Some(source), Some(target)] = ids.map(|id| id.filter(|id| !id.is_null())) else {
            return Err(Error::at(
                cursor.at,
                format!("row {} of the table lacks an end", edge + 1),
            ));
        };
        let ends = [source, target].map(|id| document.intern(id) as u32);
        document.edges.push(ends);
        document.check_size()?;
    }
    document.warn_of_lookalikes();
    document.directed = document.graph_attributes.get(0, "directed").is_some_and(Value::is_true);
    Ok(document)
}

/// `{"a": ["b", "c"], ...}`, or `{"a": {"b": weight or attributes}, ...}`. `None` without evidence that it is one.
pub(super) fn read_neighbours(start: Cursor) -> Result<Option<Document>> {
    let (mut document, mut lists, mut cursor) = (Document::new(), Vec::new(), start);
    let (mut is_adjacency, mut arcs) = (true, Vec::new());
    cursor.object("an object", |cursor, id| {
        is_adjacency &= matches!(cursor.peek(), Some(b'[' | b'{'));
        lists.push((document.intern(Value::Text(id)) as u32, *cursor));
        limits::check_counts(lists.len(), 0, 0, 0)?;
        cursor.skip()
    })?;
    let listed = document.node_count() as u32;
    if !is_adjacency {
        return Ok(None);
    }
    for (node, list) in lists {
        cells(list, |cursor, id| {
            let (data, token) = (id.map(|_| cursor.at), cursor.token()?);
            is_adjacency &= match (id, token.value()) {
                (None, Value::Json(_)) | (Some(_), Value::Text(_)) => false,
                (Some(_), Value::Json(json)) => json.starts_with('{'),
                _ => true,
            };
            let other = document.intern(id.map_or(token.value(), Value::Text)) as u32;
            arcs.push(([node, other], data));
            limits::check_counts(document.node_count(), arcs.len(), 0, 0)
        })?;
    }
    // Any object of lists has this form. In a graph, a good part of what is listed has a list too.
    let inner = arcs.iter().filter(|([node, other], _)| *other < listed && node != other).count();
    if !is_adjacency || inner == 0 || 4 * inner < arcs.len() {
        return Ok(None);
    }
    let all: HashSet<[u32; 2]> = arcs.iter().map(|&(ends, _)| ends).collect();
    document.directed = all.iter().any(|&[node, other]| !all.contains(&[other, node]));
    let directed = document.directed;
    for (ends, data) in arcs.into_iter().filter(|([node, other], _)| directed || node <= other) {
        let (edge, table) = (document.edges.len(), &mut document.edge_attributes);
        document.edges.push(ends);
        if let Some(mut data) = data.map(|at| start.moved_to(at)) {
            if data.peek() == Some(b'{') {
                table.set_members(edge, &mut data)?;
            } else {
                table.set(edge, "weight", data.token()?.value());
            }
        }
        document.check_size()?;
    }
    let kind = if directed { "a directed" } else { "an undirected" };
    document.warn(format!("the object is read as each vertex's neighbours in {kind} graph"));
    Ok(Some(document))
}
