//! A network among notes, totals and other tables, and `--range`.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::workbooks::book_of;
use super::*;

const MATRIX: [f64; 16] = [0., 15., 22., 31., 15., 0., 44., 5., 22., 44., 0., 6., 31., 5., 6., 0.];
const SQUARE: &str = ",A,B,C,D\nA,0,15,22,31\nB,15,0,44,5\nC,22,44,0,6\nD,31,5,6,0\n";
const PLACES: [Point; 4] = [[1.5, 20.25, 0.], [3.25, 4.5, 0.], [500.5, 6.5, 0.], [7.75, 0.5, 0.]];
const LIST: &str = "name,x,y\nA,1.5,20.25\nB,3.25,4.5\nC,500.5,6.5\nD,7.75,0.5\n";

fn in_range(bytes: impl AsRef<[u8]>, range: &str) -> Result<Instance, ReadError> {
    read_with(bytes, &options(|options| options.range = Some(range.into())))
}

#[test]
fn what_stands_around_a_matrix_is_left_out_and_named() {
    let cases = [
        (format!("{SQUARE},,,,\nNotes\nVan,Seats,Range\nSmall,2,310\nLarge,3,420\n"), "A7:C10 (\"Notes\")"),
        (format!("{SQUARE}Source: our own survey\n"), "A6 (\"Source: our own survey\")"),
        (format!("{SQUARE}Razem,68,64,72,42\n"), "A6:E6 (\"Razem 68 64 72 42\")"),
        (format!("{SQUARE}Demand,3,4,5,6\n"), "A6:E6"),
        (",all,A,B,C,D\nall,246,68,64,72,42\nA,68,0,15,22,31\nB,64,15,0,44,5\nC,72,22,44,0,6\nD,42,31,5,6,0\n".into(), "the first row and column"),
        ("4\n0 15 22 31\n15 0 44 5\n22 44 0 6\n31 5 6 0\n48\n".into(), "line 6"),
        (format!("{SQUARE},68,64,72,42\n"), "B6:E6"),
        (format!("{SQUARE}Average,22.7,21.3,24,14\n"), "A6:E6"),
        (",A,B,C,D,all\nA,0,15,22,31,68\nB,15,0,44,5,64\nC,22,44,0,6,72\nD,31,5,6,0,42\nall,68,64,72,42,246\n".into(), "F1:F6"),
        (",A,B,C,D,,Fuel,1.62\nA,0,15,22,31,,Rate,21\nB,15,0,44,5\nC,22,44,0,6\nD,31,5,6,0\n".into(), "G1:H2 (\"Fuel 1.62\")"),
        (",A,B,C,D\nA,0,15,22,31,Fuel,1.62\nB,15,0,44,5,Rate,21\nC,22,44,0,6\nD,31,5,6,0\n".into(), "F2:G3"),
        ("0 15 22 31\n15 0 44 5\n22 44 0 6\n31 5 6 0\n68 64 72 42\n".into(), "line 5"),
        ("0 15 22 31\n15 0 44 5\n22 44 0 6\n31 5 6 0\n\nThe best tour is 48\n1 2 4 3\n".into(), "lines 6 to 7"),
    ];
    let texts: Vec<&str> = cases.iter().map(|(text, _)| &**text).collect();
    assert_read_as(&texts, lengths, MATRIX.to_vec());
    assert_warned(&cases.iter().map(|(text, words)| (&**text, *words)).collect::<Vec<_>>());
}

