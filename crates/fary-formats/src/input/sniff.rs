//! Tells a format from the first bytes of a file. Plain rows of text take a closer look, in `plain`.

use super::foreign;
use crate::document::Cursor;
use crate::error::{Error, Result};
use crate::lists::{dimacs, pajek};
use crate::{Format, mermaid, newick, table};

/// The format that the content shows. Where it shows none, `hint` from the file's name decides.
pub(super) fn sniff(head: &[u8], hint: Option<Format>) -> Result<Format> {
    if head.starts_with(b">>planar_code") {
        return Ok(Format::PlanarCode);
    }
    if head.starts_with(b"PK\x03\x04") {
        return Ok(Format::Xlsx);
    }
    foreign::refuse_binary(head)?;
    if let Some(at) = memchr::memchr(0, head) {
        return match hint {
            None | Some(Format::PlanarCode) if starts_like_planar_code(head) => {
                Ok(Format::PlanarCode)
            }
            Some(Format::PlanarCode) => Ok(Format::PlanarCode),
            _ => Err(Error::at(
                at,
                "a NUL byte stands here, so the input is neither text nor planar_code",
            )
            .located(head, 1)),
        };
    }
    let text = String::from_utf8_lossy(head);
    let text = text.trim_start();
    // fary's own edge lists start so, whatever their names look like.
    if text.lines().next().is_some_and(|line| line.split(' ').take(3).eq(["#", "source", "target"]))
        && matches!(hint, None | Some(Format::EdgeList))
    {
        return Ok(Format::EdgeList);
    }
    if mermaid::is_shown(text)? {
        return Ok(Format::Mermaid);
    }
    let is_markdown = || table::is_markdown(text);
    if hint == Some(Format::Markdown) && is_markdown() {
        return Ok(Format::Markdown);
    }
    let shown = xml(text)?
        .or_else(|| by_keyword(text))
        .or_else(|| by_lines(text, hint))
        .or_else(|| is_dot_without_header(text).then_some(Format::Dot))
        .or_else(|| newick::is_shown(text).then_some(Format::Newick))
        .or_else(|| table::brackets::are_shown(text).then_some(Format::EdgeList))
        .or_else(|| json(text, hint))
        .or_else(|| pajek::is_shown(text).then_some(Format::Pajek))
        .or_else(|| dimacs::is_shown(text).then_some(Format::Dimacs));
    if shown.is_none() {
        foreign::refuse_text(text)?;
    }
    use Format::*;
    Ok(match (shown, hint) {
        (Some(format), _) => format,
        (None, _) if is_markdown() => Markdown,
        (None, Some(hint @ (Csv | Tsv | Matrix | AdjacencyList | Arrows | Sif | Tgf | Lgl))) => {
            hint
        }
        (None, Some(EdgeList | Markdown | Xlsx) | None) if looks_like_broken_dot(text) => Dot,
        (None, Some(EdgeList | Markdown | Xlsx | Dot) | None) if is_dot_without_brace(text) => Dot,
        (None, Some(Markdown | Xlsx)) => EdgeList,
        (None, Some(hint)) if !looks_like_table(text) => hint,
        (None, _) => EdgeList,
    })
}

/// Without its header, planar_code starts with the number of vertices, which no neighbour exceeds.
fn starts_like_planar_code(head: &[u8]) -> bool {
    let order = usize::from(head[0]);
    order > 0
        && head[1..]
            .split(|&byte| byte == 0)
            .take(order)
            .all(|list| !list.is_empty() && list.iter().all(|&v| v <= head[0]))
}

