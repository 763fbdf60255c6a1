//! Damages good files at random. Whatever comes of it, no reader or writer may panic.
//!
//! `TSP3OPT_FUZZ_SECONDS` lengthens each reader's run, and `TSP3OPT_FUZZ_SEED` varies it.

use std::io::sink;
use std::panic::{RefUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tsp3opt::formats::{self, DecimalMark, Format, read_tour};
use tsp3opt::network::Metric;

use super::workbooks::{BOOKS, TYPED};
use super::*;

const ROUNDS: u64 = 10_000;

const TSPLIB: &[&str] = &[
    "NAME: a\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.3 2\n2 3 4\n3 5 6.5\nFIXED_EDGES_SECTION\n1 2\n-1\nEOF\n",
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 0\n3 0 1\n",
    "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n99 1 2\n3 99 inf\n5 6 99\nEOF\n",
    "name=b\r\nedge_weight_type euc_3d\r\nnode_coord_section:\r\n0;1,5;2;3\r\n7 1e3 -4 5 # far\r\n9,1,2,3\r\n-1\r\n",
    "DIMENSION: 2\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_COL\nEDGE_WEIGHT_SECTION 0 4 0\nFIXED_EDGES:\n2 1 -1\n",
    "TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: ADJ_LIST\nEDGE_DATA_SECTION\n1 2 3 -1\n2 3 -1\n-1\n",
    "SCALE: 10\nEDGE_WEIGHT_TYPE: FLOOR_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n5 1 1\nEDGE_DATA_SECTION\n1 2\n2 5\n5 1\n-1\n",
    "DIMENSION: 3\nSCALE: 2.5\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1.5 2 3\nEDGE_DATA_SECTION\n1 2 4\n2 3 5.5\n3 1 6\n",
    "EDGE_WEIGHT_TYPE: EXACT_2D\nNODE_COORD_SECTION\n1 0.5 0\n2 3 4.25\n3 1 1\n",
    "SALESMEN : 3\nSCALE : 100\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0.5 0\n2 3 4.25\n3 1 1\n",
    "EDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 52.7 13.9\n2 -3.8 4.75\n",
];

const TABLES: &[&str] = &[
    "Title;;\nName;Lon;Lat\n\"Süd; \"\"1\"\"\";13,4;52°30'N\n=B;11,5;48,1\n#7;2;3\n",
    "Customer,GPS,kg\nA,\"52.5, 13.4\",1\nB,POINT (11.5 48.1),2\n",
    "3\n1 0.5 2\n2 3e1 4\n# note\n3 5 6\n",
    "New York 40.7 -74\nOslo 59.9 10.7\nLima -12 -77\n",
    ",0,1\n0,1.5,2.5\n1,3.5,4.5\n2,5.5,6.5\n",
    "sep=,\nid,x,y,z\n4,1,2,3\n5,4,5,6\n",
    ",A,B,C,D\nA,0,1,2,inf\nB,1,0,3,4\nC,2,3,,5\nD,9,4,5,-\n",
    "\tA\tB\tC\nB\t1\nC\t2\t3\nD\t4\t5\t6\n",
    "C;B;A;km;note\n2;1;0;A;ok\n3;0;1;B;\n0;3;2;C;ok\n",
    "|stop|GeoLat|GeoLng|\n|---|---|---|\n|A|52.5|13.3|\n|B|0|0|\n|C|13.4|52.6|\n|A|52.5|13.3|\n|D|52.4|13|\n",
    "3\n1 -\n2 4 -\n3 5 6 -\n",
    "0 1 2 3\n0 4 5\n0 6\n0\n",
    "0,1,2\n0,5,6\n5,0,7\n6,7,0\n",
    "name,visit,node,leg_to_next,running_total\nA,1,1,2,2\nB,2,3,2,4\nC,3,2,1,5\n",
    "1 10 28\n2 29 3\n3 27 11\n4 19 4\n5 9 29\n1 10 28\nEOF\n",
    "a N 44 13.254 W 103 26.848\nb c N 44° 22.705' W 103° 28.392'\nd 44 16.2 N 103 19.1 W\n",
    "WKT,name\n\"POINT Z (14.2 58.2 0)\",A\n\"LINESTRING (1 2, 3 4)\",B\n\"N 1 2.5, E 3 4.5\",\"C\n1, 2\"\n",
    "     [,1] [,2]\n[1,]  0 1 km\n[2,] 1 0\n[3,] 2 3\n     [,3]\n[1,] 2\n[2,] 3\n[3,] 0\n",
    "\\\n[1,] 2 3\n[2,] 3 4\n",
    "   1  2  3\n2 31\n3 17 21\n4 32 10 18\n",
    "3\nA\nB b\nC\n-1 5 6\n5 -1 7\n6 -1 -1\n",
    "1,A,x y,0,1mm,2mm,3mm\n2,B,z,1mm,0,4mm,5mm\n3,C,w,2mm,4mm,0,6mm\n4,D,v,3mm,5mm,6mm,0\n,Total,,6,10,12,14\n",
    "A (1, 2)\nB (3.5, 4)\nC [5, 6, 7]\n",
    "Title\n\n,,A,B,C,Sum,,Fuel,1.6\n,A,0,1,2,3,,Rate,21\n,B,1,0,4,5\n,C,2,4,0,6\n,Sum,3,5,6,14\n\nVan,Seats,Range\nS,2,310\nL,3,420\n",
    "Stop,Position,,kg\n,Enlem,东经,\n,deg,deg,\nA,1.5,2.5,1\nB,3.5,4.5,2,gate,4\nTotal,,,3\n\nThe north\nC,5.5,6.5,3\n(3 rows)\n",
    "┌─┬─┬─┐\n│n│x│y│\n├─┼─┼─┤\n│A│1│2│\n│B│3│4│\n│C│5│7│\n└─┴─┴─┘\n",
    "  A B C\nA 0 1:05:30 0:00:59.5\nB 1:05:30 0 25:00:00\nC 0:10:00 2:00:00 -\n\nThe end: 3\n",
    "3\n1 2,3 4.5,5 6\n",
    "1\u{a0}2.5\u{a0}3\n2\u{a0}4\u{a0}5.123\u{202f}456\n3\u{a0}9007199254740993\u{a0}1\n",
];

const LINKS: &[&str] = &[
    "from,to,km,min\nA,B,3,1\nB,C,4,2\nA,C,5,inf\nC,A,6,3\n",
    "4 6\n0 1 5\n0 2 6\n0 3 7\n1 2 8\n1 3 9\n2 3 1.5\n-1\n",
    "0 1 {'weight': 26}\n0 2 {'weight': np.float64(5.5), 'a': 'b, c'}\n1 2 {'weight': 8}\n",
    "id|source|target|cost|reverse_cost\n--+---\n1|1|2|1|-1\n2|2|3|2|2\n3|3|1|4|-1\n",
    "u;v;length;oneway\n10;20;1,5 km;yes\n20;30;2 km;no\n30;10;3 km;-1\n",
    "p sp 3 3\na 1 2 7\na 2 3 8\na 3 1 9\n",
    "A B\nB C\nC D\nD A\n",
    "from,to,cost,time\nA,B,0,1:05\nB,C,0,0:20,toll\nC,A,0,2:00\nTotal,,0,3:25\n",
    "{\"directed\":true,\"nodes\":[{\"id\":\"a\",\"pos\":[0,1]},{\"id\":2,\"pos\":[3,4]}],\"links\":[{\"source\":\"a\",\"target\":2},{\"source\":2,\"target\":\"a\",\"weight\":3}]}",
    "{\"A\":{\"B\":1,\"C\":{\"weight\":2}},\"B\":{\"C\":3},\"C\":{}}",
    "{'A': [('B', 1), ('C', 2)], 'B': [('C', 3)], 'C': []}",
];

const WAYPOINTS: &[&str] = &[
    r#"<?xml version="1.0"?><!DOCTYPE gpx [<!ENTITY e "x">]><gpx><wpt lat="1.5" lon='2'><name>A &amp; &#233;</name></wpt><wpt lat="3" lon="4"/></gpx>"#,
    "<gpx>\n<rte><rtept lat=\"1\" lon=\"2\"><extensions><t:visit>1</t:visit><t:node>7</t:node></extensions></rtept></rte>\n<trk><trkseg><trkpt lat=\"5\" lon=\"6\"></trkpt></trkseg></trk></gpx>",
    r#"<?xml version="1.0" encoding="ISO-8859-2"?><gpx><wpt lat="1" lon="2"><name>Łąka</name></wpt><wpt lat="3" lon="4"/></gpx>"#,
    "<kml><NetworkLink><Link><href>a/b.kml</href></Link></NetworkLink><Placemark><Point><coordinates>1,2</coordinates></Point></Placemark></kml>",
    "<kml><Folder><Placemark><name><![CDATA[A<]]></name><Point><coordinates>13.4,52.5,0</coordinates></Point></Placemark>\n<!-- c --><Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark></Folder></kml>",
];

const LINE_SETS: &str =
    "0.1 0.2 0.3 0.4 0.5 0.9 output 1 2 3 1\n1 2 3e1 4 5 6 7 8 output 1 2 3 4 1 \n";

const JSON: &[&str] = &[
    "[[0,0],[\"b\",3,4],[1e2,-2]]",
    "{\"name\":\"a\",\"points\":[[0,0],[1,1]]}\n{\"matrix\":[[0,Infinity],[2,0]],\"labels\":[\"a\",2]}\n",
    "{\"durations\":[[0,1],[2,0]],\n\"sources\":[{\"name\":\"A\",\"location\":[1,2]},\n{\"location\":[3,4]}]}",
    "{\"features\":[{\"properties\":{\"id\":1},\"geometry\":{\"type\":\"Point\",\"coordinates\":[179,2]}},{\"lat\":1,\"lon\":-179}]}",
    "[{\"id\":\"a\\n\",\"name\":null,\"ok\":true,\"type\":\"MultiPoint\",\"coordinates\":[[1,2],[3,4]]}]",
    "[{\"id\":4,\"x\":1,\"y\":\"2\",\"z\":0},\n{\"name\":\"b\",\"position\":{\"x\":3,\"y\":4}}]",
    "{\"type\":\"Feature\",\"metric\":\"great-circle\",\"geometry\":{\"type\":\"MultiPoint\",\"coordinates\":[[1,2],[3,4,5]]}}",
    r#"{"origin_addresses":["A","B"],"rows":[{"elements":[{"status":"OK","duration":{"value":0}},{"status":"ZERO_RESULTS"}]},{"elements":[{"duration":{"value":5}},{"duration":{"value":0}}]}]}"#,
    r#"[{"status":{},"duration":"0s"},{"originIndex":1,"duration":"7s"},{"destinationIndex":1,"condition":"ROUTE_NOT_FOUND"},{"originIndex":1,"destinationIndex":1,"duration":"0s"}]"#,
    r#"{"sources":[{"lat":1,"lon":2},{"lat":3,"lon":4}],"sources_to_targets":[[{"time":0,"to_index":0},{"time":null}],[{"time":2,"from_index":1},{"time":0}]]}"#,
    r#"{"sources_to_targets":{"durations":[[0,1],[null,0]]},"warnings":[{"text":"a"}],"hints":[{"invalid_to_points":[1]}]}"#,
    r#"{"vehicles":[1],"data":{"sights":{"A":[1,2],"B":[3,4]},"crs":"EPSG:3857"}}"#,
    r#"{"x":{"0":1,"1":2},"y":{"0":3,"1":4}}"#,
    "{\"lat\":1,\"lon\":2}\n\u{1e}{\"lat\":3,\"lng\":4,\"demand\":1}\n",
    "Here:\n```json\n{\"times\":[[0,1],[2,0]],\"distances\":[[0,1],[2,0]]}\n```\n",
    "# é\nnames = ['a', 'b\\'']\npoints = np.array([(1., .5), (3, np.float32(4)),], dtype=float)\n",
    r#"{"matrix":{"numOrigins":2,"numDestinations":2,"travelTimes":[0,4,5,0],"errorCodes":[0,3,0,0]}}"#,
    r#"{"r":[{"x":[{"startIndex":0,"destinationIndex":1,"summary":{"distance":4}},{"startIndex":1,"destinationIndex":0,"summary":{"distance":5}}]}]}"#,
    r#"{"vehicles":[{"start":[2,48],"end":[2.5,48]}],"jobs":[{"id":1,"location":[2.1,48.1]},{"id":2,"location":[2.2,48.3]}]}"#,
    "[[0,9007199254740993,1],[1,0,1],[1,1,0]]",
    "[[0. 1.]\n [2. 3.]\n [4. 5.]]\n",
];

const TOURS: &[&str] = &[
    "TYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n1\n3\n2\n-1\nEOF\n",
    "3 3\n0 2 1\n2 1 1\n1 0 1\n",
    "3\n0 2 1\n",
    "{\"tour\":[1,3,2]}",
    "name,visit,node,leg_to_next,running_total\nA,1,1,2,2\nB,2,3,2,4\nC,3,2,1,5\n",
    "A\nC\nB\n",
    "name,x,y\nC,0,1\nA,0,0\nB,1,0\n",
    "Our round\n\n,name,x,y,,kg,2\n,C,0,1\n,A,0,0\n,B,1,0\n\nChecked on Monday\n",
    "[\"C\",\"A\",\"B\"]",
    "1 -> 3 -> 2 -> 1",
    "{\"features\":[{\"properties\":{\"node\":2}},{\"properties\":{\"node\":1}},{\"properties\":{\"node\":3}}]}",
];

/// What the readers treat specially, parted by `~`.
const PIECES: &str = "\n~\r~,~;~\t~ ~|~\"~'~#~-~.~:~0~1~-1~x~é~\u{a0}~\u{feff}~[~]~{~}~\\~°~inf~null~\
    1e99~1e-320~9223372036854775807~-9223372036854775808~EOF~\n\n~,,~(~)~<~>~&~=~N~km";

fn damaged(samples: &[impl AsRef<[u8]>], random: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = samples.choose(random).unwrap().as_ref().to_vec();
    for _ in 0..random.random_range(1..=5) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + random.random_range(0..12));
        let other = samples.choose(random).unwrap().as_ref();
        let special = PIECES.split('~').choose(random).unwrap().as_bytes().to_vec();
        let (range, piece) = match random.random_range(0..9) {
            0 => (start..bytes.len(), Vec::new()),
            1 => (start..end, Vec::new()),
            2 => (start..start, bytes[start..end].repeat(random.random_range(1..40))),
            3 => (start..end.min(start + 1), vec![random.random()]),
            4 => (start..end, other[random.random_range(0..other.len())..].to_vec()),
            5 => (0..start, Vec::new()),
            6 => (start..end, special),
            _ => (start..start, special),
        };
        bytes.splice(range, piece);
    }
    bytes
}

