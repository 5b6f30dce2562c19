//! Looks at the graph that a table gave for signs that it was meant otherwise.

use super::ends::is_moment;
use super::footer::{is_summary, word_count};
use super::header::is_missing;
use super::layout::{describe, ends_note};
use super::{Dialect, Role};
use crate::document::{Document, Element};
use crate::error::quoted;
use crate::number::is_number;

/// The integer in a name such as `2.0`.
#[inline]
pub(super) fn whole(name: &str) -> Option<&str> {
    name.strip_suffix(".0").filter(|whole| is_number(whole) && !whole.contains(['.', 'e', 'E']))
}

/// pandas turns a column of integers into floats if it has a gap. Beside `1.1`, `1.0` is a name of its own.
pub(super) fn has_floats_for_integers(document: &Document) -> bool {
    let is_integer = |id: &str| is_number(id) && !id.contains(['.', 'e', 'E']);
    document.id_texts().any(|id| whole(id).is_some_and(|whole| document.find(whole).is_some()))
        && document.id_texts().all(|id| is_integer(id) || whole(id).is_some() || is_missing(id))
}

/// A header with unknown names looks like an edge whose ends are in no other edge.
pub(super) fn unknown_header(document: &Document, dialect: &Dialect) -> Option<String> {
    if dialect.has_header || document.edge_count() < 3 {
        return None;
    }
    let first = document.edge(0);
    let names = first.map(|node| document.id(node).text());
    let is_matching =
        document.node_count() == 2 * document.edge_count() && dialect.delimiter == super::SPACES;
    let is_alone = || !document.edges().skip(1).flatten().any(|node| first.contains(&node));
    (!names.iter().any(|name| is_number(name)) && !is_matching && is_alone()).then(|| {
        let [source, target] = names.map(quoted);
        format!("the first row, {source} to {target}, is read as an edge; if it is a header, give --header yes")
    })
}

/// Where no source is a target, further columns of names may hold the true ends.
pub(super) fn unsure_ends(document: &Document, dialect: &Dialect) -> Option<String> {
    let others = dialect.columns.iter().filter(|(_, role)| *role == Role::Attribute);
    let others: Vec<&str> =
        others.map(|(name, _)| &**name).filter(|&name| name != "column1").take(16).collect();
    let values = |name| {
        (0..document.edge_count().min(100))
            .filter_map(move |edge| document.attribute(Element::Edge(edge), name))
    };
    let is_text = |name| {
        values(name).any(|value| {
            !is_number(value.text()) && !is_missing(value.text()) && !is_moment(value.text())
        })
    };
    let is_counted = document.edge_count() > 4
        && (0..document.edge_count()).all(|edge| {
            let number = |edge| document.id(document.edge(edge)[0]).text().parse::<usize>().ok();
            number(edge).is_some()
                && number(edge) == number(0).filter(|&first| first < 2).map(|first| first + edge)
        });
    let may_be_index = is_counted
        && others
            .first()
            .is_some_and(|&name| values(name).all(|value| document.find(value.text()).is_some()));
    if !may_be_index {
        if !others.iter().copied().any(is_text) {
            return None;
        }
        let mut is_source = vec![false; document.node_count()];
        document.edges().for_each(|[source, _]| is_source[source] = true);
        if document.edges().any(|[_, target]| is_source[target]) {
            return None;
        }
    }
    let column = |end| {
        let column = dialect.columns.iter().position(|&(_, role)| role == Role::End(end))?;
        Some(describe(dialect.has_header.then_some(&dialect.columns[column].0), column))
    };
    Some(ends_note([column(0)?, column(1)?]))
}

/// `NA` may be Namibia, and a word among numbers a footer.
pub(super) fn odd_vertex(document: &Document) -> Option<String> {
    if let Some(name) = ["NA", "nan", "NaN", "None", "NULL", "null", "#N/A", "N/A"]
        .into_iter()
        .find(|name| document.find(name).is_some())
    {
        return Some(format!(
            "{} is read as a vertex; if it marks a missing value, leave the field empty",
            quoted(name)
        ));
    }
    let last_two = document.node_count().saturating_sub(2)..document.node_count();
    let last = last_two.map(|node| document.id(node).text()).find(|id| !is_number(id))?;
    let are_numbers = document.node_count() > 4
        && document.id_texts().take(document.node_count() - 2).all(is_number);
    are_numbers.then(|| {
        format!(
            "{} in the last rows is read as a vertex, though the others are numbers",
            quoted(last)
        )
    })
}

/// A formula that failed, or the dots that stand for the rows that a printout leaves out.
pub(super) fn spreadsheet_error(document: &Document) -> Option<String> {
    let errors = "#REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #BEZUG! #WERT! #NV \
                  Err:502 Err:508 Err:522";
    let find = |names: &'static str| names.split(' ').find(|name| document.find(name).is_some());
    let (name, meaning) = (find(errors).map(|name| (name, "a spreadsheet's error value")))
        .or_else(|| find("... … ·").map(|name| (name, "the mark of rows that were left out")))?;
    Some(format!("{} is read as a vertex, though it looks like {meaning}", quoted(name)))
}

/// A remark or a total in the last rows gives an edge that touches no other.
pub(super) fn footer_as_edge(document: &Document) -> Option<String> {
    let last = document.edge_count().checked_sub(1).filter(|&last| last > 1)?;
    let [source, target] = document.edge(last);
    // Vertices are numbered as they first appear.
    if source + 2 != document.node_count() || target != source + 1 {
        return None;
    }
    let name = document.id(source).text();
    let is_prose = word_count(name) > 2
        && document.id_texts().take(source).all(|id| word_count(id) + 1 < word_count(name));
    let is_alone = || !document.edges().take(last).flatten().any(|node| node >= source);
    ((is_prose || is_summary(name)) && is_alone())
        .then(|| format!("the last row, which starts with {}, is read as an edge", quoted(name)))
}

/// A second table that follows without a gap gives an edge from `id` or the like, which touches no other.
pub(super) fn header_as_edge(document: &Document) -> Option<String> {
    let names = "id ID Id node Node name Name vertex source Source from From src".split(' ');
    let mut suspects = names.filter_map(|name| document.find(name));
    let edge = suspects.find_map(|source| {
        let mut touching =
            document.edges().filter(|ends| ends.contains(&source) || ends.contains(&(source + 1)));
        touching
            .next()
            .filter(|&ends| ends == [source, source + 1] && source > 0 && touching.next().is_none())
    })?;
    let [source, target] = edge.map(|node| quoted(document.id(node).text()));
    Some(format!(
        "{source} to {target} is read as an edge, though it may be the header of a second table"
    ))
}

/// `//a,b` may be a row that was switched off.
pub(super) fn comment_as_edge(document: &Document) -> Option<String> {
    let is_switched_off = |id: &&str| {
        let bare = ["//", "--", ";"].iter().find_map(|mark| id.strip_prefix(mark));
        bare.is_some_and(|bare| document.find(bare.trim_start()).is_some())
    };
    let name = quoted(document.id_texts().find(is_switched_off)?);
    Some(format!("{name} is read as a vertex; if its line is a comment, start it with \"# \""))
}

/// Any two columns of words would give edges that never meet.
pub(super) fn no_edges_meet(document: &Document) -> Option<String> {
    let is_matching =
        document.edge_count() > 1 && document.node_count() == 2 * document.edge_count();
    (is_matching && !document.id_texts().all(is_number))
        .then(|| "no name recurs, so the rows may not be edges; each is read as one".to_owned())
}
