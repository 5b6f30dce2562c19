//! The boxes of a drawing and the rules of a diagram, in points, and in coordinates where links run along y.
//!
//! This file lowers them to boxes, margins and separations. `wishes` are what the annealer pulls towards,
//! and `project` takes any drawing into the rules.

mod evict;
mod flat;
mod labels;
mod pins;
mod ports;
mod project;
mod scale;
mod separation;
mod wishes;

use std::collections::BTreeMap;

use flat::Row;
pub(super) use ports::Lines;
use ports::Port;
use project::Projection;
use separation::{Separation, separate};

use super::problem::Problem;
use super::tuning::{self, FRAME_PADDING, LABEL_ROOM, LINK_GAP, MARK, TUNING};
use crate::diagram::{Digraph, Flow, Nesting};
use crate::geometry::{Bounds, Vector, quantile};
use crate::graph::{Graph, Groups, Vertex};
use crate::labels::Label;
use crate::sort::SortOn;
use crate::{Cluster, Control, Direction, Error, LayoutOptions, Point, Size};

/// What a frame adds to its contents.
#[derive(Clone, Copy, Default)]
pub(super) struct Margin {
    /// The title's strip on the low and on the high sides. The padding comes on top.
    pub(super) strips: [Vector; 2],
    /// The least size of the frame.
    pub(super) least: Vector,
}

/// The vertices are the caller's, then one in each empty cluster, then perhaps one for each label.
/// An *item* is a vertex, or a cluster's number plus the number of vertices.
#[derive(Clone)]
pub(super) struct Rules {
    pub(super) direction: Option<Direction>,
    /// How many of the vertices are the caller's.
    pub(super) given_count: usize,
    pub(super) has_label_vertices: bool,
    /// The distance of rows that suits most edges.
    pub(super) row_pitch: f64,
    /// Its lengths are in points.
    pub(super) problem: Problem,
    pub(super) reversed: Vec<bool>,
    /// For each vertex, the first of those that are level with it.
    pub(super) level: Vec<usize>,
    /// Between vertices along y: those that edges demand, and the others.
    pub(super) along_edges: Vec<Separation>,
    pub(super) by_rank: Vec<Separation>,
    /// A vertex, and two neighbours that are to lie in this order along x.
    pub(super) fans: Vec<[usize; 3]>,
    /// The ranks that hold links.
    pub(super) rows: Vec<Row>,
    pub(super) ports: Vec<Port>,
    pub(super) ends_at_frames: bool,
    pub(super) nesting: Nesting,
    /// The items directly in each cluster.
    pub(super) children: Groups<usize>,
    pub(super) margins: Vec<Margin>,
    pub(super) labels: Vec<Label>,
    /// Tells when labels must be placed in a hurry.
    pub(super) control: Control,
}

impl Rules {
    /// If the links that stay forward leave no room between the pins, other ones are reversed.
    pub(super) fn new(given: &Problem, options: &LayoutOptions) -> Result<Self, Error> {
        let first = Self::lowered(given, options, None)?;
        if options.pins.len() < 2 || !first.reversed.contains(&true) || first.fits_pins() {
            return Ok(first);
        }
        let tries = 0..(tuning::MOST_REORIENTED_LINKS / first.reversed.len())
            .min(tuning::MOST_ORIENTATIONS) as u64;
        let mut others = tries.filter_map(|seed| Self::lowered(given, options, Some(seed)).ok());
        Ok(others.find(Self::fits_pins).unwrap_or(first))
    }

    fn fits_pins(&self) -> bool {
        let (mut ys, mut is_fixed) = (vec![0.0; self.count()], vec![false; self.count()]);
        for (vertex, pin) in
            (0..self.count()).filter_map(|vertex| Some((vertex, self.pin(vertex)?)))
        {
            (ys[self.level[vertex]], is_fixed[self.level[vertex]]) = (pin.y, true);
        }
        let all: Vec<_> = self
            .precedences()
            .map(|s| Separation { before: self.level[s.before], after: self.level[s.after], ..*s })
            .collect();
        separate(&mut ys, &is_fixed, all.clone());
        all.iter().all(|s| ys[s.before] + s.least <= ys[s.after])
    }

