//! Random plans with all that a writer must cope with: waste between pieces, slivers, uneven trims, uncut sheets.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};
use serde_json::{Value, json};

use crate::sample::{Sample, cut, placed, rect};

/// A piece's id, x, y, width and height.
pub type Found = (String, [i32; 4]);

#[derive(Clone, Copy)]
pub struct Shape {
    pub kerf: i32,
    pub has_trims: bool,
    pub most_stages: u32,
    pub most_copies: i32,
}

pub struct RandomPlan {
    pub sample: Sample,
    /// Each pattern's count and pieces, in the order in which they come off.
    pub patterns: Vec<(usize, Vec<Found>)>,
}

impl RandomPlan {
    /// The pieces of each pattern, once.
    pub fn layouts(&self) -> Vec<Vec<Found>> {
        self.patterns.iter().map(|(_, pieces)| pieces.clone()).collect()
    }
}

pub fn random_plans(shape: Shape) -> impl Iterator<Item = RandomPlan> {
    (0..100).map(move |seed| {
        let random = Xoshiro256PlusPlus::seed_from_u64(seed);
        Maker { random, shape, pieces: Vec::new(), pattern: Value::Null, found: Vec::new() }.plan()
    })
}

struct Maker {
    random: Xoshiro256PlusPlus,
    shape: Shape,
    pieces: Vec<Value>,
    pattern: Value,
    found: Vec<Found>,
}

impl Maker {
    fn below(&mut self, end: i32) -> i32 {
        (self.random.next_u32() % end as u32) as i32
    }

    fn push(&mut self, list: &str, value: Value) {
        self.pattern[list].as_array_mut().unwrap().push(value);
    }

    fn plan(mut self) -> RandomPlan {
        let (mut stock, mut written, mut patterns) = (Vec::new(), Vec::new(), Vec::new());
        for number in 0..=self.below(3) {
            let (width, height, count) =
                (60 + self.below(140), 40 + self.below(100), 1 + self.below(self.shape.most_copies));
            let [left, right, bottom, top] =
                [(); 4].map(|()| i32::from(self.shape.has_trims) * self.below(3) * 4);
            let trim = json!({"left": left, "right": right, "bottom": bottom, "top": top});
            stock.push(json!({"id": format!("s{number}"), "width": width, "height": height, "cost": 1, "trim": trim}));
            self.pattern = json!({"stock": format!("s{number}"), "count": count, "cuts": [], "pieces": [], "remnants": []});
            self.part([left, bottom, width - left - right, height - bottom - top], None, 0);
            written.push(self.pattern.take());
            patterns.push((count as usize, std::mem::take(&mut self.found)));
        }
        let score: usize = patterns.iter().map(|(count, _)| count).sum();
        let sample = Sample(json!({
            "job": {"stock": stock, "pieces": self.pieces, "rules": {"kerf": self.shape.kerf}},
            "plan": {"status": "feasible", "score": score, "patterns": written},
        }));
        RandomPlan { sample, patterns }
    }

    /// `axis` and `stage` are those of the cut that freed the panel.
    fn part(&mut self, panel: [i32; 4], axis: Option<usize>, stage: u32) {
        let next = self.below(2) as usize;
        let next_stage = stage + u32::from(axis != Some(next));
        if next_stage > self.shape.most_stages || panel[2 + next] < 8 || self.below(7) == 0 {
            return self.leaf(panel);
        }
        let at = 1 + self.below(panel[2 + next] - 1);
        let leaves_sliver = at + self.shape.kerf >= panel[2 + next];
        if leaves_sliver && self.below(8) > 0 {
            return self.leaf(panel);
        }
        let (mut near, mut far, mut start) = (panel, panel, panel);
        (near[2 + next], start[next]) = (at, panel[next] + at);
        far[next] += at + self.shape.kerf;
        far[2 + next] -= at + self.shape.kerf;
        self.push(
            "cuts",
            cut(["vertical", "horizontal"][next], start[0], start[1], panel[3 - next], next_stage),
        );
        for part in [near, far].into_iter().filter(|part| part[2 + next] > 0) {
            self.part(part, Some(next), next_stage);
        }
    }

    fn leaf(&mut self, panel @ [x, y, width, height]: [i32; 4]) {
        match self.below(6) {
            0 => self.push("remnants", rect(x, y, width, height)),
            1 | 2 => {}
            choice => {
                let (id, rotated) = (self.pieces.len().to_string(), choice == 3);
                let size = if rotated { (height, width) } else { (width, height) };
                self.pieces.push(
                    json!({"id": id, "width": size.0, "height": size.1, "quantity": self.pattern["count"]}),
                );
                self.push("pieces", placed(&id, x, y, width, height, rotated));
                self.found.push((id, panel));
            }
        }
    }
}

/// Lays strips out as a machine does, from their levels and widths alone.
pub struct Saw {
    kerf: i32,
    first_axis: usize,
    /// For each level, what is left of the panel that it parts.
    rests: Vec<[i32; 4]>,
}

impl Saw {
    pub fn new(usable: [i32; 4], first_axis: usize, kerf: i32) -> Self {
        Self { kerf, first_axis, rests: vec![usable] }
    }

    /// Returns the strip, and how much of its panel lies beyond it.
    pub fn take(&mut self, level: usize, width: i32) -> ([i32; 4], i32) {
        let axis = (self.first_axis + level - 1) % 2;
        self.rests.truncate(level);
        let rest = &mut self.rests[level - 1];
        let (mut strip, beyond) = (*rest, rest[2 + axis] - width);
        assert!(beyond >= 0, "a strip is wider than its panel");
        strip[2 + axis] = width;
        rest[axis] += width + self.kerf;
        rest[2 + axis] -= width + self.kerf;
        self.rests.push(strip);
        (strip, beyond)
    }
}

pub fn whole(text: &str) -> i32 {
    let number: f64 = text.parse().unwrap_or_else(|_| panic!("{text:?} is no number"));
    assert_eq!(number.fract(), 0.0);
    number as i32
}
