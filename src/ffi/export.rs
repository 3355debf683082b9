//! Drawings, reports, machine files and schemas

use super::buffer::edgecut_buffer;
use super::convert::Constants;
use super::guard::{self, Out, memory};
use super::status::edgecut_status;
use crate::format;

/// One of the two JSON documents.
pub type edgecut_schema = i32;
/// A job, as edgecut_problem_from_json reads it.
pub const EDGECUT_SCHEMA_JOB: edgecut_schema = 0;
/// A plan, as edgecut_plan_to_json writes it.
pub const EDGECUT_SCHEMA_PLAN: edgecut_schema = 1;

const SCHEMAS: Constants<fn() -> String> =
    Constants(&[(EDGECUT_SCHEMA_JOB, format::job_schema), (EDGECUT_SCHEMA_PLAN, format::plan_schema)]);

/// Writes a JSON Schema.
#[unsafe(no_mangle)]
pub extern "C" fn edgecut_json_schema(
    schema: edgecut_schema,
    json: Out<*mut edgecut_buffer>,
) -> edgecut_status {
    guard::call(|| {
        memory::require(1 << 20)?;
        guard::create(json, || edgecut_buffer::new(SCHEMAS.decode("schema", schema)?()))
    })
}
