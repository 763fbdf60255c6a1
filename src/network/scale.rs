//! The fixed-point units in which a network is searched.
//!
//! A link of length d counts as min(cap, round(d × units)), with halves rounded away from zero and
//! `units` a power of ten. The cap keeps a stand-in for "no link", such as 10²⁰, from setting the
//! unit. It only shortens links, so a lower bound stays one, and whatever is proved of a tour
//! without a capped link holds for the input.

use super::digits::DECIMALS;
use super::error::NetworkError;
use super::extent::{Extent, ordinary_length};
use super::layout::Layout;
use super::length::Length;
use super::matrix::NOISE;
use super::metric::ALMOST_HALF;
use super::model::Network;
use super::node::Node;
use super::withheld::Withheld;

/// Any tour's length stays below this, which leaves room to add and subtract two of them.
const CEILING: f64 = (1_u64 << 61) as f64;
/// Real lengths get up to this many units in the longest link, and never fewer than `COARSEST`
/// where those fit.
const FINE: f64 = 1e12;
const COARSEST: f64 = 1e9;
/// They get up to this many if a proof needs it. More would outrun a floating-point product.
const FINEST: f64 = 1e15;
/// Room kept, where the resolution allows, for penalties finer than one unit.
const HEADROOM: f64 = 1024.0;
/// A tour may turn out this many times shorter than expected before the unit is too coarse.
const MARGIN: f64 = 2.0;
/// A link is taken for a stand-in if it is this many times a whole tour of ordinary links.
const STAND_IN: f64 = 100.0;
/// Where lengths are exact, or between points, only links of this many ordinary lengths do harm.
const HARMFUL: f64 = 1e7;
/// A search tells ordinary links apart well enough if they have this many units.
const SHARP: f64 = 1e4;

/// The share of a tour's length to which a proof on rounded lengths must hold.
fn resolution(nodes: usize) -> f64 {
    if nodes <= 100 { 1e-8 } else { 1e-6 }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scale {
    /// Units in one of the input's own: ten to the `exponent`, so that decimal input stays exact.
    pub units: f64,
    pub exponent: i32,
    /// What longer links count as, or [`Length::MAX`] if there are none.
    pub cap: Length,
    /// Twice the most that a link below the cap can be off by. Zero if none is rounded.
    pub rounding: Length,
    /// More than any two tours differ by. A missing link costs this and a fixed link earns it.
    pub penalty: Length,
    /// No sum of as many links as a tour has is larger than this.
    pub magnitude: Length,
    pub has_negative_links: bool,
}

impl Scale {
    #[inline]
    pub fn length(self, distance: f64) -> Length {
        self.uncapped(distance).min(self.cap)
    }

    /// Saturates, for a stand-in.
    #[inline]
    fn uncapped(self, distance: f64) -> Length {
        let scaled = distance * self.units;
        Length((scaled + ALMOST_HALF.copysign(scaled)) as i64)
    }

    pub fn caps(self, distance: f64) -> bool {
        self.uncapped(distance) > self.cap
    }

    pub fn is_rounded(self) -> bool {
        self.rounding > Length::ZERO
    }

    /// Whether ordinary links have so few units that a search would order them poorly.
    pub fn blurs(self, network: &Network) -> bool {
        let is_short = |length: f64| length * self.units < SHARP;
        self.is_rounded() && ordinary_length(&network.sites).is_some_and(is_short)
    }

    /// How much shorter than `order` a tour may yet be, among those that differ from it in up to
    /// `links` links, if none is shorter in these units. Fails if that is too much for a proof.
    pub fn tolerance(
        self,
        network: &Network,
        order: &[Node],
        links: usize,
    ) -> Result<f64, Withheld> {
        if self.cap < Length::MAX && network.leg_lengths(order).any(|leg| self.caps(leg)) {
            return Err(Withheld::HugeLink);
        } else if !self.is_rounded() && network.lost_digits().is_none() {
            return Ok(0.0);
        }
        let length = network.sum(order).as_f64();
        let misread = 2.0 * network.misreading(length);
        // A gain of up to one rounding a link may be passed over, and as much again be hidden.
        let rounded = match length == 0.0 && !self.has_negative_links {
            true => 0.0,
            false => 2.0 * links as f64 * self.rounding.0 as f64 / self.units,
        };
        let allowed = match rounded + misread == 0.0 || network.is_proved_exactly() {
            true => 0.0,
            false => resolution(network.size()) * length.abs(),
        };
        match rounded + misread {
            _ if misread > 0.0 && network.points().is_none() => Err(Withheld::Digits),
            hidden if hidden <= allowed => Ok(hidden),
            _ if misread > allowed => Err(Withheld::Digits),
            _ if network.is_proved_exactly() => Err(Withheld::Magnitude),
            _ => Err(Withheld::Resolution),
        }
    }
}

/// The lengths that matter in a network.
#[derive(Clone, Copy)]
struct Focus {
    /// No good tour has a longer link.
    reach: f64,
    /// A good tour may well have a link this long.
    needed: f64,
    /// About the length of a good tour, where that is known.
    tour: Option<f64>,
}

/// Chooses a network's [`Scale`].
pub(super) struct Scaler<'a> {
    network: &'a Network,
    extent: Extent,
    stops: f64,
    /// What two tours can differ by, and the largest sum that a search makes, in longest links.
    spread: f64,
    weight: f64,
}

