use tsp3opt::network::Metric;

use super::*;

const SQUARE: &str = "NAME : square\nTYPE : TSP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\n\
    NODE_COORD_SECTION\n1 0 0\n2 30.5 0\n3 30.5 40\n4 0 40\nEOF\n";

#[test]
fn each_weight_type_gives_its_distance() {
    let cases = [
        ("EUC_2D", "1.5 2", 3.0),
        ("EUC_3D", "2 3 6", 7.0),
        ("MAN_2D", "1.2 2.4", 4.0),
        ("MAN_3D", "1 2 3", 6.0),
        ("MAX_2D", "1.2 2.6", 3.0),
        ("MAX_3D", "1 2 5", 5.0),
        ("CEIL_2D", "1 1", 2.0),
        ("FLOOR_2D", "2 2", 2.0),
        ("EXACT_2D", "1 1", 1414.0),
        // A degree of the equator is 6378388 π / 180 = 111323.87 metres.
        ("GEOM", "0 1", 111_324.0),
        ("ATT", "30 40", 16.0),
        ("GEO", "0 1.30", 167.0),
        ("XRAY1", "359 0.5 0.25", 100.0),
        ("XRAY2", "0 3 0", 200.0),
    ];
    for (kind, point, expected) in cases {
        let origin = "0 ".repeat(point.split(' ').count());
        let text = format!("EDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 {origin}\n2 {point}\n");
        assert_eq!(lengths(&read(text).network)[1], expected, "{kind}");
    }
}

