use tsp3opt::formats::{Direction, Format};

use super::*;

const NONE: f64 = f64::INFINITY;
/// Four nodes, with no link between the second and the last.
const ROADS: [f64; 16] =
    [0., 15., 20., 30., 15., 0., 40., NONE, 20., 40., 0., 6.5, 30., NONE, 6.5, 0.];

#[test]
fn named_links_read_alike_in_every_layout() {
    let texts = [
        "from,to,km\nA,B b,15\nA,C,20\nA,D,30\nB b,C,40\nD,C,6.5\n",
        "A,B b,15\nA,C,20\nA,D,30\nB b,C,40\nD,C,6.5\nEND\n",
        "Roads\n\nTown 1;Town 2;Miles\nA;B b;15\nA;C;20\nA;D;30\nB b;C;40\nD;C;6,5\n",
        "Distance,Origin,Destination,road\n15 km,A,B b,x\n20 km,A,C,y\n30 km,A,D,z\n40 km,B b,C,\n6.5 km,D,C,\n",
        ",source,target,weight\n0,A,B b,15\n1,A,C,20\n2,A,D,30\n3,B b,C,40\n4,D,C,6.5\n",
        "A \"B b\" 15\nA C 20\nA D 30\n\"B b\" C 40\nD C 6.5\nA A 0\n",
        "A,B b,{'weight': 15, 'by': 'a, b'}\nA,C,{'weight': 20}\nA,D,{'weight': 30}\nB b,C,{'weight': 40}\nD,C,{'weight': np.float64(6.5)}\n",
        r#"[["A","B b",15],["A","C",20],["A","D",30],["B b","C",40],["D","C",6.5]]"#,
        r#"{"distances":[{"from":"A","to":"B b","km":15},{"from":"A","to":"C","km":20},{"from":"A","to":"D","km":30},{"from":"B b","to":"C","km":40},{"from":"D","to":"C","km":6.5}]}"#,
        r#"{"A":{"B b":15,"C":20,"D":30},"B b":{"C":40},"C":{"D":6.5},"D":{}}"#,
        "{'A': {'B b': {'weight': 15}, 'C': {'weight': 20}, 'D': {'weight': 30}}, 'B b': {'C': {'weight': 40}}, 'C': {'D': {'weight': 6.5}}}",
        "graph = {'A': [('B b', 15), ('C', 20), ('D', 30)], 'B b': [('C', 40)], 'C': [('D', 6.5)]}",
        r#"{"directed":false,"multigraph":false,"graph":{},"nodes":[{"id":"A"},{"id":"B b"},{"id":"C"},{"id":"D"}],
            "edges":[{"weight":6.5,"source":"D","target":"C"},{"weight":15,"source":"A","target":"B b"},{"weight":20,"source":"A","target":"C"},
            {"weight":30,"source":"A","target":"D"},{"weight":40,"source":"B b","target":"C"}]}"#,
        r#"{"nodes":[{"name":"A"},{"name":"B b"},{"name":"C"},{"name":"D"}],"links":[{"source":0,"target":1,"value":15},
            {"source":0,"target":2,"value":20},{"source":0,"target":3,"value":30},{"source":1,"target":2,"value":40},{"source":2,"target":3,"value":6.5}]}"#,
    ];
    let view = |network: &Network| (lengths(network), labels(network));
    assert_clean(&texts, view, (ROADS.to_vec(), "A|B b|C|D".into()));
    assert_eq!(read(texts[0]).description, "4 nodes, 5 links, both ways, lengths from \"km\"");
}

#[test]
fn numbered_links_are_not_taken_for_points() {
    let texts = [
        "1 2 15\n1 3 20\n1 4 30\n2 3 40\n3 4 6.5\n",
        "4 5\n3 4 6.5\n1 2 15\n3 1 20\n1 4 30\n2 3 40\n-1\n",
        "Towns 4\n1 2 15\n1 3 20\n1 4 30\n2 3 40\n3 4 6.5\n",
        "p sp 4 5\na 1 2 15\na 1 3 20\na 1 4 30\na 2 3 40\na 3 4 6.5\n",
        "1 2 {'weight': 15}\n1 3 {'weight': 20}\n1 4 {'weight': 30}\n2 3 {'weight': 40}\n3 4 {'weight': 6.5}\n",
        "id,source,target,cost,reverse_cost\n1,1,2,15,15\n2,1,3,20,20\n3,1,4,30,30\n4,2,3,40,40\n5,3,4,6.5,6.5\n6,2,4,-1,-1\n",
        "[(1, 2, 15), (1, 3, 20), (1, 4, 30), (2, 3, 40), (3, 4, 6.5)]",
    ];
    assert_clean(
        &texts,
        |network| (lengths(network), numbers(network)),
        (ROADS.to_vec(), vec![1, 2, 3, 4]),
    );
}

