//! Every plan of a tiny job whose cuts lie at whole numbers, straight from the rules in docs/format.md.
//! It shares nothing with the solver, and knows no trims, materials, groups or fillers.

use std::collections::HashMap;
use std::rc::Rc;

use serde_json::Value;

/// Left, bottom, right, top.
type Rect = [i64; 4];
/// Each sequence of pieces that can come off a panel, with the least coordinate at which they can end.
type Yields = HashMap<Vec<usize>, i64>;

/// The best that any plan does: the value left out, the pieces left out, and the score, negated under
/// `max_value`.
pub fn best_of(job: &Value) -> (i64, i64, i64) {
    let stock = list(job, "stock");
    let yields: Vec<Yields> =
        stock.iter().map(|sheet| Cutter { job, sheet, known: HashMap::new() }.sheet()).collect();
    let on_hand =
        |sheet: &Value| number(sheet, "quantity", if job["objective"] == "max_value" { 1 } else { 99 });
    let mut planner =
        Planner { job, yields: &yields, left: stock.iter().map(on_hand).collect(), best: (i64::MAX, 0, 0) };
    planner.go_on(&[], 0, 0, 0);
    planner.best
}

pub fn list<'a>(owner: &'a Value, field: &str) -> &'a [Value] {
    owner[field].as_array().map_or(&[], Vec::as_slice)
}

fn number(owner: &Value, field: &str, default: i64) -> i64 {
    owner[field].as_i64().unwrap_or(default)
}

pub fn worth(entry: &Value, field: &str) -> i64 {
    number(entry, field, number(entry, "width", 0) * number(entry, "height", 0))
}

/// Whether the pieces may come off like this.
fn may_follow(job: &Value, sequence: &[usize]) -> bool {
    let pieces = list(job, "pieces");
    sequence.iter().enumerate().all(|(at, &piece)| {
        let (before, rack) = (&sequence[..at], &pieces[piece]["rack"]);
        (before.iter().filter(|&&other| other == piece).count() as i64)
            < number(&pieces[piece], "quantity", 1)
            && (rack.is_null()
                || before.iter().all(|&other| other <= piece || pieces[other]["rack"] != *rack))
    })
}

struct Planner<'a> {
    job: &'a Value,
    yields: &'a [Yields],
    left: Vec<i64>,
    best: (i64, i64, i64),
}

impl Planner<'_> {
    fn go_on(&mut self, made: &[usize], first: usize, mut spent: i64, score: i64) {
        let (job, pieces) = (self.job, list(self.job, "pieces"));
        let value: i64 = made.iter().map(|&piece| worth(&pieces[piece], "value")).sum();
        let total = |each: fn(&Value) -> i64| {
            pieces.iter().map(|piece| each(piece) * number(piece, "quantity", 1)).sum::<i64>()
        };
        self.best = self.best.min(match job["objective"] == "max_value" {
            true => (0, 0, -value),
            false => (total(|piece| worth(piece, "value")) - value, total(|_| 1) - made.len() as i64, score),
        });
        let (in_order, is_roll) = (job["rules"]["stock_in_order"] == true, job["objective"] == "min_length");
        for (kind, sheet) in list(job, "stock").iter().enumerate().skip(if in_order { first } else { 0 }) {
            let cost = if is_roll { number(sheet, "width", 0) } else { worth(sheet, "cost") };
            for (sequence, &end) in &self.yields[kind] {
                let all = [made, sequence].concat();
                if !sequence.is_empty() && self.left[kind] > 0 && may_follow(job, &all) {
                    self.left[kind] -= 1;
                    self.go_on(&all, kind, spent + cost, spent + if is_roll { end } else { cost });
                    self.left[kind] += 1;
                }
            }
            if in_order {
                if self.left[kind] > 50
                    || (self.left[kind] > 0 && !self.yields[kind].contains_key(&Vec::new()))
                {
                    break;
                }
                spent += cost * self.left[kind];
            }
        }
    }
}

struct Cutter<'a> {
    job: &'a Value,
    sheet: &'a Value,
    known: HashMap<(Rect, usize, i64), Rc<Yields>>,
}

fn merge(all: &mut Yields, sequence: Vec<usize>, end: i64) {
    let least = all.entry(sequence).or_insert(end);
    *least = end.min(*least);
}

