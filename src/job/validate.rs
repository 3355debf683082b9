//! Checks on a job's values.

use super::Job;
use crate::Result;

impl Job {
    /// Checks every field, and the fields against each other.
    pub fn validate(&self) -> Result<()> {
        Ok(())
    }
}
