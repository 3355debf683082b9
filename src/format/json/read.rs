//! Parses a document, and words the parser's errors for the person who wrote the file.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::value::RawValue;
use serde_path_to_error::Segment;

use super::VERSION;
use super::value::{List, NO_MEMORY, Number, Object, TOO_MANY};
use crate::format::text;
use crate::job::field::{entry, must_be, quoted};
use crate::job::limits::{MAX_PIECES, check_count};
use crate::{Error, ErrorKind, Result};

/// How serde starts its message.
const UNKNOWN_FIELD: &str = "unknown field `";

/// Reads a `what`: a job or a plan.
pub(super) fn document<T: DeserializeOwned>(bytes: &[u8], what: &str, most_bytes: usize) -> Result<T> {
    check_count(&format!("bytes in the {what}"), bytes.len(), most_bytes)?;
    let text = text::decode(bytes, None)?;
    let mut parser = serde_json::Deserializer::from_str(&text);
    let error = match serde_path_to_error::deserialize(&mut parser) {
        Ok(Object(document)) => {
            return parser.end().map(|()| document).map_err(|error| malformed(&text, what, &error));
        }
        Err(error) => error,
    };
    // A later version may have fields that this one does not know, so that is the thing to say.
    #[derive(Deserialize)]
    struct Versioned {
        version: Option<Number>,
    }
    if let Ok(Object(Versioned { version })) = serde_json::from_str(&text) {
        check_version(version)?;
    }
    let mut path: Vec<&Segment> = error.path().iter().collect();
    let (error, message) = (error.inner(), error.inner().to_string());
    if message.starts_with(UNKNOWN_FIELD) {
        path.pop();
    }
    let place = place(&text, &path, what);
    if !error.is_data() {
        let error = malformed(&text, what, error);
        return Err(if !matches!(path[..], [Segment::Map { .. }, ..]) { error } else { error.within(place) });
    }
    let position = format!(" at line {} column {}", error.line(), error.column());
    let (kind, message) = reword(message.strip_suffix(&position).unwrap_or(&message));
    Err(Error::new(kind, format!("{place}: {message} (line {})", error.line())))
}

pub(super) fn check_version(version: Option<Number>) -> Result<()> {
    match version {
        Some(Number(later)) if later > f64::from(VERSION) => Err(Error::unsupported(format!(
            "version is {later}, but EdgeCut {} reads the format only up to version {VERSION}",
            crate::VERSION
        ))),
        Some(Number(other)) if other != f64::from(VERSION) => Err(must_be("version", other, VERSION)),
        _ => Ok(()),
    }
}

fn reword(message: &str) -> (ErrorKind, String) {
    if let Some((name, known)) =
        message.strip_prefix(UNKNOWN_FIELD).and_then(|rest| rest.rsplit_once("`, expected "))
    {
        let known: Vec<&str> =
            known.split('`').skip(1).step_by(2).filter(|&name| name != "$schema").collect();
        return (ErrorKind::InvalidInput, unknown("field", name, &known));
    }
    let kind = match message {
        NO_MEMORY => ErrorKind::OutOfResources,
        _ if message.starts_with(TOO_MANY) => ErrorKind::LimitExceeded,
        _ if message.starts_with("duplicate field") => ErrorKind::Unreadable,
        _ => ErrorKind::InvalidInput,
    };
    // The parser quotes a wrong value in full, however long it is.
    let message = match message.rsplit_once(", expected ") {
        Some((found, wanted)) => format!("{}, expected {wanted}", shortened(found)),
        None => message.to_owned(),
    };
    (kind, message.replace('`', "\""))
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(100).map_or_else(|| text.to_owned(), |(end, _)| format!("{}...", &text[..end]))
}

/// Says that `word` is not a known `kind` (field or value), which is most like it, and what they all are.
pub(super) fn unknown(kind: &str, word: &str, known: &[&str]) -> String {
    let plain: String = word.trim().chars().take(40).flat_map(char::to_lowercase).collect();
    let likeness = |known: &str| {
        strsim::jaro_winkler(&plain, known) + strsim::normalized_damerau_levenshtein(&plain, known)
    };
    let nearest = known.iter().map(|&known| (likeness(known), known)).max_by(|a, b| a.0.total_cmp(&b.0));
    let hint = match nearest {
        Some((likeness, nearest)) if likeness > 0.0 => format!("; did you mean {nearest:?}?"),
        _ => ".".into(),
    };
    format!("unknown {kind} {}{hint} The {kind}s here are {}", quoted(word), known.join(", "))
}

/// A syntax error, with the text at which the parser stopped.
fn malformed(text: &str, what: &str, error: &serde_json::Error) -> Error {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
    let rest = line.char_indices().skip_while(|&(start, _)| start + 1 < error.column());
    let found: String = rest.map(|(_, character)| character).take(20).collect();
    let found = if error.is_eof() { String::new() } else { format!(", at {}", quoted(found.trim_end())) };
    Error::new(ErrorKind::Unreadable, format!("the {what} is not valid JSON: {error}{found}"))
}

/// Where a path leads, as in `piece "side": width`; an entry without a readable id keeps its index.
fn place(text: &str, segments: &[&Segment], what: &str) -> String {
    let named = match segments {
        [Segment::Map { key }, Segment::Seq { index }, ..] => entry_name(text, key, *index),
        _ => None,
    };
    let mut steps = String::new();
    for segment in &segments[if named.is_some() { 2 } else { 0 }..] {
        match segment {
            Segment::Seq { index } => steps += &format!("[{index}]"),
            Segment::Map { key } => steps += &format!(".{}", shortened(key).escape_debug()),
            _ => {}
        }
    }
    match (named, steps.trim_start_matches('.')) {
        (None, "") => format!("the {what}"),
        (None, steps) => steps.to_owned(),
        (Some(name), "") => name,
        (Some(name), steps) => format!("{name}: {steps}"),
    }
}

fn entry_name(text: &str, list: &str, index: usize) -> Option<String> {
    #[derive(Deserialize)]
    struct Entry {
        id: String,
    }
    #[derive(Deserialize)]
    struct Lists<'a> {
        #[serde(borrow)]
        stock: Option<&'a RawValue>,
        pieces: Option<&'a RawValue>,
        groups: Option<&'a RawValue>,
    }
    let Lists { stock, pieces, groups } = serde_json::from_str(text).ok()?;
    let (kind, entries) = match list {
        "stock" => ("stock", stock?),
        "pieces" => ("piece", pieces?),
        "groups" => ("group", groups?),
        _ => return None,
    };
    let List::<&RawValue, MAX_PIECES>(entries) = serde_json::from_str(entries.get()).ok()?;
    let Object(Entry { id }) = serde_json::from_str(entries.get(index)?.get()).ok()?;
    Some(entry(kind, &id))
}
