//! The rows and their order alone, from which a flow with straight edges starts.

use super::chart::Chart;
use super::order::{self, Item};
use super::tuning::MOST_CELLS;
use super::{RowOptions, ranks};
use crate::diagram::Flow;
use crate::{Body, Outline, Rect, Size};

/// The vertices of each row from left to right. None if `rows` would refuse the diagram.
pub(crate) fn order_only(sizes: &[Size], options: &RowOptions) -> Option<Vec<Vec<usize>>> {
    let body = |&size| Body::new(Rect { size, ..Rect::default() }, Outline::Box);
    let bodies: Vec<_> = sizes.iter().map(body).collect();
    let direction = options.check(&bodies).ok()?;
    let nesting = options.diagram.validate(bodies.len()).ok()?;
    let flow = Flow::new(&options.diagram, &nesting);
    let reversed = flow.break_cycles(&[], None).ok()?;
    let mut rows: Vec<Vec<usize>> = Vec::new();
    for mut chart in Chart::parts(&bodies, options, direction, (&nesting, &flow, &reversed)).ok()? {
        ranks::assign(&mut chart, &options.control).ok()?;
        if ranks::cell_count(&chart) > MOST_CELLS as u64 {
            return None;
        }
        for (row, items) in
            order::arrange(&mut chart, options, &options.control).into_iter().enumerate()
        {
            rows.resize(rows.len().max(row + 1), Vec::new());
            for item in items {
                if let Item::Node(node) = item {
                    rows[row].extend(chart.nodes[node].vertex);
                }
            }
        }
    }
    rows.retain(|row| !row.is_empty());
    Some(rows)
}
