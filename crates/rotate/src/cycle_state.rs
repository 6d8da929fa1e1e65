//! A cycle with every rule's state on every day, so that a change costs only as much as it reaches.

use selfroster_core::rules::{Cost, Tally};

use crate::{
    machine::{Machine, Table, Transition},
    meetings::Meetings,
    task::{Letter, Task},
};

/// Longer than any reader remembers.
const SETTLED: usize = 1_000;

pub(crate) struct CycleState {
    pub letters: Vec<Letter>,
    /// Soft costs are the plain check's. Hard costs are zero when that is, and count about one for a wrong shift.
    pub cost: Cost,
    demand_weight: Option<i64>,
    /// By machine and day.
    steps: Vec<Transition>,
    /// By machine: units of breach.
    units: Vec<i64>,
    /// By column and letter.
    have: Vec<u16>,
    missed: i64,
    meetings: Meetings,
    old_letters: Vec<(usize, Letter)>,
    old_steps: Vec<(usize, Transition)>,
    new_units: Vec<i64>,
    running: Vec<Tally>,
}

fn table(machine: &Machine) -> &Table {
    machine.breaches.as_ref().unwrap_or(&machine.amounts)
}

impl CycleState {
    pub fn new(task: &Task, demand_weight: Option<i64>, letters: Vec<Letter>) -> Self {
        let days = letters.len();
        let (mut steps, mut units) = (vec![Transition::default(); days * task.machines.len()], Vec::new());
        let mut running = Vec::new();
        for (machine, steps) in task.machines.iter().zip(steps.chunks_mut(days)) {
            let mut state = 0;
            for day in (0..days).cycle().take(days * (2 + SETTLED / days)) {
                steps[day] = table(machine).step(state, letters[day].into());
                state = steps[day].next;
            }
            units.push(match machine.breaches {
                Some(_) => steps.iter().map(|step| i64::from(step.tally.amount)).sum(),
                None => window_units(machine, steps, &mut running),
            });
        }
        let mut have = vec![0; task.width * task.letters()];
        for (day, &letter) in letters.iter().enumerate() {
            have[day % task.width * task.letters() + usize::from(letter)] += 1;
        }
        let missed = have.iter().enumerate().map(|(slot, &have)| miss(task, slot, have)).sum();
        let mut state = Self {
            letters,
            cost: Cost::default(),
            demand_weight,
            steps,
            new_units: units.clone(),
            units,
            have,
            missed,
            meetings: Meetings::new(task),
            old_letters: Vec::new(),
            old_steps: Vec::new(),
            running,
        };
        state.keep_if(task, &[], |_| true, &mut 0);
        state
    }

    /// The cost from scratch, which the one that is kept up must equal.
    pub fn recounted(&self, task: &Task) -> Cost {
        Self::new(task, self.demand_weight, self.letters.clone()).cost
    }

    /// Changes a day on trial, until [`CycleState::keep_if`].
    pub fn set(&mut self, task: &Task, day: usize, letter: Letter) {
        if self.letters[day] != letter {
            self.old_letters.push((day, self.letters[day]));
            self.write(task, day, letter);
        }
    }

    fn write(&mut self, task: &Task, day: usize, letter: Letter) {
        let column = day % task.width * task.letters();
        for (letter, step) in [(std::mem::replace(&mut self.letters[day], letter), -1), (letter, 1)] {
            let slot = column + usize::from(letter);
            self.missed -= miss(task, slot, self.have[slot]);
            self.have[slot] = self.have[slot].wrapping_add_signed(step);
            self.missed += miss(task, slot, self.have[slot]);
        }
    }

    /// Keeps the days set since the last call if the cost is `bearable`, and else puts them back. `spans`, each a
    /// first day and a length, cover those days. Part of a cost that is too high is too high, so it stops early.
    pub fn keep_if(&mut self, task: &Task, spans: &[(usize, usize)], bearable: impl Fn(Cost) -> bool, work: &mut u64) {
        *work += 60 + 25 * self.old_letters.len() as u64;
        let cost = self.cost_within(task, spans, bearable, work);
        *work += 6 * self.old_steps.len() as u64;
        if let Some(cost) = cost {
            self.cost = cost;
            self.units.copy_from_slice(&self.new_units);
            self.old_letters.clear();
            self.old_steps.clear();
        }
        while let Some((day, letter)) = self.old_letters.pop() {
            self.write(task, day, letter);
        }
        while let Some((index, step)) = self.old_steps.pop() {
            self.steps[index] = step;
        }
    }

    fn cost_within(
        &mut self,
        task: &Task,
        spans: &[(usize, usize)],
        bearable: impl Fn(Cost) -> bool,
        work: &mut u64,
    ) -> Option<Cost> {
        let days = self.letters.len();
        let charge = |weight: Option<i64>, units: i64, grain: i64| match weight {
            Some(weight) => Cost { hard: 0, soft: weight * units },
            None => Cost { hard: if grain == 1 { units } else { (units + grain - 1) / grain }, soft: 0 },
        };
        let mut cost = charge(self.demand_weight, self.missed, 1);
        for (index, machine) in task.machines.iter().enumerate() {
            bearable(cost).then_some(())?;
            let logged = self.old_steps.len();
            let change: i64 = spans.iter().map(|&span| self.replay(table(machine), index * days, span)).sum();
            self.new_units[index] = if machine.breaches.is_some() || self.old_steps.len() == logged {
                self.units[index] + change
            } else {
                *work += (days + 4 * machine.windows.len()) as u64;
                window_units(machine, &self.steps[index * days..][..days], &mut self.running)
            };
            cost += charge(machine.weight, self.new_units[index], machine.grain);
            *work += 10;
        }
        if let Some(weight) = task.meeting_weight().filter(|_| bearable(cost)) {
            *work += (days * task.lines / 2) as u64;
            cost.soft += weight * self.meetings.unevenness(&self.letters, task.width);
        }
        bearable(cost).then_some(cost)
    }

    /// Reads a span, and on until the state is the old one. Gives the change in what is emitted.
    #[inline]
    fn replay(&mut self, table: &Table, offset: usize, (mut day, length): (usize, usize)) -> i64 {
        let days = self.letters.len();
        let steps = &mut self.steps[offset..][..days];
        let (mut state, mut change) = (steps[day.checked_sub(1).unwrap_or(days - 1)].next, 0);
        for read in 1..length + days + SETTLED {
            let step = table.step(state, self.letters[day].into());
            let old = std::mem::replace(&mut steps[day], step);
            self.old_steps.push((offset + day, old));
            change += i64::from(step.tally.amount - old.tally.amount);
            if read >= length && step.next == old.next {
                break;
            }
            (state, day) = (step.next, if day + 1 == days { 0 } else { day + 1 });
        }
        change
    }
}

#[inline]
fn miss(task: &Task, slot: usize, have: u16) -> i64 {
    let need = task.need(0, slot);
    (need.shortage(have) + need.excess(have)).into()
}

fn window_units(machine: &Machine, steps: &[Transition], running: &mut Vec<Tally>) -> i64 {
    let mut total = Tally::default();
    running.clear();
    running.push(total);
    running.extend(steps.iter().map(|step| {
        total += step.tally;
        total
    }));
    let units = machine.windows.iter().map(|window| {
        let (mut from, mut sum) = (window.from, running[window.to as usize]);
        while from < 0 {
            (from, sum) = (from + steps.len() as i32, sum + total);
        }
        i64::from(machine.units(window.breach(sum - running[from as usize])))
    });
    units.sum()
}
