//! The attributes in which Graphviz states where things are.

use fary::{Point, Rect};
use fary_pictures::{Part, Places};

use crate::document::POINTS_PER_INCH;
use crate::dot::spline::{spelled, spelled_point};
use crate::number::Decimal;

/// The places of an edge's labels, in the order in which a picture lists them.
const LABEL_PLACES: [&str; 4] = ["lp", "xlp", "tail_lp", "head_lp"];

pub(super) fn attributes(places: &Places, part: Part) -> Vec<(&'static str, String)> {
    let point = |place: Option<Point>| place.map(spelled_point);
    let values = match part {
        Part::Graph => {
            let corner = spelled_point(Point::new(places.size.width, places.size.height));
            let version = (!places.operations.is_empty()).then(|| "1.7".into());
            vec![
                ("bb", Some(format!("0,0,{corner}"))),
                ("lp", point(places.title)),
                ("xdotversion", version),
            ]
        }
        Part::Cluster(group) => {
            let (frame, title) = places.clusters[group].unzip();
            vec![("bb", frame.map(corners)), ("lp", point(title.flatten()))]
        }
        Part::Vertex(node) => {
            let (Rect { centre, size }, label) = places.vertices[node];
            let [width, height] =
                [size.width, size.height].map(|points| Some(inches(points).to_string()));
            vec![
                ("pos", point(Some(centre))),
                ("width", width),
                ("height", height),
                ("xlp", point(label)),
            ]
        }
        Part::Edge(edge) => {
            let own = &places.edges[edge];
            let labels = LABEL_PLACES.into_iter().zip(own.labels.map(point));
            [("pos", spelled(&own.path, own.arrows))].into_iter().chain(labels).collect()
        }
    };
    values.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

pub(super) fn inches(points: f64) -> Decimal {
    Decimal((points / POINTS_PER_INCH * 1e5).round() / 1e5 + 0.0)
}

/// To a hundredth of a point.
pub(super) fn short(points: f64) -> Decimal {
    Decimal((100.0 * points).round() / 100.0 + 0.0)
}

fn corners(Rect { centre, size }: Rect) -> String {
    let corner =
        |half: f64| Point::new(centre.x + half * size.width, centre.y + half * size.height);
    format!("{},{}", spelled_point(corner(-0.5)), spelled_point(corner(0.5)))
}
