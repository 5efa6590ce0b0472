//! From TOML to settings, and from a key back to its line.

use crate::{Error, FORMAT, Problem, Settings, text};
use std::ops::Range;
use toml::de::{DeTable, DeValue};

/// More than a config has keys and choices.
const MOST_RETRIES: usize = 400;

/// A config's text, in which keys and choices have been put in lower case where that helped.
pub(crate) struct Source<'a> {
    pub file: &'a str,
    pub text: String,
}

impl Source<'_> {
    pub fn settings(&mut self) -> Result<Settings, Error> {
        self.check_format()?;
        let mut retries = 0;
        loop {
            let error = match toml::from_str(&self.text) {
                Ok(settings) => return Ok(settings),
                Err(error) => error,
            };
            retries += 1;
            let span = error.span().unwrap_or(0..0);
            if retries > MOST_RETRIES || !self.lower_case(&span, error.message()) {
                return Err(self.explain(&span, error.message()));
            }
        }
    }

    /// A file from a later release fails on its version, not on the first key that is new.
    fn check_format(&self) -> Result<(), Error> {
        let table = self.text.parse::<toml::Table>().unwrap_or_default();
        match table.get("format").and_then(toml::Value::as_integer) {
            Some(format) if format != i64::from(FORMAT) => Err(self.locate(Problem::new(
                "format",
                format!("this panelgen reads format {FORMAT}, not {format}"),
            ))),
            _ => Ok(()),
        }
    }

    fn lower_case(&mut self, span: &Range<usize>, message: &str) -> bool {
        let Some(word) = self.text.get_mut(span.clone()) else { return false };
        let is_name =
            message.starts_with("unknown field") || message.starts_with("unknown variant");
        let is_flag = word.eq_ignore_ascii_case("true") || word.eq_ignore_ascii_case("false");
        let helps = (is_name || is_flag) && word.bytes().any(|byte| byte.is_ascii_uppercase());
        if helps {
            word.make_ascii_lowercase();
        }
        helps
    }

    fn explain(&self, span: &Range<usize>, message: &str) -> Error {
        let mut cause = message
            .trim()
            .replace("unknown field", "unknown key")
            .replace("unknown variant", "unknown choice");
        for (rust, plain) in [
            ("usize", "a whole number, 0 or more"),
            ("u32", "a whole number, 0 or more"),
            ("u16", "a whole number from 0 to 65535"),
            ("u8", "a whole number from 0 to 255"),
            ("f64", "a number"),
        ] {
            cause = cause.replace(&format!("expected {rust}"), &format!("expected {plain}"));
        }
        if cause.starts_with("unknown") {
            let mut quoted = message.split('`').skip(1).step_by(2);
            if let Some(meant) = quoted.next().and_then(|typed| text::nearest(typed, quoted)) {
                cause = format!(
                    "{}; did you mean `{meant}`?",
                    cause.split(", expected").next().unwrap_or_default()
                );
            }
        }
        let key = key_at(DeTable::parse_recoverable(&self.text).0.get_ref(), span.start);
        Error { key, ..Error::new(self.file, cause).at_line(self.line_of(span.start)) }
    }

    /// Puts a problem on its key's line, or on its table's where the key has its default.
    pub fn locate(&self, problem: Problem) -> Error {
        let root = DeTable::parse_recoverable(&self.text).0;
        let (mut table, mut start) = (Some(root.get_ref()), 0);
        for part in problem.key.split('.') {
            let Some((key, value)) =
                table.and_then(|table| table.iter().find(|(key, _)| key.get_ref() == part))
            else {
                break;
            };
            (table, start) = (value.get_ref().as_table(), key.span().start);
        }
        Error {
            key: Some(problem.key),
            ..Error::new(self.file, problem.cause).at_line(self.line_of(start))
        }
    }

    fn line_of(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|byte| *byte == b'\n').count()
    }
}

/// The dotted key whose name or value holds the byte at `offset`.
fn key_at(table: &DeTable, offset: usize) -> Option<String> {
    table.iter().find_map(|(key, value)| {
        let inner = match value.get_ref() {
            DeValue::Table(inner) => key_at(inner, offset),
            _ => None,
        };
        let here = key.span().contains(&offset) || value.span().contains(&offset);
        let key = key.get_ref();
        inner.map(|inner| format!("{key}.{inner}")).or_else(|| here.then(|| key.to_string()))
    })
}
