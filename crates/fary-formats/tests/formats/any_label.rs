//! What must hold for any label at all. The fuzz targets share this with the tests.

use fary_formats::picture::{self, Marks, PictureFormat};
use fary_formats::{Document, Format};
use quick_xml::events::Event;

pub fn record(label: &str) {
    let label = label.replace('"', "\\\"");
    draw(&format!("digraph {{ a [shape=record, label=\"{label} \"]; a:p -> b }}"), Format::Dot);
}

pub fn html(label: &str) {
    draw(
        &format!("digraph {{ a [label=<{label}>]; a:p -> b [taillabel=<{label}>] }}"),
        Format::Dot,
    );
}

/// As a Markdown string and as HTML. The faces that Mermaid's reader finds must always be fit to draw.
pub fn markdown(label: &str) {
    let label = label.replace('"', "#quot;");
    let notes =
        draw(&format!("flowchart TD\na[\"`{label}`\"] --> b[\"{label} \"]"), Format::Mermaid);
    assert!(label.len() > 200 || !notes.iter().any(|note| note.contains("malformed")), "{notes:?}");
}

/// If the text is a graph, its picture is well-formed, and its DOT reads back. Returns the picture's notes.
fn draw(text: &str, format: Format) -> Vec<String> {
    let Ok(mut document) = Document::parse(text.as_bytes(), Some(format)) else {
        return Vec::new();
    };
    document.set_positions((0..document.node_count()).map(|node| [200.0 * node as f64, 0.0]));
    let Ok((svg, notes)) =
        picture::render_with_notes(&document, &Marks::default(), PictureFormat::Svg)
    else {
        return Vec::new();
    };
    let mut reader = quick_xml::Reader::from_str(str::from_utf8(&svg).expect("the SVG is UTF-8"));
    while reader.read_event().expect("the SVG is well-formed") != Event::Eof {}

    let mut dot = Vec::new();
    if fary_formats::write(&document, Format::Dot, &mut dot)
        .is_ok_and(|warnings| warnings.is_empty())
    {
        let copy = Document::parse(&dot, Some(Format::Dot)).expect("the DOT reads back");
        assert_eq!(copy.edge_count(), document.edge_count());
    }
    notes
}
