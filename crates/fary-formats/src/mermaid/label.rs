//! Mermaid's labels, which hold HTML or Markdown, as plain text and as Graphviz's HTML.

use pulldown_cmark::{Event, Parser, Tag};

use crate::document::{Attributes, Value};
use crate::{entities, scripts};

/// The tags that start a line, and those that change nothing here.
const BLOCK_TAGS: &str = "blockquote center div h1 h2 h3 h4 h5 h6 hr li ol p pre table tr ul";
const OTHER_TAGS: &str = "a big code font kbd mark small span tbody td th thead tt";

/// Graphviz's tags for a face, each with those of HTML that mean it.
const FACES: [(&str, &str); 6] = [
    ("b", "b strong"),
    ("i", "i em"),
    ("u", "u ins"),
    ("s", "s del strike"),
    ("sup", "sup"),
    ("sub", "sub"),
];
const RAISED: usize = 4;
const LOWERED: usize = 5;
/// Mermaid's own width for text, and about how many letters fit in it.
const WRAP_WIDTH: &str = "200";
const LONGEST_UNWRAPPED: usize = 28;

#[derive(Clone, Default)]
pub(super) struct Label {
    pub text: String,
    /// The text with its faces, if it has any.
    pub markup: Option<String>,
    /// Whether an icon or an image was left out.
    pub had_image: bool,
}

impl Label {
    pub fn parse(source: &str) -> Self {
        let source = source.trim().replace("\r\n", "\n").replace('\r', "\n");
        let markdown = source.strip_prefix('`').and_then(|rest| rest.strip_suffix('`'));
        let html = markdown.map_or_else(|| source.clone(), emphasis_as_tags).replace("\\n", "\n");
        let bare = without_icons(&html);
        let mut lines = Lines { had_image: bare.len() < html.len(), ..Lines::default() };
        let mut pieces = bare.split('<');
        lines.push_text(pieces.next().unwrap_or_default());
        for piece in pieces {
            match piece.split_once('>') {
                Some((tag, rest)) if lines.take_tag(tag) => lines.push_text(rest),
                _ => lines.push_text(&format!("<{piece}")),
            }
        }
        lines.finish()
    }

    /// The width at which its lines wrap, if one may be that long.
    pub fn wrap_width(&self) -> Option<Value<'static>> {
        let is_long = |line: &str| line.contains(' ') && line.chars().count() > LONGEST_UNWRAPPED;
        self.text.lines().any(is_long).then_some(Value::Number(WRAP_WIDTH))
    }

    /// Sets `label`, `html_label` if the text has faces, and `wrap_width` if it is long.
    pub fn apply(&self, table: &mut Attributes, row: usize) {
        table.set(row, "label", Value::Text(&self.text));
        match &self.markup {
            Some(markup) => table.set(row, "html_label", Value::Text(markup)),
            None => table.remove(row, "html_label"),
        }
        match self.wrap_width() {
            Some(width) => table.set(row, "wrap_width", width),
            None => table.remove(row, "wrap_width"),
        }
    }
}

/// Text in one face, with a flag for each of [`FACES`].
struct Run {
    text: String,
    faces: [bool; FACES.len()],
}

#[derive(Default)]
struct Lines {
    done: Vec<Vec<Run>>,
    line: Vec<Run>,
    /// How many tags are open for each face.
    open: [usize; FACES.len()],
    /// Whether a block has started or ended since the last letter.
    is_after_block: bool,
    had_image: bool,
}

impl Lines {
    fn push_text(&mut self, html: &str) {
        if self.is_after_block && html.trim().is_empty() {
            return;
        }
        if std::mem::take(&mut self.is_after_block) && !self.line.is_empty() {
            self.end_line();
        }
        for (index, part) in html.split('\n').enumerate() {
            if index > 0 {
                self.end_line();
            }
            let text = entities::decode_html5(&with_html_entities(part));
            let text = if self.line.is_empty() { text.trim_start() } else { &text };
            if !text.is_empty() {
                self.line
                    .push(Run { text: text.to_owned(), faces: self.open.map(|count| count > 0) });
            }
        }
    }

    fn end_line(&mut self) {
        while self.line.pop_if(|run| run.text.trim().is_empty()).is_some() {}
        if let Some(last) = self.line.last_mut() {
            last.text.truncate(last.text.trim_end().len());
        }
        self.done.push(std::mem::take(&mut self.line));
    }

