//! A line of text as LaTeX, in which every character stands for itself unless mathematics is asked for.

use crate::font::math::{self, Piece};
use crate::output::Short;
use crate::scene::Text;

/// The sizes in which LaTeX's own fonts come.
const FONT_SIZES: [f64; 12] =
    [5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 10.95, 12.0, 14.4, 17.28, 20.74, 24.88];

/// The option that selects a font, and by how much that must be scaled where no size is near.
pub(super) fn font(size: f64) -> (String, Option<f64>) {
    let misfit = |own: &f64| (own / size).max(size / own);
    let nearest = FONT_SIZES.into_iter().min_by(|a, b| misfit(a).total_cmp(&misfit(b)));
    let near = nearest.filter(|own| misfit(own) < 1.06);
    let own = near.unwrap_or(10.0);
    let option = format!(r"font=\sffamily\fontsize{{{own}}}{{{}}}\selectfont", Short(1.2 * own));
    (option, near.is_none().then(|| (size / own).max(0.05)))
}

/// `None` if the text has a rule, or a character at which pdfLaTeX would stop for want of a font.
pub(super) fn latex(text: &Text) -> Option<String> {
    if text.rule.is_some() || !text.content.chars().all(is_known_to_latex) {
        return None;
    }
    let mut out = String::new();
    out += if text.face.bold { r"\bfseries " } else { "" };
    out += if text.face.italic { r"\slshape " } else { "" };
    let pieces = match text.face.has_math {
        true => math::pieces(&text.content),
        false => vec![Piece::Words(&text.content)],
    };
    for piece in pieces {
        match piece {
            Piece::Formula(formula) => out.extend(["$", formula, "$"]),
            Piece::Words(words) => words.chars().for_each(|character| push(&mut out, character)),
        }
    }
    Some(out)
}

/// Whether LaTeX can set the character in its default encoding.
fn is_known_to_latex(character: char) -> bool {
    matches!(character, ' '..='~' | 'À'..='ÿ') && !"ÐÞðþ×÷".contains(character)
}

fn push(out: &mut String, character: char) {
    match character {
        '#' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
        '\\' => out.push_str(r"\textbackslash{}"),
        '^' => out.push_str(r"\textasciicircum{}"),
        '~' => out.push_str(r"\textasciitilde{}"),
        '<' => out.push_str(r"\textless{}"),
        '>' => out.push_str(r"\textgreater{}"),
        '|' => out.push_str(r"\textbar{}"),
        '$' => out.push_str(r"\symbol{36}"),
        '"' => out.push_str(r"\texttt{\symbol{34}}"),
        // The empty group breaks ligatures such as `--`.
        '-' | '`' | '\'' | '!' | '?' => out.extend([character, '{', '}']),
        _ => out.push(character),
    }
}
