//! Writes the results of `insert` into the document.

use std::collections::HashSet;

use fary::{Cost, Embedding, Graph, Insertion};
use fary_formats::Document;

use super::{EmbeddingChoice, Options};
use crate::given;

/// With `keeps_marks`, the edges of earlier insertions stay marked as inserted.
pub(super) fn record(
    document: &mut Document,
    insertion: &Insertion,
    [source, target]: [usize; 2],
    was_edge: bool,
    keeps_marks: bool,
) {
    let earlier: Vec<_> =
        if keeps_marks { document.inserted_edges().collect() } else { Vec::new() };
    document.clear_results();
    let is_first = earlier.is_empty();
    for edge in earlier {
        document.mark_inserted(edge);
    }
    let others = insertion.moves.as_ref().map_or(0, |moves| moves.old_crossings);
    document.set_result("outcome", insertion.outcome.to_string());
    if let Some(crossings) = insertion.crossings() {
        document.set_result("crossings", others + crossings);
    }
    if let Some(reason) = &insertion.reason {
        document.set_result("reason", reason.as_str());
    }
    let [total, lower_bound, curved] = figures(insertion);
    let set = |document: &mut Document, name, figure: Option<Cost>| match figure {
        Some(figure) => document.set_result_number(name, &figure.to_string()),
        None => document.set_result(name, serde_json::Value::Null),
    };
    if insertion.cost.is_some() && total.is_some() {
        set(document, "cost", total);
    }
    set(document, "lower_bound", lower_bound);
    document.set_result("optimal", insertion.is_optimal());
    set(document, "curved", curved);
    document.set_result("method", insertion.method.name());
    if let Some(face) = &insertion.outer_face {
        let ids: Vec<_> = face.iter().map(|&node| given::id(document, node)).collect();
        document.set_result("outer_vertices", ids);
    }
    if let Some(moves) = &insertion.moves {
        document.set_result("moved", moves.moved.len());
    }
    if !keeps_marks || (is_first && insertion.moves.is_some() && others == 0) {
        given::set_embedding(document, &insertion.embedding);
    } else if let Some(lists) = without_inserted(document, &insertion.embedding) {
        given::set_embedding(document, &lists);
    }
    // An edge of the file stays in it, and the lists leave it out, even without a route.
    if insertion.crossings().is_some() || was_edge {
        document.insert_edge(source, target);
    }
    if insertion.crossings().is_some() {
        document.set_crossed(insertion.crossed.iter().copied().map(<[_; 2]>::from));
        if insertion.curve.is_some() || others == 0 {
            let curve = insertion.curve.as_ref().unwrap_or(&insertion.crossed);
            document.set_curve_crossed(&Vec::from_iter(curve.iter().copied().map(<[_; 2]>::from)));
        }
        if let Some(partner) = &insertion.partner {
            document.set_partner(partner.iter().copied().map(<[_; 2]>::from));
        }
        match &insertion.drawing {
            Some(drawing) => given::set_drawing(document, drawing),
            // The old coordinates would not show the reported crossings.
            None => document.clear_positions(),
        }
    }
}

/// The rotations without the edges that are marked as inserted, if they are then planar.
fn without_inserted(document: &Document, rotations: &Embedding) -> Option<Embedding> {
    let inserted = given::inserted(document).into_iter();
    let inserted: HashSet<_> = inserted.flat_map(|[a, b]| [(a, b), (b, a)]).collect();
    let list = |node| {
        Vec::from_iter(
            rotations.clockwise(node).filter(|&other| !inserted.contains(&(node, other))),
        )
    };
    let lists: Embedding = (0..document.node_count()).map(list).collect();
    let edges = (0..document.node_count()).flat_map(|a| lists.clockwise(a).map(move |b| (a, b)));
    let graph = Graph::new(document.node_count(), edges.filter(|(a, b)| a < b)).ok()?;
    lists.validate(&graph).is_ok().then_some(lists)
}

/// Records over what the bounds hold.
pub(super) fn record_terms(document: &mut Document, was_kept: bool, args: &Options) {
    let is_drawn = args.embedding == Some(EmbeddingChoice::Drawn) || args.moves_few();
    let word = |is_kept| if is_kept { "kept" } else { "free" };
    document.set_result("embedding", if is_drawn { "drawn" } else { word(was_kept) });
    document.set_result("outer_face", word(is_drawn || !args.outer_face.is_empty()));
    if let Some(name) = &args.cost {
        document.set_result("cost_attribute", name.as_str());
    }
}

/// What the route takes, the lower bound and what a curve takes: in cost if there are costs, else in
/// crossings. Each is `None` where there is no such route.
pub(super) fn figures(insertion: &Insertion) -> [Option<Cost>; 3] {
    let Insertion { lower_bound, curved, .. } = *insertion;
    match insertion.cost.clone() {
        Some(cost) => [cost.total, cost.lower_bound, cost.curved],
        None => [insertion.crossings().unwrap_or(usize::MAX), lower_bound, curved]
            .map(|count| (count != usize::MAX).then(|| Cost::from(count as u64))),
    }
}
