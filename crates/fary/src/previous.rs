//! An earlier drawing of a graph that has since been edited.

use crate::diagram::{Digraph, Flow, Nesting};
use crate::sort::SortOn;
use crate::{Diagram, Error, Link, Path, Point, Rect};

/// What an earlier drawing showed of today's vertices, links and clusters, by today's indices.
///
/// `None` stands for something new. Each list may be empty if nothing is known. With the `centres`
/// alone, every link between two old vertices counts as old.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Previous {
    /// The centre of each vertex.
    pub centres: Vec<Option<Point>>,
    /// The path of each link. That of an old link whose course is not known is empty.
    pub paths: Vec<Option<Path>>,
    /// The frame of each cluster.
    pub frames: Vec<Option<Rect>>,
    /// The box of each link's label.
    pub labels: Vec<Option<Rect>>,
}

impl Previous {
    pub(crate) fn check(&self, vertex_count: usize, diagram: &Diagram) -> Result<(), Error> {
        let lists = [
            ("centres", self.centres.len(), vertex_count),
            ("paths", self.paths.len(), diagram.links.len()),
            ("frames", self.frames.len(), diagram.clusters.len()),
            ("labels", self.labels.len(), diagram.links.len()),
        ];
        for (name, given, needed) in lists {
            if given != 0 && given != needed {
                let why = format!("the previous drawing has {given} {name}, and needs {needed}");
                return Err(Error::InvalidOption(why));
            }
        }
        match self.centres.iter().position(|centre| centre.is_some_and(|at| !at.is_finite())) {
            Some(vertex) => Err(Error::NotFinite(vertex)),
            None => Ok(()),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.centres.iter().all(Option::is_none)
    }

    pub(crate) fn centre(&self, vertex: usize) -> Option<Point> {
        *self.centres.get(vertex)?
    }

    pub(crate) fn path(&self, link: usize) -> Option<&Path> {
        self.paths.get(link)?.as_ref()
    }

    pub(crate) fn frame(&self, cluster: usize) -> Option<Rect> {
        *self.frames.get(cluster)?
    }

    /// Breaks the cycles where they were broken before.
    pub(crate) fn reversed_links(
        &self,
        diagram: &Diagram,
        flow: &Flow,
    ) -> Result<Vec<bool>, Error> {
        let Some(direction) = diagram.direction.filter(|_| !self.is_empty()) else {
            return flow.break_cycles(&[], None);
        };
        let height = |centre: &Option<Point>| centre.map(|at| direction.to_flow(at).y);
        let mut heights = Vec::from_iter(self.centres.iter().map(height));
        for (vertex, &first) in flow.level.iter().enumerate() {
            heights[first] = heights[first].or(heights[vertex]);
        }
        // A new vertex comes just after its first parent, or else just before its first child.
        for (known, step) in [(0, 0.01), (1, -0.01)] {
            for ends in diagram.links.iter().filter(|link| flow.binds(link)).map(Link::ends) {
                let beside = heights[ends[known]].map(|height| height + step);
                heights[ends[1 - known]] = heights[ends[1 - known]].or(beside);
            }
        }
        // Within a row, the vertices follow the links that lie in it.
        let level = diagram.links.iter().filter(|link| flow.binds(link));
        let level = level.filter(|link| heights[link.tail] == heights[link.head]);
        let arcs = level.map(|link| (flow.level[link.tail], flow.level[link.head]));
        let mut downwards = Digraph::new(heights.len(), arcs).depth_first_order();
        downwards.retain(|&vertex| flow.level[vertex] == vertex && heights[vertex].is_some());
        downwards.sort_on(|&vertex| heights[vertex].unwrap_or(0.0));
        flow.break_cycles_along(&downwards)
    }

    /// The old vertices that have no reason to stay: all their links are new, one leads to a vertex
    /// that has an old link, and no frame holds them.
    pub(crate) fn rewired(&self, diagram: &Diagram, nesting: &Nesting) -> Vec<usize> {
        let links = diagram.links.iter().map(Link::ends).enumerate();
        let links = links.filter(|(_, ends)| ends[0] != ends[1]);
        let mut has_old_link = vec![false; nesting.home.len()];
        for (_, ends) in links.clone().filter(|&(link, ends)| !self.lacks_link(link, ends)) {
            ends.iter().for_each(|&end| has_old_link[end] = true);
        }
        let mut found = Vec::new();
        for (_, [tail, head]) in
            links.filter(|(_, ends)| has_old_link[ends[0]] != has_old_link[ends[1]])
        {
            found.push(if has_old_link[tail] { head } else { tail });
        }
        found.retain(|&vertex| nesting.home[vertex] == nesting.root());
        found
    }

    pub(crate) fn label(&self, link: usize) -> Option<Rect> {
        *self.labels.get(link)?
    }

    /// The old box of a link's label, if it has its size still and the link's ends have not moved.
    pub(crate) fn lasting_label(
        &self,
        number: usize,
        link: &Link,
        centres: &[Point],
    ) -> Option<Rect> {
        let has_stayed = link.ends().iter().all(|&end| self.centre(end) == Some(centres[end]));
        self.label(number).filter(|old| has_stayed && Some(old.size) == link.label)
    }

    /// Whether the link with this number and these ends was not in the drawing.
    pub(crate) fn lacks_link(&self, link: usize, ends: [usize; 2]) -> bool {
        self.paths.get(link).is_some_and(Option::is_none)
            || ends.iter().any(|&end| self.centre(end).is_none())
    }
}
