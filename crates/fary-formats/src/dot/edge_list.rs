//! The attributes of an edge.

use super::diagram::Diagram;
use super::list::{List, common_attributes};
use super::quote::{Id, Quoted};
use crate::document::{Element, FRAME_ENDS, SIDE_LABEL_MARK};
use crate::number::Decimal;

pub(super) fn edge_attributes<'a>(diagram: &Diagram<'a>, edge: usize) -> List<'a> {
    let document = diagram.document;
    let mut list = common_attributes(document, Element::Edge(edge), &["pos", SIDE_LABEL_MARK]);
    if let Some(&directed) = document.directions.get(&edge) {
        list.set("directed", directed);
        if document.attribute(Element::Edge(edge), "dir").is_none() {
            list.set("dir", if directed { "forward" } else { "none" });
        }
    }
    for (name, group) in FRAME_ENDS.into_iter().zip(document.edge_frames(edge)) {
        group.into_iter().for_each(|group| list.set(name, diagram.name(group)));
    }
    add_marks(diagram, edge, &mut list);
    list
}

/// What a drawing says of an edge.
pub(super) fn edge_marks(diagram: &Diagram, edge: usize) -> List<'static> {
    let mut list = List::default();
    add_marks(diagram, edge, &mut list);
    list
}

fn add_marks(diagram: &Diagram, edge: usize, list: &mut List) {
    let document = diagram.document;
    if let Some(spline) = diagram.splines.get(&edge) {
        list.set("pos", Quoted(spline));
    }
    let mut marks = document.marks(Element::Edge(edge));
    // The points follow from the curve, and Graphviz limits the length of a string.
    if marks.iter().any(|mark| mark.name == "curve") {
        marks.retain(|mark| mark.name != "points");
    }
    for mark in marks {
        list.set(mark.name, Id(mark.value().text()));
    }
    let [tail, head] = document.end_label_boxes(edge);
    for (name, place) in [("lp", document.label_box(edge)), ("tail_lp", tail), ("head_lp", head)] {
        if let Some([x, y, ..]) = place.map(|place| place.map(Decimal)) {
            list.set(name, format_args!("\"{x},{y}\""));
        }
    }
}
