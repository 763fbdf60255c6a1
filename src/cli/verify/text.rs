//! The report for a person.

use std::io::{self, IsTerminal, Write};

use tsp3opt::input::Instance;
use tsp3opt::network::{Network, Route};

use super::report::Report;
use crate::cli::input::printable;
use crate::cli::wording::{MARGIN, open_route, write_tour};

pub fn write(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let Report { instance: Instance { network, description, .. }, file, outcome, seconds } = report;
    writeln!(out, "{}: {}", printable(network.name()), printable(description))?;
    let proved = match outcome {
        Ok(proved) => proved,
        Err(rejection) => {
            return writeln!(out, "{:MARGIN$}does not hold: {file}, {rejection}", "verdict");
        }
    };
    let verdict = match proved.share {
        None => "holds: the tour is optimal".into(),
        Some(share) => format!(
            "holds on rounded lengths: no tour is shorter by more than {} of the length",
            rounded_up(share)
        ),
    };
    let (cuts, subproblems) = (proved.cuts, proved.subproblems);
    let rows = [
        ("route", route(network, proved.route)),
        ("length", proved.length.to_string()),
        ("verdict", verdict),
        ("checked", format!("cuts: {cuts}, subproblems: {subproblems}, {seconds:.3} s")),
    ];
    rows.iter().try_for_each(|(heading, text)| writeln!(out, "{heading:MARGIN$}{text}"))?;
    let routed = network.clone().with_route(proved.route).map_err(io::Error::other)?;
    write_tour(out, &routed, proved.tour.nodes(), io::stdout().is_terminal())
}

fn route(network: &Network, route: Route) -> String {
    let whose = if network.route() == route { "" } else { " (as the certificate states)" };
    open_route(network, route).map_or("closed".into(), |open| open + whose)
}

/// To two digits, and no less than it is.
fn rounded_up(share: f64) -> String {
    if share == 0.0 {
        return "0".into();
    }
    let unit = 10_f64.powf(share.log10().floor() - 1.0);
    format!("{:.1e}", (share / unit).ceil() * unit)
}
