//! Racks, the order of the stock, defects and the table's limits. `solve` verifies every plan, and in a
//! debug build it also asserts that no search offers an illegal one.

use edgecut::{Plan, Status};
use serde_json::{Value, json};

use crate::brute_force::{best_of, list, worth};
use crate::random_jobs::{MANY_COPIES, MEDIUM, SMALL, TINY, random_job, seeds, solved};

fn placed(plan: &Plan) -> u64 {
    plan.patterns.iter().map(|pattern| pattern.count * pattern.pieces.len() as u64).sum()
}

fn assert_most_place_something(jobs: Vec<Value>) {
    assert!(jobs.iter().filter(|job| placed(&solved(job, 0.001, 1)) > 0).count() > jobs.len() / 2);
}

#[test]
fn any_mix_of_rules_gives_a_plan_that_can_be_cut() {
    for (scale, cases) in [(SMALL, 250), (MEDIUM, 30)] {
        assert_most_place_something(seeds(cases).map(|seed| random_job(seed, scale)).collect());
    }
}

#[test]
fn large_quantities_in_a_bound_order_give_a_plan_that_can_be_cut() {
    let mut jobs: Vec<Value> = seeds(60).map(|seed| random_job(seed, MANY_COPIES)).collect();
    jobs.iter_mut().for_each(|job| job["rules"]["stock_in_order"] = json!(true));
    assert_most_place_something(jobs);
}

#[test]
fn tiny_jobs_are_solved_as_well_as_by_brute_force() {
    for job in seeds(200).map(|seed| random_job(seed, TINY)) {
        let (plan, (value_left_out, left_out, score)) = (solved(&job, 0.04, 1), best_of(&job));
        let value =
            |id: &str| worth(list(&job, "pieces").iter().find(|piece| piece["id"] == id).unwrap(), "value");
        let unplaced = plan.unplaced.iter().map(|piece| (value(&piece.id), piece.quantity as i64));
        let missing = unplaced.fold((0, 0), |sum, (value, copies)| (sum.0 + value * copies, sum.1 + copies));
        let sign = if job["objective"] == "max_value" { -1.0 } else { 1.0 };
        assert_eq!((missing, sign * plan.score), ((value_left_out, left_out), score as f64), "{job}");
        assert!(left_out > 0 || plan.bound.is_none_or(|bound| sign * bound <= score as f64), "{job}");
    }
}

#[test]
fn threads_do_not_change_the_plan() {
    for mut job in (0..8).map(|seed| random_job(seed, MEDIUM)) {
        job["rules"]["stock_in_order"] = json!(true);
        assert_eq!(solved(&job, 0.004, 1).patterns, solved(&job, 0.004, 3).patterns, "{job}");
    }
}

/// Panes in racks, and plates with a defect each.
fn order(panes: i64, racks: i64) -> Value {
    let pane = |at: i64| {
        json!({"id": format!("p{at}"), "width": 300 + at * 389 % 1500, "height": 250 + at * 211 % 1100,
               "rack": format!("r{}", at % racks)})
    };
    let plate = |at: i64| {
        json!({"id": format!("s{at}"), "width": 6000, "height": 3210, "quantity": 1,
               "defects": [{"x": at * 1723 % 5990, "y": at * 977 % 3200, "width": 3, "height": 2}]})
    };
    json!({
        "objective": "min_length",
        "stock": (0..panes / 8 + 1).map(plate).collect::<Value>(),
        "pieces": (0..panes).map(pane).collect::<Value>(),
        "rules": {"max_stages": 3, "first_cut": "vertical", "finish_cut": "split", "min_waste": 20,
                  "strip_limits": [{"stage": 1, "min": 100, "max": 3500}, {"stage": 2, "min": 100}],
                  "cut_through_defects": false, "stock_in_order": true}
    })
}

#[test]
fn a_glass_order_wastes_little() {
    let plan = solved(&order(80, 10), 0.1, 2);
    assert_eq!(placed(&plan), 80);
    assert!(plan.score < 1.08 * plan.bound.unwrap(), "{} against {:?}", plan.score, plan.bound);
}

#[test]
fn the_first_plan_of_a_long_order_is_complete() {
    for racks in [20, 5000] {
        assert_eq!(placed(&solved(&order(5000, racks), 1e-6, 1)), 5000);
    }
}

#[test]
fn a_piece_without_a_place_does_not_hold_up_its_rack() {
    let mut job = order(30, 2);
    (job["pieces"][4]["width"], job["pieces"][4]["height"]) = (json!(3600), json!(1000));
    let plan = solved(&job, 0.005, 1);
    assert_eq!(plan.unplaced.iter().map(|piece| piece.id.as_str()).collect::<Vec<_>>(), ["p4"]);
}

#[test]
fn sheets_that_nothing_fits_stay_empty_in_their_turn() {
    let job = json!({
        "stock": [{"id": "offcut", "width": 5, "height": 5, "quantity": 3}, {"id": "plate", "width": 20, "height": 10}],
        "pieces": [{"id": "pane", "width": 10, "height": 10, "quantity": 1_000_000_000, "rack": "a"}],
        "rules": {"stock_in_order": true}
    });
    let plan = solved(&job, 0.001, 1);
    let patterns: Vec<_> =
        plan.patterns.iter().map(|pattern| (pattern.count, pattern.pieces.len())).collect();
    assert_eq!(patterns, [(3, 0), (500_000_000, 2)]);
}

#[test]
fn one_flawed_sheet_is_proven_and_its_bound_holds_under_any_rules() {
    for seed in seeds(120) {
        let mut job = random_job(seed, TINY);
        let mut sheet = job["stock"][0].take();
        (sheet["quantity"], sheet["defects"]) =
            (json!(1), json!([{"x": seed % 3, "y": seed / 3 % 3, "width": 1, "height": 1}]));
        let mut piece =
            json!({"id": "pane", "width": 2 + seed % 2, "height": 1 + seed / 2 % 2, "quantity": 50});
        piece["rotate"] = json!(seed % 5 > 0);
        let is_plain = seed % 3 == 0;
        let mut rules = if is_plain { json!({}) } else { job["rules"].take() };
        rules["stock_in_order"] = json!(false);
        let job = json!({"objective": "max_value", "stock": [sheet], "pieces": [piece], "rules": rules});
        let (plan, most) = (solved(&job, 0.004, 1), -best_of(&job).2 as f64);
        assert!(plan.score <= most && plan.bound.unwrap() >= most, "{job}");
        assert!(plan.status == Status::Optimal || !is_plain, "{job}");
    }
}

#[test]
fn the_cut_between_a_pair_is_no_longer_than_the_machine_can_make() {
    let job = json!({
        "objective": "max_value",
        "stock": [{"id": "s", "width": 3, "height": 7}],
        "pieces": [{"id": "a", "width": 1, "height": 4, "rack": "a"}, {"id": "b", "width": 2, "height": 4, "rack": "b"}],
        "rules": {"max_cut_length": 3}
    });
    assert_eq!(placed(&solved(&job, 0.003, 1)), 0);
}
