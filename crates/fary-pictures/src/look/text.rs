//! A block of lines, each made of spans in one font.

use kurbo::{Point, Rect, Size};

use super::Label;
use crate::color::Color;
use crate::font::{self, Face};
use crate::scene::{Anchor, Item, Rule, Text};

const LINE_HEIGHT: f64 = 1.15;
/// From the middle of a line down to its baseline, which centres capitals and digits.
const BASELINE: f64 = 0.35;
const MOST_SPANS: usize = 1000;
pub(super) const LONGEST_LINE: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Font {
    pub size: f64,
    pub color: Option<Color>,
    pub face: Face,
    pub rule: Option<Rule>,
    /// 1 for a superscript, -1 for a subscript.
    pub rise: i8,
}

impl Font {
    pub fn plain(size: f64) -> Self {
        Self { size, color: None, face: Face::default(), rule: None, rise: 0 }
    }

    /// The text in centred lines.
    pub fn set(self, text: &str) -> Label {
        let mut block = Block::default();
        text.lines().for_each(|line| block.push_line(line, self, Anchor::Middle));
        Label::Text(block)
    }

    /// The text in one line that keeps its left side in any font.
    pub fn set_flush_left(self, text: &str) -> Label {
        let mut block = Block::default();
        block.push_line(text, self, Anchor::Start);
        Label::Text(block)
    }

    fn letter_size(self) -> f64 {
        if self.rise == 0 { self.size } else { 0.75 * self.size }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    spans: Vec<Span>,
    /// Whether it was given more than any picture could hold.
    pub is_cut: bool,
}

#[derive(Clone, Debug)]
struct Span {
    text: String,
    font: Font,
    width: f64,
    /// How its line is set, if it is the last of that.
    end: Option<Anchor>,
}

impl Block {
    pub fn push_line(&mut self, line: &str, font: Font, anchor: Anchor) {
        self.push_span(line, font, Some(anchor));
    }

    /// Adds to the last line, and with `end` closes that. What is too much gives way to an ellipsis.
    pub fn push_span(&mut self, text: &str, font: Font, end: Option<Anchor>) {
        let printable = |character: char| if character.is_control() { ' ' } else { character };
        let mut characters = text.chars().map(printable);
        let mut text: String = characters.by_ref().take(LONGEST_LINE).collect();
        if characters.next().is_some() {
            text.push('…');
            self.is_cut = true;
        }
        match self.spans.len() {
            0 => self.spans.reserve_exact(1),
            1..MOST_SPANS => {}
            MOST_SPANS => (text, self.is_cut) = ("…".into(), true),
            _ => return,
        }
        let width = font::width(&text, font.face) * font.letter_size();
        self.spans.push(Span { text, font, width, end });
    }

    /// Breaks lines at spaces so that they are at most so wide. A longer word keeps its line.
    pub fn wrap(&mut self, most: f64) {
        let (mut used, old) = (0.0, std::mem::take(&mut self.spans));
        for line in old.split_inclusive(|span| span.end.is_some()) {
            let anchor = line[line.len() - 1].end.unwrap_or_default();
            for Span { text, font, end, .. } in line {
                let (mut start, mut reached) = (0, 0);
                let measure = |text: &str| font::width(text, font.face) * font.letter_size();
                for word in text.split_inclusive(' ') {
                    if used > 0.0 && used + measure(word.trim_end()) > most {
                        self.push_span(text[start..reached].trim_end(), *font, Some(anchor));
                        (start, used) = (reached, 0.0);
                    }
                    (reached, used) = (reached + word.len(), used + measure(word));
                }
                self.push_span(&text[start..], *font, *end);
            }
            used = 0.0;
        }
    }

    /// The text, with a line feed between lines.
    pub fn plain(&self) -> String {
        let text = |line: &[Span]| String::from_iter(line.iter().map(|span| span.text.as_str()));
        self.lines().map(|line| text(line).trim().to_owned()).collect::<Vec<_>>().join("\n")
    }

    pub fn is_blank(&self) -> bool {
        self.spans.iter().all(|span| span.text.trim().is_empty())
    }

    /// The number of spans, and of their bytes.
    pub fn cost(&self) -> [usize; 2] {
        [self.spans.len(), self.spans.iter().map(|span| span.text.len()).sum()]
    }

    /// The size of the largest font.
    pub fn font_size(&self) -> f64 {
        font_size(&self.spans)
    }

    pub fn size(&self) -> Size {
        let widest = self.lines().map(width).fold(0.0, f64::max);
        Size::new(widest, LINE_HEIGHT * self.lines().map(font_size).sum::<f64>())
    }

    /// Sets the lines across the frame's width, centred in its height.
    pub fn draw(&self, frame: Rect, ink: Color, items: &mut Vec<Item>) {
        let mut top = frame.center().y - self.size().height / 2.0;
        for line in self.lines() {
            let (size, side) = (font_size(line), line[line.len() - 1].end.unwrap_or_default());
            let baseline = top + (LINE_HEIGHT / 2.0 + BASELINE) * size;
            let mut left = frame.x0 + side.share() * (frame.width() - width(line));
            // A viewer's font may be wider or narrower, and a whole line should still keep its side.
            let is_fitted = line.len() > 1;
            let anchor = if is_fitted { Anchor::Start } else { side };
            for Span { text, font, width, .. } in line {
                let y = baseline - 0.28 * f64::from(font.rise) * font.size;
                items.extend((!text.trim().is_empty()).then(|| {
                    Item::Text(Text {
                        content: if is_fitted { text.trim_end() } else { text }.into(),
                        origin: Point::new(left + anchor.share() * width, y),
                        anchor,
                        size: font.letter_size(),
                        color: font.color.unwrap_or(ink),
                        face: font.face,
                        rule: font.rule,
                        is_fitted,
                    })
                }));
                left += width;
            }
            top += LINE_HEIGHT * size;
        }
    }

    fn lines(&self) -> impl Iterator<Item = &[Span]> {
        self.spans.split_inclusive(|span| span.end.is_some())
    }
}

fn width(spans: &[Span]) -> f64 {
    spans.iter().map(|span| span.width).sum()
}

fn font_size(spans: &[Span]) -> f64 {
    spans.iter().map(|span| span.font.size).fold(0.0, f64::max)
}
