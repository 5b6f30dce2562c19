//! The look of a cluster, and the titles of clusters and graphs.

use kurbo::Size;

use super::reader::{Attributes, anchor};
use super::{Label, Pen, Reader};
use crate::Part;
use crate::color::Color;
use crate::scene::Anchor;

/// Between a title and its frame.
pub(crate) const TITLE_PADDING: Size = Size::new(8.0, 3.0);

pub(crate) struct ClusterLook {
    /// What a legend calls it.
    pub name: String,
    pub title: Option<Title>,
    pub parent: Option<usize>,
    /// The vertices directly in it.
    pub members: Vec<usize>,
    /// In the file's coordinates.
    pub frame: Option<[f64; 4]>,
    pub fill: Option<Color>,
    pub pen: Option<Pen>,
    pub rounded: bool,
    pub hidden: bool,
}

pub(crate) struct Title {
    pub label: Label,
    pub on_top: bool,
    pub side: Anchor,
}

impl ClusterLook {
    pub fn of(reader: &Reader, number: usize) -> Self {
        let attributes = reader.attributes(Part::Cluster(number));
        let (cluster, (fill, pen)) = (reader.source.cluster(number), attributes.paint());
        let is_switched_off = cluster.frame.is_none()
            && matches!(reader.source.text(Part::Graph, "clusterrank"), Some("none" | "global"));
        let hidden = attributes.has_style("invis") || is_switched_off;
        let title = Title::of(&attributes, true);
        let name = title.as_ref().map(|title| title.label.plain().replace('\n', " "));
        Self {
            name: name.unwrap_or_else(|| cluster.name.into()),
            title: title.filter(|_| !hidden),
            parent: cluster.parent,
            members: cluster.members.to_vec(),
            frame: cluster.frame,
            fill,
            pen: Some(pen).filter(|_| attributes.number("peripheries") != Some(0.0)),
            rounded: attributes.has_style("rounded"),
            hidden,
        }
    }
}

impl Title {
    pub(super) fn of(attributes: &Attributes, usually_on_top: bool) -> Option<Self> {
        let letter = |name| Some(attributes.text(name)?.chars().next()?.to_ascii_lowercase());
        Some(Self {
            label: attributes.label(attributes.font(12.0)).filter(|label| !label.is_blank())?,
            on_top: match letter("labelloc") {
                Some('t') => true,
                Some('b') => false,
                _ => usually_on_top,
            },
            side: anchor(letter("labeljust")),
        })
    }
}
