//! `fary.insert_edge`.

use fary::{Control, Cost, Embedding, Error, InsertOptions, Size};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::call::Running;
use crate::graph::{IndexedGraph, Pair, pairs, points};

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(insert, module)?)
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct InsertRequest {
    ends: (usize, usize),
    method: String,
    embedding: Option<Vec<Vec<usize>>>,
    positions: Option<Vec<Pair>>,
    exact_positions: Vec<[String; 2]>,
    sizes: Option<Vec<Pair>>,
    keep_embedding: bool,
    keep_drawn: bool,
    move_few: bool,
    pins: Vec<usize>,
    max_move: Option<f64>,
    outer_face: Option<Vec<usize>>,
    costs: Option<Vec<(usize, usize, String)>>,
    uncrossable: Vec<(usize, usize)>,
    max_crossings: Option<usize>,
    failure_probability: f64,
    draw: bool,
    program: bool,
    seed: u64,
}

impl InsertRequest {
    fn options(self, control: Control) -> Result<InsertOptions, Error> {
        let mut options = InsertOptions::default();
        options.method = self.method.parse()?;
        options.embedding = self.embedding.map(Embedding::from_iter);
        options.positions = self.positions.map(points);
        if !self.exact_positions.is_empty() {
            options.exact_positions = Some(self.exact_positions.into_iter().map(Some).collect());
        }
        let size = |(width, height)| Size::new(width, height);
        options.sizes = self.sizes.map(|sizes| sizes.into_iter().map(size).collect());
        options.move_few = self.move_few;
        options.pins = self.pins;
        options.max_move = self.max_move;
        options.program = self.program;
        options.keep_embedding = self.keep_embedding;
        options.keep_drawn = self.keep_drawn;
        options.outer_face = self.outer_face;
        let parsed = |(a, b, cost): (_, _, String)| Ok::<_, Error>((a, b, cost.parse()?));
        options.costs =
            self.costs.map(|costs| costs.into_iter().map(parsed).collect()).transpose()?;
        options.uncrossable = self.uncrossable;
        options.max_crossings = self.max_crossings;
        options.failure_probability = self.failure_probability;
        options.draw = self.draw;
        options.seed = self.seed;
        options.control = control;
        Ok(options)
    }
}

/// The fields of an `Insertion`.
#[pyfunction]
fn insert<'py>(
    graph: IndexedGraph<'py>,
    request: InsertRequest,
    running: Running,
) -> PyResult<Bound<'py, PyDict>> {
    let (source, target) = request.ends;
    let found = running.call(&graph, move |graph, control| {
        fary::insert(graph, source, target, &request.options(control)?)
    })?;
    let lists =
        (0..graph.count).map(|vertex| found.embedding.clockwise(vertex).collect::<Vec<_>>());
    let fields = PyDict::new(graph.describe.py());
    fields.set_item("outcome", found.outcome.to_string())?;
    fields.set_item("reason", &found.reason)?;
    fields.set_item("method", found.method.name())?;
    let moves = found.moves.as_ref();
    let others = moves.map_or(0, |moves| moves.old_crossings);
    fields.set_item("crossings", found.crossings().map(|own| others + own))?;
    fields.set_item("moved", moves.map(|moves| &moves.moved))?;
    fields.set_item("longest_move", moves.map(|moves| moves.longest))?;
    fields.set_item("as_drawn", moves.and_then(|moves| moves.as_drawn))?;
    fields.set_item("in_the_way", &found.in_the_way)?;
    fields.set_item("outer_face", &found.outer_face)?;
    fields.set_item("program", &found.program)?;
    let finite = |bound: usize| (bound != usize::MAX).then_some(bound);
    let costs = found.cost.as_ref().map(|cost| {
        [&cost.total, &cost.lower_bound, &cost.curved].map(|own| own.as_ref().map(Cost::to_string))
    });
    fields.set_item("costs", costs)?;
    fields.set_item("lower_bound", finite(found.lower_bound))?;
    fields.set_item("optimal", found.is_optimal())?;
    fields.set_item("curved", finite(found.curved))?;
    fields.set_item("embedding_kept", found.embedding_kept)?;
    fields.set_item("embedding", lists.collect::<Vec<_>>())?;
    fields.set_item("crossed", &found.crossed)?;
    fields.set_item("partner", &found.partner)?;
    fields.set_item("outer_face_changed", found.outer_face_changed)?;
    fields.set_item("nesting_changed", found.nesting_changed)?;
    fields.set_item("curve", found.curve.unwrap_or_default())?;
    fields.set_item("pos", found.drawing.as_ref().map(|drawing| pairs(drawing.positions())))?;
    fields.set_item("exact_pos", found.drawing.and_then(|drawing| drawing.exact()))?;
    Ok(fields)
}
