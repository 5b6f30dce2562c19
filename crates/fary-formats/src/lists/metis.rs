//! The graphs of METIS: the numbers of vertices and edges, then the neighbours of each vertex on a line.

use super::is_symmetric;
use crate::document::Document;
use crate::limits;

/// The graph, if the text is one: its counts must hold, and each edge must be named from both ends.
pub(crate) fn read(text: &str) -> Option<Document> {
    let mut lines = text.lines().filter(|line| !line.starts_with('%'));
    let header = lines.next()?.split_whitespace().take(4).map(|word| word.parse().ok());
    let (&[vertices, edges] | &[vertices, edges, 0]) = &header.collect::<Option<Vec<usize>>>()?[..]
    else {
        return None;
    };
    limits::check_counts(vertices, edges, 0, 0).ok()?;
    let mut arcs = Vec::new();
    for (line, source) in lines.zip(0..) {
        for word in line.split_whitespace() {
            let target = word.parse::<u32>().ok()?.checked_sub(1)?;
            if source.max(target) as usize >= vertices
                || source == target
                || arcs.len() == 2 * edges
            {
                return None;
            }
            arcs.push(([source, target], ()));
        }
    }
    if arcs.len() != 2 * edges || edges < 2 || vertices > text.len() || !is_symmetric(&arcs) {
        return None;
    }
    let mut document = Document::numbered_from(1, vertices);
    for ([source, target], ()) in arcs.into_iter().filter(|([u, v], ())| u < v) {
        document.add_edge(source as usize, target as usize);
    }
    Some(document)
}
