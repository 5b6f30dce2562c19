//! The search on one connected graph: many starts, of which fewer and fewer are annealed further.

use fastrand::Rng;
use rayon::prelude::*;

use super::anneal::{Annealer, Model, Phase, Weights};
use super::insertion::Planarizer;
use super::straighten::Curves;
use super::trees::Trees;
use super::{Goal, note, stress, tune};
use crate::geometry::Vector;
use crate::graph::Graph;
use crate::{Control, Point};

#[derive(Clone)]
pub(super) struct Entrant {
    pub(super) points: Vec<Point>,
    pub(super) crossings: f64,
    score: f64,
}

fn scaled(model: &Model, mut points: Vec<Point>, rng: &mut Rng) -> Vec<Point> {
    let scale = model.stress(&points).1;
    for point in &mut points {
        let shake = Vector::new(rng.f64() - 0.5, rng.f64() - 0.5) * 1e-4;
        *point = Point::new(point.x * scale, point.y * scale).moved(shake);
    }
    points
}

fn anneal(
    model: &Model,
    points: &[Point],
    phases: &[Phase],
    judge: &Weights,
    seed: u64,
    control: &Control,
) -> Entrant {
    let mut annealer = Annealer::new(model, points, seed);
    phases.iter().for_each(|phase| annealer.run(phase, control));
    let (points, flaws) = (annealer.points(), annealer.flaws(judge.clearance));
    let n = points.len() as f64;
    let score = flaws.crossings
        + f64::from(judge.crowding) * flaws.crowding
        + f64::from(judge.stress) * n * n / 2.0 * model.stress(&points).0;
    Entrant { points, crossings: flaws.crossings, score }
}

fn keep(entrants: &mut Vec<Entrant>, count: usize, name: &'static str) {
    entrants.sort_by(|a, b| a.score.total_cmp(&b.score));
    note(name, entrants[0].crossings);
    entrants.truncate(count);
}

pub(super) fn search(
    graph: &Graph,
    goal: Goal,
    effort: f64,
    seed: u64,
    control: &Control,
) -> Vec<Point> {
    let mut rng = Rng::with_seed(seed);
    let (trees, core) = Trees::strip(graph);
    let (whole, core) = (Model::new(graph.clone()), Model::new(core));
    let (n, m) = (graph.vertex_count() as f32, graph.edge_count() as f64);
    let work = effort * tune("work", 1.0) as f64 * 1e4 * m.min(200.0) * m.min(200.0);
    let _ = goal;
    let plain = stress::layout(graph, seed, control);
    let span = |f: fn(&Point) -> f64| {
        plain.iter().map(f).fold(f64::MIN, f64::max) - plain.iter().map(f).fold(f64::MAX, f64::min)
    };
    let unit = Vector::new(span(|p| p.x), span(|p| p.y)).length() as f32 / n.sqrt();
    let clearance = (tune("c", 0.3) * unit).min(0.5);
    let weights = Weights {
        stress: tune("s", 2.5) / n,
        edges: tune("e", 0.03),
        crowding: tune("k", 1.0),
        clearance,
    };
    let boost = (n / core.graph.vertex_count() as f32).powi(2);
    let loose = Weights {
        crowding: tune("kl", 0.0),
        stress: weights.stress * boost * tune("sl", 1.0),
        ..weights
    };
    let judge = Weights { crowding: loose.crowding, stress: weights.stress * boost, ..weights };
    let mut seeds = |count: usize| -> Vec<u64> { (0..count).map(|_| rng.u64(..)).collect() };

    let planarizer = Planarizer::new(&core.graph, seed, control);
    let count = tune("nt", 8.) as usize;
    let mut curves: Vec<_> = seeds(count)
        .into_par_iter()
        .filter_map(|seed| {
            let found = planarizer.search(
                work * tune("wt", 0.25) as f64 / count as f64,
                &mut Rng::with_seed(seed),
                control,
            );
            Curves::new(core.graph.vertex_count(), found)
        })
        .collect();
    curves.sort_by_key(|curves| curves.crossings);
    if count > 0 {
        note("topo", curves[0].crossings as f64);
        note("topomean", curves.iter().map(|c| c.crossings as f64).sum::<f64>() / count as f64);
    }
    curves.truncate(tune("kt", 6.) as usize);
    let starts: Vec<_> = curves
        .iter()
        .flat_map(|c| {
            c.faces_by_size().into_iter().take(tune("nf", 3.) as usize).map(move |f| (c, f))
        })
        .collect();
    let phase = Phase {
        weights: loose,
        temperature: [tune("t1", 0.15), tune("t1e", 0.05)],
        reach: tune("r1", 1.5),
        halvings: tune("h1", 3.) as u32,
        jumps: tune("j1", 0.1),
        work: work * tune("w1", 0.25) as f64 / starts.len() as f64,
    };
    let mut entrants: Vec<_> = starts
        .par_iter()
        .zip(seeds(starts.len()))
        .map(|(&(curves, face), seed)| {
            let points =
                scaled(&core, curves.straightened(face, control), &mut Rng::with_seed(seed));
            note("sum_curve", curves.crossings as f64);
            note("sum_tutte", anneal(&core, &points, &[], &judge, seed, control).crossings);
            let found = anneal(&core, &points, &[phase], &judge, seed, control);
            note("sum_repair", found.crossings);
            found
        })
        .collect();
    let count = tune("ng", 0.) as usize;
    let hot = Phase {
        temperature: [tune("tg", 0.6), tune("tge", 0.12)],
        work: work * tune("wg", 0.25) as f64 / count as f64,
        ..phase
    };
    entrants.par_extend(seeds(count).into_par_iter().map(|seed| {
        anneal(&core, &stress::layout(&core.graph, seed, control), &[hot], &judge, seed, control)
    }));
    keep(&mut entrants, tune("n2", 6.) as usize, "e1");

    let mid = Weights { crowding: tune("k2", 0.5), ..weights };
    let phase = Phase {
        weights: mid,
        temperature: [tune("t2", 0.12), tune("t2e", 0.02)],
        reach: tune("r2", 1.2),
        halvings: tune("h2", 2.) as u32,
        jumps: tune("j2", 0.1),
        work: work * tune("w2", 0.25) as f64 / entrants.len() as f64,
    };
    let mut entrants: Vec<_> = entrants
        .par_iter()
        .zip(seeds(entrants.len()))
        .map(|(entrant, seed)| {
            let points = trees.grow(graph, &entrant.points, &mut Rng::with_seed(seed));
            anneal(&whole, &points, &[phase], &mid, seed, control)
        })
        .collect();
    keep(&mut entrants, tune("n3", 2.) as usize, "e2");

    let phase = Phase {
        weights,
        temperature: [tune("t3", 0.1), tune("t3e", 0.02)],
        work: work * tune("w3", 0.2) as f64 / entrants.len() as f64,
        ..phase
    };
    let polish = Phase {
        weights: Weights { crowding: tune("k4", 2.0), ..weights },
        temperature: [tune("t4", 0.02), 0.0003],
        reach: tune("r4", 0.5),
        halvings: 3,
        jumps: 0.03,
        work: work * tune("w4", 0.05) as f64 / entrants.len() as f64,
    };
    let mut entrants: Vec<_> = entrants
        .par_iter()
        .zip(seeds(entrants.len()))
        .map(|(entrant, seed)| {
            anneal(&whole, &entrant.points, &[phase, polish], &weights, seed, control)
        })
        .collect();
    keep(&mut entrants, 1, "e3");
    entrants.swap_remove(0).points
}
