//! The graph formats of the DIMACS and PACE challenges.

use super::{numbered_vertex, read_lines, set_number};
use crate::document::{Document, Element, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::lines::{is_numeric, lines};

pub(crate) fn is_shown(text: &str) -> bool {
    lines(text).find(|(_, line)| !is_comment(line)).is_some_and(|(_, line)| problem(line).is_some())
}

fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.split_whitespace().next() == Some("c")
}

/// The kind of problem, and the numbers of vertices and edges.
fn problem(line: &str) -> Option<(&str, u64, u64)> {
    let kinds = ["edge", "edges", "col", "sp", "max", "min", "asn", "mat", "tw", "td", "tdp", "ds"];
    match line.split_whitespace().take(5).collect::<Vec<_>>()[..] {
        ["p", kind, vertices, edges]
            if kinds.contains(&kind) || matches!(kind, "cep" | "cnf" | "graph" | "tww") =>
        {
            Some((kind, vertices.parse().ok()?, edges.parse().ok()?))
        }
        _ => None,
    }
}

pub(crate) fn read(text: &str) -> Result<Document> {
    let (start, line) = lines(text).find(|(_, line)| !is_comment(line)).unwrap_or_default();
    let (kind, vertices, edges) = problem(line)
        .ok_or_else(|| Error::at(start, "expected a first line such as \"p edge 4 5\""))?;
    if kind == "cnf" {
        return Err(Error::at(start, "the input is a DIMACS formula, not a graph"));
    }
    let vertices = limits::check_claim(vertices, text.len() / 2).map_err(|e| e.or_at(start))?;
    let mut document = Document::numbered_from(1, vertices);
    let edge_values: &[&str] = match kind {
        "max" => &["capacity"],
        "min" => &["low", "capacity", "cost"],
        _ => &["weight"],
    };
    read_lines(text, &mut document, |document, statement| {
        if is_comment(statement) || std::ptr::eq(statement, line) {
            return Ok(());
        }
        let mut words = statement.split_whitespace().peekable();
        match words.next_if(|word| !is_numeric(word)) {
            Some("n" | "v") => {
                let node = Element::Node(numbered_vertex(document, words.next())?);
                let value = words.collect::<Vec<_>>().join(" ");
                document.set_attribute(node, "value", Value::untyped(&value));
                Ok(())
            }
            letter @ (Some("e" | "a") | None) => {
                document.directed |= letter == Some("a");
                let source = numbered_vertex(document, words.next())?;
                let target = numbered_vertex(document, words.next())?;
                let edge = Element::Edge(document.add_edge(source, target));
                for (name, word) in edge_values.iter().zip(words.by_ref()) {
                    set_number(document, edge, name, word)?;
                }
                words.next().map_or(Ok(()), |_| Err(Error::new("this edge has too many numbers")))
            }
            Some(other) => Err(Error::new(format!("{} starts no line of DIMACS", quoted(other)))),
        }
    })?;
    if document.edge_count() as u64 != edges {
        let found = document.edge_count();
        document.warn(format!("the header claims {edges} edges, but the file has {found}"));
    }
    Ok(document)
}
