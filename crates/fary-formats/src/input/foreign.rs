//! Formats that fary does not read. Many would split into rows, and give a wrong graph.

use crate::error::{Error, Result};
use crate::lines::{SAMPLE_LINES, lines, statements};

const BINARY: [(&[u8], &str); 15] = [
    (b"\xd0\xcf\x11\xe0", "an old Office file; save the sheet as .xlsx or CSV"),
    (b"\x1f\x8b", "gzip inside gzip; unpack it first"),
    (b"\xfd7zXZ", "compressed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
    (b"BZh91AY", "compressed with bzip2; unpack it first"),
    (b"%PDF-", "a PDF file, not a graph"),
    (b"\x89PNG", "a picture, not a graph"),
    (b"\xff\xd8\xff", "a picture, not a graph"),
    (b"\x93NUMPY", "a binary NumPy array; save it with numpy.savetxt"),
    (b"\x80\x04\x95", "a Python pickle; save the graph as GraphML or an edge list"),
    (b"\x80\x05\x95", "a Python pickle; save the graph as GraphML or an edge list"),
    (b"PAR1\x15", "a Parquet file; save the table as CSV"),
    (b"SQLite format 3", "an SQLite database; save the table as CSV"),
    (b"X\n\0\0\0", "an R object; save it with write.csv"),
    (b"MATLAB 5.0", "a MATLAB file; save the matrix with writematrix"),
];

/// How a first line starts, in lower case.
const FIRST_LINES: [(&str, &str); 24] = [
    ("#!/", "a script"),
    ("#include", "source code"),
    ("<?php", "source code"),
    ("#nexus", "a NEXUS file"),
    ("leda.graph", "a LEDA file"),
    ("version https://git-lfs", "a Git LFS pointer"),
    ("@startuml", "a PlantUML diagram"),
    ("@prefix", "an RDF file in Turtle"),
    ("(tlp", "a Tulip file"),
    ("nodedef>", "a GDF file"),
    ("*node data", "a VNA file"),
    ("*tie data", "a VNA file"),
    ("dl n=", "a UCINET DL file"),
    ("dl n =", "a UCINET DL file"),
    ("33d32945", "a SteinLib file"),
    ("format-version:", "an OBO ontology"),
    ("create (", "a Cypher script"),
    ("create table", "an SQL script"),
    ("insert into", "an SQL script"),
    ("\\documentclass", "a LaTeX file"),
    ("\\begin{", "a LaTeX file"),
    ("{\\rtf", "an RTF file"),
    ("diff --git", "a patch"),
    ("%yaml", "a YAML file"),
];

/// Whole lines, in lower case, that only one format has.
const MARKS: [(&str, &str); 9] = [
    ("node_coord_section", "a TSPLIB file"),
    ("edge_weight_section", "a TSPLIB file"),
    ("end_header", "a PLY mesh"),
    ("@nodes", "a LEMON file"),
    ("data:", "a UCINET DL or YAML file"),
    ("nodes:", "a YAML file"),
    ("links:", "a YAML file"),
    ("[[edges]]", "a TOML file"),
    ("traceback (most recent call last):", "a log"),
];

pub(super) fn refuse_binary(head: &[u8]) -> Result<()> {
    match BINARY.iter().find(|(magic, _)| head.starts_with(magic)) {
        Some((_, kind)) => Err(Error::new(format!("the input is {kind}"))),
        None => Ok(()),
    }
}

pub(super) fn refuse_text(head: &str) -> Result<()> {
    let lower = head.to_ascii_lowercase();
    let firsts =
        [lines(&lower).next(), statements(&lower).next()].map(|line| line.unwrap_or_default().1);
    let by_start =
        FIRST_LINES.iter().find(|(start, _)| firsts.iter().any(|line| line.starts_with(start)));
    let has_line = |mark| lines(&lower).take(SAMPLE_LINES).any(|(_, line)| line == mark);
    let has_arrows = || ["->", "--", "→"].iter().any(|arrow| head.contains(arrow));
    let by_mark = || {
        MARKS.iter().find(|(mark, _)| has_line(*mark) && !(mark.ends_with("s:") && has_arrows()))
    };
    match by_start.or_else(by_mark).map(|&(_, kind)| kind).or_else(|| by_shape(head)) {
        Some(kind) => Err(Error::new(format!(
            "the input is {kind}, which fary does not read; if it is an edge list, give --from edgelist"
        ))),
        None => Ok(()),
    }
}

fn by_shape(head: &str) -> Option<&'static str> {
    let rows: Vec<Vec<&str>> = statements(head)
        .take(SAMPLE_LINES)
        .map(|(_, line)| line.split_whitespace().collect())
        .collect();
    let is_integer = |word: &&str| word.parse::<u32>().is_ok();
    let is_neighbour = |row: &Vec<&str>| row.get(1).is_some_and(|word| word.starts_with('{'));
    let is_point = |row: &Vec<&str>| row.len() == 4 && row[0] == "v" && row[1].contains('.');
    match &rows[..] {
        [first, ..] if first[0] == "IGRAPH" && first.len() > 4 => {
            Some("igraph's summary of a graph")
        }
        [first, second, ..]
            if first.len() == 2 && is_integer(&first[1]) && is_neighbour(second) =>
        {
            Some("a multi-line adjacency list of NetworkX")
        }
        [first, second, ..] if first[..] == ["OFF"] && second.iter().all(is_integer) => {
            Some("an OFF mesh")
        }
        _ => (rows.iter().filter(|row| is_point(row)).count() > 2).then_some("an OBJ mesh"),
    }
}
