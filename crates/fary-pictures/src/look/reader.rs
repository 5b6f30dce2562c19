//! Reads attributes as looks, and keeps a list of those that no picture shows.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::Pen;
use super::text::{Font, LONGEST_LINE};
use crate::color::{self, Color, Schemes};
use crate::font::{Face, Family};
use crate::scene::{Anchor, Dash};
use crate::{Bitmap, Dialect, Manner, Part, Source};

/// The attributes that a sheet is made from.
const SHEET_ATTRIBUTES: [&str; 5] = ["size", "dpi", "resolution", "pad", "margin"];

/// Attributes that change what Graphviz draws, and nothing here.
fn without_effect(part: Part) -> &'static [&'static str] {
    match part {
        Part::Graph => &[
            "page",
            "rotate",
            "landscape",
            "orientation",
            "viewport",
            "stylesheet",
            "layers",
            "_background",
        ],
        Part::Vertex(_) => &["shapefile", "nojustify"],
        Part::Edge(_) => {
            &["decorate", "samehead", "sametail", "labelangle", "labeldistance", "labelfloat"]
        }
        Part::Cluster(_) => &[],
    }
}

const STYLES_WITHOUT_EFFECT: [&str; 4] = ["striped", "wedged", "radial", "tapered"];
const MOST_LISTED: usize = 12;
/// In bytes. An SVG repeats the list for each text.
const LONGEST_FONT_LIST: usize = 300;
const MOST_COLORS_KEPT: usize = 4096;

pub(crate) struct Reader<'a> {
    pub source: &'a dyn Source,
    pub has_math: bool,
    schemes: Schemes,
    unshown: RefCell<BTreeSet<String>>,
    /// Why images are left out.
    image_faults: RefCell<BTreeSet<String>>,
    pub(super) has_images: Cell<bool>,
    pub(super) font_names: RefCell<Vec<String>>,
    /// By scheme and text.
    colors: RefCell<HashMap<[&'a str; 2], Option<Color>>>,
}

impl<'a> Reader<'a> {
    /// For sizes and places. It knows no colour schemes, whose tables a program that only measures
    /// then need not carry.
    pub fn new(source: &'a dyn Source) -> Self {
        Self {
            source,
            has_math: false,
            schemes: |_, _| None,
            unshown: RefCell::default(),
            image_faults: RefCell::default(),
            has_images: Cell::default(),
            font_names: RefCell::default(),
            colors: RefCell::default(),
        }
    }

    pub fn for_picture(source: &'a dyn Source, has_math: bool) -> Self {
        Self { schemes: color::brewer, has_math, ..Self::new(source) }
    }

    pub fn attributes(&self, part: Part) -> Attributes<'_, 'a> {
        let style = self.source.text(part, "style").unwrap_or_default();
        let attributes = Attributes { reader: self, source: self.source, part, style };
        if attributes.is_graphviz() {
            let of_sheet = if part == Part::Graph && !attributes.honours_sheet() {
                &SHEET_ATTRIBUTES[..]
            } else {
                &[]
            };
            let names = without_effect(part)
                .iter()
                .chain(of_sheet)
                .filter(|name| attributes.text(name).is_some());
            names.for_each(|name| attributes.cannot_show(name, ""));
            let styles = STYLES_WITHOUT_EFFECT.iter().filter(|word| attributes.has_style(word));
            styles.for_each(|word| attributes.cannot_show("the style", word));
        }
        attributes
    }

    pub fn notes(&self) -> Vec<String> {
        let (mut notes, unshown) =
            (Vec::from_iter(self.image_faults.take()), Vec::from_iter(self.unshown.take()));
        notes.extend(
            (!unshown.is_empty()).then(|| format!("the picture ignores {}", unshown.join(", "))),
        );
        notes
    }
}

/// One part's attributes.
pub(crate) struct Attributes<'r, 'a> {
    reader: &'r Reader<'a>,
    pub source: &'a dyn Source,
    pub part: Part,
    style: &'a str,
}

