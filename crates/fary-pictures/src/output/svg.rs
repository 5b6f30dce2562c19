//! SVG, with one group per layer and text kept as text.

use std::fmt::{self, Display, Formatter, Write};

use super::Short;
use crate::color::Color;
use crate::font;
use crate::scene::{Anchor, Item, Outline, Paint, Rule, Scene, Shape, Step, Text};

/// Viewers slow down with the number of elements, so more lines than this are joined into paths.
const MOST_SEPARATE_LINES: usize = 20_000;
const LINES_PER_PATH: usize = 64;

pub(crate) fn write(scene: &Scene) -> Vec<u8> {
    Svg(scene).to_string().into_bytes()
}

struct Svg<'a>(&'a Scene);

impl Display for Svg<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Scene { size, background, layers } = self.0;
        let (width, height) = (Short(size.width), Short(size.height));
        write!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt""#
        )?;
        write!(out, r#" viewBox="0 0 {width} {height}" font-family="{}""#, font::FAMILIES)?;
        writeln!(out, r#" stroke-linecap="round" stroke-linejoin="round">"#)?;
        writeln!(out, r#"<rect width="{width}" height="{height}"{}/>"#, Ink("fill", *background))?;
        for layer in layers {
            writeln!(out, r#"<g class="{}">"#, layer.name)?;
            layer.items.chunk_by(look_alike).try_for_each(|run| write_run(out, run))?;
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")
    }
}

fn look_alike(a: &Item, b: &Item) -> bool {
    matches!((a, b), (Item::Shape(a), Item::Shape(b)) if a.paint == b.paint)
}

/// Shapes that look alike share their attributes through a group.
fn write_run(out: &mut Formatter<'_>, run: &[Item]) -> fmt::Result {
    let shared = match run {
        [Item::Shape(first), _, ..] => Some(first.paint),
        _ => None,
    };
    if let Some(paint) = shared {
        writeln!(out, "<g{}>", Attributes(Some(paint)))?;
    }
    if run.len() > MOST_SEPARATE_LINES && shared.is_some_and(|paint| paint.fill.is_none()) {
        run.chunks(LINES_PER_PATH).try_for_each(|lines| write_joined(out, lines))?;
        return writeln!(out, "</g>");
    }
    for item in run {
        match item {
            Item::Shape(shape) => {
                write_shape(out, shape, Attributes(shared.is_none().then_some(shape.paint)))?
            }
            Item::Text(text) => write_text(out, text)?,
        }
    }
    shared.map_or(Ok(()), |_| writeln!(out, "</g>"))
}

fn write_joined(out: &mut Formatter<'_>, lines: &[Item]) -> fmt::Result {
    out.write_str(r#"<path d=""#)?;
    for line in lines {
        if let Item::Shape(shape) = line {
            PathData(&shape.outline).fmt(out)?;
        }
    }
    writeln!(out, r#""/>"#)
}

fn write_shape(out: &mut Formatter<'_>, shape: &Shape, attributes: Attributes) -> fmt::Result {
    let tag = match &shape.outline {
        Outline::Ellipse(frame) => {
            let [x, y, rx, ry] =
                [frame.center().x, frame.center().y, frame.width() / 2.0, frame.height() / 2.0]
                    .map(Short);
            if (rx.0 - ry.0).abs() < 0.005 {
                write!(out, r#"<circle cx="{x}" cy="{y}" r="{rx}""#)?;
                "circle"
            } else {
                write!(out, r#"<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}""#)?;
                "ellipse"
            }
        }
        outline => {
            write!(out, r#"<path d="{}""#, PathData(outline))?;
            "path"
        }
    };
    match &shape.title {
        Some(title) => writeln!(out, "{attributes}><title>{}</title></{tag}>", Escaped(title)),
        None => writeln!(out, "{attributes}/>"),
    }
}

fn write_text(out: &mut Formatter<'_>, text: &Text) -> fmt::Result {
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
    if text.is_fitted {
        write!(out, r#" textLength="{}" lengthAdjust="spacingAndGlyphs""#, Short(text.width()))?;
    }
    writeln!(out, "{anchor}{space}{fill}>{content}</text>")
}

struct Attributes(Option<Paint>);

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
struct Ink(&'static str, Color);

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
            let (letter, points) = match &step {
                Step::Move(to) => ('M', std::slice::from_ref(to)),
                Step::Line(to) => ('L', std::slice::from_ref(to)),
                Step::Curve(points) => ('C', &points[..]),
                Step::Close => ('Z', &[][..]),
            };
            out.write_char(letter)?;
            for (index, point) in points.iter().enumerate() {
                write!(
                    out,
                    "{}{} {}",
                    if index > 0 { " " } else { "" },
                    Short(point.x),
                    Short(point.y)
                )?;
            }
        }
        Ok(())
    }
}

/// Text as the content of an XML or HTML element.
pub(crate) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '\n' | '\t' => out.write_char(character),
            // XML has no way to write these.
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
                out.write_char(char::REPLACEMENT_CHARACTER)
            }
            _ => out.write_char(character),
        })
    }
}
