//! A plan in words.

use std::collections::HashMap;

use edgecut::plan::{Counters, Pattern, StopReason};
use edgecut::{Job, Objective, Plan, Status};

use crate::terminal::one_line;

/// Rows past this many are left to the other formats.
pub const MOST_ROWS: usize = 40;

pub fn count(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// To six decimals, without trailing zeros.
pub fn figure(value: f64) -> String {
    format!("{value:.6}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Lines up cells. Those of the columns in `right` end together, as numbers should.
pub fn table(rows: &[Vec<String>], right: &[usize]) -> String {
    let rows: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(|cell| one_line(cell)).collect()).collect();
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max();
    let widths: Vec<usize> = (0..).map_while(width).map(|width| width.min(48)).collect();
    let aligned = |(column, cell): (usize, &String)| match widths[column] {
        width if right.contains(&column) => format!("{cell:>width$}"),
        width => format!("{cell:width$}"),
    };
    let line = |row: &Vec<String>| {
        row.iter().enumerate().map(aligned).collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    rows.iter().map(|row| line(row) + "\n").collect()
}

/// A table's first row.
pub fn headings(names: &[&str]) -> Vec<Vec<String>> {
    vec![names.iter().map(|&name| name.to_owned()).collect()]
}

pub fn verdict(plan: &Plan) -> String {
    let summary = &plan.summary;
    let missing = if summary.unplaced_pieces > 0 {
        format!(", {} left out", summary.unplaced_pieces)
    } else {
        String::new()
    };
    let (pieces, sheets) = (count(summary.pieces, "piece"), count(summary.sheets, "sheet"));
    format!("The plan is valid: {pieces} from {sheets}{missing}, score {}.\n", figure(plan.score))
}

pub fn summary(job: &Job, plan: &Plan) -> String {
    let summary = &plan.summary;
    let status = match plan.status {
        Status::Optimal => "Optimal plan",
        Status::Partial => "Partial plan",
        _ => "Plan",
    };
    let (pieces, sheets) = (count(summary.pieces, "piece"), count(summary.sheets, "sheet"));
    let headline = format!("{status}: {pieces} from {sheets}, yield {:.1}%\n", summary.yield_percent);
    let parts = [headline, patterns(job, plan), table(&totals(job, plan), &[]), unplaced(plan)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}

fn patterns(job: &Job, plan: &Plan) -> String {
    if plan.patterns.is_empty() {
        return String::new();
    }
    let stock: HashMap<&str, _> = job.stock.iter().map(|stock| (stock.id.as_str(), stock)).collect();
    let row = |(index, pattern): (usize, &Pattern)| {
        let sheet = stock.get(pattern.stock.as_str())?;
        let used: f64 = pattern.pieces.iter().map(|piece| piece.width.to_f64() * piece.height.to_f64()).sum();
        Some(vec![
            (index + 1).to_string(),
            pattern.count.to_string(),
            pattern.stock.clone(),
            format!("{} x {} {}", sheet.width, sheet.height, job.unit.name()),
            pattern.pieces.len().to_string(),
            pattern.cuts.len().to_string(),
            format!("{:.1}%", 100.0 * used / (sheet.width.to_f64() * sheet.height.to_f64())),
        ])
    };
    let mut rows = headings(&["Pattern", "Sheets", "Stock", "Size", "Pieces", "Cuts", "Yield"]);
    rows.extend(plan.patterns.iter().enumerate().take(MOST_ROWS).filter_map(row));
    table(&rows, &[0, 1, 4, 5, 6]) + &rest(plan.patterns.len(), "pattern")
}

pub fn rest(rows: usize, noun: &str) -> String {
    match rows.saturating_sub(MOST_ROWS) {
        0 => String::new(),
        rest => format!("and {}; --format json lists all\n", count(rest as u64, &format!("more {noun}"))),
    }
}

fn totals(job: &Job, plan: &Plan) -> Vec<Vec<String>> {
    let (summary, unit) = (&plan.summary, job.unit.name());
    let mut rows = Vec::new();
    let mut add = |name: &str, value: String| rows.push(vec![name.to_owned(), value]);
    let is_priced = job.stock.iter().any(|stock| stock.cost.is_some());
    let meaning = match job.objective {
        Objective::MaxValue if job.pieces.iter().any(|piece| piece.value.is_some()) => {
            "value of the pieces".to_owned()
        }
        Objective::MaxValue => format!("area of the pieces in square {unit}"),
        Objective::MinLength => format!("length of stock in {unit}"),
        _ if is_priced => "cost of the stock".to_owned(),
        _ => format!("area of the stock in square {unit}"),
    };
    add("Score", format!("{} ({meaning})", figure(plan.score)));
    let gap = summary.gap_percent.map(|gap| format!(" (gap {gap:.2}%)")).unwrap_or_default();
    add("Bound", plan.bound.map_or("none proven".to_owned(), |bound| figure(bound) + &gap));
    if is_priced && job.objective != Objective::MinCost {
        add("Cost", figure(summary.cost));
    }
    if summary.setup_cost > 0.0 {
        add("Set-up", format!("{} for {}", figure(summary.setup_cost), count(summary.patterns, "pattern")));
    }
    if job.rules.book_height.is_some() {
        add("Cycles", summary.cycles.to_string());
    }
    if summary.stock_area > 0.0 {
        add("Waste", format!("{:.1}%", 100.0 * summary.waste_area / summary.stock_area));
    }
    if summary.remnant_area > 0.0 {
        let remnants =
            plan.patterns.iter().map(|pattern| pattern.count.saturating_mul(pattern.remnants.len() as u64));
        let share = 100.0 * summary.remnant_area / summary.stock_area;
        add("Remnants", format!("{}, {share:.1}% of the stock", remnants.fold(0, u64::saturating_add)));
    }
    if summary.extra_pieces > 0 {
        add("Extra", count(summary.extra_pieces, "piece"));
    }
    add("Cuts", format!("{}, {} {unit} in all", summary.cuts, figure(summary.cut_length)));
    for band in summary.banding.iter().take(MOST_ROWS) {
        add("Banding", format!("{}: {} {unit}", band.name, figure(band.length)));
    }
    if let Some(counters) = summary.counters {
        add("Work", work(counters));
    }
    add("Stopped", format!("after {:.2} s: {}", summary.seconds, why_stopped(summary.stopped)));
    rows
}

pub fn work(counters: Counters) -> String {
    let (calls, generated) = (count(counters.calls, "call"), count(counters.nodes_generated, "node"));
    format!("{calls}, {generated} generated, {} stored", counters.nodes_stored)
}

pub fn why_stopped(reason: StopReason) -> &'static str {
    match reason {
        StopReason::Proven => "no better plan exists",
        StopReason::AcceptedGap => "the plan is within the accepted gap",
        StopReason::Effort => {
            "the effort is spent; a higher --effort or a --time-limit may find a better plan"
        }
        StopReason::TimeLimit => "the time is up",
        StopReason::Cancelled => "interrupted; this is the best plan so far",
        StopReason::Memory => "the method needs more than --memory-budget allows",
        _ => "the method has nothing left to try",
    }
}

fn unplaced(plan: &Plan) -> String {
    if plan.unplaced.is_empty() {
        return String::new();
    }
    let rows = plan.unplaced.iter().take(MOST_ROWS);
    let rows: Vec<_> = rows
        .map(|piece| vec![format!("  {} x", piece.quantity), piece.id.clone(), piece.detail.clone()])
        .collect();
    let pieces = count(plan.summary.unplaced_pieces, "piece");
    format!("Not made: {pieces}\n{}{}", table(&rows, &[0]), rest(plan.unplaced.len(), "row"))
}
