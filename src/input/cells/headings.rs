//! What the heading of a column, or the key of a JSON object, says that it holds.

use std::collections::HashMap;
use std::sync::LazyLock;

pub use super::vocabulary::Role;
use super::vocabulary::{ASIDES, HEADINGS, TOTALS, folded, has_within, may_hide_words, words};

/// The columns that a written table adds to the user's own.
pub const ROUTE_COLUMNS: [&str; 4] = ["visit", "node", "leg_to_next", "running_total"];
/// The columns that may follow those.
pub const LEG_COLUMNS: [&str; 2] = ["leg_time", "leg_distance"];

/// How many of the last columns were added by writing a route. The first is `visit`.
pub fn added_columns(headings: &[impl AsRef<str>]) -> usize {
    let from_last = headings.iter().rev().map(AsRef::as_ref);
    let legs = from_last.clone().take_while(|heading| LEG_COLUMNS.contains(heading)).count();
    let is_route =
        from_last.skip(legs).take(ROUTE_COLUMNS.len()).eq(ROUTE_COLUMNS.into_iter().rev());
    if is_route { ROUTE_COLUMNS.len() + legs } else { 0 }
}

const LONGEST_HEADING: usize = 200;

/// The place of each word among those of its role.
static RANKS: LazyLock<HashMap<(Role, &str), usize>> = LazyLock::new(|| {
    let ranked = |(role, list): (Role, &'static str)| {
        list.split_ascii_whitespace().map(move |word| (role, word)).zip(0..)
    };
    let mut ranks = HashMap::with_capacity(512);
    ranks.extend(HEADINGS.into_iter().flat_map(ranked));
    ranks
});

/// Whether a name is that of a row or a column of totals or averages.
pub fn is_total(name: &str) -> bool {
    let name = folded(&name[..name.floor_char_boundary(LONGEST_HEADING)], false);
    static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| TOTALS.split_ascii_whitespace().collect());
    name.starts_with("gesamt")
        || words(&name).any(|word| WORDS.contains(&word))
        || (may_hide_words(&name) && WORDS.iter().any(|known| has_within(&name, known)))
}

/// Whether a name is that of totals, or of other figures or notes that stand beside a network.
pub fn is_aside(name: &str) -> bool {
    let plain = folded(
        name[..name.floor_char_boundary(LONGEST_HEADING)].split('(').next().unwrap_or_default(),
        false,
    );
    let plain = words(&plain).collect::<Vec<_>>().join("_");
    is_total(name) || ASIDES.split_ascii_whitespace().any(|known| known == plain)
}

impl Role {
    /// How well a heading fits, lower being better: "lat" before "Lat (deg)" before "stop_lat".
    fn fit(self, heading: &str) -> Option<usize> {
        // A row cut at the wrong separator is one long cell.
        if heading.len() > LONGEST_HEADING
            || heading.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
        {
            return None;
        }
        let parted = folded(heading, true);
        let heading = if parted.contains(' ') { &folded(heading, false) } else { &parted };
        let rank = |word: &str| RANKS.get(&(self, word)).copied();
        let without_unit = heading.split(['(', '[']).next().unwrap_or_default().trim();
        let is_within = || {
            let list = HEADINGS.iter().find(|&&(role, _)| role == self).map_or("", |it| it.1);
            // "经纬度" is both coordinates, though it has the word for one in it.
            let is_both = self == Role::Latitude && Role::Position.fits_exactly(without_unit);
            !is_both && list.split(' ').any(|known| has_within(&parted, known))
        };
        match self {
            Role::Id => rank(without_unit.trim_end_matches('.')),
            Role::Name => {
                rank(without_unit).or(words(&parted).any(|word| word == "name").then_some(1))
            }
            _ if rank(without_unit).is_some() => Some(0),
            _ => (words(&parted).any(|word| rank(word).is_some())
                || (may_hide_words(&parted) && is_within()))
            .then_some(1),
        }
    }

    /// The positions of the headings that fit best.
    pub fn find(self, headings: &[impl AsRef<str>]) -> Vec<usize> {
        let fits: Vec<_> = headings.iter().map(|heading| self.fit(heading.as_ref())).collect();
        let best = fits.iter().flatten().min().copied();
        (0..fits.len()).filter(|&column| best.is_some() && fits[column] == best).collect()
    }

    /// The positions of all the headings that fit, the best first.
    pub fn ranked(self, headings: &[impl AsRef<str>]) -> Vec<usize> {
        let fit = |column: usize| Some((self.fit(headings[column].as_ref())?, column));
        let mut fitting: Vec<_> = (0..headings.len()).filter_map(fit).collect();
        fitting.sort_unstable();
        fitting.into_iter().map(|(_, column)| column).collect()
    }

    /// Whether a heading is one of the usual ones, perhaps with a unit.
    pub fn fits_exactly(self, heading: &str) -> bool {
        self.fit(heading) == Some(0)
    }

    pub fn fits(self, heading: &str) -> bool {
        self.fit(heading).is_some()
    }
}

/// The coordinates that a set of headings names.
pub enum Axes {
    /// The positions of latitude and longitude.
    Globe(Vec<usize>),
    /// The positions of x, y and perhaps z.
    Plane(Vec<usize>),
    /// Several headings fit one axis equally well.
    Several(Vec<usize>),
}

/// Latitude and longitude come before x and y.
pub fn axes(headings: &[impl AsRef<str>]) -> Option<Axes> {
    let pair = |first: Role, second: Role| {
        let (first, second) = (first.find(headings), second.find(headings));
        (!first.is_empty() && !second.is_empty() && first != second)
            .then(|| [first, second].concat())
    };
    match pair(Role::Latitude, Role::Longitude) {
        Some(found) if found.len() == 2 => Some(Axes::Globe(found)),
        Some(found) => Some(Axes::Several(found)),
        None => pair(Role::X, Role::Y).map(|mut found| {
            if found.len() > 2 {
                return Axes::Several(found);
            }
            found.extend(Role::Z.find(headings).first());
            Axes::Plane(found)
        }),
    }
}

/// The columns that are headed east and north, unless there are others for west or south: those
/// would be the names of places.
pub fn compass(headings: &[impl AsRef<str>]) -> Option<Vec<usize>> {
    const POINTS: [&[&str]; 3] = [
        &["east", "ost", "este", "est"],
        &["north", "nord", "norte"],
        &["west", "south", "sud", "sur"],
    ];
    let find = |names: &[&str]| {
        headings.iter().position(|heading| {
            let word = heading.as_ref().split([' ', '_']).next().unwrap_or_default();
            let is_alone = !heading.as_ref()[word.len()..].contains(char::is_alphabetic)
                || heading.as_ref().ends_with([')', ']']);
            is_alone && names.iter().any(|name| word.eq_ignore_ascii_case(name))
        })
    };
    find(POINTS[2]).is_none().then_some(vec![find(POINTS[0])?, find(POINTS[1])?])
}

/// The columns that are headed as the two ends: from and to, or from_id and to_id.
pub fn ends(headings: &[impl AsRef<str>]) -> Option<[usize; 2]> {
    let is_other = |heading: &str| {
        let roles =
            [Role::Latitude, Role::Longitude, Role::X, Role::Y, Role::Duration, Role::Distance];
        roles.iter().any(|role| role.fits(heading))
    };
    let end = |role: Role| {
        let mut fitting = role.ranked(headings).into_iter();
        fitting.find(|&column| !is_other(headings[column].as_ref()))
    };
    let (from, to) = (end(Role::From)?, end(Role::To)?);
    (from != to).then_some([from, to])
}
