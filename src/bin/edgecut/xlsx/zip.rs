//! Takes files out of a ZIP archive, up to a total size.

use super::MOST_UNPACKED;
use crate::failure::{Failure, Result};

pub struct Archive<'a> {
    bytes: &'a [u8],
    entries: Vec<Entry>,
    allowance: usize,
}

struct Entry {
    /// In lower case, as the names of a workbook's parts are compared.
    name: String,
    is_deflated: bool,
    checksum: usize,
    packed_size: usize,
    header_at: usize,
}

fn damaged() -> Failure {
    Failure::refused("the workbook is damaged or cut short")
}

/// A little-endian number of `size` bytes.
fn number(bytes: &[u8], at: usize, size: usize) -> Option<usize> {
    let digits = bytes.get(at..)?.get(..size)?;
    digits.iter().rev().try_fold(0usize, |value, &byte| Some(value.checked_mul(256)? + usize::from(byte)))
}

impl<'a> Archive<'a> {
    /// `allowance` is how many bytes may be unpacked in all.
    pub fn open(bytes: &'a [u8], allowance: usize) -> Result<Self> {
        Ok(Self { bytes, entries: directory(bytes).ok_or_else(damaged)?, allowance })
    }

    pub fn file(&mut self, name: &str) -> Result<Option<Vec<u8>>> {
        let name = name.to_lowercase();
        let Some(entry) = self.entries.iter().find(|entry| entry.name == name) else { return Ok(None) };
        let packed = entry.packed(self.bytes).ok_or_else(damaged)?;
        let too_large =
            || Failure::refused(format!("the workbook unpacks to more than {} MiB", MOST_UNPACKED >> 20));
        let file = if entry.is_deflated {
            let unpacked = miniz_oxide::inflate::decompress_to_vec_with_limit(packed, self.allowance);
            unpacked
                .map_err(|fault| if fault.output.len() >= self.allowance { too_large() } else { damaged() })?
        } else {
            packed.to_vec()
        };
        self.allowance = self.allowance.checked_sub(file.len()).ok_or_else(too_large)?;
        if crc32(&file) as usize == entry.checksum { Ok(Some(file)) } else { Err(damaged()) }
    }
}

impl Entry {
    fn packed<'a>(&self, archive: &'a [u8]) -> Option<&'a [u8]> {
        let header = archive.get(self.header_at..)?;
        header.get(30 + number(header, 26, 2)? + number(header, 28, 2)?..)?.get(..self.packed_size)
    }
}

fn directory(bytes: &[u8]) -> Option<Vec<Entry>> {
    const IN_ZIP64: usize = 0xffff_ffff;
    let last = |signature: &[u8]| bytes.windows(4).rposition(|window| window == signature);
    let start = match number(bytes, last(b"PK\x05\x06")? + 16, 4)? {
        IN_ZIP64 => number(bytes, last(b"PK\x06\x06")? + 48, 8)?,
        start => start,
    };
    let (mut rest, mut entries) = (bytes.get(start..)?, Vec::new());
    while rest.starts_with(b"PK\x01\x02") {
        let name_end = 46 + number(rest, 28, 2)?;
        let extra_end = name_end + number(rest, 30, 2)?;
        // The unpacked size, the packed size and the header's place, each perhaps moved to a ZIP64 field.
        let mut fields = [number(rest, 24, 4)?, number(rest, 20, 4)?, number(rest, 42, 4)?];
        let mut extra = rest.get(name_end..extra_end)?;
        for (index, field) in fields.iter_mut().filter(|field| **field == IN_ZIP64).enumerate() {
            while number(extra, 0, 2)? != 1 {
                extra = extra.get(4 + number(extra, 2, 2)?..)?;
            }
            *field = number(extra, 4 + 8 * index, 8)?;
        }
        entries.push(Entry {
            name: String::from_utf8_lossy(&rest[46..name_end]).to_lowercase().replace('\\', "/"),
            is_deflated: number(rest, 10, 2)? != 0,
            checksum: number(rest, 16, 4)?,
            packed_size: fields[1],
            header_at: fields[2],
        });
        rest = rest.get(extra_end + number(rest, 32, 2)?..)?;
    }
    Some(entries)
}

pub fn crc32(bytes: &[u8]) -> u32 {
    let step = |sum: u32| (sum >> 1) ^ (0xedb8_8320 * (sum & 1));
    let table: [u32; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u32, |sum, _| step(sum)));
    !bytes.iter().fold(!0, |sum, &byte| (sum >> 8) ^ table[usize::from(sum as u8 ^ byte)])
}
