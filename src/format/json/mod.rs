//! Jobs and plans as JSON. The wire types here are apart from the model, and the schemas come from them.

mod job;
mod plan;
mod read;
#[cfg(test)]
mod schema;
mod summary;
mod value;
mod write;

use crate::job::limits::{MAX_INPUT_BYTES, MAX_PLAN_BYTES};
use crate::{Job, Plan, Result};

/// The version of the format that is written, and the latest that is read.
const VERSION: u32 = 1;

impl Job {
    /// Reads and validates a job in UTF-8 or UTF-16. A field that the format does not have is refused.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        let job = read::document::<job::Job>(json, "job", MAX_INPUT_BYTES)?.into_model()?;
        job.validate()?;
        Ok(job)
    }

    /// Writes the job, leaving out what is at its default.
    pub fn to_json(&self) -> String {
        write::document(&job::Job::from(self), 2)
    }
}

impl Plan {
    /// Reads a plan, from this library or from another tool, in UTF-8 or UTF-16. Fields that the format does
    /// not have are passed over. The plan is not checked: see [`verify`](crate::verify).
    pub fn from_json(json: &[u8]) -> Result<Self> {
        let plan = read::document::<plan::Plan>(json, "plan", MAX_PLAN_BYTES)?.into_model()?;
        plan.check_size()?;
        Ok(plan)
    }

    /// Writes the plan, with one line for each cut and piece.
    pub fn to_json(&self) -> String {
        write::document(&plan::Plan::from(self), 4)
    }
}

/// The JSON Schema (draft 2020-12) of a job.
pub fn job_schema() -> String {
    include_str!("../../../schemas/job.schema.json").into()
}

/// The JSON Schema (draft 2020-12) of a plan.
pub fn plan_schema() -> String {
    include_str!("../../../schemas/plan.schema.json").into()
}

/// Any other result, laid out like a job.
pub(crate) fn json_text(value: &serde_json::Value) -> String {
    write::document(value, 2)
}
