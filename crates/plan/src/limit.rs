//! A rule's window as a resource of the paths through a graph, with a Lagrange multiplier.

use std::{ops::Range, sync::Arc};

use selfroster_core::rules::{Tally, Tolerance, Track, Window};
use selfroster_search::TypedIndex;

use crate::{fairness::ramped, graph::Graph, task::HARD};

/// Beyond any real sum.
const FAR: i32 = 1 << 29;
/// The smallest move of a multiplier, in cost for one day's amount.
const LEAST_STEP: f64 = 0.2;
/// The first move, on the same scale: about the weight of a wish.
const FIRST_STEP: f64 = 4.0;
/// What a step is multiplied by while the sum stays on one side of its aim, and when it crosses. Their product is
/// under 1, so a multiplier that swings settles.
const STEP_GROWTH: f64 = 1.5;
const STEP_SHRINKAGE: f64 = 0.4;
/// No soft cost drives a day's price this high, only a hard rule that could not be kept.
const STALE_PRICE: f64 = HARD / 1e4;

#[derive(Clone)]
pub struct Limit {
    /// Its place among all the person's windows.
    pub id: usize,
    /// For [`Graph::amounts`].
    pub meter: usize,
    /// Counted from the graph's first day.
    pub days: Range<usize>,
    /// The bounds that are left once the days outside the graph have counted.
    window: Window,
    /// The largest breaches that are allowed at all, of the minimum and of the maximum.
    most_under: i32,
    most_over: i32,
    weight: f64,
    per: i32,
    ramps: i32,
    /// The price that paths pay for each unit.
    pub multiplier: f64,
    /// The sum that is cheapest at that price.
    aim: i32,
    step: f64,
    was_above: Option<bool>,
    /// The most that one day adds.
    unit: f64,
    /// By node from `first_node`: the least and most that the rest of the window can add. Empty until it is watched.
    reach: Arc<[(i32, i32)]>,
    first_node: usize,
    /// The same for the whole window.
    span: (i32, i32),
}

impl Limit {
    /// `window` is what is left for `days`. A hard track may be breached by `tolerance`.
    pub fn new(
        id: usize,
        meter: usize,
        days: Range<usize>,
        window: Window,
        track: &Track,
        tolerance: Tolerance,
        ramps: i32,
    ) -> Self {
        Self {
            id,
            meter,
            days,
            window,
            most_under: if track.weight.is_some() { FAR } else { tolerance.under() },
            most_over: if track.weight.is_some() { FAR } else { tolerance.over() },
            weight: track.weight.map_or(HARD, f64::from),
            per: track.per,
            ramps,
            multiplier: 0.0,
            aim: window.min,
            step: 0.0,
            was_above: None,
            unit: 1.0,
            reach: Arc::default(),
            first_node: 0,
            span: (0, 0),
        }
    }

    #[inline]
    fn tolerance(&self, is_over: bool) -> i32 {
        if is_over { self.most_over } else { self.most_under }
    }

    pub fn is_watched(&self) -> bool {
        !self.reach.is_empty()
    }

    /// Makes the search keep count of this window from now on, and gives the work that took.
    pub fn watch(&mut self, graph: &Graph, multiplier: f64) -> usize {
        let (nodes, amounts) = (graph.nodes(self.days.start..self.days.end), &graph.amounts[self.meter]);
        self.first_node = nodes.start;
        let mut reach = vec![(0, 0); graph.nodes(self.days.start..self.days.end + 1).len()];
        let mut work = 0;
        for node in nodes.rev() {
            let (mut least, mut most) = (FAR, -FAR);
            for arc in &graph.arcs[graph.arcs_from(node)] {
                let (amount, rest) = (amounts[arc.choice.index()].amount, reach[arc.to.index() - self.first_node]);
                (least, most) = (least.min(amount + rest.0), most.max(amount + rest.1));
            }
            reach[node - self.first_node] = (least, most);
            work += graph.arcs_from(node).len();
        }
        self.reach = reach.into();
        let firsts = &self.reach[..graph.nodes(self.days.start..self.days.start + 1).len()];
        self.span = firsts.iter().fold((FAR, -FAR), |span, reach| (span.0.min(reach.0), span.1.max(reach.1)));
        let largest = amounts[graph.choices_on(self.days.clone())].iter().map(|tally| tally.amount).max();
        self.unit = largest.unwrap_or(1).max(1).into();
        self.step = FIRST_STEP;
        // A price that was driven up by a row which could not keep the window is of no use once one does.
        let is_stale = self.most_under + self.most_over == 0 && multiplier.abs() * self.unit > STALE_PRICE;
        self.set_multiplier(if is_stale { 0.0 } else { multiplier });
        work
    }