fn random_options(random: &mut ChaCha8Rng) -> ReadOptions {
    options(|options| {
        options.keep_rows = true;
        match random.random_range(0..24) {
            0 => options.format = [Format::Tsplib, Format::Json].choose(random).copied(),
            1 => options.format = Some(Format::Points),
            2 => options.format = Some(Format::Matrix),
            3 => options.metric = Some(Metric::GreatCircle),
            4 => options.columns = vec!["2".into(), "1".into()],
            5 => options.decimal = Some(DecimalMark::Comma),
            6 => options.encoding = Some("shift_jis".into()),
            7 => options.end = Some("1".into()),
            8 => options.format = Some(Format::Links),
            9 => options.columns = vec![random.random_range(1..4).to_string()],
            10 => options.missing = ["", "0", "x"].choose(random).map(|&word| word.into()),
            11 => options.sheet = Some("2".into()),
            12 => options.revisit = true,
            13 | 14 => {
                options.range = ["B2:E6", "A:C", "3:9", "A2:Z"].choose(random).map(|&it| it.into())
            }
            _ => {}
        }
    })
}

/// Reads an input's networks and writes a route of each. Returns how many there were.
fn read_networks(bytes: &[u8], options: &ReadOptions) -> usize {
    let records = Records::new(Cursor::new(bytes.to_vec()), "sample", options);
    let named = |error: ReadError| assert!(error.to_string().starts_with("sample"));
    records.filter_map(|record| record.load().map_err(named).ok()).map(write_route).count()
}

