//! A* over posts at the corners of obstacles, which it discovers as it goes.
//!
//! From each post it looks at the head. What is in the way gives the next posts: the corners of a
//! box that it would run through, and those of the ends of an edge that it would cross. So the work
//! depends on the surroundings of the edge, and not on the size of the drawing.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::survey::{Care, GRAZE, LABEL, Sight, Survey, TOUCHING};
use crate::Point;
use crate::geometry::{Bounds, Vector, segments};
use crate::paths::body::exit;
use crate::paths::ground::Solid;
use crate::paths::site::End;

/// The price of a bend, and what a right angle adds.
const BEND: f64 = 25.0;
const RIGHT_ANGLE: f64 = 20.0;
/// From a box to the first post at its corner, and on to that of the next edge, along each axis.
const FIRST_RING: f64 = 9.0;
const RING_STEP: f64 = 4.0;
const MOST_RINGS: u32 = 8;
/// From a box to where an edge that leaves a port may turn, without an arrowhead and with one.
const STUBS: [f64; 2] = [9.0, 16.0];
/// A segment with more crossings is not worth trying to lead round the ends of those edges.
const MOST_CROSSINGS_DODGED: usize = 12;
/// A search ends after so many segments, for each degree of `Care`.
const MOST_LOOKS: [usize; 3] = [4000, 1000, 400];
/// It also ends after its edge's share of this much work on the ground, which is at least the second.
const MOST_WORK: [u64; 2] = [100_000_000, 40_000];
/// Among obstacles alone, the search overrates the rest of the way by this factor, and ends sooner.
const HASTE: f64 = 1.3;

/// A point from which the way can go on.
#[derive(Clone, Copy)]
struct Post {
    point: Point,
    price: f64,
    before: Option<usize>,
    /// Whether it is the centre of an end, and not a point outside.
    is_centre: bool,
    is_settled: bool,
}

impl Post {
    fn at(point: Point) -> Self {
        Self { point, price: f64::INFINITY, before: None, is_centre: false, is_settled: false }
    }
}

/// Where a way may begin or end: the centre, or a port and the point in front of it.
#[derive(Clone, Copy)]
struct Gate {
    tip: Option<Point>,
    point: Point,
    price: f64,
}

struct Search<'a> {
    survey: &'a Survey<'a>,
    goals: Vec<Gate>,
    /// First those of the tail's gates.
    posts: Vec<Post>,
    /// The first of the four posts of each obstacle that has been in the way.
    corners: BTreeMap<usize, usize>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// The price to beat, and the last post and the goal of the way that has it.
    least: f64,
    best: Option<(usize, Gate)>,
    looks_left: usize,
    most_work: u64,
}

/// The corners of a way from outline to outline that costs less than the edge's `line`. That is
/// charged for its bends if it `has_corners`, and not if it is a bow or a hook.
pub(super) fn cheaper_way(
    survey: &Survey,
    line: &[Point],
    has_corners: bool,
) -> Option<Vec<Point>> {
    let harm = survey.harm(line);
    if harm < LABEL && !has_corners {
        return None;
    }
    let [tail, head] = &survey.ends;
    let (starts, goals) = (gates(survey, tail), gates(survey, head));
    let inside = |end: &End, tip: Point| match end.sockets.is_empty() {
        true => end.body.rect.centre.distance(tip),
        false => 0.0,
    };
    let length: f64 = segments(line).map(|[from, to]| from.distance(to)).sum();
    let bends = line.windows(3).filter(|_| has_corners).map(|at| bend(at[0], at[1], at[2]));
    let insides = inside(tail, *line.first()?) + inside(head, *line.last()?);
    let mut search = Search {
        survey,
        goals,
        posts: Vec::new(),
        corners: BTreeMap::new(),
        queue: BinaryHeap::new(),
        least: length + insides + bends.sum::<f64>() + harm - GRAZE,
        best: None,
        looks_left: MOST_LOOKS[survey.care as usize],
        most_work: survey.ground.work() + work_allowed(survey),
    };
    for (number, gate) in starts.iter().enumerate() {
        search.posts.push(Post { is_centre: gate.tip.is_none(), ..Post::at(gate.point) });
        search.reach(number, gate.price, None);
    }
    search.run();

    let (mut post, goal) = search.best?;
    let mut corners = Vec::from_iter(goal.tip.into_iter().chain([goal.point]));
    while let Some(before) = search.posts[post].before {
        corners.push(search.posts[post].point);
        post = before;
    }
    corners.extend([starts[post].point].into_iter().chain(starts[post].tip));
    for (end, gate) in [(head, goal), (tail, starts[post])] {
        if gate.tip.is_none() && !end.body.contains(corners[1]) {
            corners[0] = end.body.exit(corners[0], corners[1]);
        }
        corners.reverse();
    }
    corners.reverse();
    Some(corners)
}

