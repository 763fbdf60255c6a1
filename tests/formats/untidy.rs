//! Tables as they are found: with tall headers, ragged rows, odd spaces, times and many languages.

use tsp3opt::formats::{DecimalMark, read_tour};
use tsp3opt::network::Metric;

use super::*;

const STOPS: [Point; 3] = [[52.5, 13.25, 0.0], [48.125, 11.5, 0.0], [-33.75, -70.5, 0.0]];
const PLACES: [Point; 4] = [[15., 13., 0.], [10., 8., 0.], [15., 21., 0.], [25., 12., 0.]];

fn assert_stops(texts: &[String]) {
    let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
    let view =
        |network: &Network| (network.points().map(|it| it.0), points(network), labels(network));
    assert_clean(&texts, view, (Some(Metric::GreatCircle), STOPS.to_vec(), "A|B|C".into()));
}

#[test]
fn a_header_may_have_several_rows() {
    let headers = [
        "Stop,Position,,Parcels\n,Lat,Lon,",
        "Stop,Position,,Parcels\n,Lat,Lon",
        "Round 7,,,\n,Place,,Load\nStop,Position,,Parcels\n,Lat,Lon,",
        "Stop,Lat,Lon,Parcels\n,deg,deg,pieces",
        "Stop,Lat,Lon,Parcels\n,(°N),(°E),",
        "Stop,Position,,Parcels\n,Lat,Lon,\n,[°],[°],",
        "Stop,Lat,Lon,Parcels\nstr,f64,f64,i64",
    ];
    assert_stops(
        &headers
            .map(|header| format!("{header}\nA,52.5,13.25,2\nB,48.125,11.5,9\nC,-33.75,-70.5,5\n")),
    );
    let twice = ",Pickup,,Drop,\nJob,Lat,Lon,Lat,Lon\nA,1,2,52.5,13.25\nB,3,4,48.125,11.5\nC,5,6,-33.75,-70.5\n";
    assert_refused(&[(twice, "\"Pickup Lat\", \"Drop Lat\"")]);
    let chosen = options(|options| options.columns = vec!["Drop Lat".into(), "Drop Lon".into()]);
    assert_eq!(points(&read_with(twice, &chosen).unwrap().network), STOPS);
    let rows = "A,0,1,2,3\nB,4,0,5,6\nC,7,8,0,9\nD,3,2,1,0\n";
    let matrices = [
        ",To,,,\nFrom,A,B,C,D",
        "to,A,B,C,D\nfrom,,,,",
        ",A,B,C,D\n,km,km,km,km",
        ",A,B,C,D\n,1,2,3,4",
    ];
    let texts = matrices.map(|header| format!("{header}\n{rows}"));
    let view = |network: &Network| (lengths(network), labels(network));
    assert_clean(&texts.each_ref().map(String::as_str), view, view(&read(rows).network));
    let links = "From,To,Length\n,,km\nA,B,1\nB,C,2\nC,A,3\n";
    assert_clean(&[links], lengths, vec![0., 1., 3., 1., 0., 2., 3., 2., 0.]);
}

#[test]
fn a_row_of_numbers_is_a_header_only_if_it_looks_like_names() {
    let counted = ",1.0,2.0,3.0,4.0\n1.0,0,5,6,7\n2.0,5,0,8,9\n3.0,6,8,0,4\n4.0,7,9,4,0\n";
    assert_clean(&[counted], Network::size, 4);
    let lengths = ",12,25,31,17\n12,,14,22,29\n25,14,,11,33\n31,22,11,,19\n17,29,33,19,\n";
    assert_clean(&[lengths], Network::size, 5);
}

#[test]
fn a_large_ring_needs_no_header_and_no_order() {
    const SIZE: usize = 30_011;
    let link = |at: usize| format!("{} {} {}\n", at + 1, (at + 1) % SIZE + 1, at % 89 + 1);
    let ring: String = (0..SIZE).map(|row| link(row * 7919 % SIZE)).collect();
    assert!(read(ring).description.contains("30011 links"));
}

#[test]
fn coordinates_are_headed_in_many_languages() {
    let pairs = [
        "Boylam,Enlem",
        "BOYLAM,ENLEM",
        "东经,北纬",
        "經度(度),緯度(度)",
        "地点経度,地点緯度",
        "경도,위도",
        "Долгота,Широта",
        "Довгота,Широта",
        "Długość geograficzna,Szerokość geograficzna",
        "Zeměpisná délka,Zeměpisná šířka",
        "Lengtegraad,Breedtegraad",
        "La\u{308}nge,Breite",
        "Bujur,Lintang",
        "Kinh độ,Vĩ độ",
        "ลองจิจูด,ละติจูด",
        "خط الطول,خط العرض",
        "طول جغرافیایی,عرض جغرافیایی",
        "קו אורך,קו רוחב",
        "देशांतर,अक्षांश",
        "Γεωγραφικό μήκος,Γεωγραφικό πλάτος",
        "Hosszúság,Szélesség",
        "Longitud,Latitud",
    ];
    assert_stops(
        &pairs.map(|pair| format!("n,{pair}\nA,13.25,52.5\nB,11.5,48.125\nC,-70.5,-33.75\n")),
    );
    let planes = ["Y座標,X座標", "纵坐标,横坐标", "North (m),East (m)"]
        .map(|pair| format!("kg,{pair}\n1,13,15\n7,8,10\n4,21,15\n2,12,25\n"));
    assert_clean(&planes.each_ref().map(String::as_str), points, PLACES.to_vec());
}

