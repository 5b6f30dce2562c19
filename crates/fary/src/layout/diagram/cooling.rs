//! One run of the annealer on a diagram. Its rules are soft at first, so that vertices and frames
//! can pass each other, and harden as it cools. A projection ends the run.

use fastrand::Rng;

use super::constraints::Constraints;
use super::labels;
use super::tuning::{BOX_GAP, COLUMN_PITCH, LINK_GAP, ROW_GAP, SMALL_SCREEN, TUNING};
use crate::geometry::{Bounds, Estimate};
use crate::graph::Vertex;
use crate::layout::anneal::{Budget, Model, Moves, Phase};
use crate::layout::energy::{Anchor, FlowWeights, FrameWeights, Frames, Repulsion, Weights};
use crate::sort::SortOn;
use crate::{Control, Goal, Point};

/// The sweeps between two updates of frames, wishes and prices.
const SWEEPS_PER_STEP: f64 = 2.0;
/// How often in a run the prices follow the crossings, and labels may change sides.
const REVIEWS: usize = 6;

/// A run's share of the whole schedule, and its means.
#[derive(Clone, Copy)]
pub(super) struct Cooling<'a> {
    pub(super) constraints: &'a Constraints,
    pub(super) goal: Goal,
    /// Whether the last vertices are labels.
    pub(super) has_labels: bool,
    /// Whether no vertex may pass over an edge. Then there is no projection.
    pub(super) keeps_topology: bool,
    /// Where it enters the schedule, from 0 for the hottest to 1.
    pub(super) from: f64,
    pub(super) budget: Budget,
    pub(super) control: &'a Control,
}

