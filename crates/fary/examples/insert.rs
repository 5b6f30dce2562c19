//! Inserts an edge into a graph where a straight edge must cross more than a curve.

use fary::{Family, InsertOptions};

fn main() -> Result<(), fary::Error> {
    let instance = fary::generate(Family::Detour, 3, 0)?;
    let mut options = InsertOptions::default();
    options.embedding = Some(instance.embedding);
    let insertion = fary::insert(&instance.graph, instance.source, instance.target, &options)?;

    println!("a curve crosses {} edges", insertion.curved);
    println!("a line crosses {:?}; optimal: {}", insertion.crossed, insertion.is_optimal());
    for point in insertion.drawing.iter().flat_map(|drawing| drawing.positions()) {
        println!("{:.1} {:.1}", point.x, point.y);
    }
    Ok(())
}
