//! Routes that may pass through a node again.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use tsp3opt::formats::{self, read_walk};
use tsp3opt::network::Route;

use super::*;

const STAR: &str = r#"{"nodes":[{"id":1,"lat":0,"lon":1},{"id":2,"lat":1,"lon":1},{"id":3,"lat":2,"lon":2},{"id":4,"lat":2,"lon":0}],
    "links":[{"source":1,"target":2,"w":1},{"source":2,"target":3,"w":2},{"source":2,"target":4,"w":4}]}"#;

fn revisiting(text: &str) -> Result<Instance, ReadError> {
    read_with(text, &options(|options| options.revisit = true))
}

/// Floyd and Warshall's algorithm.
fn closure(mut lengths: Vec<f64>) -> Vec<f64> {
    let size = lengths.len().isqrt();
    for (via, at) in (0..size).flat_map(|via| (0..size * size).map(move |at| (via, at))) {
        lengths[at] =
            lengths[at].min(lengths[at / size * size + via] + lengths[via * size + at % size]);
    }
    lengths
}

#[test]
fn paths_are_the_shortest_and_a_walk_follows_real_links() {
    let mut random = ChaCha8Rng::seed_from_u64(1968);
    let (mut refused, mut judged, mut walked) = (0, 0, 0);
    for _ in 0..400 {
        let (size, share) = (random.random_range(1..12), random.random_range(0.2..1.2));
        let mut cell = |_| {
            if random.random::<f64>() < share {
                f64::from(random.random_range(0..20))
            } else {
                f64::INFINITY
            }
        };
        let cells: Vec<f64> = (0..size * size).map(&mut cell).collect();
        let network = Network::from_matrix(size, cells).unwrap();
        let (direct, shortest) = (lengths(&network), closure(lengths(&network)));
        let Ok(paths) = Instance::from(network).with_revisits() else {
            assert!(shortest.contains(&f64::INFINITY));
            refused += 1;
            continue;
        };
        assert_eq!(lengths(&paths.network), shortest);
        let order: Vec<Node> = Node::all(size).collect();
        let walk = paths.walk(&order).unwrap();
        let length: f64 =
            walk.windows(2).map(|leg| direct[leg[0].index() * size + leg[1].index()]).sum();
        assert_eq!(length, paths.network.length_of(&order).unwrap().as_f64());
        assert!(walk.first() == walk.last() && order.iter().all(|node| walk.contains(node)));
        judged += 1;
        walked += usize::from(walk.len() > size + 1);
    }
    assert_eq!((judged, refused), (297, 103));
    assert!(walked > 100);
}

#[test]
fn every_written_file_has_the_whole_walk_and_reads_back() {
    let (instance, order) = (revisiting(STAR).unwrap(), [0, 1, 2, 3].map(Node::new));
    let mut files = [(); 5].map(|()| Vec::new());
    formats::write_csv(&mut files[0], &instance, &order).unwrap();
    formats::write_tsplib_walk(&mut files[1], &instance, &order).unwrap();
    formats::write_geojson(&mut files[2], &instance, &order).unwrap();
    formats::write_gpx(&mut files[3], &instance, &order).unwrap();
    formats::write_xlsx(&mut files[4], &instance, &order).unwrap();
    let [table, tour, map, route, _] = files.each_ref().map(|file| String::from_utf8_lossy(file));
    assert!(table.ends_with("2,2,3,3,2,5\n1,1,,2,4,9\n2,0,4,4,4,13\n1,1,,2,1,14\n"), "{table}");
    assert!(
        tour.contains("Length = 14, Walk = 1 2 3 2 4 2 1\n") && map.contains("[1,2,3,2,4,2,1]")
    );
    assert_eq!(route.matches("<rtept").count(), 7);
    for file in files.iter().cloned().chain([b"1 2 3 2 4 2 1".to_vec()]) {
        assert_eq!(read_walk(Cursor::new(file), "walk", &instance).unwrap().nodes(), order);
    }
}

#[test]
fn an_open_walk_ends_where_it_must() {
    let mut instance = read(STAR);
    instance.network =
        instance.network.with_route(Route::new(true, None, Some(Node::new(1)))).unwrap();
    let instance = instance.with_revisits().unwrap();
    let tour = read_walk(Cursor::new("4 2 3 2 1 2"), "walk", &instance).unwrap();
    assert_eq!(instance.walk(tour.nodes()).unwrap(), [3, 1, 2, 1, 0, 1].map(Node::new));
}

#[test]
fn what_has_no_walk_is_refused() {
    let cases = [
        ("from,to,km\nA,B,1\nC,D,1\n", "no tour exists: no path leads from A to C"),
        ("from,to,km\nA,B,-2\nB,C,1\n", "is negative"),
        ("DIMENSION: 2\nEDGE_WEIGHT_SECTION\n0 1 1 0\nFIXED_EDGES_SECTION\n1 2\n", "fixed links"),
    ];
    for (text, words) in cases {
        assert!(revisiting(text).unwrap_err().to_string().contains(words), "{text:?}");
    }
}
