//! Files in and out.

mod json;
pub(crate) mod text;

pub use json::{job_schema, plan_schema};
