//! The statements for each vertex, each edge and every other item of a scene.

use std::collections::HashSet;
use std::fmt::Write;

use kurbo::{Point, Rect};

use super::styles::{At, Statements, Style, ink, path_options, pen};
use super::text::{font, latex};
use crate::Part;
use crate::color::Color;
use crate::compose::{Canvas, outline};
use crate::look::{Arrow, Shape, corner_size};
use crate::output::Short;
use crate::scene::{Anchor, Group, Item, Outline, Paint, Scene, Step, Subject, Text, leaves};
use crate::typeset::Typesetter;

/// The point from which things are placed, and what TikZ calls it. `None` is the page's corner.
type Origin<'a> = Option<(&'a str, Point)>;

/// A vertex as TikZ knows it.
#[derive(Clone)]
struct Node {
    name: String,
    centre: Point,
    /// Whether the node has the vertex's outline, so that TikZ can end edges there.
    is_outlined: bool,
}

pub(super) struct Writer<'a> {
    canvas: &'a Canvas<'a>,
    scene: &'a Scene,
    pub statements: Statements,
    nodes: Vec<Option<Node>>,
    names: HashSet<String>,
    typesetter: Typesetter,
    /// Whether a dollar sign was set as text although mathematics was asked for.
    has_bare_dollar: bool,
}

impl<'a> Writer<'a> {
    pub fn new(canvas: &'a Canvas<'a>, scene: &'a Scene) -> Self {
        let (statements, names, typesetter) = Default::default();
        let nodes = vec![None; canvas.figure.vertices.len()];
        Self { canvas, scene, statements, nodes, names, typesetter, has_bare_dollar: false }
    }

    pub fn notes(&mut self) -> Vec<String> {
        let dollar = "a dollar sign that starts no sound formula is set as text";
        let fonts = std::mem::take(&mut self.typesetter).note();
        fonts.into_iter().chain(self.has_bare_dollar.then(|| dollar.into())).collect()
    }

    /// The nodes come first, since edges name them. What lies under them goes to a layer behind.
    pub fn write_layers(&mut self) {
        let layers = Vec::from_iter(self.scene.root.items.iter().filter_map(Item::as_group));
        let vertices = layers.iter().position(|layer| layer.subject == Subject::Layer("vertices"));
        let (behind, rest) = layers.split_at(vertices.unwrap_or(0));
        let (vertices, above) = rest.split_at(vertices.map_or(0, |_| 1));
        let mut labels = Vec::new();
        self.write_all(vertices, &mut labels);
        self.statements.text += "\\begin{pgfonlayer}{fary behind}\n";
        self.write_all(behind, &mut labels);
        self.statements.text += "\\end{pgfonlayer}\n";
        self.write_all(above, &mut labels);
        self.statements.text += if labels.is_empty() { "" } else { "% labels\n" };
        for (part, label) in labels {
            let origin = self.origin_of(part);
            self.write_items(&label.items, origin.as_ref().map(|(name, at)| (name.as_str(), *at)));
        }
    }

    /// Writes layers, but for the labels that stand beside things. These are put by for the end.
    fn write_all(&mut self, layers: &[&'a Group], labels: &mut Vec<(Part, &'a Group)>) {
        for layer in layers {
            if let Subject::Layer(name) = layer.subject {
                self.statements.text.extend(["% ", name, "\n"]);
            }
            for item in &layer.items {
                let Item::Group(Group { subject: Subject::Part(part), items }) = item else {
                    self.write_items(std::slice::from_ref(item), None);
                    continue;
                };
                let mut own = Vec::new();
                split(items, &mut own, &mut |label| labels.push((*part, label)));
                match *part {
                    Part::Vertex(vertex) => self.write_vertex(vertex, own),
                    Part::Edge(edge) => self.write_edge(edge, &own),
                    _ => own.iter().for_each(|item| self.write_leaf(item, None)),
                }
            }
        }
    }

    /// A vertex's node, or a coordinate that this defines halfway between the ends of an edge.
    fn origin_of(&mut self, part: Part) -> Option<(String, Point)> {
        match part {
            Part::Vertex(vertex) => self.nodes[vertex].clone().map(|node| (node.name, node.centre)),
            Part::Edge(edge) => {
                let [from, to] =
                    self.canvas.figure.edges[edge].ends.map(|end| self.nodes[end].clone());
                let (from, to) = (from?, to?);
                let name = self.fresh_name(&format!("{}-{}", from.name, to.name));
                let (text, [a, b]) = (&mut self.statements.text, [from.name, to.name]);
                let _ = writeln!(text, r"\path ({a}.center) -- coordinate ({name}) ({b}.center);");
                Some((name, from.centre.midpoint(to.centre)))
            }
            _ => None,
        }
    }

