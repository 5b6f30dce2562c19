//! Centres forks. The costs of `across` are linear, so it is as content with a parent over one
//! child as between two. A reader is not.

use super::across::chain_links;
use super::chart::{Chart, sign};
use super::layers::{Cell, Kind, Layers, Spot};

/// A node that would come this near to standing over a neighbour stands over it.
const SNAP: f64 = 12.0;

/// Centres each node that forks over its children, and each that joins under its parents.
pub(super) fn centre_forks(chart: &Chart, layers: &mut Layers) {
    // For each node, its arcs upwards and downwards.
    let (mut fans, mut is_held) =
        (vec![[vec![], vec![]]; chart.nodes.len()], vec![false; chart.nodes.len()]);
    for (index, arc) in chart.arcs.iter().enumerate() {
        for (end, &node) in arc.ends.iter().enumerate() {
            fans[node][1 - end].push(index);
            is_held[node] |= chart.is_flat(arc) || !arc.sockets[end].is_empty() || arc.weight > 1.0;
            is_held[node] |=
                chart.nodes[node].column.is_some() || chart.nodes[node].anchor.is_some();
        }
    }
    let (is_chain, extent) = (chain_links(chart), layers.extent());
    let mut downwards = Vec::from_iter(0..chart.nodes.len());
    downwards.sort_unstable_by_key(|&node| layers.node_spots[node]);
    for way in [1, 0] {
        downwards.reverse();
        for &node in &downwards {
            let fan = &fans[node][way];
            let is_own = |&arc: &usize| fans[chart.arcs[arc].ends[way]][1 - way].len() == 1;
            if fan.len() < 2 || 2 * fan.iter().filter(|arc| is_own(arc)).count() <= fan.len() {
                continue;
            }
            // The straight chain that leads to the node moves with it.
            let (mut last, mut spots, mut can_move) =
                (node, vec![layers.node_spots[node]], !is_held[node]);
            while let [arc] = fans[last][1 - way][..]
                && is_chain[arc]
                && layers.node(chart.arcs[arc].ends[1 - way]).x == layers.node(node).x
            {
                last = chart.arcs[arc].ends[1 - way];
                can_move &= !is_held[last];
                spots.extend(&layers.tracks[arc]);
            }
            if can_move && fans[last][1 - way].len() < 2 {
                spots.sort_unstable();
                spots.dedup();
                let layer = layers.node_spots[node].0;
                let xs = Vec::from_iter(
                    fan.iter().map(|&arc| layers.cell(layers.in_next_row(arc, layer, way)).x),
                );
                shift(chart, layers, &spots, middle(&xs) - layers.node(node).x, extent);
            }
        }
    }
}

fn middle(xs: &[f64]) -> f64 {
    let middle = (xs.iter().copied().fold(f64::MAX, f64::min)
        + xs.iter().copied().fold(f64::MIN, f64::max))
        / 2.0;
    let near = xs.iter().copied().find(|x| xs.len() > 2 && (x - middle).abs() < SNAP);
    near.unwrap_or((8.0 * middle).round() / 8.0)
}

/// Moves cells of different layers by up to `wanted`, as far as their neighbours let them.
fn shift(chart: &Chart, layers: &mut Layers, spots: &[Spot], wanted: f64, extent: [f64; 2]) {
    let side = usize::from(wanted > 0.0);
    let room = |&(layer, index): &Spot| {
        let cells = &layers.all[layer].cells;
        let own = &cells[index];
        let up_to = |next: &Cell| match side {
            1 => next.x - own.x - own.distance_to(next, chart),
            _ => own.x - next.x - next.distance_to(own, chart),
        };
        let beyond =
            || (1..).map_while(|step| cells.get([index.wrapping_sub(step), index + step][side]));
        // Two nodes keep their gap even if arcs pass between them.
        let is_node = |cell: &&Cell| matches!(cell.kind, Kind::Node(_));
        let next_node = if is_node(&own) { beyond().find(is_node) } else { None };
        let room = beyond().next().map_or((extent[side] - own.edge(side)).abs(), up_to);
        next_node.map_or(room, |node| room.min(up_to(node)))
    };
    let by = sign(side) * spots.iter().map(room).fold(wanted.abs(), f64::min).max(0.0);
    // A small step that falls short of the middle would only put a kink into an upright edge.
    if by == wanted || by.abs() >= SNAP {
        spots.iter().for_each(|&spot| layers.cell_mut(spot).x += by);
    }
}
