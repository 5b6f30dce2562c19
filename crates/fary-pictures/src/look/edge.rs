//! The look of an edge.

use super::arrow::Arrow;
use super::port::PortLook;
use super::reader::Attributes;
use super::{Label, Pen, Reader};
use crate::Part;
use crate::color::Color;
use crate::scene::Spot;

pub(crate) struct EdgeLook {
    pub ends: [usize; 2],
    pub pen: Pen,
    /// At the source and at the target.
    pub arrows: [Option<Arrow>; 2],
    pub arrow_size: f64,
    pub hidden: bool,
    extras: Option<Box<Extras>>,
}

/// What the edges of a large graph seldom have.
struct Extras {
    ports: [Option<PortLook>; 2],
    frames: [Option<usize>; 2],
    strands: Vec<Color>,
    labels: Vec<(Spot, Label)>,
    label_box: Option<[f64; 4]>,
    end_label_boxes: [Option<[f64; 4]>; 2],
    path: Option<fary::Path>,
}

impl EdgeLook {
    pub fn of(reader: &Reader, edge: usize) -> Self {
        let attributes = reader.attributes(Part::Edge(edge));
        let [back, forward] = match attributes.text("dir") {
            Some("none") => [false, false],
            Some("forward") => [false, true],
            Some("back") => [true, false],
            Some("both") => [true, true],
            _ => [false, reader.source.is_directed(edge)],
        };
        let arrow = |name| match attributes.text(name) {
            Some(name) => Arrow::named(name).unwrap_or_else(|| {
                attributes.cannot_show("the arrowhead", name);
                Arrow::NORMAL
            }),
            None => Arrow::NORMAL,
        };
        Self {
            ends: reader.source.ends(edge),
            pen: attributes.paint().1,
            arrows: [(back, "arrowtail"), (forward, "arrowhead")]
                .map(|(shown, name)| shown.then(|| arrow(name)).filter(|arrow| arrow.is_seen())),
            arrow_size: attributes.number("arrowsize").unwrap_or(1.0).clamp(0.1, 10.0),
            hidden: attributes.has_style("invis"),
            extras: Extras::of(&attributes, edge),
        }
    }

    pub fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    pub fn has_extras(&self) -> bool {
        self.extras.is_some()
    }

    /// The path that the file gives, in its coordinates.
    pub fn path(&self) -> Option<&fary::Path> {
        self.extras.as_ref()?.path.as_ref()
    }

    /// The port at the source (0) or the target (1).
    pub fn port(&self, side: usize) -> Option<&PortLook> {
        self.extras.as_ref()?.ports[side].as_ref()
    }

    /// The cluster at whose frame the edge starts (0) or ends (1).
    pub fn frame(&self, side: usize) -> Option<usize> {
        self.extras.as_ref()?.frames[side]
    }

    /// The colours of an edge that is drawn as several lines side by side.
    pub fn strands(&self) -> &[Color] {
        self.extras.as_ref().map_or(&[], |extras| &extras.strands)
    }

    pub fn labels(&self) -> &[(Spot, Label)] {
        self.extras.as_ref().map_or(&[], |extras| &extras.labels)
    }

    pub fn main_label(&self) -> Option<&Label> {
        self.label(Spot::Main)
    }

    pub fn label(&self, spot: Spot) -> Option<&Label> {
        self.labels().iter().find(|(own, _)| *own == spot).map(|(_, label)| label)
    }

    /// Where a layout put the label at the tail or the head, in the file's coordinates.
    pub fn end_label_box(&self, spot: Spot) -> Option<[f64; 4]> {
        let side = Spot::ENDS.iter().position(|&end| end == spot)?;
        self.extras.as_ref()?.end_label_boxes[side]
    }

    /// Where a layout put the main label, in the file's coordinates.
    pub fn label_box(&self) -> Option<[f64; 4]> {
        self.main_label().and(self.extras.as_ref()?.label_box)
    }
}

impl Extras {
    fn of(attributes: &Attributes, edge: usize) -> Option<Box<Self>> {
        const MOST_STRANDS: usize = 32;
        let source = attributes.source;
        let font = || attributes.font(11.0);
        let end_font = || {
            attributes.changed_font(font(), ["labelfontsize", "labelfontcolor", "labelfontname"])
        };
        let main = source.label(attributes.part).and_then(|_| attributes.label(font()));
        let labels = [
            (Spot::Main, main.filter(|label| !label.is_blank())),
            (Spot::Extra, attributes.side_label("xlabel", font)),
            (Spot::Tail, attributes.side_label("taillabel", end_font)),
            (Spot::Head, attributes.side_label("headlabel", end_font)),
        ];
        let list = source.colors(attributes.part)[1].filter(|list| list.contains(':'));
        if list.is_some_and(|list| list.contains(';')) {
            attributes.cannot_show("the shares in a list of colours", "");
        }
        let strands = list.into_iter().flat_map(|list| list.split(':')).take(MOST_STRANDS);
        let [tail, head] = source.ports(edge);
        let extras = Self {
            ports: [
                PortLook::of(attributes, tail, "tailclip"),
                PortLook::of(attributes, head, "headclip"),
            ],
            frames: source.end_frames(edge),
            strands: strands.filter_map(|name| attributes.color(Some(name))).collect(),
            labels: labels.into_iter().filter_map(|(spot, label)| Some((spot, label?))).collect(),
            label_box: source.label_box(edge),
            end_label_boxes: source.end_label_boxes(edge),
            path: source.path(edge),
        };
        let is_plain = extras.ports == [None, None]
            && extras.frames == [None; 2]
            && extras.strands.is_empty()
            && extras.labels.is_empty()
            && extras.path.is_none();
        (!is_plain).then(|| Box::new(extras))
    }
}
