//! A zip archive's checksums would stop nearly every mutation, so other input becomes the parts of a workbook.
#![no_main]

use std::io::{Cursor, Write};

use fary_formats::Format;
use zip::write::SimpleFileOptions;

const FRAME: [(&str, &str); 3] = [
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#,
    ),
    (
        "xl/workbook.xml",
        r#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="a" r:id="a"/><sheet name="nodes" r:id="b"/></sheets></workbook>"#,
    ),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/a.xml"/><Relationship Id="b" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/b.xml"/></Relationships>"#,
    ),
];

/// The parts that the input fills, with a NUL between one and the next.
const PARTS: [&str; 4] =
    ["xl/worksheets/a.xml", "xl/worksheets/b.xml", "xl/sharedStrings.xml", "xl/styles.xml"];

fn workbook(bytes: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let frame = FRAME.into_iter().map(|(name, text)| (name, text.as_bytes()));
    for (name, content) in frame.chain(PARTS.into_iter().zip(bytes.split(|&byte| byte == 0))) {
        archive.start_file(name, options)?;
        archive.write_all(content)?;
    }
    Ok(archive.finish()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = if bytes.starts_with(b"PK") { bytes.to_vec() } else { workbook(bytes).unwrap() };
    fary_fuzz::exercise(&file, Some(Format::Xlsx));
});
