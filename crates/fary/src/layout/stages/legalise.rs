//! Takes a draft into its rules: the frames of its clusters, the boxes of its labels, and room for both.

use std::collections::BTreeSet;

use super::refine::has_same_topology;
use super::{Draft, Part};
use crate::draw::tidy;
use crate::geometry::{Bounds, Coordinates, Vector, survey};
use crate::labels::{ON_EDGE, covers_a_box};
use crate::layout::Concession;
use crate::layout::rules::Rules;
use crate::layout::tuning::{self, TUNING};
use crate::{Error, Placement, Point, Rect, Size, Violation};

pub(super) fn legalise(part: &Part, draft: &mut Draft) -> Result<(), Error> {
    let links = part.options.diagram.links.len();
    draft.placement = Placement {
        reversed: vec![false; links],
        labels: vec![None; links],
        ..Placement::default()
    };
    let Some(rules) = part.rules.as_ref().map(Rules::with_labels) else { return Ok(()) };
    let Coordinates::Doubles(vertices) = &draft.coordinates else {
        draft.concessions.push(Concession::NoRoomForBoxes);
        return Ok(());
    };
    let mut points: Vec<_> =
        vertices.iter().chain(&draft.extras).map(|&at| rules.way().to_flow(at)).collect();
    if points.len() < rules.count() {
        rules.add_labels(&mut points);
    }
    if !rules.is_constrained() {
        let grown = (rules.problem.fixed_count() == 0)
            .then(|| with_room(&rules, points.clone(), Vec::new()).0);
        // Scaling rounds, which can spoil a very tight drawing.
        let is_sound = |grown: &Vec<Point>| {
            has_same_topology(&part.problem.graph, vertices, &grown[..vertices.len()])
        };
        store(draft, &rules, &grown.filter(is_sound).unwrap_or(points), &[]);
        return drop_misplaced_labels(part, draft);
    }
    let found = rules.project_round_pins(&mut points);
    let (points, frames) = with_room(&rules, points, rules.frames_among(&found.boxes));
    store(draft, &rules, &points, &frames);
    draft.jammed = found.jammed.into_iter().filter(|&vertex| rules.pin(vertex).is_some()).collect();
    keep_a_better_start(part, &rules, draft)
}

/// Places the labels, and scales the drawing up until none covers a box, and on while that clears
/// enough of them. Returns the points and the frames.
fn with_room(
    rules: &Rules,
    mut points: Vec<Point>,
    mut frames: Vec<Bounds>,
) -> (Vec<Point>, Vec<Bounds>) {
    let centre = rules.centre(&points);
    let (mut best, mut least, mut price) = (None, f64::INFINITY, 0.0);
    for step in 1..=tuning::MOST_GROWTH_STEPS {
        let flaws = rules.place_labels(&mut points, &frames);
        if !flaws.iter().any(|&flaw| covers_a_box(flaw * ON_EDGE)) {
            let cost = price + flaws.iter().sum::<f64>() / flaws.len().max(1) as f64;
            if cost < least {
                (least, best) = (cost, Some((points.clone(), frames.clone())));
            }
            if rules.is_hurried() || flaws.len() > tuning::MOST_LABELS_CLEARED {
                break;
            }
        }
        let growth = (TUNING.growth * step as f64).max(if rules.is_hurried() {
            TUNING.hurried_growth
        } else {
            0.0
        });
        price += TUNING.growth_price * growth;
        if price >= least {
            break;
        }
        let mut grown: Vec<_> =
            points.iter().map(|&at| centre.moved(centre.to(at) * (1.0 + growth))).collect();
        if rules.is_constrained() {
            let found = rules.project(&mut grown);
            if !found.jammed.is_empty() {
                continue;
            }
            frames = rules.frames_among(&found.boxes);
        }
        points = grown;
    }
    best.unwrap_or((points, frames))
}

/// Writes points and frames, which are in the coordinates of the flow, into the draft.
fn store(draft: &mut Draft, rules: &Rules, points: &[Point], frames: &[Bounds]) {
    let way = rules.way();
    let rect = |centre, size: Vector| Rect {
        centre: tidy(way.to_page(centre)),
        size: way.turn(Size::new(size.x, size.y)),
    };
    let placement = &mut draft.placement;
    placement.reversed.clone_from(&rules.reversed);
    placement.labels.resize(rules.reversed.len(), None);
    for frame in frames {
        let size = tidy(Point::new(frame.width(), frame.height()));
        placement.frames.push(rect(frame.centre(), Vector::new(size.x, size.y)));
    }
    for (label, &centre) in rules.labels.iter().zip(&points[points.len() - rules.labels.len()..]) {
        placement.labels[label.link] = Some(rect(centre, label.half * 2.0));
    }
    let boxes = (0..points.len()).map(|vertex| Bounds::round(points[vertex], rules.half(vertex)));
    let corners = boxes.chain(frames.iter().copied()).flat_map(|bounds| [bounds.low, bounds.high]);
    draft.bounds = Some(Bounds::of(corners.map(|corner| way.to_page(corner))));
    draft.coordinates = Coordinates::Doubles(
        points[..rules.given_count].iter().map(|&at| way.to_page(at)).collect(),
    );
}

fn violations(part: &Part, draft: &Draft) -> Result<Vec<Violation>, Error> {
    part.options.diagram.check(
        &draft.coordinates.rounded(),
        part.options.sizes.as_deref(),
        &draft.placement,
    )
}

/// Where pins leave no room, a label has no box, and pictures set it as they can.
fn drop_misplaced_labels(part: &Part, draft: &mut Draft) -> Result<(), Error> {
    while draft.placement.labels.iter().any(Option::is_some) {
        let mut misplaced = BTreeSet::new();
        for violation in violations(part, draft)? {
            if let Violation::LabelCoversVertex(ends, _)
            | Violation::LabelsOverlap(_, ends)
            | Violation::LabelFarAway(ends) = violation
            {
                misplaced.insert(ends);
            }
        }
        if misplaced.is_empty() {
            break;
        }
        for (link, label) in part.options.diagram.links.iter().zip(&mut draft.placement.labels) {
            label.take_if(|_| misplaced.contains(&link.ends()));
        }
    }
    Ok(())
}

/// A whole start that keeps the rules is never traded for more crossings.
fn keep_a_better_start(part: &Part, rules: &Rules, draft: &mut Draft) -> Result<(), Error> {
    let Some(start) = part.problem.complete_start() else { return Ok(()) };
    let mut points: Vec<_> = start.iter().map(|&at| rules.way().to_flow(at)).collect();
    rules.add_labels(&mut points);
    let mut given = Draft::rough(start);
    store(&mut given, rules, &points, &rules.frames_among(&rules.boxes(&points)));
    let [before, after] =
        [&given, &*draft].map(|own| survey(&part.problem.graph, &own.coordinates));
    let is_better = before.faults.is_empty() && before.crossings < after.crossings;
    if is_better && violations(part, &given)?.into_iter().all(super::verify::is_wish) {
        *draft = given;
    }
    Ok(())
}
