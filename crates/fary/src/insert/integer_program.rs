//! The search for a route as an integer program in LP format, for a solver of the reader's own.
//!
//! With any face outside, a route is a unit flow in the extended dual whose steps agree on the side
//! of each vertex. With a given outer face, it must also close to a simple curve through that face
//! (Theorem 1 of docs/theory/outer-face.md). Flows could cross within a face, so there each face becomes a
//! grid, and no two paths may share a node.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::scale::Scale;
use crate::Error;
use crate::graph::{Components, Dart};
use crate::plane::Face;
use crate::route::Dual;

/// The most nodes in the grids of all faces together.
const MOST_GRID_NODES: usize = 500_000;
/// Some solvers limit the length of a line.
const TERMS_IN_A_LINE: usize = 6;

/// The program whose optimum is the least cost of a route in `dual`, with `outer` outside.
pub(super) fn write(dual: Dual, outer: Option<Face>, scale: &Scale) -> Result<String, Error> {
    let components = Components::of(dual.plane);
    let is_with_source =
        |vertex| components.containing(vertex) == components.containing(dual.source);
    let outer = outer.filter(|&face| is_with_source(dual.plane.tail(dual.plane.boundary(face)[0])));
    let mut program = Program::default();
    let costs = Tolls { dual, scale };
    let legend = match outer {
        _ if !is_with_source(dual.target) => "The ends lie in different components.",
        None => program.with_sides(&costs),
        Some(outer) => program.with_way_back(&costs, outer)?,
    };
    let [source, target] = [dual.source, dual.target].map(|end| end.index());
    let title = format!(
        "The cheapest straight edge from vertex {source} to vertex {target}. Vertices are numbered\n\
         from 0 in the order of the input; any further ones are crossing points and helpers.\n{legend}"
    );
    Ok(program.text(&title))
}

struct Tolls<'a> {
    dual: Dual<'a>,
    scale: &'a Scale,
}

impl Tolls<'_> {
    fn is_at_end(&self, dart: Dart) -> bool {
        let ends = self.dual.plane.ends(dart.edge());
        ends.contains(&self.dual.source) || ends.contains(&self.dual.target)
    }

    /// What the route pays for crossing `dart`, if it may.
    fn of(&self, dart: Dart) -> Option<String> {
        let is_open = dart.edge().index() < self.dual.real_edges && !self.is_at_end(dart);
        let price = self.dual.costs.of(dart.edge()).filter(|_| is_open)?;
        self.scale.worth(price).map(|cost| cost.to_string())
    }
}

/// All variables are 0 or 1. A term is a sign, perhaps a factor, and a variable.
#[derive(Default)]
struct Program {
    variables: Vec<String>,
    objective: Vec<String>,
    /// By name, the terms of each row and what their sum must be.
    rows: BTreeMap<String, (Vec<String>, &'static str)>,
}

impl Program {
    fn variable(&mut self, name: &str, cost: Option<&str>) {
        self.variables.push(name.to_owned());
        self.objective.extend(cost.map(|cost| format!("+ {cost} {name}")));
    }

    fn term(&mut self, row: String, relation: &'static str, term: String) {
        self.rows.entry(row).or_insert((Vec::new(), relation)).0.push(term);
    }

    /// An arc of a flow. What enters a node leaves it, unless its row was set otherwise.
    fn arc(&mut self, name: &str, from: &str, to: &str, cost: Option<&str>) {
        self.variable(name, cost);
        self.term(from.to_owned(), "= 0", format!("- {name}"));
        self.term(to.to_owned(), "= 0", format!("+ {name}"));
    }

    fn demand(&mut self, node: &str, relation: &'static str) {
        self.rows.insert(node.to_owned(), (Vec::new(), relation));
    }

    fn with_sides(&mut self, tolls: &Tolls) -> &'static str {
        let Dual { plane, source, target, .. } = tolls.dual;
        self.demand("source", "= -1");
        self.demand("target", "= 1");
        let face = |dart| format!("face_{}", plane.left(dart).index());
        for &dart in plane.darts_from(source) {
            self.arc(&format!("start_{}", plane.head(dart).index()), "source", &face(dart), None);
        }
        for &dart in plane.darts_from(target) {
            self.arc(&format!("stop_{}", plane.head(dart).index()), &face(dart), "target", None);
        }
        let mut has_side = vec![false; plane.vertex_count()];
        for dart in plane.darts().filter(|&dart| plane.left(dart) != plane.right(dart)) {
            let Some(cost) = tolls.of(dart) else { continue };
            let [left, right] = [plane.tail(dart), plane.head(dart)].map(|end| end.index());
            let name = format!("cross_{left}_{right}");
            self.arc(&name, &face(dart.twin()), &face(dart), Some(&cost));
            self.term(format!("tail_{left}_{right}"), "<= 0", format!("+ {name} - left_{left}"));
            self.term(format!("head_{left}_{right}"), "<= 1", format!("+ {name} + left_{right}"));
            if !std::mem::replace(&mut has_side[left], true) {
                self.variable(&format!("left_{left}"), None);
            }
        }
        "cross_A_B: the edge A-B is crossed, with A on the left. left_A: A lies on the left.\n\
         start_A, stop_A: the route leaves or reaches its end just left of the edge to A."
    }