#[test]
fn what_stands_around_places_is_left_out_and_named() {
    let boxed = "┌──────┬───────┬───────┐\n│ name │ x     │ y     │\n│ text │ float │ float │\n├──────┼───────┼───────┤\n\
                 │ A    │ 1.5   │ 20.25 │\n│ B    │ 3.25  │ 4.5   │\n│ C    │ 500.5 │ 6.5   │\n│ D    │ 7.75  │ 0.5   │\n\
                 ├──────┴───────┴───────┤\n│ 4 rows     3 columns │\n└──────────────────────┘\n";
    let cases = [
        (format!("{}(4 rows)\n", LIST.replace(',', " | ")), "(4 rows)"),
        (format!("{}\n4 rows in set (0.01 sec)\n", LIST.replace(',', "  ")), "line 7"),
        (boxed.into(), "4 rows"),
        (format!("{LIST}Total,513,31.75\n"), "A6:C6"),
        (format!("{LIST}Mittelwert,128.25,7.94\n"), "A6:C6"),
        (format!("{LIST}Min,1.5,0.5\nMax,500.5,20.25\n"), "A6:C7"),
        (LIST.replace("y\n", "y,kg\nTotal,,,9\n"), "A2:D2"),
        (format!("{LIST}Yekûn,513,31.75\n"), "A6:C6"),
        (format!("{LIST}Checked by the office on Monday,,\n"), "A6"),
        (format!("Van,Seats,Range\nSmall,2,310\nLarge,3,420\n\n{LIST}"), "A1:C3"),
        (LIST.replace("\nC", "\n\nThe northern district\nC"), "A5 (\"The northern district\")"),
        ("name,x,y,kg\nA,1.5,20.25,1\nB,3.25,4.5,2\nSubtotal,,,3\nC,500.5,6.5,4\nD,7.75,0.5,5\nSubtotal,,,9\nTotal,,,12\n".into(), "A4:D4"),
    ];
    let texts: Vec<&str> = cases.iter().map(|(text, _)| &**text).collect();
    assert_read_as(&texts, |it| (points(it), labels(it)), (PLACES.to_vec(), "A|B|C|D".into()));
    assert_warned(&cases.iter().map(|(text, words)| (&**text, *words)).collect::<Vec<_>>());
    assert_warned(&[(
        &format!("{LIST}\nSmall,2,3100\nLarge,3,4200\n"),
        "--range \"A1:C5\" leaves them out",
    )]);
}

#[test]
fn a_fault_in_the_block_is_never_passed_over() {
    let vans = "\nVan,Seats,Range\nSmall,2,310\nLarge,3,420\nHuge,5,380\n";
    assert_refused(&[
        (&format!("{LIST}E,,\n"), "line 6: column \"x\" is empty"),
        (&format!("{LIST}E,,\n"), "--range \"A1:C5\" leaves out that row"),
        (&format!("{LIST}E,#N/A,#N/A\n{vans}"), "line 6"),
        (&format!("{LIST}E,unknown,unknown\n"), "line 6"),
        (&format!("{}{vans}", LIST.replace("B,3.25", "\nB,")), "line 4"),
        (&format!("{}{vans}", SQUARE.replace("44,5", "44,?")), "line 3"),
        (&format!("{SQUARE}E,7,8,9,10\n"), "--range \"A1:E5\""),
        (",A,B,C,D\nA,0,15,22,31\nB,15,0,44,5\nC,22,44,0,6\n", "there are 3 rows"),
        (
            &format!("name,street\n{}{vans}(3 vans)\n", "Ann,Elm Lane\nBob,Oak Lane\n".repeat(8)),
            "sample",
        ),
    ]);
}

