//! PTX (Pattern Exchange), for panel saws.

mod fields;
mod patterns;

use std::collections::HashMap;
use std::hash::Hash;

use super::{each_sheet, refuse_empty_plan};
use crate::format::export::sink::Sink;
use crate::format::export::source::{Source, name_of};
use crate::format::export::words::figure;
use crate::job::{Size, Unit};
use crate::{Error, Length, Result};
use fields::{Codes, MOST_COPIES, Numbers, quantity, text};

/// Rips run along the board's length, unless it is turned first. Each trim is the fixed one, then the least far one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Material<'a> {
    name: Option<&'a str>,
    thickness: Option<Length>,
    rip_trims: [Length; 2],
    crosscut_trims: [Length; 2],
}

/// The records of one kind, numbered from 1 as they turn up, each with a count.
struct Records<K> {
    name: &'static str,
    most: usize,
    entries: Vec<(K, u64)>,
    numbers: HashMap<K, usize>,
}

impl<K: Copy + Eq + Hash> Records<K> {
    fn new(name: &'static str, most: usize) -> Self {
        Self { name, most, entries: Vec::new(), numbers: HashMap::new() }
    }

    /// Returns the record's number.
    fn add(&mut self, key: K, count: u64) -> Result<usize> {
        let number = *self.numbers.entry(key).or_insert_with(|| {
            self.entries.push((key, 0));
            self.entries.len()
        });
        self.entries[number - 1].1 = self.entries[number - 1].1.saturating_add(count);
        check_records(self.name, number, self.most)?;
        Ok(number)
    }

    fn numbered(&self) -> impl Iterator<Item = (usize, K, u64)> {
        (1..).zip(&self.entries).map(|(number, &(key, count))| (number, key, count))
    }
}

fn check_records(name: &str, count: usize, most: usize) -> Result<()> {
    if count > most {
        return Err(Error::unsupported(format!(
            "it needs more than the {most} {name} that the format can number"
        )));
    }
    Ok(())
}

/// What the patterns refer to. The format keeps trims with the material, so stock with other trims is another
/// material, and all the rest is listed by the number of its material.
struct Lists<'a> {
    source: &'a Source<'a>,
    numbers: Numbers,
    /// The count is the tallest book.
    materials: Records<Material<'a>>,
    boards: Records<(usize, &'a str)>,
    parts: Records<(usize, &'a str)>,
    offcuts: Records<(usize, Size)>,
}

pub(in crate::format::export) fn write(source: &Source, out: &mut Sink) -> Result<()> {
    refuse_empty_plan(source)?;
    check_records("patterns", source.plan.patterns.len(), 5000)?;
    let (totals, cycles) = source.totals()?;
    let mut lists = Lists {
        source,
        numbers: Numbers(source.job.unit),
        materials: Records::new("materials", 9999),
        boards: Records::new("boards", 5000),
        parts: Records::new("parts", 9999),
        offcuts: Records::new("offcuts", 7500),
    };
    let mut patterns = Sink::default();
    each_sheet(source, |sheet| lists.write_pattern(sheet, cycles[sheet.number - 1], &mut patterns))?;

    write!(out, "HEADER,1.06,\"EdgeCut\",{},2,1\r\n", u8::from(source.job.unit == Unit::In));
    write!(
        out,
        "JOBS,1,\"EDGECUT\",\"Cutting plan\",,,,1,,,,{}\r\n",
        figure(100.0 - totals.yield_percent, 2)
    );
    lists.write_parts(out)?;
    lists.write_boards(out)?;
    lists.write_materials(out)?;
    for (number, (material, size), count) in lists.offcuts.numbered() {
        let (size, count) = (lists.numbers.size(size)?, quantity("equal remnants", count)?);
        write!(out, "OFFCUTS,1,{number},\"X{number}\",{material},{size},{count}\r\n");
    }
    out.put(patterns.finish()?);
    Ok(())
}

impl Lists<'_> {
    fn write_parts(&self, out: &mut Sink) -> Result<()> {
        let (mut codes, mut details) = (Codes::default(), String::new());
        for (number, (material, id), made) in self.parts.numbered() {
            let piece = self.source.piece(id).1;
            let about = |error: Error| error.within_entry("piece", id);
            let (code, size) = (codes.unique(id), self.numbers.size(piece.cut_size()).map_err(about)?);
            let (made, grain) = (quantity("copies", made).map_err(about)?, u8::from(!piece.rotate));
            write!(out, "PARTS_REQ,1,{number},{code},{material},{size},{made},0,0,{grain},{made}\r\n");
            let finished = self.numbers.size(piece.finished_size()).map_err(about)?;
            details += &format!("PARTS_INF,1,{number},{},1,{finished}\r\n", text(name_of(piece), 200));
        }
        out.put(details);
        Ok(())
    }

    fn write_boards(&self, out: &mut Sink) -> Result<()> {
        let mut codes = Codes::default();
        for (number, (material, id), used) in self.boards.numbered() {
            let stock = self.source.stock(id);
            let size = self.numbers.size(Size { width: stock.width, height: stock.height })?;
            let used = quantity("sheets", used).map_err(|error| error.within_entry("stock", id))?;
            let on_hand = stock.on_hand(self.source.job.objective).at_most().min(MOST_COPIES);
            write!(out, "BOARDS,1,{number},{},{material},{size},{on_hand},{used}\r\n", codes.unique(id));
        }
        Ok(())
    }

    fn write_materials(&self, out: &mut Sink) -> Result<()> {
        let (mut codes, length) = (Codes::default(), |length| self.numbers.length(length));
        let kerf = length(self.source.job.rules.kerf)?;
        for (number, material, book) in self.materials.numbered() {
            let name = material.name.unwrap_or("Material");
            let code = codes.unique(&name.replace(char::is_whitespace, "_"));
            let thickness = material.thickness.map(length).transpose()?.unwrap_or_default();
            write!(out, "MATERIALS,1,{number},{code},{},{thickness},{book},{kerf},{kerf}", text(name, 50));
            for trim in material.rip_trims.into_iter().chain(material.crosscut_trims) {
                write!(out, ",{}", length(trim)?);
            }
            // No trims for heads and recuts: an empty field would leave them to the saw's own settings.
            out.put(",0,0,0\r\n");
        }
        Ok(())
    }
}
