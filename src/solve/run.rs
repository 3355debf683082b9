//! One solve from start to end: it shares the time among the parts and puts their plans together.

use rustc_hash::FxHashMap;

use super::assemble::{Assembler, Tally};
use super::board::{Board, Standing};
use super::control::{Control, Meter};
use super::options::{Method, Options};
use super::prepare::{Open, Part, prepare};
use super::race::Race;
use super::restart::Earlier;
use super::sorting::OrderBy;
use super::{auto, classic, unplaced};
use crate::job::limits::{MAX_PLACED_PIECES, exceeded};
use crate::job::{Job, Objective};
use crate::plan::{Counters, Pattern, Plan, Status, StopReason, verify};
use crate::{Error, ErrorKind, Result};

/// Scores are sums of floats; two that differ by less than this share are equal.
const SAME_SCORE: f64 = 4e-12;
/// For each placed piece: its trees, its cuts, and the verifier's panels.
const BYTES_PER_PIECE: u64 = 520;
const WORK_PER_PIECE: u64 = 1500;

/// About how many pieces the plan's patterns will show.
fn placed_pieces(job: &Job) -> u64 {
    let sheet = job.stock.iter().map(|stock| stock.usable().size().area()).fold(0.0, f64::max);
    let each = job.pieces.iter().map(|piece| {
        let per_sheet = (sheet / piece.cut_size().area()) as u64;
        let copies = piece.quantity.at_most().saturating_add(piece.extra);
        copies.min(if piece.rack.is_some() { u64::MAX } else { per_sheet.saturating_mul(2) })
    });
    let pieces = match job.objective {
        Objective::MaxValue => each.max().unwrap_or(0).max(job.pieces.len() as u64),
        _ => each.fold(0, u64::saturating_add),
    };
    pieces.min(MAX_PLACED_PIECES as u64)
}

/// The memory without which there can be no plan.
pub(super) fn least_memory(job: &Job, options: &Options) -> Result<u64> {
    let least = (8 << 20)
        + BYTES_PER_PIECE * placed_pieces(job).max(job.pieces.len() as u64 + job.stock.len() as u64);
    if least > options.memory_budget {
        let budget = options.memory_budget;
        return Err(exceeded(format!(
            "memory_budget is {budget} bytes, but a plan for this job may need {least}"
        )));
    }
    Ok(least)
}

