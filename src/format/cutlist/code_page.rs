//! Picks the code page of a list that is not Unicode.

use std::borrow::Cow;

use super::split::heading_merit;
use super::vocabulary::Kind;
use super::{ListOptions, unreadable};
use crate::Result;
use crate::format::text;

/// Of equals, the earlier is taken.
const CODE_PAGES: [&str; 3] = ["windows-1252", "windows-1250", "windows-1251"];

/// A guess can only garble names, never sizes, and is named in a warning.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    kind: Kind,
    options: &ListOptions,
    warnings: &mut Vec<String>,
) -> Result<Cow<'a, str>> {
    if let Some(code_page) = &options.encoding {
        return text::decode(bytes, Some(code_page));
    }
    if let Some(text) = text::decode_unicode(bytes)? {
        return Ok(text);
    }
    let readings =
        CODE_PAGES.into_iter().rev().filter_map(|name| Some((name, text::decode(bytes, Some(name)).ok()?)));
    let likeliest = readings
        .max_by_key(|(_, text)| (heading_merit(text, kind, options), std::cmp::Reverse(oddities(text))));
    let (name, text) = likeliest
        .ok_or_else(|| unreadable("the list is not Unicode: set the option encoding (--encoding)"))?;
    warnings.push(format!("the list is not Unicode and is read as {name}; if names look wrong, set the option encoding (--encoding)"));
    Ok(text)
}

/// Counts what words do not have: signs among their letters, two alphabets, or accents on every letter.
fn oddities(text: &str) -> usize {
    let is_cyrillic = |c: char| ('\u{400}'..='\u{4ff}').contains(&c);
    let is_accented = |c: char| c.is_alphabetic() && !c.is_ascii() && !is_cyrillic(c);
    let is_odd = |around: &&[char]| {
        let &&[before, c, after] = around else { return false };
        let (by_ascii, by_letter) = (
            [before, after].iter().any(char::is_ascii_alphabetic),
            before.is_alphabetic() || after.is_alphabetic(),
        );
        ("³¹¿¥£¾¼¯".contains(c) && by_letter)
            || (c.is_control() && !c.is_ascii())
            || (is_cyrillic(c) && by_ascii)
            || [before, c, after].into_iter().all(is_accented)
    };
    text.chars().take(100_000).collect::<Vec<_>>().windows(3).filter(is_odd).count()
}
