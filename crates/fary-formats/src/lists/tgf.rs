//! The Trivial Graph Format: vertices with labels, a line `#`, then edges with labels.

use std::collections::HashSet;

use super::read_lines;
use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, quoted};
use crate::lines::{SAMPLE_LINES, lines, unquoted};

/// An edge list may hold an empty comment too, so the edges below it must join the ids above it.
pub(crate) fn is_shown(text: &str) -> bool {
    let first = |line| first_word(line).0;
    let is_comment = |line: &str| line.starts_with(['#', '%']);
    let Some(mark) = memchr::memchr(b'#', text.as_bytes()) else { return false };
    let mut below = lines(&text[mark..]).map(|(_, line)| line);
    let mut ids = HashSet::new();
    text[..mark].trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
        && below.next() == Some("#")
        && lines(&text[..mark]).all(|(_, line)| !is_comment(line) && ids.insert(first(line)))
        && below.clone().next().is_some()
        && below.take(SAMPLE_LINES).all(|line| {
            let (source, rest) = first_word(line);
            ids.contains(source) && ids.contains(first(rest))
        })
}

fn first_word(line: &str) -> (&str, &str) {
    let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    (word, rest.trim_start())
}

pub(crate) fn read(text: &str) -> Result<Document> {
    let (mut document, mut in_edges) = (Document::new(), false);
    document.directed = true;
    read_lines(text, &mut document, |document, line| {
        if line.starts_with('#') {
            in_edges = true;
            return Ok(());
        }
        let (id, rest) = first_word(line);
        let (element, label) = if in_edges {
            let (target, label) = first_word(rest);
            let [source, target] = [id, target].map(|id| {
                let unknown = || format!("an edge names {}, which is not a vertex", quoted(id));
                document.find(id).ok_or_else(|| Error::new(unknown()))
            });
            (Element::Edge(document.add_edge(source?, target?)), label)
        } else {
            (Element::Node(document.add_node(Value::Text(id))?), rest)
        };
        if !label.is_empty() {
            document.set_attribute(element, "label", Value::Text(unquoted(label)));
        }
        Ok(())
    })?;
    if !in_edges {
        let cause = "TGF has a line \"#\" between its vertices and its edges";
        return Err(Error::new(format!("{cause}; for an edge list give --from edgelist")));
    }
    Ok(document)
}
