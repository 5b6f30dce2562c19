use fary_formats::{Document, Element, Format, Value};

use crate::exercise::redraw;
use crate::{assert_refused, edges, ids, read, sample, written};

#[test]
fn tables_are_read_as_people_save_them() {
    let tables = [
        "source,target,weight\na,b,0.5\nb,c,2\n",
        "a,b,0.5\nb,c,2",
        "a b 0.5\rb\tc  2\r",
        "a b 0,5\nb c 2\n",
        "\u{feff} SOURCE ; Target ; weight\r\n\r\n a ; b ; 0,5\r\n;;\r\nb;c;2;\r\n",
        "sep=;\nfrom;to;weight\na;b;0,5\nb;c;2\n",
        "My network\n\n\"weight\",\"target\",\"source\"\n\"0.5\",\"b\",\"a\"\n2,c,b\n",
        "My network,,\nperson,friend,weight\na,b,0.5\nb,c,2\n",
        "# made today\nsource\ttarget\tweight\na\tb\t0.5\nsource\ttarget\tweight\nb\tc\t2\n",
        "#source,target,weight\na,b,0.5\nb,c,2\n",
        "```csv\nsource,target,weight\na,b,0.5\nb,c,2\nTotal,,2.5\n```\n",
        "# source target weight\na b 0.5\nb c\n",
        "a|b|0.5\nb|c|2\n",
    ];
    for table in tables {
        let document = read(table);
        assert_eq!((edges(&document).as_str(), document.node_count()), ("a-b b-c", 3), "{table:?}");
        assert_eq!(
            document.attribute(Element::Edge(0), "weight"),
            Some(Value::Number("0.5")),
            "{table:?}"
        );
    }
}

#[test]
fn names_may_hold_other_delimiters() {
    let cases = [
        ("New York,Los Angeles\nLos Angeles,Rio\n", "New York-Los Angeles Los Angeles-Rio"),
        ("Lee, A;Ng, B\nNg, B;Oz\n", "Lee, A-Ng, B Ng, B-Oz"),
        ("New York\tRio\nRio\tLima\n", "New York-Rio Rio-Lima"),
        ("a,b,x;y\nb,c,x;z\n", "a-b b-c"),
        ("#rust,#python\n#python,#c\n", "#rust-#python #python-#c"),
        ("go from\nfrom to\n", "go-from from-to"),
        ("1 2 {'weight': 3, 'a': 1}\n2 3 {}\n", "1-2 2-3"),
        ("007 7\n", "007-7"),
        ("a,b,\"x\ty\"\nb,\"c\td\",\"\"\"\t\"\n", "a-b b-c\td"),
    ];
    for (table, expected) in cases {
        assert_eq!(edges(&read(table)), expected);
    }
}

#[test]
fn a_guess_comes_with_a_warning() {
    let cases: [(&[u8], &str); 4] = [
        (b"Giver,Taker\na,b\nb,c\n", "if it is a header"),
        (b"Edges of my graph\n1 2\n2 3\n", "skipped \"Edges of my graph\""),
        (b"1 2\n2 3 4 5\n", "line 2 has 4 fields"),
        (b"a b\nb Z\xfcrich\n", "line 2 is not UTF-8"),
    ];
    for (table, warning) in cases {
        let document = read(table);
        assert!(
            document.warnings().iter().any(|text| text.contains(warning)),
            "{:?}",
            document.warnings()
        );
    }
}

#[test]
fn a_csv_file_keeps_its_columns_and_gains_positions() {
    let mut document = sample("trains.csv");
    redraw(&mut document);
    let text = written(&document, Format::Csv);
    let expected = "Source,Target,Weight,Note,source_x,source_y,target_x,target_y,inserted\nZürich,Genève,2.5,fast,0,0.5,100,25.5,\n";
    assert!(text.starts_with(expected), "{text}");
    assert_eq!(
        (read(&text).position(3), Vec::from_iter(read(&text).inserted_edges())),
        (Some([300.0, 225.5]), vec![3])
    );
    assert_eq!(read(written(&document, Format::Positions)).position(2), Some([200.0, 100.5]));
}

#[test]
fn a_formula_stays_text() {
    let mut document = Document::new();
    let names = ["=1+1", "'=1+1", "@x", "-1"];
    names.iter().for_each(|name| assert!(document.add_node(Value::Text(name)).is_ok()));
    let text = written(&document, Format::Csv);
    assert_eq!(text, "source,target\n'=1+1,\n''=1+1,\n'@x,\n-1,\n");
    assert_eq!(ids(&read(text)), names);
}

#[test]
fn errors_name_their_place() {
    assert_refused(
        "source,target\na,b\nLee, A,c\n",
        "line 3, column 1: this row has 3 fields and the header 2",
    );
    assert_refused("source,target\na,b\nb;c\n", "line 3, column 1: this row has another delimiter");
    assert_refused("source,target\n,b\n", "line 2, column 1: this row has no source");
    assert_refused("source,target\na,\"b\nc,d\n", "line 2, column 3: this quote is not closed");
    assert_refused(b"Z\xc3\xbcrich a\nb \xff\n", "line 2, column 3: this byte is not valid UTF-8");
    assert_refused("a b\nc\0 d\n", "line 2, column 2: a NUL byte");
    assert_refused("# nothing\n", "no graph");
}

#[test]
fn a_header_that_would_be_misread_gets_known_names() {
    let mut options = fary_formats::ReadOptions::default();
    options.header = Some(true);
    let mut reader = fary_formats::Reader::new(&b"Giver,Taker\na,b\n"[..], &options).unwrap();
    let (document, mut file) = (reader.next().unwrap().document.unwrap(), Vec::new());
    let warnings = fary_formats::write(&document, Format::Csv, &mut file).unwrap();
    assert_eq!((file.as_slice(), warnings.len()), (&b"source,target\na,b\n"[..], 1));
    let numbered = "Person,Friend\n1,2\n";
    assert_eq!(written(&read(numbered), Format::Csv), numbered);
}
