//! NumPy arrays, and the sets with a network on each line.

use std::io::Read;

use super::*;

fn doubles(values: &[f64]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn batch(bytes: Vec<u8>) -> Vec<Result<(String, Vec<Point>), String>> {
    let records = Records::new(Cursor::new(bytes), "set", &ReadOptions::default());
    let view = |instance: Instance| (instance.network.name().into(), points(&instance.network));
    records.map(|record| record.load().map(view).map_err(|error| error.to_string())).collect()
}

#[test]
fn every_type_and_order_gives_the_same_points() {
    let values = [1, -2, 3, 4, 50, 6_i16];
    let arrays = [
        npy("<f8", false, "3, 2", doubles(&values.map(f64::from))),
        npy("<f8", true, "3, 2", doubles(&[1., 3., 50., -2., 4., 6.])),
        npy(">f4", false, "3, 2", values.map(|x| f32::from(x).to_be_bytes()).concat()),
        npy(
            "<f2",
            false,
            "3, 2",
            [0x3c00, 0xc000, 0x4200, 0x4400, 0x5240, 0x4600].map(u16::to_le_bytes).concat(),
        ),
        npy(">i2", false, "3L, 2L", values.map(i16::to_be_bytes).concat()),
        npy("|i1", false, "3, 2", values.map(|x| x as u8)),
    ];
    for array in arrays.iter().cloned().chain([gzip(&arrays[0])]) {
        assert_eq!(points(&read(array).network), [[1., -2., 0.], [3., 4., 0.], [50., 6., 0.]]);
    }
}

#[test]
fn the_shape_tells_points_in_space_from_a_matrix() {
    let values: Vec<f64> = (0..16).map(|at| f64::from(at * 7 % 16) + 0.5).collect();
    assert_eq!(
        points(&read(npy("<f8", false, "5, 3", doubles(&values[..15]))).network)[1],
        [5.5, 12.5, 3.5]
    );
    assert_eq!(
        lengths(&read(npy("<f8", false, "4, 4", doubles(&values))).network)[..5],
        [0., 7.5, 14.5, 5.5, 12.5]
    );
}

#[test]
fn a_batch_names_each_network() {
    let values: Vec<f64> = (0..12).map(|at| f64::from(at) / 16.0).collect();
    let expected = |network: usize| {
        let points = values[6 * network..][..6].chunks(2).map(|pair| [pair[0], pair[1], 0.0]);
        Ok((format!("set:{}", network + 1), points.collect()))
    };
    let by_columns: Vec<f64> =
        (0..12).map(|at| values[at % 2 * 6 + at / 2 % 3 * 2 + at / 6]).collect();
    let line = |half: &[f64]| {
        half.iter().map(|x| format!("{x} ")).collect::<String>() + "output 1 2 3 1\n"
    };
    for bytes in [
        npy("<f8", false, "2, 3, 2", doubles(&values)),
        npy("<f8", true, "2, 3, 2", doubles(&by_columns)),
        values.chunks(6).map(line).collect::<String>().into(),
    ] {
        assert_eq!(batch(bytes), [expected(0), expected(1)]);
    }
}

#[test]
fn a_batch_is_streamed_and_a_bad_line_is_named() {
    let endless =
        Cursor::new(npy("|u1", false, "999999999999, 3, 2", [])).chain(std::io::repeat(7));
    let records = Records::new(endless, "set", &ReadOptions::default());
    assert_eq!(records.take(3).filter_map(|record| record.load().ok()).count(), 3);
    let outcomes =
        batch("0 0 1 1 2 2 output 1 2 3 1\n0 0 1 1 2\n0 0 1 1 2 3 output 1 2 3 1\n".into());
    assert!(outcomes[0].is_ok() && outcomes[2].is_ok());
    assert!(
        outcomes[1].as_ref().is_err_and(|error| error.contains("line 2: the line is cut short"))
    );
}

#[test]
fn other_arrays_are_refused_by_what_they_are() {
    let cases = [
        (npy("|O", false, "3, 2", []), "not plain numbers"),
        (npy("<f8", false, "6,", []), "shape is (6,)"),
        (npy("<f8", false, "2, 9", []), "shape is (2,9)"),
        (npy("<f8", false, "19000, 19000", [0; 8]), "cut short"),
        (
            npy("<f8", false, "3, 2", doubles(&[0., 0., 1., f64::NAN, 2., 2.])),
            "row 2: a coordinate is missing",
        ),
        (zipped(&[("points.npy", "")]), "unpack \"points.npy\""),
    ];
    for (bytes, words) in cases {
        let error = read_with(bytes, &ReadOptions::default()).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_column_that_counts_the_rows_is_not_dropped_in_silence() {
    let cells = [0., 0., 0., 1., 5., 2., 2., 1., 7., 3., 9., 4.];
    let array = npy("<f8", false, "4, 3", cells.into_iter().flat_map(f64::to_le_bytes));
    assert!(read(&array).warnings.concat().contains("--columns 1,2,3"));
    let all = options(|options| options.columns = ["1", "2", "3"].map(String::from).to_vec());
    assert_eq!(points(&read_with(&array, &all).unwrap().network).as_flattened(), cells);
}