#[test]
fn a_range_chooses_in_any_table() {
    let other = SQUARE.replace("15", "99");
    let stacked = format!("\"two\nlines\"\n{other}\n{SQUARE}");
    let printed = "  A  B  C  D  E\nA 0 15 22 31 7\nB 15 0 44 5 7\nC 22 44 0 6 7\nD 31 5 6 0 7\nE 7 7 7 7 0\n";
    let framed: String =
        SQUARE.lines().map(|line| format!("|{}|7|\n", line.replace(',', "|"))).collect();
    let cases: [(Vec<u8>, &str); _] = [
        (stacked.clone().into(), "A8:E12"),
        (stacked.clone().into(), "8:12"),
        (stacked.clone().into(), "$e$12:$b$9"),
        (stacked.clone().into(), "A7:Z"),
        (format!("sep=,\n{other}{SQUARE}").into(), "A6:E10"),
        (book_of(&format!("{other}\n{SQUARE}")), "A7:E11"),
        (printed.into(), "A1:E5"),
        (framed.into(), "A:E"),
    ];
    for (bytes, range) in cases {
        let instance = in_range(bytes, range).unwrap();
        assert_eq!(
            (lengths(&instance.network), instance.warnings),
            (MATRIX.to_vec(), vec![]),
            "{range}"
        );
    }
    assert_warned(&[(&stacked, "the table in A1:E6 was used; --range \"A8:E12\" reads another")]);
    for (range, words) in [
        ("B3", "no range"),
        ("A0:B2", "no range"),
        ("Sheet1!A1:B2", "--sheet"),
        ("H1:K9", "nothing in it"),
    ] {
        assert!(in_range(SQUARE, range).unwrap_err().to_string().contains(words), "{range}");
    }
    assert!(in_range("[[0,0],[1,1]]", "A1:B2").unwrap_err().to_string().contains("--range"));
}

/// Cells, by row and column.
#[derive(Default)]
struct Page(Vec<Vec<String>>);

impl Page {
    fn put(&mut self, top: usize, left: usize, rows: &str) {
        for (row, line) in (top..).zip(rows.lines()) {
            self.0.resize(self.0.len().max(row + 1), Vec::new());
            for (column, cell) in (left..).zip(line.split(',')).filter(|(_, cell)| !cell.is_empty())
            {
                let cells = &mut self.0[row];
                cells.resize(cells.len().max(column + 1), String::new());
                cells[column] = cell.into();
            }
        }
    }

    fn text(&self, separator: &str) -> String {
        let width = self.0.iter().map(Vec::len).max().unwrap();
        let line = |cells: &Vec<String>| {
            cells.join(separator) + &separator.repeat(width - cells.len().max(1)) + "\n"
        };
        self.0.iter().map(line).collect()
    }
}

/// A table of places, a matrix or a list of links, and how many of its first columns are labels.
fn network(random: &mut ChaCha8Rng) -> (Vec<Vec<String>>, usize) {
    let names = &["Depot", "Alder", "Birch Hill", "Cedar", "Süd", "Elder", "Fir", "Gate Two"]
        [..random.random_range(5..=8)];
    let words = |cells: &[&str]| cells.iter().map(|&cell| cell.to_owned()).collect::<Vec<_>>();
    let (size, kind) = (names.len(), random.random_range(0..7));
    let length: Vec<usize> = (0..size * size).map(|_| random.random_range(10..400)).collect();
    let length = |a: usize, b: usize| {
        if a == b { 0 } else { length[a.min(b) * size + a.max(b)] }.to_string()
    };
    let numbers: Vec<String> = (1..=size).map(|number| number.to_string()).collect();
    let labels = if kind == 3 { numbers.clone() } else { words(names) };
    let rows = (0..size).flat_map(|at| -> Vec<Vec<String>> {
        let mut degrees = |base: f64| format!("{:.4}", base + random.random::<f64>());
        let lengths = (0..if kind == 4 { at + 1 } else { size }).map(|to| length(at, to));
        match kind {
            0 => vec![vec![labels[at].clone(), degrees(48.0), degrees(11.0), length(at, 0)]],
            1 => vec![vec![numbers[at].clone(), labels[at].clone(), length(at, 1), length(at, 2)]],
            2..=4 => vec![[labels[at].clone()].into_iter().chain(lengths).collect()],
            5 => vec![lengths.collect()],
            _ => (0..at).map(|to| words(&[names[at], names[to], &length(at, to)])).collect(),
        }
    });
    let rows: Vec<_> = rows.collect();
    let (header, labels) = match kind {
        0 => (Some(words(&["Stop", "Lat", "Lon", "Parcels"])), 3),
        1 => (Some(words(&["id", "name", "x", "y"])), 2),
        2..=4 => (Some([vec![String::new()], labels].concat()), 1),
        5 => (None, 0),
        _ => (Some(words(&["from", "to", "km"])), 2),
    };
    (header.into_iter().chain(rows).collect(), labels)
}

