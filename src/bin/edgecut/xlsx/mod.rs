//! Reads the cells of an xlsx workbook.
//!
//! General readers leave two things to their callers that decide what a cut list says: number formats (a
//! unit after the number, or a `3/4` that became a date) and merged cells. They also unpack without limit.

mod style;
#[cfg(test)]
mod tests;
mod worksheet;
mod xml;
mod zip;

use std::collections::HashMap;

pub use worksheet::Worksheet;

use crate::failure::{Failure, Result};
use style::Style;
use xml::{Content, Step};

const MOST_UNPACKED: usize = 128 << 20;
/// Shared strings, cells of one worksheet, and anything else that a workbook has many of.
const MOST_CELLS: usize = 4_000_000;
const MOST_WORKSHEETS: usize = 1000;
const OLD_FORMAT: &[u8] = b"\xd0\xcf\x11\xe0";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(OLD_FORMAT)
}

pub struct Workbook<'a> {
    archive: zip::Archive<'a>,
    tabs: Vec<Tab>,
    strings: Vec<String>,
    styles: Vec<Style>,
}

struct Tab {
    name: String,
    part: String,
    is_hidden: bool,
}

/// A link from one part to another: its kind, and the other part's name.
struct Link {
    kind: String,
    part: String,
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        if bytes.starts_with(OLD_FORMAT) {
            return Err(Failure::refused(
                "the workbook is an old xls file or has a password: save it as plain xlsx",
            ));
        }
        let archive = zip::Archive::open(bytes, MOST_UNPACKED)?;
        let mut workbook = Self { archive, tabs: Vec::new(), strings: Vec::new(), styles: Vec::new() };
        let main = workbook
            .links("")?
            .into_values()
            .find(|link| link.kind == "officeDocument" && link.part.ends_with(".xml"));
        let main = main
            .ok_or_else(|| Failure::refused("the file is no xlsx workbook: save it as xlsx or CSV"))?
            .part;
        let links = workbook.links(&main)?;
        xml::walk(&workbook.part(&main)?, |step| {
            if let Step::Open("sheet", attributes) = step
                && let Some(link) =
                    attributes.get("id").and_then(|id| links.get(&id)).filter(|link| link.kind == "worksheet")
            {
                let (name, is_hidden) =
                    (attributes.get("name"), attributes.get("state").is_some_and(|s| s != "visible"));
                workbook.tabs.push(Tab {
                    name: name.unwrap_or_default(),
                    part: link.part.clone(),
                    is_hidden,
                });
            }
            within(workbook.tabs.len(), MOST_WORKSHEETS, "worksheets")
        })?;
        let linked = |kind: &str| links.values().find(|link| link.kind == kind);
        if let Some(link) = linked("sharedStrings") {
            workbook.strings = shared_strings(&workbook.part(&link.part)?)?;
        }
        if let Some(link) = linked("styles") {
            workbook.styles = style::read(&workbook.part(&link.part)?)?;
        }
        Ok(workbook)
    }

    /// The name of the wanted worksheet, or those of all that are not hidden.
    pub fn worksheets(&self, wanted: Option<&str>) -> Result<Vec<String>> {
        let is_wanted =
            |tab: &&Tab| wanted.map_or(!tab.is_hidden, |name| name.to_lowercase() == tab.name.to_lowercase());
        let names: Vec<String> = self.tabs.iter().filter(is_wanted).map(|tab| tab.name.clone()).collect();
        if let Some(wanted) = wanted.filter(|_| names.is_empty()) {
            let all: Vec<_> = self.tabs.iter().map(|tab| format!("\"{}\"", tab.name)).collect();
            return Err(Failure::refused(format!(
                "there is no worksheet \"{wanted}\", only {}",
                all.join(", ")
            )));
        }
        Ok(names)
    }

    pub fn worksheet(&mut self, name: &str) -> Result<Worksheet> {
        let part =
            self.tabs.iter().find(|tab| tab.name == name).map(|tab| tab.part.clone()).unwrap_or_default();
        worksheet::read(&self.part(&part)?, &self.strings, &self.styles)
    }

    fn part(&mut self, name: &str) -> Result<Vec<u8>> {
        self.archive
            .file(name)?
            .ok_or_else(|| Failure::refused(format!("the workbook lacks its part \"{name}\"")))
    }

    fn links(&mut self, from: &str) -> Result<HashMap<String, Link>> {
        let (folder, name) = from.split_at(from.rfind('/').map_or(0, |slash| slash + 1));
        let mut links = HashMap::new();
        xml::walk(&self.archive.file(&format!("{folder}_rels/{name}.rels"))?.unwrap_or_default(), |step| {
            if let Step::Open("Relationship", attributes) = step
                && let [Some(id), Some(kind), Some(target)] =
                    ["Id", "Type", "Target"].map(|name| attributes.get(name))
            {
                let part = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), String::from);
                links.insert(id, Link { kind: kind.rsplit('/').next().unwrap_or_default().to_owned(), part });
            }
            within(links.len(), 10 * MOST_WORKSHEETS, "parts")
        })?;
        Ok(links)
    }
}

fn shared_strings(part: &[u8]) -> Result<Vec<String>> {
    let (mut strings, mut content) = (Vec::new(), Content::default());
    xml::walk(part, |step| {
        content.follow(&step);
        if let Step::Close("si") = step {
            strings.push(content.take());
        }
        within(strings.len(), MOST_CELLS, "strings")
    })?;
    Ok(strings)
}

fn within(count: usize, most: usize, what: &str) -> Result<()> {
    if count > most {
        Err(Failure::refused(format!("the workbook has more than {most} {what}")))
    } else {
        Ok(())
    }
}
