//! The counts as text for people.

use std::io::{self, Write};

use tsp3opt::combinatorics::{BigUint, Direction, Selections};
use tsp3opt::front::{GROUPS, Quantity, Row};
use tsp3opt::ptest::{MAX_CENSUS_P, QUICK_CENSUS_P};

use super::errata::{self, Footnotes};

/// A figure and its footnote marks.
pub type Cell = (String, String);

/// Each quantity for one p, with what it counts. Values come last, since they can be very long.
pub fn write_one(row: &Row, out: &mut impl Write) -> anyhow::Result<()> {
    let (n, p) = (row.counts.n, row.counts.p);
    let mut notes = Footnotes::default();
    writeln!(out, "{} tours of n = {n} nodes, exchanging p = {p} links", adjective(row))?;
    for (heading, quantities) in GROUPS {
        writeln!(out, "\n{heading}")?;
        for &quantity in quantities {
            write_line(quantity.legend(), cell(quantity, row, &mut notes), out)?;
        }
    }

    writeln!(out, "\nWays to choose p of n points with q adjacent pairs, for q = 0, 1, 2, …")?;
    let selections = Selections::new(n, p)?;
    let f2_mark = notes.add(errata::F2);
    for (legend, by_pairs, mark) in [
        (("g", "on a circle: partitions with q single nodes"), selections.circle, ""),
        (("f1", "on a line, between two chosen points"), selections.line_with_both_ends, ""),
        (("f2", "on a line, after one chosen point"), selections.line_with_one_end, &f2_mark),
        (("f3", "on a line"), selections.line, ""),
    ] {
        let figures: Vec<String> = by_pairs.iter().map(BigUint::to_string).collect();
        write_line(legend, (figures.join(" "), mark.to_owned()), out)?;
    }

    writeln!(out, "\nAppendix")?;
    let meaning = format!("circular orders that keep r = {} adjacent pairs", n - p as u64);
    write_line(("α(n,r)", &meaning), (row.counts.tours.distinct.to_string(), String::new()), out)?;
    write_line(Quantity::Seatings.legend(), cell(Quantity::Seatings, row, &mut notes), out)?;
    Ok(write_notes(row, &notes, out)?)
}

/// A row for each p, in one block for each group of quantities.
pub fn write_rows(rows: &[Row], out: &mut impl Write) -> io::Result<()> {
    let Some(last) = rows.last() else { return Ok(()) };
    let mut notes = Footnotes::default();
    writeln!(out, "{} tours of n = {} nodes, exchanging p links", adjective(last), last.counts.n)?;
    let appendix = ("Appendix, where α(n,r) is a(n, n − r)", &[Quantity::Seatings][..]);
    for (heading, quantities) in GROUPS.into_iter().chain([appendix]) {
        writeln!(out, "\n{heading}")?;
        for (symbol, meaning) in quantities.iter().map(|quantity| quantity.legend()) {
            writeln!(out, "  {symbol}: {meaning}")?;
        }
        let symbols = quantities.iter().map(|quantity| quantity.legend().0);
        let mut grid = vec![["p"].into_iter().chain(symbols).map(unmarked).collect()];
        for row in rows {
            let cells = quantities.iter().map(|&quantity| cell(quantity, row, &mut notes));
            grid.push([unmarked(row.counts.p)].into_iter().chain(cells).collect());
        }
        writeln!(out)?;
        write_grid(&grid, out)?;
    }
    write_notes(last, &notes, out)
}

pub fn unmarked(figure: impl ToString) -> Cell {
    (figure.to_string(), String::new())
}

/// Right-aligns the figures in columns, with the marks hanging after them.
pub fn write_grid(grid: &[Vec<Cell>], out: &mut impl Write) -> io::Result<()> {
    let mut widths = vec![(0, 0); grid.iter().map(Vec::len).max().unwrap_or(0)];
    for ((figure, mark), column) in grid.iter().flat_map(|cells| cells.iter().zip(0..)) {
        let (figures, marks): &mut (usize, usize) = &mut widths[column];
        *figures = figure.chars().count().max(*figures);
        *marks = (mark.len() + usize::from(!mark.is_empty())).max(*marks);
    }
    for cells in grid {
        let mut line = String::new();
        for ((figure, mark), &(figures, marks)) in cells.iter().zip(&widths) {
            line += &format!("  {figure:>figures$}{mark:>marks$}");
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

fn adjective(row: &Row) -> &'static str {
    match row.direction {
        Direction::Undirected => "Undirected",
        Direction::Directed => "Directed",
    }
}

fn cell(quantity: Quantity, row: &Row, notes: &mut Footnotes) -> Cell {
    match quantity.of(row) {
        Some(value) => (value.to_string(), notes.mark(quantity, row)),
        None => unmarked("-"),
    }
}

fn write_line(
    (symbol, meaning): (&str, &str),
    (figure, mark): Cell,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{}", format!("  {symbol:<13} {meaning:<48} {figure} {mark}").trim_end())
}

fn write_notes(last: &Row, notes: &Footnotes, out: &mut impl Write) -> io::Result<()> {
    if last.nondegenerate.is_none() {
        writeln!(
            out,
            "\n-: not enumerated. Degenerate tests are counted here for p ≤ {QUICK_CENSUS_P}, and \
             for p ≤ {MAX_CENSUS_P} by\n   `tsp3opt tests --p P --degenerate --count`."
        )?;
    }
    notes.write(out)
}
