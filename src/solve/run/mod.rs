//! One solve from start to end.

mod overhead;
mod share;

pub(super) use overhead::least_memory;
use rustc_hash::FxHashMap;

use super::assemble::{Assembler, Tally, complete};
use super::control::{Board, Control, Standing};
use super::model::race::Race;
use super::options::{Method, Options};
use super::prepare::restart::Earlier;
use super::prepare::{Open, Part, prepare};
use super::{auto, classic};
use crate::job::{Job, Objective};
use crate::plan::{Pattern, Plan, Status, StopReason, verify};
use crate::{Error, ErrorKind, Result};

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
    let reserve =
        options.time_limit.map_or(0.0, |_| overhead::assembly_work(job) as f64 / meter.left() as f64);
    let (stopped, counters) =
        meter.share(1.0 - reserve.min(0.5), |meter| share::search(&mut races, options, meter))?;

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
