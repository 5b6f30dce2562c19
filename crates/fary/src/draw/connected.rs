//! Drawing one connected plane graph, with or without a route.

use std::borrow::Cow;

use super::arrange::Piece;
use super::improve::{Improver, Rooms};
use super::prune::Pruned;
use super::scaffold::{Patches, Scaffold};
use super::{given, outside};
use crate::geometry::{Gaps, Point};
use crate::graph::{Edge, Graph, Vertex};
use crate::parallel::*;
use crate::plane::{Face, PlaneGraph};
use crate::route::Route;
use crate::{Control, Error};

/// As many outer faces are tried as give this many vertices in all, up to a limit.
const RIVAL_VERTICES: f64 = 640.0;
const MOST_RIVALS: f64 = 12.0;
/// A graph of up to this many vertices unfurls well without coarser levels.
const ONE_LEVEL_LIMIT: usize = 420;
const COARSE_EFFORT: f64 = 0.3;
/// Outer faces that a route is found not to allow, before the search settles for less.
const SPARE_CANDIDATES: usize = 3;
/// The steps of relaxation to spend on a cramped scaffold before giving up on doubles.
const UTMOST_CARE: usize = 20_000_000;

/// What to draw.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub(super) plane: &'a PlaneGraph,
    /// It crosses at least one edge.
    pub(super) route: Option<&'a Route>,
    /// The face to put outside, if the route allows it.
    pub(super) outer: Option<Face>,
    /// Whether no other face will do.
    pub(super) is_outer_binding: bool,
    pub(super) seed: u64,
    pub(super) effort: f64,
    pub(super) control: &'a Control,
}