#[test]
fn spaces_of_any_kind_part_cells_and_group_digits() {
    for space in ["\u{a0}", "\u{2007}", "\u{2009}", "\u{202f}", "\u{3000}"] {
        let gaps = [
            "1_15_13\n2_10_8\n3_15_21\n4_25_12\n",
            "x__y\n15__13\n10__8\n15__21\n25__12\n",
            "15,0_13,0\n10,0_8,0\n15,0_21,0\n25,0_12,0\n",
        ];
        let texts = gaps.map(|text| text.replace('_', space));
        assert_clean(&texts.each_ref().map(String::as_str), points, PLACES.to_vec());
        let groups = ["x,y\n1_200.5,0.123_456\n3_000,4\n", "1_200,5 0,123_456\n3_000 4\n"]
            .map(|text| text.replace('_', space));
        assert_clean(
            &groups.each_ref().map(String::as_str),
            points,
            vec![[1200.5, 0.123456, 0.], [3000., 4., 0.]],
        );
    }
}

#[test]
fn remarks_may_follow_some_rows() {
    let texts = [
        "name,x,y\nA,15,13\nB,10,8,side door\nC,15,21\nD,25,12,gate,4\n",
        "name x y\nA 15 13\nB 10 8 side door\nC 15 21\nD 25 12\n",
        "15,13\n10,8,side door\n15,21\n25,12\n",
        "name x y note\nA 15 13 ok\nB 10 8\nC 15 21\nD 25 12 ok\n",
        "Shop,x,y\nA,15,13,ok\nB,10,8,ok\nC,15,21,old\nD,25,12,ok\n",
    ];
    assert_read_as(&texts, points, PLACES.to_vec());
    assert_warned(&[
        (texts[0], "line 3 and 1 more have cells past"),
        ("name,x,y\nA,1.5,1.5\nB,2.5,8.5,4\nC,7.5,2.5\n", "line 3 has cells past"),
        ("from,to,km\nA,B,1\nB,C,2,toll\nC,A,3\n", "line 3 has cells past"),
        ("Shop,x,y\nA,15,13,1\nB,10,8,7\nC,15,21,3\n", "a cell more than the header"),
    ]);
    // A comma in a name must not shift the coordinates.
    assert_refused(&[
        ("name,x,y\nA,1.5,1.5\nGate,7,2.5,8.5\nC,7.5,2.5\n", "line 3: this row has 4 cells"),
        ("name,x,y,note\nA,1,1,ok\nGate,7,2,8,ok\nC,7,2,ok\n", "line 3: this row has 5 cells"),
    ]);
}

#[test]
fn times_are_read_as_seconds() {
    let expected = vec![0., 3930., 59.5, 3930., 0., 90000., 59.5, 90000., 0.];
    let texts = [
        ",A,B,C\nA,0:00:00,1:05:30,0:00:59.5\nB,01:05:30,0,25:00:00\nC,0:00:59.5,25:00:00,-\n",
        "from,to,time\nA,B,0 days 01:05:30\nA,C,0:00:59.5\nB,C,\"1 day, 1:00:00\"\n",
        "A B 1:05:30\nA C 0:00:59.5\nB C 25:00:00\n",
    ];
    assert_clean(&texts, lengths, expected);
    assert!(texts.iter().all(|text| read(text).description.contains("times in seconds")));
    let short = read(",A,B,C\nA,0,0:12,0:15\nB,0:12,0,1:05\nC,0:15,1:05,0\n");
    assert_eq!((lengths(&short.network)[5], kinds(&short)), (3900.0, vec!["clock-times"]));
    assert_refused(&[
        (",A,B,C\nA,0,1:00:12,45:10\nB,1:00:12,0,1:05:00\nC,45:10,1:05:00,0\n", "\"45:10\""),
        (",A,B,C\nA,0,1:00:12,45\nB,1:00:12,0,1:05:00\nC,45,1:05:00,0\n", "\"45\""),
        ("x,y\n1:00:00,2:00:00\n3:00:00,4:00:00\n", "not a number"),
    ]);
    let windows =
        "A,15,13,8:00,12:00\nB,10,8,9:00,11:30\nC,15,21,8:00,17:00\nD,25,12,13:00,14:00\n";
    assert_clean(&[windows], points, PLACES.to_vec());
}

