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
    for text in [deep, "[".repeat(100_000), ("1,".repeat(65_537) + "\n").repeat(2)] {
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

#[test]
fn a_file_past_the_limit_is_refused_by_its_size() {
    for opening in ["", &"1 2\n".repeat(50_000)] {
        let mut file = tempfile::NamedTempFile::new().unwrap();
        std::io::Write::write_all(&mut file, opening.as_bytes()).unwrap();
        file.as_file().set_len(3 << 30).unwrap();
        let error = Records::open(file.path(), &ReadOptions::default()).single().unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::TooLarge);
        assert!(error.to_string().contains("the size of the file"), "{error}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_gzip_that_unpacks_past_the_memory_is_an_error() {
    let folder = tempfile::TempDir::new().unwrap();
    let member = gzip("1 2\n".repeat(1 << 20).as_bytes());
    std::fs::write(folder.path().join("bomb.gz"), member.repeat(600)).unwrap();
    let output = std::process::Command::new("sh")
        .args(["-c", "ulimit -v 500000; exec \"$0\" solve bomb.gz --threads 1"])
        .arg(env!("CARGO_BIN_EXE_tsp3opt"))
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("memory"), "{output:?}");
}
