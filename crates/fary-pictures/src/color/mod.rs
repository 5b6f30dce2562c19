//! Colours: the palette, and the notations of CSS and Graphviz.

mod names;

use std::fmt;

use color::{Hwb, OpaqueColor, Srgb};

pub(crate) use names::brewer;

/// Finds a numbered colour of a scheme.
pub(super) type Schemes = fn(&str, usize) -> Option<Color>;

/// An sRGB colour with straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Color {
    pub rgb: [u8; 3],
    pub alpha: u8,
}

impl Color {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const INK: Self = Self::hex(0x1d232b);
    pub const SLATE: Self = Self::hex(0x3d4855);
    pub const GREY: Self = Self::hex(0x66717e);
    pub const PAPER: Self = Self::hex(0xf3f6fa);

    // Okabe and Ito's palette, which stays distinct under the common colour deficiencies.
    pub const VERMILION: Self = Self::hex(0xd55e00);
    pub const BLUE: Self = Self::hex(0x0072b2);
    pub const SKY: Self = Self::hex(0x56b4e9);
    pub const ORANGE: Self = Self::hex(0xe69f00);
    pub const GREEN: Self = Self::hex(0x009e73);
    pub const YELLOW: Self = Self::hex(0xf0e442);
    pub const PURPLE: Self = Self::hex(0xcc79a7);

    pub const CATEGORIES: [Self; 7] = [
        Self::SKY,
        Self::ORANGE,
        Self::GREEN,
        Self::YELLOW,
        Self::BLUE,
        Self::VERMILION,
        Self::PURPLE,
    ];

    const fn hex(value: u32) -> Self {
        let [_, red, green, blue] = value.to_be_bytes();
        Self { rgb: [red, green, blue], alpha: 255 }
    }

    /// Reads a colour of CSS, X11 or Brewer, Graphviz's `H S V`, or the first of a Graphviz list.
    /// `scheme` says whose a name or a number is; without one, names are CSS's and numbers pick
    /// from the palette.
    pub fn parse(text: &str, scheme: &str, schemes: Schemes) -> Option<Self> {
        let first = text.split([':', ';']).next()?.trim().to_ascii_lowercase();
        let usual = scheme.to_ascii_lowercase();
        let (own, name) = match first.strip_prefix('/') {
            Some(rest) => rest.split_once('/').unwrap_or(("x11", rest)),
            None => ("", first.as_str()),
        };
        let scheme = if own.is_empty() { &usual } else { own };
        if let Ok(number) = name.parse::<usize>() {
            let category = Self::CATEGORIES[number.saturating_sub(1) % Self::CATEGORIES.len()];
            return schemes(scheme, number).or(Some(category));
        }
        let x11 = || names::x11(name).filter(|_| name.starts_with(char::is_alphabetic));
        (!matches!(scheme, "" | "svg"))
            .then(x11)
            .flatten()
            .or_else(|| Self::from_css(name))
            .or_else(|| Self::from_hsv(name))
            .or_else(x11)
    }

    fn from_css(text: &str) -> Option<Self> {
        let text = if matches!(text, "none" | "invis") { "transparent" } else { text };
        let parsed = color::parse_color(&text.replace("grey", "gray"))
            .ok()?
            .to_alpha_color::<Srgb>()
            .to_rgba8();
        Some(Self { rgb: [parsed.r, parsed.g, parsed.b], alpha: parsed.a })
    }

    fn from_hsv(text: &str) -> Option<Self> {
        let parts = text.split([' ', ',']).filter(|part| !part.is_empty());
        let numbers: Vec<f32> = parts.map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let [hue, saturation, value] = numbers[..] else { return None };
        let hwb = [hue * 360.0, (1.0 - saturation) * value * 100.0, (1.0 - value) * 100.0];
        let parsed = OpaqueColor::<Hwb>::new(hwb).to_rgba8();
        Some(Self { rgb: [parsed.r, parsed.g, parsed.b], alpha: 255 })
    }

