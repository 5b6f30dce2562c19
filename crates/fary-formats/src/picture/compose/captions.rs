//! Sets labels beside vertices and edges, where they hide nothing.

use std::cmp::Reverse;
use std::f64::consts::TAU;

use kurbo::{Line, ParamCurve, ParamCurveDeriv, PathSeg, Point, Rect, Shape as _, Size, Vec2};

use super::Canvas;

use super::emphasis::Role;
use super::grid::{Grid, passes_through, square};
use crate::picture::look::Block;
use crate::picture::scene::{Item, Paint};

/// Up to this many vertices, every label is shown, even if it must overlap something.
const ALL_SHOWN: usize = 150;
/// Beyond this many vertices, labels would hide the drawing, and only marked vertices get one.
const NONE_SHOWN: usize = 1000;
const SMALLER: f64 = 0.75;

/// What a label should not cover.
struct Obstacles {
    solids: Grid<Rect>,
    lines: Grid<Line>,
}

/// A place for a label, and how much less it is liked than the best conceivable one.
type Candidate = (Rect, f64);

impl Canvas<'_> {
    /// `spots` are further points to keep clear.
    pub fn draw_captions(&self, spots: &[Point]) -> Vec<Item> {
        let count = self.figure.vertices.len();
        let mut obstacles = self.obstacles(spots);
        let mut items = Vec::new();

        for vertex in self.by_importance() {
            let is_featured =
                matches!(self.emphasis.vertex(vertex), Some(Role::End | Role::BothSides));
            let is_faulty = self.emphasis.vertex(vertex) == Some(Role::Faulty);
            if count > NONE_SHOWN && !is_featured && !is_faulty {
                break;
            }
            let frame = if is_faulty {
                self.fault(vertex).bounds()
            } else {
                self.stage.bodies[vertex].frame
            };
            for mut block in self.captions(vertex) {
                block.font_size *= if is_featured { self.stage.prominence } else { 1.0 };
                let places = |size| around(frame, self.openings[vertex], size);
                self.set(
                    block,
                    is_featured || count <= ALL_SHOWN,
                    places,
                    &mut obstacles,
                    &mut items,
                );
            }
        }
        for (edge, look) in self.figure.edges.iter().enumerate().filter(|(_, look)| !look.hidden) {
            for (along, block) in look.labels.iter().filter(|_| count <= NONE_SHOWN) {
                let segment = self.visible(edge);
                let places = |size| beside(segment, *along, size);
                let insist = self.figure.edges.len() <= ALL_SHOWN;
                self.set(block.clone(), insist, places, &mut obstacles, &mut items);
            }
        }
        items
    }

    /// The texts that stand beside a vertex.
    pub fn captions(&self, vertex: usize) -> Vec<Block> {
        let look = &self.figure.vertices[vertex];
        let font_size = (0.3 * self.stage.spacing).clamp(8.0, 11.0);
        let outside = self.label_scale(vertex).is_none();
        let label = outside.then(|| Block::new(font_size, None).with_text(&look.label.plain()));
        label
            .into_iter()
            .chain(look.note.clone())
            .filter(|block| !look.hidden && !block.is_blank())
            .collect()
    }

    fn by_importance(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.figure.vertices.len()];
        self.figure.edges.iter().flat_map(|edge| edge.ends).for_each(|vertex| degrees[vertex] += 1);
        let mut order: Vec<usize> = (0..degrees.len()).collect();
        order
            .sort_by_cached_key(|&vertex| Reverse((self.emphasis.vertex(vertex), degrees[vertex])));
        order
    }

    fn obstacles(&self, spots: &[Point]) -> Obstacles {
        let bounds = self.stage.bounds();
        let mut obstacles =
            Obstacles { solids: Grid::new(bounds, 24.0), lines: Grid::new(bounds, 24.0) };
        if self.figure.vertices.len() > NONE_SHOWN {
            return obstacles;
        }
        let frames = self.stage.bodies.iter().map(|body| body.frame);
        for frame in frames.chain(spots.iter().map(|&spot| square(spot, 2.0))) {
            obstacles.solids.insert(frame, frame);
        }
        for (look, course) in
            self.figure.edges.iter().zip(&self.courses).filter(|(look, _)| !look.hidden)
        {
            let segment = course.segment(self.stage.line(look.ends));
            let pieces = if matches!(segment, PathSeg::Line(_)) { 1 } else { 8 };
            let at = |step| segment.eval(f64::from(step) / f64::from(pieces));
            for line in (0..pieces).map(|step| Line::new(at(step), at(step + 1))) {
                obstacles.lines.insert_line(line, line);
            }
        }
        obstacles
    }

    /// Sets a label at the best free place, in smaller type if need be. Without a free place it is
    /// left out, or if `insist`, set where it covers least.
    fn set(
        &self,
        mut block: Block,
        insist: bool,
        places: impl Fn(Size) -> Vec<Candidate>,
        obstacles: &mut Obstacles,
        items: &mut Vec<Item>,
    ) {
        let mut place = obstacles.best(places(block.size()));
        if place.is_some_and(|place| obstacles.covered(place) > 0.0) {
            block.font_size *= SMALLER;
            place = obstacles.best(places(block.size()));
        }
        let Some(place) = place.filter(|&place| insist || obstacles.covered(place) == 0.0) else {
            return;
        };
        if obstacles.crossing_lines(place) > 0 || self.figure.vertices.len() > NONE_SHOWN {
            let veil =
                place.inflate(1.0, -0.05 * block.font_size).to_rounded_rect(2.0).to_path(0.1);
            items.push(Item::shape(veil, Paint::filled(self.figure.background.faded(0.78))));
        }
        block.draw(place, self.figure.background.contrasting(), items);
        obstacles.solids.insert(place.inflate(1.5, 0.0), place.inflate(1.5, 0.0));
    }
}

