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

/// A list, with the name of its worksheet if the user gave one.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    Pieces(Option<&'a str>),
    Stock(Option<&'a str>),
    Defects,
}

#[derive(Clone)]
struct Tab {
    name: String,
    part: String,
    is_hidden: bool,
}

impl Tab {
    fn is_named_as_stock(&self) -> bool {
        const NAMES: &str =
            "stock sheets boards bins plates inventory remnants offcuts lager platten tableros płyty";
        self.name.to_lowercase().split(' ').any(|word| NAMES.split(' ').any(|name| name == word))
    }
}

fn names<'t>(tabs: impl IntoIterator<Item = &'t Tab>) -> String {
    tabs.into_iter().map(|tab| format!("{:?}", tab.name)).collect::<Vec<_>>().join(", ")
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

    /// The named worksheet, or else the one visible worksheet that can be the wanted list.
    pub fn list(&mut self, wanted: Wanted) -> Result<Worksheet> {
        let (name, advice) = match wanted {
            Wanted::Pieces(name) => (name, "choose one with --worksheet"),
            Wanted::Stock(name) => (name, "choose one with --stock-worksheet"),
            Wanted::Defects => (None, "keep the defects in a file of their own"),
        };
        let tabs = self.tabs.clone();
        if let Some(name) = name {
            let tab = tabs.iter().find(|tab| tab.name.to_lowercase() == name.to_lowercase());
            let absent =
                || Failure::refused(format!("there is no worksheet {name:?}, only {}", names(&tabs)));
            return self.worksheet(tab.ok_or_else(absent)?);
        }
        let visible: Vec<&Tab> = tabs.iter().filter(|tab| !tab.is_hidden).collect();
        let mut lists = Vec::new();
        for &tab in &visible {
            if visible.len() == 1 || self.worksheet(tab)?.table.has_headings() {
                lists.push(tab);
            }
        }
        let suits = |tab: &&Tab| tab.is_named_as_stock() == matches!(wanted, Wanted::Stock(_));
        if lists.iter().any(suits) {
            lists.retain(suits);
        }
        if lists.len() > 1 {
            return Err(Failure::refused(format!(
                "the worksheets {} all hold lists: {advice}",
                names(lists)
            )));
        }
        let chosen =
            lists.first().or(visible.first()).ok_or_else(|| Failure::refused("no worksheet is visible"))?;
        let mut worksheet = self.worksheet(chosen)?;
        if visible.len() > 1 {
            let others = names(visible.iter().copied().filter(|tab| tab.name != chosen.name));
            worksheet.warnings.push(format!("worksheet {:?} is read, and not {others}", chosen.name));
        }
        Ok(worksheet)
    }

    fn worksheet(&mut self, tab: &Tab) -> Result<Worksheet> {
        worksheet::read(&self.part(&tab.part)?, &self.strings, &self.styles)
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
