use tsp3opt::formats::{DecimalMark, Format};
use tsp3opt::network::Metric;

use super::*;

const POINTS: [Point; 4] =
    [[1.5, 20.0, 0.0], [-3.25, 4.5, 0.0], [500.5, 6.0, 0.0], [7.75, 0.5, 0.0]];
const STOPS: [Point; 3] = [[52.5, 13.25, 0.0], [48.125, 11.5, 0.0], [-33.75, -70.5, 0.0]];
const MATRIX: [f64; 16] = [0., 1.5, 2., 3., 1.5, 0., 4., 5., 2., 4., 0., 6., 3., 5., 6., 0.];

#[test]
fn points_read_alike_in_every_layout() {
    let texts = [
        "x,y\n1.5,20\n-3.25,4.5\n500.5,6\n7.75,0.5",
        "1.5,20\n-3.25,4.5\n500.5,6\n7.75,0.5\n",
        "1.5, 20\r\n-3.25, 4.5\r\n\r\n500.5, 6\r\n7.75, .5\r\n",
        "  1.5   20\r−3.25\t4.5\r5.005e2 +6\r7.75 0.5 # last\rEOF\r",
        "4\n1.5 20\n-3.25 4.5\n500.5 6\n7.75 0.5\n",
        "1 1.5 20\n2 -3.25 4.5\n3 500.5 6\n4 7.75 0.5\n",
        "1.0e+00 1.5 20\n2.0e+00 -3.25 4.5\n3.0e+00 500.5 6\n4.0e+00 7.75 0.5\n",
        "1,5 20\n-3,25 4,5\n500,5 6\n7,75 0,5\n",
        "X;Y\n1,5;20\n-3,25;4,5\n;\n500,5;6\n7,75;0,5\n",
        "x,y\n\"1,5\",20\n\"-3,25\",\"4,5\"\n\"500,5\",6\n\"7,75\",\"0,5\"\n",
        "sep=;\nx;y\n1.5;20\n-3.25;4.5\n500.5;6\n7.75;0.5\n",
        "Holes 2024\n\nY (mm)\tdepth\tX (mm)\n20\t1\t1.5\n4.5\t1\t-3.25\n6\t\t500.5\n0.5\t2\t7.75\n",
        "Week 12\n1.5 20\n-3.25 4.5\n500.5 6\n7.75 0.5\n",
        "The x and y of holes\nx y\n1.5 20\n-3.25 4.5\n500.5 6\n7.75 0.5\n",
        "# x and y in metres\n1 1.5 20\n2 -3.25 4.5\n# the far one\n3 500.5 6\n4 7.75 0.5\n",
        "# y x\n20 1.5\n4.5 -3.25\n6 500.5\n0.5 7.75\n",
        "#,x,y\n1,1.5,20\n2,-3.25,4.5\n3,500.5,6\n4,7.75,0.5\n",
        ",x,y\n0,1.5,20\n1,-3.25,4.5\n2,500.5,6\n3,7.75,0.5\n",
        ",0,1\n0,1.5,20\n1,-3.25,4.5\n2,500.5,6\n3,7.75,0.5\n",
        "0,1\n1.5,20.0\n-3.25,4.5\n500.5,6.0\n7.75,0.5\n",
        "\"x\" \"y\"\n\"1\" 1.5 20\n\"2\" -3.25 4.5\n\"3\" 500.5 6\n\"4\" 7.75 0.5\n",
        "```\n| x | y |\n|---|:---:|\n| 1.5 | 20 |\n| -3.25 | 4.5 |\n| 500.5 | 6 |\n| 7.75 | 0.5 |\n```\n",
        "a,b\n1.5,20\n-3.25,4.5\n500.5,6\n7.75,0.5\n",
        ",,\n,x,y\n,1.5,20\n,-3.25,4.5\n,500.5,6\n,7.75,0.5\n",
        "x|y\n1.5|20\n-3.25|4.5\nx|y\n500.5|6\n7.75|0.5\n",
        "New York 1.5 20\nOslo -3.25 4.5\nRio de Janeiro 500.5 6\nGate 7 7.75 0.5\n",
        "name,x,y\n#1 Store,1.5,20\n\"two\nlines\",-3.25,4.5\n5\" nail,500.5,6\n\"Eck\" bar,7.75,0.5\n",
        "name,type,x,y\nname,a,1.5,20\nx,a,-3.25,4.5\ny,b,500.5,6\ntype,b,7.75,0.5\n",
    ];
    assert_read_as(&texts, points, POINTS.to_vec());
}

