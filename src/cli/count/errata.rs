//! What the thesis prints where it differs from the true value, and the footnotes that say so.

use std::io::{self, Write};

use tsp3opt::combinatorics::Direction;
use tsp3opt::front::Quantity::{self, *};
use tsp3opt::front::Row;

/// The printed entries of a table column that is wrong, ending at n = 10.
const COLUMNS: [(Quantity, usize, &str, &[u32]); 9] = [
    (Congruence, 5, "2.5", &[225, 1350, 4725, 12600, 28350, 56700]),
    (Congruence, 6, "2.5", &[2178, 15246, 60984, 182952, 457380]),
    (ConstructiveNondegenerate, 5, "2.6", &[188, 1128, 3948, 10528, 23688, 47376]),
    (CongruenceNondegenerate, 5, "2.7", &[195, 1170, 4095, 10920, 24570, 49140]),
    (CumulativeCongruence, 5, "2.10", &[475, 2025, 6216, 15484, 33426, 65025]),
    (CumulativeCongruence, 6, "2.10", &[4203, 21462, 76468, 216378, 522405]),
    (CumulativeConstructiveNondegenerate, 5, "2.11", &[353, 1568, 4914, 12390, 26958, 52731]),
    (CumulativeCongruenceNondegenerate, 4, "2.12", &[7440]),
    (CumulativeCongruenceNondegenerate, 5, "2.12", &[425, 1785, 5446, 13524, 29142, 56580]),
];

/// The erratum of f2, which holds for every n and p.
pub const F2: &str = "(2.17) prints C(n−p,q)·C(p,n−p−q); the count is C(n−p,p−q)·C(p,q).";

/// The table that prints a wrong value for this entry, and that value.
pub fn misprinted_entry(quantity: Quantity, row: &Row) -> Option<(&'static str, u32)> {
    let key = (quantity, row.counts.p);
    let (_, _, table, entries) = COLUMNS.iter().find(|column| (column.0, column.1) == key)?;
    let rows_from_last = 10u64.checked_sub(row.counts.n)?;
    Some((table, *entries.iter().rev().nth(rows_from_last as usize)?))
}

/// A wrong statement or formula in the thesis's text.
fn misprinted_statement(quantity: Quantity, p: usize) -> Option<&'static str> {
    Some(match (quantity, p) {
        (Classes, 5) => "(2.38) prints 45 classes.",
        (Classes, 6) => "(2.38) prints 363 classes.",
        (Degenerate, 6) => "Section 2.5 prints \"at least 498\" degenerate tests.",
        (Distinct, 3) => "Section 2.2 prints a(n,3) = n(n−4)(2n−7)/2; the divisor is 3.",
        (Redundant, 4) => "Section 2.3 prints δ(n,4) = n(17n²−107n+210)/2; 107 should be 117.",
        (CumulativeDistinct, 3) => {
            "Section 2.6 prints A(n,3) = n(n²−14n+25)/2; it is n(4n²−27n+47)/6."
        }
        (CumulativeDistinct, 4) => {
            "Section 2.6 prints A(n,4) = n(25n³−330n²+1511n−2070)/24; \
             it is n(25n³−338n²+1571n−2482)/24."
        }
        (CumulativeCongruence, 4) => {
            "Section 2.6 prints E(n,4) = n(8n³−42n²+73n−39)/6; it is n(3n³−16n²+28n−15)/2."
        }
        (CumulativeCongruenceNondegenerate, 4) => {
            "Section 2.6 prints E*(n,4) = n(7n³−38n²+68n−37)/6; it is n(8n³−42n²+73n−39)/6."
        }
        _ => return None,
    })
}

/// Numbered notes to print under the figures.
#[derive(Default)]
pub struct Footnotes(Vec<String>);

impl Footnotes {
    /// Adds a note, and returns the mark that refers to it.
    pub fn add(&mut self, note: impl Into<String>) -> String {
        self.0.push(note.into());
        format!("[{}]", self.0.len())
    }

    /// The mark for a table entry, which is empty if the thesis has it right.
    pub fn mark_entry(&mut self, quantity: Quantity, row: &Row) -> String {
        let (n, p, symbol) = (row.counts.n, row.counts.p, quantity.legend().0);
        misprinted_entry(quantity, row).map_or_else(String::new, |(table, printed)| {
            self.add(format!("Table {table} prints {symbol}({n},{p}) = {printed}."))
        })
    }

    /// The marks for a value that the thesis's tables or text may have wrong.
    pub fn mark(&mut self, quantity: Quantity, row: &Row) -> String {
        // The thesis prints figures for undirected tours only.
        if row.direction == Direction::Directed && quantity != Classes {
            return String::new();
        }
        let entry = self.mark_entry(quantity, row);
        let statement = misprinted_statement(quantity, row.counts.p);
        entry + &statement.map_or_else(String::new, |note| self.add(note))
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        if !self.0.is_empty() {
            writeln!(out, "\nWhere the thesis differs")?;
        }
        (1..).zip(&self.0).try_for_each(|(number, note)| writeln!(out, "  [{number}] {note}"))
    }
}