fn xml(text: &str) -> Result<Option<Format>> {
    if !text.starts_with('<') {
        return Ok(None);
    }
    let tags = text
        .split('<')
        .filter_map(|tag| tag.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next());
    let root =
        tags.map(|name| name.rsplit(':').next().unwrap_or(name)).find_map(|name| match name {
            "graphml" => Some(Format::GraphMl),
            "gexf" => Some(Format::Gexf),
            _ => None,
        });
    let lower = text.chars().take(9).collect::<String>().to_ascii_lowercase();
    if root.is_none()
        && ["<?xml", "<!doctype", "<html", "<svg"].iter().any(|start| lower.starts_with(start))
    {
        return Err(Error::new("the input is XML or HTML, but neither GraphML nor GEXF"));
    }
    Ok(root)
}

/// DOT, GML and Matrix Market show in their first words.
fn by_keyword(text: &str) -> Option<Format> {
    if text.get(..14).is_some_and(|start| start.eq_ignore_ascii_case("%%MatrixMarket")) {
        return Some(Format::MatrixMarket);
    }
    let (word, rest) = first_word(text);
    let (word, rest) =
        if word.eq_ignore_ascii_case("strict") { first_word(rest) } else { (word, rest) };
    if ["graph", "digraph"].iter().any(|keyword| keyword.eq_ignore_ascii_case(word)) {
        let after_name = match rest.strip_prefix('"') {
            Some(name) => name.find('{').map_or("", |brace| &name[brace..]),
            None => first_word(rest).1,
        };
        if after_name.starts_with('{') {
            return Some(Format::Dot);
        }
    }
    // GML may have a few pairs such as `Creator "yFiles"` before its graph.
    let starts = text.match_indices("graph").map(|(at, _)| at).take(20);
    let mut starts = starts.filter(|&at| at == 0 || text[..at].ends_with(char::is_whitespace));
    let is_gml =
        !word.is_empty() && starts.any(|at| skip_comments(&text[at + 5..]).starts_with('['));
    (is_gml && !text.split('[').next().unwrap_or_default().contains('{')).then_some(Format::Gml)
}

/// The first word, and what follows it, without comments.
fn first_word(text: &str) -> (&str, &str) {
    let text = skip_comments(text);
    let end = text
        .find(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && !"_.-".contains(c))
        .unwrap_or(text.len());
    (&text[..end], skip_comments(&text[end..]))
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = if text.starts_with('#') || text.starts_with("//") {
            text.split_once(['\n', '\r']).map_or("", |(_, rest)| rest)
        } else if let Some(comment) = text.strip_prefix("/*") {
            comment.split_once("*/").map_or("", |(_, rest)| rest)
        } else {
            return text;
        };
    }
}

/// The formats with a graph on each line. Most of the first lines must fit, so that one bad graph does not hide them.
fn by_lines(text: &str, hint: Option<Format>) -> Option<Format> {
    let lines: Vec<&str> =
        text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).take(9).collect();
    let most = |fits: &dyn Fn(&str) -> bool| {
        let fitting = lines.iter().filter(|line| fits(line)).count();
        2 * fitting > lines.len()
            || (lines.len() == 2 && fits(lines[0]) && !lines[1].contains([' ', '\t', ',']))
    };
    let is_code = |line: &str| line.bytes().all(|byte| (63..=126).contains(&byte));
    let is_plantri = |line: &str| {
        line.split_once(' ').is_some_and(|(order, lists)| {
            order.parse() == Ok(lists.split(',').count())
                && lists.contains(',')
                && lists.bytes().all(|b| b == b',' || b >= b'a')
        })
    };
    // `[[[[` and `a|b` are in graph6's alphabet too, so the length must fit the order.
    let is_graph6 = |line: &str| {
        let order = line.bytes().next().map_or(0, |byte| usize::from(byte.saturating_sub(63)));
        is_code(line)
            && (order == 63 || line.len() == 1 + (order * order.saturating_sub(1) / 2).div_ceil(6))
    };
    if text.starts_with(">>sparse6<<")
        || most(&|line| line.strip_prefix([':', ';']).is_some_and(is_code))
    {
        Some(Format::Sparse6)
    } else if text.starts_with(">>graph6<<") || text.starts_with(">>digraph6<<") {
        Some(Format::Graph6)
    } else if most(&|line| is_graph6(line) || line.strip_prefix('&').is_some_and(is_code)) {
        Some(Format::Graph6).filter(|_| hint != Some(Format::Json) || !text.starts_with(['[', '{']))
    } else {
        most(&is_plantri).then_some(Format::PlantriAscii)
    }
}

