//! Sets text in the Helvetica that every PDF reader has, so that no font is embedded.
//!
//! Its accents are put over plain letters one by one, because readers differ in which accented letters they have.

use crate::format::export::drawing::font::{letter_width, taken_apart, visible};
use crate::format::export::sink::Sink;
use crate::format::export::spelling::push_ascii;

/// Adds the glyphs that Windows-1252 lacks, from code 1 on.
pub(super) const ENCODING: &str = "<< /Type /Encoding /BaseEncoding /WinAnsiEncoding /Differences \
    [1 /Lslash /lslash /dotlessi /breve /dotaccent /ring /hungarumlaut /caron 14 /ogonek] >>";
/// The characters of Windows-1252 from 0x80 to 0x9F, with a space for each unused code.
const WINDOWS: &str = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
/// In thousandths of the size, as are all the figures here.
const ACCENT_WIDTH: i32 = 333;
/// How much higher a capital is than a small letter.
const CAPITAL_RISE: i32 = 190;

/// One line of text as glyphs.
#[derive(Default)]
pub(super) struct Line {
    glyphs: Vec<Glyph>,
    /// Some character is not in the font, and is spelt with others.
    pub is_respelt: bool,
}

struct Glyph {
    code: u8,
    width: i32,
    /// For an accent: how far back from the end of its letter it starts, and how far it is raised.
    offset: Option<(i32, i32)>,
}

impl Line {
    pub fn new(text: &str) -> Self {
        let mut line = Self::default();
        let mut last = ' ';
        for original in text.chars() {
            let letter = visible(original);
            if line.push_letter(letter) {
                last = letter;
            } else if let Some((plain, accent)) = parts(letter) {
                last = plain;
                line.push_letter(plain);
                line.push_accent(accent, plain);
            } else if !line.push_accent(letter, last) {
                let mut spelt = String::new();
                push_ascii(&mut spelt, original);
                spelt.chars().for_each(|letter| _ = line.push_letter(letter));
                (line.is_respelt, last) = (true, ' ');
            }
        }
        line
    }

    /// At size 1.
    pub fn width(&self) -> f64 {
        self.glyphs.iter().map(|glyph| f64::from(glyph.width)).sum::<f64>() / 1000.0
    }

    /// Writes the operators that show it, for a font of size 1.
    pub fn show(&self, out: &mut Sink) {
        out.put("(");
        for glyph in &self.glyphs {
            match (glyph.offset, glyph.code) {
                (Some((back, rise)), code) => {
                    let (rise, forth) = (f64::from(rise) / 1000.0, own_width(code) - back - glyph.width);
                    write!(out, ")Tj {rise} Ts[{back}(\\{code:03o}){forth}]TJ 0 Ts(");
                }
                (None, code @ (b'(' | b')' | b'\\')) => out.put([b'\\', code]),
                (None, code @ b' '..=b'~') => out.put([code]),
                (None, code) => write!(out, "\\{code:03o}"),
            }
        }
        out.put(")Tj");
    }

    fn push_letter(&mut self, letter: char) -> bool {
        let code = match letter {
            ' '..='~' | '\u{a0}'..='\u{ff}' => Some(letter as u8),
            'Ł' => Some(1),
            'ł' => Some(2),
            'ı' => Some(3),
            'Đ' => Some(0xd0),
            _ => WINDOWS.chars().zip(0x80..0xa0).find(|&(known, _)| known == letter).map(|(_, code)| code),
        };
        self.glyphs.extend(code.map(|code| Glyph { code, width: letter_width(letter).into(), offset: None }));
        code.is_some()
    }

    fn push_accent(&mut self, accent: char, letter: char) -> bool {
        let Some(under) = self.glyphs.last_mut().filter(|_| letter.is_alphabetic()) else { return false };
        let above = if letter.is_uppercase() || "bdfhklt".contains(letter) { CAPITAL_RISE } else { 0 };
        let (code, rise) = match accent {
            '\u{300}' => (b'`', above),
            '\u{301}' => (0xb4, above),
            '\u{302}' => (0x88, above),
            '\u{303}' => (0x98, above),
            '\u{304}' => (0xaf, above),
            '\u{306}' => (4, above),
            '\u{307}' => (5, above),
            '\u{308}' => (0xa8, above),
            '\u{30a}' => (6, above),
            '\u{30b}' => (7, above),
            '\u{30c}' => (8, above),
            '\u{315}' => (0x92, 0),
            '\u{326}' if letter == 'g' => (0x91, 120),
            '\u{326}' => (b',', -170),
            '\u{327}' => (0xb8, 0),
            '\u{328}' => (14, 0),
            '\u{335}' => (0xaf, -30),
            _ => return false,
        };
        if under.code == b'i' && accent < '\u{315}' {
            *under = Glyph { code: 3, width: letter_width('ı').into(), offset: None };
        }
        let width = if under.offset.is_some() { letter_width(letter).into() } else { under.width };
        let (back, width) = match accent {
            '\u{315}' if letter == 'L' => (300, 0),
            '\u{315}' => (40, 120),
            '\u{328}' | '\u{335}' if !"eIiU".contains(letter) => (ACCENT_WIDTH - 20, 0),
            _ => ((width + own_width(code)) / 2, 0),
        };
        self.glyphs.push(Glyph { code, width, offset: Some((back, rise)) });
        true
    }
}

fn parts(letter: char) -> Option<(char, char)> {
    if letter == 'đ' { Some(('d', '\u{335}')) } else { taken_apart(letter) }
}

/// How far the glyph of an accent moves the pen.
fn own_width(code: u8) -> i32 {
    match code {
        0x91 | 0x92 => 222,
        b',' => 278,
        _ => ACCENT_WIDTH,
    }
}
