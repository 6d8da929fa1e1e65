//! What a move was for, and what keeps someone from a place that stays open, in words.

use selfroster_core::{
    cover::{Cover, Purpose},
    message::{Message, say},
    model::{Date, PairingKind, Shift},
    problem::{Cell, Slot},
    rules::Violation,
};

use crate::{
    effect::Steps,
    limits::{Limits, is_contract},
    state::{Move, SwapState},
    targets::Target,
};

/// The targets that count the person in the slot.
fn met_by<'l>(limits: &'l Limits, person: usize, slot: Slot) -> impl Iterator<Item = &'l Target> {
    limits.problem.quotas.met_by(&limits.problem.members[person], slot).filter_map(|quota| limits.targets.get(quota))
}

/// The targets that ask for people and whose count rises with a move from `old` to `new`.
fn raised<'l>(limits: &'l Limits, person: usize, old: Option<Slot>, new: Slot) -> impl Iterator<Item = &'l Target> {
    let old = old.filter(|old| old.day == new.day).unwrap_or(Slot { cell: Cell::OFF, ..new });
    met_by(limits, person, new).filter(move |target| {
        target.preferred > 0 && met_by(limits, person, old).all(|other| other.quota != target.quota)
    })
}

/// The moves that were decided together, and the cover just before the chain that is being told.
pub(crate) struct Together<'t, 'a> {
    pub moves: &'t [Move],
    pub cover: &'t Cover<'a>,
    /// Just before those moves, or with them made.
    pub state: &'t SwapState<'a>,
}

impl Together<'_, '_> {
    /// "Tue 9 Feb Evening, 2 too many".
    pub fn given_up(&self, step: Move, slot: Slot) -> Message {
        let (date, shift) = self.name(slot);
        let taking = || self.moves.iter().filter(|other| other.person != step.person && other.to == Some(slot));
        let brought = |other: &Move| self.gap_filled(*other).and_then(|(target, _)| self.skill(*other, target.quota));
        // What another move brought about was never so in the proposals.
        let least = |count: &dyn Fn(&Cover) -> u16| count(self.cover).min(count(&self.state.limits.start_cover));
        match (
            least(&|cover| cover.excess(slot)),
            least(&|cover| cover.have(slot).saturating_sub(cover.need(slot).min)),
        ) {
            (excess @ 1.., _) => say::slot_over(date, shift, excess.into()),
            (_, spare @ 1..) => say::slot_spare(date, shift, spare.into()),
            _ if taking().next().is_none() => say::slot(date, shift),
            _ => match taking().find_map(brought) {
                Some(skill) => say::slot_makes_room(date, shift, skill),
                None => say::slot_taken_over(date, shift),
            },
        }
    }

    /// "Tue 9 Feb Night, 1 short". Where the slot lacked nothing, it is what the colleague who leaves it was needed for.
    pub fn taken(&self, step: Move, slot: Slot) -> Message {
        if let Some(gap) = self.gap_in_words(step) {
            return gap;
        }
        let (date, shift) = self.name(slot);
        let leaving = |step: Move| {
            self.moves
                .iter()
                .copied()
                .filter(move |other| other.person != step.person && other.from.is_some() && other.from == step.to)
        };
        let (mut freed, mut next): (Vec<Move>, _) = (leaving(step).collect(), 0);
        while let Some(&other) = freed.get(next) {
            if let Some(gap) = self.gap_in_words(other) {
                return say::slot_frees(date, shift, gap);
            }
            let new: Vec<_> =
                leaving(other).filter(|later| later.person != step.person && !freed.contains(later)).collect();
            freed.extend(new);
            next += 1;
        }
        let mends = |other: Move| {
            !self.state.limits.people[other.person].is_filled_in
                && own_reason(self.state.limits, &self.state.limits.start_cover, other).is_some()
        };
        match () {
            () if leaving(step).any(mends) => say::slot_relieves(date, shift),
            () if leaving(step).any(|other| self.state.is_awkward_without(other)) => say::slot_eases(date, shift),
            () if leaving(step).next().is_some() => say::slot_replaces(date, shift),
            () => say::slot(date, shift),
        }
    }

