use kurbo::{Line, Point};

use crate::Marks;
use crate::compose::{Canvas, Stage};
use crate::look::Figure;
use crate::sketch::Sketch;

const SIDE: usize = 7;

/// A shaken grid with diagonals and some edges missing, so that faces are far from convex.
fn plane_drawing(random: &mut fastrand::Rng) -> (Sketch, Vec<Point>) {
    let mut sketch = Sketch::numbered(SIDE * SIDE);
    let mut shaken = |step: usize| step as f64 + 0.4 * random.f64();
    let points: Vec<Point> = (0..SIDE * SIDE)
        .map(|vertex| Point::new(shaken(vertex % SIDE), shaken(vertex / SIDE)))
        .collect();
    for vertex in 0..SIDE * SIDE {
        for (right, up) in [(1, 0), (0, 1), (1, 1)] {
            if vertex % SIDE + right < SIDE && vertex / SIDE + up < SIDE && random.f64() < 0.65 {
                sketch.add_edge(vertex, vertex + right + up * SIDE);
            }
        }
    }
    (sketch, points)
}

fn pairs(points: &[Point]) -> Vec<[f64; 2]> {
    points.iter().map(|point| [point.x, point.y]).collect()
}

/// The edges that a polyline crosses, in order.
fn crossed_by(polyline: &[Point], sketch: &Sketch, points: &[Point]) -> Vec<[usize; 2]> {
    let side = |line: Line, point: Point| (line.p1 - line.p0).cross(point - line.p0);
    let mut crossed = Vec::new();
    for piece in polyline.windows(2).map(|ends| Line::new(ends[0], ends[1])) {
        let mut here = Vec::new();
        for &(ends, _) in &sketch.edges {
            let edge = Line::new(points[ends[0]], points[ends[1]]);
            let [before, after] = [piece.p0, piece.p1].map(|end| side(edge, end));
            if before * after < 0.0 && side(piece, edge.p0) * side(piece, edge.p1) < 0.0 {
                here.push((before / (before - after), ends));
            }
        }
        here.sort_by(|a, b| a.0.total_cmp(&b.0));
        crossed.extend(here.into_iter().map(|(_, ends)| ends));
    }
    crossed
}

#[test]
fn the_curve_crosses_just_the_given_edges_in_order() {
    let mut checked = 0;
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (sketch, points) = plane_drawing(&mut random);
        let ends = [random.usize(..SIDE * 2), random.usize(SIDE * (SIDE - 2)..SIDE * SIDE)];
        // Many of these detours lead through the outer face.
        let detour = Point::new(20.0 * random.f64() - 7.0, 3.0);
        let curve = crossed_by(&[points[ends[0]], detour, points[ends[1]]], &sketch, &points);
        let is_route = |(index, edge): (usize, &[usize; 2])| {
            !curve[..index].contains(edge) && !edge.iter().any(|end| ends.contains(end))
        };
        if curve.is_empty() || !curve.iter().enumerate().all(is_route) {
            continue;
        }

        let marks =
            Marks { inserted: Some(ends), explain: true, curve: &curve, ..Marks::default() };
        let figure = Figure::of(&sketch, false).unwrap();
        let stage = Stage::new(&figure, &pairs(&points), &marks);
        let mut drawn = Vec::new();
        let path = Canvas::new(&figure, &stage, &marks).unwrap().curve().unwrap();
        kurbo::flatten(path, 0.001, |element| drawn.extend(element.end_point()));
        let on_page: Vec<Point> = (0..points.len()).map(|vertex| stage.point(vertex)).collect();
        assert_eq!([drawn[0], drawn[drawn.len() - 1]], ends.map(|end| on_page[end]), "seed {seed}");
        assert_eq!(crossed_by(&drawn, &sketch, &on_page), marks.curve, "seed {seed}");
        checked += 1;
    }
    assert!(checked > 100, "only {checked} curves");
}

#[test]
fn a_drawing_that_is_not_plane_gets_no_curve() {
    let mut sketch = Sketch::numbered(6);
    sketch.add_edge(0, 1);
    sketch.add_edge(2, 3);
    let points =
        [(0.0, 0.0), (2.0, 2.0), (0.0, 2.0), (2.0, 0.0), (-1.0, 1.0), (3.0, 1.0)].map(Point::from);
    let marks =
        Marks { inserted: Some([4, 5]), explain: true, curve: &[[1, 0]], ..Marks::default() };
    let figure = Figure::of(&sketch, false).unwrap();
    assert!(
        Canvas::new(&figure, &Stage::new(&figure, &pairs(&points), &marks), &marks)
            .unwrap()
            .curve()
            .is_none()
    );
}

#[test]
fn the_partner_path_keeps_off_the_inserted_edge() {
    let mut sketch = Sketch::numbered(5);
    sketch.positions = vec![[0.0, 0.0], [10.0, 0.0], [4.1, 1.0], [4.6, -1.3], [5.7, -6.0]];
    [[2, 3], [3, 4]].into_iter().for_each(|[a, b]| sketch.add_edge(a, b));
    let figure = Figure::of(&sketch, false).unwrap();
    for partner in [&[][..], &[[3, 4]]] {
        let marks = Marks {
            inserted: Some([0, 1]),
            crossed: &[[2, 3]],
            partner: Some(partner),
            ..Marks::default()
        };
        let stage = Stage::new(&figure, &sketch.positions, &marks);
        let mut drawn = Vec::new();
        let path = Canvas::new(&figure, &stage, &marks).unwrap().partner().unwrap();
        kurbo::flatten(path, 0.001, |element| drawn.extend(element.end_point()));
        let on_page: Vec<Point> = (0..5).map(|vertex| stage.point(vertex)).collect();
        assert_eq!(crossed_by(&drawn, &sketch, &on_page), partner);
        let sides = drawn[1..drawn.len() - 1].iter().map(|point| (point.y - on_page[0].y).signum());
        assert_eq!(sides.sum::<f64>().abs(), (drawn.len() - 2) as f64);
    }
}