impl Search<'_> {
    fn run(&mut self) {
        while let Some(Reverse((bound, post))) = self.queue.pop() {
            if f64::from_bits(bound) >= self.least || self.is_spent() {
                return;
            }
            if !std::mem::replace(&mut self.posts[post].is_settled, true) {
                self.go_on_from(post);
            }
        }
    }

    fn is_spent(&self) -> bool {
        self.looks_left == 0 || self.survey.ground.work() > self.most_work
    }

    fn go_on_from(&mut self, post: usize) {
        let (from, mut in_the_way) = (self.posts[post].point, Vec::new());
        for goal in self.goals.clone() {
            let (price, sight) = self.step(post, goal.point, goal.tip.is_none());
            let price =
                price + goal.price + goal.tip.map_or(0.0, |tip| bend(from, goal.point, tip));
            if price < self.least {
                (self.least, self.best) = (price, Some((post, goal)));
            }
            in_the_way.extend(self.nearest(from, sight.blockers));
            if self.survey.care == Care::Dodges && sight.crossed.len() <= MOST_CROSSINGS_DODGED {
                // A vertex's obstacle has its number.
                let links = &self.survey.site.diagram.links;
                in_the_way.extend(sight.crossed.iter().flat_map(|&edge| links[edge].ends()));
            }
            if sight.runs_alongside {
                self.step_aside(post, goal.point, 0.5);
            }
        }
        let mut next = 0;
        while let Some(&obstacle) = in_the_way.get(next).filter(|_| !self.is_spent()) {
            if !in_the_way[..next].contains(&obstacle) {
                let first = self.posts_round(obstacle);
                for corner in first..first + 4 {
                    let sight = self.try_post(post, corner);
                    in_the_way.extend(self.nearest(from, sight.blockers));
                    if sight.runs_alongside {
                        self.step_aside(post, self.posts[corner].point, 1.0);
                    }
                }
            }
            next += 1;
        }
    }

    /// The obstacle that must be passed first. Those behind it are seen from its posts.
    fn nearest(&self, from: Point, obstacles: Vec<usize>) -> Option<usize> {
        let distance = |&number: &usize| {
            from.distance(self.survey.ground.obstacle(number).bounds.nearest(from)).to_bits()
        };
        obstacles.into_iter().min_by_key(distance)
    }

    /// Tries a bend on either side of a way that another edge has taken, at this share of its length.
    fn step_aside(&mut self, post: usize, goal: Point, share: f64) {
        let from = self.posts[post].point;
        for steps in [2.0, -2.0, 4.0, -4.0, 6.0, -6.0] {
            let aside = from.to(goal).unit().left() * (steps * RING_STEP);
            self.posts.push(Post::at(from.towards(goal, share).moved(aside)));
            self.try_post(post, self.posts.len() - 1);
        }
    }

    /// Returns what lies between the two posts, unless the step cannot gain anything.
    fn try_post(&mut self, from: usize, to: usize) -> Sight {
        let [start, end] = [self.posts[from], self.posts[to]];
        let at_least = start.price + start.point.distance(end.point);
        if end.is_settled || at_least >= end.price || at_least + self.rest(end) >= self.least {
            return Sight::default();
        }
        // Only the step from or to the centre of an end may run inside it, also if that is a frame.
        if self.survey.ends.iter().any(|own| own.body.contains(end.point)) {
            return Sight::default();
        }
        let (price, sight) = self.step(from, end.point, false);
        if price < end.price {
            self.reach(to, price, Some(from));
        }
        sight
    }

    /// The price of the way to the post and on to the point, and what that last step meets.
    fn step(&mut self, post: usize, to: Point, is_centre: bool) -> (f64, Sight) {
        self.looks_left = self.looks_left.saturating_sub(1);
        let own = self.posts[post];
        let sight = self.survey.look([own.point, to], [own.is_centre, is_centre]);
        let turn = own.before.map_or(0.0, |before| bend(self.posts[before].point, own.point, to));
        (own.price + turn + own.point.distance(to) + sight.price, sight)
    }

    fn reach(&mut self, post: usize, price: f64, before: Option<usize>) {
        (self.posts[post].price, self.posts[post].before) = (price, before);
        let haste = if self.survey.care == Care::Ignores { HASTE } else { 1.0 };
        let bound = price + haste * self.rest(self.posts[post]);
        self.queue.push(Reverse((bound.to_bits(), post)));
    }

    /// No way on from the post costs less.
    fn rest(&self, post: Post) -> f64 {
        let to_goal = |goal: &Gate| post.point.distance(goal.point) + goal.price;
        self.goals.iter().map(to_goal).fold(f64::INFINITY, f64::min)
    }

    fn posts_round(&mut self, obstacle: usize) -> usize {
        *self.corners.entry(obstacle).or_insert_with(|| {
            let bounds = self.survey.ground.obstacle(obstacle).bounds;
            let post = |corner| Post::at(free_post(self.survey, bounds, corner));
            self.posts.extend((0..4).map(post));
            self.posts.len() - 4
        })
    }
}

