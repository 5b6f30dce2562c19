//! Clusters, directions, ranks, ports, and the results of a diagram.

use fary_formats::{Direction, Document, Element, Format, RankKind, Value};

use crate::{assert_refused, edges, ids, read, sample, written};

const FORMATS: [Format; 5] =
    [Format::Json, Format::Dot, Format::GraphMl, Format::Gml, Format::Gexf];
const GROUPED: [&str; 5] =
    ["clusters.gv", "compound.json", "groups.graphml", "groups.gml", "people.gexf"];

/// Each group as `name<parent:members`.
fn groups(document: &Document) -> String {
    let groups = document.groups().iter().map(|group| {
        let parent =
            group.parent.map_or(String::new(), |p| format!("<{}", document.groups()[p].name));
        let members = Vec::from_iter(group.members.iter().map(|&node| document.id(node).text()));
        format!("{}{parent}:{}", group.name, members.join(","))
    });
    Vec::from_iter(groups).join(" ")
}

fn draw(document: &mut Document, offset: f64) {
    document.clear_results();
    document.set_positions((0..document.node_count()).map(|node| [offset, 50.0 * node as f64]));
    document.set_result("crossings", 0);
    document.set_direction(Some(Direction::Up));
}

/// All that a diagram adds to a graph, apart from names.
fn diagram(document: &Document) -> String {
    let groups = document.groups().iter().enumerate();
    let groups =
        groups.map(|(index, own)| (&own.label, own.parent, &own.members, document.frame(index)));
    let edges = (0..document.edge_count()).map(|edge| {
        (
            document.edge(edge),
            document.edge_frames(edge),
            document.is_reversed(edge),
            document.label_box(edge),
        )
    });
    format!("{:?} {:?} {:?}", document.direction(), Vec::from_iter(groups), Vec::from_iter(edges))
}

#[test]
fn dot_clusters_come_in_every_spelling() {
    let cases = [
        ("subgraph cluster_x {a} subgraph Cluster1 {b} subgraph s {c}", "cluster_x:a Cluster1:b"),
        ("subgraph s { a; cluster=true } { graph [cluster=yes] b }", "s:a cluster_1:b"),
        (
            "subgraph cluster1 { a; { subgraph cluster2 { a b } } } subgraph cluster1 { c }",
            "cluster1:c cluster2<cluster1:a,b",
        ),
        (
            "subgraph cluster1 { a } subgraph cluster2 { subgraph cluster3 { a -- b } }",
            "cluster1:a cluster2: cluster3<cluster2:b",
        ),
    ];
    for (body, expected) in cases {
        assert_eq!(groups(&read(format!("graph {{ {body} }}"))), expected);
    }
}

#[test]
fn a_dot_cluster_inherits_what_was_set_before_it() {
    let document = read(
        "graph { label=x; subgraph cluster1 { color=red; subgraph cluster2 { a } style=filled } }",
    );
    let styles =
        [0, 1].map(|group| document.group_style(group)).map(|style| (style.fill, style.stroke));
    assert_eq!(styles, [(Some("red"), Some("red")), (None, Some("red"))]);
    assert_eq!(document.groups()[1].label.as_deref(), Some("x"));
}

#[test]
fn dot_states_a_direction_ranks_and_edges_to_frames() {
    let document = sample("clusters.gv");
    assert_eq!(
        (document.direction(), ids(&document)),
        (Some(Direction::Right), vec!["hall", "oven", "sink", "gate", "yard"])
    );
    let ranks = Vec::from_iter(
        document.ranks().iter().map(|rank| (rank.kind, rank.members.clone(), rank.group)),
    );
    assert_eq!(ranks, [(RankKind::Min, vec![1], Some(1)), (RankKind::Same, vec![3, 4], None)]);
    let frames = Vec::from_iter((0..4).map(|edge| document.edge_frames(edge)));
    assert_eq!(frames, [[None, None], [None, Some(0)], [Some(1), None], [None, None]]);
    assert!(document.warnings()[0].contains("frame only if"));

    let plain = read("digraph { subgraph cluster1 { a } b -> a [lhead=cluster1] }");
    assert_eq!(plain.edge_frames(0), [None, None]);
    assert!(plain.warnings()[0].contains("compound"));
    for own in ["subgraph cluster1 { a cluster1 }", "subgraph cluster1 { a } cluster1 [shape=box]"]
    {
        assert_eq!(edges(&read(format!("graph {{ {own} b -- cluster1 }}"))), "b-cluster1");
    }
}

