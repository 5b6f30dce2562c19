//! Clusters with a direction of their own. Each is drawn first, and is one box in the rows round it.
//!
//! A *block* is such a cluster, or the whole diagram, without the blocks inside it. A link belongs to
//! the innermost block that holds both its ends. If it enters an inner block, it is routed last.

use super::{Draft, RowOptions, draft};
use crate::diagram::Nesting;
use crate::geometry::Vector;
use crate::{Body, Cluster, Diagram, Error, Link, Outline, Path, Point, Previous, RankSet, Rect};

/// What stands as one box in the rows of a block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Member {
    Vertex(usize),
    Block(usize),
}

struct Blocks<'a> {
    bodies: &'a [Body],
    options: &'a RowOptions,
    nesting: &'a Nesting,
    /// The block of each cluster, and last that of the root. A block has its cluster's number.
    of_cluster: Vec<usize>,
    /// For each block, what belongs to it.
    members: Vec<Vec<Member>>,
    clusters: Vec<Vec<usize>>,
    links: Vec<Vec<usize>>,
}

/// The drawing, and the links whose paths end at a block and not yet at their vertex.
pub(super) fn draw(
    bodies: &[Body],
    options: &RowOptions,
    nesting: &Nesting,
) -> Result<(Draft, Vec<usize>), Error> {
    let blocks = Blocks::new(bodies, options, nesting);
    if blocks.of_cluster.iter().all(|&block| block == nesting.root()) {
        return Ok((draft(bodies, options)?, Vec::new()));
    }
    let is_block = |&cluster: &usize| blocks.of_cluster[cluster] == cluster;
    let inner = nesting.outside_in.iter().copied().filter(is_block);
    let outside_in = Vec::from_iter([nesting.root()].into_iter().chain(inner));
    let (mut drafts, mut frames) = (Vec::new(), vec![Rect::default(); nesting.root() + 1]);
    for &block in outside_in.iter().rev() {
        let own = blocks.draw(block, &frames, outside_in.len())?;
        // A block's own cluster is the first of its clusters.
        frames[block] = own.placement.frames.first().copied().unwrap_or_default();
        drafts.push(own);
    }

    let (mut whole, mut unfinished) = (Draft::empty(bodies.len(), &options.diagram), Vec::new());
    let mut shifts = vec![Vector::default(); frames.len()];
    for (block, own) in outside_in.into_iter().zip(drafts.into_iter().rev()) {
        let shift = shifts[block];
        let moved = |rect: Rect| Rect { centre: rect.centre.moved(shift), ..rect };
        for (&member, position) in blocks.members[block].iter().zip(own.positions) {
            match member {
                Member::Vertex(vertex) => whole.positions[vertex] = position.moved(shift),
                Member::Block(inner) => shifts[inner] = frames[inner].centre.to(position) + shift,
            }
        }
        for (&cluster, &frame) in blocks.clusters[block].iter().zip(&own.placement.frames) {
            whole.placement.frames[cluster] = moved(frame);
        }
        for (at, (&link, path)) in blocks.links[block].iter().zip(own.paths).enumerate() {
            whole.paths[link] = path.mapped(|point| point.moved(shift));
            whole.placement.reversed[link] = own.placement.reversed[at];
            whole.placement.labels[link] = own.placement.labels[at].map(moved);
            whole.placement.end_labels[link] =
                own.placement.end_labels[at].map(|own| own.map(moved));
            let ends = options.diagram.links[link].ends();
            unfinished.extend(ends.iter().any(|&end| blocks.home(end) != block).then_some(link));
        }
    }
    Ok((whole, unfinished))
}

impl<'a> Blocks<'a> {
    fn new(bodies: &'a [Body], options: &'a RowOptions, nesting: &'a Nesting) -> Self {
        let (diagram, count) = (&options.diagram, nesting.root() + 1);
        let mut own = Self {
            bodies,
            options,
            nesting,
            of_cluster: vec![nesting.root(); count],
            members: vec![Vec::new(); count],
            clusters: vec![Vec::new(); count],
            links: vec![Vec::new(); count],
        };
        for &cluster in &nesting.outside_in {
            let outer = own.of_cluster[nesting.parent[cluster]];
            let direction = diagram.clusters[cluster].direction;
            let is_turned = direction.is_some() && direction != own.direction(outer);
            own.of_cluster[cluster] = if is_turned { cluster } else { outer };
            own.clusters[own.of_cluster[cluster]].push(cluster);
            own.members[outer].extend(is_turned.then_some(Member::Block(cluster)));
        }
        for vertex in 0..bodies.len() {
            let home = own.home(vertex);
            own.members[home].push(Member::Vertex(vertex));
        }
        own.members.iter_mut().for_each(|members| members.sort_unstable());
        for (number, link) in diagram.links.iter().enumerate() {
            own.links[own.of_cluster[nesting.common(link.tail, link.head)]].push(number);
        }
        own
    }

