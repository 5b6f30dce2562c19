//! DOT attributes: their syntax, their defaults and their meaning.

use std::borrow::Cow;
use std::ops::Range;

use super::lexer::{Lexer, Token};
use super::{Slot, label, types};
use crate::document::{Attributes, Document, Element, List, POINTS_PER_INCH, Value};
use crate::error::{Error, Result, quoted};
use crate::limits;
use crate::number::{self, Decimal};
use crate::template::Template;

/// What Graphviz adds to a file to record its own layout.
const LAYOUT_OUTPUT: [&str; 16] = [
    "bb",
    "lp",
    "xlp",
    "head_lp",
    "tail_lp",
    "lwidth",
    "lheight",
    "rects",
    "vertices",
    "xdotversion",
    "_draw_",
    "_ldraw_",
    "_hdraw_",
    "_tdraw_",
    "_hldraw_",
    "_tldraw_",
];

/// The middles of an edge's label, and of those at its tail and head.
const LABEL_PLACES: [&str; 3] = ["lp", "tail_lp", "head_lp"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Graph,
    Subgraph,
    Node,
    Edge,
}

/// `name=value`.
pub(super) struct Assignment<'a> {
    pub name: Cow<'a, str>,
    text: Cow<'a, str>,
    html: bool,
    is_quoted: bool,
    /// With the separator that follows.
    pub span: Range<usize>,
    pub value_end: usize,
}

impl<'a> Assignment<'a> {
    pub fn outside_file(name: Cow<'a, str>, text: Cow<'a, str>) -> Self {
        Self { name, text, html: false, is_quoted: true, span: 0..0, value_end: 0 }
    }

    /// Until [`interpret`] has run, [`Value::Json`] stands for an HTML string.
    pub fn value(&self) -> Value<'_> {
        match &*self.name {
            _ if self.html => Value::Json(&self.text),
            "label" => Value::Text(&self.text),
            name if self.is_quoted && types::is_code(name, &self.text) => Value::Text(&self.text),
            _ => Value::untyped(&self.text),
        }
    }

    /// Positions are taken at the end, but only here is their place in the file known.
    pub fn check_position(&self) -> Result<()> {
        if self.name == "pos" {
            position(&self.text).map_err(|error| error.or_at(self.span.start))?;
        }
        Ok(())
    }

    pub fn is_layout(&self) -> bool {
        self.name == "pos" || LAYOUT_OUTPUT.contains(&&*self.name)
    }

    /// Marks the assignment in the template. Returns whether the document should hold it.
    pub fn admit(&self, target: Target, template: &mut Template<Slot>) -> bool {
        let (span, name) = (self.span.clone(), &*self.name);
        if target == Target::Graph && name == "charset" {
            template.mark_encoding(span);
            return false;
        }
        if self.is_layout() {
            template.mark_layout(span);
            return (matches!(target, Target::Node | Target::Edge) && name == "pos")
                || (target == Target::Edge && LABEL_PLACES.contains(&name));
        }
        match target {
            Target::Graph => template.mark_attribute(span, Element::Graph, name, self.value()),
            Target::Node => template.mark_attribute(span, Element::Node(0), name, self.value()),
            Target::Edge => template.mark_attribute(span, Element::Edge(0), name, self.value()),
            Target::Subgraph => {}
        }
        true
    }
}

/// Reads from the `=` on. The name starts at `start`.
pub(super) fn assignment<'a>(
    lexer: &mut Lexer<'a>,
    name: Cow<'a, str>,
    start: usize,
) -> Result<Assignment<'a>> {
    lexer.expect(b'=')?;
    let html = lexer.token == Token::Html;
    let is_quoted = lexer.at_quote();
    let text = lexer.id("a value")?;
    let value_end = lexer.previous_end;
    let _separated = lexer.take(Token::Mark(b','))? || lexer.take(Token::Mark(b';'))?;
    Ok(Assignment { name, text, html, is_quoted, span: start..lexer.previous_end, value_end })
}

/// Reads any number of `[…]`.
#[inline]
pub(super) fn lists<'a>(
    lexer: &mut Lexer<'a>,
    assignments: &mut Vec<Assignment<'a>>,
) -> Result<()> {
    assignments.clear();
    while lexer.take(Token::Mark(b'['))? {
        while !lexer.take(Token::Mark(b']'))? {
            let (start, name) = (lexer.start, lexer.id("an attribute or \"]\"")?);
            assignments.push(assignment(lexer, name, start)?);
            limits::check_counts(0, 0, 0, assignments.len()).map_err(|error| error.or_at(start))?;
        }
    }
    Ok(())
}

