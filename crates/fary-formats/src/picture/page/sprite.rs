//! Items of a scene, as the JSON that `script/sprite.js` paints.

use std::collections::HashMap;

use kurbo::{Point, TranslateScale};
use serde_json::{Value, json};

use crate::picture::color::Color;
use crate::picture::output::svg::PathData;
use crate::picture::scene::{Anchor, Item, Stroke};

/// The items, seen from `origin`.
pub(super) fn sprite(items: Vec<Item>, origin: Point) -> Value {
    let describe = |mut item: Item| {
        item.transform(TranslateScale::translate(-origin.to_vec2()));
        match item {
            Item::Shape(shape) => json!({
                "path": PathData(&shape.outline).to_string(),
                "fill": shape.paint.fill.map(css),
                "pen": shape.paint.stroke.map(pen),
            }),
            Item::Text(text) => json!({
                "text": text.content,
                "origin": [short(text.origin.x), short(text.origin.y)],
                "align": match text.anchor {
                    Anchor::Start => "left",
                    Anchor::Middle => "center",
                    Anchor::End => "right",
                },
                "size": short(text.size),
                "color": css(text.color),
            }),
        }
    };
    items.into_iter().map(describe).collect()
}

pub(super) fn pen(stroke: Stroke) -> Value {
    json!({ "color": css(stroke.color), "width": short(stroke.width), "dash": stroke.pattern() })
}

pub(super) fn css(color: Color) -> String {
    format!("{color}{:02x}", color.alpha)
}

pub(super) fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

/// Values that many vertices or edges share, each kept once.
#[derive(Default)]
pub(super) struct Shared {
    numbers: HashMap<String, usize>,
    pub values: Vec<Value>,
}

impl Shared {
    pub fn number(&mut self, value: Value) -> usize {
        *self.numbers.entry(value.to_string()).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }
}
