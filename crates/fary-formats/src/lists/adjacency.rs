//! Adjacency lists: a vertex and its neighbours on each line, as `a: b, c` or NetworkX's `a b c`.

use std::collections::HashSet;

use super::{is_symmetric, vertex};
use crate::document::Document;
use crate::error::{Error, Result};
use crate::limits;
use crate::lines::{SAMPLE_LINES, is_blank, is_numeric, pieces, statements, unquoted};

/// How the lines of a list are split.
#[derive(Clone, Copy)]
struct Syntax {
    has_colons: bool,
    /// What stands between neighbours, if names may hold spaces.
    delimiter: Option<char>,
}

impl Syntax {
    fn of(text: &str) -> Self {
        let sample = || rows(text).take(SAMPLE_LINES).map(|(_, line)| line);
        let with_colon = sample().filter(|line| split_at_colon(line).is_some()).count();
        let has_colons = 2 * with_colon > sample().count();
        let neighbours = |line| split_at_colon(line).filter(|_| has_colons).map_or(line, |h| h.1);
        let has_long_names = || {
            let head = |line| split_at_colon(line).is_some_and(|(head, _)| head.contains(' '));
            has_colons && sample().any(head)
        };
        let found = |&c: &char| sample().any(|line| neighbours(line).contains(c));
        let delimiter = [',', ';', '\t'].into_iter().find(found);
        Self { has_colons, delimiter: delimiter.or_else(|| has_long_names().then_some(',')) }
    }

    /// A line's vertex, then its neighbours.
    fn names(self, line: &str) -> impl Iterator<Item = &str> + Clone {
        let split = split_at_colon(line).filter(|_| self.has_colons);
        let (head, rest) = split.map_or((None, line), |(head, rest)| (Some(unquoted(head)), rest));
        let rest = rest.split_once(" #").map_or(rest, |(rest, _)| rest).trim_matches(is_blank);
        let rest = rest.trim_end_matches([',', ';']);
        let inside = |(open, close)| rest.strip_prefix(open)?.strip_suffix(close);
        let rest =
            [('[', ']'), ('{', '}'), ('(', ')')].into_iter().find_map(inside).unwrap_or(rest);
        head.into_iter()
            .chain(pieces(rest, move |c| self.delimiter.map_or(is_blank(c), |d| c == d)))
    }
}

/// The lines, without the braces of a dictionary round them.
fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    statements(text).filter(|(_, line)| !(*line == "}" || line.ends_with('{')))
}

/// A colon inside a name, as in `GO:0005` or a URL, has no space after it.
fn split_at_colon(line: &str) -> Option<(&str, &str)> {
    let spaced = line.split_once(": ").or_else(|| line.split_once(":\t"));
    let tight = || {
        let (head, rest) = line.split_once(':')?;
        (rest.is_empty() || (!head.contains([' ', '\t', ',']) && !rest.contains([':', '/'])))
            .then_some((head, rest))
    };
    let (head, rest) = spaced.or_else(tight)?;
    Some((head.trim_end_matches(is_blank), rest)).filter(|_| !head.is_empty())
}

