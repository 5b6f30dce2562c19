//! Graphviz's three kinds of label, as plain text.

use crate::document::{Attributes, Document, Element, Value};
use crate::error::{Error, Result};
use crate::{entities, scripts};

/// Replaces an element's label by plain text. A record or an HTML label is kept beside it.
/// The bytes that this adds are taken from `room`.
pub(super) fn interpret(document: &mut Document, element: Element, room: &mut usize) -> Result<()> {
    keep_outer_html(document, element, room)?;
    let Some(label) = document.attribute(element, "label") else { return Ok(()) };
    let is_record =
        document.attribute(element, "shape").is_some_and(|shape| is_record(shape.text()));
    let kept_as = match label {
        Value::Json(_) => Some("html_label"),
        _ => (is_record && label.text() != "\\N").then_some("record_label"),
    };
    let names = names(document, element);
    let longest = names.iter().map(|(_, name)| name.len()).max().unwrap_or(0);
    let size = label
        .text()
        .len()
        .saturating_add(label.text().matches('\\').count().saturating_mul(longest));
    take(room, size)?;
    if kept_as.is_none() && !label.text().contains(['\\', '&']) {
        return Ok(());
    }
    let raw = label.text().to_owned();
    let text = if kept_as == Some("record_label") {
        plain(Value::Text(&record(&raw)), &names)
    } else {
        plain(label, &names)
    };
    let (table, row) = document.table_mut(element);
    if raw == "\\N" {
        table.remove(row, "label")
    } else {
        table.set(row, "label", Value::Text(&text))
    }
    if let Some(name) = kept_as {
        table.set(row, name, Value::Text(&raw));
    } else {
        keep_alignment(table, row, &raw);
    }
    Ok(())
}

/// Takes a cluster's label out of its attributes, as plain text.
pub(super) fn interpret_title(
    table: &mut Attributes,
    group: usize,
    name: &str,
    room: &mut usize,
) -> Result<Option<String>> {
    let Some(label) = table.get(group, "label") else { return Ok(None) };
    take(room, label.text().len() + label.text().matches('\\').count().saturating_mul(name.len()))?;
    let (text, raw) = (plain(label, &[('G', name)]), label.text().to_owned());
    match label {
        Value::Json(_) => table.set(group, "html_label", Value::Text(&raw)),
        _ => keep_alignment(table, group, &raw),
    }
    table.remove(group, "label");
    Ok(Some(text).filter(|text| !text.is_empty()))
}

fn take(room: &mut usize, bytes: usize) -> Result<()> {
    *room = room
        .checked_sub(bytes)
        .ok_or_else(|| Error::new("the labels expand past the limit of 64 times the file"))?;
    Ok(())
}

/// The labels beside an element, each with the name under which it is kept if it is an HTML string.
pub(super) const OUTER_LABELS: [(&str, &str); 3] =
    [("xlabel", "html_xlabel"), ("headlabel", "html_headlabel"), ("taillabel", "html_taillabel")];

fn keep_outer_html(document: &mut Document, element: Element, room: &mut usize) -> Result<()> {
    let (table, row) = document.table_mut(element);
    for (name, copy) in OUTER_LABELS {
        if let Some(Value::Json(markup)) = table.get(row, name) {
            take(room, markup.len())?;
            let markup = markup.to_owned();
            table.set(row, copy, Value::Text(&markup));
        }
    }
    Ok(())
}

/// Sets `label_align` to the last side that a label names, and `label_lines` to a letter for each line if they differ.
fn keep_alignment(table: &mut Attributes, row: usize, label: &str) {
    let (mut letters, mut is_open, mut characters) = (String::new(), false, label.chars());
    while let Some(character) = characters.next() {
        let escape = if character == '\\' { characters.next() } else { None };
        let letter = escape.filter(|&c| "lnr".contains(c)).or((character == '\n').then_some('n'));
        letters.extend(letter);
        is_open = letter.is_none();
    }
    letters.extend(is_open.then_some('n'));
    let Some(last) = letters.chars().rfind(|&letter| letter != 'n') else { return };
    table.set(row, "label_align", Value::Text(if last == 'l' { "left" } else { "right" }));
    if letters.chars().any(|letter| letter != last) {
        table.set(row, "label_lines", Value::Text(&letters));
    }
}

