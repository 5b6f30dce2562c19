//! Lays a figure out on the page, as a scene.

mod captions;
mod clusters;
mod curve;
mod edges;
mod emphasis;
mod findings;
mod grid;
mod keys;
mod layers;
mod legend;
mod obstacles;
mod radii;
mod setting;
mod stage;
mod titles;
mod vertices;

use std::cell::OnceCell;
use std::io;

use fary::{Path, Setting};
use kurbo::{BezPath, Point, Rect, Vec2};

use super::Marks;
use super::color::Color;
use super::look::{Figure, Inks};
use super::scene::{Item, Stroke};
pub(super) use edges::outline;
use emphasis::Emphasis;
pub(super) use emphasis::{CROSSED, INSERTED, Role, unordered};
pub(super) use findings::route_point;
pub(super) use grid::bounds;
use legend::{CURVE_STROKE, DUAL_STROKE, PARTNER_STROKE};
pub(super) use setting::{from_library, in_file, setting};
pub(super) use stage::{Kind, Projection, Stage};

const MARGIN: f64 = 8.0;

/// A figure with everything on it placed. Each kind of thing is drawn in a module of its own.
pub(super) struct Canvas<'a> {
    pub figure: &'a Figure,
    pub marks: &'a Marks<'a>,
    pub stage: &'a Stage,
    pub emphasis: Emphasis,
    pub setting: Setting,
    /// The library's path for each edge, on the page.
    pub paths: Vec<Path>,
    pub backdrops: clusters::Backdrops,
    openings: OnceCell<Vec<f64>>,
}

impl<'a> Canvas<'a> {
    pub fn new(figure: &'a Figure, stage: &'a Stage, marks: &'a Marks<'a>) -> io::Result<Self> {
        let (emphasis, setting) = (Emphasis::new(marks, stage), setting(figure, stage, marks));
        let paths = setting::paths(stage, &setting)?;
        let (backdrops, openings) = (clusters::Backdrops::new(figure, stage), OnceCell::new());
        Ok(Self { figure, marks, stage, emphasis, setting, paths, backdrops, openings })
    }

    /// What the placing had to leave out.
    pub fn notes(&self) -> Vec<String> {
        let is_omitted =
            |&edge: &usize| self.is_hidden(edge) && !self.setting.wires[edge].is_hidden;
        let (omitted, most) =
            ((0..self.paths.len()).filter(is_omitted).count(), Setting::MOST_PARALLEL);
        Vec::from_iter((omitted > 0).then(|| {
            format!("the picture shows at most {most} edges between the same ends, and leaves out {omitted}")
        }))
    }

    /// The direction from a vertex that is farthest from its edges.
    pub fn opening(&self, vertex: usize) -> Vec2 {
        Vec2::from_angle(self.openings.get_or_init(|| self.setting.openings())[vertex])
    }

    /// The better curve, the partner path and the extended dual, where they can be drawn.
    pub fn curves(&self) -> [Option<(BezPath, Stroke)>; 3] {
        [
            self.curve().zip(Some(CURVE_STROKE)),
            self.partner().zip(Some(PARTNER_STROKE)),
            self.dual().zip(Some(DUAL_STROKE)),
        ]
    }

    fn line_color(&self) -> Color {
        if self.figure.background.is_dark() { Color::PAPER } else { Color::SLATE }
    }

    /// The colours of a label that stands on `backdrop`.
    pub fn inks(&self, backdrop: Color) -> Inks {
        Inks { text: backdrop.contrasting(), lines: self.line_color() }
    }

    /// The graph's label, above or below the rest.
    pub fn draw_title(&self, beside: Rect) -> Vec<Item> {
        let mut items = Vec::new();
        if let Some(title) = &self.figure.title {
            let size = title.label.size();
            let x = beside.x0 + title.side.share() * (beside.width() - size.width);
            let y =
                if title.on_top { beside.y0 - MARGIN - size.height } else { beside.y1 + MARGIN };
            let place = Rect::from_origin_size(Point::new(x, y), size);
            title.label.draw(place, self.inks(self.figure.background), &mut items);
        }
        items
    }
}

pub(super) fn extent<'a>(items: impl IntoIterator<Item = &'a Item>) -> Option<Rect> {
    items.into_iter().filter_map(Item::bounds).reduce(|a, b| a.union(b))
}
