//! Reads measured voltage and luminance from a CSV file.

use panelgen_config::Error;
use panelgen_config::sheet::{Row, Sheet, quantity};
use std::path::Path;

/// The words that head a column, the most telling first. Those past three letters may go on.
const VOLTAGE_WORDS: &[&str] = &["volt", "millivolt", "v", "mv", "vdata", "u"];
const LUMINANCE_WORDS: &[&str] =
    &["lumin", "lum", "nits", "nit", "cd", "bright", "transm", "lv", "l", "y"];
const LUMINANCE_UNITS: &[&str] = &["nit", "nits", "cd", "%"];

/// Where the two quantities are.
struct Columns {
    voltage: usize,
    luminance: usize,
    in_millivolts: bool,
}

/// Pairs of volts and luminance. Headings find the two columns; without any, voltage is first.
pub fn read(path: &Path) -> Result<Vec<(f64, f64)>, Error> {
    let sheet = Sheet::read(path)?;
    let rows = sheet.rows();
    let first = rows.iter().position(|row| row.numbers() >= 2).ok_or_else(|| {
        Error::new(
            sheet.file(),
            "has no row with two numbers; give a voltage and a luminance a row",
        )
    })?;
    let headed = (0..first).rev().find_map(|at| Some((at, Columns::from_headings(&rows[at])?)));
    let (body, columns) = match headed {
        Some((at, columns)) => (&rows[at + 1..], columns),
        None if rows[first].cells.len() > 2 && rows[first].numbers() > 2 => {
            let cause = "has more than two numbers; head two columns `voltage` and `luminance`";
            return Err(sheet.error(&rows[first], cause));
        }
        // A row just above may be a reading with a typing mistake, not a heading.
        None => {
            let start = rows[..first].iter().rposition(|row| quantity(row.cell(0)).is_none());
            let body = &rows[start.map_or(0, |heading| heading + 1)..];
            (body, Columns { voltage: 0, luminance: 1, in_millivolts: false })
        }
    };
    // Rows of words alone, such as units or notes, may stand before and after the readings.
    let is_reading = |row: &Row| row.numbers() > 0;
    let start = body.iter().position(is_reading).unwrap_or(0);
    let end = body.iter().rposition(is_reading).map_or(0, |last| last + 1);
    let in_millivolts = columns.in_millivolts
        || body[..start].iter().any(|row| says_millivolts(row.cell(columns.voltage)));
    let reading = |row: &Row| {
        let voltage = sheet.number(row, columns.voltage, &["V", "mV"])?;
        let unit = quantity(row.cell(columns.voltage)).map_or("", |(_, unit)| unit);
        let is_small = if unit.is_empty() { in_millivolts } else { says_millivolts(unit) };
        let volts = if is_small { voltage / 1e3 } else { voltage };
        Ok((volts, sheet.number(row, columns.luminance, LUMINANCE_UNITS)?))
    };
    body[start..end].iter().map(reading).collect()
}

impl Columns {
    /// Of two columns, one known heading is enough.
    fn from_headings(row: &Row) -> Option<Self> {
        let find = |known: &[&str], taken: Option<usize>| {
            known.iter().find_map(|known| {
                let fits =
                    |word: String| word == *known || (known.len() > 3 && word.starts_with(known));
                (0..row.cells.len()).find(|at| Some(*at) != taken && words(row.cell(*at)).any(fits))
            })
        };
        let voltage = find(VOLTAGE_WORDS, None);
        let (voltage, luminance) = match (voltage, find(LUMINANCE_WORDS, voltage), row.cells.len())
        {
            (Some(voltage), Some(luminance), _) => (voltage, luminance),
            (Some(voltage), None, 2) => (voltage, 1 - voltage),
            (None, Some(luminance), 2) => (1 - luminance, luminance),
            _ => return None,
        };
        Some(Self { voltage, luminance, in_millivolts: says_millivolts(row.cell(voltage)) })
    }
}

fn words(cell: &str) -> impl Iterator<Item = String> {
    cell.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase)
}

fn says_millivolts(cell: &str) -> bool {
    words(cell).any(|word| word == "mv" || word.starts_with("millivolt"))
}
