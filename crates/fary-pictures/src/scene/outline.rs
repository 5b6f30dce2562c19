//! The geometry of a shape.

use kurbo::{BezPath, Line, PathEl, Point, Rect, TranslateScale};

/// Ellipses stay apart from paths because text formats write them far shorter, and lines
/// because a large picture is made of them.
#[derive(Clone, Debug)]
pub(crate) enum Outline {
    /// The ellipse that touches the four sides of this frame.
    Ellipse(Rect),
    Line(Line),
    Path(BezPath),
}

impl Outline {
    pub fn circle(centre: Point, radius: f64) -> Self {
        Self::Ellipse(Rect::from_center_size(centre, (2.0 * radius, 2.0 * radius)))
    }

    pub fn polyline(points: impl IntoIterator<Item = Point>) -> BezPath {
        let step =
            |(index, point)| if index == 0 { PathEl::MoveTo(point) } else { PathEl::LineTo(point) };
        points.into_iter().enumerate().map(step).collect()
    }

    pub fn polygon(corners: impl IntoIterator<Item = Point>) -> BezPath {
        let mut path = Self::polyline(corners);
        path.close_path();
        path
    }

    /// The polyline with each inner corner cut by a curve that starts up to `radius` before it.
    pub fn rounded(points: &[Point], radius: f64) -> BezPath {
        let mut path = Self::polyline(points.first().copied());
        for corner in points.windows(3) {
            let towards =
                |end: Point| corner[1].lerp(end, (radius / corner[1].distance(end)).min(0.5));
            path.line_to(towards(corner[0]));
            path.quad_to(corner[1], towards(corner[2]));
        }
        path.extend(points.last().copied().map(PathEl::LineTo));
        path
    }

    pub fn transform(&mut self, map: TranslateScale) {
        match self {
            Self::Ellipse(frame) => *frame = map * *frame,
            Self::Line(line) => *line = map * *line,
            Self::Path(path) => path.apply_affine(map.into()),
        }
    }

    pub fn is_closed(&self) -> bool {
        Step::is_closed(&self.steps())
    }

    /// Points along it, such that it strays at most `tolerance` from the lines between them.
    pub fn flattened(&self, tolerance: f64) -> Vec<Point> {
        let path = match self {
            Self::Line(line) => return vec![line.p0, line.p1],
            Self::Path(path) => path.clone(),
            Self::Ellipse(frame) => kurbo::Shape::to_path(&frame.to_ellipse(), tolerance / 8.0),
        };
        let mut points = Vec::new();
        kurbo::flatten(path, tolerance, |step| points.extend(step.end_point()));
        points
    }

    /// The outline as moves, lines and cubic curves, which every format has.
    pub fn steps(&self) -> Vec<Step> {
        match self {
            Self::Line(line) => vec![Step::Move(line.p0), Step::Line(line.p1)],
            Self::Path(path) => steps(path.iter()),
            Self::Ellipse(frame) => ellipse_steps(*frame),
        }
    }
}

impl From<BezPath> for Outline {
    fn from(path: BezPath) -> Self {
        Self::Path(path)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    Move(Point),
    Line(Point),
    Curve([Point; 3]),
    Close,
}

impl Step {
    pub fn is_closed(steps: &[Self]) -> bool {
        matches!(steps.last(), Some(Self::Close))
    }

    /// The corners of steps that start with their only move, unless one is a curve.
    pub fn corners(steps: &[Self]) -> Option<Vec<Point>> {
        let is_straight = !steps.iter().any(|step| matches!(step, Self::Curve(_)));
        is_straight.then(|| steps.iter().flat_map(Self::points).copied().collect())
    }

    /// The same steps as one cubic curve, by its 3n + 1 control points.
    pub fn controls(steps: &[Self]) -> Vec<Point> {
        let mut controls: Vec<Point> = Vec::new();
        for step in steps {
            let to = match (step, controls.first()) {
                (Self::Line(to), Some(_)) | (Self::Close, Some(to)) => *to,
                _ => {
                    controls.extend(step.points());
                    continue;
                }
            };
            let from = controls[controls.len() - 1];
            controls.extend([from.lerp(to, 1.0 / 3.0), from.lerp(to, 2.0 / 3.0), to]);
        }
        controls
    }

    pub fn points(&self) -> &[Point] {
        match self {
            Self::Move(to) | Self::Line(to) => std::slice::from_ref(to),
            Self::Curve(points) => points,
            Self::Close => &[],
        }
    }
}

/// Four quarters, which stray from the ellipse by less than 0.03% of its radius.
fn ellipse_steps(frame: Rect) -> Vec<Step> {
    const HANDLE: f64 = 0.5523;
    let at = |x: f64, y: f64| frame.center() + (x * frame.width() / 2.0, y * frame.height() / 2.0);
    let quarter = |x: f64, y: f64| {
        Step::Curve([
            at(x - HANDLE * y, y + HANDLE * x),
            at(HANDLE * x - y, HANDLE * y + x),
            at(-y, x),
        ])
    };
    let start = Step::Move(at(1.0, 0.0));
    vec![
        start,
        quarter(1.0, 0.0),
        quarter(0.0, 1.0),
        quarter(-1.0, 0.0),
        quarter(0.0, -1.0),
        Step::Close,
    ]
}

fn steps(elements: impl Iterator<Item = PathEl>) -> Vec<Step> {
    let mut here = Point::ZERO;
    let convert = |element: PathEl| {
        let from = std::mem::replace(&mut here, element.end_point().unwrap_or_default());
        match element {
            PathEl::MoveTo(to) => Step::Move(to),
            PathEl::LineTo(to) => Step::Line(to),
            PathEl::QuadTo(control, to) => {
                Step::Curve([from.lerp(control, 2.0 / 3.0), to.lerp(control, 2.0 / 3.0), to])
            }
            PathEl::CurveTo(first, second, to) => Step::Curve([first, second, to]),
            PathEl::ClosePath => Step::Close,
        }
    };
    elements.map(convert).collect()
}
