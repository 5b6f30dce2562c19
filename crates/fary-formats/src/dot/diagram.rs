//! Writes a diagram so that `neato -n` draws its frames, and the edges that end at them.

use std::io::{self, Write};

use foldhash::HashMap;

use super::fitted::Shown;
use super::list::List;
use super::look::{GRAPHVIZ, Look};
use super::quote::Id;
use super::spline::{spelled_point, splines};
use crate::Format;
use crate::document::{Document, Element, Rank};
use crate::number::Decimal;
use crate::out::Out;

/// Marks the hidden node that `neato -n` needs where an edge names a cluster.
pub(super) const FRAME_END: &str = "frame_end";

/// The height of a line of text as a multiple of its size, and the room between a title and its frame.
const LINE_HEIGHT: f64 = 1.2;
const TITLE_MARGIN: f64 = 4.0;
/// The size of a title's text in Graphviz, and in a drawing from another format.
const GRAPHVIZ_TITLE_SIZE: f64 = 14.0;
const PLAIN_TITLE_SIZE: f64 = 12.0;

/// The attributes in which Graphviz would state a layout. They take the place of fary's own.
#[derive(Clone, Copy)]
pub(super) struct Annotations<'a> {
    pub of_element: &'a dyn Fn(Element) -> List<'static>,
    pub of_group: &'a dyn Fn(usize) -> List<'static>,
}

pub(super) struct Diagram<'a> {
    pub document: &'a Document,
    pub look: Look,
    pub splines: HashMap<usize, String>,
    pub shown: Shown,
    pub annotations: Option<Annotations<'a>>,
    names: Vec<String>,
    /// For each group that edges name, the first one's other end and its end in the group.
    visitors: Vec<Option<[usize; 2]>>,
    ranks: HashMap<Option<usize>, Vec<&'a Rank>>,
}

impl<'a> Diagram<'a> {
    pub fn new(document: &'a Document) -> Self {
        let names = document.distinct_group_names(super::cluster_name);
        let mut visitors = vec![None; names.len()];
        for (edge, ends) in document.edges().enumerate().take_while(|_| !names.is_empty()) {
            for (end, group) in
                (0..2).filter_map(|end| Some((end, document.named_group(edge, end)?)))
            {
                visitors[group].get_or_insert([ends[1 - end], ends[end]]);
            }
        }
        let mut ranks = HashMap::<_, Vec<_>>::default();
        document.ranks().iter().for_each(|rank| ranks.entry(rank.group).or_default().push(rank));
        let look = Look::of(document);
        Self {
            document,
            splines: splines(document, &look),
            look,
            shown: Shown::of(document),
            annotations: None,
            names,
            visitors,
            ranks,
        }
    }

    pub fn annotate(&self, element: Element, list: &mut List) {
        let Some(annotations) = self.annotations else { return };
        for (name, value) in (annotations.of_element)(element).0 {
            list.0.retain(|(other, _)| *other != name);
            list.0.push((name, value));
        }
    }

