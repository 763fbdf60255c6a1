//! One test in words or as JSON: on a line for a list, or in full.

use std::io::{self, Write};

use serde::Serialize;
use tsp3opt::ptest::{Exchange, Link, PTest};

#[derive(Serialize)]
struct Summary {
    test: String,
    class_size: usize,
    degenerate: bool,
    sequential: bool,
}

#[derive(Serialize)]
struct Details {
    #[serde(flatten)]
    summary: Summary,
    class: Vec<String>,
    #[serde(flatten)]
    links: Links,
    cycles: Vec<Links>,
    split: Option<[Links; 2]>,
}

#[derive(Serialize)]
struct Links {
    deleted: Vec<Link>,
    inserted: Vec<Link>,
}

impl From<PTest> for Summary {
    fn from(test: PTest) -> Self {
        Self {
            test: test.to_string(),
            class_size: test.class_size(),
            degenerate: test.is_degenerate(),
            sequential: test.is_sequential(),
        }
    }
}

impl From<Exchange> for Links {
    fn from(exchange: Exchange) -> Self {
        Self { deleted: exchange.deleted, inserted: exchange.inserted }
    }
}

pub fn line(test: PTest, out: &mut impl Write) -> io::Result<()> {
    let longest = 3 * test.p() + test.p().saturating_sub(9) + 1;
    writeln!(out, "{test:longest$}  class of {:<2}  {}", test.class_size(), kind(test))
}

pub fn json_line(test: PTest, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, &Summary::from(test))?;
    writeln!(out)
}

pub fn in_full(test: PTest, out: &mut impl Write) -> io::Result<()> {
    let (p, exchange) = (test.p(), test.exchange());
    writeln!(out, "{test} is a strict {p}-test: {}", kind(test))?;
    let segments = (0..p).map(|index| {
        let first = if index == 0 { 2 * p } else { 2 * index };
        format!("{} = {first}…{}", index + 1, 2 * index + 1)
    });
    writeln!(out, "  segments  {}", joined(segments, ", "))?;
    writeln!(out, "  deleted   {}", links(&exchange.deleted))?;
    writeln!(out, "  inserted  {}", links(&exchange.inserted))?;
    writeln!(out, "  cycles    {}", test.alternating_cycles().len())?;
    writeln!(out, "  class     {}", joined(test.class(), "  "))?;
    if let Some(parts) = test.split() {
        writeln!(out, "It splits into two exchanges that each give a tour:")?;
        for part in parts {
            writeln!(out, "  delete {}, insert {}", links(&part.deleted), links(&part.inserted))?;
        }
    }
    Ok(())
}

pub fn json_in_full(test: PTest, out: &mut impl Write) -> io::Result<()> {
    let details = Details {
        summary: test.into(),
        class: test.class().iter().map(PTest::to_string).collect(),
        links: test.exchange().into(),
        cycles: test.alternating_cycles().into_iter().map(Links::from).collect(),
        split: test.split().map(|parts| parts.map(Links::from)),
    };
    serde_json::to_writer(&mut *out, &details)?;
    writeln!(out)
}

fn kind(test: PTest) -> &'static str {
    if test.is_sequential() {
        "sequential, nondegenerate"
    } else if test.is_degenerate() {
        "nonsequential, degenerate"
    } else {
        "nonsequential, nondegenerate"
    }
}

fn links(links: &[Link]) -> String {
    joined(links.iter().map(|(from, to)| format!("({from},{to})")), " ")
}

fn joined(items: impl IntoIterator<Item: ToString>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}
