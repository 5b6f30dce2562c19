//! The distances that moving vertices must keep, and the energy that keeps them.
//!
//! Each limit has three distances. From the *wanted* one on it is idle. Below its *floor* it frees
//! the vertices that it is about. Where pins leave no room, floors may sink as far as the *bare*
//! distance. All are shares of a vertex's scale, or of the given distance where that is less: what
//! was tight may stay tight.

use super::fences::Fence;
use super::scene::Scene;
use super::sight::GRAZING;
use crate::draw::improve::Gap;
use crate::geometry::{Bounds, Point, Vector};
use crate::graph::Vertex;

/// The bare distance, the floor and the wanted distance.
type Band = [f64; 3];

/// From a vertex to an edge or to another vertex: between centres, and between boxes. In scales.
const TO_EDGE: Band = [GRAZING, 0.1, 0.22];
const TO_NEW_EDGE: Band = [GRAZING, 0.15, 0.35];
const TO_VERTEX: Band = [0.1, 0.35, 0.6];
const BOX_TO_EDGE: Band = [0.002, 0.02, 0.06];
const BOX_TO_BOX: Band = [0.01, 0.06, 0.16];
/// The share of its given width that a narrow gap must keep, at the bare distance and the floor.
const KEPT: [f64; 2] = [0.25, 0.5];
/// No gap may fall below this share of the narrowest given one, so an airy drawing stays airy.
const KEPT_OF_LEAST: f64 = 0.3;
/// A narrow gap opens to this share of the usual wanted width, which eases the search.
const EASED: f64 = 0.1;
/// What is left of the room beside the new edge for a vertex that cannot get out of its way.
const EXCUSED: f64 = 0.05;
/// A vertex stays this share of the longest allowed move short of it.
const SHORT_OF_MOST: Band = [0.0001, 0.001, 0.05];

#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// From the first vertex to the segment between the other two, which may be one.
    Contact,
    /// From a line one unit behind the fence.
    Fence(Fence),
    /// From the circle of this radius round this point, from within.
    Leash(Point, f64),
}

#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) vertices: [Vertex; 3],
    pub(super) shape: Shape,
    pub(super) bare: f64,
    pub(super) floor: f64,
    pub(super) wanted: f64,
    /// Whether it is about the new edge, and so may be broken from the start.
    pub(super) is_new: bool,
}

/// A distance, and how it grows: by `parts[i]` for each unit that vertex `i` moves along `way`.
pub(super) struct Reading {
    pub(super) distance: f64,
    pub(super) way: Vector,
    pub(super) parts: [f64; 3],
}

impl Limit {
    /// Keeps a vertex clear of an old edge, or with equal ends of another vertex.
    pub(super) fn old(scene: &Scene, at: &[Point], vertices @ [vertex, a, b]: [Vertex; 3]) -> Self {
        let (scale, half, bands) = if a == b {
            let half = scene.halves[vertex] + scene.halves[a];
            (scene.scales[vertex].min(scene.scales[a]), half, [TO_VERTEX, BOX_TO_BOX])
        } else {
            (scene.scales[vertex], scene.halves[vertex], [TO_EDGE, BOX_TO_EDGE])
        };
        let given = vertices.map(|v| scene.given[v]);
        let mut band = kept(distance(given), bands[0], scale);
        band[1] = band[1].max(KEPT_OF_LEAST * scene.least_gap.min(scale));
        if half != Vector::default() && box_gap(given, half) >= 0.0 {
            let room = kept(box_gap(given, half), bands[1], scale);
            band = with_box(band, room, vertices.map(|v| at[v]), half);
        }
        Self::contact(vertices, band, false)
    }

    /// Keeps a vertex clear of the new edge, or of a part of its thread.
    pub(super) fn new(
        scene: &Scene,
        at: &[Point],
        vertices: [Vertex; 3],
        is_excused: bool,
    ) -> Self {
        let (scale, half) = (scene.scales[vertices[0]], scene.halves[vertices[0]]);
        let mut band = TO_NEW_EDGE.map(|share| share * scale);
        band[1] = band[1].max(KEPT_OF_LEAST * scene.least_gap.min(scale));
        if is_excused {
            band = band.map(|width| EXCUSED * width);
        } else if half != Vector::default() {
            let room = BOX_TO_EDGE.map(|share| share * scale);
            band = with_box(band, room, vertices.map(|v| at[v]), half);
        }
        Self::contact(vertices, band, true)
    }

    /// Keeps the point where the new edge crosses an old one clear of the new edge's own end.
    pub(super) fn crossing(scene: &Scene, at: &[Point], vertices: [Vertex; 3]) -> Self {
        let [end, a, b] = vertices;
        let along = at[scene.ends[0]].to(at[scene.ends[1]]).unit();
        let (scale, half) = (scene.scales[end], scene.halves[end]);
        let in_box = (half.x / along.x.abs()).min(half.y / along.y.abs()).max(0.0);
        let sine = along.cross(at[a].to(at[b]).unit()).abs();
        let width = |i: usize| sine * (TO_NEW_EDGE[i] * scale).max(in_box + BOX_TO_EDGE[i] * scale);
        Self::contact(vertices, [0, 1, 2].map(width), true)
    }

