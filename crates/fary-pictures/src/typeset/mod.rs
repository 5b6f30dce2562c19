//! Turns text into glyphs, for the formats that cannot leave that to a viewer.

#[cfg(not(target_family = "wasm"))]
mod installed;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::LazyLock;

use kurbo::{Affine, BezPath, Point, Vec2};
use ttf_parser::{GlyphId, OutlineBuilder};

#[cfg(not(target_family = "wasm"))]
use self::installed::Installed;
use crate::font::{BUILT_IN_FILES, Face, built_in, is_built_in, is_invisible};
use crate::scene::Text;

static BUILT_IN: LazyLock<[ttf_parser::Face; 6]> = LazyLock::new(|| {
    BUILT_IN_FILES.map(|data| ttf_parser::Face::parse(data, 0).expect("the built-in font is sound"))
});

/// Sets text in the built-in font, and looks among the installed ones for what that lacks.
#[derive(Default)]
pub(crate) struct Typesetter {
    #[cfg(not(target_family = "wasm"))]
    installed: Installed,
    missing: BTreeSet<char>,
}

#[derive(Clone)]
pub(crate) struct Glyph {
    /// The bytes of the text that it stands for.
    pub cluster: Range<usize>,
    /// A number for [`Typesetter::font`].
    pub font: usize,
    pub id: u16,
    /// At size 1, as is the offset, whose y points up.
    pub advance: f64,
    pub offset: Vec2,
}

impl Typesetter {
    /// A font's file, and its place in that.
    pub fn font(&self, number: usize) -> (&[u8], u32) {
        #[cfg(not(target_family = "wasm"))]
        if number >= BUILT_IN_FILES.len() {
            return self.installed.file(number);
        }
        (BUILT_IN_FILES[number], 0)
    }

    /// The left end of the text's baseline, and its glyphs from there.
    pub fn set(&mut self, text: &Text) -> (Point, Vec<Glyph>) {
        let (line, face) = (&text.content, text.face);
        let mut glyphs = Vec::new();
        for (run, is_backward) in visual_runs(line) {
            if line[run.clone()].chars().all(is_built_in) {
                glyphs.extend(unshaped(line, run, is_backward, face));
            } else {
                glyphs.extend(self.with_installed_fonts(line, run, is_backward, face));
            }
        }
        let missing = glyphs.iter().filter(|glyph| glyph.id == 0);
        self.missing.extend(missing.filter_map(|glyph| line[glyph.cluster.clone()].chars().next()));
        let width = text.size * glyphs.iter().map(|glyph| glyph.advance).sum::<f64>();
        (Point::new(text.origin.x - text.anchor.share() * width, text.origin.y), glyphs)
    }

    /// The text as a path to fill.
    pub fn outline(&mut self, text: &Text) -> BezPath {
        let (mut origin, glyphs) = self.set(text);
        let mut pen = Pen { path: BezPath::new(), map: Affine::IDENTITY };
        for run in glyphs.chunk_by(|a, b| a.font == b.font) {
            let (data, index) = self.font(run[0].font);
            let built_in = BUILT_IN.get(run[0].font).map(Cow::Borrowed);
            let parsed = || ttf_parser::Face::parse(data, index).ok().map(Cow::Owned);
            let Some(font) = built_in.or_else(parsed) else { continue };
            let scale = text.size / f64::from(font.units_per_em());
            for glyph in run {
                let at = origin + Vec2::new(glyph.offset.x, -glyph.offset.y) * text.size;
                pen.map = Affine::new([scale, 0.0, text.face.slant() * scale, -scale, at.x, at.y]);
                font.outline_glyph(GlyphId(glyph.id), &mut pen);
                origin.x += glyph.advance * text.size;
            }
        }
        pen.path
    }

    /// Names the characters that no font had.
    pub fn note(&self) -> Option<String> {
        const MOST_NAMED: usize = 5;
        let name = |&character: &char| format!("{character} (U+{:04X})", u32::from(character));
        let mut names: Vec<String> = self.missing.iter().take(MOST_NAMED).map(name).collect();
        if self.missing.len() > MOST_NAMED {
            names.push(format!("{} more", self.missing.len() - MOST_NAMED));
        }
        (!names.is_empty()).then(|| {
            format!(
                "no installed font has a glyph for {}, so empty boxes are drawn; install a font with outlines for them, or write SVG",
                names.join(", ")
            )
        })
    }

    #[cfg(not(target_family = "wasm"))]
    fn with_installed_fonts(
        &mut self,
        line: &str,
        run: Range<usize>,
        is_backward: bool,
        face: Face,
    ) -> Vec<Glyph> {
        let mut pieces = self.installed.pieces(line, run, usize::from(face.bold));
        if is_backward {
            pieces.reverse();
        }
        let set = |(piece, font): (Range<usize>, usize)| {
            let shaped = self.installed.shape(line, piece.clone(), is_backward, font);
            shaped.unwrap_or_else(|| unshaped(line, piece, is_backward, face))
        };
        pieces.into_iter().flat_map(set).collect()
    }

