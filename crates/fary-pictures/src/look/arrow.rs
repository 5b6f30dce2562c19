//! Arrowheads, as Graphviz names them: up to four shapes in a row, each whole or halved, filled or hollow.

use kurbo::{Point, QuadBez, Shape as _};

use crate::scene::{Item, Outline, Paint, Stroke};

/// From the tip backwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Arrow([Option<Head>; 4]);

#[derive(Clone, Copy, Debug, PartialEq)]
struct Head {
    form: Form,
    hollow: bool,
    /// The side that is kept, or 0 for both.
    half: i8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Normal,
    Inverted,
    Vee,
    Crow,
    Diamond,
    Square,
    Tee,
    Dot,
    Curve,
    InvertedCurve,
    Gap,
}

const NAMES: [(&str, Form); 11] = [
    ("normal", Form::Normal),
    ("inv", Form::Inverted),
    ("vee", Form::Vee),
    ("crow", Form::Crow),
    ("diamond", Form::Diamond),
    ("box", Form::Square),
    ("tee", Form::Tee),
    ("dot", Form::Dot),
    ("curve", Form::Curve),
    ("icurve", Form::InvertedCurve),
    ("none", Form::Gap),
];

impl Form {
    /// In arrow lengths, as are the corners.
    fn length(self) -> f64 {
        match self {
            Self::Diamond => 1.2,
            Self::Dot => 0.8,
            Self::Tee | Self::Gap | Self::Curve | Self::InvertedCurve => 0.5,
            _ => 1.0,
        }
    }

    /// Back from the tip, and aside.
    fn corners(self) -> &'static [(f64, f64)] {
        match self {
            // PlantUML takes the second corner for the tip, as that is Graphviz's order.
            Self::Normal => &[(1.0, 0.33), (0.0, 0.0), (1.0, -0.33)],
            Self::Inverted => &[(1.0, 0.0), (0.0, 0.33), (0.0, -0.33)],
            Self::Vee => &[(0.0, 0.0), (1.0, 0.42), (0.6, 0.0), (1.0, -0.42)],
            Self::Crow => &[(1.0, 0.0), (0.0, 0.5), (0.55, 0.05), (0.55, -0.05), (0.0, -0.5)],
            Self::Diamond => &[(0.0, 0.0), (0.6, 0.38), (1.2, 0.0), (0.6, -0.38)],
            Self::Square => &[(0.0, 0.4), (0.8, 0.4), (0.8, -0.4), (0.0, -0.4)],
            Self::Tee => &[(0.15, 0.5), (0.33, 0.5), (0.33, -0.5), (0.15, -0.5)],
            Self::Dot | Self::Curve | Self::InvertedCurve | Self::Gap => &[],
        }
    }
}

impl Head {
    /// From where on the edge's line runs through the head.
    fn stem(self) -> f64 {
        match self.form {
            Form::Tee | Form::Crow | Form::Curve | Form::InvertedCurve | Form::Gap => 0.0,
            Form::Square => 0.8,
            _ if self.hollow => self.form.length(),
            _ => 0.55,
        }
    }

    fn outline(self, at: impl Fn((f64, f64)) -> Point) -> Outline {
        let kept =
            |(x, y): (f64, f64)| at((x, if y * f64::from(self.half) < 0.0 { 0.0 } else { y }));
        let bow =
            |rim, middle| QuadBez::new(kept((rim, 0.5)), at((middle, 0.0)), kept((rim, -0.5)));
        match self.form {
            Form::Dot => Outline::circle(at((0.4, 0.0)), at((0.4, 0.0)).distance(at((0.0, 0.0)))),
            Form::Curve => bow(0.0, 1.0).to_path(0.0).into(),
            Form::InvertedCurve => bow(0.5, -0.4).to_path(0.0).into(),
            form => Outline::polygon(form.corners().iter().copied().map(kept)).into(),
        }
    }
}

impl Arrow {
    pub const NORMAL: Self =
        Self([Some(Head { form: Form::Normal, hollow: false, half: 0 }), None, None, None]);

    pub fn named(name: &str) -> Option<Self> {
        let mut rest = match name {
            "open" => "vee",
            "halfopen" => "lvee",
            "empty" => "onormal",
            "invempty" => "oinv",
            "ediamond" => "odiamond",
            _ => name,
        };
        let heads = [(); 4].map(|()| {
            let sided = rest.trim_start_matches('o');
            let bare = sided.strip_prefix(['l', 'r']).unwrap_or(sided);
            let &(word, form) = NAMES.iter().find(|(word, _)| bare.starts_with(word))?;
            let half = i8::from(sided.starts_with('l')) - i8::from(sided.starts_with('r'));
            let head = Head { form, hollow: rest.starts_with('o'), half };
            rest = &bare[word.len()..];
            Some(head)
        });
        rest.is_empty().then_some(Self(heads))
    }

    pub fn is_seen(self) -> bool {
        self.heads().any(|head| head.form != Form::Gap)
    }

    pub fn count(self) -> usize {
        self.heads().count()
    }

    /// In lengths of the usual arrowhead.
    pub fn length(self) -> f64 {
        self.heads().map(|head| head.form.length()).sum()
    }

    /// The share of the length that the edge's line runs into it.
    pub fn overlap(self) -> f64 {
        self.heads().last().map_or(0.0, |head| head.form.length() - head.stem()) / self.length()
    }

    pub fn draw(self, tip: Point, base: Point, stroke: Stroke, items: &mut Vec<Item>) {
        let back = (base - tip) / self.length();
        let pen = Paint::stroked(Stroke::solid(stroke.color, stroke.width));
        let (mut start, count) = (tip, self.count());
        for (index, head) in self.heads().enumerate() {
            let at = |(x, y): (f64, f64)| start + back * x + back.turn_90() * y;
            let is_line = head.hollow || matches!(head.form, Form::Curve | Form::InvertedCurve);
            if head.form != Form::Gap {
                let paint = if is_line { pen } else { Paint::filled(stroke.color) };
                items.push(Item::shape(head.outline(at), paint));
            }
            let end = at((head.form.length(), 0.0));
            if index + 1 < count && head.stem() < head.form.length() {
                items.push(Item::shape(Outline::polyline([at((head.stem(), 0.0)), end]), pen));
            }
            start = end;
        }
    }

    fn heads(self) -> impl Iterator<Item = Head> {
        self.0.into_iter().flatten()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_stacks_and_modifiers() {
        let heads = |name| {
            let described = |head: Head| (head.form, head.hollow, head.half);
            Arrow::named(name).map(|arrow| arrow.heads().map(described).collect::<Vec<_>>())
        };
        assert_eq!(heads("crowodot").unwrap(), [(Form::Crow, false, 0), (Form::Dot, true, 0)]);
        assert_eq!(heads("orinv").unwrap(), [(Form::Inverted, true, -1)]);
        assert_eq!(heads("teeteeteeteetee"), None);
        assert_eq!(heads("spear"), None);
        assert!(!Arrow::named("none").unwrap().is_seen());
    }
}
