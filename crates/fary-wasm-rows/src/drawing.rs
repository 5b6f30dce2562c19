//! A drawing as one list of numbers, which crosses to JavaScript in a single copy.
//!
//! | For each | In this order |
//! |---|---|
//! | Vertex | Its centre |
//! | Cluster | Its centre, width and height. The number of stretches beside its title that no edge crosses, and the left and right end of each |
//! | Link | The centres of its labels at the tail, middle and head, or NaN. The number of its points, and each point |

use fary::{Cluster, Path, Point, Rect, Rows, Size};

pub fn numbers(rows: &Rows, clusters: &[Cluster], as_controls: bool) -> Vec<f64> {
    let (placement, paths) = (&rows.placement, rows.paths.all());
    let mut numbers = Vec::from_iter(rows.positions.iter().copied().flat_map(on_screen));

    let strips = Vec::from_iter(clusters.iter().zip(&placement.frames).map(title_strip));
    for (frame, free) in placement.frames.iter().zip(Path::free_stretches(paths, &strips)) {
        numbers.extend(on_screen(frame.centre));
        numbers.extend([frame.size.width, frame.size.height, free.len() as f64]);
        numbers.extend(free.as_flattened());
    }

    for (link, path) in paths.iter().enumerate() {
        let [at_tail, at_head] = placement.end_labels[link];
        for label in [at_tail, placement.labels[link], at_head] {
            numbers.extend(label.map_or([f64::NAN; 2], |label| on_screen(label.centre)));
        }
        let points = if as_controls { path.controls() } else { path.points().into_owned() };
        numbers.push(points.len() as f64);
        numbers.extend(points.into_iter().flat_map(on_screen));
    }
    numbers
}

fn on_screen(point: Point) -> [f64; 2] {
    [point.x, -point.y]
}

fn title_strip((cluster, frame): (&Cluster, &Rect)) -> Rect {
    let rise = (frame.size.height - cluster.title.height) / 2.0;
    let y = frame.centre.y + if cluster.title_below { -rise } else { rise };
    let size = Size::new(frame.size.width, cluster.title.height);
    Rect { centre: Point::new(frame.centre.x, y), size }
}
