//! The CSS in `style`, `classDef` and `linkStyle`.

use crate::document::{Attributes, Value};
use crate::number::Decimal;

/// No colour is spelled longer, and a class repeats its values for each member.
const LONGEST_VALUE: usize = 64;

#[derive(Clone, Copy, Default)]
pub(super) struct Look<'a> {
    fill: Option<&'a str>,
    stroke: Option<&'a str>,
    font_color: Option<&'a str>,
    line_width: Option<f64>,
    font_size: Option<f64>,
    is_dashed: Option<bool>,
    is_bold: Option<bool>,
    is_italic: Option<bool>,
}

impl<'a> Look<'a> {
    /// Reads `fill:#f9f,stroke-width:4px`. The names of the properties that it cannot show go to `skip`.
    pub fn parse(css: &'a str, mut skip: impl FnMut(&'a str)) -> Self {
        let (mut look, mut depth) = (Self::default(), 0_usize);
        let ends_property = |c: char| {
            depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
            c == ',' && depth == 0
        };
        for (name, value) in
            css.split(ends_property).filter_map(|property| property.split_once(':'))
        {
            let (name, value) =
                (name.trim(), value.trim().trim_end_matches("!important").trim_end());
            let color = Some(if value == "none" { "transparent" } else { value });
            let length = value
                .trim_end_matches("px")
                .trim_end_matches("pt")
                .parse()
                .ok()
                .filter(|length: &f64| length.is_finite());
            match name {
                _ if value.len() > LONGEST_VALUE => skip(name),
                "fill" => look.fill = color,
                "stroke" => look.stroke = color,
                "color" => look.font_color = color,
                "stroke-width" if length.is_some() => look.line_width = length,
                "font-size" if length.is_some() => look.font_size = length,
                "stroke-dasharray" => look.is_dashed = Some(!matches!(value, "0" | "none")),
                "font-weight" => {
                    look.is_bold = Some(
                        value.starts_with("bold") || length.is_some_and(|weight| weight >= 600.0),
                    )
                }
                "font-style" => look.is_italic = Some(value != "normal"),
                _ => skip(name),
            }
        }
        look
    }

    /// This look, with the `older` where it says nothing.
    pub fn over(self, older: Self) -> Self {
        Self {
            fill: self.fill.or(older.fill),
            stroke: self.stroke.or(older.stroke),
            font_color: self.font_color.or(older.font_color),
            line_width: self.line_width.or(older.line_width),
            font_size: self.font_size.or(older.font_size),
            is_dashed: self.is_dashed.or(older.is_dashed),
            is_bold: self.is_bold.or(older.is_bold),
            is_italic: self.is_italic.or(older.is_italic),
        }
    }

    /// A line has no inside.
    pub fn of_line(self) -> Self {
        Self { fill: None, ..self }
    }

    /// Outside DOT a vertex's `color` alone would be its fill.
    pub fn lone_outline(self) -> Option<&'a str> {
        self.stroke.filter(|_| self.fill.is_none())
    }

    /// Sets the attributes of a row. `style` is a word that Graphviz's attribute of that name must hold.
    pub fn apply(self, table: &mut Attributes, row: usize, style: Option<&str>) {
        for (name, color) in
            [("fillcolor", self.fill), ("color", self.stroke), ("fontcolor", self.font_color)]
        {
            color.into_iter().for_each(|color| table.set(row, name, Value::Text(color)));
        }
        for (name, length) in [("penwidth", self.line_width), ("fontsize", self.font_size)] {
            length.into_iter().for_each(|length| {
                table.set(row, name, Value::Number(&Decimal(length).to_string()))
            });
        }
        let font = match [self.is_bold, self.is_italic].map(|face| face == Some(true)) {
            [true, true] => Some("Helvetica-BoldOblique"),
            [true, false] => Some("Helvetica-Bold"),
            [false, true] => Some("Helvetica-Oblique"),
            [false, false] => None,
        };
        font.into_iter().for_each(|font| table.set(row, "fontname", Value::Text(font)));
        let dashed = (self.is_dashed == Some(true) && style != Some("dashed")).then_some("dashed");
        let words: Vec<&str> =
            [style, self.fill.map(|_| "filled"), dashed].into_iter().flatten().collect();
        if !words.is_empty() {
            table.set(row, "style", Value::Text(&words.join(",")));
        }
    }
}
