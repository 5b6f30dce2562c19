//! The diagram that a document and the options of `layout` ask for, and notes on what is left out.

use fary::{Direction, Point};
use fary_formats::{Document, Element, Format, picture};

use super::ignored::ignored;
use super::{DIRECTIONS, Described, size, stated_direction};
use crate::layout_options::{DirectionChoice, Options};
use crate::options::EmbeddingChoice;
use crate::{Failure, counted, given};

/// Also records in the document the direction and the groups that the options ask for.
pub(crate) fn requested(
    document: &mut Document,
    args: &Options,
    notes: &mut Vec<String>,
) -> Result<Described, Failure> {
    regroup(document, args)?;
    let stated = stated_direction(document);
    let mut direction = args.direction.map_or(stated, |DirectionChoice(choice)| choice);
    let mut framed = framed(document, args);
    let keeps_embedding =
        args.embedding == Some(EmbeddingChoice::Keep) || !args.outer_face.is_empty();
    if keeps_embedding && (direction.is_some() || framed.contains(&true)) {
        if (direction.is_some() && args.direction.is_some()) || args.cluster_by.is_some() {
            return Err(Failure::new(
                "--embedding keep and --outer-face contradict --direction and --cluster-by",
            ));
        }
        notes.push("the file's direction and clusters give way to the embedding".into());
        direction = None;
        framed.fill(false);
    }
    if direction != stated {
        set_direction(document, direction);
    }
    let edges = 0..document.edge_count();
    if direction.is_some()
        && !edges.is_empty()
        && !edges.clone().any(|edge| document.is_edge_directed(edge))
    {
        if matches!(document.format(), Some(Format::EdgeList | Format::Csv | Format::Tsv)) {
            document.set_directed(true);
            notes.push("each edge is taken to run from its first vertex to its second".into());
        } else {
            notes.push("no edge is directed, so none has to follow the direction".into());
        }
    }
    let document = &*document;
    notes.extend(ignored(document, args, direction));
    notes.extend(hint(document, args, direction));

    let label = |edge| picture::edge_label_size(document, edge).filter(|_| !args.no_boxes);
    let labels: Vec<_> = edges.filter_map(|edge| Some((edge, size(label(edge)?)))).collect();
    let (lengths, weights) = (lengths(document, args, notes)?, weights(document, args, notes)?);
    let ports = if args.no_boxes { Vec::new() } else { picture::port_offsets(document) };
    let is_plain =
        labels.is_empty() && lengths.is_empty() && weights.is_empty() && ports.is_empty();
    if is_plain && direction.is_none() && !framed.contains(&true) {
        return Ok(Described::default());
    }
    let mut described = Described::new(document, direction, |group| framed[group]);
    let is_turned =
        |cluster: &fary::Cluster| cluster.direction.is_some_and(|own| Some(own) != direction);
    if described.diagram.clusters.iter().any(is_turned) {
        notes.push("a cluster's own direction needs rows, such as `--edges curved` gives".into());
    }
    let links = &mut described.diagram.links;
    labels.into_iter().for_each(|(edge, label)| links[edge].label = Some(label));
    links.iter_mut().zip(lengths).for_each(|(link, length)| link.length = length);
    links.iter_mut().zip(weights).for_each(|(link, weight)| link.weight = weight);
    links.iter_mut().zip(ports).for_each(|(link, ends)| {
        link.ports = ends.map(|all| all.iter().map(|&[x, y]| Point::new(x, y)).collect())
    });
    Ok(described)
}

/// Makes the groups that `--cluster-by` asks for.
pub(super) fn regroup(document: &mut Document, args: &Options) -> Result<(), Failure> {
    let Some(attribute) = &args.cluster_by else { return Ok(()) };
    if args.no_clusters {
        return Err(Failure::new("--cluster-by and --no-clusters contradict each other"));
    }
    document.group_by(attribute).map_err(Failure::new)
}

pub(crate) fn set_direction(document: &mut Document, direction: Option<Direction>) {
    let pair = DIRECTIONS.iter().find(|pair| Some(pair.0) == direction);
    document.set_direction(pair.map(|pair| pair.1));
}

