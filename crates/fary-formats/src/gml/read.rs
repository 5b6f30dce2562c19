//! Reads the graphs of a GML file.

use super::syntax::{Item, Pair, Scanner, json_of_run, runs};
use super::{LABELS_ARE_IDS, Slot, Source};
use crate::document::{Course, Deferred, Document, Element, Value, graphviz_shape};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::lines::line_starts;
use crate::number;

pub(crate) struct Graphs;

impl Grammar for Graphs {
    /// The pairs before and after a graph, such as `Creator`, count as its text.
    fn parse(&mut self, text: &str, is_last: bool) -> Result<Option<(Document, usize)>> {
        let (mut scanner, mut reader, mut found) =
            (Scanner::new(text), GraphReader { text, ..Default::default() }, false);
        let end = loop {
            if scanner.peek().is_none() {
                break is_last.then_some(text.len()).ok_or_else(Error::incomplete)?;
            }
            let end = scanner.previous_end();
            match scanner.key()? {
                ("graph" | "Creator", _) if found => break end,
                ("graph", _) => {
                    reader.graph(&mut scanner)?;
                    found = true;
                }
                key => {
                    let pair = scanner.pair(key, 1)?;
                    reader.document.directed |= pair.key == "directed" && is_true(&pair);
                    if pair.key == "rootcluster" {
                        reader.clusters(pair.item.pairs(), None);
                    }
                }
            }
        };
        match found {
            true => Ok(Some((reader.finish(end)?, end))),
            false if scanner.previous_end() == 0 => Ok(None),
            false => Err(Error::at(0, "the GML file has no \"graph [ … ]\"")),
        }
    }

    fn may_end(&self, text: &str) -> bool {
        let words = memchr::memmem::find_iter(text.as_bytes(), b"graph");
        words.filter(|&at| starts_graph(&text[at..])).nth(1).is_some()
    }

    fn resume(&mut self, text: &str) -> Option<usize> {
        let first = text.len() - text.trim_start().len();
        [first]
            .into_iter()
            .chain(line_starts(text))
            .filter(|&start| starts_graph(&text[start..]))
            .nth(1)
    }
}

fn starts_graph(text: &str) -> bool {
    text.strip_prefix("graph").is_some_and(|rest| rest.trim_start().starts_with('['))
}

#[derive(Default)]
struct GraphReader<'a> {
    text: &'a str,
    document: Document,
    source: Source,
    deferred: Deferred,
    /// Each node in a group with the id of that group.
    holders: Vec<(usize, String)>,
    /// The text in each node's `LabelGraphics`, where it is not the label.
    shown: Vec<(usize, String)>,
    labels_are_ids: bool,
}