    /// Returns whether HTML has such a tag. Any other is text, as in `List<T>`.
    fn take_tag(&mut self, tag: &str) -> bool {
        let is_closing = tag.starts_with('/');
        let name = tag.trim_start_matches('/').split([' ', '/']).next().unwrap_or_default();
        let is_among = |names: &str| names.split(' ').any(|known| known.eq_ignore_ascii_case(name));
        if let Some(face) = FACES.iter().position(|(_, names)| is_among(names)) {
            self.open[face] =
                self.open[face].saturating_add_signed(if is_closing { -1 } else { 1 });
        } else if is_among("br") {
            self.end_line();
        } else if is_among(BLOCK_TAGS) {
            self.is_after_block = true;
            if is_among("li") && !is_closing {
                self.push_text("• ");
            }
        } else if is_among("td th") && is_closing {
            self.push_text(" ");
        } else if is_among("img") {
            self.had_image = true;
        } else {
            return is_among(OTHER_TAGS);
        }
        true
    }

    fn finish(mut self) -> Label {
        self.end_line();
        let first = self.done.iter().position(|line| !line.is_empty()).unwrap_or(0);
        let end = self.done.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
        let lines = &self.done[first..end];
        let joined = |spell: fn(&Run) -> String, line_break| {
            let lines = lines.iter().map(|line| line.iter().map(spell).collect::<String>());
            lines.collect::<Vec<_>>().join(line_break)
        };
        let has_faces = lines.iter().flatten().any(|run| run.faces.contains(&true));
        Label {
            text: joined(Run::plain, "\n"),
            markup: has_faces.then(|| joined(Run::markup, "<br/>")),
            had_image: self.had_image,
        }
    }
}

impl Run {
    fn plain(&self) -> String {
        match (self.faces[RAISED], self.faces[LOWERED]) {
            (true, _) => scripts::raised(&self.text),
            (_, true) => scripts::lowered(&self.text),
            _ => self.text.clone(),
        }
    }

    fn markup(&self) -> String {
        let escapes = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('\\', "&#92;")];
        let text = escapes
            .iter()
            .fold(self.text.clone(), |text, &(letter, entity)| text.replace(letter, entity));
        let tags = FACES.iter().zip(self.faces).filter(|&(_, is_on)| is_on);
        tags.fold(text, |inner, ((tag, _), _)| format!("<{tag}>{inner}</{tag}>"))
    }
}

/// Mermaid shows nothing else of Markdown, so all other marks stay as they are.
fn emphasis_as_tags(markdown: &str) -> String {
    // An indented line would be code.
    let text = markdown.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let mut marks = Vec::new();
    for (event, range) in Parser::new(&text).into_offset_iter() {
        let (length, [opening, closing]) = match event {
            Event::Start(Tag::Emphasis) => (1, ["<i>", "</i>"]),
            Event::Start(Tag::Strong) => (2, ["<b>", "</b>"]),
            _ => continue,
        };
        marks.extend([(range.start, length, opening), (range.end - length, length, closing)]);
    }
    marks.sort_unstable();
    let (mut html, mut copied) = (String::new(), 0);
    for (at, length, tag) in marks {
        html.extend([text.get(copied..at).unwrap_or_default(), tag]);
        copied = at + length;
    }
    html + text.get(copied..).unwrap_or_default()
}

/// Font Awesome's icons are written `fa:fa-car` or `fab:fa-github`.
fn without_icons(text: &str) -> String {
    let mut pieces = text.split(":fa-");
    let mut bare = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let family =
            ["fa", "fab", "fak", "fal", "far", "fas"].iter().find(|family| bare.ends_with(*family));
        let Some(family) = family else {
            bare.extend([":fa-", piece]);
            continue;
        };
        bare.truncate(bare.len() - family.len());
        let rest = piece.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-');
        bare.push_str(if bare.ends_with(' ') { rest.trim_start_matches(' ') } else { rest });
    }
    bare
}

/// Mermaid writes `#quot;` and `#35;` for `&quot;` and `&#35;`.
fn with_html_entities(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece.split_once(';').map_or("", |(name, _)| name);
        let is_number = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit());
        let mark = match (html.ends_with('&'), is_number) {
            (false, true) => "&#",
            (false, _) if entities::html5(name).is_some() => "&",
            _ => "#",
        };
        html.extend([mark, piece]);
    }
    html
}
