//! A router's table, kept for later runs.

use std::io::{self, BufWriter, Write};

use serde_json::json;

use crate::input::roads::saved::{FORMAT, VERSION, word};
use crate::input::{Matrix, RouterTable};
use crate::network::{Network, Node};

/// Writes a matrix as JSON that [`Matrix::read`] reads: both tables, their units, which was chosen,
/// and the stops. The server's address is not written.
///
/// Fails unless the matrix is [a router's](Matrix::of_router).
pub fn write_matrix(out: impl Write, matrix: &Matrix) -> io::Result<()> {
    write(&mut BufWriter::with_capacity(1 << 16, out), matrix)
}

fn write(out: &mut BufWriter<impl Write>, matrix: &Matrix) -> io::Result<()> {
    let (Some(asked), Some(positions), Some(unit)) =
        (&matrix.asked, &matrix.positions, matrix.unit)
    else {
        return Err(io::Error::other("only a router's table can be saved"));
    };
    let (chosen, profile) = (word(unit.table()), json!(asked.profile));
    writeln!(out, r#"{{"format":"{FORMAT}","version":{VERSION},"table":"{chosen}","#)?;
    write!(out, r#""units":{{"durations":"s","distances":"m"}},"profile":{profile},"stops":["#)?;
    for (row, ([lon, lat], moved)) in positions.iter().zip(&asked.moved).enumerate() {
        let name = matrix.names.as_ref().map(|names| format!(r#""name":{},"#, json!(names[row])));
        let (gap, name) = (if row == 0 { "" } else { "," }, name.unwrap_or_default());
        write!(out, "{gap}\n{{{name}\"lat\":{lat},\"lon\":{lon},\"moved\":{moved:.1}}}")?;
    }
    write!(out, "\n]")?;
    let other = matrix.other.as_ref().map(|(other, unit)| (other, *unit));
    let mut tables: Vec<_> = [(&matrix.lengths, unit)].into_iter().chain(other).collect();
    tables.sort_by_key(|(_, unit)| unit.table() != RouterTable::Durations);
    for (lengths, unit) in tables {
        write!(out, ",\n\"{}\":[", word(unit.table()))?;
        write_rows(out, lengths)?;
        write!(out, "\n]")?;
    }
    writeln!(out, "}}")?;
    out.flush()
}

/// A missing link is infinite, which JSON writes as `null`.
fn write_rows(out: &mut BufWriter<impl Write>, lengths: &Network) -> io::Result<()> {
    let nodes = Node::all(lengths.size());
    for from in nodes.clone() {
        out.write_all(if from.index() == 0 { b"\n" } else { b",\n" })?;
        let row: Vec<f64> = nodes.clone().map(|to| lengths.exact_distance(from, to)).collect();
        serde_json::to_writer(&mut *out, &row)?;
    }
    Ok(())
}
