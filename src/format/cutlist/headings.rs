//! What one heading says.

use super::number::{plain, unit_named};
use super::vocabulary::{FILLERS, FINISHED, Field, Kind, OTHER_UNITS, RAW, has};
use crate::job::Unit;

/// Longer text is a title or a note.
const LONGEST_HEADING: usize = 200;

/// A heading, taken apart.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Heading {
    pub text: String,
    /// Its words without brackets and units, joined.
    pub key: String,
    pub field: Option<Field>,
    pub unit: Option<Unit>,
    /// It names a unit such as feet.
    pub has_other_unit: bool,
    /// It says that this is the size to cut.
    pub is_raw: bool,
    /// The options say what it holds.
    pub is_chosen: bool,
    /// What stands in brackets, in plain lower case.
    pub remark: String,
}

impl Heading {
    pub fn read(text: &str, kind: Kind) -> Self {
        let mut heading = Self { text: text.to_owned(), ..Self::default() };
        if text.is_empty() || text.len() > LONGEST_HEADING {
            return heading;
        }
        let (outside, inside) = text.split_at(text.find(['(', '[', '{']).unwrap_or(text.len()));
        heading.remark = plain(inside);
        let (mut words, remarks) = (words(outside), words(inside));
        heading.key = words.concat();
        heading.field = kind.field(&heading.key);
        let mut units = remarks.clone();
        if let Some((name, unit)) = heading.key.split_at_checked(heading.key.len().saturating_sub(2))
            && has("mm cm", unit)
            && kind.field(name).is_some()
        {
            words = vec![name.to_owned(), unit.to_owned()];
        }
        while words.len() > 1
            && heading.field.is_none()
            && words.last().is_some_and(|word| is_unit_word(word))
        {
            units.extend(words.pop());
        }
        heading.has_other_unit = units.iter().any(|word| has(OTHER_UNITS, word));
        // In `Length in mm`, the `in` is no unit.
        heading.unit = units.iter().filter(|word| *word != "in").find_map(|word| unit_named(word));
        let is_inch = (units == ["in"]) || inside.contains("(in)") || plain(text).contains('"');
        heading.unit = heading.unit.or(is_inch.then_some(Unit::In));
        heading.key = words.concat();
        heading.field = kind.field(&heading.key).or_else(|| without(&words, &[FILLERS], kind));

        // German joins its words: Rohlänge.
        if let Some(start) =
            ["roh", "zuschnitt", "fertig"].into_iter().find(|start| heading.key.starts_with(start))
        {
            words = vec![start.to_owned(), heading.key[start.len()..].to_owned()];
        }
        let says = |marks: &str| words.iter().chain(&remarks).any(|word| has(marks, word));
        let size = heading.field.or_else(|| without(&words, &[FILLERS, RAW, FINISHED], kind));
        if let Some(size @ (Field::Length | Field::Width | Field::Height | Field::Thickness | Field::Size)) =
            size
        {
            heading.is_raw = says(RAW);
            heading.field = Some(if says(FINISHED) { size.finished().unwrap_or(size) } else { size });
        }
        heading
    }

    /// The known heading that this one may be a slip for.
    pub fn nearest(&self, kind: Kind) -> Option<(Field, &'static str)> {
        let allowed = match self.key.chars().count() {
            0..4 => return None,
            4..8 => 1,
            _ => 2,
        };
        let scored = kind
            .each_heading()
            .map(|(field, one)| (strsim::osa_distance(&self.key, &one.replace('_', "")), field));
        let (slips, field) = scored.min_by_key(|&(slips, ..)| slips)?;
        (slips <= allowed).then(|| (field, field.name(kind)))
    }
}

impl Field {
    pub fn finished(self) -> Option<Self> {
        match self {
            Self::Length => Some(Self::FinishedLength),
            Self::Width => Some(Self::FinishedWidth),
            Self::Height => Some(Self::FinishedHeight),
            _ => None,
        }
    }

    pub fn name(self, kind: Kind) -> &'static str {
        let headings = kind.headings().find(|&(field, _)| field == self);
        headings.and_then(|(_, headings)| headings.split(' ').next()).unwrap_or("ignore")
    }
}

fn is_unit_word(word: &str) -> bool {
    unit_named(word).is_some() || has(OTHER_UNITS, word) || has("en w eur usd gbp chf pln", word)
}

fn without(words: &[String], dropped: &[&str], kind: Kind) -> Option<Field> {
    let kept = words.iter().filter(|word| !dropped.iter().any(|list| has(list, word)));
    kind.field(&kept.map(String::as_str).collect::<String>())
}

/// Text as the vocabulary spells it.
pub(super) fn key(text: &str) -> String {
    words(text).concat()
}

/// Splits at anything but letters and digits, and inside `camelCase`; drops case and accents.
pub(super) fn words(text: &str) -> Vec<String> {
    const ACCENTS: [(&str, &str); 19] = [
        ("àáâãäåąă", "a"),
        ("æ", "ae"),
        ("çćč", "c"),
        ("ďđ", "d"),
        ("èéêëęě", "e"),
        ("ìíîïı", "i"),
        ("łľĺ", "l"),
        ("ñńň", "n"),
        ("òóôõöøő", "o"),
        ("œ", "oe"),
        ("ř", "r"),
        ("śšşș", "s"),
        ("ß", "ss"),
        ("ťţț", "t"),
        ("ùúûüůű", "u"),
        ("ýÿ", "y"),
        ("źżž", "z"),
        ("ğ", "g"),
        ("°º", "o"),
    ];
    let (mut spaced, mut after_lower) = (String::new(), false);
    for c in text.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)) {
        if after_lower && c.is_uppercase() {
            spaced.push(' ');
        }
        after_lower = c.is_lowercase();
        spaced.push(c);
    }
    let mut folded = String::new();
    for c in plain(&spaced).chars().filter(|&c| c != '\u{307}') {
        match ACCENTS.iter().find(|(accented, _)| !c.is_ascii() && accented.contains(c)) {
            Some((_, letters)) => folded.push_str(letters),
            None => folded.push(c),
        }
    }
    let words: Vec<_> =
        folded.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).map(String::from).collect();
    if words.is_empty() && !folded.is_empty() { vec![folded] } else { words }
}
