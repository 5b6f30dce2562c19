//! Which built-in font stands in for the one that a file names.

/// Each has the widths of a font that nearly every viewer has: Helvetica, Times and Courier.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Family {
    #[default]
    Sans,
    Serif,
    Mono,
}

/// Words in the names of fonts with the very widths of a built-in one.
const SAME_WIDTHS: [&str; 7] =
    ["helvetica", "arial", "arimo", "times", "tinos", "liberation", "freesans"];
const MONO_WORDS: [&str; 7] = ["mono", "courier", "cousine", "consol", "menlo", "monaco", "code"];
const SERIF_WORDS: [&str; 9] =
    ["serif", "times", "tinos", "roman", "georgia", "palatino", "bookman", "garamond", "century"];

impl Family {
    /// The family of the first font in a list, and whether that font may be wider than the built-in one.
    pub fn of(list: &str) -> (Self, bool) {
        let first = list.split(',').next().unwrap_or_default().to_ascii_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| first.contains(word));
        if has(&MONO_WORDS) {
            (Self::Mono, false)
        } else if has(&SERIF_WORDS) && !has(&["sans"]) {
            // On Linux, a PostScript name such as `Times-Roman` often leads to DejaVu.
            (Self::Serif, !has(&SAME_WIDTHS) || first.contains('-'))
        } else {
            (Self::Sans, !has(&SAME_WIDTHS))
        }
    }

    /// The CSS font families that share its widths.
    pub fn css(self) -> &'static str {
        match self {
            Self::Sans => "Arial, Helvetica, Arimo, 'Liberation Sans', sans-serif",
            Self::Serif => "'Times New Roman', Times, Tinos, 'Liberation Serif', serif",
            Self::Mono => "'Courier New', Courier, Cousine, 'Liberation Mono', monospace",
        }
    }
}

/// A list of fonts as CSS, followed by those that have the widths that were measured.
pub(crate) fn css_list(list: &str) -> String {
    let mut css = String::new();
    for name in list.split(',') {
        // Graphviz's names may end in a style, as `Times-Bold`, `Arial Bold` and `Sans:bold` do.
        let name = name.split([':', '-']).next().unwrap_or_default();
        let is_style = |word: &str| {
            ["bold", "italic", "oblique"].iter().any(|own| word.eq_ignore_ascii_case(own))
        };
        let words = name.split(|letter: char| !letter.is_alphanumeric());
        let name =
            Vec::from_iter(words.filter(|word| !word.is_empty() && !is_style(word))).join(" ");
        let is_generic =
            ["", "sans", "serif", "monospace"].contains(&name.to_ascii_lowercase().as_str());
        if !is_generic {
            css.extend(["'", &name, "', "]);
        }
    }
    css + Family::of(list).0.css()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_keeps_its_names_and_loses_what_could_end_a_string() {
        assert_eq!(Family::of("Vera Sans, Arial"), (Family::Sans, true));
        assert_eq!(Family::of("Times Bold"), (Family::Serif, false));
        assert_eq!(Family::of("DejaVu Sans Mono"), (Family::Mono, false));
        assert_eq!(Family::of("sans-serif").0, Family::Sans);
        assert!(
            css_list("Fira Code Bold,a';b, serif").starts_with("'Fira Code', 'a b', 'Courier New'")
        );
    }
}
