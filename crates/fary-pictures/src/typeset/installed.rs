//! Finds installed fonts for what the built-in one lacks, and shapes text in them.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use harfrust::{Buffer, Direction, Script, ShapeOptions, ShaperFont};
use kurbo::Vec2;
use ttf_parser::Face;

use super::Glyph;
use crate::font::{BUILT_IN_FILES, is_built_in, is_invisible};

/// Each search opens every installed font, so a text of many unknown signs must not go on.
const MOST_FAILED_SEARCHES: usize = 64;

/// Its fonts are numbered after the built-in ones.
#[derive(Default)]
pub(super) struct Installed {
    database: Option<fontdb::Database>,
    loaded: Vec<Loaded>,
    found: HashMap<char, Option<usize>>,
    failed_searches: usize,
}

struct Loaded {
    data: Arc<Vec<u8>>,
    index: u32,
    shaper: harfrust::Font,
    units_per_em: f64,
}

impl Installed {
    pub fn file(&self, font: usize) -> (&[u8], u32) {
        let loaded = &self.loaded[font - BUILT_IN_FILES.len()];
        (&loaded.data, loaded.index)
    }

    /// Cuts a run where its font or its script changes.
    pub fn pieces(
        &mut self,
        line: &str,
        run: Range<usize>,
        built_in: usize,
    ) -> Vec<(Range<usize>, usize)> {
        let mut pieces: Vec<(Range<usize>, usize)> = Vec::new();
        let mut last_script = Script::COMMON;
        for (offset, character) in line[run.clone()].char_indices() {
            let bytes = run.start + offset..run.start + offset + character.len_utf8();
            let font = match pieces.last() {
                Some(&(_, font)) if is_invisible(character) => font,
                _ if is_built_in(character) => built_in,
                _ => self.font_for(character).unwrap_or(built_in),
            };
            let script = match harfrust::unicode::script(character.into()) {
                Script::COMMON | Script::INHERITED => last_script,
                script => script,
            };
            match pieces.last_mut() {
                Some((piece, last)) if *last == font && script == last_script => {
                    piece.end = bytes.end
                }
                _ => pieces.push((bytes, font)),
            }
            last_script = script;
        }
        pieces
    }

    /// The glyphs of a piece from left to right. `None` for a built-in font.
    pub fn shape(
        &self,
        line: &str,
        piece: Range<usize>,
        is_backward: bool,
        font: usize,
    ) -> Option<Vec<Glyph>> {
        let loaded = self.loaded.get(font.checked_sub(BUILT_IN_FILES.len())?)?;
        let mut buffer = Buffer::new();
        buffer.push_str(&line[piece.clone()]);
        buffer.set_direction(if is_backward {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        harfrust::shape(&ShaperFont::new(&loaded.shaper), &mut buffer, ShapeOptions::new()).ok()?;

        let start = |info: &harfrust::GlyphInfo| piece.start + info.cluster as usize;
        let mut starts: Vec<usize> = buffer.glyph_infos().iter().map(start).collect();
        starts.sort_unstable();
        let glyphs =
            buffer.glyph_infos().iter().zip(buffer.glyph_positions()).map(|(info, place)| {
                let next = starts.get(starts.partition_point(|&other| other <= start(info)));
                Glyph {
                    cluster: start(info)..next.copied().unwrap_or(piece.end),
                    font,
                    id: info.glyph_id as u16,
                    advance: f64::from(place.x_advance) / loaded.units_per_em,
                    offset: Vec2::new(place.x_offset.into(), place.y_offset.into())
                        / loaded.units_per_em,
                }
            });
        Some(glyphs.collect())
    }

    fn font_for(&mut self, character: char) -> Option<usize> {
        if let Some(&font) = self.found.get(&character) {
            return font;
        }
        let known = self.loaded.iter().position(|font| covers(&font.data, font.index, character));
        let font = known.or_else(|| self.load(character)).map(|place| place + BUILT_IN_FILES.len());
        self.found.insert(character, font);
        font
    }

    fn load(&mut self, character: char) -> Option<usize> {
        if self.failed_searches >= MOST_FAILED_SEARCHES {
            return None;
        }
        let database = self.database.get_or_insert_with(|| {
            let mut database = fontdb::Database::new();
            database.load_system_fonts();
            database
        });
        let mut faces: Vec<_> = database.faces().collect();
        faces.sort_by_key(|face| {
            let name = &face.post_script_name;
            let is_upright = face.style == fontdb::Style::Normal;
            (
                !is_upright,
                face.weight.0.abs_diff(400),
                face.monospaced,
                !name.contains("Sans"),
                name,
            )
        });
        let open = |data: &[u8], index| {
            let data = covers(data, index, character).then(|| Arc::new(data.to_vec()))?;
            let shared: Arc<dyn AsRef<[u8]> + Send + Sync> = data.clone();
            let units_per_em = Face::parse(&data, index).ok()?.units_per_em().into();
            Some(Loaded { shaper: harfrust::Font::new(shared, index)?, data, index, units_per_em })
        };
        let font = faces.into_iter().find_map(|face| database.with_face_data(face.id, open)?);
        self.failed_searches += usize::from(font.is_none());
        self.loaded.push(font?);
        Some(self.loaded.len() - 1)
    }
}

/// Whether the font has an outline for the character that may be embedded.
fn covers(data: &[u8], index: u32, character: char) -> bool {
    Face::parse(data, index).is_ok_and(|face| {
        let has_outlines = face.tables().glyf.is_some() || face.tables().cff.is_some();
        // The letters of a colour font are empty until its layers are painted.
        let is_drawn =
            |glyph| character.is_whitespace() || face.glyph_bounding_box(glyph).is_some();
        has_outlines
            && face.permissions() != Some(ttf_parser::Permissions::Restricted)
            && face.glyph_index(character).is_some_and(is_drawn)
    })
}
