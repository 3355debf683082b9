//! Shares the time among a job's parts.

use crate::Result;
use crate::plan::{Counters, StopReason};
use crate::solve::control::Meter;
use crate::solve::model::race::Race;
use crate::solve::model::sorting::OrderBy;
use crate::solve::options::{Method, Options};
use crate::solve::{auto, classic};

/// Searches every part, and says why it stopped.
pub(super) fn search(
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
