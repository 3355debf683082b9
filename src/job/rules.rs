//! What the machine can do.

use super::{Length, Size};

/// The machine's limits and the shop's habits.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// What the blade removes.
    pub kerf: Length,
    /// The most stages, not counting the finishing cut.
    pub max_stages: Option<u32>,
    /// One more cut on a panel that the last stage leaves.
    pub finish_cut: FinishCut,
    /// The direction of stage 1. Unset: either.
    pub first_cut: Option<Direction>,
    /// The width of each strip that holds a piece, stage by stage.
    pub strip_limits: Vec<StripLimit>,
    /// No waste rectangle is narrower than this either way. Trims are exempt.
    pub min_waste: Length,
    /// False: no cut crosses a defect.
    pub cut_through_defects: bool,
    /// True: sheets are used in the order listed, none skipped.
    pub stock_in_order: bool,
    /// Leftovers at least this large, either way round, are reported as remnants.
    pub min_remnant: Option<Size>,
    /// The longest cut that the machine can make, trim cuts included.
    pub max_cut_length: Option<Length>,
    /// The cost of setting up one pattern, under `min_cost`. The search weighs it against the cost
    /// of stock; the score stays the cost of stock alone.
    pub pattern_cost: f64,
    /// The tallest pile of sheets that the saw cuts at once. Every stock then needs a thickness.
    pub book_height: Option<Length>,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            kerf: Length::ZERO,
            max_stages: None,
            finish_cut: FinishCut::Trim,
            first_cut: None,
            strip_limits: Vec::new(),
            min_waste: Length::ZERO,
            cut_through_defects: true,
            stock_in_order: false,
            min_remnant: None,
            max_cut_length: None,
            pattern_cost: 0.0,
            book_height: None,
        }
    }
}

/// The way that a cut, or a row of pieces, runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Along y.
    Vertical,
    /// Along x.
    Horizontal,
}

/// What one more cut after the last stage may do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FinishCut {
    /// There is none.
    None,
    /// It parts a piece from waste.
    #[default]
    Trim,
    /// It parts a piece from waste, or two pieces.
    Split,
}

/// Limits on the width of the strips of one stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StripLimit {
    /// From 1.
    pub stage: u32,
    /// The narrowest strip.
    pub min: Length,
    /// The widest strip.
    pub max: Option<Length>,
}

impl StripLimit {
    /// Limits for one stage.
    pub fn new(stage: u32, min: Length, max: Option<Length>) -> Self {
        Self { stage, min, max }
    }
}
