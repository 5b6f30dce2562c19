//! The built-in font. Arimo has the widths of Arial and Helvetica, so text measured with it also
//! fits where a viewer sets it in one of those.

#[cfg(not(target_family = "wasm"))]
mod installed;
pub(super) mod math;
mod typesetter;

pub(super) use typesetter::Typesetter;

/// Regular and bold. The italics have the same widths, and are made by slanting these.
const ARIMO: [&[u8]; 2] = [include_bytes!("Arimo-Regular.ttf"), include_bytes!("Arimo-Bold.ttf")];

/// The CSS font families that share the built-in font's widths.
pub(super) const FAMILIES: &str = "Arial, Helvetica, Arimo, 'Liberation Sans', sans-serif";

include!(concat!(env!("OUT_DIR"), "/advances.rs"));

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Face {
    pub bold: bool,
    pub italic: bool,
    /// Whether what stands between dollar signs will be set as mathematics.
    pub has_math: bool,
}

impl Face {
    /// How far a letter leans to the right for each unit of its height.
    pub fn slant(self) -> f64 {
        if self.italic { 0.2 } else { 0.0 }
    }
}

/// The character's advances in the regular and the bold font, if those have it.
fn advances(character: char) -> Option<[u16; 2]> {
    // The list starts with printable ASCII.
    let quick =
        ADVANCES.get((character as usize).wrapping_sub(0x20)).filter(|row| row.0 == character);
    let row = quick
        .or_else(|| Some(&ADVANCES[ADVANCES.binary_search_by_key(&character, |row| row.0).ok()?]));
    row.map(|row| row.1)
}

/// The width of a line at size 1. It never depends on the fonts installed, so neither do layouts.
pub(super) fn width(text: &str, face: Face) -> f64 {
    const FIRST_FULL_WIDTH: char = '\u{2e80}';
    let advance = |character| match advances(character) {
        Some(units) => f64::from(units[usize::from(face.bold)]) / UNITS_PER_EM,
        None if is_invisible(character) => 0.0,
        None if character >= FIRST_FULL_WIDTH => 1.0,
        None => 0.65,
    };
    let plain = |text: &str| text.chars().map(advance).sum::<f64>();
    if !face.has_math {
        return plain(text);
    }
    let of_piece = |piece| match piece {
        math::Piece::Words(words) => plain(words),
        math::Piece::Formula(formula) => plain(&math::stand_in(formula)),
    };
    math::pieces(text).into_iter().map(of_piece).sum()
}

/// Joiners, marks of direction and selectors of variants, which need no glyph.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}'
        | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

#[cfg(test)]
mod tests {
    use super::{Face, width};

    #[test]
    fn widths_are_those_of_helvetica() {
        // Adobe's metrics, in thousandths: H 722, e 556, l 222, o 556; in bold l 278, o 611.
        assert!((width("Hello", Face::default()) - 2.278).abs() < 0.002);
        assert!(
            (width("Hello", Face { bold: true, italic: true, has_math: false }) - 2.445).abs()
                < 0.002
        );
        assert_eq!(width("下駄", Face::default()), 2.0);
    }
}
