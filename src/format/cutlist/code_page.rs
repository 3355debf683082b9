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
    let advice = "set the option encoding (--encoding) to its code page, or save it as UTF-8";
    let wide: usize =
        bytes.utf8_chunks().map(|chunk| chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count()).sum();
    let not_ascii = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    if 2 * wide > not_ascii {
        // Mostly UTF-8, so this names the line with the stray byte.
        return text::decode(bytes, None)
            .map_err(|error| unreadable(format!("{error}, or set the option encoding (--encoding)")));
    }
    let readings =
        CODE_PAGES.into_iter().rev().filter_map(|name| Some((name, text::decode(bytes, Some(name)).ok()?)));
    let likeliest = readings
        .max_by_key(|(_, text)| (heading_merit(text, kind, options), std::cmp::Reverse(oddities(text))));
    let (name, text) = likeliest
        .filter(|(_, text)| 3 * oddities(text) <= not_ascii.max(5))
        .ok_or_else(|| unreadable(format!("the list is not Unicode: {advice}")))?;
    warnings.push(format!("the list is not Unicode and is read as {name}; if names look wrong, set the option encoding (--encoding)"));
    Ok(text)
}

/// Counts what words do not have: signs or capitals among their letters, two alphabets, or only accents.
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
            || (!c.is_ascii()
                && (c.is_control() || (!c.is_alphabetic() && !after.is_ascii() && !c.is_whitespace())))
            || (!c.is_ascii() && c.is_uppercase() && before.is_lowercase())
            || (is_cyrillic(c) && by_ascii)
            || [before, c, after].into_iter().all(is_accented)
    };
    text.chars().take(100_000).collect::<Vec<_>>().windows(3).filter(is_odd).count()
}
