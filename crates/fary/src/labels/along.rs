//! Labels beside paths of any shape. Each label is an obstacle on the ground once it is placed.

use super::LABEL_GAP;
use crate::geometry::{Bounds, Vector, segments};
use crate::paths::{Ground, Obstacle, Solid};
use crate::{Link, Placement, Point, Rect, Size};

/// The prices of covering a box, of lying on another edge or a frame, on its own edge, and of being
/// as near to another edge as to its own.
const COVERING: f64 = 1000.0;
const ON_LINE: f64 = 80.0;
const ON_OWN_LINE: f64 = 35.0;
const AMBIGUOUS: f64 = 15.0;
/// The distances from its edge at which a label may stand, each with how much it is disliked.
const GAPS: [(f64, f64); 3] = [(LABEL_GAP, 0.0), (12.0, 25.0), (22.0, 50.0)];
/// So many places are tried along an edge for its label, and for one at an end.
const PLACES: [u32; 2] = [40, 12];
/// In a crowd, a label takes the best place that this much work on the ground finds.
const MOST_WORK: u64 = 20_000;
/// An end label stands beside this much of its edge.
const END_STRETCH: f64 = 60.0;

/// The label of a link, or that at its tail or head.
#[derive(Clone, Copy)]
enum Which {
    Main,
    End(usize),
}

/// Moves each label to its cheapest place beside its line on the ground. The places that
/// `placement` has already must be on the ground too.
pub(crate) fn place_along(links: &[Link], ground: &mut Ground, placement: &mut Placement) {
    // In the first round a label does not see those that have no place yet.
    for _ in 0..2 {
        for (edge, link) in links.iter().enumerate() {
            let [tail, head] = &mut placement.end_labels[edge];
            let labels = [
                (Which::End(0), link.in_rows.end_labels[0], tail),
                (Which::End(1), link.in_rows.end_labels[1], head),
                (Which::Main, link.label, &mut placement.labels[edge]),
            ];
            for (which, size, place) in labels {
                place.iter().for_each(|old| ground.remove_label(edge, old.bounds()));
                *place = size.and_then(|size| cheapest(ground, edge, which, size, *place));
                if let Some(new) = place {
                    ground.add(Obstacle { bounds: new.bounds(), solid: Solid::Label(edge) });
                }
            }
        }
    }
}

fn cheapest(
    ground: &Ground,
    edge: usize,
    which: Which,
    size: Size,
    old: Option<Rect>,
) -> Option<Rect> {
    let mut places = places(ground.line(edge), which, size);
    // A layout has kept room at the old place.
    let is_at_line = |old: &Rect| {
        let around = old.bounds().grown(GAPS[1].0);
        segments(ground.line(edge)).any(|segment| around.is_met_by(segment))
    };
    places.extend(old.filter(is_at_line).map(|old| (12.0, old.centre)));
    places.sort_by(|one, two| one.0.total_cmp(&two.0));
    let (mut best, most_work) = ((f64::INFINITY, None), ground.work() + MOST_WORK);
    for (dislike, centre) in places {
        if dislike >= best.0 || ground.work() > most_work {
            break;
        }
        let price = dislike + price(ground, edge, Rect { centre, size }.bounds());
        if price < best.0 {
            best = (price, Some(Rect { centre, size }));
        }
    }
    best.1
}

/// The centres that a label may have, each with how much it is disliked.
fn places(line: &[Point], which: Which, size: Size) -> Vec<(f64, Point)> {
    let length: f64 = segments(line).map(|[from, to]| from.distance(to)).sum();
    let count = PLACES[usize::from(matches!(which, Which::End(_)))];
    let mut places = Vec::new();
    for share in (0..=count).map(|step| f64::from(step) / f64::from(count)) {
        let from_end = share * END_STRETCH.min(0.45 * length);
        let (distance, dislike) = match which {
            Which::Main => (share * length, 40.0 * (share - 0.5).abs()),
            Which::End(0) => (from_end, 20.0 * share),
            Which::End(_) => (length - from_end, 20.0 * share),
        };
        let Some((point, way)) = point_at(line, distance) else { continue };
        // The label touches the line with a side or a corner, which may slide along that side.
        let reach = (way.y.abs() * size.width + way.x.abs() * size.height) / 2.0;
        let corner = Vector::new(size.width * way.left().x, size.height * way.left().y) * 0.5;
        let slide = way * corner.dot(way);
        for (gap, far) in GAPS {
            for side in [1.0, -1.0] {
                let centre = point.moved((way.left() * (reach + gap) + slide) * side);
                places.push((dislike + far, centre));
            }
        }
        places.push((dislike, point));
    }
    places
}

/// The point so far along the line, and the line's direction there.
fn point_at(line: &[Point], mut distance: f64) -> Option<(Point, Vector)> {
    let mut last = None;
    for [from, to] in segments(line) {
        let (length, way) = (from.distance(to), from.to(to).unit());
        last = Some((from.moved(way * distance.min(length)), way));
        if distance <= length {
            break;
        }
        distance -= length;
    }
    last
}

fn price(ground: &Ground, edge: usize, label: Bounds) -> f64 {
    let (tight, near) = (label.grown(0.5), label.grown(2.0 * LABEL_GAP));
    let mut price = 0.0;
    for Obstacle { bounds, solid } in ground.obstacles_in(tight) {
        price += match solid {
            Solid::Frame(_) if bounds.contains(tight.low) && bounds.contains(tight.high) => 0.0,
            Solid::Frame(_) => ON_LINE / 2.0,
            Solid::Vertex(_) | Solid::Title | Solid::Label(_) => COVERING,
        };
    }
    let mut by_lines = 0.0;
    for pieces in ground.pieces_in(near).chunk_by(|one, two| one.edge == two.edge) {
        let meets = |area: Bounds| pieces.iter().any(|piece| area.is_met_by(piece.ends));
        by_lines += match (pieces[0].edge as usize == edge, meets(tight)) {
            (true, true) => ON_OWN_LINE,
            (false, true) => ON_LINE,
            (false, false) if meets(near) => AMBIGUOUS,
            (_, false) => 0.0,
        };
    }
    price + by_lines.min(COVERING / 2.0)
}
