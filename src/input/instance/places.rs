//! Points with their names and numbers, on their way from a table or JSON to a network.

use super::{Frame, Instance, checks, doubts};
use crate::input::error::{ReadError, Result};
use crate::message::{Warning, WarningKind};
use crate::network::{MAX_NODES, Metric, Network, Point};

/// What an input says that its coordinates are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Meaning {
    LatitudeLongitude,
    /// On the globe, x would be the longitude.
    Xy,
    /// On the globe, the first would be the latitude.
    #[default]
    Unstated,
}

#[derive(Default)]
pub struct Places {
    pub meaning: Meaning,
    pub points: Vec<Point>,
    /// Empty where no place has a name.
    labels: Vec<String>,
    /// Complete only if every place has a number.
    ids: Vec<i64>,
}

impl Places {
    pub fn push(&mut self, point: Point, label: &str, id: Option<i64>) -> Result<()> {
        if self.points.len() == MAX_NODES {
            return Err(ReadError::past_limit("the network", MAX_NODES, "nodes"));
        }
        if !label.is_empty() {
            while self.labels.len() < self.points.len() {
                self.labels.push(String::new());
            }
            self.labels.push(label.into());
        }
        self.ids.extend(id);
        self.points.try_reserve(1)?;
        self.points.push(point);
        Ok(())
    }

    /// Leaves out a last place that has the first one's number and position, and says if it did.
    pub fn drop_return_to_first(&mut self) -> bool {
        let size = self.points.len();
        let returns = size > 2
            && self.ids.len() == size
            && self.ids.first() == self.ids.last()
            && self.points.first() == self.points.last();
        if returns {
            self.pop();
        }
        returns
    }

    /// Leaves out a last place that is 0 or -1 throughout, with a number that cannot follow the one
    /// before, and says if it did.
    pub fn drop_terminator(&mut self) -> bool {
        let is_it = match (&self.ids[..], self.points.last()) {
            ([.., before, id @ (-1 | 0)], Some(&[x, y, _]))
                if self.ids.len() == self.points.len() =>
            {
                self.ids.len() > 3
                    && self.ids[..self.ids.len() - 1].is_sorted()
                    && before > id
                    && [x, y] == [*id as f64; 2]
            }
            _ => false,
        };
        if is_it {
            self.pop();
        }
        is_it
    }

    fn pop(&mut self) {
        self.points.pop();
        self.ids.pop();
        self.labels.truncate(self.points.len());
    }

    pub fn last_label(&self) -> Option<&str> {
        self.labels.get(self.points.len().checked_sub(1)?).map(String::as_str)
    }

    /// Whether the last point is the sum of the others, which are at least `fewest`.
    pub fn ends_in_sums(&self, fewest: usize) -> bool {
        let Some((last, others)) = self.points.split_last().filter(|all| all.1.len() >= fewest)
        else {
            return false;
        };
        (0..2).all(|axis| {
            let sum: f64 = others.iter().map(|point| point[axis]).sum();
            (last[axis] - sum).abs() < 1e-6 * sum.abs()
        })
    }

    /// `locate` adds to an error where in the input the place at a position stands.
    pub fn into_instance(
        mut self,
        metric: Option<Metric>,
        locate: impl Fn(ReadError, usize) -> ReadError,
    ) -> Result<Instance> {
        let stated = self.meaning == Meaning::LatitudeLongitude;
        let on_globe = stated || metric == Some(Metric::GreatCircle);
        let mut warnings = Vec::new();
        let is_beyond_poles =
            |axis: usize| self.points.iter().any(|point| point[axis].abs() > 90.0);
        let longitude_first = on_globe
            && self.meaning == Meaning::Unstated
            && is_beyond_poles(0)
            && !is_beyond_poles(1);
        if on_globe {
            for point in &mut self.points {
                let [first, second, _] = *point;
                *point = if self.meaning == Meaning::Xy || longitude_first {
                    [second, first, 0.0]
                } else {
                    [first, second, 0.0]
                };
            }
            checks::on_the_globe(&self.points).map_err(|(index, error)| locate(error, index))?;
        } else if metric.is_none() && doubts::look_like_degrees(&self.points) {
            warnings.push(doubts::taken_as_plane());
        }
        let size = self.points.len();
        self.points.shrink_to_fit();
        let usual = if on_globe { Metric::GreatCircle } else { Metric::Euclidean };
        let mut network = Network::from_points(metric.unwrap_or(usual), self.points)?;
        if !self.labels.is_empty() {
            self.labels.resize(size, String::new());
            self.labels.shrink_to_fit();
            network = network.with_labels(self.labels)?;
        }
        if self.ids.len() == size && checks::first_repeat(&self.ids).is_none() {
            network = network.with_numbers(self.ids)?;
        } else if !self.ids.is_empty() {
            let message = "the ids are not all distinct whole numbers; nodes are numbered by row";
            warnings.push(Warning::new(WarningKind::UnusedIds, message));
        }
        warnings.extend(on_globe.then(|| doubts::stray_stop(&network)).flatten());
        let mut instance =
            Instance::new(network, if on_globe { Frame::Degrees } else { Frame::Plane });
        instance.warn_of(warnings);
        match self.meaning {
            Meaning::Xy if on_globe => instance.note("x as longitude"),
            Meaning::Unstated if longitude_first => instance.note("longitude first"),
            Meaning::Unstated if on_globe => {
                instance.assumes_latitude_first = true;
                instance.note("latitude first");
            }
            _ => {}
        }
        Ok(instance)
    }
}
