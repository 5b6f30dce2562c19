//! Tells the page's script how everything looks. The script knows nothing of file formats or
//! styles: it only moves what is described here.

use std::collections::BTreeSet;
use std::io;

use kurbo::{Point, Rect};
use serde_json::{Value, json};

use super::PageData;
use super::diagram;
use super::end_labels::EndLabels;
use super::paths::{self, Joints};
use super::sprite::{Shared, css, list, pen, short, sprite};
use crate::color::Color;
use crate::compose::{
    CROSSED, Canvas, INSERTED, Kind, Projection, Role, bounds, extent, route_point, unordered,
};
use crate::look::{Label, Spot};
use crate::output::svg::PathData;
use crate::scene::{Item, Stroke};

/// How far the things of a diagram grow with the zoom.
const RIGID_GROWTH: f64 = 8.0;

/// As JSON.
pub(super) fn describe(data: &PageData, canvas: &Canvas) -> io::Result<String> {
    let Canvas { figure, stage, marks, .. } = canvas;
    let [mut bodies, mut pens, mut arrows] = [(); 3].map(|()| Shared::default());
    let (mut joints, is_rigid) = (Joints::default(), diagram::is_rigid(canvas));
    let counted = paths::counted(canvas)?;
    let inserted = canvas.inserted_edges();
    let mut crossed: BTreeSet<[usize; 2]> = marks.crossed.iter().copied().map(unordered).collect();
    for &edge in &inserted {
        crossed.remove(&unordered(figure.edges[edge].ends));
    }
    let end_labels = EndLabels::of(canvas);
    let vertices =
        list((0..figure.vertices.len()).map(|index| vertex(canvas, index, is_rigid, &mut bodies)));
    let edges = list((0..figure.edges.len()).map(|index| {
        let mut described = edge(canvas, index, &crossed, &mut pens, &mut arrows);
        if let Some(way) = counted.get(index).and_then(|line| joints.of(canvas, index, line)) {
            described["way"] = way.into();
        }
        if let Some(labels) = end_labels.describe(index) {
            described["endLabels"] = labels;
        }
        described
    }));
    let frames =
        Vec::from_iter(canvas.framed().map(|(_, look, frame)| canvas.draw_frame(look, frame)));
    let mut titles = diagram::titles(canvas);
    let courses =
        (0..figure.edges.len()).filter(|&edge| stage.is_fitted && !canvas.is_hidden(edge));
    let courses = courses.map(|edge| bounds(&canvas.points(edge)));
    let placed = stage.label_boxes.values().copied().chain(extent(&frames)).chain(courses);
    let page = placed.fold(stage.bounds(), |page, place| page.union(place));
    titles.extend(canvas.draw_title(page));
    let beside = Point::new(page.x1 + 24.0, page.y0);
    titles.extend(canvas.draw_keys(beside, stage.prominence));
    let page = extent(&titles).map_or(page, |titles| page.union(titles)).inset(1.0);
    let fixtures = extent(frames.iter().chain(&titles));
    let Projection { centre, reach, side, .. } = stage.projection;
    let curves = canvas.curves();
    let legend = canvas.draw_legend(
        canvas.mark_entries(curves.each_ref().map(Option::is_some)),
        Rect::new(0.0, 0.0, 500.0, 0.0),
        1.2,
    );
    let legend_height = extent(&legend).map_or(0.0, |bounds| bounds.y1);
    let looks = json!({
        "projection": { "centre": [centre.x, centre.y], "reach": reach, "side": side },
        "bounds": [page.x0, page.y0, page.x1, page.y1],
        "fixtures": fixtures.map(|Rect { x0, y0, x1, y1 }| [x0, y0, x1, y1]),
        "readingZoom": (60.0 / stage.spacing.max(1.0)).max(1.0),
        "lineGrowth": if is_rigid { RIGID_GROWTH } else { 1.5 / stage.line_width },
        "frames": sprite(frames, Point::ZERO),
        "titles": sprite(titles, Point::ZERO),
        "colors": {
            "background": css(Color { alpha: 255, ..figure.background }),
            "ink": css(figure.background.contrasting()),
            "crossing": css(INSERTED),
            "match": css(Color::ORANGE),
        },
        "route": (!inserted.is_empty()).then(|| json!({
            "edges": inserted,
            "latest": marks.inserted,
            "crossedPen": pen(Stroke::solid(CROSSED, 1.0 + stage.line_width)),
            "point": sprite(vec![route_point(Point::ZERO, 2.0 + stage.line_width)], Point::ZERO),
        })),
        "curves": curves.into_iter().flatten().map(|(path, stroke)| {
            json!({ "path": PathData(&path.into()).to_string(), "pen": pen(stroke) })
        }).collect::<Value>(),
        "legend": { "sprite": sprite(legend, Point::ZERO), "height": legend_height },
        "countsBends": paths::has_bends(canvas),
        "isRounded": data.is_rounded,
        "ownAttributes": data.own_attributes,
    });
    let earlier = earlier(data.earlier, &stage.positions).unwrap_or_else(|| "null".into());
    let [bodies, pens, arrows] = [bodies, pens, arrows].map(|shared| shared.into_list());
    let (joints, rest) = (list(joints.values.into_iter()), &looks.to_string()[1..]);
    let shared = format!(r#""bodies":{bodies},"pens":{pens},"arrows":{arrows},"joints":{joints}"#);
    Ok(format!(r#"{{"vertices":{vertices},"edges":{edges},"earlier":{earlier},{shared},{rest}"#))
}

fn vertex(canvas: &Canvas, vertex: usize, is_rigid: bool, bodies: &mut Shared) -> Value {
    let body = canvas.stage.bodies[vertex];
    let border = canvas.stage.border(canvas.figure, vertex);
    let (centre, half) = (body.frame.center(), border.size() / 2.0);
    let mut items = Vec::new();
    canvas.draw_vertex(vertex, &mut items);
    items.extend(
        (canvas.emphasis.vertex(vertex) == Some(Role::Faulty)).then(|| canvas.fault(vertex)),
    );
    let reaches =
        |share| canvas.shape(vertex).contains(body.frame, centre + half.to_vec2() * share);
    let body = json!({
        "sprite": sprite(items, centre),
        "half": [short(half.width), short(half.height)],
        "norm": if reaches(0.8) { "box" } else if reaches(0.6) { "ellipse" } else { "diamond" },
        "growth": short(match body.kind {
            _ if is_rigid => RIGID_GROWTH,
            Kind::Box => 1.3,
            Kind::Dot if canvas.figure.vertices[vertex].radius.is_some() => 1.3,
            Kind::Disc => 13.0 / half.width,
            Kind::Dot => 5.0 / half.width,
        }),
    });
    let mut look =
        json!({ "name": canvas.figure.vertices[vertex].name, "body": bodies.number(body) });
    add_caption(&mut look, canvas.captions(vertex, 1.0).iter());
    look["opening"] = short(canvas.opening(vertex).angle()).into();
    look
}

fn edge(
    canvas: &Canvas,
    edge: usize,
    crossed: &BTreeSet<[usize; 2]>,
    pens: &mut Shared,
    arrows: &mut Shared,
) -> Value {
    let look = &canvas.figure.edges[edge];
    let mut described = json!({ "ends": look.ends });
    if let Some(path) = paths::shown(canvas, edge) {
        described["path"] = path;
    }
    if canvas.is_hidden(edge) {
        return described;
    }
    // The script marks the edges that are crossed at the moment.
    let stroke = if crossed.contains(&unordered(look.ends)) {
        canvas.own_stroke(edge)
    } else {
        canvas.edge_stroke(edge)
    };
    described["pen"] = pens.number(pen(stroke)).into();
    if look.arrows != [None; 2] {
        let heads = look.arrows.map(|arrow| {
            let mut items: Vec<Item> = Vec::new();
            let base = Point::new(canvas.arrow_length(edge) * arrow?.length(), 0.0);
            arrow?.draw(Point::ZERO, base, stroke, &mut items);
            Some(arrows.number(sprite(items, Point::ZERO)))
        });
        described["arrows"] = json!(heads);
    }
    let is_caption = |spot| !Spot::ENDS.contains(&spot) && canvas.given_place(edge, spot).is_none();
    let others = look.labels().iter().filter(|(spot, _)| is_caption(*spot));
    add_caption(&mut described, others.map(|(_, label)| label));
    if let Some(label) = diagram::label(canvas, edge) {
        described["label"] = label;
    }
    described
}

fn add_caption<'a>(look: &mut Value, labels: impl Iterator<Item = &'a Label>) {
    let texts: Vec<String> = labels.map(Label::plain).collect();
    if !texts.is_empty() {
        look["caption"] = texts.join("\n").into();
    }
}

/// The given drawing: as `shown`, which is moved onto the new one if it lies elsewhere or is in
/// another unit, and as `given` if it placed every vertex.
fn earlier(earlier: &[Option<[f64; 2]>], now: &[Point]) -> Option<String> {
    let before = |vertex: usize| {
        earlier.get(vertex)?.map(|[x, y]| Point::new(x, y)).filter(|point| point.is_finite())
    };
    let placed: Vec<Point> = (0..now.len()).filter_map(before).collect();
    let (old, new) = (bounds(&placed), bounds(now));
    let growth = new.size().max_side() / old.size().max_side();
    if !growth.is_finite() || placed == now {
        return None;
    }
    let is_in_place = old.overlaps(new) && (0.7..1.5).contains(&growth);
    let shown = now.iter().enumerate().map(|(vertex, &position)| match before(vertex) {
        Some(point) if is_in_place => point,
        Some(point) => new.center() + (point - old.center()) * growth,
        None => position,
    });
    let exactly = |point: Point| json!([point.x, point.y]);
    let given = (placed.len() == now.len()).then(|| list(placed.iter().copied().map(exactly)));
    let (shown, given) = (list(shown.map(exactly)), given.as_deref().unwrap_or("null"));
    Some(format!(r#"{{"shown":{shown},"given":{given}}}"#))
}