    pub fn name(&self, group: usize) -> Id<'_> {
        Id(&self.names[group])
    }

    /// An edge as the file names it, which may be by a cluster.
    pub fn ends_in_file(&self, edge: usize) -> String {
        let document = self.document;
        let [tail, head] = [0, 1].map(|end| {
            let vertex = document.id(document.edge(edge)[end]).text();
            Id(document.named_group(edge, end).map_or(vertex, |group| document.holder_id(group)))
        });
        format!("{tail} {} {head}", if document.directed { "->" } else { "--" })
    }

    /// All clusters, with their members.
    pub fn write_clusters(&self, out: &mut Out) -> io::Result<()> {
        let groups = self.document.groups();
        let mut children = vec![Vec::new(); groups.len() + 1];
        for (index, group) in groups.iter().enumerate().rev() {
            children[group.parent.unwrap_or(groups.len())].push(index);
        }
        let mut path = vec![groups.len()];
        while let Some(&open) = path.last() {
            if let Some(inner) = children[open].pop() {
                writeln!(out, "\tsubgraph {} {{", self.name(inner))?;
                path.push(inner);
            } else if path.pop() != Some(groups.len()) {
                // Its attributes come last, or else the inner clusters would inherit them.
                self.write_contents(open, out)?;
            }
        }
        Ok(())
    }

    fn write_contents(&self, group: usize, out: &mut Out) -> io::Result<()> {
        let (document, own) = (self.document, &self.document.groups()[group]);
        let label = own.label.as_deref().unwrap_or_default();
        let mut list =
            List::of(&document.group_attributes(group), &["bb", "lp", "rank"], Some(label));
        let style = document.group_style(group);
        if document.format != Some(Format::Dot) {
            style.fill.into_iter().for_each(|fill| list.set("bgcolor", Id(fill)));
            style.stroke.into_iter().for_each(|stroke| list.set("pencolor", Id(stroke)));
        }
        if self.look != GRAPHVIZ && own.label.is_some() {
            list.set_unless_given("fontsize", Decimal(PLAIN_TITLE_SIZE));
        }
        list.respell_colors(document);
        self.write_ranks(Some(group), out)?;
        out.write_all(b"\t")?;
        own.members
            .iter()
            .try_for_each(|&node| write!(out, " {};", Id(document.id(node).text())))?;
        list.0.iter().try_for_each(|(name, value)| write!(out, " {}={value};", Id(name)))?;
        self.write_frame(group, out)?;
        if let Some(list) =
            self.annotations.map(|own| (own.of_group)(group)).filter(|own| !own.0.is_empty())
        {
            write!(out, "\n\tgraph{list};")?;
        }
        out.write_all(b"\n\t}\n")
    }

    /// The ranks that are stated in a cluster, or outside all.
    pub fn write_ranks(&self, group: Option<usize>, out: &mut Out) -> io::Result<()> {
        for rank in self.ranks.get(&group).into_iter().flatten() {
            write!(out, "\t{{ rank={};", rank.kind.name())?;
            for &node in &rank.members {
                write!(out, " {};", Id(self.document.id(node).text()))?;
            }
            out.write_all(b" }\n")?;
        }
        Ok(())
    }

    /// The statements that place a cluster and its title.
    pub fn write_frame(&self, group: usize, out: &mut Out) -> io::Result<()> {
        let document = self.document;
        let Some([x, y, width, height]) = document.frame(group) else { return Ok(()) };
        let corners = [x - width / 2.0, y - height / 2.0, x + width / 2.0, y + height / 2.0];
        let [left, bottom, right, top] = corners.map(Decimal);
        write!(out, " bb=\"{left},{bottom},{right},{top}\";")?;
        if let Some(&Some(middle)) = self.shown.titles.get(group) {
            return write!(out, " lp=\"{}\";", spelled_point(middle));
        }
        let Some(title) = &document.groups()[group].label else { return Ok(()) };
        let usual = if self.look == GRAPHVIZ { GRAPHVIZ_TITLE_SIZE } else { PLAIN_TITLE_SIZE };
        let size = document.group_style(group).font_size.unwrap_or(usual);
        let rise =
            (height - title.lines().count() as f64 * size * LINE_HEIGHT) / 2.0 - TITLE_MARGIN;
        let place = document.group_attribute(group, "labelloc");
        let is_below = place.is_some_and(|place| place.text().starts_with('b'));
        write!(
            out,
            " lp=\"{},{}\";",
            Decimal(x),
            Decimal(if is_below { y - rise } else { y + rise })
        )
    }

    /// Where the edges that name a cluster end: on its frame, as near as can be to the first one's other end.
    pub fn meeting_point(&self, group: usize) -> Option<String> {
        let document = self.document;
        let [visitor, inside] = self.visitors[group]?.map(|node| document.position(node));
        let [x, y] = match (document.frame(group), visitor) {
            (Some([x, y, width, height]), Some([from_x, from_y])) => {
                [(x, width, from_x), (y, height, from_y)].map(|(centre, side, from)| {
                    from.min(centre + side / 2.0).max(centre - side / 2.0)
                })
            }
            _ => inside?,
        }
        .map(Decimal);
        Some(format!("{x},{y}"))
    }

    pub fn write_frame_end(&self, group: usize, out: &mut Out) -> io::Result<()> {
        let Some(point) = self.meeting_point(group) else { return Ok(()) };
        let name = Id(self.document.holder_id(group));
        writeln!(
            out,
            "\t{name} [{FRAME_END}=true, pos=\"{point}\", shape=point, width=0, style=invis];"
        )
    }
}
