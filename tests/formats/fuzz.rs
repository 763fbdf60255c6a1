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

use super::*;

const ROUNDS: u64 = 10_000;

const TSPLIB: &[&str] = &[
    "NAME: a\nTYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 1.3 2\n2 3 4\n3 5 6.5\nFIXED_EDGES_SECTION\n1 2\n-1\nEOF\n",
    "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 0\n3 0 1\n",
    "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n99 1 2\n3 99 inf\n5 6 99\nEOF\n",
    "name=b\r\nedge_weight_type euc_3d\r\nnode_coord_section:\r\n0;1,5;2;3\r\n7 1e3 -4 5 # far\r\n9,1,2,3\r\n-1\r\n",
    "DIMENSION: 2\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_COL\nEDGE_WEIGHT_SECTION 0 4 0\nFIXED_EDGES:\n2 1 -1\n",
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
    "0 1 2 3\n0 4 5\n0 6\n0\n",
    "0,1,2\n0,5,6\n5,0,7\n6,7,0\n",
    "name,visit,node,leg_to_next,running_total\nA,1,1,2,2\nB,2,3,2,4\nC,3,2,1,5\n",
];

const JSON: &[&str] = &[
    "[[0,0],[\"b\",3,4],[1e2,-2]]",
    "{\"name\":\"a\",\"points\":[[0,0],[1,1]]}\n{\"matrix\":[[0,Infinity],[2,0]],\"labels\":[\"a\",2]}\n",
    "{\"durations\":[[0,1],[2,0]],\n\"sources\":[{\"name\":\"A\",\"location\":[1,2]},\n{\"location\":[3,4]}]}",
    "{\"features\":[{\"properties\":{\"id\":1},\"geometry\":{\"type\":\"Point\",\"coordinates\":[179,2]}},{\"lat\":1,\"lon\":-179}]}",
    "[{\"id\":\"a\\n\",\"name\":null,\"ok\":true,\"type\":\"MultiPoint\",\"coordinates\":[[1,2],[3,4]]}]",
    "[{\"id\":4,\"x\":1,\"y\":\"2\",\"z\":0},\n{\"name\":\"b\",\"position\":{\"x\":3,\"y\":4}}]",
    "{\"type\":\"Feature\",\"metric\":\"great-circle\",\"geometry\":{\"type\":\"MultiPoint\",\"coordinates\":[[1,2],[3,4,5]]}}",
];

const TOURS: &[&str] = &[
    "TYPE: TOUR\nDIMENSION: 3\nTOUR_SECTION\n1\n3\n2\n-1\nEOF\n",
    "3 3\n0 2 1\n2 1 1\n1 0 1\n",
    "3\n0 2 1\n",
    "{\"tour\":[1,3,2]}",
    "name,visit,node,leg_to_next,running_total\nA,1,1,2,2\nB,2,3,2,4\nC,3,2,1,5\n",
    "A\nC\nB\n",
    "name,x,y\nC,0,1\nA,0,0\nB,1,0\n",
    "[\"C\",\"A\",\"B\"]",
    "1 -> 3 -> 2 -> 1",
    "{\"features\":[{\"properties\":{\"node\":2}},{\"properties\":{\"node\":1}},{\"properties\":{\"node\":3}}]}",
];

/// What the readers treat specially, parted by `~`.
const PIECES: &str = "\n~\r~,~;~\t~ ~|~\"~'~#~-~.~:~0~1~-1~x~é~\u{a0}~\u{feff}~[~]~{~}~\\~°~inf~null~\
    1e99~1e-320~9223372036854775807~-9223372036854775808~EOF~\n\n~,,";

fn damaged(samples: &[&str], random: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = samples.choose(random).unwrap().as_bytes().to_vec();
    for _ in 0..random.random_range(1..=5) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + random.random_range(0..12));
        let other = samples.choose(random).unwrap().as_bytes();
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
        match random.random_range(0..16) {
            0 => options.format = [Format::Tsplib, Format::Json].choose(random).copied(),
            1 => options.format = Some(Format::Points),
            2 => options.format = Some(Format::Matrix),
            3 => options.metric = Some(Metric::GreatCircle),
            4 => options.columns = vec!["2".into(), "1".into()],
            5 => options.decimal = Some(DecimalMark::Comma),
            6 => options.encoding = Some("shift_jis".into()),
            7 => options.end = Some("1".into()),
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
    let drawn = formats::write_svg(sink(), &instance, &order).is_ok();
    assert_eq!(drawn, is_tour && instance.has_positions());
    let mapped = formats::write_geojson(sink(), &instance, &order).is_ok();
    assert_eq!(mapped, is_tour && instance.is_geographic());
    let (mut table, mut tour) = (Vec::new(), Vec::new());
    assert_eq!(formats::write_csv(&mut table, &instance, &order).is_ok(), is_tour);
    assert_eq!(formats::write_tsplib_tour(&mut tour, network, &order).is_ok(), is_tour);
    for file in [table, tour].into_iter().filter(|_| is_tour) {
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

fn fuzz(samples: &[&str], reader: impl Fn(&[u8], &ReadOptions) -> usize + RefUnwindSafe) {
    let attempt = |bytes: &[u8], options: &ReadOptions| {
        catch_unwind(|| reader(bytes, options))
            .unwrap_or_else(|_| panic!("on b\"{}\" with {options:?}", bytes.escape_ascii()))
    };
    let setting = |name: &str| std::env::var(name).map_or(0, |value| value.parse().expect(name));
    let end = Instant::now() + Duration::from_secs(setting("TSP3OPT_FUZZ_SECONDS"));
    for &sample in samples {
        let wide = sample.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [sample.into(), wide, gzip(sample.as_bytes())] {
            for cut in 0..bytes.len() {
                attempt(&bytes[..cut], &ReadOptions::default());
            }
        }
    }
    let mut random = ChaCha8Rng::seed_from_u64(setting("TSP3OPT_FUZZ_SEED"));
    let (mut rounds, mut accepted) = (0, 0);
    while rounds < ROUNDS || Instant::now() < end {
        accepted += attempt(&damaged(samples, &mut random), &random_options(&mut random));
        rounds += 1;
    }
    println!("{rounds} damaged files, {accepted} accepted");
    assert!(accepted > 100, "the damage is too great to get past the first checks");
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
