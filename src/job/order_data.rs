//! The caller's own data on a piece.

use std::sync::Arc;

use serde_json::value::RawValue;

use super::limits::{self, MAX_DATA_BYTES, MAX_DATA_DEPTH};
use crate::{Error, Result};

/// Any JSON value, kept as the text that it came in. Clones share the text.
#[derive(Clone, Debug)]
pub struct OrderData(Arc<RawValue>);

impl OrderData {
    /// Takes one JSON value, such as `{"order": 1047}` or `"A-17"`. Only the space around it is dropped.
    pub fn new(json: impl AsRef<str>) -> Result<Self> {
        let json = json.as_ref();
        limits::check_count("bytes of data", json.len(), MAX_DATA_BYTES)?;
        let raw: Box<RawValue> = serde_json::from_str(json)
            .map_err(|error| Error::invalid(format!("data is not JSON: {error}")))?;
        limits::check_count("levels of nesting in data", depth(json), MAX_DATA_DEPTH)?;
        Ok(Self(raw.into()))
    }

    /// The JSON text.
    pub fn as_json(&self) -> &str {
        self.0.get()
    }

    pub(crate) fn raw(&self) -> &RawValue {
        &self.0
    }
}

impl PartialEq for OrderData {
    fn eq(&self, other: &Self) -> bool {
        self.as_json() == other.as_json()
    }
}

impl Eq for OrderData {}

/// How deep well-formed JSON nests.
fn depth(json: &str) -> usize {
    let (mut open, mut deepest, mut in_text) = (0, 0, false);
    let mut bytes = json.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'"' => in_text = !in_text,
            b'[' | b'{' if !in_text => open += 1,
            b']' | b'}' if !in_text => open -= 1,
            _ => {}
        }
        deepest = deepest.max(open);
    }
    deepest
}
