//! The title in the YAML that may stand above a chart.

use crate::lines::unquoted;

/// The value of `title` at the top level: plain, in quotes or as a block, on one line or several.
pub(super) fn title(matter: &str) -> Option<String> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let lines = matter.lines().filter(|line| !line.trim().is_empty());
    let top = lines.clone().map(indent).min()?;
    let mut lines =
        lines.skip_while(|line| indent(line) > top || !line.trim_start().starts_with("title:"));
    let first = lines.next()?.trim()["title:".len()..].trim_start();
    let below = lines.take_while(|line| indent(line) > top).map(str::trim);
    let title = match first.chars().next() {
        Some('|') => below.collect::<Vec<_>>().join("\n"),
        Some('>') => below.collect::<Vec<_>>().join(" "),
        _ => scalar([first].into_iter().chain(below).collect::<Vec<_>>().join(" ").trim()),
    };
    Some(title).filter(|title| !title.is_empty())
}

fn scalar(text: &str) -> String {
    let inside = |quote| text.strip_prefix(quote)?.rsplit_once(quote).map(|(inside, _)| inside);
    if let Some(inside) = inside('"') {
        // YAML has JSON's escapes.
        serde_json::from_str(&format!("\"{inside}\"")).unwrap_or_else(|_| inside.to_owned())
    } else if let Some(inside) = inside('\'') {
        inside.replace("''", "'")
    } else {
        unquoted(text.split(" #").next().unwrap_or(text).trim_end()).to_owned()
    }
}
