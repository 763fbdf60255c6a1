//! Agreement with independently computed counts, and with the text of the thesis.

use std::collections::HashMap;

use tsp3opt::combinatorics::{congruence_classes, strict_p_tests};
use tsp3opt::ptest::Census;

use crate::commands::objects;

fn read(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../shared/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The rows of a tab-separated file, without their empty fields.
fn records(text: &str) -> Vec<HashMap<&str, &str>> {
    let (header, rows) = text.split_once('\n').unwrap();
    let record = |row| header.split('\t').zip(str::split(row, '\t')).filter(|f| !f.1.is_empty());
    rows.lines().map(|row| record(row).collect()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn counts_agree_with_the_reference() {
    let text = read("reference/counts.tsv");
    let records = records(&text);
    assert!(records.len() > 100);
    for record in records {
        let (n, p) = (record["n"], record["p"]);
        let counted = &objects(&format!("count --n {n} --p {p} --json"))[0];
        for (key, value) in record.into_iter().filter(|(key, _)| !["n", "p"].contains(key)) {
            assert_eq!(counted[key], value, "{key}({n},{p})");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_census_agrees_with_the_reference() {
    for record in records(&read("reference/ptests.tsv")) {
        let p = record["p"].parse().unwrap();
        assert_eq!(strict_p_tests(p).to_string(), record["strict"]);
        assert_eq!(congruence_classes(p).to_string(), record["classes"]);
        if record.contains_key("degenerate") {
            let census = Census::take(p).unwrap();
            assert_eq!(census.degenerate.to_string(), record["degenerate"]);
            assert_eq!(census.degenerate_classes.to_string(), record["degenerate_classes"]);
            assert_eq!(census.sequential.to_string(), record["sequential"]);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_table_entry_is_the_printed_one_or_has_it_in_a_footnote() {
    let thesis = read("thesis.txt");
    for table in (3..=12).map(|number| format!("2.{number}")) {
        let (above, _) = thesis.split_once(&format!("\nTABLE {table} ")).unwrap();
        let mut rows: Vec<&str> = above.trim_end().lines().rev().take(8).collect();
        rows.reverse();
        let printed: Vec<&str> =
            rows.iter().flat_map(|row| row.split_whitespace().skip(1)).collect();

        let entries = objects(&format!("count --table {table} --json"));
        assert_eq!(entries.len(), printed.len(), "Table {table}");
        for (entry, printed) in entries.iter().zip(printed) {
            assert_ne!(entry["value"], entry["misprint"]);
            assert_eq!(entry["misprint"].as_str().or(entry["value"].as_str()), Some(printed));
        }
    }
}
