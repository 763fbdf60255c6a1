//! The thesis's Tables 2.3 to 2.12, computed.

use std::io::Write;
use std::ops::RangeInclusive;

use serde_json::json;
use tsp3opt::combinatorics::Direction;
use tsp3opt::front::Quantity::{self, *};
use tsp3opt::front::Row;

use super::errata::{Footnotes, misprinted_entry};
use super::text::{unmarked, write_grid};

/// Every table has a row for each of these n.
const NODES: RangeInclusive<u64> = 3..=10;

/// A table's number, what it lists, and the values of p that head its columns.
pub struct Table(&'static str, Quantity, RangeInclusive<usize>);

static TABLES: [Table; 10] = [
    Table("2.3", Distinct, 0..=10),
    Table("2.4", Constructive, 0..=7),
    Table("2.5", Congruence, 0..=6),
    Table("2.6", ConstructiveNondegenerate, 0..=5),
    Table("2.7", CongruenceNondegenerate, 0..=5),
    Table("2.8", CumulativeDistinct, 2..=10),
    Table("2.9", CumulativeConstructive, 2..=7),
    Table("2.10", CumulativeCongruence, 2..=6),
    Table("2.11", CumulativeConstructiveNondegenerate, 2..=5),
    Table("2.12", CumulativeCongruenceNondegenerate, 2..=5),
];

impl Table {
    pub fn numbered(number: &str) -> Result<&'static Self, &'static str> {
        TABLES.iter().find(|table| table.0 == number).ok_or("the tables are 2.3 to 2.12")
    }

    pub fn write_text(&self, out: &mut impl Write) -> anyhow::Result<()> {
        let Self(number, quantity, columns) = self;
        let (symbol, meaning) = quantity.legend();
        writeln!(out, "Table {number}. {symbol}(n,p): {meaning}\n")?;
        let mut notes = Footnotes::default();
        let heads = columns.clone().map(unmarked);
        let mut grid = vec![[unmarked("n\\p")].into_iter().chain(heads).collect()];
        for n in NODES {
            let entries = self.entries(n)?.into_iter();
            let cells = entries.map(|(row, value)| (value, notes.mark_entry(*quantity, &row)));
            grid.push([unmarked(n)].into_iter().chain(cells).collect());
        }
        write_grid(&grid, out)?;
        Ok(notes.write(out)?)
    }

    pub fn write_json(&self, out: &mut impl Write) -> anyhow::Result<()> {
        let Self(table, quantity, _) = self;
        for n in NODES {
            for (row, value) in self.entries(n)? {
                let p = row.counts.p;
                let printed = misprinted_entry(*quantity, &row).map(|entry| entry.1.to_string());
                let line =
                    json!({"table": table, "n": n, "p": p, "value": value, "misprint": printed});
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    }

    fn entries(&self, n: u64) -> anyhow::Result<Vec<(Row, String)>> {
        let Self(_, quantity, columns) = self;
        let wanted = *columns.start()..=(n as usize).min(*columns.end());
        let entry = |row: Row| quantity.of(&row).map(|value| (row, value.to_string()));
        Ok(Row::range(n, wanted, Direction::Undirected)?.into_iter().filter_map(entry).collect())
    }
}
