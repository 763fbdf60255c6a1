//! Tables that could be read in more than one way.

use tsp3opt::formats::Format;
use tsp3opt::network::Metric;

use super::*;

const PLACES: [Point; 5] =
    [[15., 13., 0.], [10., 8., 0.], [15., 21., 0.], [25., 12., 0.], [20., 11., 0.]];
const MATRIX: [f64; 16] = [0., 15., 22., 31., 15., 0., 44., 5., 22., 44., 0., 6., 31., 5., 6., 0.];

#[test]
fn a_counter_is_no_coordinate_whatever_follows_it() {
    let rows = "1 15 13\n2 10 8\n3 15 21\n4 25 12\n5 20 11\n";
    let texts = [
        &format!("{rows}EOF"),
        &format!("{rows}end\n"),
        &format!("{rows}-1\n"),
        &format!("{rows}<EOF>\n"),
        "\"\",\"V1\",\"V2\"\n\"1\",15,13\n\"2\",10,8\n\"3\",15,21\n\"4\",25,12\n\"5\",20,11\n",
        &format!("{rows}1 15 13\n"),
        &format!("5\n{rows}1 15 13\nEOF\n"),
        &format!("{}EOF,,\n", rows.replace(' ', ",")),
        &rows.replace("5 20", "9 20"),
        "0,1,2\na,15,13\nb,10,8\nc,15,21\nd,25,12\ne,20,11\n",
        "x y\n\"a\" 15 13\n\"b\" 10 8\n\"c\" 15 21\n\"d\" 25 12\n\"e\" 20 11\n",
        "     [,1] [,2]\n[1,]   15   13\n[2,]   10    8\n[3,]   15   21\n[4,]   25   12\n[5,]   20   11\n",
        "Part,Mid X,Mid Y\nR1,15mm,13mm\nR2,10mm,8mm\nR3,15mm,21mm\nR4,25mm,12mm\nR5,20mm,11mm\n",
        "15 m 13 m\n10 m 8 m\n15 m 21 m\n25 m 12 m\n20 m 11 m\n",
        "x,y,note\n15,13,\"ring twice\nflats 1, 2, 3\"\n10,8,\n15,21,\n25,12,\n20,11,\n",
    ];
    assert_clean(&texts, points, PLACES.to_vec());
    let guessed = [
        format!("{rows}0 0 0\n"),
        format!("{rows}-1 -1 -1\n"),
        "0,1\n15,13\n10,8\n15,21\n25,12\n20,11\n".into(),
    ];
    for instance in guessed.map(read) {
        assert_eq!((points(&instance.network), instance.warnings.len()), (PLACES.to_vec(), 1));
    }
    let shuffled: String = (0..200)
        .map(|row| format!("{} {} {}\n", row * 37 % 200, row % 17 * 90, row % 23 * 70))
        .collect();
    assert_eq!(points(&read(shuffled).network)[1], [90., 70., 0.]);
}

#[test]
fn a_grid_is_no_graph_and_a_name_no_angle() {
    for (width, first, is_numbered) in [(5, 1, false), (3, 0, false), (5, 0, true), (2, 1, true)] {
        let row = |at: usize| {
            let id = if is_numbered { format!("{} ", at + 1) } else { String::new() };
            format!("{id}{} {}\n", at / width + first, at % width + first)
        };
        let text: String = (0..70).map(row).collect();
        assert_clean(&[&text], |network| points(network).len(), 70);
    }
    assert_clean(&["N0, 0\nN1, 15, 0\nN2, 22, 44, 0\nN3, 31, 5, 6, 0\n"], lengths, MATRIX.to_vec());
}

