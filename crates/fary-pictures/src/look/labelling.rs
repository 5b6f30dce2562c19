//! The label that a part's attributes describe.

use super::reader::{Attributes, anchor};
use super::text::{Block, Font, LONGEST_LINE};
use super::{Label, record, table};
use crate::Part;

impl Attributes<'_, '_> {
    /// The label, be it text, a record or a table.
    pub fn label(&self, font: Font) -> Option<Label> {
        let width = self.text("wrap_width").and_then(|width| width.trim().parse::<f64>().ok());
        match (self.unwrapped_label(font)?, width.filter(|&width| width > 0.0)) {
            (Label::Text(mut block), Some(width)) => {
                block.wrap(width);
                Some(self.whole(block))
            }
            (label, _) => Some(label),
        }
    }

    fn unwrapped_label(&self, font: Font) -> Option<Label> {
        let is_record = matches!(self.part, Part::Vertex(_))
            && matches!(self.text("shape"), Some("record" | "Mrecord"));
        let cells = match (self.text("html_label"), self.text("record_label")) {
            (Some(markup), _) if is_record => record::parse(self, markup, font, true),
            (Some(markup), _) => table::parse(self, markup, font),
            (None, Some(fields)) => record::parse(self, fields, font, false),
            (None, None) => return self.plain_label(font),
        };
        cells.or_else(|| {
            self.cannot_show("the cells of a malformed or huge label", "");
            self.plain_label(font)
        })
    }

    fn plain_label(&self, font: Font) -> Option<Label> {
        let text = self.source.label(self.part)?;
        let mut letters = self.text("label_lines").unwrap_or_default().chars();
        let usual = self.text("label_align").and_then(|side| side.chars().next());
        let mut block = Block::default();
        for line in text.lines() {
            block.push_line(line, font, anchor(letters.next().or(usual)));
        }
        Some(self.whole(block))
    }

    /// A label under another name, such as `xlabel`.
    pub fn side_label(&self, name: &str, font: impl FnOnce() -> Font) -> Option<Label> {
        let (text, font) = (self.text(name)?, font());
        let markup = self.text(&format!("html_{name}"));
        let cells = markup.and_then(|markup| table::parse(self, markup, font));
        let label = match cells {
            Some(cells) => cells,
            None if self.source.escapes_side_labels() => self.unescaped(text, font),
            None => {
                let mut block = Block::default();
                text.lines().for_each(|line| block.push_line(line, font, anchor(None)));
                self.whole(block)
            }
        };
        Some(label).filter(|label| !label.is_blank())
    }

    /// Text with Graphviz's escapes and entities.
    pub fn unescaped(&self, text: &str, font: Font) -> Label {
        let (mut block, mut line, mut rest) = (Block::default(), String::new(), text.chars());
        let mut end_line = |line: &mut String, letter| {
            block.push_line(&self.source.decode(line), font, anchor(letter));
            line.clear();
        };
        while let Some(character) = rest.next() {
            match (character, (character == '\\').then(|| rest.next()).flatten()) {
                ('\n', _) => end_line(&mut line, None),
                (_, letter @ Some('n' | 'l' | 'r')) => end_line(&mut line, letter),
                _ if line.len() > 10 * LONGEST_LINE => {}
                (_, Some(letter)) => line += &self.named(letter).unwrap_or_else(|| letter.into()),
                (_, None) => line.push(character),
            }
        }
        if !line.is_empty() {
            end_line(&mut line, None);
        }
        self.whole(block)
    }

    /// The block as a label, with a note if it was cut off.
    pub fn whole(&self, block: Block) -> Label {
        if block.is_cut {
            self.cannot_show("the end of a very long label", "");
        }
        Label::Text(block)
    }
}
