//! The schedule for a drawing with boxes. Its rules are soft at first, so that vertices and frames
//! can pass each other, and harden as it cools.

use fastrand::Rng;

use crate::geometry::{Bounds, Estimate};
use crate::graph::Vertex;
use crate::layout::anneal::{Budget, Model, Moves, Phase};
use crate::layout::driver::{self, Schedule, Ties};
use crate::layout::energy::{Anchor, FlowWeights, FrameWeights, Frames, Repulsion, Weights};
use crate::layout::rules::Rules;
use crate::layout::task::Task;
use crate::layout::tuning::{self, TUNING};
use crate::{Goal, Point};

/// A run through the end of the schedule. A *moment* goes from 0 for the hottest to 1 for the coldest.
pub(in crate::layout) struct Hardening<'a> {
    rules: &'a Rules,
    task: &'a Task,
    /// Whether no vertex may pass over an edge.
    keeps_topology: bool,
    /// The moment at which it enters, and the present one.
    from: f64,
    now: f64,
    steps: usize,
    /// As last counted.
    crossings: f64,
}

impl<'a> Hardening<'a> {
    pub(in crate::layout) fn new(
        rules: &'a Rules,
        task: &'a Task,
        from: f64,
        keeps_topology: bool,
    ) -> Self {
        Self { rules, task, keeps_topology, from, now: 0.0, steps: 1, crossings: 0.0 }
    }

    pub(in crate::layout) fn cool(mut self, points: &mut [Point], budget: Budget, rng: &mut Rng) {
        self.steps = (budget.sweeps / tuning::SWEEPS_PER_STEP).ceil() as usize;
        let budget = Budget { sweeps: tuning::SWEEPS_PER_STEP * self.steps as f64, ..budget };
        let control = &self.task.control;
        driver::cool(&mut self, points, budget, rng, control);
    }

    /// The present value of a constant that goes geometrically from `first` to `last`.
    fn between(&self, first: f64, last: f64) -> f64 {
        first * libm::pow(last / first, self.now)
    }

    /// Where there are many crossings, one more matters less, and everything else more.
    fn for_tangle(&self, growth: f64) -> f64 {
        1.0 + growth * libm::pow(self.crossings / self.rules.count() as f64, TUNING.tangle_power)
    }

    /// The present price of breaking a rule.
    fn firm(&self, first: f64, last: f64) -> f32 {
        (self.between(first, last) * self.for_tangle(TUNING.firm_growth)) as f32
    }

    /// The present price of a matter of looks.
    fn mild(&self, price: f64) -> f32 {
        let for_goal =
            if self.task.goal == Goal::Crossings { TUNING.fewest_box_prices } else { 1.0 };
        let growth = self.for_tangle(TUNING.mild_growth) * self.between(1.0, TUNING.last_looks);
        (price * for_goal * growth) as f32
    }

    fn weights(&self, size: f64) -> Weights {
        let (rules, is_directed) = (self.rules, self.rules.direction.is_some());
        let (length, length_tail) = match (rules.problem.has_lengths, is_directed) {
            (true, _) => (TUNING.wanted_length_price.into(), 0.0),
            (false, true) => (TUNING.directed_length, TUNING.box_length_tail),
            (false, false) => (TUNING.box_length, TUNING.box_length_tail),
        };
        let spacing = self.firm(TUNING.spacing, TUNING.last_spacing);
        Weights {
            crossing: if rules.is_constrained() { 1.0 } else { TUNING.fit_crossing_price },
            guard: TUNING.box_guard,
            length: self.mild(length),
            length_tail,
            anchor: self.firm(1.0, 1.0),
            clearance: self.clearance(),
            spacing: Repulsion { price: spacing, range: TUNING.spacing_range },
            stem: Repulsion {
                price: TUNING.stem_share * spacing,
                range: tuning::USUAL_STEM as f32,
            },
            flow: self.flow_weights(),
            frames: self.frame_weights(size),
            keeps_topology: self.keeps_topology,
            ..Weights::default()
        }
    }

    /// Before labels join, vertices keep further from edges: a label cannot open a face that is shut.
    fn clearance(&self) -> Repulsion {
        let labels = &self.rules.labels;
        let mut price = self.firm(TUNING.clearance, TUNING.last_clearance);
        let mut range = TUNING.clearance_range;
        if !labels.is_empty() {
            price *= TUNING.labelled_clearance;
        }
        if !labels.is_empty() && !self.rules.has_label_vertices {
            let sides: f64 = labels.iter().map(|label| label.half.x + label.half.y).sum();
            range += TUNING.room_for_labels * sides
                / self.rules.problem.edges.len().max(labels.len()) as f64;
        }
        Repulsion { price, range: range as f32 }
    }

    fn flow_weights(&self) -> FlowWeights {
        let upright = if self.rules.labels.is_empty() { 1.0 } else { TUNING.labelled_slant };
        let has_rows = self.rules.direction.is_some() && self.now >= TUNING.rows_from;
        FlowWeights {
            against: self.firm(TUNING.against, TUNING.last_against),
            run: [self.mild(TUNING.run_across * upright), self.mild(TUNING.run_along)],
            slant: self.mild(TUNING.slant * upright),
            off_row: self.mild(TUNING.off_row),
            pitch: if has_rows {
                [tuning::COLUMN_PITCH, self.rules.row_pitch as f32]
            } else {
                [0.0; 2]
            },
        }
    }

