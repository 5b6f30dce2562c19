//! HTML character entities, which GML strings and DOT labels use.

use std::borrow::Cow;

/// The names of U+00A0 to U+00FF.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn \
    sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde \
    Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde \
    Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil \
    egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

/// The names of U+03B1 to U+03C9.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf \
    sigma tau upsilon phi chi psi omega";

/// Replaces the entities that are known, and leaves any other `&` alone.
pub(crate) fn decode(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('&') else { return text.into() };
    let mut decoded = first.to_owned();
    for piece in rest.split('&') {
        let (character, tail) = leading(piece).unwrap_or(('&', piece));
        decoded.push(character);
        decoded.push_str(tail);
    }
    decoded.into()
}

/// The entity that the text after an `&` starts with, and what follows it.
fn leading(text: &str) -> Option<(char, &str)> {
    let (name, tail) = text.split_once(';')?;
    let listed = |names: &str, first: u32, name: &str| {
        Some(first + names.split(' ').position(|known| known == name)? as u32)
    };
    let code = match name {
        "amp" => 0x26,
        "lt" => 0x3c,
        "gt" => 0x3e,
        "quot" => 0x22,
        "apos" => 0x27,
        _ => match name.strip_prefix('#') {
            Some(hex) if hex.starts_with(['x', 'X']) => u32::from_str_radix(&hex[1..], 16).ok()?,
            Some(decimal) => decimal.parse().ok()?,
            None => listed(LATIN_1, 0xa0, name)
                .or_else(|| listed(GREEK, 0x3b1, name))
                .or_else(|| listed(GREEK, 0x391, &name.to_ascii_lowercase()))?,
        },
    };
    Some((char::from_u32(code)?, tail))
}
