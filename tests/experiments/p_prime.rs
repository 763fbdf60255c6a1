use tsp3opt::network::random::{Generator, Kind};
use tsp3opt::network::{Metric, Network};

use crate::command::rows;
use crate::tours::AllTours;

#[test]
fn the_exact_figure_matches_a_comparison_of_all_tours() {
    for kind in Kind::ALL {
        for (n, networks) in [(5, 300), (6, 300), (7, 300), (9, 20)] {
            let generator = Generator::new(*kind, n, 1).unwrap();
            let p_prime = |index| AllTours::of(&generator.network(index)).p_prime();
            let figures: Vec<u64> = (1..=networks).map(p_prime).collect();
            let largest = *figures.iter().max().unwrap();

            let row =
                rows(&format!("p-prime --n {n} --networks {networks} --kind {kind}")).remove(0);
            assert_eq!(row["mean"]["value"], figures.iter().sum::<u64>() as f64 / networks as f64);
            assert_eq!(row["largest"], largest);
            assert_eq!(
                row["first_largest"],
                figures.iter().position(|&p| p == largest).unwrap() + 1
            );
        }
    }
}

/// Section 1.4 found every 3-optimal tour of six nodes, and every 4-optimal tour of seven, optimal.
#[test]
fn the_observations_of_section_1_4_have_counterexamples_in_the_plane() {
    let six = [[307, 140], [299, 433], [262, 995], [533, 728], [896, 737], [447, 604]];
    let seven =
        [[477, 345], [684, 218], [649, 397], [925, 435], [419, 706], [538, 615], [563, 787]];
    for (points, p, lengths) in [(&six[..], 3, [2534, 2539]), (&seven[..], 4, [1783, 1796])] {
        let points = points.iter().map(|&[x, y]| [f64::from(x), f64::from(y), 0.0]).collect();
        let network = Network::from_points(Metric::RoundedEuclidean, points).unwrap();
        assert_eq!(AllTours::of(&network).p_optimal(p), lengths);
    }
}

#[test]
fn the_first_counterexamples_keep_their_numbers() {
    for (kind, n, index, p_prime) in [
        (Kind::Uniform, 6, 91, 4),
        (Kind::Uniform, 7, 4967, 5),
        (Kind::Matrix, 6, 125, 4),
        (Kind::Matrix, 7, 3699, 5),
    ] {
        let network = Generator::new(kind, n, 1).unwrap().network(index);
        assert_eq!(AllTours::of(&network).p_prime(), p_prime);
        let row = rows(&format!("p-prime --n {n} --networks {index} --kind {kind}")).remove(0);
        assert_eq!([&row["beyond_thesis"], &row["first_largest"]], [1, index]);
    }
}
