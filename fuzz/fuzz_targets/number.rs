//! Any text as a length.

#![no_main]

use edgecut::Length;
use edgecut::format::cutlist::parse_length;
use edgecut::job::Unit;
use edgecut_fuzz::accepted;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for unit in [Unit::Mm, Unit::Cm, Unit::M, Unit::In] {
        let Some(length) = accepted(parse_length(text, unit)) else { continue };
        assert_eq!(Length::new(length.to_f64()), Ok(length));
        // Six decimals cannot be taken for a group of thousands.
        assert_eq!(parse_length(&format!("{:.6}", length.to_f64()), unit), Ok(length));
    }
});
