use std::collections::HashSet;

use edgecut::format::ExportFormat::Ptx;
use serde_json::json;

use super::plans::{Found, Saw, Shape, random_plans, whole};
use super::{AWKWARD, assert_has, csv_rows};
use crate::sample::Sample;

/// Cuts the patterns as a saw would, and checks every count and reference on the way.
fn saw(text: &str) -> Vec<(usize, Vec<Found>)> {
    let rows = csv_rows(text);
    let kind = |name: &'static str| rows.iter().filter(move |row| row[0] == name).collect::<Vec<_>>();
    let lists = ["PARTS_REQ", "BOARDS", "MATERIALS", "OFFCUTS", "PATTERNS"].map(kind);
    for list in &lists {
        assert!(list.iter().zip(1..).all(|(row, index)| whole(&row[2]) == index));
    }
    let [parts, boards, materials, offcuts, patterns] = lists;
    let at = |index: &str| whole(index) as usize - 1;
    let (mut made, mut cut) = (vec![0; parts.len()], Vec::new());
    for pattern in patterns {
        let (board, count) = (boards[at(&pattern[3])], whole(&pattern[5]));
        let material = materials[at(&board[4])];
        let (rip_axis, kerf) = (usize::from(pattern[4] == "0"), whole(&material[7]));
        let (mut usable, mut far_trims) = ([0, 0, whole(&board[5]), whole(&board[6])], Vec::new());
        for (axis, trims) in [(rip_axis, &material[9..11]), (1 - rip_axis, &material[11..13])] {
            usable[axis] = whole(&trims[0]);
            usable[2 + axis] -= whole(&trims[0]) + whole(&trims[1]);
            far_trims.push(whole(&trims[1]));
        }
        let (mut saw, mut pieces, mut turns) = (Saw::new(usable, rip_axis, kerf), Vec::new(), Vec::new());
        for row in kind("CUTS").into_iter().filter(|row| row[2] == pattern[2]) {
            let level = whole(&row[5]) as usize % 90;
            let (strip @ [.., width, height], beyond) = saw.take(level, whole(&row[6]));
            let needs_pass = beyond + far_trims.get(level - 1).unwrap_or(&0) > 0;
            assert!(row[7] == "1" || !needs_pass, "{row:?} is not cut free");
            turns.extend((row[7] == "1").then(|| (whole(&row[4]), level)));
            if let Some(offcut) = row[8].strip_prefix('X').map(|index| offcuts[at(index)]) {
                assert_eq!([whole(&offcut[5]), whole(&offcut[6])], [width, height]);
            } else if row[8] != "0" {
                let part = parts[at(&row[8])];
                assert!([[width, height], [height, width]].contains(&[whole(&part[5]), whole(&part[6])]));
                assert_eq!((&part[4], whole(&row[9])), (&board[4], count));
                made[at(&row[8])] += count;
                pieces.push((part[3].clone(), strip));
            }
        }
        turns.sort_unstable();
        assert!(turns.iter().zip(1..).all(|(&(turn, _), expected)| turn == expected));
        assert!(turns.is_sorted_by_key(|&(_, level)| level > 1), "rips come first");
        cut.push((count as usize, pieces));
    }
    assert_eq!(made, parts.iter().map(|part| whole(&part[11])).collect::<Vec<_>>());
    cut
}

#[test]
fn a_saw_gets_the_pieces() {
    let mut refused = 0;
    for kerf in [0, 3] {
        for plan in random_plans(Shape { kerf, has_trims: true, most_stages: 6, most_copies: 4 }) {
            match plan.sample.try_export(Ptx) {
                Ok(file) => assert_eq!(saw(str::from_utf8(&file).unwrap()), plan.patterns),
                Err(error) => {
                    assert!(kerf > 0 && error.message().contains("two overlapping cuts"), "{error}");
                    refused += 1;
                }
            }
        }
    }
    assert!((1..40).contains(&refused), "{refused}");
}

#[test]
fn the_records_of_a_small_plan() {
    let sample = Sample::new().with("job.stock.0.thickness", 18).with("job.pieces.0.rotate", false);
    let expected = "\
        PARTS_REQ,1,1,\"a\",1,40,20,2,0,0,1,2|PARTS_REQ,1,2,\"b\",1,30,20,1,0,0,0,1|BOARDS,1,1,\"oak\",1,100,60,99999,1|\
        MATERIALS,1,1,\"Material\",\"Material\",18,1,2,2,5,5,5,5,0,0,0|OFFCUTS,1,1,\"X1\",1,26,50,1|PATTERNS,1,1,1,1,1,1,1|\
        CUTS,1,1,1,1,1,40,1,0,0|CUTS,1,1,2,4,2,20,1,1,1|CUTS,1,1,4,2,1,20,1,0,0|CUTS,1,1,7,8,3,10,1,3,1|CUTS,1,1,8,3,91,26,1,X1,1";
    let text = sample.text(Ptx);
    expected.split('|').for_each(|record| assert_has(&text, &format!("\r\n{record}\r\n")));
}

#[test]
fn books_and_units() {
    let sample = Sample::rows(json!([{"id": "a", "quantity": 7}]), &[(7, "a")])
        .with("job.stock.0.thickness", 2)
        .with("job.rules", json!({"book_height": 6}));
    assert_has(&sample.text(Ptx), "PATTERNS,1,1,1,1,7,3,3\r\n");
    assert_has(&sample.clone().with("job.unit", "cm").text(Ptx), "BOARDS,1,1,\"bar\",1,1000,100,");
    assert_has(&sample.clone().with("job.unit", "in").text(Ptx), "HEADER,1.06,\"EdgeCut\",1,");
    sample
        .with("job.unit", "m")
        .refuses(Ptx, "stock \"bar\": a length is 100000 mm, but the format ends at 9999.9");
}

#[test]
fn codes_stay_apart_after_an_importer_has_changed_them() {
    let long = "x".repeat(60);
    let ids = ["a b", "A_B", "a b~2", "ą b", " ", &format!("{long}1"), &format!("{long}2")];
    let pieces: Vec<_> = ids.iter().map(|id| json!({"id": id})).collect();
    let sample =
        (0..).zip(ids).fold(Sample::rows(pieces.into(), &[(1, "1234567")]), |sample, (index, id)| {
            sample.with(&format!("pattern.pieces.{index}.id"), id)
        });
    let rows = csv_rows(&sample.text(Ptx));
    let codes =
        rows.iter().filter(|row| row[0] == "PARTS_REQ").map(|row| row[3].to_uppercase().replace(' ', "_"));
    let codes: HashSet<String> = codes.filter(|code| (1..=50).contains(&code.len())).collect();
    assert_eq!(codes.len(), ids.len());
}

#[test]
fn text_stays_in_its_field() {
    let shape = |text: &str| text.lines().map(|line| line.split(',').count()).collect::<Vec<_>>();
    for label in AWKWARD {
        let text = Sample::named(label).text(Ptx);
        assert!(text.is_ascii());
        assert_eq!(shape(&text), shape(&Sample::named("plain").text(Ptx)));
        assert_eq!(saw(&text)[0].1[0].1, [0, 0, 10, 10]);
    }
    assert_has(&Sample::named("Półka Größe Дверь 木").text(Ptx), "\"Polka Groesse Dver' [U+6728]\"");
}
