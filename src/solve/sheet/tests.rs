//! The tables against plain ones, and the block search against brute force.

use std::collections::{BTreeSet, HashMap};

use super::grid::{Grid, Rounding};
use super::joins::Setting;
use super::kernel::Vectors;
use super::prices::{Outlook, Prices};
use super::table::Table;
use super::{Unlimited, pass};
use crate::Options;
use crate::job::{Direction, Job, Objective, Piece, Stock};
use crate::solve::control::{Control, Random};
use crate::solve::draft::{Draft, Drafting};
use crate::solve::model::build::Build;
use crate::solve::model::layout::{Layout, resized};
use crate::solve::model::problem::{Pair, Problem, fits};
use crate::solve::model::race::Race;
use crate::solve::prepare::{Open, prepare};

fn control() -> Control {
    Control::new(&Options { effort: 1000.0, threads: 2, ..Options::default() })
}

fn random_problem(random: &mut Random, side: usize, kinds: usize, most_copies: usize) -> Option<Problem> {
    let mut job = Job { objective: Objective::MaxValue, ..Job::default() };
    let room = [0; 2].map(|_| side / 2 + random.below(side / 2 + 1));
    job.stock.push(Stock::new("s", room[0] as i32, room[1] as i32));
    let (weighted, least) = (random.chance(0.5), 1 + random.below(side / 6));
    for at in 0..1 + random.below(kinds) {
        let [width, height] = room.map(|room| (least + random.below(room * 2 / 3)) as i32);
        let mut piece = Piece::new(at.to_string(), width, height, 1 + random.below(most_copies) as u64);
        piece.rotate = random.chance(0.5);
        piece.value = weighted.then(|| (random.unit() * f64::from(3 * width * height)).round());
        job.pieces.push(piece);
    }
    job.rules.kerf = i32::from(random.chance(0.3)).into();
    job.rules.max_stages = random.chance(0.5).then(|| 1 + random.below(3) as u32);
    job.rules.first_cut = [None, Some(Direction::Vertical), Some(Direction::Horizontal)][random.below(3)];
    Some(prepare(&job, &Open::all_of(&job)).unwrap().pop()?.problem)
}

/// The best value of every whole-numbered size, by trying every cut; in layers if stages are limited.
fn plain_table(problem: &Problem, first: usize, stages: Option<u32>) -> Vec<Vec<i64>> {
    let [width, height] = problem.sheets[0].size.map(|length| length as usize);
    let single = |x: usize, y: usize| {
        let fitting =
            problem.items.iter().filter(|item| item.ways().any(|way| fits(way.1, [x as i64, y as i64])));
        fitting.map(|item| item.value).max().unwrap_or(0)
    };
    let mut best: Vec<Vec<i64>> = (0..=width).map(|x| (0..=height).map(|y| single(x, y)).collect()).collect();
    for stage in (0..stages.unwrap_or(1) as usize).rev() {
        let cuts = |axis: usize, length: usize| {
            1..if stages.is_none() || axis == first ^ (stage & 1) { length } else { 0 }
        };
        for (x, y) in (1..=width).flat_map(|x| (1..=height).map(move |y| (x, y))) {
            let upright = cuts(0, x).map(|at| best[at][y] + best[x - at][y]);
            best[x][y] =
                upright.chain(cuts(1, y).map(|at| best[x][at] + best[x][y - at])).fold(best[x][y], i64::max);
        }
    }
    best
}

fn lay_out(problem: &Problem, build: &Build) -> Option<Layout> {
    let drafting = Drafting::new(problem);
    Draft::of(&drafting, 0, build).map(|draft| draft.layout(&drafting))
}

fn values(problem: &Problem) -> Vec<i32> {
    problem.items.iter().map(|item| item.value as i32).collect()
}

