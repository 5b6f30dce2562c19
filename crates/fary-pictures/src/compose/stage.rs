//! Chooses the scale of the page and the size of each vertex, from the room the drawing leaves.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::{Line, ParamCurveNearest, Point, Rect, Size, Vec2};

use super::grid::{Grid, bounds, square};
use super::radii;
use crate::Marks;
use crate::look::{EdgeLook, Figure, Label, Shape, VertexLook};
use crate::marks::featured;

/// The longest side of a page of dots.
const LARGEST_PAGE: f64 = 2000.0;
/// On A4, names on such a page are still over 6 points high.
const READABLE_PAGE: f64 = 780.0;
/// The longest side of a drawing with boxes.
const LARGEST_WITH_BOXES: f64 = 200_000.0;
/// More vertices than this get boxes only on a page ten times smaller, or from a diagram's layout.
const MANY_BOXES: usize = 20_000;
/// The share of the vertices that may become dots so that the others get their boxes.
const TOLERATED_CLASHES: f64 = 0.2;
/// How far beyond the vertices a frame, a label or a bend may lie.
const FARTHEST_BEYOND: f64 = 20_000.0;
/// The longest side of a drawing whose paths were fitted to its boxes, and how far they may stray.
const LARGEST_FITTED: f64 = 1e9;
/// The width of a line on such a drawing. The layout left room for no more.
const FITTED_LINE_WIDTH: f64 = 1.1;
/// Room beyond this changes nothing.
const AMPLE: f64 = 16.0;
const LARGEST_DISC: f64 = 10.0;
const SMALLEST_DISC: f64 = 7.5;
const LARGEST_DOT: f64 = 4.0;

/// The drawing on the page, in points.
pub(crate) struct Stage {
    /// The vertices in the file's coordinates.
    pub positions: Vec<Point>,
    pub projection: Projection,
    pub bodies: Vec<Body>,
    /// Whether the vertices that have a box are drawn with it.
    pub has_boxes: bool,
    /// Whether boxes and paths are just as a layout fitted them to each other.
    pub is_fitted: bool,
    /// Whether the page is so large that every name beside a dot can be shown.
    pub has_room_for_names: bool,
    /// For each cluster, its frame.
    pub frames: Vec<Option<Rect>>,
    /// The places that a layout gave to the labels of edges.
    pub label_boxes: BTreeMap<usize, Rect>,
    /// The usual distance between neighbouring vertices, up to where it stops mattering.
    pub spacing: f64,
    /// By what the radii that a file gives are multiplied.
    pub disc_scale: f64,
    pub line_width: f64,
    /// Below 1 where solid edges would blacken the page.
    pub edge_opacity: f64,
    /// How much marks are enlarged, since a large page is seen from farther away.
    pub prominence: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Body {
    pub frame: Rect,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The vertex's own box.
    Box,
    /// A mark just large enough for a short name.
    Disc,
    /// A small mark, with its label beside it.
    Dot,
}

/// From the file's coordinates to the page's.
#[derive(Clone, Copy)]
pub(crate) struct Projection {
    pub centre: Point,
    /// Half the longer side of the drawing in the file's unit. The whole of it might overflow.
    pub reach: f64,
    /// The longer side on the page.
    pub side: f64,
    /// How far beyond the vertices a frame, a label or a bend may lie.
    leeway: f64,
}

impl Projection {
    /// Also returns how many times longer than wide the drawing is.
    fn of(positions: &[Point]) -> (Self, f64) {
        let half = bounds(positions).scale_from_origin(0.5);
        let centre = Point::new(half.x0 + half.x1, half.y0 + half.y1);
        let reach = Some(half.size().max_side()).filter(|&reach| reach > 0.0).unwrap_or(1.0);
        (Self { centre, reach, side: 1.0, leeway: FARTHEST_BEYOND }, reach / half.size().min_side())
    }

    pub fn apply(self, position: Point) -> Point {
        let offset = position - self.centre;
        Point::new(
            offset.x / self.reach * self.side / 2.0,
            -offset.y / self.reach * self.side / 2.0,
        )
    }

    pub fn undo(self, point: Point) -> Point {
        let position = self.centre + Vec2::new(point.x, -point.y) * (2.0 / self.side) * self.reach;
        Point::new(position.x.clamp(f64::MIN, f64::MAX), position.y.clamp(f64::MIN, f64::MAX))
    }

