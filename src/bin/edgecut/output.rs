//! Where results go, and in which format. A file is written whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use edgecut::format::{self, ExportFormat};
use edgecut::{Job, Plan};

use crate::failure::{About, Exit, Failure, Result};
use crate::input::Inputs;
use crate::values::one_of;
use crate::{report, terminal};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Text,
    Json,
    Export(ExportFormat),
}

impl Format {
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        [Self::Text, Self::Json].into_iter().chain(ExportFormat::ALL.iter().copied().map(Self::Export))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Export(format) => format.name(),
        }
    }

    fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Json => "json",
            Self::Export(format) => format.extension(),
        }
    }
}

pub fn render(job: &Job, plan: &Plan, format: Format) -> Result<Vec<u8>> {
    match format {
        Format::Text => Ok(report::summary(job, plan).into_bytes()),
        Format::Json => Ok(plan.to_json().into_bytes()),
        Format::Export(format) => Ok(format::export(job, plan, format)?),
    }
}

/// A result that has no drawing, one that has, and a plan: each has so many of [`Format::all`].
pub const TEXT_AND_JSON: usize = 2;
pub const WITH_SVG: usize = 3;
const EVERY_FORMAT: usize = usize::MAX;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs<const FORMATS: usize = EVERY_FORMAT> {
    /// What goes to standard output
    #[arg(long, default_value = "text", value_parser = one_of(Format::all().take(FORMATS).map(|format| (format.name(), format))))]
    format: Format,
    /// Also write a file, in the format that its extension or FORMAT= names; may be repeated
    #[arg(short, long, value_name = "[FORMAT=]FILE")]
    output: Vec<PathBuf>,
}

impl<const FORMATS: usize> OutputArgs<FORMATS> {
    /// Finds out now what would go wrong after the search.
    pub fn check(&self, inputs: &Inputs) -> Result<Destinations> {
        if self.format == Format::Export(ExportFormat::Pdf) && io::stdout().is_terminal() {
            return Err(Failure::usage("a PDF is not for the terminal: write it with -o FILE.pdf"));
        }
        let mut files: Vec<(Format, Target)> = Vec::new();
        for argument in &self.output {
            let (format, path) =
                format_and_path(argument, Format::all().take(FORMATS), inputs).about(argument)?;
            if path == Path::new("-") {
                return Err(Failure::usage(format!(
                    "-o takes files; for standard output use --format {}",
                    format.name()
                )));
            }
            let target = Target::check(path, inputs)?;
            if files.iter().any(|(_, earlier)| earlier.path == target.path && !target.is_device) {
                return Err(Failure::usage("two outputs have this name").about(path));
            }
            files.push((format, target));
        }
        Ok(Destinations { printed: self.format, files })
    }
}

fn format_and_path<'a>(
    argument: &'a Path,
    formats: impl Iterator<Item = Format> + Clone,
    inputs: &Inputs,
) -> Result<(Format, &'a Path)> {
    let unknown = |what: &str| {
        let names = formats.clone().map(Format::name).collect::<Vec<_>>().join(", ");
        Failure::usage(format!("{what} names no format: write FORMAT=FILE, with one of {names}"))
    };
    let is_word = |name: &str| name.chars().all(|c| c.is_ascii_alphabetic() || c == '-' || c == '_');
    if let Some((name, path)) =
        argument.to_str().and_then(|text| text.split_once('=')).filter(|(name, _)| is_word(name))
    {
        let format =
            formats.clone().find(|format| format.name().eq_ignore_ascii_case(&name.replace('_', "-")));
        return Ok((format.ok_or_else(|| unknown(name))?, Path::new(path)));
    }
    let extension = argument.extension().unwrap_or_default();
    let preferred = inputs.is_roadef_batch.then_some(Format::Export(ExportFormat::RoadefCsv));
    let format = preferred
        .into_iter()
        .chain(formats.clone())
        .find(|format| extension.eq_ignore_ascii_case(format.extension()));
    Ok((format.ok_or_else(|| unknown("its extension"))?, argument))
}

