//! Drawing one connected plane graph, with or without a route.

use rayon::prelude::*;

use super::arrange::Piece;
use super::improve::{Improver, Rooms};
use super::scaffold::{Patches, Scaffold};
use super::{outside, tune};
use crate::geometry::{Gaps, Point};
use crate::graph::{Edge, Graph};
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;
use crate::{Control, Error};

/// Outer faces that a route is found not to allow, before the search settles for less.
const SPARE_CANDIDATES: usize = 3;

/// The steps of relaxation to spend on a cramped scaffold before giving up on doubles.
const UTMOST_CARE: usize = 20_000_000;

/// What to draw.
pub(super) struct Job<'a> {
    pub(super) plane: &'a PlaneGraph,
    /// It crosses at least one edge.
    pub(super) route: Option<&'a Route>,
    /// The face to put outside, if the route allows it.
    pub(super) outer: Option<Face>,
    pub(super) effort: f64,
    pub(super) control: &'a Control,
}

impl Job<'_> {
    pub(super) fn draw(&self) -> Result<Piece, Error> {
        let plane = self.plane;
        if plane.vertex_count() < 3 {
            let points = plane.vertices().map(|vertex| Point::new(f64::from(vertex.0), 0.0));
            return Ok(Piece::new(plane, points.collect()));
        }
        let with_edge = self.route.map(|route| plane.with_edge([route.source(), route.target()]));
        let whole = with_edge.as_ref().unwrap_or(plane);
        let patches = Patches::new(plane, self.route);
        let outers = self.outers(&patches);
        let mut starts = self.starts(&patches, &outers, self.care())?;
        let is_sturdy = |start: &Vec<Point>| Gaps::of(whole, start).are_sturdy();
        if !starts.iter().any(is_sturdy) {
            starts.extend(self.starts(&patches, &outers, UTMOST_CARE)?);
        }
        let (sturdy, mut tight): (Vec<_>, Vec<_>) = starts.into_iter().partition(is_sturdy);
        match self.improve(whole, &sturdy).or(tight.pop()) {
            Some(points) => Ok(Piece::new(whole, points)),
            None => self.exact(&patches, &outers),
        }
    }

    fn care(&self) -> usize {
        (tune().care * self.effort) as usize * self.plane.vertex_count().min(2000)
    }

    fn rivals(&self) -> usize {
        let size = self.plane.vertex_count() as f64;
        (self.effort * (tune().rivals / size).clamp(1.0, tune().most)).max(1.0) as usize
    }

    /// The patches to try outside: those of the face that was asked for, then the likely ones.
    fn outers(&self, patches: &Patches) -> [Vec<usize>; 2] {
        let asked = (0..patches.count()).filter(|&patch| Some(patches.face(patch)) == self.outer);
        let count = self.rivals() + SPARE_CANDIDATES;
        [asked.collect(), outside::candidates(self.plane, patches, self.route.is_some(), count)]
    }

    /// Valid drawings in doubles, with different outer faces. There may be none.
    fn starts(
        &self,
        patches: &Patches,
        outers: &[Vec<usize>; 2],
        care: usize,
    ) -> Result<Vec<Vec<Point>>, Error> {
        let unfold = |scaffold: Scaffold| {
            let mut points = scaffold.doubles(care, self.control)?;
            points.truncate(self.plane.vertex_count());
            Some(points)
        };
        for batch in outers[0].chunks(2).chain(outers[1].chunks(self.rivals())) {
            let tried = batch
                .par_iter()
                .map(|&outer| Ok(Scaffold::within(patches, outer)?.and_then(unfold)));
            let starts = tried.filter_map(Result::transpose).collect::<Result<Vec<_>, Error>>()?;
            // Without a route the face that was asked for is binding, even at the price of rationals.
            if !starts.is_empty() || (self.route.is_none() && self.outer.is_some()) {
                return Ok(starts);
            }
        }
        Ok(unfold(Scaffold::anyhow(patches)?).into_iter().collect())
    }

    fn improve(&self, whole: &Graph, starts: &[Vec<Point>]) -> Option<Vec<Point>> {
        if starts.is_empty() || self.control.should_stop() {
            return starts.first().cloned();
        }
        let new_edge = Edge::new(self.plane.edge_count());
        let crossed = self.route.map_or(&[][..], Route::crossed);
        let crossings: Vec<_> = crossed.iter().map(|dart| [dart.edge(), new_edge]).collect();
        let improver = Improver::new(whole, &crossings, Rooms::faces(self.plane, self.route));
        improver.best_of(starts, self.effort, self.control)
    }

    fn exact(&self, patches: &Patches, outers: &[Vec<usize>; 2]) -> Result<Piece, Error> {
        let mut allowed = outers
            .iter()
            .flatten()
            .filter_map(|&outer| Scaffold::within(patches, outer).transpose());
        let scaffold = allowed.next().unwrap_or_else(|| Scaffold::anyhow(patches))?;
        let mut points = scaffold.exact(UTMOST_CARE, self.control)?;
        points.truncate(self.plane.vertex_count());
        Ok(Piece::tight(points))
    }
}
