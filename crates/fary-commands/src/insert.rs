//! `fary insert`.

use std::time::Duration;

use fary::{Cost, InsertOptions, Insertion, Method};
use fary_formats::{Document, Element};
use serde::Deserialize;

use crate::{Answer, Failure, Job, Target, all_pairs, counted, crossing_costs, given, options};

/// How much to keep of the embedding that a file gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum EmbeddingChoice {
    /// The order of the edges round each vertex.
    Keep,
    /// Nothing.
    Free,
    /// All that the coordinates show: those orders, the outer face and the nesting of components.
    Drawn,
}

/// The options of `insert`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Options {
    /// One end of the new edge, by id or label. By default, the graph attribute `s`.
    #[serde(deserialize_with = "options::vertex")]
    pub source: Option<String>,
    /// The other end. By default, the graph attribute `t`.
    #[serde(deserialize_with = "options::vertex")]
    pub target: Option<String>,
    /// How to find the route.
    #[serde(deserialize_with = "options::named")]
    pub method: Method,
    /// Keep the file's embedding or all that is drawn, or search all. By default it is kept if there is one.
    pub embedding: Option<EmbeddingChoice>,
    /// The vertices of the face that is to lie outside.
    #[serde(deserialize_with = "options::vertices")]
    pub outer_face: Vec<String>,
    /// The edge attribute that says what a crossing costs.
    pub cost: Option<String>,
    /// Accept no route with more crossings.
    pub max_crossings: Option<usize>,
    /// The chance that colour coding may miss a route.
    pub failure_probability: Option<f64>,
    /// Give only the route, without coordinates.
    pub no_drawing: bool,
    /// In a picture, colour the two sides, and show the partner path and a curve that would do better.
    pub explain: bool,
    /// Report the optimum and the curved bound of every non-adjacent pair.
    pub all_pairs: bool,
    /// The same seed gives the same output.
    pub seed: u64,
    /// Search for this long, instead of for a fixed amount of work.
    #[serde(deserialize_with = "options::seconds")]
    pub time_limit: Option<Duration>,
}

impl Options {
    /// Refuses an output that cannot show the answer. That needs no graph, so it can come first.
    pub fn check_target(&self, target: Target) -> Result<(), Failure> {
        if self.all_pairs && !target.is_json() {
            return Err(Failure::new("--all-pairs writes JSON only"));
        }
        if self.no_drawing && target.is_picture() {
            return Err(Failure::new("a picture needs a drawing; leave out --no-drawing"));
        }
        if self.explain && !target.is_picture() {
            return Err(Failure::new("--explain is for pictures; add -o FILE.svg"));
        }
        Ok(())
    }
}

/// Inserts an edge into the document's graph, or tries every pair.
pub fn solve(document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    args.check_target(job.target)?;
    if args.all_pairs {
        all_pairs::solve(document, job, args)
    } else {
        insert_one(document, job, args)
    }
}

pub(crate) fn library_options(
    document: &Document,
    new: Option<[usize; 2]>,
    args: &Options,
) -> Result<InsertOptions, Failure> {
    let mut options = InsertOptions::default();
    options.method = args.method;
    options.embedding = given::embedding(document, new);
    options.positions = given::positions(document);
    options.keep_embedding = args.embedding != Some(EmbeddingChoice::Free);
    options.max_crossings = args.max_crossings;
    options.failure_probability = args.failure_probability.unwrap_or(options.failure_probability);
    options.draw = !args.no_drawing && !args.all_pairs;
    options.seed = args.seed;
    options.keep_drawn = args.embedding == Some(EmbeddingChoice::Drawn);
    if options.keep_drawn && options.positions.is_none() {
        let unplaced = (0..document.node_count()).find(|&node| document.position(node).is_none());
        let vertex = given::name(document, unplaced.unwrap_or_default());
        return Err(Failure::new(format!(
            "--embedding drawn needs coordinates, but {vertex} has none"
        )));
    }
    if !args.outer_face.is_empty() {
        let face = args.outer_face.iter().map(|name| given::vertex(document, name));
        options.outer_face = Some(face.collect::<Result<_, _>>()?);
    }
    options.costs =
        args.cost.as_deref().map(|name| crossing_costs::costs(document, name)).transpose()?;
    options.uncrossable = crossing_costs::uncrossable(document)?;
    Ok(options)
}

