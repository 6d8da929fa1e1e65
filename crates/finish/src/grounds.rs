//! What a move was for, and what keeps someone from a place that stays open, in words.

use selfroster_core::{
    cover::{Cover, Purpose},
    message::{Message, say},
    model::{PairingKind, Shift},
    problem::{Cell, Slot},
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

/// One end of a move as it stands in `cover`: "Tue 9 Feb Evening, 2 too many". `together` are the moves made with it.
pub(crate) fn place(limits: &Limits, cover: &Cover, step: Move, together: &[Move], slot: Slot) -> Message {
    let (problem, quotas) = (limits.problem, &limits.problem.quotas);
    let (date, shift) = (problem.date(slot.day), problem.shift(slot.cell).map_or("", Shift::label));
    let (is_taken, have) = (step.to == Some(slot), |target: &Target| i32::from(cover.counts()[target.quota]));
    let helped = || raised(limits, step.person, step.from, slot).filter(|_| is_taken);
    let skill = |quota: usize| match quotas.as_further(quota) {
        Some(further) => further.skills.iter().find(|skill| problem.ward.people[step.person].has_skill(skill)),
        None => problem.shift(slot.cell)?.mix.get(quota.checked_sub(quotas.of_mix(slot).start)?).map(|mix| &mix.skill),
    };
    if let Some(target) = helped()
        .filter(|target| have(target) < target.floor)
        .min_by_key(|target| quotas.purpose(target.quota) == Purpose::Skill)
    {
        return match (skill(target.quota), quotas.as_further(target.quota).and_then(|further| further.times)) {
            (Some(skill), _) => say::slot_lacking(date, shift, skill),
            (None, Some(times)) => say::slot_short_during(date, shift, times.start, times.end),
            (None, None) => say::slot_short(date, shift, target.floor - have(target)),
        };
    }
    let is_exchanged = together
        .iter()
        .any(|other| other.person != step.person && if is_taken { other.from } else { other.to } == Some(slot));
    match (cover.excess(slot), cover.have(slot).saturating_sub(cover.need(slot).min)) {
        _ if helped().any(|target| have(target) < target.preferred) => say::slot_below_preferred(date, shift),
        (excess @ 1.., _) if !is_taken => say::slot_over(date, shift, excess.into()),
        (_, spare @ 1..) if !is_taken => say::slot_spare(date, shift, spare.into()),
        _ if is_exchanged => say::slot_exchanged(date, shift),
        _ => say::slot(date, shift),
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
        Some(say::had_broken_rule(name))
    } else {
        pairing_reason(limits, cover, step)
    }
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
        PairingKind::Mentored | PairingKind::Together => say::had_to_be_with(name, names),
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