    /// A face with k sides is k / 2 rings of k nodes, which is room for any curves that do not cross.
    fn with_way_back(&mut self, tolls: &Tolls, outer: Face) -> Result<&'static str, Error> {
        let Dual { plane, source, .. } = tolls.dual;
        let grid_nodes = plane.faces().map(|face| plane.boundary(face).len().saturating_pow(2) / 2);
        if grid_nodes.fold(0, usize::saturating_add) > MOST_GRID_NODES {
            let what = "nodes in the grids of its integer program";
            return Err(Error::TooLarge { what, limit: MOST_GRID_NODES });
        }
        self.demand("route_source", "= -1");
        self.demand("back_outside", "= -2");
        for end in ["route_target", "back_source", "back_target"] {
            self.demand(end, "= 1");
        }
        for face in plane.faces() {
            let darts = plane.boundary(face);
            let rings = if darts.len() > 3 { darts.len() / 2 } else { 0 };
            let centre =
                if face == outer { "outside".to_owned() } else { format!("f{}", face.index()) };
            let node = |ring: usize, column: usize| match ring < rings {
                true => format!("f{}r{ring}c{}", face.index(), column % darts.len()),
                false => centre.clone(),
            };
            for (column, &dart) in darts.iter().enumerate() {
                let ends = plane.ends(dart.edge());
                if tolls.is_at_end(dart) {
                    let end = if ends.contains(&source) { "source" } else { "target" };
                    self.link(dart.index(), [end, &node(0, column)], Some("0"));
                } else {
                    let door = format!("e{}x{}", ends[0].index(), ends[1].index());
                    self.link(dart.index(), [&door, &node(0, column)], tolls.of(dart).as_deref());
                }
                for ring in 0..rings {
                    self.link(0, [&node(ring, column), &node(ring, column + 1)], Some("0"));
                    if ring + 1 < rings || face == outer {
                        self.link(0, [&node(ring, column), &node(ring + 1, column)], Some("0"));
                    }
                }
            }
        }
        Ok(
            "route_X_Y_N: the route goes from node X to node Y. back_X_Y_N: so does one of the two paths\n\
            from the outer face to the ends. Node eAxB crosses the edge A-B; the others lie in faces.",
        )
    }

    /// Lets both flows pass between two nodes. The route pays `toll` on entering the first, and
    /// without one may not pass. `number` tells parallel links apart.
    fn link(&mut self, number: usize, [one, two]: [&str; 2], toll: Option<&str>) {
        for (from, to) in [(one, two), (two, one)] {
            let is_route = toll.is_some()
                && !matches!(from, "target" | "outside")
                && !matches!(to, "source" | "outside");
            let is_back = !matches!(from, "source" | "target") && to != "outside";
            let cost = toll.filter(|&toll| to == one && toll != "0");
            for (flow, is_open, cost) in [("route", is_route, cost), ("back", is_back, None)] {
                if !is_open {
                    continue;
                }
                let name = format!("{flow}_{from}_{to}_{number}");
                self.arc(&name, &format!("{flow}_{from}"), &format!("{flow}_{to}"), cost);
                if !matches!(to, "source" | "target") {
                    self.term(format!("once_{to}"), "<= 1", format!("+ {name}"));
                }
            }
        }
    }

    /// The format has no empty sums, so a variable that is 0 stands in.
    fn text(&self, title: &str) -> String {
        let lines = |terms: &[String]| match terms {
            [] => "+ zero".to_owned(),
            _ => Vec::from_iter(terms.chunks(TERMS_IN_A_LINE).map(|line| line.join(" ")))
                .join("\n  "),
        };
        let mut text = format!("\\ {}\n", title.replace('\n', "\n\\ "));
        let _ = write!(
            text,
            "Minimize\n cost: {}\nSubject To\n nothing: zero = 0\n",
            lines(&self.objective)
        );
        for (name, (terms, relation)) in &self.rows {
            let _ = writeln!(text, " {name}: {} {relation}", lines(terms));
        }
        text.push_str("Binary\n zero\n");
        for line in self.variables.chunks(TERMS_IN_A_LINE) {
            let _ = writeln!(text, " {}", line.join(" "));
        }
        text + "End\n"
    }
}