fn insert_one(mut document: Document, job: &Job, args: &Options) -> Result<Answer, Failure> {
    let ends @ [source, target] = ends(&document, args)?;
    let edge = given::edge_name(&document, (source, target));
    let insertion = {
        let graph = given::graph(&document)?;
        let mut options = library_options(&document, Some(ends), args)?;
        job.search(args.time_limit, |control| {
            options.control = control;
            fary::insert(&graph, source, target, &options)
        })
    };
    let insertion = insertion.map_err(|error| given::explain(&document, &error))?;

    let mut notes: Vec<_> = [&args.source, &args.target]
        .into_iter()
        .flatten()
        .filter_map(|text| given::ambiguity(&document, text))
        .collect();
    let was_edge = document.edges().any(|[a, b]| [a, b] == ends || [b, a] == ends);
    if was_edge {
        notes.push(format!("{edge} is already an edge; it was taken out and inserted anew"));
    }
    notes.extend(option_notes(&document, insertion.embedding_kept, args));
    if args.embedding == Some(EmbeddingChoice::Drawn) && lists_differ(&document, &insertion, ends) {
        notes.push("the clockwise lists disagree with the coordinates, which were followed".into());
    }
    let pairs = |edges: &[(usize, usize)]| edges.iter().copied().map(<[_; 2]>::from).collect();
    let mut marks = job.marks_with_earlier(&document);
    marks.inserted = Some(ends);
    marks.crossed = pairs(&insertion.crossed);
    marks.curve = pairs(insertion.curve.as_deref().unwrap_or_default());
    marks.partner = insertion.partner.as_deref().map(pairs);
    marks.explain = args.explain;

    record(&mut document, &insertion, ends, was_edge);
    record_terms(&mut document, insertion.embedding_kept, args);
    job.set_timings(&mut document, insertion.route_time, insertion.draw_time);
    let lacks_route = insertion.crossings().is_none();
    Ok(Answer {
        lacks_route,
        ..Answer::graph(document, marks, summary(&edge, &insertion, args), notes)
    })
}

fn ends(document: &Document, args: &Options) -> Result<[usize; 2], Failure> {
    let in_file = |name| document.attribute(Element::Graph, name).map(|value| value.text());
    match args
        .source
        .as_deref()
        .zip(args.target.as_deref())
        .or_else(|| in_file("s").zip(in_file("t")))
    {
        Some((source, target)) => {
            Ok([given::vertex(document, source)?, given::vertex(document, target)?])
        }
        None => Err(Failure::new("name the ends of the new edge, as in `fary insert INPUT S T`")),
    }
}

/// Whether some vertex's neighbours are listed in another cyclic order than that of `insertion`.
fn lists_differ(document: &Document, insertion: &Insertion, ends: [usize; 2]) -> bool {
    (0..document.node_count()).any(|node| {
        let drawn: Vec<_> = insertion.embedding.clockwise(node).collect();
        let is_new = |other| [node, other] == ends || [other, node] == ends;
        let listed = document.clockwise(node).into_iter().flatten();
        let mut listed: Vec<_> = listed.filter(|&other| !is_new(other)).collect();
        let first = listed.iter().position(|other| Some(other) == drawn.first());
        listed.rotate_left(first.unwrap_or_default());
        listed.len() == drawn.len() && listed != drawn
    })
}

/// Where an option did less than the user may have expected.
pub(crate) fn option_notes(document: &Document, was_kept: bool, args: &Options) -> Vec<String> {
    let on_costs = args.cost.iter().flat_map(|name| crossing_costs::notes(document, name));
    why_not_kept(document, was_kept, args).into_iter().chain(on_costs).collect()
}

/// Why all embeddings were searched, where the user may have expected one to be kept.
fn why_not_kept(document: &Document, was_kept: bool, args: &Options) -> Option<String> {
    let cause = match (document.placed_count(), args.embedding) {
        _ if was_kept => return None,
        (_, Some(EmbeddingChoice::Free)) | (0, None) => return None,
        (0, _) => "the input gives no embedding to keep",
        (placed, _) if placed < document.node_count() => {
            "some vertices have no coordinates, so these give no embedding"
        }
        _ => "edges cross or touch in the given coordinates, so these give no embedding",
    };
    Some(format!("{cause}; all embeddings were searched"))
}

