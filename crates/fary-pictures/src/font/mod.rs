//! The built-in fonts. Arimo, Tinos and Cousine have the widths of Helvetica, Times and Courier, so text
//! measured with them also fits where a viewer sets it in one of those. What the last two lack comes from Arimo.

mod family;
pub(super) mod math;

pub(super) use family::{Family, css_list};

/// The regular and the bold font of each family. Italics are made by slanting these.
pub(crate) const BUILT_IN_FILES: [&[u8]; 6] = [
    include_bytes!("Arimo-Regular.ttf"),
    include_bytes!("Arimo-Bold.ttf"),
    include_bytes!("Tinos-Regular.ttf"),
    include_bytes!("Tinos-Bold.ttf"),
    include_bytes!("Cousine-Regular.ttf"),
    include_bytes!("Cousine-Bold.ttf"),
];
const UNITS_PER_EM: f64 = 2048.0;
const MONO_ADVANCE: u16 = 1229;
/// DejaVu, the usual font on Linux, is about this much wider than the built-in one.
pub(super) const WIDEST_FONT: f64 = 1.15;

include!(concat!(env!("OUT_DIR"), "/advances.rs"));

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Face {
    pub bold: bool,
    pub italic: bool,
    /// Whether what stands between dollar signs will be set as mathematics.
    pub has_math: bool,
    pub family: Family,
    /// Whether a viewer may have the font that is named, and that may be wider than the built-in one.
    pub may_be_wider: bool,
    /// The place of its name in the figure's list.
    pub name: Option<u8>,
}

impl Face {
    /// How far a letter leans to the right for each unit of its height.
    pub fn slant(self) -> f64 {
        if self.italic { 0.2 } else { 0.0 }
    }
}

/// The number of the built-in font that sets a character, and its advance at size 1.
pub(crate) fn built_in(character: char, face: Face) -> Option<(usize, f64)> {
    let weight = usize::from(face.bold);
    let latin = || advances(SERIF_ADVANCES, character);
    let own = match face.family {
        Family::Sans => None,
        Family::Serif => latin().map(|units| (face.family, units[weight])),
        Family::Mono => latin().map(|_| (face.family, MONO_ADVANCE)),
    };
    let sans = || Some((Family::Sans, advances(SANS_ADVANCES, character)?[weight]));
    let (family, units) = own.or_else(sans)?;
    Some((2 * family as usize + weight, f64::from(units) / UNITS_PER_EM))
}

pub(crate) fn is_built_in(character: char) -> bool {
    advances(SANS_ADVANCES, character).is_some()
}

fn advances(list: &[(char, [u16; 2])], character: char) -> Option<[u16; 2]> {
    // A list starts with printable ASCII.
    let quick = list.get((character as usize).wrapping_sub(0x20)).filter(|row| row.0 == character);
    let row =
        quick.or_else(|| Some(&list[list.binary_search_by_key(&character, |row| row.0).ok()?]));
    row.map(|row| row.1)
}

/// The width of a line at size 1. It never depends on the fonts installed, so neither do layouts.
pub(super) fn width(text: &str, face: Face) -> f64 {
    const FIRST_FULL_WIDTH: char = '\u{2e80}';
    let advance = |character| match built_in(character, face) {
        Some((_, advance)) if face.may_be_wider => WIDEST_FONT * advance,
        Some((_, advance)) => advance,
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
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}'
        | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

#[cfg(test)]
mod tests {
    use super::{Face, Family, width};

    #[test]
    fn widths_are_those_of_helvetica() {
        // Adobe's metrics, in thousandths: H 722, e 556, l 222, o 556; in bold l 278, o 611.
        assert!((width("Hello", Face::default()) - 2.278).abs() < 0.002);
        assert!(
            (width("Hello", Face { bold: true, italic: true, ..Face::default() }) - 2.445).abs()
                < 0.002
        );
        // Times has H 722, e 444, l 278 and o 500, and every letter of Courier has 600.
        for (family, expected) in [(Family::Serif, 2.222), (Family::Mono, 3.0)] {
            assert!((width("Hello", Face { family, ..Face::default() }) - expected).abs() < 0.002);
        }
        assert_eq!(width("下駄", Face::default()), 2.0);
    }
}
