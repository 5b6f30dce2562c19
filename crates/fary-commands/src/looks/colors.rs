//! A colour for each category, or for each amount on a scale.

use std::collections::HashMap;

use fary_formats::{Document, Element, Value};
use serde_json::json;

use super::Legend;
use super::numbers::Range;
use super::values::Values;
use crate::Failure;

/// Light enough for black text, and distinct to most colour-blind eyes: Paul Tol's "light" scheme.
const PALETTE: [&str; 9] = [
    "#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#99ddff", "#44bb99", "#bbcc33", "#aaaa00",
    "#dddddd",
];
/// Viridis, by Stéfan van der Walt and Nathaniel Smith, in which lightness rises evenly.
const RAMP: [&str; 9] = [
    "#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30",
    "#fde725",
];
const NO_VALUE: &str = "#ffffff";
const MOST_LISTED: usize = 20;

pub(super) fn apply(
    document: &mut Document,
    values: &Values,
    wants_scale: bool,
    notes: &mut Vec<String>,
) -> Result<Legend, Failure> {
    let (colors, mut legend) = match wants_scale || values.are_amounts() {
        true => on_a_scale(values.numbers(document, "a scale")?),
        false => by_category(values, notes),
    };
    if colors.contains(&None) {
        legend.entries.push(json!({ "label": "no value", "color": NO_VALUE }));
    }
    for (node, color) in colors.iter().enumerate() {
        let (node, color) = (Element::Node(node), color.as_deref().unwrap_or(NO_VALUE));
        let style = match document.style(node).line_style {
            Some(style) if style.contains("filled") => style.to_owned(),
            Some(style) => format!("{style},filled"),
            None => "filled".to_owned(),
        };
        document.set_attribute(node, "fillcolor", Value::Text(color));
        document.set_attribute(node, "style", Value::Text(&style));
    }
    Ok(legend)
}

fn on_a_scale(numbers: &[Option<f64>]) -> (Vec<Option<String>>, Legend) {
    let range = Range::of(numbers);
    let color = |number: f64| {
        let place = range.share(number) * (RAMP.len() - 1) as f64;
        let [low, high] = [place.floor(), place.ceil()].map(|index| channels(RAMP[index as usize]));
        spelled([0, 1, 2].map(|part| low[part] + (high[part] - low[part]) * place.fract()))
    };
    let tick = |(number, label)| json!({ "label": label, "tick": range.share(number) });
    let legend = Legend { entries: range.ticks(6).into_iter().map(tick).collect(), ramp: &RAMP };
    (numbers.iter().map(|number| number.map(color)).collect(), legend)
}

/// Categories take the colours in the order in which they first occur. Numbers are listed by size.
fn by_category(values: &Values, notes: &mut Vec<String>) -> (Vec<Option<String>>, Legend) {
    let (mut numbers, mut categories) = (HashMap::new(), Vec::new());
    let mut colors = Vec::new();
    for text in &values.texts {
        colors.push(text.as_deref().map(|text| {
            let number = *numbers.entry(text).or_insert(categories.len());
            if number == categories.len() {
                categories.push((text, category_color(number)));
            }
            categories[number].1.clone()
        }));
    }
    let left_out = categories.len().saturating_sub(MOST_LISTED);
    categories.truncate(MOST_LISTED);
    categories.sort_by_cached_key(|(text, _)| text.parse::<i64>().ok());
    let entry = |(label, color)| json!({ "label": label, "color": color });
    let mut entries = Vec::from_iter(categories.into_iter().map(entry));
    if left_out > 0 {
        entries.push(json!({ "label": format!("and {left_out} more") }));
        notes.push(format!(
            "the legend lists {MOST_LISTED} of the {} values of {:?}; --color-scale puts numbers on a scale",
            numbers.len(),
            values.name
        ));
    }
    (colors, Legend { entries, ramp: &[] })
}

/// Past the palette, hues a golden angle apart stay distinct for longest.
fn category_color(number: usize) -> String {
    let Some(beyond) = number.checked_sub(PALETTE.len()) else { return PALETTE[number].into() };
    let hue = 6.0 * (beyond as f64 * 0.381966).fract();
    // From hue, saturation and value, with each channel two sixths on from the next.
    spelled([5.0, 3.0, 1.0].map(|lead: f64| {
        let sixth = (lead + hue) % 6.0;
        255.0 * 0.9 * (1.0 - 0.45 * sixth.min(4.0 - sixth).clamp(0.0, 1.0))
    }))
}

fn channels(color: &str) -> [f64; 3] {
    [1, 3, 5].map(|at| u8::from_str_radix(&color[at..at + 2], 16).unwrap_or_default().into())
}

fn spelled(channels: [f64; 3]) -> String {
    let [red, green, blue] = channels.map(|channel| channel.round() as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
