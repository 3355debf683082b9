//! SVG, HTML and PDF.

use std::collections::HashSet;

use edgecut::format::ExportFormat::{Dxf, Html, Pdf, Svg};
use serde_json::{Value, json};

use super::plans::{Shape, random_plans};
use super::{AWKWARD, assert_has};
use crate::sample::{Sample, cut, placed, rect};

/// The text between tags, once they are known to be balanced and to be ours.
fn texts(markup: &str) -> Vec<String> {
    const TAGS: &str =
        "svg title g rect path text html head meta style body h1 h2 p table caption thead tr th td";
    let (mut open, mut texts) = (Vec::new(), Vec::new());
    for (tag, text) in markup.split('<').skip(1).map(|part| part.split_once('>').unwrap()) {
        let name = tag.trim_start_matches('/').split(' ').next().unwrap();
        if tag.starts_with('/') {
            assert_eq!(open.pop(), Some(name));
        } else if !tag.starts_with(['?', '!']) {
            assert!(TAGS.split(' ').any(|known| known == name), "{tag}");
            open.extend((!tag.ends_with('/')).then_some(name));
        }
        let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&#39;", "'"), ("&amp;", "&")];
        texts.push(
            entities.iter().fold(text.trim().to_owned(), |text, (entity, sign)| text.replace(entity, sign)),
        );
    }
    assert!(open.is_empty());
    texts.retain(|text| !text.is_empty());
    texts
}

/// What a reader copies from each line of a PDF, once its cross-references and lengths are known to hold.
fn pdf_texts(pdf: &str) -> Vec<String> {
    let number = |text: &str| text.split_whitespace().next().unwrap().parse::<usize>().unwrap();
    let table = &pdf[number(pdf.rsplit_once("startxref").unwrap().1)..];
    let objects: Vec<&str> =
        table.lines().filter(|line| line.ends_with(" n ")).map(|line| &pdf[number(line)..]).collect();
    for (index, object) in objects.iter().enumerate() {
        let body = object.strip_prefix(&format!("{} 0 obj\n", index + 1)).unwrap();
        if let Some(rest) = body.strip_prefix("<< /Length ") {
            let length = number(objects[number(rest) - 1].split_once("obj").unwrap().1);
            assert!(rest.split_once("stream\n").unwrap().1[length..].starts_with("\nendstream"));
        }
    }
    pdf.lines().filter_map(|line| line.split_once(" Tm")).map(|(_, shown)| pdf_line(shown)).collect()
}

fn pdf_line(shown: &str) -> String {
    if let Some(hex) = shown.strip_prefix("/Span<</ActualText<FEFF") {
        let hex = hex.split_once('>').unwrap().0;
        let unit = |at: usize| u16::from_str_radix(&hex[at..at + 4], 16).unwrap();
        return String::from_utf16(&(0..hex.len()).step_by(4).map(unit).collect::<Vec<_>>()).unwrap();
    }
    let mut letters = shown.strip_prefix('(').unwrap().strip_suffix(")Tj ET").unwrap().chars();
    let mut text = String::new();
    while let Some(letter) = letters.next() {
        assert!(!"()".contains(letter), "{shown}");
        text.push(match (letter == '\\').then(|| letters.next().unwrap()) {
            Some(first @ '0'..='3') => {
                let digits: String = [first].into_iter().chain(letters.by_ref().take(2)).collect();
                u8::from_str_radix(&digits, 8).unwrap() as char
            }
            escaped => escaped.unwrap_or(letter),
        });
    }
    text
}

/// The words of the SVG, the HTML and the PDF, with `|` between texts.
fn reports(sample: &Sample) -> [String; 3] {
    [texts(&sample.text(Svg)), texts(&sample.text(Html)), pdf_texts(&sample.text(Pdf))]
        .map(|texts| format!("|{}|", texts.join("|")))
}