    fn lowered(given: &Problem, options: &LayoutOptions, seed: Option<u64>) -> Result<Self, Error> {
        let (graph, diagram, count) = (&given.graph, &options.diagram, given.vertices.len());
        let (mut nesting, way) =
            (diagram.validate(count)?, diagram.direction.unwrap_or(Direction::Up));
        let half = |size| {
            let Size { width, height } = way.turn(size);
            Vector::new(width / 2.0, height / 2.0)
        };
        let (flow, contents) = (Flow::new(diagram, &nesting), nesting.contents());
        nesting.home.extend((0..nesting.root()).filter(|&cluster| contents[cluster].is_empty()));
        let mut problem = given.with_vertex_count(nesting.home.len());
        for (vertex, data) in problem.vertices.iter_mut().enumerate() {
            let size = options.sizes.as_ref().and_then(|sizes| sizes.get(vertex).copied());
            data.half_extents = half(size.filter(|&size| size != Size::default()).unwrap_or(MARK));
            data.position = data.position.map(|at| way.to_flow(at));
        }
        let mut placed: Vec<_> =
            (0..count).filter_map(|v| Some((problem.vertices[v].position?.y, v))).collect();
        placed.sort_on(|one| one.0);
        let reversed =
            flow.break_cycles(&placed.iter().map(|&(_, v)| v).collect::<Vec<_>>(), seed)?;

        let (mut twins, mut labels, mut ports) = (BTreeMap::new(), Vec::new(), Vec::new());
        for (at, link) in diagram.links.iter().enumerate() {
            let ends = [link.tail.min(link.head), link.tail.max(link.head)];
            let place: &mut usize = twins.entry(ends).or_default();
            labels.extend(link.label.map(|size| Label {
                link: at,
                ends,
                half: half(size),
                twin: (*place, 0),
            }));
            *place += 1;
            for (port, [vertex, far_end]) in
                link.ports.iter().zip([link.ends(), [link.head, link.tail]])
            {
                if vertex != far_end && !port.is_empty() {
                    let offsets =
                        port.iter().map(|&at| Point::default().to(way.to_flow(at))).collect();
                    ports.push(Port {
                        link: at,
                        vertex,
                        far_end,
                        offsets,
                        half: problem.vertices[vertex].half_extents,
                    });
                }
            }
        }
        ports.sort_on(|port| port.vertex);
        labels.iter_mut().for_each(|label| label.twin.1 = twins[&label.ends]);
        let is_flat = |link: &&crate::Link| {
            link.tail != link.head && flow.level[link.tail] == flow.level[link.head]
        };
        let mut new = Self {
            direction: diagram.direction,
            given_count: count,
            has_label_vertices: false,
            row_pitch: 0.0,
            problem,
            level: flow.level.iter().copied().chain(count..nesting.home.len()).collect(),
            along_edges: Vec::new(),
            by_rank: Vec::new(),
            fans: flow.fans(&reversed),
            rows: Vec::new(),
            reversed,
            ports,
            ends_at_frames: diagram.links.iter().any(|link| link.frames != [None; 2]),
            children: children(&nesting),
            nesting,
            margins: diagram.clusters.iter().map(|cluster| margin(cluster, way)).collect(),
            labels,
            control: options.control.clone(),
        };
        new.set_edges(options, graph, &flow);
        new.set_ranks(options, &flow, &contents)?;
        let within: Vec<_> = diagram.links.iter().filter(is_flat).map(|link| link.ends()).collect();
        new.rows = flat::rows(&within, &mut new.level);
        Ok(new)
    }

    /// The wanted length of each edge, and the separation of its ends.
    fn set_edges(&mut self, options: &LayoutOptions, graph: &Graph, flow: &Flow) {
        let dart = |[a, b]: [usize; 2]| graph.dart_between(Vertex::new(a), Vertex::new(b));
        let mut room = vec![Vector::default(); graph.edge_count()];
        for (label, dart) in self.labels.iter().filter_map(|label| Some((label, dart(label.ends)?)))
        {
            let needed = (label.half * 2.0 + Vector::new(LABEL_ROOM, LABEL_ROOM))
                * label.twin.1.div_ceil(2) as f64;
            room[dart.edge()] =
                Vector::new(room[dart.edge()].x.max(needed.x), room[dart.edge()].y.max(needed.y));
        }
        for (link, &reversed) in options.diagram.links.iter().zip(&self.reversed) {
            let [before, after] = if reversed { [link.head, link.tail] } else { link.ends() };
            let Some(dart) = dart([before, after]).filter(|_| flow.binds(link)) else { continue };
            let separation = self.precedence(before, after, room[dart.edge()].y.max(LINK_GAP));
            let (lead, sign) = (
                &mut self.problem.edges[dart.edge()].lead,
                if dart == dart.edge().dart() { 1.0 } else { -1.0 },
            );
            if std::mem::replace(lead, sign * separation.distance() as f32) == 0.0 {
                self.along_edges.push(separation);
            }
        }
        let leads = self.along_edges.iter().map(|arc| arc.distance());
        self.row_pitch = TUNING.row_slack
            + if leads.len() > 0 { quantile(leads, 0.75) } else { 4.0 * tuning::ROW_GAP };
        let least = self.problem.edges.iter().map(|data| data.length).fold(1.0, f32::min);
        for (edge, (a, b)) in graph.edges().enumerate() {
            let (halves, data) = (self.half(a) + self.half(b), &mut self.problem.edges[edge]);
            let free = 0.5 * (halves.x + halves.y)
                + (0.5 * (room[edge].x + room[edge].y)).max(tuning::USUAL_STEM);
            let usual = if data.lead == 0.0 { free as f32 } else { data.lead.abs() };
            data.length *= usual / least;
        }
    }

