//! yEd's extension of GraphML. Its y axis points down, and it places a node by its upper left corner.

use std::io::{self, Write};

use fary::Point;

use super::{Slot, Source};
use crate::document::{Course, Document, Element, FileNode, Value, graphviz_shape};
use crate::error::Result;
use crate::number::Decimal;
use crate::out::Out;
use crate::xml::{Tag, Xml};

/// The size that yEd gives a node without one.
const DEFAULT_SIDE: f64 = 30.0;

/// Reads markup inside `<data>`. A group has two looks, open and closed; the first counts.
pub(super) fn read(
    xml: &mut Xml,
    tag: &Tag,
    element: Element,
    document: &mut Document,
    source: &mut Source,
) -> Result<()> {
    let (table, row) = document.table_mut(element);
    let mut set = |name, value: Option<&str>| {
        if let Some(value) =
            value.filter(|value| !value.trim().is_empty() && table.get(row, name).is_none())
        {
            table.set(
                row,
                name,
                if name == "label" { Value::Text(value) } else { Value::untyped(value) },
            );
        }
    };
    match (tag.name, element) {
        ("NodeLabel" | "EdgeLabel", _) => {
            let text = xml.text_of(tag)?;
            set("label", Some(text.trim()));
            set("fontsize", tag.get("fontSize"));
            set("fontcolor", tag.get("textColor"));
            return Ok(());
        }
        ("Fill", _) if tag.get("transparent") != Some("true") => set("fillcolor", tag.get("color")),
        ("BorderStyle", _) => set("outline", tag.get("color")),
        ("Shape", _) => set("shape", tag.get("type").map(graphviz_shape)),
        ("LineStyle", _) => {
            set("color", tag.get("color"));
            set("penwidth", tag.get("width"));
            set("style", tag.get("type").filter(|kind| matches!(*kind, "dashed" | "dotted")));
        }
        ("Arrows", Element::Edge(_)) => {
            let shown =
                ["source", "target"].map(|end| tag.get(end).is_some_and(|head| head != "none"));
            let way = match shown {
                [true, true] => Some("both"),
                [true, false] => Some("back"),
                [false, false] => Some("none"),
                [false, true] => None,
            };
            set("dir", way);
        }
        ("Geometry", Element::Node(node)) => {
            set("width", tag.get("width"));
            set("height", tag.get("height"));
            return geometry(xml, tag, node, document, source);
        }
        ("Path", Element::Edge(edge)) => {
            document.drawing.courses.extend(course(xml, tag)?.map(|course| (edge, course)));
            source.yed_prefix = tag.prefix().to_owned();
            source.template.mark(tag.span.start..xml.position(), Slot::Path);
            return Ok(());
        }
        _ => {}
    }
    let boxes = source.boxes.len();
    while let Some(child) = xml.child(tag)? {
        read(xml, &child, element, document, source)?;
    }
    let takes_box = matches!(
        tag.name,
        "ShapeNode" | "GenericNode" | "GroupNode" | "UMLClassNode" | "ImageNode" | "SVGNode"
    );
    if let Element::Node(node) = element
        && takes_box
        && !tag.empty
        && source.boxes.len() == boxes
    {
        add_box(source, tag, tag.span.end..tag.span.end, node, [DEFAULT_SIDE; 2]);
    }
    Ok(())
}

/// Reads a `y:Path`, unless it runs straight between the centres.
fn course(xml: &mut Xml, path: &Tag) -> Result<Option<Course>> {
    let point = |tag: &Tag, x, y| {
        let part =
            |name| tag.get(name).and_then(|text| Value::Text(text).number()).unwrap_or_default();
        Point::new(part(x), 0.0 - part(y))
    };
    let (offsets, mut corners) = ([point(path, "sx", "sy"), point(path, "tx", "ty")], Vec::new());
    while let Some(child) = xml.child(path)? {
        if child.name == "Point" {
            corners.push(point(&child, "x", "y"));
        }
        xml.skip(&child)?;
    }
    let is_straight = corners.is_empty() && offsets == [Point::default(); 2];
    Ok((!is_straight).then_some(Course::Bends { corners, offsets }))
}

fn geometry(
    xml: &mut Xml,
    tag: &Tag,
    node: usize,
    document: &mut Document,
    source: &mut Source,
) -> Result<()> {
    let size = [
        tag.coordinate("width")?.unwrap_or(DEFAULT_SIDE),
        tag.coordinate("height")?.unwrap_or(DEFAULT_SIDE),
    ];
    if let (Some(left), Some(top), None) =
        (tag.coordinate("x")?, tag.coordinate("y")?, document.position(node))
    {
        document.place(node, [left + size[0] / 2.0, 0.0 - (top + size[1] / 2.0)]);
    }
    xml.skip(tag)?;
    add_box(source, tag, tag.span.start..xml.position(), node, size);
    Ok(())
}

fn add_box(
    source: &mut Source,
    tag: &Tag,
    span: std::ops::Range<usize>,
    node: usize,
    size: [f64; 2],
) {
    tag.prefix().clone_into(&mut source.yed_prefix);
    source.template.mark(span, Slot::Geometry(source.boxes.len() as u32));
    source.boxes.push((node, size));
}

/// The corner from which the centre is read back exactly, if there is one.
fn corner(centre: f64, side: f64) -> Result<f64, f64> {
    let nearest = centre - side / 2.0;
    [nearest, nearest.next_up(), nearest.next_down()]
        .into_iter()
        .find(|corner| corner + side / 2.0 == centre)
        .ok_or(nearest)
}

/// The centre and size of a node of the file: its own size, or the frame of the group that it stands for.
fn place(document: &Document, (node, size): (usize, [f64; 2])) -> (Option<[f64; 2]>, [f64; 2]) {
    match document.file_node(node) {
        FileNode::Vertex(node) => (document.position(node), size),
        FileNode::Group(group) => document
            .frame(group)
            .map_or((None, size), |[x, y, width, height]| (Some([x, y]), [width, height])),
        FileNode::Gone => (None, size),
    }
}

fn corners(
    (centre, [width, height]): (Option<[f64; 2]>, [f64; 2]),
) -> Option<[Result<f64, f64>; 2]> {
    centre.map(|[x, y]| [corner(x, width), corner(-y, height)])
}

/// Whether writing the document as GraphML moves a vertex by rounding.
pub(crate) fn rounds_positions(document: &Document) -> bool {
    let Some(source) = document.origin::<Source>() else { return false };
    let vertices = source.boxes.iter().filter(|&&(node, _)| document.file_vertex(node).is_some());
    document.drawing.moved
        && vertices.filter_map(|&own| corners(place(document, own))).flatten().any(|c| c.is_err())
}

pub(super) fn write_geometry(
    document: &Document,
    source: &Source,
    index: usize,
    out: &mut Out,
) -> io::Result<()> {
    let place = place(document, source.boxes[index]);
    let [width, height] = place.1.map(Decimal);
    write!(out, "<{}Geometry height=\"{height}\" width=\"{width}\"", source.yed_prefix)?;
    if let Some(corners) = corners(place) {
        let [x, y] = corners.map(|corner| Decimal(corner.unwrap_or_else(|nearest| nearest)));
        write!(out, " x=\"{x}\" y=\"{y}\"")?;
    }
    out.write_all(b"/>")
}
