//! Takes a command through its input: one graph, or many on all cores and in their order.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use fary_commands::table::TableWriter;
use fary_commands::{Answer, Body, Failure, Job, Sink, Target};
use fary_formats::picture::{self, PictureFormat};
use fary_formats::{Collection, Document, Reader};
use rayon::prelude::*;

use crate::console::Console;
use crate::flags::{InputArgs, OutputArgs, RunArgs};
use crate::interrupt::{self, Interruptible};
use crate::overwrite;
use crate::status::Status;
use crate::tally::{Solved, Tally};

/// A batch ends at this many graphs for each thread, or this many edges, so memory stays bounded.
const BATCH_GRAPHS: usize = 256;
const BATCH_EDGES: usize = 500_000;
/// Graphs that must wait for the head of their file go to disk beyond this size.
const SPOOL_BYTES: usize = 16 << 20;

type Solver<'a> = dyn Fn(Document, &Job) -> Result<Answer, Failure> + Sync + 'a;

/// The output of a run, opened before any work so that a bad path is refused at once.
pub struct Output {
    /// What the user asked for, if anything.
    pub target: Option<Target>,
    name: String,
    path: Option<PathBuf>,
    sink: Sink,
    console: Console,
    timings: bool,
    math: bool,
    threads: usize,
    /// The number of the graph, if only one is solved.
    number: usize,
}

struct Item {
    number: usize,
    document: Result<Document, Failure>,
    read_time: Duration,
}

impl Output {
    pub fn open(args: &OutputArgs, run: &RunArgs) -> Result<Self, Failure> {
        let path = args.output.as_deref().filter(|&path| path != Path::new("-"));
        let target = match (args.to, path) {
            (None, Some(path)) => Target::of_path(path)?,
            (named, _) => named,
        };
        let is_binary =
            matches!(target, Some(Target::Picture(PictureFormat::Png | PictureFormat::Pdf)));
        if is_binary && path.is_none() && io::stdout().is_terminal() {
            return Err(Failure::new("this format is not for a terminal; name a file with -o"));
        }
        let is_tex =
            matches!(target, Some(Target::Picture(PictureFormat::Tikz | PictureFormat::Latex)));
        if args.math && !is_tex {
            return Err(Failure::new("--math is for output in tikz or tex"));
        }
        interrupt::listen();
        let name = path.map_or("standard output".into(), |path| path.display().to_string());
        let sink = Sink::open(path).map_err(|error| Failure::from(error).at(&name))?;
        if let Some(unfinished) = sink.temporary_path() {
            interrupt::remove_on_exit(unfinished.to_owned());
        }
        let threads = run.threads.map_or(0, usize::from);
        Ok(Self {
            target,
            name,
            path: path.map(Path::to_owned),
            sink,
            console: Console::new(run.quiet),
            timings: run.timings,
            math: args.math,
            threads,
            number: 1,
        })
    }

