//! TikZ that needs no library and compiles with every LaTeX engine.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter, Write};

use kurbo::{Point, TranslateScale};

use super::Short;
use crate::color::Color;
use crate::font::Typesetter;
use crate::scene::{Anchor, Item, Outline, Paint, Scene, Step, Text};

/// TeX cannot hold a length beyond 16,383 of its points.
const LONGEST_SIDE: f64 = 16_000.0;

/// A `tikzpicture`, to `\input`.
pub(crate) fn write_picture(mut scene: Scene, notes: &mut Vec<String>) -> Vec<u8> {
    picture(&mut scene, notes).into_bytes()
}

/// A document whose one page is the picture.
pub(crate) fn write_document(mut scene: Scene, notes: &mut Vec<String>) -> Vec<u8> {
    let picture = picture(&mut scene, notes);
    let (width, height) = (Short(scene.size.width + 1.0), Short(scene.size.height + 1.0));
    let lines = [
        r"\documentclass{article}",
        &format!(r"\usepackage[papersize={{{width}bp,{height}bp}},margin=0bp]{{geometry}}"),
        r"\usepackage{tikz}",
        r"\pagestyle{empty}",
        r"\begin{document}",
        r"\noindent",
        &format!(r"{picture}\end{{document}}"),
        "",
    ];
    lines.join("\n").into_bytes()
}

fn picture(scene: &mut Scene, notes: &mut Vec<String>) -> String {
    let scale = LONGEST_SIDE / scene.size.max_side();
    if scale < 1.0 {
        scene.transform(TranslateScale::scale(scale));
        notes.push(format!(
            "the picture is scaled by {scale:.2} to the largest size that TeX can hold"
        ));
    }
    let picture = Picture(scene, RefCell::default());
    let text = picture.to_string();
    notes.extend(picture.1.into_inner().note());
    text
}

struct Picture<'a>(&'a Scene, RefCell<Typesetter>);

impl Display for Picture<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let scene = self.0;
        writeln!(out, r"\begin{{tikzpicture}}[x=1bp, y=-1bp, line cap=round, line join=round,")?;
        writeln!(
            out,
            r"  every node/.style={{inner sep=0, outer sep=0, font=\sffamily\fontsize{{10}}{{12}}\selectfont}}]"
        )?;
        for color in colors(scene) {
            let [red, green, blue] = color.rgb;
            writeln!(out, r"\definecolor{{{}}}{{RGB}}{{{red},{green},{blue}}}", Name(color))?;
        }
        let page = format!("(0,0) rectangle {}", At(scene.size.to_vec2().to_point()));
        writeln!(out, r"\useasboundingbox {page};")?;
        if scene.background != Color::WHITE {
            writeln!(out, r"\path[{}] {page};", options(Paint::filled(scene.background)))?;
        }
        let mut typesetter = self.1.borrow_mut();
        for layer in &scene.layers {
            writeln!(out, "% {}", layer.name)?;
            layer.items.iter().try_for_each(|item| write_item(out, item, &mut typesetter))?;
        }
        writeln!(out, r"\end{{tikzpicture}}%")
    }
}

fn colors(scene: &Scene) -> BTreeSet<Color> {
    let used = scene.items().flat_map(|item| match item {
        Item::Shape(shape) => [shape.paint.fill, shape.paint.stroke.map(|stroke| stroke.color)],
        Item::Text(text) => [Some(text.color), None],
    });
    used.flatten().chain([scene.background]).map(|color| Color { alpha: 255, ..color }).collect()
}

fn write_item(out: &mut Formatter<'_>, item: &Item, typesetter: &mut Typesetter) -> fmt::Result {
    match item {
        Item::Shape(shape) => write_path(out, &shape.outline, shape.paint),
        Item::Text(text) if text.rule.is_none() && text.content.chars().all(is_known_to_latex) => {
            write_node(out, text)
        }
        // pdfLaTeX stops at a character that its preamble has no font for, and its fonts would not
        // fit a rule, so these are drawn.
        Item::Text(text) => [typesetter.outline(text).into()]
            .into_iter()
            .chain(text.rule_outline())
            .try_for_each(|outline| write_path(out, &outline, Paint::filled(text.color))),
    }
}

