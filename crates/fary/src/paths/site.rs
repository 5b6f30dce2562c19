//! The placed diagram in which edges are routed.

use super::ground::{Ground, Obstacle, Solid};
use super::{Attachments, Body, Setting, Socket, Wire};
use crate::diagram::Nesting;
use crate::geometry::{Bounds, Vector};
use crate::{Diagram, Direction, Link, Path, Point, Rect};

pub(crate) struct Site<'a> {
    pub(crate) diagram: &'a Diagram,
    pub(crate) nesting: &'a Nesting,
    /// The vertices at their places.
    pub(crate) bodies: &'a [Body],
    pub(crate) frames: &'a [Rect],
}

/// What one end of an edge is attached to.
pub(super) struct End {
    /// The vertex, or the frame at which the edge is to end.
    pub(super) solid: Solid,
    pub(super) body: Body,
    /// The points of its port at which the edge can leave, on the page.
    pub(super) sockets: Vec<Socket>,
    pub(super) has_arrow: bool,
}

impl End {
    /// Whether it lies in a heap of boxes, out of which no search would find a clear way.
    pub(super) fn is_buried(&self, ground: &Ground) -> bool {
        const LEAST_HEAP: usize = 5;
        let is_vertex = |solid| matches!(solid, Solid::Vertex(_));
        let met = || ground.obstacles_in(self.body.rect.bounds());
        is_vertex(self.solid)
            && met().iter().filter(|own| is_vertex(own.solid)).count() >= LEAST_HEAP
    }
}

impl Site<'_> {
    /// The edges as straight paths would have them. Loops and parallel edges bend towards `labels`.
    pub(crate) fn setting(&self, labels: &[Option<Rect>]) -> Setting {
        let wire = |(edge, link): (usize, &Link)| {
            let attachments = Attachments {
                sockets: [0, 1].map(|side| self.sockets(link, side).collect()),
                frames: link.frames.map(|frame| frame.map(|cluster| self.frames[cluster])),
                label: labels.get(edge).copied().flatten(),
                course: None,
            };
            let mut wire = Wire::new(link.ends());
            (wire.arrows, wire.is_hidden) = (link.in_rows.arrows, link.in_rows.is_hidden);
            wire.attachments = (attachments != Attachments::default()).then(|| attachments.into());
            wire
        };
        let wires = self.diagram.links.iter().enumerate().map(wire).collect();
        let mut setting = Setting::new(self.bodies.to_vec(), wires);
        setting.frames = self.frames.to_vec();
        setting
    }

    /// The vertices, frames and titles. Each title stands where the `guides` leave it room.
    pub(crate) fn ground(&self, guides: &[Path]) -> Ground {
        let mut ground = Ground::over(self.bodies, self.diagram.links.len());
        for (vertex, body) in self.bodies.iter().enumerate() {
            ground.add(Obstacle { bounds: body.rect.bounds(), solid: Solid::Vertex(vertex) });
        }
        let mut strips = Vec::new();
        let mut widths = Vec::new();
        for (at, (cluster, frame)) in self.diagram.clusters.iter().zip(self.frames).enumerate() {
            ground.add(Obstacle { bounds: frame.bounds(), solid: Solid::Frame(at) });
            if let Some(strip) = cluster.title_strip(frame) {
                strips.push(strip);
                widths.push(cluster.title.width.min(frame.size.width));
            }
        }
        let stretches = Path::free_stretches(guides, &strips);
        for ((strip, width), free) in strips.iter().zip(widths).zip(stretches) {
            let bounds = title_bounds(strip, width, &free);
            ground.add(Obstacle { bounds, solid: Solid::Title });
        }
        ground
    }

    pub(super) fn ends(&self, edge: usize) -> [End; 2] {
        let link = &self.diagram.links[edge];
        [0, 1].map(|side| {
            let [own, other] = [link.ends()[side], link.ends()[1 - side]];
            let has_arrow = link.in_rows.arrows[side];
            match link.frames[side].filter(|&at| self.holds(at, own) && !self.holds(at, other)) {
                Some(cluster) => End {
                    solid: Solid::Frame(cluster),
                    body: Body::new(self.frames[cluster], super::Outline::Box),
                    sockets: Vec::new(),
                    has_arrow,
                },
                None => End {
                    solid: Solid::Vertex(own),
                    body: self.bodies[own].clone(),
                    sockets: Vec::from_iter(
                        self.sockets(link, side).filter(|own| own.normal != Point::default()),
                    ),
                    has_arrow,
                },
            }
        })
    }

    pub(super) fn holds(&self, cluster: usize, vertex: usize) -> bool {
        self.nesting.holds(cluster, self.nesting.home[vertex])
    }

    /// The way that the edge should leave its tail and enter its head, if it runs with the flow.
    pub(super) fn flow(&self, edge: usize) -> Option<Direction> {
        self.diagram.direction_of(&self.diagram.links[edge], self.nesting)
    }

    fn sockets(&self, link: &Link, side: usize) -> impl Iterator<Item = Socket> {
        let shift = Point::default().to(self.bodies[link.ends()[side]].rect.centre);
        let placed = move |own: &Socket| Socket { point: own.point.moved(shift), ..*own };
        link.in_rows.sockets[side].iter().map(placed)
    }
}

/// As near the middle of its strip as a free stretch allows, or else in the widest one.
fn title_bounds(strip: &Rect, width: f64, free: &[[f64; 2]]) -> Bounds {
    let (middle, room) = (strip.centre.x, (strip.size.width - width) / 2.0);
    let place = |&[left, right]: &[f64; 2]| {
        let lack = (width - (right - left)).max(0.0);
        let x = middle.max(left + width / 2.0).min(right - width / 2.0) + lack / 2.0;
        (100.0 * lack + (x - middle).abs(), x)
    };
    let best = free.iter().map(place).min_by(|one, two| one.0.total_cmp(&two.0));
    let x = best.map_or(middle, |(_, x)| x).max(middle - room).min(middle + room);
    Bounds::round(Point::new(x, strip.centre.y), Vector::new(width, strip.size.height) * 0.5)
}
