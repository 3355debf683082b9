//! A plan's totals.

/// A plan's totals, over every sheet cut.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Sheets cut.
    pub sheets: u64,
    /// Different patterns.
    pub patterns: u64,
    /// Saw cycles.
    pub cycles: u64,
    /// Pieces made, extra copies included.
    pub pieces: u64,
    /// Copies made beyond the demand.
    pub extra_pieces: u64,
    /// Demanded copies that are missing.
    pub unplaced_pieces: u64,
    /// Of the raw sheets; under `min_length`, of the last one only its used length.
    pub stock_area: f64,
    /// Of the pieces, at cut size.
    pub piece_area: f64,
    /// Of the remnants within `stock_area`.
    pub remnant_area: f64,
    /// What is neither piece nor remnant: trims, kerf and scrap.
    pub waste_area: f64,
    /// Piece area in percent of stock area.
    pub yield_percent: f64,
    /// Of the sheets.
    pub cost: f64,
    /// The pattern cost times the number of patterns.
    pub setup_cost: f64,
    /// Cuts made, trim cuts included.
    pub cuts: u64,
    /// Their total length.
    pub cut_length: f64,
    /// How far from the bound the score is, in percent of the score.
    pub gap_percent: Option<f64>,
    /// Sheets cut from each stock that is used.
    pub stock: Vec<StockUse>,
    /// The length of each edge band.
    pub banding: Vec<BandingTotal>,
    /// Why the search stopped.
    pub stopped: StopReason,
    /// How long it took.
    pub seconds: f64,
    /// What a published method counted.
    pub counters: Option<Counters>,
}

/// How much of one stock a plan uses.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct StockUse {
    /// The stock's id.
    pub id: String,
    /// Sheets cut.
    pub sheets: u64,
}

/// How much of one edge band a plan's pieces need.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BandingTotal {
    /// The band's name.
    pub name: String,
    /// The sum of the finished edges that take it.
    pub length: f64,
}

/// Why a search stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopReason {
    /// No better plan exists.
    Proven,
    /// The plan is within the accepted gap of the bound.
    AcceptedGap,
    /// The effort is spent.
    Effort,
    /// The time is up.
    TimeLimit,
    /// The caller cancelled.
    Cancelled,
    /// The method cannot go on within the memory budget.
    Memory,
    /// The method has nothing left to try, though it has no proof.
    #[default]
    Finished,
}

/// The work that a published method did, counted as its paper counts it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Calls of its recursion, or passes of its loop.
    pub calls: u64,
    /// Nodes, builds or cells looked at.
    pub nodes_generated: u64,
    /// Those that were kept.
    pub nodes_stored: u64,
}
