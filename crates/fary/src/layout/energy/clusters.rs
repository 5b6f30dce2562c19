//! The frames round the mover: their size, what they overlap, and foreign frames on its edges.
//! The outermost is the whole drawing, which pays for the screen that it needs.

use fearless_simd::{f32x8, f32x16, prelude::*};

use super::segment::{Segment, splat};
use super::table::Table;
use super::trial::Trial;
use crate::diagram::Nesting;
use crate::geometry::Bounds;
use crate::graph::{Graph, Groups};

/// The prices of frames.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::layout) struct FrameWeights {
    /// For each unit by which a frame comes nearer than `gap` to a vertex or frame beside it.
    pub(in crate::layout) overlap: f32,
    pub(in crate::layout) gap: f32,
    /// For each unit of a frame's width and height.
    pub(in crate::layout) extent: f32,
    /// For an edge through a frame that holds neither end.
    pub(in crate::layout) trespass: f32,
    /// For each unit of the drawing's width, or of its height, whichever comes to more.
    pub(in crate::layout) screen: [f32; 2],
}

/// The low x and y of a box, and its high x and y negated, so that a union is four minima.
type Sides = [f32; 4];

/// The frames at one moment. An item is a vertex, or a cluster's number plus that of the vertices.
pub(in crate::layout) struct Frames<'a> {
    graph: &'a Graph,
    nesting: &'a Nesting,
    /// For each item, its row among its siblings, and the box round them without it.
    rest: Vec<(usize, Sides)>,
    /// For each cluster, the vertices and the frames directly in it.
    inside: Vec<[Table<4>; 2]>,
    /// What each frame adds to the sides of its contents.
    margins: Vec<Sides>,
    all: Table<4>,
}

impl<'a> Frames<'a> {
    /// `boxes` has that of each item, and `children` the items in each cluster.
    pub(in crate::layout) fn new(
        graph: &'a Graph,
        nesting: &'a Nesting,
        children: &Groups<usize>,
        boxes: &[Bounds],
    ) -> Self {
        let sides = |item: usize| {
            let Bounds { low, high } = boxes[item];
            [low.x, low.y, -high.x, -high.y].map(|side| side as f32)
        };
        let union = |a: Sides, b: Sides| std::array::from_fn(|at| a[at].min(b[at]));
        let (count, empty) = (nesting.home.len(), [f32::MAX; 4]);
        let (mut rest, mut inside, mut margins) =
            (vec![(0, empty); boxes.len()], Vec::new(), Vec::new());
        let mut all = Table::with_capacity(nesting.root());
        for cluster in 0..=nesting.root() {
            let items = &children[cluster];
            let vertices = items.partition_point(|&item| item < count);
            let mut tables = [vertices, items.len() - vertices].map(Table::with_capacity);
            let (mut before, mut after) = (empty, empty);
            for &item in items {
                let table = &mut tables[usize::from(item >= count)];
                rest[item] = (table.len(), before);
                table.push_if(true, sides(item));
                before = union(before, sides(item));
            }
            for &item in items.iter().rev() {
                rest[item].1 = union(rest[item].1, after);
                after = union(after, sides(item));
            }
            inside.push(tables);
            margins.push(std::array::from_fn(|at| sides(count + cluster)[at] - after[at]));
            all.push_if(cluster < nesting.root(), sides(count + cluster));
        }
        Self { graph, nesting, rest, inside, margins, all }
    }
}

#[inline(always)]
pub(super) fn add<S: Simd>(trial: &mut Trial<S>, frames: &Frames) {
    let (simd, mover, weights, nesting) =
        (trial.simd, trial.mover, trial.weights.frames, frames.nesting);
    let ([wide, tall], [left, bottom]) = (mover.half_extents, mover.origin);
    let (x, y) = (trial.x + left, trial.y + bottom);
    let mut own = [x - wide, y - tall, -x - wide, -y - tall];
    let (mut item, mut cluster) = (mover.vertex.index(), nesting.home[mover.vertex]);
    loop {
        let ((own_row, rest), is_frame) = (frames.rest[item], item >= nesting.home.len());
        // Two vertices are kept apart by `spacing`.
        for kind in usize::from(!is_frame)..if frames.inside[cluster][1].len() > 0 { 2 } else { 0 }
        {
            let window = [
                own[0].reduce_min(),
                own[1].reduce_min(),
                own[2].reduce_min(),
                own[3].reduce_min(),
            ];
            let mut sum = f32x16::splat(simd, 0.0);
            trial.work += 30
                + frames.inside[cluster][kind].sieve(
                    simd,
                    [4, 14],
                    #[inline(always)]
                    |[a, b, c, d]| {
                        (a + window[2])
                            .max(b + window[3])
                            .max(c + window[0])
                            .max(d + window[1])
                            .simd_lt(weights.gap)
                    },
                    #[inline(always)]
                    |row, [a, b, c, d]| {
                        if row != own_row || kind != usize::from(is_frame) {
                            let apart =
                                (own[2] + a).max(own[3] + b).max(own[0] + c).max(own[1] + d);
                            sum += (-apart + weights.gap).max(0.0);
                        }
                    },
                );
            trial.energy += sum * weights.overlap;
        }
        for at in 0..4 {
            own[at] = own[at].min(rest[at]) + frames.margins[cluster][at];
        }
        let (width, height) = (-(own[0] + own[2]), -(own[1] + own[3]));
        trial.work += 25;
        let Some(&parent) = nesting.parent.get(cluster) else {
            trial.energy += (width * weights.screen[0]).max(height * weights.screen[1]);
            break;
        };
        trial.energy += (width + height) * weights.extent;
        (item, cluster) = (nesting.home.len() + cluster, parent);
    }
    if weights.trespass > 0.0 && frames.all.len() > 0 {
        add_trespass(trial, frames);
    }
}

#[inline(always)]
fn add_trespass<S: Simd>(trial: &mut Trial<S>, Frames { graph, nesting, all, .. }: &Frames) {
    let Trial { simd, mover, reach, .. } = *trial;
    let [left, bottom] = mover.origin;
    let price = f32x16::splat(simd, trial.weights.frames.trespass);
    for (link, other) in mover.links.iter().zip(graph.neighbours(mover.vertex)) {
        let to_centre: Segment<S, f32x8<S>> =
            Segment::new(simd, splat(simd, link.far_end), splat(simd, trial.centre));
        let to_places = Segment::new(simd, splat(simd, link.far_end), [trial.x, trial.y]);
        trial.work += all.sieve(
            simd,
            [12, 12],
            #[inline(always)]
            |[a, b, c, d]| {
                let centre = [(a - c) * 0.5 - left, (b - d) * 0.5 - bottom];
                to_centre.meets(centre, [(a + c) * -0.5 + reach[0], (b + d) * -0.5 + reach[1]])
            },
            #[inline(always)]
            |frame, [a, b, c, d]| {
                if !nesting.holds(frame, nesting.home[mover.vertex])
                    && !nesting.holds(frame, nesting.home[other])
                {
                    let centre = splat(simd, [(a - c) * 0.5 - left, (b - d) * 0.5 - bottom]);
                    let meets =
                        to_places.meets(centre, splat(simd, [(a + c) * -0.5, (b + d) * -0.5]));
                    trial.energy += meets.select(price, f32x16::splat(simd, 0.0));
                }
            },
        );
    }
}
