//! Sets labels beside vertices and edges, where they hide nothing.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::f64::consts::TAU;

use kurbo::{Line, ParamCurve, ParamCurveNearest, Point, Rect, Shape as _, Size, Vec2};

use super::Canvas;
use super::emphasis::Role;
use super::grid::square;
use super::obstacles::{Candidate, Obstacles};
use crate::color::Color;
use crate::look::names::{CROWDS, NAME_SIZE};
use crate::look::{Font, Label, Spot};
use crate::scene::{Item, Paint, Subject};
use crate::{Dialect, Part};

/// Up to this many vertices, every label is shown, even if it must overlap something.
const ALL_SHOWN: usize = 150;
/// Beyond this many dots, labels would hide the drawing, and only marked vertices get one.
const NONE_SHOWN: usize = *CROWDS.end();
/// The same for boxes, whose page grows with them.
const NONE_SHOWN_BESIDE_BOXES: usize = 20_000;

/// The labels of each part that has some beside it.
pub(super) type Captions = BTreeMap<Part, Vec<Item>>;

/// Whose a label is, and for an edge which of its labels.
type Owner = (Part, Option<Spot>);

/// A label that was set beside its part, and its middle.
pub(crate) type LabelPlace = (Owner, Point);

/// The labels set so far.
struct Setter<'a> {
    canvas: &'a Canvas<'a>,
    /// Without them, labels go to the place they like best.
    knows_obstacles: bool,
    obstacles: Obstacles,
    captions: Captions,
    places: Vec<LabelPlace>,
}

