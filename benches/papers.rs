//! The papers' comparisons, beside `auto`, and the yield calculator: `cargo bench --bench papers [NAME]`.

#[path = "../tests/papers/mod.rs"]
mod papers;

use std::time::{Duration, Instant};

use edgecut::paper_yield::{Request, estimate};
use edgecut::{Method, Options, Stock, solve};

/// The last result, and the least time in milliseconds, of the runs that fit in a quarter of a second.
fn timed<T>(mut run: impl FnMut() -> T) -> (T, f64) {
    let (start, mut least) = (Instant::now(), f64::MAX);
    loop {
        let begun = Instant::now();
        let result = run();
        least = least.min(begun.elapsed().as_secs_f64() * 1e3);
        if start.elapsed() > Duration::from_millis(250) {
            return (result, least);
        }
    }
}

fn main() -> edgecut::Result<()> {
    let wanted = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let mut options = Options::default();
    (options.threads, options.time_limit) = (1, Some(Duration::from_secs(10)));
    println!(
        "| Job | Method | Value | Status | Calls | Generated | Stored | ms |\n|---|---|--:|---|--:|--:|--:|--:|"
    );
    for example in papers::examples().filter(|example| example.name.contains(&wanted)) {
        for &method in example.methods().iter().chain(&[Method::Auto]) {
            options.method = method;
            let (plan, time) = timed(|| solve(&example.job, &options));
            let plan = plan?;
            let counters = plan.summary.counters.map_or("| |".into(), |counters| {
                format!("{} | {} | {}", counters.calls, counters.nodes_generated, counters.nodes_stored)
            });
            let status = if plan.score < example.optimum { "short" } else { plan.status.name() };
            println!(
                "| {} | {} | {} | {status} | {counters} | {time:.2} |",
                example.name,
                method.name(),
                plan.score
            );
        }
    }
    if "yield".contains(&wanted) {
        println!("\n| Piece | Sheet | As given, turned, mixed | ms |\n|---|---|---|--:|");
        for [width, height, sheet_width, sheet_height] in [
            [210, 297, 1000, 700],
            [105, 148, 900, 640],
            [85, 55, 450, 320],
            [85, 55, 1000, 700],
            [312, 91, 9885, 6165],
        ] {
            let mut request = Request::new(width, height, 100_000);
            request.stock.push(Stock::new("sheet", sheet_width, sheet_height));
            let (estimate, time) = timed(|| estimate(&request, &Options::default()));
            let counts: Vec<_> = estimate?.yields.iter().map(|each| (each.per_sheet, each.proven)).collect();
            println!("| {width} x {height} | {sheet_width} x {sheet_height} | {counts:?} | {time:.2} |");
        }
    }
    Ok(())
}
