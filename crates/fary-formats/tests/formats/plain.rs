//! Text without a keyword: which reading it gets, which note, and when it is refused.

use fary_formats::{Document, Element, Format, ReadOptions, Reader, Value};

use crate::{edges, ids, node, read, written};

fn read_with(text: &str, change: impl FnOnce(&mut ReadOptions)) -> Result<Document, String> {
    let mut options = ReadOptions::default();
    change(&mut options);
    let mut reader = Reader::new(text.as_bytes(), &options).map_err(|error| error.to_string())?;
    reader.next().unwrap().document.map_err(|error| error.to_string())
}

/// Each case is a text, its edges, and a part of its notes; an empty part stands for no note at all.
#[track_caller]
fn assert_readings(cases: &[(&str, &str, &str)]) {
    let mut wrong = Vec::new();
    for &(text, expected, note) in cases {
        for hint in [None, Some(Format::EdgeList)] {
            let found = read_with(text, |options| options.hint = hint)
                .map(|document| (edges(&document), document.warnings().join("; ")));
            let is_right = |(edges, notes): &(String, String)| {
                edges == expected && notes.contains(note) && notes.is_empty() == note.is_empty()
            };
            if !found.as_ref().is_ok_and(is_right) {
                wrong.push(format!("{text:?} gave {found:?}"));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn matrices_are_read_with_names_on_any_side() {
    let (named, bare) = ("a-b a-c", "0-1 0-2");
    assert_readings(&[
        (",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", named, ""),
        ("name;a;b;c\na;;0,5;2\nb;0,5;;\nc;2;;\n", named, ""),
        ("\ta\tb\tc\na\t-\tx\tx\nb\t\t-\t\nc\t\t\t-\n", named, ""),
        ("\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 1 0 0\n\"c\" 1 0 0\n", named, ""),
        ("   a    b    c\na  0.0  1.0  1.0\nb  1.0  0.0  0.0\nc  1.0  NaN  0.0\n", named, ""),
        (",c,a,b\na,1,0,1\nb,0,1,0\nc,0,1,0\n", "a-c a-b", ""),
        ("from,b,c\na,1,1\nb,0,1\n", "a-b a-c b-c", "only among one"),
        (",A,B,C,Total\na,0,1,1,2\nb,1,0,0,1\nc,1,0,0,1\nTotal,2,1,1,4\n", named, "totals"),
        (",a,b\na,0,1\nb,0,0\n", "a-b", ""),
        ("Who knows whom,,,\n,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", named, "skipped \"Who knows"),
        (
            "| | a | b | c |\n|-|-|-|-|\n| **a** | | 1 | 1 |\n| **b** | 1 | | |\n| **c** | 1 | | |",
            named,
            "",
        ),
        ("a,b,c\n0,1,1\n1,0,0\n1,0,0\n", named, "--from edgelist"),
        ("a 0 1 1\nb 1 0 0\nc 1 0 0\n", named, "--from edgelist"),
        ("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,1\n\"2\",1,0,0\n\"3\",1,0,0\n", "1-2 1-3", "matrix"),
        (",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", bare, ""),
        ("0,1,2\n0,1,1\n1,0,0\n1,0,0\n", bare, "matrix"),
        ("0 1 1\n1 0 0\n1 0 0\n", bare, "--from edgelist"),
        ("3\n0 1 1\n1 0 0\n1 0 0\n", bare, "skipped \"3\""),
        (
            "0.0e+00 2.5e+00 1.0e+00\n2.5e+00 0.0e+00 0.0e+00\n1.0e+00 0.0e+00 0.0e+00\n",
            bare,
            "matrix",
        ),
        (",1,1\n1,,\n1,,\n", bare, "matrix"),
        (",,1\n,,\n1,,\n", "0-2", "matrix"),
        ("  [,1] [,2] [,3]\n[1,] 0 1 1\n[2,] 1 0 0\n[3,] 1 0 0\n", "1-2 1-3", ""),
        ("0\n1 0\n1 0 0\n", "1-0 2-0", "matrix"),
        ("[[0 1 1]\n [1 0 0]\n [1 0 0]]\n", bare, "matrix"),
        ("array([[0., 1., 1.],\n       [1., 0., 0.],\n       [1., 0., 0.]])\n", bare, "matrix"),
        ("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", bare, "matrix"),
        (",x,y,z\na,1,0,1\nb,0,1,0\n", "a-x a-z b-y", "joins its rows to its columns"),
    ]);
}

#[test]
fn a_matrix_has_directions_and_weights_only_if_it_shows_them() {
    let facts = |text| {
        let document = read(text);
        let weight = document.attribute(Element::Edge(0), "weight").map(|value| value.to_string());
        (document.node_count(), document.edge_count(), document.is_directed(), weight)
    };
    assert_eq!(facts(",a,b,c\na,0,1,0\nb,1,0,0\nc,0,0,0\n"), (3, 1, false, None));
    assert_eq!(facts(",a,b,c\na,0,2.50,0\nb,3,0,0\nc,0,0,0\n"), (3, 2, true, Some("2.5".into())));
    assert_eq!(facts(",a,b,c\na,,2,3\nb,,,4\nc,,,\n"), (3, 3, false, Some("2".into())));
    crate::assert_refused(
        ",a,b,c\na,0,1,1\nb,1,0,ca. 2\nc,1,0,0\n",
        "line 3, column 1: the cell \"ca. 2\"",
    );
    let forced = read_with("1 0 1 1\n0 1 0 0\n", |options| options.format = Some(Format::Matrix));
    assert_eq!(edges(&forced.unwrap()), "r1-c1 r1-c3 r1-c4 r2-c2");
}

#[test]
fn adjacency_lists_give_each_edge_once() {
    assert_readings(&[
        ("0: 1 2\n1: 0\n2: 0\n", "0-1 0-2", ""),
        ("Ann: Bob, Cy\nDee: Bob\n", "Ann-Bob Ann-Cy Dee-Bob", ""),
        ("0:1,2\n1:2\n2:\n", "0-1 0-2 1-2", ""),
        (
            "New York: Rio, Los Angeles\nRio: New York\nLos Angeles: New York\n",
            "New York-Rio New York-Los Angeles",
            "",
        ),
        ("a: [b, c]\nb: [c]\nc: []\n", "a-b a-c b-c", ""),
        ("graph = {\n    'a': ['b', 'c'],\n    'b': ['c'],\n    'c': [],\n}\n", "a-b a-c b-c", ""),
        ("0 1 2\n1 3 4\n2\n3\n4\n", "0-1 0-2 1-3 1-4", "--from edgelist"),
        ("0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n", "0-1 0-2 0-3 1-2 1-3 2-3", "neighbours"),
        ("Ann Bob Cy\nBob Dee Eve\nDee\nEve\nCy\n", "Ann-Bob Ann-Cy Bob-Dee Bob-Eve", "neighbours"),
        ("A B C\nB D\nC D\n", "A-B A-C B-D C-D", "neighbours"),
        ("a,b,c,d\nb,c\nc,d\nd\n", "a-b a-c a-d b-c c-d", "neighbours"),
        ("4 4\n2 3\n1 3\n1 2 4\n3\n", "1-2 1-3 2-3 3-4", "METIS"),
    ]);
}

#[test]
fn arrows_of_every_kind_join_names_with_spaces() {
    for arrow in ["->", "-->", "--", "→", "=>", "<->", "—", "⟶"] {
        for space in ["", " ", "\t"] {
            let text =
                "New York>Rio\nRio>Los Angeles\n".replace('>', &format!("{space}{arrow}{space}"));
            assert_readings(&[(&text, "New York-Rio Rio-Los Angeles", "")]);
        }
    }
    let path = "a-b b-c";
    assert_readings(&[
        ("a -> b", "a-b", ""),
        ("a - b\nb - c\n", path, ""),
        ("a-b\nb-c\n", path, ""),
        ("a-b, b-c\n", path, ""),
        ("a > b\nb > c\n", path, ""),
        ("a -> b -> c\n", path, ""),
        ("a->b; b->c;\n", path, ""),
        ("a->b, b->c\n", path, ""),
        ("b <- a\nc <- b\n", path, ""),
        ("- a -> b\n- b -> c\n", path, ""),
        ("1. a → b\n2. b → c\n", path, ""),
        ("\"a\" -> \"b\";\n\"b\" -> \"c\"; // last\n", path, ""),
        ("a -> b: asks twice\nb -> c: tells\n", path, ""),
        ("a --asks--> b\nb -[tells]-> c\n", path, ""),
        ("a -> b (2)\nb -> c (0.5)\n", path, ""),
        ("a -> b 2\nb -> c 3\n", path, "weight"),
        ("My plan:\na -> b\nb -> c\n", path, "line 1 has no arrow"),
        ("a -> b, c\nb -> c\n", "a-b a-c b-c", "several targets"),
        ("a -> [b, c]\nb -> [c]\nc -> []\n", "a-b a-c b-c", ""),
        ("0 -> 1 2 3\n1 -> 2\n2 -> 3\n", "0-1 0-2 0-3 1-2 2-3", "several targets"),
        ("Lee, A -> Ng, B\nNg, B -> Oz\n", "Lee, A-Ng, B Ng, B-Oz", ""),
        ("Step 1 -> Step 2\nStep 2 -> Step 3\n", "Step 1-Step 2 Step 2-Step 3", ""),
        ("Jean-Luc - Anne-Marie\nAnne-Marie - Bo\n", "Jean-Luc-Anne-Marie Anne-Marie-Bo", ""),
        ("main() -> run()\nrun() -> stop()\n", "main()-run() run()-stop()", ""),
    ]);
    let document = read("a -> b: asks\nb -- c (2)\nc <-> a\n");
    assert_eq!([0, 1, 2].map(|edge| document.is_edge_directed(edge)), [true, false, true]);
    assert_eq!(document.label(Element::Edge(0)), Some("asks"));
    assert_eq!(document.attribute(Element::Edge(1), "weight"), Some(Value::Number("2")));
}

#[test]
fn the_ends_are_found_past_indices_and_weights() {
    let path = "Ann-Bob Bob-Cy";
    assert_readings(&[
        (",who,whom\n0,Ann,Bob\n1,Bob,Cy\n", path, ""),
        (",0,1\n0,Ann,Bob\n1,Bob,Cy\n", path, ""),
        (",u,v\n0,5,6\n1,6,7\n", "5-6 6-7", ""),
        ("\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", "1-2 2-3", ""),
        ("\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n", "5-6 6-7", ""),
        ("\"from\" \"to\" \"weight\"\n\"3\" \"Ann\" \"Bob\" 1\n\"7\" \"Bob\" \"Cy\" 2\n", path, ""),
        ("  person friend\n0    Ann    Bob\n1    Bob     Cy\n", path, ""),
        ("Unnamed: 0,who,whom\n0,Ann,Bob\n1,Bob,Cy\n", path, ""),
        ("\"who\" \"whom\"\n\"2\" \"Ann\" \"Bob\"\n\"5\" \"Bob\" \"Cy\"\n", path, ""),
        ("0,1\nAnn,Bob\nBob,Cy\n", path, "--header no"),
        ("0,Ann,Bob\n1,Bob,Cy\n", path, "columns 2 and 3"),
        ("0.5 Ann Bob\n1.5 Bob Cy\n", path, "--source-column"),
        ("0.5 1 2\n1.5 2 3\n", "1-2 2-3", "columns 2 and 3"),
        ("2024-05-01 Ann Bob\n2024-05-02 Bob Cy\n", path, "columns 2 and 3"),
        ("Ann knows Bob\nBob likes Cy\n", path, "columns 1 and 3"),
        (
            "subject,predicate,object\nAnn,knows,Bob\nBob,likes,Cy\n",
            path,
            "\"subject\" and \"object\"",
        ),
        ("id,from_stop,to_stop\n1,2,3\n2,3,1\n", "2-3 3-1", "\"from_stop\" and \"to_stop\""),
        ("id,name,parent\n1,Ann,\n2,Bob,1\n3,Cy,1\n", "2-1 3-1", "\"id\" and \"parent\""),
        ("u v\nAnn Bob\nBob Cy\n", path, "--header no"),
        ("giver taker\nAnn Bob\nBob Cy\n", "giver-taker Ann-Bob Bob-Cy", "--header yes"),
        ("Ann,Bob,NA\nCy,Dee,2\n", "Ann-Bob Cy-Dee", "no name recurs"),
        ("hub,has,Ann\nhub,has,Bob\n", "hub-has hub-has", "--target-column"),
        ("source,target\n1,2.0\n2,3.0\n4,\n", "1-2 2-3", "one vertex"),
        ("[(1, 2), (2, 3)]", "1-2 2-3", ""),
        ("('Ann', 'Bob')\n('Bob', 'Cy')\n", path, ""),
        ("EdgeDataView([('Ann', 'Bob', {'weight': 1, 'a': 2}), ('Bob', 'Cy', {})])", path, ""),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", ""),
    ]);
}

#[test]
fn no_row_is_dropped_in_silence() {
    assert_readings(&[
        ("3 2\n1 2\n2 3\n", "1-2 2-3", "--header no"),
        ("3\n2\n0 1\n1 2\n", "0-1 1-2", "counts"),
        ("3 3 2\n1 2\n2 3\n", "1-2 2-3", "counts"),
        ("source,target\n# of items,Bob\nBob,Cy\n", "# of items-Bob Bob-Cy", "line 2 starts like"),
        ("source,target\nAnn,Bob\n# Ann,Cy\n", "Ann-Bob", "skipped line 3"),
        ("#tag Bob\nBob Cy\n", "Bob-Cy", "skipped line 1"),
        ("source,target\na,b\nsource,target\nb,c\n", "a-b b-c", "repeats the header"),
        ("source,target\na,b\nc,NA\n", "a-b c-NA", "missing value"),
        ("1 2\n2 3\n3 4\nsee above\n", "1-2 2-3 3-4 see-above", "\"see\""),
    ]);
    assert_eq!(ids(&read("5 3\n1 2\n2 3\n1 3\n")), ["1", "2", "3", "4", "5"]);
}

#[test]
fn edge_lists_that_resemble_other_things_stay_edge_lists() {
    assert_readings(&[
        ("1 2 5\n2 3 7\n3 1 4\n", "1-2 2-3 3-1", "--from matrix"),
        ("0 1 2\n1 2 3\n2 3 4\n", "0-1 1-2 2-3", "--from matrix"),
        ("0 1 1\n1 2 1\n2 3 1\n3 0 1\n", "0-1 1-2 2-3 3-0", ""),
        ("0 1\n1 0\n", "0-1 1-0", ""),
        ("1 2\n2 3\n3 1\n", "1-2 2-3 3-1", ""),
        ("a b c\nb c a\nc a b\na c b\n", "a-b b-c c-a a-c", ""),
        ("a b red\nb c dark blue\nc a red\n", "a-b b-c c-a", "line 2 has 4 fields"),
        ("a b x->y\nb c y->z\nc a w->v\n", "a-b b-c c-a", ""),
        ("1 2 -\n2 3 +\n3 1 -\n", "1-2 2-3 3-1", ""),
        ("Song - Live,Ann\nTune - Demo,Ann\n", "Song - Live-Ann Tune - Demo-Ann", ""),
        ("gcc-12 libc-6\nlibc-6 base-1\n", "gcc-12-libc-6 libc-6-base-1", ""),
        ("m-0,m-1\nm-0,m-2\n", "m-0-m-1 m-0-m-2", ""),
        ("Ann,Bob\nbob,Cy\n", "Ann-Bob bob-Cy", "two vertices"),
        ("Ann,Zoë\nZoe\u{308},Cy\n", "Ann-Zoë Zoe\u{308}-Cy", "two vertices"),
        ("Ann,Bob\nＢｏｂ,Cy\n", "Ann-Bob Ｂｏｂ-Cy", "two vertices"),
        ("GO:1 GO:2\nGO:2 GO:3\n", "GO:1-GO:2 GO:2-GO:3", ""),
        ("db:5432 web\ncache:6379 web\n", "db:5432-web cache:6379-web", ""),
        (
            "http://a.org http://b.org\nhttp://b.org http://c.org\n",
            "http://a.org-http://b.org http://b.org-http://c.org",
            "",
        ),
        (
            "10.0.0.1 10.0.0.2\n10.0.0.3 10.0.0.4\n",
            "10.0.0.1-10.0.0.2 10.0.0.3-10.0.0.4",
            "no name recurs",
        ),
        ("1.0 1.1\n1.1 1.2\n1 1.0\n", "1.0-1.1 1.1-1.2 1-1.0", ""),
        ("u1 i1 5 978300760\nu1 i2 3 978302109\n", "u1-i1 u1-i2", ""),
        ("a b 2024-05-01 12:00:00\nc d 2024-05-01 12:00:05\n", "a-b c-d", "no name recurs"),
        ("the cat\ncat is\nis on\n", "the-cat cat-is is-on", ""),
        ("# edges\n1 2\n# more\n2 3\n", "1-2 2-3", ""),
        ("1 2\n#\n2 3\n", "1-2 2-3", ""),
        ("graph tree\ntree forest\n", "graph-tree tree-forest", ""),
        ("pie apple\napple tart\n", "pie-apple apple-tart", ""),
        ("C++ C\nC# C++\n", "C++-C C#-C++", ""),
        ("x,y,1\nz,w,2\n", "x-y z-w", "no name recurs"),
        (
            "Ann,The Lord of the Rings\nBob,War and Peace\n",
            "Ann-The Lord of the Rings Bob-War and Peace",
            "no name recurs",
        ),
    ]);
}

#[test]
fn other_text_is_refused_whatever_its_extension() {
    let cases = [
        ("These are our notes.\nNobody brought the file, so we talked.\n", "prose"),
        ("Send it from here to there by Monday.\nThanks a lot\n", "prose"),
        ("Das ist kein Graph sondern ein Satz\nund noch einer dazu\n", "prose"),
        ("Dear Bob, thank you for the cake\nIt was good, and we ate all of it\n", "prose"),
        ("buy milk\ncall the bank\nfix door\n", "prose"),
        (
            "# Title\n\nSome words about the project.\n\n- one thing\n- another thing\n",
            "not an edge list",
        ),
        ("2024-05-01 12:00:00 INFO started\n2024-05-01 12:00:01 WARN slow disk\n", "a log"),
        (
            "2024-05-01 12:00:00,123 - app - INFO - started\n2024-05-01 12:00:01,456 - app - INFO - ready\n",
            "a log",
        ),
        (
            "May 1 12:00:00 box sshd[7]: session opened\nMay 1 12:00:09 box sshd[7]: session closed\n",
            "a log",
        ),
        ("[INFO] building\n[INFO] done in 3 s\n[ERROR] tests failed\n", "a log"),
        ("10.0.0.1 - - [01/May/2024:12:00:00 +0000] \"GET / HTTP/1.1\" 200 5\n", "a log"),
        ("import os\nimport sys\n\ndef main():\n    print(os.getcwd())\n", "source code"),
        ("int main(void) {\n  p->next = q;\n  return 0;\n}\n", "source code"),
        ("x = 1\ny = f(x, 2)\n", "source code"),
        ("name: fary\nversion: 1\n", "settings"),
        ("[server]\nhost=box\nport=80\n", "not an edge list"),
        ("apple\nbanana\ncherry\n", "a single column"),
        ("5.1,3.5,1.4,setosa\n4.9,3.0,1.4,setosa\n6.3,3.3,6.0,virginica\n", "measurements"),
        ("0.1 0.5\n0.7 0.2\n", "measurements"),
        ("1 0 1 1\n0 1 0 0\n", "not square"),
        ("Id,Label\n1,Ann\n2,Bob\n", "--vertices"),
        ("a -> b [label=x];\nb -> c;\n", "digraph"),
        ("A[Start] --> B{Sure?}\nB --> C\n", "flowchart TD"),
        ("@startuml\nAnn -> Bob\n@enduml\n", "PlantUML"),
        ("nodedef>name VARCHAR\na\nedgedef>node1 VARCHAR,node2 VARCHAR\n", "GDF"),
        ("DL N=3\nformat = edgelist1\ndata:\n1 2\n", "UCINET"),
        ("nodes:\n  - a\n  - b\nedges:\n  - [a, b]\n", "YAML"),
        ("0 2\n1 {}\n2 {}\n1 0\n2 0\n", "multi-line"),
    ];
    let mut wrong = Vec::new();
    for (text, name) in cases {
        for hint in [
            None,
            Some(Format::EdgeList),
            Some(Format::Csv),
            Some(Format::Tsv),
            Some(Format::Markdown),
        ] {
            let found = read_with(text, |options| options.hint = hint).map(|graph| edges(&graph));
            if !found.as_ref().is_err_and(|error| error.contains(name) && error.contains("--from"))
            {
                wrong.push(format!("{text:?} as {hint:?} gave {found:?}"));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_option_in_a_note_picks_the_other_reading() {
    let forced =
        |text, format| edges(&read_with(text, |options| options.format = Some(format)).unwrap());
    assert_eq!(forced("0 1 1\n1 0 0\n1 0 0\n", Format::EdgeList), "0-1 1-0 1-0");
    assert_eq!(forced("These are our notes.\n", Format::EdgeList), "These-are");
    assert_eq!(forced("0 1 2\n1 3\n", Format::AdjacencyList), "0-1 0-2 1-3");
    assert_eq!(forced("1 2 0\n0 3 4\n5 6 7\n", Format::Matrix), "0-0 0-1 1-1 1-2 2-0 2-1 2-2");
    let counted = read_with("3 2\n1 2\n2 3\n", |options| options.header = Some(false));
    assert_eq!(edges(&counted.unwrap()), "3-2 1-2 2-3");
    let between = |text, source: &str, target: &str| {
        let document = read_with(text, |options| {
            (options.source_column, options.target_column) =
                (Some(source.into()), Some(target.into()));
        });
        document.map(|document| edges(&document))
    };
    assert_eq!(between("p,q,r\na,b,c\n", "R", "p").unwrap(), "c-a");
    assert_eq!(between("a b c\nd e f\n", "3", "2").unwrap(), "c-b f-e");
    assert!(between("p,q\na,b\n", "p", "s").unwrap_err().contains("the columns are \"p\", \"q\""));
}

#[test]
fn dictionaries_become_attributes_and_are_written_back() {
    let text =
        "a b {'weight': np.float64(2.5), 'kind': \"it's\", 'at': (1, 2), 'on': True}\nb c {}\n";
    for text in [text.to_owned(), text.replacen(' ', ",", 2).replace("b c ", "b,c,")] {
        let document = read(text);
        let expected = [
            ("weight", Value::Number("2.5")),
            ("kind", Value::Text("it's")),
            ("at", Value::Json("[1,2]")),
            ("on", Value::Json("true")),
        ];
        assert_eq!(document.attributes(Element::Edge(0)), expected);
        let copy = read(written(&document, Format::EdgeList));
        assert_eq!(copy.attributes(Element::Edge(0)), expected);
        assert!(
            written(&document, Format::Csv)
                .starts_with("source,target,weight,kind,at,on\na,b,2.5,")
        );
    }
}

#[test]
fn an_edge_list_that_would_be_misread_is_written_with_a_comment() {
    for text in ["3 2\n1 2\n2 3\n", "0 1 1\n1 0 1\n1 1 0\n"] {
        let document = Document::parse(text.as_bytes(), Some(Format::EdgeList)).unwrap();
        assert_eq!(edges(&read(written(&document, Format::EdgeList))), edges(&document));
    }
    assert_eq!(written(&read("1 2\n2 3\n"), Format::EdgeList), "1 2\n2 3\n");
}

#[test]
fn a_table_of_vertices_joins_the_graph() {
    let mut document = read("Source,Target\n1,2\n2,3\n");
    document.join_vertices(b"Label;Id;x;y\nAnn;1;0;0,5\nBob;2;1;1\nDee;4;2;2\n", None).unwrap();
    assert_eq!(ids(&document), ["1", "2", "3", "4"]);
    assert_eq!(document.label(node(&document, "2")), Some("Bob"));
    assert_eq!((document.position(0), document.position(2)), (Some([0.0, 0.5]), None));
    assert!(document.warnings()[0].contains("no row for 1 of them, such as \"3\""));
    let error = document.join_vertices(b"id,age\nx,30\n", None).unwrap_err();
    assert!(error.cause().contains("no column of the table names the graph's vertices"));
}

#[test]
fn markdown_gives_its_table_of_edges_and_that_of_vertices() {
    let text = "# Plan\n\nSome words.\n\n| Step | Hours |\n|--|--|\n| x | 1.5 |\n\n## Nodes\n\n\
        Id | Label\n:-- | --:\na | A \\| one\nb | *B*\n\n## Links\n\n| From | To |\n|---|---|\n| `a` | [b](b.md) |\n";
    let document = read(text);
    assert_eq!(
        (edges(&document).as_str(), document.label(Element::Node(0))),
        ("a-b", Some("A | one"))
    );
    assert!(document.warnings().iter().any(|note| note.contains("\"Plan\" skipped; --sheet")));
    let error = read_with("| From | To |\n|---|---|\n| a | b |\n| | c |\n", |_| {}).unwrap_err();
    assert!(error.starts_with("line 4,"), "{error}");
}

#[test]
fn small_formats_are_known_by_their_content() {
    assert_readings(&[
        (
            "*Network n\n*Vertices 3\n1 \"a b\" 0.1 0.2\n2 \"c\" 0.3 0.4 box\n3 d\n*Arcs\n1 2 1.5\n*Edgeslist\n3 1 2\n",
            "a b-c d-a b d-c",
            "",
        ),
        ("*Vertices 2\n*Matrix\n0 1\n0 0\n*Partition p\n1\n", "1-2", "skipped \"*Partition p\""),
        ("c roads\np sp 3 2\na 1 2 7\na 2 3 9\n", "1-2 2-3", ""),
        ("p tw 3 3\n1 2\n2 3\n", "1-2 2-3", "claims 3 edges"),
        ("a pp b c\nd\n", "a-b a-c", ""),
        ("New York\tinteracts with\tRio\n", "New York-Rio", ""),
        ("1 First node\n2 Second\n#\n1 2 a label\n", "1-2", ""),
        ("# a\nb 0.5\nc 2\n# b\nc 1\n", "a-b a-c b-c", "LGL"),
        (
            "[&R] ((a:1,'b ''c''':2)90:3,\n(d,e)90)root;\n",
            "root-node1 node1-a node1-b 'c' root-node2 node2-d node2-e",
            "",
        ),
    ]);
    let tree = read("((a:1e-2,b)x,c);");
    assert_eq!(tree.attribute(Element::Edge(1), "length"), Some(Value::Number("1e-2")));
    assert_eq!(tree.label(Element::Node(0)), Some(""));
    let deep = format!("{}a{};", "(".repeat(200_000), ")".repeat(200_000));
    assert_eq!(read(deep).edge_count(), 200_000);
}