    pub fn breach(&self, sum: Tally) -> i32 {
        self.window.breach(sum)
    }

    /// What the window costs with this sum; infinite where that is not allowed.
    #[inline]
    pub fn cost(&self, sum: Tally) -> f64 {
        match self.window.breach(sum) {
            0 => 0.0,
            breach if breach > self.tolerance(sum.amount > self.window.max) => f64::INFINITY,
            breach => self.weight * ramped(((breach + self.per - 1) / self.per).into(), self.ramps) as f64,
        }
    }

    /// A lower bound on the window's cost, less what the multiplier charges, for a path that has `sum` at `node`.
    #[inline]
    pub fn outlook(&self, sum: Tally, node: usize) -> f64 {
        let (least, most) = self.reach[node - self.first_node];
        if sum.gate < self.window.gate { 0.0 } else { self.cheapest(sum.amount + least, sum.amount + most) }
    }

    /// The same before the window opens.
    pub fn first_outlook(&self) -> f64 {
        if self.window.gate > 0 { 0.0 } else { self.cheapest(self.span.0, self.span.1) }
    }

    /// Costs are taken as linear between whole steps, which makes them convex: the best sum is the one nearest the aim.
    #[inline]
    fn cheapest(&self, least: i32, most: i32) -> f64 {
        let sum = self.aim.max(least).min(most);
        let (breach, charged) = ((sum - self.window.max).max(self.window.min - sum), self.multiplier * f64::from(sum));
        if breach <= 0 {
            -charged
        } else if breach > self.tolerance(sum > self.window.max) {
            f64::INFINITY
        } else {
            let (whole, part) = (breach / self.per, f64::from(breach % self.per) / f64::from(self.per));
            let weights = ramped(whole.into(), self.ramps) as f64 + part * f64::from(self.ramps.min(whole + 1));
            self.weight * weights - charged
        }
    }

    /// Moves the multiplier towards the price at which the cheapest path, which now has `sum`, meets the aim.
    /// The step grows while the direction holds and shrinks when it turns, so it needs no scale. False if it is there.
    pub fn adjust(&mut self, sum: i32) -> bool {
        let aim = if self.multiplier == 0.0 { sum.max(self.window.min).min(self.window.max) } else { self.aim };
        let aim = aim.max(self.span.0).min(self.span.1);
        if sum == aim || self.window.gate > 0 {
            return false;
        }
        let is_above = sum > aim;
        self.step *=
            self.was_above.map_or(1.0, |was_above| if was_above == is_above { STEP_GROWTH } else { STEP_SHRINKAGE });
        self.step = self.step.clamp(LEAST_STEP, HARD);
        self.was_above = Some(is_above);
        let moved = self.multiplier + if is_above { self.step } else { -self.step } / self.unit;
        self.set_multiplier(if moved * self.multiplier < 0.0 { 0.0 } else { moved });
        true
    }

    /// Goes back to a multiplier that did better, with a shorter step.
    pub fn go_back(&mut self, multiplier: f64) {
        if multiplier != self.multiplier {
            (self.step, self.was_above) = (self.step / 2.0, None);
            self.set_multiplier(multiplier);
        }
    }

    pub fn set_multiplier(&mut self, multiplier: f64) {
        self.multiplier = if self.window.gate > 0 { 0.0 } else { multiplier.clamp(-HARD, HARD) };
        // A price above the weight pays for a breach, for as many steps as the ramp stays under it.
        let worth = (self.multiplier.abs() * f64::from(self.per) / self.weight) as i32;
        let tolerance = self.tolerance(self.multiplier > 0.0);
        let beyond = if worth >= self.ramps { tolerance } else { tolerance.min(worth * self.per) };
        self.aim = if self.multiplier > 0.0 { self.window.max + beyond } else { self.window.min - beyond };
    }
}