    fn name(&self, slot: Slot) -> (Date, &str) {
        let problem = self.state.limits.problem;
        (problem.date(slot.day), problem.shift(slot.cell).map_or("", Shift::label))
    }

    /// The most that the count has been so far.
    fn had(&self, target: &Target) -> i32 {
        self.cover.counts()[target.quota].max(self.state.limits.start_cover.counts()[target.quota]).into()
    }

    /// A count below its minimum that the move raises, a skill's before any other, and how far below it was.
    fn gap_filled(&self, step: Move) -> Option<(&Target, i32)> {
        let limits = self.state.limits;
        let gaps =
            raised(limits, step.person, step.from, step.to?).map(|target| (target, target.floor - self.had(target)));
        gaps.filter(|&(_, lack)| lack > 0)
            .min_by_key(|(target, _)| limits.problem.quotas.purpose(target.quota) != Purpose::Skill)
    }

    fn skill(&self, step: Move, quota: usize) -> Option<&String> {
        let problem = self.state.limits.problem;
        match problem.quotas.as_further(quota) {
            Some(further) => further.skills.iter().find(|skill| problem.ward.people[step.person].has_skill(skill)),
            None => {
                let entry = quota.checked_sub(problem.quotas.of_mix(step.to?).start)?;
                problem.shift(step.to?.cell)?.mix.get(entry).map(|mix| &mix.skill)
            }
        }
    }

    fn gap_in_words(&self, step: Move) -> Option<Message> {
        let (limits, (date, shift)) = (self.state.limits, self.name(step.to?));
        let Some((target, lack)) = self.gap_filled(step) else {
            let is_wanting =
                raised(limits, step.person, step.from, step.to?).any(|target| self.had(target) < target.preferred);
            return is_wanting.then(|| say::slot_below_preferred(date, shift));
        };
        let times = limits.problem.quotas.as_further(target.quota).and_then(|further| further.times);
        Some(match (self.skill(step, target.quota), times) {
            (Some(skill), _) => say::slot_lacking(date, shift, skill),
            (None, Some(times)) => say::slot_short_during(date, shift, times.start, times.end),
            (None, None) => say::slot_short(date, shift, lack),
        })
    }
}

/// Why it had to be this person, where that lies in their own proposal or their pairings.
pub(crate) fn own_reason(limits: &Limits, cover: &Cover, step: Move) -> Option<Message> {
    let (problem, own, start) = (limits.problem, &limits.people[step.person], &limits.start[step.person]);
    let (name, edits) = (problem.name(step.person), step.edits());
    let contracts: Vec<_> = start
        .tracks()
        .iter()
        .filter(|track| !own.to_mend.is_empty() && is_contract(problem, track))
        .map(|track| track.rule)
        .collect();
    let mends = |is_hours: bool| {
        start.hard_change_in(&edits, |rule| own.to_mend.contains(&rule) && contracts.contains(&rule) == is_hours) < 0
    };
    let paid = |end: Option<Slot>| end.map_or(0, |slot| problem.calendar.facts(slot.cell).paid);
    if own.is_filled_in {
        Some(say::sent_nothing(name))
    } else if mends(true) && paid(step.to) != paid(step.from) {
        Some(if paid(step.to) > paid(step.from) { say::had_too_few_hours(name) } else { say::had_too_many_hours(name) })
    } else if mends(false) || mends(true) || edits.iter().any(|edit| own.unavailable.contains(&edit.day)) {
        Some(
            mended(limits, step)
                .map_or_else(|| say::had_broken_rule(name), |fault| say::mends(name, fault.dates(), fault.message)),
        )
    } else {
        pairing_reason(limits, cover, step)
    }
}

