//! Weighs the proposals against one another, and reads the best.

use super::body::Body;
use super::head::Head;
use super::support::{self, CLEAR_LEAD, Proposal, Support};
use super::{links, matrix, points};
use crate::input::cells::Rows;
use crate::input::error::{ReadError, ReadErrorKind, Result};
use crate::input::instance::Instance;
use crate::input::options::{Format, ReadOptions};
use crate::message::{Message, Setting, Warning, WarningKind};

enum Plan {
    Points(points::Columns),
    Matrix(matrix::Layout),
    Links(links::Columns),
}

struct Reading<'a> {
    format: Format,
    support: Support,
    evidence: &'static str,
    plan: Result<(Body<'a>, Plan)>,
}

/// What a table gave.
pub struct Read {
    pub instance: Instance,
    pub kept: Option<points::Kept>,
    pub format: Format,
}

pub fn is_allowed(format: Format, options: &ReadOptions) -> bool {
    match options.format {
        Some(chosen @ (Format::Points | Format::Matrix | Format::Links)) => chosen == format,
        _ => format != Format::Matrix || options.columns.is_empty(),
    }
}

/// The readings that the options allow, the best supported first.
fn readings<'a>(head: &Head<'a>, options: &ReadOptions) -> Vec<Reading<'a>> {
    let allowed = [Format::Points, Format::Matrix, Format::Links].into_iter();
    let allowed = allowed.filter(|&format| is_allowed(format, options));
    let mut readings: Vec<Reading> = allowed.map(|format| propose(format, head, options)).collect();
    readings.sort_by_key(|reading| -reading.support);
    readings
}

pub fn best_support(rows: Rows, options: &ReadOptions) -> Support {
    Head::read(rows, options).map_or(support::NONE, |head| readings(&head, options)[0].support)
}

pub fn weigh(rows: Rows, options: &ReadOptions) -> Result<Read> {
    let head = Head::read(rows, options)?;
    if let Some(body) = points::unplaced::recognise(&head, options) {
        log::info!("read as stops without coordinates");
        let (instance, kept) = points::unplaced::read(&body?, options)?;
        return Ok(Read { instance, kept, format: Format::Points });
    }
    let readings = readings(&head, options);
    let (best, others) = readings.split_first().expect("some format is allowed");
    log_choice(best, others);
    let is_close = |other: &&Reading| {
        other.support > support::NONE && best.support - other.support < CLEAR_LEAD
    };
    let works = |other: &&Reading| {
        let options = ReadOptions { format: Some(other.format), ..options.clone() };
        propose(other.format, &head, &options).read(&options).is_ok()
    };
    match best.read(options) {
        Ok((mut instance, kept)) => {
            let close_calls = others.iter().filter(is_close).filter(works).map(|other| {
                let message = Message::new(format!("the table was taken as {}; ", best.noun()));
                Warning::new(WarningKind::OtherFormat, message.then(other.advice()))
            });
            instance.warn_first_of(close_calls);
            Ok(Read { instance, kept, format: best.format })
        }
        Err(error) if error.kind() == ReadErrorKind::TooLarge => Err(error),
        Err(error) => {
            // Any two columns can be forced to be links, so that is advised only on evidence.
            let is_thinkable = |other: &&Reading| is_close(other) || other.format == Format::Matrix;
            let advice = others.iter().filter(is_thinkable).find(works).map(Reading::advice);
            Err(advice.into_iter().fold(error, ReadError::remark))
        }
    }
}

fn log_choice(best: &Reading, others: &[Reading]) {
    if !log::log_enabled!(log::Level::Info) {
        return;
    }
    let case = |reading: &Reading| {
        format!("{} (support {}): {}", reading.noun(), reading.support, reading.evidence)
    };
    match others {
        [] => log::info!("read as {}, which the options or the source call for", best.noun()),
        _ => log::info!("read as {}", case(best)),
    }
    for other in others {
        match &other.plan {
            Ok(_) => log::debug!("not as {}", case(other)),
            Err(_) => log::debug!("not as {}, and the first rows do not fit it", case(other)),
        }
    }
    let Ok((body, plan)) = &best.plan else { return };
    match (&body.header, body.rows.stated_header()) {
        (Some(_), Some(_)) => log::info!("header: the source's own"),
        (Some(header), None) => log::info!("header: {} {}", body.rows.noun(), header.line),
        (None, _) => log::info!("header: none"),
    }
    match plan {
        Plan::Points(columns) => log::info!("columns: {columns}"),
        Plan::Matrix(layout) => log::info!("columns: {layout}"),
        Plan::Links(columns) => log::info!("columns: {columns}"),
    }
}

fn propose<'a>(format: Format, head: &Head<'a>, options: &ReadOptions) -> Reading<'a> {
    fn reading<'a, P>(
        format: Format,
        proposal: Proposal<'a, P>,
        wrap: fn(P) -> Plan,
    ) -> Reading<'a> {
        let plan = proposal.plan.map(|(body, plan)| (body, wrap(plan)));
        Reading { format, support: proposal.support, evidence: proposal.evidence, plan }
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
        instance.warn_first_of(body.warnings.iter().cloned());
        Ok((instance, kept))
    }

    fn noun(&self) -> &'static str {
        match self.format {
            Format::Matrix => "a matrix",
            Format::Links => "a list of links",
            _ => "points",
        }
    }

    fn advice(&self) -> Message {
        let word = match self.format {
            Format::Matrix => "matrix",
            Format::Links => "links",
            _ => "points",
        };
        Message::new(Setting::choice("format", word)).then(format!(" reads it as {}", self.noun()))
    }
}
