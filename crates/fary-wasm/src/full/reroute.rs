//! Paths for a drawing in which some boxes have moved. They change as little as the picture allows.

use fary::{EdgeShape, Path, Paths, Point};
use fary_commands::layout::{self, Edges};
use fary_commands::{Body, Failure, Job, Target, check};
use fary_formats::Document;
use kurbo::{Rect, Vec2};
use serde_json::Value;

use super::lines::counted_lines;

/// A fault, such as a path through a box, is as bad as so many crossings.
const FAULT_WEIGHT: usize = 2;
/// A drawing that changes more paths must have so many flaws fewer.
const LEAST_GAIN: usize = 2;
/// A path stretches to follow a move of at most this share of the distance between its tips.
const MOST_STRETCH: f64 = 0.5;

/// Gives `new` its paths. `boxes` holds the vertices that are elsewhere in `old`.
pub(super) fn with_paths(
    new: Document,
    old: &Document,
    boxes: &[(usize, Rect)],
    shape: EdgeShape,
    job: &Job,
    notes: &mut Vec<String>,
) -> Result<Document, Failure> {
    let edges = Some(Edges::Bent(shape));
    let options = layout::Options { pin_all: true, edges, ..Default::default() };
    let answer = layout::solve(new, job, &options)?;
    let Body::Graph(routed, _) = answer.body else { return Err(Failure::new(answer.summary)) };
    notes.extend(answer.notes);

    let is_covered = covered_edges(old, boxes)?;
    let mixed = |stretches: bool| {
        let course = |edge: usize| {
            let moves = old.edge(edge).map(|end| position(&routed, end) - position(old, end));
            let kept = match moves == [Vec2::ZERO; 2] {
                _ if is_covered[edge] => None,
                true => Some(Course::of(old, edge)),
                false if stretches => Course::of(old, edge).stretched(moves),
                false => None,
            };
            kept.unwrap_or_else(|| Course::of(&routed, edge))
        };
        with_courses(&routed, shape, (0..old.edge_count()).map(course).collect())
    };
    let mut best = mixed(shape != EdgeShape::Orthogonal)?;
    let mut fewest = flaws(&best, job)?;
    for (other, least_gain) in [(mixed(false)?, 1), (*routed, LEAST_GAIN)] {
        let count = flaws(&other, job)?;
        if count + least_gain <= fewest {
            (best, fewest) = (other, count);
        }
    }
    Ok(best)
}

/// An edge's path, and the places of its labels.
struct Course {
    path: Path,
    label: Option<[f64; 4]>,
    end_labels: [Option<[f64; 4]>; 2],
}

impl Course {
    fn of(document: &Document, edge: usize) -> Self {
        let path = document.path(edge).unwrap_or_default();
        Self { path, label: document.label_box(edge), end_labels: document.end_label_boxes(edge) }
    }

    /// Each point follows the moves of the two ends, the nearer one more. `None` if they are too long.
    fn stretched(self, moves: [Vec2; 2]) -> Option<Self> {
        let [tail, head] = self.path.ends()?.map(|tip| Vec2::new(tip.x, tip.y));
        if (moves[1] - moves[0]).hypot() > MOST_STRETCH * (head - tail).hypot() {
            return None;
        }
        let shifted = |x: f64, y: f64| {
            let point = Vec2::new(x, y);
            let [near, far] = [tail, head].map(|tip| (point - tip).hypot());
            point + moves[0].lerp(moves[1], if near > 0.0 { near / (near + far) } else { 0.0 })
        };
        let place = |[x, y, width, height]: [f64; 4]| {
            let centre = shifted(x, y);
            [centre.x, centre.y, width, height]
        };
        let path = self.path.mapped(|point| {
            let Vec2 { x, y } = shifted(point.x, point.y);
            Point::new(x, y)
        });
        let end_labels = self.end_labels.map(|label| label.map(place));
        Some(Self { path, label: self.label.map(place), end_labels })
    }
}

fn position(document: &Document, node: usize) -> Vec2 {
    let [x, y] = document.position(node).unwrap_or_default();
    Vec2::new(x, y)
}

fn with_courses(
    drawing: &Document,
    shape: EdgeShape,
    courses: Vec<Course>,
) -> Result<Document, Failure> {
    let mut document = drawing.clone();
    document.set_paths(shape, courses.iter().map(|course| course.path.clone()));
    for (edge, course) in courses.into_iter().enumerate() {
        if let Some(place) = course.label {
            document.set_label_box(edge, place);
        }
        document.set_end_label_boxes(edge, course.end_labels);
    }
    let crossings = counted_lines(&document)?.crossings();
    document.set_result("crossings", crossings);
    Ok(document)
}

/// For each edge, whether its path or its label lies under one of the boxes that is not its own.
fn covered_edges(old: &Document, boxes: &[(usize, Rect)]) -> Result<Vec<bool>, Failure> {
    let has_covered_label = |edge| {
        let Some([x, y, width, height]) = old.label_box(edge) else { return false };
        let label = Rect::from_center_size((x, y), (width, height));
        boxes.iter().any(|&(node, place)| label.overlaps(place) && !old.edge(edge).contains(&node))
    };
    let mut covered = Vec::from_iter((0..old.edge_count()).map(has_covered_label));
    let mut lines = counted_lines(old)?.into_all();
    for &(_, Rect { x0, y0, x1, y1 }) in boxes {
        let corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)];
        lines.push(Path::polyline(corners.map(|(x, y)| Point::new(x, y)).to_vec()));
    }
    for crossing in Paths::new(lines).map_err(Failure::new)?.list_crossings() {
        let [edge, outline] = crossing.paths;
        if edge < old.edge_count() && outline >= old.edge_count() {
            covered[edge] |= !old.edge(edge).contains(&boxes[outline - old.edge_count()].0);
        }
    }
    Ok(covered)
}

/// The crossings, and the faults and broken rules that `check` finds.
fn flaws(document: &Document, job: &Job) -> Result<usize, Failure> {
    let job = Job { target: Target::JSON, ..*job };
    let answer = check::solve(document.clone(), &job, &check::Options::default())?;
    let Body::Text(report) = answer.body else { return Err(Failure::new(answer.summary)) };
    let report: Value = serde_json::from_str(&report).map_err(Failure::new)?;
    let lists = ["faults", "broken_rules"].into_iter().filter_map(|key| report[key].as_array());
    Ok(FAULT_WEIGHT * lists.map(Vec::len).sum::<usize>() + counted_lines(document)?.crossings())
}
