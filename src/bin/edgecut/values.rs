//! The values of options: names, lengths, sizes and stock.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use edgecut::format::cutlist::parse_length;
use edgecut::job::{Edges, Size, Unit};
use edgecut::{Length, Quantity, Stock};

use crate::failure::{Failure, Result};

/// An option that takes one of these names. Case does not matter, and `_` is as good as `-`.
pub fn one_of<T: Clone + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    #[derive(Clone)]
    struct OneOf<T>(Vec<(&'static str, T)>);

    impl<T: Clone + Send + Sync + 'static> TypedValueParser for OneOf<T> {
        type Value = T;

        fn parse_ref(
            &self,
            command: &clap::Command,
            arg: Option<&clap::Arg>,
            value: &std::ffi::OsStr,
        ) -> std::result::Result<T, clap::Error> {
            let spelt = |name: &str| name.to_lowercase().replace('_', "-");
            let typed = spelt(&value.to_string_lossy());
            if let Some((_, choice)) = self.0.iter().find(|(name, _)| spelt(name) == typed) {
                return Ok(choice.clone());
            }
            // For its message, which lists the names and suggests the nearest.
            let refusal = PossibleValuesParser::new(self.0.iter().map(|(name, _)| *name))
                .parse_ref(command, arg, value);
            Err(refusal.err().unwrap_or_else(|| clap::Error::new(clap::error::ErrorKind::InvalidValue)))
        }

        fn possible_values(&self) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue> + '_>> {
            Some(Box::new(self.0.iter().map(|(name, _)| (*name).into())))
        }
    }

    OneOf(choices.into_iter().collect())
}

pub fn units() -> impl TypedValueParser<Value = Unit> {
    one_of([Unit::Mm, Unit::Cm, Unit::M, Unit::In].map(|unit| (unit.name(), unit)))
}

pub fn length(text: &str, unit: Unit) -> Result<Length> {
    parse_length(text, unit).map_err(Failure::usage)
}

/// `none` lifts a limit that the job sets.
pub fn or_none<T>(text: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
    if text.eq_ignore_ascii_case("none") { Ok(None) } else { parse(text).map(Some) }
}

pub fn whole<T: std::str::FromStr>(text: &str) -> Result<T> {
    text.trim().parse().map_err(|_| Failure::usage(format!("\"{text}\" is not a whole number")))
}

/// Lengths joined by `x`. A unit after the last one alone holds for all, as in `96x48in`.
pub fn lengths<const N: usize>(text: &str, unit: Unit) -> Result<[Length; N]> {
    let parts: Vec<&str> = text.split(['x', 'X', '×', '*']).map(str::trim).collect();
    let Ok(parts) = <[&str; N]>::try_from(parts) else {
        return Err(Failure::usage(format!(
            "\"{text}\" is not a size such as {}",
            ["2800", "2070", "500"][..N].join("x")
        )));
    };
    let is_bare = |part: &str| part.ends_with(char::is_numeric) && !part.contains('\'');
    let last_unit = parts[N - 1].rsplit(char::is_numeric).next().unwrap_or_default();
    let mut lengths = [Length::ZERO; N];
    for (part, parsed) in parts.into_iter().zip(&mut lengths) {
        *parsed = length(&format!("{part}{}", if is_bare(part) { last_unit } else { "" }), unit)?;
    }
    Ok(lengths)
}

pub fn size(text: &str, unit: Unit) -> Result<Size> {
    lengths(text, unit).map(|[width, height]| Size { width, height })
}

/// One length for all edges, or `LEFT:RIGHT:BOTTOM:TOP`.
pub fn edges(text: &str, unit: Unit) -> Result<Edges> {
    match text.split(':').map(|part| length(part, unit)).collect::<Result<Vec<_>>>()?[..] {
        [all] => Ok(Edges::all(all)),
        [left, right, bottom, top] => Ok(Edges { left, right, bottom, top }),
        _ => Err(Failure::usage(format!("\"{text}\" is neither one length nor LEFT:RIGHT:BOTTOM:TOP"))),
    }
}

/// `[NAME=]SIZE[:KIND][@PRICE]`, as stock and blocks are given.
pub struct Entry<'a> {
    pub name: Option<&'a str>,
    pub size: &'a str,
    pub kind: Option<&'a str>,
    pub price: Option<f64>,
}

impl<'a> Entry<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let (name, text) =
            text.rsplit_once('=').map_or((None, text), |(name, rest)| (Some(name.trim()), rest));
        let (text, price) = text.split_once('@').map_or((text, None), |(text, price)| (text, Some(price)));
        let (size, kind) = text.split_once(':').map_or((text, None), |(size, kind)| (size, Some(kind)));
        let number = |text: &str| {
            text.parse().map_err(|_| Failure::usage(format!("{text:?} is not a number such as 58.50")))
        };
        Ok(Self { name, size, kind, price: price.map(number).transpose()? })
    }
}

/// `[MATERIAL=]WIDTHxHEIGHT[:QUANTITY][@COST]`
pub fn stock(text: &str, unit: Unit) -> Result<Stock> {
    let entry = Entry::parse(text)?;
    let Size { width, height } = size(entry.size, unit)?;
    let id = format!("{width}x{height}");
    let mut stock = Stock::new(entry.name.map_or(id.clone(), |name| format!("{id} {name}")), width, height);
    stock.material = entry.name.map(String::from);
    stock.quantity = match entry.kind {
        Some("unlimited") => Some(Quantity::Unlimited),
        count => count.map(whole).transpose()?.map(Quantity::Count),
    };
    stock.cost = entry.price;
    Ok(stock)
}
