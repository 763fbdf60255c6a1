//! The kinds of warning. Scripts depend on their names, and `docs/warnings.md` lists them.

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident = $name:literal,)*) => {
        /// What a warning is about.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum WarningKind {
            $($(#[$doc])* $kind,)*
        }

        impl WarningKind {
            /// Every kind. Later releases may add to them.
            pub const ALL: &[WarningKind] = &[$(WarningKind::$kind),*];

            /// Its name in JSON, which never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(WarningKind::$kind => $name,)*
                }
            }
        }
    };
}

kinds! {
    /// The table can also be read as another of points, a matrix and links.
    OtherFormat = "other-format",
    /// The rows were taken as links or as points, though little says so.
    AssumedFormat = "assumed-format",
    /// Another sheet holds a network too.
    OtherSheet = "other-sheet",
    /// An earlier sheet could not be read.
    SkippedSheet = "skipped-sheet",
    /// Notes, totals or other cells around the table were left out.
    LeftOut = "left-out",
    /// Another block of cells holds a network too.
    OtherRange = "other-range",
    /// Some rows have more cells than the others, and those were not used.
    ExtraCells = "extra-cells",
    /// Times such as `1:05` were taken as hours and minutes.
    ClockTimes = "clock-times",
    /// Rows that are hidden, or that a filter hides, were read too.
    HiddenRows = "hidden-rows",
    /// Formulas that have no saved value were taken as empty cells.
    UnsavedFormulas = "unsaved-formulas",
    /// There are both distances and times, and the distances were used.
    OtherTable = "other-table",
    /// A key or a table that bears on the problem was not used.
    UnusedData = "unused-data",
    /// The names look as if they were decoded wrongly.
    GarbledNames = "garbled-names",
    /// A point was taken to mark decimals, and may mark thousands.
    DecimalMark = "decimal-mark",
    /// A row was skipped as a title, a comment, a second header or an end marker.
    SkippedRow = "skipped-row",
    /// A row was taken as a node or as a header, and may be something else.
    DoubtfulRow = "doubtful-row",
    /// Lines, areas or other features of a map were left out.
    SkippedFeatures = "skipped-features",
    /// There are no waypoints, so a track's points are the places.
    TrackAsPlaces = "track-as-places",
    /// No heading names a coordinate, so two columns of numbers were used.
    UnheadedCoordinates = "unheaded-coordinates",
    /// The columns that were taken as coordinates may be something else.
    DoubtfulCoordinates = "doubtful-coordinates",
    /// A third column was taken as z or left out, perhaps wrongly.
    ThirdCoordinate = "third-coordinate",
    /// Latitude and longitude may be the other way round.
    AxisOrder = "axis-order",
    /// Coordinates that look like degrees were taken as x and y.
    DegreesAsPlane = "degrees-as-plane",
    /// TSPLIB's `GEO` took as minutes what look like decimals of a degree.
    DegreesAsMinutes = "degrees-as-minutes",
    /// TSPLIB's rounding swamps the distances.
    CoarseRounding = "coarse-rounding",
    /// A stop lies far from all the others.
    StrayStop = "stray-stop",
    /// The ids are not distinct whole numbers, so nodes are numbered by row.
    UnusedIds = "unused-ids",
    /// A data set's line has a tour of another size than its network.
    TourSize = "tour-size",
    /// A zero or a negative number was taken as a length, and may stand for no link.
    StandInLength = "stand-in-length",
    /// A triangle's first column was taken as lengths, though it counts the rows.
    CounterAsLength = "counter-as-length",
    /// One half of a matrix is mere filling, so the other was used both ways.
    MirroredTriangle = "mirrored-triangle",
    /// A row of a matrix and its column have different names.
    UnmatchedNames = "unmatched-names",
    /// A file of `TYPE: TSP` has one-way lengths, which were kept.
    NotSymmetric = "not-symmetric",
    /// Another column could hold the lengths of the links.
    OtherLengths = "other-lengths",
    /// No heading names a length, so the one column of numbers was used.
    UnheadedLengths = "unheaded-lengths",
    /// The links have no lengths, so each counts as 1.
    NoLengths = "no-lengths",
    /// A link has several lengths, and the shortest was used.
    RepeatedLink = "repeated-link",
    /// It is unclear which way the links go that are listed once.
    LinkDirection = "link-direction",
    /// Two nodes have names that differ only in letter case.
    SimilarNames = "similar-names",
    /// A router estimated some lengths, or did not compute them as asked.
    EstimatedLengths = "estimated-lengths",
    /// A router gave no length for some pairs, which became missing links.
    MissingRoutes = "missing-routes",
    /// A router's reply has a warning of its own.
    RouterRemark = "router-remark",
    /// A stop was moved far to reach a road.
    FarFromRoad = "far-from-road",
    /// A matrix was matched to the stops by order, which may be wrong.
    MatrixOrder = "matrix-order",
    /// The streets could not be drawn, or are not those of the table.
    Streets = "streets",
    /// The initial tour does not fit the problem, so the search mends it first.
    InitialTourMended = "initial-tour-mended",
    /// The best tour so far could not be saved during the run.
    NotSaved = "not-saved",
    /// A certificate was asked for, and none was written.
    NoCertificate = "no-certificate",
}
