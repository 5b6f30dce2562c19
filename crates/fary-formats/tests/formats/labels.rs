//! Labels in DOT and Mermaid, as text and as pictures.

use fary_formats::{Element, Value};

use super::read;

/// The text of a Mermaid label, and its faces in Graphviz's HTML.
fn of_mermaid(label: &str) -> (String, Option<String>) {
    let document = read(format!("flowchart TD\na[\"{label}\"]"));
    let markup = document.attribute(Element::Node(0), "html_label").map(Value::text);
    (document.label(Element::Node(0)).unwrap().to_owned(), markup.map(str::to_owned))
}

#[test]
fn a_mermaid_label_loses_only_its_marks() {
    for (label, text) in [
        ("`Keep 2**8 **whole** lines`", "Keep 2**8 whole lines"),
        ("`Delete *.log and snake_case_names`", "Delete *.log and snake_case_names"),
        ("`_one_\n    two`", "one\ntwo"),
        ("Pack<ul><li>tent</li> <li>stove</li></ul>", "Pack\n• tent\n• stove"),
        ("<p>Leave</p><div>at dawn</div>", "Leave\nat dawn"),
        ("List<T> & a < b", "List<T> & a < b"),
        ("Sort #lpar;by size&rpar; #check; &amp;lt; &nosuch;", "Sort (by size) ✓ &lt; &nosuch;"),
        ("fa:fa-user&nbsp;Driver", "Driver"),
        ("Van fab:fa-truck (fa:fa-key)", "Van ()"),
        ("10<sup>3</sup> H<sub>2</sub>O e<sup>x+y</sup>", "10³ H₂O e^(x+y)"),
    ] {
        assert_eq!(of_mermaid(label).0, text);
    }
}

#[test]
fn faces_are_kept_beside_the_text() {
    for (label, markup) in [
        ("`a **b** *c*`", Some("a <b>b</b> <i>c</i>")),
        ("<strong>1 &lt; 2<br>C:\\tmp", Some("<b>1 &lt; 2</b><br/><b>C:&#92;tmp</b>")),
        ("<span>plain</span>", None),
    ] {
        assert_eq!(of_mermaid(label).1.as_deref(), markup);
    }
    let document = read("graph { a [label=<10<sup>3</sup> CO<SUB>2</SUB>>] }");
    assert_eq!(document.label(Element::Node(0)), Some("10³ CO₂"));
}

#[test]
fn a_title_may_be_any_scalar_of_yaml() {
    for (matter, title) in [
        ("title: Tea # and cake", Some("Tea")),
        (r#"title: "Tea: \"how\"\nand why""#, Some("Tea: \"how\"\nand why")),
        ("title: 'Ann''s tea'", Some("Ann's tea")),
        ("title: |\n  Tea\n  Cake\nconfig: {}", Some("Tea\nCake")),
        ("title: >-\n  Tea and\n  cake", Some("Tea and cake")),
        ("title: Tea and\n  cake", Some("Tea and cake")),
        ("config:\n  title: none of ours", None),
    ] {
        let document = read(format!("---\n{matter}\n---\nflowchart TD\na --> b"));
        assert_eq!(document.label(Element::Graph), title);
    }
}

#[cfg(feature = "pictures")]
#[test]
fn random_labels_are_drawn_or_refused() {
    let pieces = "{ } | <p> \\ \\l <b> </b> <table> </table> <tr> </tr> <td> </td> <sup> <li> * ** _ ` & ; # é fa:fa-";
    let pieces: Vec<&str> = pieces.split(' ').chain([" ", "\n", "word"]).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let label: String =
            (0..random.usize(..12)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        super::any_label::record(&label);
        super::any_label::html(&label);
        super::any_label::markdown(&label);
    }
}