fn work_allowed(survey: &Survey) -> u64 {
    let share = (MOST_WORK[0] / survey.site.diagram.links.len() as u64).max(MOST_WORK[1]);
    match survey.care {
        _ if survey.ends.iter().any(|end| end.is_buried(survey.ground)) => share / 10,
        // This is the last try at a way that runs through nothing.
        Care::Ignores => 10 * share,
        Care::Pays | Care::Dodges => share,
    }
}

fn bend(before: Point, corner: Point, after: Point) -> f64 {
    BEND + RIGHT_ANGLE * (1.0 - before.to(corner).unit().dot(corner.to(after).unit()))
}

/// The nearest point off the corner that no other edge passes. Between close boxes it moves in.
fn free_post(survey: &Survey, bounds: Bounds, corner: usize) -> Point {
    let outer = (0..MOST_RINGS).map(|ring| FIRST_RING + RING_STEP * f64::from(ring));
    let post = |distance| bounds.grown(distance).corners()[corner];
    let has_room = |&point: &Point| has_room(survey, point);
    let inner = [6.0, 3.5, 2.0].into_iter().map(post).filter(has_room);
    let is_free = |&point: &Point| {
        let around = Bounds::of([point]).grown(TOUCHING);
        let pieces = survey.ground.pieces_in(around);
        !pieces.iter().any(|piece| around.is_met_by(piece.ends))
    };
    let mut choices = outer.map(post).take_while(has_room).chain(inner);
    // In a thicket no point is free, and edges take the rings in turn.
    match survey.is_in_thicket {
        true => choices.take(1 + survey.edge % MOST_RINGS as usize / 2).last(),
        false => choices.find(is_free),
    }
    .unwrap_or(post(2.0))
}

fn has_room(survey: &Survey, point: Point) -> bool {
    let near = survey.ground.obstacles_in(Bounds::of([point]).grown(1.2 * TOUCHING));
    !near.iter().any(|own| matches!(own.solid, Solid::Vertex(_)))
}

fn gates(survey: &Survey, end: &End) -> Vec<Gate> {
    if end.sockets.is_empty() {
        return vec![Gate { tip: None, point: end.body.rect.centre, price: 0.0 }];
    }
    let bounds = end.body.rect.bounds().union(end.body.border.bounds());
    let gate = |tip: Point, way: Vector| {
        let far = tip.moved(way * (2.0 * (bounds.diagonal() + STUBS[1])));
        let stubs = [STUBS[usize::from(end.has_arrow)], 5.0, 2.0];
        let points = stubs.map(|stub| exit(bounds.grown(stub), tip, far));
        let point = points.into_iter().find(|&point| has_room(survey, point)).unwrap_or(points[2]);
        Gate { tip: Some(tip), point, price: tip.distance(point) }
    };
    end.sockets.iter().map(|socket| gate(socket.point, socket.way_out())).collect()
}
