use std::io::Read;

use tsp3opt::formats::{Record, RouterTable};

use super::*;

fn stream(text: &str) -> Vec<Result<String, (String, Option<usize>)>> {
    let records =
        Records::new(Cursor::new(text.to_owned()), "batch.jsonl", &ReadOptions::default());
    let outcome = |record: Record| match record.load() {
        Ok(instance) => Ok(instance.network.name().to_owned()),
        Err(error) => Err((error.name().to_owned(), error.line())),
    };
    records.map(outcome).collect()
}

#[test]
fn points_read_alike_in_every_shape() {
    let texts = [
        "[[0,0],[3,4.5],[-1,2]]",
        "\u{feff}\n[\r\n [0, 0],\r\n [3, 4.5],\r\n [-1, 2]\r\n]\r\n",
        r#"{"nodes": 3, "extra": {"points": 1}, "Points": [[0,0],["3","4.5"],[-1,2]]}"#,
        r#"[{"x":0,"y":0},{"Y":4.5,"X":3,"load":[1]},{"x":-1,"y":2}]"#,
        r#"[["a",0,0],["b ] \" [",3,4.5],["c",-1,2]]"#,
    ];
    assert_read_as(&texts, points, vec![[0., 0., 0.], [3., 4.5, 0.], [-1., 2., 0.]]);
    let rounded = read(r#"{"metric":"EUC_2D","points":[[0,0],[30,40.4]]}"#).network;
    assert_eq!(lengths(&rounded)[1], 50.0);
}

#[test]
fn stops_put_latitude_first_whatever_the_file_does() {
    let feature = |name: &str, position: &str| {
        format!(
            r#"{{"type":"Feature","properties":{{"name":"{name}"}},"geometry":{{"type":"Point","coordinates":{position}}}}}"#
        )
    };
    let (a, b) = (feature("A", "[13,52,35]"), feature("B", "[140,36]"));
    let texts = [
        &format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{a},\n{b}\n]}}"),
        r#"{"stops":[{"name":"A","lng":13,"lat":52},{"name":"B","lng":140,"lat":36}]}"#,
        r#"[{"name":"A","location":{"lat":52,"lng":13}},{"name":"B","location":{"lat":36,"lng":140}}]"#,
        r#"{"coordinates":[[13,52],[140,36]],"type":"MultiPoint","labels":["A","B"]}"#,
    ];
    let view = |network: &Network| (points(network), labels(network));
    assert_read_as(&texts, view, (vec![[52., 13., 0.], [36., 140., 0.]], "A|B".into()));
}

#[test]
fn a_null_name_loses_no_other() {
    let text = r#"[{"name":null,"x":0,"y":0},{"name":"B","x":1,"y":1}]"#;
    assert_eq!(labels(&read(text).network), "|B");
}

#[test]
fn a_guessed_encoding_is_told() {
    assert!(read(b"[[\"S\xfcd\",0,0]]").description.ends_with("read as Windows-1252"));
    let shift_jis = read_with(b"[[\"\x95\\\",0,0]]", &ReadOptions::default());
    assert!(shift_jis.unwrap_err().to_string().contains("--encoding"));
}

#[test]
fn matrices_keep_direction_and_missing_links() {
    let texts = [
        r#"{"matrix":[[0,1,null],[2,0,3],[4,5,0]]}"#,
        r#"{"name":"NaN \" Infinity","distance_matrix":[[0,1,Infinity],[2,0,3],[4,5,NaN]]}"#,
        r#"{"code":"Ok","durations":[[0,1,null],[2,0,3],[4,5,0]]}"#,
        r#"[[0,1,"inf"],[2,0,3],[4,5,0]]"#,
    ];
    assert_read_as(&texts, lengths, vec![0., 1., f64::INFINITY, 2., 0., 3., 4., 5., 0.]);
    assert_eq!(read(texts[1]).network.name(), "NaN \" Infinity");
}

#[test]
fn a_routers_reply_gives_names_places_and_the_chosen_table() {
    let reply = r#"{"durations":[[0,1],[2,0]],"distances":[[0,10],[20,0]],
        "sources":[{"name":"A","location":[13,52]},{"name":"B","location":[14,53]}]}"#;
    assert_refused(&[(reply, "--table")]);
    let instance =
        read_with(reply, &options(|options| options.table = Some(RouterTable::Distances))).unwrap();
    assert_eq!(
        (lengths(&instance.network), labels(&instance.network)),
        (vec![0., 10., 20., 0.], "A|B".into())
    );
    assert!(instance.is_geographic());
    assert_eq!(instance.position(Node::new(1)), Some([14.0, 53.0]));
}

#[test]
fn faults_name_the_item() {
    assert_refused(&[
        ("[]", "no nodes"),
        ("// stops\n[[0,0],[1,2]]", "line 1: not valid JSON"),
        (r#"[{"points":[[0,0]]}]"#, "one network a line"),
        ("[[0,0],[1]]", "point 2"),
        ("[[0,0],[1,null],[2,2]]", "point 2: a coordinate is missing"),
        ("[[0,0],\n[1,2],\n[3 4]]", "line 3: not valid JSON"),
        ("[[0,0],[1,2]", "cut short"),
        ("[[0,5],[5,0]]", "--format"),
        (r#"[{"x":0,"y":0},{"x":1}]"#, "item 2"),
        (r#"{"features":[{"type":"Feature","geometry":null}]}"#, "item 1 has no geometry"),
        (r#"{"matrix":[[0,1,2],[1,0,3]]}"#, "3 numbers, and there are 2 rows"),
        (r#"{"code":"NoTable","message":"no route"}"#, "no route"),
        (r#"{"points":[[0,0]],"labels":["a","b"]}"#, "names"),
        ("[[0,0]]\n[[1,1]]\n", "several networks"),
    ]);
}

#[test]
fn a_bad_line_is_named_and_the_stream_goes_on() {
    let good = |name: &str| format!(r#"{{"name":"{name}","points":[[0,0],[1,1]]}}"#);
    let failed = |name: &str, line| Err((name.to_owned(), Some(line)));
    let bad_lines = [
        (r#"{"name":"cut","points":[[0,0],"#, Some("cut")),
        (r#"{"name":"ragged","points":[[0,0],[1]]}"#, Some("ragged")),
        ("not json", None),
        ("{\0}", None),
    ];
    for (bad, name) in bad_lines {
        let (a, b) = (good("a"), good("b"));
        let middle = [Ok("a".into()), failed(name.unwrap_or("batch:3"), 3), Ok("b".into())];
        assert_eq!(stream(&format!("{a}\r\n\r\n{bad}\r\n{b}")), middle);
        if !bad.contains('\0') {
            let first = [failed(name.unwrap_or("batch"), 1), Ok("a".into()), Ok("b".into())];
            assert_eq!(stream(&format!("{bad}\n{a}\n{b}\n")), first);
        }
    }
}

#[test]
fn indented_networks_may_follow_one_another() {
    let text = "{\n \"name\": \"a\",\n \"points\": [[0,0]]\n}\n{\n \"points\": [[0,0]]\n}\n";
    assert_eq!(stream(text), [Ok("a".into()), Ok("batch:5".into())]);
}

#[test]
fn a_network_is_delivered_before_the_next_is_read() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            panic!("read past the first line")
        }
    }
    let bytes = Cursor::new("{\"points\":[[0,0],[1,1]]}\n").chain(Stalled);
    let first = Records::new(bytes, "pipe", &ReadOptions::default()).next().unwrap();
    assert_eq!(first.load().unwrap().network.size(), 2);
}