#[test]
fn stops_keep_their_names_and_lie_on_the_globe() {
    let texts = [
        "name,lat,lon\nSüd,52.5,13.25\n\"a, \"\"b\"\"\",48.125,11.5\n=C,-33.75,-70.5\n",
        "Round;;\nLNG;Stop name;Latitude;Load\n13,25;Süd;52,5;1\n11,5;\"a, \"\"b\"\"\";48,125;\n-70,5;'=C;-33,75;2\n",
        "stopName,GeoLat,GeoLng,kg\nSüd,52.5,13.25,1\n\"a, \"\"b\"\"\",48.125,11.5,2\n=C,-33.75,-70.5,3\n",
        "stop_id,stop_name,stop_lat,stop_lon\n7,Süd,52.5,13.25\n9,\"a, \"\"b\"\"\",48.125,11.5\n8,=C,-33.75,-70.5\n",
        "Stop,kg,GPS,boxes\nSüd,1,\"52.5, 13.25\",2\n\"a, \"\"b\"\"\",3,\"48.125,11.5\",4\n=C,5,\"(-33.75, -70.5)\",6\n",
        "Round\nLat/Lon;Kunde\n52.5, 13.25;Süd\n48.125, 11.5;a, \"b\"\n-33.75, -70.5;=C\n",
        "WKT,name\n\"POINT (13.25 52.5)\",Süd\nPoint(11.5 48.125),\"a, \"\"b\"\"\"\nPOINT (-70.5 -33.75),=C\n",
        "city\taddress\tlat\tlon\nB\tSüd\t52.5\t13.25\nB\ta, \"b\"\t48.125\t11.5\nB\t=C\t-33.75\t-70.5\n",
        "ort\tbreite\tlänge\nSüd\t52°30'N\t13.25° E\na, \"b\"\t48°7'30\"\t11.5\n=C\t33.75 S\t70°30'W\n",
    ];
    let view =
        |network: &Network| (network.points().map(|p| p.0), points(network), labels(network));
    assert_read_as(
        &texts,
        view,
        (Some(Metric::GreatCircle), STOPS.to_vec(), "Süd|a, \"b\"|=C".into()),
    );
    assert_eq!(read(texts[0]).description, "3 stops, lat/lon, great-circle km");
}

#[test]
fn decimals_are_rounded_as_the_standard_library_rounds_them() {
    use rand::{Rng, SeedableRng};
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1968);
    let word = |_| {
        let size = 10_f64.powi(random.random_range(-3..14));
        format!("{:.*}", random.random_range(0..16), random.random_range(-size..size))
    };
    let words: Vec<String> = (0..20_000).map(word).collect();
    let text: String = words.iter().map(|word| format!("{word};1\n")).collect();
    let expected: Vec<Point> = words.iter().map(|word| [word.parse().unwrap(), 1.0, 0.0]).collect();
    for text in [text.replace('.', ","), text] {
        assert!(points(&read(format!("x;y\n{text}")).network) == expected);
    }
}

