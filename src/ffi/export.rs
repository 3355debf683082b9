//! Drawings, reports, machine files and schemas

use super::buffer::edgecut_buffer;
use super::convert::Constants;
use super::guard::{self, Out, memory};
use super::plan::edgecut_plan;
use super::status::edgecut_status;
use crate::format::{self, ExportFormat};

/// A kind of file that a plan can be written as.
pub type edgecut_format = i32;
/// A drawing of every pattern.
pub const EDGECUT_FORMAT_SVG: edgecut_format = 0;
/// A report to print: summary, drawings and cut tables. The only format that is not text.
pub const EDGECUT_FORMAT_PDF: edgecut_format = 1;
/// The same report as one self-contained page.
pub const EDGECUT_FORMAT_HTML: edgecut_format = 2;
/// A row for each placed piece.
pub const EDGECUT_FORMAT_PIECES_CSV: edgecut_format = 3;
/// A row for each cut.
pub const EDGECUT_FORMAT_CUTS_CSV: edgecut_format = 4;
/// The remnants as a stock list, which edgecut_problem_read_list reads.
pub const EDGECUT_FORMAT_REMNANTS_CSV: edgecut_format = 5;
/// A drawing for CAD.
pub const EDGECUT_FORMAT_DXF: edgecut_format = 6;
/// Pattern Exchange, for panel saws.
pub const EDGECUT_FORMAT_PTX: edgecut_format = 7;
/// For glass tables.
pub const EDGECUT_FORMAT_OTD: edgecut_format = 8;
/// For paper guillotines.
pub const EDGECUT_FORMAT_XJDF: edgecut_format = 9;
/// A solution file of the ROADEF/EURO 2018 challenge.
pub const EDGECUT_FORMAT_ROADEF_CSV: edgecut_format = 10;

const FORMATS: Constants<ExportFormat> = Constants(&[
    (EDGECUT_FORMAT_SVG, ExportFormat::Svg),
    (EDGECUT_FORMAT_PDF, ExportFormat::Pdf),
    (EDGECUT_FORMAT_HTML, ExportFormat::Html),
    (EDGECUT_FORMAT_PIECES_CSV, ExportFormat::PiecesCsv),
    (EDGECUT_FORMAT_CUTS_CSV, ExportFormat::CutsCsv),
    (EDGECUT_FORMAT_REMNANTS_CSV, ExportFormat::RemnantsCsv),
    (EDGECUT_FORMAT_DXF, ExportFormat::Dxf),
    (EDGECUT_FORMAT_PTX, ExportFormat::Ptx),
    (EDGECUT_FORMAT_OTD, ExportFormat::Otd),
    (EDGECUT_FORMAT_XJDF, ExportFormat::Xjdf),
    (EDGECUT_FORMAT_ROADEF_CSV, ExportFormat::RoadefCsv),
]);

/// Writes a plan as a file, in memory. Returns EDGECUT_UNSUPPORTED, with the reason, if the format cannot express
/// the plan, and EDGECUT_INVALID_PLAN for a plan from JSON that does not pass edgecut_verify.
#[unsafe(no_mangle)]
pub extern "C" fn edgecut_plan_export(
    plan: *const edgecut_plan,
    format: edgecut_format,
    file: Out<*mut edgecut_buffer>,
) -> edgecut_status {
    guard::with(plan, |handle| {
        let format = FORMATS.decode("format", format)?;
        memory::require_to_export(&handle.job, &handle.plan)?;
        guard::create(file, || edgecut_buffer::new(format::export(&handle.job, &handle.plan, format)?))
    })
}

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

#[test]
fn every_format_has_a_constant() {
    assert!(FORMATS.0.iter().map(|entry| &entry.1).eq(ExportFormat::ALL));
}
