//! Embeds the glyphs that a PDF uses, as outline fonts.

use std::collections::BTreeMap;
use std::io;

use kurbo::Point;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, Tag};

use super::deflate;
use crate::picture::font::Typesetter;
use crate::picture::scene::Text;

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct Fonts {
    typesetter: Typesetter,
    subsets: BTreeMap<usize, Subset>,
}

/// A piece of text in one font.
pub(super) struct Run {
    pub font: String,
    pub codes: Vec<u8>,
}

#[derive(Default)]
struct Subset {
    codes: GlyphRemapper,
    /// The character and the advance of each code.
    glyphs: BTreeMap<u16, (char, f64)>,
}

impl Fonts {
    pub fn new() -> Self {
        Self { typesetter: Typesetter::new(), subsets: BTreeMap::new() }
    }

    /// The left end of the text's baseline, and what to show from there.
    pub fn set(&mut self, text: &Text) -> (Point, Vec<Run>) {
        let (origin, glyphs) = self.typesetter.set(text);
        let runs = glyphs.chunk_by(|a, b| a.font == b.font).map(|run| {
            let subset = self.subsets.entry(run[0].font).or_default();
            let codes = run.iter().flat_map(|glyph| {
                let code = subset.codes.remap(glyph.id);
                let character =
                    if glyph.id == 0 { char::REPLACEMENT_CHARACTER } else { glyph.character };
                subset.glyphs.insert(code, (character, glyph.advance));
                code.to_be_bytes()
            });
            Run { font: resource_name(run[0].font), codes: codes.collect() }
        });
        (origin, runs.collect())
    }

    /// Writes each font used, and returns its resource name and object.
    pub fn embed(self, pdf: &mut Pdf, next: &mut Ref) -> io::Result<Vec<(String, Ref)>> {
        let mut embedded = Vec::new();
        for (&number, subset) in &self.subsets {
            let font = &self.typesetter.fonts()[number];
            let data = subsetter::subset(&font.data, font.index, &subset.codes)
                .map_err(io::Error::other)?;
            let face =
                font.face().ok_or_else(|| io::Error::other("an installed font is damaged"))?;
            embedded.push((resource_name(number), subset.write(pdf, next, &face, &data)?));
        }
        Ok(embedded)
    }
}

fn resource_name(font: usize) -> String {
    format!("F{font}")
}

impl Subset {
    fn write(&self, pdf: &mut Pdf, next: &mut Ref, face: &Face, data: &[u8]) -> io::Result<Ref> {
        let [font, descendant, unicode] = [(); 3].map(|()| next.bump());
        let name = self.name(face);
        let name = Name(name.as_bytes());
        let descriptor = write_descriptor(pdf, next, name, face, data)?;
        pdf.type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode);

        let mut cid = pdf.cid_font(descendant);
        cid.base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        if face.tables().glyf.is_some() {
            cid.subtype(CidFontType::Type2).cid_to_gid_map_predefined(Name(b"Identity"));
        } else {
            cid.subtype(CidFontType::Type0);
        }
        let mut widths = cid.widths();
        let mut characters = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&code, &(character, advance)) in &self.glyphs {
            widths.consecutive(code, [(1000.0 * advance) as f32]);
            characters.pair(code, character);
        }
        widths.finish();
        cid.finish();
        pdf.cmap(unicode, &characters.finish());
        Ok(font)
    }

    /// The font's name behind six letters that tell this subset from others in one paper.
    fn name(&self, face: &Face) -> String {
        let hash = self
            .codes
            .remapped_gids()
            .fold(0u32, |hash, id| hash.wrapping_mul(257).wrapping_add(id.into()));
        let tag: String =
            (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8)).collect();
        let names = face
            .names()
            .into_iter()
            .filter(|name| name.name_id == ttf_parser::name_id::POST_SCRIPT_NAME);
        format!(
            "{tag}+{}",
            names.filter_map(|name| name.to_string()).next().as_deref().unwrap_or("Font")
        )
    }
}

fn write_descriptor(
    pdf: &mut Pdf,
    next: &mut Ref,
    name: Name,
    face: &Face,
    data: &[u8],
) -> io::Result<Ref> {
    let [id, file] = [(); 2].map(|()| next.bump());
    let thousandths = |units: i16| f32::from(units) * 1000.0 / f32::from(face.units_per_em());
    let bounds = face.global_bounding_box();
    let [left, bottom, right, top] =
        [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(thousandths);
    let mut descriptor = pdf.font_descriptor(id);
    descriptor
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(pdf_writer::Rect::new(left, bottom, right, top))
        .italic_angle(0.0)
        .ascent(thousandths(face.ascender()))
        .descent(thousandths(face.descender()))
        .cap_height(thousandths(face.capital_height().unwrap_or(face.ascender())))
        .stem_v(80.0);
    let subset = ttf_parser::RawFace::parse(data, 0).map_err(io::Error::other)?;
    let compact = subset.table(Tag::from_bytes(b"CFF "));
    match compact {
        Some(_) => descriptor.font_file3(file),
        None => descriptor.font_file2(file),
    };
    descriptor.finish();
    let deflated = deflate(compact.unwrap_or(data))?;
    let mut stream = pdf.stream(file, &deflated);
    stream.filter(Filter::FlateDecode);
    match compact {
        Some(_) => stream.pair(Name(b"Subtype"), Name(b"CIDFontType0C")),
        None => stream.pair(Name(b"Length1"), data.len() as i32),
    };
    Ok(id)
}
