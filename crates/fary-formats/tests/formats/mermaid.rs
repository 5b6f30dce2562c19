use fary_formats::{Direction, Document, Element, ReadOptions, Reader, Value};

use crate::{assert_refused, edges, ids, node, read, sample};

fn text<'a>(document: &'a Document, element: Element, name: &str) -> &'a str {
    document.attribute(element, name).map_or("", Value::text)
}

#[test]
fn a_flowchart_is_found_in_any_wrapping() {
    let charts = [
        "graph TD\na-->b\nb-->c",
        "graph TD; a-->b; b-->c;",
        "flowchart TB a --> b b --> c",
        "graph\n  a --> b --> c\n",
        "graph\n  a[One] --> b{Two}\n  b --> c\n",
        "flowchart\n  a\n  --> b -->\n c %% last\n",
        "%%{init: {\n'theme': 'dark'}}%%\n%% note\nflowchart TD\na-->b-->c",
        "---\nconfig:\n  look: neo\n---\nflowchart TD\na e1@--> b --> c\ne1@{ animate: true }",
        "# Plan\n\n[![badge](x)](y)\n\n```sh\nls\n```\n\n```mermaid\ngraph TD\n  a --> b --> c\n```\nMore words.\n",
        "```\nflowchart TD\n  a --> b --> c\n```\n",
        "```mermaid graph TD; a-->b; b-->c```",
    ];
    for chart in charts {
        let document = read(chart);
        assert_eq!((edges(&document).as_str(), document.node_count()), ("a-b b-c", 3), "{chart}");
        assert_eq!(document.direction(), Some(Direction::Down), "{chart}");
    }
    let two = "```mermaid\ngraph LR\na\n```\n```mermaid\npie\n```\n```mermaid\ngraph LR\na-->\n```\n```mermaid\ngraph LR\na-->b\n```";
    let outcomes = Reader::new(two.as_bytes(), &ReadOptions::default()).unwrap().map(|entry| {
        entry.document.map(|document| document.node_count()).map_err(|error| error.line())
    });
    assert_eq!(Vec::from_iter(outcomes), [Ok(1), Err(Some(10)), Ok(2)]);
}

#[test]
fn links_keep_their_look() {
    // The link, then its label, style, dir, arrowhead, penwidth and minlen.
    let links = [
        ("-->", "|||||"),
        ("---", "||none|||"),
        ("---->", "|||||3"),
        ("-->|a; b|", "a; b|||||"),
        ("--> |\"x|y\"|", "x|y|||||"),
        ("-- well-made -->", "well-made|||||"),
        ("--yes---", "yes||none|||"),
        ("-.->", "|dashed||||"),
        ("-. v1.2 .->", "v1.2|dashed||||"),
        ("-..-", "|dashed|none|||2"),
        ("==>", "||||3|"),
        ("== a = b ==>", "a = b||||3|"),
        ("~~~", "|invis|none|||"),
        ("<-->", "||both|||"),
        ("o--o", "||both|dot||"),
        ("--x", "|||tee||"),
    ];
    for (link, expected) in links {
        let document = read(format!("flowchart LR\n  my-app {link} db.main\n"));
        let names = ["label", "style", "dir", "arrowhead", "penwidth", "minlen"];
        let look = names.map(|name| text(&document, Element::Edge(0), name)).join("|");
        assert_eq!(
            (look.as_str(), ids(&document)),
            (expected, vec!["my-app", "db.main"]),
            "{link}"
        );
    }
    assert_eq!(
        edges(&read("graph LR\na & b --> c & d --> R&D\nx-->o")),
        "a-c a-d b-c b-d c-R&D d-R&D x-o"
    );
}

