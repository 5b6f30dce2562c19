//! What a place costs a vertex, in crossings, and the search for the cheapest.
//!
//! Doubles decide here, as the drawing is checked exactly in the end.

use super::rules::{FLOW_GAP, FRAME_PADDING};
use super::sketch::Sketch;
use crate::Point;
use crate::geometry::{Bounds, Vector, seem_to_cross};

/// For boxes that overlap, a link against the direction, and a vertex in a foreign frame.
const BROKEN_RULE: f64 = 100.0;
/// For two links that leave an ordered vertex the wrong way round.
const DISORDER: f64 = 5.0;
/// For an edge that is twice as long as wanted, and for one of no length.
const LONG_EDGE: f64 = 0.45;
const SHORT_EDGE: f64 = 1.5;
/// For an edge that runs through a vertex, and for two vertices that touch. Each price falls to
/// nothing at so many usual lengths of an edge.
const GRAZING: [f64; 2] = [2.0, 0.25];
const CROWDING: [f64; 2] = [2.0, 0.55];
/// For each usual length by which a vertex leaves its frame, and its previous place.
const OUTSIDE_FRAME: f64 = 0.8;
const MOVING: f64 = 0.15;
/// For each usual length by which a link runs across the direction.
const SIDEWAYS: f64 = 0.12;
const SCREEN_SHAPE: f64 = 1.6;
/// So many places are drawn at random. Then so many near the best are tried, at each of these distances.
const SAMPLES: [f64; 2] = [160.0, 12.0];
const REFINEMENTS: [f64; 3] = [0.3, 0.1, 0.03];
/// The search reaches so many edge lengths from the neighbours, and if need be doubles that so often.
const REACH: f64 = 1.6;
const MOST_DOUBLINGS: i32 = 8;

/// What a vertex may meet within some area.
struct Surroundings<'a> {
    sketch: &'a Sketch<'a>,
    vertex: usize,
    /// Its placed neighbours, each with its place and the wanted length of the edge.
    spokes: Vec<(usize, Point, f64)>,
    boxes: Vec<(usize, Bounds)>,
    edges: Vec<[Point; 2]>,
    own_frame: Option<Bounds>,
    foreign_frames: Vec<Bounds>,
    /// The least and the largest place along the direction.
    limits: [f64; 2],
    fans: Vec<[usize; 3]>,
}

