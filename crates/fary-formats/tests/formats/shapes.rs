//! The shapes that a graph takes in JSON.

use fary_formats::{Document, Element, Format, Value};

use crate::exercise::{exercise, redraw};
use crate::{assert_refused, edges, ids, sample, written};

#[track_caller]
fn read(text: &str) -> Document {
    Document::parse(text.as_bytes(), Some(Format::Json)).unwrap()
}

#[test]
fn every_shape_gives_the_same_path() {
    let cases = [
        r#"[["a","b"],["b","c",2]]"#,
        r#"[["From","To"],["a","b"],["b","c"]]"#,
        r#"[{"source":"a","target":"b"},{"target":"c","source":"b"}]"#,
        r#"[{"From":"a","To":"b"},{"From":"b","To":"c"}]"#,
        "{\"src\":\"a\",\"dst\":\"b\"}\n{\"src\":\"b\",\"dst\":\"c\"}\n",
        r#"{"source":["a","b"],"target":["b","c"],"weight":[1,2]}"#,
        r#"{"source":{"7":"a","3":"b"},"target":{"3":"c","7":"b"}}"#,
        r#"{"schema":{},"data":[{"source":"a","target":"b"},{"source":"b","target":"c"}]}"#,
        r#"{"a":["b"],"b":["a","c"],"c":["b"]}"#,
        r#"{"a":{"b":{"weight":1}},"b":{"c":2}}"#,
        r#"{"vertices":["a","b","c"],"arcs":[["a","b"],["b","c"]]}"#,
        r#"{"graph":{"nodes":{"a":{},"b":{},"c":{}},"edges":[["a","b"],["b","c"]]}}"#,
        r#"{"nodes":[{"key":"a"},{"key":"b"},{"key":"c"}],"edges":[["a","b"],["b","c"]]}"#,
        r#"{"nodes":[{"v":"a"},{"v":"b"},{"v":"c"}],"edges":[{"v":"a","w":"b"},{"v":"b","w":"c"}]}"#,
        r#"{"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"edges":[{"from":"a","to":"b"},{"from":"b","to":"c"}]}"#,
        r#"[{"data":{"source":"a","target":"b"}},{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"id":"c"}},
            {"group":"edges","data":{"source":"b","target":"c"}}]"#,
        r#"{"edges":[{"data":{"source":"a","target":"b"}},{"data":{"source":"b","target":"c"}}],
            "nodes":[{"data":{"id":"a"}},{"data":{"id":"b"}},{"data":{"id":"c"}}]}"#,
    ];
    for text in cases {
        let document = read(text);
        assert_eq!(
            (ids(&document), edges(&document).as_str()),
            (vec!["a", "b", "c"], "a-b b-c"),
            "{text}"
        );
        exercise(text.as_bytes(), Some(Format::Json));
    }
}

