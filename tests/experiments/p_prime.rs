use tsp3opt::network::random::{Generator, Kind};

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
