//! The papers' local searches, which only ever keep an improvement (Versteegh 2009, section 4.3.4; van der Veen and
//! others 2012, section 3.3.4).

use super::{
    score::Score,
    scored::{Combination, ScoredRoster},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Neighbourhood {
    /// Versteegh's 2-opt: two people who work the same weekend swap their shifts.
    WithinWeekend,
    /// A combination goes to someone else, or two or three from any weekends go round.
    Combinations,
    /// Van der Veen's 2-opt: two single shifts swap, of which one may be open.
    Shifts,
}

/// Shifts that change hands together. Open shifts have no holder.
#[derive(Clone)]
struct Duty {
    holder: Option<usize>,
    shifts: Combination,
}

pub struct Descent {
    pub neighbourhood: Neighbourhood,
    duties: Vec<Duty>,
    next: usize,
    /// Duties tried since the last improvement.
    in_vain: usize,
}

impl Descent {
    pub fn new(scored: &ScoredRoster, neighbourhood: Neighbourhood) -> Self {
        Self { neighbourhood, duties: duties(scored, neighbourhood), next: 0, in_vain: 0 }
    }

    /// Tries the moves of one duty. False when no duty has a move that improves.
    pub fn step(&mut self, scored: &mut ScoredRoster) -> bool {
        if self.in_vain >= self.duties.len() {
            return false;
        }
        self.next = (self.next + 1) % self.duties.len();
        self.in_vain += 1;
        scored.trial.work += self.duties.len() as u64 / 4;
        if self.improve(scored, &self.duties[self.next]) {
            (self.duties, self.in_vain) = (duties(scored, self.neighbourhood), 0);
        }
        true
    }

    fn improve(&self, scored: &mut ScoredRoster, first: &Duty) -> bool {
        let mut others =
            self.duties.iter().filter(|other| other.holder != first.holder && other.shifts != first.shifts);
        let mut people = 0..scored.trial.problem.people();
        let idle = |person| Duty { holder: Some(person), shifts: Combination::new() };
        match self.neighbourhood {
            Neighbourhood::WithinWeekend => {
                let days = scored.days(scored.weekend_of(first.shifts[0].day));
                others.any(|second| days.contains(&second.shifts[0].day) && rotate(scored, &[first, second]))
            }
            Neighbourhood::Shifts => {
                (first.holder.is_none() && people.any(|person| rotate(scored, &[first, &idle(person)])))
                    || others.any(|second| rotate(scored, &[first, second]))
            }
            Neighbourhood::Combinations => {
                people.any(|person| first.holder != Some(person) && rotate(scored, &[first, &idle(person)]))
                    || others.any(|second| self.close_cycle(scored, first, second))
            }
        }
    }

    /// In a cycle that improves, someone gains. Every duty gets its turn as `first`, so only that holder need gain.
    fn close_cycle(&self, scored: &mut ScoredRoster, first: &Duty, second: &Duty) -> bool {
        let Some(person) = first.holder else { return false };
        scored.give_up(person, &first.shifts);
        let gains = hand(scored, second, first)
            && scored.change_for(person).is_some_and(|change| scored.rank(change) < Score::default());
        scored.trial.undo_to(0);
        let mut thirds =
            self.duties.iter().filter(|third| third.holder != first.holder && third.holder != second.holder);
        gains && (rotate(scored, &[first, second]) || thirds.any(|third| rotate(scored, &[first, second, third])))
    }
}

/// Each holder gives up their duty and takes the next one, if that improves the roster.
fn rotate(scored: &mut ScoredRoster, cycle: &[&Duty]) -> bool {
    let steps = || cycle.iter().zip(cycle.iter().cycle().skip(1));
    let may = |(duty, next): (&&Duty, &&Duty)| {
        duty.holder.is_none_or(|person| next.shifts.iter().all(|&shift| scored.trial.may(person, shift)))
    };
    if !steps().all(may) {
        return false;
    }
    for duty in cycle {
        duty.holder.into_iter().for_each(|person| scored.give_up(person, &duty.shifts));
    }
    if steps().all(|(duty, next)| hand(scored, next, duty)) {
        return scored.settle_if_better();
    }
    scored.trial.undo_to(0);
    false
}

/// Gives `duty` to the holder of `to`, if they are off on its days.
fn hand(scored: &mut ScoredRoster, duty: &Duty, to: &Duty) -> bool {
    let Some(person) = to.holder else { return true };
    let could = scored.could_take(person, &duty.shifts);
    if could {
        scored.take(person, &duty.shifts);
    }
    could
}

fn duties(scored: &ScoredRoster, neighbourhood: Neighbourhood) -> Vec<Duty> {
    let mut duties = Vec::new();
    for weekend in 0..scored.weekends() {
        for person in 0..scored.trial.problem.people() {
            let shifts = scored.held(person, scored.days(weekend));
            let size = if neighbourhood == Neighbourhood::Shifts { 1 } else { shifts.len().max(1) };
            duties.extend(shifts.chunks(size).map(|shifts| Duty { holder: Some(person), shifts: shifts.into() }));
        }
    }
    if neighbourhood == Neighbourhood::Shifts {
        duties.extend(scored.trial.open().iter().map(|&slot| Duty { holder: None, shifts: [slot][..].into() }));
    }
    duties
}