#[test]
fn ports_have_a_name_and_a_compass_point() {
    let document = read("digraph { a:f:ne -> b:s; a -> b [headport=top] }");
    let ports = [0, 1].map(|edge| document.ports(edge).map(|port| (port.name, port.compass)));
    assert_eq!(ports[0], [(Some("f"), Some([1.0, 1.0])), (Some("s"), Some([0.0, -1.0]))]);
    assert_eq!(ports[1], [(None, None), (Some("top"), None)]);
}

#[test]
fn a_node_that_holds_others_is_a_cluster() {
    for name in ["groups.graphml", "groups.gml"] {
        let document = sample(name);
        assert_eq!((document.node_count(), document.group_node_count()), (3, 1));
        assert_eq!(document.frame(0), Some([100.0, -50.0, 200.0, 100.0]));
        assert_eq!(
            (document.groups()[0].label.as_deref(), document.group_style(0).fill),
            (Some("Team"), Some("#EEEEEE"))
        );
        assert_eq!((document.edge(1), document.edge_frames(1)), ([2, 0], [None, Some(0)]));
    }
    let ogdf = r#"graph [ node [ id 0 ] node [ id 1 ] ] rootcluster [ vertex "0" cluster [ id 1 vertex "v1" ] ]"#;
    assert_eq!(groups(&read(ogdf)), "1:1");
}

#[test]
fn a_stored_drawing_keeps_the_holders_that_it_drew_as_vertices() {
    let document = read(
        r#"<graphml><graph><node id="g"><graph><node id="a"/></graph></node><data key="crossings">0</data></graph></graphml>"#,
    );
    assert_eq!((ids(&document), groups(&document).as_str()), (vec!["g", "a"], ""));
}

