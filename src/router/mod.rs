//! A client of the Open Source Routing Machine, for times and distances by road.