impl Canvas<'_> {
    /// `spots` are further points to keep clear.
    pub(super) fn draw_captions(
        &self,
        spots: &[Point],
        notes: &mut Vec<String>,
    ) -> (Captions, Vec<LabelPlace>) {
        let count = self.figure.vertices.len();
        let is_shown =
            count <= if self.stage.has_boxes { NONE_SHOWN_BESIDE_BOXES } else { NONE_SHOWN };
        let shows_all = self.stage.has_boxes && self.figure.dialect == Dialect::Graphviz;
        let mut setter = Setter::new(self, spots, is_shown);
        for (cluster, title, place, backdrop) in self.title_places() {
            setter.put((Part::Cluster(cluster), None), title, place, backdrop);
        }
        let mut left_out = 0;
        for vertex in self.by_importance() {
            let (look, role) = (&self.figure.vertices[vertex], self.emphasis.vertex(vertex));
            let is_featured = matches!(role, Some(Role::End | Role::BothSides));
            let is_faulty = role == Some(Role::Faulty);
            // A bare id is no loss worth a note.
            let weight =
                usize::from(look.size.is_some() || look.radius.is_some() || look.note.is_some());
            if !is_shown && !is_featured && !is_faulty {
                left_out += if weight > 0 { self.captions(vertex, 1.0).len() } else { 0 };
                continue;
            }
            let frame = is_faulty.then(|| self.fault(vertex).bounds()).flatten();
            let frame = frame.unwrap_or(self.stage.bodies[vertex].frame);
            for label in
                self.captions(vertex, if is_featured { self.stage.prominence } else { 1.0 })
            {
                let places = around(frame, self.opening(vertex), label.size());
                let has_room = count <= ALL_SHOWN || self.stage.has_room_for_names;
                let insist = is_featured || shows_all || has_room;
                let is_set =
                    setter.set((Part::Vertex(vertex), None), &label, insist, places, [vertex; 2]);
                left_out += weight * usize::from(!is_set);
            }
        }
        let insist = shows_all || self.figure.edges.len() <= ALL_SHOWN;
        for (edge, look) in self.figure.edges.iter().enumerate() {
            for (spot, label) in look.labels().iter().filter(|_| !self.is_hidden(edge)) {
                let owner = (Part::Edge(edge), Some(*spot));
                match self.given_place(edge, *spot) {
                    Some(place) => setter.put(
                        owner,
                        label,
                        Rect::from_center_size(place.center(), label.size()),
                        self.backdrop(look.ends, place),
                    ),
                    None if !is_shown => left_out += 1,
                    None => {
                        let places = beside(&self.points(edge), *spot, label.size());
                        left_out +=
                            usize::from(!setter.set(owner, label, insist, places, look.ends));
                    }
                }
            }
        }
        if left_out > 0 {
            notes.push(format!("the picture has no room for {left_out} of the labels; the page (.html) shows them all"));
        }
        (setter.captions, setter.places)
    }

    /// The texts that stand beside a vertex.
    pub fn captions(&self, vertex: usize, scale: f64) -> Vec<Label> {
        let look = &self.figure.vertices[vertex];
        let font = Font::plain((0.3 * self.stage.spacing).clamp(NAME_SIZE, 11.0) * scale);
        let label = self
            .label_place(vertex)
            .is_none()
            .then(|| self.figure.with_math(font).set(&look.label.plain()));
        let labels = label.into_iter().chain(look.note.as_deref().cloned());
        labels.filter(|label| !look.hidden && !label.is_blank()).collect()
    }

    /// Where a layout put the edge's label, unless a port has led the edge away from there.
    pub fn label_box(&self, edge: usize) -> Option<Rect> {
        let place = *self.stage.label_boxes.get(&edge)?;
        let is_near = |segment: Line| {
            let nearest = segment.eval(segment.nearest(place.center(), 0.1).t);
            place.inset(12.0).contains(nearest)
        };
        let is_led_away = self.is_attached(edge) && self.figure.edges[edge].path().is_none();
        (!is_led_away || segments(&self.points(edge)).any(is_near)).then_some(place)
    }

    /// Where a layout put one of the edge's labels.
    pub fn given_place(&self, edge: usize, spot: Spot) -> Option<Rect> {
        if spot == Spot::Main {
            return self.label_box(edge);
        }
        let place = self.figure.edges[edge].end_label_box(spot).filter(|_| self.stage.is_fitted)?;
        self.stage.projection.place(place)
    }

    /// A label on a patch that keeps lines from striking through it.
    pub fn draw_backed(&self, label: &Label, place: Rect, backdrop: Color, items: &mut Vec<Item>) {
        items.extend(patch(place, backdrop));
        label.draw(place, self.inks(backdrop), items);
    }

    /// Adds the lines that show.
    pub(super) fn add_edges(&self, obstacles: &mut Obstacles) {
        for edge in 0..self.paths.len() {
            segments(&self.points(edge)).for_each(|segment| obstacles.add_line(segment));
        }
    }

    fn by_importance(&self) -> Vec<usize> {
        let mut degrees = vec![0; self.figure.vertices.len()];
        self.figure.edges.iter().flat_map(|edge| edge.ends).for_each(|vertex| degrees[vertex] += 1);
        let mut order: Vec<usize> = (0..degrees.len()).collect();
        order
            .sort_by_cached_key(|&vertex| Reverse((self.emphasis.vertex(vertex), degrees[vertex])));
        order
    }
}

impl<'a> Setter<'a> {
    fn new(canvas: &'a Canvas<'a>, spots: &[Point], knows_obstacles: bool) -> Self {
        let mut obstacles = Obstacles::none(canvas.stage);
        if knows_obstacles {
            obstacles = Obstacles::of_bodies(canvas.stage);
            spots.iter().for_each(|&spot| obstacles.add_solid(square(spot, 2.0)));
            canvas.add_edges(&mut obstacles);
            for edge in 0..canvas.paths.len() {
                let places = Spot::ENDS.iter().filter_map(|&end| canvas.given_place(edge, end));
                places.for_each(|place| obstacles.add_solid(place));
            }
        }
        Self { canvas, knows_obstacles, obstacles, captions: Captions::new(), places: Vec::new() }
    }

