//! One line of a text script.

use super::{LONGEST_DELAY_MS, Step};
use panelgen_config::text::choices;

const KEYWORDS: [&str; 4] = ["command", "data", "delay", "reset"];
/// A message shows this many characters of a word, which may be megabytes long.
const LONGEST_QUOTE: usize = 24;

/// The line's step, if it is not blank or a comment.
pub(super) fn step(line: &str) -> Result<Option<Step>, String> {
    let code = line.split_once('#').map_or(line, |(code, _)| code);
    // Joining files with `cat` leaves byte-order marks inside the text.
    let is_gap = |c: char| c.is_whitespace() || matches!(c, ',' | '\u{FEFF}');
    let mut words = code.split(is_gap).filter(|word| !word.is_empty());
    let Some(first) = words.next() else { return Ok(None) };
    let step = match KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(first)) {
        Some("command") => {
            let opcode = words.next().ok_or("`command` needs a byte, as in `command 0x29`")?;
            Step::Command(byte(opcode)?, bytes(words)?)
        }
        Some("data") => Step::Data(bytes(words)?),
        Some("delay") => match (words.next(), words.next()) {
            (Some(word), None) => Step::Delay(delay(word)?),
            _ => return Err("`delay` takes one number of milliseconds, as in `delay 120`".into()),
        },
        Some(_) => match words.next() {
            None => Step::Reset,
            Some(word) => return Err(format!("`reset` takes no value; remove `{}`", quote(word))),
        },
        None if number(first).is_some() => {
            return Err(format!(
                "`{}` has no keyword; put `command` or `data` before it",
                quote(first)
            ));
        }
        None => {
            let word = quote(first);
            return Err(format!("unknown keyword `{word}`; {}", choices(&word, &KEYWORDS)));
        }
    };
    Ok(Some(step))
}

fn bytes<'a>(words: impl Iterator<Item = &'a str>) -> Result<Vec<u8>, String> {
    let numbered =
        |(place, word)| byte(word).map_err(|cause| format!("data byte {place}: {cause}"));
    (1_usize..).zip(words).map(numbered).collect()
}

fn byte(word: &str) -> Result<u8, String> {
    number(word)
        .and_then(|value| u8::try_from(value).ok())
        .ok_or_else(|| format!("`{}` is not a byte; write 0 to 255, or 0x00 to 0xFF", quote(word)))
}

fn delay(word: &str) -> Result<u32, String> {
    match number(word) {
        Some(ms) if ms <= LONGEST_DELAY_MS => Ok(ms),
        Some(_) => Err(format!(
            "a delay of {} ms is past the limit; use at most {LONGEST_DELAY_MS}",
            quote(word)
        )),
        None => Err(format!(
            "`{}` is not a delay; write a whole number of milliseconds, as in `delay 120`",
            quote(word)
        )),
    }
}

/// A decimal, `0x`, `0o` or `0b` number. It saturates, so that a huge one fails as too large.
fn number(word: &str) -> Option<u32> {
    let (radix, digits) = match word.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    digits.first()?;
    digits.iter().try_fold(0_u32, |value, digit| {
        Some(value.saturating_mul(radix).saturating_add(char::from(*digit).to_digit(radix)?))
    })
}

fn quote(word: &str) -> String {
    let mut characters = word.chars();
    let start: String = characters.by_ref().take(LONGEST_QUOTE).collect();
    format!("{}{}", start.escape_debug(), if characters.next().is_some() { "..." } else { "" })
}
