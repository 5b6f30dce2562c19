//! Pieces of XML text.

use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};

use crate::document::Document;
use crate::out::Out;

/// The attributes `source` and `target` of an edge.
pub(crate) fn edge_ends(document: &Document, edge: usize) -> String {
    let [source, target] = document.edge(edge).map(|node| Escaped(document.id(node).text()));
    format!("source=\"{source}\" target=\"{target}\"")
}

/// Writes `children` at an element's [tail](super::Xml::tail). Returns whether there were any.
pub(crate) fn append(
    children: &str,
    prefix: &str,
    name: &str,
    empty: bool,
    out: &mut Out,
) -> io::Result<bool> {
    match children {
        "" => return Ok(false),
        _ if empty => write!(out, ">{children}</{prefix}{name}>")?,
        _ => out.write_all(children.as_bytes())?,
    }
    Ok(true)
}

/// Whether XML has no way to hold the character.
pub(crate) fn is_forbidden(character: char) -> bool {
    matches!(character, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// Displays text so that it can stand in an element or in a quoted attribute.
pub(crate) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self
            .0
            .bytes()
            .all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'&' | b'<' | b'>' | b'"'))
        {
            return f.write_str(self.0);
        }
        self.0.chars().try_for_each(|character| match character {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(character)),
            // Control characters have pictures, so two names that differ in one stay apart.
            '\0'..='\x1f' => {
                f.write_char(char::from_u32(0x2400 + u32::from(character)).unwrap_or('\u{fffd}'))
            }
            _ if is_forbidden(character) => f.write_char('\u{fffd}'),
            _ => f.write_char(character),
        })
    }
}