    fn set_ranks(
        &mut self,
        options: &LayoutOptions,
        flow: &Flow,
        contents: &Groups<usize>,
    ) -> Result<(), Error> {
        let mut pinned = BTreeMap::new();
        for (vertex, pin) in
            (0..self.count()).filter_map(|vertex| Some((vertex, self.pin(vertex)?)))
        {
            let &mut (first, y) = pinned.entry(self.level[vertex]).or_insert((vertex, pin.y));
            if y != pin.y {
                let why = "these vertices share a rank, but their pins are not level";
                return Err(Error::Contradiction { why, vertices: vec![first, vertex] });
            }
        }
        for rule in &flow.extremes {
            let first = self.precedence(rule.before, rule.after, LINK_GAP);
            self.by_rank.push(if rule.is_strict {
                first
            } else {
                Separation { least: 0.0, slack: 0.0, ..first }
            });
        }
        // A link that ends at a frame puts all of that cluster beyond its other end, where it can.
        let mut work = tuning::MOST_FRAME_PAIRS;
        for (link, _) in
            options.diagram.links.iter().zip(self.reversed.clone()).filter(|(link, reversed)| {
                flow.binds(link) && !reversed && link.frames != [None; 2]
            })
        {
            let ends = link.ends();
            let [tails, heads] =
                [0, 1].map(|end| link.frames[end].map_or(&ends[end..=end], |c| &contents[c]));
            let known = self.by_rank.len();
            let Some(left) =
                work.checked_sub(tails.len() * heads.len() + known + self.along_edges.len())
            else {
                break;
            };
            work = left;
            let pairs = tails.iter().flat_map(|&tail| heads.iter().map(move |&head| (tail, head)));
            let wished: Vec<_> =
                pairs.map(|(tail, head)| self.precedence(tail, head, LINK_GAP)).collect();
            self.by_rank.extend(wished);
            let arcs = self.precedences().map(|s| (self.level[s.before], self.level[s.after]));
            let has_cycle = Digraph::new(self.count(), arcs).sorted(|_| 0).is_err();
            if has_cycle || !pinned.is_empty() {
                self.by_rank.truncate(known);
            }
        }
        Ok(())
    }

    fn precedence(&self, before: usize, after: usize, gap: f64) -> Separation {
        Separation { before, after, least: self.half(before).y + self.half(after).y, slack: gap }
    }

    pub(super) fn precedences(&self) -> impl Iterator<Item = &Separation> + Clone {
        self.along_edges.iter().chain(&self.by_rank)
    }

    /// The same with a vertex for each label, in the cluster that holds its link.
    pub(super) fn with_labels(&self) -> Self {
        let mut new = Self { has_label_vertices: !self.labels.is_empty(), ..self.clone() };
        new.problem = self.problem.with_vertex_count(self.count() + self.labels.len());
        for (vertex, label) in (self.count()..).zip(&self.labels) {
            new.level.push(vertex);
            new.nesting.home.push(self.nesting.common(label.ends[0], label.ends[1]));
            new.problem.vertices[vertex].half_extents = label.half;
        }
        new.children = children(&new.nesting);
        new
    }

    /// Whether there is a direction or a cluster.
    pub(super) fn is_constrained(&self) -> bool {
        self.direction.is_some() || !self.margins.is_empty()
    }

    /// The direction that turns these coordinates into the page's.
    pub(super) fn way(&self) -> Direction {
        self.direction.unwrap_or(Direction::Up)
    }

