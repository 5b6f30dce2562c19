//! Graphviz's `size`: where one row of leaves would shrink the picture too far, they take several.

use fary::{Body, Direction, Error, RowOptions, Rows};
use fary_formats::Document;
use fary_formats::picture::showing;

/// Below this scale, text is too small to read.
const LEAST_SCALE: f64 = 0.5;
const LEAST_LEAVES: usize = 12;
/// The numbers of rows that are tried in turn. Each try is a layout.
const ROW_COUNTS: [usize; 5] = [2, 3, 4, 6, 9];

/// The drawing with its wide fans in several rows, if that makes it readable on its page.
pub(crate) fn fitted_to_page(
    document: &Document,
    bodies: &[Body],
    options: &RowOptions,
    plain: Rows,
) -> Result<Rows, Error> {
    let scale = |rows: &Rows| showing::zoom(document, extent(bodies, rows));
    if scale(&plain) >= LEAST_SCALE {
        return Ok(plain);
    }
    let fans = wide_fans(bodies.len(), options);
    let is_upright = matches!(options.diagram.direction, Some(Direction::Down | Direction::Up));
    let breadth = |&link: &usize| {
        let size = bodies[options.diagram.links[link].head].rect.size;
        options.vertex_gap + if is_upright { size.width } else { size.height }
    };
    // Nothing is gained unless the rest would fit without the fans.
    let mut rest = extent(bodies, &plain);
    rest[usize::from(!is_upright)] -= fans.iter().flatten().map(breadth).sum::<f64>();
    if fans.is_empty() || showing::zoom(document, rest) < LEAST_SCALE {
        return Ok(plain);
    }
    let mut staggered = options.clone();
    for count in ROW_COUNTS {
        for (place, &link) in fans.iter().flat_map(|fan| fan.iter().enumerate()) {
            staggered.diagram.links[link].in_rows.least_span = 1 + (place % count) as u32;
        }
        let rows = fary::rows(bodies, &staggered)?;
        if scale(&rows) >= LEAST_SCALE {
            return Ok(rows);
        }
    }
    Ok(plain)
}

/// For each vertex with many leaves that may lie in any row, the links to those.
fn wide_fans(vertex_count: usize, options: &RowOptions) -> Vec<Vec<usize>> {
    let (diagram, mut ties) = (&options.diagram, vec![0_usize; vertex_count]);
    let ranked = diagram.ranks.iter().flat_map(|set| &set.members).copied();
    for vertex in diagram.links.iter().flat_map(|link| [link.tail, link.head]).chain(ranked) {
        ties[vertex] += 1;
    }
    let mut fans = vec![Vec::new(); vertex_count];
    for (number, link) in diagram.links.iter().enumerate() {
        if ties[link.head] == 1 && link.directed && link.in_rows.least_span == 1 {
            fans[link.tail].push(number);
        }
    }
    fans.retain(|fan| fan.len() >= LEAST_LEAVES);
    fans
}

/// The width and the height that the vertices take.
fn extent(bodies: &[Body], rows: &Rows) -> [f64; 2] {
    let place = |(body, at): (&Body, &fary::Point)| {
        kurbo::Rect::from_center_size((at.x, at.y), (body.rect.size.width, body.rect.size.height))
    };
    let all = bodies.iter().zip(&rows.positions).map(place).reduce(|all, own| all.union(own));
    all.map_or([0.0; 2], |all| [all.width(), all.height()])
}
