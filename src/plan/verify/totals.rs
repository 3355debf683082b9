//! The whole plan's quantities, status, score and bound.

use super::Sheet;
use crate::job::field::entry;
use crate::job::{Ids, Length};
use crate::plan::broken;
use crate::{Job, Objective, Plan, Result, Status};

/// Returns how many of each piece are made.
pub(super) fn check_quantities(job: &Job, sheets: &[Sheet]) -> Result<Vec<u64>> {
    let (mut used, mut made) = (vec![0u64; job.stock.len()], vec![0u64; job.pieces.len()]);
    for sheet in sheets {
        used[sheet.stock] = used[sheet.stock].saturating_add(sheet.count);
        for &piece in &sheet.pieces {
            made[piece] = made[piece].saturating_add(sheet.count);
        }
    }
    for (stock, &used) in job.stock.iter().zip(&used) {
        let on_hand = stock.on_hand(job.objective).at_most();
        if used > on_hand {
            let stock = entry("stock", &stock.id);
            return Err(broken(format!("{stock} is cut {used} times, but its quantity is {on_hand}")));
        }
    }
    for (piece, &made) in job.pieces.iter().zip(&made) {
        let most = piece.quantity.at_most().saturating_add(piece.extra);
        if made > most {
            let piece = entry("piece", &piece.id);
            return Err(broken(format!("{piece} is made {made} times, but quantity and extra allow {most}")));
        }
    }
    Ok(made)
}

pub(super) fn check_unplaced(job: &Job, ids: &Ids, plan: &Plan, made: &[u64]) -> Result<()> {
    let is_partial = plan.status == Status::Partial;
    if job.objective == Objective::MaxValue {
        return if is_partial {
            Err(broken("status is \"partial\", which max_value never is"))
        } else {
            Ok(())
        };
    }
    let mut listed = vec![0; made.len()];
    for unplaced in plan.unplaced.iter().filter(|unplaced| unplaced.quantity > 0) {
        let fault = |what| broken(format!("unplaced lists {} {what}", entry("piece", &unplaced.id)));
        let &piece =
            ids.pieces.get(unplaced.id.as_str()).ok_or_else(|| fault("but the job has no such piece"))?;
        if std::mem::replace(&mut listed[piece], unplaced.quantity) > 0 {
            return Err(fault("twice"));
        }
    }
    for ((piece, &made), &listed) in job.pieces.iter().zip(made).zip(&listed) {
        let missing = piece.quantity.at_most().saturating_sub(made);
        if listed != missing {
            let piece = entry("piece", &piece.id);
            return Err(broken(format!("{missing} of {piece} are missing, but unplaced lists {listed}")));
        }
    }
    match (is_partial, listed.iter().any(|&missing| missing > 0)) {
        (true, false) => Err(broken("status is \"partial\", but no piece is missing")),
        (false, true) => Err(broken(format!("status is {:?}, but pieces are missing", plan.status.name()))),
        _ => Ok(()),
    }
}

/// Expects that the status has been checked.
pub(super) fn check_score(job: &Job, plan: &Plan, sheets: &[Sheet], made: &[u64]) -> Result<()> {
    let score = score_of(job, sheets, made);
    if !close(score, plan.score) {
        return Err(broken(format!("score is {}, but the patterns give {score}", plan.score)));
    }
    let is_optimal = plan.status == Status::Optimal;
    let Some(bound) = plan.bound else {
        return if is_optimal { Err(broken("status is \"optimal\", but there is no bound")) } else { Ok(()) };
    };
    let passed = if job.objective == Objective::MaxValue { score > bound } else { score < bound };
    if !bound.is_finite() {
        Err(broken(format!("bound is {bound}, but must be a finite number")))
    } else if close(bound, score) {
        Ok(())
    } else if passed && plan.status != Status::Partial {
        Err(broken(format!("the score of {score} beats its own bound of {bound}")))
    } else if is_optimal {
        Err(broken(format!("status is \"optimal\", but the score is {score} and the bound {bound}")))
    } else {
        Ok(())
    }
}

fn score_of(job: &Job, sheets: &[Sheet], made: &[u64]) -> f64 {
    match job.objective {
        Objective::MaxValue => {
            sum(job.pieces.iter().zip(made).map(|(piece, &n)| n as f64 * piece.copy_value()))
        }
        Objective::MinCost => {
            sum(sheets.iter().map(|sheet| sheet.count as f64 * job.stock[sheet.stock].sheet_cost()))
        }
        Objective::MinLength => {
            let width = |sheet: &Sheet| job.stock[sheet.stock].width;
            let whole =
                sheets.iter().map(|sheet| i128::from(sheet.count) * i128::from(width(sheet).micros()));
            let unused = sheets.last().map_or(Length::ZERO, |last| width(last) - last.used_length);
            (whole.fold(0, i128::saturating_add) - i128::from(unused.micros())) as f64 / Length::MICROS as f64
        }
    }
}

/// Kahan's sum: the rounding of a million terms stays far below what `close` allows.
fn sum(terms: impl Iterator<Item = f64>) -> f64 {
    let (mut total, mut lost) = (0.0, 0.0);
    for term in terms {
        let next = total + (term - lost);
        lost = (next - total) - (term - lost);
        total = next;
    }
    total
}

fn close(a: f64, b: f64) -> bool {
    a.is_finite() && b.is_finite() && (a - b).abs() <= 1e-11 * a.abs().max(b.abs()).max(1.0)
}
