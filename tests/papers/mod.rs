//! The papers' examples, for the tests and for the benchmark.

use edgecut::{Job, Method, Objective, Piece, Quantity, Stock};

pub struct Example {
    pub name: &'static str,
    pub job: Job,
    pub optimum: f64,
}

fn size(text: &str) -> (i32, i32) {
    let (width, height) = text.split_once('x').unwrap();
    (width.parse().unwrap(), height.parse().unwrap())
}

/// One sheet to fill, with pieces written as in jobs.txt.
pub fn one_sheet(sheet: &str, rotate: bool, pieces: &str) -> Job {
    let (mut job, (width, height)) = (Job::default(), size(sheet));
    job.objective = Objective::MaxValue;
    job.stock.push(Stock::new("sheet", width, height));
    for (number, text) in pieces.split_whitespace().enumerate() {
        let (text, value) = text.split_once('=').map_or((text, None), |(text, value)| (text, Some(value)));
        let (text, copies) = text.split_once('*').map_or((text, None), |(text, copies)| (text, Some(copies)));
        let mut piece = Piece::new(format!("p{number}"), size(text).0, size(text).1, 0);
        piece.quantity =
            copies.map_or(Quantity::Unlimited, |copies| Quantity::Count(copies.parse().unwrap()));
        (piece.value, piece.rotate) = (value.map(|value| value.parse().unwrap()), rotate);
        job.pieces.push(piece);
    }
    job
}

pub fn examples() -> impl Iterator<Item = Example> {
    include_str!("jobs.txt").lines().filter(|line| !line.starts_with('#')).map(|line| {
        let [name, sheet, optimum, turning, pieces] = line.splitn(5, ' ').collect::<Vec<_>>()[..] else {
            panic!("a short line in jobs.txt: {line}");
        };
        Example { name, job: one_sheet(sheet, turning == "turn", pieces), optimum: optimum.parse().unwrap() }
    })
}

impl Example {
    /// The published methods that are meant for it.
    pub fn methods(&self) -> &'static [Method] {
        use Method::*;
        match self.name {
            "breede-9885x6165" => &[GilmoreGomory],
            name if name.starts_with("breede") => &[GilmoreGomory, Herz, BreedePille],
            name if name.starts_with("herz") || name.ends_with("unlimited") => &[GilmoreGomory, Herz],
            name if name.starts_with("christofides") => &[ChristofidesWhitlock, WangGg, PsspGg],
            _ => &[Wang, WangGg, Pssp, PsspGg],
        }
    }
}