pub(super) fn is_record(shape: &str) -> bool {
    matches!(shape, "record" | "Mrecord")
}

/// What `\G`, `\N`, `\T`, `\H` and `\E` stand for.
fn names(document: &Document, element: Element) -> Vec<(char, &str)> {
    let mut names = vec![('G', document.attribute(Element::Graph, "name").map_or("", Value::text))];
    match element {
        Element::Graph => {}
        Element::Node(node) => names.push(('N', document.id(node).text())),
        Element::Edge(edge) => {
            let [tail, head] = document.edge(edge).map(|node| document.id(node).text());
            names.extend([
                ('T', tail),
                ('H', head),
                ('E', tail),
                ('E', if document.directed { "->" } else { "--" }),
                ('E', head),
            ]);
        }
    }
    names
}

/// The text that Graphviz shows. [`Value::Json`] stands for an HTML string.
fn plain(label: Value, names: &[(char, &str)]) -> String {
    if let Value::Json(markup) = label {
        return html(markup);
    }
    let (mut text, mut characters) = (String::new(), label.text().chars());
    while let Some(character) = characters.next() {
        match if character == '\\' { characters.next() } else { None } {
            None => text.push(character),
            // A break at the very end only aligns the last line.
            Some('n' | 'l' | 'r') if characters.as_str().is_empty() => {}
            Some('n' | 'l' | 'r') => text.push('\n'),
            Some(letter) if names.iter().any(|&(known, _)| known == letter) => {
                text.extend(
                    names.iter().filter(|&&(known, _)| known == letter).map(|&(_, name)| name),
                );
            }
            Some(other) => text.push(other),
        }
    }
    entities::decode(&text).into_owned()
}

/// The fields of a record without their ports, with bars between them. Escapes stay.
fn record(label: &str) -> String {
    let (mut fields, mut in_port, mut characters) = (vec![String::new()], false, label.chars());
    while let Some(character) = characters.next() {
        match (character, fields.last_mut()) {
            ('<' | '>', _) => in_port = character == '<',
            ('|' | '{' | '}', _) => fields.push(String::new()),
            ('\\', Some(field)) if !in_port => {
                field.extend([Some('\\'), characters.next()].into_iter().flatten())
            }
            (_, Some(field)) if !in_port => field.push(character),
            _ => {}
        }
    }
    fields
        .iter()
        .map(|field| field.trim())
        .filter(|field| !field.is_empty())
        .collect::<Vec<_>>()
        .join(" | ")
}

/// The text of an HTML label, with a line for each row of a table.
fn html(markup: &str) -> String {
    let mut pieces = markup.split('<');
    let mut text = pieces.next().unwrap_or_default().replace('\n', " ");
    for (tag, after) in pieces.filter_map(|piece| piece.split_once('>')) {
        let name =
            tag.trim_start_matches('/').split([' ', '/', '\n', '\t']).next().unwrap_or_default();
        let after = after.replace('\n', " ");
        match (name.to_ascii_lowercase().as_str(), tag.starts_with('/')) {
            ("br" | "tr", _) => text.extend(["\n", &after]),
            ("td", _) => text.extend([" ", &after]),
            ("sup", false) => text += &scripts::raised(&entities::decode(&after)),
            ("sub", false) => text += &scripts::lowered(&entities::decode(&after)),
            _ => text += &after,
        }
    }
    let lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    entities::decode(&lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n"))
        .into_owned()
}

/// The label that makes Graphviz show `text` as it is. `sides` has `l`, `n` or `r` for each line, over and over.
pub(crate) fn escaped(text: &str, in_record: bool, sides: &str) -> String {
    let has_entity = entities::decode(text) != text;
    let mut sides = sides.chars().filter(|&side| "lnr".contains(side)).cycle();
    let mut label = String::new();
    for character in text.chars() {
        match character {
            '\\' => label.push_str("\\\\"),
            '\n' => label.extend(['\\', sides.next().unwrap_or('n')]),
            '&' if has_entity => label.push_str("&amp;"),
            '{' | '}' | '|' | '<' | '>' if in_record => label.extend(['\\', character]),
            _ => label.push(character),
        }
    }
    let side = sides.next().unwrap_or('n');
    if text.ends_with('\n') || side != 'n' {
        label.extend(['\\', side]);
    }
    label
}
