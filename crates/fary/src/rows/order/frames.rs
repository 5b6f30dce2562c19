//! Moves a whole frame. It is put back like one thick edge through its rows, drawn by the strands
//! that join it to the rest.

use super::gap::{LIFTED, Segment, WALL};
use super::plan::{Id, Item};
use super::prices::{self, CROSSING, FORBIDDEN};
use super::star::Mover;

impl Mover<'_> {
    /// Lifts a frame with all in it, and puts it back, perhaps mirrored.
    pub(super) fn move_frame(&mut self, frame: usize, is_mirrored: bool) {
        let (plan, [first, last]) = (self.board.plan, self.board.plan.chart.frames[frame].rows);
        let (members, outer, inner) = self.contents(frame);
        outer.iter().for_each(|&strand| self.board.lift_strand(strand));
        inner.iter().for_each(|&strand| self.board.set_laid(strand, false));
        let mut blocks = Vec::new();
        for row in first..=last {
            let [left, right] = [0, 1].map(|side| self.board.place_of(row, plan.wall(frame, side)));
            blocks.push(Vec::from_iter(self.board.row_mut(row).drain(left..=right)));
        }
        members.iter().for_each(|&(node, _)| self.board.order.row_of[node] = LIFTED);

        let slots = self.best_slots(frame, &members, &outer);
        for ((row, mut block), slot) in (first..=last).zip(blocks).zip(slots) {
            if is_mirrored {
                self.mirror(&mut block);
            }
            self.board.row_mut(row).splice(slot..slot, block);
        }
        members.iter().for_each(|&(node, row)| self.board.order.row_of[node] = row);
        inner.iter().for_each(|&strand| self.board.set_laid(strand, true));
        outer.iter().for_each(|&strand| self.reroute(strand));
    }

    pub(super) fn mirror(&self, items: &mut [Id]) {
        items.reverse();
        for id in items {
            if let Item::Wall(frame, side) = self.board.plan.item(*id) {
                *id = self.board.plan.wall(frame, 1 - side);
            }
        }
    }

    /// The nodes with their rows, the strands that enter the frame, and those between its nodes.
    pub(super) fn contents(&self, frame: usize) -> (Vec<(usize, usize)>, Vec<usize>, Vec<usize>) {
        let (plan, [first, last]) = (self.board.plan, self.board.plan.chart.frames[frame].rows);
        let (mut members, mut strands) = (Vec::new(), Vec::new());
        for row in first..=last {
            let [left, right] = [0, 1].map(|side| self.board.place_of(row, plan.wall(frame, side)));
            for &id in &self.board.order.rows[row][left..right] {
                match plan.item(id) {
                    Item::Node(node) => {
                        members.push((node, row));
                        strands.extend(plan.fans.iter().flat_map(|fans| &fans[node]));
                    }
                    Item::Bend(strand) => strands.push(strand),
                    Item::Wall(..) => {}
                }
            }
        }
        members.sort_unstable();
        strands.sort_unstable();
        strands.dedup();
        let is_outer = |&strand: &usize| {
            plan.strands[strand].ends.iter().any(|&end| row_among(&members, end).is_none())
        };
        let (outer, inner) = strands.into_iter().partition(is_outer);
        (members, outer, inner)
    }

    /// A slot in each of the frame's rows. They lie in its parent, and pass no other frame.
    fn best_slots(
        &mut self,
        frame: usize,
        members: &[(usize, usize)],
        outer: &[usize],
    ) -> Vec<usize> {
        let (plan, own) = (self.board.plan, &self.board.plan.chart.frames[frame]);
        let [first, last] = own.rows;
        let forbidden = |&region: &usize| if region == own.parent { 0 } else { FORBIDDEN };
        let tolls = |row| Vec::from_iter(self.board.gap(row).regions.iter().map(forbidden));
        let mut tolls = Vec::from_iter((first..=last).map(tolls));
        for &strand in outer {
            for (side, &end) in plan.strands[strand].ends.iter().enumerate() {
                if let Some(row) = row_among(members, end) {
                    self.ways.clear();
                    let search = self.ways.search(&mut self.board, strand, 1 - side, row);
                    self.ways.add_costs(search, row, &mut tolls[row - first]);
                }
            }
        }
        for toll in tolls.iter_mut().flatten().filter(|_| self.is_roaming) {
            *toll += self.rng.usize(..prices::ONE as usize / 4) as i64;
        }
        let price = |segment: &Segment| match segment.strand {
            WALL => FORBIDDEN,
            _ => 2 * prices::WALL * CROSSING * i64::from(segment.thickness),
        };
        self.ways.clear();
        // The search counts its steps from the row before the first, so all rows are one higher.
        let search = self.ways.begin(first);
        self.ways.add_row(tolls[0].len());
        for row in first + 1..=last {
            let toll = &tolls[row - 1 - first];
            self.ways.step(self.board.gap(row), 0, |slot| toll[slot], price);
        }
        let sums = &mut tolls[last - first];
        self.ways.add_costs(search, last + 1, sums);
        let best = (0..sums.len()).min_by_key(|&slot| sums[slot]).unwrap_or(0);
        self.ways.trace(search, last + 1, best)
    }
}

fn row_among(members: &[(usize, usize)], node: usize) -> Option<usize> {
    Some(members[members.binary_search_by_key(&node, |member| member.0).ok()?].1)
}
