//! Each kind of broken plan is refused, and its nearest sound neighbour is not.

use edgecut::job::limits::MAX_TEXT_BYTES;
use edgecut::{ErrorKind, Length, Plan, verify};
use serde_json::{Value, json};

use crate::sample::{Sample, assert_error, cut, placed, rect};

fn rule(name: &str, value: impl Into<Value>) -> Sample {
    Sample::new().with(&format!("job.rules.{name}"), value)
}

#[test]
fn any_change_to_one_number_of_the_geometry_is_refused() {
    let mut sound = Sample::new();
    sound.passes();
    let lists = [
        ("cuts", 4, &["x", "y", "length"][..]),
        ("pieces", 0, &["x", "y", "width", "height"]),
        ("remnants", 0, &["x", "y", "width", "height"]),
    ];
    for (list, first, fields) in lists {
        for index in first..sound.at(&format!("pattern.{list}")).as_array().unwrap().len() {
            for path in fields.iter().map(|field| format!("pattern.{list}.{index}.{field}")) {
                let value = sound.at(&path).as_f64().unwrap();
                Sample::new().with(&path, value + 1e-6).fails("patterns[0]");
                Sample::new().with(&path, value - 1e-6).fails("patterns[0]");
            }
        }
    }
}

#[test]
fn cuts_must_be_possible_in_their_order() {
    for index in 4..10 {
        Sample::new().edit("pattern.cuts", |cuts| drop(cuts.remove(index))).fails("patterns[0]");
        Sample::new().edit("pattern.cuts", |cuts| cuts.push(cuts[index].clone())).fails("edge to edge");
        Sample::new().with(&format!("pattern.cuts.{index}.stage"), 4).fails(", not 4");
    }
    Sample::new()
        .edit("pattern.cuts", |cuts| cuts.swap(4, 5))
        .fails("cuts[4] (horizontal, 40 long from (5, 25))");
    Sample::new()
        .edit("pattern.cuts", |cuts| cuts.swap(5, 7))
        .edit("pattern.cuts", |cuts| cuts.swap(6, 7))
        .passes();
    Sample::new().with("pattern.cuts.10", cut("vertical", 95, 5, 50, 1)).fails("edge to edge");
    rule("kerf", 1.5).fails("patterns[0]");
}

#[test]
fn trim_cuts_come_first_in_any_order_or_not_at_all() {
    let trims = |trims: Vec<Value>| Sample::new().edit("pattern.cuts", |cuts| drop(cuts.splice(..4, trims)));
    trims(vec![]).passes();
    trims(vec![cut("horizontal", 0, 55, 100, 0), cut("vertical", 3, 0, 55, 0)]).passes();
    trims(vec![cut("horizontal", 0, 55, 100, 0), cut("vertical", 3, 0, 60, 0)]).passes();
    trims(vec![cut("horizontal", 5, 55, 90, 0)]).fails("is a trim cut, but does not run edge to edge");
    trims(vec![cut("vertical", 3, 0, 61, 0)]).fails("edge to edge");
    for x in [4, 50, 94, 100, -2] {
        trims(vec![cut("vertical", x, 0, 60, 0)]).fails("does not lie in a trim");
    }
    trims(vec![cut("vertical", 3, 0, 60, 0); 2]).fails("does not lie in a trim");
    Sample::new().edit("pattern.cuts", |cuts| cuts.swap(3, 4)).fails("trim cuts must come first");
}

#[test]
fn the_blade_may_overhang_a_thin_trim_or_sliver() {
    let pattern = json!({"stock": "bar", "count": 1, "pieces": [placed("a", 1, 0, 10, 10, false)],
        "cuts": [cut("vertical", 0, 0, 10, 0), cut("vertical", 11, 0, 10, 1)]});
    let sample = Sample::rows(json!([{"id": "a"}]), &[(1, "a")])
        .with("plan.patterns.0", pattern)
        .with("job.stock.0.width", 12)
        .with("job.stock.0.trim.left", 1)
        .with("job.rules", json!({"kerf": 4, "min_waste": 5}));
    sample.passes();
    sample.clone().with("job.stock.0.trim.left", 0).fails("does not lie in a trim");
    sample.with("job.rules.kerf", 0.5).fails("waste 0.5 x 10 at (11.5, 0)");
}

