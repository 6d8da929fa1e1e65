//! Who works with whom. Everyone has the same counts, so one person's tell all (Granfeldt, section 5.3.1).

use crate::task::{Letter, Task};

pub(crate) struct Meetings {
    /// By letter, a bit for each shift that it shares at least half of the shorter one with.
    meets: Vec<u128>,
    /// Entry `k` is the shifts shared in one cycle with the person `k + 1` places further on.
    pub counts: Vec<u32>,
}

impl Meetings {
    pub fn new(task: &Task) -> Self {
        let spans: Vec<_> = task.alphabet.iter().map(|&cell| task.problem.calendar.facts(cell).span).collect();
        let meet = |a: usize, b: usize| {
            let shared = spans[a].end.min(spans[b].end) - spans[a].start.max(spans[b].start);
            shared > 0 && 2 * shared >= spans[a].length().min(spans[b].length())
        };
        let meets = (0..spans.len()).map(|a| (0..spans.len()).map(|b| u128::from(meet(a, b)) << b).sum()).collect();
        Self { meets, counts: vec![0; task.lines - 1] }
    }

    /// Counts, and gives the shifts by which the counts lie above or below an even share.
    pub fn unevenness(&mut self, cycle: &[Letter], width: usize) -> i64 {
        let others = self.counts.len();
        for ahead in 0..others.div_ceil(2) {
            let (front, back) = cycle.split_at((ahead + 1) * width);
            let shared = |own: &[Letter], other: &[Letter]| -> u32 {
                own.iter().zip(other).map(|(&a, &b)| (self.meets[usize::from(a)] >> b) as u32 & 1).sum()
            };
            let count = shared(cycle, back) + shared(&cycle[back.len()..], front);
            (self.counts[ahead], self.counts[others - 1 - ahead]) = (count, count);
        }
        let (total, others) = (self.counts.iter().sum::<u32>(), others.max(1) as u32);
        let (low, high) = (total / others, total.div_ceil(others));
        self.counts.iter().map(|&count| i64::from(count.abs_diff(count.clamp(low, high)))).sum()
    }
}
