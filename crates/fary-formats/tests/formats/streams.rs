//! Compression, encodings, detection, and files of many graphs.

use std::io::{Read, Write};

use fary_formats::{Collection, Document, Format, ReadOptions, Reader};

use crate::{folder, read, written};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Each graph's number of nodes, or the line of its error.
fn outcomes(bytes: impl AsRef<[u8]>) -> Vec<Result<usize, Option<usize>>> {
    let reader = Reader::new(bytes.as_ref(), &ReadOptions::default()).unwrap();
    reader
        .map(|entry| {
            entry.document.map(|document| document.node_count()).map_err(|error| error.line())
        })
        .collect()
}

#[test]
fn content_shows_the_format_whatever_the_extension() {
    for path in folder("samples") {
        let bytes = std::fs::read(&path).unwrap();
        let expected =
            written(&Document::parse(&bytes, Format::from_path(&path)).unwrap(), Format::Json);
        for hint in [None, Some(Format::EdgeList), Some(Format::Dot), Some(Format::Json)] {
            let mut options = ReadOptions::default();
            options.hint = hint;
            let document =
                Reader::new(&gzip(&bytes)[..], &options).unwrap().next().unwrap().document;
            assert_eq!(written(&document.unwrap(), Format::Json), expected, "{path:?} as {hint:?}");
        }
    }
}

#[test]
fn marks_wide_encodings_and_line_ends_change_nothing() {
    for (path, text) in folder("samples")
        .iter()
        .filter_map(|path| Some((path, std::fs::read_to_string(path).ok()?)))
    {
        if text.contains('\0') {
            continue;
        }
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let variants: [Vec<u8>; 5] = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.into_bytes(),
            format!("\n{text}\n\x1a").replace('\n', "\r").into_bytes(),
        ];
        for (index, variant) in variants.iter().enumerate() {
            assert_eq!(
                written(&read(variant), Format::Json),
                written(&read(&text), Format::Json),
                "{path:?} {index}"
            );
            assert_eq!(outcomes(variant), outcomes(&text), "{path:?} {index}");
        }
    }
}

#[test]
fn a_named_encoding_is_used() {
    let mut options = ReadOptions::default();
    options.encoding = Some("windows-1251".into());
    let document =
        Reader::new(&b"\xe0 \xe1\n"[..], &options).unwrap().next().unwrap().document.unwrap();
    assert_eq!((crate::edges(&document).as_str(), document.warnings()), ("а-б", &[][..]));
}

#[test]
fn one_bad_graph_does_not_lose_the_others() {
    let files = [
        "A_\nB!\nBw\n",
        "2 b,a\n2 b,\n3 b,a,\n",
        "{\"nodes\":[1,2]}\n{\"nodes\":[1,\n{\"nodes\":[1,2,3]}\n",
        "graph { a b }\ngraph { a -- }\ngraph { a b c }\n",
        "graph [ node [ id 1 ] node [ id 2 ] ]\ngraph [ node [ ] ]\ngraph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] ]",
        "<graphml><graph id='a'><node id='1'/><node id='2'/></graph>\n<graph id='b'><node/></graph>
         <graph id='c'><node id='1'/><node id='2'/><node id='3'/></graph></graphml>",
    ];
    for file in files {
        assert_eq!(outcomes(file), [Ok(2), Err(Some(2)), Ok(3)], "{file}");
    }
    assert_eq!(
        outcomes(b">>planar_code<<\x01\0\x01\x09\0>>planar_code le<<\x02\x02\0\x01\0"),
        [Ok(1), Err(None), Ok(2)]
    );
    assert_eq!(outcomes("[{\"nodes\":[1]},\n{\"nodes\":[]}]"), [Ok(1), Ok(0)]);
    assert_eq!(outcomes("{\"nodes\":[1]} x"), [Ok(1), Err(Some(1))]);
}

/// The files are larger than the reader's window, so graphs lie across its edges.
#[test]
fn collections_read_back_and_are_read_lazily() {
    use Format::*;
    for format in [JsonLines, Dot, Gml, GraphMl, Sparse6, PlanarCode] {
        let collection = Collection::new(format).unwrap();
        let mut file = collection.header().into_bytes();
        let orders = Vec::from_iter(
            (0..if matches!(format, Sparse6 | PlanarCode) { 70_000 } else { 3_000 })
                .map(|n| n % 7 + 1),
        );
        for (index, &order) in orders.iter().enumerate() {
            collection.write(&Document::numbered(order), index + 1, &mut file).unwrap();
        }
        file.extend(collection.footer().bytes());
        assert!(outcomes(&file).into_iter().eq(orders.into_iter().map(Ok)), "{format}");
        let mut counted = file.as_slice().take(u64::MAX);
        assert!(
            Reader::new(&mut counted, &ReadOptions::default())
                .unwrap()
                .nth(5)
                .unwrap()
                .document
                .is_ok()
        );
        assert!(u64::MAX - counted.limit() < 200_000, "{format}");
    }
    assert!(Collection::new(Gexf).is_err());
}
