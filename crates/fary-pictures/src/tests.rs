use kurbo::{Rect, Size};
use serde_json::{Value, json};

use super::scene::{Item, Scene, Subject, leaves};
use super::sketch::Sketch;
use super::*;

fn scene(sketch: &Sketch, marks: &Marks) -> Scene {
    let figure = Figure::of(sketch, false).unwrap();
    Canvas::new(&figure, &Stage::new(&figure, &sketch.positions, marks), marks)
        .unwrap()
        .scene(&mut Vec::new())
}

fn layer<'a>(scene: &'a Scene, name: &str) -> impl Iterator<Item = &'a Item> {
    let layers = scene.root.items.iter().filter_map(Item::as_group);
    let named =
        layers.filter(move |layer| matches!(layer.subject, Subject::Layer(own) if own == name));
    named.flat_map(|layer| leaves(&layer.items))
}

/// The bounds of the layer's shapes.
fn shapes(scene: &Scene, name: &str) -> Vec<Rect> {
    layer(scene, name)
        .filter(|item| matches!(item, Item::Shape(_)))
        .filter_map(Item::bounds)
        .collect()
}

fn texts(scene: &Scene) -> Vec<(&str, Rect)> {
    let texts = scene.leaves().into_iter().filter_map(|item| match item {
        Item::Text(text) => Some((text.content.as_str(), item.bounds()?)),
        _ => None,
    });
    texts.collect()
}

fn are_apart(frames: &[Rect]) -> bool {
    frames.iter().enumerate().all(|(index, frame)| {
        frames[..index].iter().all(|other| frame.intersect(*other).area() == 0.0)
    })
}

/// A square grid in the given unit, whose vertices also have the attributes `more`.
fn grid(side: usize, unit: f64, more: impl Fn(usize) -> Value) -> Sketch {
    let mut sketch = Sketch::numbered(side * side);
    for vertex in 0..side * side {
        let attributes = sketch.vertices[vertex].as_object_mut().unwrap();
        attributes.extend(more(vertex).as_object().cloned().unwrap_or_default());
        sketch.positions[vertex] = [vertex % side, vertex / side].map(|step| step as f64 * unit);
        (vertex % side > 0).then(|| sketch.add_edge(vertex - 1, vertex));
        (vertex >= side).then(|| sketch.add_edge(vertex - side, vertex));
    }
    sketch
}