#[test]
fn positions_are_read_in_every_notation() {
    let texts = [
        "N 44 13.5 W 103 26.25\nS 4 07.5 E 3 30.0\nN 44 15.0 W 103 22.5\n",
        "1 ab N44°13.5' W103°26.25'\n2 c S4°07.5' E3°30.0'\n3 d N44°15.0' W103°22.5'\n",
        "1 44 13 30.0 N 103 26 15.0 W\n2 4 7 30.0 S 3 30 0.0 E\n3 44 15 0.0 N 103 22 30.0 W\n",
        "a,N 44° 13.5 W 103° 26.25\nb,S 4° 07.5 E 3° 30.0\nc,N 44° 15.0 W 103° 22.5\n",
        "103°26.25'W;44°13.5'N\n3°30'E;4°7.5'S\n103°22.5'W;44°15'N\n",
        "LatD,LatM,NS,LonD,LonM,EW\n44,13.5,N,103,26.25,W\n4,7.5,S,3,30.0,E\n44,15.0,N,103,22.5,W\n",
        "lat,lon\n44 13.5,-103 26.25\n-4 07.5,3 30\n44 15,-103 22.5\n",
        "No,Koordinat\n1,\"44.225, -103.4375\"\n2,\"-4.125, 3.5\"\n3,\"44.25, -103.375\"\n",
        "name;lon/lat\na;-103.4375 44.225\nb;3.5 -4.125\nc;-103.375 44.25\n",
        "where,name\nPOINT Z (-103.4375 44.225 0),a\nSRID=4326;POINT(3.5 -4.125),b\nPOINT (-103.375 44.25),c\n",
        "a\thttps://maps.example/@44.225,-103.4375,17z\nb\tgeo:-4.125,3.5\nc\thttps://maps.example/?q=44.25,-103.375\n",
    ];
    let view = |network: &Network| (network.points().map(|p| p.0), points(network));
    let stops = vec![[44.225, -103.4375, 0.], [-4.125, 3.5, 0.], [44.25, -103.375, 0.]];
    assert_clean(&texts, view, (Some(Metric::GreatCircle), stops));
    assert!(
        read("Shop,Lokasi\na,\"58.27, 14.32\"\nb,\"58.48, 14.33\"\nc,\"58.24, 14.41\"\n")
            .is_geographic()
    );
}

#[test]
fn matrices_are_found_among_their_labels() {
    let texts = [
        "A,1 Main St,0\nB,2 Main St,15,0\nC,3 Main St,22,44,0\nD,4 Main St,31,5,6,0\n",
        "No,Town,A,B,C,D\n1,A,0,15,22,31\n2,B,15,0,44,5\n3,C,22,44,0,6\n4,D,31,5,6,0\n",
        "7 A 0 15 22 31\n8 B 15 0 44 5\n9 C 22 44 0 6\n10 D 31 5 6 0\n",
        "A,10115,0,15,22,31\nB,10117,15,0,44,5\nC,10119,22,44,0,6\nD,10178,31,5,6,0\n",
        "0,15,22,31,A\n15,0,44,5,B\n22,44,0,6,C\n31,5,6,0,D\n",
        "D,C,B,A,\n31,22,15,0,A\n5,44,0,15,B\n6,0,44,22,C\n0,6,5,31,D\n",
        "0 A\n15 0 B\n22 44 0 C\n31 5 6 0 D\n",
        "4\nA\nB\nC\nD\n0 15 22 31\n15 0 44 5\n22 44 0 6\n31 5 6 0\n",
        "A\nB\nC\nD\n0\n15,0\n22,44,0\n31,5,6,0\n",
        "   A  B  C\nB 15\nC 22 44\nD 31  5  6\n",
        "   A  B\nA  0 15\nB 15  0\nC 22 44\nD 31  5\n   C  D\nA 22 31\nB 44  5\nC  0  6\nD  6  0\n",
        "\"A\" \"B\" \"C\" \"D\"\n\"A\" 0 15 22 31\n\"B\" 15 0 44 5\n\"C\" 22 44 0 6\n\"D\" 31 5 6 0\n",
        ",A,B,C,D\nA,0,15 km,22 km,31 km\nB,15 km,0,44 km,5 km\nC,22 km,44 km,0,6 km\nD,31 km,5 km,6 km,0\n",
    ];
    assert_clean(
        &texts,
        |network| (lengths(network), labels(network)),
        (MATRIX.to_vec(), "A|B|C|D".into()),
    );
    let printed = [
        "   1  2  3\n2 15\n3 22 44\n4 31  5  6\n",
        "    0   1   2   3\n0   0  15  22  31\n1  15   0  44   5\n2  22  44   0   6\n3  31   5   6   0\n",
        "     [,1] [,2] [,3]\n[1,] 0 15 22\n[2,] 15 0 44\n[3,] 22 44 0\n[4,] 31 5 6\n     [,4]\n[1,] 31\n[2,] 5\n[3,] 6\n[4,] 0\n",
        "int d[4][4] = {{0,15,22,31},{15,0,44,5},\n{22,44,0,6},{31,5,6,0}};\n",
    ];
    assert_clean(&printed, lengths, MATRIX.to_vec());
    let names: String = (0..90).map(|at| format!("Gate {at}\n")).collect();
    let row = |from: i32| {
        (0..90).map(|to: i32| format!("{};", from.abs_diff(to))).collect::<String>() + "\n"
    };
    assert!(
        labels(&read(names + &(0..90).map(row).collect::<String>()).network).ends_with("|Gate 89")
    );
}

