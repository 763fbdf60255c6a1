//! The report for a person.

use std::io::{self, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::Style;
use tsp3opt::combinatorics::BigUint;
use tsp3opt::front::proof_note;
use tsp3opt::input::Instance;
use tsp3opt::network::{Distance, Node};
use tsp3opt::proof::Verdict;

use super::report::{Report, Trials};
use crate::cli::input::printable;
use crate::cli::signals::interrupted;
use crate::cli::wording::{MARGIN, amount, bound_sentence, name, proved, tour_length, write_route};

/// A count of more digits is shown as a power of ten.
const MOST_DIGITS: usize = 12;

pub fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let (network, check) = (&report.instance.network, &report.check);
    let colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let bold = if colour { Style::new().bold() } else { Style::new() };
    let (title, description) = (printable(network.name()), printable(&report.instance.description));
    writeln!(out, "{bold}{title}{bold:#}: {description}")?;
    let (verdict, meaning) = verdict(report);
    let rows = [
        ("length", Some(tour_length(report.instance, report.tour.nodes(), check.length))),
        ("verdict", Some(format!("{bold}{verdict}{bold:#}: {meaning}"))),
        ("", lesser_proof(report)),
        ("", proof_note(network).filter(|_| !check.optimal)),
        ("bound", bound(report)),
        ("waste", waste(report)),
        ("search", Some(search(report))),
        ("", enumeration(report)),
    ];
    for (heading, text) in rows {
        text.map_or(Ok(()), |text| writeln!(out, "{heading:MARGIN$}{text}"))?;
    }
    let Verdict::Improvable(improvement) = &check.verdict else { return Ok(()) };
    writeln!(out, "\n{:MARGIN$}{}", "out", links(report.instance, &improvement.deleted))?;
    writeln!(out, "{:MARGIN$}{}", "in", links(report.instance, &improvement.inserted))?;
    writeln!(out, "{:MARGIN$}{}", "gain", amount(report.instance, improvement.gain))?;
    let shorter = tour_length(report.instance, improvement.tour.nodes(), improvement.length);
    writeln!(out, "{:MARGIN$}{bold}{shorter}{bold:#}", "shorter")?;
    write_route(out, report.instance, improvement.tour.nodes(), io::stdout().is_terminal())
}

fn verdict(report: &Report) -> (String, String) {
    let (check, p) = (&report.check, report.options.p);
    let next = check.p_proved.map_or(2, |proved| proved.saturating_add(1));
    let claim = |p| proved(report.instance, p, check.within);
    match check.verdict {
        _ if check.optimal => (claim(None), "no tour is shorter".into()),
        Verdict::POptimal => {
            (claim(Some(p)), format!("no exchange of up to {p} links shortens it"))
        }
        Verdict::Improvable(ref found) => {
            // Where proofs are withheld, the smaller exchanges count for nothing.
            let next = if check.p_proved.is_some() { next } else { found.deleted.len().max(2) };
            (format!("not {p}-optimal"), format!("an exchange of {next} links shortens it"))
        }
        Verdict::Undecided if let Some(reason) = check.withheld => {
            ("undecided".into(), reason.to_string())
        }
        Verdict::Undecided => {
            let cause = if interrupted() { "interrupted" } else { "the time ran out" };
            ("undecided".into(), format!("{cause} at p = {next}"))
        }
    }
}

fn lesser_proof(report: &Report) -> Option<String> {
    let p = report.check.p_proved.filter(|_| report.check.verdict != Verdict::POptimal)?;
    Some(format!("it is {}", proved(report.instance, Some(p), report.check.within)))
}

fn bound(report: &Report) -> Option<String> {
    report.options.bound.then(|| match report.check.lower_bound {
        Some(bound) => {
            bound_sentence(report.instance, report.check.length, bound, report.check.optimal)
        }
        None => "none: the run ended before one was found".into(),
    })
}

/// What the bound means for a driver.
fn waste(report: &Report) -> Option<String> {
    let Report { instance, check, options, .. } = report;
    let bound = check
        .lower_bound
        .filter(|_| options.bound && !check.optimal && instance.unit().is_some())?;
    let excess = Distance::Real(check.length.as_f64() - bound.as_f64());
    Some(format!("at most {}", amount(instance, excess)))
}

fn search(report: &Report) -> String {
    let trials = report.check.trials.map(|trials| format!("{trials} trials, ")).unwrap_or_default();
    format!("{}, {trials}{:.3} s", report.method(), report.seconds)
}

/// What the proof made would have cost the thesis.
fn enumeration(report: &Report) -> Option<String> {
    let p = report.check.p_proved.filter(|_| report.check.trials.is_none())?;
    let trials = match report.enumeration(p)? {
        Trials::Exactly(trials) => readable(&trials),
        Trials::AtMost(trials) => format!("up to {}", readable(&trials)),
    };
    Some(format!("the thesis's enumeration would need {trials} trials for p = {p}"))
}

fn readable(count: &BigUint) -> String {
    let digits = count.to_string();
    if digits.len() <= MOST_DIGITS {
        return digits;
    }
    format!("{}.{}e{}", &digits[..1], &digits[1..3], digits.len() - 1)
}

fn links(instance: &Instance, links: &[(Node, Node)]) -> String {
    let (network, unit) = (&instance.network, instance.unit());
    let unit = unit.map(|unit| format!(" {}", unit.symbol())).unwrap_or_default();
    let joint = if network.is_symmetric() { "–" } else { "→" };
    let link = |&(a, b): &(Node, Node)| {
        let length = network.distance(a, b).map(|d| format!(" ({d}{unit})")).unwrap_or_default();
        format!("{} {joint} {}{length}", name(network, a), name(network, b))
    };
    links.iter().map(link).collect::<Vec<_>>().join(&format!("\n{:MARGIN$}", ""))
}
