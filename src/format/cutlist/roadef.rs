//! The batches of the ROADEF/EURO 2018 challenge.

use super::PieceList;
use super::columns::Columns;
use crate::job::{Direction, FinishCut, StripLimit};
use crate::{Job, Length, Objective, Quantity, Rules, Stock};

pub(super) fn is_batch(columns: &Columns) -> bool {
    let is_there = |key: &str| columns.headings.iter().any(|heading| heading.key == key);
    ["itemid", "lengthitem", "widthitem", "stack", "sequence"].into_iter().all(is_there)
}

impl PieceList {
    /// The stock, rules and objective that go with this kind of list, in a job that has no pieces yet.
    ///
    /// Only a batch file of the ROADEF/EURO 2018 challenge implies any: 100 plates of 6000 × 3210 mm in a
    /// fixed order, with the ids 0 to 99, and the limits of that challenge's table.
    pub fn implied_job(&self) -> Option<Job> {
        let plate = |number: u32| Stock {
            quantity: Some(Quantity::Count(1)),
            ..Stock::new(number.to_string(), 6000, 3210)
        };
        self.is_roadef_batch.then(|| Job {
            objective: Objective::MinLength,
            stock: (0..100).map(plate).collect(),
            rules: Rules {
                max_stages: Some(3),
                finish_cut: FinishCut::Split,
                first_cut: Some(Direction::Vertical),
                strip_limits: vec![
                    StripLimit::new(1, 100.into(), Some(3500.into())),
                    StripLimit::new(2, 100.into(), None),
                ],
                min_waste: Length::from(20),
                cut_through_defects: false,
                stock_in_order: true,
                ..Rules::default()
            },
            ..Job::default()
        })
    }
}
