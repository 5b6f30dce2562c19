//! Draws a route, and lets the drawing out only if it is exactly what was promised.

use super::options::InsertOptions;
use super::search::Solution;
use crate::draw::{self, Setting};
use crate::geometry::{self, Drawing};
use crate::graph::Dart;
use crate::route::{self, Route};
use crate::{Embedding, Error};

pub(super) fn realise(
    solution: &Solution,
    embedding: &Embedding,
    route: &Route,
    options: &InsertOptions,
) -> Result<Drawing, Error> {
    let bug = |why: &str| Error::Internal(why.into());
    let (plane, ends @ [source, target]) = (&solution.plane, [route.source(), route.target()]);
    let draw = |setting: Setting| {
        let given = options.positions.as_deref();
        draw::with_route_in(plane, &setting, route, given, options.seed, &options.control)
    };
    let coordinates = match &solution.nested {
        None => draw(Setting { host: plane, outer: solution.outer.map(|f| plane.boundary(f)[0]) }),
        Some((nesting, linked)) => {
            let exit = route::outer::escape(&linked.plane, route, linked.outer);
            let exit = exit.ok_or_else(|| bug("the route does not allow the outer face"))?;
            let (whole, outer) = nesting.linking_all(plane, linked, exit)?;
            draw(Setting { host: &whole, outer: Some(outer) })
        }
    }?;
    let drawing = Drawing::checked(&plane.with_edge(ends), coordinates)?;
    let at = drawing.coordinates();
    let is_crossed = |&dart: &Dart| {
        geometry::cross(at, ends, plane.ends(dart.edge()))
            && at.turn(source, target, plane.tail(dart)).is_gt()
    };
    if drawing.crossings() != route.crossed().len() || !route.crossed().iter().all(is_crossed) {
        return Err(bug("the drawn edge does not follow its route"));
    }
    if !embedding.agrees_with(&at.ordered(plane)) {
        return Err(bug("the drawing changed the embedding"));
    }
    let is_kept = solution.outer.is_none_or(|outer| {
        let drawn = draw::nesting(plane, at);
        match &solution.nested {
            Some((given, _)) => {
                drawn.has_outer_faces_of(given, plane) && drawn.hosts == given.hosts
            }
            None => drawn.is_outer(plane, outer),
        }
    });
    if is_kept {
        Ok(drawing)
    } else {
        Err(bug("the drawing changed the outer face or the nesting"))
    }
}
