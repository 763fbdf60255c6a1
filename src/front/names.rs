//! The words that a flag or a keyword chooses among. Their doc comments are the command's help.

use crate::input::{DecimalMark, Direction, Format, RouterTable, Unit};
use crate::network::Metric;
use crate::solve::{Effort, Goal, Skip};

macro_rules! spelled_in_kebab_case {
    ($($names:item)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
        #[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
        #[serde(rename_all = "kebab-case")]
        $names
    )*};
}

/// Turns each name into the library's value of the same name.
macro_rules! standing_for {
    ($($names:ident => $values:ident: $($variant:ident)*;)*) => {$(
        impl From<$names> for $values {
            fn from(name: $names) -> Self {
                match name {
                    $($names::$variant => $values::$variant,)*
                }
            }
        }
    )*};
}

spelled_in_kebab_case! {
    pub enum MethodName {
        /// The strongest search, and what proof is affordable
        Auto,
        /// Section 3.2: 3-optimal tours from random starts
        #[cfg_attr(feature = "cli", value(name = "3opt"))]
        #[serde(rename = "3opt")]
        ThreeOpt,
        /// Section 3.3: the same, with loops skipped by flagged links
        Accelerated,
        /// Section 3.1: p-optimal tours from random starts
        Popt,
        /// Branch and cut, until the optimum is proved
        Exact,
    }

    pub enum EffortName {
        /// One good local optimum, and no proof
        Quick,
        /// Close to the optimum, in a time that grows in step with the network
        Normal,
        /// Go for the optimum
        Thorough,
    }

    pub enum EstimateName {
        /// Section 3.2: as if all tours were equally likely
        Equal,
        /// Section 1.4: from how often the shortest tour came up; the tolerance is then 1e-9 by default
        Frequency,
    }

    pub enum SkipName {
        /// Skip the inner loop unless the link to be inserted is flagged
        Inserted,
        /// Skip the inner loop if both links deleted so far are flagged
        Deleted,
        /// Lin's: skip links that lay in earlier tours, then finish with the full scan
        Seen,
    }

    pub enum GoalName {
        /// An optimal tour, by inequality (3.2)
        Optimum,
        /// Every tour that the search can end with, by inequality (3.1)
        All,
    }

    pub enum MetricName {
        Euclidean,
        Manhattan,
        Chebyshev,
        #[cfg_attr(feature = "cli", value(alias = "haversine"))]
        #[serde(alias = "haversine")]
        GreatCircle,
    }

    pub enum FormatName {
        Tsplib,
        Points,
        Matrix,
        #[cfg_attr(feature = "cli", value(alias = "edges"))]
        #[serde(alias = "edges")]
        Links,
        #[cfg_attr(feature = "cli", value(aliases = ["geojson", "jsonl"]))]
        #[serde(alias = "geojson", alias = "jsonl")]
        Json,
    }

    pub enum DirectionName {
        OneWay,
        BothWays,
    }

    pub enum MarkName {
        Point,
        Comma,
    }

    pub enum TableName {
        Durations,
        Distances,
    }

    pub enum UnitName {
        #[cfg_attr(feature = "cli", value(name = "ms", aliases = ["milliseconds"]))]
        #[serde(rename = "ms", alias = "milliseconds")]
        Milliseconds,
        #[cfg_attr(feature = "cli", value(name = "ds", aliases = ["deciseconds"]))]
        #[serde(rename = "ds", alias = "deciseconds")]
        Deciseconds,
        #[cfg_attr(feature = "cli", value(name = "s", aliases = ["seconds", "sec"]))]
        #[serde(rename = "s", alias = "seconds", alias = "sec")]
        Seconds,
        #[cfg_attr(feature = "cli", value(name = "min", aliases = ["minutes"]))]
        #[serde(rename = "min", alias = "minutes")]
        Minutes,
        #[cfg_attr(feature = "cli", value(name = "h", aliases = ["hours"]))]
        #[serde(rename = "h", alias = "hours")]
        Hours,
        #[cfg_attr(feature = "cli", value(name = "m", aliases = ["metres", "meters"]))]
        #[serde(rename = "m", alias = "metres", alias = "meters")]
        Metres,
        #[cfg_attr(feature = "cli", value(name = "km", aliases = ["kilometres", "kilometers"]))]
        #[serde(rename = "km", alias = "kilometres", alias = "kilometers")]
        Kilometres,
        #[cfg_attr(feature = "cli", value(name = "mi", aliases = ["miles"]))]
        #[serde(rename = "mi", alias = "miles")]
        Miles,
    }
}

standing_for! {
    EffortName => Effort: Quick Normal Thorough;
    SkipName => Skip: Inserted Deleted Seen;
    GoalName => Goal: Optimum All;
    MetricName => Metric: Euclidean Manhattan Chebyshev GreatCircle;
    FormatName => Format: Tsplib Points Matrix Links Json;
    DirectionName => Direction: OneWay BothWays;
    MarkName => DecimalMark: Point Comma;
    TableName => RouterTable: Durations Distances;
    UnitName => Unit: Milliseconds Deciseconds Seconds Minutes Hours Metres Kilometres Miles;
}