    /// The name with the characters that TikZ takes in one, and a number if it is taken.
    fn fresh_name(&mut self, wanted: &str) -> String {
        let safe = |letter: char| if letter.is_ascii_alphanumeric() { letter } else { '-' };
        let stem = String::from_iter(wanted.chars().take(60).map(safe));
        let stem = Some(stem.trim_matches('-')).filter(|stem| !stem.is_empty()).unwrap_or("v");
        let (mut name, mut number) = (stem.to_owned(), self.names.len());
        while !self.names.insert(name.clone()) {
            number += 1;
            name = format!("{stem}-{number}");
        }
        name
    }

    fn write_vertex(&mut self, vertex: usize, mut items: Vec<&Item>) {
        let frame = self.scene.map * self.canvas.stage.bodies[vertex].frame;
        let shape = self.canvas.shape(vertex);
        let is_round = shape == Shape::Ellipse && (frame.width() - frame.height()).abs() < 0.01;
        let is_native = is_round || matches!(shape, Shape::Rectangle | Shape::Rounded);
        let (mut paint, mut is_outlined) = (Paint { fill: None, stroke: None }, false);
        if let Some(Item::Shape(first)) = items.first().filter(|_| is_native) {
            (paint, is_outlined) = (first.paint, true);
            items.remove(0);
        }
        let (mut words, mut size, mut color) = (String::new(), 10.0, Color::INK);
        if let [Item::Text(text)] = items[..]
            && is_centred(text, frame)
            && font(text.size).1.is_none()
            && let Some(latex) = self.latex(text)
        {
            (words, size, color) = (latex, text.size, text.color);
            items.clear();
        }
        let corners = match shape {
            Shape::Rounded => format!("rounded corners={}bp", Short(corner_size(frame))),
            _ => "sharp corners".into(),
        };
        let mut options = vec![if is_round { "circle" } else { "rectangle" }.into(), corners];
        options.push(format!("minimum width={}bp", Short(frame.width())));
        options.push(format!("minimum height={}bp", Short(frame.height())));
        options.extend(ink("fill", paint.fill).into_iter().chain(pen(paint.stroke)));
        // The opacity of a fill would reach the text too.
        let [text_color, opacity] = ink("text", Some(color));
        options.extend([format!("{text_color}, {opacity}"), font(size).0]);

        let (name, centre) =
            (self.fresh_name(&self.canvas.figure.vertices[vertex].name), frame.center());
        self.statements.begin(r"\node", Style::Vertex, options);
        let _ = writeln!(self.statements.text, " ({name}) at {} {{{words}}};", At(centre));
        for item in items {
            self.write_leaf(item, Some((&name, centre)));
        }
        let fills_frame = self.canvas.stage.border(self.canvas.figure, vertex).size()
            == self.canvas.stage.bodies[vertex].frame.size();
        self.nodes[vertex] = Some(Node { name, centre, is_outlined: is_outlined && fills_frame });
    }

    /// An edge with plain arrowheads is one statement, whose ends follow their nodes.
    fn write_edge(&mut self, edge: usize, items: &[&Item]) {
        let look = &self.canvas.figure.edges[edge];
        let is_plain = look.strands().is_empty()
            && look.arrow_size == 1.0
            && look.arrows.iter().flatten().all(|&arrow| arrow == Arrow::NORMAL);
        let (Some(Item::Shape(line)), true) = (items.first(), is_plain) else {
            return items.iter().for_each(|item| self.write_leaf(item, None));
        };
        let tips = ["-", "<-", "->", "<->"]
            [usize::from(look.arrows[0].is_some()) + 2 * usize::from(look.arrows[1].is_some())];
        let options = pen(line.paint.stroke).into_iter().chain([tips.into()]);
        self.statements.begin(r"\path", Style::Edge, options.collect());

        let mut whole = outline(&self.canvas.paths[edge]);
        whole.transform(self.scene.map);
        let nodes = look.ends.map(|end| self.nodes[end].as_ref());
        if let (Outline::Line(_), [Some(from), Some(to)]) = (&whole, nodes)
            && from.is_outlined
            && to.is_outlined
            && !self.canvas.is_attached(edge)
        {
            let _ = writeln!(self.statements.text, " ({}) -- ({});", from.name, to.name);
            return;
        }
        // The first half of the points go with the source, and the others with the target.
        let steps = whole.steps();
        let count: usize = steps.iter().map(|step| step.points().len()).sum();
        let spell = |index: usize, point| {
            let node = nodes[usize::from(2 * index >= count)];
            placed(point, node.map(|node| (node.name.as_str(), node.centre)))
        };
        write_steps(&mut self.statements.text, &steps, spell);
    }