#[test]
fn the_vector_table_equals_the_portable_and_the_plain_one_in_every_cell() {
    let control = control();
    for seed in 0..150 {
        let (meter, mut random) = (&mut control.meter(), control.meter().random(seed));
        let Some(problem) = random_problem(&mut random, 12 + seed as usize % 100, 10, 1) else { continue };
        let grid = Grid::new(&problem, 0, Rounding::Down, 1 << 20).unwrap();
        let plain = plain_table(&problem, 0, None);
        for vectors in [Vectors::best(), Vectors::PORTABLE] {
            let mut table = Table::new(&grid, meter).unwrap();
            table.vectors = vectors;
            assert!(table.fill(&grid, &values(&problem), meter));
            for (x, y) in (0..=grid.top()[0]).flat_map(|x| (0..=grid.top()[1]).map(move |y| (x, y))) {
                let [width, height] = [grid.rulers[0].length(x), grid.rulers[1].length(y)];
                assert_eq!(
                    i64::from(table.get([x, y])),
                    plain[width as usize][height as usize],
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn tables_give_the_plain_optimum_with_pieces_to_match_and_coarse_ones_lie_either_side() {
    let control = control();
    for seed in 0..400 {
        let (meter, mut random) = (&mut control.meter(), control.meter().random(seed));
        let Some(problem) = random_problem(&mut random, 12 + seed as usize % 70, 8, 1) else { continue };
        let [width, height] = problem.sheets[0].size.map(|length| length as usize);
        let plain = |first| plain_table(&problem, first, problem.machine.max_stages)[width][height];
        let optimum = problem.machine.first_axes().map(plain).max().unwrap();
        for (rounding, cells) in [(Rounding::Down, 1 << 20), (Rounding::Up, 256), (Rounding::Down, 256)] {
            let Some(mut table) = Unlimited::new(&problem, 0, rounding, cells, meter) else { continue };
            let value = i64::from(table.solve(&values(&problem), meter).unwrap());
            assert!(
                value == optimum || (!table.grid.exact && (value > optimum) == (rounding == Rounding::Down)),
                "seed {seed}"
            );
            if let Some(build) = table.build().filter(|_| table.grid.exact || rounding == Rounding::Up) {
                let mut built = 0;
                build.each_item(&mut |item| built += problem.items[item].value);
                assert!(built == value && lay_out(&problem, &build).is_some(), "seed {seed}");
            }
        }
    }
}

/// Every set of copies that a panel can give, by trying every cut at every whole number.
struct Brute<'a> {
    problem: &'a Problem,
    known: HashMap<(Pair, usize, u32), BTreeSet<Vec<u64>>>,
}

impl Brute<'_> {
    /// Cuts on `axis` are of the present stage, and `stages` are left, that one included.
    fn sets(&mut self, size: Pair, axis: usize, stages: u32) -> BTreeSet<Vec<u64>> {
        if let Some(sets) = self.known.get(&(size, axis, stages)) {
            return sets.clone();
        }
        let items = &self.problem.items;
        let mut sets = BTreeSet::from([vec![0; items.len()]]);
        for at in (0..items.len()).filter(|&at| items[at].ways().any(|way| fits(way.1, size))) {
            sets.insert((0..items.len()).map(|other| u64::from(other == at)).collect());
        }
        let next = if self.problem.machine.max_stages.is_some() { stages - 1 } else { stages };
        for (axis, stages) in [(axis, stages), (1 - axis, next)].into_iter().filter(|cut| cut.1 > 0) {
            for at in 1..=size[axis] / 2 {
                let [near, far] =
                    [at, size[axis] - at].map(|length| self.sets(resized(size, axis, length), axis, stages));
                for (a, b) in near.iter().flat_map(|a| far.iter().map(move |b| (a, b))) {
                    sets.insert(
                        (0..items.len()).map(|item| (a[item] + b[item]).min(items[item].demand)).collect(),
                    );
                }
            }
        }
        let all = sets.clone();
        sets.retain(|set| {
            !all.iter().any(|other| other != set && other.iter().zip(set).all(|(a, b)| a >= b))
        });
        self.known.insert((size, axis, stages), sets.clone());
        sets
    }

    fn optimum(problem: &Problem) -> i64 {
        let mut brute = Brute { problem, known: HashMap::new() };
        let stages = problem.machine.max_stages.unwrap_or(1);
        let sets =
            problem.machine.first_axes().flat_map(|axis| brute.sets(problem.sheets[0].size, axis, stages));
        sets.map(|set| set.iter().zip(&problem.items).map(|(&copies, item)| copies as i64 * item.value).sum())
            .max()
            .unwrap()
    }
}

/// A target just below the optimum makes every pruning rule as sharp as it can be, and any prices are valid.
#[test]
fn no_pruning_rule_loses_the_optimum() {
    let control = control();
    for seed in 0..3000 {
        let (meter, mut random) = (&mut control.meter(), control.meter().random(seed));
        let Some(problem) =
            random_problem(&mut random, 8 + seed as usize % 7 + if seed % 60 == 0 { 25 } else { 0 }, 5, 3)
        else {
            continue;
        };
        let optimum = Brute::optimum(&problem);

        let mut race = Race::quiet(&problem);
        race.tighten(crate::solve::order::bound::quick(&problem));
        super::search(&mut race, meter);
        assert_eq!(
            (race.score().cost, race.bound()),
            (-i128::from(optimum), Some(-i128::from(optimum))),
            "seed {seed}"
        );

        let cells = if seed % 120 == 0 { 256 } else { 1 << 20 };
        let Some(mut table) = Unlimited::new(&problem, 0, Rounding::Down, cells, meter) else { continue };
        let scale = table
            .grid
            .scale_for(|item| problem.items[item].value as f64)
            .min([1e9, 1.0, 0.25][random.below(3)]);
        let scaled: Vec<i32> =
            problem.items.iter().map(|item| (item.value as f64 * scale).ceil() as i32).collect();
        let limits: Vec<Option<u64>> = problem.items.iter().map(|item| Some(item.demand)).collect();
        let some: Vec<i32> = scaled
            .iter()
            .map(|&value| (f64::from(value) * (2.0 * random.unit() - 1.0).max(0.0)) as i32)
            .collect();
        let prices = Prices::new(scaled, limits.clone());
        let plain = Outlook::new(&prices, &vec![0; some.len()], &mut table, meter).unwrap();
        let priced = Outlook::new(&prices, &some, &mut table, meter).unwrap();
        let setting = Setting::new(&problem, &table.grid, &limits, scale, &priced, Some(&plain));
        for (width, target) in [(1 << 19, optimum - 1), (1 << 19, optimum / 2), (1, 0), (2, optimum - 1)] {
            let mut found = 0;
            let outcome = pass::run(&setting, width, target, 1 << 26, meter, |build, _| {
                let layout = lay_out(&problem, &build).unwrap();
                assert!(problem.admits(&vec![(layout.clone(), 1)]), "seed {seed}");
                found = found.max(-problem.score(&vec![(layout, 1)]).cost as i64);
                found
            });
            assert!(outcome.bound.unwrap() >= optimum && (outcome.exhaustive || width <= 2), "seed {seed}");
            assert!(found == optimum || !outcome.exhaustive, "seed {seed}");
        }
    }
}