#[test]
fn a_parent_is_a_cluster_unless_it_tells_of_a_tree() {
    let graph = |clusters: &str, [a, b]: [&str; 2]| {
        format!(
            r#"{{"graph":{{"clusters":{clusters}}},"nodes":[{{"id":"a","parent":{a}}},{{"id":"b","parent":{b}}}],"edges":[]}}"#
        )
    };
    let nested = r#"[{"id":"k","parent":"a"},{"id":"a"}]"#;
    assert_eq!(groups(&read(graph(nested, ["\"a\"", "\"k\""]))), "a:a k<a:b");
    assert_eq!(groups(&read(graph("null", ["7", "null"]))), "7:a");
    assert_eq!(groups(&read(graph("3", ["\"none\"", "\"a\""]))), "");
    assert_refused(graph(r#"[{"id":1,"parent":1}]"#, ["1", "1"]), "inside itself");
    assert_refused(graph(r#"[{"id":1},{"id":1}]"#, ["1", "1"]), "two clusters have the id");
    assert_refused(graph(r#"[{"id":1,"parent":2}]"#, ["1", "1"]), "\"2\" is not a cluster");
    let chain = Vec::from_iter((0..300).map(|id| format!(r#"{{"id":{},"parent":{id}}}"#, id + 1)));
    assert_refused(
        graph(&format!(r#"[{{"id":0}},{}]"#, chain.join(",")), ["1", "1"]),
        "200 levels",
    );
}

#[test]
fn a_diagram_survives_every_format_and_goes_with_its_drawing() {
    for name in GROUPED {
        for (format, by_attribute) in
            FORMATS.into_iter().flat_map(|format| [(format, false), (format, true)])
        {
            let mut document = sample(name);
            if by_attribute && document.group_by("label").is_err() {
                continue;
            }
            draw(&mut document, 0.0);
            (0..document.groups().len())
                .for_each(|group| document.set_frame(group, [group as f64, 8.5, 4242.0, 30.0]));
            for edge in (0..document.edge_count()).step_by(2) {
                document.set_reversed(edge);
                document.set_label_box(edge, [1.5, edge as f64, 4343.0, 13.0]);
            }
            let text = written(&document, format);
            let mut copy = read(&text);
            assert_eq!(diagram(&copy), diagram(&document), "{name} as {format}:\n{text}");

            draw(&mut copy, 1.0);
            let text = written(&copy, format);
            assert!(
                ["reversed", "4343", "lp=", "bb="]
                    .iter()
                    .all(|stale| !text.replace("=\"reversed\"", "").contains(stale)),
                "{text}"
            );
            assert_eq!(diagram(&read(&text)), diagram(&copy), "{name} as {format}, again:\n{text}");
        }
    }
}

#[test]
fn clusters_by_attribute_leave_a_family_tree_alone() {
    let mut document = read(
        r#"{"nodes":[{"id":"a","team":1},{"id":"b","parent":"a","team":2},{"id":"c"}],"edges":[]}"#,
    );
    assert!(document.group_by("club").unwrap_err().cause().contains("no vertex has"));
    document.group_by("team").unwrap();
    let copy = read(written(&document, Format::Json));
    assert_eq!(
        (groups(&copy).as_str(), copy.attribute(Element::Node(1), "parent")),
        ("1:a 2:b", Some(Value::Text("a")))
    );
}

#[test]
fn a_users_own_reversed_is_kept() {
    let mut document = read(r#"{"edges":[{"source":0,"target":1,"reversed":true}]}"#);
    document.set_positions([[0.0, 0.0], [1.0, 1.0]]);
    assert!(
        !document.is_reversed(0) && written(&document, Format::Json).contains(r#""reversed":true"#)
    );
    draw(&mut document, 0.0);
    assert!(written(&document, Format::Json).contains(r#""target":1,"reversed_":true}"#));
}

#[test]
fn pins_are_inches_only_where_points_make_no_sense() {
    let cases = [
        ("", "4,0!", 288.0),
        ("", "90,0!", 90.0),
        ("", "4,0", 4.0),
        ("inputscale=2;", "4,0", 144.0),
        ("inputscale=72;", "4,0!", 4.0),
        ("bb=\"0,0,9,9\";", "4,0!", 4.0),
        ("crossings=0; inputscale=2;", "4,0!", 4.0),
    ];
    for (setting, position, x) in cases {
        let mut document =
            read(format!("graph {{ {setting} a [pos=\"0,0!\"]; b [pos=\"{position}\"]; c }}"));
        let note = document.convert_positions_to_points();
        assert_eq!(
            (document.position(1), document.position(2)),
            (Some([x, 0.0]), None),
            "{setting} {position}"
        );
        assert_eq!(note.is_some(), x > 100.0);
    }
}

#[test]
fn a_cluster_that_is_renamed_for_graphviz_keeps_its_edges() {
    let mut document = read("graph { subgraph Cluster1 { a } c -- b -- Cluster1 }");
    for offset in [0.0, 1.0] {
        draw(&mut document, offset);
        document.set_frame(0, [0.0, 0.0, 10.0, 10.0]);
        document.set_reversed(0);
        document = read(written(&document, Format::Dot));
        assert_eq!(
            (edges(&document).as_str(), document.edge_frames(1)),
            ("c-b b-a", [None, Some(0)])
        );
    }
}

#[test]
fn an_edge_with_a_label_or_a_frame_gets_its_spline() {
    let mut document = read("digraph { subgraph cluster1 { a } b -> cluster1; b -> c [label=x] }");
    document.set_positions([[0.0, 0.0], [100.0, 0.0], [100.0, 100.0]]);
    document.set_boxes([[54.0, 36.0]; 3]);
    document.set_frame(0, [0.0, 0.0, 80.0, 60.0]);
    document.set_label_box(1, [110.0, 50.0, 10.0, 12.0]);
    let text = written(&document, Format::Dot);
    for part in [
        "pos=\"e,40,0 73,0 ",
        "pos=\"e,100,82 100,18 ",
        "lp=\"110,50\"",
        "layout=nop2",
        "bb=\"-40,-30,40,30\"",
    ] {
        assert!(text.contains(part), "{part} in {text}");
    }
}
