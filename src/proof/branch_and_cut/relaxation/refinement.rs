//! Between exact lengths and the floating point of the simplex method.
//!
//! The simplex method never sees lengths as they are. It sees what is left of them after some
//! exact *base* duals, in a unit that makes those remainders about 1. Where floating point is too
//! coarse to close a subproblem, its duals become the new base and the unit shrinks: iterative
//! refinement (Gleixner, Steffy and Wolter 2016).

use super::super::duals::{CutValue, Duals, FixedPoint, LARGEST, Sense, least_sum};
use super::super::problem::Usage;
use super::super::separation::fraction;
use super::{Formulation, Relaxation};
use crate::network::NodeMap;

/// Each refinement makes the unit this many times smaller.
const ZOOM: f64 = 1e4;
/// The rounding errors of duals of more units than this reach the simplex method's tolerance.
const HUGE_DUAL: f64 = 1e5;

impl Relaxation {
    /// The exact values nearest to the last solution's duals, for the degrees and for the rows.
    fn rounded_duals(&mut self) -> (NodeMap<FixedPoint>, Vec<FixedPoint>) {
        let duals = self.program.duals();
        self.largest_dual = duals.iter().map(|dual| dual.abs()).fold(0.0, f64::max);
        let add = |base: FixedPoint, dual: f64| {
            let dual = dual * self.form.unit;
            // Conversion to 128 bits is a library call.
            let whole =
                if dual.abs() < 1e18 { FixedPoint::from(dual as i64) } else { dual as FixedPoint };
            base.saturating_add(whole).clamp(-LARGEST, LARGEST)
        };
        let (nodes, cuts) = duals.split_at(self.size());
        let rows = self.form.rows.iter().zip(cuts).zip(&self.program.rows()[self.size()..]);
        let cuts = rows.map(|((row, &dual), variable)| match add(row.base, dual) {
            value if row.sense == Sense::Together => value,
            value if variable.status.is_basic() && value < self.resolution() => 0,
            value => value.max(0),
        });
        (
            self.form.node_bases.iter().zip(nodes).map(|(&base, &dual)| add(base, dual)).collect(),
            cuts.collect(),
        )
    }

    /// From values for the rows as the program has them to values for the cuts as they are.
    fn unshifted(
        &self,
        mut nodes: NodeMap<FixedPoint>,
        rows: impl Iterator<Item = FixedPoint>,
    ) -> Duals {
        let mut cuts = Vec::new();
        for (row, value) in self.form.rows.iter().zip(rows).filter(|&(_, value)| value != 0) {
            row.shifts
                .iter()
                .for_each(|&(node, times)| nodes[node] -= value * FixedPoint::from(times));
            cuts.push(CutValue { cut: row.cut.clone(), sense: row.sense, value });
        }
        Duals { nodes, cuts }
    }

    /// The last solution's duals. No row or link may have come or gone since.
    pub fn duals(&mut self) -> Duals {
        let (nodes, rows) = self.rounded_duals();
        self.unshifted(nodes, rows.into_iter())
    }

    /// Whether floating point is too coarse for what is left between the last solution and `limit`:
    /// that gap is tiny beside the unit, or the duals are huge beside it.
    pub fn is_blurred(&self, limit: FixedPoint) -> bool {
        let is_tiny = (limit - self.objective()) as f64 * ZOOM < self.form.unit;
        (is_tiny && self.finer_unit() < self.form.unit) || self.largest_dual > HUGE_DUAL
    }

    fn finer_unit(&self) -> f64 {
        (self.form.unit / ZOOM).max(self.form.noise * ZOOM).min(self.form.unit)
    }

    /// Takes the last solution's duals as the base, and looks more closely at what is left.
    pub fn refine(&mut self) {
        let (nodes, rows) = self.rounded_duals();
        if self.largest_dual <= HUGE_DUAL {
            self.form.unit = self.finer_unit();
        }
        // A row with a base cannot be dropped, so a value that does no harm stays in the program.
        let harmless = (self.form.unit * HUGE_DUAL / ZOOM) as FixedPoint;
        self.form.node_bases = nodes.into();
        for (row, value) in self.form.rows.iter_mut().zip(rows) {
            row.base = if value.abs() > harmless { value } else { 0 };
        }
        self.set_costs();
    }

    pub(super) fn set_costs(&mut self) {
        let Formulation { links, rows, node_bases, unit, noise, .. } = &self.form;
        let base = self.unshifted((**node_bases).clone(), rows.iter().map(|row| row.base));
        let reduced = base.reduce(links, &self.graph);
        self.offset = base.constant().saturating_add(least_sum(links, &reduced));
        let mut noise_at_origin = 0.0;
        let columns = links.iter().zip(reduced).map(|(link, reduced)| {
            let [a, b] = link.indices().map(|end| end as u64);
            let origin = f64::from(
                link.usage == Usage::Always || (link.usage == Usage::Free && reduced < 0),
            );
            let reduced =
                i64::try_from(reduced).map_or_else(|_| reduced as f64, |small| small as f64);
            let noise = noise * fraction(a << 32 | b);
            noise_at_origin += noise * origin;
            ((reduced - noise) / unit, origin)
        });
        let degrees = std::iter::repeat_n((0.0, 2.0), node_bases.len());
        let cuts = rows.iter().map(|row| {
            if row.base == 0 {
                (0.0, 0.0)
            } else {
                (row.base as f64 / unit, f64::from(row.demand()))
            }
        });
        self.program.set_costs(columns.chain(degrees).chain(cuts));
        // Noise must only lower the objective, or it could pass a limit that the exact bound does not.
        self.offset -= noise_at_origin as FixedPoint;
    }
}
