//! Lays out the edge list on standard input (two vertex numbers a line) and times the call.

use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let ends = text.split_whitespace().map(str::parse).collect::<Result<Vec<usize>, _>>()?;
    let vertex_count = ends.iter().max().map_or(0, |last| last.saturating_add(1));

    let started = Instant::now();
    let graph =
        fary::Graph::new(vertex_count, ends.chunks_exact(2).map(|edge| (edge[0], edge[1])))?;
    let drawing = fary::layout(&graph, &fary::LayoutOptions::default())?.drawing;
    eprintln!("{} crossings in {} seconds", drawing.crossings(), started.elapsed().as_secs_f64());

    for point in drawing.positions() {
        println!("{} {}", point.x, point.y);
    }
    Ok(())
}
