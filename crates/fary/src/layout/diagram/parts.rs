//! Splits a diagram into parts that no edge, cluster or rank ties together, and packs their drawings.

use super::finish::Drawn;
use super::tuning::PART_GAP;
use crate::diagram::Flow;
use crate::draw::shelve;
use crate::geometry::Bounds;
use crate::graph::{Components, Graph, Groups, Vertex};
use crate::parallel::*;
use crate::{Cluster, Diagram, Direction, Error, LayoutOptions, Link, Point, RankSet, Rect};

/// Calls `draw` for each part. Pins and a start tie everything together.
pub(super) fn draw(
    graph: &Graph,
    options: &LayoutOptions,
    draw: impl Fn(&Graph, &LayoutOptions) -> Result<Drawn, Error> + Sync,
) -> Result<Drawn, Error> {
    let (diagram, count) = (&options.diagram, graph.vertex_count());
    let nesting = diagram.validate(count)?;
    let flow = Flow::new(diagram, &nesting);
    // Cluster c takes part as vertex count + c.
    let holders = nesting.home.iter().chain(&nesting.parent).enumerate();
    let with_its_cluster = |set: &RankSet| Some((*set.members.first()?, count + set.within?));
    let ties = (holders.filter(|&(_, &cluster)| cluster != nesting.root()))
        .map(|(item, cluster)| (item, count + cluster))
        .chain(graph.edges())
        .chain(flow.level.iter().copied().enumerate())
        .chain(diagram.ranks.iter().filter_map(with_its_cluster))
        .chain(flow.extremes.iter().chain(&flow.overruled).map(|rule| (rule.before, rule.after)));
    let parts = Components::of(&Graph::new(count + nesting.root(), ties)?);
    if parts.count() < 2 || !options.pins.is_empty() || options.start.is_some() {
        return draw(graph, options);
    }
    let part_of = |item: usize| parts.containing(Vertex::new(item));
    let deal = |items: &mut dyn Iterator<Item = usize>| {
        Groups::sorted(parts.count(), items.map(part_of).zip(0..).collect::<Vec<_>>().into_iter())
    };
    let (vertices, clusters) = (deal(&mut (0..count)), deal(&mut (count..count + nesting.root())));
    let links = deal(&mut diagram.links.iter().map(|link| link.tail));
    let (ranks, edges): (Vec<_>, Vec<_>) = (
        diagram.ranks.iter().filter(|set| !set.members.is_empty()).collect(),
        graph.edges().collect(),
    );
    let ranks_in = deal(&mut ranks.iter().map(|set| set.members[0]));
    let edges_in = deal(&mut edges.iter().map(|edge| edge.0));
    let ordered = deal(&mut diagram.ordered.iter().copied());
    let bare = LayoutOptions { diagram: Diagram::default(), sizes: None, ..options.clone() };

    let draw_part = |part: usize, control| {
        let vertex = |v: usize| vertices[part].partition_point(|&other| other < v);
        let all = |members: &[usize]| members.iter().map(|&member| vertex(member)).collect();
        let cluster = |c: Option<usize>| clusters[part].binary_search(&c?).ok();
        let own = Diagram {
            links: (links[part].iter().map(|&at| &diagram.links[at]))
                .map(|l| Link {
                    tail: vertex(l.tail),
                    head: vertex(l.head),
                    frames: l.frames.map(cluster),
                    ..l.clone()
                })
                .collect(),
            direction: diagram.direction,
            clusters: (clusters[part].iter().map(|&at| &diagram.clusters[at]))
                .map(|c| Cluster { parent: cluster(c.parent), members: all(&c.members), ..*c })
                .collect(),
            ranks: (ranks_in[part].iter().map(|&at| ranks[at]))
                .map(|set| RankSet {
                    members: all(&set.members),
                    within: cluster(set.within),
                    ..*set
                })
                .collect(),
            ordered: ordered[part].iter().map(|&at| vertex(diagram.ordered[at])).collect(),
            ..Diagram::default()
        };
        let sizes =
            options.sizes.as_ref().map(|sizes| vertices[part].iter().map(|&v| sizes[v]).collect());
        let share = (vertices[part].len() as f64 / count.max(1) as f64).max(1e-6);
        let options = LayoutOptions {
            diagram: own,
            sizes,
            control,
            effort: bare.effort * share.sqrt(),
            ..bare.clone()
        };
        let ends = edges_in[part].iter().map(|&at| (vertex(edges[at].0), vertex(edges[at].1)));
        draw(&Graph::new(vertices[part].len(), ends)?, &options).map_err(|error| match error {
            Error::Contradiction { why, vertices: own } => Error::Contradiction {
                why,
                vertices: own.iter().map(|&v| vertices[part][v]).collect(),
            },
            other => other,
        })
    };
    let (control, mut left) = (options.control.silent(), count + parts.count());
    let drawings: Vec<_> = if control.time_left().is_some() {
        let in_turn = |part: usize| {
            let share = (vertices[part].len() + 1) as f64 / left as f64;
            left -= vertices[part].len() + 1;
            draw_part(part, control.with_share_of_time(share))
        };
        (0..parts.count()).map(in_turn).collect()
    } else {
        (0..parts.count()).into_par_iter().map(|part| draw_part(part, control.clone())).collect()
    };
    let drawings = drawings.into_iter().collect::<Result<Vec<_>, _>>()?;

    // Shelves align the tops, so a flow upwards is packed upside down.
    let flip = |at: Point| {
        if diagram.direction == Some(Direction::Up) { Point::new(at.x, -at.y) } else { at }
    };
    let bounds: Vec<_> = drawings
        .iter()
        .map(|part| Bounds::of([part.bounds.low, part.bounds.high].map(flip)))
        .collect();
    let mut whole = Drawn { points: vec![Point::default(); count], ..Drawn::default() };
    let placement = &mut whole.placement;
    placement.frames.resize(nesting.root(), Rect::default());
    placement.reversed.resize(diagram.links.len(), false);
    placement.labels.resize(diagram.links.len(), None);
    for (part, (drawn, shift)) in drawings.iter().zip(shelve(&bounds, PART_GAP)).enumerate() {
        let moved = |at: Point| flip(flip(at).moved(shift));
        let rect = |rect: Rect| Rect { centre: moved(rect.centre), ..rect };
        vertices[part].iter().zip(&drawn.points).for_each(|(&v, &at)| whole.points[v] = moved(at));
        clusters[part]
            .iter()
            .zip(&drawn.placement.frames)
            .for_each(|(&c, &frame)| placement.frames[c] = rect(frame));
        for (own, &link) in links[part].iter().enumerate() {
            placement.reversed[link] = drawn.placement.reversed[own];
            placement.labels[link] = drawn.placement.labels[own].map(rect);
        }
    }
    Ok(whole)
}
