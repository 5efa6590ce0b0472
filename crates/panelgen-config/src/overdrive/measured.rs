//! Reads a grey-to-grey response-time matrix.

use super::ResponseTimes;
use super::fit::distinct;
use crate::Error;
use crate::sheet::{Row, Sheet, quantity};

const MOST_LEVELS: usize = 256;
const SHAPE: &str = "the first row of numbers must hold the end levels, and each row after it a start level and its times in ms";

/// What a sheet of response times may not say itself.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Layout {
    /// The level that stands for white.
    pub full_scale: Option<f64>,
    /// The start levels run across the top, not down the side.
    pub transposed: bool,
}

/// A sheet of response times, and how it was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Measured {
    /// The glass.
    pub times: ResponseTimes,
    /// The transitions that the sheet holds.
    pub transitions: usize,
    /// The level that was taken for white.
    pub full_scale: f64,
    /// Whether the start levels were taken from the top.
    pub transposed: bool,
}

impl Measured {
    /// Reads a matrix with levels across the top and down the side. Titles above it, notes below
    /// it and its diagonal are ignored.
    ///
    /// # Errors
    /// If a time is missing or out of range, or the levels' scale cannot be told.
    pub fn from_sheet(sheet: &Sheet, layout: Layout) -> Result<Self, Error> {
        let whole = |cause: String| Error::new(sheet.file(), cause);
        let is_heading = |row: &Row| row.numbers() >= 2 && row.numbers() + 2 >= row.cells.len();
        let at = sheet.rows().iter().position(is_heading);
        let at = at.ok_or_else(|| whole(format!("has no row of levels; {SHAPE}")))?;
        let (titles, heading) = (&sheet.rows()[..=at], &sheet.rows()[at]);
        let body: Vec<_> = sheet.rows()[at + 1..].iter().filter(|row| row.numbers() > 0).collect();
        let (side, across) = read_heading(sheet, heading, &body)?;
        if across.len().max(body.len()) > MOST_LEVELS {
            return Err(whole(format!("has more than {MOST_LEVELS} levels")));
        }

        let words = titles.iter().flat_map(|row| &row.cells).map(|cell| cell.to_lowercase());
        let words: Vec<_> = words.collect();
        let transposed = layout.transposed || starts_across(&heading.cell(side).to_lowercase());
        let (mut steps, mut down) = (vec![], vec![]);
        for row in &body {
            let level = read_level(sheet, row, side, &down)?;
            down.push(level);
            if row.cells.len() > side + 1 + across.len() {
                return Err(sheet.error(row, format!("has more times than levels; {SHAPE}")));
            }
            for (index, top) in across.iter().enumerate().filter(|(_, top)| **top != level) {
                let ms = read_time(sheet, row, side + 1 + index)?;
                steps.push(if transposed { [*top, level, ms] } else { [level, *top, ms] });
            }
        }

        let highest = distinct(across.into_iter().chain(down)).pop().unwrap_or(0.0);
        let per_cent = heading.cells.iter().any(|cell| cell.contains('%'))
            || words.iter().any(|word| word.replace(' ', "").contains("percent"));
        let full_scale = layout.full_scale.or(usual_scale(highest, per_cent)).ok_or_else(|| {
            let cause = format!(
                "the highest level is {highest}, so it is ambiguous whether white is 63, 100 (per cent) or 255; say which with --full-scale"
            );
            sheet.error(heading, cause)
        })?;
        if highest > full_scale {
            let cause = format!("level {highest} is above the full scale of {full_scale}");
            return Err(sheet.error(heading, cause));
        }
        steps.iter_mut().flat_map(|step| &mut step[..2]).for_each(|at| *at *= 63.0 / full_scale);
        let times = ResponseTimes::from_steps(&steps)
            .ok_or_else(|| whole(format!("needs a step up and a step down; {SHAPE}")))?;
        Ok(Self { times, transitions: steps.len(), full_scale, transposed })
    }
}

/// The column of the side's levels, and the levels across the top.
fn read_heading(sheet: &Sheet, heading: &Row, body: &[&Row]) -> Result<(usize, Vec<f64>), Error> {
    let first_number = |row: &Row| row.cells.iter().position(|cell| quantity(cell).is_some());
    let side = body.iter().filter_map(|row| first_number(row)).min().unwrap_or(0);
    let has_no_corner = body.iter().any(|row| row.cells.len() > heading.cells.len())
        && first_number(heading) == Some(side);
    let first = side + usize::from(!has_no_corner);
    let mut across = vec![];
    for column in first..heading.cells.len().min(first + MOST_LEVELS + 1) {
        across.push(read_level(sheet, heading, column, &across)?);
    }
    if !(across.is_sorted() || across.iter().rev().is_sorted()) {
        return Err(sheet.error(heading, format!("these levels are not in order; {SHAPE}")));
    }
    Ok((side, across))
}

fn read_level(sheet: &Sheet, row: &Row, column: usize, earlier: &[f64]) -> Result<f64, Error> {
    let level = sheet.number(row, column, &["%"])?;
    let fault = match level {
        _ if level < 0.0 => "is below 0",
        _ if earlier.contains(&level) => "comes twice",
        _ => return Ok(level),
    };
    Err(sheet.error(row, format!("level {level} {fault}; {SHAPE}")))
}

fn read_time(sheet: &Sheet, row: &Row, column: usize) -> Result<f64, Error> {
    let ms = sheet.number(row, column, &["ms"])?;
    if ResponseTimes::MS.contains(&ms) {
        return Ok(ms);
    }
    let (least, most) = ResponseTimes::MS.into_inner();
    Err(sheet.error(row, format!("column {} is {ms} ms; use {least} to {most}", column + 1)))
}

/// A corner such as `to \ from` names the side first, then the top.
fn starts_across(corner: &str) -> bool {
    let words: Vec<_> = corner.split(|c: char| !c.is_alphabetic()).collect();
    let find = |names: [&str; 2]| words.iter().position(|word| names.contains(word));
    find(["to", "end"]).zip(find(["from", "start"])).is_some_and(|(end, start)| end < start)
}

fn usual_scale(highest: f64, per_cent: bool) -> Option<f64> {
    match highest {
        ..=100.0 if per_cent => Some(100.0),
        1.0 | 63.0 | 64.0 | 100.0 | 256.0 | 1023.0 | 1024.0 => Some(highest),
        101.0..=255.0 => Some(255.0),
        _ => None,
    }
}
