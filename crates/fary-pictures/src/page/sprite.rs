//! Items of a scene, as the JSON that `script/sprite.js` paints.

use std::collections::HashMap;
use std::fmt::Display;

use kurbo::{Point, TranslateScale, Vec2};
use serde_json::{Value, json};

use crate::color::Color;
use crate::output::svg::PathData;
use crate::scene::{Anchor, Item, Paint, Stroke, leaves};

/// The items, seen from `origin`.
pub(super) fn sprite(items: Vec<Item>, origin: Point) -> Value {
    let with_rule = |item: Item| {
        let rule = match &item {
            Item::Text(text) => {
                text.rule_outline().map(|rule| Item::shape(rule, Paint::filled(text.color)))
            }
            _ => None,
        };
        [item].into_iter().chain(rule)
    };
    let describe = |mut item: Item| {
        item.transform(TranslateScale::translate(-origin.to_vec2()));
        match item {
            Item::Image(_) | Item::Group(_) => Value::Null,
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
            "width": text.is_fitted.then(|| short(text.width())),
                "face": match (text.face.italic, text.face.bold) {
                    (true, true) => "italic bold",
                    (true, false) => "italic",
                    (false, true) => "bold",
                    (false, false) => "",
                },
            }),
        }
    };
    let painted = leaves(&items).into_iter().filter(|item| !matches!(item, Item::Image(_)));
    painted.cloned().flat_map(with_rule).map(describe).collect()
}

pub(super) fn pen(stroke: Stroke) -> Value {
    json!({ "color": css(stroke.color), "width": short(stroke.width), "dash": stroke.pattern() })
}

pub(super) fn css(color: Color) -> String {
    format!("{color}{:02x}", color.alpha)
}

pub(super) fn pair(offset: Vec2) -> Value {
    json!([short(offset.x), short(offset.y)])
}

pub(super) fn short(length: f64) -> f64 {
    (length * 100.0).round() / 100.0 + 0.0
}

/// A JSON array as text. Its values would take ten times the memory if they were all kept.
pub(super) fn list(values: impl Iterator<Item = impl Display>) -> String {
    let mut text = String::from("[");
    for (index, value) in values.enumerate() {
        text.extend((index > 0).then_some(','));
        text += &value.to_string();
    }
    text + "]"
}

/// Values that many vertices or edges share, each kept once.
#[derive(Default)]
pub(super) struct Shared(HashMap<String, usize>);

impl Shared {
    pub fn number(&mut self, value: Value) -> usize {
        let next = self.0.len();
        *self.0.entry(value.to_string()).or_insert(next)
    }

    pub fn into_list(self) -> String {
        let mut values = Vec::from_iter(self.0);
        values.sort_unstable_by_key(|&(_, number)| number);
        list(values.into_iter().map(|(value, _)| value))
    }
}
