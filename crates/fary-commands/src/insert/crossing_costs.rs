//! What a document says about crossing its edges: their costs, and which must not be crossed.

use fary::Cost;
use fary_formats::{Document, Element, Value};

use crate::{Failure, given};

/// A value in a message is cut off after this many characters.
const LONGEST_VALUE: usize = 40;

/// An edge's attribute. Graphviz writes an empty string where there is none, and others a null.
fn stated<'a>(document: &'a Document, edge: usize, name: &str) -> Option<Value<'a>> {
    let value = document.attribute(Element::Edge(edge), name)?;
    (!matches!(value, Value::Text("") | Value::Json("null"))).then_some(value)
}

fn refusal(document: &Document, edge: usize, name: &str, value: Value, why: &str) -> Failure {
    let edge = given::edge_name(document, document.edge(edge).into());
    let shown: String = value.text().chars().take(LONGEST_VALUE).collect();
    Failure::new(format!("the edge {edge} has {name:?} = {shown:?}, but {why}"))
}

/// The cost of each edge, parallel ones too: its attribute `name`, or 1.
pub(super) fn costs(document: &Document, name: &str) -> Result<Vec<(usize, usize, Cost)>, Failure> {
    let cost = |(edge, [a, b]): (usize, [usize; 2])| {
        let Some(value) = stated(document, edge, name) else { return Ok((a, b, Cost::from(1))) };
        match value.text().trim().parse::<Cost>() {
            Ok(cost) if !cost.is_zero() => Ok((a, b, cost)),
            Ok(_) => Err(refusal(document, edge, name, value, "a cost must be a positive number")),
            Err(why) => Err(refusal(document, edge, name, value, &why.to_string())),
        }
    };
    document.edges().enumerate().map(cost).collect()
}

/// The edges whose attribute `uncrossable` says yes.
pub(super) fn uncrossable(document: &Document) -> Result<Vec<(usize, usize)>, Failure> {
    let (name, mut edges) = ("uncrossable", Vec::new());
    for (edge, ends) in document.edges().enumerate() {
        let Some(value) = stated(document, edge, name) else { continue };
        let says = |word: &str| value.text().trim().eq_ignore_ascii_case(word);
        if value.is_true() {
            edges.push(ends.into());
        } else if !says("false") && !says("no") && value.number().is_none() {
            return Err(refusal(document, edge, name, value, "that must be true or false"));
        }
    }
    Ok(edges)
}

/// What may surprise a user who asks for the costs in the attribute `name`.
pub(super) fn notes(document: &Document, name: &str) -> Vec<String> {
    let mut notes = Vec::new();
    if (0..document.edge_count()).all(|edge| stated(document, edge, name).is_none()) {
        notes.push(format!("no edge has the attribute {name:?}, so each crossing costs 1"));
    }
    let has = |name| document.attribute(Element::Graph, name).is_some();
    if has("cost") && !has("cost_attribute") {
        notes.push("the graph's own attribute \"cost\" gives way to the route's cost".to_owned());
    }
    notes
}
