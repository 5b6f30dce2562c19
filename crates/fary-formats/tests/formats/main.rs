//! The readers and writers, through the public interface.

#[cfg(feature = "pictures")]
mod any_label;
mod diagrams;
mod dot;
mod exercise;
mod json;
mod labels;
mod limits;
mod markup;
mod mermaid;
mod numbered;
mod plain;
mod round_trip;
mod shapes;
mod streams;
mod tables;

use std::path::{Path, PathBuf};

use fary_formats::{Document, Element, Format};

fn folder(name: &str) -> Vec<PathBuf> {
    let entries =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(name).read_dir().unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

fn sample_text(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples").join(name))
        .unwrap()
}

fn sample(name: &str) -> Document {
    read(sample_text(name))
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Document {
    Document::parse(bytes.as_ref(), None).unwrap()
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, message: &str) {
    let error = Document::parse(bytes.as_ref(), None)
        .map(|document| edges(&document))
        .unwrap_err()
        .to_string();
    assert!(error.contains(message), "{error}");
}

fn written(document: &Document, format: Format) -> String {
    let mut file = Vec::new();
    fary_formats::write(document, format, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

fn ids(document: &Document) -> Vec<&str> {
    (0..document.node_count()).map(|node| document.id(node).text()).collect()
}

/// The edges as `a-b c-d`.
fn edges(document: &Document) -> String {
    Vec::from_iter(document.edges().map(|[u, v]| format!("{}-{}", document.id(u), document.id(v))))
        .join(" ")
}

fn node(document: &Document, id: &str) -> Element {
    Element::Node(document.find(id).unwrap())
}
