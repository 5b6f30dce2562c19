//! plantri's planar_code and ASCII formats: each vertex's neighbours in clockwise order.

use std::io::{self, BufRead, Read, Write};

use crate::document::{Document, Value};
use crate::error::{Error, Result};
use crate::limits;
use crate::out::Out;

pub(crate) const CODE_HEADER: &str = ">>planar_code<<";

/// plantri's own limit for ASCII output. Past `z` it goes on through the bytes.
const MOST_ASCII_VERTICES: usize = 99;

#[derive(Default)]
pub(crate) struct CodeReader {
    /// The byte order of 16-bit entries, once the header or a graph has shown it.
    big_endian: Option<bool>,
}

impl CodeReader {
    pub fn read(&mut self, stream: &mut impl BufRead) -> Result<Option<Document>> {
        let mut bytes = Vec::new();
        read_list(stream, &mut bytes)?;
        // Files that were joined end to end have a header in the middle.
        while let Some(rest) = bytes.strip_prefix(b">>planar_code") {
            let (length, big_endian) = match rest {
                [b'<', b'<', ..] => (2, None),
                [b' ', order @ (b'l' | b'b'), b'e', b'<', b'<', ..] => (5, Some(*order == b'b')),
                _ => return Err(fatal("the header is not that of planar_code")),
            };
            (bytes, self.big_endian) = (rest[length..].to_vec(), big_endian);
        }
        match bytes[..] {
            [] | [b'\n'] | [b'\r', b'\n'] => Ok(None),
            [0] => self.read_wide(stream).map(Some),
            [order, ..] => {
                for _ in 1..order {
                    read_list(stream, &mut bytes)?;
                }
                if bytes.iter().filter(|&&byte| byte == 0).count() < usize::from(order) {
                    return Err(truncated());
                }
                let entries: Vec<usize> =
                    bytes[1..].iter().map(|&byte| usize::from(byte)).collect();
                plane_graph(Document::numbered_from(1, usize::from(order)), &entries).map(Some)
            }
        }
    }

    /// Producers differ in byte order. The order that gives fewer vertices is tried first, since the zeros
    /// that end the lists read the same in both.
    fn read_wide(&mut self, stream: &mut impl BufRead) -> Result<Document> {
        let mut word = || {
            let mut word = [0; 2];
            stream.read_exact(&mut word).map(|()| word).map_err(|_| truncated())
        };
        let value = |word: [u8; 2], big| {
            usize::from(if big { u16::from_be_bytes(word) } else { u16::from_le_bytes(word) })
        };
        let order = word()?;
        let first = self.big_endian.unwrap_or(value(order, true) < value(order, false));
        let (mut words, mut lists, mut failure) = (Vec::new(), 0, None);
        for big in [first, !first].into_iter().take(if self.big_endian.is_some() { 1 } else { 2 }) {
            while lists < value(order, big) {
                words.push(word().map_err(|error| failure.take().unwrap_or(error))?);
                lists += usize::from(words.last() == Some(&[0; 2]));
                limits::check_size(2 * words.len())?;
            }
            let entries: Vec<usize> = words.iter().map(|&word| value(word, big)).collect();
            match plane_graph(Document::numbered_from(1, lists), &entries) {
                Ok(document) => {
                    self.big_endian =
                        Some(big).filter(|_| !document.edges.is_empty()).or(self.big_endian);
                    return Ok(document);
                }
                Err(error) => failure = failure.or(Some(error)),
            }
        }
        Err(failure.unwrap_or_else(truncated))
    }
}

/// Appends the bytes up to and including the next zero.
fn read_list(stream: &mut impl BufRead, bytes: &mut Vec<u8>) -> Result<()> {
    const LONGEST: u64 = 1 << 20;
    if stream.by_ref().take(LONGEST).read_until(0, bytes)? as u64 == LONGEST {
        return Err(fatal("a list of neighbours does not end, so this is not planar_code"));
    }
    Ok(())
}

fn truncated() -> Error {
    Error::new("the planar_code ends in the middle of a graph")
}

/// An error after which the start of the next graph is unknown.
fn fatal(cause: &str) -> Error {
    io::Error::new(io::ErrorKind::InvalidData, cause).into()
}

