//! Plans a small order from Rust: `cargo run --example shelves`.

use edgecut::{Job, Length, Options, Piece, Stock, solve};

fn main() -> edgecut::Result<()> {
    let mut job = Job::default();
    job.stock.push(Stock::new("oak", 2800, 2070));
    job.pieces.push(Piece::new("side", 720, 560, 8));
    job.pieces.push(Piece::new("shelf", Length::new(563.5)?, 540, 6));
    job.rules.kerf = Length::new(4.4)?;

    let plan = solve(&job, &Options::default())?;
    println!("{}: {} sheets", plan.status.name(), plan.summary.sheets);
    for cut in plan.patterns.iter().flat_map(|pattern| &pattern.cuts) {
        println!("{} at ({}, {}), {} long", cut.direction.name(), cut.x, cut.y, cut.length);
    }
    Ok(())
}
