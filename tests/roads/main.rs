//! Routes by road, through the binary: against a small server of the tests' own, which can be made
//! to fail, and against OSRM itself. The page's tests in a browser are in `browser/`.

mod desk;
mod faults;
mod matrices;
mod osrm;
mod outputs;
mod requests;
mod server;
