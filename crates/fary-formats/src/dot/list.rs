//! The attributes of a graph, a node or an edge, as DOT spells them.

use std::borrow::Cow;
use std::fmt::{self, Display};

use super::quote::{Id, Quoted, is_balanced};
use super::{color, label};
use crate::Format;
use crate::document::{Document, Element, POINTS_PER_INCH, Value};
use crate::number::Decimal;

/// Names with their values as DOT spells them. It displays as ` [name=value, …]`.
#[derive(Default)]
pub(super) struct List<'a>(pub Vec<(Cow<'a, str>, String)>);

impl<'a> List<'a> {
    /// Attributes but those in `skipped`, with the labels in Graphviz's manner. `label` is the plain text to show.
    pub fn of(attributes: &[(&'a str, Value<'a>)], skipped: &[&str], label: Option<&str>) -> Self {
        let text =
            |name| attributes.iter().find(|&&(own, _)| own == name).map(|(_, value)| value.text());
        let is_label = |name: &str| {
            matches!(name, "label" | "html_label" | "record_label" | "label_align" | "label_lines")
                || label::OUTER_LABELS.iter().any(|&(_, copy)| copy == name)
        };
        let kept = attributes.iter().filter(|&(name, value)| {
            !value.is_null() && !is_label(name) && !skipped.contains(name)
        });
        let mut list =
            List(kept.map(|&(name, value)| (name.into(), Id(value.text()).to_string())).collect());
        let in_record = text("shape").is_some_and(label::is_record);
        if let Some(fields) = text("record_label").filter(|_| in_record) {
            list.set("label", Quoted(fields));
        } else if let Some(plain) = label {
            let sides = text("label_lines").or(text("label_align").and_then(|side| side.get(..1)));
            list.set("label", Quoted(&label::escaped(plain, in_record, sides.unwrap_or("n"))));
        }
        for (name, copy) in label::OUTER_LABELS.into_iter().chain([("label", "html_label")]) {
            if let Some(markup) = text(copy).filter(|markup| is_balanced(markup)) {
                list.set(name, format_args!("<{markup}>"));
            }
        }
        list
    }

    pub fn set_unless_given(&mut self, name: &'static str, value: impl Display) {
        if self.0.iter().all(|(other, _)| other != name) {
            self.set(name, value);
        }
    }

    /// Holds a node to the box that the drawing has room for. Graphviz would let it grow round its label.
    #[cfg(feature = "pictures")]
    pub fn fix_size(&mut self, document: &Document, node: usize) {
        let Some([width, height]) = crate::view::fixed_size(document, node) else { return };
        for (name, given, points) in
            [("width", document.width(node), width), ("height", document.height(node), height)]
        {
            if given != Some(points) {
                self.set(name, Decimal((points / POINTS_PER_INCH * 1e4).floor() / 1e4));
            }
        }
        self.set("fixedsize", "shape");
    }

    /// Spells the colours of another format, which are those of CSS, so that Graphviz paints the same.
    pub fn respell_colors(&mut self, document: &Document) {
        if document.format == Some(Format::Dot)
            || self.0.iter().any(|(name, _)| name == "colorscheme")
        {
            return;
        }
        for (_, value) in self.0.iter_mut().filter(|(name, _)| color::ATTRIBUTES.contains(&&**name))
        {
            if let Some(hex) = color::respelled(value.trim_matches('"')) {
                *value = Id(&hex).to_string();
            }
        }
    }

    pub fn set(&mut self, name: &'static str, value: impl Display) {
        self.0.retain(|(other, _)| other != name);
        self.0.push((name.into(), value.to_string()));
    }
}

impl Display for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (name, value)) in self.0.iter().enumerate() {
            write!(f, "{}{}={value}", if index == 0 { " [" } else { ", " }, Id(name))?;
        }
        f.write_str(if self.0.is_empty() { "" } else { "]" })
    }
}

pub(super) fn position(document: &Document, node: usize) -> Option<String> {
    let [x, y] = document.position(node)?.map(Decimal);
    Some(format!("{x},{y}{}", if document.is_pinned(node) { "!" } else { "" }))
}

pub(super) fn drawing_attributes(
    document: &Document,
    node: usize,
    with_position: bool,
) -> List<'static> {
    let mut list = List::default();
    if let Some(position) = position(document, node).filter(|_| with_position) {
        list.set("pos", Quoted(&position));
    }
    for mark in document.marks(Element::Node(node)) {
        list.set(mark.name, Quoted(mark.value().text()));
    }
    list
}

/// The element's attributes but those in `skipped`, with its label in Graphviz's manner.
pub(super) fn common_attributes<'a>(
    document: &'a Document,
    element: Element,
    skipped: &[&str],
) -> List<'a> {
    let in_record = document.style(element).shape.is_some_and(label::is_record);
    // Graphviz takes escapes in an id as in a label, which only a DOT file means.
    let id = match element {
        Element::Node(node) if document.format != Some(Format::Dot) => document.id(node).text(),
        _ => "",
    };
    // It also takes a name that starts with `%` for one of its own, and shows another.
    let escaped_id =
        Some(id).filter(|id| id.starts_with('%') || label::escaped(id, in_record, "n") != *id);
    let mut list =
        List::of(&document.attributes(element), skipped, document.label(element).or(escaped_id));
    for (name, markup) in label::OUTER_LABELS {
        if !document.has_escaped_side_labels()
            && let (Some(text), None) =
                (document.attribute(element, name), document.attribute(element, markup))
            && !text.is_null()
        {
            list.set(name, Id(&label::escaped(text.text(), false, "n")));
        }
    }
    list.respell_colors(document);
    list
}

pub(super) fn node_attributes(document: &Document, node: usize) -> List<'_> {
    let element = Element::Node(node);
    let mut list = common_attributes(document, element, &["pos", "pinned"]);
    for (name, points) in [("width", document.width(node)), ("height", document.height(node))] {
        if let Some(points) = points {
            list.set(name, Id(&Decimal(points / POINTS_PER_INCH).to_string()));
        }
    }
    let style = document.style(element);
    if let Some(fill) =
        style.fill.filter(|_| document.format != Some(Format::Dot) && style.line_style.is_none())
    {
        list.set("style", "filled");
        list.set("fillcolor", Id(fill));
    }
    if let Some(stroke) = style.stroke {
        list.set("color", Id(stroke));
    }
    list.respell_colors(document);
    if document.is_pinned(node) && document.position(node).is_none() {
        list.set("pin", "true");
    }
    list.0.extend(drawing_attributes(document, node, true).0);
    list
}

/// Displays as `a -- b`.
pub(super) struct Ends<'a>(pub &'a Document, pub usize);

impl Display for Ends<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [tail, head] = self.0.edge(self.1).map(|node| Id(self.0.id(node).text()));
        write!(f, "{tail} {} {head}", if self.0.directed { "->" } else { "--" })
    }
}
