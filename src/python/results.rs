//! Results as dictionaries, with the fields of the classes in `python/tsp3opt/_results.py`.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyInt, PyString, PyType};

use super::fault::warning_fields;
use super::problem::Solved;
use crate::front;
use crate::input::{Instance, Travel, Unit};
use crate::network::{Distance, Node, Withheld};
use crate::output::write_svg;
use crate::proof::{Check, Improvement, Unproved, Verdict};
use crate::tour::Tour;

type Fields<'py> = PyResult<Bound<'py, PyDict>>;

macro_rules! fields {
    ($dict:expr; $($key:ident: $value:expr,)*) => {{
        let dict: Bound<PyDict> = $dict;
        $(dict.set_item(pyo3::intern!(dict.py(), stringify!($key)), $value)?;)*
        Ok(dict)
    }};
}

/// A route that is drawn only if someone looks. It is pickled as the text of its SVG.
#[pyclass(frozen, module = "tsp3opt._native")]
pub struct Picture {
    instance: Instance,
    order: Vec<Node>,
}

#[pymethods]
impl Picture {
    fn __str__(&self, py: Python) -> PyResult<String> {
        let mut svg = Vec::new();
        py.detach(|| write_svg(&mut svg, &self.instance, &self.order))?;
        Ok(String::from_utf8_lossy(&svg).into_owned())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyType>, (String,))> {
        Ok((py.get_type::<PyString>(), (self.__str__(py)?,)))
    }
}

fn picture(instance: Instance, order: Vec<Node>) -> Option<Picture> {
    instance.has_positions().then_some(Picture { instance, order })
}

fn warnings<'py>(py: Python<'py>, instance: &Instance) -> PyResult<Vec<Bound<'py, PyDict>>> {
    instance.typed_warnings().iter().map(|warning| warning_fields(py, warning)).collect()
}

pub fn number(py: Python<'_>, length: Distance) -> Bound<'_, PyAny> {
    match length {
        Distance::Whole(whole) => PyInt::new(py, whole).into_any(),
        Distance::Real(real) => PyFloat::new(py, real).into_any(),
    }
}

pub fn indices(order: &[Node]) -> Vec<usize> {
    order.iter().map(|node| node.index()).collect()
}

/// The fields that a unit and a router add. They have defaults, so other results pay nothing.
fn travelled<'py>(py: Python<'py>, instance: &Instance, order: &[Node]) -> Fields<'py> {
    let travel = instance.travel_along(order);
    if travel.is_none() && !instance.has_streets() {
        return Ok(PyDict::new(py));
    }
    let path = instance.path(order);
    let links = || path.windows(2).map(|link| (link[0], link[1]));
    let legs = || links().map(|(from, to)| instance.travel(from, to));
    let street = |(from, to)| {
        Some(
            instance
                .street(from, to)?
                .iter()
                .map(|&[east, north]| (north, east))
                .collect::<Vec<_>>(),
        )
    };
    let Travel { time, distance } = travel.unwrap_or_default();
    fields! { PyDict::new(py);
        unit: instance.unit().map(Unit::symbol),
        travel_time: time,
        travel_distance: distance,
        leg_times: time.and(legs().map(|leg| leg.time).collect::<Option<Vec<_>>>()),
        leg_distances: distance.and(legs().map(|leg| leg.distance).collect::<Option<Vec<_>>>()),
        streets: links().map(street).collect::<Option<Vec<_>>>(),
    }
}

fn route<'py>(
    py: Python<'py>,
    instance: &Instance,
    order: &[Node],
    length: Distance,
) -> Fields<'py> {
    let network = &instance.network;
    let named = |nodes: &[Node]| {
        let labels = network.labels()?;
        Some(nodes.iter().map(|node| labels[node.index()].as_str()).collect::<Vec<_>>())
    };
    let (tour, walk) = (indices(order).into_pyobject(py)?, instance.walk(order));
    let is_renumbered = order.iter().any(|&node| network.number(node) != node.index() as i64);
    let numbers = || order.iter().map(|&node| network.number(node)).collect::<Vec<_>>();
    fields! { travelled(py, instance, order)?;
        tour: tour,
        length: number(py, length),
        labels: named(order),
        numbers: is_renumbered.then(numbers),
        walk: walk.as_deref().map(indices),
        walk_labels: walk.as_deref().and_then(named),
    }
}

pub fn solution(py: Python<'_>, solved: Solved) -> Fields<'_> {
    let Solved { instance, options, solution, seconds } = solved;
    let network = &instance.network;
    let listed = solution.tours.iter().map(|listed| -> Fields {
        fields! { route(py, &instance, &listed.tour, listed.length)?; count: listed.count, }
    });
    fields! { route(py, &instance, &solution.tour, solution.length)?;
        optimal: solution.optimal,
        within: solution.within,
        lower_bound: solution.lower_bound.map(|bound| number(py, bound)),
        p_optimal: solution.p_optimal,
        stop: solution.stop.name(),
        seconds: seconds,
        name: network.name(),
        nodes: network.size(),
        input: &instance.description,
        open: network.route().is_open(),
        method: options.method.name(),
        seed: options.seed,
        trials: solution.trials,
        distinct: solution.distinct,
        miss_probability: solution.miss_probability,
        proof_note: front::solution_note(network, &solution),
        withheld: solution.withheld.map(Withheld::name),
        unproved: solution.unproved.map(Unproved::name),
        certificate: solution.certificate.as_ref().map(|proof| py.detach(|| proof.to_string())),
        tours: listed.collect::<PyResult<Vec<_>>>()?,
        warnings: warnings(py, &instance)?,
        picture: picture(instance, solution.tour),
    }
}

pub struct Checked {
    pub instance: Instance,
    pub tour: Tour,
    pub p: usize,
    pub check: Check,
    pub seconds: f64,
}

pub fn check(py: Python<'_>, checked: Checked) -> Fields<'_> {
    let Checked { instance, tour, p, check, seconds } = checked;
    let (p_optimal, found) = match check.verdict {
        Verdict::POptimal => (Some(true), None),
        Verdict::Improvable(found) => (Some(false), Some(found)),
        Verdict::Undecided => (None, None),
    };
    fields! { travelled(py, &instance, tour.nodes())?;
        length: number(py, check.length),
        p: p,
        p_optimal: p_optimal,
        p_proved: check.p_proved,
        improvement: found.as_ref().map(|found| improvement(py, &instance, found)).transpose()?,
        optimal: check.optimal,
        within: check.within,
        lower_bound: check.lower_bound.map(|bound| number(py, bound)),
        trials: check.trials,
        proof_note: front::proof_note(&instance.network),
        withheld: check.withheld.map(Withheld::name),
        seconds: seconds,
        warnings: warnings(py, &instance)?,
        picture: picture(instance, found.map_or(tour, |found| found.tour).into_nodes()),
    }
}

fn improvement<'py>(py: Python<'py>, instance: &Instance, found: &Improvement) -> Fields<'py> {
    let links = |links: &[(Node, Node)]| {
        links.iter().map(|(from, to)| (from.index(), to.index())).collect::<Vec<_>>()
    };
    fields! { route(py, instance, found.tour.nodes(), found.length)?;
        gain: number(py, found.gain),
        deleted: links(&found.deleted),
        inserted: links(&found.inserted),
    }
}
