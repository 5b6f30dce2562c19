//! LGL: `# name`, then a neighbour on each line, perhaps with a weight.

use super::{read_lines, set_number, vertex};
use crate::document::{Document, Element};
use crate::error::{Error, Result};
use crate::lines::{SAMPLE_LINES, is_numeric, lines};

/// An edge list with comments looks alike, but its comments name no vertices and its rows have two names.
pub(crate) fn is_shown(text: &str) -> bool {
    let sample: Vec<&str> = lines(text).map(|(_, line)| line).take(10 * SAMPLE_LINES).collect();
    let heads: Vec<&str> = sample.iter().filter_map(|line| head(line)).collect();
    let rows: Option<Vec<_>> =
        sample.iter().filter(|line| head(line).is_none()).map(|line| neighbour(line)).collect();
    let Some(rows) = rows.filter(|_| sample.first().is_some_and(|line| head(line).is_some()))
    else {
        return false;
    };
    let is_plain = |name: &str| !name.contains([',', ';', '|', '>', '#']);
    let has_no_ends = |(name, weight): &(&str, Option<&str>)| {
        weight.is_none_or(|weight| weight.contains('.') && !name.contains('.'))
    };
    !rows.is_empty()
        && rows.iter().all(|(name, _)| is_plain(name))
        && ((heads.len() > 1 && rows.iter().any(|(name, _)| heads.contains(name)))
            || rows.iter().all(has_no_ends))
}

fn head(line: &str) -> Option<&str> {
    let name = line.strip_prefix('#')?.trim_start();
    (!name.is_empty() && !name.contains(char::is_whitespace)).then_some(name)
}

fn neighbour(line: &str) -> Option<(&str, Option<&str>)> {
    let mut words = line.split_whitespace();
    let (name, weight) = (words.next().filter(|name| !name.starts_with('#'))?, words.next());
    (words.next().is_none() && weight.is_none_or(is_numeric)).then_some((name, weight))
}

pub(crate) fn read(text: &str) -> Result<Document> {
    let (mut document, mut source) = (Document::new(), None);
    read_lines(text, &mut document, |document, line| {
        if let Some(name) = head(line) {
            source = Some(vertex(document, name)?);
            return Ok(());
        }
        let (Some(source), Some((name, weight))) = (source, neighbour(line)) else {
            return Err(Error::new("LGL has \"# name\", then a name and a weight on each line"));
        };
        let target = vertex(document, name)?;
        let edge = Element::Edge(document.add_edge(source, target));
        weight.map_or(Ok(()), |weight| set_number(document, edge, "weight", weight))
    })?;
    Ok(document)
}
