//! The built-in font. Arimo has the widths of Arial and Helvetica, so text measured with it also
//! fits where a viewer sets it in one of those.

mod typesetter;

use std::sync::LazyLock;

use ttf_parser::Face;

pub(super) use typesetter::Typesetter;

const ARIMO: &[u8] = include_bytes!("Arimo-Regular.ttf");

/// The CSS font families that share the built-in font's widths.
pub(super) const FAMILIES: &str = "Arial, Helvetica, Arimo, 'Liberation Sans', sans-serif";

static FACE: LazyLock<Face<'static>> =
    LazyLock::new(|| Face::parse(ARIMO, 0).expect("the built-in font is sound"));

/// The width of a line at size 1. It never depends on the fonts installed, so neither do layouts.
pub(super) fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

fn advance(character: char) -> f64 {
    const FIRST_FULL_WIDTH: char = '\u{2e80}';
    match FACE.glyph_index(character).and_then(|glyph| FACE.glyph_hor_advance(glyph)) {
        Some(units) => f64::from(units) / f64::from(FACE.units_per_em()),
        None if character >= FIRST_FULL_WIDTH => 1.0,
        None => 0.65,
    }
}

#[cfg(test)]
mod tests {
    use super::width;

    #[test]
    fn widths_are_those_of_helvetica() {
        // Adobe's metrics, in thousandths: H 722, e 556, l 222, o 556.
        assert!((width("Hello") - 2.278).abs() < 0.002);
        assert_eq!(width("下駄"), 2.0);
    }
}
