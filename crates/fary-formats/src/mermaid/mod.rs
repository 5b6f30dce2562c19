//! Mermaid's flowcharts. Looks get Graphviz's names.

mod chart;
mod cursor;
mod front_matter;
mod label;
mod link;
mod look;
mod parser;
mod shape;

use std::ops::Range;

use self::cursor::Cursor;
use crate::Document;
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lines::{lines, offset_in};

const OTHER_DIAGRAMS: &str = "sequenceDiagram classDiagram classDiagram-v2 stateDiagram stateDiagram-v2 erDiagram \
    journey gantt pie quadrantChart requirementDiagram gitGraph C4Context C4Container C4Component C4Dynamic \
    C4Deployment mindmap timeline zenuml sankey xychart block packet kanban architecture radar treemap";

/// What the first word of a diagram says.
enum Kind<'a> {
    Flowchart,
    Other(&'a str),
}

/// `None` if the text does not start like a diagram. `graph` starts DOT and GML too, and any word an edge list.
fn kind(text: &str) -> Option<Kind<'_>> {
    let mut cursor = Cursor::new(text, 0);
    cursor.preamble();
    let word = cursor.take_while(|c| c.is_alphanumeric() || c == '-');
    let rest = cursor.line().split([';', '%']).next().unwrap_or_default().trim();
    let next = rest.split_whitespace().next().unwrap_or_default();
    let below = cursor.rest().trim_start();
    let is_bracketed =
        below.strip_prefix(next).unwrap_or(below).trim_start().starts_with(['{', '[']);
    let has_links = || ["--", "==", "-."].iter().any(|link| below.contains(link));
    match word {
        "flowchart" | "flowchart-elk" | "graph" if is_bracketed => None,
        "flowchart" | "flowchart-elk" | "graph" if chart::direction(next).is_some() => {
            Some(Kind::Flowchart)
        }
        "flowchart" | "flowchart-elk" => {
            (rest.is_empty() || has_links()).then_some(Kind::Flowchart)
        }
        "graph" => {
            let after_name = below.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
            let is_dot = after_name.starts_with(['/', '#', '"'])
                || after_name.starts_with(char::is_whitespace)
                    && after_name.trim_start().starts_with('{');
            (rest.is_empty() && !is_dot && has_links()).then_some(Kind::Flowchart)
        }
        // A slip in the first word, which the parser then points to.
        _ if rest == next
            && chart::direction(next).is_some()
            && is_misspelt(word)
            && has_links() =>
        {
            Some(Kind::Flowchart)
        }
        _ => {
            let name = word.strip_suffix("-beta").unwrap_or(word);
            let is_coined = name != word || name.contains(char::is_uppercase);
            let stands_alone =
                rest.is_empty() || (name == "pie" && matches!(next, "title" | "showData"));
            let is_known = OTHER_DIAGRAMS.split(' ').any(|known| known == name);
            (is_known && (is_coined || stands_alone)).then_some(Kind::Other(word))
        }
    }
}

fn is_misspelt(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    ["flow", "flw", "gra", "grp"].iter().any(|start| word.starts_with(start))
        || word.ends_with("chart")
}

fn refusal(name: &str) -> Error {
    let is_graph =
        ["stateDiagram", "classDiagram", "erDiagram"].iter().any(|own| name.starts_with(own));
    let advice = match is_graph {
        true => {
            ". Mermaid itself draws it with fary's layout through the plug-in fary/mermaid, in the npm package"
        }
        false => "",
    };
    Error::new(format!(
        "the input is a Mermaid {name}; of Mermaid's diagrams fary reads only flowcharts{advice}"
    ))
}

/// Whether the text is a flowchart, or Markdown with Mermaid in it.
///
/// # Errors
/// If it is another of Mermaid's diagrams.
pub(crate) fn is_shown(head: &str) -> Result<bool> {
    let is_other_format =
        ["{", "\"", "<?xml", "graph", "digraph"].iter().any(|start| head.starts_with(start));
    match kind(head) {
        Some(Kind::Flowchart) => Ok(true),
        Some(Kind::Other(name)) => Err(refusal(name)),
        None => Ok(!is_other_format && blocks(head).next().is_some()),
    }
}

/// The code blocks of Markdown that hold a diagram, each with the end of its closing fence.
fn blocks(text: &str) -> impl Iterator<Item = (Range<usize>, usize)> {
    let fence = |line: &str| ["```", "~~~", ":::"].into_iter().find(|mark| line.starts_with(mark));
    let mut lines = lines(text);
    std::iter::from_fn(move || {
        loop {
            let (start, line, mark) =
                lines.find_map(|(at, line)| Some((at, line, fence(line)?)))?;
            let info = line.trim_start_matches(['`', '~', ':', ' ', '{', '.']);
            let code = info
                .get(..7)
                .filter(|word| word.eq_ignore_ascii_case("mermaid"))
                .map(|_| &info[7..]);
            if let Some(code) = code.and_then(|code| code.strip_suffix(mark)) {
                let from = offset_in(text, code);
                return Some((from..from + code.len(), start + line.len()));
            }
            if mark == ":::" && code.is_none() {
                continue;
            }
            let opening = &line[..line.len() - line.trim_start_matches(|c| mark.contains(c)).len()];
            let is_closing = |(_, line): &(usize, &str)| {
                line.starts_with(opening) && line.chars().all(|c| mark.contains(c))
            };
            let (close, closing) = lines.find(is_closing).unwrap_or((text.len(), ""));
            let inside = start + line.len()..close;
            if code.is_some()
                || (matches!(info, "" | "text" | "mmd") && kind(&text[inside.clone()]).is_some())
            {
                return Some((inside, close + closing.len()));
            }
        }
    })
}

/// One flowchart, or each one in a Markdown file.
#[derive(Default)]
pub(crate) struct Charts {
    is_started: bool,
    has_other_diagrams: bool,
    /// The length of the text that the last chart took.
    length: usize,
}

impl Grammar for Charts {
    fn parse(&mut self, text: &str, is_last: bool) -> Result<Option<(Document, usize)>> {
        if !is_last {
            return Err(Error::incomplete());
        }
        let is_first = !std::mem::replace(&mut self.is_started, true);
        self.length = text.len();
        if is_first && (kind(text).is_some() || blocks(text).next().is_none()) {
            return parser::read(text, 0).map(|document| Some((document, text.len())));
        }
        let is_flowchart = |(inside, _): &(Range<usize>, usize)| {
            !matches!(kind(&text[inside.clone()]), Some(Kind::Other(_)))
        };
        let first = || is_first.then(|| blocks(text).next()).flatten();
        let Some((inside, end)) = blocks(text).find(is_flowchart).or_else(first) else {
            return Ok(None);
        };
        self.length = end;
        let mut document = parser::read(&text[..inside.end], inside.start)?;
        self.has_other_diagrams |= is_first && !blocks(text).all(|block| is_flowchart(&block));
        if self.has_other_diagrams {
            document.warn(
                "skipped the Mermaid diagrams that are not flowcharts; --graph does not count them",
            );
        }
        Ok(Some((document, end)))
    }

    fn may_end(&self, _: &str) -> bool {
        false
    }

    fn resume(&mut self, _: &str) -> Option<usize> {
        Some(self.length)
    }
}