    pub(super) fn count(&self) -> usize {
        self.level.len()
    }

    pub(super) fn half(&self, vertex: usize) -> Vector {
        self.problem.vertices[vertex].half_extents
    }

    pub(super) fn pin(&self, vertex: usize) -> Option<Point> {
        let data = &self.problem.vertices[vertex];
        data.position.filter(|_| data.is_fixed)
    }

    /// The clusters, each after those that it holds, and last the root.
    pub(super) fn inside_out(&self) -> impl Iterator<Item = usize> {
        self.nesting.outside_in.iter().rev().copied().chain([self.nesting.root()])
    }

    /// The box of each item, given those of the vertices and the frame round a cluster's contents.
    pub(super) fn nest(
        &self,
        vertex: impl Fn(usize) -> Bounds,
        frame: impl Fn(usize, Bounds) -> Bounds,
    ) -> Vec<Bounds> {
        let mut boxes: Vec<_> = (0..self.count()).map(vertex).collect();
        boxes.resize(self.count() + self.children.count(), Bounds::default());
        for cluster in self.inside_out() {
            let contents =
                self.children[cluster].iter().map(|&item| boxes[item]).reduce(Bounds::union);
            boxes[self.count() + cluster] = frame(cluster, contents.unwrap_or_default());
        }
        boxes
    }

    /// The box or tightest frame of each item. The last is the whole drawing.
    pub(super) fn boxes(&self, points: &[Point]) -> Vec<Bounds> {
        self.nest(
            |v| Bounds::round(points[v], self.half(v)),
            |cluster, inner| self.frame(cluster, inner),
        )
    }

    /// The clusters' frames, out of the boxes of all items.
    pub(super) fn frames_among(&self, boxes: &[Bounds]) -> Vec<Bounds> {
        boxes[self.count()..][..self.margins.len()].to_vec()
    }

    /// The height of the smallest screen that shows the `boxes` of all items.
    pub(super) fn size(&self, boxes: &[Bounds]) -> f64 {
        let (whole, screen) = (boxes[boxes.len() - 1], self.screen());
        (whole.width() / screen.x).max(whole.height() / screen.y).max(tuning::SMALL_SCREEN)
    }

    /// The largest size at which a network's text can be read when it is shown whole. A diagram's
    /// rules decide its size, so it has none.
    pub(super) fn readable_size(&self) -> f64 {
        if self.is_constrained() {
            return f64::INFINITY;
        }
        let (mut area, mut heights) = (0.0, 0.0);
        for vertex in 0..self.count() {
            area += 4.0 * self.half(vertex).x * self.half(vertex).y;
            heights += 2.0 * self.half(vertex).y;
        }
        let filled = (area / TUNING.readable_cover / (self.screen().x * self.screen().y)).sqrt();
        filled.max(TUNING.readable_lines * heights / self.count() as f64).max(tuning::SMALL_SCREEN)
    }

    fn frame(&self, cluster: usize, Bounds { low, high }: Bounds) -> Bounds {
        let Some(&Margin { strips, least }) = self.margins.get(cluster) else {
            return Bounds { low, high };
        };
        let padding = Vector::new(FRAME_PADDING, FRAME_PADDING);
        let (low, high) = (low.moved(-(strips[0] + padding)), high.moved(strips[1] + padding));
        let lack = (least - low.to(high)) * 0.5;
        let lack = Vector::new(lack.x.max(0.0), lack.y.max(0.0));
        Bounds { low: low.moved(-lack), high: high.moved(lack) }
    }

    /// The width and height of the screen that drawings are to fit, if its shorter side is 1.
    pub(super) fn screen(&self) -> Vector {
        let Size { width, height } = self.way().turn(Size::new(1.6, 1.0));
        Vector::new(width, height)
    }
}

fn children(nesting: &Nesting) -> Groups<usize> {
    Groups::sorted(nesting.root() + 1, nesting.home.iter().chain(&nesting.parent).copied().zip(0..))
}

fn margin(cluster: &Cluster, way: Direction) -> Margin {
    let Size { width, height } = cluster.title;
    let strip = way.to_flow(Point::new(0.0, if cluster.title_below { -height } else { height }));
    let strips =
        [-1.0, 1.0].map(|side| Vector::new((side * strip.x).max(0.0), (side * strip.y).max(0.0)));
    // The extra point is room for rounding.
    let least = way.turn(Size::new(width + 1.0, 0.0));
    Margin { strips, least: Vector::new(least.width, least.height) }
}