fn write_route(instance: Instance) {
    let network = &instance.network;
    let order: Vec<Node> = Node::all(network.size()).collect();
    let is_tour = network.length_of(&order).is_ok();
    let warnings = instance.typed_warnings();
    assert!(warnings.iter().map(ToString::to_string).eq(instance.warnings.iter().cloned()));
    assert!(warnings.iter().flat_map(|it| &it.place().nodes).all(|node| order.contains(node)));
    let drawn = formats::write_svg(sink(), &instance, &order).is_ok();
    assert_eq!(drawn, is_tour && instance.has_positions());
    let mapped = formats::write_geojson(sink(), &instance, &order).is_ok();
    assert_eq!(mapped, is_tour && instance.is_geographic());
    let (mut table, mut tour) = (Vec::new(), Vec::new());
    assert_eq!(formats::write_csv(&mut table, &instance, &order).is_ok(), is_tour);
    assert_eq!(formats::write_tsplib_tour(&mut tour, network, &order).is_ok(), is_tour);
    let mut files = vec![table, tour, Vec::new()];
    let is_mapped = formats::write_gpx(&mut files[2], &instance, &order).is_ok();
    assert_eq!(is_mapped, mapped);
    files.truncate(2 + usize::from(is_mapped));
    for file in files.into_iter().filter(|_| is_tour) {
        assert_eq!(read_tour(Cursor::new(file), "tour", network).unwrap().nodes(), order);
    }
}

