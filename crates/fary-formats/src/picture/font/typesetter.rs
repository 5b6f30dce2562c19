//! Turns text into glyphs, for the formats that cannot leave that to a viewer.

use std::borrow::Cow;
use std::collections::HashMap;

use kurbo::{Affine, BezPath, Point};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::ARIMO;
use crate::picture::scene::Text;

/// Sets text in the built-in font, and looks among the installed ones for what that lacks.
pub(in crate::picture) struct Typesetter {
    fonts: Vec<Font>,
    glyphs: HashMap<char, Glyph>,
    installed: Option<fontdb::Database>,
}

/// One face of a font file.
pub(in crate::picture) struct Font {
    pub data: Cow<'static, [u8]>,
    pub index: u32,
}

impl Font {
    pub fn face(&self) -> Option<Face<'_>> {
        Face::parse(&self.data, self.index).ok()
    }
}

#[derive(Clone, Copy)]
pub(in crate::picture) struct Glyph {
    pub character: char,
    /// A position in [`Typesetter::fonts`].
    pub font: usize,
    pub id: u16,
    /// At size 1.
    pub advance: f64,
}

impl Typesetter {
    pub fn new() -> Self {
        Self {
            fonts: vec![Font { data: ARIMO.into(), index: 0 }],
            glyphs: HashMap::new(),
            installed: None,
        }
    }

    /// The fonts used so far.
    pub fn fonts(&self) -> &[Font] {
        &self.fonts
    }

    /// The left end of the text's baseline, and its glyphs from there.
    pub fn set(&mut self, text: &Text) -> (Point, Vec<Glyph>) {
        let glyphs: Vec<Glyph> = visual_order(&text.content)
            .into_iter()
            .map(|character| self.glyph(character))
            .collect();
        let width = text.size * glyphs.iter().map(|glyph| glyph.advance).sum::<f64>();
        (Point::new(text.origin.x - text.anchor.share() * width, text.origin.y), glyphs)
    }

    /// The text as a path to fill.
    pub fn outline(&mut self, text: &Text) -> BezPath {
        let (mut origin, glyphs) = self.set(text);
        let mut pen = Pen { path: BezPath::new(), map: Affine::IDENTITY };
        for run in glyphs.chunk_by(|a, b| a.font == b.font) {
            let Some(face) = self.fonts[run[0].font].face() else { continue };
            let scale = text.size / f64::from(face.units_per_em());
            for glyph in run {
                pen.map = Affine::new([scale, 0.0, 0.0, -scale, origin.x, origin.y]);
                face.outline_glyph(GlyphId(glyph.id), &mut pen);
                origin.x += glyph.advance * text.size;
            }
        }
        pen.path
    }

    fn glyph(&mut self, character: char) -> Glyph {
        if let Some(&glyph) = self.glyphs.get(&character) {
            return glyph;
        }
        let missing = Glyph { character, font: 0, id: 0, advance: 0.75 };
        let glyph = self
            .loaded_glyph(character)
            .or_else(|| self.installed_glyph(character))
            .unwrap_or(missing);
        self.glyphs.insert(character, glyph);
        glyph
    }

    fn loaded_glyph(&self, character: char) -> Option<Glyph> {
        self.fonts.iter().enumerate().find_map(|(font, file)| {
            let (id, advance) = look_up(&file.face()?, character)?;
            Some(Glyph { character, font, id, advance })
        })
    }

    fn installed_glyph(&mut self, character: char) -> Option<Glyph> {
        // Each search opens every installed font, so a text of many unknown signs must not go on.
        const MOST_FAILED_SEARCHES: usize = 64;
        if self.glyphs.values().filter(|glyph| glyph.id == 0).count() >= MOST_FAILED_SEARCHES {
            return None;
        }
        let installed = self.installed.get_or_insert_with(|| {
            let mut database = fontdb::Database::new();
            database.load_system_fonts();
            database
        });
        let mut faces: Vec<_> = installed.faces().collect();
        faces.sort_by_key(|face| {
            (
                face.style != fontdb::Style::Normal,
                face.weight.0.abs_diff(400),
                &face.post_script_name,
            )
        });
        let font = faces.into_iter().find_map(|face| {
            installed.with_face_data(face.id, |data, index| {
                look_up(&Face::parse(data, index).ok()?, character)?;
                Some(Font { data: data.to_vec().into(), index })
            })?
        })?;
        self.fonts.push(font);
        self.loaded_glyph(character)
    }
}

/// The characters from left to right, as they are seen.
fn visual_order(line: &str) -> Vec<char> {
    let bidi = unicode_bidi::ParagraphBidiInfo::new(line, None);
    if !bidi.has_rtl() {
        return line.chars().collect();
    }
    let (levels, runs) = bidi.visual_runs(0..line.len());
    let mut seen = Vec::new();
    for run in runs {
        if levels[run.start].is_rtl() {
            seen.extend(line[run].chars().rev().map(mirrored));
        } else {
            seen.extend(line[run].chars());
        }
    }
    seen
}

fn mirrored(character: char) -> char {
    const PAIRS: [char; 8] = ['(', ')', '[', ']', '{', '}', '<', '>'];
    PAIRS
        .iter()
        .position(|&bracket| bracket == character)
        .map_or(character, |index| PAIRS[index ^ 1])
}

/// The character's glyph and advance, if the face has outlines that may be embedded.
fn look_up(face: &Face, character: char) -> Option<(u16, f64)> {
    let has_outlines = face.tables().glyf.is_some() || face.tables().cff.is_some();
    let is_restricted = face.permissions() == Some(ttf_parser::Permissions::Restricted);
    let id = face.glyph_index(character).filter(|_| has_outlines && !is_restricted)?;
    Some((id.0, f64::from(face.glyph_hor_advance(id)?) / f64::from(face.units_per_em())))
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
    use crate::picture::color::Color;
    use crate::picture::scene::Anchor;

    #[test]
    fn hebrew_runs_from_right_to_left() {
        let seen = visual_order("a \u{5d0}(\u{5d1}) 12");
        assert_eq!(String::from_iter(seen), "a 12 (\u{5d1})\u{5d0}");
    }

    #[test]
    fn european_scripts_need_no_installed_font() {
        let content = "Łódź Αθήνα Київ".to_owned();
        let width = 10.0 * crate::picture::font::width(&content);
        let text = Text {
            content,
            origin: Point::ZERO,
            anchor: Anchor::End,
            size: 10.0,
            color: Color::INK,
        };
        let mut typesetter = Typesetter::new();
        let ink = typesetter.outline(&text).bounding_box();
        assert!(typesetter.installed.is_none());
        assert!((ink.x0 + width).abs() < 1.0 && ink.x1.abs() < 1.0 && ink.y0 < -6.0);
    }
}