impl Obstacles {
    fn best(&self, candidates: Vec<Candidate>) -> Option<Rect> {
        let cost = |(place, dislike): Candidate| {
            let covered = self.covered(place);
            let clash = if covered > 0.0 { 100.0 + covered } else { 0.0 };
            // Another vertex close by would leave in doubt whose label this is.
            let doubt = self.solids.near(place.inset(4.0)).any(|solid| is_stranger(solid, place));
            (
                place,
                clash + 2.0 * self.crossing_lines(place).min(8) as f64 + f64::from(doubt) + dislike,
            )
        };
        candidates.into_iter().map(cost).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
    }

    fn covered(&self, place: Rect) -> f64 {
        let place = place.inset(-1.0);
        self.solids.near(place).map(|solid| solid.intersect(place).area()).sum()
    }

    fn crossing_lines(&self, place: Rect) -> usize {
        let mut lines: Vec<Line> =
            self.lines.near(place).filter(|&line| passes_through(line, place)).collect();
        lines.sort_by(|a, b| (a.p0.x + a.p1.y).total_cmp(&(b.p0.x + b.p1.y)));
        lines.dedup();
        lines.len()
    }
}

/// Whether the solid is near the label, but not as close as the label's own vertex stands.
fn is_stranger(solid: Rect, place: Rect) -> bool {
    solid.overlaps(place.inset(5.0)) && !solid.overlaps(place.inset(2.0))
}

/// Places round a vertex, those in the direction of `opening` preferred.
fn around(frame: Rect, opening: Vec2, size: Size) -> Vec<Candidate> {
    let half = (frame.size() + size) / 2.0 + Size::new(1.9, 0.5);
    let place = |step| {
        // On a square round the vertex, the label keeps touching it.
        let direction = Vec2::from_angle(f64::from(step) * TAU / 16.0);
        let onto = direction / direction.x.abs().max(direction.y.abs());
        let rounding = frame.size().min_side().min(8.0) * 0.15 * onto.x.abs().min(onto.y.abs());
        let offset = Vec2::new(onto.x * (half.width - rounding), onto.y * (half.height - rounding));
        (
            Rect::from_center_size(frame.center() + offset, size),
            0.8 * (1.0 - direction.dot(opening)) + f64::from(step % 2) / 4.0,
        )
    };
    (0..16).map(place).collect()
}

/// Places on both sides of an edge, those `along` this share of it preferred.
fn beside(segment: PathSeg, along: f64, size: Size) -> Vec<Candidate> {
    let places = |shift: f64| {
        let share = (along + shift).clamp(0.05, 0.95);
        let tangent = match segment {
            PathSeg::Line(line) => line.p1 - line.p0,
            _ => segment.to_cubic().deriv().eval(share).to_vec2(),
        };
        let normal = Vec2::from_angle(tangent.angle()).turn_90();
        let distance = 1.5 + (normal.x.abs() * size.width + normal.y.abs() * size.height) / 2.0;
        // A bowed edge is labelled on its outer side, away from its twins.
        let bulge = normal.dot(segment.eval(0.5) - segment.start().midpoint(segment.end()));
        [1.0, -1.0].map(|side: f64| {
            let place =
                Rect::from_center_size(segment.eval(share) + normal * (side * distance), size);
            (place, 5.0 * shift.abs() + if side * bulge < -0.5 { 3.0 } else { 0.0 })
        })
    };
    [0.0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3].into_iter().flat_map(places).collect()
}