pub(super) fn run(job: &Job, options: &Options, control: &Control, board: &Board) -> Result<Plan> {
    let (mut open, mut tally) = (Open::all_of(job), Tally::new(job));
    let earlier = options.restart.as_ref().map(|restart| Earlier::new(job, restart)).transpose()?;
    let mut kept = Plan::default();
    if let Some(earlier) = &earlier {
        earlier.deduct(&mut open, &mut tally)?;
        kept = complete(job, earlier.cut.clone(), &tally.made, None, false).map_err(|error| {
            Error::invalid(format!("the sheets that are cut do not suit the job: {error}"))
        })?;
    }
    let parts = prepare(job, &open)?;
    if options.method != Method::Auto {
        classic::check_scope(options, job, parts.iter().map(|part| &part.problem))?;
    }

    // What the kept sheets count for once others follow them.
    let stock: FxHashMap<&str, f64> =
        job.stock.iter().map(|stock| (stock.id.as_str(), stock.width.to_f64())).collect();
    let whole_widths =
        kept.patterns.iter().map(|pattern| stock[pattern.stock.as_str()] * pattern.count as f64);
    let goes_on = job.objective == Objective::MinLength && parts.iter().any(|part| part.problem.copies() > 0);
    let base = if goes_on { whole_widths.sum() } else { kept.score };
    let mut standings = vec![Standing::default(); parts.len()];
    standings.push(Standing {
        score: Some(base),
        bound: Some(base),
        sheets: kept.summary.sheets,
        missing: 0,
    });
    board.open(standings);
    let reports: Vec<_> = parts
        .iter()
        .enumerate()
        .map(|(at, part)| move |race: &Race| board.post(at, standing(part, race)))
        .collect();
    let mut races: Vec<Race> = parts
        .iter()
        .zip(&reports)
        .map(|(part, report)| Race::new(&part.problem, options.accepted_gap, report))
        .collect();

    let mut meter = control.meter();
    for (race, part) in races.iter_mut().zip(&parts) {
        if let Some(earlier) = &earlier {
            auto::go_on_from(race, earlier.start_for(part), &mut meter);
        }
    }
    // Under a time limit, putting the plan together is a part of the time.
    let reserve = options
        .time_limit
        .map_or(0.0, |_| (WORK_PER_PIECE * placed_pieces(job)) as f64 / meter.left() as f64);
    let (stopped, counters) =
        meter.share(1.0 - reserve.min(0.5), |meter| search(&mut races, options, meter))?;

    let standings: Vec<Standing> =
        parts.iter().zip(&races).map(|(part, race)| standing(part, race)).collect();
    let bound = standings.iter().map(|part| part.bound.filter(|_| part.missing == 0)).sum::<Option<f64>>();
    let mut order: Vec<usize> = (0..parts.len()).collect();
    if job.objective == Objective::MinLength {
        // Only the last sheet's unused end is saved, so the part with the longest one goes last.
        let saving = |&at: &usize| {
            let (part, last) = (&parts[at], races[at].best().last());
            last.map_or(-1, |(last, _)| {
                (part.problem.sheets[last.sheet].cost - last.used_length(&part.problem)) * part.step
            })
        };
        if let Some(last) = (0..parts.len()).max_by_key(saving) {
            order[last..].rotate_left(1);
        }
    }
    let mut patterns = kept.patterns;
    for at in order {
        Assembler::new(job, &parts[at]).add(races[at].best(), &mut patterns, &mut tally)?;
    }
    let cut_short = matches!(stopped, StopReason::Cancelled | StopReason::TimeLimit)
        && races.iter().any(|race| !race.is_tried());
    drop(races);
    let bound = bound.map(|bound| bound + base);
    let mut plan =
        complete(job, patterns, &tally.made, bound, cut_short).map_err(|error| match error.kind() {
            ErrorKind::InvalidPlan => {
                Error::new(ErrorKind::Internal, format!("internal error: the plan failed its check: {error}"))
            }
            _ => error,
        })?;
    if let Some(restart) =
        options.restart.as_ref().filter(|restart| is_still_better(job, &restart.plan, &plan))
    {
        let made = made_by(job, &restart.plan.patterns);
        plan = complete(job, restart.plan.patterns.clone(), &made, bound, false)?;
    }
    plan.summary.counters = counters;
    plan.summary.stopped = match stopped {
        _ if plan.status == Status::Optimal && job.rules.pattern_cost == 0.0 => StopReason::Proven,
        StopReason::Proven if plan.bound != Some(plan.score) => StopReason::Finished,
        other => other,
    };
    Ok(plan)
}

fn standing(part: &Part, race: &Race) -> Standing {
    let real = |cost: i128| cost as f64 * part.unit + 0.0;
    Standing {
        score: (!race.best().is_empty() || race.is_tried()).then(|| real(race.bare_cost())),
        bound: race.bound().map(real),
        sheets: race.best().iter().fold(0, |sum, (_, count)| sum.saturating_add(*count)),
        missing: race.score().missing,
    }
}

