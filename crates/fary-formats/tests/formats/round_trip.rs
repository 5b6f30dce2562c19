//! Seeded property tests: what is written reads back, and no bytes make a reader or a writer panic.

use fary_formats::{Document, Element, Format, Value};
use fastrand::Rng;

use crate::exercise::{exercise, redraw};
use crate::{edges, folder, ids, read, written};

const RICH: [Format; 5] = [Format::Json, Format::Dot, Format::GraphMl, Format::Gml, Format::Gexf];

fn awkward_text(rng: &mut Rng) -> String {
    let pieces = [
        "a", "1", " ", "\"", "'", "\\N", "\\\\", "&amp;", "<b>", "]]>", "=", ",", ";", "\t", "\n",
        "#", "{", "é", "漢", "😀", "--", "node",
    ];
    (0..rng.usize(1..5)).map(|_| rng.choice(pieces).unwrap()).collect()
}

fn random_document(rng: &mut Rng) -> Document {
    let mut document = Document::new();
    document.set_directed(rng.bool());
    for _ in 0..rng.usize(1..8) {
        if let Ok(node) = document.add_node(Value::Text(&awkward_text(rng))) {
            document.set_attribute(
                Element::Node(node),
                "label",
                Value::Text(&format!("L{}", awkward_text(rng))),
            );
            document.set_attribute(Element::Node(node), "note", Value::Text(&awkward_text(rng)));
        }
    }
    let nodes = document.node_count();
    for _ in 0..rng.usize(1..10) {
        let edge = document.add_edge(rng.usize(..nodes), rng.usize(..nodes));
        document.set_attribute(
            Element::Edge(edge),
            "weight",
            Value::Number(&rng.i32(..).to_string()),
        );
    }
    let mut coordinate =
        || (rng.f64() - 0.5) * 10f64.powi(if rng.bool() { 3 } else { rng.i32(-300..300) });
    document.set_positions(Vec::from_iter((0..nodes).map(|_| [coordinate(), coordinate()])));
    document
}

#[test]
fn rich_formats_hold_everything() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let mut document = random_document(&mut rng);
        document.set_exact(0, ["1/3".into(), "-2/7".into()]);
        for format in RICH {
            let text = written(&document, format);
            let copy = read(&text);
            assert_eq!(
                (ids(&copy), edges(&copy), copy.is_directed()),
                (ids(&document), edges(&document), document.is_directed()),
                "{text}"
            );
            for node in 0..document.node_count() {
                let [given, found] = [&document, &copy].map(|document| {
                    let note = document.attribute(Element::Node(node), "note").map(Value::text);
                    (
                        document.position(node),
                        document.exact(node),
                        document.label(Element::Node(node)),
                        note,
                    )
                });
                assert_eq!(found, given, "{text}");
            }
            assert_eq!(
                copy.attribute(Element::Edge(0), "weight"),
                document.attribute(Element::Edge(0), "weight")
            );
        }
    }
}

#[test]
fn mixed_directions_and_long_texts_survive() {
    let note = "é\\\\ ".repeat(9000);
    let mut document =
        read(r#"{"directed":true,"edges":[["a","b"],["b","c",{"directed":false,"points":3}]]}"#);
    document.set_attribute(Element::Node(0), "note", Value::Text(&note));
    redraw(&mut document);
    for format in RICH {
        let copy = read(written(&document, format));
        assert_eq!(
            [0, 1, 2].map(|edge| copy.is_edge_directed(edge)),
            [true, false, true],
            "{format}"
        );
        assert_eq!(copy.attribute(Element::Edge(1), "points"), Some(Value::Number("3")));
        assert!(copy.attribute(Element::Node(0), "note") == Some(Value::Text(&note)), "{format}");
    }
}

#[test]
fn tables_hold_the_edges() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let document = random_document(&mut rng);
        for format in [Format::Csv, Format::Tsv, Format::EdgeList] {
            let text = written(&document, format);
            let copy = Document::parse(text.as_bytes(), Some(format))
                .unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(
                (copy.node_count(), edges(&copy)),
                (document.node_count(), edges(&document)),
                "{text}"
            );
            for node in (0..document.node_count()).filter(|_| format != Format::EdgeList) {
                assert_eq!(
                    copy.position(copy.find(document.id(node).text()).unwrap()),
                    document.position(node)
                );
            }
        }
    }
}

#[test]
fn an_untouched_file_is_written_back_as_it_was() {
    for name in ["styled.gv", "nested.graphml", "yed.graphml", "network.gml", "people.gexf"] {
        assert_eq!(
            written(&crate::sample(name), Format::from_path(name).unwrap()),
            crate::sample_text(name)
        );
    }
}

#[test]
fn a_second_drawing_leaves_nothing_of_the_first() {
    for path in folder("samples") {
        for format in RICH {
            let mut document = read(std::fs::read(&path).unwrap());
            redraw(&mut document);
            document.set_exact(0, ["1/9191".into(), "0/1".into()]);
            document.set_result("lower_bound", 9191);
            let mut second = read(written(&document, format));
            assert_eq!(
                (second.exact(0), second.inserted_edges().count()),
                (Some(["1/9191", "0/1"]), 1)
            );
            second.clear_results();
            second.set_positions(vec![[1.0, 2.0]; document.node_count()]);
            let text = written(&second, format);
            assert!(
                !text.contains("9191") && !text.contains("25.5") && !text.contains("d55e00"),
                "{text}"
            );
            assert_eq!(
                (read(&text).inserted_edges().count(), read(&text).edge_count()),
                (0, document.edge_count())
            );
        }
    }
}

#[test]
fn what_fuzzing_found_stays_mended() {
    for path in folder("found") {
        exercise(&std::fs::read(&path).unwrap(), Format::from_path(&path));
    }
}

fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let span = |rng: &mut Rng| {
        let start = rng.usize(..=bytes.len());
        start..bytes.len().min(start + rng.usize(..24))
    };
    let (from, to) = (span(rng), span(rng));
    match rng.u8(..4) {
        0 => drop(bytes.drain(to)),
        1 => drop(bytes.splice(to.start..to.start, bytes[from].to_vec())),
        2 => drop(bytes.splice(to, bytes[from].to_vec())),
        _ => bytes.insert(to.start, rng.choice(*b"\"'\\<>[]{}/&#,;:= \n\0\xff0-").unwrap()),
    }
}

#[test]
fn damaged_samples_are_refused_or_round_trip() {
    let mut rng = Rng::with_seed(3);
    let mut failures = Vec::new();
    for path in folder("samples") {
        let sample = std::fs::read(&path).unwrap();
        for _ in 0..300 {
            let mut bytes = sample.clone();
            (0..rng.usize(1..4)).for_each(|_| mutate(&mut bytes, &mut rng));
            let format = Format::from_path(&path).filter(|_| rng.bool());
            if std::panic::catch_unwind(|| exercise(&bytes, format)).is_err() {
                failures.push(String::from_utf8_lossy(&bytes).into_owned());
            }
        }
    }
    assert!(failures.is_empty(), "{} failures, such as {:?}", failures.len(), failures[0]);
}

#[test]
fn a_table_says_which_rows_will_not_read_back() {
    for (edge, cause) in [(r#"a -- """#, "empty name"), ("source -- target", "equals the header")] {
        let document = read(format!("graph {{ {edge}; b -- a }}"));
        let warnings = fary_formats::write(&document, Format::Csv, &mut Vec::new()).unwrap();
        assert!(warnings.iter().any(|warning| warning.contains(cause)), "{warnings:?}");
    }
}
