use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tsp3opt::combinatorics::{congruence_classes, strict_p_tests};
use tsp3opt::ptest::{Census, Link, PTest, PTestError, classes, strict_tests};

use crate::brute_force::{Links, directed_tours, exchanged, is_tour, links};

fn test(text: &str) -> PTest {
    text.parse().unwrap()
}

/// The tour that a test makes of (1 2 … 2p).
fn tour_of(test: PTest) -> Links {
    let exchange = test.exchange();
    exchanged(2 * test.p(), &exchange.deleted, &exchange.inserted)
}

#[test]
fn strict_tests_are_the_tours_that_keep_every_segment_and_no_deleted_link() {
    for p in 2..=4 {
        let initial = links(&(1..=2 * p).collect::<Vec<_>>());
        let is_deleted = |&(a, b): &Link| a % 2 == 1 && b == a + 1;
        let expected: BTreeSet<Links> = (directed_tours(2 * p).iter().map(|tour| links(tour)))
            .filter(|tour| initial.iter().all(|link| tour.contains(link) != is_deleted(link)))
            .collect();
        assert_eq!(strict_tests(p).unwrap().map(tour_of).collect::<BTreeSet<_>>(), expected);
    }
}

#[test]
fn formulas_match_enumeration() {
    for p in 0..=8 {
        let all: Vec<PTest> = strict_tests(p).unwrap().collect();
        assert!(all.is_sorted_by(|a, b| a < b));
        assert_eq!(strict_p_tests(p), all.len().into(), "v({p})");

        let is_least = |test: &&PTest| (1..p).all(|steps| test.rotated(steps) >= **test);
        let least: Vec<PTest> = all.iter().filter(is_least).copied().collect();
        assert_eq!(congruence_classes(p), least.len().into(), "classes({p})");
        assert!(classes(p).unwrap().map(|class| class.representative).eq(least));
        assert_eq!(classes(p).unwrap().map(|class| class.size).sum::<usize>(), all.len());
    }
}

#[test]
fn rotating_a_test_rotates_its_tour() {
    for test in strict_tests(5).unwrap().chain(strict_tests(6).unwrap()) {
        let turn = |node: usize| (node + 1) % (2 * test.p()) + 1;
        let turned = tour_of(test).into_iter().map(|(a, b)| (turn(a), turn(b)));
        let turned: Links = turned.map(|(a, b)| (a.min(b), a.max(b))).collect();
        assert_eq!(tour_of(test.rotated(1)), turned);
    }
}

#[test]
fn degeneracy_matches_the_definition_of_section_2_5() {
    for p in 2..=6 {
        let mut degenerate = 0;
        for test in strict_tests(p).unwrap() {
            let exchange = test.exchange();
            let gives_tour = |chosen: u32| {
                let is_chosen = |node: usize| chosen >> ((node - 1) / 2) & 1 == 1;
                let within = |links: &[Link]| -> Vec<Link> {
                    links.iter().copied().filter(|&(a, b)| is_chosen(a) && is_chosen(b)).collect()
                };
                let (deleted, inserted) = (within(&exchange.deleted), within(&exchange.inserted));
                deleted.len() == inserted.len()
                    && is_tour(&exchanged(2 * p, &deleted, &inserted), 2 * p)
            };
            let splits = (1..(1 << p) - 1).any(|chosen| gives_tour(chosen) && gives_tour(!chosen));
            assert_eq!(test.is_degenerate(), splits, "{test}");
            degenerate += u64::from(splits);
            for part in test.split().into_iter().flatten() {
                assert!(is_tour(&exchanged(2 * p, &part.deleted, &part.inserted), 2 * p));
            }
        }
        assert_eq!(Census::take(p).unwrap().degenerate, degenerate);
        assert_eq!(degenerate, [0, 0, 2, 30, 365][p - 2]);
    }
}

#[test]
fn census_matches_formulas_and_published_sequential_counts() {
    // OEIS A001171.
    for (p, sequential) in (2..).zip([1, 4, 20, 148, 1348, 15104, 198144, 2998656]) {
        let census = Census::take(p).unwrap();
        assert_eq!(census.sequential, sequential);
        assert_eq!(strict_p_tests(p), census.strict.into());
        assert_eq!(congruence_classes(p), census.classes.into());
    }
}

#[test]
fn the_largest_census_keeps_its_documented_counts() {
    let census = Census::take(10).unwrap();
    assert_eq!(strict_p_tests(10), census.strict.into());
    assert_eq!(congruence_classes(10), census.classes.into());
    assert_eq!((census.degenerate, census.degenerate_classes), (23_334_415, 2_334_086));
    assert_eq!(census.sequential, 51_290_496);
}

