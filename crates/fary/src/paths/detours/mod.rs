//! Curves and polylines that are straight where they are clear, and else go round what is in the way.
//!
//! Each edge in turn is lifted, and put back on the cheapest way that `search` finds at the prices
//! of `survey`. Last, corners are rounded as far as that costs nothing.

mod search;
mod survey;

use std::f64::consts::TAU;

use super::ground::Ground;
use super::loops::loop_towards;
use super::{Site, rounded};
use crate::geometry::Vector;
use crate::{Control, EdgeShape, Path, Point};
use survey::{Care, Survey};

/// In the second round, an edge sees where the later ones have gone.
const ROUNDS: usize = 2;
/// How far a curve may cut its corners, in points. The first that meets nothing new is taken.
const CUTS: [f64; 6] = [30.0, 18.0, 11.0, 7.0, 4.0, 2.0];
const LOOP_DIRECTIONS: u32 = 16;
const LOOP_LENGTHS: [f64; 3] = [20.0, 12.0, 6.0];

/// Gives new paths to those of the `edges` that gain by it. All `paths` are left on the ground.
pub(crate) fn take_detours(
    site: &Site,
    ground: &mut Ground,
    edges: &[usize],
    paths: &mut [Path],
    shape: EdgeShape,
    control: &Control,
) {
    for (edge, path) in paths.iter().enumerate() {
        ground.set_line(edge, path.points().into());
    }
    let mut has_corners = vec![false; paths.len()];
    for round in 0..ROUNDS {
        for &edge in edges.iter().take_while(|_| round == 0 || !control.should_stop()) {
            let line = ground.set_line(edge, Vec::new());
            let mut survey = Survey::new(site, ground, edge, &line);
            let link = &site.diagram.links[edge];
            if link.tail == link.head && !survey.has_two_ports() {
                move_loop(site, &survey, link.tail, &mut paths[edge]);
            } else if let Some(corners) = detour(&mut survey, &line, has_corners[edge]) {
                (paths[edge], has_corners[edge]) = (Path::polyline(corners), true);
            }
            ground.set_line(edge, paths[edge].points().into());
        }
    }
    for &edge in edges.iter().filter(|&&edge| has_corners[edge]) {
        let corners = ground.set_line(edge, Vec::new());
        paths[edge] = smoothed(&Survey::new(site, ground, edge, &corners), corners, shape);
        ground.set_line(edge, paths[edge].points().into());
    }
    if shape == EdgeShape::Polyline {
        paths.iter_mut().for_each(|path| *path = Path::polyline(path.points().into()));
    }
}

/// Searches with less and less care for other edges, until the way breaks no rule.
fn detour(survey: &mut Survey, line: &[Point], has_corners: bool) -> Option<Vec<Point>> {
    let mut found = search::cheaper_way(survey, line, has_corners && survey.care > Care::Ignores);
    for care in [Care::Pays, Care::Ignores] {
        let best = found.as_deref().unwrap_or(line);
        if care < survey.care {
            survey.care = care;
            if survey.may_break_a_rule(best) {
                found = search::cheaper_way(survey, best, false).or(found);
            }
        }
    }
    found
}

/// Turns or shortens a loop that runs through something.
fn move_loop(site: &Site, survey: &Survey, vertex: usize, path: &mut Path) {
    let mut least = survey.harm(&path.points());
    for length in LOOP_LENGTHS {
        for step in 0..LOOP_DIRECTIONS {
            if least < survey::GRAVE {
                return;
            }
            let direction = Vector::at_angle(f64::from(step) * TAU / f64::from(LOOP_DIRECTIONS));
            let other = loop_towards(&site.bodies[vertex], direction, length);
            let harm = survey.harm(&other.points());
            if harm < least {
                (least, *path) = (harm, other);
            }
        }
    }
}

fn smoothed(survey: &Survey, corners: Vec<Point>, shape: EdgeShape) -> Path {
    let harm = survey.harm(&corners);
    let mut curves = CUTS.iter().map(|&cut| rounded(corners.clone(), &|_| cut, shape));
    let curve = curves.find(|curve| survey.harm(&curve.points()) <= harm + survey::GRAZE);
    curve.unwrap_or_else(|| rounded(corners, &|_| 0.5, shape))
}
