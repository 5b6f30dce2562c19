use super::outline::enters;
use crate::{
    Body, Cluster, Diagram, Direction, Link, Outline, Path, Paths, Placement, Point, Rect, Size,
    Socket, Violation,
};

fn rect(x: f64, y: f64, width: f64, height: f64) -> Rect {
    Rect { centre: Point::new(x, y), size: Size::new(width, height) }
}

/// A drawing that runs down, with boxes of 40 by 20.
#[derive(Clone)]
struct Sketch {
    diagram: Diagram,
    bodies: Vec<Body>,
    placement: Placement,
    paths: Vec<Path>,
}

impl Sketch {
    fn new(centres: &[(f64, f64)]) -> Self {
        let body = |&(x, y): &(f64, f64)| Body::new(rect(x, y, 40.0, 20.0), Outline::Box);
        Self {
            diagram: Diagram { direction: Some(Direction::Down), ..Diagram::default() },
            bodies: centres.iter().map(body).collect(),
            placement: Placement::default(),
            paths: Vec::new(),
        }
    }

    fn link(mut self, tail: usize, head: usize, points: &[(f64, f64)]) -> Self {
        self.diagram.links.push(Link::new(tail, head));
        self.placement.reversed.push(false);
        self.placement.labels.push(None);
        self.placement.end_labels.push([None; 2]);
        self.paths.push(Path::polyline(points.iter().map(|&(x, y)| Point::new(x, y)).collect()));
        self
    }

    fn cluster(mut self, members: &[usize], frame: Rect, title: Size) -> Self {
        self.diagram.clusters.push(Cluster {
            members: members.into(),
            title,
            ..Cluster::default()
        });
        self.placement.frames.push(frame);
        self
    }

    fn broken(&self) -> Vec<Violation> {
        let paths = Paths::new(self.paths.clone()).unwrap();
        self.diagram.check_paths(&self.bodies, &self.placement, &paths).unwrap()
    }
}

const DOWN: &[(f64, f64)] = &[(0.0, 190.0), (0.0, 10.0)];

#[test]
fn a_path_may_enter_a_box_but_not_an_outline() {
    let past_a_corner = [(0.0, 190.0), (-16.0, 112.0), (-23.0, 105.0), (-23.0, 50.0), (0.0, 10.0)];
    let mut sketch =
        Sketch::new(&[(0.0, 200.0), (0.0, 0.0), (0.0, 100.0)]).link(0, 1, &past_a_corner);
    assert_eq!(sketch.broken(), [Violation::ThroughVertex([0, 1], 2)]);
    sketch.bodies[2].outline = Outline::Ellipse;
    assert_eq!(sketch.broken(), []);
}

#[test]
fn outlines_agree_with_points_along_the_segment() {
    let diamond = [(4.0, 0.0), (0.0, 3.0), (-4.0, 0.0), (0.0, -3.0)];
    let diamond = Outline::Polygon(diamond.map(|(x, y)| Point::new(x, y)).into());
    type IsInside = fn(f64, f64) -> bool;
    let shapes: [(Outline, IsInside); 4] = [
        (Outline::Box, |x, y| x < 4.0 && y < 3.0),
        (Outline::Ellipse, |x, y| 9.0 * x * x + 16.0 * y * y < 144.0),
        (diamond, |x, y| 3.0 * x + 4.0 * y < 12.0),
        (Outline::Rounded(2.0), |x, y| {
            (x - 2.0).max(0.0).powi(2) + (y - 1.0).max(0.0).powi(2) < 4.0
        }),
    ];
    // On a small grid, segments often touch a corner or run along a side.
    let mut rng = fastrand::Rng::with_seed(1);
    for (outline, is_inside) in shapes {
        let body = Body::new(rect(0.0, 0.0, 8.0, 6.0), outline);
        for _ in 0..2000 {
            let [ax, ay, bx, by] = [(); 4].map(|()| rng.usize(0..11) as f64 - 5.0);
            let mut shares = (0..=1024).map(|step| f64::from(step) / 1024.0);
            let expected =
                shares.any(|t| is_inside((ax + t * (bx - ax)).abs(), (ay + t * (by - ay)).abs()));
            let segment = [Point::new(ax, ay), Point::new(bx, by)];
            assert_eq!(enters(&body, segment), expected, "{:?} {segment:?}", body.outline);
        }
    }
}