pub struct Destinations {
    printed: Format,
    files: Vec<(Format, Target)>,
}

impl Destinations {
    pub fn shows_summary(&self) -> bool {
        self.printed == Format::Text
    }

    /// One output that fails does not cost the others, nor the search that made them.
    pub fn write(&self, render: impl Fn(Format) -> Result<Vec<u8>>) -> Exit {
        let save = |(format, target): &(Format, Target)| target.write(&render(*format).about(&target.given)?);
        let mut failures: Vec<_> = self.files.iter().filter_map(|file| save(file).err()).collect();
        failures.extend(render(self.printed).and_then(|bytes| terminal::print(&bytes)).err());
        failures
            .into_iter()
            .fold(Exit::Done, |_, failure| Failure { exit: Exit::NotWritten, ..failure }.report())
    }
}

/// The destination of a command that has one format.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct FileArg {
    /// Write to a file in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl FileArg {
    pub fn write(&self, bytes: &[u8], inputs: &Inputs) -> Result<()> {
        match self.output.as_ref().filter(|&path| path != Path::new("-")) {
            Some(path) => Target::check(path, inputs)?.write(bytes),
            None => terminal::print(bytes),
        }
    }
}

struct Target {
    given: PathBuf,
    /// With links followed.
    path: PathBuf,
    /// A pipe or a device, which is written to and not replaced.
    is_device: bool,
}

impl Target {
    fn check(given: &Path, inputs: &Inputs) -> Result<Self> {
        let target = Self::resolve(given).map_err(|error| not_written(given, error))?;
        if inputs.contains(&target.path) && !target.is_device {
            return Err(not_written(given, "it is an input, and stays as it is"));
        }
        target.try_out().map_err(|error| not_written(given, error))?;
        Ok(target)
    }

    fn resolve(given: &Path) -> io::Result<Self> {
        let is_folder = given.is_dir() || given.to_string_lossy().ends_with(std::path::is_separator);
        let name =
            given.file_name().filter(|_| !is_folder).ok_or_else(|| io::Error::other("it names no file"))?;
        let (path, is_device) = match fs::metadata(given) {
            Ok(found) if found.is_file() => (given.canonicalize()?, false),
            Ok(_) => (given.to_owned(), true),
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(_) => {
                let folder =
                    given.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
                (folder.canonicalize()?.join(name), false)
            }
        };
        Ok(Self { given: given.to_owned(), path, is_device })
    }

    fn try_out(&self) -> io::Result<()> {
        if self.is_device {
            return Ok(());
        }
        if self.path.exists() {
            // Read-only, or held open by a viewer on Windows.
            OpenOptions::new().write(true).open(&self.path)?;
        }
        let draft = self.draft()?.0;
        fs::remove_file(draft)
    }

    /// A new file beside the target, where renaming it is one step.
    fn draft(&self) -> io::Result<(PathBuf, File)> {
        let named =
            |attempt: u32| self.path.with_file_name(format!(".edgecut-{}-{attempt}.tmp", std::process::id()));
        let path = (0..1000).map(named).find(|path| !path.exists()).unwrap_or_else(|| named(0));
        File::create_new(&path).map(|file| (path, file))
    }

    fn write(&self, bytes: &[u8]) -> Result<()> {
        let written = if self.is_device { fs::write(&self.path, bytes) } else { self.replace(bytes) };
        written.map_err(|error| not_written(&self.given, error))
    }

    fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        let (draft, mut file) = self.draft()?;
        if let Ok(earlier) = fs::metadata(&self.path) {
            // Some file systems have no permissions to set.
            let _ = file.set_permissions(earlier.permissions());
        }
        let written = file.write_all(bytes).and_then(|()| file.sync_all());
        drop(file);
        written.and_then(|()| fs::rename(&draft, &self.path)).inspect_err(|_| drop(fs::remove_file(&draft)))
    }
}

fn not_written(path: &Path, why: impl std::fmt::Display) -> Failure {
    Failure::new(Exit::NotWritten, format!("cannot write {}: {why}", path.display()))
}
