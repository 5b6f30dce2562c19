//! GraphML, GML and GEXF.

use fary_formats::{Element, Format, Value};

use crate::exercise::redraw;
use crate::{assert_refused, edges, ids, read, sample, written};

#[test]
fn graphml_has_defaults_nesting_and_edges_before_nodes() {
    let document = sample("nested.graphml");
    assert_eq!((ids(&document), edges(&document).as_str()), (vec!["é", "b", "c"], "é-b c-b"));
    let kinds = [0, 1].map(|node| document.attribute(Element::Node(node), "kind").unwrap().text());
    assert_eq!(kinds, ["fish & <chips>", "plain"]);
    assert_eq!(document.attribute(Element::Edge(0), "weight"), Some(Value::Number("1.5")));
    assert_eq!(
        (document.position(0), &document.groups()[0].members[..]),
        (Some([1.0, 2.0]), &[2][..])
    );
    assert!(written(&document, Format::Json).contains(r#""parent":"box""#));
}

#[test]
fn yed_places_by_the_corner_with_y_down() {
    let mut document = sample("yed.graphml");
    assert_eq!((document.position(0), document.position(1)), (Some([20.0, -110.0]), None));
    assert_eq!(
        (document.label(Element::Node(0)), document.style(Element::Node(0)).shape),
        (Some("Départ"), Some("box"))
    );
    redraw(&mut document);
    let text = written(&document, Format::GraphMl);
    assert!(text.contains(r#"<y:Geometry height="20" width="40" x="-20" y="-10.5"/>"#), "{text}");
    assert!(!text.contains("y:Point") && !text.contains("attr.name=\"x\""), "{text}");
}

#[test]
fn gml_has_y_down_entities_and_lists() {
    let mut document = sample("network.gml");
    assert_eq!(
        (document.position(0), document.label(Element::Node(0))),
        (Some([1.0, -2.0]), Some("Köln"))
    );
    let values = ["port", "owner"].map(|name| document.attribute(Element::Node(1), name).unwrap());
    assert_eq!(values, [Value::Json("[80,443]"), Value::Json(r#"{"name":"x","share":0.5}"#)]);
    redraw(&mut document);
    let text = written(&document, Format::Gml);
    assert!(
        text.contains("x 100.0 y -25.5") && text.contains("# A comment.") && !text.contains("Line"),
        "{text}"
    );
}

#[test]
fn a_backslash_before_a_quote_in_gml_is_an_escape_only_inside_a_string() {
    let document =
        read(r#"graph [ node [ id 1 label "a=\"b\" c" ] node [ id 2 label "C:\" size 1 ] ]"#);
    assert_eq!(
        [0, 1].map(|node| document.label(Element::Node(node)).unwrap()),
        ["a=\"b\" c", "C:\\"]
    );
}

#[test]
fn longitude_and_latitude_are_positions_until_there_are_others() {
    let mut document = read("graph [ node [ id 1 Longitude -74.5 Latitude 40.5 ] node [ id 2 ] ]");
    assert_eq!(
        (document.position(0), document.position(1), document.is_geographic()),
        (Some([-74.5, 40.5]), None, true)
    );
    redraw(&mut document);
    let copy = read(written(&document, Format::Gml));
    assert_eq!((copy.position(0), copy.is_geographic()), (Some([0.0, 0.5]), false));
    assert_eq!(copy.attribute(Element::Node(0), "Latitude"), Some(Value::Number("40.5")));
}

#[test]
fn gexf_has_y_up_defaults_and_colours() {
    let document = sample("people.gexf");
    assert_eq!(
        (document.position(0), document.style(Element::Node(0)).fill),
        (Some([1.5, 2.5]), Some("#ff0010"))
    );
    assert_eq!(
        [0, 1].map(|node| document.attribute(Element::Node(node), "age").unwrap().text()),
        ["41", "30"]
    );
    assert_eq!(document.attribute(Element::Edge(0), "close"), Some(Value::Json("true")));
    assert_eq!((document.groups()[0].name.as_str(), document.is_directed()), ("b", true));
}

#[test]
fn a_declared_encoding_is_read_and_not_written() {
    let document = read(b"<?xml version='1.0' encoding='KOI8-R'?><graphml><graph><node id='\xc1'/></graph></graphml>");
    assert_eq!((ids(&document), document.warnings()), (vec!["а"], &[][..]));
    assert!(written(&document, Format::GraphMl).starts_with("<?xml version='1.0' ?>"));
}

#[test]
fn errors_name_their_place() {
    assert_refused(
        "<graphml><graph>\n<node id='a'></graph></graphml>",
        "line 2, column 14: malformed XML",
    );
    assert_refused(
        "<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>",
        "line 2, column 1: an edge names",
    );
    assert_refused(
        "<gexf><graph><nodes>\n<node/></nodes></graph></gexf>",
        "line 2, column 1: <node> needs the attribute id",
    );
    assert_refused(
        "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]",
        "line 3, column 6: two nodes have the id",
    );
    assert_refused("graph [\nnode [ id ] ]", "line 2, column 11: malformed GML: expected a value");
    assert_refused("<svg/>", "neither GraphML nor GEXF");
}

#[test]
fn one_id_cannot_name_two_attributes() {
    let graphml = |second: &str| {
        format!(
            r#"<graphml><key id="k" for="node" attr.name="x"/><key id="k" for="edge" attr.name="{second}"/>
            <graph><node id="a"/></graph></graphml>"#
        )
    };
    assert_refused(graphml("y"), "two different keys have the id \"k\"");
    assert_eq!(read(graphml("x")).node_count(), 1);
    assert_refused(
        r#"<gexf><graph><attributes class="node"><attribute id="0" title="a"/><attribute id="0" title="b"/>
        </attributes></graph></gexf>"#,
        "two different attributes have the id \"0\"",
    );
}