impl Sketch<'_> {
    /// The vertex must be lifted.
    pub(super) fn cost_at(&self, vertex: usize, at: Point) -> f64 {
        Surroundings::new(self, vertex, Bounds::of([at])).cost(at, f64::INFINITY)
    }

    /// The same goes for this. Also returns the cost.
    pub(super) fn cheapest_place(&mut self, vertex: usize) -> (Point, f64) {
        let (seeds, mut rng) = (self.seeds(vertex), self.rng.fork());
        let longest =
            self.unit * self.spokes[vertex].iter().map(|spoke| spoke.1).fold(1.0, f64::max);
        let effort = self.options.effort.clamp(0.1, 100.0);
        let mut in_disc = |radius: f64| loop {
            let step = Vector::new(2.0 * rng.f64() - 1.0, 2.0 * rng.f64() - 1.0);
            if step.dot(step) <= 1.0 {
                return step * radius;
            }
        };
        let mut best = (seeds[0], f64::INFINITY);
        for doublings in 0..MOST_DOUBLINGS {
            let reach = (REACH * longest + self.half(vertex).length()) * f64::from(1 << doublings);
            let area = Bounds::of(seeds.iter().copied()).grown(1.5 * reach);
            let around = Surroundings::new(self, vertex, area);
            let try_at = |best: &mut (Point, f64), at: Point| {
                let at = self.on_level(vertex, at);
                let cost = around.cost(at, best.1);
                if cost < best.1 {
                    *best = (at, cost);
                }
            };
            if self.neighbours(vertex).all(|other| self.points[other].is_none()) {
                try_at(&mut best, seeds[0]);
            }
            for (_, seed) in (0..(effort * SAMPLES[0]) as usize).zip(seeds.iter().cycle()) {
                try_at(&mut best, seed.moved(in_disc(reach)));
            }
            for share in REFINEMENTS {
                for _ in 0..SAMPLES[1] as usize {
                    let near = best.0.moved(in_disc(share * self.unit));
                    try_at(&mut best, near);
                }
            }
            if best.1 < BROKEN_RULE {
                break;
            }
        }
        best
    }

    /// The points round which a vertex seeks its place. There is at least one.
    fn seeds(&self, vertex: usize) -> Vec<Point> {
        let mut seeds = Vec::from_iter(self.neighbours(vertex).filter_map(|at| self.points[at]));
        if seeds.len() > 1 {
            seeds.push(Bounds::of(seeds.iter().copied()).centre());
        }
        seeds.extend(self.previous.centre(vertex));
        let frame = self.nesting.around(vertex).find_map(|cluster| self.frames[cluster]);
        seeds.extend(frame.map(|frame| frame.centre));
        if seeds.is_empty() {
            let all = Bounds::of(self.points.iter().flatten().copied());
            // Beside the drawing, at the side that keeps it nearer to the shape of a screen.
            seeds.push(match all.width() > SCREEN_SHAPE * all.height() {
                true => Point::new(all.centre().x, all.low.y - self.unit),
                false => Point::new(all.high.x + self.unit, all.centre().y),
            });
        }
        seeds
    }

    /// The nearest place that is level with the vertices of its rank.
    fn on_level(&self, vertex: usize, at: Point) -> Point {
        let diagram = &self.options.diagram;
        let mut sets = diagram.ranks.iter().filter(|set| set.members.contains(&vertex));
        let mate = sets.find_map(|set| set.members.iter().find_map(|&other| self.points[other]));
        match diagram.direction.zip(mate) {
            Some((way, mate)) => way.to_page(Point::new(way.to_flow(at).x, way.to_flow(mate).y)),
            None => at,
        }
    }
}

impl<'a> Surroundings<'a> {
    /// `area` holds the places that will be priced.
    fn new(sketch: &'a Sketch, vertex: usize, area: Bounds) -> Self {
        let spoke = |&(other, length): &(usize, f64)| {
            Some((other, sketch.points[other]?, sketch.unit * length))
        };
        let spokes = Vec::from_iter(sketch.spokes[vertex].iter().filter_map(spoke));
        let area = spokes.iter().fold(area, |area, spoke| area.union(Bounds::of([spoke.1])));
        let area = area.grown(sketch.half(vertex).length() + CROWDING[1] * sketch.unit);
        let near_box = |at| Some((at, sketch.bounds(at).filter(|own| own.overlaps(area))?));
        let near_edge = |(one, two): (usize, usize)| {
            let ends = [sketch.points[one]?, sketch.points[two]?];
            area.overlaps(Bounds::of(ends)).then_some(ends)
        };
        let home = sketch.nesting.home[vertex];
        let foreign = (0..sketch.frames.len()).filter(|&at| !sketch.nesting.holds(at, home));
        let foreign = foreign.filter_map(|cluster| Some(sketch.frames[cluster]?.bounds()));
        let own_frame = sketch.nesting.around(vertex).find_map(|cluster| sketch.frames[cluster]);
        Self {
            sketch,
            vertex,
            spokes,
            boxes: (0..sketch.points.len()).filter_map(near_box).collect(),
            edges: sketch.graph.edges().filter_map(near_edge).collect(),
            own_frame: own_frame.map(|frame| frame.bounds()),
            foreign_frames: foreign.collect(),
            limits: sketch.limits(vertex),
            fans: sketch.fans.iter().copied().filter(|fan| fan.contains(&vertex)).collect(),
        }
    }

