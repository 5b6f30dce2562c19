//! Splits a line at its arrows.

use crate::lines::is_blank;

const RIGHT: &str = "→⟶⇒⟹➔➜➝➞➡⇨⭢↦";
const LEFT: &str = "←⟵⇐⟸⬅";
const BOTH: &str = "↔⟷⇔⟺⇄⇆";

/// The kinds of arrow, from the surest to the weakest. A line is split at the surest kind that it holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// `->`, `<--`, `=>`, `→` and the like.
    Headed,
    /// `--`.
    Line,
    /// ` - `, a dash or ` > `.
    Dash,
    /// The hyphen in `a-b`.
    Hyphen,
}

#[derive(Clone, Copy)]
pub(super) struct Arrow<'a> {
    pub kind: Kind,
    pub points_left: bool,
    pub points_right: bool,
    /// The text in `--text-->` or `-[text]->`.
    pub label: &'a str,
}

/// The text before the first arrow, then each arrow with the text after it.
pub(super) struct Chain<'a> {
    pub first: &'a str,
    pub steps: Vec<(Arrow<'a>, &'a str)>,
}

impl<'a> Chain<'a> {
    /// `None` if the text holds no arrow up to the `weakest` kind.
    pub fn of(text: &'a str, weakest: Kind) -> Option<Self> {
        let kind = arrows(text).map(|(_, arrow, _)| arrow.kind).min().filter(|&k| k <= weakest)?;
        let (mut chain, mut from) = (Chain { first: "", steps: Vec::new() }, 0);
        let found = arrows(text).filter(|(_, arrow, _)| arrow.kind == kind);
        for (start, mut arrow, end) in found.take(crate::limits::FIELDS + 1) {
            let mut before = &text[from..start];
            if kind == Kind::Headed && text[start..].starts_with('-') {
                (before, arrow.label) = split_off_label(before, text[start..].starts_with("--"));
            }
            *chain.last_mut() = trimmed(before);
            chain.steps.push((arrow, ""));
            from = end;
        }
        *chain.last_mut() = trimmed(&text[from..]);
        Some(chain)
    }

    pub fn kind(&self) -> Kind {
        self.steps[0].0.kind
    }

    pub fn last(&self) -> &'a str {
        self.steps.last().map_or(self.first, |&(_, text)| text)
    }

    pub fn last_mut(&mut self) -> &mut &'a str {
        self.steps.last_mut().map_or(&mut self.first, |(_, text)| text)
    }

    /// The texts that an arrow follows.
    pub fn sources(&self) -> impl Iterator<Item = &'a str> {
        [self.first].into_iter().chain(self.targets()).take(self.steps.len())
    }

    pub fn targets(&self) -> impl Iterator<Item = &'a str> {
        self.steps.iter().map(|&(_, text)| text)
    }
}

/// An arrow may stand in a column of its own, between delimiters.
pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|c| is_blank(c) || matches!(c, ',' | '\u{fe0f}'))
}

fn split_off_label(before: &str, is_long: bool) -> (&str, &str) {
    let bracketed = || before.strip_suffix(']')?.rsplit_once("-[");
    let dashed = || before.split_once("--").filter(|_| is_long);
    let tight = || before.rsplit_once(" -").filter(|(_, label)| !label.contains(' '));
    let (name, label) = bracketed().or_else(dashed).or_else(tight).unwrap_or((before, ""));
    (name.trim_end_matches('-'), label.trim_matches(|c| is_blank(c) || matches!(c, '-' | ':')))
}

/// Each arrow outside quotes, with its start and its end.
fn arrows(text: &str) -> impl Iterator<Item = (usize, Arrow<'static>, usize)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let (start, rest) = (at, &text[at..]);
            let next = rest.chars().next()?;
            let (length, arrow) = match next {
                '"' => (rest[1..].find('"').map_or(1, |length| length + 2), None),
                _ if next.is_ascii_alphanumeric() => (1, None),
                _ => arrow_at(rest, next, text[..start].ends_with(is_blank)),
            };
            at += length;
            if let Some(arrow) = arrow {
                return Some((start, arrow, at));
            }
        }
    })
}

/// The length of the sign that `rest` starts with, and the arrow that it is.
fn arrow_at(rest: &str, next: char, after_space: bool) -> (usize, Option<Arrow<'static>>) {
    let arrow = |kind, points_left, points_right| {
        Some(Arrow { kind, points_left, points_right, label: "" })
    };
    let [right, left, both] =
        [RIGHT, LEFT, BOTH].map(|signs| !next.is_ascii() && signs.contains(next));
    if right || left || both {
        return (next.len_utf8(), arrow(Kind::Headed, !right, !left));
    }
    let left = next == '<';
    let after_head = &rest[usize::from(left)..];
    let after_shaft = after_head.trim_start_matches(['-', '=', '–', '—', '−', '─']);
    let shaft = &after_head[..after_head.len() - after_shaft.len()];
    let after = after_shaft.trim_start_matches('>');
    let right = after.len() < after_shaft.len();
    let is_spaced = after_space && after.starts_with(is_blank);
    let found = match shaft {
        "" if right && !left && is_spaced => arrow(Kind::Dash, false, true),
        "" => None,
        _ if left || right => arrow(Kind::Headed, left, right),
        _ if shaft.contains('=') => None,
        "-" if !is_spaced => arrow(Kind::Hyphen, false, false),
        _ if shaft.chars().count() > 1 => arrow(Kind::Line, false, false),
        _ => arrow(Kind::Dash, false, false),
    };
    ((rest.len() - after.len()).max(next.len_utf8()), found)
}
