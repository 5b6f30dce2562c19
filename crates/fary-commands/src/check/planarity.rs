//! The faces of a planar graph, and the proof that a graph is not planar, for a report.

use fary::{Error, Faces, Graph, Kuratowski};
use fary_formats::Document;

use super::Options;
use crate::faces::{self, Ids};
use crate::{Failure, given};

pub(super) struct Planarity {
    pub(super) is_planar: bool,
    /// Each is there if it was asked for and exists.
    faces: Option<Faces>,
    witness: Option<Kuratowski>,
}

impl Planarity {
    pub(super) fn of(
        document: &Document,
        graph: &Graph,
        args: &Options,
        notes: &mut Vec<String>,
    ) -> Result<Self, Failure> {
        let is_planar = graph.is_planar();
        let faces = (args.list_faces && is_planar).then(|| faces::of(document, graph, notes));
        let faces = faces.transpose().map_err(|error: Error| given::explain(document, &error))?;
        let witness = if args.witness && !is_planar { graph.witness() } else { None };
        if args.witness && !is_planar && witness.is_none() {
            notes.push("the search for a witness gave up, as the graph is too large".into());
        }
        Ok(Self { is_planar, faces, witness })
    }

    pub(super) fn face_count(&self) -> Option<usize> {
        self.faces.as_ref().map(Faces::count)
    }

    /// `K5` or `K3,3`.
    pub(super) fn obstruction(&self) -> Option<String> {
        self.witness.as_ref().map(Kuratowski::to_string)
    }

    /// The keys of a JSON report, each with its value as JSON text.
    pub(super) fn as_json(
        &self,
        document: &Document,
        args: &Options,
    ) -> Vec<(&'static str, String)> {
        let mut members = Vec::new();
        if !args.list_faces && !args.witness {
            return members;
        }
        let ids = Ids::of(document);
        match &self.faces {
            Some(faces) => members.extend(faces_as_json(faces, &ids)),
            None if args.list_faces => members.push(("faces", "null".into())),
            None => {}
        }
        if args.witness {
            let paths = self.witness.as_ref().map(|witness| ids.lists(witness.paths()));
            members.push(("witness", paths.unwrap_or_else(|| "null".into())));
        }
        members
    }

    /// The rows of a report for a person.
    pub(super) fn in_words(&self, document: &Document) -> Vec<(String, String)> {
        let names = |vertices: &Vec<usize>| {
            Vec::from_iter(vertices.iter().map(|&node| given::name(document, node))).join(" -- ")
        };
        let mut rows = Vec::new();
        if let Some(faces) = &self.faces {
            for face in 0..faces.count() {
                let name = if faces.outer() == Some(face) { "outer face" } else { "face" };
                rows.push((
                    name.into(),
                    Vec::from_iter(faces.walks(face).iter().map(names)).join("; "),
                ));
            }
        }
        if let Some(witness) = &self.witness {
            rows.extend(
                witness.paths().iter().map(|path| (format!("path of {witness}"), names(path))),
            );
        }
        rows
    }
}

/// `faces` lists walks. In a connected graph each is a face of its own, and else `face_groups` says
/// which bound one face together.
fn faces_as_json(faces: &Faces, ids: &Ids) -> Vec<(&'static str, String)> {
    let (mut groups, mut outer, mut count) = (Vec::new(), None, 0);
    let walks = (0..faces.count()).flat_map(|face| {
        let own = faces.walks(face);
        if faces.outer() == Some(face) {
            outer = Some(count);
        }
        if own.len() > 1 {
            groups.push(Vec::from_iter(count..count + own.len()));
        }
        count += own.len();
        own
    });
    let mut members = vec![("faces", ids.lists(walks))];
    members.extend(outer.map(|index| ("outer_face", index.to_string())));
    if !groups.is_empty() {
        members.push(("face_groups", serde_json::json!(groups).to_string()));
    }
    members
}
