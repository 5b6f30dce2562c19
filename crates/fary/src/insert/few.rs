//! Insertion into a drawing that is to change little. It may have crossings, pins and frames.

use std::cmp::Ordering;

use dashu_ratio::RBig;

use super::options::InsertOptions;
use super::realise::{self, Realised};
use super::result::Moves;
use super::search::Solution;
use crate::draw::moves::{self, Freedom, Request};
use crate::geometry::{self, Coordinates, Planarization};
use crate::graph::{Dart, Edge, Graph, Vertex};
use crate::route::{Costs, NEVER, Price, Route};
use crate::{Embedding, Error, Placement, Point, Violation, draw};

/// The planarization is found in rational arithmetic, and held in memory.
const MOST_CROSSINGS: usize = 1_000_000;

/// A valid drawing, and what limits its moves.
pub(super) struct Given<'a> {
    graph: &'a Graph,
    ends: [Vertex; 2],
    options: &'a InsertOptions,
    at: Coordinates,
    crossings: Vec<[Edge; 2]>,
    pub(super) planarization: Planarization,
    pins: Vec<Vertex>,
    /// The rules of the diagram that it breaks as it is.
    violations: Vec<Violation>,
    /// What the new edge crosses in the drawing as it is, unless it would run through a vertex.
    as_drawn: Option<Vec<Dart>>,
    /// The graph with its darts in the drawn order.
    ordered: Graph,
}

impl<'a> Given<'a> {
    pub(super) fn new(
        graph: &'a Graph,
        ends: [Vertex; 2],
        options: &'a InsertOptions,
    ) -> Result<Self, Error> {
        let missing = || Error::InvalidOption("to move few vertices, each needs a position".into());
        let at = options.coordinates(graph)?.ok_or_else(missing)?;
        let found = geometry::survey(graph, &at);
        if let Some(&fault) = found.faults.first() {
            return Err(Error::InvalidDrawing(fault));
        } else if found.crossings > MOST_CROSSINGS {
            return Err(Error::TooLarge { what: "crossings", limit: MOST_CROSSINGS });
        }
        let crossings =
            if found.crossings == 0 { Vec::new() } else { geometry::crossing_pairs(graph, &at) };
        let pins = options.pins.iter().map(|&pin| graph.vertex(pin)).collect::<Result<_, _>>()?;
        let violations = match &options.diagram {
            Some((diagram, placement)) => {
                diagram.check(&at.rounded(), options.sizes.as_deref(), placement)?
            }
            None => Vec::new(),
        };
        let ordered = at.ordered(graph);
        let planarization = Planarization::of(&ordered, &at, &crossings)?;
        let as_drawn = (!draw::runs_through_a_vertex(graph, ends, &at))
            .then(|| draw::segment_crossings(graph, ends, &at));
        Ok(Self {
            graph,
            ends,
            options,
            at,
            crossings,
            planarization,
            pins,
            violations,
            as_drawn,
            ordered,
        })
    }

    pub(super) fn has_crossings(&self) -> bool {
        !self.crossings.is_empty()
    }

    pub(super) fn rotations(&self) -> Embedding {
        Embedding::of(&self.ordered)
    }

    /// The costs of the planarization's pieces. A straight edge crosses none at its own ends.
    pub(super) fn piece_costs(&self, costs: &Costs) -> Result<Costs, Error> {
        if !self.has_crossings() {
            return Ok(costs.clone());
        }
        let price = |&edge: &Edge| {
            let is_at_end = self.graph.ends(edge).iter().any(|end| self.ends.contains(end));
            costs.of(edge).filter(|_| !is_at_end).unwrap_or(0)
        };
        let prices: Vec<Price> = self.planarization.owners.iter().map(price).collect();
        if prices.iter().fold(0, |sum: Price, &price| sum.saturating_add(price)) > Costs::LIMIT {
            return Err(super::scale::too_fine());
        }
        Ok(Costs::new(prices))
    }

