//! Files in and out.

pub mod cutlist;
mod json;
pub(crate) mod text;

pub use json::{job_schema, plan_schema};