/// Gives the document's nodes their edges, from lists that count from 1 and each end in 0.
fn plane_graph(mut document: Document, entries: &[usize]) -> Result<Document> {
    let order = document.node_count();
    let mut arcs = [Vec::new(), Vec::new()];
    for (node, list) in entries.split(|&entry| entry == 0).take(order).enumerate() {
        if let Some(other) = list.iter().find(|&&other| other > order) {
            return Err(Error::new(format!(
                "vertex {} has the neighbour {other}, but there are {order} vertices",
                node + 1
            )));
        }
        document.set_clockwise(node, list.iter().map(|other| other - 1));
        // A loop is in its list twice.
        let mut second_end = true;
        for other in list.iter().map(|other| other - 1) {
            second_end ^= other == node;
            let backward = if other == node { second_end } else { other < node };
            arcs[usize::from(backward)].push([node.min(other), node.max(other)]);
            if !backward {
                document.add_edge(node, other);
            }
        }
    }
    arcs.iter_mut().for_each(|arcs| arcs.sort_unstable());
    let [forward, backward] = arcs.map(|arcs| arcs.into_iter().chain([[usize::MAX; 2]]));
    match forward.zip(backward).find(|(forward, backward)| forward != backward) {
        Some((forward, backward)) => {
            let [u, v] = forward.min(backward).map(|node| document.id(node));
            Err(Error::new(format!(
                "the lists of {u} and {v} disagree about the edge between them"
            )))
        }
        None => Ok(document),
    }
}

/// Reads a line such as `4 bcd,adc,abd,acb`.
pub(crate) fn read_ascii(line: &[u8]) -> Result<Document> {
    let text = line.trim_ascii();
    let (digits, lists) =
        text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let lists = lists.trim_ascii_start();
    let order = str::from_utf8(digits).ok().and_then(|digits| digits.parse::<usize>().ok());
    let order =
        order.ok_or_else(|| Error::new("the line must start with the number of vertices"))?;
    let count = lists.split(|&byte| byte == b',').count();
    if count != order && (order, lists) != (0, &[]) {
        return Err(Error::new(format!("the line claims {order} vertices but has {count} lists")));
    }
    if let Some(at) = lists.iter().position(|&byte| byte != b',' && byte < b'a') {
        return Err(Error::at(
            line.trim_ascii_end().len() - lists.len() + at,
            "a neighbour must be a letter from a on",
        ));
    }
    let mut document = Document::numbered_from(1, if order > 26 { order } else { 0 });
    for letter in ('a'..='z').take(if order > 26 { 0 } else { order }) {
        document.intern(Value::Text(letter.encode_utf8(&mut [0; 4])));
    }
    let entries: Vec<usize> =
        lists.iter().map(|&byte| usize::from(byte.saturating_sub(b'a' - 1))).collect();
    plane_graph(document, &entries)
}

/// Each node's list. A node without edges needs none.
fn lists(document: &Document) -> Result<impl Iterator<Item = impl Iterator<Item = usize>>> {
    let plane = document
        .edges()
        .enumerate()
        .filter(|&(edge, [u, v])| u != v && !document.is_inserted(edge));
    if plane.flat_map(|(_, ends)| ends).any(|node| document.clockwise(node).is_none()) {
        return Err(Error::new(
            "plantri's formats hold an embedding without crossings, and this graph has none",
        ));
    }
    Ok((0..document.node_count()).map(|node| document.clockwise(node).into_iter().flatten()))
}

/// Whether the clockwise lists hold fewer edges than the plane graph has.
pub(crate) fn omits_edges(document: &Document) -> bool {
    let ends: usize =
        (0..document.node_count()).filter_map(|node| Some(document.clockwise(node)?.len())).sum();
    ends < 2 * (document.edge_count() - document.inserted_edges().count())
}

/// 16-bit entries are little-endian, as plantri's are on nearly every machine.
pub(crate) fn write_code(document: &Document, out: &mut Out) -> Result<()> {
    let order = document.node_count();
    if order > usize::from(u16::MAX) {
        return Err(Error::new(format!(
            "planar_code holds at most {} vertices, not {order}",
            u16::MAX
        )));
    }
    let width = if (1..=255).contains(&order) { 1 } else { 2 };
    let entries = lists(document)?.flat_map(|list| list.map(|node| node + 1).chain([0]));
    out.write_all(&[0][..width - 1])?;
    for entry in [order].into_iter().chain(entries) {
        out.write_all(&entry.to_le_bytes()[..width])?;
    }
    Ok(())
}

pub(crate) fn write_ascii(document: &Document, out: &mut Out) -> Result<()> {
    let order = document.node_count();
    if order > MOST_ASCII_VERTICES {
        return Err(Error::new(format!(
            "plantri's ASCII holds at most {MOST_ASCII_VERTICES} vertices; write planar_code"
        )));
    }
    let lists: Vec<Vec<u8>> =
        lists(document)?.map(|list| list.map(|node| b'a' + node as u8).collect()).collect();
    write!(out, "{order} ")?;
    out.write_all(&lists.join(&b','))?;
    Ok(out.write_all(b"\n")?)
}
