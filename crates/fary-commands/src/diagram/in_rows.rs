//! What a document asks of a drawing in rows: outlines, spans, weights, columns and gaps.

use std::collections::HashMap;

use fary::{Body, Direction, Link, Placement, Point, RowOptions};
use fary_formats::{Document, Element, Format, Value, picture};

use super::ignored::ignored;
use super::request::{framed, regroup, weights};
use super::{Described, is_free, ordered, rect};
use crate::Failure;
use crate::layout_options::Options;

const POINTS_PER_INCH: f64 = 72.0;
/// Graphviz's least `ranksep` and `nodesep`, in inches.
const LEAST_GAP: f64 = 0.02;
/// The largest gap in inches, margin in points, and `minlen`. More is a slip, and no one could read the drawing.
const MOST_LENGTH: f64 = 1000.0;

/// A diagram with the outlines of its vertices.
pub(crate) struct InRows {
    pub(crate) described: Described,
    pub(crate) bodies: Vec<Body>,
}

impl InRows {
    /// What the document and the options ask for, with the bodies round the origin. The gaps go into `options`. Also records in the
    /// document the groups that the options ask for.
    pub(crate) fn requested(
        document: &mut Document,
        args: &Options,
        direction: Direction,
        options: &mut RowOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, Failure> {
        regroup(document, args)?;
        if document.drop_idle_ranks() {
            notes.push(
                "as in dot, the rank of a whole cluster counts only with newrank=true".into(),
            );
        }
        let document = &*document;
        notes.extend(ignored(document, args, Some(direction)));
        let mut framed = framed(document, args);
        let ranking = document.attribute(Element::Graph, "clusterrank").map(Value::text);
        if matches!(ranking, Some("none" | "global")) && args.cluster_by.is_none() {
            framed.fill(false);
        }
        let mut numbers = Numbers::default();
        let described = Described::new(document, Some(direction), |group| framed[group]);
        let mut own = Self::new(document, described, &mut numbers)?;
        let links = &mut own.described.diagram.links;
        for (link, weight) in links.iter_mut().zip(weights(document, args, notes)?) {
            link.weight = weight;
        }
        if document.format() == Some(Format::Dot) {
            own.add_graphviz_wishes(document, args, &mut numbers);
            read_gaps(document, options, &mut numbers);
        }
        notes.extend(numbers.note());
        Ok(own)
    }

    /// What the document's drawing shows, with the bodies at these positions.
    pub(crate) fn drawn(
        document: &Document,
        positions: &[Point],
    ) -> Result<(Self, Placement), Failure> {
        let (described, mut placement) = Described::drawn(document);
        let end_labels = |edge| document.end_label_boxes(edge).map(|place| place.map(rect));
        placement.end_labels = (0..document.edge_count()).map(end_labels).collect();
        let mut own = Self::new(document, described, &mut Numbers::default())?;
        for (body, position) in own.bodies.iter_mut().zip(positions) {
            for centre in [&mut body.rect.centre, &mut body.border.centre] {
                *centre = Point::new(position.x + centre.x, position.y + centre.y);
            }
        }
        Ok((own, placement))
    }

    fn new(
        document: &Document,
        mut described: Described,
        numbers: &mut Numbers,
    ) -> Result<Self, Failure> {
        let (bodies, mut links) = picture::bodies_and_links(document)?;
        let diagram = &mut described.diagram;
        for (edge, (link, Link { frames, .. })) in links.iter_mut().zip(&diagram.links).enumerate()
        {
            // An undirected edge too runs from its first vertex to its second.
            link.directed = !is_free(document, edge);
            link.frames = *frames;
            let span = numbers.read(
                "minlen",
                document.attribute(Element::Edge(edge), "minlen"),
                MOST_LENGTH,
            );
            link.in_rows.least_span = span.map_or(1, |span| span as u32);
        }
        diagram.links = links;
        if diagram.direction.is_some() {
            diagram.ordered_in = ordered(document, "in").collect();
        }
        Ok(Self { described, bodies })
    }

    pub(crate) fn direction(&self) -> Option<Direction> {
        self.described.diagram.direction
    }

    /// Outside DOT, `weight`, `group` and `margin` are everyday names for other things.
    fn add_graphviz_wishes(&mut self, document: &Document, args: &Options, numbers: &mut Numbers) {
        let Described { diagram, groups } = &mut self.described;
        if args.weight.is_none() {
            for (edge, link) in diagram.links.iter_mut().enumerate() {
                let weight = document.attribute(Element::Edge(edge), "weight");
                link.weight = numbers.read("weight", weight, f64::MAX);
            }
        }
        for (cluster, &group) in diagram.clusters.iter_mut().zip(&*groups) {
            let margin = document.group_attribute(group, "margin");
            cluster.margin = numbers.read("margin", margin, MOST_LENGTH);
        }
        let mut columns = HashMap::new();
        for node in 0..document.node_count() {
            let name = document.attribute(Element::Node(node), "group").map(Value::text);
            let Some(name) = name.filter(|name| !name.is_empty()) else { continue };
            let column = *columns.entry(name).or_insert(diagram.columns.len());
            if column == diagram.columns.len() {
                diagram.columns.push(Vec::new());
            }
            diagram.columns[column].push(node);
        }
    }
}

/// `ranksep` and `nodesep`.
fn read_gaps(document: &Document, options: &mut RowOptions, numbers: &mut Numbers) {
    let text = |name| document.attribute(Element::Graph, name).map_or("", Value::text);
    let ranksep = text("ranksep").replace("equally", "");
    options.even_rows = ranksep != text("ranksep");
    let gaps = [
        ("ranksep", ranksep.as_str(), &mut options.row_gap),
        ("nodesep", text("nodesep"), &mut options.vertex_gap),
    ];
    for (name, value, gap) in gaps {
        if let Some(inches) = numbers.read(name, Some(Value::Text(value)), MOST_LENGTH) {
            *gap = inches.max(LEAST_GAP) * POINTS_PER_INCH;
        }
    }
}

/// Reads numbers, and remembers the attributes that hold something else.
#[derive(Default)]
struct Numbers {
    unusable: Vec<&'static str>,
}

impl Numbers {
    /// The number from 0 to `most` that the value starts with. A list counts by its first entry.
    fn read(&mut self, name: &'static str, value: Option<Value>, most: f64) -> Option<f64> {
        let text = value.filter(|&value| value != Value::Json("null"))?.text().trim();
        let first = text.split([',', ':', ' ']).next().filter(|_| !text.is_empty())?;
        let number = first.parse().ok().filter(|number| (0.0..=most).contains(number));
        if number.is_none() && !self.unusable.contains(&name) {
            self.unusable.push(name);
        }
        number
    }

    fn note(&self) -> Option<String> {
        let names = Some(self.unusable.join(", ")).filter(|names| !names.is_empty())?;
        Some(format!("the default takes the place of a value of {names} that is no usable number"))
    }
}
