//! Shapes and texts as SVG elements.

use std::fmt::{self, Display, Formatter, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::color::Color;
use crate::output::Short;
use crate::output::escaped::Escaped;
use crate::scene::{Anchor, Image, Item, Outline, Paint, Rule, Shape, Step, Text};

pub(super) fn write_joined(out: &mut String, lines: &[Item]) -> fmt::Result {
    out.write_str(r#"<path d=""#)?;
    for line in lines {
        if let Item::Shape(shape) = line {
            write!(out, "{}", PathData(&shape.outline))?;
        }
    }
    writeln!(out, r#""/>"#)
}

pub(super) fn write_shape(out: &mut String, shape: &Shape, attributes: Attributes) -> fmt::Result {
    match &shape.outline {
        Outline::Ellipse(frame) => {
            let [x, y, rx, ry] =
                [frame.center().x, frame.center().y, frame.width() / 2.0, frame.height() / 2.0]
                    .map(Short);
            if (rx.0 - ry.0).abs() < 0.005 {
                write!(out, r#"<circle cx="{x}" cy="{y}" r="{rx}""#)?;
            } else {
                write!(out, r#"<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}""#)?;
            }
        }
        outline => {
            write!(out, r#"<path d="{}""#, PathData(outline))?;
        }
    }
    writeln!(out, "{attributes}/>")
}

pub(super) fn write_text(out: &mut String, text: &Text, families: Option<&str>) -> fmt::Result {
    let [x, y, size] = [text.origin.x, text.origin.y, text.size].map(Short);
    let anchor = match text.anchor {
        Anchor::Start => "",
        Anchor::Middle => r#" text-anchor="middle""#,
        Anchor::End => r#" text-anchor="end""#,
    };
    let has_loose_spaces = text.content.starts_with(' ') || text.content.contains("  ");
    let space = if has_loose_spaces { r#" xml:space="preserve""# } else { "" };
    let weight = if text.face.bold { r#" font-weight="bold""# } else { "" };
    let slant = if text.face.italic { r#" font-style="italic""# } else { "" };
    let rule = match text.rule {
        None => "",
        Some(Rule::Under) => r#" text-decoration="underline""#,
        Some(Rule::Through) => r#" text-decoration="line-through""#,
        Some(Rule::Over) => r#" text-decoration="overline""#,
    };
    let (fill, content) = (Ink("fill", text.color), Escaped(&text.content));
    write!(out, r#"<text x="{x}" y="{y}" font-size="{size}"{weight}{slant}{rule}"#)?;
    if let Some(families) = families {
        write!(out, r#" font-family="{}""#, Escaped(families))?;
    }
    if text.is_fitted {
        write!(out, r#" textLength="{}" lengthAdjust="spacingAndGlyphs""#, Short(text.width()))?;
    }
    writeln!(out, "{anchor}{space}{fill}>{content}</text>")
}

/// The file is embedded, so that the picture is whole wherever it is moved or shown.
pub(super) fn write_image(out: &mut String, Image { frame, bitmap, .. }: &Image) -> fmt::Result {
    out.write_str(r#"<image xlink:href="data:image/png;base64,"#)?;
    STANDARD.encode_string(&bitmap.file, out);
    let [x, y, width, height] = [frame.x0, frame.y0, frame.width(), frame.height()].map(Short);
    writeln!(
        out,
        r#"" x="{x}" y="{y}" width="{width}" height="{height}" preserveAspectRatio="none"/>"#
    )
}

pub(super) struct Attributes(pub Option<Paint>);

impl Display for Attributes {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Some(paint) = self.0 else { return Ok(()) };
        match paint.fill {
            Some(color) => Ink("fill", color).fmt(out)?,
            None => out.write_str(r#" fill="none""#)?,
        }
        let Some(stroke) = paint.stroke else { return Ok(()) };
        write!(out, r#"{} stroke-width="{}""#, Ink("stroke", stroke.color), Short(stroke.width))?;
        let Some([dash, gap]) = stroke.pattern() else { return Ok(()) };
        write!(out, r#" stroke-dasharray="{} {}""#, Short(dash), Short(gap))
    }
}

/// A colour attribute, and its opacity if it needs one.
pub(super) struct Ink(pub &'static str, pub Color);

impl Display for Ink {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self(name, color) = self;
        write!(out, r#" {name}="{color}""#)?;
        if color.alpha < 255 {
            write!(out, r#" {name}-opacity="{}""#, Short(color.opacity()))?;
        }
        Ok(())
    }
}

/// An outline in SVG's path notation.
pub(crate) struct PathData<'a>(pub &'a Outline);

impl Display for PathData<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for step in self.0.steps() {
            out.write_char(match step {
                Step::Move(_) => 'M',
                Step::Line(_) => 'L',
                Step::Curve(_) => 'C',
                Step::Close => 'Z',
            })?;
            for (index, point) in step.points().iter().enumerate() {
                out.write_str(if index > 0 { " " } else { "" })?;
                Short(point.x).fmt(out)?;
                out.write_char(' ')?;
                Short(point.y).fmt(out)?;
            }
        }
        Ok(())
    }
}
