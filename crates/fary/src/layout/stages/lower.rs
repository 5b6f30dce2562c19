//! From the caller's options to a problem, its rules, and the method that suits it.

use std::borrow::Cow;

use crate::geometry::{faults, quantile, suspects};
use crate::graph::{Components, Graph, Vertex};
use crate::layout::blocks::BlockPlanarity;
use crate::layout::problem::Problem;
use crate::layout::rules::Rules;
use crate::layout::task::Task;
use crate::layout::{Concession, LayoutOptions, tuning};
use crate::plane::{self, PlaneGraph};
use crate::{Error, Fault, Point};

pub(super) enum Method {
    /// With a direction or clusters.
    Diagram,
    /// With an embedding or outer face to keep.
    Embedded,
    /// With pins or a start.
    Given,
    Planar(PlaneGraph),
    Nonplanar(BlockPlanarity),
}

pub(in crate::layout) struct Part<'a> {
    pub(in crate::layout) options: &'a LayoutOptions,
    pub(in crate::layout) task: Task,
    /// Its vertices are points, and its edges leave room for their boxes.
    pub(in crate::layout) problem: Problem,
    /// If there are boxes, labels, a direction or clusters.
    pub(super) rules: Option<Rules>,
    pub(super) method: Method,
}

impl<'a> Part<'a> {
    pub(super) fn lower(graph: &Graph, options: &'a LayoutOptions) -> Result<Self, Error> {
        let mut problem = Problem::plain(graph.clone());
        for (data, &start) in problem.vertices.iter_mut().zip(options.start.iter().flatten()) {
            data.position = start;
        }
        for &(vertex, pin) in &options.pins {
            problem.vertices[vertex].position = Some(pin);
            problem.vertices[vertex].is_fixed = true;
        }
        let lengths = options.diagram.edge_lengths(graph);
        problem.has_lengths = lengths.is_some();
        for (data, length) in problem.edges.iter_mut().zip(lengths.unwrap_or_default()) {
            data.length = length as f32;
        }
        let method = if options.diagram.is_constrained() {
            Method::Diagram
        } else if options.embedding.is_some() || options.outer_face.is_some() {
            Method::Embedded
        } else if options.has_positions() {
            Method::Given
        } else if let Some(plane) = plane::embed(graph) {
            Method::Planar(plane)
        } else {
            let blocks =
                BlockPlanarity::of(graph, &options.control.with_share_of_time(tuning::START_SHARE));
            blocks.protect(&mut problem);
            Method::Nonplanar(blocks)
        };
        let has_labels = options.diagram.links.iter().any(|link| link.label.is_some());
        let has_rules = options.sizes.is_some() || has_labels || options.diagram.is_constrained();
        let rules = has_rules.then(|| Rules::new(&problem, options)).transpose()?;
        if let Some(rules) = &rules {
            leave_room_for_boxes(&mut problem, rules);
        }
        Ok(Self { options, task: Task::of(options), problem, rules, method })
    }

    /// The task for a search that must leave time for the boxes and labels.
    pub(in crate::layout) fn searching(&self) -> Task {
        let share = match (&self.rules, &self.method) {
            (Some(rules), Method::Diagram) if !rules.has_many_labels() => 1.0,
            (Some(_), _) => tuning::SHARE_BEFORE_BOXES,
            (None, _) => 1.0,
        };
        self.task.with_share_of_time(share)
    }
}

/// Gives the edges of large boxes more length, unless the caller has wishes.
fn leave_room_for_boxes(problem: &mut Problem, rules: &Rules) {
    let usual = quantile(rules.problem.edges.iter().map(|data| f64::from(data.length)), 0.5) as f32;
    if !problem.has_lengths {
        for (data, in_points) in problem.edges.iter_mut().zip(&rules.problem.edges) {
            data.length = (in_points.length / usual).min(tuning::LONGEST_FOR_BOXES);
        }
    }
}

