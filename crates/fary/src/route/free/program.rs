//! The dynamic program over the gates' states, which refines only the cases that it needs.

use super::segment::{Passage, Segments};
use super::table::{Case, STATES, Table, cases};
use crate::route::budget::{Budget, Spent};
use crate::route::costs::{NEVER, Price};
use crate::sort::SortOn;

/// Refining just the cheapest choice can creep along a chain at one segment a round. So all cases
/// are refined within a radius that doubles this often, which makes the rounds logarithmic.
const ROUNDS_PER_DOUBLING: u32 = 8;

/// A passage for each segment, and a lower bound for any line.
///
/// Unless the budget ran out, the passages agree on their poles and meet the bound.
pub(super) fn best_passages(segments: &mut Segments, budget: &mut Budget) -> (Vec<Passage>, Price) {
    let mut tables = first_tables(segments, budget);
    // The bounds hold at all times, so running out needs no handling.
    close(&mut tables, segments, budget).unwrap_or(());
    let lower = cheapest(&tables, Table::lower).map_or(NEVER, |(cost, _)| cost);
    let passages = match cheapest(&tables, Table::upper) {
        Some((_, chosen)) => tables
            .iter()
            .zip(chosen)
            .filter_map(|(table, case)| table.best(case).cloned())
            .collect(),
        None => tables.iter().map(|table| table.unconstrained().clone()).collect(),
    };
    (passages, lower)
}

/// Small segments go first, so that a large and hard one does not take their budget.
fn first_tables(segments: &mut Segments, budget: &mut Budget) -> Vec<Table> {
    let mut order: Vec<_> = (0..segments.count()).collect();
    order.sort_on(|&at| segments.size(at).ilog2() / 8);
    let mut tables: Vec<_> = order.iter().map(|_| None).collect();
    for at in order {
        tables[at] = Some(Table::new(&segments.build(at), budget));
    }
    tables.into_iter().flatten().collect()
}

/// Refines until the choice that is cheapest by the lower bounds has no open case.
fn close(tables: &mut [Table], segments: &mut Segments, budget: &mut Budget) -> Result<(), Spent> {
    for round in 0.. {
        let Some((_, chosen)) = cheapest(tables, Table::lower) else { break };
        let open: Vec<_> = (0..tables.len()).filter(|&at| tables[at].is_open(chosen[at])).collect();
        if open.is_empty() {
            break;
        }
        budget.spend(tables.len())?;
        let radius = 2_usize.saturating_pow(round / ROUNDS_PER_DOUBLING).min(tables.len()) - 1;
        let sweep = round >= ROUNDS_PER_DOUBLING;
        let mut done = 0;
        for centre in open {
            let end = tables.len().min(centre + radius + 1);
            for at in done.max(centre.saturating_sub(radius))..end {
                let segment = segments.build(at);
                for case in cases().filter(|&case| sweep || case == chosen[at]) {
                    tables[at].refine(&segment, case, budget)?;
                }
            }
            done = end;
        }
    }
    Ok(())
}

/// The cheapest choice of a case for each segment in which neighbours agree on their gate, and its
/// cost. Among equals it has the fewest open cases.
fn cheapest(tables: &[Table], cost: impl Fn(&Table, Case) -> Price) -> Option<(Price, Vec<Case>)> {
    let mut totals: [Option<(Price, usize)>; STATES] = [Some((0, 0)), None, None, None];
    let mut entered = Vec::with_capacity(tables.len());
    for table in tables {
        let (mut next, mut from) = ([None; STATES], [0; STATES]);
        for case @ [enter, leave] in cases() {
            let cost = cost(table, case);
            let Some((sum, open)) = totals[enter].filter(|_| cost != NEVER) else { continue };
            let total = (sum + cost, open + usize::from(table.is_open(case)));
            if next[leave].is_none_or(|best| total < best) {
                (next[leave], from[leave]) = (Some(total), enter as u8);
            }
        }
        totals = next;
        entered.push(from);
    }
    let (sum, _) = totals[0]?;
    let mut state = 0;
    let mut chosen = vec![[0; 2]; tables.len()];
    for (case, from) in chosen.iter_mut().zip(entered).rev() {
        *case = [usize::from(from[state]), state];
        state = case[0];
    }
    Some((sum, chosen))
}
