//! `fary dual`.

use fary::Faces;
use fary_formats::picture::Marks;
use fary_formats::{Document, Element, Value};

use crate::faces::{self, Ids};
use crate::{Answer, Failure, Job, counted, given, layout, table};

/// The options of `dual`.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The ends of a new edge, by id or label, for the extended dual.
    pub ends: Option<[String; 2]>,
}

/// The dual of the document's graph. A picture of it is laid out afresh.
pub fn solve(document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    let explain = |error| given::explain(&document, &error);
    let ends = args.ends.iter().flatten().map(|name| given::vertex(&document, name));
    let ends: Vec<_> = ends.collect::<Result<_, _>>()?;
    if let [source, target] = ends[..]
        && source == target
    {
        return Err(explain(fary::Error::SameEnds(source)));
    }
    let mut notes = document.warnings().to_vec();
    let faces = faces::of(&document, &given::graph(&document)?, &mut notes).map_err(explain)?;
    let mut dual = of_faces(&document, &faces, &ends)?;
    for &end in &ends {
        let node = dual.add_node(document.id(end))?;
        if let Some(label) = document.label(Element::Node(end)) {
            dual.set_attribute(Element::Node(node), "label", Value::Text(label));
        }
        for face in faces.at(end).map_err(explain)? {
            dual.add_edge(node, face);
        }
    }

    let summary = [counted(faces.count(), "face"), counted(dual.edge_count(), "edge")].join(", ");
    let rows = table::rows_of(&dual, job, &[]);
    let mut answer = match job.target.is_picture() || job.needs_embedding() {
        true => layout::solve(dual, job, &layout::Options::default())?,
        false => Answer::graph(dual, Marks::default(), String::new(), Vec::new()),
    };
    notes.append(&mut answer.notes);
    Ok(Answer { summary, notes, rows, is_another_graph: true, ..answer })
}

/// A node for each face, and an edge across each of the document's, from its left to its right.
fn of_faces(document: &Document, faces: &Faces, ends: &[usize]) -> Result<Document, Failure> {
    let (ids, mut dual) = (Ids::of(document), Document::new());
    let prefix = given::free_prefix("f", ends.iter().map(|&end| document.id(end).text()));
    for face in 0..faces.count() {
        let node = Element::Node(dual.add_node(Value::Text(&format!("{prefix}{face}")))?);
        let walks = faces.walks(face);
        let outline = walks.first().map_or(&[][..], Vec::as_slice);
        dual.set_attribute(node, "face", Value::Json(&ids.list(outline)));
        if walks.len() > 1 {
            dual.set_attribute(node, "holes", Value::Json(&ids.lists(&walks[1..])));
        }
        if faces.outer() == Some(face) {
            dual.set_attribute(node, "outer", Value::Json("true"));
        }
    }
    for ([left, right], crossed) in faces.beside_edges().zip(document.edges()) {
        let edge = Element::Edge(dual.add_edge(left, right));
        dual.set_attribute(edge, "crosses", Value::Json(&ids.list(&crossed)));
    }
    Ok(dual)
}
