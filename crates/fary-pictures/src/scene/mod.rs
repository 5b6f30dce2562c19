//! The tree that every still format is written from. Units are points, and y points down.
//!
//! The root stands for the graph and holds layers. These hold a group for each vertex, edge and
//! cluster, in which links and labels are groups again. Only the cells of a label nest deeper, and
//! their depth is limited, so the recursion here is too.

mod outline;
mod paint;
mod text;

use std::sync::Arc;

use kurbo::{Rect, Shape as _, Size, TranslateScale, Vec2};

use super::color::Color;
use crate::{Bitmap, Part};
pub(super) use outline::{Outline, Step};
pub(super) use paint::{Dash, Paint, Stroke};
pub(super) use text::{Anchor, Rule, Text};

/// A finished picture, whose upper left corner is the origin.
pub(super) struct Scene {
    pub size: Size,
    pub background: Color,
    pub root: Group,
    /// From the coordinates in which it was composed.
    pub map: TranslateScale,
    /// The blank on each side.
    pub border: Vec2,
    /// By what it is still to be enlarged when it is printed.
    pub zoom: f64,
    /// The pixels to an inch that the file asks for, and those of a PNG without them.
    pub dpi: Option<f64>,
    pub usual_dpi: Option<f64>,
}

impl Scene {
    pub fn new(size: Size, background: Color, root: Group) -> Self {
        let (map, border) = (TranslateScale::scale(1.0), Vec2::ZERO);
        Self { size, background, root, map, border, zoom: 1.0, dpi: None, usual_dpi: None }
    }

    /// The page without its border.
    pub fn drawing(&self) -> Rect {
        self.size.to_rect().inflate(-self.border.x, -self.border.y)
    }

    /// By what an SVG is enlarged. As in Graphviz, `dpi` has a say in that.
    pub fn vector_scale(&self) -> f64 {
        self.zoom * self.dpi.map_or(1.0, |dpi| dpi / 72.0)
    }

    /// At its printed size.
    pub fn zoomed(mut self) -> Self {
        if self.zoom != 1.0 {
            self.transform(TranslateScale::scale(self.zoom));
        }
        Self { zoom: 1.0, ..self }
    }

    /// All shapes and texts in painting order.
    pub fn leaves(&self) -> Vec<&Item> {
        leaves(&self.root.items)
    }

    pub fn transform(&mut self, map: TranslateScale) {
        (self.size, self.map) = (self.size * map.scale, map * self.map);
        self.border *= map.scale;
        self.root.items.iter_mut().for_each(|item| item.transform(map));
    }
}

/// The shapes and texts in painting order, in which raised labels come last.
pub(super) fn leaves(items: &[Item]) -> Vec<&Item> {
    fn gather<'a>(items: &'a [Item], is_raised: bool, heights: &mut [Vec<&'a Item>; 2]) {
        for item in items {
            match item {
                Item::Group(group) => gather(&group.items, is_raised || group.is_raised(), heights),
                _ => heights[usize::from(is_raised)].push(item),
            }
        }
    }
    let mut heights = [Vec::new(), Vec::new()];
    gather(items, false, &mut heights);
    let [mut all, raised] = heights;
    all.extend(raised);
    all
}

#[derive(Clone, Debug)]
pub(super) struct Group {
    pub subject: Subject,
    pub items: Vec<Item>,
}

impl Group {
    pub fn is_raised(&self) -> bool {
        matches!(self.subject, Subject::Label { is_raised: true, .. })
    }
}

/// What a group stands for.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Subject {
    /// The graph, a vertex, an edge or a cluster.
    Part(Part),
    /// Things of one kind. The name lets people select them in an editor or a style sheet.
    Layer(&'static str),
    /// What a reader can click or point at.
    Link(Box<Link>),
    /// A label beside its part. It is raised above everything if something else would cover it.
    Label { is_raised: bool, spot: Option<Spot> },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Link {
    pub address: Option<String>,
    pub tooltip: Option<String>,
    /// The window or frame in which the address opens.
    pub target: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) enum Item {
    Shape(Shape),
    Text(Text),
    Image(Image),
    Group(Group),
}

impl Item {
    pub fn shape(outline: impl Into<Outline>, paint: Paint) -> Self {
        Self::Shape(Shape { outline: outline.into(), paint })
    }

    pub fn group(subject: Subject, items: Vec<Item>) -> Self {
        Self::Group(Group { subject, items })
    }

    /// The items, in a group of the link if there is one.
    pub fn linked(link: Option<&Link>, items: Vec<Item>) -> Vec<Item> {
        match link {
            Some(link) => vec![Self::group(Subject::Link(link.clone().into()), items)],
            None => items,
        }
    }

    pub fn as_group(&self) -> Option<&Group> {
        if let Self::Group(group) = self { Some(group) } else { None }
    }

    pub fn transform(&mut self, map: TranslateScale) {
        match self {
            Self::Text(text) => {
                text.origin = map * text.origin;
                text.size *= map.scale;
            }
            Self::Shape(shape) => {
                shape.outline.transform(map);
                if let Some(stroke) = &mut shape.paint.stroke {
                    stroke.width *= map.scale;
                }
            }
            Self::Image(image) => image.frame = map * image.frame,
            Self::Group(group) => group.items.iter_mut().for_each(|item| item.transform(map)),
        }
    }

    /// `None` for a group that holds nothing.
    pub fn bounds(&self) -> Option<Rect> {
        match self {
            Self::Text(text) => Some(text.bounds()),
            Self::Image(image) => Some(image.frame),
            Self::Shape(shape) => {
                let overhang = shape.paint.stroke.map_or(0.0, |stroke| stroke.width / 2.0);
                let bounds = match &shape.outline {
                    Outline::Ellipse(frame) => *frame,
                    Outline::Line(line) => line.bounding_box(),
                    Outline::Path(path) => path.bounding_box(),
                };
                Some(bounds.inflate(overhang, overhang))
            }
            Self::Group(group) => {
                group.items.iter().filter_map(Self::bounds).reduce(|a, b| a.union(b))
            }
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub outline: Outline,
    pub paint: Paint,
}

#[derive(Clone, Debug)]
pub(super) struct Image {
    pub frame: Rect,
    pub bitmap: Arc<Bitmap>,
    /// What the graph calls its file.
    pub name: Arc<str>,
}

/// Where on its edge a label belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    Main,
    /// Near the middle, where it gets no room of its own.
    Extra,
    Tail,
    Head,
}

impl Spot {
    pub const ENDS: [Self; 2] = [Self::Tail, Self::Head];
}
