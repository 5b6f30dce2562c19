//! nauty's graph6, sparse6 and digraph6: a graph on each line, six bits to a character.

use std::io::{self, Write};

use crate::error::{Error, Result};
use crate::out::Out;
use crate::{Document, limits};

/// What is added to six bits to make a printable character.
const BIAS: u8 = 63;

/// graph6 takes n²/12 bytes, which beyond this is more than fary reads.
const MOST_GRAPH6_VERTICES: usize = 160_000;

pub(crate) fn read(line: &[u8]) -> Result<Document> {
    let line = line.trim_ascii_end();
    let mut code = line.trim_ascii_start();
    for header in [">>graph6<<", ">>sparse6<<", ">>digraph6<<"] {
        code = code.strip_prefix(header.as_bytes()).unwrap_or(code);
    }
    let (kind, code) = match code {
        [b';', ..] => {
            return Err(Error::new(
                "fary does not read incremental sparse6; `copyg -s` converts it",
            ));
        }
        [kind @ (b':' | b'&'), code @ ..] => (Some(*kind), code),
        _ => (None, code),
    };
    if let Some(at) = code.iter().position(|byte| !(BIAS..=126).contains(byte)) {
        return Err(Error::at(
            line.len() - code.len() + at,
            "graph6 and sparse6 use only the characters from ? to ~",
        ));
    }
    let (order, body) = read_order(code)
        .ok_or_else(|| Error::new("the line ends inside the number of vertices"))?;
    match kind {
        Some(b':') => read_sparse(order, body),
        _ => read_matrix(order, body, kind.is_some()),
    }
}

fn read_order(code: &[u8]) -> Option<(u64, &[u8])> {
    let (digits, body) = match code {
        [126, 126, rest @ ..] => rest.split_at_checked(6)?,
        [126, rest @ ..] => rest.split_at_checked(3)?,
        _ => code.split_at_checked(1)?,
    };
    Some((digits.iter().fold(0, |order, digit| order << 6 | u64::from(digit - BIAS)), body))
}

fn bits(body: &[u8]) -> impl Iterator<Item = bool> {
    body.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - BIAS) >> bit & 1 == 1))
}

/// graph6 holds the upper triangle column by column, digraph6 the whole matrix row by row.
fn read_matrix(order: u64, body: &[u8], directed: bool) -> Result<Document> {
    let wide = u128::from(order);
    let needed = if directed { wide * wide } else { wide * wide.saturating_sub(1) / 2 }.div_ceil(6);
    if needed != body.len() as u128 {
        let found = body.len();
        return Err(Error::new(format!(
            "a graph with {order} vertices takes {needed} more characters, but the line has {found}"
        )));
    }
    let order = order as usize;
    let mut document = Document::numbered(order);
    document.directed = directed;
    let cells = (0..order).flat_map(|v| {
        (0..if directed { order } else { v }).map(move |u| if directed { [v, u] } else { [u, v] })
    });
    for ([source, target], _) in cells.zip(bits(body)).filter(|&(_, set)| set) {
        document.add_edge(source, target);
        document.check_size()?;
    }
    Ok(document)
}

/// The bits that sparse6 takes for a vertex.
fn width(order: usize) -> u32 {
    order.next_power_of_two().trailing_zeros()
}

fn read_sparse(order: u64, body: &[u8]) -> Result<Document> {
    let order = limits::check_claim(order, body.len())?;
    let (mut document, mut bits, mut current) = (Document::numbered(order), bits(body), 0);
    while let Some(step) = bits.next() {
        let Some(other) =
            (0..width(order)).try_fold(0, |sum, _| Some(sum << 1 | usize::from(bits.next()?)))
        else {
            break;
        };
        current += usize::from(step);
        if current.max(other) >= order {
            break;
        }
        if other > current {
            current = other;
        } else {
            document.add_edge(other, current);
            document.check_size()?;
        }
    }
    Ok(document)
}

/// Packs bits into characters.
struct Bits<'a, 'b> {
    out: &'a mut Out<'b>,
    value: u8,
    count: u32,
}

impl<'a, 'b> Bits<'a, 'b> {
    /// Starts with the number of vertices.
    fn new(order: usize, out: &'a mut Out<'b>) -> io::Result<Self> {
        let (marks, length): (&[u8], u32) = match order {
            0..63 => (b"", 6),
            63..258_048 => (b"~", 18),
            _ => (b"~~", 36),
        };
        out.write_all(marks)?;
        let mut bits = Self { out, value: 0, count: 0 };
        bits.push(order as u64, length)?;
        Ok(bits)
    }

    fn push(&mut self, value: u64, length: u32) -> io::Result<()> {
        for bit in (0..length).rev() {
            (self.value, self.count) = (self.value << 1 | (value >> bit & 1) as u8, self.count + 1);
            if self.count == 6 {
                self.out.write_all(&[self.value + BIAS])?;
                (self.value, self.count) = (0, 0);
            }
        }
        Ok(())
    }

    fn free(&self) -> u32 {
        (6 - self.count) % 6
    }

    /// Fills the last character with the low bits of `padding`.
    fn finish(mut self, padding: u64) -> io::Result<()> {
        self.push(padding, self.free())?;
        self.out.write_all(b"\n")
    }
}

/// Each edge as its larger and its smaller end, in ascending order.
fn sorted_edges(document: &Document) -> Vec<[usize; 2]> {
    let mut edges: Vec<_> = document.edges().map(|[u, v]| [u.max(v), u.min(v)]).collect();
    edges.sort_unstable();
    edges
}

pub(crate) fn write_graph6(document: &Document, out: &mut Out) -> Result<()> {
    let order = document.node_count();
    if order > MOST_GRAPH6_VERTICES {
        return Err(Error::new(format!(
            "graph6 would take gigabytes for {order} vertices; write sparse6"
        )));
    }
    let mut edges = sorted_edges(document);
    edges.retain(|[v, u]| u != v);
    edges.dedup();
    let (mut edges, mut bits) = (edges.into_iter().peekable(), Bits::new(order, out)?);
    for cell in (0..order).flat_map(|v| (0..v).map(move |u| [v, u])) {
        bits.push(u64::from(edges.next_if_eq(&cell).is_some()), 1)?;
    }
    Ok(bits.finish(0)?)
}

pub(crate) fn write_sparse6(document: &Document, out: &mut Out) -> io::Result<()> {
    out.write_all(b":")?;
    let (order, mut current) = (document.node_count(), 0);
    let (width, mut bits) = (width(order), Bits::new(order, out)?);
    for [v, u] in sorted_edges(document) {
        if v > current + 1 {
            bits.push(1 << width | v as u64, width + 1)?;
            current = v;
        }
        bits.push(u64::from(v > current) << width | u as u64, width + 1)?;
        current = v;
    }
    // Padding is all ones, unless that would read as a loop at the last vertex.
    let as_loop = order == 1 << width && current + 2 == order && bits.free() > width;
    let padding = if as_loop { (1 << (bits.free() - 1)) - 1 } else { u64::MAX };
    bits.finish(padding)
}
