//! The CSV lists.

use edgecut::format::ExportFormat::{CutsCsv, PiecesCsv, RemnantsCsv};
use edgecut::format::cutlist::{ListOptions, read_stock};
use serde_json::json;

use super::plans::{Shape, random_plans, whole};
use super::{AWKWARD, csv_rows};
use crate::sample::{Sample, cut, rect};

const SHAPE: Shape = Shape { kerf: 3, has_trims: true, most_stages: 6, most_copies: 3 };

/// The cells under these headings, row by row.
fn columns<const N: usize>(text: &str, headings: [&str; N]) -> Vec<[String; N]> {
    let rows = csv_rows(text);
    assert!(rows.iter().all(|row| row.len() == rows[0].len()));
    let places = headings.map(|heading| rows[0].iter().position(|cell| cell == heading).unwrap());
    rows[1..].iter().map(|row| places.map(|place| row[place].clone())).collect()
}

#[test]
fn the_list_of_pieces_has_them_in_order() {
    for plan in random_plans(SHAPE) {
        let mut layouts = vec![Vec::new(); plan.patterns.len()];
        let headings = ["pattern", "sheets", "id", "x", "y", "width", "height"];
        for [pattern, sheets, id, rect @ ..] in columns(&plan.sample.text(PiecesCsv), headings) {
            let index = whole(&pattern) as usize - 1;
            assert_eq!(whole(&sheets) as usize, plan.patterns[index].0);
            layouts[index].push((id, rect.map(|length| whole(&length))));
        }
        assert_eq!(layouts, plan.layouts());
    }
}

#[test]
fn following_the_fences_frees_the_pieces() {
    for plan in random_plans(SHAPE) {
        let mut layouts = vec![Vec::new(); plan.patterns.len()];
        let headings = [
            "pattern",
            "direction",
            "near_piece",
            "far_piece",
            "fence",
            "x",
            "y",
            "panel_width",
            "panel_height",
        ];
        for [pattern, direction, near_id, far_id, lengths @ ..] in
            columns(&plan.sample.text(CutsCsv), headings)
        {
            let ([fence, panel @ ..], axis) =
                (lengths.map(|length| whole(&length)), usize::from(direction == "horizontal"));
            let (mut near, mut far) = (panel, panel);
            (near[axis], near[2 + axis]) = (panel[axis] - fence, fence);
            (far[axis], far[2 + axis]) = (panel[axis] + SHAPE.kerf, panel[2 + axis] - fence - SHAPE.kerf);
            let freed = [(near_id, near), (far_id, far)].into_iter().filter(|(id, _)| !id.is_empty());
            layouts[whole(&pattern) as usize - 1].extend(freed);
        }
        for ((mut freed, expected), pattern) in
            layouts.into_iter().zip(plan.layouts()).zip(plan.sample.plan().patterns)
        {
            freed.sort_by_key(|(id, _)| whole(id));
            assert!(pattern.cuts.is_empty() || freed == expected);
        }
    }
}

#[test]
fn trim_cuts_are_measured_on_what_is_left() {
    let fences = |sample: Sample| {
        let rows = columns(&sample.text(CutsCsv), ["panel_width", "panel_height", "fence"]);
        rows[..5].iter().map(|row| row.join(" ")).collect::<Vec<_>>()
    };
    assert_eq!(fences(Sample::new()), ["100 60 3", "95 60 90", "90 60 3", "90 55 50", "90 50 40"]);
    let in_two_passes =
        Sample::new().edit("pattern.cuts", |cuts| cuts.insert(0, cut("vertical", 0, 0, 60, 0)));
    assert_eq!(fences(in_two_passes)[..3], ["100 60 0", "98 60 1", "95 60 90"]);
}

#[test]
fn the_finished_size_lies_as_the_piece_does() {
    let sample =
        Sample::new().with("job.pieces.1", json!({"id": "b", "width": 29, "height": 19, "allowance": 0.5}));
    let rows =
        columns(&sample.text(PiecesCsv), ["width", "height", "finished_width", "finished_height", "rotated"]);
    assert_eq!(rows[2], ["20", "30", "19", "29", "yes"]);
}

#[test]
fn remnants_read_back_as_stock() {
    let flawed = Sample::new()
        .with("job.stock.0.thickness", 18)
        .with("job.stock.0.defects", json!([rect(70, 10, 2, 3)]));
    for sample in random_plans(SHAPE).take(20).map(|plan| plan.sample).chain([flawed]) {
        let read = read_stock(&sample.try_export(RemnantsCsv).unwrap(), &ListOptions::default()).unwrap();
        assert_eq!(read.stock, sample.plan().remnant_stock(&sample.job()).unwrap());
    }
}

#[test]
fn text_stays_in_its_cell_and_is_no_formula() {
    for label in AWKWARD.into_iter().chain(["+1", "-1", "@SUM(A1)", "\t=1", "\r=1"]) {
        let sample = Sample::named(label);
        let pieces =
            columns(&sample.text(PiecesCsv), ["stock", "material", "id", "label", "rack", "band_top"]);
        let cuts = columns(&sample.text(CutsCsv), ["stock", "near_piece"]);
        let guard = if label.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
        pieces[0].iter().chain(&cuts[0]).for_each(|cell| assert_eq!(*cell, format!("{guard}{label}")));
    }
}
