//! What every search works on and gives back: integer problems, cut trees, and the best of those so far.

pub(super) mod build;
pub(super) mod layout;
pub(super) mod problem;
pub(super) mod race;
pub(super) mod sorting;
pub(super) mod subproblem;
