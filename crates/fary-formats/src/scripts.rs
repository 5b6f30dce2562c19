//! Superscripts and subscripts in plain text, so that `10<sup>3</sup>` does not become 103.

const RAISED: [&str; 2] = ["0123456789+-−=()ni ", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱ "];
const LOWERED: [&str; 2] = ["0123456789+-−=() ", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ "];

pub(crate) fn raised(text: &str) -> String {
    shifted(text, RAISED, '^')
}

pub(crate) fn lowered(text: &str) -> String {
    shifted(text, LOWERED, '_')
}

/// Where Unicode lacks a character, the text follows a `mark`, as in TeX.
fn shifted(text: &str, [plain, small]: [&str; 2], mark: char) -> String {
    let shift = |wanted| plain.chars().zip(small.chars()).find(|&(own, _)| own == wanted);
    let shifted: Option<String> = text.chars().map(|c| Some(shift(c)?.1)).collect();
    shifted.unwrap_or_else(|| match text.chars().all(char::is_alphanumeric) {
        true => format!("{mark}{text}"),
        false => format!("{mark}({text})"),
    })
}
