//! Cytoscape's simple interaction format: a source, a kind of interaction, and one target or more.

use super::{read_lines, vertex};
use crate::document::{Document, Value};
use crate::error::{Error, Result};
use crate::lines::{SAMPLE_LINES, pieces, statements};

/// The kinds that Cytoscape's manual lists, and its default.
const INTERACTIONS: [&str; 9] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with"];

pub(crate) fn is_shown(text: &str) -> bool {
    let has_tabs = has_tabs(text);
    let rows = statements(text).take(SAMPLE_LINES).map(|(_, line)| fields(line, has_tabs));
    let mut edges = rows.filter_map(|mut row| Some((row.nth(1)?, row.next()))).peekable();
    edges.peek().is_some()
        && edges.all(|(kind, target)| {
            INTERACTIONS.contains(&kind) && target.is_some_and(|name| !name.contains("0."))
        })
}

/// In a file with tabs, names may hold spaces.
fn has_tabs(text: &str) -> bool {
    statements(text).take(SAMPLE_LINES).any(|(_, line)| line.contains('\t'))
}

fn fields(line: &str, has_tabs: bool) -> impl Iterator<Item = &str> {
    pieces(line, move |c| c == '\t' || (!has_tabs && c.is_whitespace()))
}

pub(crate) fn read(text: &str) -> Result<Document> {
    let (mut document, has_tabs) = (Document::new(), has_tabs(text));
    read_lines(text, &mut document, |document, line| {
        let mut fields = fields(line, has_tabs).peekable();
        let Some(source) = fields.next().filter(|_| !line.starts_with("# ")) else { return Ok(()) };
        let source = vertex(document, source)?;
        let Some(kind) = fields.next() else { return Ok(()) };
        if fields.peek().is_none() {
            let cause = "SIF has a source, a kind of interaction and a target on each line";
            return Err(Error::new(format!("{cause}; for pairs of names give --from edgelist")));
        }
        let attributes = &mut document.edge_attributes;
        let shared =
            attributes.extended(Default::default(), "interaction", Some(Value::Text(kind)));
        for name in fields {
            let target = vertex(document, name)?;
            let edge = document.add_edge(source, target);
            document.edge_attributes.set_list(edge, shared);
        }
        Ok(())
    })?;
    Ok(document)
}