#[test]
fn pieces_must_be_those_of_the_job() {
    Sample::new().with("pattern.stock", "elm").fails(r#"stock "elm" is not in the job"#);
    Sample::new()
        .with("pattern.pieces.3.id", "d")
        .fails(r#"piece "d", 10 x 18 at (47, 37), is not in the job"#);
    Sample::new().with("pattern.pieces.2.rotated", false).fails("must be 30 x 20");
    Sample::new().with("job.pieces.1.rotate", false).fails("may not be rotated");
    Sample::new().with("job.pieces.2.allowance", 1).fails("must be 12 x 20");
    Sample::new().with("job.pieces.2.allowance.left", -1).with("job.pieces.2.width", 11).passes();
    Sample::new().with("job.pieces.0.material", "oak").fails("material");
    Sample::new().with("job.stock.0.material", "oak").fails("material");
    Sample::new().edit("pattern.pieces", |pieces| pieces.reverse()).passes();
    Sample::new().edit("pattern.pieces", |pieces| pieces[1] = pieces[0].clone()).fails("lies where another");
    Sample::new().with("pattern.remnants.1", rect(5, 5, 40, 20)).fails("lies where another");
    Sample::new().with("pattern.remnants.0", rect(47, 5, 48, 50)).fails("is not freed");
}

#[test]
fn defects_may_touch_pieces_and_cuts_but_not_reach_into_them() {
    let flawed = |defect| rule("cut_through_defects", false).with("job.stock.0.defects", json!([defect]));
    flawed(rect(59, 37, 8, 18)).passes();
    flawed(rect(0, 0, 5, 60)).passes();
    flawed(rect(80, 20, 1, 1)).passes();
    flawed(rect(44, 24, 1, 1)).fails("holds the defect 1 x 1 at (44, 24)");
    flawed(rect(58, 40, 2, 2)).fails("cuts[9] (vertical, 18 long from (57, 37)) crosses the defect");
    flawed(rect(58, 40, 2, 2)).with("job.rules.cut_through_defects", true).passes();

    let no_kerf = Sample::rows(json!([{"id": "a"}]), &[(1, "a")])
        .with("job.rules.cut_through_defects", false)
        .with("pattern.cuts.1", cut("vertical", 50, 0, 10, 1));
    no_kerf.clone().with("job.stock.0.defects", json!([rect(50, 1, 2, 2)])).passes();
    no_kerf.with("job.stock.0.defects", json!([rect(49, 1, 2, 2)])).fails("crosses the defect");
}

#[test]
fn one_harmful_defect_is_found_among_many() {
    let harmless: Vec<Value> =
        (0..200).map(|i| rect(i * 7 % 100, [0, 3, 25, 56][i as usize % 4], 1, 1)).collect();
    let harmless: Vec<Value> =
        harmless.into_iter().filter(|d| d["y"] != 25 || d["x"].as_i64() < Some(47)).collect();
    let sample = Sample::new().with("job.stock.0.defects", harmless);
    sample.passes();
    for (x, y) in (5..45).step_by(3).zip((27..47).cycle()) {
        let harmful = |defects: &mut Vec<Value>| defects.insert(x as usize, rect(x, y, 1, 1));
        sample.clone().edit("job.stock.0.defects", harmful).fails(&format!("defect 1 x 1 at ({x}, {y})"));
    }
}

#[test]
fn stages_and_the_finishing_cut() {
    rule("max_stages", 2).passes();
    rule("max_stages", 2).with("job.rules.finish_cut", "none").fails("is of stage 3, but max_stages is 2");
    rule("max_stages", 3).with("job.rules.finish_cut", "none").passes();
    rule("max_stages", 1).with("job.rules.finish_cut", "split").fails("the only cut on its panel");
    let two_pieces = rule("max_stages", 2)
        .with("job.pieces.3", json!({"id": "d", "width": 8, "height": 18}))
        .with("pattern.pieces.4", placed("d", 59, 37, 8, 18, false));
    two_pieces.fails("parts two pieces");
    two_pieces.with("job.rules.finish_cut", "split").passes();
    rule("first_cut", "vertical").passes();
    rule("first_cut", "horizontal").fails("is of stage 2, not 1");
}

#[test]
fn strip_limits_hold_for_strips_with_pieces() {
    let limit = |stage: u32, min: f64, max: f64| {
        rule("strip_limits", json!([{"stage": stage, "min": min, "max": max}]))
    };
    limit(1, 20.0, 40.0).passes();
    limit(1, 20.1, 40.0).fails("strip 20 x 50 at (47, 5) is 20 wide");
    limit(1, 20.0, 39.9).fails("max 39.9 for stage 1");
    limit(2, 18.0, 30.0).passes();
    limit(2, 19.0, 30.0).fails("is 18 wide");
    limit(3, 10.0, 10.0).passes();
    limit(4, 99.0, 99.0).passes();

    let across = |min: u32| {
        Sample::rows(json!([{"id": "a"}]), &[(1, "a")])
            .with("job.rules", json!({"first_cut": "horizontal", "strip_limits": [{"stage": 1, "min": min}]}))
            .with("pattern.cuts.0.stage", 2)
    };
    across(10).passes();
    across(11).fails("strip 100 x 10 at (0, 0) is 10 wide");
}

#[test]
fn limits_on_waste_remnants_and_cut_length() {
    rule("min_waste", 6).passes();
    rule("min_waste", 6.1).fails("waste 40 x 6 at (5, 49)");
    rule("min_remnant", json!({"width": 50, "height": 26})).passes();
    rule("min_remnant", json!({"width": 27, "height": 27})).fails("smaller than the min_remnant of 27 x 27");
    rule("max_cut_length", 90).passes();
    rule("max_cut_length", 89).fails("cuts[2]");
}

#[test]
fn quantities_unplaced_and_status_must_agree() {
    Sample::new().with("pattern.count", 0).fails("count is 0");
    Sample::new().with("job.stock.0.quantity", 0).fails("is cut 1 times, but its quantity is 0");
    Sample::new().with("job.pieces.0.quantity", 1).fails(r#"piece "a" is made 2 times"#);
    Sample::new().with("job.pieces.0.quantity", 1).with("job.pieces.0.extra", 1).passes();
    Sample::new().with("plan.status", "partial").fails("no piece is missing");

    let short = || Sample::new().with("job.pieces.0.quantity", 5);
    short().fails(r#"3 of piece "a" are missing, but unplaced lists 0"#);
    let told = || short().with("plan.unplaced", json!([{"id": "a", "quantity": 3}]));
    told().fails("pieces are missing");
    let partial = || told().with("plan.status", "partial");
    partial().with("plan.bound", 14).passes();
    partial().edit("plan.unplaced", |list| list.push(list[0].clone())).fails("twice");
    partial().with("plan.unplaced.1", json!({"id": "z", "quantity": 1})).fails("no such piece");
}

#[test]
fn score_and_bound_under_each_objective() {
    Sample::new().with("plan.score", 7.000001).fails("the patterns give 7");
    Sample::new().with("plan.bound", 6).passes();
    Sample::new().with("plan.bound", 8).fails("beats its own bound");
    let optimal = || Sample::new().with("plan.status", "optimal");
    optimal().fails("there is no bound");
    optimal().with("plan.bound", 6.9).fails("the bound 6.9");
    optimal().with("plan.bound", 7).passes();

    let by_value = || Sample::new().with("job.objective", "max_value").with("plan.score", 2380);
    by_value().with("job.pieces.0.quantity", "unlimited").with("plan.bound", 2400).passes();
    by_value().with("plan.bound", 2379).fails("beats its own bound");
    by_value().with("plan.status", "partial").fails("max_value never is");
    by_value().with("pattern.count", 2).fails("its quantity is 1");

    Sample::new().with("job.objective", "min_length").with("plan.score", 67).passes();
    let rows = Sample::rows(json!([{"id": "a", "quantity": 7}]), &[(1, "aaa"), (2, "aa")]);
    rows.with("job.objective", "min_length").fails("the patterns give 220");
}

#[test]
fn racks_fill_in_order_across_sheets_and_repeats() {
    let racked = |quantity: u32, patterns: &[(u64, &str)]| {
        let piece = |id| json!({"id": id, "rack": "r", "quantity": quantity});
        Sample::rows(json!([piece("a"), piece("b")]), patterns)
    };
    racked(2, &[(1, "aab"), (1, "b")]).edit("pattern.pieces", |pieces| pieces.reverse()).passes();
    racked(2, &[(2, "a"), (2, "b")]).passes();
    racked(1, &[(1, "ba")]).fails(r#"piece "a" reaches rack "r" out of order, after piece "b""#);
    racked(1, &[(1, "b"), (1, "a")]).fails("patterns[1]");
    racked(2, &[(2, "ab")]).fails("out of order");
    racked(2, &[(2, "ab")]).with("job.pieces.1.rack", "other").passes();
}

#[test]
fn stock_in_order_skips_no_sheet() {
    let bar = |id: &str, quantity: u32| json!({"id": id, "width": 100, "height": 10, "cost": 1, "quantity": quantity});
    let ordered = |first: u32| {
        Sample::rows(json!([{"id": "a"}]), &[(2, ""), (1, "a")])
            .with("job.rules.stock_in_order", true)
            .with("job.stock", json!([bar("bar", first), bar("none", 0), bar("last", 1)]))
            .with("plan.patterns.1.stock", "last")
    };
    ordered(2).passes();
    ordered(3).fails(r#"stock "last" is out of order: stock "bar" is next"#);
    ordered(2).edit("plan.patterns", |patterns| patterns.reverse()).fails("out of order");
}

#[test]
fn extras_open_no_sheet() {
    let pieces = || json!([{"id": "a", "quantity": 2, "extra": 9}, {"id": "b", "extra": 9}, {"id": "f", "quantity": 0, "extra": 9}]);
    let refusal = "holds only extra copies";
    Sample::rows(pieces(), &[(1, "aabf")]).passes();
    Sample::rows(pieces(), &[(1, "aab"), (1, "f")]).fails(refusal);
    // The first pattern has to count its `b` as the demanded copy, or the second is left with none.
    Sample::rows(pieces(), &[(1, "abb"), (2, "a")]).passes();
    Sample::rows(pieces(), &[(1, "abb"), (3, "a")]).fails(refusal);
    Sample::rows(pieces(), &[(2, "abb"), (1, "a"), (1, "b")]).fails(refusal);

    let in_order = |patterns| Sample::rows(pieces(), patterns).with("job.rules.stock_in_order", true);
    in_order(&[(1, "f"), (1, "aab")]).passes();
    in_order(&[(1, "aab"), (1, "f")]).fails(refusal);
    let by_value = Sample::rows(pieces(), &[(1, "f")]).with("job.objective", "max_value");
    by_value.with("plan.score", 100).passes();
}

#[test]
fn groups_lie_in_whole_rows() {
    let grouped = |direction: &str, patterns: &[(u64, &str)]| {
        let pieces = json!([{"id": "a", "quantity": 2}, {"id": "b", "quantity": 2}, {"id": "c"}]);
        let group = json!({"id": "fronts", "pieces": ["a", "b"], "direction": direction});
        Sample::rows(pieces, patterns).with("job.groups", json!([group]))
    };
    grouped("horizontal", &[(1, "abcab")]).passes();
    grouped("horizontal", &[(1, "acbab")]).fails(r#"is in group "fronts", so "b" must lie at (10, 0)"#);
    grouped("horizontal", &[(1, "bacab")]).fails("fronts");
    grouped("horizontal", &[(1, "abb"), (1, "ca")]).fails("lies apart from the rest");
    grouped("horizontal", &[(2, "ab"), (1, "c")])
        .with("pattern.pieces.1.rotated", true)
        .fails("turned alike");

    let upright = || grouped("vertical", &[(2, "ab"), (1, "c")]);
    upright().fails("must lie at (0, 10)");
    upright().with("pattern.pieces.0.rotated", true).with("pattern.pieces.1.rotated", true).passes();

    let a_kerf_apart = Sample::new()
        .with("job.pieces.0.quantity", 1)
        .with("job.pieces.3", json!({"id": "d", "width": 40, "height": 20}))
        .with("pattern.pieces.1.id", "d");
    a_kerf_apart
        .with("job.groups", json!([{"id": "g", "pieces": ["a", "d"], "direction": "vertical"}]))
        .passes();
}

#[test]
fn extreme_numbers_are_refused_without_overflow() {
    let job = Sample::new().job();
    for extreme in [i64::MIN, -1, i64::MAX].map(Length::from_micros) {
        for field in 0..7 {
            let mut plan = Sample::new().plan();
            let pattern = &mut plan.patterns[0];
            *match field {
                0 => &mut pattern.cuts[0].x,
                1 => &mut pattern.cuts[0].length,
                2 => &mut pattern.cuts[5].x,
                3 => &mut pattern.cuts[5].length,
                4 => &mut pattern.pieces[0].width,
                5 => &mut pattern.pieces[0].y,
                _ => &mut pattern.remnants[0].height,
            } = extreme;
            pattern.count = u64::MAX;
            plan.describe(&job);
            assert_error(verify(&job, &plan), ErrorKind::InvalidPlan, "patterns[0]");
        }
    }
    for number in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let mut plan = Sample::new().plan();
        plan.bound = Some(number);
        assert_error(verify(&job, &plan), ErrorKind::InvalidPlan, "bound");
        plan.score = number;
        assert_error(verify(&job, &plan), ErrorKind::InvalidPlan, "score");
    }
}

#[test]
fn even_empty_sheets_have_a_largest_count() {
    let empty_sheets = |count| Sample::rows(json!([]), &[(count, "")]);
    empty_sheets(2_000_000_000).passes();
    let (job, mut plan) = (empty_sheets(1).job(), empty_sheets(1).plan());
    for count in [2_000_000_001, u64::MAX] {
        (plan.patterns[0].count, plan.score) = (count, count as f64);
        assert_error(verify(&job, &plan), ErrorKind::LimitExceeded, &format!("count is {count}"));
    }
    let inexact = empty_sheets((1 << 53) + 1).0["plan"].to_string();
    assert_error(Plan::from_json(inexact.as_bytes()), ErrorKind::LimitExceeded, "count");
}

#[test]
fn a_plan_that_repeats_too_much_text_is_past_the_limits() {
    let data = "x".repeat(60_000);
    let pieces = json!([{"id": "a", "quantity": 2700, "label": "x".repeat(MAX_TEXT_BYTES), "data": data}]);
    let sample = Sample::rows(pieces, &[(1, "aaaaaaaaa"); 300]);
    assert_error(verify(&sample.job(), &sample.plan()), ErrorKind::LimitExceeded, "labels and data");
}
