//! The published methods, by name.

use super::control::Meter;
use super::options::Options;
use super::problem::Problem;
use super::race::Race;
use crate::plan::{Counters, StopReason};
use crate::{Error, Job, Result};

/// Refuses, by name, a job outside the scope of `options.method`.
pub(super) fn check_scope<'a>(
    options: &Options,
    _job: &Job,
    _parts: impl Iterator<Item = &'a Problem>,
) -> Result<()> {
    Err(Error::unsupported(format!("method {} is not there yet", options.method.name())))
}

/// Runs the method on one problem, adds to `counters`, and says why it stopped.
pub(super) fn run(
    _options: &Options,
    _race: &mut Race,
    _meter: &mut Meter,
    _counters: &mut Counters,
) -> Result<StopReason> {
    Ok(StopReason::Finished)
}
