//! One set of keys for graphs that were written apart.

use std::io::{self, Write};

use foldhash::HashMap;

use crate::document::Type;

const DATA: &str = "<data key=\"";

#[derive(Debug, Default)]
pub(crate) struct SharedKeys {
    /// Each key's `for` and `attr.name` as they stand in its tag, and its type.
    keys: Vec<(String, Type)>,
    numbers: HashMap<String, usize>,
}

impl SharedKeys {
    /// Takes the keys off the front of a graph of a collection, and writes the rest with the shared ids.
    pub fn absorb(&mut self, mut text: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut own = HashMap::default();
        while let Some((id, subject, kind, rest)) = leading_key(text) {
            let number = *self.numbers.entry(subject.to_owned()).or_insert(self.keys.len());
            match self.keys.get_mut(number) {
                Some((_, shared)) => *shared = shared.widened(kind),
                None => self.keys.push((subject.to_owned(), kind)),
            }
            own.insert(id, number);
            text = rest;
        }
        // In the graph's own text, `<` and `"` are escaped.
        let mut pieces = text.split(DATA);
        out.write_all(pieces.next().unwrap_or_default().as_bytes())?;
        pieces.try_for_each(|piece| {
            match piece.split_once('"').and_then(|(id, rest)| Some((own.get(id)?, rest))) {
                Some((number, rest)) => write!(out, "{DATA}d{number}\"{rest}"),
                None => write!(out, "{DATA}{piece}"),
            }
        })
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.keys.iter().enumerate().try_for_each(|(number, (subject, kind))| {
            writeln!(out, "  <key id=\"d{number}\" {subject} attr.type=\"{}\"/>", kind.name())
        })
    }
}

fn leading_key(text: &str) -> Option<(&str, &str, Type, &str)> {
    let (id, rest) = text.strip_prefix("  <key id=\"")?.split_once("\" ")?;
    let (subject, rest) = rest.split_once(" attr.type=\"")?;
    let (kind, rest) = rest.split_once("\"/>\n")?;
    Some((id, subject, Type::named(kind), rest))
}
