//! Steering a solve: progress, cancelling, the accepted gap, and going on from an earlier plan.

use std::ops::ControlFlow;

use edgecut::plan::StopReason;
use edgecut::{CancelToken, ErrorKind, Job, Plan, Quantity, Restart, Status, solve, solve_with_progress};
use serde_json::json;

use crate::dice::Dice;
use crate::orders::{effort, job, made};
use crate::sample::assert_error;

/// Too large to be proven.
fn order() -> Job {
    let stock = json!([{"id": "a", "width": 2800, "height": 2070, "cost": 581}, {"id": "b", "width": 2440, "height": 1220, "cost": 313}]);
    job(json!({"stock": stock, "pieces": Dice(5).pieces(60, 4), "rules": {"kerf": 4, "max_stages": 3}}))
}

fn sheets(plan: &Plan) -> Vec<(&str, &[edgecut::plan::Cut], Vec<&str>)> {
    let each = plan.patterns.iter().flat_map(|pattern| (0..pattern.count).map(move |_| pattern));
    each.map(|pattern| {
        (&*pattern.stock, &*pattern.cuts, pattern.pieces.iter().map(|piece| &*piece.id).collect())
    })
    .collect()
}

fn replan(job: &Job, earlier: &Plan, sheets_cut: u64, work: f64) -> edgecut::Result<Plan> {
    let mut options = effort(work);
    options.restart = Some(Restart::new(earlier.clone(), sheets_cut));
    solve(job, &options)
}

#[test]
fn progress_only_improves_and_ends_with_the_result() {
    let (mut reports, caller) = (Vec::new(), std::thread::current().id());
    let plan = solve_with_progress(&order(), &effort(0.05), |progress| {
        assert_eq!(std::thread::current().id(), caller);
        reports.extend(progress.score.zip(progress.bound));
        ControlFlow::Continue(())
    });
    let plan = plan.unwrap();
    assert!(reports.windows(2).all(|pair| pair[1].0 <= pair[0].0 && pair[1].1 >= pair[0].1), "{reports:?}");
    assert_eq!(
        (reports.last().copied(), plan.summary.stopped),
        (plan.bound.map(|bound| (plan.score, bound)), StopReason::Effort)
    );
}

#[test]
fn cancelling_keeps_a_complete_plan() {
    let stopped = solve_with_progress(&order(), &effort(1e5), |_| ControlFlow::Break(())).unwrap();
    let (mut options, token) = (effort(1e5), CancelToken::new());
    token.cancel();
    options.cancel = Some(token);
    for plan in [stopped, solve(&order(), &options).unwrap()] {
        assert_eq!((plan.status, plan.summary.stopped), (Status::Feasible, StopReason::Cancelled));
    }
}

#[test]
fn an_accepted_gap_ends_the_search() {
    let mut options = effort(1e5);
    options.accepted_gap = 12.0;
    let summary = solve(&order(), &options).unwrap().summary;
    assert!(summary.stopped == StopReason::AcceptedGap && summary.gap_percent <= Some(12.0));
}

#[test]
fn more_time_never_loses_a_plan() {
    let good = solve(&order(), &effort(0.1)).unwrap();
    assert!(solve(&order(), &effort(1e-6)).unwrap().score > good.score);
    assert!(replan(&order(), &good, 0, 1e-6).unwrap().score <= good.score);
}

#[test]
fn sheets_that_are_cut_stay_when_a_piece_breaks() {
    let mut job = order();
    let earlier = solve(&job, &effort(0.02)).unwrap();
    let id = &earlier.patterns[0].pieces[0].id;
    job.pieces.iter_mut().find(|piece| piece.id == *id).unwrap().quantity =
        Quantity::Count(made(&earlier, id) + 1);
    let plan = replan(&job, &earlier, 3, 0.02).unwrap();
    assert_eq!((&sheets(&plan)[..3], made(&plan, id)), (&sheets(&earlier)[..3], made(&earlier, id) + 1));

    assert_error(replan(&job, &earlier, 999, 0.01), ErrorKind::InvalidInput, "sheets_cut is 999");
    job.pieces.retain(|piece| piece.id != *id);
    assert_error(replan(&job, &earlier, 1, 0.01), ErrorKind::InvalidInput, "no longer in the job");
}

#[test]
fn a_glass_line_plans_around_a_defect_that_is_found_later() {
    let plate = |at: u32| json!({"id": format!("plate{at}"), "width": 3000, "height": 2000, "quantity": 1});
    let mut pieces = Dice(2).pieces(70, 1);
    pieces
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .enumerate()
        .for_each(|(at, piece)| piece["rack"] = json!(format!("r{}", at % 4)));
    let rules = json!({"stock_in_order": true, "max_stages": 3, "first_cut": "vertical", "min_waste": 20});
    let mut job = job(
        json!({"objective": "min_length", "stock": (0..12).map(plate).collect::<Vec<_>>(), "pieces": pieces, "rules": rules}),
    );
    let earlier = solve(&job, &effort(0.01)).unwrap();
    job.stock[2].defects.push(earlier.patterns[2].pieces[0].rect());
    let plan = replan(&job, &earlier, 1, 0.01).unwrap();
    assert!(
        plan.unplaced.is_empty()
            && sheets(&plan)[0] == sheets(&earlier)[0]
            && sheets(&plan)[2] != sheets(&earlier)[2]
    );
}
