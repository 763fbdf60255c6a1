//! The choice of the variable to enter: the bound-flipping ratio test, with the tolerance of
//! Harris (1973).
//!
//! As the duals move, reduced costs reach zero one after another. Each such variable can flip to
//! its other bound instead of entering, which takes some of the leaving variable's violation away.
//! The step goes on until none would be left. Among breakpoints too close to tell apart, the one
//! with the largest pivot enters.

use super::basis::PRIMAL_TOLERANCE;

/// A reduced cost may have the wrong sign by this much.
pub(super) const DUAL_TOLERANCE: f64 = 1e-9;
/// A shorter step is preferred to a pivot smaller than this.
const SAFE_PIVOT: f64 = 1e-4;

#[derive(Clone, Copy)]
pub(super) struct Breakpoint {
    pub variable: usize,
    /// The size of its entry in the pivot row.
    pub pivot: f64,
    /// How far its reduced cost is from zero.
    pub room: f64,
}

pub(super) enum RatioTest {
    /// The breakpoint at this place enters, and the first `flips` flip.
    Enter { place: usize, flips: usize },
    /// This much of the violation stays even if all flip, so the program is infeasible.
    Unbounded { slope: f64 },
}

/// Reorders the breakpoints. `range` gives the distance between a variable's bounds.
pub(super) fn choose(
    breakpoints: &mut [Breakpoint],
    violation: f64,
    range: impl Fn(usize) -> f64,
) -> RatioTest {
    let (mut passed, mut slope, mut safe) = (0, violation, None);
    while passed < breakpoints.len() {
        let mut reach = f64::MAX;
        for point in &breakpoints[passed..] {
            if point.room + DUAL_TOLERANCE < reach * point.pivot {
                reach = (point.room + DUAL_TOLERANCE) / point.pivot;
            }
        }
        let (flips, mut place, reach) = (passed, passed, reach.max(0.0));
        for at in flips..breakpoints.len() {
            let point = breakpoints[at];
            // The product may round below the room that it came from.
            if point.room <= reach * point.pivot * (1.0 + 4.0 * f64::EPSILON) {
                breakpoints.swap(at, passed);
                slope -= point.pivot * range(point.variable);
                if point.pivot > breakpoints[place].pivot {
                    place = passed;
                }
                passed += 1;
            }
        }
        let choice = RatioTest::Enter { place, flips };
        let is_last = slope <= PRIMAL_TOLERANCE || passed == flips;
        match (is_last, breakpoints[place].pivot >= SAFE_PIVOT) {
            (true, true) => return choice,
            (true, false) => return safe.unwrap_or(choice),
            (false, true) => safe = Some(choice),
            (false, false) => {}
        }
    }
    RatioTest::Unbounded { slope }
}
