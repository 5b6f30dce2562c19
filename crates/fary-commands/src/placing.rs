//! What a document and the options ask of the library's `layout`.

use fary::{Embedding, Goal, Graph, LayoutOptions, Point};
use fary_formats::picture::showing::Manner;
use fary_formats::{Document, picture};

use crate::layout_options::Options;
use crate::options::EmbeddingChoice;
use crate::{Failure, diagram, given};

/// With a higher mean degree, room for names would blur the groups and add over half to the crossings.
const MOST_DEGREE_FOR_NAMES: usize = 7;
/// Each pin is compared with so many of the next ones from left to right.
const PINS_COMPARED: usize = 64;

pub(crate) fn is_constrained(options: &LayoutOptions) -> bool {
    options.diagram.direction.is_some() || !options.diagram.clusters.is_empty()
}

/// Fills in all but the diagram.
pub(crate) fn complete(
    options: &mut LayoutOptions,
    document: &Document,
    graph: &Graph,
    args: &Options,
    notes: &mut Vec<String>,
) -> Result<(), Failure> {
    let nodes = || 0..document.node_count();
    options.goal = args.goal;
    options.effort = args.effort;
    options.seed = args.seed;
    options.pins = given::pins(document, &args.pin)?;
    if args.start.is_some() {
        if document.placed_count() == 0 && document.node_count() > 0 {
            return Err(Failure::new("--start given needs coordinates, and no vertex has any"));
        }
        options.start = Some(nodes().map(|node| given::position(document, node)).collect());
    }
    if !args.outer_face.is_empty() {
        let face = args.outer_face.iter().map(|name| given::vertex(document, name));
        options.outer_face = Some(face.collect::<Result<_, _>>()?);
    }
    options.sizes = if args.no_boxes { None } else { diagram::sizes(document) };
    if let Some(pair) = overlapping_pins(document, &options.pins) {
        let [one, two] = pair.map(|node| given::name(document, node));
        notes.push(format!(
            "the pinned boxes of {one} and {two} overlap; positions are in points, 72 to an inch"
        ));
    }
    // Pins can contradict an embedding and a start brings its own, so then it takes a request.
    let wants_kept = args.embedding == Some(EmbeddingChoice::Keep);
    let has_start = args.start.is_some() || args.previous.is_some();
    let is_open = options.pins.is_empty() && !has_start && !is_constrained(options);
    if wants_kept || (args.embedding.is_none() && is_open) {
        options.embedding = match (given::embedding(document, None), given::positions(document)) {
            (None, Some(positions)) => Embedding::drawn(graph, &positions).map_err(Failure::new)?,
            (listed, _) => listed,
        };
    }
    if wants_kept && options.embedding.is_none() {
        notes.push("the input has no clockwise lists or crossing-free coordinates, so no embedding was kept".into());
    }
    Ok(())
}

/// Spreads the dots of a picture so that their names fit on a small page, if nothing else is asked.
pub(crate) fn keep_room_for_names(
    options: &mut LayoutOptions,
    document: &Document,
    args: &Options,
) {
    let has_labels = options.diagram.links.iter().any(|link| link.label.is_some());
    let has_places = !options.pins.is_empty() || options.start.is_some() || args.previous.is_some();
    let has_wishes = args.no_boxes || args.convex || args.prove || args.goal != Goal::Readable;
    let is_free = !has_labels && !has_places && !has_wishes && !is_constrained(options);
    let is_sparse = 2 * document.edge_count() <= MOST_DEGREE_FOR_NAMES * document.node_count();
    if is_free && is_sparse && options.sizes.is_none() && document.showing.manner != Manner::Plain {
        let size = |[width, height]: [f64; 2]| fary::Size::new(width, height);
        let names = picture::crowding_names(document);
        options.sizes = names.map(|names| names.into_iter().map(size).collect());
    }
}

/// A sign that the file meant another unit, as DOT written by hand for `neato` does.
fn overlapping_pins(document: &Document, pins: &[(usize, Point)]) -> Option<[usize; 2]> {
    let with_box =
        |&(node, at): &(usize, Point)| Some((node, at, picture::node_box(document, node)?));
    let mut boxes: Vec<_> = pins.iter().filter_map(with_box).collect();
    boxes.sort_unstable_by(|one, two| one.1.x.total_cmp(&two.1.x).then(one.0.cmp(&two.0)));
    boxes.iter().enumerate().find_map(|(place, &(node, at, [width, height]))| {
        let overlaps = |(_, other, size): &&(usize, Point, [f64; 2])| {
            2.0 * (other.x - at.x) < width + size[0]
                && 2.0 * (other.y - at.y).abs() < height + size[1]
        };
        boxes[place + 1..].iter().take(PINS_COMPARED).find(overlaps).map(|other| [node, other.0])
    })
}
