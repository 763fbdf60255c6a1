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
fn places_are_found_under_any_key_and_one_a_line() {
    let texts = [
        r#"{"trip":"May","sights":[{"name":"A","lat":52,"lon":13},{"name":"B","lat":36,"lng":140}]}"#,
        r#"{"data":{"ok":true,"windows":[[8,9],[9,10]],"shops":[{"name":"A","geo":{"lat":52,"lon":13}},{"name":"B","geo":{"lat":36,"lon":140}}]}}"#,
        r#"{"A":{"lat":52,"lon":13},"B":{"lat":36,"lon":140}}"#,
        r#"{"cities":{"A":{"lat":52,"lon":13},"B":{"lat":36,"lon":140}}}"#,
        r#"{"name":["A","B"],"lat":[52,36],"lon":[13,140]}"#,
        r#"{"name":{"1":"A","2":"B"},"lat":{"1":52,"2":36},"lon":{"1":13,"2":140}}"#,
        r#"{"columns":["name","lon","lat"],"index":[0,1],"data":[["A",13,52],["B",140,36]]}"#,
        r#"[["name","lat","lon"],["A",52,13],["B",36,140]]"#,
        r#"[{"name":"A","gps":"52.0, 13.0"},{"name":"B","gps":"36.0, 140.0"}]"#,
        "{\"name\":\"A\",\"lat\":52,\"lon\":13}\n\n{\"name\":\"B\",\"lat\":36,\"lon\":140}\n",
        "{\n\"name\":\"A\",\"lat\":52,\"lon\":13}\n{\"name\":\"B\",\n\"lat\":36,\"lon\":140}\n",
        "\u{1e}{\"type\":\"Feature\",\"properties\":{\"name\":\"A\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[13,52]}}\n\
         \u{1e}{\"type\":\"Feature\",\"properties\":{\"name\":\"B\",\"x\":1,\"y\":2},\"geometry\":{\"type\":\"Point\",\"coordinates\":[140,36]}}\n",
        "Here you are:\n\n```json\n[{\"name\":\"A\",\"lat\":52,\"lon\":13},\n{\"name\":\"B\",\"lat\":36,\"lon\":140}]\n```\nEnjoy!\n",
        "[{'name': 'A', 'lat': 52, 'lon': 13, 'seen': None}, {'name': 'B', 'lat': 36., 'lon': 140}]",
    ];
    let view = |network: &Network| (points(network), labels(network));
    assert_clean(&texts, view, (vec![[52., 13., 0.], [36., 140., 0.]], "A|B".into()));
    let two = r#"{"a":[{"x":0,"y":0}],"b":[{"x":1,"y":2}]}"#;
    assert_refused(&[(two, "--sheet")]);
    let chosen = read_with(two, &options(|options| options.sheet = Some("b".into())));
    assert_eq!(points(&chosen.unwrap().network), [[1., 2., 0.]]);
}

#[test]
fn lists_read_as_python_prints_them() {
    let texts = [
        "[(0, 0), (3, 4.5), (-1, 2)]",
        "(0, 0)\n(3, 4.5)\n(-1, 2)\n",
        "(0,0), (3,4.5), (-1,2)",
        "[0, 0]\n[3, 4.5]\n[-1, 2]\n",
        "# towns\ntowns = [\n  ('a', 0, 0),  # first\n  ('b', 3, 4.5),\n  ('c', -1, 2),\n]\n",
        "{'a': (0, 0), 'b': (3, 4.5), 'c': (-1, 2)}",
        "{7: (0, 0), 1: (3, 4.5), 4: (-1, 2)}",
        "[[ 0.   0. ]\n [ 3.   4.5]\n [-1.   2. ]]\n",
        "array([[ 0. ,  0. ],\n       [ 3. ,  4.5],\n       [-1. ,  2. ]], dtype=float32)",
        "[(np.int64(0), np.float64(0.0)), (3, 4.5), (-1, 2)]",
        "a: (0, 0)\nb c: (3, 4.5)\nd: (-1, 2)\n",
        "name,at\na,(0, 0)\nb,(3, 4.5)\nc,(-1, 2)\n",
    ];
    assert_clean(&texts, points, vec![[0., 0., 0.], [3., 4.5, 0.], [-1., 2., 0.]]);
    assert_refused(&[("[[0. 1.]\n ...\n [2. 3.]]", "not valid JSON")]);
}