#[test]
fn brackets_give_shapes_and_labels() {
    let shapes = [
        ("[Go; now]", "box", "Go; now"),
        ("(f(x))", "box", "f(x)"),
        ("((\"a ) b\"))", "circle", "a ) b"),
        ("(((x)))", "doublecircle", "x"),
        ("[(x)]", "cylinder", "x"),
        ("{x --> y?}", "diamond", "x --> y?"),
        ("{{x}}", "hexagon", "x"),
        ("[/x/]", "parallelogram", "x"),
        ("[/x\\]", "trapezium", "x"),
        ("[\\x/]", "invtrapezium", "x"),
        ("[/api/users]", "box", "/api/users"),
        (">x]", "cds", "x"),
        ("[\"one<br/><b>two</b> #quot;3#quot; #35;4 &lt; <T>\"]", "box", "one\ntwo \"3\" #4 < <T>"),
        ("[\"`**bold** and _slanted_\n   snake_case`\"]", "box", "bold and slanted\nsnake_case"),
        ("[fa:fa-car Car]", "box", "Car"),
        ("@{ shape: cyl, label: \"a, b\" }", "cylinder", "a, b"),
    ];
    for (brackets, shape, label) in shapes {
        let document = read(format!("graph TD\n  a{brackets} --> b\n  a --> c\n"));
        let a = node(&document, "a");
        assert_eq!((document.style(a).shape, document.label(a)), (Some(shape), Some(label)));
        assert_eq!(edges(&document), "a-b a-c");
    }
}

#[test]
fn subgraphs_become_groups_and_classes_become_colours() {
    let document = sample("shop.mmd");
    let groups = document.groups().iter().map(|group| {
        let members = Vec::from_iter(group.members.iter().map(|&node| document.id(node).text()));
        (group.label.as_deref().unwrap(), group.parent, members.join(" "))
    });
    let expected = [("Back end", None, "api".into()), ("Storage", Some(0), "db cache".into())];
    assert_eq!(Vec::from_iter(groups), expected);
    assert_eq!(ids(&document), ["user", "api", "db", "cache", "log"]);
    assert_eq!(document.edge_frames(3), [Some(1), None]);
    assert_eq!(document.direction(), Some(Direction::Right));
    let look = |element| {
        let style = document.style(element);
        (style.fill, style.stroke, style.line_width)
    };
    assert_eq!(look(node(&document, "db")), (Some("#fa6"), Some("#333"), Some(2.0)));
    assert_eq!(look(node(&document, "cache")), (Some("rgb(1, 2, 3)"), Some("#333"), Some(2.0)));
    assert_eq!(look(node(&document, "log")), (None, Some("red"), None));
    assert_eq!(look(Element::Edge(1)), (None, Some("blue"), None));
    assert_eq!(document.group_style(0).fill, Some("#eee"));
}

#[test]
fn errors_and_other_diagrams_are_named() {
    for diagram in [
        "sequenceDiagram\n a->>b: hi",
        "stateDiagram-v2\n a --> b",
        "pie title Pets",
        "mindmap\n root",
    ] {
        let name = diagram.split_whitespace().next().unwrap();
        assert_refused(diagram, &format!("a Mermaid {name};"));
        assert_refused(
            format!("Words.\n```mermaid\n{diagram}\n```"),
            &format!("a Mermaid {name};"),
        );
    }
    for diagram in
        ["stateDiagram\n a --> b", "classDiagram-v2\n A <|-- B", "erDiagram\n A ||--o{ B : has"]
    {
        assert_refused(diagram, "the plug-in fary/mermaid");
    }
    assert_refused("graph TD\n  a -> b\n", "line 2, column 5: expected a link");
    assert_refused(
        "graph TD\n  a[open --> b\n  c[x]\n",
        "line 2, column 4: this \"[\" is not closed",
    );
    assert_refused(
        "graph TD\n  subgraph s\n  a\n",
        "line 2, column 3: this subgraph has no \"end\"",
    );
    assert_refused("graph TD\nsubgraph s\nt\nend\nsubgraph t\ns\nend\n", "hold one another");
}
