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

/// The other names of HTML 4, with their code points.
const SYMBOLS: &str = "\
    OElig=152 oelig=153 Scaron=160 scaron=161 Yuml=178 fnof=192 circ=2c6 tilde=2dc thetasym=3d1 upsih=3d2 piv=3d6 \
    ensp=2002 emsp=2003 thinsp=2009 zwnj=200c zwj=200d lrm=200e rlm=200f ndash=2013 mdash=2014 lsquo=2018 \
    rsquo=2019 sbquo=201a ldquo=201c rdquo=201d bdquo=201e dagger=2020 Dagger=2021 bull=2022 hellip=2026 \
    permil=2030 prime=2032 Prime=2033 lsaquo=2039 rsaquo=203a oline=203e frasl=2044 euro=20ac image=2111 \
    weierp=2118 real=211c trade=2122 alefsym=2135 larr=2190 uarr=2191 rarr=2192 darr=2193 harr=2194 crarr=21b5 \
    lArr=21d0 uArr=21d1 rArr=21d2 dArr=21d3 hArr=21d4 forall=2200 part=2202 exist=2203 empty=2205 nabla=2207 \
    isin=2208 notin=2209 ni=220b prod=220f sum=2211 minus=2212 lowast=2217 radic=221a prop=221d infin=221e \
    ang=2220 and=2227 or=2228 cap=2229 cup=222a int=222b there4=2234 sim=223c cong=2245 asymp=2248 ne=2260 \
    equiv=2261 le=2264 ge=2265 sub=2282 sup=2283 nsub=2284 sube=2286 supe=2287 oplus=2295 otimes=2297 perp=22a5 \
    sdot=22c5 lceil=2308 rceil=2309 lfloor=230a rfloor=230b lang=2329 rang=232a loz=25ca spades=2660 clubs=2663 \
    hearts=2665 diams=2666";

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

/// As [`decode`], with all the names that a browser knows.
pub(crate) fn decode_html5(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let named = piece.split_once(';').and_then(|(name, tail)| Some((html5(name)?, tail)));
        let numbered = || leading(piece).map(|(character, tail)| (character.to_string(), tail));
        let (characters, tail) = named.or_else(numbered).unwrap_or(("&".into(), piece));
        decoded.extend([&characters, tail]);
    }
    decoded
}

/// What `&name;` stands for. The Markdown parser has the table.
pub(crate) fn html5(name: &str) -> Option<String> {
    let is_name = name.len() < 32 && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let entity = is_name.then(|| format!("&{name};"))?;
    pulldown_cmark::Parser::new(&entity).find_map(|event| match event {
        pulldown_cmark::Event::Text(text) if *text != *entity => Some(text.to_string()),
        _ => None,
    })
}

/// The entity that the text after an `&` starts with, and what follows it.
fn leading(text: &str) -> Option<(char, &str)> {
    let (name, tail) = text.split_once(';').filter(|(name, _)| !name.is_empty())?;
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
                .or_else(|| symbol(name))
                .or_else(|| listed(GREEK, 0x3b1, name))
                .or_else(|| listed(GREEK, 0x391, &name.to_ascii_lowercase()))?,
        },
    };
    Some((char::from_u32(code)?, tail))
}

fn symbol(name: &str) -> Option<u32> {
    let code = SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(name)?.strip_prefix('='))?;
    u32::from_str_radix(code, 16).ok()
}
