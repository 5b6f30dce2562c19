//! Puts the parts of a diagram back where they were. One that has grown pushes others aside, and new
//! ones go where they enlarge the drawing least.

use super::chart::on_grid;
use super::pack;
use super::tuning::PART_GAP;
use crate::geometry::{Bounds, Index, Vector};
use crate::sort::SortOn;
use crate::{Direction, Point, Size};

/// Old parts that come nearer to each other than this are pushed apart.
const LEAST_GAP: f64 = 4.0;
/// New parts are tried beside so many of the others.
const MOST_TRIED: usize = 200;

/// How far to move each part. `ways_back` holds that for the old ones, if nothing is in the way.
pub(super) fn shifts(
    parts: &[Bounds],
    ways_back: &[Option<Vector>],
    direction: Direction,
    gap: f64,
) -> Vec<Vector> {
    let (old, new): (Vec<_>, Vec<_>) = (0..parts.len()).partition(|&at| ways_back[at].is_some());
    let mut shifts = Vec::from_iter(ways_back.iter().map(|way| way.unwrap_or_default()));
    let mut placed = Vec::from_iter(old.iter().map(|&at| moved(parts[at], shifts[at])));
    for (&part, push) in old.iter().zip(push_apart(&mut placed, gap.max(PART_GAP))) {
        shifts[part] += push;
    }
    if !new.is_empty() {
        let bounds = Vec::from_iter(new.iter().map(|&at| parts[at]));
        let packed = pack::shifts(&bounds, direction, gap);
        let all = bounds.iter().zip(&packed).map(|(&own, &by)| moved(own, by));
        let all = all.reduce(Bounds::union).unwrap_or_default();
        let shift = best_place(all, &placed, direction, gap.max(PART_GAP));
        new.iter().zip(packed).for_each(|(&part, own)| shifts[part] = own + shift);
    }
    shifts
}

fn moved(bounds: Bounds, by: Vector) -> Bounds {
    Bounds { low: bounds.low.moved(by), high: bounds.high.moved(by) }
}

/// The largest part stays. The others give way to those that are nearer to it.
fn push_apart(parts: &mut [Bounds], gap: f64) -> Vec<Vector> {
    let area = |part: &&Bounds| (part.width() * part.height()) as u64;
    let largest = parts.iter().max_by_key(area).copied().unwrap_or_default();
    let mut outwards = Vec::from_iter(0..parts.len());
    outwards.sort_on(|&at| largest.nearest(parts[at].centre()).distance(parts[at].centre()));
    let index = Index::of(parts.iter().copied());
    let (mut pushes, mut pushed) = (vec![Vector::default(); parts.len()], Vec::new());
    let mut is_settled = vec![false; parts.len()];
    for part in outwards {
        let mut way = None;
        loop {
            let own = moved(parts[part], pushes[part]);
            let reach = own.grown(LEAST_GAP);
            let mut near = index.meeting(reach).into_iter().chain(pushed.iter().copied());
            let Some(other) = near.find(|&at| is_settled[at] && reach.overlaps(parts[at])) else {
                break;
            };
            let other = parts[other].grown(gap);
            let escapes = [
                Vector::new(on_grid(other.high.x - own.low.x), 0.0),
                Vector::new(-on_grid(own.high.x - other.low.x), 0.0),
                Vector::new(0.0, on_grid(other.high.y - own.low.y)),
                Vector::new(0.0, -on_grid(own.high.y - other.low.y)),
            ];
            // It goes on in one way, and so comes to an end.
            let shortest = (0..4).min_by_key(|&way| escapes[way].length() as u64).unwrap_or(0);
            pushes[part] += escapes[*way.get_or_insert(shortest)];
        }
        parts[part] = moved(parts[part], pushes[part]);
        is_settled[part] = true;
        pushed.extend(way.map(|_| part));
    }
    pushes
}

/// The shift that takes `new` to the right of a part or below one.
fn best_place(new: Bounds, placed: &[Bounds], direction: Direction, gap: f64) -> Vector {
    let all = placed.iter().copied().reduce(Bounds::union).unwrap_or_default();
    let index = Index::of(placed.iter().copied());
    let mut shifts = Vec::new();
    for Bounds { low, high } in placed.iter().rev().take(MOST_TRIED).chain([&all]) {
        for corner in [Point::new(high.x + gap, low.y), Point::new(low.x, high.y + gap)] {
            let Vector { x, y } = new.low.to(corner);
            shifts.push(Vector::new(on_grid(x), on_grid(y)));
        }
    }
    shifts.retain(|&by| index.some_meeting(moved(new, by).grown(gap / 2.0), 1).next().is_none());
    shifts.sort_on(|&by| {
        let whole = all.union(moved(new, by));
        let size = pack::size_on_screen(Size::new(whole.width(), whole.height()), direction);
        (size as u32, (new.low.y + by.y - all.low.y) as u32)
    });
    shifts.first().copied().unwrap_or_default()
}
