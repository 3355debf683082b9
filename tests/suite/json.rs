//! Reading and writing JSON.

use edgecut::ErrorKind::{InvalidInput, Unreadable, Unsupported};
use edgecut::job::OrderData;
use edgecut::plan::UnplacedReason;
use edgecut::{Job, Length, Plan};
use serde_json::json;

use crate::sample::{Sample, assert_error};

/// A job with one piece that has these further fields.
fn job_text(fields: &str) -> String {
    format!(r#"{{"stock": [], "pieces": [{{{fields}"id": "żółć 🪚", "width": 1, "height": 2}}]}}"#)
}

fn read(text: &str) -> edgecut::Result<Job> {
    Job::from_json(text.as_bytes())
}

#[test]
fn a_misspelt_field_or_word_gets_the_nearest_right_one() {
    for (path, value, message) in [
        ("pieces.1.widht", json!(1), r#"piece "b": unknown field "widht"; did you mean "width"?"#),
        ("pieces.1.Quantity", json!(1), r#"did you mean "quantity"?"#),
        ("pieces.1.qty", json!(1), r#"did you mean "quantity"?"#),
        ("pieces.1.rotation", json!(1), r#"did you mean "rotate"?"#),
        (
            "stock.0.trim",
            json!({"botom": 1}),
            r#"stock "oak": trim: unknown field "botom"; did you mean "bottom"?"#,
        ),
        ("stock.0.defects", json!([{"w": 1}]), r#"did you mean "width"?"#),
        ("rules.maxStages", json!(1), r#"rules: unknown field "maxStages"; did you mean "max_stages"?"#),
        ("rule", json!({}), r#"the job: unknown field "rule"; did you mean "rules"?"#),
        ("unit", json!("ft"), r#"unit: unknown value "ft". The values here are mm, cm, m, in"#),
        ("objective", json!("mincost"), r#"objective: unknown value "mincost"; did you mean "min_cost"?"#),
    ] {
        assert_error(Sample::new().with(&format!("job.{path}"), value).try_job(), InvalidInput, message);
    }
}

#[test]
fn a_value_of_the_wrong_kind_is_placed_and_shown() {
    for (path, value, message) in [
        ("pieces.1.width", json!("30"), r#"piece "b": width: invalid value: string "30", expected a number"#),
        ("pieces.1.quantity", json!("many"), r#"string "many", expected a whole number or "unlimited""#),
        ("pieces.1.quantity", json!({}), r#"expected a whole number or "unlimited""#),
        ("pieces.1.id", json!(7), r#"pieces[1].id: invalid type: integer "7", expected a string"#),
        ("pieces.1", json!({"id": "b", "width": 1}), r#"piece "b": missing field "height""#),
        ("pieces.1", json!(["b", 1, 2]), "expected an object"),
        ("stock.0.trim", json!([1, 2, 3, 4]), "expected a number, or an object"),
    ] {
        assert_error(Sample::new().with(&format!("job.{path}"), value).try_job(), InvalidInput, message);
    }
    let long = Sample::new().with("job.pieces.0.width", "9".repeat(100_000)).try_job();
    assert!(long.unwrap_err().message().len() < 300);
}

#[test]
fn broken_or_ambiguous_text_is_unreadable() {
    let whole = job_text("");
    assert_error(read(&job_text(r#""width": 3, "#)), Unreadable, r#"duplicate field "width""#);
    assert_error(read(&job_text(r#""data": null, "data": 1, "#)), Unreadable, "duplicate");
    assert_error(read(&job_text(r#""value": NaN, "#)), Unreadable, "pieces[0].value");
    assert_error(read("{\n // note\r\n}"), Unreadable, r#"line 2 column 2, at "// note""#);
    assert_error(read(&job_text(r#""value": 1e999, "#)), Unreadable, "number out of range");
    assert_error(read(&whole[..whole.len() - 1]), Unreadable, "not valid JSON");
    assert_error(read(&whole.repeat(2)), Unreadable, "trailing characters");
    assert_error(read(""), Unreadable, "not valid JSON");
    assert_error(
        Job::from_json(b"{\n\"stock\": [{\"id\": \"T\xFCr\""),
        Unreadable,
        "line 2 has the byte 0xFC",
    );
    assert_error(Job::from_json(b"\xFF\xFE{\0}"), Unreadable, "UTF-16LE");
}

#[test]
fn a_later_version_is_refused_by_name_before_its_new_fields() {
    assert_error(read(r#"{"novelty": 1, "version": 2}"#), Unsupported, "version is 2");
    assert_error(Sample::new().with("job.version", 3).try_job(), Unsupported, "version is 3");
    assert_error(Plan::from_json(br#"{"version": 2}"#), Unsupported, "version is 2");
}

#[test]
fn every_form_of_unicode_reads_alike() {
    let expected = read(&job_text(""));
    assert_eq!(expected.as_ref().unwrap().pieces[0].id, "żółć 🪚");
    for text in [job_text(""), format!("\u{FEFF}{}\r\n", job_text(""))] {
        let forms: [Vec<u8>; 5] = [
            text.clone().into_bytes(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
        ];
        for bytes in forms {
            assert_eq!(Job::from_json(&bytes), expected);
        }
    }
}

#[test]
fn what_other_serialisers_write_is_taken() {
    let fields = r#""quantity": 1.0, "extra": 0e0, "material": null, "rotate": null, "allowance": {}, "#;
    assert_eq!(read(&job_text(fields)).unwrap(), read(&job_text("")).unwrap());
    assert_eq!(Sample::new().with("job.$schema", "job.schema.json").job(), Sample::new().job());
}

#[test]
fn lengths_are_written_as_short_exact_decimals() {
    for (given, written) in [
        (2800.0, "2800"),
        (0.1 + 0.2, "0.3"),
        (0.000_001, "0.000001"),
        (31.890_625, "31.890625"),
        (1.0 / 128.0, "0.007812"),
        (999_999_999.999_999, "999999999.999999"),
    ] {
        let job = Sample::new().with("job.pieces.0.width", given).job();
        assert!(job.to_json().contains(&format!(r#""id": "a", "width": {written}, "#)), "{}", job.to_json());
    }
    let (mut job, mut micros) = (Sample::new().job(), 1);
    for _ in 0..2000 {
        micros = (micros * 7 + 3) % Length::MAX.micros();
        job.pieces[0].width = Length::from_micros(micros);
        job.pieces[0].value = Some(micros as f64 / 7e3);
        assert_eq!(read(&job.to_json()).as_ref(), Ok(&job));
    }
}

#[test]
fn order_data_passes_through_untouched() {
    for data in ["null", "12345678901234567890123.10", r#"{"b":1e999,  "a": "\u0000\u00e4", "b": [ ]}"#] {
        let mut job = Sample::new().job();
        job.pieces[2].data = read(&job_text(&format!(r#""data": {data}, "#))).unwrap().pieces[0].data.clone();
        assert_eq!(job.pieces[2].data, Some(OrderData::new(data).unwrap()));
        assert_eq!(read(&job.to_json()).as_ref(), Ok(&job));
        let mut plan = Sample::new().plan();
        plan.describe(&job);
        assert!(plan.to_json().contains(&format!(r#""data": {data}}}"#)));
        assert_eq!(Plan::from_json(plan.to_json().as_bytes()), Ok(plan));
    }
    assert_error(OrderData::new("{oops}"), InvalidInput, "data is not JSON");
}

#[test]
fn plans_from_other_tools_load() {
    for summary in [json!("fine"), json!([1]), json!({"sheets": "one"}), json!({"own": {}}), json!(null)] {
        Sample::new()
            .with("plan.summary", summary)
            .with("plan.tool", "x")
            .with("pattern.cuts.4.depth", 1)
            .passes();
    }
    let plan =
        Sample::new().with("plan.unplaced", json!([{"id": "a", "quantity": 1, "reason": "no room"}])).plan();
    assert_eq!(
        (plan.unplaced[0].reason, plan.unplaced[0].detail.as_str()),
        (UnplacedReason::Rules, "no room")
    );
    assert_eq!(plan.patterns[0].cycles, 1);
}
