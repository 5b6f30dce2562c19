//! Paths reach their ends, and keep out of vertices, frames, titles and the labels at other ends.

use super::outline::{core, enters, enters_box};
use super::{Drawn, segments};
use crate::diagram::{Link, Nesting, Violation};
use crate::geometry::{Bounds, Index, runs};
use crate::sort::SortOn;
use crate::{Path, Paths, Point};

/// How far the tip of a path may lie off the outline or frame at which it ends, in points.
const TIP_PLAY: f64 = 2.0;

impl Drawn<'_> {
    pub(super) fn detached(&self) -> impl Iterator<Item = Violation> {
        let reaches = |link: &Link, side: usize, tip: Option<&Point>| {
            let is_at_vertex =
                |tip| self.boxes.all[link.ends()[side]].bounds().grown(TIP_PLAY).contains(tip);
            let is_at_frame = |tip, frame: usize| {
                let frame = self.frames.all[frame].bounds();
                frame.grown(TIP_PLAY).contains(tip) && !frame.grown(-TIP_PLAY).contains(tip)
            };
            tip.is_some_and(|&tip| {
                is_at_vertex(tip) || link.frames[side].is_some_and(|frame| is_at_frame(tip, frame))
            })
        };
        self.links().filter_map(move |(_, link, line)| {
            let is_attached = reaches(link, 0, line.first()) && reaches(link, 1, line.last());
            (!is_attached && !link.in_rows.is_hidden).then_some(Violation::Detached(link.ends()))
        })
    }

    pub(super) fn through_vertices(&self) -> impl Iterator<Item = Violation> {
        // The outline of a table without a frame may reach beyond its box.
        let borders = Index::of(self.bodies.iter().map(|body| body.border.bounds()));
        self.links().flat_map(move |(_, link, line)| {
            let mut pierced = Vec::new();
            for (vertex, run) in meetings(&borders, line) {
                if self.pierces(link, line, run, vertex) {
                    pierced.push(vertex);
                }
            }
            distinct(pierced).map(|vertex| Violation::ThroughVertex(link.ends(), vertex))
        })
    }

    /// Whether a run of the link's line enters the vertex.
    fn pierces(&self, link: &Link, line: &[Point], run: &[Point], vertex: usize) -> bool {
        let body = &self.bodies[vertex];
        if !segments(run).any(|segment| enters(body, segment)) {
            return false;
        }
        if !link.ends().contains(&vertex) {
            return true;
        }
        let Some(core) = core(body, TIP_PLAY).filter(|_| !body.covers_ends) else { return false };
        let ends_inside = |side: usize| {
            let tip = [line[0], line[line.len() - 1]][side];
            let has_socket = link.ends()[side] == vertex && !link.in_rows.sockets[side].is_empty();
            has_socket && enters(&core, [tip; 2])
        };
        !ends_inside(0) && !ends_inside(1) && segments(run).any(|segment| enters(&core, segment))
    }

    pub(super) fn through_frames(&self, nesting: &Nesting) -> impl Iterator<Item = Violation> {
        self.links().flat_map(move |(_, link, line)| {
            // A cluster is listed once for each time that its frame is crossed.
            let mut crossed = Vec::new();
            for (cluster, run) in meetings(&self.frames.index, line) {
                let frame = self.frames.all[cluster].bounds();
                let times = segments(run).map(|segment| times_crossed(frame, segment)).sum();
                crossed.extend(std::iter::repeat_n(cluster, times));
            }
            crossed.sort_on(|&cluster| cluster);
            let is_needless = |times: &&[usize]| {
                let holds = link.ends().map(|end| nesting.holds(times[0], nesting.home[end]));
                times.len() > usize::from(holds[0] != holds[1])
            };
            let needless = crossed.chunk_by(|one, two| one == two).filter(is_needless);
            Vec::from_iter(needless.map(|times| Violation::ThroughFrame(link.ends(), times[0])))
        })
    }

    pub(super) fn through_titles(&self, paths: &Paths) -> Vec<Violation> {
        let (mut titled, mut strips) = (Vec::new(), Vec::new());
        for (at, (cluster, frame)) in self.diagram.clusters.iter().zip(&self.frames.all).enumerate()
        {
            if let Some(strip) = cluster.title_strip(frame) {
                strips.push(strip);
                titled.push(at);
            }
        }
        let mut found = Vec::new();
        for ((cluster, strip), free) in
            titled.into_iter().zip(&strips).zip(Path::free_stretches(paths.all(), &strips))
        {
            // A frame that is too narrow breaks another rule.
            let wanted = self.diagram.clusters[cluster].title.width.min(strip.bounds().width());
            if !free.iter().any(|[left, right]| right - left >= wanted) {
                found.push(Violation::ThroughTitle(cluster));
            }
        }
        found
    }

    pub(super) fn through_end_labels(&self) -> impl Iterator<Item = Violation> {
        let mut labels = Vec::new();
        for owner in 0..self.lines.len() {
            labels.extend(self.end_labels(owner).iter().flatten().map(|own| (owner, own.bounds())));
        }
        let index = Index::of(labels.iter().map(|&(_, bounds)| bounds));
        self.links().flat_map(move |(number, link, line)| {
            let mut owners = Vec::new();
            for (label, run) in meetings(&index, line) {
                let (owner, bounds) = labels[label];
                if owner != number && segments(run).any(|segment| enters_box(bounds, segment)) {
                    owners.push(owner);
                }
            }
            let covers = |owner: usize| self.diagram.links[owner].ends();
            distinct(owners)
                .map(move |owner| Violation::LabelCoversLink(covers(owner), link.ends()))
        })
    }
}

/// Each run of the line, with each entry of the index that it may meet.
fn meetings<'a>(index: &Index, line: &'a [Point]) -> impl Iterator<Item = (usize, &'a [Point])> {
    runs(line).flat_map(|run| {
        let near = index.some_meeting(Bounds::of(run.iter().copied()), usize::MAX);
        near.map(move |entry| (entry, run))
    })
}

fn times_crossed(frame: Bounds, segment: [Point; 2]) -> usize {
    match segment.map(|end| enters_box(frame, [end; 2])) {
        [true, true] => 0,
        [false, false] => 2 * usize::from(enters_box(frame, segment)),
        _ => 1,
    }
}

fn distinct(mut numbers: Vec<usize>) -> impl Iterator<Item = usize> {
    numbers.sort_on(|&number| number);
    numbers.dedup();
    numbers.into_iter()
}
