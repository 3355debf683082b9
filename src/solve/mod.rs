//! From job to plan.

mod options;

use std::ops::ControlFlow;

pub use options::{BreedeVariant, CancelToken, Method, Options, Progress, Restart};

use crate::{Error, Job, Plan, Result};

/// Plans a job. Every plan has passed [`verify`](crate::verify).
pub fn solve(job: &Job, options: &Options) -> Result<Plan> {
    solve_with_progress(job, options, |_| ControlFlow::Continue(()))
}

/// As [`solve`], calling `progress` on this thread when the plan or the bound improves, about ten times a
/// second otherwise, and at least once. `Break` ends the search with the best plan so far.
pub fn solve_with_progress(
    job: &Job,
    options: &Options,
    _progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Plan> {
    job.validate()?;
    options.validate()?;
    Err(Error::unsupported("no solver yet"))
}
