//! TikZ's options, and the styles that hold what most statements of a kind have in common.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use kurbo::Point;

use crate::color::Color;
use crate::output::Short;
use crate::scene::{Paint, Stroke};

/// Options that say what TikZ does anyway. They are written only to undo a style.
const NEUTRAL: [&str; 10] = [
    "fill=none",
    "draw=none",
    "fill opacity=1",
    "draw opacity=1",
    "text opacity=1",
    "solid",
    "sharp corners",
    "-",
    "scale=1",
    "thin",
];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Vertex,
    Edge,
    Text,
}

impl Style {
    fn name(self) -> &'static str {
        ["vertex", "edge", "words"][self as usize]
    }
}

/// The statements of a picture. All options of one style come in the same number and order.
#[derive(Default)]
pub(super) struct Statements {
    /// The text, without the options of the styled statements.
    pub text: String,
    /// Where in it each such list belongs, and the number of that list.
    gaps: Vec<(usize, usize)>,
    /// Each distinct list with its number and how often it is used.
    lists: BTreeMap<(Style, Vec<String>), (usize, usize)>,
}

impl Statements {
    /// Writes the command and its options in brackets.
    pub fn begin(&mut self, command: &str, style: Style, options: Vec<String>) {
        let next = self.lists.len();
        let (number, uses) = self.lists.entry((style, options)).or_insert((next, 0));
        *uses += 1;
        self.text += command;
        self.gaps.push((self.text.len(), *number));
    }

    /// The definitions of the styles, and the statements with the options that differ from those.
    pub fn finish(self) -> (String, String) {
        let (mut definitions, mut spelled) = (String::new(), vec![String::new(); self.lists.len()]);
        for style in [Style::Vertex, Style::Edge, Style::Text] {
            let lists = Vec::from_iter(self.lists.iter().filter(|((own, _), _)| *own == style));
            let Some(((_, first), _)) = lists.first() else { continue };
            let commonest = |slot: usize| {
                let mut counts = BTreeMap::<&str, usize>::new();
                for ((_, options), (_, uses)) in &lists {
                    *counts.entry(&options[slot]).or_default() += uses;
                }
                counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default().0
            };
            let shared = Vec::from_iter((0..first.len()).map(commonest));
            let stated =
                Vec::from_iter(shared.iter().copied().filter(|own| !NEUTRAL.contains(own)));
            definitions += &format!(",\n  {}/.style={{{}}}", style.name(), stated.join(", "));
            for ((_, options), (number, _)) in &lists {
                let own = options.iter().zip(&shared).filter(|(own, usual)| own != *usual);
                let words = [style.name()].into_iter().chain(own.map(|(own, _)| own.as_str()));
                spelled[*number] = format!("[{}]", Vec::from_iter(words).join(", "));
            }
        }
        let (mut body, mut copied) = (String::new(), 0);
        for (gap, number) in self.gaps {
            body.extend([&self.text[copied..gap], &spelled[number]]);
            copied = gap;
        }
        (definitions, body + &self.text[copied..])
    }
}

/// A colour for `role`, which is `fill`, `draw` or `text`, and its opacity.
pub(super) fn ink(role: &str, color: Option<Color>) -> [String; 2] {
    let name = color.map_or("none".into(), |color| ColorName(color).to_string());
    let opacity = Short(color.map_or(1.0, Color::opacity));
    [format!("{role}={name}"), format!("{role} opacity={opacity}")]
}

pub(super) fn pen(stroke: Option<Stroke>) -> [String; 4] {
    let [color, opacity] = ink("draw", stroke.map(|stroke| stroke.color));
    let width =
        stroke.map_or("thin".into(), |stroke| format!("line width={}bp", Short(stroke.width)));
    let dashes = match stroke.and_then(Stroke::pattern) {
        Some([dash, gap]) => format!("dash pattern=on {}bp off {}bp", Short(dash), Short(gap)),
        None => "solid".into(),
    };
    [color, opacity, width, dashes]
}

/// The options of a path that has no style.
pub(super) fn path_options(paint: Paint) -> String {
    let options = ink("fill", paint.fill).into_iter().chain(pen(paint.stroke));
    Vec::from_iter(options.filter(|option| !NEUTRAL.contains(&option.as_str()))).join(", ")
}

pub(super) struct At(pub Point);

impl Display for At {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "({},{})", Short(self.0.x), Short(self.0.y))
    }
}

pub(super) struct ColorName(pub Color);

impl Display for ColorName {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0.rgb;
        write!(out, "fary{red:02x}{green:02x}{blue:02x}")
    }
}
