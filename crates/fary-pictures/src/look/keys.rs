//! The keys that say what colours, sizes and widths from data mean. A graph holds each as JSON.

use serde_json::Value;

use super::reader::Attributes;
use crate::color::Color;

/// A key lists at most so many entries, whatever a file says.
const MOST_ENTRIES: usize = 64;

pub(crate) struct Key {
    pub title: String,
    /// The colours of a bar from its low end to its high end. Its ticks are among the entries.
    pub ramp: Vec<Color>,
    pub entries: Vec<(String, Sample)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Sample {
    Color(Color),
    /// A share of the way along the bar.
    Tick(f64),
    Diameter(f64),
    /// The weight of a line.
    Weight(f64),
    /// Words alone.
    None,
}

pub(super) fn read(graph: &Attributes) -> Vec<Key> {
    let names = ["color_legend", "size_legend", "width_legend"];
    let key = |name: &str| {
        let key = parse(graph, graph.text(name)?);
        if key.is_none() {
            graph.cannot_show("the malformed", name);
        }
        key
    };
    names.into_iter().filter_map(key).collect()
}

fn parse(graph: &Attributes, json: &str) -> Option<Key> {
    let key: Value = serde_json::from_str(json).ok()?;
    let list = |name: &str| key[name].as_array().into_iter().flatten().take(MOST_ENTRIES);
    let color = |value: &Value| graph.parse_color(value.as_str()?);
    let entry = |entry: &Value| {
        let number = |name: &str, most: f64| Some(entry[name].as_f64()?.clamp(0.0, most));
        let sample = (color(&entry["color"]).map(Sample::Color))
            .or(number("tick", 1.0).map(Sample::Tick))
            .or(number("size", 200.0).map(Sample::Diameter))
            .or(number("penwidth", 30.0).map(Sample::Weight));
        Some((entry["label"].as_str()?.to_owned(), sample.unwrap_or(Sample::None)))
    };
    Some(Key {
        title: key["title"].as_str()?.to_owned(),
        ramp: list("ramp").map(color).collect::<Option<_>>()?,
        entries: list("entries").map(entry).collect::<Option<_>>()?,
    })
}