    /// Solves each graph of the input and writes the answers.
    pub fn process(mut self, input: &InputArgs, solve: &Solver) -> Result<Status, Failure> {
        let (name, is_in_place) = (name_of(input), self.is_in_place(input)?);
        let solve_in_place = |document: Document, job: &Job| {
            overwrite::check_document(&document, job.target)?;
            overwrite::check_answer(solve(document, job)?)
        };
        let solve: &Solver = if is_in_place { &solve_in_place } else { solve };
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads)
            .build()
            .map_err(Failure::new)?;
        pool.install(|| {
            let mut items = read(input).map_err(|failure| failure.at(&name))?.peekable();
            let first = match input.graph {
                Some(wanted) => items.find(|item| item.number == wanted.get()),
                None => items.next(),
            };
            let Some(first) = first else {
                let which = input.graph.map(|wanted| format!(" {wanted}")).unwrap_or_default();
                return Err(Failure::new(format!("there is no graph{which} in it")).at(&name));
            };
            if is_in_place && input.graph.is_some() && (first.number > 1 || items.peek().is_some())
            {
                return Err(overwrite::loss("its other graphs").at(&name));
            }
            // Where only one graph can be written, what looks like a second is more often a slip.
            if input.graph.is_none() && !self.takes_many() {
                let is_faulty = |item: &Item| item.document.is_err();
                if let Err(failure) = first.document {
                    return Err(failure.at(&name));
                }
                if let Some(Item { document: Err(failure), .. }) = items.next_if(is_faulty) {
                    return Err(failure.at(&name));
                }
            }
            if input.graph.is_some() || (input.shard.is_none() && items.peek().is_none()) {
                drop(items);
                self.number = first.number;
                let answer = self.solve_alone(first, solve);
                return self.write(answer.map_err(|failure| failure.at(&name))?);
            }
            let is_mine = |item: &Item| input.shard.is_none_or(|shard| shard.holds(item.number));
            let items = [first].into_iter().chain(items).filter(is_mine);
            self.process_many(&name, items, solve, is_in_place)
        })
    }

    fn is_in_place(&self, input: &InputArgs) -> Result<bool, Failure> {
        let Some(path) = &self.path else { return Ok(false) };
        overwrite::is_in_place(path, input).map_err(|why| why.at(&self.name))
    }

    /// Solves a graph with its progress shown.
    fn solve_alone(&self, item: Item, solve: &Solver) -> Result<Answer, Failure> {
        let supervisor = Interruptible(Some(self.console.clone()));
        let (job, document) = (self.job(item.read_time, &supervisor), item.document?);
        if job.target.is_picture() {
            picture::check_size(&document)?;
        }
        let answer = solve(document, &job);
        self.console.end_progress();
        answer
    }

    fn takes_many(&self) -> bool {
        match self.target.unwrap_or(Target::JSON) {
            Target::Graph(format) => Collection::new(format).is_ok(),
            other => other == Target::Table,
        }
    }

    fn job<'a>(&self, read_time: Duration, supervisor: &'a Interruptible) -> Job<'a> {
        let target = self.target.unwrap_or(Target::JSON);
        Job { target, read_time: self.timings.then_some(read_time), number: None, supervisor }
    }

    /// Writes the answer for a single graph.
    pub fn write(mut self, mut answer: Answer) -> Result<Status, Failure> {
        if self.math {
            answer.allow_math();
        }
        self.console.say_each("note", &answer.notes);
        // There is no picture without a route, and an existing file stays.
        let is_picture = self.target.is_some_and(Target::is_picture);
        if matches!(answer.body, Body::Graph(..)) && answer.lacks_route && is_picture {
            self.console.error(&answer.summary);
            return Ok(Status::of(&answer));
        }
        let written = self.write_body(&answer);
        let finished = written.and_then(|warnings| Ok(self.sink.finish().map(|()| warnings)?));
        self.console.say_each("warning", &finished.map_err(|failure| failure.at(&self.name))?);
        if !answer.summary.is_empty() {
            self.console.say(&answer.summary);
        }
        Ok(Status::of(&answer))
    }

    /// Returns the warnings.
    fn write_body(&mut self, answer: &Answer) -> Result<Vec<String>, Failure> {
        let (target, out) = (self.target.unwrap_or(Target::JSON), self.sink.writer());
        match &answer.body {
            _ if target == Target::Table => {
                TableWriter::default().write(self.number, &answer.rows, out)?;
                Ok(Vec::new())
            }
            Body::Graph(document, marks) => target.write(document, marks, out),
            Body::Text(text) => Ok(out.write_all(text.as_bytes()).map(|()| Vec::new())?),
        }
    }

    fn process_many(
        mut self,
        input_name: &str,
        mut items: impl Iterator<Item = Item>,
        solve: &Solver,
        is_in_place: bool,
    ) -> Result<Status, Failure> {
        self.target = self.target.map(Target::for_many);
        let collection = match self.target.unwrap_or(Target::JSON) {
            Target::Graph(format) => Some(Collection::new(format)?),
            Target::Table => None,
            target => {
                let one = if target.is_picture() { "a picture shows" } else { "a program states" };
                let why = format!("it has several graphs, but {one} one; pick it with --graph K");
                return Err(Failure::new(why).at(input_name));
            }
        };
        let mut tally = Tally::default();
        let at_output = |error: io::Error| Failure::from(error).at(&self.name);
        let spool = tempfile::spooled_tempfile(SPOOL_BYTES);
        let joiner = collection.map(|collection| collection.start(spool, self.sink.writer()));
        let mut joiner = joiner.transpose().map_err(at_output)?;
        let mut table = TableWriter::default();
        let mut batch_size = rayon::current_num_threads();
        while !(interrupt::was_pressed() || is_in_place && tally.failed > 0) {
            let batch = next_batch(&mut items, batch_size);
            if batch.is_empty() {
                break;
            }
            // Small batches at first let the first answers out early.
            batch_size = (2 * batch_size).min(BATCH_GRAPHS * rayon::current_num_threads());
            let job = self.job(Duration::ZERO, &Interruptible(None));
            let solve_item =
                |item: Item| (item.number, solve_to_bytes(item, &job, collection, solve));
            let unless_interrupted = |item| (!interrupt::was_pressed()).then(|| solve_item(item));
            let solved: Vec<_> =
                batch.into_par_iter().with_max_len(1).map(unless_interrupted).collect();
            for (number, result) in solved.into_iter().map_while(|entry| entry) {
                let place = format_args!("{input_name}: graph {number}");
                let solved = tally.record(result, place, &self.console);
                let written = match &mut joiner {
                    Some(joiner) => joiner.append(&solved.bytes, self.sink.writer()),
                    None => table.write(number, &solved.rows, self.sink.writer()),
                };
                written.map_err(at_output)?;
            }
            self.console.show_graphs_done(tally.solved + tally.failed);
        }
        if let Some(joiner) = joiner {
            joiner.finish(self.sink.writer()).map_err(at_output)?;
        }
        self.console.end_progress();
        if is_in_place && (tally.failed > 0 || interrupt::was_pressed()) {
            let why = "it is also the output, and stays as it was because not every graph is done";
            self.console.error(Failure::new(why).at(input_name));
        } else if tally.solved > 0 || tally.failed == 0 {
            self.sink.finish().map_err(at_output)?;
        }
        Ok(tally.close(&self.console))
    }
}