    fn frame_weights(&self, size: f64) -> FrameWeights {
        let rules = self.rules;
        let (extent, screen_share) = match rules.direction {
            _ if rules.problem.has_lengths => (TUNING.extent, 0.0),
            Some(_) => (TUNING.directed_extent, TUNING.directed_screen),
            None if rules.is_constrained() => (TUNING.extent, TUNING.screen),
            None if size > rules.readable_size() => (TUNING.extent, TUNING.oversize_cost),
            None => (TUNING.extent, TUNING.fit_screen),
        };
        let per_point = screen_share * (self.crossings + TUNING.screen_floor) / size;
        FrameWeights {
            overlap: self.firm(TUNING.overlap, TUNING.last_overlap),
            gap: if rules.ends_at_frames { tuning::LINK_GAP } else { 2.0 * tuning::BOX_GAP } as f32,
            extent: self.mild(extent),
            trespass: self.mild(TUNING.trespass),
            screen: [rules.screen().x, rules.screen().y].map(|side| (per_point / side) as f32),
        }
    }

    /// Ties vertices to the start and to their clusters, and each label and its edge to each other.
    fn anchors(&self, points: &[Point]) -> Vec<Anchor> {
        let (rules, mut anchors) = (self.rules, vec![Anchor::default(); points.len()]);
        for (anchor, data) in anchors.iter_mut().zip(&rules.problem.vertices) {
            if let Some(start) = data.position {
                anchor.add(start, TUNING.start_stiffness);
            }
        }
        // Nothing else draws a vertex with few edges towards the rest of its cluster.
        for cluster in 0..rules.nesting.root() {
            let members =
                rules.children[cluster].iter().copied().filter(|&item| item < points.len());
            let middle = Bounds::of(members.clone().map(|member| points[member])).centre();
            for member in members {
                let degree = rules.problem.graph.degree(Vertex::new(member)) as f64;
                anchors[member]
                    .add(middle, TUNING.gravity / (1.0 + TUNING.gravity_fade * degree * degree));
            }
        }
        if rules.has_label_vertices {
            let stiffness = self.between(TUNING.label_stiffness, TUNING.last_label_stiffness);
            for (vertex, label) in (points.len() - rules.labels.len()..).zip(&rules.labels) {
                // Any nearer, and the annealer would push the edge away from its own label.
                let ends = label.ends.map(|end| (points[end], rules.half(end)));
                let best = label.anchor(ends, points[vertex], TUNING.clearance_range + 1.0);
                anchors[vertex].add(best, stiffness);
                for end in label.ends {
                    let pulled = points[end].moved(best.to(points[vertex]) * 2.0);
                    anchors[end].add(pulled, TUNING.label_reaction * stiffness);
                }
            }
        }
        anchors
    }
}

impl Schedule for Hardening<'_> {
    fn model(&self) -> Model<'_> {
        Model::of(&self.rules.problem)
    }

    fn shares(&self) -> Vec<f64> {
        vec![(self.steps as f64).recip(); self.steps]
    }

    fn begin(&mut self, number: usize, points: &mut [Point]) -> Phase {
        let (rules, was_soft) = (self.rules, self.now < TUNING.projected_at);
        self.now = self.from + (1.0 - self.from) * (number + 1) as f64 / self.steps as f64;
        if was_soft
            && self.now >= TUNING.projected_at
            && rules.is_constrained()
            && !self.keeps_topology
        {
            rules.close_bands(points);
            rules.project(points);
        }
        if number.is_multiple_of(
            self.steps.div_ceil(tuning::REVIEWS).max(tuning::FEWEST_STEPS_PER_REVIEW),
        ) {
            self.crossings = Estimate::of(&rules.problem.graph, points).crossings;
            if rules.has_label_vertices && number > 0 {
                rules.place_labels(points, &[]);
            }
        }
        let heat = self.between(TUNING.temperature, TUNING.last_temperature);
        let temperature = [(heat * self.for_tangle(TUNING.heat_growth)) as f32; 2];
        let reach = self.between(TUNING.reach, TUNING.last_reach) as f32;
        let halvings = if self.keeps_topology { TUNING.tight_halvings } else { TUNING.halvings };
        let moves = Moves { reach, halvings, jumps: TUNING.jumps };
        let weights = self.weights(rules.size(&rules.boxes(points)));
        Phase { weights, temperature, moves, stride: 1, share: 1.0 }
    }

    fn ties(&self, phase: &Phase, points: &[Point]) -> Option<Ties<'_>> {
        let rules = self.rules;
        Some(Ties {
            anchors: self.anchors(points),
            frames: Frames::new(
                &rules.problem.graph,
                &rules.nesting,
                &rules.children,
                &rules.boxes(points),
            ),
            half_planes: rules.half_planes(points, phase.weights.flow.against.into()),
        })
    }
}