/// Searches every part, and says why it stopped.
fn search(
    races: &mut [Race],
    options: &Options,
    meter: &mut Meter,
) -> Result<(StopReason, Option<Counters>)> {
    let mut reasons = vec![None; races.len()];
    let mut counters = None;
    if options.method == Method::Auto {
        races.iter_mut().for_each(|race| auto::begin(race, meter));
    }
    // Small parts go first: they often end early, and leave their time to the large ones.
    let weight =
        |race: &Race| (race.problem.items.len() as f64 * race.problem.copies().clamp(1, 1000) as f64).sqrt();
    let mut order: Vec<usize> = (0..races.len()).collect();
    order.order_by(|&at| (usize::from(!races[at].is_settled()), weight(&races[at])));

    let mut weights: f64 = races.iter().map(weight).sum();
    for at in order {
        let race = &mut races[at];
        let share = (weight(race) / weights).clamp(0.0, 1.0);
        weights -= weight(race);
        reasons[at] = meter.share(share, |meter| -> Result<_> {
            let reason = if options.method == Method::Auto {
                if auto::search(race, meter) { StopReason::Finished } else { meter.stop_reason() }
            } else {
                classic::run(options, race, meter, counters.get_or_insert_default())?
            };
            Ok((!race.is_proven()).then_some(if race.is_settled() {
                StopReason::AcceptedGap
            } else {
                reason
            }))
        })?;
    }
    let rank = |reason: &StopReason| match reason {
        StopReason::Cancelled => 3,
        StopReason::TimeLimit | StopReason::Effort | StopReason::Memory => 2,
        StopReason::Finished => 1,
        _ => 0,
    };
    Ok((reasons.into_iter().flatten().max_by_key(rank).unwrap_or(StopReason::Proven), counters))
}

/// A verified plan of these patterns.
fn complete(
    job: &Job,
    patterns: Vec<Pattern>,
    made: &[u64],
    bound: Option<f64>,
    cut_short: bool,
) -> Result<Plan> {
    let stock: FxHashMap<&str, _> = job.stock.iter().map(|stock| (stock.id.as_str(), stock)).collect();
    let sheets = patterns.iter().map(|pattern| (stock[pattern.stock.as_str()], pattern.count));
    let score = match (job.objective, patterns.last()) {
        (Objective::MaxValue, _) => {
            job.pieces.iter().zip(made).map(|(piece, &made)| piece.copy_value() * made as f64).sum()
        }
        (Objective::MinLength, Some(last)) => {
            let roll = stock[last.stock.as_str()];
            let unused = roll.width - last.tree(roll, &job.rules)?.used_length(last, roll);
            let widths: i128 =
                sheets.map(|(stock, count)| i128::from(stock.width.micros()) * i128::from(count)).sum();
            (widths - i128::from(unused.micros())) as f64 / 1e6
        }
        _ => sheets.map(|(stock, count)| stock.sheet_cost() * count as f64).sum::<f64>(),
    } + 0.0;
    let unplaced = if job.objective == Objective::MaxValue {
        Vec::new()
    } else {
        unplaced::list(job, &patterns, made, cut_short)
    };
    let bound = bound.map(|bound| if (bound - score).abs() <= SAME_SCORE * score { score } else { bound });
    let status = match bound {
        _ if !unplaced.is_empty() => Status::Partial,
        Some(bound) if bound == score => Status::Optimal,
        _ => Status::Feasible,
    };
    let mut plan = Plan { status, score, bound, patterns, unplaced, ..Plan::default() };
    verify(job, &plan)?;
    plan.describe(job);
    Ok(plan)
}

/// Whether the earlier plan suits the job as it is and beats the new one: more time never loses a plan.
fn is_still_better(job: &Job, earlier: &Plan, new: &Plan) -> bool {
    let cost = |plan: &Plan| match job.objective {
        Objective::MaxValue => -plan.score,
        _ => plan.score + job.rules.pattern_cost * plan.patterns.len() as f64,
    };
    earlier.unplaced.is_empty()
        && (cost(earlier) < cost(new) || !new.unplaced.is_empty())
        && verify(job, &Plan { status: Status::Feasible, bound: None, ..earlier.clone() }).is_ok()
}

fn made_by(job: &Job, patterns: &[Pattern]) -> Vec<u64> {
    let mut made = FxHashMap::<&str, u64>::default();
    for pattern in patterns {
        pattern.pieces.iter().for_each(|piece| *made.entry(&piece.id).or_default() += pattern.count);
    }
    job.pieces.iter().map(|piece| made.get(piece.id.as_str()).copied().unwrap_or(0)).collect()
}
