//! The formats without names: nauty's, plantri's and Matrix Market.

use fary_formats::{Document, Element, Format, Value};

use crate::{assert_refused, edges, read, sample, written};

#[test]
fn nautys_own_examples_are_read_and_written() {
    for (code, format, expected) in [
        ("DQc\n", Format::Graph6, "0-2 1-3 0-4 3-4"),
        (":Fa@x^\n", Format::Sparse6, "0-1 0-2 1-2 5-6"),
    ] {
        assert_eq!(
            (edges(&read(code)).as_str(), written(&read(code), format).as_str()),
            (expected, code)
        );
    }
    assert_eq!(edges(&read("&DI?AO?")), "0-2 0-4 3-1 3-4");
}

/// Orders that are powers of two need special padding in sparse6.
#[test]
fn every_small_graph_survives_both_codes() {
    for order in 0..=5 {
        let pairs = Vec::from_iter((0..order).flat_map(|v| (0..v).map(move |u| [u, v])));
        for set in 0..1 << pairs.len() {
            let mut document = Document::numbered(order);
            for (_, &[u, v]) in pairs.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1)
            {
                document.add_edge(u, v);
            }
            for format in [Format::Graph6, Format::Sparse6] {
                let copy = read(written(&document, format));
                assert_eq!((copy.node_count(), edges(&copy)), (order, edges(&document)));
            }
        }
    }
}

#[test]
fn plantri_gives_the_embedding() {
    let document = sample("small.ascii");
    assert_eq!(Vec::from_iter(document.clockwise(1).unwrap()), [0, 3, 2]);
    assert_eq!(written(&document, Format::PlantriAscii), "4 bcd,adc,abd,acb\n");
    assert_eq!(
        written(&document, Format::PlanarCode),
        ">>planar_code<<\x04\x02\x03\x04\0\x01\x04\x03\0\x01\x02\x04\0\x01\x03\x02\0"
    );
    assert!(fary_formats::write(&read("C~"), Format::PlanarCode, Vec::new()).is_err());
}

#[test]
fn wide_planar_code_is_read_in_either_byte_order() {
    for order in [256, 257, 300, 513] {
        let mut cycle = Document::numbered(order);
        for node in 0..order {
            cycle.add_edge(node, (node + 1) % order);
            cycle.set_clockwise(node, [(node + 1) % order, (node + order - 1) % order]);
        }
        let mut file = Vec::new();
        fary_formats::write(&cycle, Format::PlanarCode, &mut file).unwrap();
        for _ in 0..2 {
            let copy = read(&file);
            assert_eq!(
                (copy.node_count(), Vec::from_iter(copy.clockwise(0).unwrap())),
                (order, vec![1, order - 1])
            );
            file[">>planar_code<<\0".len()..].chunks_mut(2).for_each(<[u8]>::reverse);
        }
    }
}

#[test]
fn matrices_are_graphs() {
    let document = sample("path.mtx");
    assert_eq!((edges(&document).as_str(), document.is_directed()), ("1-1 2-1 3-2 4-3", false));
    assert_eq!(document.attribute(Element::Edge(2), "weight"), Some(Value::Number("0.5")));
    assert_eq!(
        edges(&read("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n2 3")),
        "r2-c3"
    );
    assert_eq!(edges(&read("%%MatrixMarket matrix array real general\n2 2\n0\n1\n0\n0")), "2-1");
}

#[test]
fn errors_name_their_cause() {
    assert_refused(">>graph6<<DQ", "takes 2 more characters, but the line has 1");
    assert_refused("3 b,a,a\n", "the lists of a and c disagree");
    assert_refused(b">>planar_code<<\x02\x03\0\x01\0", "vertex 1 has the neighbour 3");
    assert_refused(b">>planar_code<<\x02\x02\0\x01", "ends in the middle");
    assert_refused(
        "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2",
        "line 2, column 1: the header claims 2 entries",
    );
    assert_refused(
        "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1",
        "line 3, column 1: \"0\" is not an index",
    );
}
