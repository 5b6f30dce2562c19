use kurbo::{Rect, Size};
use serde_json::{Value, json};

use super::scene::{Item, Scene};
use super::*;

fn document(graph: Value) -> Document {
    Document::parse(graph.to_string().as_bytes(), None).unwrap()
}

fn scene(document: &Document, marks: &Marks) -> Scene {
    let figure = Figure::of(document);
    Canvas::new(&figure, &Stage::new(&figure, &positions(document).unwrap(), marks), marks).scene()
}

fn layer<'a>(scene: &'a Scene, name: &str) -> impl Iterator<Item = &'a Item> {
    scene.layers.iter().filter(move |layer| layer.name == name).flat_map(|layer| &layer.items)
}

/// The bounds of the layer's shapes.
fn shapes(scene: &Scene, name: &str) -> Vec<Rect> {
    layer(scene, name).filter(|item| matches!(item, Item::Shape(_))).map(Item::bounds).collect()
}

fn texts(scene: &Scene) -> Vec<(&str, Rect)> {
    let texts = scene.items().filter_map(|item| match item {
        Item::Text(text) => Some((text.content.as_str(), item.bounds())),
        Item::Shape(_) => None,
    });
    texts.collect()
}

fn are_apart(frames: &[Rect]) -> bool {
    frames.iter().enumerate().all(|(index, frame)| {
        frames[..index].iter().all(|other| frame.intersect(*other).area() == 0.0)
    })
}

/// A square grid in the given unit, whose nodes also have the attributes `more`.
fn grid(side: usize, unit: f64, more: impl Fn(usize) -> Value) -> Document {
    let nodes = (0..side * side).map(|node| {
        let mut object = json!({ "id": node, "x": (node % side) as f64 * unit, "y": (node / side) as f64 * unit });
        object.as_object_mut().unwrap().extend(more(node).as_object().cloned().unwrap_or_default());
        object
    });
    let mut document = document(json!({ "nodes": nodes.collect::<Value>(), "edges": [] }));
    for node in 0..side * side {
        (node % side > 0).then(|| document.add_edge(node - 1, node));
        (node >= side).then(|| document.add_edge(node - side, node));
    }
    document
}

#[test]
fn the_unit_of_the_coordinates_changes_nothing() {
    let svg = |unit| {
        render(&grid(5, unit, |_| Value::Null), &Marks::default(), PictureFormat::Svg).unwrap()
    };
    for exponent in [-1000, -10, 40, 1020] {
        assert!(svg(2.0_f64.powi(exponent)) == svg(1.0), "2^{exponent}");
    }
}

#[test]
fn y_points_up() {
    let scene = scene(&grid(2, 1.0, |_| Value::Null), &Marks::default());
    let vertices = shapes(&scene, "vertices");
    assert!(vertices[1].x0 > vertices[0].x1 && vertices[2].y1 < vertices[0].y0);
}

#[test]
fn labels_all_show_and_stay_apart_in_any_unit() {
    for (unit, key) in [(1e-3, "label"), (500.0, "label"), (1e-3, "id")] {
        let scene = scene(
            &grid(6, unit, |node| json!({ key: format!("Station no. {node}") })),
            &Marks::default(),
        );
        let (names, frames): (Vec<_>, Vec<_>) = texts(&scene).into_iter().unzip();
        assert_eq!(names.iter().filter(|name| name.starts_with("Station no. ")).count(), 36);
        assert!(
            are_apart(&frames.iter().map(|frame| frame.inset(-1.0)).collect::<Vec<_>>()),
            "{unit} {key}"
        );
        assert!(are_apart(&shapes(&scene, "vertices")));
    }
}

#[test]
fn the_box_that_is_promised_is_the_one_drawn() {
    let looks = [
        json!({ "width": 80, "height": 30, "label": "given" }),
        json!({ "label": "two\nlines of text" }),
        json!({ "label": "decide", "shape": "diamond" }),
        json!({ "width": 25 }),
    ];
    let document = grid(2, 150.0, |node| looks[node].clone());
    let scene = scene(&document, &Marks::default());
    let drawn = shapes(&scene, "vertices");
    assert_eq!(node_box(&document, 0), Some([80.0, 30.0]));
    assert_eq!(node_box(&document, 3), Some([25.0, 25.0]));
    assert!((drawn[1].center().x - drawn[0].center().x - 150.0).abs() < 1e-9);
    for (node, frame) in drawn.iter().enumerate() {
        let [width, height] = node_box(&document, node).unwrap();
        let excess = frame.size() - Size::new(width, height);
        assert!(
            (0.0..1.01).contains(&excess.width) && (0.0..1.01).contains(&excess.height),
            "{node}"
        );
    }
    assert!(
        texts(&scene).iter().all(|(_, text)| drawn.iter().any(|frame| frame.contains_rect(*text)))
    );
    assert_eq!(node_box(&grid(1, 1.0, |_| Value::Null), 0), None);
}

