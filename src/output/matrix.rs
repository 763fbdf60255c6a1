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

fn write(out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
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

fn write_rows(out: &mut dyn Write, lengths: &Network) -> io::Result<()> {
    let (nodes, mut row) = (Node::all(lengths.size()), Vec::new());
    for from in nodes.clone() {
        row.clear();
        row.extend(if from.index() == 0 { &b"\n"[..] } else { b",\n" });
        for to in nodes.clone() {
            row.push(if to.index() == 0 { b'[' } else { b',' });
            push_length(&mut row, lengths.exact_distance(from, to))?;
        }
        row.push(b']');
        out.write_all(&row)?;
    }
    Ok(())
}

/// A missing link is infinite, which JSON writes as `null`. OSRM's own lengths are tenths, and
/// those are written several times sooner as integers.
fn push_length(row: &mut Vec<u8>, length: f64) -> serde_json::Result<()> {
    let tenths = (10.0 * length + 0.5) as u32;
    if f64::from(tenths) / 10.0 != length {
        return serde_json::to_writer(row, &length);
    }
    serde_json::to_writer(&mut *row, &(tenths / 10))?;
    row.extend([b'.', b'0' + (tenths % 10) as u8]);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_is_written_as_json_would() {
        for length in
            [0.0, 0.1, 86.4, 595.0, 0.25, -0.3, 429_496_729.5, 429_496_729.6, 1e30, f64::INFINITY]
        {
            let mut row = Vec::new();
            push_length(&mut row, length).unwrap();
            assert_eq!(row, serde_json::to_vec(&length).unwrap(), "{length}");
        }
    }
}