#[test]
fn coordinates_may_run_together_on_one_line() {
    let grouped = [
        "15 13,10 8,15 21,25 12",
        "15 13, 10 8, 15 21, 25 12\n",
        "15.0,13;10,8;15,21;25,12;",
        "15.0,13.0 10.0,8.0 15.0,21.0 25.0,12.0",
        "15,0 13,0;10,0 8,0;15,0 21,0;25,0 12,0",
        "points: (15, 13) (10, 8) (15, 21) (25, 12)",
        "LINESTRING (15 13, 10 8, 15 21, 25 12)",
        "4\n15 13 10 8 15 21 25 12\n",
        "4 15 13 10 8 15 21 25 12\n",
    ];
    assert_clean(&grouped, points, PLACES.to_vec());
    let bare =
        ["15 13 10 8 15 21 25 12", "15,13,10,8,15,21,25,12", "1 15 13 2 10 8 3 15 21 4 25 12"];
    assert_read_as(&bare, points, PLACES.to_vec());
    let commas = "15,13 10,8 15,21 25,12 1,1 2,2";
    assert_warned(&[(bare[0], "taken as rows of 2"), (commas, "--decimal comma")]);
    let decimal = options(|options| options.decimal = Some(DecimalMark::Comma));
    assert_eq!(points(&read_with(commas, &decimal).unwrap().network)[0], [15.13, 10.8, 0.]);
    assert_refused(&[
        ("15 13 10 8 15 21 25", "not pairs"),
        ("5\n15 13 10 8 15 21 25 12", "of 5 points"),
    ]);
}

#[test]
fn a_column_of_zeros_is_never_taken_for_the_lengths() {
    let texts = [
        "from,to,cost,distance\nA,B,0,1\nB,C,0.0,2\nC,A,0,3\n",
        "A,B,0,1\nB,C,0,2\nC,A,0,3\n",
        "source,target,cost,reverse_cost,km\nA,B,0,0,1\nB,C,0,0,2\nC,A,0,0,3\n",
        "A B {'weight': 0, 'km': 1}\nB C {'weight': 0, 'km': 2}\nC A {'weight': 0, 'km': 3}\n",
    ];
    assert_clean(&texts, lengths, vec![0., 1., 3., 1., 0., 2., 3., 2., 0.]);
    assert_refused(&[(
        "from,to,cost\nA,B,0\nB,C,0\nC,A,0\n",
        "only zeros, and no other has lengths; --columns 3",
    )]);
}

#[test]
fn names_match_in_any_normal_form_and_garbled_ones_are_noticed() {
    let matrix = read(",B b,Pre\u{301},Ö\nO\u{308},1,2,0\nPré,3,0,4\nB\u{a0}b,0,5,6\n");
    assert_eq!(
        (lengths(&matrix.network), kinds(&matrix)),
        (vec![0., 2., 1., 4., 0., 3., 6., 5., 0.], vec![])
    );
    let tour = read_tour("Pre\u{301}\nB b\nÖ\n".as_bytes(), "tour", &matrix.network).unwrap();
    assert_eq!(tour.nodes(), [1, 2, 0].map(Node::new));
    assert_eq!(read("from,to,km\nPré,A,1\nA,B,2\nB,Pre\u{301},3\n").network.size(), 3);
    for (encoding, name) in
        [(encoding_rs::WINDOWS_1254, "Işıklar"), (encoding_rs::WINDOWS_1250, "Wrocław")]
    {
        assert_eq!(
            kinds(&read(encoding.encode(&format!("name,x,y\n{name},0,0\n")).0)),
            ["garbled-names"]
        );
    }
}

#[test]
fn columns_are_named_in_any_normal_form() {
    for (heading, name) in [("Ho\u{308}he", "h\u{f6}he"), ("H\u{f6}he", "Ho\u{308}he")] {
        let choose = |names: [&str; 2]| options(|it| it.columns = names.map(Into::into).into());
        let text = format!("n,b,{heading}\nA,1,2\nB,3,4\nC,5,7\n");
        let places = read_with(text, &choose([name, "b"])).unwrap();
        assert_eq!(places.network.points().unwrap().1[2], [7., 5., 0.]);
        let text = format!("from,to,km,{heading}\nA,B,1,5\nB,C,2,6\nC,A,3,7\n");
        let links = read_with(text, &options(|it| it.columns = vec![name.into()]));
        assert_eq!(lengths(&links.unwrap().network), [0., 5., 7., 5., 0., 6., 7., 6., 0.]);
    }
}

#[test]
fn the_least_number_that_loses_digits_goes_to_the_network() {
    let texts = [
        ",A,B,C\nA,0,1e23,2\nB,9007199254740993,0,1e20\nC,1,2,0\n",
        "from;to;km\nA;B;1,5\nB;C;9.007.199.254.740.993\nC;A;3\n",
        "name;at\nA;(0, 0)\nB;(9007199254740993, 1)\n",
        "# One line\n\n0 0, 9007199254740993 1, 2 2",
        "x,y\n0,0\n-9007199254740993,1\n",
    ];
    let lost = |network: &Network| network.lost_digits().map(|lost| (lost.value.abs(), lost.line));
    assert_read_as(&texts, lost, Some((2_f64.powi(53), Some(3))));
    assert_read_as(&["id,x,y\n9007199254740993,1e20,0\n2,9007199254740992,1\n"], lost, None);
}