#[test]
fn parallel_edges_and_loops_can_be_told_apart() {
    let mut document = grid(2, 1.0, |_| Value::Null);
    for [source, target] in [[0, 1], [1, 0], [3, 3], [3, 3]] {
        document.add_edge(source, target);
    }
    let edges = shapes(&scene(&document, &Marks::default()), "edges");
    assert_eq!(edges.len(), 8);
    let differ = |a: Rect, b: Rect| a.center().distance(b.center()) > 3.0;
    assert!(
        edges.iter().enumerate().all(|(index, &a)| edges[..index].iter().all(|&b| differ(a, b)))
    );
}

#[test]
fn an_arrowhead_touches_its_target() {
    let nodes = json!([{ "id": "a", "x": 0, "y": 0, "width": 40 }, { "id": "b", "x": 100, "y": 0, "width": 40 }]);
    let graph =
        json!({ "directed": true, "nodes": nodes, "edges": [{ "source": "a", "target": "b" }] });
    let scene = scene(&document(graph), &Marks::default());
    let (head, target) = (shapes(&scene, "edges")[1], shapes(&scene, "vertices")[1]);
    assert!((head.x1 - target.x0).abs() < 1.0 && head.width() > 5.0);
}

#[test]
fn the_route_is_marked_where_it_crosses() {
    let mut document = grid(3, 1.0, |_| Value::Null);
    document.insert_edge(0, 5);
    let marks = Marks { inserted: Some([0, 5]), crossed: vec![[4, 1]], ..Marks::default() };
    let scene = scene(&document, &marks);
    let (vertices, points) = (shapes(&scene, "vertices"), shapes(&scene, "crossings"));
    assert_eq!((shapes(&scene, "marked-edges").len(), points.len()), (2, 1));
    assert!(
        points[0].center().distance(vertices[1].center().midpoint(vertices[4].center())) < 1e-9
    );
}

#[test]
fn large_drawings_stay_bounded() {
    for more in [Value::Null, json!({ "label": "a rather long label" })] {
        let scene = scene(&grid(120, 200.0, |_| more.clone()), &Marks::default());
        assert!(scene.size.max_side() <= 3000.5);
        assert_eq!(shapes(&scene, "vertices").len(), 120 * 120);
    }
}

#[test]
fn odd_drawings_give_pictures_in_every_format() {
    let far = f64::MAX;
    let places: [&[[f64; 2]]; 6] = [
        &[],
        &[[1.0, 1.0]],
        &[[2.0, 2.0]; 3],
        &[[0.0, 0.0], [5e-324, 0.0]],
        &[[-far, far], [far, -far], [0.0, 0.0]],
        &[[far, 0.0], [far, 1e-300]],
    ];
    let looks = [
        json!({}),
        json!({ "label": "\u{0}\u{202e}\n\n", "width": 0, "fontsize": 0, "shape": "circle", "html_label": "<table></table>" }),
        json!({ "label": "x", "width": 1e300, "height": 1e-300, "penwidth": 1e300, "peripheries": -1 }),
    ];
    for (places, look) in
        places.iter().flat_map(|places| looks.iter().map(move |look| (places, look)))
    {
        let nodes = (0..places.len()).map(|node| {
            let mut object = look.clone();
            object["id"] = node.into();
            object
        });
        let mut document =
            document(json!({ "directed": true, "nodes": nodes.collect::<Value>(), "edges": [] }));
        document.set_positions(places.iter().copied());
        (0..2 * places.len()).for_each(|edge| _ = document.add_edge(0, edge / 2));
        let last = places.len().checked_sub(1).map(|last| [0, last]);
        let named = Vec::from_iter(last);
        let marks = Marks {
            inserted: last,
            crossed: named.clone(),
            curve: named,
            explain: true,
            crossings: vec![[f64::NAN, far]],
            earlier: vec![Some([far, f64::NAN]), None],
            ..Marks::default()
        };
        for &format in PictureFormat::ALL {
            let bytes = render(&document, &marks, format).unwrap();
            if matches!(format, PictureFormat::Svg | PictureFormat::Tikz) {
                let text = String::from_utf8(bytes).unwrap();
                assert!(!text.contains("NaN") && !text.contains("inf"), "{places:?} {look}");
            }
        }
    }
}

#[test]
fn errors_name_the_cause() {
    let cause = |document: &Document, marks| {
        render(document, &marks, PictureFormat::Svg).unwrap_err().to_string()
    };
    let unplaced = document(json!({ "nodes": [{ "id": "lost" }], "edges": [] }));
    assert!(cause(&unplaced, Marks::default()).contains("\"lost\" has none"));
    let stray = Marks { faulty_vertices: vec![7], ..Marks::default() };
    assert!(cause(&grid(2, 1.0, |_| Value::Null), stray).contains("node 7"));
}
