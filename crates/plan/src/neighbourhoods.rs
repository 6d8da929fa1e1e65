//! Which people and days to plan anew. Shapes that have paid for their work lately get more of it.

use std::ops::Range;

use rand::RngExt;
use selfroster_core::rng::Rng;

use crate::task::{Solution, Task};

/// People and days. Few people over many days trade totals, and many over a few days trade cover.
#[rustfmt::skip]
const SIZES: [(usize, usize); 14] = [
    (1, 400), (4, 28), (4, 84), (8, 14), (8, 28), (8, 56), (16, 7),
    (16, 14), (16, 28), (32, 28), (48, 7), (48, 14), (150, 7), (150, 14),
];
/// Stands for the best rate while nothing has gained, so that merits stay finite.
const LEAST_RATE: f64 = 1e-18;
/// The work over which a shape's record fades.
const MEMORY: f64 = 1e8;
/// The merit of a shape that gains nothing. The best has 1 more.
const LEAST_MERIT: f64 = 0.15;
/// Gains count up to this, and by their square root, so that one lucky find does not take over.
const LARGEST_GAIN: f64 = 1e4;
/// The most that being unlike the leader weighs against chance, when people are drawn.
const MOST_LIKENESS: f64 = 2.0;

struct Shape {
    people: usize,
    days: usize,
    /// Both fade, so that they tell of the recent past.
    gain: f64,
    work: f64,
    /// All its work, each unit divided by the shape's merit at the time.
    turn: f64,
}

pub struct Neighbourhood {
    pub shape: usize,
    pub people: Vec<usize>,
    pub days: Range<usize>,
}

pub struct Neighbourhoods {
    shapes: Vec<Shape>,
}

impl Neighbourhoods {
    pub fn new(task: &Task) -> Self {
        let mut sizes = Vec::new();
        for (people, days) in SIZES {
            let size = (task.planned.len().min(people), task.days.len().min(days));
            if !sizes.contains(&size) {
                sizes.push(size);
            }
        }
        let shape = |(people, days)| Shape { people, days, gain: 0.0, work: 1.0, turn: 0.0 };
        Self { shapes: sizes.into_iter().map(shape).collect() }
    }

    pub fn choose(&self, task: &Task, solution: &Solution, rng: &mut Rng) -> Neighbourhood {
        let index = (0..self.shapes.len()).min_by(|&a, &b| self.shapes[a].turn.total_cmp(&self.shapes[b].turn));
        let index = index.unwrap_or(0);
        let shape = &self.shapes[index];
        // Drawn past both ends, so that the first and last days get their turn as often as the others.
        let start = rng.random_range(0..(task.days.len() - shape.days + shape.days / 2 * 2 + 1) as u32) as usize;
        let start = task.days.start + start.saturating_sub(shape.days / 2).min(task.days.len() - shape.days);
        let days = start..start + shape.days;
        let broken: Vec<_> =
            task.planned.iter().copied().filter(|&person| solution.row_costs[person].hard > 0).collect();
        let leaders = if broken.is_empty() || rng.random() { &task.planned } else { &broken };
        let leader = leaders[rng.random_range(0..leaders.len() as u32) as usize];
        // People who work the same shifts have the most to trade.
        let likeness = rng.random::<f64>() * MOST_LIKENESS;
        let worked = &solution.roster[leader][days.clone()];
        let mut ranked: Vec<_> = (task.planned.iter())
            .map(|&person| {
                let qualified = &task.problem.members[person].qualified;
                let unlike = worked.iter().filter(|cell| !qualified[cell.index()]).count() as f64 / days.len() as f64;
                (if person == leader { -1.0 } else { rng.random::<f64>() + likeness * unlike }, person)
            })
            .collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        Neighbourhood { shape: index, people: ranked[..shape.people].iter().map(|&(_, person)| person).collect(), days }
    }

    pub fn record(&mut self, shape: usize, gain: f64, work: u64) {
        let rate = |shape: &Shape| shape.gain / shape.work;
        let best = self.shapes.iter().map(rate).fold(LEAST_RATE, f64::max);
        let shape = &mut self.shapes[shape];
        let fade = 1.0 / (1.0 + work as f64 / MEMORY);
        shape.gain = shape.gain * fade + gain.min(LARGEST_GAIN).sqrt();
        shape.work = shape.work * fade + work as f64;
        shape.turn += work as f64 / (LEAST_MERIT + (rate(shape) / best).min(1.0));
    }
}
