use std::io::{Read, repeat};

use tsp3opt::formats::ReadErrorKind;

use super::*;

fn refusal(bytes: impl Read + Send + 'static) -> ReadError {
    Records::new(bytes, "sample", &ReadOptions::default()).single().unwrap_err()
}

#[test]
fn endless_inputs_are_refused() {
    assert_eq!(refusal(repeat(0)).kind(), ReadErrorKind::Unsupported);
    assert!(refusal(repeat(b'7')).to_string().contains("the length of a line"));
    assert!(
        refusal(Cursor::new("1 2\n3 4\n").chain(repeat(b'\n'))).to_string().contains("white space")
    );
}

#[test]
fn deep_nesting_and_wide_rows_are_refused() {
    let deep = format!(r#"{{"points":[[0,0]],"extra":{}"#, "[".repeat(64));
    for text in [deep, "[".repeat(100_000), "1,".repeat(65_537)] {
        assert_eq!(refusal(Cursor::new(text)).kind(), ReadErrorKind::TooLarge);
    }
}

/// Allocating by these would take terabytes, or gigabytes for the matrix within the limit.
#[test]
fn a_dimension_is_not_believed() {
    let matrix = |size: u64| {
        format!("DIMENSION: {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1 1 0\n")
    };
    assert_refused(&[
        (
            "DIMENSION: 999999999999\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\n",
            "and 1 nodes",
        ),
        (&matrix(20_000), "needs 400000000 numbers, and 4 were found"),
        (&matrix(u64::MAX), "past the limit of 20000"),
    ]);
}

#[test]
fn a_cut_archive_is_not_read_in_part() {
    let packed = gzip("1 2\n3 4\n5 6\n".repeat(50).as_bytes());
    assert_eq!(refusal(Cursor::new(packed[..packed.len() - 5].to_vec())).kind(), ReadErrorKind::Io);
}