#[test]
fn a_path_reaches_its_ends_and_enters_them_only_to_a_socket() {
    let ends = Sketch::new(&[(0.0, 200.0), (0.0, 0.0)]);
    assert_eq!(ends.clone().link(0, 1, DOWN).broken(), []);
    let short = ends.clone().link(0, 1, &[(0.0, 190.0), (0.0, 13.0)]);
    assert_eq!(short.broken(), [Violation::Detached([0, 1])]);
    let mut missing = ends.clone().link(0, 1, &[]);
    assert_eq!(missing.broken(), [Violation::Detached([0, 1])]);
    missing.diagram.links[0].in_rows.is_hidden = true;
    assert_eq!(missing.broken(), []);
    let mut deep = ends.link(0, 1, &[(0.0, 190.0), (0.0, 0.0)]);
    assert_eq!(deep.broken(), [Violation::ThroughVertex([0, 1], 1)]);
    let middle = Socket { point: Point::default(), normal: Point::default() };
    deep.diagram.links[0].in_rows.sockets[1].push(middle);
    assert_eq!(deep.broken(), []);
}

#[test]
fn a_link_runs_back_only_if_it_is_reversed_or_has_no_span() {
    let back = Sketch::new(&[(0.0, 200.0), (0.0, 0.0)]).link(1, 0, &[DOWN[1], DOWN[0]]);
    assert_eq!(back.broken(), [Violation::AgainstDirection([1, 0])]);
    let (mut reversed, mut flat) = (back.clone(), back);
    reversed.placement.reversed[0] = true;
    flat.diagram.links[0].in_rows.least_span = 0;
    let level = Sketch::new(&[(0.0, 0.0), (100.0, 0.0)]).link(0, 1, &[(20.0, 0.0), (80.0, 0.0)]);
    assert_eq!([reversed.broken(), flat.broken(), level.broken()], [[]; 3]);
}

#[test]
fn order_is_that_of_the_paths_and_not_of_the_vertices() {
    let three = Sketch::new(&[(0.0, 200.0), (-50.0, 0.0), (50.0, 0.0)]);
    let fan = |[one, two]: [f64; 2]| {
        let mut fan = three.clone().link(0, 1, &[(one, 190.0), (-50.0, 10.0)]);
        fan.diagram.ordered = vec![0];
        fan.link(0, 2, &[(two, 190.0), (50.0, 10.0)])
    };
    for starts in [[-5.0, 5.0], [0.0, 0.0], [3.0, 5.0]] {
        assert_eq!(fan(starts).broken(), []);
    }
    assert_eq!(fan([5.0, -5.0]).broken(), [Violation::OutOfOrder(0)]);
    for (starts, broken) in
        [([-5.0, 5.0], vec![]), ([5.0, 3.0], vec![Violation::ArrivesOutOfOrder(0)])]
    {
        let mut join = fan(starts);
        (join.diagram.direction, join.diagram.ordered_in) = (Some(Direction::Up), vec![0]);
        join.diagram.links = vec![Link::new(1, 0), Link::new(2, 0)];
        for path in &mut join.paths {
            *path = Path::polyline(path.points().iter().rev().copied().collect());
        }
        assert_eq!(join.broken(), broken);
    }
}

#[test]
fn a_frame_is_crossed_once_and_only_to_a_vertex_inside() {
    let frame = rect(0.0, 0.0, 100.0, 80.0);
    let framed = Sketch::new(&[(0.0, 200.0), (0.0, 0.0), (0.0, -200.0)]).cluster(
        &[1],
        frame,
        Size::default(),
    );
    assert_eq!(framed.clone().link(0, 1, DOWN).broken(), []);
    let passing =
        framed.clone().link(0, 2, &[(0.0, 190.0), (40.0, 50.0), (40.0, -50.0), (0.0, -190.0)]);
    assert_eq!(passing.broken(), [Violation::ThroughFrame([0, 2], 0)]);
    let twice = framed.clone().link(0, 1, &[(0.0, 190.0), (0.0, 30.0), (70.0, 20.0), (20.0, 0.0)]);
    assert_eq!(twice.broken(), [Violation::ThroughFrame([0, 1], 0)]);
    let mut to_frame = framed.link(0, 1, &[(0.0, 190.0), (0.0, 40.0)]);
    assert_eq!(to_frame.broken(), [Violation::Detached([0, 1])]);
    to_frame.diagram.links[0].frames[1] = Some(0);
    assert_eq!(to_frame.broken(), []);
}