fn json(text: &str, hint: Option<Format>) -> Option<Format> {
    let inside = skip_comments(text).strip_prefix(['{', '['])?.trim_start();
    // A log's `[INFO] …`, or a section of an INI file.
    let is_tag = |line: &str| line.contains("] ") || line.trim_end().ends_with(']');
    if !inside.is_empty()
        && !inside.starts_with(['"', '{', '[', '}', ']', '/', '\''])
        && (looks_like_table(text)
            || hint != Some(Format::Json)
                && text.lines().next().is_some_and(is_tag)
                && !inside.starts_with(|c: char| c.is_ascii_digit() && !inside.contains(':')))
    {
        return None;
    }
    let is_graph = |line: &&str| {
        line.starts_with('{')
            && ["\"nodes\"", "\"edges\"", "\"links\""].iter().any(|key| line.contains(key))
    };
    let is_whole = |line: &str| {
        let mut cursor = Cursor::new(line, 0);
        cursor.skip().is_ok() && cursor.peek().is_none()
    };
    let several = text.lines().skip(1).take(3).any(|line| is_graph(&line) && is_whole(line));
    let pretty = text.lines().next().is_some_and(|line| line.trim().len() == 1);
    let by_line = text.starts_with('{') && !pretty && (several || hint == Some(Format::JsonLines));
    Some(if by_line && !crate::json::is_edge_record(text) {
        Format::JsonLines
    } else {
        Format::Json
    })
}

/// DOT's reader says what is missing.
fn looks_like_broken_dot(text: &str) -> bool {
    let line = skip_comments(text).lines().next().unwrap_or_default().trim_end();
    let word = first_word(line).0.to_ascii_lowercase();
    line.split_once('{').is_some_and(|(head, _)| !head.contains('='))
        && (word.contains("grap") || word == "strict")
}

/// A first line such as `digraph G`, which no brace follows. In a list of edges, `graph` is a name.
fn is_dot_without_brace(text: &str) -> bool {
    let text = skip_comments(text);
    let (line, below) = text.split_once(['\n', '\r']).unwrap_or((text, ""));
    let mut words = line.split_whitespace().skip_while(|word| word.eq_ignore_ascii_case("strict"));
    // `Graph 1` is rather the heading of a list.
    let is_keyword = |word: &str| word == "graph" || word.eq_ignore_ascii_case("digraph");
    let has_statements = has_dot_edge(below) || below.lines().any(|line| line.trim() == "}");
    let stands_alone = below.trim().is_empty() && line.starts_with("digraph");
    // `graph = {` starts a dictionary.
    let is_header = words.next().is_some_and(is_keyword) && !line.contains(['=', '{']);
    is_header && !has_dot_edge(line) && (has_statements || stands_alone)
}

/// A brace, and then an edge where JSON would have a key.
fn is_dot_without_header(text: &str) -> bool {
    let inside = skip_comments(text).strip_prefix('{').map_or("", skip_comments);
    let first = inside.split(['\n', '\r', '[', '}']).next().unwrap_or_default();
    has_dot_edge(first) && !first.contains([':', ','])
}

fn has_dot_edge(text: &str) -> bool {
    text.contains("->") || text.contains("--")
}

/// Whether every line is a few plain fields, so that an extension such as `.dot` must be wrong.
fn looks_like_table(text: &str) -> bool {
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with(['#', '%']))
        .take(20)
        .peekable();
    let is_row = |line: &str| {
        line.contains([' ', '\t', ',', ';']) && !line.contains(['{', '}', '[', ']', '<', '>', '='])
    };
    lines.peek().is_some() && lines.clone().count() > 1 && lines.all(is_row)
}