    /// Sets a label at the best free place. Without one it is left out, or if `insist`, set where
    /// it covers least. Returns whether it was set. It belongs to the vertices `ends`.
    fn set(
        &mut self,
        owner: Owner,
        label: &Label,
        insist: bool,
        places: Vec<Candidate>,
        ends: [usize; 2],
    ) -> bool {
        let place = self.obstacles.best(places);
        let place = place.filter(|&place| insist || self.obstacles.covered(place) == 0.0);
        place
            .map(|place| self.put(owner, label, place, self.canvas.backdrop(ends, place)))
            .is_some()
    }

    fn put(&mut self, (part, spot): Owner, label: &Label, place: Rect, backdrop: Color) {
        let is_crossed =
            !self.knows_obstacles || self.obstacles.crossing_lines(place.inset(-0.5)) > 0;
        let mut items = Vec::new();
        if is_crossed {
            self.canvas.draw_backed(label, place, backdrop, &mut items);
        } else {
            label.draw(place, self.canvas.inks(backdrop), &mut items);
        }
        let covers =
            |solid: Rect| solid.overlaps(place.inset(-1.0)) && solid.center() != place.center();
        let is_raised = is_crossed || self.obstacles.solids_near(place).any(covers);
        let links = self.canvas.figure.markup.get(&part).map_or(&[][..], |own| &own.label_links);
        let link = links.iter().find(|(own, _)| Some(*own) == spot).map(|(_, link)| link);
        let group = Item::group(Subject::Label { is_raised, spot }, items);
        self.captions.entry(part).or_default().extend(Item::linked(link, vec![group]));
        self.obstacles.add_solid(place.inflate(1.5, 0.0));
        self.places.push(((part, spot), place.center()));
    }
}

fn segments(points: &[Point]) -> impl Iterator<Item = Line> {
    points.windows(2).map(|ends| Line::new(ends[0], ends[1]))
}

/// The point at a distance along a polyline, and the direction there.
fn along(points: &[Point], mut distance: f64) -> (Point, Vec2) {
    let mut found = (points[0], Vec2::ZERO);
    for segment in segments(points).filter(|segment| segment.length() > 0.0) {
        found = (segment.eval((distance / segment.length()).min(1.0)), segment.p1 - segment.p0);
        distance -= segment.length();
        if distance <= 0.0 {
            break;
        }
    }
    found
}

/// What stands behind a label, and all but hides the lines there.
pub(super) fn patch(place: Rect, backdrop: Color) -> Option<Item> {
    let outline = place.inflate(1.0, -0.5).to_rounded_rect(2.0).to_path(0.1);
    (!backdrop.is_clear())
        .then(|| Item::shape(outline, Paint::filled(Color { alpha: 215, ..backdrop })))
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

/// Places on both sides of an edge, those nearest its spot preferred.
fn beside(points: &[Point], spot: Spot, size: Size) -> Vec<Candidate> {
    let length: f64 = segments(points).map(Line::length).sum();
    let near_end = (14.0 / length.max(1.0)).min(0.25);
    let (best, stride) = match spot {
        Spot::Main | Spot::Extra => (0.5, 1.0),
        Spot::Tail => (near_end, 3.0 * near_end),
        Spot::Head => (1.0 - near_end, 3.0 * near_end),
    };
    let bulge = along(points, length / 2.0).0 - points[0].midpoint(points[points.len() - 1]);
    let places = |shift: f64| {
        let (point, tangent) = along(points, length * (best + stride * shift).clamp(0.02, 0.98));
        let normal = Vec2::from_angle(tangent.angle()).turn_90();
        let distance = 1.5 + (normal.x.abs() * size.width + normal.y.abs() * size.height) / 2.0;
        [1.0, -1.0].map(|side: f64| {
            let place = Rect::from_center_size(point + normal * (side * distance), size);
            // A bowed edge is labelled on its outer side, away from its twins.
            (place, 5.0 * shift.abs() + if side * normal.dot(bulge) < -0.5 { 3.0 } else { 0.0 })
        })
    };
    [0.0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3].into_iter().flat_map(places).collect()
}