    fn contact(vertices: [Vertex; 3], [bare, floor, wanted]: Band, is_new: bool) -> Self {
        let wanted = if wanted > floor { wanted } else { 1.3 * floor };
        Self { vertices, shape: Shape::Contact, bare, floor, wanted, is_new }
    }

    /// Keeps a vertex behind a fence, unless it is beyond it and was so from the start.
    pub(super) fn fence(scene: &Scene, at: &[Point], fence: Fence) -> Option<Self> {
        let (vertex, other) = (fence.vertex, fence.other.unwrap_or(fence.vertex));
        let given = fence.slack(&scene.given);
        if given < 0.0 && fence.slack(at) < 0.0 {
            return None;
        }
        let band = kept(given.max(0.0), BOX_TO_EDGE, scene.scales[vertex]);
        let [bare, floor, wanted] = band.map(|slack| 1.0 + slack);
        let (vertices, shape) = ([vertex, other, other], Shape::Fence(fence));
        Some(Self { vertices, shape, bare, floor, wanted, is_new: false })
    }

    /// Keeps a vertex within `most` of its given place.
    pub(super) fn leash(scene: &Scene, vertex: Vertex, most: f64) -> Self {
        let shape = Shape::Leash(scene.given[vertex], 2.0 * most);
        let [bare, floor, wanted] = SHORT_OF_MOST.map(|share| most * (1.0 + share));
        Self { vertices: [vertex; 3], shape, bare, floor, wanted, is_new: false }
    }

    /// The limit with only this `share` of its room above the bare distance.
    pub(super) fn lowered(self, share: f64) -> Self {
        let [floor, wanted] =
            [self.floor, self.wanted].map(|own| self.bare + share * (own - self.bare));
        Self { floor, wanted, ..self }
    }

    /// The distance as it is now, if that is below `bound`.
    #[inline]
    pub(super) fn below(&self, at: &[Point], bound: f64) -> Option<Reading> {
        let reading = match self.shape {
            Shape::Contact => {
                let Gap { away, width, share } = Gap::below(self.vertices.map(|v| at[v]), bound)?;
                Reading { distance: width, way: away, parts: [1.0, share - 1.0, -share] }
            }
            Shape::Fence(fence) => {
                let parts = [1.0, if fence.other.is_some() { -1.0 } else { 0.0 }, 0.0];
                Reading { distance: 1.0 + fence.slack(at), way: fence.way, parts }
            }
            Shape::Leash(centre, radius) => {
                let back = at[self.vertices[0]].to(centre);
                let distance = radius - back.length();
                Reading { distance, way: back.unit(), parts: [1.0, 0.0, 0.0] }
            }
        };
        (reading.distance < bound).then_some(reading)
    }

    /// The energy's value, slope and curvature at a distance below the wanted one. It is infinite
    /// at 0, and all limits push about equally hard at their floors.
    #[inline]
    pub(super) fn barrier(&self, distance: f64) -> [f64; 3] {
        if distance <= 0.0 {
            return [f64::INFINITY, 0.0, 0.0];
        }
        let (weight, ratio) = (self.floor / (self.wanted - self.floor), self.wanted / distance);
        let lack = self.wanted - distance;
        [lack * lack / distance, 1.0 - ratio * ratio, 2.0 * ratio * ratio / distance]
            .map(|value| weight * value)
    }
}

/// The band for a gap that was `given` wide.
fn kept(given: f64, usual: Band, scale: f64) -> Band {
    let [bare, floor, wanted] = usual.map(|share| share * scale);
    [(KEPT[0] * given).min(bare), (KEPT[1] * given).min(floor), given.clamp(EASED * wanted, wanted)]
}

/// The band between centres that also leaves `room` beside a box.
fn with_box(band: Band, room: Band, at: [Point; 3], half: Vector) -> Band {
    let solid = distance(at) - box_gap(at, half);
    [0, 1, 2].map(|i| band[i].max(solid + room[i]))
}

fn distance([point, a, b]: [Point; 3]) -> f64 {
    point.distance(point.nearest_on(a, b))
}

/// The widest strip between a box and a segment that is level, upright or along the segment. It
/// is negative if they meet.
fn box_gap([centre, a, b]: [Point; 3], half: Vector) -> f64 {
    let Bounds { low, high } = Bounds::of([a, b]);
    let sideways = (low.x - centre.x).max(centre.x - high.x) - half.x;
    let upwards = (low.y - centre.y).max(centre.y - high.y) - half.y;
    if a == b {
        return sideways.max(upwards);
    }
    let along = a.to(b).unit();
    let across = along.cross(a.to(centre)).abs() - along.y.abs() * half.x - along.x.abs() * half.y;
    across.max(sideways).max(upwards)
}