#[test]
fn what_stands_for_no_link_is_shown_or_said() {
    let none = f64::INFINITY;
    let expected = vec![0., 1., none, 3., 1., 0., 4., 5., none, 4., 0., 6., 3., 5., 6., 0.];
    let table = "d,1,m,3\n1,d,4,5\nm,4,d,6\n3,5,6,d\n";
    assert_clean(
        &[&table.replace(['d', 'm'], "-1"), "-1\n1 -1\n-1 4 -1\n3 5 6 -1\n"],
        lengths,
        expected.clone(),
    );
    for word in ["0", "9999", "-1", "?", "closed", ""] {
        let text = table.replace('d', "0").replace('m', word);
        let instance =
            read_with(&text, &options(|options| options.missing = Some(word.into()))).unwrap();
        assert_eq!(
            (lengths(&instance.network), instance.warnings),
            (expected.clone(), vec![]),
            "{word}"
        );
    }
}

#[test]
fn what_is_no_network_is_refused_with_what_was_seen() {
    assert_refused(&[
        (
            "1,1 Elm Lane,Ash,10067,noon,3\n2,4 Oak Lane,Ash,10094,noon,36\n3,9 Fir Lane,Ash,10013,noon,14\n",
            "column 4 look like postcodes",
        ),
        ("Ann,02139,12\nBob,02141,7\nCy,02142,30\n", "postcodes"),
        ("name,zip,kg\nAnn,115,12\nBob,117,7\n", "\"zip\" look like postcodes"),
        ("Ann,12,Elm Lane,3\nBob,7,Oak Lane,4\nCy,30,Fir Lane,9\n", "unrelated figures"),
        ("[[0,1,2,3],[1,0,4,5],[2,4,0,6],[3,5,6,0],[6,10,12,14]]", "is a row of totals"),
        ("x,y\n1mm,2mm\n3mm,4in\n", "line 3: \"4in\""),
    ]);
}

#[test]
fn a_close_call_names_a_flag_that_settles_it() {
    type Choice = fn(&mut ReadOptions);
    let cases: [(&str, &str, Choice); 6] = [
        ("58.32;14.18;1630\n58.41;14.19;7733\n58.27;14.25;6876\n", "--columns 1,2", |o| {
            (o.columns, o.metric) = (vec!["1".into(), "2".into()], Some(Metric::GreatCircle))
        }),
        ("1 40 50 0\n2 25 85 20\n3 22 75 30\n4 72 15 10\n5 60 80 40\n", "--columns 2,3", |o| {
            o.columns = vec!["2".into(), "3".into()]
        }),
        (
            "X,Y,Z\n14.18,58.44,113\n14.39,58.32,253\n14.36,58.28,295\n",
            "--metric great-circle",
            |o| o.metric = Some(Metric::GreatCircle),
        ),
        ("139.71 35.68\n139.75 35.61\n139.62 35.73\n", "--metric great-circle", |o| {
            o.metric = Some(Metric::GreatCircle)
        }),
        ("1 2 50\n2 3 10\n3 4 70\n4 1 20\n", "--format points", |o| {
            o.format = Some(Format::Points)
        }),
        ("1 7\n2 3\n3 9\n4 4\n5 18\n", "--columns 1,2", |o| {
            o.columns = vec!["1".into(), "2".into()]
        }),
    ];
    for (text, flag, choice) in cases {
        assert_warned(&[(text, flag)]);
        assert_eq!(read_with(text, &options(choice)).unwrap().warnings, [""; 0], "{text:?}");
    }
    let strays: String = (0..40).map(|at| format!("{at} 28.{at}7 77.{at}3\n")).collect();
    assert_warned(&[
        (&(strays + "40 39.91 -86.11\n"), "--metric great-circle"),
        ("40.71 -74.01\n51.51 -0.13\n-33.87 151.21\n35.68 139.69\n", "--metric great-circle"),
        ("from,to,day,note\nA,B,1,x\nB,C,2,y\n", "no heading names a length"),
    ]);
    assert_warned(&[(
        "WKT\nPOINT (1.5 2)\n\"LINESTRING (1 2, 3 4)\"\nPOINT (3 4)\n",
        "lines and areas were skipped: 1",
    )]);
}
