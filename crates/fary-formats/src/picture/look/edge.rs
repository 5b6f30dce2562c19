//! The look of an edge.

use super::arrow::Arrow;
use super::{Block, Pen, SIDE_FONT_SIZE, Source};
use crate::picture::color::Color;
use crate::{Document, Element};

pub(in crate::picture) struct EdgeLook {
    pub ends: [usize; 2],
    pub pen: Pen,
    /// At the source and at the target.
    pub arrows: [Option<Arrow>; 2],
    pub arrow_size: f64,
    /// The cells of the source's and the target's label at which the edge ends.
    pub ports: [Option<Box<str>>; 2],
    /// The colours of an edge that is drawn as several lines side by side.
    pub strands: Vec<Color>,
    /// Each with the share of the edge's length at which it belongs.
    pub labels: Vec<(f64, Block)>,
    pub hidden: bool,
}

impl EdgeLook {
    pub fn of(document: &Document, edge: usize) -> Self {
        let source = Source::new(document, Element::Edge(edge));
        let [back, forward] = match source.text("dir") {
            Some("none") => [false, false],
            Some("forward") => [false, true],
            Some("back") => [true, false],
            Some("both") => [true, true],
            _ => [false, document.is_edge_directed(edge)],
        };
        let arrow = |name| source.text(name).map_or(Some(Arrow::NORMAL), Arrow::named);
        let labels = [
            (0.5, source.label(SIDE_FONT_SIZE)),
            (0.5, source.side_label("xlabel")),
            (0.15, source.side_label("taillabel")),
            (0.85, source.side_label("headlabel")),
        ];
        let shown = |(along, block): (f64, Option<Block>)| {
            Some((along, block.filter(|block| !block.is_blank())?))
        };
        Self {
            ends: document.edge(edge),
            pen: source.pen(),
            arrows: [(back, "arrowtail"), (forward, "arrowhead")]
                .map(|(shown, name)| shown.then(|| arrow(name))?),
            arrow_size: source.number("arrowsize").unwrap_or(1.0).clamp(0.1, 10.0),
            ports: ["tailport", "headport"]
                .map(|name| Some(source.text(name)?.split(':').next()?.into())),
            strands: strands(&source),
            labels: labels.into_iter().filter_map(shown).collect(),
            hidden: source.has_style("invis"),
        }
    }

    pub fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }
}

fn strands(source: &Source) -> Vec<Color> {
    const MOST_STRANDS: usize = 32;
    let list = source
        .style
        .stroke
        .filter(|list| list.contains(':'))
        .into_iter()
        .flat_map(|list| list.split(':'));
    list.take(MOST_STRANDS).filter_map(|name| source.color(Some(name))).collect()
}
