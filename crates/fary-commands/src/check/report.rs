//! What `check` found, as JSON, as a row of a table, or in words.

use std::fmt::Write;

use fary::{Graph, Quality};
use fary_formats::Document;
use serde_json::{Map, Value, json};

use super::planarity::Planarity;
use super::{Crossing, Findings, Options};
use crate::table::Row;
use crate::{Answer, Body, Failure, Job, counted, given};

const MOST_FAULTS_SHOWN: usize = 20;
/// The keys of the JSON report that a table has too.
const COLUMNS: [&str; 10] = [
    "vertices",
    "edges",
    "planar",
    "placed",
    "crossings",
    "valid",
    "clearance",
    "stress",
    "smallest_angle",
    "smallest_crossing_angle",
];

pub(super) fn as_report(
    document: &Document,
    graph: &Graph,
    findings: Option<&Findings>,
    job: &Job,
    args: &Options,
    notes: &[String],
) -> Result<Answer, Failure> {
    let mut notes = [document.warnings(), notes].concat();
    let planarity = Planarity::of(document, graph, args, &mut notes)?;
    let object = as_json(document, graph, &planarity, findings, job, args);
    let row = as_row(&object, &planarity, args);
    let text = match args.is_for_a_person {
        true => describe(document, graph, &planarity, findings, job),
        false => joined(object, &planarity.as_json(document, args)),
    };
    Ok(Answer { rows: vec![row], ..Answer::of(Body::Text(text), String::new(), notes) })
}

/// A line of JSON with the object's members, and more whose values are JSON text already.
fn joined(object: Row, more: &[(&str, String)]) -> String {
    let mut line = Value::Object(object).to_string();
    line.pop();
    for (key, value) in more {
        let _ = write!(line, ",\"{key}\":{value}");
    }
    line + "}\n"
}

fn as_row(object: &Row, planarity: &Planarity, args: &Options) -> Row {
    let mut row = Row::new();
    for column in COLUMNS {
        row.insert(column.into(), object.get(column).cloned().unwrap_or_default());
    }
    if args.list_faces {
        row.insert("faces".into(), planarity.face_count().into());
    }
    if args.witness {
        row.insert("witness".into(), planarity.obstruction().into());
    }
    row
}

/// Each figure's key in JSON, its unit, and its value where the drawing has one.
fn figures(quality: Option<&Quality>) -> [(&'static str, &'static str, Option<f64>); 4] {
    [
        ("clearance", "", quality.and_then(|own| own.clearance)),
        ("stress", "", quality.and_then(|own| own.stress)),
        ("smallest_angle", "°", quality.and_then(|own| own.smallest_angle)),
        ("smallest_crossing_angle", "°", quality.and_then(|own| own.smallest_crossing_angle)),
    ]
}

fn as_json(
    document: &Document,
    graph: &Graph,
    planarity: &Planarity,
    findings: Option<&Findings>,
    job: &Job,
    args: &Options,
) -> Row {
    let mut line = Map::new();
    let mut set = |key: &str, value: Value| line.insert(key.into(), value);
    if let Some(number) = job.number {
        set("number", number.into());
    }
    set("vertices", (graph.vertex_count() + document.group_node_count()).into());
    if document.group_node_count() > 0 {
        set("group_nodes", document.group_node_count().into());
    }
    set("edges", graph.edge_count().into());
    set("planar", planarity.is_planar.into());
    set("placed", document.placed_count().into());
    if let Some(findings) = findings {
        set("crossings", findings.crossings.into());
        if let Some(count) = findings.path_crossings {
            set("path_crossings", count.into());
        }
        set("valid", findings.faults.is_empty().into());
        set("faults", findings.faults.clone().into());
        set("broken_rules", findings.broken_rules.clone().into());
        for (key, _, value) in figures(findings.quality.as_ref()) {
            set(key, value.into());
        }
        let crossing = |(edges, point): &Crossing| {
            let edges = edges.map(|(a, b)| [given::id(document, a), given::id(document, b)]);
            json!({"edges": edges, "x": point.x, "y": point.y})
        };
        if args.list_crossings {
            set("crossing_points", findings.listed.iter().map(crossing).collect());
        }
    }
    if let Some(read) = job.read_time {
        set("seconds", json!({"read": read.as_secs_f64()}));
    }
    line
}

fn describe(
    document: &Document,
    graph: &Graph,
    planarity: &Planarity,
    findings: Option<&Findings>,
    job: &Job,
) -> String {
    let mut text = job.number.map(|number| format!("\ngraph {number}\n")).unwrap_or_default();
    let mut row = |name: &str, value: String| {
        let _ = writeln!(text, "{name:<24} {value}");
    };
    let yes_or_no = |holds| String::from(if holds { "yes" } else { "no" });
    let holders = document.group_node_count();
    let extra = (holders > 0).then(|| format!(", of which {holders} stand for clusters"));
    row("vertices", format!("{}{}", graph.vertex_count() + holders, extra.unwrap_or_default()));
    let extra = document.edge_count() - graph.edge_count();
    let extra = (extra > 0).then(|| format!(", and {extra} more as loops or parallel edges"));
    row("edges", format!("{}{}", graph.edge_count(), extra.unwrap_or_default()));
    row("planar", yes_or_no(planarity.is_planar));
    for (name, vertices) in planarity.in_words(document) {
        row(&name, vertices);
    }
    if let Some(read) = job.read_time {
        row("seconds to read", format!("{:.3}", read.as_secs_f64()));
    }
    let Some(findings) = findings else {
        row(
            "drawing",
            format!("none; {} with coordinates", counted(document.placed_count(), "vertex")),
        );
        return text;
    };
    row("crossings", findings.crossings.to_string());
    if let Some(count) = findings.path_crossings {
        row("path crossings", count.to_string());
    }
    row("valid", yes_or_no(findings.faults.is_empty()));
    for (name, all) in [("fault", &findings.faults), ("broken rule", &findings.broken_rules)] {
        all.iter().take(MOST_FAULTS_SHOWN).for_each(|found| row(name, found.clone()));
        if all.len() > MOST_FAULTS_SHOWN {
            row(name, format!("and {} more", all.len() - MOST_FAULTS_SHOWN));
        }
    }
    for (key, unit, value) in figures(findings.quality.as_ref()) {
        match value {
            Some(value) if value > 0.0 && value < 0.001 => {
                row(&key.replace('_', " "), format!("{value:.1e}{unit}"))
            }
            Some(value) => row(&key.replace('_', " "), format!("{value:.3}{unit}")),
            None => {}
        }
    }
    for (edges, point) in &findings.listed {
        let [one, two] = edges.map(|edge| given::edge_name(document, edge));
        row("crossing", format!("{one} and {two} at {}, {}", point.x, point.y));
    }
    text
}
