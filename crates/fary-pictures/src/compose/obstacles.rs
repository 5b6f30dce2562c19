//! What labels should not cover.

use kurbo::{Line, ParamCurve, Rect, Shape as _};

use super::grid::{Grid, passes_through};
use super::stage::Stage;

/// A place for a label, and how much less it is liked than the best conceivable one.
pub(super) type Candidate = (Rect, f64);

pub(super) struct Obstacles {
    solids: Grid<Rect>,
    lines: Grid<Line>,
}

impl Obstacles {
    pub fn none(stage: &Stage) -> Self {
        let bounds = stage.bounds();
        Self { solids: Grid::new(bounds, 24.0), lines: Grid::new(bounds, 24.0) }
    }

    /// The vertices, and the frames and labels that a layout placed.
    pub fn of_bodies(stage: &Stage) -> Self {
        let mut obstacles = Self::none(stage);
        let frames = stage.bodies.iter().map(|body| body.frame);
        frames
            .chain(stage.label_boxes.values().copied())
            .for_each(|frame| obstacles.add_solid(frame));
        let sides = stage.frames.iter().flatten().flat_map(|frame| frame.path_segments(0.0));
        sides.for_each(|side| obstacles.add_line(Line::new(side.start(), side.end())));
        obstacles
    }

    pub fn add_solid(&mut self, frame: Rect) {
        self.solids.insert(frame, frame);
    }

    pub fn add_line(&mut self, line: Line) {
        self.lines.insert_line(line, line);
    }

    pub fn solids_near(&self, place: Rect) -> impl Iterator<Item = Rect> {
        self.solids.near(place)
    }

    pub fn best(&self, candidates: Vec<Candidate>) -> Option<Rect> {
        let cost = |(place, dislike): Candidate| {
            let covered = self.covered(place);
            let clash = if covered > 0.0 { 100.0 + covered } else { 0.0 };
            // Another vertex close by would leave in doubt whose label this is.
            let doubt = self.solids.near(place.inset(4.0)).any(|solid| is_stranger(solid, place));
            let lines = self.crossing_lines(place).min(8) as f64;
            (place, clash + 2.0 * lines + f64::from(doubt) + dislike)
        };
        candidates.into_iter().map(cost).min_by(|a, b| a.1.total_cmp(&b.1)).map(|(place, _)| place)
    }

    pub fn covered(&self, place: Rect) -> f64 {
        let place = place.inset(-1.0);
        self.solids.near(place).map(|solid| solid.intersect(place).area()).sum()
    }

    pub fn crossing_lines(&self, place: Rect) -> usize {
        let mut lines: Vec<Line> =
            self.lines.near(place).filter(|&line| passes_through(line, place)).collect();
        lines.sort_by(|a, b| (a.p0.x + a.p1.y).total_cmp(&(b.p0.x + b.p1.y)));
        lines.dedup();
        lines.len()
    }
}

/// Whether the solid is near the label, but not as close as the label's own vertex stands.
fn is_stranger(solid: Rect, place: Rect) -> bool {
    solid.overlaps(place.inset(5.0)) && !solid.overlaps(place.inset(2.0))
}