    /// As `apply`, but a point that lies absurdly far out is drawn in.
    pub fn apply_within_reason(self, position: Point) -> Point {
        let (point, reach) = (self.apply(position), self.side + self.leeway);
        Point::new(point.x.max(-reach).min(reach), point.y.max(-reach).min(reach))
    }

    /// Whether a unit of the file is a point on the page.
    pub fn is_natural(self) -> bool {
        self.side == 2.0 * self.reach
    }

    /// A box of the file, unless it lies absurdly far out.
    pub fn place(self, [x, y, width, height]: [f64; 4]) -> Option<Rect> {
        let corner =
            |sign: f64| self.apply(Point::new(x + sign * width / 2.0, y + sign * height / 2.0));
        let frame = Rect::from_points(corner(-1.0), corner(1.0));
        (frame.is_finite() && square(Point::ZERO, self.side + self.leeway).contains_rect(frame))
            .then_some(frame)
    }

    fn frames(self, figure: &Figure) -> Vec<Option<Rect>> {
        figure.clusters.iter().map(|cluster| self.place(cluster.frame?)).collect()
    }

    fn label_boxes(self, figure: &Figure) -> BTreeMap<usize, Rect> {
        let place = |(edge, look): (usize, &EdgeLook)| Some((edge, self.place(look.label_box()?)?));
        // `collect` would link a sort of its own into the small WebAssembly module.
        let mut boxes = BTreeMap::new();
        boxes.extend(figure.edges.iter().enumerate().filter_map(place));
        boxes
    }

    fn all(self, positions: &[Point]) -> Vec<Point> {
        positions.iter().map(|&position| self.apply(position)).collect()
    }
}

impl Stage {
    pub fn new(figure: &Figure, positions: &[[f64; 2]], marks: &Marks) -> Self {
        let fitted = figure.is_fitted.then(|| Self::fitted(figure, positions)).flatten();
        fitted.unwrap_or_else(|| Self::scaled(figure, positions, marks))
    }

    /// At one point to the unit, with every box. `None` if the drawing is absurdly large.
    fn fitted(figure: &Figure, positions: &[[f64; 2]]) -> Option<Self> {
        let positions = Vec::from_iter(positions.iter().map(|&[x, y]| Point::new(x, y)));
        let unit = Projection::of(&positions).0;
        let side = Some(2.0 * unit.reach).filter(|&side| side <= LARGEST_FITTED)?;
        let projection = Projection { side, leeway: LARGEST_FITTED, ..unit };
        let body = |(look, point): (&VertexLook, Point)| match look.size {
            Some(size) => Body { frame: Rect::from_center_size(point, size), kind: Kind::Box },
            None => Body { frame: square(point, look.radius.unwrap_or_default()), kind: Kind::Dot },
        };
        Some(Self {
            bodies: figure.vertices.iter().zip(projection.all(&positions)).map(body).collect(),
            positions,
            projection,
            has_boxes: true,
            is_fitted: true,
            has_room_for_names: false,
            frames: projection.frames(figure),
            label_boxes: projection.label_boxes(figure),
            spacing: 4.0 * AMPLE,
            disc_scale: 1.0,
            line_width: FITTED_LINE_WIDTH,
            edge_opacity: 1.0,
            prominence: 1.0,
        })
    }

