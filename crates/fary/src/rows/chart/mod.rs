//! One connected part of a diagram, in coordinates where edges run towards larger y.
//!
//! A pair that speaks of the flow is for the upper side and then the lower one. A pair that speaks
//! of a row is for the left side and then the right one.

pub(super) mod earlier;

use self::earlier::Anchor;
use super::RowOptions;
use super::tuning::{FRAME_MARGIN, HEAVIEST, SCREEN_SHAPE};
use crate::diagram::{Flow, Nesting};
use crate::geometry::Vector;
use crate::graph::{Components, Graph, Vertex};
use crate::{Body, Cluster, Direction, EdgeShape, Error, Link, Outline, Point, Rect, Size, Socket};

/// The frame that stands for the whole part.
pub(super) const ROOT: usize = 0;

pub(super) struct Chart {
    pub(super) direction: Direction,
    pub(super) row_gap: f64,
    pub(super) vertex_gap: f64,
    /// The factors on distances within a row and between rows.
    pub(super) stretch: Size,
    pub(super) nodes: Vec<Node>,
    /// The links that are not loops.
    pub(super) arcs: Vec<Arc>,
    /// Each comes after the one that holds it.
    pub(super) frames: Vec<Frame>,
    /// What first and last ranks demand: two nodes, and how many rows at least lie between them.
    pub(super) precedences: Vec<([usize; 2], usize)>,
    /// Whether it follows a previous drawing, and whether anything in it is new or has moved since.
    pub(super) is_steady: bool,
    pub(super) is_edited: bool,
    /// Whether the router will draw its paths, which then need not follow their cells.
    pub(super) is_routed: bool,
}

pub(super) struct Node {
    /// `None` for the node that holds an empty cluster open.
    pub(super) vertex: Option<usize>,
    /// With its centre at the origin.
    pub(super) body: Body,
    /// Half its box, rounded up to the grid.
    pub(super) half: Vector,
    pub(super) home: usize,
    /// The first of the nodes that must be level with it.
    pub(super) level: usize,
    pub(super) is_ranked: bool,
    /// Whether the arcs of which it is the upper or the lower end keep their written order.
    pub(super) is_ordered: [bool; 2],
    pub(super) column: Option<usize>,
    pub(super) loops: Vec<Arc>,
    pub(super) row: usize,
    pub(super) anchor: Option<Anchor>,
    /// In a steady chart, about where along its row it belongs.
    pub(super) guess: f64,
}

pub(super) struct Arc {
    pub(super) link: usize,
    /// Once there are ranks, the upper one comes first.
    pub(super) ends: [usize; 2],
    /// Whether its first end is the link's head.
    pub(super) is_turned: bool,
    /// Whether the link was meant to follow the direction.
    pub(super) is_directed: bool,
    pub(super) least_span: usize,
    pub(super) weight: f64,
    pub(super) is_hidden: bool,
    /// Whether a previous drawing lacks it.
    pub(super) is_new: bool,
    /// Whether that or a longer label needs room which the previous drawing did not have.
    pub(super) needs_label_room: bool,
    /// At its first end, in its middle, and at its second end.
    pub(super) labels: [Option<Size>; 3],
    pub(super) sockets: [Vec<Socket>; 2],
    pub(super) arrows: [bool; 2],
    /// The frames at which it is cut off.
    pub(super) frames: [Option<usize>; 2],
}

