//! TikZ for an author to edit. It needs no library, and compiles with every LaTeX engine.
//!
//! Each vertex is a named node, and what belongs to it is placed from that node, so that it follows
//! when the node is moved. `styles` gathers what most vertices, edges and labels share.

mod parts;
mod styles;
mod text;

use std::collections::BTreeSet;
use std::fmt::Write;

use kurbo::TranslateScale;

use super::Short;
use crate::color::Color;
use crate::compose::Canvas;
use crate::scene::{Item, Paint, Scene};
use parts::Writer;
use styles::{At, ColorName, path_options};

/// TeX cannot hold a length beyond 16,383 of its points.
const LONGEST_SIDE: f64 = 16_000.0;

/// A `tikzpicture`, to `\input`.
pub(crate) fn write_picture(canvas: &Canvas, mut scene: Scene, notes: &mut Vec<String>) -> Vec<u8> {
    picture(canvas, &mut scene, notes).into_bytes()
}

/// A document whose one page is the picture.
pub(crate) fn write_document(
    canvas: &Canvas,
    mut scene: Scene,
    notes: &mut Vec<String>,
) -> Vec<u8> {
    let picture = picture(canvas, &mut scene, notes);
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

fn picture(canvas: &Canvas, scene: &mut Scene, notes: &mut Vec<String>) -> String {
    let scale = LONGEST_SIDE / scene.size.max_side();
    if scale < 1.0 {
        scene.transform(TranslateScale::scale(scale));
        notes.push(format!(
            "the picture is scaled by {scale:.2} to the largest size that TeX can hold"
        ));
    }
    let mut writer = Writer::new(canvas, scene);
    writer.write_layers();
    notes.extend(writer.notes());

    // Writing to a string cannot fail.
    let mut out = String::from(
        r"\begin{tikzpicture}[x=1bp, y=-1bp, line cap=round, line join=round, >=latex,",
    );
    out += "\n  every node/.style={inner sep=0, outer sep=0}";
    let (styles, body) = writer.statements.finish();
    let _ = writeln!(out, "{styles}]");
    for color in colors(scene) {
        let [red, green, blue] = color.rgb;
        let _ =
            writeln!(out, r"\definecolor{{{}}}{{RGB}}{{{red},{green},{blue}}}", ColorName(color));
    }
    out += "\\pgfdeclarelayer{fary behind}\\pgfsetlayers{fary behind,main}\n";
    let page = format!("(0,0) rectangle {}", At(scene.size.to_vec2().to_point()));
    let _ = writeln!(out, r"\useasboundingbox {page};");
    if scene.background != Color::WHITE {
        let fill = path_options(Paint::filled(scene.background));
        let _ = writeln!(
            out,
            r"\begin{{pgfonlayer}}{{fary behind}}\path[{fill}] {page};\end{{pgfonlayer}}"
        );
    }
    out + &body + "\\end{tikzpicture}%\n"
}

fn colors(scene: &Scene) -> BTreeSet<Color> {
    let mut colors = vec![scene.background];
    for item in scene.leaves() {
        match item {
            Item::Shape(shape) => {
                colors.extend(shape.paint.fill);
                colors.extend(shape.paint.stroke.map(|stroke| stroke.color));
            }
            Item::Text(text) => colors.push(text.color),
            Item::Image(_) | Item::Group(_) => {}
        }
    }
    colors.into_iter().map(|color| Color { alpha: 255, ..color }).collect()
}
