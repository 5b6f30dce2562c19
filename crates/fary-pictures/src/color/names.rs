//! The colour names that Graphviz has beyond CSS: X11's and Cynthia Brewer's.

use super::Color;

/// X11's names that CSS lacks or gives another colour, and the shades that follow no rule. The
/// grey is Graphviz's own.
const PLAIN: &str = "gray=c0c0c0 green=00ff00 maroon=b03060 purple=a020f0 navyblue=000080 \
    lightslateblue=8470ff lightgoldenrod=eedd82 violetred=d02090 webgray=808080 webgreen=008000 \
    webmaroon=800000 webpurple=800080 hotpink2=ee6aa7 hotpink3=cd6090 hotpink4=8b3a62";

/// The first of four shades, where that is not the plain colour.
const BRIGHTEST: &str = "\
    antiquewhite=ffefdb brown=ff4040 burlywood=ffd39b cadetblue=98f5ff chocolate=ff7f24 coral=ff7256 \
    darkgoldenrod=ffb90f darkolivegreen=caff70 darkorange=ff7f00 darkorchid=bf3eff \
    darkseagreen=c1ffc1 darkslategray=97ffff firebrick=ff3030 goldenrod=ffc125 hotpink=ff6eb4 \
    indianred=ff6a6a khaki=fff68f lightblue=bfefff lightgoldenrod=ffec8b lightpink=ffaeb9 \
    lightskyblue=b0e2ff lightsteelblue=cae1ff maroon=ff34b3 mediumorchid=e066ff mediumpurple=ab82ff \
    olivedrab=c0ff3e orchid=ff83fa palegreen=9aff9a paleturquoise=bbffff palevioletred=ff82ab \
    pink=ffb5c5 plum=ffbbff purple=9b30ff rosybrown=ffc1c1 royalblue=4876ff salmon=ff8c69 \
    seagreen=54ff9f sienna=ff8247 skyblue=87ceff slateblue=836fff slategray=c6e2ff steelblue=63b8ff \
    tan=ffa54f thistle=ffe1ff turquoise=00f5ff violetred=ff3e96 wheat=ffe7ba";

const BREWER: &str = "YlGn YlGnBu GnBu BuGn PuBuGn PuBu BuPu RdPu PuRd OrRd YlOrRd YlOrBr Purples Blues \
    Greens Oranges Reds Greys PuOr BrBG PRGn PiYG RdBu RdGy RdYlBu Spectral RdYlGn Accent Dark2 Paired \
    Pastel1 Pastel2 Set1 Set2 Set3";

/// A name such as `navyblue`, `gray40` or `salmon3`, in lower case.
pub(super) fn x11(text: &str) -> Option<Color> {
    let text = text.replace("grey", "gray").replace(' ', "");
    let name = text.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let plain = |name| look_up(PLAIN, name).or_else(|| Color::from_css(name));
    if let Some(color) = plain(&text) {
        return Some(color);
    }
    let number: u8 = text[name.len()..].parse().ok()?;
    if name == "gray" {
        let level = (f64::from(number) * 2.55 + 0.5) as u8;
        return (number <= 100).then_some(Color { rgb: [level; 3], alpha: 255 });
    }
    let shade = [1.0, 0.9355, 0.8065, 0.5484].get(usize::from(number.checked_sub(1)?))?;
    let brightest = look_up(BRIGHTEST, name).or_else(|| plain(name))?;
    Some(Color { rgb: brightest.rgb.map(|channel| (f64::from(channel) * shade) as u8), alpha: 255 })
}

fn look_up(table: &str, name: &str) -> Option<Color> {
    let digits = table.split(' ').find_map(|entry| entry.strip_prefix(name)?.strip_prefix('='))?;
    u32::from_str_radix(digits, 16).ok().map(Color::hex)
}

/// A colour, counted from 1, of a scheme such as `blues9`, in lower case.
pub(crate) fn brewer(scheme: &str, number: usize) -> Option<Color> {
    BREWER.split(' ').find_map(|name| {
        let count = scheme.strip_prefix(&name.to_ascii_lowercase())?.parse().ok()?;
        let ramp = colorbrewer::get_color_ramp(name.parse().ok()?, count)?;
        let color = ramp.get(number.checked_sub(1)?)?;
        Some(Color { rgb: [color.r, color.g, color.b], alpha: 255 })
    })
}
