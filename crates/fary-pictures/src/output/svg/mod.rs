//! SVG in the structure that Graphviz gives it, with text kept as text.
//!
//! Each vertex, edge and cluster is a group with an id, a class and a title, and holds its links
//! and labels. A raised label is shown once more above everything, by a reference to it.

mod elements;
mod graphviz;

use std::fmt::{self, Write};
use std::hash::{DefaultHasher, Hash, Hasher};

use kurbo::{Shape as _, TranslateScale};

use super::Short;
use super::names::{Id, title};
use crate::font::{Family, css_list};
use crate::look::{Figure, MOST_GROUPED_EDGES};
use crate::output::escaped::Escaped;
use crate::scene::{Group, Item, Link, Paint, Scene, Shape, Subject};
use crate::{Manner, Part, Source};
pub(crate) use elements::PathData;
use elements::{Attributes, Ink, write_image, write_joined, write_shape, write_text};

/// Viewers slow down with the number of elements, so the lines of edges without a group are joined.
const LINES_PER_PATH: usize = 64;

pub(crate) fn write(
    source: &dyn Source,
    figure: &Figure,
    scene: Scene,
    notes: &mut Vec<String>,
) -> Vec<u8> {
    if figure.joins_edges() {
        notes.push(format!(
            "with more than {MOST_GROUPED_EDGES} edges, only those with a label, link, id or class get a group in the SVG"
        ));
    }
    let mut writer = Writer { source, figure, out: String::new(), raised: Vec::new(), links: 0 };
    // Writing to a string cannot fail.
    let _ = writer.write_scene(scene);
    writer.out.into_bytes()
}

struct Writer<'a> {
    source: &'a dyn Source,
    figure: &'a Figure,
    out: String,
    /// The ids of the raised labels.
    raised: Vec<u64>,
    /// How many links the current part has so far.
    links: usize,
}