impl<'a> Attributes<'_, 'a> {
    pub fn is_graphviz(&self) -> bool {
        self.source.dialect() == Dialect::Graphviz
    }

    pub fn honours_sheet(&self) -> bool {
        self.is_graphviz() && self.source.manner() != Manner::Plain
    }

    /// Whether fary paints the final picture, so that boxes can follow the file's fonts and Graphviz's
    /// rules closely. A straight drawing keeps room to spare, as it may be handed on to Graphviz.
    pub fn is_final(&self) -> bool {
        self.source.is_fitted() || self.source.manner() == Manner::Graphviz
    }

    pub fn bitmap(&self, name: &str) -> Option<Arc<Bitmap>> {
        let mut faults = self.reader.image_faults.borrow_mut();
        match self.source.image(name) {
            Some(Ok(bitmap)) => {
                self.reader.has_images.set(true);
                return Some(bitmap);
            }
            Some(Err(why)) if faults.len() < MOST_LISTED => {
                let name: String = name.chars().take(200).collect();
                faults.insert(format!("the image {name:?} is left out: {why}"));
            }
            _ => self.cannot_show("image", ""),
        }
        None
    }

    pub fn text(&self, name: &str) -> Option<&'a str> {
        self.source.text(self.part, name).filter(|text| !text.is_empty())
    }

    pub fn number(&self, name: &str) -> Option<f64> {
        self.source.number(self.part, name)
    }

    pub fn length(&self, name: &str) -> Option<f64> {
        self.number(name).filter(|&length| length >= 0.0)
    }

    pub fn is_true(&self, name: &str) -> bool {
        self.source.is_true(self.part, name)
    }

    pub fn cannot_show(&self, kind: &str, value: &str) {
        let mut unshown = self.reader.unshown.borrow_mut();
        if unshown.len() < MOST_LISTED {
            let value: String = value.chars().take(40).collect();
            unshown.insert(if value.is_empty() {
                kind.into()
            } else {
                format!("{kind} {value:?}")
            });
        }
    }

    pub fn color(&self, text: Option<&'a str>) -> Option<Color> {
        let (text, mut colors) = (text?, self.reader.colors.borrow_mut());
        if colors.len() > MOST_COLORS_KEPT {
            colors.clear();
        }
        *colors.entry([self.scheme(), text]).or_insert_with(|| self.parse_color(text))
    }

    pub fn parse_color(&self, text: &str) -> Option<Color> {
        let color = Color::parse(text, self.scheme(), self.reader.schemes);
        if color.is_none() {
            self.cannot_show("the colour", text);
        }
        color
    }

    fn scheme(&self) -> &'a str {
        self.text("colorscheme").unwrap_or(if self.is_graphviz() { "x11" } else { "" })
    }

    pub fn has_style(&self, word: &str) -> bool {
        !self.style.is_empty() && self.style.split([',', ' ']).any(|part| part.starts_with(word))
    }

    /// The colour inside, and the line.
    pub fn paint(&self) -> (Option<Color>, Pen) {
        let [fill, stroke] = self.source.colors(self.part);
        if fill.is_some_and(|list| list.contains(':')) {
            self.cannot_show("a fill's second colour", "");
        }
        let dashes = [("dashed", Dash::Dashed), ("dotted", Dash::Dotted)];
        let dash = dashes.into_iter().find(|(word, _)| self.has_style(word));
        let weight = self.length("penwidth").or_else(|| {
            self.style.split_once("setlinewidth(")?.1.split_once(')')?.0.trim().parse().ok()
        });
        let usual = if self.has_style("bold") { 2.0 } else { 1.0 };
        let pen = Pen {
            color: self.color(stroke),
            weight: weight.filter(|weight| weight.is_finite()).unwrap_or(usual).clamp(0.1, 30.0),
            dash: dash.map_or(Dash::Solid, |(_, dash)| dash),
        };
        (self.color(fill), pen)
    }

    /// `plain_size` holds outside Graphviz's files, whose text has 14 points.
    pub fn font(&self, plain_size: f64) -> Font {
        let mut usual = Font::plain(if self.is_graphviz() { 14.0 } else { plain_size });
        usual.face.has_math = self.reader.has_math;
        self.changed_font(usual, ["fontsize", "fontcolor", "fontname"])
    }

    /// The font, with what the attributes of these names say.
    pub fn changed_font(&self, font: Font, [size, color, family]: [&str; 3]) -> Font {
        Font {
            size: self.length(size).unwrap_or(font.size).clamp(1.0, 400.0),
            color: self.color(self.text(color)).or(font.color),
            face: self.text(family).map_or(font.face, |name| self.face(name)),
            ..font
        }
    }

    /// The family, weight and slant in a font's name, or in the first of a list.
    pub fn face(&self, list: &str) -> Face {
        let name = list.split(',').next().unwrap_or_default().to_ascii_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        let (bold, italic) = (has(&["bold", "demi"]), has(&["italic", "oblique"]));
        let mut face = Face { bold, italic, has_math: self.reader.has_math, ..Face::default() };
        if self.is_final() {
            (face.family, face.may_be_wider) = Family::of(list);
            face.name = self.number_of_font(list);
        } else if !has(&["sans", "helvetica", "arial", "arimo"]) || has(&["mono"]) {
            self.cannot_show("the family in fontname", "");
        }
        face
    }

    fn number_of_font(&self, list: &str) -> Option<u8> {
        let mut names = self.reader.font_names.borrow_mut();
        let number = names.iter().position(|known| known == list).unwrap_or(names.len());
        let Some(number) = u8::try_from(number).ok().filter(|_| list.len() <= LONGEST_FONT_LIST)
        else {
            self.cannot_show("the font", list);
            return None;
        };
        if usize::from(number) == names.len() {
            names.push(list.into());
        }
        Some(number)
    }

    /// What `\G`, `\N`, `\T`, `\H` or `\E` stands for.
    pub fn named(&self, letter: char) -> Option<String> {
        let short = |name: &str| name.chars().take(LONGEST_LINE + 1).collect::<String>();
        let end = |edge, side: usize| short(self.source.name(self.source.ends(edge)[side]));
        Some(match (letter, self.part) {
            ('G', Part::Cluster(cluster)) => short(self.source.cluster(cluster).name),
            ('G', _) => short(self.source.text(Part::Graph, "name").unwrap_or_default()),
            ('N', Part::Vertex(vertex)) => short(self.source.name(vertex)),
            ('T', Part::Edge(edge)) => end(edge, 0),
            ('H', Part::Edge(edge)) => end(edge, 1),
            ('E', Part::Edge(edge)) => [end(edge, 0), end(edge, 1)]
                .join(if self.source.is_directed(edge) { "->" } else { "--" }),
            _ => return None,
        })
    }
}

/// The side that a letter such as that of `\l` names.
pub(super) fn anchor(letter: Option<char>) -> Anchor {
    match letter {
        Some('l') => Anchor::Start,
        Some('r') => Anchor::End,
        _ => Anchor::Middle,
    }
}