    /// The same colour, with its opacity multiplied by `factor`.
    pub fn faded(self, factor: f64) -> Self {
        Self { alpha: (f64::from(self.alpha) * factor).round() as u8, ..self }
    }

    /// The opaque colour that this one makes on `background`.
    pub fn over(self, background: Self) -> Self {
        let blend = |channel: usize| {
            let (front, back) = (f64::from(self.rgb[channel]), f64::from(background.rgb[channel]));
            (back + (front - back) * self.opacity()).round() as u8
        };
        Self { rgb: std::array::from_fn(blend), alpha: 255 }
    }

    /// The colour at a share of the way along evenly spaced colours, of which there must be one.
    pub fn along(ramp: &[Self], share: f64) -> Self {
        let place = share * (ramp.len() - 1) as f64;
        let [low, high] = [place.floor(), place.ceil()].map(|index| ramp[index as usize]);
        Self { alpha: 255, ..high }.faded(place.fract()).over(low)
    }

    pub fn opacity(self) -> f64 {
        f64::from(self.alpha) / 255.0
    }

    /// Whether light text reads better on this colour than dark text, on a white page.
    pub fn is_dark(self) -> bool {
        let [red, green, blue] = self.rgb.map(f64::from);
        let luma = 0.299 * red + 0.587 * green + 0.114 * blue;
        (255.0 - luma) * self.opacity() > 130.0
    }

    /// Whether it is hard to see on white.
    pub fn is_pale(self) -> bool {
        self.rgb.iter().map(|&channel| usize::from(channel)).sum::<usize>() > 500
    }

    /// Whether what lies behind it shows more than it does.
    pub fn is_clear(self) -> bool {
        self.alpha < 128
    }

    /// The colour for text on this one.
    pub fn contrasting(self) -> Self {
        if self.is_dark() { Self::WHITE } else { Self::INK }
    }
}

impl Color {
    /// `#rrggbb`, or `#rrggbbaa` if it is not opaque.
    pub fn with_alpha(self) -> String {
        if self.alpha == 255 { self.to_string() } else { format!("{self}{:02x}", self.alpha) }
    }
}

/// `#rrggbb`, without the alpha.
impl fmt::Display for Color {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(out, "#{red:02x}{green:02x}{blue:02x}")
    }
}

#[cfg(test)]
mod tests {
    use super::{Color, brewer};

    #[test]
    fn reads_every_notation() {
        let cases = [
            ("#FF8000", "#ff8000"),
            ("#f80", "#ff8800"),
            ("LightGrey", "#d3d3d3"),
            ("rgb(1, 2, 3)", "#010203"),
            ("0.000 1.000 1.000", "#ff0000"),
            (".5,1,1", "#00ffff"),
            ("gray40", "#666666"),
            ("red3", "#cd0000"),
            ("blue;0.3:red", "#0000ff"),
            ("/x11/navy", "#000080"),
            ("2", "#e69f00"),
            ("/reds9/7", "#cb181d"),
            ("/set312/12", "#ffed6f"),
            ("green", "#008000"),
            ("/x11/green", "#00ff00"),
            ("LightGoldenrod", "#eedd82"),
            ("steelblue2", "#5cacee"),
        ];
        for (text, expected) in cases {
            assert_eq!(
                Color::parse(text, "", brewer).map(|color| color.to_string()).as_deref(),
                Some(expected),
                "{text}"
            );
        }
        assert_eq!(Color::parse("#ff000080", "", brewer).map(|color| color.alpha), Some(128));
        assert_eq!(Color::parse("none", "", brewer).map(|color| color.alpha), Some(0));
    }

    #[test]
    fn refuses_what_is_no_colour() {
        for text in ["", "reddish", "red9", "url(#x)", "\"/><script>", "é1"] {
            assert_eq!(Color::parse(text, "", brewer), None, "{text}");
        }
    }
}
