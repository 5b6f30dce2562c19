//! The sheet on which a drawing is printed: Graphviz's `size`, `ratio`, `dpi`, `pad` and `margin`.

use kurbo::{Size, Vec2};

use super::reader::Attributes;
use crate::Manner;

const POINTS_PER_INCH: f64 = 72.0;
/// The blank round a drawing, here and in Graphviz.
const USUAL_PAD: f64 = 8.0;
const GRAPHVIZ_PAD: f64 = 4.0;
const GRAPHVIZ_DPI: f64 = 96.0;
/// The limits on a length in inches, on `dpi`, and on the factor by which `ratio` stretches.
const LONGEST: f64 = 10_000.0;
const MOST_DPI: f64 = 10_000.0;
const MOST_STRETCH: f64 = 100.0;

pub(crate) struct Sheet {
    /// Round the drawing. It shrinks and grows with that.
    pub pad: Vec2,
    /// Round the pad. It keeps its size.
    pub margin: Vec2,
    /// The largest size, and whether a smaller drawing grows to it.
    size: Option<(Size, bool)>,
    ratio: Ratio,
    /// As the file states it.
    pub dpi: Option<f64>,
    /// For a PNG, if the file states none.
    pub usual_dpi: Option<f64>,
}

#[derive(Clone, Copy)]
enum Ratio {
    Natural,
    /// The height over the width.
    Given(f64),
    Fill,
    Expand,
}

impl Default for Sheet {
    fn default() -> Self {
        let (pad, margin) = (Vec2::splat(USUAL_PAD), Vec2::ZERO);
        Self { pad, margin, size: None, ratio: Ratio::Natural, dpi: None, usual_dpi: None }
    }
}

impl Sheet {
    pub fn of(graph: &Attributes) -> Self {
        let mut sheet = Self::default();
        if graph.source.manner() == Manner::Graphviz {
            (sheet.pad, sheet.usual_dpi) = (Vec2::splat(GRAPHVIZ_PAD), Some(GRAPHVIZ_DPI));
        }
        if !graph.honours_sheet() {
            return sheet;
        }
        let grows = graph.text("size").is_some_and(|size| size.trim_end().ends_with('!'));
        let size = lengths(graph, "size").filter(|size| size.x >= 1.0 && size.y >= 1.0);
        sheet.size = size.map(|size| (size.to_size(), grows));
        sheet.pad = lengths(graph, "pad").unwrap_or(sheet.pad);
        sheet.margin = lengths(graph, "margin").unwrap_or_default();
        sheet.ratio = ratio(graph);
        let name = if graph.text("dpi").is_some() { "dpi" } else { "resolution" };
        match graph.number(name) {
            Some(dpi @ 1.0..=MOST_DPI) => sheet.dpi = Some(dpi),
            Some(0.0) => {}
            _ => graph.text(name).into_iter().for_each(|text| graph.cannot_show(name, text)),
        }
        sheet
    }

    /// By what `ratio` multiplies the width and the height of a drawing. Neither shrinks.
    pub fn stretch(&self, drawing: Size) -> Vec2 {
        let drawing = drawing.max(Size::new(1.0, 1.0));
        let to_size = self.size.map(|(size, _)| {
            let inner = (size - 2.0 * self.pad.to_size()).max(size / 2.0);
            Vec2::new(inner.width / drawing.width, inner.height / drawing.height)
        });
        let factors = match (self.ratio, to_size) {
            (Ratio::Given(ratio), _) => {
                let factor = ratio * drawing.width / drawing.height;
                Vec2::new(factor.recip(), factor)
            }
            (Ratio::Fill, Some(factors)) => factors / factors.x.min(factors.y).min(1.0),
            (Ratio::Expand, Some(factors)) => Vec2::splat(factors.x.min(factors.y)),
            _ => Vec2::splat(1.0),
        };
        Vec2::new(factors.x.clamp(1.0, MOST_STRETCH), factors.y.clamp(1.0, MOST_STRETCH))
    }

    /// By what `size` multiplies a drawing with its pad.
    pub fn zoom(&self, padded: Size) -> f64 {
        let Some((size, grows)) = self.size else { return 1.0 };
        let fit = (size.width / padded.width.max(1.0)).min(size.height / padded.height.max(1.0));
        if grows { fit } else { fit.min(1.0) }
    }
}

/// One number of inches for both ways, or two.
fn lengths(graph: &Attributes, name: &str) -> Option<Vec2> {
    let text = graph.text(name)?;
    let inches = |part: &str| {
        let number = part.trim().trim_end_matches('!').parse::<f64>().ok()?;
        (0.0..=LONGEST).contains(&number).then_some(number * POINTS_PER_INCH)
    };
    let (x, y) = text.split_once(',').unwrap_or((text, text));
    let lengths = inches(x).zip(inches(y)).map(Vec2::from);
    if lengths.is_none() {
        graph.cannot_show(name, text);
    }
    lengths
}

fn ratio(graph: &Attributes) -> Ratio {
    match (graph.text("ratio"), graph.number("ratio")) {
        (_, Some(ratio)) if ratio > 0.0 => Ratio::Given(ratio),
        (Some("fill"), _) => Ratio::Fill,
        (Some("expand"), _) => Ratio::Expand,
        (None | Some("auto"), _) => Ratio::Natural,
        (Some(other), _) => {
            graph.cannot_show("the ratio", other);
            Ratio::Natural
        }
    }
}
