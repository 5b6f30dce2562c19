//! Splits a graph with its options into parts that can be drawn apart.

use super::Draft;
use crate::diagram::Flow;
use crate::graph::{Components, Edge, Graph, Groups, Vertex};
use crate::parallel::*;
use crate::sort::SortOn;
use crate::{Cluster, Control, Diagram, Embedding, Error, LayoutOptions, Link, RankSet};

/// Each list has the numbers that the things of one part have in the whole, in ascending order.
pub(super) struct Parts<'a> {
    pub(super) graph: &'a Graph,
    pub(super) options: &'a LayoutOptions,
    pub(super) vertices: Groups<usize>,
    pub(super) edges: Groups<usize>,
    pub(super) links: Groups<usize>,
    pub(super) clusters: Groups<usize>,
    ranks: Groups<usize>,
    ordered: Groups<usize>,
    /// The part that holds the given positions, and the one with the outer face.
    pub(super) placed: Option<usize>,
    outside: Option<usize>,
}

type Drawer<'a> = dyn Fn(&Graph, &LayoutOptions) -> Result<Draft, Error> + Sync + 'a;

pub(super) fn split<'a>(graph: &'a Graph, options: &'a LayoutOptions) -> Result<Parts<'a>, Error> {
    let (diagram, count) = (&options.diagram, graph.vertex_count());
    let nesting = diagram.validate(count)?;
    let flow = Flow::new(diagram, &nesting);
    // Cluster c takes part as vertex count + c.
    let mut ties: Vec<_> = graph.edges().collect();
    for (item, &cluster) in nesting.home.iter().chain(&nesting.parent).enumerate() {
        ties.extend((cluster != nesting.root()).then_some((item, count + cluster)));
    }
    ties.extend(flow.level.iter().copied().enumerate());
    ties.extend(
        diagram.ranks.iter().filter_map(|set| Some((*set.members.first()?, count + set.within?))),
    );
    ties.extend(flow.extremes.iter().chain(&flow.overruled).map(|rule| (rule.before, rule.after)));
    let placed: Vec<_> = match options.has_positions() {
        true if diagram.is_constrained() || options.start.is_some() => {
            (0..count + nesting.root()).collect()
        }
        _ => options.pins.iter().map(|&(vertex, _)| vertex).collect(),
    };
    let outside = options.outer_face.as_deref().unwrap_or_default();
    ties.extend(placed.windows(2).chain(outside.windows(2)).map(|pair| (pair[0], pair[1])));
    if let Some(&vertex) = outside.iter().find(|&&vertex| vertex >= count) {
        return Err(Error::UnknownVertex(vertex));
    }

    let parts = Components::of(&Graph::new(count + nesting.root(), ties)?);
    // An error of one part would name its vertices by their numbers in it.
    match &options.embedding {
        Some(embedding) if parts.count() > 1 => embedding.validate(graph)?,
        None if parts.count() > 1 && options.outer_face.is_some() => drop(Embedding::find(graph)?),
        _ => {}
    }
    let part_of = |item: usize| parts.containing(Vertex::new(item));
    let deal = |items: &mut dyn Iterator<Item = Option<usize>>| {
        let entries = items.enumerate().filter_map(|(number, item)| Some((part_of(item?), number)));
        Groups::sorted(parts.count(), Vec::from_iter(entries).into_iter())
    };
    Ok(Parts {
        graph,
        options,
        vertices: deal(&mut (0..count).map(Some)),
        edges: deal(&mut graph.edges().map(|(tail, _)| Some(tail))),
        links: deal(&mut diagram.links.iter().map(|link| Some(link.tail))),
        clusters: deal(&mut (count..count + nesting.root()).map(Some)),
        ranks: deal(&mut diagram.ranks.iter().map(|set| set.members.first().copied())),
        ordered: deal(&mut diagram.ordered.iter().copied().map(Some)),
        placed: placed.first().copied().map(part_of),
        outside: outside.first().copied().map(part_of),
    })
}