fn name_of(input: &InputArgs) -> String {
    if input.is_piped() { "standard input".into() } else { input.path.display().to_string() }
}

fn read(input: &InputArgs) -> Result<impl Iterator<Item = Item>, Failure> {
    let options = input.options().for_reader();
    let mut reader = if input.is_piped() {
        Reader::new(io::stdin(), &options)?
    } else {
        Reader::open(&input.path, &options)?
    };
    let vertices = input.vertices.as_deref().map(|path| {
        let table = std::fs::read(path).map_err(|error| Failure::from(error).at(path.display()))?;
        Ok::<_, Failure>((path.display().to_string(), table))
    });
    let vertices = vertices.transpose()?;
    let with_vertices = move |mut document: Document| {
        if let Some((name, table)) = &vertices {
            let joined = document.join_vertices(table, options.encoding.as_deref());
            joined.map_err(|error| Failure::from(error).at(name))?;
        }
        Ok(document)
    };
    Ok(std::iter::from_fn(move || {
        let started = Instant::now();
        let entry = reader.next()?;
        let document = entry.document.map_err(Failure::from).and_then(&with_vertices);
        Some(Item { number: entry.number, document, read_time: started.elapsed() })
    }))
}

fn next_batch(items: &mut impl Iterator<Item = Item>, size: usize) -> Vec<Item> {
    let (mut batch, mut elements) = (Vec::new(), 0);
    while batch.len() < size
        && elements < BATCH_EDGES
        && let Some(item) = items.next()
    {
        elements +=
            item.document.as_ref().map_or(0, |graph| graph.node_count() + graph.edge_count());
        batch.push(item);
    }
    batch
}

/// Without a `collection`, only the rows are wanted.
fn solve_to_bytes(
    item: Item,
    job: &Job,
    collection: Option<Collection>,
    solve: &Solver,
) -> Result<Solved, Failure> {
    let job = Job {
        read_time: job.read_time.and(Some(item.read_time)),
        number: Some(item.number),
        ..*job
    };
    let Answer { body, mut notes, lacks_route, rows, .. } = solve(item.document?, &job)?;
    let mut bytes = Vec::new();
    match (body, collection) {
        (_, None) => {}
        (Body::Graph(mut document, _), Some(collection)) => {
            document.set_result("number", item.number);
            notes.extend(collection.write(&document, item.number, &mut bytes)?);
        }
        (Body::Text(text), Some(_)) => bytes = text.into_bytes(),
    }
    Ok(Solved { bytes, rows, notes, lacks_route })
}
