//! The same ward with a plain number for each shift, for the solvers that know no other kind of demand.

use super::{Cover, Purpose};
use crate::{
    Problem,
    model::{Demand, Need, PairingKind, Ward},
    problem::{Cell, Slot},
};

/// What a covering costs: for each place left open, each head more than the roster has, and each hour.
const OPEN: i64 = 100_000;
const ADDED: i64 = 1_000;
const HOUR: i64 = 1;
/// With up to so many shifts, three are changed at once, and with up to the second number, two.
const FEW_SHIFTS: [usize; 2] = [6, 24];

impl Problem {
    /// Itself, unless it has shared demand, two duties a day or pairings. Then each shift needs what would meet the
    /// whole demand with the fewest people added, and days that a hard pairing rests on are pinned.
    pub fn by_shift(&self) -> &Self {
        if !self.quotas.has_further() {
            return self;
        }
        self.flat.get_or_init(|| self.flattened(self.ward_by_shift()).ok().map(Box::new)).as_deref().unwrap_or(self)
    }

    /// What the planners that work [`Problem::by_shift`] do not do for this team, in sentences.
    pub fn left_out_by_shift(&self) -> Vec<String> {
        let ward = &self.ward;
        let mixes = || ward.shifts.iter().flat_map(|shift| &shift.mix);
        let skill_limits = mixes().any(|mix| {
            mix.most.is_some()
                || mix.demand.iter().flat_map(Demand::needs).any(|need| usize::from(need.max) < ward.people.len())
        });
        let has = |purpose: fn(Purpose) -> bool| self.quotas.further().any(|(_, quota)| purpose(quota.purpose));
        let notes = [
            (
                has(|purpose| purpose == Purpose::Heads),
                "Demand that shifts share was turned into one number for each shift. Another split may do better.",
            ),
            (
                self.quotas.needs().iter().any(|need| need.preferred > need.min),
                "Preferred levels are left out: only the minimums are filled.",
            ),
            (
                skill_limits || has(|purpose| purpose == Purpose::Skill),
                "Of the skills, only each shift's own minimums are heeded.",
            ),
            (ward.shifts.iter().any(|shift| !shift.parts.is_empty()), "Nobody is given a second duty on a day."),
            (
                has(|purpose| purpose == Purpose::Pairing(None)),
                "People who must, or must not, work together are not planned.",
            ),
            (has(|purpose| matches!(purpose, Purpose::Pairing(Some(_)))), "Soft pairings are left out."),
        ];
        notes.into_iter().filter(|(holds, _)| *holds).map(|(_, note)| note.to_owned()).collect()
    }

    fn ward_by_shift(&self) -> Ward {
        let (cover, mut ward) = (Cover::new(self, &self.current()), self.ward.clone());
        let mut covering =
            Covering { problem: self, start: &cover, cover: cover.clone(), heads: vec![0; self.slot_table_len()] };
        self.slots().for_each(|slot| covering.heads[self.index(slot)] = cover.have(slot).into());
        // A night counts towards the next morning, so each day is settled again once its neighbours are.
        (0..self.days()).chain(0..self.days()).for_each(|day| covering.settle(day));
        for cell in self.calendar.work_cells() {
            let need = |day: usize| {
                let slot = Slot { day, cell };
                let is_on = |other: &Cell| self.calendar.parts(*other).contains(&cell);
                let combined =
                    self.calendar.work_cells().filter(is_on).map(|cell| cover.have(Slot { day, cell })).sum();
                let hired = self
                    .ward
                    .agency_on(&self.ward.shifts[cell.index() - 1])
                    .filter(|hired| hired.date == self.date(day))
                    .count() as u16;
                let own = match covering.heads[self.index(slot)] as u16 {
                    heads if !self.calendar.parts(cell).is_empty() => Need::exactly(heads),
                    heads if self.quotas.shared_by(slot).next().is_some() => {
                        Need::between(heads, covering.cover.need(slot).max.max(heads)).less(combined)
                    }
                    _ => self.need(slot).less(combined),
                };
                Need::between(own.min + hired, own.max.saturating_add(hired))
            };
            ward.shifts[cell.index() - 1].demand =
                Demand::from_days(ward.start, &(0..self.days()).map(need).collect::<Vec<_>>());
        }
        for pairing in self.ward.pairings.iter().filter(|pairing| pairing.weight.is_none()) {
            let people: Vec<_> = pairing.people.iter().filter_map(|&id| self.ward.person_index(id)).collect();
            for &person in &people {
                let is_mentor = pairing.kind == PairingKind::Mentored && person != people[0];
                let is_held = |&day: &usize| !is_mentor || self.calendar.is_work(self.members[people[0]].current[day]);
                ward.people[person].pins.extend((0..self.days()).filter(is_held).map(|day| self.date(day)));
            }
        }
        let workdays = self.calendar.workdays.clone();
        Ward { workdays, shared_demand: Vec::new(), pairings: Vec::new(), skills_count_once: false, ..ward }
    }
}