/// A violation that the person came with, and that the move alone ends or lessens.
fn mended(limits: &Limits, step: Move) -> Option<Violation> {
    let (problem, before) = (limits.problem, limits.start[step.person].row());
    let mut after = before.to_vec();
    step.edits().iter().for_each(|edit| after[edit.day] = edit.cell);
    let left = problem.violations(step.person, &after);
    let stays = |old: &Violation| {
        left.iter()
            .any(|new| (&new.rule, new.first, new.last) == (&old.rule, old.first, old.last) && new.amount >= old.amount)
    };
    problem.violations(step.person, before).into_iter().find(|old| old.is_fault() && !stays(old))
}

fn pairing_reason(limits: &Limits, cover: &Cover, step: Move) -> Option<Message> {
    let (problem, id) = (limits.problem, limits.problem.ward.people[step.person].id);
    let held = |day: usize| step.from.filter(|from| from.day == day).unwrap_or(Slot { day, cell: Cell::OFF });
    let edits = step.edits().into_iter().filter(|_| !problem.ward.pairings.is_empty());
    let mut lowered = edits.flat_map(|edit| {
        let broken = met_by(limits, step.person, held(edit.day))
            .filter(|target| i32::from(cover.counts()[target.quota]) > target.max);
        broken.filter(move |target| met_by(limits, step.person, edit).all(|other| other.quota != target.quota))
    });
    let pairing = lowered.find_map(|target| {
        let further = problem.quotas.as_further(target.quota)?;
        problem.ward.pairings.iter().find(|pairing| pairing.label(&problem.ward) == further.label)
    })?;
    let others = || {
        pairing
            .people
            .iter()
            .filter(|&&other| other != id)
            .filter_map(|&other| Some(problem.name(problem.ward.person_index(other)?)))
    };
    let (name, names) = (problem.name(step.person), others().map(say::verbatim).collect());
    Some(match pairing.kind {
        PairingKind::Mentored if pairing.people[0] != id => say::was_needed_by(name, others().next()?),
        PairingKind::Mentored => say::needs_mentor(name, names),
        PairingKind::Together => say::had_to_be_with(name, names),
        PairingKind::Apart | PairingKind::NotAtOnce => say::had_to_be_apart(name, names),
    })
}

/// Whether `other` would bring the skills that the mover brings, and take along none that is needed and the mover leaves.
pub(crate) fn counts_alike(state: &SwapState, step: Move, other: usize) -> bool {
    let limits = state.limits;
    let only = |one: usize, other: usize, slot: Option<Slot>| {
        let own = slot.into_iter().flat_map(move |slot| met_by(limits, one, slot).map(move |target| (slot, target)));
        let mut needed =
            own.filter(|(_, target)| target.floor > 0 && i32::from(state.cover.counts()[target.quota]) <= target.floor);
        needed.any(|(slot, target)| met_by(limits, other, slot).all(|theirs| theirs.quota != target.quota))
    };
    limits.targets.is_heads_only || !(only(step.person, other, step.to) || only(other, step.person, step.from))
}

/// The limit of the run that keeps someone who is free, and whom the rules allow, from an extra shift.
pub(crate) fn limit_on(state: &SwapState, person: usize, slot: Slot) -> Option<&'static str> {
    let (limits, mut steps) = (state.limits, Steps::new());
    state.note_steps(person, &[slot], &mut steps);
    if limits.people[person].is_left_out {
        Some("not planned, having sent nothing")
    } else if !limits.may_hold(person, slot) || !state.rows[person].admits(&[slot]) {
        Some("ruled out by the chosen options")
    } else if state.added_changes(person, &[slot]) > state.room(person) {
        Some("already changed as much as the limit allows")
    } else if state.after(state.effect_of_steps(&steps, &limits.start_cover)).is_none() {
        Some("free, but would be one too many for another row of demand")
    } else {
        None
    }
}
