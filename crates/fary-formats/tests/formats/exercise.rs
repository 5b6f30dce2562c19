//! What must hold for any bytes at all. The fuzz targets share this with the tests.

use fary_formats::{Document, Format, ReadOptions, Reader};

const HOLD_DRAWINGS: [Format; 5] =
    [Format::Json, Format::Dot, Format::GraphMl, Format::Gml, Format::Gexf];

/// Reads the bytes. Each graph in them gets a new drawing, is written in its own format and in one other,
/// and must read back as the same graph with that drawing.
pub fn exercise(bytes: &[u8], format: Option<Format>) {
    let mut options = ReadOptions::default();
    options.format = format;
    let Ok(reader) = Reader::new(bytes, &options) else { return };
    let own = reader.format();
    for mut document in reader.take(4).filter_map(|entry| entry.document.ok()) {
        if document.node_count() + document.edge_count() > 500 {
            continue;
        }
        read_back(&document, own);
        redraw(&mut document);
        if bytes.len().is_multiple_of(2) {
            decorate(&mut document);
        }
        for format in [own, HOLD_DRAWINGS[bytes.len() % HOLD_DRAWINGS.len()]] {
            if let Some(copy) =
                read_back(&document, format).filter(|_| HOLD_DRAWINGS.contains(&format))
            {
                let positions = |document: &Document| {
                    Vec::from_iter((0..document.node_count()).map(|v| document.position(v)))
                };
                assert_eq!(positions(&copy), positions(&document), "positions in {format}");
                let boxes = |document: &Document| {
                    Vec::from_iter((0..document.edge_count()).map(|edge| document.label_box(edge)))
                };
                assert_eq!(boxes(&copy), boxes(&document), "label boxes in {format}");
                assert_eq!(
                    copy.inserted_edges().count(),
                    document.inserted_edges().count(),
                    "marks in {format}"
                );
            }
        }
    }
}

/// Puts the nodes on a parabola, and inserts an edge from the first to the last.
pub fn redraw(document: &mut Document) {
    let nodes = document.node_count();
    document.clear_results();
    document.set_positions(
        (0..nodes).map(|node| [100.0 * node as f64, 25.0 * (node * node) as f64 + 0.5]),
    );
    document.set_result("crossings", 0);
    if nodes > 1 {
        document.insert_edge(0, nodes - 1);
    }
}

/// Gives every group a frame and the first edge a label box.
fn decorate(document: &mut Document) {
    document.set_boxes(vec![[20.0, 10.0]; document.node_count()]);
    (0..document.groups().len())
        .for_each(|group| document.set_frame(group, [0.0, 0.0, 50.0, 50.0]));
    if document.edge_count() > 0 && !document.is_inserted(0) {
        document.set_label_box(0, [1.0, 2.0, 3.0, 4.0]);
    }
}

/// The document as it reads back, unless the writer refused it or warned of a loss.
fn read_back(document: &Document, format: Format) -> Option<Document> {
    let mut file = Vec::new();
    let is_harmless = |warning: &String| warning.contains("now called source and target");
    fary_formats::write(document, format, &mut file)
        .ok()
        .filter(|warnings| warnings.iter().all(is_harmless))?;
    let shown = || String::from_utf8_lossy(&file);
    let copy = Document::parse(&file, Some(format))
        .unwrap_or_else(|error| panic!("{format}: {error} in\n{}", shown()));
    let size = |document: &Document| (document.node_count(), document.edge_count());
    assert_eq!(size(&copy), size(document), "{format}:\n{}", shown());
    Some(copy)
}