/// A local search on how many people each shift has, a day at a time.
struct Covering<'a> {
    problem: &'a Problem,
    start: &'a Cover<'a>,
    cover: Cover<'a>,
    /// By [`Problem::index`].
    heads: Vec<i32>,
}

impl Covering<'_> {
    fn settle(&mut self, day: usize) {
        let problem = self.problem;
        let slots = problem.calendar.work_cells().map(|cell| Slot { day, cell });
        let steps: Vec<_> = slots
            .filter(|&slot| problem.quotas.shared_by(slot).next().is_some())
            .flat_map(|slot| [(slot, 1), (slot, -1)])
            .collect();
        let deepest = 1 + FEW_SHIFTS.iter().filter(|&&few| steps.len() <= 2 * few).count();
        while let Some((_, best)) = (1..=deepest).map(|depth| self.best(&steps, depth)).find(|(change, _)| *change < 0)
        {
            best.into_iter().for_each(|(slot, step)| _ = self.step(slot, step));
        }
    }

    /// The best way to take up to `depth` of the steps, and what it changes in the cost.
    fn best(&mut self, steps: &[(Slot, i32)], depth: usize) -> (i64, Vec<(Slot, i32)>) {
        let mut best = (0, Vec::new());
        for (place, &(slot, step)) in steps.iter().enumerate().filter(|_| depth > 0) {
            if self.heads[self.problem.index(slot)] + step < 0 {
                continue;
            }
            let change = self.step(slot, step);
            let (more, mut taken) = self.best(&steps[place..], depth - 1);
            self.step(slot, -step);
            if change + more < best.0 {
                taken.push((slot, step));
                best = (change + more, taken.into_iter().rev().collect());
            }
        }
        best
    }

    fn step(&mut self, slot: Slot, step: i32) -> i64 {
        let (problem, quotas) = (self.problem, &self.problem.quotas);
        let own = |heads: i32| {
            let (added, over) = (heads - i32::from(self.start.have(slot)), heads - i32::from(problem.need(slot).max));
            ADDED * i64::from(added.max(0))
                + 2 * OPEN * i64::from(over.max(0))
                + HOUR * i64::from(heads * (1 + problem.calendar.facts(slot.cell).paid / 60))
        };
        let heads = &mut self.heads[problem.index(slot)];
        let mut change = own(*heads + step) - own(*heads);
        *heads += step;
        for quota in quotas.shared_by(slot).chain([quotas.of_slot(slot)]) {
            let (need, have) = (quotas.needs()[quota], &mut self.cover.have[quota]);
            let before = need.shortage(*have);
            *have = have.wrapping_add_signed(step as i16);
            change += OPEN * (i64::from(need.shortage(*have)) - i64::from(before));
        }
        change
    }
}