#[test]
fn what_is_no_graph_is_refused() {
    assert_refused(r#"{"fruit":["apple","pear"],"tools":["saw"]}"#, "not a node-link graph");
    assert_refused(r#"{"name":"x","dependencies":{"name":"1.0"}}"#, "not a node-link graph");
    assert_refused(r#"{"name":"x","children":[{"name":"y"}]}"#, "tree of nested");
    assert_refused(r#"{"source":["a","b"],"target":["b"]}"#, "row 2 of the table lacks an end");
    assert_refused(
        r#"{"likes":[{"from":1,"to":2}],"knows":[{"from":1,"to":3}]}"#,
        "both \"likes\" and",
    );
    assert_refused(r#"{"elements":[{"data":{"source":"a","target":"b"}}]}"#, "an edge names \"a\"");
    assert!(read(r#"{"nodes":[1,2],"ties":[[1,2]]}"#).warnings()[0].contains("no edges"));
    assert!(read(r#"[["Ann","knows","Bob"]]"#).warnings()[0].contains("third as its weight"));
    assert!(read(r#"[["Ann","Bob"],["Bob","ann "]]"#).warnings()[0].contains("two vertices"));
}

#[test]
fn ends_are_positions_only_if_no_attribute_has_their_type() {
    let graph = |ends| {
        format!(r#"{{"nodes":[{{"name":"1"}},{{"name":"0"}},{{"name":"2"}}],"links":[{ends}]}}"#)
    };
    assert_eq!(read(&graph("[0,2]")).edge(0), [0, 2]);
    assert_eq!(read(&graph(r#"["0","2"]"#)).edge(0), [1, 2]);
    let document = read(r#"{"nodes":[{"key":1},{"key":0},{"key":2}],"links":[[0,2]]}"#);
    assert_eq!(document.edge(0), [1, 2]);
    assert!(document.warnings()[0].contains("not by position"));
}

#[test]
fn graphology_has_its_attributes_unpacked() {
    let document = sample("graphology.json");
    assert_eq!(
        (document.position(0), document.label(Element::Node(0))),
        (Some([1.0, 2.0]), Some("Two"))
    );
    assert_eq!([0, 1].map(|edge| document.is_edge_directed(edge)), [true, false]);
    assert_eq!(document.attribute(Element::Edge(0), "weight"), Some(Value::Number("3")));
    assert_eq!(document.attribute(Element::Graph, "name"), Some(Value::Text("keys")));
}

#[test]
fn vis_finds_its_ends_again() {
    let mut document =
        read(r#"{"nodes":[{"id":1},{"id":2},{"id":3}],"edges":[{"from":1,"to":2,"arrows":"to"}]}"#);
    assert!(document.is_edge_directed(0));
    redraw(&mut document);
    assert!(
        written(&document, Format::Json).contains(r#"{"source":1,"target":3,"from":1,"to":3,"#)
    );
}

#[test]
fn features_and_classes_are_no_positions() {
    let document = read(r#"{"nodes":[{"id":0,"x":[0.5,1],"y":1},{"id":1,"y":0}],"edges":[]}"#);
    assert_eq!(
        (document.placed_count(), document.attribute(Element::Node(1), "y")),
        (0, Some(Value::Number("0")))
    );
    assert_eq!(
        crate::read("graph [ node [ id 0 y 1 ] ]").attribute(Element::Node(0), "y"),
        Some(Value::Number("1"))
    );
}

#[test]
fn cytoscape_is_written_back_in_its_own_shape() {
    let mut document = sample("compound.json");
    assert_eq!(
        (ids(&document), document.position(0)),
        (vec!["oven", "sink", "hall"], Some([1.0, -2.0]))
    );
    assert!(document.is_pinned(0));
    assert_eq!(
        (document.groups()[0].label.as_deref(), document.edge_frames(1)),
        (Some("Kitchen"), [None, Some(0)])
    );
    document.set_positions([[0.0, 1.0], [2.0, 3.0], [4.0, 5.0]]);
    document.set_frame(0, [1.0, 2.0, 6.0, 7.0]);
    let expected = concat!(
        r#"{"zoom":1.50,"data":{"name":"house"},"elements":{"nodes":["#,
        r#"{"data":{"id":"oven","parent":"k"},"position":{"x":0,"y":-1},"locked":true},"#,
        r#"{"data":{"id":"k","label":"Kitchen","width":6,"height":7},"position":{"x":1,"y":-2},"classes":"room"},"#,
        r#"{"data":{"id":"sink","parent":"k"},"position":{"x":2,"y":-3}},"#,
        r#"{"data":{"id":"hall"},"position":{"x":4,"y":-5}}],"edges":["#,
        r#"{"data":{"source":"oven","target":"sink","id":"e"},"selected":false},"#,
        r#"{"data":{"source":"hall","target":"k"}}]}}"#,
    );
    assert_eq!(written(&document, Format::Json).trim(), expected);
    assert_eq!(read(expected).frame(0), document.frame(0));
}
