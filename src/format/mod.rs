//! Files in and out.

pub mod cutlist;
pub(crate) mod export;
mod json;
pub(crate) mod text;

pub use export::{ExportFormat, export};
pub(crate) use json::json_text;
pub use json::{job_schema, plan_schema};