#[test]
fn encodings_and_gzip_give_the_same_names() {
    let text = "name,x,y\r\nSüd €,0,0\r\nCafé,3,4\r\n";
    let marked = format!("\u{feff}{text}");
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let forms: [Vec<u8>; 7] = [
        marked.clone().into(),
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(text, u16::to_le_bytes),
        wide(text, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        gzip(&wide(&marked, u16::to_le_bytes)),
    ];
    forms.iter().for_each(|bytes| assert_eq!(labels(&read(bytes).network), "Süd €|Café"));
    assert!(read(&forms[5]).description.ends_with("read as Windows-1252"));
    let russian = encoding_rs::WINDOWS_1251.encode("name,x,y\nТверь,0,0\n").0;
    assert!(
        read(&forms[5]).warnings.is_empty() && read(russian).warnings[0].contains("--encoding")
    );
    let polish = encoding_rs::WINDOWS_1250.encode("name,x,y\nŁódź,0,0\n").0;
    let chosen = options(|options| options.encoding = Some("windows-1250".into()));
    assert_eq!(labels(&read_with(polish, &chosen).unwrap().network), "Łódź");
}

#[test]
fn matrices_read_alike_in_every_layout() {
    let bare = [
        "0 1.5 2 3\n1.5 0 4 5\n2 4 0 6\n3 5 6 0\n",
        "4\n0 1.5 2 3\n1.5 0 4 5\n2 4 0 6\n3 5 6 0\n",
        ",1.5,2,3\n1.5,,4,5\n2,4,,6\n3,5,6,\n",
        "0;1,5;2;3\n1,5;0;4;5\n2;4;0;6\n3;5;6;0\n",
        "9999 1.5 2 3\n1.5 9999 4 5\n2 4 9999 6\n3 5 6 9999\n",
        "0\n1.5 0\n2 4 0\n3 5 6 0\n",
        "-\n1.5 -\n2 4 -\n3 5 6 -\n",
        "1.5\n2 4\n3 5 6\n",
        "4\n1.5\n2 4\n3 5 6\n",
        "0 1.5 2 3\n0 4 5\n0 6\n0\n",
        "1.5 2 3\n4 5\n6\n",
        "0,1.5,2,3\n,0,4,5\n,,0,6\n,,,0\n",
        "0 1.5 2 3\n0 0 4 5\n0 0 0 6\n0 0 0 0\n",
        "0,1,2,3\n0,1.5,2,3\n1.5,0,4,5\n2,4,0,6\n3,5,6,0\n",
        ",0,1,2,3\n0,0,1.5,2,3\n1,1.5,0,4,5\n2,2,4,0,6\n3,3,5,6,0\n",
        "1 0 1.5 2 3\n2 1.5 0 4 5\n3 2 4 0 6\n4 3 5 6 0\n",
    ];
    assert_read_as(&bare, lengths, MATRIX.to_vec());
    let named = [
        ",W,X,Y,Z\nW,0,1.5,2,3\nX,1.5,0,4,5\nY,2,4,0,6\nZ,3,5,6,0\n",
        "Distances 2024\n\nfrom/to\tW\tX\tY\tZ\nW\t-\t1.5\t2\t3\nX\t1.5\t-\t4\t5\nY\t2\t4\t-\t6\nZ\t3\t5\t6\t-\n",
        "  W X Y Z\nW 0 1.5 2 3\nX 1.5 0 4 5\nY 2 4 0 6\nZ 3 5 6 0\n",
        ",Z,W,Y,X\nW,3,0,2,1.5\nX,5,1.5,4,0\nY,6,2,0,4\nZ,0,3,6,5\n",
        "W,0,1.5,2,3\nX,1.5,0,4,5\nY,2,4,0,6\nZ,3,5,6,0\n",
        ",W,X,Y,Z\nW,-,,,\nX,1.5,-,,\nY,2,4,-,\nZ,3,5,6,-\n",
        ",W,X,Y,Z\nW,,,,\nX,1.5,,,\nY,2,4,,\nZ,3,5,6,\n",
        ",W,X,Y,Z\nW,,1.5,2,3\nX,,,4,5\nY,,,,6\nZ,,,,\n",
        "  W X Y\nX 1.5\nY 2 4\nZ 3 5 6\n",
        ",X,Y,Z\nW,1.5,2,3\nX,,4,5\nY,,,6\n",
        "4\nW\nX 1.5\nY 2 4\nZ 3 5 6\n",
        "W,0\nX,1.5,0\nY,2,4,0\nZ,3,5,6,0\n",
        ",W,X,Y,Z,note\nW,0,1.5,2,3,ok\nX,1.5,0,4,5,\nY,2,4,0,6,old\nZ,3,5,6,0,ok\n",
        "W,X,Y,Z\n0,1.5,2,3\n1.5,0,4,5\n2,4,0,6\n3,5,6,0\n",
    ];
    let view = |network: &Network| (lengths(network), labels(network));
    assert_read_as(&named, view, (MATRIX.to_vec(), "W|X|Y|Z".into()));
}

#[test]
fn a_matrix_may_have_its_names_on_the_right() {
    let network = read("D,C,B,A,km\n3,2,1.5,0,A\n5,4,0,1.5,B\n6,0,4,2,C\n0,6,5,3,D\n").network;
    assert_eq!((lengths(&network), labels(&network)), (MATRIX.to_vec(), "A|B|C|D".into()));
}

#[test]
fn long_tables_are_recognised_from_their_first_rows() {
    let size = 150_usize;
    let cell = |row: usize, column: usize| (row.abs_diff(column) * 3) as f64;
    let table = |width: &dyn Fn(usize) -> usize, name: &dyn Fn(usize) -> String| {
        let cells =
            |row| (0..width(row)).map(|column| cell(row, column).to_string()).collect::<Vec<_>>();
        (0..size).map(|row| format!("{}{}\n", name(row), cells(row).join(","))).collect::<String>()
    };
    let header =
        |prefix: &str| (0..size).map(|at| format!(",{prefix}{at}")).collect::<String>() + "\n";
    let texts = [
        table(&|_| size, &|_| String::new()),
        table(&|row| row + 1, &|_| String::new()),
        header("n") + &table(&|_| size, &|row| format!("n{row},")),
        header("") + &table(&|_| size, &|row| format!("{row},")),
        header("n")[1..].to_owned() + &table(&|_| size, &|_| String::new()),
    ];
    let expected: Vec<f64> = (0..size * size).map(|at| cell(at / size, at % size)).collect();
    texts.iter().for_each(|text| assert!(lengths(&read(text).network) == expected));
}

#[test]
fn rows_are_from_and_columns_to() {
    let network = read(",A,B,C\nA,0,1,inf\nB,2,0,3\nC,4,n/a,0\n").network;
    let missing = f64::INFINITY;
    assert_eq!(lengths(&network), [0., 1., missing, 2., 0., 3., 4., missing, 0.]);
    let downhill = read(",A,B,C\nA,0,1,2\nB,inf,0,3\nC,inf,inf,0\n").network;
    assert_eq!(lengths(&downhill), [0., 1., 2., missing, 0., 3., missing, missing, 0.]);
}

#[test]
fn an_unknown_start_gets_advice() {
    let named = "name,x,y\nDepot,0,0\nOld Harbour,1,1\n";
    let cases = [
        (named, "harbor", "--start: there is no node \"harbor\"; did you mean \"Old Harbour\"?"),
        (named, "7", "give a name such as \"Depot\", or a number from 1 to 2"),
        ("id,x,y\n5,0,0\n6,1,1\n", "Depot", "no names, and numbers from 5 to 6"),
    ];
    for (text, start, words) in cases {
        let error = read_with(text, &options(|o| o.start = Some(start.into()))).unwrap_err();
        assert!(error.to_string().ends_with(words), "{error}");
    }
}

#[test]
fn a_repeated_name_is_a_start_only_if_it_is_one_place() {
    let start = |text| {
        let instance = read_with(text, &options(|o| o.start = Some("depot".into())));
        instance.ok().and_then(|instance| instance.network.route().start())
    };
    assert_eq!(start("name,x,y\nB,1,1\nDepot,0,0\nDepot,0,0\n"), Some(Node::new(1)));
    assert_eq!(start("name,x,y\nB,1,1\nDepot,0,0\nDepot,0,5\n"), None);
}

#[test]
fn ids_become_the_nodes_numbers() {
    let texts = [
        "x,id,y\n0,30,0\n1,10,1\n5,20,2\n",
        "x,id,y\n0,30.0,0\n1,10.0,1\n5,20.0,2\n",
        r#"[{"id":30,"x":0,"y":0},{"id":"10","x":1,"y":1},{"id":20.0,"x":5,"y":2}]"#,
    ];
    assert_read_as(&texts, numbers, vec![30, 10, 20]);
    let repeated = read("id,x,y\n1,0,0\n1,1,1\n");
    assert_eq!((numbers(&repeated.network), repeated.warnings.len()), (vec![1, 2], 1));
    assert_eq!(labels(&read("id,x,y\nA7,0,0\nB2,1,1\n").network), "A7|B2");
}

#[test]
fn faults_name_their_line_and_cause() {
    assert_refused(&[
        ("", "empty"),
        ("x,y\n", "no rows"),
        ("lat,lon,name\n1,2,A\n#N/A,#N/A,B\n", "line 3: \"#N/A\" in column \"lat\""),
        ("x,y\n#DIV/0!,2\n3,4\n5,6\n", "line 2: \"#DIV/0!\""),
        ("name,address\nA,High Street 1\nB,Low Road 2\n", "addresses are not looked up"),
        ("name;gps\nA;1.5, 2.5\nB;?\n", "line 3: \"?\" in column \"gps\" is not a latitude"),
        ("just some words\n", "no coordinates"),
        ("name,lat,lon\nA,1,2\n\nB,,3\n", "line 4: column \"lat\" is empty"),
        ("A,,2\nB,1,3\nC,4,5\n", "line 1: column 2 is empty"),
        ("1x,2\n3,4\n5,6\n", "line 1: \"1x\""),
        ("x,y\n1,2\n3,nan\n", "line 3: \"nan\" in column \"y\""),
        ("x,y\n1,5,2,5\n3,5,4,5\n", "line 2: this row has 4 cells"),
        ("1 2\n3 4 5\n6 7\n", "line 2: this row has 3 cells"),
        ("1 10.5 2\n2 30.5\n3 6.5 7\n", "line 2: this row has 2 cells"),
        ("name,x,y\n\"A,1,2\nB,3,4\n", "line 2: a quotation mark"),
        ("name,x,y\n\"A,1,2\nB,3,4\nC\",5,6\nD,7,8\n", "line 2: a quotation mark"),
        ("5\n1 2\n3 4\n5 6\n", "the count is 5 and 3 nodes"),
        ("lat,lon\n35,139\n139.7,35.7\n", "line 3: latitude 139.7 is out of range"),
        ("lat,lon\n139.7,35.7\n", "may be swapped"),
        ("x;y\n1,5;2\n3.25;4\n", "is not a number"),
        (",A,B,C\nA,0,1,2\nB,1,0,\nC,2,3,0\n", "line 3: row 2"),
        (",A,B,C,D\nA,0,1,2,3\nB,1,0,,4\nC,2,3,0,5\nD,3,4,5,0\n", "write inf"),
        (",A,B,C,D\nA,0,1,2,7\nB,1,0,3,4\nC,2,3,0,9\n", "has 4 numbers, and there are 3 rows"),
        (",A,B,C,D\nA,0\nB,1,0\nC,2,3,0\n", "4 names"),
        ("0 1 2 3\n1 0 4 5\n2 4 0 b\n3 5 6 0\n", "line 3: \"b\""),
        (",A,B,C\nA,0 km,1 km,2 km\nB,1 km,0 km,3 km\nC,2 km,3 mi,0 km\n", "plain numbers"),
        ("name,lat,lon\nA,,\nB,1,2\nC,,\nD,3,\n", "likewise lines 4, 5"),
        ("lat;lon\n52.512.345;13.312.345\n", "dropped its decimal mark"),
        ("PK\u{3}\u{4}rest", "save the sheet as CSV"),
        ("<?xml version=\"1.0\"?>\n<a/>", "CSV"),
        ("1 2\n3 4\0\n", "line 2: this is not a text file"),
    ]);
}

#[test]
fn what_is_ambiguous_names_the_flag_that_settles_it() {
    type Choice = fn(&mut ReadOptions);
    let cases: [(&str, &str, Choice, Point); 6] = [
        ("0 5\n5 0\n", "--format", |o| o.format = Some(Format::Points), [0., 5., 0.]),
        (
            "x\ty\n1,250\t2\n3\t4\n",
            "--decimal",
            |o| o.decimal = Some(DecimalMark::Point),
            [1250., 2., 0.],
        ),
        (
            "x\ty\n1,250\t2\n3\t4\n",
            "--decimal",
            |o| o.decimal = Some(DecimalMark::Comma),
            [1.25, 2., 0.],
        ),
        (
            "a,b,c\n9,2,3\n4,7,6\n",
            "--columns",
            |o| o.columns = vec!["C".into(), "a".into()],
            [3., 9., 0.],
        ),
        (
            "10 1.5 2\n30 2.5 4\n",
            "--columns",
            |o| o.columns = vec!["2".into(), "3".into()],
            [1.5, 2., 0.],
        ),
        (
            "a_lat,a_lon,b_lat,b_lon\n1,2,3,4\n",
            "--columns",
            |o| o.columns = vec!["b_lat".into(), "b_lon".into()],
            [3., 4., 0.],
        ),
    ];
    for (text, flag, choice, first) in cases {
        assert_refused(&[(text, flag)]);
        assert_eq!(points(&read_with(text, &options(choice)).unwrap().network)[0], first);
    }
}

#[test]
fn guesses_and_skipped_rows_come_with_a_warning() {
    let cases = [
        ("A,,\nB,1,3\nC,4,5\n", "line 1 was skipped"),
        ("x,y\n0,0\n# 5,5\n3,4\n", "line 3 was skipped"),
        ("52.51,13.37\n52.48,13.40\n52.53,13.29\n", "--metric great-circle"),
        ("0 1 2\n1 0 3\n2 3 0\n", "--format points"),
        ("name,parcels,kg\nA,1,20\nB,4,7\n", "\"parcels\" and \"kg\" were used"),
        ("name,x,y\nA,0,0\n#7 Store,,\nB,1,1\n", "line 3 was skipped"),
        ("x,y\n1,2\n3,4\n5,6\n7,8\n16,20\n", "left out: A6:B6"),
        ("x;y\n1.250;3\n5;6\n", "--decimal comma"),
        ("0 1 2 3\n0 0 4 5\n0 0 0 6\n0 0 0 0\n", "only zeros"),
        (",A,B,C\nA,0,-1,3\nB,-1,0,3\nC,3,3,0\n", "-1 from A to B was taken as a length"),
        (",A,B,C\nA,0,2,0\nB,2,0,4\nC,0,4,0\n", "0 from A to C was taken as a length"),
        ("name,lat,lon\nA,52.5,13.3\nB,0,0\nC,52.6,13.4\nD,52.4,13.5\n", "B lies far"),
        ("name,lat,lon\nA,52.5,13.3\nB,52.6,13.4\nC,13.2,52.7\nD,52.4,13.5\n", "may be swapped"),
    ];
    for (text, words) in cases {
        assert!(read(text).warnings.concat().contains(words), "{text:?}");
    }
    let beyond_doubt = [
        "x,y\n0.1,0.9\n0.5,0.2\n0.8,0.4\n",
        ",A,B,C\nA,0,0,3\nB,0,0,3\nC,3,3,0\n",
        "lat,lon\n52.5,13.3\n52.6,13.4\n40.7,-74\n52.4,13.5\n",
    ];
    beyond_doubt.iter().for_each(|text| assert_eq!(read(text).warnings, [""; 0]));
}

#[test]
fn a_chosen_metric_replaces_the_usual_one() {
    let first_link = |text: &str, metric| {
        lengths(
            &read_with(text, &options(|options| options.metric = Some(metric))).unwrap().network,
        )[1]
    };
    assert_eq!(first_link("x,y\n0,0\n3,4\n", Metric::Manhattan), 7.0);
    assert_eq!(first_link("lat,lon\n0,0\n3,4\n", Metric::Chebyshev), 4.0);
    // From the pole, only the latitude matters: a quarter of a meridian.
    for text in ["x,y\n10,90\n70,0\n", "90 10\n0 70\n"] {
        assert!((first_link(text, Metric::GreatCircle) - 10_007.557).abs() < 1e-3);
    }
}

#[test]
fn words_for_no_link_are_not_taken_for_names() {
    use rand::{Rng, SeedableRng};
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1968);
    let mut outcomes = Vec::new();
    for (word, size) in
        ["inf", "∞", "-", "x", "NA"].iter().flat_map(|w| [4, 5, 9, 70].map(|n| (w, n)))
    {
        for (diagonal, missing, separator) in [(*word, 0.0, ","), (word, 0.3, " "), ("0", 0.6, ",")]
        {
            let mut cells = vec![diagonal.to_owned(); size * size];
            for (a, b) in (0..size).flat_map(|a| (0..a).map(move |b| (a, b))) {
                // The round 1, 2, …, n stays whole.
                let is_missing = a - b > 1 && a - b < size - 1 && random.random_bool(missing);
                let cell = if is_missing {
                    word.to_string()
                } else {
                    random.random_range(2..9).to_string()
                };
                (cells[a * size + b], cells[b * size + a]) = (cell.clone(), cell);
            }
            let text = cells.chunks(size).map(|row| row.join(separator) + "\n").collect::<String>();
            let length = |(at, cell): (usize, &String)| match at % (size + 1) {
                0 => 0.0,
                _ => cell.parse().unwrap_or(f64::INFINITY),
            };
            let wanted: Vec<f64> = cells.iter().enumerate().map(length).collect();
            let found = read_with(&text, &Default::default()).map(|read| lengths(&read.network));
            let is_right = found.as_ref().is_ok_and(|found| *found == wanted);
            outcomes.push(if is_right {
                Ok(())
            } else {
                Err(format!("{text:.200}{:?}", found.err()))
            });
        }
    }
    assert_all(outcomes.into_iter());
}

#[test]
fn a_triangle_may_number_its_rows() {
    // The ones before the diagonal are not a diagonal themselves, nor is the count a tip.
    let rows = "1 0\n2 1 0\n3 3 1 0\n4 7 5 1 0\n";
    let expected = [0, 1, 3, 7, 1, 0, 1, 5, 3, 1, 0, 1, 7, 5, 1, 0].map(f64::from).to_vec();
    let dashed = format!("4\n{}", rows.replace('0', "-"));
    assert_clean(&[rows, &format!("4\n{rows}"), &dashed], lengths, expected);
    assert_warned(&[("1\n2 31\n3 17 21\n4 32 10 18\n", "counts the rows")]);
}

#[test]
fn a_stop_called_end_a_short_total_and_seconds_without_minutes_are_noticed() {
    assert_warned(&[
        ("name,x,y\nStart,0,0\nEnd,,\nA,3,4\nB,6,0\n", "an end marker"),
        ("name,x,y\nA,1,2\nB,3,4\nC,5,1\nTotal,9,7\n", "left out: A5:C5"),
    ]);
    assert_refused(&[("lat,lon\n52°31′N,13°25′E\n52°30″N,13°24′E\n52°32′N,13°20′E\n", "line 3")]);
}
