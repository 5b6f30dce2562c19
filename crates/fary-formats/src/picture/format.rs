//! The kinds of picture.

use std::fmt;
use std::path::Path;

/// A file format for pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PictureFormat {
    /// SVG, with labels as text.
    Svg,
    /// PNG, at two pixels to the point unless that is too large.
    Png,
    /// A PDF of one page, with its fonts embedded.
    Pdf,
    /// A `tikzpicture`, to `\input` in a LaTeX document.
    Tikz,
    /// A whole LaTeX document that holds the `tikzpicture`.
    Latex,
    /// An interactive page that needs no other file and no network.
    Html,
    /// Where the picture shows each thing, in the JSON of Graphviz's `-Tjson0`.
    Json0,
}

impl PictureFormat {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Svg, Self::Png, Self::Pdf, Self::Tikz, Self::Latex, Self::Html, Self::Json0];

    /// The format's name, which is also its usual extension.
    pub fn name(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
            Self::Tikz => "tikz",
            Self::Latex => "tex",
            Self::Html => "html",
            Self::Json0 => "json0",
        }
    }

    /// The format with this name, in either case.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name().eq_ignore_ascii_case(name))
    }

    /// The format that a file's extension stands for.
    pub fn from_path(path: &Path) -> Option<Self> {
        Self::from_name(path.extension()?.to_str()?)
    }
}

impl fmt::Display for PictureFormat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}
