//! The published methods: the papers' figures, and agreement with each other and with `auto`.

#[path = "../papers/mod.rs"]
mod papers;

use edgecut::job::{Edges, Rect};
use edgecut::plan::StopReason;
use edgecut::{
    BreedeVariant, CancelToken, ErrorKind, Job, Length, Method, Objective, Options, Plan, Status, solve,
};
use papers::{examples, one_sheet};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use crate::sample::assert_error;

const LIMITED: &[Method] =
    &[Method::ChristofidesWhitlock, Method::Wang, Method::WangGg, Method::Pssp, Method::PsspGg];

/// Seeded whole numbers from the first argument to the second.
pub fn dice(seed: u64) -> impl FnMut(i32, i32) -> i32 {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    move |low, high| low + (random.next_u64() % (high - low + 1) as u64) as i32
}

fn options(method: Method) -> Options {
    let mut options = Options::default();
    (options.method, options.effort) = (method, if method == Method::Auto { 1.0 } else { 4.0 });
    options
}

fn by(method: Method, job: &Job) -> Plan {
    solve(job, &options(method))
        .unwrap_or_else(|error| panic!("{}: {error}\n{}", method.name(), job.to_json()))
}

fn example(name: &str) -> Job {
    examples().find(|example| example.name == name).unwrap().job
}

#[test]
fn every_method_reaches_the_optimum_of_its_examples() {
    for example in examples() {
        for &method in example.methods() {
            let (plan, place) = (by(method, &example.job), format!("{} by {}", example.name, method.name()));
            assert_eq!(plan.score, example.optimum, "{place}");
            assert!(plan.status == Status::Optimal || method == Method::BreedePille, "{place}");
            assert!(plan.summary.counters.unwrap().nodes_stored > 0, "{place}");
        }
    }
}

#[test]
fn auto_proves_all_the_examples() {
    assert_eq!(examples().count(), 22);
    for example in examples() {
        let plan = by(Method::Auto, &example.job);
        assert_eq!((plan.score, plan.status), (example.optimum, Status::Optimal), "{}", example.name);
    }
}

#[test]
fn breede_and_pilles_three_forms_give_their_counts() {
    let counts = |name: &str| {
        [BreedeVariant::Horizontal, BreedeVariant::Diagonal, BreedeVariant::Hybrid].map(|variant| {
            let mut options = options(Method::BreedePille);
            options.breede_variant = variant;
            solve(&example(name), &options).unwrap().score
        })
    };
    // The paper has 93 for Horizontal on 50 x 40; trying every number of rows finds one more.
    assert_eq!([counts("breede-51x32"), counts("breede-50x40")], [[77.0, 76.0, 77.0], [94.0, 94.0, 94.0]]);
}

#[test]
fn better_estimates_store_fewer_builds_whatever_the_settings() {
    let job = example("wang-pg1");
    let stored = |method| by(method, &job).summary.counters.unwrap().nodes_stored;
    assert!(stored(Method::WangGg) < stored(Method::Wang));
    for (beta, step, share) in [(0.02, 0.005, 0.5), (0.0, 0.011, 1.0)] {
        let mut options = options(Method::Pssp);
        (options.beta, options.beta_step, options.partial_share) = (beta, step, share);
        let plan = solve(&job, &options).unwrap();
        assert_eq!((plan.summary.waste_area, plan.status), (96_525.0, Status::Optimal));
    }
}

#[test]
fn an_accepted_loss_saves_calls_and_is_kept_to() {
    let (job, exact) = (example("herz"), by(Method::Herz, &example("herz")));
    for loss in [2.0, 5.0, 20.0, 100.0] {
        let mut options = options(Method::Herz);
        options.accepted_loss = loss;
        let plan = solve(&job, &options).unwrap();
        assert!(plan.score >= exact.score * (1.0 - loss / 100.0) && plan.bound.unwrap() >= exact.score);
        assert!(plan.summary.counters.unwrap().calls < exact.summary.counters.unwrap().calls);
    }
}

