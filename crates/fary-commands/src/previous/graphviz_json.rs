//! The JSON that `fary dot` and Graphviz write. It is no graph format, but it holds a whole drawing.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde_json::{Value, json};

/// Each such text has this key among the graph's attributes, which end within so many bytes.
const MARK: &str = "\"_subgraph_cnt\"";
const HEAD_BYTES: u64 = 1 << 16;
const MOST_BYTES: u64 = 1 << 30;

/// The text of the file, if it is of this kind. A pipe is left unread.
pub(super) fn in_file(path: &Path) -> Option<String> {
    let mut file = path.is_file().then(|| File::open(path).ok())??;
    let mut bytes = Vec::new();
    file.by_ref().take(HEAD_BYTES).read_to_end(&mut bytes).ok()?;
    String::from_utf8_lossy(&bytes).contains(MARK).then_some(())?;
    file.take(MOST_BYTES).read_to_end(&mut bytes).ok()?;
    String::from_utf8(bytes).ok()
}

/// `None` for any other text.
pub(super) fn as_node_link(text: &str) -> Option<String> {
    text.contains(MARK).then_some(())?;
    let graph: Value = serde_json::from_str(text).ok()?;
    let objects = graph["objects"].as_array()?;
    let (subgraphs, vertices) =
        objects.split_at_checked(graph["_subgraph_cnt"].as_u64()? as usize)?;
    let (mut clusters, mut nodes, mut edges) = (Vec::new(), Vec::new(), Vec::new());
    for subgraph in subgraphs {
        if let Some(&[left, bottom, right, top]) = numbers(&subgraph["bb"]).as_deref() {
            let (x, y) = ((left + right) / 2.0, (bottom + top) / 2.0);
            let (id, width, height) = (&subgraph["name"], right - left, top - bottom);
            clusters.push(json!({"id": id, "x": x, "y": y, "width": width, "height": height}));
        }
    }
    for vertex in vertices {
        let [x, y] = numbers(&vertex["pos"])?[..] else { return None };
        nodes.push(json!({"id": vertex["name"], "x": x, "y": y}));
    }
    let name = |number: &Value| Some(&objects.get(number.as_u64()? as usize)?["name"]);
    for edge in graph["edges"].as_array().into_iter().flatten() {
        let (source, target) = (name(&edge["tail"])?, name(&edge["head"])?);
        edges.push(json!({"source": source, "target": target, "pos": edge["pos"]}));
    }
    let direction = match graph["rankdir"].as_str() {
        Some("BT") => "up",
        Some("LR") => "right",
        Some("RL") => "left",
        _ => "down",
    };
    let own = json!({"direction": direction, "clusters": clusters});
    Some(
        json!({"directed": graph["directed"], "graph": own, "nodes": nodes, "edges": edges})
            .to_string(),
    )
}

fn numbers(list: &Value) -> Option<Vec<f64>> {
    list.as_str()?.trim_end_matches('!').split(',').map(|number| number.parse().ok()).collect()
}
