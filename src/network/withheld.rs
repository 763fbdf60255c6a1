//! Why nothing is claimed about a tour.

use std::fmt;

/// Why a proof is withheld: the integers that it works on stand too roughly for the input's own
/// numbers. A lower bound allows for that, and holds all the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Withheld {
    /// Rounding could hide more than 10⁻⁸ of the tour's length, or 10⁻⁶ past 100 nodes.
    Resolution,
    /// Lengths that are whole or have up to six decimals are proved exactly or not at all, and these
    /// have too many digits for that.
    Magnitude,
    /// The tour needs a huge link that was searched as a shorter one, and the run ended before it
    /// could be searched again.
    HugeLink,
    /// Some numbers lost digits when they were read, and those digits could decide.
    Digits,
}

impl Withheld {
    /// The reason's name in the command's JSON.
    pub fn name(self) -> &'static str {
        match self {
            Withheld::Resolution => "resolution",
            Withheld::Magnitude => "magnitude",
            Withheld::HugeLink => "huge-link",
            Withheld::Digits => "digits",
        }
    }
}

impl fmt::Display for Withheld {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Withheld::Resolution => {
                "the links are so long beside the tour's own length that rounding could hide a \
                 shorter tour"
            }
            Withheld::Magnitude => {
                "the lengths are too large to compare exactly in 64 bits; scale the input down, or round it"
            }
            Withheld::Digits => {
                "some numbers have more digits than can be read exactly, and those could decide"
            }
            Withheld::HugeLink => {
                "the tour uses a link far longer than the others, and the run ended before that \
                 was weighed in full"
            }
        })
    }
}