fn write_path(out: &mut Formatter<'_>, outline: &Outline, paint: Paint) -> fmt::Result {
    write!(out, r"\path[{}]", options(paint))?;
    if let Outline::Ellipse(frame) = outline {
        let (rx, ry) = (Short(frame.width() / 2.0), Short(frame.height() / 2.0));
        return writeln!(out, " {} ellipse ({rx}bp and {ry}bp);", At(frame.center()));
    }
    for (index, step) in outline.steps().into_iter().enumerate() {
        // TeX reads each line into a buffer of fixed size.
        out.write_str(if index % 6 == 5 { "\n  " } else { " " })?;
        match step {
            Step::Move(to) => write!(out, "{}", At(to))?,
            Step::Line(to) => write!(out, "-- {}", At(to))?,
            Step::Curve([a, b, to]) => {
                write!(out, ".. controls {} and {} .. {}", At(a), At(b), At(to))?
            }
            Step::Close => out.write_str("-- cycle")?,
        }
    }
    writeln!(out, ";")
}

fn options(paint: Paint) -> String {
    let mut options = Vec::new();
    for (role, color) in [("fill", paint.fill), ("draw", paint.stroke.map(|stroke| stroke.color))] {
        options.extend(color.map(|color| ink(role, color)));
    }
    if let Some(stroke) = paint.stroke {
        options.push(format!("line width={}bp", Short(stroke.width)));
        if let Some([dash, gap]) = stroke.pattern() {
            options.push(format!("dash pattern=on {}bp off {}bp", Short(dash), Short(gap)));
        }
    }
    options.join(", ")
}

fn ink(role: &str, color: Color) -> String {
    match color.alpha {
        255 => format!("{role}={}", Name(color)),
        _ => format!("{role}={}, {role} opacity={}", Name(color), Short(color.opacity())),
    }
}

fn write_node(out: &mut Formatter<'_>, text: &Text) -> fmt::Result {
    let anchor = match text.anchor {
        Anchor::Start => "base west",
        Anchor::Middle => "base",
        Anchor::End => "base east",
    };
    let (color, scale) = (ink("text", text.color), Short((text.size / 10.0).max(0.05)));
    write!(out, r"\node[anchor={anchor}, scale={scale}, {color}] at {} {{", At(text.origin))?;
    out.write_str(if text.face.bold { r"\bfseries " } else { "" })?;
    out.write_str(if text.face.italic { r"\slshape " } else { "" })?;
    text.content.chars().try_for_each(|character| write_character(out, character))?;
    writeln!(out, "}};")
}

/// Whether LaTeX can set the character in its default encoding.
fn is_known_to_latex(character: char) -> bool {
    matches!(character, ' '..='~' | 'À'..='ÿ') && !"ÐÞðþ×÷".contains(character)
}

fn write_character(out: &mut Formatter<'_>, character: char) -> fmt::Result {
    match character {
        '#' | '%' | '&' | '_' | '{' | '}' => write!(out, r"\{character}"),
        '\\' => out.write_str(r"\textbackslash{}"),
        '^' => out.write_str(r"\textasciicircum{}"),
        '~' => out.write_str(r"\textasciitilde{}"),
        '<' => out.write_str(r"\textless{}"),
        '>' => out.write_str(r"\textgreater{}"),
        '|' => out.write_str(r"\textbar{}"),
        '$' => out.write_str(r"\symbol{36}"),
        '"' => out.write_str(r"\texttt{\symbol{34}}"),
        // The empty group breaks ligatures such as `--`.
        '-' | '`' | '\'' | '!' | '?' => write!(out, "{character}{{}}"),
        _ => out.write_char(character),
    }
}

struct At(Point);

impl Display for At {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "({},{})", Short(self.0.x), Short(self.0.y))
    }
}

struct Name(Color);

impl Display for Name {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "fary{}", self.0.to_string().trim_start_matches('#'))
    }
}