    /// At the scale that suits the room between the vertices.
    pub fn scaled(figure: &Figure, positions: &[[f64; 2]], marks: &Marks) -> Self {
        let positions: &[Point] = &Vec::from_iter(positions.iter().map(|&[x, y]| Point::new(x, y)));
        let (unit, aspect) = Projection::of(positions);
        let (stretch, natural) = (aspect.sqrt().min(3.0), 2.0 * unit.reach);
        let is_diagram = figure.is_diagram()
            && natural <= LARGEST_WITH_BOXES
            && clashing(figure, positions, Projection { side: natural, ..unit }, 0.0) == 0.0;
        // On a page far larger than dots need, labels in boxes would be too small to read at a glance.
        let needs_boxes = figure.vertices.iter().any(|look| look.needs_box);
        let with_boxes = is_diagram.then_some(natural).or_else(|| {
            side_for_boxes(figure, positions, unit, stretch).filter(|&side| {
                needs_boxes || side <= 1000.0 + 0.75 * largest_for_dots(positions.len(), stretch)
            })
        });
        let has_radii = figure.vertices.iter().any(|look| look.radius.is_some());
        let mut for_names = None;
        let side = with_boxes.unwrap_or_else(|| {
            let own = if has_radii { natural.min(LARGEST_PAGE) } else { 0.0 };
            let roomy = side_for_dots(figure, positions, unit, stretch);
            for_names = side_for_names(figure, positions, unit, roomy);
            for_names.unwrap_or(roomy).max(own)
        });
        let projection = Projection { side, ..unit };
        let points = projection.all(positions);
        let gaps = gaps(&points);
        let spacing = quantile(&gaps, 0.4);
        let prominence = (side / 800.0).max(1.0);
        let mut bodies = small_bodies(figure, &points, &rooms(figure, &points, &gaps), spacing);
        let mut disc_scale = 1.0;
        if has_radii {
            disc_scale = radii::factor(figure, &points, side / natural);
            for ((body, look), &point) in bodies.iter_mut().zip(&figure.vertices).zip(&points) {
                if let Some(radius) = look.radius {
                    *body = Body { frame: square(point, disc_scale * radius), kind: Kind::Dot };
                }
            }
        }
        if with_boxes.is_some() {
            let clashes = clashes(figure, &points, 0.0);
            for (vertex, look) in
                figure.vertices.iter().enumerate().filter(|&(vertex, _)| !clashes[vertex])
            {
                if let Some(size) = look.size {
                    bodies[vertex] = Body {
                        frame: Rect::from_center_size(points[vertex], size),
                        kind: Kind::Box,
                    };
                }
            }
        }
        let (line_width, edge_opacity) =
            edge_weight(figure, &points, spacing, prominence, with_boxes.is_some());
        for vertex in featured(marks)
            .filter(|&vertex| bodies[vertex].kind == Kind::Dot)
            .collect::<BTreeSet<_>>()
        {
            let radius = (0.75 * bodies[vertex].frame.width()).max(3.0 * prominence);
            bodies[vertex].frame = square(points[vertex], radius);
        }
        let labels_fit = with_boxes.is_some() && side >= natural;
        Self {
            positions: positions.to_vec(),
            projection,
            bodies,
            has_boxes: with_boxes.is_some(),
            is_fitted: false,
            has_room_for_names: for_names.is_some(),
            frames: projection.frames(figure),
            label_boxes: if labels_fit { projection.label_boxes(figure) } else { BTreeMap::new() },
            spacing,
            disc_scale,
            line_width,
            edge_opacity,
            prominence,
        }
    }

    pub fn shape(&self, figure: &Figure, vertex: usize) -> Shape {
        let look = &figure.vertices[vertex];
        if look.names_shape || self.bodies[vertex].kind == Kind::Box {
            look.shape
        } else {
            Shape::Ellipse
        }
    }

    /// The frame of the outline at which edges end.
    pub fn border(&self, figure: &Figure, vertex: usize) -> Rect {
        let Body { frame, kind } = self.bodies[vertex];
        if kind == Kind::Box { figure.vertices[vertex].border(frame) } else { frame }
    }

    pub fn point(&self, vertex: usize) -> Point {
        self.bodies[vertex].frame.center()
    }

    pub fn line(&self, [from, to]: [usize; 2]) -> Line {
        Line::new(self.point(from), self.point(to))
    }