#[test]
fn a_title_needs_a_free_stretch() {
    let titled = |width| {
        let entered = Sketch::new(&[(0.0, 200.0), (0.0, 0.0)]).link(0, 1, DOWN);
        entered.cluster(&[1], rect(10.0, 0.0, 100.0, 80.0), Size::new(width, 20.0))
    };
    assert_eq!(titled(60.0).broken(), []);
    let mut wide = titled(61.0);
    assert_eq!(wide.broken(), [Violation::ThroughTitle(0)]);
    wide.diagram.clusters[0].title_below = true;
    assert_eq!(wide.broken(), []);
}

#[test]
fn labels_are_measured_from_the_path_and_those_at_ends_cover_nothing() {
    let bent = [(0.0, 190.0), (100.0, 100.0), (0.0, 10.0)];
    let mut sketch = Sketch::new(&[(0.0, 200.0), (0.0, 0.0)]).link(0, 1, &bent).link(0, 1, DOWN);
    sketch.placement.labels[0] = Some(rect(120.0, 100.0, 20.0, 10.0));
    assert_eq!(sketch.broken(), []);
    sketch.placement.labels[0] = Some(rect(0.0, 100.0, 20.0, 10.0));
    assert_eq!(sketch.broken(), [Violation::LabelFarAway([0, 1])]);
    sketch.placement.labels[0] = None;
    sketch.diagram.links[0].in_rows.end_labels[1] = Some(Size::new(10.0, 10.0));
    assert_eq!(sketch.broken(), [Violation::NoRoomForLabel([0, 1])]);
    let cases = [
        ((30.0, 20.0), vec![]),
        ((2.0, 25.0), vec![Violation::LabelCoversLink([0, 1], [0, 1])]),
        ((22.0, 12.0), vec![Violation::LabelCoversVertex([0, 1], 1)]),
    ];
    for ((x, y), broken) in cases {
        sketch.placement.end_labels[0][1] = Some(rect(x, y, 10.0, 10.0));
        assert_eq!(sketch.broken(), broken);
    }
}

#[test]
fn strangers_do_not_run_together() {
    let four =
        Sketch::new(&[(0.0, 200.0), (0.0, 0.0), (100.0, 200.0), (100.0, 0.0)]).link(0, 1, DOWN);
    let beside = |head: usize, gap: f64, length: usize| {
        // In many short steps, as a curve has them.
        let mut points = vec![(100.0, 190.0)];
        points.extend((0..=length).map(|step| (gap, 150.0 - step as f64)));
        points.push(if head == 3 { (100.0, 10.0) } else { (15.0, 10.0) });
        four.clone().link(2, head, &points).broken()
    };
    assert_eq!(beside(3, 0.5, 50), [Violation::RunTogether([0, 1], [2, 3])]);
    assert_eq!([beside(3, 0.5, 30), beside(3, 1.5, 50), beside(1, 0.5, 50)], [[]; 3]);
}

#[test]
fn lists_of_the_wrong_length_and_unusable_boxes_are_errors() {
    let Sketch { diagram, mut bodies, placement, paths } =
        Sketch::new(&[(0.0, 200.0), (0.0, 0.0)]).link(0, 1, DOWN);
    assert!(diagram.check_paths(&bodies, &placement, &Paths::default()).is_err());
    let paths = Paths::new(paths).unwrap();
    assert!(diagram.check_paths(&bodies[..1], &placement, &paths).is_err());
    bodies[0].border.size.width = f64::NAN;
    assert!(diagram.check_paths(&bodies, &placement, &paths).is_err());
}
