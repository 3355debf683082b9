//! Files for machines, and for the programs that drive them.

pub(super) mod dxf;
pub(super) mod otd;
pub(super) mod ptx;
pub(super) mod roadef;
mod strips;
pub(super) mod xjdf;

use super::source::{Sheet, Source};
use crate::job::Unit;
use crate::{Error, Length, Result};

/// Saws and tables know millimetres and inches only.
fn in_mm_or_inches(length: Length, unit: Unit) -> Length {
    let factor = match unit {
        Unit::Mm | Unit::In => 1,
        Unit::Cm => 10,
        Unit::M => 1000,
    };
    Length::from_micros(length.micros().saturating_mul(factor))
}

fn refuse_empty_plan(source: &Source) -> Result<()> {
    if source.plan.patterns.is_empty() { Err(Error::unsupported("the plan cuts no sheet")) } else { Ok(()) }
}

fn refuse_kerf(source: &Source) -> Result<()> {
    match source.job.rules.kerf {
        Length::ZERO => Ok(()),
        kerf => Err(Error::unsupported(format!("kerf is {kerf}, but the format has none"))),
    }
}

/// Writes each pattern in turn, and names the one that fails.
fn each_sheet<'a>(source: &Source<'a>, mut write: impl FnMut(&Sheet<'a>) -> Result<()>) -> Result<()> {
    source.sheets().try_for_each(|sheet| {
        let sheet = sheet?;
        write(&sheet).map_err(|error| error.within(format_args!("pattern {}", sheet.number)))
    })
}
