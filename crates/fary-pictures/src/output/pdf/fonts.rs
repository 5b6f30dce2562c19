//! Embeds the glyphs that a PDF uses, as outline fonts.

use std::collections::BTreeMap;
use std::io;

use kurbo::{Point, Vec2};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Ref, Str};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, Tag};

use super::deflate;
use crate::scene::Text;
use crate::typeset::Typesetter;

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

#[derive(Default)]
pub(super) struct Fonts {
    typesetter: Typesetter,
    subsets: BTreeMap<usize, Subset>,
}

/// A piece of text in one font.
pub(super) struct Run {
    pub font: String,
    pub codes: Vec<u8>,
    /// From the start of the text, at size 1 and with y up.
    pub start: Vec2,
    /// Whether each code stands for its own letters.
    pub is_spelled: bool,
}

#[derive(Default)]
struct Subset {
    codes: GlyphRemapper,
    /// The text and the advance of each code.
    glyphs: BTreeMap<u16, (String, f64)>,
}

impl Fonts {
    /// The left end of the text's baseline, and what to show from there.
    pub fn set(&mut self, text: &Text) -> (Point, Vec<Run>) {
        let (origin, glyphs) = self.typesetter.set(text);
        let (mut runs, mut pen) = (Vec::<Run>::new(), 0.0);
        // The font and the place of a glyph that would merely follow the last.
        let mut following = None;
        let mut last_cluster = None;
        for glyph in glyphs {
            let subset = self.subsets.entry(glyph.font).or_default();
            let code = subset.codes.remap(glyph.id);
            let is_first = last_cluster.replace(glyph.cluster.start) != Some(glyph.cluster.start);
            let letters = match glyph.id {
                0 => "\u{fffd}",
                _ if is_first => &text.content[glyph.cluster],
                _ => "",
            };
            let (known, advance) =
                subset.glyphs.entry(code).or_insert_with(|| (letters.into(), glyph.advance));
            let (is_spelled, advance) = (is_first && known == letters, *advance);
            let start = Vec2::new(pen, 0.0) + glyph.offset;
            match runs.last_mut().filter(|_| is_spelled && following == Some((glyph.font, start))) {
                Some(run) => run.codes.extend(code.to_be_bytes()),
                None => runs.push(Run {
                    font: resource_name(glyph.font),
                    codes: code.to_be_bytes().into(),
                    start,
                    is_spelled,
                }),
            }
            following = Some((glyph.font, start + Vec2::new(advance, 0.0)));
            pen += glyph.advance;
        }
        (origin, runs)
    }

    /// Names the characters that no font had.
    pub fn note(&self) -> Option<String> {
        self.typesetter.note()
    }

    /// Writes each font used, and returns its resource name and object.
    pub fn embed(self, pdf: &mut Pdf, next: &mut Ref) -> io::Result<Vec<(String, Ref)>> {
        let mut embedded = Vec::new();
        for (&number, subset) in &self.subsets {
            let (file, index) = self.typesetter.font(number);
            let data = subsetter::subset(file, index, &subset.codes).map_err(io::Error::other)?;
            let face = Face::parse(file, index).map_err(io::Error::other)?;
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
        for (&code, (letters, advance)) in &self.glyphs {
            widths.consecutive(code, [(1000.0 * advance) as f32]);
            if !letters.is_empty() {
                characters.pair_with_multiple(code, letters.chars());
            }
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
