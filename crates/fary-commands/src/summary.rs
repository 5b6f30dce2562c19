//! What is said about a finished layout.

use crate::counted;

pub(crate) fn summary(vertices: usize, edges: usize, crossings: usize) -> String {
    let counts = [(vertices, "vertex"), (edges, "edge"), (crossings, "crossing")];
    counts.map(|(count, noun)| counted(count, noun)).join(", ")
}

/// One note for all the rules that had to give way.
pub(crate) fn note_on_unmet(unmet: &[String]) -> Option<String> {
    let (first, others) = unmet.split_first()?;
    Some(match others.len() {
        0 => first.clone(),
        count => format!("{first}, and {count} more wishes are not met; `fary check` lists them"),
    })
}
