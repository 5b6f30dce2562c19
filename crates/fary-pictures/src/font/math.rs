//! Formulas between dollar signs, which TikZ may pass on to TeX.

/// Commands that touch files, define others or change how TeX reads. A formula with a command
/// that contains one of these words stays text.
const FORBIDDEN: [&str; 20] = [
    "input", "include", "write", "read", "open", "close", "def", "let", "command", "csname",
    "catcode", "special", "lua", "pdf", "begin", "end", "loop", "expand", "token", "file",
];

pub(crate) enum Piece<'a> {
    Words(&'a str),
    /// Without its dollar signs.
    Formula(&'a str),
}

/// As in Markdown, a formula neither starts nor ends with a space, so "$5 or $6" has none.
pub(crate) fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut rest) = (Vec::new(), text);
    while let Some((before, after)) = rest.split_once('$') {
        match after.split_once('$').filter(|(formula, _)| is_sound(formula)) {
            Some((formula, beyond)) => {
                pieces.extend([Piece::Words(before), Piece::Formula(formula)]);
                rest = beyond;
            }
            None => {
                pieces.push(Piece::Words(&rest[..=before.len()]));
                rest = after;
            }
        }
    }
    pieces.push(Piece::Words(rest));
    pieces
}

fn is_sound(formula: &str) -> bool {
    let (mut depth, mut rest) = (0_usize, formula.chars());
    while let Some(character) = rest.next() {
        match character {
            '\\' => {
                let mut words = rest.as_str().split(|letter: char| !letter.is_ascii_alphabetic());
                let command = words.next().unwrap_or_default().to_ascii_lowercase();
                if rest.next().is_none() || FORBIDDEN.iter().any(|word| command.contains(word)) {
                    return false;
                }
            }
            '{' => depth += 1,
            '}' if depth > 0 => depth -= 1,
            '}' | '%' | '#' | '&' => return false,
            _ => {}
        }
    }
    let is_tight = !formula.is_empty() && formula.trim() == formula;
    is_tight && depth == 0 && formula.is_ascii() && !formula.contains("^^")
}

/// Letters that take about the room of a formula: one for each command, and none for its markup.
pub(super) fn stand_in(formula: &str) -> String {
    let (mut letters, mut is_command) = (String::new(), false);
    for character in formula.chars() {
        is_command = character == '\\' || (is_command && character.is_ascii_alphabetic());
        match character {
            '\\' => letters.push('x'),
            '{' | '}' | '_' | '^' | ' ' => {}
            _ if is_command => {}
            _ => letters.push(character),
        }
    }
    letters
}
