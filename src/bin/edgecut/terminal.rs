//! All that the program prints goes through here, so that text from a file cannot steer the terminal.

use std::io::{self, IsTerminal, Write};

use crate::failure::{Exit, Failure, Result};

/// Control characters, and those that reorder the text around them.
fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}')
}

/// A user's text as part of one line.
pub fn one_line(text: &str) -> String {
    harmless(&text.replace(['\r', '\n', '\t'], " "))
}

fn harmless(text: &str) -> String {
    text.replace("\r\n", "\n").replace(|c| steers(c) && c != '\n' && c != '\t', "\u{fffd}")
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn say(text: &str) {
    let _ = writeln!(io::stderr(), "{}", harmless(text));
}

pub fn warn(warning: &str) {
    say(&format!("warning: {}", one_line(warning)));
}

/// Writes to standard output: as it is to a file or a pipe, and made harmless to a terminal.
pub fn print(bytes: &[u8]) -> Result<()> {
    let mut out = io::stdout().lock();
    let written = if out.is_terminal() {
        out.write_all(harmless(&String::from_utf8_lossy(bytes)).as_bytes())
    } else {
        out.write_all(bytes)
    };
    match written.and_then(|()| out.flush()) {
        // A reader such as `head` has all that it wants.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(Exit::NotWritten, error).about("standard output"))
        }
        _ => Ok(()),
    }
}

/// A line on standard error that is rewritten in place, and wiped when dropped. It uses no escape codes,
/// which old Windows consoles lack.
pub struct StatusLine {
    width: usize,
}

impl StatusLine {
    /// None unless standard error is a terminal.
    pub fn open() -> Option<Self> {
        io::stderr().is_terminal().then_some(Self { width: 0 })
    }

    pub fn show(&mut self, text: &str) {
        // A line that wraps cannot be rewritten.
        let text: String = text.chars().take(76).collect();
        self.width = self.width.max(text.chars().count());
        let _ = io::stderr().write_all(format!("\r{text:0$}", self.width).as_bytes());
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if self.width > 0 {
            // Two more, for the ^C that the terminal may have echoed.
            let _ = write!(io::stderr(), "\r{}\r", " ".repeat(self.width + 2));
        }
    }
}