impl Writer<'_> {
    fn write_scene(&mut self, mut scene: Scene) -> fmt::Result {
        let is_graphviz = self.figure.manner == Manner::Graphviz;
        let (width, height) = (Short(scene.size.width), Short(scene.size.height));
        if is_graphviz {
            graphviz::write_opening(&mut self.out, &scene)?;
        } else {
            let printed = scene.size * scene.vector_scale();
            self.out += r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
            write!(
                self.out,
                r#" width="{}pt" height="{}pt""#,
                Short(printed.width),
                Short(printed.height)
            )?;
            write!(self.out, r#" viewBox="0 0 {width} {height}""#)?;
        }
        write!(self.out, r#" font-family="{}""#, Family::Sans.css())?;
        writeln!(self.out, r#" stroke-linecap="round" stroke-linejoin="round">"#)?;
        self.open_part(
            Part::Graph,
            &if is_graphviz { graphviz::transform(&scene) } else { String::new() },
        )?;
        let link = self.figure.markup.get(&Part::Graph).and_then(|markup| markup.link.as_ref());
        if let Some(link) = link {
            self.open_link(Part::Graph, link)?;
        }
        if is_graphviz {
            let shift = graphviz::shift(&scene);
            scene.transform(TranslateScale::translate(shift));
            let outline = (scene.size.to_rect() + shift).to_path(0.0).into();
            graphviz::write_shape(
                &mut self.out,
                &Shape { outline, paint: Paint::filled(scene.background) },
                false,
            )?;
        } else {
            writeln!(
                self.out,
                r#"<rect width="{width}" height="{height}"{}/>"#,
                Ink("fill", scene.background)
            )?;
        }
        self.out += if link.is_some() { "</a></g>\n" } else { "" };
        self.write_items(&scene.root.items, Part::Graph, None)?;
        if !self.raised.is_empty() {
            writeln!(self.out, r#"<g class="labels" pointer-events="none">"#)?;
            for id in &self.raised {
                writeln!(self.out, r##"<use xlink:href="#label-{id:x}"/>"##)?;
            }
            writeln!(self.out, "</g>")?;
        }
        writeln!(self.out, "</g>\n</svg>")
    }

    /// The items belong to `part`. `inherited` is the paint that a group round them has set.
    fn write_items(&mut self, items: &[Item], part: Part, inherited: Option<Paint>) -> fmt::Result {
        for item in items {
            match item {
                Item::Shape(shape) if self.figure.manner == Manner::Graphviz => {
                    graphviz::write_shape(&mut self.out, shape, matches!(part, Part::Edge(_)))?;
                }
                Item::Shape(shape) => {
                    let own = Some(shape.paint).filter(|&paint| Some(paint) != inherited);
                    write_shape(&mut self.out, shape, Attributes(own))?;
                }
                Item::Text(text) => {
                    let families = self.figure.font_name(text.face).map(css_list);
                    write_text(&mut self.out, text, families.as_deref())?;
                }
                Item::Image(image) => write_image(&mut self.out, image)?,
                Item::Group(group) => self.write_group(group, part, inherited)?,
            }
        }
        Ok(())
    }

    fn write_group(&mut self, group: &Group, part: Part, inherited: Option<Paint>) -> fmt::Result {
        match &group.subject {
            Subject::Layer(_) if self.figure.manner == Manner::Graphviz => {
                return self.write_items(&group.items, part, None);
            }
            Subject::Layer(name) => {
                writeln!(self.out, r#"<g class="{name}">"#)?;
                for run in group
                    .items
                    .chunk_by(|a, b| sole_paint(a).is_some_and(|own| Some(own) == sole_paint(b)))
                {
                    self.write_run(run, part)?;
                }
            }
            Subject::Part(part) => {
                self.open_part(*part, "")?;
                self.write_items(&group.items, *part, inherited)?;
            }
            Subject::Link(link) => {
                self.open_link(part, link)?;
                self.write_items(&group.items, part, inherited)?;
                self.out += "</a>";
            }
            Subject::Label { is_raised: false, .. } => {
                return self.write_items(&group.items, part, None);
            }
            Subject::Label { is_raised: true, .. } => {
                // Ids must differ between the pictures of one web page, unless they show the same.
                let (start, mut hasher) = (self.out.len(), DefaultHasher::new());
                self.write_items(&group.items, part, None)?;
                self.out[start..].hash(&mut hasher);
                // Only the raised copy shows, as text that is painted twice looks bold.
                let opening = format!("<g opacity=\"0\"><g id=\"label-{:x}\">\n", hasher.finish());
                self.out.insert_str(start, &opening);
                self.out += "</g>";
                self.raised.push(hasher.finish());
            }
        }
        writeln!(self.out, "</g>")
    }

    /// In a large picture, shapes that look alike share their attributes through a group.
    fn write_run(&mut self, run: &[Item], part: Part) -> fmt::Result {
        let is_large = self.figure.vertices.len().max(self.figure.edges.len()) > MOST_GROUPED_EDGES;
        let Some(paint) = sole_paint(&run[0]).filter(|_| is_large && run.len() > 1) else {
            return self.write_items(run, part, None);
        };
        writeln!(self.out, "<g{}>", Attributes(Some(paint)))?;
        if paint.fill.is_none() && run.iter().all(|item| matches!(item, Item::Shape(_))) {
            for lines in run.chunks(LINES_PER_PATH) {
                write_joined(&mut self.out, lines)?;
            }
        } else {
            self.write_items(run, part, Some(paint))?;
        }
        writeln!(self.out, "</g>")
    }

    /// `more` holds further attributes.
    fn open_part(&mut self, part: Part, more: &str) -> fmt::Result {
        write!(self.out, "<g id=\"{}", Id(self.figure, part))?;
        self.out += match part {
            Part::Graph => "\" class=\"graph",
            Part::Vertex(_) => "\" class=\"node",
            Part::Edge(_) => "\" class=\"edge",
            Part::Cluster(_) => "\" class=\"cluster",
        };
        if let Some(class) = self.figure.markup.get(&part).and_then(|markup| markup.class.as_ref())
        {
            write!(self.out, " {}", Escaped(class))?;
        }
        self.out.extend(["\"", more, ">"]);
        self.links = 0;
        let title = title(self.source, part);
        if !title.is_empty() || part != Part::Graph {
            write!(self.out, "<title>{}</title>", Escaped(&title))?;
        }
        self.out.write_char('\n')
    }

    fn open_link(&mut self, part: Part, link: &Link) -> fmt::Result {
        write!(self.out, "<g id=\"a_{}", Id(self.figure, part))?;
        if self.links > 0 {
            write!(self.out, "_{}", self.links - 1)?;
        }
        self.links += 1;
        self.out += "\"><a";
        let parts = [
            ("xlink:href", &link.address),
            ("xlink:title", &link.tooltip),
            ("target", &link.target),
        ];
        for (name, value) in parts {
            if let Some(value) = value {
                write!(self.out, r#" {name}="{}""#, Escaped(value))?;
            }
        }
        writeln!(self.out, ">")
    }
}

/// The paint of a shape, or of a part that is nothing but one shape.
fn sole_paint(item: &Item) -> Option<Paint> {
    match item {
        Item::Shape(shape) => Some(shape.paint),
        Item::Group(Group { items, .. }) => match &items[..] {
            [Item::Shape(shape)] => Some(shape.paint),
            _ => None,
        },
        Item::Text(_) | Item::Image(_) => None,
    }
}