    #[cfg(target_family = "wasm")]
    fn with_installed_fonts(
        &self,
        line: &str,
        run: Range<usize>,
        is_backward: bool,
        face: Face,
    ) -> Vec<Glyph> {
        unshaped(line, run, is_backward, face)
    }
}

/// One glyph of the built-in font for each character. Its scripts need no more.
fn unshaped(line: &str, run: Range<usize>, is_backward: bool, face: Face) -> Vec<Glyph> {
    let glyph = |(at, character): (usize, char)| {
        let shown = if is_backward { mirrored(character) } else { character };
        let (font, advance) = built_in(shown, face).unwrap_or((usize::from(face.bold), 0.75));
        let id = BUILT_IN[font].glyph_index(shown).map_or(0, |id| id.0);
        let cluster = run.start + at..run.start + at + character.len_utf8();
        Glyph { cluster, font, id, advance, offset: Vec2::ZERO }
    };
    let characters = line[run.clone()].char_indices();
    let mut glyphs: Vec<Glyph> =
        characters.filter(|&(_, character)| !is_invisible(character)).map(glyph).collect();
    if is_backward {
        glyphs.reverse();
    }
    glyphs
}

/// The stretches of one direction from left to right, and whether each is read from the right.
fn visual_runs(line: &str) -> Vec<(Range<usize>, bool)> {
    let bidi = (!line.is_ascii()).then(|| unicode_bidi::ParagraphBidiInfo::new(line, None));
    let Some(bidi) = bidi.filter(|bidi| bidi.has_rtl()) else {
        return vec![(0..line.len(), false)];
    };
    let (levels, runs) = bidi.visual_runs(0..line.len());
    runs.into_iter().map(|run| (run.clone(), levels[run.start].is_rtl())).collect()
}

fn mirrored(character: char) -> char {
    const PAIRS: [char; 8] = ['(', ')', '[', ']', '{', '}', '<', '>'];
    PAIRS
        .iter()
        .position(|&bracket| bracket == character)
        .map_or(character, |index| PAIRS[index ^ 1])
}

struct Pen {
    path: BezPath,
    map: Affine,
}

impl Pen {
    fn point(&self, x: f32, y: f32) -> Point {
        self.map * Point::new(x.into(), y.into())
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.point(x, y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.point(x1, y1), self.point(x, y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.curve_to(self.point(x1, y1), self.point(x2, y2), self.point(x, y));
    }

    fn close(&mut self) {
        self.path.close_path();
    }
}

#[cfg(test)]
mod tests {
    use kurbo::Shape as _;

    use super::*;
    use crate::color::Color;
    use crate::font::width;
    use crate::scene::Anchor;

    fn text(content: &str) -> Text {
        Text {
            content: content.into(),
            origin: Point::ZERO,
            anchor: Anchor::End,
            size: 10.0,
            color: Color::INK,
            face: Face::default(),
            rule: None,
            is_fitted: false,
        }
    }

    fn ids(content: &str) -> Vec<u16> {
        Typesetter::default().set(&text(content)).1.iter().map(|glyph| glyph.id).collect()
    }

    #[test]
    fn hebrew_runs_from_right_to_left() {
        let seen = ["a 12 (", "\u{5d1}", ")", "\u{5d0}"].map(ids).concat();
        assert_eq!(ids("a \u{5d0}(\u{5d1}) 12"), seen);
    }

    #[test]
    fn european_scripts_need_no_installed_font() {
        let (text, mut typesetter) = (text("Łódź Αθήνα Київ"), Typesetter::default());
        assert!(typesetter.set(&text).1.iter().all(|glyph| glyph.font == 0 && glyph.id > 0));
        let (ink, width) =
            (typesetter.outline(&text).bounding_box(), 10.0 * width(&text.content, text.face));
        assert!((ink.x0 + width).abs() < 1.0 && ink.x1.abs() < 1.0 && ink.y0 < -6.0);
    }

    #[test]
    fn an_arabic_letter_takes_its_three_joined_forms() {
        let (alone, joined) = (ids("\u{628}"), ids("\u{628}\u{628}\u{628}"));
        let has_font = alone != [0];
        let forms: BTreeSet<u16> = alone.into_iter().chain(joined).collect();
        assert!(if has_font { forms.len() >= 4 } else { forms.len() == 1 }, "{forms:?}");
    }

    #[test]
    fn a_missing_glyph_is_named() {
        let mut typesetter = Typesetter::default();
        typesetter.set(&text("a\u{200d}b\u{fe0f}"));
        assert_eq!(typesetter.note(), None);
        typesetter.set(&text("a\u{e7777}"));
        assert!(typesetter.note().unwrap().contains("U+E7777"));
    }
}
