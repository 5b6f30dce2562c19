//! Tells the page's script how everything looks. The script knows nothing of file formats or
//! styles: it only moves what is described here.

use std::collections::BTreeSet;

use kurbo::{Point, Rect, Vec2};
use serde_json::{Value, json};

use super::sprite::{Shared, css, pen, short, sprite};
use crate::picture::color::Color;
use crate::picture::compose::{
    CROSSED, CURVE_STROKE, Canvas, Course, INSERTED, Kind, Projection, Role, bounds, route_point,
    unordered,
};
use crate::picture::look::Block;
use crate::picture::output::svg::PathData;
use crate::picture::scene::{Item, Stroke};
use crate::{Document, Element};

pub(super) fn describe(document: &Document, canvas: &Canvas) -> Value {
    let Canvas { figure, stage, marks, .. } = canvas;
    let [mut bodies, mut pens, mut arrows] = [(); 3].map(|()| Shared::default());
    let crossed: BTreeSet<[usize; 2]> = marks.crossed.iter().copied().map(unordered).collect();
    let vertices: Value =
        (0..figure.vertices.len()).map(|index| vertex(canvas, index, &mut bodies)).collect();
    let edges: Value = (0..figure.edges.len())
        .map(|index| edge(canvas, index, &crossed, &mut pens, &mut arrows))
        .collect();
    let Projection { centre, reach, side } = stage.projection;
    let page = stage.bounds().inset(1.0);
    let curve = canvas.curve();
    let legend = canvas.draw_legend(
        canvas.mark_entries(curve.is_some()),
        Rect::new(0.0, 0.0, 500.0, 0.0),
        1.2,
    );
    let legend_height = legend.iter().map(|item| item.bounds().y1).fold(0.0, f64::max);
    let mut looks = json!({
        "projection": { "centre": [centre.x, centre.y], "reach": reach, "side": side },
        "bounds": [page.x0, page.y0, page.x1, page.y1],
        "readingZoom": (60.0 / stage.spacing.max(1.0)).max(1.0),
        "lineGrowth": 1.5 / stage.line_width,
        "colors": {
            "background": css(Color { alpha: 255, ..figure.background }),
            "ink": css(figure.background.contrasting()),
            "crossing": css(INSERTED),
            "match": css(Color::ORANGE),
        },
        "route": marks.inserted.map(|ends| json!({
            "ends": ends,
            "crossedPen": pen(Stroke::solid(CROSSED, 1.0 + stage.line_width)),
            "point": sprite(vec![route_point(Point::ZERO, 2.0 + stage.line_width)], Point::ZERO),
        })),
        "curve": curve.map(|path| json!({ "path": PathData(&path.into()).to_string(), "pen": pen(CURVE_STROKE) })),
        "legend": { "sprite": sprite(legend, Point::ZERO), "height": legend_height },
        "isRounded": document.has_exact(),
        "ownAttributes": own_attributes(document),
    });
    // `json!` would copy these long lists.
    looks["earlier"] = earlier(&marks.earlier, &stage.positions).into();
    (looks["vertices"], looks["edges"]) = (vertices, edges);
    (looks["bodies"], looks["pens"], looks["arrows"]) =
        (bodies.values.into(), pens.values.into(), arrows.values.into());
    looks
}

fn vertex(canvas: &Canvas, vertex: usize, bodies: &mut Shared) -> Value {
    let body = canvas.stage.bodies[vertex];
    let (centre, half) = (body.frame.center(), body.frame.size() / 2.0);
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
            Kind::Box => 1.3,
            Kind::Disc => 13.0 / half.width,
            Kind::Dot => 5.0 / half.width,
        }),
    });
    let mut look =
        json!({ "name": canvas.figure.vertices[vertex].name, "body": bodies.number(body) });
    add_caption(&mut look, canvas.captions(vertex).iter());
    look["opening"] = short(canvas.openings[vertex].angle()).into();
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
    match canvas.courses[edge] {
        Course::Bowed(0.0) => {}
        Course::Bowed(offset) => described["bow"] = short(offset).into(),
        Course::Loop(Vec2 { x, y }) => described["loop"] = json!([short(x), short(y)]),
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
            arrow?.draw(
                Point::ZERO,
                Point::new(canvas.arrow_length(edge), 0.0),
                stroke,
                &mut items,
            );
            Some(arrows.number(sprite(items, Point::ZERO)))
        });
        described["arrows"] = json!(heads);
    }
    add_caption(&mut described, look.labels.iter().map(|(_, block)| block));
    described
}

fn add_caption<'a>(look: &mut Value, blocks: impl Iterator<Item = &'a Block>) {
    let lines: Vec<&str> = blocks.flat_map(Block::lines).collect();
    if !lines.is_empty() {
        look["caption"] = lines.join("\n").into();
    }
}

/// The given drawing: as `shown`, which is moved onto the new one if it lies elsewhere or is in
/// another unit, and as `given` if it placed every vertex.
fn earlier(earlier: &[Option<[f64; 2]>], now: &[Point]) -> Option<Value> {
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
    let pair = |point: Point| json!([point.x, point.y]);
    let given =
        (placed.len() == now.len()).then(|| placed.iter().copied().map(pair).collect::<Value>());
    Some(json!({ "shown": shown.map(pair).collect::<Value>(), "given": given }))
}

/// The names of the graph's attributes that still hold once a vertex has moved.
fn own_attributes(document: &Document) -> Vec<String> {
    let mut cleared = document.clone();
    cleared.clear_results();
    cleared.attributes(Element::Graph).into_iter().map(|(name, _)| name.to_owned()).collect()
}
