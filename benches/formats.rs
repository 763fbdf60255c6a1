//! The time to read a million points and a 5000 × 5000 matrix, in each format.

use std::fmt::Write;
use std::io::Cursor;
use std::sync::Arc;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tsp3opt::formats::{ReadOptions, Records};

const POINTS: usize = 1_000_000;
const MATRIX: usize = 5000;

type WriteRow = fn(&mut String, usize, &mut ChaCha8Rng) -> std::fmt::Result;

/// A name, the number of nodes, the text before the rows, a row, and the text after them.
const INPUTS: [(&str, usize, &str, WriteRow, &str); 9] = [
    (
        "points/tsplib",
        POINTS,
        "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n",
        |text, row, random| {
            writeln!(text, "{row} {:.3} {:.3}", below(1e6, random), below(1e6, random))
        },
        "EOF\n",
    ),
    (
        "points/csv",
        POINTS,
        "x,y\n",
        |text, _, random| writeln!(text, "{},{}", below(1.0, random), below(1.0, random)),
        "",
    ),
    (
        "points/spreadsheet",
        POINTS,
        "Name;Lat;Lon\r\n",
        |text, row, random| {
            let [latitude, longitude] =
                [90.0, 180.0].map(|top| format!("{:.6}", below(top, random)).replace('.', ","));
            write!(text, "\"Stop {row}\";{latitude};{longitude}\r\n")
        },
        "",
    ),
    (
        "points/json",
        POINTS,
        "[",
        |text, _, random| write!(text, "[{},{}],", below(1.0, random), below(1.0, random)),
        "]",
    ),
    (
        "points/json-objects",
        POINTS,
        "[",
        |text, _, random| {
            write!(text, r#"{{"x":{:.3},"y":{:.3}}},"#, below(1e6, random), below(1e6, random))
        },
        "]",
    ),
    (
        "points/geojson",
        POINTS,
        r#"{"type":"FeatureCollection","features":["#,
        |text, row, random| {
            let (east, north) = (below(180.0, random), below(90.0, random));
            write!(text, "\n{{\"type\":\"Feature\",\"properties\":{{\"name\":\"Stop {row}\"}},")?;
            write!(text, r#""geometry":{{"type":"Point","coordinates":[{east:.6},{north:.6}]}}}},"#)
        },
        "]}",
    ),
    (
        "matrix/tsplib",
        MATRIX,
        "DIMENSION : 5000\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_SECTION\n",
        |text, row, random| writeln!(text, "{}", lengths(row, ' ', false, random)),
        "EOF\n",
    ),
    (
        "matrix/csv",
        MATRIX,
        "",
        |text, row, random| writeln!(text, "{}", lengths(row, ',', true, random)),
        "",
    ),
    (
        "matrix/json",
        MATRIX,
        r#"{"durations":["#,
        |text, row, random| write!(text, "[{}],", lengths(row, ',', true, random)),
        "]}",
    ),
];

fn below(top: f64, random: &mut ChaCha8Rng) -> f64 {
    random.random_range(0.0..top)
}

/// A row of lengths of up to five digits, the last perhaps a decimal.
fn lengths(row: usize, separator: char, in_tenths: bool, random: &mut ChaCha8Rng) -> String {
    let mut text = String::new();
    for column in 1..=MATRIX {
        let length = if column == row { 0 } else { random.random_range(10..100_000) };
        write!(text, "{length}{separator}").unwrap();
        if in_tenths && length > 0 {
            text.insert(text.len() - 2, '.');
        }
    }
    text.pop();
    text
}

/// The baseline: the standard library's split and parse, with no checks.
fn bare_numbers(bytes: &[u8]) -> Vec<f64> {
    str::from_utf8(bytes).unwrap().split([',', '\n']).filter_map(|cell| cell.parse().ok()).collect()
}

fn input(nodes: usize, opening: &str, write_row: WriteRow, closing: &str) -> Arc<[u8]> {
    let (mut text, mut random) = (String::from(opening), ChaCha8Rng::seed_from_u64(1));
    (1..=nodes).for_each(|row| write_row(&mut text, row, &mut random).unwrap());
    [text.trim_end_matches(','), closing].concat().into_bytes().into()
}

fn reading(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("read");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(1)).measurement_time(Duration::from_secs(2));
    for (name, nodes, opening, write_row, closing) in INPUTS {
        let mut bytes = None;
        group.throughput(Throughput::Elements(nodes as u64)).bench_function(name, |bencher| {
            let bytes = bytes.get_or_insert_with(|| input(nodes, opening, write_row, closing));
            bencher.iter(|| {
                let records =
                    Records::new(Cursor::new(bytes.clone()), name, &ReadOptions::default());
                assert_eq!(records.single().unwrap().network.size(), nodes);
            });
        });
        if let Some(bytes) = bytes.filter(|_| name.ends_with("/csv")) {
            let name = format!("{name}-baseline");
            group.bench_function(name, |bencher| bencher.iter(|| bare_numbers(&bytes)));
        }
    }
}

criterion_group!(benches, reading);
criterion_main!(benches);
