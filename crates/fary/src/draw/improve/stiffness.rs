//! A sparse estimate of the energy's second derivatives, factored for solving.
//!
//! Vertices in tight contact can only move together, which steps that look at one vertex at a time
//! take very long to find out. This is a block Cholesky factorisation in order of least degree. It
//! stops where rows get long and treats the vertices left as unlinked, so it takes linear time.

use super::block::Block;
use crate::geometry::Vector;
use crate::graph::{Groups, Vertex};

/// A vertex in more terms than this is left unlinked, as each would walk its whole row.
const MOST_TERMS: u32 = 400;
const LONGEST_ROW: usize = 20;

type Row = Vec<(Vertex, Block)>;

/// The factors, and buffers that are kept for the next factorisation.
pub(in crate::draw) struct Stiffness {
    /// For each vertex its diagonal block, and after factoring the inverse of its pivot.
    pivots: Vec<Block>,
    order: Vec<Vertex>,
    /// For each vertex in `order`, its inverse pivot times its row.
    multipliers: Groups<(Vertex, Block)>,
    rows: Vec<Row>,
    /// One more than where each vertex is in the row at hand, or 0.
    slots: Vec<u32>,
    longest_row: usize,
}

/// A term `matrix[i][j] = parts[i] * parts[j] * block` that links up to three vertices.
#[derive(Clone, Copy)]
pub(in crate::draw) struct Link {
    pub(in crate::draw) vertices: [Vertex; 3],
    pub(in crate::draw) parts: [f64; 3],
    pub(in crate::draw) block: Block,
}

impl Link {
    pub(in crate::draw) fn between([a, b]: [Vertex; 2], stiffness: f64) -> Self {
        Self { vertices: [a, b, b], parts: [1.0, -1.0, 0.0], block: Block::even(stiffness) }
    }
}

impl Stiffness {
    pub(super) fn new(count: usize) -> Self {
        Self::with_rows_up_to(count, LONGEST_ROW)
    }

    /// Longer rows make the factors exact for more matrices, and slower to find.
    pub(in crate::draw) fn with_rows_up_to(count: usize, longest_row: usize) -> Self {
        let (rows, slots) = (vec![Row::new(); count], vec![0; count]);
        let (pivots, order, multipliers) = (Vec::new(), Vec::new(), Groups::new());
        Self { pivots, order, multipliers, rows, slots, longest_row }
    }

    /// Factors the matrix with this diagonal, which already holds the links' share.
    pub(in crate::draw) fn factor(
        &mut self,
        diagonal: impl Iterator<Item = Block>,
        links: &[Link],
        fixed: &[bool],
    ) {
        self.pivots.clear();
        self.pivots.extend(diagonal);
        self.assemble(links, fixed);
        self.eliminate_short_rows();
        self.pivots.iter_mut().for_each(|pivot| *pivot = pivot.inverse());
        self.rows.iter_mut().for_each(Vec::clear);
    }

    fn assemble(&mut self, links: &[Link], fixed: &[bool]) {
        let mut counts = vec![0; self.rows.len()];
        links.iter().flat_map(|link| link.vertices).for_each(|vertex| counts[vertex] += 1);
        let is_linked = |v: Vertex| counts[v] <= MOST_TERMS && fixed.get(v.index()) != Some(&true);
        for &Link { vertices, parts, block } in links {
            for (i, j) in [(0, 1), (0, 2), (1, 2)] {
                let (a, b, part) = (vertices[i], vertices[j], parts[i] * parts[j]);
                if part != 0.0 && is_linked(a) && is_linked(b) {
                    self.rows[a].push((b, block * part));
                    self.rows[b].push((a, block * part));
                }
            }
        }
        let mut entries = Row::new();
        for row in &mut self.rows {
            entries.clone_from(row);
            row.clear();
            add_to_row(row, entries.iter().copied(), &mut self.slots);
        }
    }

    fn eliminate_short_rows(&mut self) {
        self.order.clear();
        self.multipliers = Groups::new();
        // A vertex is queued again whenever its row changes; stale entries are passed over.
        let mut queues = vec![Vec::new(); self.longest_row + 1];
        for (vertex, row) in
            self.rows.iter().enumerate().filter(|(_, row)| row.len() <= self.longest_row)
        {
            queues[row.len()].push(Vertex::new(vertex));
        }
        let mut length = 1;
        while length <= self.longest_row {
            let Some(vertex) = queues[length].pop() else {
                length += 1;
                continue;
            };
            if self.rows[vertex].len() != length {
                continue;
            }
            self.eliminate(vertex);
            for &(other, _) in &self.multipliers[self.order.len() - 1] {
                if let new @ 1.. = self.rows[other].len()
                    && new <= self.longest_row
                {
                    queues[new].push(other);
                    length = length.min(new);
                }
            }
        }
    }

    fn eliminate(&mut self, vertex: Vertex) {
        let mut row = std::mem::take(&mut self.rows[vertex]);
        let inverse = self.pivots[vertex].inverse();
        self.multipliers.push(row.iter().map(|&(other, block)| (other, inverse * block)));
        self.order.push(vertex);
        let multipliers = &self.multipliers[self.order.len() - 1];
        for (&(other, block), &(_, own)) in row.iter().zip(multipliers) {
            let (back, target) = (block.transposed() * -1.0, &mut self.rows[other]);
            self.pivots[other] += back * own;
            if let Some(place) = target.iter().position(|entry| entry.0 == vertex) {
                target.swap_remove(place);
            }
            let fill = multipliers.iter().filter(|entry| entry.0 != other);
            add_to_row(target, fill.map(|&(third, block)| (third, back * block)), &mut self.slots);
        }
        row.clear();
        self.rows[vertex] = row;
    }

    /// Turns forces into the motions that they cause.
    pub(in crate::draw) fn solve(&self, ways: &mut [Vector]) {
        for (at, &vertex) in self.order.iter().enumerate() {
            let force = ways[vertex];
            for &(other, block) in &self.multipliers[at] {
                ways[other] += -block.transposed().times(force);
            }
        }
        ways.iter_mut().zip(&self.pivots).for_each(|(way, inverse)| *way = inverse.times(*way));
        for (at, &vertex) in self.order.iter().enumerate().rev() {
            let row = self.multipliers[at].iter();
            ways[vertex] =
                row.fold(ways[vertex], |way, &(other, block)| way - block.times(ways[other]));
        }
    }
}

fn add_to_row(row: &mut Row, entries: impl Iterator<Item = (Vertex, Block)>, slots: &mut [u32]) {
    row.iter().zip(1..).for_each(|(entry, slot)| slots[entry.0] = slot);
    for (vertex, block) in entries {
        match slots[vertex] {
            0 => {
                row.push((vertex, block));
                slots[vertex] = row.len() as u32;
            }
            slot => row[slot as usize - 1].1 += block,
        }
    }
    row.iter().for_each(|entry| slots[entry.0] = 0);
}
