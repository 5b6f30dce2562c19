//! Pictures of documents, through the public interface.
#![cfg(feature = "pictures")]

use fary_formats::Document;
use fary_formats::picture::{Marks, PictureFormat, render};
use serde_json::{Value, json};

fn document(graph: Value) -> Document {
    Document::parse(graph.to_string().as_bytes(), None).unwrap()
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
        let mut marks = Marks::default();
        (marks.inserted, marks.crossed, marks.curve) = (last, named.clone(), named);
        marks.explain = true;
        marks.crossings = vec![[f64::NAN, far]];
        marks.earlier = vec![Some([far, f64::NAN]), None];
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
    let mut stray = Marks::default();
    stray.faulty_vertices = vec![7];
    assert!(cause(&Document::numbered(4), stray).contains("node 7"));
    let mut huge = Document::numbered(2);
    (0..4_000_000).for_each(|_| _ = huge.add_edge(0, 1));
    assert!(cause(&huge, Marks::default()).contains("past the limit of 4000000"));
}