impl Cooling<'_> {
    pub(super) fn run(&self, points: &mut [Point], rng: &mut Rng) {
        let Self { constraints, control, .. } = *self;
        let problem = &constraints.problem;
        let steps = (self.budget.sweeps / SWEEPS_PER_STEP).ceil() as usize;
        let budget = Budget { sweeps: SWEEPS_PER_STEP, work: self.budget.work / steps as f64 };
        let (pitch, screen) = (constraints.row_pitch(), constraints.screen());
        let (mut crossings, mut is_projected) = (0.0, self.keeps_topology);
        for step in (0..steps).take_while(|_| !control.should_stop()) {
            let done = self.from + (1.0 - self.from) * (step as f64 + 1.0) / steps as f64;
            if done >= TUNING.projected_at && !std::mem::replace(&mut is_projected, true) {
                close_gaps(constraints, points, pitch);
                constraints.project(points);
            }
            if step % steps.div_ceil(REVIEWS).max(4) == 0 {
                crossings = Estimate::of(&problem.graph, points).crossings;
                if self.has_labels && step > 0 {
                    labels::place(constraints, points, &[]);
                }
            }
            let anchors = self.anchors(points, done);
            let boxes = constraints.boxes(points);
            let whole = boxes[boxes.len() - 1];
            let size = (whole.width() / screen.x).max(whole.height() / screen.y);
            let phase = self.phase(done, crossings, size, pitch);
            let frames =
                Frames::new(&problem.graph, &constraints.nesting, &constraints.children, &boxes);
            let half_planes = constraints.half_planes(points, phase.weights.flow.against.into());
            let model = Model {
                anchors: &anchors,
                frames: Some(&frames),
                half_planes: Some(&half_planes),
                ..Model::of(problem)
            };
            model.anneal(points, &[phase], budget, rng, control);
        }
        if !self.keeps_topology {
            constraints.project(points);
        }
    }

    /// Ties vertices to the start, and each label to its edge and the edge's ends to it.
    fn anchors(&self, points: &[Point], done: f64) -> Vec<Anchor> {
        let (constraints, mut anchors) = (self.constraints, vec![Anchor::default(); points.len()]);
        let mut tie = |vertex: usize, to: Point, stiffness: f64| {
            let anchor = &mut anchors[vertex];
            anchor.stiffness += stiffness as f32;
            anchor.point = anchor
                .point
                .moved(anchor.point.to(to) * f64::from(stiffness as f32 / anchor.stiffness));
        };
        for (vertex, data) in constraints.problem.vertices.iter().enumerate() {
            data.position.iter().for_each(|&start| tie(vertex, start, TUNING.start_stiffness));
        }
        // Nothing else draws a vertex with few edges towards the rest of its cluster.
        for items in (0..constraints.nesting.root()).map(|cluster| &constraints.children[cluster]) {
            let members = &items[..items.partition_point(|&item| item < points.len())];
            let Bounds { low, high } = Bounds::of(members.iter().map(|&member| points[member]));
            for &member in members {
                let degree = constraints.problem.graph.degree(Vertex::new(member)) as f64;
                tie(
                    member,
                    low.moved(low.to(high) * 0.5),
                    TUNING.gravity / (1.0 + 8.0 * degree * degree),
                );
            }
        }
        let stiffness = between(TUNING.label_stiffness, TUNING.last_label_stiffness, done);
        for (at, label) in
            (0..points.len()).rev().zip(constraints.labels.iter().rev()).filter(|_| self.has_labels)
        {
            // Any nearer, and the annealer would push the edge away from its own label.
            let least_gap = TUNING.clearance_range + 1.0;
            let ends = label.ends.map(|end| (points[end], constraints.half(end)));
            let best = label.anchor(ends, points[at], least_gap);
            tie(at, best, stiffness);
            for end in label.ends {
                tie(
                    end,
                    points[end].moved(best.to(points[at]) * 2.0),
                    TUNING.label_reaction * stiffness,
                );
            }
        }
        anchors
    }

    /// Before labels join, vertices keep further from edges: a label cannot open a face that is shut.
    fn clearance_range(&self) -> f64 {
        let labels = &self.constraints.labels;
        let sides: f64 = labels.iter().map(|label| label.half.x + label.half.y).sum();
        let room = if self.has_labels { 0.0 } else { TUNING.room_for_labels * sides };
        TUNING.clearance_range
            + room / self.constraints.problem.edges.len().max(labels.len()).max(1) as f64
    }

    fn phase(&self, done: f64, crossings: f64, size: f64, pitch: f64) -> Phase {
        let (t, constraints) = (&*TUNING, self.constraints);
        // Where there are many crossings, one more matters less, and everything else more.
        let tangle = crossings / constraints.count() as f64;
        let scale = |growth: f64| 1.0 + growth * libm::pow(tangle, t.tangle_power);
        let (firm, mild) = (
            scale(t.firm_growth),
            scale(t.mild_growth)
                * between(1.0, t.last_looks, done)
                * if self.goal == Goal::Crossings { 0.3 } else { 1.0 },
        );
        let rising = |first, last| (between(first, last, done) * firm) as f32;
        let (is_directed, screen) = (constraints.direction.is_some(), constraints.screen());
        let has_rows = is_directed && done >= t.rows_from;
        let per_point = if is_directed { t.directed_screen } else { t.screen }
            * (crossings + t.screen_floor)
            / size.max(SMALL_SCREEN);
        let length = if is_directed { t.directed_length } else { t.length };
        let is_wished = constraints.problem.has_lengths;
        let [roomy, upright] = if constraints.labels.is_empty() {
            [1.0; 2]
        } else {
            [t.labelled_clearance, t.labelled_slant]
        };
        let weights = Weights {
            crossing: 1.0,
            length: (if is_wished { t.wished_length } else { length } * mild) as f32,
            length_tail: if is_wished { 0.0 } else { t.length_tail as f32 },
            anchor: firm as f32,
            clearance: Repulsion {
                price: rising(t.clearance, t.last_clearance) * roomy as f32,
                range: self.clearance_range() as f32,
            },
            spacing: Repulsion {
                price: rising(t.spacing, t.last_spacing),
                range: (ROW_GAP + 4.0) as f32,
            },
            stem: Repulsion {
                price: 0.5 * rising(t.spacing, t.last_spacing),
                range: (1.3 * LINK_GAP) as f32,
            },
            flow: FlowWeights {
                against: rising(t.against, t.last_against),
                run: [t.run_across * upright, t.run_along].map(|price| (price * mild) as f32),
                slant: (t.slant * upright * mild) as f32,
                off_row: (t.off_row * mild) as f32,
                pitch: if has_rows { [COLUMN_PITCH as f32, pitch as f32] } else { [0.0; 2] },
            },
            frames: FrameWeights {
                overlap: rising(t.overlap, t.last_overlap),
                gap: if constraints.ends_at_frames { LINK_GAP } else { 2.0 * BOX_GAP } as f32,
                extent: (if is_directed { t.directed_extent } else { t.extent } * mild) as f32,
                trespass: (t.trespass * mild) as f32,
                screen: [screen.x, screen.y]
                    .map(|side| if is_wished { 0.0 } else { (per_point / side) as f32 }),
            },
            keeps_topology: self.keeps_topology,
            ..Weights::default()
        };
        let temperature =
            (between(t.temperature, t.last_temperature, done) * scale(t.heat_growth)) as f32;
        let moves = Moves {
            reach: between(t.reach, t.last_reach, done) as f32,
            halvings: t.halvings as u32,
            jumps: t.jumps as f32,
        };
        Phase { weights, temperature: [temperature; 2], moves, stride: 1, share: 1.0 }
    }
}

impl Constraints {
    /// The distance of rows that suits most edges.
    fn row_pitch(&self) -> f64 {
        let mut leads: Vec<_> =
            self.along_edges.iter().map(|separation| separation.distance()).collect();
        leads.sort_on(|&lead| lead);
        leads.get(leads.len() * 3 / 4).map_or(4.0 * ROW_GAP, |lead| lead + TUNING.row_slack)
    }
}

/// Narrows the empty bands that open when groups drift apart in the heat, which no single move closes.
fn close_gaps(constraints: &Constraints, points: &mut [Point], pitch: f64) {
    let problem = &constraints.problem;
    if problem.has_lengths || problem.vertices.iter().any(|data| data.position.is_some()) {
        return;
    }
    let axes: [fn(&mut Point) -> &mut f64; 2] = [|point| &mut point.x, |point| &mut point.y];
    for along in axes {
        let mut order: Vec<_> = points.iter_mut().map(along).collect();
        order.sort_on(|value| **value);
        let (mut last, mut closed) = (f64::INFINITY, 0.0);
        for value in order {
            closed += ((*value - last) / pitch - TUNING.widest_band).ceil().max(0.0) * pitch;
            last = *value;
            *value -= closed;
        }
    }
}

/// Goes geometrically from `first` to `last`.
fn between(first: f64, last: f64, done: f64) -> f64 {
    first * libm::pow(last / first, done)
}
