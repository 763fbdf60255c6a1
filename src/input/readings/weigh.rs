//! Weighs the proposals against one another, and reads the best.

use super::body::Body;
use super::head::Head;
use super::support::{self, CLEAR_LEAD, Proposal, Support};
use super::{links, matrix, points};
use crate::input::cells::{Separator, Table};
use crate::input::error::{ReadErrorKind, Result};
use crate::input::instance::Instance;
use crate::input::instance::places::Meaning;
use crate::input::options::{Format, ReadOptions};

enum Plan {
    Points(points::Columns),
    Matrix(matrix::Layout),
    Links(links::Columns),
}

struct Reading<'a> {
    format: Format,
    support: Support,
    plan: Result<(Body<'a>, Plan)>,
}

pub fn read(table: Table, options: &ReadOptions) -> Result<Instance> {
    let table = match table {
        Table::Stored(sheet)
            if !sheet.is_laid_out && !sheet.has_words() && sheet.header.is_none() =>
        {
            // An array's shape can leave nothing to weigh, and a batch has many arrays.
            let first = sheet.slices().next().unwrap_or_default();
            if first.len() > 3 && first.len() == sheet.len() && is_allowed(Format::Matrix, options)
            {
                return matrix::read_stated(sheet, options);
            }
            let is_fractional = first.len() == 2 && sheet.len() > 2 && first[0].fract() != 0.0;
            if sheet.len() == 0 || (is_fractional && is_allowed(Format::Points, options)) {
                return points::read_plain(&sheet, Meaning::Unstated, options);
            }
            Table::Stored(sheet)
        }
        table => table,
    };
    let (mut instance, kept) = weigh(&table, options).map_err(|error| table.locate(error))?;
    instance.style.semicolons =
        instance.style.decimal_commas || table.rows().separator() == Some(Separator::Byte(b';'));
    if instance.style.decimal_commas {
        instance.note("decimal commas");
    }
    instance.rows = kept.map(|kept| kept.with_table(table, instance.is_geographic()));
    Ok(instance)
}

fn is_allowed(format: Format, options: &ReadOptions) -> bool {
    match options.format {
        Some(chosen @ (Format::Points | Format::Matrix | Format::Links)) => chosen == format,
        _ => format != Format::Matrix || options.columns.is_empty(),
    }
}

fn weigh(table: &Table, options: &ReadOptions) -> Result<(Instance, Option<points::Kept>)> {
    let head = Head::read(table.rows(), options)?;
    let allowed = [Format::Points, Format::Matrix, Format::Links].into_iter();
    let allowed = allowed.filter(|&format| is_allowed(format, options));
    let mut readings: Vec<Reading> =
        allowed.map(|format| propose(format, &head, options)).collect();
    readings.sort_by_key(|reading| -reading.support);
    let (best, others) = readings.split_first().expect("some format is allowed");
    let is_close = |other: &&Reading| {
        other.support > support::NONE && best.support - other.support < CLEAR_LEAD
    };
    let works = |other: &&Reading| {
        let options = ReadOptions { format: Some(other.format), ..options.clone() };
        propose(other.format, &head, &options).read(&options).is_ok()
    };
    match best.read(options) {
        Ok((mut instance, kept)) => {
            let close_calls =
                others.iter().filter(is_close).filter(works).map(|other| {
                    format!("the table was taken as {}; {}", best.noun(), other.advice())
                });
            instance.warnings.splice(0..0, close_calls.collect::<Vec<_>>());
            Ok((instance, kept))
        }
        Err(error) if error.kind() == ReadErrorKind::TooLarge => Err(error),
        Err(error) => {
            // Any two columns can be forced to be links, so that is advised only on evidence.
            let is_thinkable = |other: &&Reading| is_close(other) || other.format == Format::Matrix;
            let advice = others.iter().filter(is_thinkable).find(works).map(Reading::advice);
            Err(advice.iter().fold(error, |error, advice| error.remark(advice)))
        }
    }
}

fn propose<'a>(format: Format, head: &Head<'a>, options: &ReadOptions) -> Reading<'a> {
    fn reading<'a, P>(
        format: Format,
        proposal: Proposal<'a, P>,
        wrap: fn(P) -> Plan,
    ) -> Reading<'a> {
        let plan = proposal.plan.map(|(body, plan)| (body, wrap(plan)));
        Reading { format, support: proposal.support, plan }
    }
    match format {
        Format::Matrix => reading(format, matrix::propose(head, options), Plan::Matrix),
        Format::Links => reading(format, links::propose(head, options), Plan::Links),
        _ => reading(format, points::propose(head, options), Plan::Points),
    }
}

impl Reading<'_> {
    fn read(&self, options: &ReadOptions) -> Result<(Instance, Option<points::Kept>)> {
        let (body, plan) = self.plan.as_ref().map_err(Clone::clone)?;
        let (mut instance, kept) = match plan {
            Plan::Points(columns) => points::read(body, columns, options)?,
            Plan::Matrix(layout) => (matrix::read(body, layout, options)?, None),
            Plan::Links(columns) => (links::read(body, columns, options)?, None),
        };
        instance.warnings.splice(0..0, body.warnings.iter().cloned());
        Ok((instance, kept))
    }

    fn noun(&self) -> &'static str {
        match self.format {
            Format::Matrix => "a matrix",
            Format::Links => "a list of links",
            _ => "points",
        }
    }

    fn advice(&self) -> String {
        let flag = format!("{:?}", self.format).to_lowercase();
        format!("--format {flag} reads it as {}", self.noun())
    }
}