/// The attributes that new nodes, or new edges, start with.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Defaults {
    pub list: List,
    length: usize,
    /// How many names it has.
    names: usize,
}

impl Defaults {
    /// Returns the work that it took. Without a `value`, the default is taken back.
    pub fn set(
        &mut self,
        table: &mut Attributes,
        assignment: &Assignment,
        value: Option<Value>,
    ) -> Result<usize> {
        self.names += usize::from(table.find(self.list, &assignment.name).is_none());
        if self.names > limits::DEFAULTS {
            let cause = format!(
                "more than the limit of {} default attributes are in force",
                limits::DEFAULTS
            );
            return Err(Error::at(assignment.span.start, cause));
        }
        self.list = table.extended(self.list, &assignment.name, value);
        self.length += 1;
        if self.length <= 2 * self.names + 16 {
            return Ok(self.length / 16);
        }
        (self.list, self.length) = table.compacted(self.list);
        Ok(self.length)
    }
}

/// Reads `x,y`, perhaps with more dimensions, and whether a `!` pins it.
fn position(text: &str) -> Result<Option<([f64; 2], bool)>> {
    let text = text.trim();
    let mut parts = text.trim_end_matches('!').split(',');
    match (parts.next(), parts.next()) {
        (Some(x), Some(y)) => {
            Ok(Some(([number::coordinate(x)?, number::coordinate(y)?], text.ends_with('!'))))
        }
        _ if text.is_empty() => Ok(None),
        _ => Err(Error::new(format!("the position {} is not of the form \"x,y\"", quoted(text)))),
    }
}

/// Turns what Graphviz means by its attributes into what a document means. The bytes that labels add are taken from `room`.
pub(super) fn interpret(document: &mut Document, room: &mut usize) -> Result<()> {
    let (nodes, edges) = (0..document.node_count(), 0..document.edge_count());
    for element in [Element::Graph]
        .into_iter()
        .chain(nodes.clone().map(Element::Node))
        .chain(edges.map(Element::Edge))
    {
        label::interpret(document, element, room)?;
    }
    for table in [
        &mut document.graph_attributes,
        &mut document.node_attributes,
        &mut document.edge_attributes,
        &mut document.group_attributes,
    ] {
        table.retype_json_as_text();
    }
    types::restore_text(document);
    nodes.into_iter().try_for_each(|node| interpret_node(document, node))?;
    document.node_attributes.remove_all("pos");
    document.node_attributes.remove_all("pin");
    Ok(())
}

/// Takes the places of the edges' labels out of their attributes. Only `-n2` has a use for them.
pub(super) fn lift_label_places(document: &mut Document, are_kept: bool) {
    let is_kept = are_kept && document.edge_shape().is_none();
    for edge in (0..document.edge_count()).filter(|_| is_kept) {
        let [main, tail, head] = LABEL_PLACES.map(|name| {
            let ([x, y], _) = position(document.edge_attributes.get(edge, name)?.text()).ok()??;
            Some([x, y, 0.0, 0.0])
        });
        main.into_iter().for_each(|place| document.set_label_box(edge, place));
        document.set_end_label_boxes(edge, [tail, head]);
    }
    LABEL_PLACES.iter().for_each(|name| document.edge_attributes.remove_all(name));
}

fn interpret_node(document: &mut Document, node: usize) -> Result<()> {
    let table = &mut document.node_attributes;
    for name in ["width", "height"] {
        if let Some(inches) =
            table.get(node, name).and_then(Value::number).filter(|inches| inches.abs() < 1e9)
        {
            let points = (inches * POINTS_PER_INCH * 1e6).round() / 1e6;
            table.set(node, name, Value::Number(&Decimal(points).to_string()));
        }
    }
    let position = position(table.get(node, "pos").map_or("", Value::text))?;
    if position.is_some_and(|(_, pinned)| pinned)
        || table.get(node, "pin").is_some_and(Value::is_true)
    {
        table.set(node, "pinned", Value::TRUE);
    }
    if let Some((position, _)) = position {
        document.place(node, position);
    }
    Ok(())
}