    fn write_items(&mut self, items: &[Item], origin: Origin) {
        for item in leaves(items) {
            self.write_leaf(item, origin);
        }
    }

    fn write_leaf(&mut self, item: &Item, origin: Origin) {
        match item {
            Item::Shape(shape) => self.write_path(&shape.outline, shape.paint, origin),
            Item::Text(text) => self.write_text(text, origin),
            Item::Image(_) => {}
            Item::Group(group) => self.write_items(&group.items, origin),
        }
    }

    fn write_text(&mut self, text: &Text, origin: Origin) {
        let Some(latex) = self.latex(text) else {
            for outline in
                [self.typesetter.outline(text).into()].into_iter().chain(text.rule_outline())
            {
                self.write_path(&outline, Paint::filled(text.color), origin);
            }
            return;
        };
        let anchor = match text.anchor {
            Anchor::Start => "anchor=base west",
            Anchor::Middle => "anchor=base",
            Anchor::End => "anchor=base east",
        };
        let (font, scale) = font(text.size);
        let mut options =
            vec![anchor.into(), font, format!("scale={}", Short(scale.unwrap_or(1.0)))];
        options.extend(ink("text", Some(text.color)));
        self.statements.begin(r"\node", Style::Text, options);
        let _ = writeln!(self.statements.text, " at {} {{{latex}}};", placed(text.origin, origin));
    }

    fn latex(&mut self, text: &Text) -> Option<String> {
        let latex = latex(text);
        let is_bare = latex.as_ref().is_none_or(|latex| latex.contains(r"\symbol{36}"));
        self.has_bare_dollar |= text.face.has_math && text.content.contains('$') && is_bare;
        latex
    }

    fn write_path(&mut self, outline: &Outline, paint: Paint, origin: Origin) {
        let (out, offset) =
            (&mut self.statements.text, origin.map_or(Point::ZERO, |(_, at)| at).to_vec2());
        let shift = origin.map(|(name, _)| format!(", shift={{({name})}}")).unwrap_or_default();
        let _ = write!(out, r"\path[{}{shift}]", path_options(paint));
        if let Outline::Ellipse(frame) = outline {
            let (rx, ry) = (Short(frame.width() / 2.0), Short(frame.height() / 2.0));
            let _ = writeln!(out, " {} ellipse ({rx}bp and {ry}bp);", At(frame.center() - offset));
        } else {
            write_steps(out, &outline.steps(), |_, point| At(point - offset).to_string());
        }
    }
}

/// Sorts a part's items into what it is made of, and the labels that stand beside it.
fn split<'a>(items: &'a [Item], own: &mut Vec<&'a Item>, label: &mut dyn FnMut(&'a Group)) {
    for item in items {
        match item {
            Item::Group(group) if matches!(group.subject, Subject::Label { .. }) => label(group),
            Item::Group(group) => split(&group.items, own, label),
            _ => own.push(item),
        }
    }
}

/// Whether a node of this frame would hold the text where the scene has it.
fn is_centred(text: &Text, frame: Rect) -> bool {
    let offset = text.origin - frame.center();
    text.anchor == Anchor::Middle
        && offset.x.abs() < 0.5
        && (0.0..0.5 * text.size).contains(&offset.y)
        && text.width() <= frame.width()
}

fn placed(point: Point, origin: Origin) -> String {
    match origin {
        Some((name, at)) => format!("([shift={{{}}}]{name}.center)", At(point - at.to_vec2())),
        None => At(point).to_string(),
    }
}

/// Ends the statement. `spell` is given the number of each point, and the point.
fn write_steps(out: &mut String, steps: &[Step], spell: impl Fn(usize, Point) -> String) {
    let mut count = 0;
    for (index, step) in steps.iter().enumerate() {
        // TeX reads each line into a buffer of fixed size.
        out.push_str(if index % 6 == 5 { "\n  " } else { " " });
        let at = |point: usize| spell(count + point, step.points()[point]);
        *out += &match step {
            Step::Move(_) => at(0),
            Step::Line(_) => format!("-- {}", at(0)),
            Step::Curve(_) => format!(".. controls {} and {} .. {}", at(0), at(1), at(2)),
            Step::Close => "-- cycle".into(),
        };
        count += step.points().len();
    }
    out.push_str(";\n");
}
