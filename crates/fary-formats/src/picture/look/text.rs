//! A block of lines.

use kurbo::{Point, Rect, Size};

use crate::picture::color::Color;
use crate::picture::font;
use crate::picture::scene::{Anchor, Item, Text};

const LINE_HEIGHT: f64 = 1.15;
/// From the middle of a line down to its baseline, which centres capitals and digits.
const BASELINE: f64 = 0.35;
const MOST_LINES: usize = 200;
pub(super) const LONGEST_LINE: usize = 300;

#[derive(Clone, Debug, Default)]
pub(in crate::picture) struct Block {
    lines: Vec<(String, Anchor)>,
    pub font_size: f64,
    pub color: Option<Color>,
}

impl Block {
    pub fn new(font_size: f64, color: Option<Color>) -> Self {
        Self { lines: Vec::new(), font_size, color }
    }

    /// Adds centred lines.
    pub fn with_text(mut self, text: &str) -> Self {
        text.lines().for_each(|line| self.push(line, Anchor::Middle));
        self
    }

    /// Adds a line. What no picture could hold is cut off, with an ellipsis.
    pub fn push(&mut self, line: &str, anchor: Anchor) {
        let printable = |character: char| if character.is_control() { ' ' } else { character };
        let mut kept: String = line.chars().take(LONGEST_LINE).map(printable).collect();
        if line.chars().nth(LONGEST_LINE).is_some() {
            kept.push('…');
        }
        match self.lines.len() {
            ..MOST_LINES => self.lines.push((kept, anchor)),
            MOST_LINES => self.lines.push(("…".into(), anchor)),
            _ => {}
        }
    }

    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.lines.iter().map(|(line, _)| line.as_str())
    }

    pub fn is_blank(&self) -> bool {
        self.lines().all(|line| line.trim().is_empty())
    }

    pub fn size(&self) -> Size {
        let widest = self.lines().map(font::width).fold(0.0, f64::max);
        Size::new(widest, LINE_HEIGHT * self.lines.len() as f64) * self.font_size
    }

    /// Sets the lines across the frame's width, centred in its height.
    pub fn draw(&self, frame: Rect, ink: Color, items: &mut Vec<Item>) {
        let first = BASELINE - LINE_HEIGHT * (self.lines.len() as f64 - 1.0) / 2.0;
        for (index, (line, anchor)) in self.lines.iter().enumerate() {
            if line.trim().is_empty() {
                continue;
            }
            let x = frame.x0 + anchor.share() * frame.width();
            let y = frame.center().y + (first + LINE_HEIGHT * index as f64) * self.font_size;
            items.push(Item::Text(Text {
                content: line.clone(),
                origin: Point::new(x, y),
                anchor: *anchor,
                size: self.font_size,
                color: self.color.unwrap_or(ink),
            }));
        }
    }
}
