//! The rules of a diagram, as straight fences that a moving vertex must stay behind.
//!
//! Frames stay where they are. Their members stay inside, and all other vertices outside. A link
//! that follows the direction goes on doing so.

use crate::geometry::{Bounds, Index, Point, Vector};
use crate::graph::{Groups, Vertex};
use crate::{Diagram, Placement, Rect};

/// Demands that `way · (vertex − other) ≥ offset`. Without another vertex, that is the origin.
#[derive(Clone, Copy, Default)]
pub(super) struct Fence {
    pub(super) vertex: Vertex,
    pub(super) other: Option<Vertex>,
    pub(super) way: Vector,
    pub(super) offset: f64,
}

impl Fence {
    /// By how much the demand is met.
    pub(super) fn slack(&self, at: &[Point]) -> f64 {
        let from = self.other.map_or(Point::default(), |other| at[other]);
        self.way.dot(from.to(at[self.vertex])) - self.offset
    }

    /// The fences on the four sides of `room`, from within, for a box with these half sides.
    fn within(room: Bounds, vertex: Vertex, half: Vector) -> [Self; 4] {
        let sides = [
            (Vector::new(1.0, 0.0), room.low.x + half.x),
            (Vector::new(-1.0, 0.0), half.x - room.high.x),
            (Vector::new(0.0, 1.0), room.low.y + half.y),
            (Vector::new(0.0, -1.0), half.y - room.high.y),
        ];
        sides.map(|(way, offset)| Self { vertex, other: None, way, offset })
    }
}

/// A frame or a label.
struct Obstacle {
    bounds: Bounds,
    /// The ends of a label's link, with which it moves.
    carriers: Option<[usize; 2]>,
}

#[derive(Default)]
pub(super) struct Fences {
    /// By vertex, the fences that hold wherever it is. Without a diagram there are no lists.
    lasting: Option<Groups<Fence>>,
    obstacles: Vec<Obstacle>,
    index: Option<Index>,
}

impl Fences {
    /// `halves` and the fences are in `unit`.
    pub(super) fn of(
        diagram: &Diagram,
        placement: &Placement,
        halves: &[Vector],
        unit: f64,
    ) -> Self {
        let bounds = |rect: &Rect| {
            let Bounds { low, high } = rect.bounds();
            Bounds::of([low, high].map(|corner| Point::new(corner.x / unit, corner.y / unit)))
        };
        let (mut lasting, mut obstacles) = (Vec::new(), Vec::new());
        for (cluster, frame) in diagram.clusters.iter().zip(&placement.frames) {
            let mut room = bounds(frame);
            obstacles.push(Obstacle { bounds: room, carriers: None });
            if cluster.title_below {
                room.low.y += cluster.title.height / unit;
            } else {
                room.high.y -= cluster.title.height / unit;
            }
            for &member in &cluster.members {
                let fences = Fence::within(room, Vertex::new(member), halves[member]);
                lasting.extend(fences.map(|fence| (member, fence)));
            }
        }
        for (at, link) in diagram.links.iter().enumerate() {
            if let Some(label) = &placement.labels[at] {
                obstacles.push(Obstacle { bounds: bounds(label), carriers: Some(link.ends()) });
            }
            let follows = link.directed && !placement.reversed[at] && link.tail != link.head;
            if let Some(direction) = diagram.direction.filter(|_| follows) {
                let way = Point::default().to(direction.to_page(Point::new(0.0, 1.0)));
                let offset = way.dot(halves[link.tail] + halves[link.head]).abs();
                let [tail, head] = link.ends().map(Vertex::new);
                let fence = Fence { vertex: head, other: Some(tail), way, offset };
                lasting.extend(link.ends().map(|end| (end, fence)));
            }
        }
        let index = Index::of(obstacles.iter().map(|obstacle| obstacle.bounds));
        let lasting = Groups::sorted(halves.len(), lasting.into_iter());
        Self { lasting: Some(lasting), obstacles, index: Some(index) }
    }

    /// The fences that matter to a vertex with these `half` sides, within `reach` of where it is.
    pub(super) fn near(
        &self,
        vertex: Vertex,
        half: Vector,
        at: &[Point],
        reach: f64,
    ) -> Vec<Fence> {
        let (Some(lasting), Some(index)) = (&self.lasting, &self.index) else { return Vec::new() };
        let mut fences = lasting[vertex.index()].to_vec();
        for place in index.meeting(Bounds::round(at[vertex], Vector::new(reach, reach))) {
            let Obstacle { bounds, carriers } = self.obstacles[place];
            let is_inside = bounds.overlaps(Bounds::of([at[vertex]]));
            if is_inside || carriers.is_some_and(|ends| ends.contains(&vertex.index())) {
                continue;
            }
            // One side is enough to keep it out: that which it is furthest beyond.
            let outside = Bounds { low: bounds.high, high: bounds.low };
            let sides = Fence::within(outside, vertex, half).into_iter();
            fences.extend(sides.max_by(|a, b| a.slack(at).total_cmp(&b.slack(at))));
        }
        fences
    }
}
