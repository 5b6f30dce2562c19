use fary_formats::{Element, Format, Value};

use crate::exercise::redraw;
use crate::{assert_refused, edges, ids, read, sample, written};

#[test]
fn ids_keep_their_types_and_values_their_digits() {
    let text = r#"{"extra":[1],"graph":{"a":1.10},"nodes":[{"id":1,"n":123456789012345678901234},{"id":"1","v":"NaN"},{"id":[0,1]}],"edges":[{"source":"1","target":[0,1]},{"source":1,"target":"1"}]}"#;
    let document = read(text.replace(',', ", "));
    assert_eq!(Vec::from_iter(document.edges()), [[1, 2], [0, 1]]);
    assert_eq!(written(&document, Format::Json).trim(), text);
    assert!(
        fary_formats::write(&document, Format::Dot, Vec::new())
            .unwrap_err()
            .cause()
            .contains("cannot tell apart")
    );
}

#[test]
fn every_manner_of_naming_ends_is_read() {
    let cases = [
        (r#"{"edges":[{"source":"b","target":"a"}],"nodes":[{"id":"a"},{"id":"b"}]}"#, "b-a"),
        (r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}"#, "b-a"),
        (r#"{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"b","target":"a"}]}"#, "b-a"),
        (
            r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":{"id":"b"},"target":{"id":"a"}}]}"#,
            "b-a",
        ),
        (r#"{"nodes":[{"id":1},{"id":0}],"edges":[{"source":"1","target":0.0}]}"#, "1-0"),
        (r#"{"edges":[["b","a",2.5]]}"#, "b-a"),
    ];
    for (text, expected) in cases {
        let document = read(text);
        assert_eq!(edges(&document), expected, "{text}");
        assert_eq!(edges(&read(written(&document, Format::Json))), expected, "{text}");
    }
}

#[test]
fn d3_names_and_pins_are_understood() {
    let document = sample("d3.json");
    assert_eq!((ids(&document), document.find_by_id_or_label("c")), (vec!["0", "1", "2"], Some(2)));
    assert_eq!((document.position(1), document.is_pinned(1)), (Some([3.0, 4.0]), true));
}

#[test]
fn nothing_of_an_earlier_drawing_survives() {
    let mut document = read(
        r#"{"graph":{"crossings":3,"crossed":[],"title":"t"},
        "nodes":[{"id":0,"x":1,"y":1,"exact":["1/3","1/1"],"clockwise":[1]},{"id":1,"pos":[4,4]}],
        "edges":[{"source":0,"target":1,"inserted":true,"bends":[]}]}"#,
    );
    document.clear_results();
    document.set_positions([[0.0, -0.0], [1e300, 0.1]]);
    let expected = r#"{"graph":{"title":"t"},"nodes":[{"id":0,"x":0,"y":0,"pos":[0,0]},{"id":1,"x":1e300,"y":0.1,"pos":[1e300,0.1]}],"edges":[{"source":0,"target":1}]}"#;
    assert_eq!(written(&document, Format::Json).trim(), expected);
}

#[test]
fn a_users_own_attribute_is_not_taken_for_a_result() {
    let mut document = read(r#"{"graph":{"method":"survey"},"nodes":[]}"#);
    document.clear_results();
    assert_eq!(document.attribute(Element::Graph, "method"), Some(Value::Text("survey")));
}

#[test]
fn the_contest_gets_numbered_nodes_on_its_grid() {
    let mut document = read(r#"{"width":10,"height":4,"nodes":["a","b","c"],"edges":[]}"#);
    redraw(&mut document);
    let mut file = Vec::new();
    assert!(
        fary_formats::write(&document, Format::Contest, &mut file).unwrap()[0].contains("rounded")
    );
    let copy = read(file);
    assert_eq!((edges(&copy).as_str(), copy.label(Element::Node(1))), ("0-2", Some("b")));
    assert_eq!(
        [0, 1, 2].map(|node| copy.position(node).unwrap()),
        [[0.0, 0.0], [5.0, 1.0], [10.0, 4.0]]
    );
}

#[test]
fn errors_name_their_place() {
    assert_refused(
        "{\"nodes\": [\n  {\"id\": 1},\n]}",
        "line 3, column 1: malformed JSON: expected a value",
    );
    assert_refused("{\"nodes\": [1,\n 1]}", "line 2, column 2: two nodes have the id \"1\"");
    assert_refused(r#"{"nodes":[1,2],"edges":[[0,1]]}"#, "column 26: an edge names \"0\"");
    assert_refused(r#"{"nodes":[{"id":1,"x":1e999,"y":0}]}"#, "\"1e999\" is not finite");
    assert_refused(r#"{"nodes":[{"id":1,"x":NaN,"y":0}]}"#, "\"NaN\" is not finite");
    assert_refused(r#"{"nodes":[{"id":1,"x":1},{"id":2,"x":1,"y":1}]}"#, "only one of x and y");
    assert_refused(r#"{"nodes":[{"id":1,"clockwise":[2]}]}"#, "a clockwise list names \"2\"");
    assert_refused(r#"{"nodes":[1],"adjacency":[[]]}"#, "not \"adjacency\"");
    assert_refused(r#"{"elements":{}}"#, "not a node-link graph");
}

#[test]
fn a_cost_is_a_result_only_beside_its_attribute() {
    for (more, is_kept) in [("", true), (r#","cost_attribute":"toll""#, false)] {
        let mut document = read(format!(
            r#"{{"graph":{{"outcome":"none","optimal":true,"cost":3{more}}},"nodes":[]}}"#
        ));
        document.clear_results();
        assert_eq!(document.attributes(Element::Graph).len(), usize::from(is_kept));
    }
}
