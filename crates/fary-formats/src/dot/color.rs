//! The colours of CSS, as Graphviz reads them.

use color::Srgb;

/// The attributes that hold a colour.
pub(super) const ATTRIBUTES: [&str; 6] =
    ["color", "fillcolor", "fontcolor", "bgcolor", "pencolor", "labelfontcolor"];

/// The names of CSS that Graphviz paints otherwise, or does not know.
const UNLIKE_NAMES: &str = "aqua darkblue darkcyan darkgray darkgrey darkmagenta darkred fuchsia gray green \
    grey lightgreen lime maroon olive purple rebeccapurple silver teal";

/// The colour as `#rrggbb` or `#rrggbbaa`, if Graphviz would misread the text.
pub(super) fn respelled(text: &str) -> Option<String> {
    let is_long_hex = text.starts_with('#') && matches!(text.len(), 7 | 9);
    let is_name = text.bytes().all(|byte| byte.is_ascii_alphabetic());
    if is_long_hex
        || is_name && !UNLIKE_NAMES.split(' ').any(|name| name.eq_ignore_ascii_case(text))
    {
        return None;
    }
    Some(format!(
        "{:x}",
        color::parse_color(&text.to_ascii_lowercase().replace("grey", "gray"))
            .ok()?
            .to_alpha_color::<Srgb>()
            .to_rgba8()
    ))
}