#[derive(Clone, Default)]
pub(super) struct Frame {
    pub(super) cluster: usize,
    pub(super) parent: usize,
    pub(super) depth: usize,
    pub(super) margin: f64,
    pub(super) title: Size,
    pub(super) title_side: Option<TitleSide>,
    /// Its first and last row.
    pub(super) rows: [usize; 2],
    /// The x of its walls in a previous drawing.
    pub(super) old_sides: Option<[f64; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TitleSide {
    /// Before the first row or after the last.
    End(usize),
    /// Along the left or the right wall.
    Wall(usize),
}

/// Lengths are multiples of a quarter of a point, so that their sums are exact.
pub(super) fn on_grid(length: f64) -> f64 {
    (4.0 * length).ceil() / 4.0
}

impl Chart {
    /// The parts that no link, cluster or rank ties together, in the order of their first vertices.
    pub(super) fn parts(
        bodies: &[Body],
        options: &RowOptions,
        direction: Direction,
        (nesting, flow, reversed): (&Nesting, &Flow, &[bool]),
    ) -> Result<Vec<Self>, Error> {
        let (diagram, count) = (&options.diagram, bodies.len());
        // Cluster c takes part as vertex count + c.
        let mut ties = Vec::from_iter(diagram.links.iter().map(|link| (link.tail, link.head)));
        ties.extend(flow.level.iter().copied().enumerate());
        ties.extend(flow.extremes.iter().map(|rule| (rule.before, rule.after)));
        for (item, &cluster) in nesting.home.iter().chain(&nesting.parent).enumerate() {
            ties.extend((cluster != nesting.root()).then_some((item, count + cluster)));
        }
        let mut parts = Components::of(&Graph::new(count + nesting.root(), ties.clone())?);
        if !options.previous.is_empty() {
            ties.extend(earlier::entangled(&options.previous, diagram, nesting, &parts));
            parts = Components::of(&Graph::new(count + nesting.root(), ties)?);
        }
        let part_of = |item: usize| parts.containing(Vertex::new(item));
        let new = |_| Self {
            direction,
            row_gap: on_grid(options.row_gap),
            vertex_gap: on_grid(options.vertex_gap),
            stretch: direction.turn(Size::new(options.stretch[0], options.stretch[1])),
            nodes: Vec::new(),
            arcs: Vec::new(),
            frames: vec![Frame::default()],
            precedences: Vec::new(),
            is_steady: false,
            is_edited: false,
            is_routed: options.edge_shape == EdgeShape::Orthogonal,
        };
        let mut charts = Vec::from_iter((0..parts.count()).map(new));

        let mut frame_of = vec![ROOT; nesting.root() + 1];
        for &cluster in &nesting.outside_in {
            let frames = &mut charts[part_of(count + cluster)].frames;
            let parent = frame_of[nesting.parent[cluster]];
            frame_of[cluster] = frames.len();
            let depth = frames[parent].depth + 1;
            frames.push(Frame {
                cluster,
                parent,
                depth,
                ..frame(&diagram.clusters[cluster], direction)
            });
        }
        let mut node_of = Vec::with_capacity(count);
        for (vertex, body) in bodies.iter().enumerate() {
            let nodes = &mut charts[part_of(vertex)].nodes;
            node_of.push(nodes.len());
            nodes.push(Node::new(
                Some(vertex),
                turned(body, direction),
                frame_of[nesting.home[vertex]],
            ));
        }
        let mut change = |vertex: usize, change: &dyn Fn(&mut Node)| {
            change(&mut charts[part_of(vertex)].nodes[node_of[vertex]]);
        };
        for (vertex, &level) in flow.level.iter().enumerate() {
            change(vertex, &|node| node.level = node_of[level]);
        }
        for &vertex in diagram.ranks.iter().flat_map(|set| &set.members) {
            change(vertex, &|node| node.is_ranked = true);
        }
        for (side, ordered) in [&diagram.ordered, &diagram.ordered_in].into_iter().enumerate() {
            for &vertex in ordered {
                change(vertex, &|node| node.is_ordered[side] = true);
            }
        }
        for (column, members) in diagram.columns.iter().enumerate() {
            for &vertex in members {
                change(vertex, &|node| node.column = Some(column));
            }
        }
        for rule in &flow.extremes {
            let ends = [rule.before, rule.after].map(|vertex| node_of[vertex]);
            charts[part_of(rule.before)].precedences.push((ends, usize::from(rule.is_strict)));
        }
        for (index, link) in diagram.links.iter().enumerate() {
            let mut arc = Arc::new(index, link, direction);
            arc.ends = link.ends().map(|vertex| node_of[vertex]);
            for (side, cluster) in link.frames.into_iter().enumerate() {
                let holds = |end: usize| {
                    cluster.is_some_and(|own| nesting.holds(own, nesting.home[link.ends()[end]]))
                };
                let is_cut = holds(side) && !holds(1 - side);
                arc.frames[side] = cluster.filter(|_| is_cut).map(|own| frame_of[own]);
            }
            if reversed[index] {
                arc.turn();
            }
            let chart = &mut charts[part_of(link.tail)];
            match link.tail == link.head {
                true => chart.nodes[arc.ends[0]].loops.push(arc),
                false => chart.arcs.push(arc),
            }
        }
        for chart in &mut charts {
            chart.fill_empty_frames();
            earlier::lower(chart, &options.previous);
        }
        Ok(charts)
    }

    fn fill_empty_frames(&mut self) {
        let mut is_empty = vec![true; self.frames.len()];
        let homes = self.nodes.iter().map(|node| node.home);
        for holder in homes.chain(self.frames.iter().map(|frame| frame.parent)) {
            is_empty[holder] = false;
        }
        for frame in (0..self.frames.len()).filter(|&frame| is_empty[frame]) {
            let mut node = Node::new(None, Body::new(Rect::default(), Outline::Box), frame);
            node.level = self.nodes.len();
            self.nodes.push(node);
        }
    }

    /// Whether the rows are level on the page.
    pub(super) fn is_upright(&self) -> bool {
        matches!(self.direction, Direction::Down | Direction::Up)
    }

    /// The width over the height, as seen here, at which a drawing fills a screen.
    pub(super) fn screen_shape(&self) -> f64 {
        if self.is_upright() { SCREEN_SHAPE } else { SCREEN_SHAPE.recip() }
    }

    pub(super) fn row_count(&self) -> usize {
        self.frames[ROOT].rows[1] + 1
    }

    pub(super) fn rows_of(&self, arc: &Arc) -> [usize; 2] {
        arc.ends.map(|end| self.nodes[end].row)
    }

    /// Whether both ends lie in one row.
    pub(super) fn is_flat(&self, arc: &Arc) -> bool {
        self.nodes[arc.ends[0]].row == self.nodes[arc.ends[1]].row
    }

    /// The innermost frame that holds both.
    pub(super) fn common_frame(&self, [mut one, mut two]: [usize; 2]) -> usize {
        while one != two {
            if one > two { one = self.frames[one].parent } else { two = self.frames[two].parent }
        }
        one
    }

    /// Adds so many empty rows at each end. `fit_frames` takes away those that stay empty.
    pub(super) fn add_spare_rows(&mut self, count: usize) {
        self.nodes.iter_mut().for_each(|node| node.row += count);
        self.fit_frames();
        self.frames[ROOT].rows = [0, self.frames[ROOT].rows[1] + count];
    }

    /// Gives each frame the rows of what it holds.
    pub(super) fn fit_frames(&mut self) {
        let widen = |rows: &mut [usize; 2], [first, last]: [usize; 2]| {
            *rows = [rows[0].min(first), rows[1].max(last)];
        };
        for frame in &mut self.frames {
            frame.rows = [usize::MAX, 0];
        }
        for node in &self.nodes {
            widen(&mut self.frames[node.home].rows, [node.row; 2]);
        }
        for frame in (1..self.frames.len()).rev() {
            let Frame { parent, rows, .. } = self.frames[frame];
            widen(&mut self.frames[parent].rows, rows);
        }
    }
}

impl Node {
    fn new(vertex: Option<usize>, body: Body, home: usize) -> Self {
        let half = body.rect.half();
        Self {
            vertex,
            half: Vector::new(on_grid(half.x), on_grid(half.y)),
            body,
            home,
            level: 0,
            is_ranked: false,
            is_ordered: [false; 2],
            column: None,
            loops: Vec::new(),
            row: 0,
            anchor: None,
            guess: 0.0,
        }
    }
}

impl Arc {
    fn new(index: usize, link: &Link, direction: Direction) -> Self {
        let own = &link.in_rows;
        let labels = [own.end_labels[0], link.label, own.end_labels[1]];
        let socket = |socket: &Socket| Socket {
            point: direction.to_flow(socket.point),
            normal: direction.to_flow(socket.normal),
        };
        Self {
            link: index,
            ends: [0; 2],
            is_turned: false,
            is_directed: link.directed,
            least_span: own.least_span as usize,
            weight: link.weight.unwrap_or(1.0).min(HEAVIEST),
            is_hidden: own.is_hidden,
            is_new: true,
            needs_label_room: true,
            labels: labels.map(|label| label.map(|size| direction.turn(size))),
            sockets: own.sockets.each_ref().map(|all| all.iter().map(socket).collect()),
            arrows: own.arrows,
            frames: [None; 2],
        }
    }

    pub(super) fn turn(&mut self) {
        self.is_turned = !self.is_turned;
        self.ends.reverse();
        self.labels.reverse();
        self.sockets.reverse();
        self.arrows.reverse();
        self.frames.reverse();
    }
}

fn frame(cluster: &Cluster, direction: Direction) -> Frame {
    let outwards = direction.to_flow(Point::new(0.0, if cluster.title_below { -1.0 } else { 1.0 }));
    let side = match outwards.x == 0.0 {
        true => TitleSide::End(usize::from(outwards.y > 0.0)),
        false => TitleSide::Wall(usize::from(outwards.x > 0.0)),
    };
    let title = direction.turn(cluster.title);
    Frame {
        margin: on_grid(cluster.margin.unwrap_or(FRAME_MARGIN)),
        title: Size::new(on_grid(title.width), on_grid(title.height)),
        title_side: (cluster.title.height > 0.0).then_some(side),
        ..Frame::default()
    }
}

fn turned(body: &Body, direction: Direction) -> Body {
    let rect = |Rect { centre, size }| Rect {
        centre: direction.to_flow(Point::default().moved(body.rect.centre.to(centre))),
        size: direction.turn(size),
    };
    let outline = match &body.outline {
        Outline::Polygon(corners) => {
            Outline::Polygon(corners.iter().map(|&corner| direction.to_flow(corner)).collect())
        }
        other => other.clone(),
    };
    let mut own = Body::new(rect(body.rect), outline);
    own.border = rect(body.border);
    own
}

/// -1 for the left or upper side, and 1 for the other.
pub(super) fn sign(side: usize) -> f64 {
    [-1.0, 1.0][side]
}