impl<'a> Scaler<'a> {
    /// Fails if whole distances between points do not fit in 64 bits.
    pub fn new(
        network: &'a Network,
        layout: Layout,
        fixed_links: usize,
    ) -> Result<Self, NetworkError> {
        let extent = Extent::of(&network.sites);
        if network.is_whole() && extent.longest >= i64::MAX as f64 {
            return Err(NetworkError::TooLong { longest: extent.longest });
        }
        // Even a short tour leaves room for a deep exchange.
        let spread = (layout.stops().max(8) << usize::from(extent.lowest < 0.0)) as f64;
        let may_miss = layout.doubled || !network.is_complete();
        let penalised = if may_miss { layout.size() } else { fixed_links };
        let weight = spread * (1 + penalised) as f64;
        Ok(Scaler { network, extent, stops: layout.stops() as f64, spread, weight })
    }

    /// The scale to begin with. It caps links that dwarf the ordinary ones, in the hope that no
    /// good tour needs them.
    pub fn guess(&self) -> Scale {
        let (longest, is_matrix) = (self.extent.longest, self.network.matrix().is_some());
        let exact = self.exact(longest);
        if let Some(exact) = exact.filter(|exact| !is_matrix || longest * exact.units <= HARMFUL) {
            return exact;
        }
        let everything = Focus { reach: longest, needed: longest, tour: None };
        let Some(ordinary) = ordinary_length(&self.network.sites) else {
            return self.focused(everything);
        };
        let factor = (STAND_IN * self.stops).min(self.room() / SHARP / 10.0).max(STAND_IN);
        let tolerated = if is_matrix && exact.is_none() { factor } else { factor.max(HARMFUL) };
        let tour = is_matrix.then_some(ordinary * self.stops / 2.0);
        match longest > tolerated * ordinary {
            true => self.focused(Focus { reach: factor * ordinary, needed: ordinary, tour }),
            false => exact.unwrap_or_else(|| self.focused(Focus { tour, ..everything })),
        }
    }

    /// The scale for this tour and all shorter ones. Its missing links, if any, are passed over.
    pub fn fit(&self, order: &[Node]) -> Scale {
        let legs = || self.network.leg_lengths(order).filter(|leg| leg.is_finite());
        let (length, needed) = (legs().sum::<f64>(), legs().fold(0.0, f64::max));
        // A tour with a longer link stays longer even if all its other links are the lowest.
        match 2.0 * (length - self.stops * self.extent.lowest).max(needed) {
            0.0 => self.guess(),
            reach => self.focused(Focus { reach, needed, tour: Some(length.abs()) }),
        }
    }