    fn direction(&self, block: usize) -> Option<crate::Direction> {
        let diagram = &self.options.diagram;
        diagram.clusters.get(block).map_or(diagram.direction, |cluster| cluster.direction)
    }

    fn home(&self, vertex: usize) -> usize {
        self.of_cluster[self.nesting.home[vertex]]
    }

    /// The number in the block of the vertex, or of the inner block that holds it.
    fn number(&self, block: usize, vertex: usize) -> Option<usize> {
        let (mut member, mut home) = (Member::Vertex(vertex), self.home(vertex));
        while home != block && home != self.nesting.root() {
            (member, home) = (Member::Block(home), self.of_cluster[self.nesting.parent[home]]);
        }
        self.members[block].binary_search(&member).ok()
    }

    /// Draws a block, given the frames of those inside it.
    fn draw(&self, block: usize, frames: &[Rect], count: usize) -> Result<Draft, Error> {
        let body = |member: &Member| match *member {
            Member::Vertex(vertex) => self.bodies[vertex].clone(),
            Member::Block(inner) => {
                Body::new(Rect { centre: Point::default(), ..frames[inner] }, Outline::Box)
            }
        };
        let options = self.options;
        let control = options.control.with_share_of_time(1.0 / count as f64);
        let previous = self.previous(block, frames);
        let own = RowOptions { diagram: self.diagram(block), previous, control, ..*options };
        draft(&Vec::from_iter(self.members[block].iter().map(body)), &own)
    }

    /// An inner block has been drawn where it was, unless it is new.
    fn previous(&self, block: usize, frames: &[Rect]) -> Previous {
        let whole = &self.options.previous;
        let centre = |member: &Member| match *member {
            Member::Vertex(vertex) => whole.centre(vertex),
            Member::Block(inner) => {
                let is_inside =
                    |vertex: usize| self.nesting.holds(inner, self.nesting.home[vertex]);
                let mut old = (0..whole.centres.len()).filter(|&at| whole.centre(at).is_some());
                old.any(is_inside).then(|| whole.frame(inner).unwrap_or(frames[inner]).centre)
            }
        };
        let path = |&link: &usize| {
            let ends = self.options.diagram.links[link].ends();
            // A link into an inner block was routed, and did not follow the rows.
            let is_here = ends.iter().all(|&end| self.home(end) == block);
            let known = whole.path(link).filter(|_| is_here).cloned();
            known.or((!whole.lacks_link(link, ends)).then(Path::default))
        };
        Previous {
            centres: self.members[block].iter().map(centre).collect(),
            paths: self.links[block].iter().map(path).collect(),
            frames: self.clusters[block].iter().map(|&cluster| whole.frame(cluster)).collect(),
            labels: self.links[block].iter().map(|&link| whole.label(link)).collect(),
        }
    }

    fn diagram(&self, block: usize) -> Diagram {
        let (whole, clusters) = (&self.options.diagram, &self.clusters[block]);
        let cluster = |outer: usize| clusters.iter().position(|&own| own == outer);
        let mut own = Diagram { direction: self.direction(block), ..Diagram::default() };
        for original in clusters.iter().map(|&at| &whole.clusters[at]) {
            let parent = original.parent.and_then(cluster);
            own.clusters.push(Cluster {
                parent,
                members: Vec::new(),
                direction: None,
                ..*original
            });
        }
        for (number, member) in self.members[block].iter().enumerate() {
            let holder = match *member {
                Member::Vertex(vertex) => self.nesting.home[vertex],
                Member::Block(inner) => self.nesting.parent[inner],
            };
            cluster(holder).into_iter().for_each(|at| own.clusters[at].members.push(number));
        }
        for original in self.links[block].iter().map(|&at| &whole.links[at]) {
            let [tail, head] = original.ends().map(|end| self.number(block, end).unwrap_or(0));
            let frames = original.frames.map(|frame| frame.and_then(cluster));
            let mut link = Link { tail, head, frames, ..original.clone() };
            for side in (0..2).filter(|&side| self.home(original.ends()[side]) != block) {
                (link.ports[side], link.in_rows.sockets[side]) = Default::default();
            }
            own.links.push(link);
        }
        let numbers = |vertices: &Vec<usize>| {
            let here = vertices.iter().filter(|&&vertex| self.home(vertex) == block);
            Vec::from_iter(here.filter_map(|&vertex| self.number(block, vertex)))
        };
        (own.ordered, own.ordered_in) = (numbers(&whole.ordered), numbers(&whole.ordered_in));
        own.columns = whole.columns.iter().map(numbers).collect();
        for set in &whole.ranks {
            let (members, within) = (numbers(&set.members), set.within.and_then(cluster));
            own.ranks.extend((!members.is_empty()).then_some(RankSet { members, within, ..*set }));
        }
        own
    }
}