/// A sheet filled with different pieces of one size.
fn grid(columns: i32, rows: i32, width: i32, height: i32) -> Sample {
    let (mut pieces, mut places, mut cuts) = (Vec::new(), Vec::new(), Vec::<Value>::new());
    for (x, y) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column * width, row * height))) {
        let id = format!("Półka {}", pieces.len() + 1);
        pieces.push(json!({"id": id, "width": width, "height": height}));
        places.push(placed(&id, x, y, width, height, false));
        cuts.extend(
            (y == 0 && x + width < columns * width).then(|| cut("vertical", x + width, 0, rows * height, 1)),
        );
        cuts.extend((y > 0).then(|| cut("horizontal", x, y, width, if columns > 1 { 2 } else { 1 })));
    }
    Sample(json!({
        "job": {"stock": [{"id": "s", "width": columns * width, "height": rows * height, "cost": 1}], "pieces": pieces},
        "plan": {"status": "feasible", "score": 1, "patterns": [{"stock": "s", "count": 1, "cuts": cuts, "pieces": places}]},
    }))
}

/// The numbers in the elements that start with `start`, by the attribute's name.
fn numbers(svg: &str, start: &str, name: &str) -> Vec<f64> {
    let elements = svg.lines().filter(|line| line.starts_with(start));
    elements
        .map(|line| {
            line.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap().parse().unwrap()
        })
        .collect()
}

#[test]
fn the_drawing_has_each_piece_where_it_lies() {
    for plan in random_plans(Shape { kerf: 2, has_trims: true, most_stages: 4, most_copies: 2 }).take(30) {
        let (html, job) = (plan.sample.text(Html), plan.sample.job());
        for ((part, pieces), stock) in html.split("<h2>").skip(1).zip(plan.layouts()).zip(&job.stock) {
            let svg = part.split_once("</svg>").unwrap().0;
            let [x, y, width, height] = ["x", "y", "width", "height"].map(|name| numbers(svg, "<rect", name));
            // The first rectangle is the paper, and the second the sheet.
            let scale = width[1] / stock.width.to_f64();
            let lengths =
                |at: usize| [x[at] - x[1], y[1] + height[1] - y[at] - height[at], width[at], height[at]];
            let drawn: Vec<[i32; 4]> =
                (2..x.len()).map(|at| lengths(at).map(|length| (length / scale).round() as i32)).collect();
            assert!(pieces.iter().all(|(_, rect)| drawn.contains(rect)));
        }
    }
}

#[test]
fn a_report_tells_what_the_shop_needs() {
    let b = json!({"id": "b", "width": 29, "height": 19, "allowance": 0.5, "label": "Tür", "rack": "R1", "banding": {"top": "Oak"}});
    let sample = Sample::new()
        .with("job.pieces.1", b)
        .with("job.pieces.0.rotate", false)
        .with("job.stock.0.thickness", 18)
        .with("job.stock.0.defects", json!([rect(70, 10, 1, 1)]))
        .with("job.rules.book_height", 60)
        .with("plan.bound", 6.3);
    let expected = "#2 Tür|20 × 30|finished 19 × 29|rack R1\n|30 × 20|29 × 19|\n|Oak|0.029 m|\n|Saw cycles|1|\n\
        1 sheet in 1 saw cycle\n|Proven bound|6.3|\n|Gap to the bound|10.00%|\n|Remnant|26 × 50|\n|Grain|\n1 defect";
    for report in reports(&sample) {
        expected.lines().for_each(|words| assert_has(&report, words));
    }
    assert_eq!(sample.text(Svg).matches("fill=\"#e00000\"").count(), 1);
    for report in &reports(&sample)[1..] {
        assert_has(report, "|10|3|20 × 18|vertical|10|#3|");
    }
}

#[test]
fn missing_pieces_are_listed() {
    let sample = Sample::new()
        .with("job.pieces.3", json!({"id": "top", "width": 500, "height": 9, "quantity": 2}))
        .with("plan.status", "partial")
        .with("plan.unplaced", json!([{"id": "top", "quantity": 2, "reason": "too_large"}]));
    for report in reports(&sample) {
        assert_has(&report, "INCOMPLETE: it lacks 2 pieces");
        assert_has(&report, "|#4|top|500 × 9|2|it fits no trimmed sheet|");
    }
}

#[test]
fn inches_are_fractions() {
    for (width, fence) in [
        (11.25, "11 1/4"),
        (0.015625, "1/64"),
        (12.0, "12"),
        (17.7, "17.7 (~17 45/64)"),
        (9.999, "9.999 (~10)"),
    ] {
        let sample = Sample::rows(json!([{"id": "a"}]), &[(1, "a")]).with("job.unit", "in");
        let paths = ["job.pieces.0.width", "pattern.pieces.0.width", "pattern.cuts.0.x"];
        let sample = paths.iter().fold(sample, |sample, path| sample.with(path, width));
        for report in &reports(&sample)[1..] {
            assert_has(report, &format!("|vertical|{fence}|#1|"));
        }
        assert_has(&sample.text(Pdf), "/MediaBox [0 0 612 792]");
    }
}