#[test]
fn the_unit_of_the_coordinates_changes_nothing() {
    let svg = |unit| {
        let sketch = grid(5, unit, |_| Value::Null);
        render(&sketch, &sketch.positions, &Marks::default(), Output::Svg).unwrap()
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
    let sketch = grid(2, 150.0, |node| looks[node].clone());
    let scene = scene(&sketch, &Marks::default());
    let drawn = shapes(&scene, "vertices");
    assert_eq!(measure::vertex_box(&sketch, 0), Some([80.0, 30.0]));
    assert_eq!(measure::vertex_box(&sketch, 3), Some([25.0, 25.0]));
    assert!((drawn[1].center().x - drawn[0].center().x - 150.0).abs() < 1e-9);
    for (node, frame) in drawn.iter().enumerate() {
        let [width, height] = measure::vertex_box(&sketch, node).unwrap();
        let excess = frame.size() - Size::new(width, height);
        assert!(
            (0.0..1.01).contains(&excess.width) && (0.0..1.01).contains(&excess.height),
            "{node}"
        );
    }
    assert!(
        texts(&scene).iter().all(|(_, text)| drawn.iter().any(|frame| frame.contains_rect(*text)))
    );
    assert_eq!(measure::vertex_box(&grid(1, 1.0, |_| Value::Null), 0), None);
}

#[test]
fn parallel_edges_and_loops_can_be_told_apart() {
    let mut sketch = grid(2, 1.0, |_| Value::Null);
    for [source, target] in [[0, 1], [1, 0], [3, 3], [3, 3]] {
        sketch.add_edge(source, target);
    }
    let edges = shapes(&scene(&sketch, &Marks::default()), "edges");
    assert_eq!(edges.len(), 8);
    let differ = |a: Rect, b: Rect| a.center().distance(b.center()) > 3.0;
    assert!(
        edges.iter().enumerate().all(|(index, &a)| edges[..index].iter().all(|&b| differ(a, b)))
    );
}

#[test]
fn an_arrowhead_touches_its_target() {
    let mut sketch = grid(2, 100.0, |_| json!({ "width": 40 }));
    sketch.directed = true;
    let scene = scene(&sketch, &Marks::default());
    let (head, target) = (shapes(&scene, "edges")[1], shapes(&scene, "vertices")[1]);
    assert!((head.x1 - target.x0).abs() < 1.0 && head.width() > 5.0);
}

#[test]
fn the_route_is_marked_where_it_crosses() {
    let mut sketch = grid(3, 1.0, |_| Value::Null);
    sketch.add_edge(0, 5);
    let marks = Marks { inserted: Some([0, 5]), crossed: &[[4, 1]], ..Marks::default() };
    let scene = scene(&sketch, &marks);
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
fn text_keeps_its_size_on_any_page() {
    let scene =
        scene(&grid(40, 400.0, |_| json!({ "label": "name", "width": 300 })), &Marks::default());
    assert!(scene.size.max_side() > 15_000.0);
    let is_whole = |item: &&Item| matches!(item, Item::Text(text) if text.size == 12.0);
    assert_eq!(scene.leaves().into_iter().filter(is_whole).count(), 1600);
}

#[test]
fn an_edge_ends_at_its_port_and_stays_out_of_its_records() {
    let record = json!({ "shape": "record", "label": "x", "record_label": "{title|{<a> a|<b> b|<c> c}}", "width": 120, "height": 60 });
    let mut random = fastrand::Rng::with_seed(3);
    let mut hooks = 0;
    for _ in 0..300 {
        let mut sketch = Sketch::numbered(2);
        sketch.vertices.iter_mut().for_each(|vertex| {
            vertex.as_object_mut().unwrap().extend(record.as_object().cloned().unwrap())
        });
        let far = kurbo::Vec2::from_angle(random.f64() * 7.0) * (190.0 + 200.0 * random.f64());
        sketch.positions = vec![[0.0, 0.0], [far.x, far.y]];
        let cells = [random.usize(..3), random.usize(..3)];
        let [tail, head] = cells.map(|cell| ["a", "b", "c"][cell]);
        sketch.edges.push(([0, 1], json!({ "tailport": tail, "headport": head })));
        let lines = measure::lines(&sketch, &sketch.positions).unwrap();
        let line: Vec<_> = lines.all()[0].points().iter().map(|at| [at.x, at.y]).collect();
        hooks += usize::from(line.len() > 2);
        for (side, [x, y]) in sketch.positions.iter().copied().enumerate() {
            let frame = Rect::from_center_size((x, y), (120.0, 60.0));
            let cell = Rect::from_origin_size(
                (frame.x0 + 40.0 * cells[side] as f64, frame.y0),
                (40.0, 30.0),
            );
            let point = |[x, y]: [f64; 2]| kurbo::Point::new(x, y);
            assert!(cell.inset(0.01).contains(point(line[side * (line.len() - 1)])), "{line:?}");
            let mut samples = line.windows(2).flat_map(|pair| {
                (0..=50).map(|step| point(pair[0]).lerp(point(pair[1]), f64::from(step) / 50.0))
            });
            assert!(!samples.any(|sample| frame.inset(-0.01).contains(sample)), "{line:?}");
        }
    }
    assert!((50..280).contains(&hooks), "{hooks}");
}

#[test]
fn twins_and_loops_lead_to_their_own_labels() {
    let mut sketch = grid(2, 300.0, |_| json!({ "width": 40 }));
    let places = [
        ([0, 1], [150.0, -30.0]),
        ([1, 0], [150.0, 30.0]),
        ([0, 1], [150.0, 0.0]),
        ([2, 2], [70.0, 300.0]),
    ];
    let labelled = |(ends, [x, y]): (_, [f64; 2])| {
        (ends, json!({ "label": "label", "label_box": [x, y, 40, 14] }))
    };
    sketch.edges = places.map(labelled).into();
    let scene = scene(&sketch, &Marks::default());
    let labels: Vec<Rect> =
        texts(&scene).into_iter().filter(|text| text.0 == "label").map(|text| text.1).collect();
    // The group of an edge also holds the patch behind its label.
    let is_line = |item: &&Item| matches!(item, Item::Shape(shape) if shape.paint.stroke.is_some());
    let edges: Vec<Rect> =
        layer(&scene, "edges").filter(is_line).filter_map(Item::bounds).collect();
    assert!((labels[0].center().y - labels[1].center().y - 60.0).abs() < 1e-6);
    assert!((0.0..4.0).contains(&(labels[0].y0 - edges[0].y1)));
    assert!((0.0..4.0).contains(&(edges[1].y0 - labels[1].y1)));
    // The label that lies on its edge is painted last.
    assert!(edges[2].height() < 2.0 && edges[2].overlaps(labels[3]));
    assert!((0.0..12.0).contains(&(labels[2].x0 - edges[3].x1)));
}

#[test]
fn what_is_left_out_is_noted() {
    let mut sketch =
        grid(2, 100.0, |_| json!({ "shape": "blob", "fillcolor": "reddish", "label": "x" }));
    (0..150).for_each(|_| sketch.add_edge(0, 1));
    let (_, notes) = render(&sketch, &sketch.positions, &Marks::default(), Output::Svg).unwrap();
    assert_eq!(notes[0], r#"the picture ignores the colour "reddish", the shape "blob""#);
    assert!(notes[1].ends_with("leaves out 51") && notes.len() == 2);
}

#[test]
fn too_many_shapes_are_refused() {
    let mut sketch = Sketch::numbered(2);
    let strands = ["red"; 32].join(":");
    let look = json!({ "color": strands, "dir": "both", "arrowhead": "dotdotdotdot", "arrowtail": "teeteeteetee" });
    sketch.edges = vec![([0, 1], look); 130_000];
    let error = render(&sketch, &sketch.positions, &Marks::default(), Output::Svg).unwrap_err();
    assert!(error.to_string().contains("limit of 5000000"), "{error}");
}
