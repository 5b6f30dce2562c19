//! Takes one part of a diagram through all stages.

use super::chart::earlier;
use super::chart::{Chart, sign};
use super::corridor::Labels;
use super::exits::{self, Exit};
use super::flats::{self, Course};
use super::layers::{Kind, Layers, Spot};
use super::loops::Loops;
use super::route::{Ends, Router};
use super::{RowOptions, across, along, balance, labels, order, stack, titles};
use crate::geometry::{Bounds, Vector};
use crate::{Control, Error, Path, Point, Rect};

/// A drawn part, in coordinates where edges run towards larger y. Numbers are the caller's.
#[derive(Default)]
pub(super) struct Part {
    pub(super) positions: Vec<(usize, Point)>,
    pub(super) frames: Vec<(usize, Bounds)>,
    pub(super) paths: Vec<(usize, Path)>,
    /// The link, whether it is the label at its tail (0), middle or head (2), and the box.
    pub(super) labels: Vec<(usize, usize, Rect)>,
    pub(super) bounds: Bounds,
    /// The shift that takes it to its place in a previous drawing.
    pub(super) way_back: Option<Vector>,
}

/// The chart has its ranks. `control` is that of the search for an order.
pub(super) fn draw(
    mut chart: Chart,
    options: &RowOptions,
    control: &Control,
) -> Result<Part, Error> {
    let rows = order::arrange(&mut chart, options, control);
    let courses = flats::courses(&mut chart, &rows);
    let chart = &chart;
    let sides = loop_sides(chart, &courses);
    let loops =
        chart.nodes.iter().zip(sides).map(|(node, side)| Loops::of(node, side, options.edge_shape));
    let loops = Vec::from_iter(loops);
    let mut layers = stack::build(chart, &rows, &courses)?;
    let control = &options.control.with_grace();

    let mut exits = exits::all(chart, &courses, |_, _| None);
    if exits.as_flattened().contains(&Exit::Undecided) || titles::need_coordinates(chart, &layers) {
        layers.size_nodes(chart, &loops, &exits);
        across::place(chart, &mut layers, &courses, &exits, control);
        exits = exits::all(chart, &courses, |arc, end| {
            Some(side_towards(&layers, courses[arc], arc, end))
        });
    }
    let mut layers = titles::add(chart, layers, &exits);
    layers.size_nodes(chart, &loops, &exits);
    across::place(chart, &mut layers, &courses, &exits, control);
    balance::centre_forks(chart, &mut layers);
    along::place(chart, &mut layers, options);
    layers.widen(chart.stretch.width);
    let ends = Ends { courses: &courses, exits: &exits, loops: &loops };
    if chart.arcs.iter().any(|arc| arc.labels != [None; 3]) {
        let lines = Router::new(chart, &layers, ends, Labels::Ignored).lines();
        labels::settle(chart, &mut layers, &lines);
        along::place(chart, &mut layers, options);
    }

    let frames = frames(&layers);
    let paths =
        Router::new(chart, &layers, ends, Labels::Heeded).paths(options.edge_shape, &frames);
    let mut part = Part::default();
    part.frames.extend(chart.frames.iter().map(|frame| frame.cluster).zip(frames).skip(1));
    part.add_nodes(chart, &layers, loops);
    part.add_arcs(chart, &layers, paths);
    let ([left, right], last) = (layers.extent(), &layers.all[layers.all.len() - 1]);
    part.bounds = Bounds {
        low: Point::new(left, layers.all[0].side(0)),
        high: Point::new(right, last.side(1)),
    };
    part.way_back = earlier::way_back(chart, |node| layers.centre(node));
    Ok(part)
}

/// On the page, loops lie on the right or on top, unless a level arc leaves there and on that side only.
fn loop_sides(chart: &Chart, courses: &[Course]) -> Vec<usize> {
    let mut is_taken = vec![[false; 2]; chart.nodes.len()];
    for (arc, course) in chart.arcs.iter().zip(courses) {
        if matches!(course, Course::Level(_)) && !arc.is_hidden {
            (is_taken[arc.ends[0]][1], is_taken[arc.ends[1]][0]) = (true, true);
        }
    }
    let usual = usize::from(chart.is_upright());
    is_taken
        .into_iter()
        .map(|own| if own[usual] && !own[1 - usual] { 1 - usual } else { usual })
        .collect()
}

/// To which side an arc goes from one of its ends. An upright one keeps to the right.
fn side_towards(layers: &Layers, course: Course, arc: usize, end: usize) -> usize {
    if course != Course::Down {
        return 1 - end;
    }
    let track = &layers.tracks[arc];
    let own = track[end * (track.len() - 1)];
    usize::from(layers.cell(layers.in_next_row(arc, own.0, 1 - end)).x >= layers.cell(own).x)
}

fn frames(layers: &Layers) -> Vec<Bounds> {
    let bounds = |(frame, &[top, bottom]): (usize, &[Spot; 2])| {
        let corner = |spot: Spot, end: usize| {
            let wall = layers.cell(spot);
            Point::new(wall.x, layers.all[spot.0].axis + sign(end) * wall.depth[end])
        };
        Bounds { low: corner(top, 0), high: corner(layers.right_wall(frame, bottom), 1) }
    };
    let inner = layers.frame_spots.iter().enumerate().skip(1).map(bounds);
    [Bounds::default()].into_iter().chain(inner).collect()
}

impl Part {
    fn add_nodes(&mut self, chart: &Chart, layers: &Layers, loops: Vec<Loops>) {
        for (index, (node, loops)) in chart.nodes.iter().zip(loops).enumerate() {
            let centre = layers.centre(index);
            let moved = |point: Point| centre.moved(Point::default().to(point));
            self.positions.extend(node.vertex.map(|vertex| (vertex, centre)));
            self.paths
                .extend(loops.paths.into_iter().map(|(link, path)| (link, path.mapped(moved))));
            for (link, which, rect) in loops.labels {
                self.labels.push((link, which, Rect { centre: moved(rect.centre), ..rect }));
            }
        }
    }

    fn add_arcs(&mut self, chart: &Chart, layers: &Layers, paths: Vec<Path>) {
        for (index, (arc, path)) in chart.arcs.iter().zip(paths).enumerate() {
            for &spot in &layers.tracks[index] {
                let (Kind::Label { which, .. } | Kind::Note { which, .. }) = layers.cell(spot).kind
                else {
                    continue;
                };
                let Some(size) = arc.labels[which] else { continue };
                let rect = Rect { centre: labels::centre(layers, spot, size, &path), size };
                self.labels.push((arc.link, if arc.is_turned { 2 - which } else { which }, rect));
            }
            self.paths.push((arc.link, if arc.is_turned { path.reversed() } else { path }));
        }
    }
}