#[test]
fn all_nine_matrix_formats_agree() {
    let formats = [
        ("FULL_MATRIX", "9 1 2 3 1 9 4 5\n2 4 9 6 3 5 6 9"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_ROW", "1 2 4 3 5 6"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_COL", "1 2 4 3 5 6"),
        ("LOWER_COL", "1 2 3 4 5 6"),
        ("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
        ("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
    ];
    for (format, cells) in formats {
        let text = format!(
            "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\n\
             EDGE_WEIGHT_SECTION\n{cells}\nDISPLAY_DATA_SECTION\n2 5 6\n1 0 0\n3 1 1\n4 2 2\n"
        );
        let instance = read(text);
        let expected = [0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0].map(f64::from);
        assert_eq!(lengths(&instance.network), expected, "{format}");
        assert_eq!(instance.position(Node::new(1)), Some([5.0, 6.0]));
    }
}

#[test]
fn typed_files_read_as_the_clean_one() {
    let texts = [
        SQUARE.to_lowercase().replace(" : ", " ").replace('\n', "\r\n\r\n"),
        format!("\u{feff}My round\n{}", SQUARE.replace(" : ", "=").replace("EOF\n", "")),
        SQUARE.replace(' ', "\t").replace("SECTION", "SECTION :").replace('.', ","),
        SQUARE.replace(' ', "\u{a0}"),
        SQUARE.replace(" : ", ":").replace(' ', ","),
        SQUARE.replace(" : ", ":").replace(' ', ";").replace('\n', ";;\n"),
        SQUARE.replace("TSP\n", "TSP (a remark)\nCOMMENT : one\nCOMMENT : two\nBEST_KNOWN : 142\n"),
        SQUARE.replace("DIMENSION : 4\n", "").replace("EOF", "-1\nEOF\n\u{1a}"),
    ];
    let clean = read(SQUARE).network;
    assert_read_as(&texts.each_ref().map(String::as_str), lengths, lengths(&clean));
    assert_eq!(read(gzip(SQUARE.as_bytes())).network.name(), "square");
}

#[test]
fn fixed_edges_use_the_files_own_numbers() {
    let text = SQUARE
        .replace("\n1 0 0", "\n70 0 0")
        .replace("NODE_C", "FIXED_EDGES_SECTION\n3 70\n-1\nNODE_C");
    let network = read(text).network;
    assert_eq!(numbers(&network), [70, 2, 3, 4]);
    assert_eq!(network.fixed_links(), [(Node::new(0), Node::new(2))]);
}

#[test]
fn display_points_are_matched_by_number() {
    let problem = "EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n3 40 30\n1 0 0\n2 0 30\n\
        DISPLAY_DATA_SECTION\n2 0 3\n3 4 3\n";
    let instance = read(format!("{problem}1 0 0\n"));
    let places: Vec<_> = Node::all(3).filter_map(|node| instance.position(node)).collect();
    assert_eq!(places, [[4., 3.], [0., 0.], [0., 3.]]);
    assert_refused(&[
        (&format!("{problem}7 0 0\n"), "lacks node 1"),
        (&format!("{problem}2 0 0\n"), "gives node 2 twice"),
    ]);
}

#[test]
fn scale_multiplies_before_rounding() {
    let instance = read(SQUARE.replace("NODE_C", "SCALE : 10\nNODE_C"));
    assert_eq!(
        (lengths(&instance.network)[1], instance.position(Node::new(1))),
        (305.0, Some([30.5, 0.0]))
    );
    assert_warned(&[(&SQUARE.replace("EUC_2D", "GEOM\nSCALE : 10"), "SCALE was not applied")]);
    // 10 × 30.5 / √10 is 96.4, which ATT rounds up.
    assert_eq!(lengths(&read(SQUARE.replace("EUC_2D", "ATT\nSCALE : 10")).network)[1], 97.0);
    assert_refused(&[(&SQUARE.replace("NODE_C", "SCALE : 0\nNODE_C"), "not a positive number")]);
}

#[test]
fn listed_lengths_are_scaled_as_lkh_scales_them() {
    let matrix = "DIMENSION : 4\nSCALE : 10\nEDGE_WEIGHT_FORMAT : UPPER_ROW\n\
        EDGE_WEIGHT_SECTION\n1.26 99 2.77 3.58 inf 4.69\n";
    let edges = SQUARE.replace(
        "EOF",
        "SCALE : 10\nEDGE_DATA_SECTION\n1 2 1.26\n2 3 3.58\n3 4 4.69\n1 4 2.77\n-1",
    );
    assert_clean(&[matrix, &edges], |network| optimum(&lengths(network)), 124.0);
    assert!(read_with(matrix.replace(": 10", ": 1e308"), &ReadOptions::default()).is_err());
}

#[test]
fn edge_data_are_the_only_links() {
    let none = f64::INFINITY;
    let with_edges = |edges: &str| SQUARE.replace("EOF", edges);
    let texts = [
        with_edges("EDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n3 2\n1 4\n4 1\n-1"),
        with_edges("EDGE_DATA_FORMAT : ADJ_LIST\nEDGE_DATA_SECTION\n1 2 4 -1\n2 3 -1\n-1"),
        "DIMENSION : 4\nEDGE_DATA_SECTION\n1 2 31\n2 3 40\n1 4 40\n-1".into(),
    ];
    let expected =
        [0., 31., none, 40., 31., 0., 40., none, none, 40., 0., none, 40., none, none, 0.];
    assert_clean(&texts.each_ref().map(String::as_str), lengths, expected.to_vec());
    let cycle = "TYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n2 3\n-1\nEOF";
    assert_clean(&[cycle], lengths, vec![0., 1., none, 1., 0., 1., none, 1., 0.]);
    assert_refused(&[(&cycle.replace("2 3", "2 7"), "line 6: a link names 7")]);
}

#[test]
fn decimal_degrees_given_as_geo_are_warned_of() {
    let text = "EDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0.75 10.9\n2 1.75 10.9\n3 40.2 30.8\n";
    assert_warned(&[(text, "past 59")]);
    let real = read_with(text, &options(|o| o.metric = Some(Metric::GreatCircle))).unwrap();
    assert_eq!((points(&real.network)[0], real.warnings.len()), ([0.75, 10.9, 0.0], 0));
}

#[test]
fn a_parameter_file_is_refused_with_its_problem() {
    assert_refused(&[("RUNS = 1\nproblem_file = data/a b.tsp\n", "PROBLEM_FILE, data/a b.tsp")]);
}

#[test]
fn gzip_may_be_padded_with_zeros() {
    let (first, second) = SQUARE.as_bytes().split_at(40);
    let padded = [gzip(first), vec![0; 3], gzip(second), vec![0; 70_000]].concat();
    assert_eq!(lengths(&read(padded).network), lengths(&read(SQUARE).network));
}

#[test]
fn rounding_that_swamps_is_warned_of_and_can_be_overridden() {
    let small = SQUARE.replace("30.5", "0.3").replace("40", "0.4");
    assert!(read(&small).warnings[0].contains("--metric euclidean"));
    assert!(read(SQUARE).warnings.is_empty());
    let real =
        read_with(&small, &options(|options| options.metric = Some(Metric::Euclidean))).unwrap();
    assert_eq!((lengths(&real.network)[2], real.warnings.len()), (0.5, 0));
}

#[test]
fn faults_name_their_line_and_cause() {
    let cases = [
        ("TYPE : TSP", "TYPE : CVRP", "line 2: TYPE CVRP is not supported"),
        ("TYPE : TSP", "TYPE : TOUR", "a tour, not a network"),
        ("EUC_2D", "SPECIAL", "SPECIAL is not supported"),
        ("EDGE_WEIGHT_TYPE : EUC_2D\n", "", "--metric"),
        (": 4", ": 9", "DIMENSION is 9 and 4 nodes were found"),
        (": 4", ": 3", "DIMENSION is 3 and 4 nodes were found"),
        (": 4", ": -4", "not a count"),
        ("3 30.5 40", "3 30.5", "line 8: expected"),
        ("3 30.5 40", "3 30.5 4O", "line 8: \"4O\" is not a number"),
        ("3 30.5 40", "2 30.5 40", "line 8: node 2 is given twice"),
        ("EOF", "EOF\n5 1 1", "line 11"),
        ("EOF", "EOF\nNAME : next", "a second problem"),
        ("EOF", "FIXED_EDGES_SECTION\n1 5", "no node"),
        ("EOF", "GTSP_SET_SECTION\n1 1 2 -1", "GTSP_SET_SECTION"),
    ];
    cases
        .iter()
        .for_each(|(from, to, words)| assert_refused(&[(&SQUARE.replace(from, to), words)]));
}

#[test]
fn scale_multiplies_the_distance_and_not_the_coordinates() {
    // 100 × (4.15 − 1.15) is a little over 300 in doubles, and 415 − 115 is not.
    for (kind, round) in [("CEIL_2D", f64::ceil as fn(f64) -> f64), ("FLOOR_2D", f64::floor)] {
        let places: Vec<f64> =
            (0..40).map(|k| f64::from(115 + 100 * k % 1300 + k / 13) / 100.0).collect();
        let rows: String = places.iter().zip(1..).map(|(x, id)| format!("{id} {x} 0\n")).collect();
        let network =
            read(format!("EDGE_WEIGHT_TYPE: {kind}\nSCALE: 100\nNODE_COORD_SECTION\n{rows}"))
                .network;
        let pairs = || places.iter().flat_map(|a| places.iter().map(move |b| (a, b)));
        let expected: Vec<f64> = pairs().map(|(a, b)| round(100.0 * (a - b).abs())).collect();
        assert!(
            !pairs()
                .map(|(a, b)| round((100.0 * a - 100.0 * b).abs()))
                .eq(expected.iter().copied())
        );
        assert_eq!(lengths(&network), expected);
        let solved = |network: &Network| tsp3opt::Options::default().solve(network).unwrap();
        let [points, matrix] =
            [network, Network::from_matrix(40, expected).unwrap()].map(|it| solved(&it));
        assert_eq!((points.length, points.optimal), (matrix.length, true));
    }
}

#[test]
fn a_key_that_may_change_the_problem_is_named() {
    let with = |line: &str| SQUARE.replace("NODE_C", &format!("{line}\nNODE_C"));
    for line in
        ["SALESMEN : 3", "VEHICLES: 2", "CAPACITY : 100", "SERVICE_TIME = 10", "Cost_Limit 213"]
    {
        let instance = read(with(line));
        assert_eq!(kinds(&instance), ["unused-data"], "{line}");
        assert!(instance.warnings[0].contains(line));
    }
    for line in ["SALESMEN : 1", "BEST_KNOWN : 142", "AUTHOR : nobody", "made with 4 corners"] {
        assert_eq!(kinds(&read(with(line))), [""; 0], "{line}");
    }
}