/// The options as the stages take them. A direction that binds no link is dropped, except that a forest
/// follows it as it is written. Without a direction or clusters, a start with gaps becomes pins.
pub(super) fn effective<'a>(
    graph: &Graph,
    asked: &'a LayoutOptions,
) -> Result<(Cow<'a, LayoutOptions>, Vec<Concession>), Error> {
    let (mut options, diagram) = (Cow::Borrowed(asked), &asked.diagram);
    let binds = diagram.links.iter().any(|link| link.directed && link.tail != link.head);
    if diagram.direction.is_some() && !binds && diagram.ranks.is_empty() {
        let is_forest = graph.edge_count() + Components::of(graph).count() == graph.vertex_count();
        let own = &mut options.to_mut().diagram;
        if is_forest && diagram.links.len() == graph.edge_count() && asked.pins.is_empty() {
            for link in &mut own.links {
                link.directed = true;
            }
        } else {
            (own.direction, own.ordered) = (None, Vec::new());
        }
    }
    let pins = pins_by_vertex(graph, &asked.pins)?;
    if let Some(&fault) = faults_among(graph, &pins).first() {
        return Err(Error::PinsCollide(fault));
    }
    let Some(start) = asked.start.as_ref().filter(|_| !options.diagram.is_constrained()) else {
        return Ok((options, Vec::new()));
    };
    let mut known: Vec<_> = pins.iter().zip(start).map(|(pin, &place)| pin.or(place)).collect();
    let mut concessions = Vec::new();
    if known.contains(&None) {
        if free_the_faulty(graph, &mut known, &pins) {
            concessions.push(Concession::StartMoved);
        }
        (options.to_mut().pins, options.to_mut().start) = (as_pins(&known), None);
    }
    Ok((options, concessions))
}

/// The options of a diagram whose start has gaps, with that start as pins.
pub(super) fn with_start_pinned(options: &LayoutOptions) -> Option<LayoutOptions> {
    let mut known = options.start.clone().filter(|start| start.iter().any(Option::is_some))?;
    for &(vertex, pin) in &options.pins {
        known[vertex] = Some(pin);
    }
    let control = options.control.with_share_of_time(0.5);
    known.contains(&None).then(|| LayoutOptions {
        pins: as_pins(&known),
        start: None,
        control,
        ..options.clone()
    })
}

fn as_pins(known: &[Option<Point>]) -> Vec<(usize, Point)> {
    known.iter().enumerate().filter_map(|(vertex, &place)| Some((vertex, place?))).collect()
}

fn pins_by_vertex(graph: &Graph, pins: &[(usize, Point)]) -> Result<Vec<Option<Point>>, Error> {
    let mut by_vertex = vec![None; graph.vertex_count()];
    for &(vertex, point) in pins {
        if by_vertex[vertex].replace(point).is_some_and(|earlier| earlier != point) {
            return Err(Error::InvalidOption(format!(
                "vertex {vertex} is pinned to two different points"
            )));
        }
    }
    Ok(by_vertex)
}

/// The faults of the drawing of those vertices that have a position.
fn faults_among(graph: &Graph, known: &[Option<Point>]) -> Vec<Fault> {
    let (members, points): (Vec<Vertex>, Vec<Point>) =
        graph.vertices().filter_map(|vertex| Some((vertex, known[vertex]?))).unzip();
    let name = |at: usize| members[at].index();
    let renamed = |fault| match fault {
        Fault::SharedPoint(a, b) => Fault::SharedPoint(name(a), name(b)),
        Fault::VertexOnEdge { vertex, edge: (a, b) } => {
            Fault::VertexOnEdge { vertex: name(vertex), edge: (name(a), name(b)) }
        }
    };
    faults(&graph.induced(&members), &points).into_iter().map(renamed).collect()
}

/// Forgets the position of a vertex of each fault, so that the rest can stay. Says whether there was any.
fn free_the_faulty(graph: &Graph, known: &mut [Option<Point>], pins: &[Option<Point>]) -> bool {
    for round in 0..tuning::MOST_ROUNDS_OF_FAULTS {
        let faults = faults_among(graph, known);
        if faults.is_empty() {
            return round > 0;
        }
        for fault in faults {
            if let Some(culprit) =
                suspects(fault).into_iter().find(|&vertex| pins[vertex].is_none())
            {
                known[culprit] = None;
            }
        }
    }
    known.copy_from_slice(pins);
    true
}
