//! The number formats of a workbook that names are written in, such as `000`, `0.00` and `"ID-"0000`.

use crate::number::Decimal;

/// What a cell shows, or `None` if its format rounds the number or is not of a kind that names use.
pub(super) fn shown(number: f64, code: &str) -> Option<String> {
    if matches!(&*code.to_ascii_lowercase(), "" | "general" | "@" | "0" | "#") {
        return Some(Decimal(number).to_string());
    }
    if let Some(("0", decimals)) = code.split_once('.')
        && decimals.bytes().all(|byte| byte == b'0')
    {
        let text = format!("{number:.*}", decimals.len().min(MOST_DIGITS));
        return (text.parse() == Ok(number)).then_some(text);
    }
    let pattern = pattern(code)?;
    let width = pattern.iter().filter(|place| place.is_none()).count();
    // With one zero, the rest is a unit or a currency.
    if !(2..=MOST_DIGITS).contains(&width) || number < 0.0 || number.fract() != 0.0 {
        return None;
    }
    let digits = format!("{number:0width$.0}");
    let (mut surplus, rest) = digits.split_at(digits.len() - width);
    let (mut text, mut rest) = (String::new(), rest.chars());
    for place in pattern {
        if place.is_none() {
            text.push_str(std::mem::take(&mut surplus));
        }
        text.extend(place.or_else(|| rest.next()));
    }
    Some(text)
}

/// Excel shows no more.
const MOST_DIGITS: usize = 30;

/// The format's own letters, with `None` for each digit.
fn pattern(code: &str) -> Option<Vec<Option<char>>> {
    let (mut pattern, mut letters) = (Vec::new(), code.chars());
    while let Some(letter) = letters.next() {
        match letter {
            '0' => pattern.push(None),
            '"' => pattern.extend(letters.by_ref().take_while(|&c| c != '"').map(Some)),
            '\\' => pattern.push(Some(letters.next()?)),
            '-' | ' ' | '(' | ')' => pattern.push(Some(letter)),
            _ => return None,
        }
    }
    Some(pattern)
}