impl Parts<'_> {
    /// Draws the parts in parallel, or in turn if there is a time limit to share. Only the largest
    /// tells of its progress.
    pub(super) fn draw_each(&self, draw: &Drawer) -> Result<Vec<Draft>, Error> {
        let count = self.vertices.count();
        if count == 1 {
            return Ok(vec![draw(self.graph, self.options)?]);
        }
        let size = |part: usize| 1 + self.vertices[part].len() + self.edges[part].len();
        let mut order: Vec<_> = (0..count).collect();
        order.sort_on(|&part| size(part));
        let draw_part = |part: usize, share_of_time: f64| {
            let control = self.options.control.with_share_of_time(share_of_time);
            let control = if order.last() == Some(&part) { control } else { control.silent() };
            let (graph, options) = self.part(part, control);
            (part, draw(&graph, &options))
        };
        let mut drafts = Vec::new();
        if self.options.control.time_left().is_some() {
            let mut left: usize = (0..count).map(size).sum();
            for &part in &order {
                drafts.push(draw_part(part, size(part) as f64 / left as f64));
                left -= size(part);
            }
        } else {
            drafts = order.par_iter().rev().map(|&part| draw_part(part, 1.0)).collect();
        }
        drafts.sort_on(|&(part, _)| part);
        drafts.into_iter().map(|(_, draft)| draft).collect()
    }

    /// One part, in which things are numbered anew.
    fn part(&self, part: usize, control: Control) -> (Graph, LayoutOptions) {
        let (whole, members) = (self.options, &self.vertices[part]);
        let vertex = |old: usize| members.partition_point(|&member| member < old);
        let vertices = |old: &[usize]| old.iter().map(|&member| vertex(member)).collect::<Vec<_>>();
        let cluster = |old: Option<usize>| self.clusters[part].binary_search(&old?).ok();

        let mut diagram = Diagram { direction: whole.diagram.direction, ..Diagram::default() };
        for link in self.links[part].iter().map(|&at| &whole.diagram.links[at]) {
            let (tail, head, frames) =
                (vertex(link.tail), vertex(link.head), link.frames.map(cluster));
            diagram.links.push(Link { tail, head, frames, ..link.clone() });
        }
        for own in self.clusters[part].iter().map(|&at| &whole.diagram.clusters[at]) {
            diagram.clusters.push(Cluster {
                parent: cluster(own.parent),
                members: vertices(&own.members),
                ..*own
            });
        }
        for set in self.ranks[part].iter().map(|&at| &whole.diagram.ranks[at]) {
            diagram.ranks.push(RankSet {
                members: vertices(&set.members),
                within: cluster(set.within),
                ..*set
            });
        }
        diagram.ordered =
            self.ordered[part].iter().map(|&at| vertex(whole.diagram.ordered[at])).collect();

        let mut options = LayoutOptions {
            goal: whole.goal,
            effort: whole.effort,
            seed: whole.seed,
            diagram,
            control,
            ..LayoutOptions::default()
        };
        if whole.diagram.is_constrained() {
            options.effort *=
                (members.len().max(1) as f64 / self.graph.vertex_count().max(1) as f64).sqrt();
        }
        options.sizes =
            whole.sizes.as_ref().map(|sizes| members.iter().map(|&member| sizes[member]).collect());
        options.embedding = whole.embedding.as_ref().map(|lists| {
            members.iter().map(|&member| lists.clockwise(member).map(vertex)).collect()
        });
        options.outer_face =
            whole.outer_face.as_deref().filter(|_| self.outside == Some(part)).map(vertices);
        if self.placed == Some(part) {
            options.pins = whole.pins.iter().map(|&(pinned, at)| (vertex(pinned), at)).collect();
        }
        let ends = |&edge: &usize| {
            self.graph.ends(Edge::new(edge)).map(|end| Vertex::new(vertex(end.index())))
        };
        (Graph::from_edges(members.len(), self.edges[part].iter().map(ends)), options)
    }
}