/// For each group, whether it gets a frame. Graphviz shows no cluster that has no vertices.
pub(super) fn framed(document: &Document, args: &Options) -> Vec<bool> {
    let mut framed =
        vec![!args.no_clusters && document.format() != Some(Format::Dot); document.groups().len()];
    for (at, group) in document.groups().iter().enumerate().rev().filter(|_| !args.no_clusters) {
        framed[at] |= !group.members.is_empty();
        if let Some(parent) = group.parent {
            framed[parent] |= framed[at];
        }
    }
    framed
}

fn lengths(
    document: &Document,
    args: &Options,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<f64>>, Failure> {
    if let Some(attribute) = &args.length {
        return numbers(document, attribute, |length| length >= 0.0);
    }
    let edges = 0..if document.format() == Some(Format::Dot) { document.edge_count() } else { 0 };
    let given = edges.map(|edge| {
        document.attribute(Element::Edge(edge), "len").filter(|len| !len.text().is_empty())
    });
    if given.clone().all(|length| length.is_none()) {
        return Ok(Vec::new());
    }
    let read =
        |length: Option<fary_formats::Value>| length.map_or(Some(1.0), |length| length.number());
    let usable: Vec<_> = given
        .map(|length| read(length).filter(|length| (0.0..=f64::MAX).contains(length)))
        .collect();
    if let Some(edge) = usable.iter().position(Option::is_none) {
        notes.push(format!(
            "the len of {} is not a length, and was ignored",
            given::edge_name(document, document.edge(edge).into())
        ));
    }
    Ok(usable)
}

pub(super) fn weights(
    document: &Document,
    args: &Options,
    notes: &mut Vec<String>,
) -> Result<Vec<Option<f64>>, Failure> {
    let Some(attribute) = &args.weight else { return Ok(Vec::new()) };
    let mut weights = numbers(document, attribute, |_| true)?;
    let negative = weights
        .iter_mut()
        .flatten()
        .filter(|weight| **weight < 0.0)
        .map(|weight| *weight = 0.0)
        .count();
    notes.extend(
        (negative > 0).then(|| format!("{} taken as 0", counted(negative, "negative weight"))),
    );
    Ok(weights)
}

/// Each edge's value of an attribute that some edge must have.
fn numbers(
    document: &Document,
    attribute: &str,
    is_usable: fn(f64) -> bool,
) -> Result<Vec<Option<f64>>, Failure> {
    let read = |edge| {
        let value = document.attribute(Element::Edge(edge), attribute);
        let Some(value) = value.filter(|value| !matches!(value.text(), "" | "null")) else {
            return Ok(None);
        };
        value
            .number()
            .filter(|&number| number.is_finite() && is_usable(number))
            .map(Some)
            .ok_or_else(|| {
                let name = given::edge_name(document, document.edge(edge).into());
                Failure::new(format!(
                    "the {attribute:?} of edge {name} is {:?}, which cannot set a length",
                    value.text()
                ))
            })
    };
    let values = (0..document.edge_count()).map(read).collect::<Result<Vec<_>, _>>()?;
    if !values.is_empty() && values.iter().all(Option::is_none) {
        return Err(Failure::new(format!("no edge has the attribute {attribute:?}")));
    }
    Ok(values)
}

/// Tells of `--direction` where the file states none and every edge could follow one.
fn hint(document: &Document, args: &Options, direction: Option<Direction>) -> Option<String> {
    let is_open =
        direction.is_none() && args.direction.is_none() && document.result("direction").is_none();
    let arcs = || {
        document
            .edges()
            .enumerate()
            .filter(|&(edge, [a, b])| a != b && document.is_edge_directed(edge))
    };
    arcs().next().filter(|_| is_open && stated_direction(document).is_none())?;
    let (mut heads, mut waiting) =
        (vec![Vec::new(); document.node_count()], vec![0_usize; document.node_count()]);
    for (_, [tail, head]) in arcs() {
        heads[tail].push(head);
        waiting[head] += 1;
    }
    let mut ready: Vec<_> = (0..waiting.len()).filter(|&node| waiting[node] == 0).collect();
    while let Some(node) = ready.pop() {
        for &head in &heads[node] {
            waiting[head] -= 1;
            ready.extend((waiting[head] == 0).then_some(head));
        }
    }
    let advice =
        "the graph is directed and has no cycle; `--direction down` makes every edge point down";
    waiting.iter().all(|&left| left == 0).then(|| advice.into())
}