#[test]
fn the_nine_representatives_of_section_2_4_lie_in_nine_classes() {
    let representatives = [
        ("(1' 2' 3' 4')", 1),
        ("(1 2' 3' 4')", 4),
        ("(1 2' 3 4')", 2),
        ("(1 3 2 4')", 4),
        ("(1' 3 2 4)", 4),
        ("(1 3 2' 4')", 4),
        ("(1' 3 2 4')", 2),
        ("(1 3' 2 4')", 2),
        ("(1' 3 2' 4)", 2),
    ];
    for (text, size) in representatives {
        assert_eq!(test(text).class_size(), size, "{text}");
    }
    let members: BTreeSet<PTest> = representatives.iter().flat_map(|r| test(r.0).class()).collect();
    assert!(strict_tests(4).unwrap().eq(members));
    for misprint in ["(1 3 2' 4)", "(1 3' 2' 4)"] {
        assert!(matches!(misprint.parse::<PTest>(), Err(PTestError::NotStrict(..))), "{misprint}");
    }
}

#[test]
fn figure_2_1_has_the_stated_class_sizes() {
    let examples =
        ["1'2'3'4'5'6'", "1 2' 3 4' 5 6'", "1 2'3'4 5'6'", "1 2'3'4'5'6'", "1'2'5 4 3'6"];
    assert_eq!(examples.map(|text| test(text).class_size()), [1, 2, 3, 6, 3]);
}

#[test]
fn figure_2_2_shows_the_six_degenerate_classes() {
    let figure = [
        [1, 9, 8, 5, 4, 7, 6, 3, 2, 10],
        [1, 9, 8, 4, 5, 7, 6, 3, 2, 10],
        [1, 9, 8, 5, 4, 6, 7, 3, 2, 10],
        [1, 9, 8, 6, 7, 4, 5, 3, 2, 10],
        [1, 6, 7, 3, 2, 9, 8, 4, 5, 10],
        [1, 5, 4, 8, 9, 2, 3, 7, 6, 10],
    ];
    let all = strict_tests(5).unwrap();
    let shown = figure.map(|tour| all.clone().find(|&t| tour_of(t) == links(&tour)).unwrap());
    let shown: BTreeSet<PTest> = shown.iter().map(|test| test.class()[0]).collect();
    let representatives = classes(5).unwrap().map(|class| class.representative);
    assert_eq!(shown.len(), 6);
    assert!(representatives.filter(PTest::is_degenerate).eq(shown));
}

#[test]
fn notation_reads_what_it_prints() {
    let large = strict_tests(16).unwrap().step_by(97).take(200);
    for test in (0..=6).flat_map(|p| strict_tests(p).unwrap()).chain(large) {
        assert_eq!(test.to_string().parse(), Ok(test));
    }
}

#[test]
fn notation_may_be_inverted_rotated_or_run_together() {
    for text in ["(1' 4 2' 3')", "2 4' 1 3", "(1,3,2,4′)", "1324'", " ( 1  3 2 4’ ) "] {
        assert_eq!(test(text).to_string(), "(1 3 2 4')", "{text}");
    }
    assert_eq!(test("(1' 2)"), test("(1 2')"));
}

#[test]
fn wrong_notation_is_explained() {
    let error = |text: &str| text.parse::<PTest>().unwrap_err();
    assert_eq!(error("(1 2 x)"), PTestError::NotASegment("x".into()));
    assert_eq!(error("(0 1')"), PTestError::NotASegment("0".into()));
    assert_eq!(error("(1 2'' 3')"), PTestError::NotASegment("'".into()));
    assert_eq!(error("(1 2'"), PTestError::NotASegment("(1".into()));
    assert_eq!(error("(1 2' 2)"), PTestError::MissingSegment { p: 3, missing: 3 });
    assert_eq!(error("(1 2 3')"), PTestError::NotStrict(1, 2));
    assert_eq!(error(&"1 ".repeat(17)), PTestError::TooManySegments(17));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_is_refused_or_read_as_a_tour(text in "\\(?([1-4]['′]? ?){0,4}\\)?|.{0,12}") {
        if let Some(test) = text.parse::<PTest>().ok().filter(|test| test.p() > 0) {
            prop_assert!(is_tour(&tour_of(test), 2 * test.p()));
        }
    }
}
