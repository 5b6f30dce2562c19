//! Bows parallel edges apart.

use super::Setting;
use crate::geometry::Cubic;
use crate::sort::SortOn;
use crate::{Path, Point, Rect};

/// The least distance between the middles of two edges that bow to labels.
const LEAST_STEP: f64 = 10.0;

/// The paths of edges that share the `chord`, which runs from the lower of their ends to the higher.
pub(super) fn apart(setting: &Setting, edges: &[usize], chord: [Point; 2]) -> Vec<Path> {
    let labels = Vec::from_iter(edges.iter().map(|&edge| setting.wires[edge].label()));
    let heights = match edges.len() > 1 && labels.iter().any(Option::is_some) {
        true => towards_labels(chord, &labels),
        false => evenly(setting, edges),
    };
    let normal = chord[0].to(chord[1]).unit().left();
    let path = |(&edge, height): (&usize, f64)| {
        let [source, target] = setting.wires[edge].ends;
        let [from, to] = if source <= target { chord } else { [chord[1], chord[0]] };
        if height == 0.0 {
            return Path::polyline(vec![from, to]);
        }
        let control = chord[0].towards(chord[1], 0.5).moved(normal * (2.0 * height));
        Path::of_pieces(&[Cubic::quadratic(from, control, to)])
    };
    edges.iter().zip(heights).map(path).collect()
}

/// How far the middle of each edge lies left of the chord, if they fan out in equal steps.
fn evenly(setting: &Setting, edges: &[usize]) -> Vec<f64> {
    let (wire, count) = (&setting.wires[edges[0]], edges.len() as f64);
    let [one, two] = wire.ends.map(|end| setting.bodies[end].rect.size);
    let narrowest = one.width.min(one.height).min(two.width).min(two.height);
    let [from, to] = setting.chord(wire);
    let room = if wire.is_loop() { f64::INFINITY } else { 0.4 * from.distance(to) / count };
    let step = (8.0 + 0.25 * narrowest).min(16.0).min(room);
    let steps = |rank: usize| match wire.keeps_chord {
        true => rank.div_ceil(2) as f64 * if rank.is_multiple_of(2) { 1.0 } else { -1.0 },
        false => rank as f64 - (count - 1.0) / 2.0,
    };
    (0..edges.len()).map(|rank| step * steps(rank)).collect()
}

/// The same, if the outermost edges pass inside their labels, and the others through theirs.
fn towards_labels([from, to]: [Point; 2], labels: &[Option<Rect>]) -> Vec<f64> {
    let (along, normal) = (from.to(to), from.to(to).unit().left());
    let aside = |label: &Rect| normal.dot(from.to(label.centre));
    let height = |label: Rect| {
        let (offset, half) = (aside(&label), label.half());
        let gap = offset.abs() - (normal.x.abs() * half.x + normal.y.abs() * half.y);
        let is_outermost =
            labels.iter().flatten().all(|other| aside(other) * offset <= offset * offset);
        if is_outermost && gap > -2.0 {
            // The bow is nowhere higher than in its middle, so it stays clear of the whole label.
            return (gap - 1.0).max(0.0).copysign(offset);
        }
        let share = (along.dot(from.to(label.centre)) / along.dot(along).max(1.0)).clamp(0.2, 0.8);
        offset / (4.0 * share * (1.0 - share))
    };
    let wanted = Vec::from_iter(labels.iter().map(|label| label.map_or(0.0, height)));
    let mut order = Vec::from_iter(0..labels.len());
    order.sort_on(|&edge| wanted[edge]);
    let (mut heights, mut least) = (wanted.clone(), f64::NEG_INFINITY);
    for edge in order {
        heights[edge] = wanted[edge].max(least);
        least = heights[edge] + LEAST_STEP;
    }
    let drift = (heights.iter().sum::<f64>() - wanted.iter().sum::<f64>()) / heights.len() as f64;
    heights.into_iter().map(|height| height - drift).collect()
}
