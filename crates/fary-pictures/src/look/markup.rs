//! What an SVG says of a thing beside its look: its id, its class, and where it links to.

use std::collections::BTreeMap;

use super::reader::Attributes;
use super::{Figure, Label, Reader, Spot};
use crate::Part;
use crate::scene::Link;

/// Addresses of these schemes run code, or hold a document that may.
const SCRIPT_SCHEMES: [&str; 6] = ["javascript", "vbscript", "livescript", "data", "blob", "jar"];
/// Each part of an edge may have a link of its own, whose attributes start with these words.
const LABEL_PREFIXES: [(Spot, &str); 4] =
    [(Spot::Main, "label"), (Spot::Extra, "label"), (Spot::Tail, "tail"), (Spot::Head, "head")];
const LINK_NAMES: [&str; 4] = ["href", "URL", "tooltip", "target"];
/// In bytes. A default for all vertices is copied to each.
const LONGEST_TEXT: usize = 8192;

#[derive(Default, PartialEq)]
pub(crate) struct Markup {
    pub id: Option<String>,
    pub class: Option<String>,
    pub link: Option<Link>,
    /// The links of an edge's labels.
    pub label_links: Vec<(Spot, Link)>,
}

impl Markup {
    /// The number of its bytes.
    fn cost(&self) -> usize {
        let links = self.link.iter().chain(self.label_links.iter().map(|(_, link)| link));
        let texts = links.flat_map(|link| [&link.address, &link.tooltip, &link.target]);
        texts.chain([&self.id, &self.class]).flatten().map(String::len).sum()
    }
}

/// The markup of the parts that have any.
pub(super) fn read(reader: &Reader, figure: &Figure) -> std::io::Result<BTreeMap<Part, Markup>> {
    let names = ["", "edge", "label", "tail", "head"]
        .iter()
        .flat_map(|prefix| LINK_NAMES.map(|name| format!("{prefix}{name}")));
    let mut names = names.chain(["id", "class"].map(String::from));
    let (mut all, mut budget) = (BTreeMap::new(), crate::limits::Budget::default());
    if !names.any(|name| reader.source.may_have(&name)) {
        return Ok(all);
    }
    let vertices = (0..figure.vertices.len()).map(Part::Vertex);
    let edges = (0..figure.edges.len()).map(Part::Edge);
    let clusters = (0..figure.clusters.len()).map(Part::Cluster);
    for part in [Part::Graph].into_iter().chain(vertices).chain(edges).chain(clusters) {
        let markup = of(&reader.attributes(part), figure);
        if markup != Markup::default() {
            budget.spend([0, markup.cost()])?;
            all.insert(part, markup);
        }
    }
    Ok(all)
}

fn of(attributes: &Attributes, figure: &Figure) -> Markup {
    let label = match attributes.part {
        Part::Graph => figure.title.as_ref().map(|title| &title.label),
        Part::Vertex(vertex) => Some(&figure.vertices[vertex].label),
        Part::Edge(edge) => figure.edges[edge].main_label(),
        Part::Cluster(cluster) => figure.clusters[cluster].title.as_ref().map(|title| &title.label),
    };
    let text = |name: &str| attributes.text(name).map(|text| attributes.expanded(text, label));
    let address =
        |prefix: &str| text(&format!("{prefix}href")).or_else(|| text(&format!("{prefix}URL")));
    // As in Graphviz, a link without a tooltip shows its label, and a label has its edge's address.
    let link = |prefix: &str, tooltip: Option<String>, label: Option<&Label>| {
        let address = address(prefix).or_else(|| address(""));
        let target = text(&format!("{prefix}target")).or_else(|| text("target"));
        let words = label.filter(|_| address.is_some()).map(Label::plain);
        attributes.link(address, tooltip.or(words), target)
    };
    let mut markup = Markup {
        // In other formats an id is the element's own name, which need not suit an SVG.
        id: text("id").filter(|_| attributes.is_graphviz()),
        class: text("class"),
        ..Markup::default()
    };
    let Part::Edge(edge) = attributes.part else {
        return Markup { link: link("", text("tooltip"), label), ..markup };
    };
    markup.link = link("edge", text("tooltip").or_else(|| text("edgetooltip")), label);
    for (spot, label) in figure.edges[edge].labels() {
        for (_, prefix) in LABEL_PREFIXES.iter().filter(|(own, _)| own == spot) {
            let own = link(prefix, text(&format!("{prefix}tooltip")), Some(label));
            markup.label_links.extend(own.map(|link| (*spot, link)));
        }
    }
    markup
}

impl Attributes<'_, '_> {
    /// A link of these parts, unless it has neither a harmless address nor a tooltip.
    pub(super) fn link(
        &self,
        mut address: Option<String>,
        tooltip: Option<String>,
        target: Option<String>,
    ) -> Option<Link> {
        if let Some(script) = address.take_if(|address| runs_script(address)) {
            self.cannot_show("the script link", &script);
        }
        let tooltip = tooltip.filter(|tooltip| !tooltip.is_empty());
        let target = target.filter(|_| address.is_some());
        (address.is_some() || tooltip.is_some()).then_some(Link { address, tooltip, target })
    }

    /// An attribute's text, in a DOT file with its entities and escapes replaced.
    pub(super) fn expanded(&self, text: &str, label: Option<&Label>) -> String {
        let (mut expanded, mut rest) = (String::new(), text.chars());
        while let Some(character) = rest.next() {
            if expanded.len() > LONGEST_TEXT {
                self.cannot_show("the end of a very long link or tooltip", "");
                break;
            }
            if character != '\\' || !self.is_graphviz() {
                expanded.push(character);
                continue;
            }
            match rest.next() {
                Some('n' | 'l' | 'r') => expanded.push('\n'),
                Some('L') => expanded.extend(label.map(Label::plain)),
                None | Some('\\') => expanded.push('\\'),
                Some(letter) => expanded += &self.named(letter).unwrap_or(format!("\\{letter}")),
            }
        }
        if self.is_graphviz() { self.source.decode(&expanded).into_owned() } else { expanded }
    }
}

/// Browsers skip spaces and control characters before a scheme, and some of them within it.
fn runs_script(address: &str) -> bool {
    let Some((scheme, _)) = address.split_once(':') else { return false };
    let letters = scheme.chars().filter(|letter| !letter.is_whitespace() && !letter.is_control());
    SCRIPT_SCHEMES.contains(&String::from_iter(letters).to_ascii_lowercase().as_str())
}