    /// Any number from `bound` up, if the cost is that high.
    fn cost(&self, at: Point, bound: f64) -> f64 {
        let (sketch, own) = (self.sketch, Bounds::round(at, self.sketch.half(self.vertex)));
        let mut cost = self.cost_of_rules(at, own);
        cost += sketch
            .previous
            .centre(self.vertex)
            .map_or(0.0, |old| MOVING * old.distance(at) / sketch.unit);
        for &(_, end, wanted) in &self.spokes {
            let excess = at.distance(end) / wanted - 1.0;
            cost += if excess < 0.0 {
                SHORT_EDGE * excess * excess
            } else {
                LONG_EDGE * excess * excess.min(1.0)
            };
        }
        if cost >= bound {
            return cost;
        }
        for &(other, bounds) in &self.boxes {
            let gap = gap_between(own, bounds);
            cost += self.nearness(gap, CROWDING);
            if sketch.options.sizes.is_some() && gap < FLOW_GAP {
                cost += BROKEN_RULE;
            }
            for &(_, end, _) in self.spokes.iter().filter(|spoke| spoke.0 != other) {
                cost += self.grazing([at, end], bounds);
            }
            if cost >= bound {
                return cost;
            }
        }
        for &edge in &self.edges {
            let crossed = self.spokes.iter().filter(|spoke| seem_to_cross([at, spoke.1], edge));
            cost += crossed.count() as f64 + self.grazing(edge, own);
            if cost >= bound {
                break;
            }
        }
        cost
    }

    fn cost_of_rules(&self, at: Point, own: Bounds) -> f64 {
        let (sketch, mut cost) = (self.sketch, 0.0);
        if let Some(direction) = sketch.options.diagram.direction {
            let Point { x, y } = direction.to_flow(at);
            for &(_, end, _) in &self.spokes {
                cost += SIDEWAYS * (direction.to_flow(end).x - x).abs() / sketch.unit;
            }
            for fan in &self.fans {
                let place =
                    |own: usize| if own == self.vertex { Some(at) } else { sketch.points[own] };
                if let [Some(tail), Some(one), Some(next)] =
                    fan.map(|own| place(own).map(|own| direction.to_flow(own)))
                    && tail.to(one).cross(tail.to(next)) >= 0.0
                {
                    cost += DISORDER;
                }
            }
            let lack = (self.limits[0] - y).max(0.0) + (y - self.limits[1]).max(0.0);
            // Where no place keeps the direction, the vertices after this one will be pushed on.
            let price = if self.limits[0] <= self.limits[1] { BROKEN_RULE } else { 1.0 };
            cost += if lack > 0.0 { price * (1.0 + lack / sketch.unit) } else { 0.0 };
        }
        let mut grown = own;
        if let Some(frame) = self.own_frame {
            grown = frame.union(own.grown(FRAME_PADDING));
            let growth = grown.width() - frame.width() + grown.height() - frame.height();
            cost += OUTSIDE_FRAME * growth / sketch.unit;
        }
        for &frame in &self.foreign_frames {
            let is_newly_met =
                frame.overlaps(grown) && !self.own_frame.is_some_and(|own| own.overlaps(frame));
            if is_newly_met || frame.overlaps(own.grown(FRAME_PADDING)) {
                cost += BROKEN_RULE;
            }
        }
        cost
    }

    fn grazing(&self, [from, to]: [Point; 2], bounds: Bounds) -> f64 {
        let reach = bounds.grown(GRAZING[1] * self.sketch.unit);
        // Most boxes lie wholly on one side of the line, which is quick to see.
        let way = from.to(to);
        let extent = way.x.abs() * reach.height() + way.y.abs() * reach.width();
        let is_aside = 2.0 * way.cross(from.to(reach.centre())).abs() > extent;
        if is_aside || !reach.overlaps(Bounds::of([from, to])) {
            return 0.0;
        }
        let nearest = bounds.centre().nearest_on(from, to);
        let is_pierced = bounds.width() > 0.0 && bounds.is_met_by([from, to]);
        self.nearness(
            if is_pierced { 0.0 } else { bounds.nearest(nearest).distance(nearest) },
            GRAZING,
        )
    }

    fn nearness(&self, gap: f64, [price, reach]: [f64; 2]) -> f64 {
        let share = (1.0 - gap / (reach * self.sketch.unit)).max(0.0);
        price * share * share
    }
}

fn gap_between(one: Bounds, two: Bounds) -> f64 {
    let x = (one.low.x - two.high.x).max(two.low.x - one.high.x);
    let y = (one.low.y - two.high.y).max(two.low.y - one.high.y);
    Vector::new(x.max(0.0), y.max(0.0)).length()
}