/// With kerf, trims, allowances, values and both kinds of grain.
fn random_job(seed: u64, limited: bool) -> Job {
    let mut roll = dice(seed);
    let (valued, mut pieces) = (roll(0, 1) == 0, String::new());
    for _ in 0..roll(1, 4) {
        pieces += &format!(" {}x{}", roll(4, 14), roll(4, 14));
        pieces += &if limited { format!("*{}", roll(1, 3)) } else { String::new() };
        pieces += &if valued { format!("={}", roll(0, 60)) } else { String::new() };
    }
    let mut job = one_sheet(&format!("{}x{}", roll(10, 26), roll(10, 26)), true, &pieces);
    let all_turn = roll(0, 1) == 0;
    job.pieces.iter_mut().for_each(|piece| piece.rotate = all_turn || roll(0, 1) == 0);
    job.pieces[0].allowance.left = roll(0, 1).into();
    job.rules.kerf = Length::from_micros([0, 0, 700_000, 2_000_000][roll(0, 3) as usize]);
    job.stock[0].trim = Edges { left: roll(0, 2).into(), top: roll(0, 1).into(), ..Edges::default() };
    job
}

/// Holds each method's plan and bound to the optimum that `auto` proves, and counts the proofs among them.
fn proofs(job: &Job, seed: u64, methods: &[Method]) -> usize {
    let best = by(Method::Auto, job);
    assert_eq!(best.status, Status::Optimal, "auto\n{}", job.to_json());
    let proves = |method: &&Method| {
        let mut options = options(**method);
        (options.effort, options.beta_step, options.partial_share) =
            (0.05, 0.04, 0.25 * (1 + seed % 4) as f64);
        let (plan, place) = (solve(job, &options).unwrap(), format!("{}\n{}", method.name(), job.to_json()));
        assert!(plan.score <= best.score && plan.bound.is_none_or(|bound| bound >= best.score), "{place}");
        let may_fall_short = **method == Method::BreedePille || plan.summary.stopped == StopReason::Effort;
        assert!(plan.status == Status::Optimal || may_fall_short, "{place}");
        plan.status == Status::Optimal
    };
    methods.iter().filter(proves).count()
}

#[test]
fn exact_methods_agree_on_limited_copies() {
    let proven: usize = (0..150).map(|seed| proofs(&random_job(seed, true), seed, LIMITED)).sum();
    assert!(proven >= 135 * LIMITED.len(), "{proven}");
}

#[test]
fn exact_methods_agree_on_unlimited_copies() {
    for seed in 0..80 {
        let mut job = random_job(seed, false);
        assert!(proofs(&job, seed, &Method::ALL[1..8]) >= 3);
        job.pieces.truncate(1);
        assert!(proofs(&job, seed, &[Method::Herz, Method::BreedePille]) >= 1);
    }
}

/// Tries every whole cut of every panel, in true lengths. The panel is x, y, width and height.
fn best_around(job: &Job, panel: [i32; 4], known: &mut std::collections::HashMap<[i32; 4], f64>) -> f64 {
    if panel[2].min(panel[3]) <= 0 || known.contains_key(&panel) {
        return known.get(&panel).copied().unwrap_or(0.0);
    }
    let [x, y, width, height] = panel.map(Length::from);
    let meets = |flaw: &Rect| flaw.x < x + width && x < flaw.right() && flaw.y < y + height && y < flaw.top();
    let sound = !job.stock[0].defects.iter().any(meets);
    let fills = |piece: &&edgecut::Piece| {
        sound && [(width, height), (height, width)].contains(&(piece.width, piece.height))
    };
    let mut best = job.pieces.iter().filter(fills).map(|piece| piece.copy_value()).fold(0.0, f64::max);
    let kerf = job.rules.kerf.to_f64() as i32;
    for axis in 0..2 {
        for cut in 1..panel[axis + 2] {
            let (mut near, mut far) = (panel, panel);
            (near[axis + 2], far[axis], far[axis + 2]) =
                (cut, far[axis] + cut + kerf, far[axis + 2] - cut - kerf);
            best = best.max(best_around(job, near, known) + best_around(job, far, known));
        }
    }
    known.insert(panel, best);
    best
}

