//! The interactive page: one HTML file with its style, script and data inside.

mod diagram;
mod end_labels;
mod looks;
mod paths;
mod sprite;

use std::io;

use super::compose::Canvas;
use super::output::escaped::Escaped;

/// What the page holds beside the picture.
pub struct PageData<'a> {
    /// The graph as node-link JSON, to show and to save.
    pub graph: &'a str,
    /// The page's title.
    pub title: &'a str,
    /// Where each vertex was before, for the slider.
    pub earlier: &'a [Option<[f64; 2]>],
    /// Whether the positions are roundings of exact ones.
    pub is_rounded: bool,
    /// The names of the graph's attributes that still hold once a vertex has moved.
    pub own_attributes: &'a [String],
}

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");

/// ES modules, each after those it imports. They are joined into one, so their top-level names
/// must differ and each import must be a line of its own.
const MODULES: [&str; 18] = [
    include_str!("script/orientation.js"),
    include_str!("script/crossings.js"),
    include_str!("script/drawing.js"),
    include_str!("script/styling.js"),
    include_str!("script/graph.js"),
    include_str!("script/camera.js"),
    include_str!("script/frame.js"),
    include_str!("script/sprite.js"),
    include_str!("script/captions.js"),
    include_str!("script/fit.js"),
    include_str!("script/painter.js"),
    include_str!("script/screen.js"),
    include_str!("script/panels.js"),
    include_str!("script/editor.js"),
    include_str!("script/pointer.js"),
    include_str!("script/controls.js"),
    include_str!("script/host.js"),
    include_str!("script/main.js"),
];

pub(super) fn write(data: &PageData, canvas: &Canvas) -> io::Result<Vec<u8>> {
    // One pass over the template, so that no text put into it is ever taken for a slot.
    let mut page = String::new();
    for piece in TEMPLATE.split("{{") {
        let (slot, rest) = piece.split_once("}}").unwrap_or(("", piece));
        page += &match slot {
            "title" => Escaped(data.title).to_string(),
            "style" => STYLE.to_owned(),
            "graph" => inert(data.graph),
            "looks" => inert(&looks::describe(data, canvas)?),
            "script" => script(),
            _ => String::new(),
        };
        page += rest;
    }
    Ok(page.into_bytes())
}

fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}

/// The same JSON without a `<`, which could end the element it stands in.
fn inert(json: &str) -> String {
    json.replace('<', "\\u003c")
}
