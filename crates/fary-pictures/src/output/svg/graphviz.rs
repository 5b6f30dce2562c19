//! The elements of an SVG as Graphviz spells them. Its clients find things by searching the text:
//! they expect sizes in whole points, paint before geometry, polygons, and a y that is negative.

use std::fmt::{self, Write};

use kurbo::{Point, Vec2};

use super::elements::Attributes;
use crate::output::Short;
use crate::scene::{Outline, Scene, Shape, Step};

/// By what the scene is moved, so that the lower left corner of the drawing is the origin.
pub(super) fn shift(scene: &Scene) -> Vec2 {
    Vec2::new(-scene.drawing().x0, -scene.drawing().y1)
}

pub(super) fn write_opening(out: &mut String, scene: &Scene) -> fmt::Result {
    let size = (scene.size * scene.vector_scale()).round().max((1.0, 1.0).into());
    let (width, height) = (size.width, size.height);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#)?;
    write!(
        out,
        "<svg width=\"{width}pt\" height=\"{height}pt\"\n viewBox=\"0.00 0.00 {width}.00 {height}.00\""
    )?;
    out.write_str(
        r#" xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#,
    )
}

/// The attribute of the graph's group that undoes the shift.
pub(super) fn transform(scene: &Scene) -> String {
    let (scale, back) = ((scene.vector_scale() * 1e6).round() / 1e6, -shift(scene));
    format!(
        r#" transform="scale({scale} {scale}) rotate(0) translate({} {})""#,
        Short(back.x),
        Short(back.y)
    )
}

/// The line of an edge is always a curve.
pub(super) fn write_shape(out: &mut String, shape: &Shape, is_edge: bool) -> fmt::Result {
    let paint = Attributes(Some(shape.paint));
    if let Outline::Ellipse(frame) = shape.outline {
        let (centre, half) = (frame.center(), frame.size() / 2.0);
        let [x, y, rx, ry] = [centre.x, centre.y, half.width, half.height].map(Short);
        return writeln!(out, r#"<ellipse{paint} cx="{x}" cy="{y}" rx="{rx}" ry="{ry}"/>"#);
    }
    for piece in shape.outline.steps().chunk_by(|_, next| !matches!(next, Step::Move(_))) {
        let is_closed = Step::is_closed(piece);
        match Step::corners(piece).filter(|_| is_closed || !is_edge) {
            Some(corners) => {
                let name = if is_closed { "polygon" } else { "polyline" };
                write!(out, r#"<{name}{paint} points=""#)?;
                write_points(out, corners.iter().chain(corners.first().filter(|_| is_closed)))?;
            }
            None => {
                let controls = Step::controls(piece);
                write!(out, r#"<path{paint} d="M"#)?;
                write_points(out, controls.first())?;
                out.push('C');
                write_points(out, controls.iter().skip(1))?;
            }
        }
        out.push_str("\"/>\n");
    }
    Ok(())
}

fn write_points<'a>(out: &mut String, points: impl IntoIterator<Item = &'a Point>) -> fmt::Result {
    for (index, point) in points.into_iter().enumerate() {
        write!(out, "{}{},{}", if index > 0 { " " } else { "" }, Short(point.x), Short(point.y))?;
    }
    Ok(())
}