    /// The best drawing that is found for the `route` of `solution`, which costs `aim`.
    pub(super) fn realise(
        &self,
        solution: &Solution,
        route: &Route,
        costs: &Costs,
        aim: Price,
    ) -> Result<Option<Realised>, Error> {
        let Self { graph, ends, options, .. } = *self;
        let fits = |crossed: &[Dart], ceiling: Price| {
            costs.of_path(crossed) <= ceiling
                && crossed.len() <= options.max_crossings.unwrap_or(usize::MAX)
        };
        let as_drawn = self.as_drawn.as_deref().filter(|crossed| fits(crossed, NEVER - 1));
        let worst = as_drawn.map_or(NEVER - 1, |crossed| costs.of_path(crossed));
        let is_unfettered = self.pins.is_empty()
            && options.max_move.is_none()
            && options.diagram.is_none()
            && !self.has_crossings();
        // If all vertices may move, a new drawing reaches the aim, unless there is no time for one.
        let is_hurried = options.control.time_left().is_some();
        let ceiling = if is_unfettered && !is_hurried { aim } else { worst };
        let request = Request {
            graph,
            drawn: &self.planarization,
            ends,
            costs,
            route: route.crossed(),
            is_route_binding: false,
            prices: [aim, ceiling],
            max_crossings: options.max_crossings,
            must_succeed: true,
            freedom: Freedom {
                pins: &self.pins,
                max_move: options.max_move,
                sizes: options.sizes.as_deref(),
                diagram: options.diagram.as_ref().map(|(diagram, placement)| (diagram, placement)),
            },
            accepts: &|points| self.keeps_rules(points),
        };
        let moves = moves::make_room(&request, &options.control.with_grace());
        let moved = moves.and_then(|moves| self.with_moves(&moves));
        let moved = moved.filter(|moved| fits(&moved.crossed, worst));
        let best = moved.or_else(|| as_drawn.and_then(|_| self.with_moves(&[])));
        let is_good_enough =
            |best: &Realised| fits(&best.crossed, aim) || options.control.should_stop();
        if is_unfettered && !best.as_ref().is_some_and(is_good_enough) {
            return realise::afresh(solution, route, options).map(Some);
        }
        Ok(best)
    }

    /// The drawing after `moves`, if it keeps all that it must. Exact.
    fn with_moves(&self, moves: &[(Vertex, Point)]) -> Option<Realised> {
        let (graph, at) = (self.graph, self.at.with_moves(moves));
        let is_allowed = |&(vertex, _): &(Vertex, Point)| {
            let (from, to) = (self.at.exact(vertex), at.exact(vertex));
            let squared = (to.x - from.x).sqr() + (to.y - from.y).sqr();
            let most = self.options.max_move.and_then(|most| RBig::try_from(most).ok());
            !self.pins.contains(&vertex)
                && most.is_none_or(|most| squared.cmp(&most.sqr()) != Ordering::Greater)
        };
        if !moves.iter().all(is_allowed) {
            return None;
        }
        let realised = Realised::checked(graph, self.ends, at, &[]).ok()?;
        let at = realised.drawing.coordinates();
        let still_cross = |&[a, b]: &[Edge; 2]| geometry::cross(at, graph.ends(a), graph.ends(b));
        let keeps_crossings = realised.drawing.crossings()
            == self.crossings.len() + realised.crossed.len()
            && self.crossings.iter().all(still_cross);
        let keeps_rotations = at.ordered(graph).has_rotations_of(&self.ordered);
        let keeps_nesting = || draw::nest_alike(&self.planarization.plane, &self.at, at);
        (keeps_crossings && keeps_rotations && (self.has_crossings() || keeps_nesting()))
            .then_some(realised)
    }

    /// Whether a drawing breaks no rule of the diagram that the given one keeps.
    fn keeps_rules(&self, points: &[Point]) -> bool {
        let (Some((diagram, _)), Some(placement)) = (&self.options.diagram, self.placement(points))
        else {
            return true;
        };
        let found = diagram.check(points, self.options.sizes.as_deref(), &placement);
        found.is_ok_and(|found| found.iter().all(|broken| self.violations.contains(broken)))
    }

    /// The diagram's placement at `points`: each label has moved with the nearest point of its link.
    fn placement(&self, points: &[Point]) -> Option<Placement> {
        let (diagram, placement) = self.options.diagram.as_ref()?;
        let (given, mut placement) = (self.at.rounded(), placement.clone());
        for (link, label) in diagram.links.iter().zip(&mut placement.labels) {
            let Some(label) = label else { continue };
            let [tail, head] = link.ends().map(|end| given[end]);
            let foot = label.centre.nearest_on(tail, head);
            let share = tail.distance(foot) / tail.distance(head).max(f64::MIN_POSITIVE);
            let [first, second] = link.ends().map(|end| given[end].to(points[end]));
            label.centre = label.centre.moved(first * (1.0 - share) + second * share);
        }
        Some(placement)
    }

    /// How `realised` differs from the given drawing.
    pub(super) fn moves(&self, realised: &Realised) -> Moves {
        let (given, at) = (self.at.rounded(), realised.drawing.coordinates());
        let points = realised.drawing.positions();
        let has_moved = |&vertex: &Vertex| match (&self.at, at) {
            (Coordinates::Doubles(_), Coordinates::Doubles(_)) => given[vertex] != points[vertex],
            _ => self.at.exact(vertex) != at.exact(vertex),
        };
        let moved: Vec<_> = self.graph.vertices().filter(has_moved).map(Vertex::index).collect();
        let distance = |&v: &usize| libm::hypot(points[v].x - given[v].x, points[v].y - given[v].y);
        Moves {
            longest: moved.iter().map(distance).fold(0.0, f64::max),
            moved,
            as_drawn: self.as_drawn.as_ref().map(Vec::len),
            old_crossings: self.crossings.len(),
            placement: self.placement(points),
        }
    }
}