fn record(
    document: &mut Document,
    insertion: &Insertion,
    [source, target]: [usize; 2],
    was_edge: bool,
) {
    document.clear_results();
    document.set_result("outcome", insertion.outcome.to_string());
    if let Some(crossings) = insertion.crossings() {
        document.set_result("crossings", crossings);
    }
    if let Some(reason) = &insertion.reason {
        document.set_result("reason", reason.as_str());
    }
    let [total, lower_bound, curved] = figures(insertion);
    let set = |document: &mut Document, name, figure: Option<Cost>| match figure {
        Some(figure) => document.set_result_number(name, &figure.to_string()),
        None => document.set_result(name, serde_json::Value::Null),
    };
    if insertion.cost.is_some() && total.is_some() {
        set(document, "cost", total);
    }
    set(document, "lower_bound", lower_bound);
    document.set_result("optimal", insertion.is_optimal());
    set(document, "curved", curved);
    document.set_result("method", insertion.method.name());
    given::set_embedding(document, &insertion.embedding);
    // An edge of the file stays in it, and the lists leave it out, even without a route.
    if insertion.crossings().is_some() || was_edge {
        document.insert_edge(source, target);
    }
    if insertion.crossings().is_some() {
        document.set_crossed(insertion.crossed.iter().copied().map(<[_; 2]>::from));
        document.set_partner(insertion.partner.iter().flatten().copied().map(<[_; 2]>::from));
        match &insertion.drawing {
            Some(drawing) => given::set_drawing(document, drawing),
            // The old coordinates would not show the reported crossings.
            None => document.clear_positions(),
        }
    }
}

/// Records over what the bounds hold.
pub(crate) fn record_terms(document: &mut Document, was_kept: bool, args: &Options) {
    let is_drawn = args.embedding == Some(EmbeddingChoice::Drawn);
    let word = |is_kept| if is_kept { "kept" } else { "free" };
    document.set_result("embedding", if is_drawn { "drawn" } else { word(was_kept) });
    document.set_result("outer_face", word(is_drawn || !args.outer_face.is_empty()));
    if let Some(name) = &args.cost {
        document.set_result("cost_attribute", name.as_str());
    }
}

/// What the route takes, the lower bound and what a curve takes: in cost if there are costs, else in
/// crossings. Each is `None` where there is no such route.
pub(crate) fn figures(insertion: &Insertion) -> [Option<Cost>; 3] {
    let Insertion { lower_bound, curved, .. } = *insertion;
    match insertion.cost.clone() {
        Some(cost) => [cost.total, cost.lower_bound, cost.curved],
        None => [insertion.crossings().unwrap_or(usize::MAX), lower_bound, curved]
            .map(|count| (count != usize::MAX).then(|| Cost::from(count as u64))),
    }
}

fn summary(edge: &str, insertion: &Insertion, args: &Options) -> String {
    let (Some(crossings), [Some(total), Some(lower_bound), Some(curved)]) =
        (insertion.crossings(), figures(insertion))
    else {
        let reason = insertion.reason.as_deref().unwrap_or_default();
        return format!("{} has no route for {edge}: {reason}", insertion.method);
    };
    let scope = match (insertion.embedding_kept, args.outer_face.is_empty()) {
        _ if args.embedding == Some(EmbeddingChoice::Drawn) => {
            "with the drawn rotations, outer face and nesting"
        }
        (true, true) => "in the given embedding, with the outer face and nesting free",
        (true, false) => "in the given embedding with that outer face, and the nesting free",
        (false, true) => "over all embeddings",
        (false, false) => "over all embeddings with that outer face",
    };
    let mut summary = format!("{edge} crosses {}", counted(crossings, "edge"));
    if insertion.cost.is_some() {
        summary += &format!(" at a cost of {total}");
    }
    let pause = if scope.ends_with("free") { "," } else { "" };
    summary += &match insertion.is_optimal() {
        true => format!("; proven optimal {scope}"),
        false => format!("; the optimum {scope}{pause} is at least {lower_bound}"),
    };
    if curved < total {
        let verb = if insertion.cost.is_some() { "cost" } else { "cross" };
        summary += &format!("; a curve would {verb} {curved}");
    }
    let moved_outside = insertion.outer_face_changed && args.outer_face.is_empty();
    let changed = match (moved_outside, insertion.nesting_changed) {
        (true, true) => "the outer face and the nesting",
        (true, false) => "the outer face",
        (false, true) => "the nesting",
        (false, false) => return summary,
    };
    format!("{summary}; {changed} changed, which --embedding drawn prevents")
}
