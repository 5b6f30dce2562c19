//! The colours that marks give to vertices and edges.

use std::collections::BTreeMap;

use super::stage::Stage;
use crate::Marks;
use crate::color::Color;
use crate::marks::on_both_sides;
use crate::scene::Stroke;

pub(crate) const INSERTED: Color = Color::VERMILION;
pub(crate) const CROSSED: Color = Color::BLUE;
pub(super) const CURVE: Color = Color::GREEN;
pub(super) const FAULT: Color = Color::PURPLE;
pub(super) const LEFT: Color = Color::SKY;
pub(super) const RIGHT: Color = Color::YELLOW;

pub(crate) struct Emphasis {
    edges: BTreeMap<[usize; 2], Stroke>,
    vertices: BTreeMap<usize, Role>,
}

/// In rising order of the claim to a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    /// An end of a crossed edge, in a picture that does not tell the sides apart.
    Crossed,
    Left,
    Right,
    Faulty,
    /// On both sides of the curve, which is why no straight edge can follow it.
    BothSides,
    /// An end of the inserted edge.
    End,
}

impl Emphasis {
    pub fn new(marks: &Marks, stage: &Stage) -> Self {
        let width = (0.9 + stage.line_width) * stage.prominence;
        let mut edges = BTreeMap::new();
        let mut paint = |marked: &[[usize; 2]], color, width| {
            edges.extend(marked.iter().map(|&ends| (unordered(ends), Stroke::solid(color, width))));
        };
        // Crossed edges lie side by side, so they must not grow into each other.
        let narrow = width.min(stage.spacing / 6.0).max(2.0 * stage.line_width);
        paint(marks.curve, CURVE, 0.8 * narrow);
        paint(marks.crossed, CROSSED, narrow);
        paint(marks.inserted_earlier, INSERTED, narrow);
        paint(marks.faulty_edges, FAULT, width);
        paint(marks.inserted.as_slice(), INSERTED, 1.3 * width);

        let mut vertices = BTreeMap::new();
        vertices.extend(marks.crossed.iter().flatten().map(|&vertex| (vertex, Role::Crossed)));
        vertices.extend(marks.faulty_vertices.iter().map(|&vertex| (vertex, Role::Faulty)));
        if marks.explain {
            vertices.extend(
                marks
                    .crossed
                    .iter()
                    .flat_map(|&[left, right]| [(left, Role::Left), (right, Role::Right)]),
            );
            vertices.extend(on_both_sides(marks.curve).map(|vertex| (vertex, Role::BothSides)));
        }
        vertices.extend(marks.inserted.iter().flatten().map(|&vertex| (vertex, Role::End)));
        Self { edges, vertices }
    }

    pub fn edge(&self, ends: [usize; 2]) -> Option<Stroke> {
        self.edges.get(&unordered(ends)).copied()
    }

    pub fn vertex(&self, vertex: usize) -> Option<Role> {
        self.vertices.get(&vertex).copied()
    }
}

pub(crate) fn unordered([a, b]: [usize; 2]) -> [usize; 2] {
    [a.min(b), a.max(b)]
}