impl Cutter<'_> {
    fn rule(&self, name: &str, default: i64) -> i64 {
        number(&self.job["rules"], name, default)
    }

    fn sheet(&mut self) -> Yields {
        let rect = [0, 0, number(self.sheet, "width", 0), number(self.sheet, "height", 0)];
        let first =
            ["vertical", "horizontal"].iter().position(|word| self.job["rules"]["first_cut"] == *word);
        let mut all = self.uncut(rect, 0);
        for axis in 0..2 {
            let late = first.is_some_and(|first| first != axis);
            if !late || self.is_within(1, rect[3 - axis]) {
                for (sequence, &end) in self.cut(rect, axis, 1 + i64::from(late)).iter() {
                    merge(&mut all, sequence.clone(), if axis == 0 { end } else { rect[2] });
                }
            }
        }
        all
    }

    fn is_flawed(&self, rect: Rect) -> bool {
        list(self.sheet, "defects").iter().any(|flaw| {
            let [x, y, width, height] = ["x", "y", "width", "height"].map(|field| number(flaw, field, 0));
            rect[0] < x + width && x < rect[2] && rect[1] < y + height && y < rect[3]
        })
    }

    fn is_within(&self, stage: i64, width: i64) -> bool {
        let mut limits =
            list(&self.job["rules"], "strip_limits").iter().filter(|limit| limit["stage"] == stage);
        limits.all(|limit| (number(limit, "min", 0)..=number(limit, "max", 99)).contains(&width))
    }

    fn uncut(&self, rect: Rect, axis: usize) -> Yields {
        let (size, mut all) = ([rect[2] - rect[0], rect[3] - rect[1]], Yields::new());
        if size[axis] <= 0 || size[0].min(size[1]) >= self.rule("min_waste", 0) {
            all.insert(Vec::new(), 0);
        }
        for (at, piece) in list(self.job, "pieces").iter().enumerate().filter(|_| !self.is_flawed(rect)) {
            let own = [number(piece, "width", 0), number(piece, "height", 0)];
            if size == own || (piece["rotate"] != false && size == [own[1], own[0]]) {
                all.insert(vec![at], rect[axis + 2]);
            }
        }
        all
    }

    /// A panel that gets no more cuts of this stage.
    fn strip(&mut self, rect: Rect, axis: usize, stage: i64) -> Yields {
        let mut all = self.uncut(rect, axis);
        if rect[axis] < rect[axis + 2] {
            for sequence in self.cut(rect, 1 - axis, stage + 1).keys() {
                merge(&mut all, sequence.clone(), if sequence.is_empty() { 0 } else { rect[axis + 2] });
            }
        }
        all.retain(|sequence, _| sequence.is_empty() || self.is_within(stage, rect[axis + 2] - rect[axis]));
        all
    }

    /// A panel that gets at least one.
    fn cut(&mut self, rect: Rect, axis: usize, stage: i64) -> Rc<Yields> {
        // Stages beyond the third differ only if they are counted.
        let (last, finish) = (self.rule("max_stages", 99), &self.job["rules"]["finish_cut"]);
        let stage = if last == 99 { stage.min(4) } else { stage };
        if let Some(known) = self.known.get(&(rect, axis, stage)) {
            return known.clone();
        }
        let may_cut = rect[3 - axis] - rect[1 - axis] <= self.rule("max_cut_length", 99)
            && stage <= last + i64::from(finish != "none");
        let mut all = Yields::new();
        for at in (rect[axis] + 1..rect[axis + 2]).filter(|_| may_cut) {
            let (mut near, mut blade, mut far, past) = (rect, rect, rect, at + self.rule("kerf", 0));
            (near[axis + 2], blade[axis], blade[axis + 2], far[axis]) = (at, at, past, past);
            if self.job["rules"]["cut_through_defects"] == false && self.is_flawed(blade) {
                continue;
            }
            let (firsts, mut rests) = (self.strip(near, axis, stage), self.strip(far, axis, stage));
            if stage <= last {
                self.cut(far, axis, stage)
                    .iter()
                    .for_each(|(rest, &end)| merge(&mut rests, rest.clone(), end));
            }
            for ((first, one), (rest, other)) in
                firsts.iter().flat_map(|first| rests.iter().map(move |rest| (first, rest)))
            {
                let sequence = [&first[..], rest].concat();
                if (stage <= last || finish == "split" || sequence.len() < 2)
                    && may_follow(self.job, &sequence)
                {
                    merge(&mut all, sequence, *one.max(other));
                }
            }
        }
        self.known.entry((rect, axis, stage)).or_insert(Rc::new(all)).clone()
    }
}