#[test]
fn a_roll_is_drawn_to_its_used_length() {
    let roll = Sample::rows(json!([{"id": "a", "quantity": 3}]), &[(1, "aaa")])
        .with("job.objective", "min_length")
        .with("job.stock.0.width", 100_000)
        .with("plan.score", 30);
    reports(&roll).iter().for_each(|report| assert_has(report, "|30 used of 100000|"));
    let widths = numbers(&roll.text(Svg), "<rect", "width");
    assert_eq!(
        widths.windows(2).filter(|pair| pair[0] == 3.0 * pair[1]).count(),
        1,
        "a piece is a third of the roll"
    );
    assert!(!roll.text(Dxf).contains("100000"));
}

#[test]
fn crowded_sheets_and_thin_strips_show_every_number_and_size() {
    for (columns, rows, width, height) in
        [(20, 10, 140, 207), (10, 40, 280, 52), (30, 1, 200, 30), (1, 30, 30, 200)]
    {
        let html = grid(columns, rows, width, height).text(Html);
        let svg: String = html
            .split("<svg")
            .skip(1)
            .map(|part| format!("<svg{}</svg>", part.split_once("</svg>").unwrap().0))
            .collect();
        let sizes = numbers(&svg, "<text", "font-size");
        let lines = texts(&svg).into_iter().filter(|text| !text.starts_with("Pattern"));
        let legible: Vec<String> =
            lines.zip(sizes).filter(|&(_, size)| size >= 6.0).map(|(text, _)| text).collect();
        let size = format!("{width} × {height}");
        let has_size = |at: usize| {
            legible[at..]
                .iter()
                .take(3)
                .enumerate()
                .take_while(|(line, text)| *line == 0 || !text.starts_with('#'))
                .any(|(_, text)| text.ends_with(&size))
        };
        let sized: HashSet<&str> = (0..legible.len())
            .filter(|&at| has_size(at))
            .filter_map(|at| legible[at].split(' ').next())
            .collect();
        for number in 1..=columns * rows {
            assert!(sized.contains(format!("#{number}").as_str()), "piece {number} of {columns} x {rows}");
            assert!(
                number == columns * rows || legible.contains(&number.to_string()),
                "cut {number} of {columns} x {rows}"
            );
        }
    }
}

#[test]
fn long_tables_lose_no_row_between_pages() {
    let texts = pdf_texts(&grid(20, 10, 140, 207).text(Pdf));
    assert_eq!(texts.iter().filter(|text| ["vertical", "horizontal"].contains(&text.as_str())).count(), 199);
    let label = "木".repeat(341);
    let shown: String =
        pdf_texts(&Sample::new().with("job.pieces.2.label", label.as_str()).text(Pdf)).concat();
    assert!(shown.matches('木').count() >= 341);
}

#[test]
fn text_stays_text() {
    for label in AWKWARD {
        let shown = label
            .replace(['\r', '\n'], " ")
            .replace('\u{7}', "␇")
            .replace(['\u{202e}', '\u{ffff}'], "\u{fffd}");
        reports(&Sample::named(label)).iter().for_each(|report| assert_has(report, &format!("|{shown}|")));
    }
    let html = Sample::new().text(Html).replace("xmlns=\"http://www.w3.org/2000/svg\"", "");
    assert!(["http", "src=", "href=", "url("].iter().all(|link| !html.contains(link)));
}

#[test]
fn the_pdf_draws_accents_and_owns_up_to_what_it_cannot_draw() {
    let pdf = |label: &str| Sample::new().with("job.pieces.0.label", label).text(Pdf);
    let polish = pdf("Łąż Größe Příliš őș u\u{308}");
    assert_has(
        &polish,
        "(\\001a)Tj 0 Ts[313(\\016)20]TJ 0 Ts(z)Tj 0 Ts[416(\\005)-83]TJ 0 Ts( Gr\\366\\337e",
    );
    assert!(!polish.contains("this font lacks"));
    let other = pdf("Дверь Πόρτα Cửa 木");
    assert_has(&other, "(Dver' Porta Cua [U+6728])");
    assert_has(&other, "this font lacks");
}