#[test]
fn a_projected_crs_is_a_plane() {
    let map = |crs: &str| {
        let point = |at| {
            format!(r#"{{"type":"Feature","geometry":{{"type":"Point","coordinates":{at}}}}}"#)
        };
        let crs = format!(r#"{{"type":"name","properties":{{"name":"{crs}"}}}}"#);
        read(format!(r#"{{"features":[{},{}],"crs":{crs}}}"#, point("[0,0]"), point("[3,4]")))
    };
    for crs in ["urn:ogc:def:crs:EPSG::3857", "EPSG:27700", "EPSG:4839"] {
        assert_eq!(lengths(&map(crs).network)[1], 5.0);
    }
    for crs in ["urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326", "urn:ogc:def:crs:EPSG::4258"] {
        assert!(map(crs).is_geographic());
    }
}

#[test]
fn keys_that_change_the_problem_are_named() {
    assert_warned(&[
        (r#"{"matrix":[[0,1],[1,0]],"vehicles":[{"id":1}]}"#, "\"vehicles\" was not used"),
        (
            r#"{"points":[[0,1],[5,5]],"num_vehicles":3,"time_windows":[[0,9],[1,2]]}"#,
            "\"num_vehicles\", \"time_windows\"",
        ),
        (r#"{"demands":[0,4],"problem":{"shops":[{"x":0,"y":0},{"x":1,"y":1}]}}"#, "\"demands\""),
        (r#"[{"x":0,"y":0,"demand":0},{"x":1,"y":1,"demand":4}]"#, "\"demand\""),
        (r#"{"depot":{"x":5,"y":5},"customers":[{"x":0,"y":0},{"x":1,"y":1}]}"#, "\"depot\""),
        (r#"[{"location":[13,52]},{"location":[14,53]}]"#, "--columns east,north"),
    ]);
    let plain = r#"{"points":[[0,1],[5,5]],"num_vehicles":1,"depot":0,"demands":[],"weights":[1,2],"links":[{"rel":"self"}]}"#;
    assert_clean(&[plain], Network::size, 2);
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
        r#"{"columns":["A","B","C"],"index":["A","B","C"],"data":[[0,1,null],[2,0,3],[4,5,0]]}"#,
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

#[test]
fn named_links_keep_their_names_beside_a_list_of_the_nodes() {
    let links = r#"[["C","A",1],["A","D",2],["D","B",3],["B","C",4]]"#;
    let network = read(format!(r#"{{"cities":["A","B","C","D"],"distances":{links}}}"#)).network;
    let length = |a, b| network.distance(network.find(a).unwrap(), network.find(b).unwrap());
    let found = [("A", "B"), ("A", "C"), ("A", "D"), ("B", "D")].map(|(a, b)| length(a, b));
    assert_eq!(
        found.map(|length| length.map(|it| it.as_f64())),
        [None, Some(1.0), Some(2.0), Some(3.0)]
    );
}

#[test]
fn keyed_columns_are_joined_by_their_keys() {
    let network = read(r#"{"x":{"A":0,"B":3,"C":6},"y":{"C":0,"A":1,"B":4}}"#).network;
    assert_eq!(points(&network), [[0., 1., 0.], [3., 4., 0.], [6., 0., 0.]]);
    assert_refused(&[(r#"{"x":{"A":0,"B":3,"C":6},"y":{"D":0,"A":1,"B":4}}"#, "item 3")]);
}

#[test]
fn a_name_or_a_score_called_points_begins_no_new_network() {
    let mut instance = read("lat,lon\n52.5,13.4\n52.6,13.5\n52.4,13.3\n");
    instance.network = instance.network.with_name("points");
    let mut map = Vec::new();
    tsp3opt::formats::write_geojson(&mut map, &instance, &[0, 1, 2].map(Node::new)).unwrap();
    assert_eq!(points(&read(map).network), points(&instance.network));
    let scored = "{\"x\":0,\"y\":1,\"points\":7}\n{\"x\":3,\"y\":4,\"points\":2}\n";
    assert_eq!(points(&read(scored).network), [[0., 1., 0.], [3., 4., 0.]]);
}

#[test]
fn no_table_is_passed_over_in_silence_and_no_other_key_hides_a_doubt() {
    let both = r#"{"distance_matrix":[[0,1],[1,0]],"time_matrix":[[0,2],[2,0]]}"#;
    assert_refused(&[(both, "--table durations or")]);
    let by_time = options(|options| options.table = Some(tsp3opt::formats::RouterTable::Durations));
    assert_eq!(lengths(&read_with(both, &by_time).unwrap().network)[1], 2.0);
    let loaded = r#"[{"location":[52.5,13.4],"demand":1},{"location":[52.6,13.5],"demand":1}]"#;
    let beside = both.replace("time_matrix", "durations");
    assert_warned(&[(&beside, "the matrix was not used"), (loaded, "longitude, latitude")]);
}

#[test]
fn a_vehicles_start_and_end_are_stops() {
    let jobs = r#""jobs":[{"id":7,"location":[2.1,48.1]},{"id":3,"location":[2.2,48.3]}]"#;
    let problem = |vehicles: &str| read(format!(r#"{{"vehicles":[{vehicles}],{jobs}}}"#));
    let round =
        problem(r#"{"id":1,"start":[2.0,48.0],"end":[2.0,48.0]},{"id":2,"start":[2.0,48.0]}"#);
    assert_eq!(points(&round.network), [[48.0, 2.0, 0.0], [48.1, 2.1, 0.0], [48.3, 2.2, 0.0]]);
    assert_eq!(
        (numbers(&round.network), labels(&round.network)),
        (vec![0, 7, 3], "Depot||".into())
    );
    assert_eq!(kinds(&round), ["unused-data"]);
    let one_way = problem(r#"{"id":1,"start":[2.0,48.0],"end":[2.5,48.5]}"#).network;
    assert_eq!((numbers(&one_way), labels(&one_way)), (vec![0, 8, 7, 3], "Depot|Depot 2||".into()));
    assert_eq!(problem(r#"{"id":1}"#).network.size(), 2);

    let graphhopper = r#"{"vehicles":[{"start_address":{"lon":2.0,"lat":48.0}}],
        "services":[{"name":"A","address":{"lon":2.1,"lat":48.1}},{"name":"B","address":{"lon":2.2,"lat":48.3}}]}"#;
    assert_eq!(points(&read(graphhopper).network), points(&round.network));
}

#[test]
fn a_reference_system_is_projected_unless_it_is_known_to_be_geographic() {
    let is_geographic = |crs: &str| {
        let crs = serde_json::json!({"type": "name", "properties": {"name": crs}});
        read(format!(r#"{{"type":"MultiPoint","crs":{crs},"coordinates":[[1,2],[4,6],[3,1]]}}"#))
            .is_geographic()
    };
    let geographic = [
        "EPSG:4326",
        "urn:ogc:def:crs:EPSG:6.6:4258",
        "EPSG:9057",
        "EPSG:4326+5773",
        "urn:ogc:def:crs:OGC:1.3:CRS84",
        "http://www.opengis.net/def/crs/EPSG/0/6668",
        "+proj=longlat +datum=WGS84",
        "GEOGCS[\"WGS 84\"]",
        "ESRI:104199",
    ];
    let projected = [
        "EPSG:4083",
        "EPSG:4026",
        "EPSG:4414",
        "EPSG:3857",
        "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783",
        "ESRI:102100",
        "+proj=utm +zone=32 +datum=WGS84",
        "WGS 84 / Pseudo-Mercator",
        "PROJCS[\"x\",GEOGCS[\"WGS 84\"]]",
    ];
    assert_eq!(geographic.map(is_geographic), [true; 9]);
    assert_eq!(projected.map(is_geographic), [false; 9]);
}

#[test]
fn programs_and_their_own_files_are_refused_by_name() {
    assert_refused(&[
        ("data;\nparam d : 1 2 3 :=\n1 0 4 5\n2 4 0 6\n3 5 6 0;\n", "line 2: this is AMPL"),
        ("set V := a b c;\nparam: E: c :=\na b 1\nb c 2\nc a 3;\n", "line 1: this is AMPL"),
        (
            "def model():\n    d = [\n    [0, 1],\n    [1, 0]]\n    return d\n",
            "line 1: this is Python",
        ),
        ("from math import hypot\nprint(1)\n", "this is Python"),
        ("function D = lengths()\nD = [0 1; 1 0];\nend\n", "this is MATLAB source"),
        ("MATLAB 5.0 MAT-file, Platform: posix\0\0", "writematrix"),
        ("(lp0\nF1.0\na.", "pickle"),
    ]);
    let pickle = read_with(b"\x80\x04\x95\x05\0\0\0", &ReadOptions::default());
    assert!(pickle.unwrap_err().to_string().contains("numpy.save"));
    for table in ["MATLOCK,0,0\nset,3,0\nclass,3,4\n", "from to km\na b 1\nb c 2\nc a 3\n"] {
        assert_eq!(read(table).network.size(), 3);
    }
}
