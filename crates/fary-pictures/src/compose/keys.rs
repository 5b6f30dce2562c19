//! Draws the keys to colours, sizes and widths from data, in a column beside the drawing.

use kurbo::{Point, Rect, Shape as _, Size, TranslateScale, Vec2};

use super::Canvas;
use crate::color::Color;
use crate::look::{Font, Key, Sample};
use crate::scene::{Item, Outline, Paint, Stroke};

const FONT_SIZE: f64 = 11.0;
const ROW_HEIGHT: f64 = 17.0;
const BAR: Size = Size::new(14.0, 120.0);
/// Every format can fill a rectangle, so the bar is made of these many.
const BAR_STEPS: u32 = 60;
const LINE_LENGTH: f64 = 26.0;
/// From a sample to its words, and from one key to the next.
const WORD_GAP: f64 = 7.0;
const KEY_GAP: f64 = 14.0;

impl Canvas<'_> {
    /// The keys with their upper left corner at `corner`. Their text grows by `scale`, while discs
    /// and lines stay as large as those of the drawing.
    pub fn draw_keys(&self, corner: Point, scale: f64) -> Vec<Item> {
        let (mut items, mut top) = (Vec::new(), 0.0);
        for key in &self.figure.keys {
            top = self.draw_key(key, top, scale, &mut items) + KEY_GAP;
        }
        for item in &mut items {
            item.transform(TranslateScale::new(corner.to_vec2(), scale));
        }
        items
    }

    /// Returns where it ends.
    fn draw_key(&self, key: &Key, mut top: f64, scale: f64, items: &mut Vec<Item>) -> f64 {
        let plain = Font::plain(FONT_SIZE);
        let mut bold = plain;
        bold.face.bold = true;
        self.write(bold, &key.title, Point::new(0.0, top + ROW_HEIGHT / 2.0), items);
        top += ROW_HEIGHT + 2.0;
        if !key.ramp.is_empty() {
            self.draw_bar(key, Rect::from_origin_size((0.0, top + 5.0), BAR), items);
            top += BAR.height + 12.0;
        }
        let outline = Stroke::solid(self.line_color(), 1.0 / scale);
        let extent = |sample: Sample| match sample {
            Sample::Diameter(across) => Size::new(across, across) * self.stage.disc_scale / scale,
            Sample::Weight(_) => Size::new(LINE_LENGTH, 0.0),
            _ => Size::new(12.0, 12.0),
        };
        let column =
            key.entries.iter().map(|&(_, sample)| extent(sample).width).fold(0.0, f64::max);
        for &(ref words, sample) in &key.entries {
            let height = ROW_HEIGHT.max(extent(sample).height + 4.0);
            let centre = Point::new(column / 2.0, top + height / 2.0);
            let disc = Outline::circle(centre, extent(sample).width / 2.0);
            match sample {
                Sample::Tick(_) => continue,
                Sample::Color(color) => items.push(Item::shape(disc, Paint::both(color, outline))),
                Sample::Diameter(_) => items.push(Item::shape(disc, Paint::stroked(outline))),
                Sample::Weight(weight) => {
                    let reach = Vec2::new(LINE_LENGTH / 2.0 - 3.0, 0.0);
                    let line = Outline::polyline([centre - reach, centre + reach]);
                    let pen =
                        Stroke::solid(self.edge_color(), weight * self.stage.line_width / scale);
                    items.push(Item::shape(line, Paint::stroked(pen)));
                }
                Sample::None => {}
            }
            self.write(plain, words, Point::new(column + WORD_GAP, centre.y), items);
            top += height;
        }
        top
    }

    fn draw_bar(&self, key: &Key, bar: Rect, items: &mut Vec<Item>) {
        let level = |share: f64| bar.y1 - share * bar.height();
        // Each step reaches to the top, under the later ones, so that no seam can show.
        for step in (0..BAR_STEPS).map(f64::from) {
            let color = Color::along(&key.ramp, (step + 0.5) / f64::from(BAR_STEPS));
            let strip = Rect { y1: level(step / f64::from(BAR_STEPS)), ..bar };
            items.push(Item::shape(strip.to_path(0.0), Paint::filled(color)));
        }
        let pen = Paint::stroked(Stroke::solid(self.line_color(), 0.8));
        items.push(Item::shape(bar.to_path(0.0), pen));
        for (words, sample) in &key.entries {
            if let Sample::Tick(share) = *sample {
                let at = |aside: f64| Point::new(bar.x1 + aside, level(share));
                items.push(Item::shape(Outline::polyline([at(0.0), at(3.5)]), pen));
                self.write(Font::plain(FONT_SIZE), words, at(WORD_GAP), items);
            }
        }
    }

    /// Sets one line of words, from the middle of its left side.
    fn write(&self, font: Font, words: &str, from: Point, items: &mut Vec<Item>) {
        let label = self.figure.with_math(font).set_flush_left(words);
        let place =
            Rect::from_origin_size(from - Vec2::new(0.0, label.size().height / 2.0), label.size());
        label.draw(place, self.inks(self.figure.background), items);
    }
}