/// Returns how many of two networks, one named and one numbered, the input is a tour of.
fn tour_reader() -> impl Fn(&[u8], &ReadOptions) -> usize {
    let networks = ["name,x,y\nA,0,0\nB,1,0\nC,0,1\n", "id,x,y\n3,0,0\n-2,1,0\n0,0,1\n"]
        .map(|text| read(text).network);
    move |bytes, _| {
        let length = |network: &Network| {
            let tour = read_tour(Cursor::new(bytes.to_vec()), "tour", network).ok()?;
            Some(network.length_of(tour.nodes()).expect("each node comes once"))
        };
        networks.iter().filter_map(length).count()
    }
}

type Reader<'a> = &'a (dyn Fn(&[u8], &ReadOptions) -> usize + RefUnwindSafe);

fn attempt(reader: Reader, bytes: &[u8], options: &ReadOptions) -> usize {
    catch_unwind(|| reader(bytes, options))
        .unwrap_or_else(|_| panic!("on b\"{}\" with {options:?}", bytes.escape_ascii()))
}

fn fuzz(samples: &[&str], reader: impl Fn(&[u8], &ReadOptions) -> usize + RefUnwindSafe) {
    for &sample in samples {
        let wide = sample.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [sample.into(), wide, gzip(sample.as_bytes())] {
            for cut in 0..bytes.len() {
                attempt(&reader, &bytes[..cut], &ReadOptions::default());
            }
        }
    }
    run(ROUNDS, &reader, &|random| damaged(samples, random));
}

