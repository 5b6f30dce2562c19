//! An HTML image map of the links in a PNG, as Graphviz's `-Tcmapx` writes it.
//!
//! A browser takes the first area under the pointer, so what is painted last is listed first.

use std::fmt::{self, Write};

use kurbo::{Point, Rect, Vec2};

use super::escaped::Escaped;
use super::names::{Id, title};
use crate::look::Figure;
use crate::scene::{Item, Link, Outline, Scene, Subject, leaves};
use crate::{Part, Source};

/// What Graphviz calls a graph without a name. Sphinx knows it, and makes it unique on its page.
const NO_NAME: &str = "%3";
/// How far beside an edge the pointer still hits it, and how far an area may be off a curve, in pixels.
const EDGE_REACH: f64 = 3.0;
const TOLERANCE: f64 = 1.0;

struct Area<'a> {
    part: Part,
    /// Its place among the links of its part.
    number: usize,
    link: &'a Link,
    region: Region,
}

enum Region {
    Rect(Rect),
    Circle(Point, f64),
    Polygon(Vec<Point>),
}

pub(crate) fn write(source: &dyn Source, figure: &Figure, mut scene: Scene) -> Vec<u8> {
    let scale = super::png::resolution(&scene, &scene.leaves()).0;
    scene.transform(kurbo::TranslateScale::scale(scale));
    let mut areas = Vec::new();
    if let Some(link) = figure.markup.get(&Part::Graph).and_then(|own| own.link.as_ref()) {
        let region = Region::Rect(scene.size.to_rect());
        areas.push(Area { part: Part::Graph, number: 0, link, region });
    }
    gather(&scene.root.items, Part::Graph, &mut areas);

    let name = Some(title(source, Part::Graph)).filter(|name| !name.is_empty());
    let name = Escaped(name.as_deref().unwrap_or(NO_NAME));
    let mut out = format!("<map id=\"{name}\" name=\"{name}\">\n");
    for area in areas.iter().rev() {
        // Writing to a string cannot fail.
        let _ = area.write(figure, &mut out);
    }
    (out + "</map>\n").into_bytes()
}

fn gather<'a>(items: &'a [Item], part: Part, areas: &mut Vec<Area<'a>>) {
    for group in items.iter().filter_map(Item::as_group) {
        if let Subject::Link(link) = &group.subject
            && let Some(region) = region(&group.items)
        {
            let number =
                areas.last().filter(|last| last.part == part).map_or(0, |last| last.number + 1);
            areas.push(Area { part, number, link, region });
        }
        let inner = if let Subject::Part(inner) = group.subject { inner } else { part };
        gather(&group.items, inner, areas);
    }
}

/// The inside of the first outline, a strip along it if it is a line, or else the box round everything.
fn region(items: &[Item]) -> Option<Region> {
    let Some(Item::Shape(first)) = items.first() else {
        let bounds = leaves(items).into_iter().filter_map(Item::bounds);
        return bounds.reduce(|one, two| one.union(two)).map(Region::Rect);
    };
    if let Outline::Ellipse(frame) = first.outline
        && (frame.width() - frame.height()).abs() < TOLERANCE
    {
        return Some(Region::Circle(frame.center(), frame.width() / 2.0));
    }
    let corners = first.outline.flattened(TOLERANCE);
    if !first.outline.is_closed() {
        return Some(Region::Polygon(strip(&corners)));
    }
    let bounds = crate::compose::bounds(&corners);
    let is_corner = |at: &Point| {
        [bounds.x0, bounds.x1].contains(&at.x) && [bounds.y0, bounds.y1].contains(&at.y)
    };
    Some(if corners.iter().all(is_corner) {
        Region::Rect(bounds)
    } else {
        Region::Polygon(corners)
    })
}

/// Along the left side of a line, and back along its right.
fn strip(line: &[Point]) -> Vec<Point> {
    let beside = |index: usize, side: f64| {
        let way = line[(index + 1).min(line.len() - 1)] - line[index.saturating_sub(1)];
        line[index] + Vec2::from_angle(way.angle()).turn_90() * (side * EDGE_REACH)
    };
    let back = (0..line.len()).rev().map(|index| beside(index, -1.0));
    (0..line.len()).map(|index| beside(index, 1.0)).chain(back).collect()
}

impl Area<'_> {
    fn write(&self, figure: &Figure, out: &mut String) -> fmt::Result {
        let (shape, numbers) = match &self.region {
            Region::Rect(frame) => ("rect", vec![frame.x0, frame.y0, frame.x1, frame.y1]),
            Region::Circle(centre, radius) => ("circle", vec![centre.x, centre.y, *radius]),
            Region::Polygon(corners) => {
                ("poly", corners.iter().flat_map(|at| [at.x, at.y]).collect())
            }
        };
        write!(out, r#"<area shape="{shape}" id="{}"#, Id(figure, self.part))?;
        if self.number > 0 {
            write!(out, "_{}", self.number - 1)?;
        }
        out.push('"');
        let Link { address, target, tooltip } = self.link;
        for (name, value) in [("href", address), ("target", target), ("title", tooltip)] {
            if let Some(value) = value {
                write!(out, r#" {name}="{}""#, Escaped(value))?;
            }
        }
        let numbers =
            Vec::from_iter(numbers.iter().map(|number| (number.round() as i64).to_string()));
        writeln!(out, r#" alt="" coords="{}"/>"#, numbers.join(","))
    }
}