#[test]
fn a_network_is_found_wherever_it_stands_and_whatever_surrounds_it() {
    const CASES: u64 = 600;
    const OTHERS: [&str; 6] = [
        "Notes\nMeasured by road in spring",
        "Fuel price,1.62\nLitres per 100 km,8.4\nHourly rate,21",
        "Van,Seats,Range\nSmall,2,310\nLarge,3,420",
        "Vans\nType,Seats,Range,Price\nSmall,2,310,19.5\nLarge,3,420,31.5",
        "Last changed:,2025-03-04",
        "Page 1 of 1",
    ];
    let mut refused = Vec::new();
    assert_all((0..CASES).map(|seed| {
        let random = &mut ChaCha8Rng::seed_from_u64(seed);
        let (mut rows, labels) = network(random);
        let joined =
            |rows: &[Vec<String>]| rows.iter().map(|row| row.join(",") + "\n").collect::<String>();
        let expected = lengths(&read(joined(&rows)).network);
        let (first, width) = (labels.min(1), rows[0].len());
        let sum = |cells: &mut dyn Iterator<Item = &String>| {
            cells.map(|cell| cell.parse::<u32>().unwrap()).sum::<u32>().to_string()
        };
        let word = *["Total", "Summe", "合计", "Jami", ""].choose(random).unwrap();
        if labels < 2 && rows.iter().all(|row| row.len() == width) && random.random_bool(0.3) {
            for (at, row) in rows.iter_mut().enumerate() {
                row.push(if at < first { word.into() } else { sum(&mut row[labels..].iter()) });
            }
        }
        if random.random_bool(0.3) {
            let total = |at: usize| match at {
                _ if at >= labels => sum(&mut rows[first..].iter().filter_map(|row| row.get(at))),
                0 => word.into(),
                _ => String::new(),
            };
            let totals = (0..rows[0].len()).map(total).collect();
            rows.push(totals);
        }
        let (mut page, top, left) =
            (Page::default(), random.random_range(0..8), random.random_range(0..7));
        page.put(top, left, &joined(&rows));
        let (bottom, right) = (top + rows.len(), left + rows[0].len());
        let places = [
            (top > 1).then_some((0, 0, "Deliveries in week 12")),
            (top > 6).then_some((2, left, "")),
            (left > 4).then_some((top + random.random_range(0..3), 0, "")),
            Some((top + random.random_range(0..3), right + random.random_range(1..3), "")),
            Some((bottom + random.random_range(1..3), left, "")),
        ];
        for (row, column, text) in places.into_iter().flatten() {
            if random.random_bool(0.45) {
                page.put(
                    row,
                    column,
                    if text.is_empty() { OTHERS.choose(random).unwrap() } else { text },
                );
            }
        }
        let file = match *[",", ";", "\t", "book"].choose(random).unwrap() {
            "book" => book_of(&page.text(",")),
            separator => page.text(separator).into(),
        };
        match read_with(file, &ReadOptions::default()) {
            Ok(instance) if lengths(&instance.network) == expected => {}
            Ok(read) => {
                return Err(format!(
                    "seed {seed}: {} {:?}\n{}",
                    read.description,
                    read.warnings,
                    page.text(",")
                ));
            }
            Err(error) => refused.push(format!("seed {seed}: {error}\n{}", page.text(","))),
        }
        Ok(())
    }));
    assert!(refused.is_empty(), "{} refused: {}", refused.len(), refused.join("\n"));
}