fn run(least: u64, reader: Reader, input: &dyn Fn(&mut ChaCha8Rng) -> Vec<u8>) {
    let setting = |name: &str| std::env::var(name).map_or(0, |value| value.parse().expect(name));
    let end = Instant::now() + Duration::from_secs(setting("TSP3OPT_FUZZ_SECONDS"));
    let mut random = ChaCha8Rng::seed_from_u64(setting("TSP3OPT_FUZZ_SEED"));
    let (mut rounds, mut accepted) = (0, 0);
    while rounds < least || Instant::now() < end {
        accepted += attempt(reader, &input(&mut random), &random_options(&mut random));
        rounds += 1;
        if rounds % (5 * least) == 0 {
            println!("{rounds} damaged files, {accepted} accepted");
        }
    }
    assert!(accepted > 100, "the damage is too great to get past the first checks");
}

/// Changes a few bytes and moves none, as offsets within a binary file call for.
fn overwritten(bytes: &[u8], random: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.random_range(1..=4) {
        let at = random.random_range(0..bytes.len());
        bytes[at] =
            *[0, 1, 127, 255, bytes[at].wrapping_add(1), random.random()].choose(random).unwrap();
    }
    bytes
}

fn unzipped(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let part = |index| {
        let (mut entry, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        std::io::Read::read_to_end(&mut entry, &mut content).unwrap();
        (String::from_utf8_lossy(entry.name_raw()).into_owned(), content)
    };
    let count = zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len();
    (0..count).map(part).filter(|(name, _)| !name.contains("theme")).collect()
}

#[test]
fn workbooks() {
    let archives = [BOOKS[0], BOOKS[2], TYPED[0], TYPED[2]].map(unzipped);
    run(ROUNDS / 10, &read_networks, &|random| {
        if random.random_bool(0.5) {
            return overwritten([BOOKS, TYPED].concat().choose(random).unwrap(), random);
        }
        // Damage inside an archive gets past its checksums.
        let mut parts = archives.choose(random).unwrap().clone();
        let (_, content) = parts.iter_mut().choose(random).unwrap();
        *content = damaged(&[&content], random);
        zipped(&parts)
    });
}

#[test]
fn arrays() {
    let numbers = |count: u32| (0..count).flat_map(|at| f64::from(at * at % 7).to_le_bytes());
    let samples = [
        npy("<f8", false, "3, 2", numbers(6)),
        npy("<f8", true, "2, 3, 3", numbers(18)),
        npy(">i2", false, "4, 4", 0..32),
        npy("<f2", true, "4, 3", 0..24),
        LINE_SETS.into(),
    ];
    run(ROUNDS, &read_networks, &|random| match random.random() {
        true => overwritten(samples.choose(random).unwrap(), random),
        false => damaged(&samples, random),
    });
}

#[test]
fn links() {
    fuzz(LINKS, read_networks);
}

#[test]
fn waypoints() {
    fuzz(WAYPOINTS, read_networks);
    run(ROUNDS / 2, &read_networks, &|random| {
        let [first, linked] = [&WAYPOINTS[3..4], WAYPOINTS].map(|samples| damaged(samples, random));
        let first = if random.random() { first } else { WAYPOINTS[3].into() };
        zipped(&[("doc.kml", first), ("a/b.kml", linked)])
    });
}

#[test]
fn tsplib() {
    fuzz(TSPLIB, read_networks);
}

#[test]
fn tables() {
    fuzz(TABLES, read_networks);
}

#[test]
fn json() {
    fuzz(JSON, read_networks);
}

#[test]
fn tours() {
    fuzz(TOURS, tour_reader());
}