impl GraphReader<'_> {
    fn graph(&mut self, scanner: &mut Scanner) -> Result<()> {
        if !scanner.take(b'[') {
            return Err(scanner.expected("\"[\""));
        }
        let mut end = scanner.previous_end();
        while !scanner.take(b']') {
            let key = scanner.key()?;
            let pair = scanner.pair(key, 2)?;
            match pair.key {
                "node" => self.node(&pair).map_err(|error| error.or_at(pair.value_start))?,
                "edge" => self.edge(&pair).map_err(|error| error.or_at(pair.value_start))?,
                "directed" => self.document.directed = is_true(&pair),
                "multigraph" => self.source.has_multigraph_flag = true,
                LABELS_ARE_IDS => self.labels_are_ids = is_true(&pair),
                _ => self.attribute(Element::Graph, std::slice::from_ref(&pair)),
            }
            end = pair.span.end;
            self.document.check_size().map_err(|error| error.or_at(pair.value_start))?;
        }
        self.source.template.mark(end..end, Slot::Graph);
        Ok(())
    }

    fn node(&mut self, list: &Pair) -> Result<()> {
        let pairs = list.item.pairs();
        let (id, value) = find(pairs, "id")
            .and_then(|id| Some((id, id.item.scalar()?)))
            .ok_or_else(|| Error::new("a node needs an id"))?;
        let node = self.document.add_node(value)?;
        self.source.ids.push(id.value_start as u32..id.span.end as u32);
        let (element, mut has_graphics, mut coordinates) = (Element::Node(node), false, [None; 2]);
        // An `x` or a `y` alone is an ordinary attribute.
        let has_axes =
            ["x", "y"].iter().all(|axis| matches!(scalar(pairs, axis), Some(Value::Number(_))));
        for run in runs(pairs) {
            let pair = &run[0];
            match (pair.key, &pair.item) {
                ("id", _) => {}
                ("x" | "y", Item::Number(_)) if has_axes => {
                    coordinates[usize::from(pair.key == "y")] = Some(self.coordinate(run)?)
                }
                ("gid", Item::Number(holder)) => self.holders.push((node, holder.to_string())),
                ("graphics", _) if run.iter().any(is_list) => {
                    for graphics in run.iter().filter(|pair| is_list(pair)) {
                        self.node_graphics(
                            node,
                            graphics,
                            std::mem::replace(&mut has_graphics, true),
                        )?;
                    }
                }
                ("LabelGraphics", Item::List(pairs)) => {
                    self.shown
                        .extend(scalar(pairs, "text").map(|text| (node, text.text().to_owned())));
                    self.look(element, pairs, &[("fontSize", "fontsize"), ("color", "fontcolor")]);
                }
                _ => self.attribute(element, run),
            }
        }
        if self.document.position(node).is_none() {
            self.document.place_parts(node, coordinates)?;
        }
        let slot = Slot::Node {
            node: node as u32,
            has_graphics,
            has_coordinates: coordinates != [None; 2],
        };
        self.source.template.mark(end_of(list), slot);
        Ok(())
    }

    fn node_graphics(&mut self, node: usize, list: &Pair, repeated: bool) -> Result<()> {
        let mut position = [None; 2];
        for run in runs(list.item.pairs()).filter(|run| matches!(run[0].key, "x" | "y")) {
            position[usize::from(run[0].key == "y")] = Some(self.coordinate(run)?);
        }
        self.document.place_parts(node, [position[0], position[1].map(|y| 0.0 - y)])?;
        if !repeated {
            let sides = list.item.pairs().iter().filter(|pair| matches!(pair.key, "w" | "h"));
            for side in sides {
                let slot = Slot::Side { node: node as u32 };
                self.source.template.mark(side.span.clone(), slot);
            }
            self.source.template.mark(end_of(list), Slot::Graphics(node as u32));
        }
        let names = [
            ("w", "width"),
            ("h", "height"),
            ("fill", "fillcolor"),
            ("outline", "outline"),
            ("type", "shape"),
        ];
        self.look(Element::Node(node), list.item.pairs(), &names);
        Ok(())
    }

    /// OGDF lists clusters after the graph. The scanner bounds their depth.
    fn clusters(&mut self, pairs: &[Pair], parent: Option<usize>) {
        let document = &mut self.document;
        for id in
            pairs.iter().filter(|pair| pair.key == "vertex").filter_map(|pair| pair.item.scalar())
        {
            let node =
                document.find(id.text()).or_else(|| document.find(id.text().strip_prefix('v')?));
            match (node, parent) {
                (Some(node), Some(group)) => document.set_group(node, group),
                (None, _) => document.warn("a cluster lists a vertex that the graph does not have"),
                _ => {}
            }
        }
        for inner in pairs.iter().filter(|pair| pair.key == "cluster").map(|pair| pair.item.pairs())
        {
            let number = self.document.groups().len().to_string();
            let [name, label] = ["id", "label"].map(|key| scalar(inner, key).map(Value::text));
            let group = self.document.add_group(name.unwrap_or(&number), label, parent);
            self.clusters(inner, Some(group));
        }
    }

    fn coordinate(&mut self, run: &[Pair]) -> Result<f64> {
        run.iter().for_each(|pair| self.source.template.mark_layout(pair.span.clone()));
        number::coordinate(run[0].item.scalar().map_or("[", Value::text))
            .map_err(|error| error.or_at(run[0].value_start))
    }

    fn edge(&mut self, list: &Pair) -> Result<()> {
        let pairs = list.item.pairs();
        let [Some(source), Some(target)] = ["source", "target"].map(|key| scalar(pairs, key))
        else {
            return Err(Error::new("an edge needs a source and a target"));
        };
        let edge = self.deferred.add_edge(
            &mut self.document,
            [source.text(), target.text()],
            list.value_start,
        );
        let element = Element::Edge(edge);
        for run in runs(pairs) {
            match (run[0].key, &run[0].item) {
                ("source" | "target", _) => {}
                ("edgeAnchor", _) => self.source.template.mark_layout(run[0].span.clone()),
                ("graphics", Item::List(pairs)) => {
                    for line in pairs.iter().filter(|pair| pair.key == "Line") {
                        self.source.template.mark_layout(line.span.clone());
                        let course = course(line.item.pairs()).map(|course| (edge, course));
                        self.document.drawing.courses.extend(course);
                    }
                    self.look(
                        element,
                        pairs,
                        &[("fill", "color"), ("width", "penwidth"), ("style", "style")],
                    );
                }
                ("LabelGraphics", Item::List(pairs)) => {
                    self.look(element, pairs, &[("text", "label")])
                }
                _ => self.attribute(element, run),
            }
        }
        self.source.template.mark(end_of(list), Slot::Edge(edge as u32));
        Ok(())
    }

    /// Copies some of `pairs` under the names that a document knows.
    fn look(&mut self, element: Element, pairs: &[Pair], names: &[(&str, &str)]) {
        let (table, row) = self.document.table_mut(element);
        for &(key, name) in names {
            if let Some(value) = scalar(pairs, key).filter(|_| table.get(row, name).is_none()) {
                table.set(
                    row,
                    name,
                    if name == "shape" { Value::Text(graphviz_shape(value.text())) } else { value },
                );
            }
        }
    }

    fn attribute(&mut self, element: Element, run: &[Pair]) {
        let json;
        let value = match run[0].item.scalar() {
            Some(value) if run.len() == 1 => value,
            _ => {
                json = json_of_run(run);
                Value::Json(&json)
            }
        };
        let (table, row) = self.document.table_mut(element);
        table.set(row, run[0].key, value);
        self.source.template.mark_attribute(run[0].span.clone(), element, run[0].key, value);
    }

    fn finish(self, end: usize) -> Result<Document> {
        let GraphReader {
            text,
            mut document,
            mut source,
            deferred,
            holders,
            shown,
            labels_are_ids,
        } = self;
        deferred.resolve(&mut document)?;
        let nested: Vec<_> =
            holders.iter().filter_map(|(node, id)| Some((*node, document.find(id)?))).collect();
        if labels_are_ids {
            document.rename_nodes_by("label");
        }
        for node in 0..document.node_count() {
            if document.node_attributes.get(node, "label").map(Value::text)
                == Some(document.id(node).text())
            {
                document.node_attributes.remove(node, "label");
            }
        }
        for (node, text) in shown {
            document.node_attributes.set(node, "label", Value::Text(&text));
        }
        document.lift_directions();
        // A `gid` that names an ordinary node must not take that node away.
        let (nested, children): (Vec<_>, Vec<_>) = nested.into_iter().partition(|&(_, holder)| {
            document.node_attributes.get(holder, "isGroup").is_some_and(Value::is_true)
        });
        document.name_parents(&children);
        document.nest_declared_nodes(&nested)?;
        document.lift_drawing_attributes()?;
        document.lift_clusters_and_ranks()?;
        let mut file_nodes = 0..;
        source
            .ids
            .retain(|_| file_nodes.next().and_then(|node| document.file_vertex(node)).is_some());
        source.template.finish(&text[..end], &document);
        document.keep_source(source);
        Ok(document)
    }
}

fn find<'p, 'a>(pairs: &'p [Pair<'a>], key: &str) -> Option<&'p Pair<'a>> {
    pairs.iter().find(|pair| pair.key == key)
}

fn scalar<'p>(pairs: &'p [Pair], key: &str) -> Option<Value<'p>> {
    find(pairs, key)?.item.scalar()
}

fn is_list(pair: &Pair) -> bool {
    matches!(pair.item, Item::List(_))
}

fn is_true(pair: &Pair) -> bool {
    pair.item.scalar().is_some_and(Value::is_true)
}

/// The place after the last pair of a list.
fn end_of(list: &Pair) -> std::ops::Range<usize> {
    let end = list.item.pairs().last().map_or(list.value_start + 1, |last| last.span.end);
    end..end
}

/// The points of a `Line`, in which y points down.
fn course(line: &[Pair]) -> Option<Course> {
    let corner = |point: &Pair| {
        let part = |key| scalar(point.item.pairs(), key)?.number();
        Some(fary::Point::new(part("x")?, 0.0 - part("y")?))
    };
    let corners = Vec::from_iter(line.iter().filter(|pair| pair.key == "point").filter_map(corner));
    (!corners.is_empty()).then(|| Course::through(corners))
}
