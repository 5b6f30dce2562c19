use fastrand::Rng;

use super::*;
use crate::{Cluster, Outline, Size, Socket};

fn body(x: f64, y: f64) -> Body {
    Body::new(Rect { centre: Point::new(x, y), size: Size::new(54.0, 36.0) }, Outline::Box)
}

fn routed(bodies: &[Body], links: &[(usize, usize)], edge_shape: EdgeShape) -> Routing {
    let mut options = RoutingOptions { edge_shape, ..RoutingOptions::default() };
    options.diagram.links = links.iter().map(|&(tail, head)| Link::new(tail, head)).collect();
    route_edges(bodies, &Placement::default(), &options).unwrap()
}

/// Boxes in some cells of a grid, a frame round its first column, and edges with ports and labels.
fn random_site(rng: &mut Rng) -> (Vec<Body>, Placement, Diagram) {
    let mut cells = Vec::from_iter((0..25).map(|cell| (cell % 5, cell / 5)));
    rng.shuffle(&mut cells);
    cells.truncate(rng.usize(1..16));
    let mut random_body = |&(column, row): &(i32, i32)| {
        let [x, y] = [column * 150, row * 110].map(|middle| f64::from(middle + rng.i32(-12..=12)));
        let size = Size::new(rng.u32(20..90).into(), rng.u32(20..50).into());
        let outline = if rng.bool() { Outline::Box } else { Outline::Ellipse };
        Body::new(Rect { centre: Point::new(x, y), size }, outline)
    };
    let bodies = Vec::from_iter(cells.iter().map(&mut random_body));
    let mut diagram = Diagram::default();
    for _ in 0..rng.usize(..2 * bodies.len()) {
        let mut link = Link::new(rng.usize(..bodies.len()), rng.usize(..bodies.len()));
        link.label = (rng.u8(..6) == 0).then(|| Size::new(rng.u32(10..40).into(), 14.0));
        link.in_rows.arrows[1] = true;
        link.frames = link.ends().map(|end| (cells[end].0 == 2 && rng.u8(..4) == 0).then_some(0));
        for (end, vertex) in link.ends().into_iter().enumerate() {
            if rng.u8(..6) == 0 {
                let (x, y) = [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)][rng.usize(..4)];
                let half = bodies[vertex].rect.half();
                let point = Point::new(x * half.x, y * half.y);
                link.in_rows.sockets[end] = vec![Socket { point, normal: Point::new(x, y) }];
            }
        }
        diagram.links.push(link);
    }
    let members = (0..cells.len()).filter(|&vertex| cells[vertex].0 == 2).collect();
    diagram.clusters.push(Cluster { members, title: Size::new(40.0, 16.0), ..Cluster::default() });
    let frames = vec![Rect { centre: Point::new(300.0, 230.0), size: Size::new(140.0, 570.0) }];
    (bodies, Placement { frames, ..Placement::default() }, diagram)
}

#[test]
fn every_kind_of_edge_keeps_the_rules_among_random_boxes_and_ports() {
    let mut faults = Vec::new();
    for seed in 0..300 {
        let (bodies, placement, diagram) = random_site(&mut Rng::with_seed(seed));
        for &edge_shape in EdgeShape::ALL {
            let options =
                RoutingOptions { diagram: diagram.clone(), edge_shape, ..Default::default() };
            let routed = route_edges(&bodies, &placement, &options).unwrap();
            faults.extend(routed.unmet.iter().map(|&unmet| (seed, edge_shape, unmet)));
            for (link, path) in diagram.links.iter().zip(routed.paths.all()) {
                let is_square = |[a, b]: [Point; 2]| a.x == b.x || a.y == b.y;
                assert!(
                    edge_shape != EdgeShape::Orthogonal || segments(&path.points()).all(is_square)
                );
                for end in
                    (0..2).filter(|&end| link.tail != link.head && link.frames[end].is_none())
                {
                    let Some(socket) = link.in_rows.sockets[end].first() else { continue };
                    let offset = bodies[link.ends()[end]].rect.centre.to(path.ends().unwrap()[end]);
                    assert!(Point::default().moved(offset).distance(socket.point) < 0.1, "{seed}");
                }
            }
        }
    }
    assert_eq!(faults, []);
}

#[test]
fn a_short_detour_saves_a_crossing_and_a_long_one_is_not_taken() {
    for (height, crossings) in [(45.0, 0), (900.0, 1)] {
        let bodies = [body(-300.0, 0.0), body(300.0, 0.0), body(0.0, height), body(0.0, -900.0)];
        let routed = routed(&bodies, &[(0, 1), (2, 3)], EdgeShape::Curved);
        assert_eq!(routed.crossings, crossings);
    }
}

#[test]
fn orthogonal_ends_are_spread_along_a_side() {
    let routed =
        routed(&[body(0.0, 0.0), body(0.0, 100.0)], &[(0, 1), (1, 0)], EdgeShape::Orthogonal);
    let mut places = Vec::from_iter(routed.paths.all().iter().map(|path| path.points()[0].x));
    places.sort_by(f64::total_cmp);
    assert_eq!(places, [-9.0, 9.0]);
}

#[test]
fn piled_and_enclosed_boxes_get_paths_and_are_reported() {
    let mut bodies = vec![body(0.0, 0.0), body(0.0, 0.0), body(10.0, 5.0), body(400.0, 0.0)];
    bodies.push(Body::new(Rect { size: Size::new(200.0, 200.0), ..Rect::default() }, Outline::Box));
    bodies
        .push(Body::new(Rect { centre: Point::new(400.0, 90.0), ..Rect::default() }, Outline::Box));
    let links = [(0, 1), (0, 2), (2, 3), (4, 0), (1, 1), (3, 4), (5, 3), (5, 5)];
    for &shape in EdgeShape::ALL {
        let routed = routed(&bodies, &links, shape);
        assert!(routed.paths.all().iter().all(|path| path.ends().is_some()), "{shape}");
        assert!(routed.unmet.contains(&Violation::BoxesOverlap(0, 1)));
    }
}

#[test]
fn a_box_out_of_range_is_refused() {
    for x in [1e12, f64::NAN] {
        assert!(route_edges(&[body(x, 0.0)], &Placement::default(), &Default::default()).is_err());
    }
}