/// Whether each vertex has one line, and the further fields of a line are vertices too, not an edge's attributes.
pub(crate) fn is_shown(text: &str) -> bool {
    let syntax = Syntax::of(text);
    let lists = || rows(text).map(|(_, line)| syntax.names(line));
    let is_wide = |list| Iterator::count(Iterator::take(list, 3)) == 3;
    if !syntax.has_colons && !lists().take(10 * SAMPLE_LINES).any(is_wide) {
        return false;
    }
    let mut heads = HashSet::new();
    let has_one_line = |head| heads.insert(head) && heads.len() <= limits::VERTICES;
    if !lists().filter_map(|mut list| list.next()).all(has_one_line) {
        return false;
    }
    let most_names = 100 * SAMPLE_LINES;
    let sample: Vec<Vec<&str>> =
        lists().take(SAMPLE_LINES).map(|list| list.take(most_names).collect()).collect();
    let from = |column| sample.iter().flat_map(move |list| list.iter().skip(column).copied());
    let share_of_heads = |column| {
        let (known, all) =
            (from(column).filter(|n| heads.contains(n)).count(), from(column).count());
        known as f64 / all.max(1) as f64
    };
    if syntax.has_colons {
        let widths = || sample.iter().map(Vec::len);
        let is_brief = widths().sum::<usize>() <= 5 * sample.len() || syntax.delimiter.is_some();
        let is_name = |name: &str| !name.contains(['=', ':', '$']) && name.split(' ').count() <= 5;
        // Where only vertices with neighbours have a line, the neighbours recur or are mere letters.
        let distinct = from(1).collect::<HashSet<_>>().len();
        let is_spaced = rows(text).take(SAMPLE_LINES).any(|(_, line)| line.contains(": "));
        let are_members = is_brief
            && is_spaced
            && widths().any(|width| width > 2)
            && (4 * distinct <= 3 * from(1).count() || from(0).all(|name| name.len() == 1));
        let least = if is_brief { 0.2 } else { 0.5 };
        return from(0).all(is_name) && (are_members || share_of_heads(1) >= least);
    }
    let is_set =
        |list: &Vec<&str>| list.iter().skip(1).collect::<HashSet<_>>().len() + 1 == list.len();
    if !sample.iter().all(is_set) {
        return false;
    }
    let widths: HashSet<usize> = sample.iter().map(Vec::len).filter(|&width| width > 1).collect();
    let is_ragged = widths.len() > 2 || (widths.len() == 2 && widths.iter().any(|&w| w > 3));
    if share_of_heads(1) < 1.0 {
        let has_fractions = from(2).any(|name| is_numeric(name) && name.contains('.'));
        let are_words = !from(2).any(is_numeric);
        let least = if are_words { 0.3 } else { 0.5 };
        return (is_ragged || (are_words && widths.len() == 2))
            && !has_fractions
            && share_of_heads(2) >= least;
    }
    // NetworkX names each edge once, so the last vertex has a line to itself.
    let last = lists().last().map(|list| list.take(2).collect::<Vec<_>>()).unwrap_or_default();
    let ends_with_a_neighbour =
        || last.len() == 1 && lists().any(|list| list.skip(1).any(|name| name == last[0]));
    is_ragged
        || !from(2).any(is_numeric) && widths.len() == 2
        || ends_with_a_neighbour()
        || read_arcs(text, syntax).is_ok_and(|(_, arcs)| is_symmetric(&arcs))
}

pub(crate) fn has_colons(text: &str) -> bool {
    Syntax::of(text).has_colons
}

type Arcs = Vec<([u32; 2], ())>;

fn read_arcs(text: &str, syntax: Syntax) -> Result<(Document, Arcs)> {
    let (mut document, mut arcs) = (Document::new(), Vec::new());
    for (offset, line) in rows(text) {
        let mut read_line = || {
            if syntax.has_colons && split_at_colon(line).is_none() && line.contains([' ', ',']) {
                return Err(Error::new("this line has no colon, unlike the others"));
            }
            let mut names = syntax.names(line);
            let Some(head) = names.next() else { return Ok(()) };
            let source = vertex(&mut document, head)?;
            for name in names {
                if name.starts_with(['(', '{', '[']) && !name.ends_with([')', '}', ']']) {
                    return Err(Error::new("an adjacency list holds names only, not weights"));
                }
                arcs.push(([source as u32, vertex(&mut document, name)? as u32], ()));
                limits::check_counts(0, arcs.len(), 0, 0)?;
            }
            Ok(())
        };
        read_line().map_err(|error| error.or_at(offset))?;
    }
    Ok((document, arcs))
}

/// Lists that name each edge from both ends give it once.
pub(crate) fn read(text: &str) -> Result<Document> {
    let syntax = Syntax::of(text);
    let (mut document, mut arcs) = read_arcs(text, syntax)?;
    if document.node_count() == 0 {
        return Err(Error::new("the input holds no graph"));
    }
    if is_symmetric(&arcs) {
        arcs.retain(|([u, v], ())| u <= v);
    } else {
        let mut sorted: Vec<[u32; 2]> = arcs.iter().map(|&(ends, ())| ends).collect();
        sorted.sort_unstable();
        let has_twin = |&[u, v]: &[u32; 2]| u != v && sorted.binary_search(&[v, u]).is_ok();
        document.directed = syntax.has_colons || sorted.iter().any(has_twin);
    }
    for ([source, target], ()) in arcs {
        document.add_edge(source as usize, target as usize);
    }
    Ok(document)
}
