use tsp3opt::formats::read_tour;

use super::*;

const NAMED: &str = "name,x,y\nA,0,0\nB b,1,0\nC,1,1\nD,0,1\n";

fn rows(network: &str, tour: &str) -> Result<Vec<usize>, String> {
    let tour = read_tour(Cursor::new(tour.to_owned()), "tour", &read(network).network);
    Ok(tour.map_err(|error| error.to_string())?.nodes().iter().map(|node| node.index()).collect())
}

#[test]
fn every_solvers_layout_gives_the_same_tour() {
    let tours = [
        "TYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n4 1\n3\n2\n-1\n-1\nEOF\n",
        "tour_section\r\n3 0 2 1\r\n",
        "4\n3 0 2 1 \n",
        "4\n3\n0\n2\n1\n",
        "4\n4 1 3 2\n",
        "4 4\n3 0 1\n0 2 1\n2 1 1\n1 3 1\n",
        "4\n1\n3\n2\n",
        "3 0 2 1",
        "4, 1, 3, 2, 4",
        "4 -> 1 -> 3 -> 2 -> 4",
        "[3, 0, 2, 1]",
        "3.0e+00\n0.0e+00\n2.0e+00\n1.0e+00\n",
        r#"{"name":"n","length":4.8,"tour":[4,1,3,2]}"#,
        r#"["D","A","C","B b"]"#,
        "D\nA\nC\nB b\n",
        "Monday\nname,x,y\nD,0,1\nA,0,0\nC,1,1\nB b,1,0\n",
        "0 1\n0 0\n1 1\n1 0\n0 1\n",
        "name,x,y\nD,0,1.1\nA,0,0\nC,1,1\nB b,1,0\n",
        "name;visit;node\nD;1;4\nA;2;1\nC;3;3\nB b;4;2\n",
    ];
    let expected = Ok(vec![3, 0, 2, 1]);
    assert_all(tours.iter().map(|tour| match rows(NAMED, tour) {
        found if found == expected => Ok(()),
        found => Err(format!("{tour:?}: {found:?}")),
    }));
}

#[test]
fn the_networks_own_numbers_come_first_except_in_concordes_layouts() {
    let shuffled = "id,x,y\n2,0,0\n0,1,0\n1,1,1\n";
    assert_eq!(rows(shuffled, "0 1 2"), Ok(vec![1, 2, 0]));
    assert_eq!(rows(shuffled, "3\n0 1 2"), Ok(vec![0, 1, 2]));
    assert_eq!(rows("id,x,y\n10,0,0\n30,1,0\n20,1,1\n", "1 3 2"), Ok(vec![0, 2, 1]));
}

#[test]
fn positions_tell_namesakes_apart() {
    let network = "name,x,y\nSmith,0,0\nSmith,1,0\nJones,1,0\n";
    assert_eq!(rows(network, "name,x,y\nJones,1,0\nSmith,1,0\nSmith,0,0\n"), Ok(vec![2, 1, 0]));
}

#[test]
fn a_missing_or_repeated_node_is_named() {
    let cases = [
        ("1\n2\n2\n4\n", "line 3: not a tour: node 2 (B b) is repeated, and node 3 (C) is missing"),
        ("1 2 3", "node 4 (D) is missing"),
        ("0 1 3", "node 2 (C), counting from 0, is missing"),
        ("4\n0 1 3", "node 2 (C), counting from 0, is missing"),
        ("1 2 3 9", "no node \"9\""),
        ("A\nC\nD\n", "node 2 (B b) is missing"),
        ("6\n0 1 2 3 4 5", "of 6 nodes, and the network has 4"),
        ("4 4\n0 1 1\n2 3 1\n", "line 3"),
        ("TOUR_SECTION\n1 2 3 4 -1\n1 3 2 4 -1\n", "a second tour"),
        ("", "no tour"),
    ];
    assert_all(cases.iter().map(|(tour, words)| match rows(NAMED, tour) {
        Err(message) if message.contains(words) => Ok(()),
        found => Err(format!("{tour:?}: {found:?}")),
    }));
}

#[test]
fn a_route_with_the_times_of_its_legs_reads_back() {
    let added = "visit,node,leg_to_next,running_total,leg_time,leg_distance";
    let route =
        format!("name,x,y,{added}\nA,0,0,1,1,5,5,60,\nC,3,4,2,3,4,9,,\nB,3,0,3,2,3,12,40,3\n");
    let network = read("x,y\n0,0\n3,0\n3,4\n").network;
    let tour = read_tour(Cursor::new(route.clone()), "route", &network).unwrap();
    assert_eq!(tour.nodes(), [0, 2, 1].map(Node::new));

    let (again, mut written) = (read(&route), Vec::new());
    assert_eq!(numbers(&again.network), [1, 3, 2]);
    tsp3opt::output::write_csv(&mut written, &again, &[0, 1, 2].map(Node::new)).unwrap();
    assert!(written.starts_with(b"name,x,y,visit,node,leg_to_next,running_total\n"));
}
