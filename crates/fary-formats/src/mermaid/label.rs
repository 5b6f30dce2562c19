//! Mermaid's labels as plain text.

use crate::entities;

const TAGS: &str = "a b big center code del div em font h1 h2 h3 h4 i img li ol p s small span strong sub sup u ul";

pub(super) fn plain(label: &str) -> String {
    let label = label.trim();
    let markdown = label.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
    let text = markdown.map_or_else(|| label.to_owned(), without_emphasis);
    let text = without_tags(&text.replace("\\n", "\n").replace("\r\n", "\n").replace('\r', "\n"));
    let lines: Vec<String> = text.split('\n').map(without_icons).collect();
    entities::decode(&with_html_entities(lines.join("\n").trim())).into_owned()
}

fn without_emphasis(text: &str) -> String {
    let bare = |word: &str| {
        let core = word.trim_end_matches(|c: char| c.is_whitespace() || ".,:;!?".contains(c));
        let inside = core.trim_matches(['*', '_']);
        if inside.is_empty() { word.to_owned() } else { format!("{inside}{}", &word[core.len()..]) }
    };
    text.replace("**", "").split_inclusive(char::is_whitespace).map(bare).collect()
}

fn without_tags(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (tag, rest) = piece.split_once('>').unwrap_or(("", ""));
        let name = tag
            .trim_start_matches('/')
            .split([' ', '/'])
            .next()
            .unwrap_or_default()
            .to_ascii_lowercase();
        match name.as_str() {
            "br" | "hr" => plain.extend(["\n", rest]),
            _ if TAGS.split(' ').any(|known| known == name) => plain.push_str(rest),
            _ => plain.extend(["<", piece]),
        }
    }
    plain
}

/// Font Awesome's icons are written `fa:fa-car`.
fn without_icons(line: &str) -> String {
    let is_icon = |word: &&str| word.starts_with("fa") && word.contains(":fa-");
    line.trim().split(' ').filter(|word| !is_icon(word)).collect::<Vec<_>>().join(" ")
}

/// Mermaid writes `#quot;` and `#35;` for `&quot;` and `&#35;`.
fn with_html_entities(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece.split_once(';').map_or("", |(name, _)| name);
        let is_number = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit());
        let is_name = entities::decode(&format!("&{name};")).chars().count() == 1;
        let mark = match (html.ends_with('&'), is_number, is_name) {
            (false, true, _) => "&#",
            (false, _, true) => "&",
            _ => "#",
        };
        html.extend([mark, piece]);
    }
    html
}