    /// The most units that a link may have.
    fn room(&self) -> f64 {
        CEILING / self.weight
    }

    fn focused(&self, focus: Focus) -> Scale {
        let reach = focus.reach.min(self.extent.longest);
        // A cap that is lower than it should be is better than rounding whole numbers.
        let squeezed = || {
            let fits = self.network.is_whole() && 2.0 * focus.needed <= self.room();
            self.exact(self.room().floor()).filter(|_| fits)
        };
        self.exact(reach).or_else(squeezed).unwrap_or_else(|| self.rounded(reach, focus.tour))
    }

    /// The scale in which no link of up to `reach` is rounded, if there is one.
    fn exact(&self, reach: f64) -> Option<Scale> {
        let reach = if reach < self.extent.longest { reach.ceil() } else { reach };
        let widest = reach.max(-self.extent.lowest);
        let exponent = match self.network.matrix() {
            _ if self.network.is_whole() || widest == 0.0 => 0,
            Some(matrix) if !matrix.is_noisy => (0..=DECIMALS as i32).find(|&decimals| {
                let units = power_of_ten(decimals);
                let (cap, rounded) = ((reach * units).ceil(), |cell: f64| (cell * units).round());
                let is_exact = |&cell: &f64| rounded(cell) > cap || rounded(cell) / units == cell;
                (decimals == 0 || widest * units <= FINEST) && matrix.rows().flatten().all(is_exact)
            })?,
            _ => return None,
        };
        (widest * power_of_ten(exponent) <= self.room()).then(|| self.scale(exponent, reach, false))
    }

    fn rounded(&self, reach: f64, tour: Option<f64>) -> Scale {
        let (room, widest) = (self.room(), reach.max(-self.extent.lowest));
        let exponent_for = |link: f64| ((link / widest).log10().floor() as i32).min(300);
        let usual = exponent_for((room / HEADROOM).clamp(10.0 * COARSEST, FINE).min(room));
        let finest = exponent_for(room.min(FINEST));
        let resolves = |scale: &Scale| {
            let hidden = 2.0 * self.stops * scale.rounding.0 as f64 / scale.units;
            tour.is_none_or(|tour| MARGIN * hidden <= resolution(self.network.size()) * tour)
        };
        let mut scales = (usual..finest).map(|exponent| self.scale(exponent, reach, true));
        let resolving = scales.find(|scale| !self.network.is_whole() && resolves(scale));
        resolving.unwrap_or_else(|| self.scale(finest, reach, true))
    }

    fn scale(&self, exponent: i32, reach: f64, is_rounded: bool) -> Scale {
        let units = power_of_ten(exponent);
        let link = (reach.max(-self.extent.lowest) * units).ceil() + 1.0;
        let is_noisy = self.network.matrix().is_some_and(|matrix| matrix.is_noisy);
        let noise = if is_noisy { (2.0 * NOISE * link).ceil() as i64 } else { 0 };
        let is_capped = reach < self.extent.longest;
        Scale {
            units,
            exponent,
            cap: if is_capped { Length((reach * units).ceil() as i64) } else { Length::MAX },
            rounding: Length(i64::from(is_rounded) + noise),
            penalty: Length((link * self.spread) as i64),
            magnitude: Length((link * self.weight) as i64),
            has_negative_links: self.extent.lowest < 0.0,
        }
    }
}

/// The nearest floating-point number, which `powi` gives only while the power is exact.
fn power_of_ten(exponent: i32) -> f64 {
    match exponent {
        0..=22 => (0..exponent).fold(1.0, |power, _| power * 10.0),
        _ => format!("1e{exponent}").parse().expect("it is a number"),
    }
}
