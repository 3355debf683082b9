//! A plan as a drawing, a report, a list or a machine's file.

mod csv;
pub(crate) mod drawing;
mod machine;
mod pdf;
mod report;
pub(crate) mod sink;
mod source;
mod spelling;
mod steps;
mod words;

use crate::{Job, Plan, Result, verify};
use sink::Sink;
use source::Source;

/// A file format that [`export`] writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExportFormat {
    /// One picture with the summary and every pattern.
    Svg,
    /// A printable report: the summary, and each pattern's drawing, pieces and cuts.
    Pdf,
    /// The same report as a page that needs no other file.
    Html,
    /// A row for each placed piece.
    PiecesCsv,
    /// A row for each cut, in cutting order.
    CutsCsv,
    /// The remnants as a stock list, which [`read_stock`](super::cutlist::read_stock) reads.
    RemnantsCsv,
    /// The patterns at full size, for CAD.
    Dxf,
    /// Pattern Exchange, for panel saws.
    Ptx,
    /// For glass cutting tables.
    Otd,
    /// For paper guillotines.
    Xjdf,
    /// A solution file of the ROADEF/EURO 2018 challenge.
    RoadefCsv,
}

impl ExportFormat {
    /// Every format. Later versions add to the end.
    pub const ALL: &'static [Self] = &[
        Self::Svg,
        Self::Pdf,
        Self::Html,
        Self::PiecesCsv,
        Self::CutsCsv,
        Self::RemnantsCsv,
        Self::Dxf,
        Self::Ptx,
        Self::Otd,
        Self::Xjdf,
        Self::RoadefCsv,
    ];

    /// Its name on the command line, such as `pdf` or `cuts-csv`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Html => "html",
            Self::PiecesCsv => "pieces-csv",
            Self::CutsCsv => "cuts-csv",
            Self::RemnantsCsv => "remnants-csv",
            Self::Dxf => "dxf",
            Self::Ptx => "ptx",
            Self::Otd => "otd",
            Self::Xjdf => "xjdf",
            Self::RoadefCsv => "roadef-csv",
        }
    }

    /// The usual ending of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::PiecesCsv | Self::CutsCsv | Self::RemnantsCsv | Self::RoadefCsv => "csv",
            _ => self.name(),
        }
    }
}

/// Verifies a plan and writes it as a file. The same job and plan always give the same bytes.
///
/// A plan that the format cannot express fails with [`ErrorKind::Unsupported`](crate::ErrorKind::Unsupported)
/// and the reason. A file past [`MAX_EXPORT_BYTES`](crate::job::limits::MAX_EXPORT_BYTES) fails with
/// [`ErrorKind::LimitExceeded`](crate::ErrorKind::LimitExceeded). Labels and totals are taken from the job and
/// the patterns, so a plan from elsewhere needs no [`Plan::describe`].
pub fn export(job: &Job, plan: &Plan, format: ExportFormat) -> Result<Vec<u8>> {
    verify(job, plan)?;
    let write = match format {
        ExportFormat::Svg => report::picture::write,
        ExportFormat::Pdf => pdf::write,
        ExportFormat::Html => report::html::write,
        ExportFormat::PiecesCsv => csv::pieces,
        ExportFormat::CutsCsv => csv::cuts,
        ExportFormat::RemnantsCsv => csv::remnants,
        ExportFormat::Dxf => machine::dxf::write,
        ExportFormat::Ptx => machine::ptx::write,
        ExportFormat::Otd => machine::otd::write,
        ExportFormat::Xjdf => machine::xjdf::write,
        ExportFormat::RoadefCsv => machine::roadef::write,
    };
    let mut out = Sink::default();
    write(&Source::new(job, plan), &mut out)
        .and_then(|()| out.finish())
        .map_err(|error| error.within(format_args!("cannot export as {}", format.name())))
}