#[test]
fn ends_may_be_any_names_with_an_arrow_between() {
    let texts = [
        "A to B = 15\nA to C = 20\nA to D = 30\nB to C = 40\nC to D = 6.5\n",
        "A -> B 15\nA -> C 20\nA -> D 30\nB -> C 40\nC -> D 6.5\n",
        "10 20 15\n10 30 20\n10 40 30\n20 30 40\n30 40 6.5\n",
    ];
    assert_clean(&texts, lengths, ROADS.to_vec());
    let grid = read("(0, 0) (0, 1) {'weight': 2}\n(0, 1) (1, 1) {'weight': 3}\n").network;
    assert_eq!((labels(&grid), lengths(&grid)[5]), ("(0, 0)|(0, 1)|(1, 1)".into(), 3.0));
}

#[test]
fn the_file_shows_which_way_a_pair_goes() {
    let one_way = [0., 1., 4., 2., 0., 3., NONE, 5., 0.];
    let texts = [
        "from,to,km\nA,B,1\nB,A,2\nB,C,3\nA,C,4\nC,B,5\n",
        "source,target,cost,reverse_cost\n1,2,1,2\n2,3,3,5\n3,1,-1,4\n",
        r#"{"directed":true,"links":[{"source":1,"target":2,"w":1},{"source":2,"target":1,"w":2},{"source":2,"target":3,"w":3},{"source":1,"target":3,"w":4},{"source":3,"target":2,"w":5}]}"#,
    ];
    assert_clean(&texts, lengths, one_way.to_vec());
    assert!(read(texts[0]).description.contains("one-way as listed"));
    let streets = read("u,v,length,oneway\n1,2,1,True\n2,3,3,False\n");
    assert_eq!(lengths(&streets.network), [0., 1., NONE, NONE, 0., 3., NONE, 3., 0.]);

    let unclear = "from,to,km\nA,B,1\nB,A,2\nB,C,3\nA,C,4\n";
    assert_warned(&[(unclear, "--direction both-ways")]);
    let both = read_with(unclear, &options(|o| o.direction = Some(Direction::BothWays))).unwrap();
    assert_eq!(
        (lengths(&both.network), both.warnings.len()),
        (vec![0., 1., 4., 2., 0., 3., 4., 3., 0.], 0)
    );
}

#[test]
fn links_without_lengths_take_them_from_positions_or_count_one() {
    let drawn = read(
        r#"{"nodes":[{"id":5,"pos":[0,0]},{"id":6,"pos":[3,4]},{"id":7,"pos":[3,0]}],"links":[{"source":5,"target":6},{"source":7,"target":6}]}"#,
    );
    assert_eq!(lengths(&drawn.network), [0., 5., NONE, 5., 0., 4., NONE, 4., 0.]);
    assert!(drawn.has_positions() && drawn.warnings.is_empty());
    assert_warned(&[
        ("A B\nB C\nC A\n", "each counts as 1"),
        ("0 1 {}\n1 2 {}\n", "each counts as 1"),
    ]);
}

#[test]
fn doubts_name_a_flag_that_works() {
    let both = "from,to,km,minutes\nA,B,1,10\nB,C,2,20\n";
    assert_warned(&[
        (both, "--columns \"minutes\""),
        ("from,to,km\nA,B,1\nA,B,2\nB,C,3\n", "the shortest was used"),
        ("from,to,km\nDepot,B,1\nB,DEPOT,2\n", "Depot and DEPOT were taken as different"),
        ("from,to,km\nA,B,-1\nB,C,3\n", "--missing -1"),
    ]);
    for names in [&["minutes"][..], &["from", "to", "4"]] {
        let chosen = read_with(
            both,
            &options(|o| o.columns = names.iter().map(|&name| name.into()).collect()),
        )
        .unwrap();
        assert_eq!((lengths(&chosen.network)[1], chosen.warnings.len()), (10.0, 0));
    }
    let forced = read_with("7 9 1.5\n", &options(|o| o.format = Some(Format::Links))).unwrap();
    assert_eq!(numbers(&forced.network), [7, 9]);
}