impl Job<'_> {
    pub(super) fn draw(&self) -> Result<Piece, Error> {
        let whole = self.whole();
        if let Some(points) = self.doubles(&whole)? {
            return Ok(Piece::new(&whole, points));
        }
        let patches = Patches::new(self.plane, self.route);
        let mut outers = self.outers(&patches).into_iter().flatten();
        let allowed =
            outers.find_map(|outer| Scaffold::within(&patches, outer, self.seed).transpose());
        let scaffold = match allowed {
            Some(scaffold) => scaffold?,
            None if self.is_bound() => {
                return Err(Error::Internal("the route does not allow the outer face".into()));
            }
            None => Scaffold::anyhow(&patches)?,
        };
        let mut points = scaffold.exact(UTMOST_CARE / 10, self.control)?;
        points.truncate(self.plane.vertex_count());
        Ok(Piece::tight(points))
    }

    /// A sturdy drawing whose outer face is all of the one asked for, if there is one.
    pub(super) fn strictly_within(&self) -> Option<Vec<Point>> {
        let (whole, patches) = (self.whole(), Patches::new(self.plane, self.route));
        let mut asked =
            (0..patches.count()).filter(|&patch| Some(patches.face(patch)) == self.outer);
        let outer = asked.next().filter(|_| asked.next().is_none())?;
        let scaffold = Scaffold::within(&patches, outer, self.seed).ok()??;
        let mut points = scaffold.doubles(UTMOST_CARE / 10, self.control)?;
        points.truncate(whole.vertex_count());
        Gaps::of(&whole, &points).are_sturdy().then(|| self.improve(&whole, vec![points]))?
    }

    fn is_bound(&self) -> bool {
        self.is_outer_binding && self.outer.is_some()
    }

    /// The graph with its new edge.
    fn whole(&self) -> Cow<'_, Graph> {
        let with_edge = |route: &Route| self.plane.with_edge([route.source(), route.target()]);
        self.route.map(with_edge).map_or(Cow::Borrowed(self.plane.graph()), Cow::Owned)
    }

    /// The drawing at any scale, if doubles hold it.
    fn doubles(&self, whole: &Graph) -> Result<Option<Vec<Point>>, Error> {
        if whole.vertex_count() < 3 {
            return Ok(Some(whole.vertices().map(|v| Point::new(f64::from(v.0), 0.0)).collect()));
        }
        let is_sturdy = |start: &Vec<Point>| Gaps::of(whole, start).are_sturdy();
        if let Some(start) = self.regrown(whole)?.filter(is_sturdy) {
            return Ok(self.improve(whole, vec![start]));
        }
        let patches = Patches::new(self.plane, self.route);
        let outers = self.outers(&patches);
        let usual_care = (self.effort * (1000 * whole.vertex_count().min(2000)) as f64) as usize;
        let mut tight = Vec::new();
        for care in [usual_care, UTMOST_CARE] {
            let starts = self.starts(&patches, &outers, care)?;
            let (sturdy, others): (Vec<_>, Vec<_>) = starts.into_iter().partition(is_sturdy);
            if !sturdy.is_empty() {
                return Ok(self.improve(whole, sturdy));
            }
            tight.extend(others);
        }
        Ok(tight.pop())
    }

    /// A first drawing of a large sparse graph, from a finished one of its next level.
    fn regrown(&self, whole: &Graph) -> Result<Option<Vec<Point>>, Error> {
        if whole.vertex_count() <= ONE_LEVEL_LIMIT || self.control.should_stop() {
            return Ok(None);
        }
        let Some(pruned) = Pruned::of(self.plane, self.route)? else { return Ok(None) };
        let route = self.route.and_then(|route| pruned.route(route));
        let outer = self.outer.and_then(|face| pruned.face(self.plane, face));
        if route.is_some() != self.route.is_some() || (self.is_bound() && outer.is_none()) {
            return Ok(None);
        }
        let (effort, control) = (self.effort.min(COARSE_EFFORT), &self.control.silent());
        let job =
            Job { plane: &pruned.plane, route: route.as_ref(), outer, effort, control, ..*self };
        let level = job.whole();
        let coarse = job.doubles(&level)?.filter(|points| Gaps::of(&level, points).are_sturdy());
        Ok(coarse.map(|coarse| pruned.regrown(self.plane, whole, &coarse)))
    }

    fn rivals(&self) -> usize {
        let size = self.plane.vertex_count() as f64;
        (self.effort * (RIVAL_VERTICES / size).clamp(1.0, MOST_RIVALS)).max(1.0) as usize
    }

    /// The patches to try outside: those of the face that was asked for, then the likely ones.
    fn outers(&self, patches: &Patches) -> [Vec<usize>; 2] {
        let asked = (0..patches.count()).filter(|&patch| Some(patches.face(patch)) == self.outer);
        if self.is_bound() {
            return [asked.collect(), Vec::new()];
        }
        let count = self.rivals().saturating_add(SPARE_CANDIDATES).min(patches.count());
        [asked.collect(), outside::candidates(self.plane, patches, self.route.is_some(), count)]
    }

    /// Valid drawings in doubles, with different outer faces. There may be none.
    fn starts(
        &self,
        patches: &Patches,
        [asked, likely]: &[Vec<usize>; 2],
        care: usize,
    ) -> Result<Vec<Vec<Point>>, Error> {
        let unfold = |scaffold: Scaffold| {
            let mut points = scaffold.doubles(care, self.control)?;
            points.truncate(self.plane.vertex_count());
            Some(points)
        };
        let attempt = |&outer: &usize| Ok(Scaffold::within(patches, outer, self.seed)?.map(unfold));
        for batch in asked.chunks(2).chain(likely.chunks(self.rivals())) {
            let allowed = batch.par_iter().map(attempt).filter_map(Result::transpose);
            let allowed = allowed.collect::<Result<Vec<_>, Error>>()?;
            if !allowed.is_empty() {
                return Ok(allowed.into_iter().flatten().collect());
            }
        }
        if self.is_bound() {
            return Ok(Vec::new());
        }
        Ok(unfold(Scaffold::anyhow(patches)?).into_iter().collect())
    }

    /// Improves the most promising of some sturdy drawings.
    fn improve(&self, whole: &Graph, mut starts: Vec<Vec<Point>>) -> Option<Vec<Point>> {
        if self.effort == 0.0 || self.control.should_stop() {
            return starts.into_iter().next();
        }
        let new_edge = Edge::new(self.plane.edge_count());
        let crossed = self.route.map_or(&[][..], Route::crossed);
        let crossings: Vec<_> = crossed.iter().map(|dart| [dart.edge(), new_edge]).collect();
        let rooms = Rooms::faces(self.plane, self.route);
        let best = match starts.len() {
            1 => starts.pop(),
            _ => Improver::new(whole, &crossings, &rooms, &[]).best_of(&starts, self.control),
        }?;
        let outer =
            self.plane.boundary(self.plane.left(given::outer_dart(self.plane, &best, Vertex(0))?));
        let outline: Vec<_> = outer.iter().map(|&dart| self.plane.tail(dart)).collect();
        let improver = Improver::new(whole, &crossings, &rooms, &outline);
        Some(improver.finish(&best, &[], self.effort, self.control))
    }
}
