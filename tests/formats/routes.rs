//! Open, fixed-end, missing-link and one-way routes, from a file to the report, against a brute
//! force that shares nothing with the solver.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::Value;
use tempfile::TempDir;

use super::command_line::tsp3opt;

const NAMES: [&str; 9] = ["Ash", "Bay", "Cove", "Dale", "Elm", "Fen", "Glen", "Holt", "Isle"];

const METHODS: [&str; 6] = [
    "auto",
    "exact",
    "3opt --trials 200",
    "3opt --literal --trials 200",
    "accelerated --trials 200",
    "popt --p 4 --trials 50",
];

#[derive(Clone, Copy)]
struct Shape {
    flags: &'static str,
    closed: bool,
    start: Option<usize>,
    end: Option<usize>,
}

const SHAPES: [Shape; 6] = [
    Shape { flags: "", closed: true, start: Some(0), end: None },
    Shape { flags: "--start Bay --end Bay", closed: true, start: Some(1), end: None },
    Shape { flags: "--open", closed: false, start: None, end: None },
    Shape { flags: "--open --start 2", closed: false, start: Some(1), end: None },
    Shape { flags: "--end Ash", closed: false, start: None, end: Some(0) },
    Shape { flags: "--start bay --end 1", closed: false, start: Some(1), end: Some(0) },
];

type Matrix = Vec<Vec<f64>>;

fn matrix(size: usize, one_way: bool, missing: f64, random: &mut ChaCha8Rng) -> Matrix {
    let mut rows = vec![vec![0.0; size]; size];
    for (from, to) in (0..size).flat_map(|from| (0..size).map(move |to| (from, to))) {
        rows[from][to] = match random.random_bool(missing) {
            _ if from == to => 0.0,
            _ if to < from && !one_way => rows[to][from],
            true => f64::INFINITY,
            false => f64::from(random.random_range(1..1000)) / 10.0,
        };
    }
    rows
}

fn csv(rows: &Matrix) -> String {
    let line = |(row, name): (&Vec<f64>, &str)| {
        row.iter().fold(name.to_owned(), |line, length| format!("{line},{length}")) + "\n"
    };
    let lines: String = rows.iter().zip(NAMES).map(line).collect();
    format!(",{}\n{lines}", NAMES[..rows.len()].join(","))
}

/// Infinite if the order is not a route of this shape.
fn length(rows: &Matrix, shape: Shape, order: &[usize]) -> f64 {
    let (first, last) = (order[0], order[order.len() - 1]);
    if shape.start.is_some_and(|start| start != first) || shape.end.is_some_and(|end| end != last) {
        return f64::INFINITY;
    }
    let back = if shape.closed { rows[last][first] } else { 0.0 };
    order.windows(2).map(|leg| rows[leg[0]][leg[1]]).sum::<f64>() + back
}

/// The shortest of the orders that keep the first `placed` nodes where they are.
fn shortest(rows: &Matrix, shape: Shape, order: &mut [usize], placed: usize) -> f64 {
    if placed == order.len() {
        return length(rows, shape, order);
    }
    (placed..order.len()).fold(f64::INFINITY, |best, next| {
        order.swap(placed, next);
        let found = shortest(rows, shape, order, placed + 1);
        order.swap(placed, next);
        best.min(found)
    })
}

#[test]
fn every_method_gives_the_shortest_route_of_every_shape() {
    let (folder, mut random) = (TempDir::new().unwrap(), ChaCha8Rng::seed_from_u64(1968));
    let kinds = [(false, 0.0), (true, 0.0), (false, 0.35), (true, 0.35)];
    let cases = (2..=9).flat_map(|size| kinds.map(|(one_way, missing)| (size, one_way, missing)));
    let matrices: Vec<Matrix> =
        cases.map(|(size, one_way, missing)| matrix(size, one_way, missing, &mut random)).collect();
    let files: Vec<String> = (0..matrices.len()).map(|index| format!("{index}.csv")).collect();
    for (file, rows) in files.iter().zip(&matrices) {
        std::fs::write(folder.path().join(file), csv(rows)).unwrap();
    }
    let (mut without_route, mut with_route) = (0, 0);
    for shape in SHAPES {
        let optimum = |rows: &Matrix| shortest(rows, shape, &mut Vec::from_iter(0..rows.len()), 0);
        let optima: Vec<f64> = matrices.iter().map(optimum).collect();
        for method in METHODS {
            let arguments = format!("solve --json --method {method} {}", shape.flags);
            let output = tsp3opt(folder.path(), &arguments).args(&files).output().unwrap();
            let lines: Vec<&str> = str::from_utf8(&output.stdout).unwrap().lines().collect();
            assert_eq!(lines.len(), matrices.len(), "{arguments}: {output:?}");
            for ((line, rows), &optimum) in lines.iter().zip(&matrices).zip(&optima) {
                let context = format!("{arguments}\n{}{line}\nthe optimum is {optimum}", csv(rows));
                if optimum.is_infinite() {
                    assert!(line.contains("no tour exists"), "{context}");
                    without_route += 1;
                    continue;
                }
                with_route += 1;
                let report: Value = serde_json::from_str(line).unwrap();
                let tour: Vec<usize> = serde_json::from_value(report["tour"].clone()).expect(line);
                let order: Vec<usize> = tour.iter().map(|number| number - 1).collect();
                assert!((0..rows.len()).all(|node| order.contains(&node)), "{context}");
                for found in [length(rows, shape, &order), report["length"].as_f64().unwrap()] {
                    assert!((found - optimum).abs() < 1e-9, "{context}");
                }
            }
        }
    }
    assert_eq!((with_route, without_route), (1062, 90));
}