#[test]
fn faults_name_their_line() {
    assert_refused(&[
        ("from,to,km\nA,B,1\nB,C,\n", "line 3: this link has no length"),
        ("from,to,km\nA,B,1\nB,C,far\n", "line 3: \"far\" in column \"km\""),
        ("from,to,km\nA,B,1\nTotal,,3\n", "line 3: this is a row of totals"),
        ("from to km\nA B 1\nNew York B 2\n", "line 3: this row has 4 cells"),
        (
            r#"{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":"a","target":"c","weight":1}]}"#,
            "names c, which is no node",
        ),
    ]);
}

#[test]
fn a_two_way_link_keeps_its_own_length_beside_a_one_way_one() {
    let there_and_back = |rows: &str| {
        let lengths =
            lengths(&read(format!("from,to,km,oneway\n{rows}A,C,1,yes\nC,B,1,yes\n")).network);
        [lengths[1], lengths[3]]
    };
    assert_eq!(there_and_back("A,B,10,no\nA,B,2,yes\n"), [2.0, 10.0]);
    assert_eq!(there_and_back("A,B,5,no\nB,A,20,yes\n"), [5.0, 5.0]);
}

#[test]
fn a_mix_of_arrows_tells_which_links_are_one_way() {
    let found = lengths(&read("A -> B 7\nB -> C 9\nC <-> A 13\n").network);
    assert_eq!([found[1], found[3], found[2], found[6]], [7.0, f64::INFINITY, 13.0, 13.0]);
}

#[test]
fn a_link_that_looks_like_a_comment_is_not_dropped_in_silence() {
    assert_warned(&[("from,to,km\nA,B,1\nB,C,1\nC,A,1\n#4,A,2\n#4,B,2\n", "a comment")]);
}

#[test]
fn a_pair_that_comes_again_reversed_but_for_noise_leaves_the_links_two_way() {
    for noisy in ["2.0999999999999996", "2.0999999"] {
        let instance =
            read(format!("from,to,km\nA,B,2.1\nB,C,3\nC,D,4\nA,D,5\nA,C,6\nB,A,{noisy}\n"));
        assert_eq!(lengths(&instance.network)[8..], [6., 3., 0., 4., 5., NONE, 4., 0.]);
    }
}

#[test]
fn a_list_may_have_more_nodes_than_a_matrix() {
    let size = 2 * tsp3opt::network::MAX_MATRIX_NODES;
    let rows: String = (1..=size).map(|k| format!("{k},{},{}.5\n", k % size + 1, k % 7)).collect();
    let network = read(format!("from,to,km\n{rows}")).network;
    let length = |a, b| network.distance(Node::new(a), Node::new(b)).map(|length| length.as_f64());
    assert_eq!(
        (network.size(), length(0, 1), length(1, 0), length(0, 2)),
        (size, Some(1.5), Some(1.5), None)
    );
}

#[test]
fn names_match_in_any_normal_form_and_garbled_ones_point_to_the_encoding() {
    let (composed, apart) = ("Pr\u{e9}", "Pre\u{301}");
    let text = format!("from,to,km\nA,{apart},1\n{composed},B,2\nB,A,3\n");
    for name in [composed, apart, "PR\u{c9}"] {
        let network = read_with(&text, &options(|options| options.start = Some(name.into())))
            .unwrap()
            .network;
        assert_eq!((network.size(), network.route().start()), (3, Some(Node::new(1))));
    }
    let turkish = b"from,to,km\nA,I\xfe\xfdk,1\nI\xfe\xfdk,B,2\nB,A,3\n";
    let error =
        read_with(turkish, &options(|options| options.start = Some("Işık".into()))).unwrap_err();
    assert!(error.to_string().contains("--encoding"), "{error}");
}