    pub fn bounds(&self) -> Rect {
        self.bodies.iter().map(|body| body.frame).reduce(|a, b| a.union(b)).unwrap_or_default()
    }
}

/// The side at which the vertices' boxes fit, if any sensible one does. Coordinates are taken for
/// points if the boxes fit that way.
fn side_for_boxes(
    figure: &Figure,
    positions: &[Point],
    unit: Projection,
    stretch: f64,
) -> Option<f64> {
    const GAP: f64 = 18.0;
    figure.vertices.iter().find_map(|look| look.size)?;
    let packed = figure
        .vertices
        .iter()
        .map(|look| (claim(look) + Size::new(GAP, GAP)).area())
        .sum::<f64>()
        .sqrt();
    let clashing = |side, gap| clashing(figure, positions, Projection { side, ..unit }, gap);
    let longest = LARGEST_WITH_BOXES / if positions.len() > MANY_BOXES { 10.0 } else { 1.0 };
    let natural = 2.0 * unit.reach;
    if natural <= longest.min(12.0 * stretch * packed) && clashing(natural, 0.0) == 0.0 {
        return Some(natural);
    }
    let largest = longest.min(3.2 * stretch * packed);
    if clashing(largest, 0.0) > TOLERATED_CLASHES {
        return None;
    }
    let mut sides = (0..16).rev().map(|step| largest * 0.88_f64.powi(step));
    sides.find(|&side| clashing(side, GAP) == 0.0).or(Some(largest))
}

/// The share of the vertices that come within `gap` of another.
fn clashing(figure: &Figure, positions: &[Point], projection: Projection, gap: f64) -> f64 {
    let clashes = clashes(figure, &projection.all(positions), gap);
    clashes.iter().filter(|&&clash| clash).count() as f64 / positions.len().max(1) as f64
}

/// The space a vertex takes among boxes.
fn claim(look: &VertexLook) -> Size {
    look.size.unwrap_or(Size::new(1.0, 1.0))
}

/// Whether each vertex comes within `gap` of another.
fn clashes(figure: &Figure, points: &[Point], gap: f64) -> Vec<bool> {
    overlaps(&Vec::from_iter(figure.vertices.iter().map(claim)), points, gap)
}

/// The same for boxes of any sizes.
fn overlaps(sizes: &[Size], points: &[Point], gap: f64) -> Vec<bool> {
    // A hundredth is taken off, so that boxes set edge to edge survive rounding.
    let frame = |(&size, &point)| Rect::from_center_size(point, size * 0.99).inset(gap / 2.0);
    let frames: Vec<Rect> = sizes.iter().zip(points).map(frame).collect();
    let mut grid = Grid::new(bounds(points), 4.0 * AMPLE);
    frames.iter().enumerate().for_each(|(vertex, &frame)| grid.insert(frame, vertex));
    let clashes = |(vertex, &frame)| {
        grid.near(frame).any(|other| other != vertex && frames[other].overlaps(frame))
    };
    frames.iter().enumerate().map(clashes).collect()
}

fn largest_for_dots(vertices: usize, stretch: f64) -> f64 {
    LARGEST_PAGE.min(140.0 + 80.0 * (vertices as f64).sqrt() * stretch)
}

/// The smallest side that gives nearly all vertices room, within bounds that grow with their number.
fn side_for_dots(figure: &Figure, positions: &[Point], unit: Projection, stretch: f64) -> f64 {
    let scale = (positions.len() as f64).sqrt() * stretch;
    let largest = largest_for_dots(positions.len(), stretch);
    let widest_label =
        figure.vertices.iter().map(|look| look.label.size().width).fold(0.0, f64::max);
    let smallest = (40.0 + (42.0 + widest_label.min(80.0) / 3.0) * scale).min(largest);
    let points = Projection { side: largest, ..unit }.all(positions);
    let room = quantile(&rooms(figure, &points, &gaps(&points)), 0.1);
    (largest * 0.75 * AMPLE / room.max(1.0)).clamp(smallest, largest)
}

/// The smallest side, up to `roomy`, at which the names beside dots do not run into each other.
fn side_for_names(
    figure: &Figure,
    positions: &[Point],
    unit: Projection,
    roomy: f64,
) -> Option<f64> {
    let names = figure.crowding_names()?;
    let mut side = READABLE_PAGE;
    while side < roomy {
        let clashes = overlaps(&names, &Projection { side, ..unit }.all(positions), 0.0);
        if !clashes.contains(&true) {
            return Some(side);
        }
        side *= 1.03;
    }
    None
}

/// The distance from each vertex to the nearest other, up to a bound.
fn gaps(points: &[Point]) -> Vec<f64> {
    let bounds = bounds(points);
    let most =
        (2.0 * bounds.size().max_side() / (points.len() as f64).sqrt()).clamp(1.0, 4.0 * AMPLE);
    let mut grid = Grid::new(bounds, most / 2.0);
    points.iter().enumerate().for_each(|(vertex, &point)| grid.insert(square(point, 0.0), vertex));
    let gap = |(vertex, &point): (usize, &Point)| {
        let others = grid.near(square(point, most)).filter(|&other| other != vertex);
        others.map(|other| point.distance_squared(points[other])).fold(most * most, f64::min).sqrt()
    };
    if points.len() < 2 {
        vec![4.0 * AMPLE; points.len()]
    } else {
        points.iter().enumerate().map(gap).collect()
    }
}

/// The radius at which each vertex's mark would touch another mark or an edge not its own.
fn rooms(figure: &Figure, points: &[Point], gaps: &[f64]) -> Vec<f64> {
    const MOST_EDGES_HEEDED: usize = 10_000;
    let mut rooms: Vec<f64> = gaps.iter().map(|gap| AMPLE.min(gap / 2.0)).collect();
    if figure.edges.len() > MOST_EDGES_HEEDED {
        return rooms;
    }
    let line = |[from, to]: [usize; 2]| Line::new(points[from], points[to]);
    let mut grid = Grid::new(bounds(points), AMPLE);
    figure.edges.iter().for_each(|edge| grid.insert_line(line(edge.ends), edge.ends));
    for (vertex, room) in rooms.iter_mut().enumerate() {
        let foreign =
            grid.near(square(points[vertex], *room)).filter(|ends| !ends.contains(&vertex));
        let distances =
            foreign.map(|ends| line(ends).nearest(points[vertex], 0.0).distance_sq.sqrt());
        *room = distances.fold(*room, f64::min);
    }
    rooms
}

/// Discs if the names are short and nearly all have room for one, and dots otherwise.
fn small_bodies(figure: &Figure, points: &[Point], rooms: &[f64], spacing: f64) -> Vec<Body> {
    let disc = LARGEST_DISC.min(0.85 * quantile(rooms, 0.1));
    let is_short = |look: &VertexLook| match &look.label {
        Label::Text(block) => {
            block.size().max_side() <= 1.7 * block.font_size() && !block.is_blank()
        }
        Label::Table(_) | Label::Image(_) => false,
    };
    let use_discs = disc >= SMALLEST_DISC
        && figure.vertices.iter().all(|look| look.size.is_some() || is_short(look));
    let usual = (0.2 * spacing).clamp(if points.len() <= 2000 { 1.8 } else { 0.5 }, LARGEST_DOT);
    let body = |((look, &point), &room): ((&VertexLook, &Point), &f64)| {
        if use_discs && is_short(look) && 0.9 * room >= SMALLEST_DISC {
            Body { frame: square(point, disc.min(0.9 * room)), kind: Kind::Disc }
        } else {
            Body {
                frame: square(point, (0.7 * room).clamp(0.6 * usual, usual).max(room / 5.0)),
                kind: Kind::Dot,
            }
        }
    };
    figure.vertices.iter().zip(points).zip(rooms).map(body).collect()
}

/// The width and opacity of edges. On a large page they are as wide as its room allows, so that
/// they can be seen when it is shown whole.
fn edge_weight(
    figure: &Figure,
    points: &[Point],
    spacing: f64,
    prominence: f64,
    has_boxes: bool,
) -> (f64, f64) {
    const MOST_COVERAGE: f64 = 0.2;
    let length: f64 =
        figure.edges.iter().map(|edge| points[edge.ends[0]].distance(points[edge.ends[1]])).sum();
    let affordable = MOST_COVERAGE * bounds(points).inset(2.0 * AMPLE).area() / length.max(1.0);
    // Beside text, lines must also suit a reader who has zoomed in.
    let widest =
        if has_boxes { (1.1 * prominence.sqrt()).min(2.2) } else { 0.6 + 0.5 * prominence };
    // A few crowded spots are no reason to thin the lines of a graph that is otherwise airy.
    let wanted = (spacing / 16.0).max(affordable / 2.5);
    let width = wanted.min(affordable).clamp(0.3, widest.max(1.1));
    (width, (affordable / width).sqrt().clamp(0.15, 1.0))
}

fn quantile(values: &[f64], share: f64) -> f64 {
    let rank = (share * values.len() as f64).round() as usize;
    if values.is_empty() {
        AMPLE
    } else {
        *values.to_vec().select_nth_unstable_by(rank, f64::total_cmp).1
    }
}
