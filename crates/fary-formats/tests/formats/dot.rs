use fary_formats::{Element, Format, Value};

use crate::exercise::redraw;
use crate::{assert_refused, edges, ids, node, read, sample, written};

#[test]
fn the_whole_grammar_is_read() {
    let cases = [
        ("graph{a--b--c}", "a-b b-c"),
        ("GRAPH G { a, b -- c; NODE [x=1] }", "a-c b-c"),
        ("graph { {a b} -- subgraph s { c -- d } }", "c-d a-c a-d b-c b-d"),
        ("graph { subgraph s {a} subgraph s {b} subgraph s {} -- c }", "a-c b-c"),
        ("strict graph { a -- b; b -- a; a -- a }", "a-b a-a"),
        ("strict digraph { a -> b -> a -> b }", "a-b b-a"),
        ("# 1 \"x\"\ngraph { /* a -- b */ -1.5 -- .5 // c\n }", "-1.5-.5"),
        ("graph { \"a\\\"\" + \"b\" -- \"c\\\nd\" -- <e<f>> }", "a\"b-cd cd-e<f>"),
        ("graph { a:p:n -- b:s [x=1; y=2][z=3] }", "a-b"),
    ];
    for (text, expected) in cases {
        assert_eq!(edges(&read(text)), expected, "{text}");
    }
}

#[test]
fn defaults_hold_from_their_place_to_the_end_of_their_scope() {
    let document = read("graph { a; node [color=red]; b; { node [color=blue]; c; a } d }");
    let colours = Vec::from_iter((0..4).map(|node| document.style(Element::Node(node)).stroke));
    assert_eq!(colours, [None, Some("red"), Some("blue"), Some("red")]);
}

#[test]
fn labels_sizes_pins_and_clusters_are_resolved() {
    let document = sample("styled.gv");
    assert_eq!(ids(&document), ["door", "oven", "store", "Kühlraum", "till"]);
    let labels = ["door", "store", "till"].map(|id| document.label(node(&document, id)).unwrap());
    assert_eq!(labels, ["front\ndoor", "flour | eggs | milk", "Till & scales"]);
    assert_eq!(document.label(Element::Graph), Some("Café the shop"));
    assert_eq!(document.label(Element::Edge(2)), Some("oven to store"));
    assert_eq!(document.attribute(Element::Edge(2), "headport"), Some(Value::Text("in:n")));
    assert_eq!(
        (document.width(0), document.is_pinned(0), document.position(4)),
        (Some(144.0), true, Some([30.0, 40.0]))
    );
    assert_eq!(
        (document.style(Element::Node(0)).fill, document.style(Element::Node(1)).fill),
        (None, Some("yellow"))
    );
    assert_eq!(read(written(&sample("nested.graphml"), Format::Dot)).groups()[0].members, [2]);
    let groups =
        Vec::from_iter(document.groups().iter().map(|group| (group.parent, group.members.clone())));
    assert_eq!(groups, [(None, vec![1, 2]), (Some(0), vec![3])]);
}

#[test]
fn line_breaks_tell_the_alignment() {
    let document = read(r#"graph { a [label="x\ly\l"]; b [label="x\\ly"] }"#);
    assert_eq!([0, 1].map(|node| document.label(Element::Node(node)).unwrap()), ["x\ny", "x\\ly"]);
    assert_eq!(
        [0, 1].map(|node| document.attribute(Element::Node(node), "label_align")),
        [Some(Value::Text("left")), None]
    );
}

#[test]
fn a_new_drawing_drops_the_old_layout_and_keeps_the_rest() {
    let mut document = sample("styled.gv");
    redraw(&mut document);
    let text = written(&document, Format::Dot);
    for kept in [
        "// A little",
        "/* two edges */",
        "<b>Till</b>",
        "pos=\"0,0.5!\"",
        "splines=line;",
        "overlap=true;",
    ] {
        assert!(text.contains(kept), "{kept} in {text}");
    }
    for stale in ["bb=", "lp=", "e,1,1", "30,40"] {
        assert!(!text.contains(stale), "{stale} in {text}");
    }
}

#[test]
fn one_edge_of_a_chain_can_be_marked() {
    for header in ["graph", "strict graph"] {
        let mut document = read(format!("{header} {{ a -- b:n -- {{c d}} [color=red] }}"));
        document.insert_edge(1, 2);
        let copy = read(written(&document, Format::Dot));
        assert_eq!(
            (edges(&copy).as_str(), Vec::from_iter(copy.inserted_edges())),
            ("a-b b-c b-d", vec![1])
        );
        assert!((0..3).all(|edge| copy.style(Element::Edge(edge)).stroke == Some("red")));
        assert_eq!(copy.attribute(Element::Edge(2), "tailport"), Some(Value::Text("n")));
    }
}

#[test]
fn a_declared_charset_is_read_and_not_written() {
    let document = read(b"graph { charset=latin1; caf\xe9 }");
    assert_eq!((ids(&document), document.warnings()), (vec!["café"], &[][..]));
    assert_eq!(written(&document, Format::Dot), "graph {  café }\n");
}

#[test]
fn errors_name_their_place() {
    assert_refused(
        "graph {\n a -> b }",
        "line 2, column 4: malformed DOT: expected \"--\" in a graph",
    );
    assert_refused(
        "graph {\n a [label=\"x] }",
        "line 2, column 11: malformed DOT: this string is not closed",
    );
    assert_refused(
        "graph {\n a [pos=\"1,inf\"] }",
        "line 2, column 5: the coordinate \"inf\" is not finite",
    );
    assert_refused("digrap { a -> b }\n", "expected \"graph\" or \"digraph\", found \"digrap\"");
    assert_refused("digraph { a -> b\n", "line 1, column 17: malformed DOT: expected a statement");
}

#[test]
fn a_label_keeps_the_side_of_each_line_and_its_entities() {
    let mut document = read(r#"graph { a [label="x\ly\r&rarr;", xlabel=<<b>z</b>>] }"#);
    document.set_directed(false);
    for document in [&document, &read(written(&document, Format::Dot))] {
        let kept = ["label", "label_lines", "html_xlabel"]
            .map(|name| document.attribute(Element::Node(0), name).unwrap().text());
        assert_eq!(kept, ["x\ny\n→", "lrn", "<b>z</b>"]);
    }
}

#[test]
fn keys_that_would_merge_two_edges_are_renamed() {
    let document = read(r#"{"edges":[["a","b",{"key":0}],["b","a",{"key":0}]]}"#);
    assert_eq!(edges(&read(written(&document, Format::Dot))), "a-b b-a");
}

#[test]
fn the_limit_on_defaults_is_exact() {
    let graph = |count| {
        let list = String::from_iter((0..count).map(|index| format!("a{index}=1 a0=2 ")));
        format!("graph {{ node [{list}] }}")
    };
    read(graph(256));
    assert_refused(graph(257), "limit of 256 default attributes");
}
