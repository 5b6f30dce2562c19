use fastrand::Rng;

use crate::{Attachments, Body, Outline, Path, Point, Rect, Setting, Size, Socket, Wire};

fn body(x: f64, y: f64, outline: Outline) -> Body {
    Body::new(Rect { centre: Point::new(x, y), size: Size::new(60.0, 30.0) }, outline)
}

#[test]
fn every_path_runs_from_outline_to_outline() {
    let diamond = [(30.0, 0.0), (0.0, 15.0), (-30.0, 0.0), (0.0, -15.0)];
    let diamond = Outline::Polygon(diamond.map(|(x, y)| Point::new(x, y)).into());
    // Each outline is the unit ball of a norm.
    type Norm = fn(f64, f64) -> f64;
    let norms: [(Outline, Norm); 3] =
        [(Outline::Box, f64::max), (Outline::Ellipse, f64::hypot), (diamond, |x, y| x + y)];
    let mut rng = Rng::with_seed(4);
    for _ in 0..40 {
        let place = |vertex: usize| {
            let [x, y] =
                [vertex % 3, vertex / 3].map(|step| 150.0 * step as f64 + 50.0 * rng.f64());
            body(x, y, norms[vertex % 3].0.clone())
        };
        let bodies = Vec::from_iter((0..6).map(place));
        let wires = (0..20).map(|_| Wire::new([rng.usize(..6), rng.usize(..6)])).collect();
        let setting = Setting::new(bodies, wires);
        let paths = setting.straight_paths().unwrap();
        for (index, (wire, path)) in setting.wires.iter().zip(paths.all()).enumerate() {
            for (vertex, end) in wire.ends.into_iter().zip(path.ends().unwrap()) {
                let offset = setting.centre(vertex).to(end);
                let norm = norms[vertex % 3].1(offset.x.abs() / 30.0, offset.y.abs() / 15.0);
                assert!((norm - 1.0).abs() < 1e-3, "{path:?}");
            }
            assert!(!paths.all()[..index].contains(path));
        }
    }
}

#[test]
fn a_port_that_faces_away_is_reached_by_a_hook() {
    let bodies = vec![body(0.0, 0.0, Outline::Box), body(10.0, -200.0, Outline::Box)];
    let top = Socket { point: Point::new(0.0, 15.0), normal: Point::new(0.0, 1.0) };
    let attachments = Attachments { sockets: [vec![top], Vec::new()], ..Attachments::default() };
    let wire = Wire { attachments: Some(attachments.into()), ..Wire::new([0, 1]) };
    let setting = Setting::new(bodies, vec![wire]);
    let paths = setting.straight_paths().unwrap();
    let (points, inner) = (paths.all()[0].points(), setting.bodies[0].rect.bounds().grown(-0.01));
    assert_eq!(points[0], top.point);
    assert!(points.windows(2).all(|ends| !inner.is_met_by([ends[0], ends[1]])));
}

#[test]
fn hidden_and_surplus_edges_have_no_path() {
    let bodies = vec![body(0.0, 0.0, Outline::Box), body(300.0, 0.0, Outline::Box)];
    let mut wires = vec![Wire::new([0, 1]); Setting::MOST_PARALLEL + 3];
    wires[0].is_hidden = true;
    let paths = Setting::new(bodies, wires).straight_paths().unwrap();
    assert_eq!(paths.all().iter().filter(|path| **path == Path::default()).count(), 3);
    assert_eq!(paths.crossings(), 0);
    assert!(Setting::new(Vec::new(), vec![Wire::new([0, 0])]).straight_paths().is_err());
}
