//! Small text formats with a statement on each line. They are read, never written.

pub(crate) mod adjacency;
pub(crate) mod arrows;
pub(crate) mod dimacs;
pub(crate) mod lgl;
pub(crate) mod metis;
pub(crate) mod pajek;
pub(crate) mod sif;
pub(crate) mod tgf;

use std::borrow::Cow;

use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, quoted};
use crate::lines::lines;
use crate::number::{self, Decimal};

/// Notes about single lines stop here.
pub(crate) const MOST_NOTES: usize = 8;

/// Gives each line to `read`, places its error on that line, and keeps the graph within the limits.
fn read_lines<'a>(
    text: &'a str,
    document: &mut Document,
    mut read: impl FnMut(&mut Document, &'a str) -> Result<()>,
) -> Result<()> {
    lines(text).try_for_each(|(offset, line)| {
        let result = read(document, line).and_then(|()| document.check_size());
        result.map_err(|error| error.or_at(offset))
    })
}

/// The vertex with this name, which is added if it is new.
fn vertex(document: &mut Document, name: &str) -> Result<usize> {
    let node = document.intern(Value::Text(name));
    document.check_size().map(|()| node)
}

/// The vertex that a number from 1 stands for.
fn numbered_vertex(document: &Document, word: Option<&str>) -> Result<usize> {
    let (word, count) = (word.unwrap_or_default(), document.node_count());
    let number = word.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
    number
        .map(|number| number - 1)
        .ok_or_else(|| Error::new(format!("{} is not a vertex from 1 to {count}", quoted(word))))
}

/// Sets an attribute to a number, however that is spelled.
pub(crate) fn set_number(
    document: &mut Document,
    element: Element,
    name: &str,
    word: &str,
) -> Result<()> {
    let digits =
        respelled(word).ok_or_else(|| Error::new(format!("{} is not a number", quoted(word))))?;
    document.set_attribute(element, name, Value::Number(&digits));
    Ok(())
}

/// A finite number, as JSON spells it.
fn respelled(word: &str) -> Option<Cow<'_, str>> {
    if number::is_number(word) {
        return Some(word.into());
    }
    number::lenient(word).filter(|value| value.is_finite()).map(|v| Decimal(v).to_string().into())
}

/// Whether each arc has a twin that runs the other way and has the same data.
pub(crate) fn is_symmetric<T: Ord + Copy>(arcs: &[([u32; 2], T)]) -> bool {
    let sorted = |forward: bool| {
        let half = arcs.iter().filter(|([u, v], _)| u != v && (u < v) == forward);
        let mut half: Vec<_> = half.map(|&([u, v], data)| ([u.min(v), u.max(v)], data)).collect();
        half.sort_unstable();
        half
    };
    sorted(true) == sorted(false)
}