#[test]
fn herz_cuts_around_defects_as_well_as_brute_force() {
    for seed in 0..150 {
        let mut roll = dice(seed);
        let (width, height, kerf) = (roll(7, 13), roll(7, 13), roll(-1, 2).max(0));
        let pieces = format!("{}x{} {}x{}", roll(2, 5), roll(2, 5), roll(1, 6), roll(2, 6));
        let mut job = one_sheet(&format!("{width}x{height}"), true, &pieces);
        job.rules.kerf = kerf.into();
        for _ in 0..roll(1, 3) {
            let [x, y, width, height] =
                [roll(0, width - 2), roll(0, height - 2), roll(1, 2), roll(1, 2)].map(Length::from);
            job.stock[0].defects.push(Rect { x, y, width, height });
        }
        let (plan, best) =
            (by(Method::Herz, &job), best_around(&job, [0, 0, width, height], &mut Default::default()));
        assert!(plan.bound.unwrap() >= best, "{}", job.to_json());
        assert!(kerf > 0 || (plan.score, plan.status) == (best, Status::Optimal), "{}", job.to_json());
    }
}

#[test]
fn a_job_outside_a_methods_scope_is_refused_by_name() {
    let refused = |method: Method, edit: &dyn Fn(&mut Job), words: &str| {
        let mut job = one_sheet("20x20", true, "3x4 5x6");
        edit(&mut job);
        let words = format!("method {} cannot take {words}", method.name());
        assert_error(solve(&job, &options(method)), ErrorKind::Unsupported, &words);
    };
    let one = Length::from(1);
    let flawed = |job: &mut Job| job.stock[0].defects.push(Rect { x: one, y: one, width: one, height: one });
    let limited = |job: &mut Job| *job = one_sheet("20x20", true, "3x4*2");
    for &method in &Method::ALL[1..] {
        refused(method, &|job| job.rules.max_stages = Some(2), "the rule max_stages");
        refused(method, &|job| job.rules.min_waste = one, "the rule min_waste");
        refused(
            method,
            &|job| job.stock[0].quantity = Some(edgecut::Quantity::Count(2)),
            "more than one sheet",
        );
        let order = |job: &mut Job| {
            limited(job);
            job.objective = Objective::MinCost;
        };
        refused(method, &order, "the objective min_cost");
    }
    refused(Method::Wang, &flawed, "stock with defects");
    refused(Method::Herz, &limited, "a piece whose quantity is limited");
    refused(Method::GilmoreGomory, &limited, "a piece whose quantity is limited");
    refused(Method::BreedePille, &|_| {}, "more than one kind of piece");
}

#[test]
fn a_stopped_method_returns_a_plan_and_claims_nothing() {
    let cancelled = CancelToken::new();
    cancelled.cancel();
    for &method in &Method::ALL[1..] {
        let pieces = if method == Method::BreedePille { "311x97" } else { "311x197 223x419 151x283 367x173" };
        let job = one_sheet("9001x7001", true, pieces);
        let mut all = [options(method), options(method), options(method)];
        (all[0].effort, all[1].cancel, all[2].memory_budget) = (0.002, Some(cancelled.clone()), 16 << 20);
        all[2].effort = 0.02;
        let reasons: [&[StopReason]; 3] = [
            &[StopReason::Effort, StopReason::Memory],
            &[StopReason::Cancelled],
            &[StopReason::Memory, StopReason::Effort],
        ];
        for (options, reasons) in all.iter().zip(reasons) {
            let plan = solve(&job, options).unwrap();
            assert!(reasons.contains(&plan.summary.stopped), "{}: {:?}", method.name(), plan.summary.stopped);
            assert!(plan.status == Status::Feasible && plan.score > 0.0, "{}", method.name());
        }
    }
}
