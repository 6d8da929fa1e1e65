//! Who could take a slot that is short, and what stops each of the others.

use crate::{
    Problem,
    cover::Cover,
    model::{DatedShift, PersonId},
    points::{Points, Ranker},
    problem::{Cell, Slot},
    rules::RowState,
};

#[apply(reported!)]
pub struct Candidate {
    pub person: PersonId,
    /// A shift with people to spare that they would give up. None when it would be an extra shift.
    pub gives_up: Option<DatedShift>,
    /// None for someone who can take it.
    pub obstacle: Option<String>,
    /// What it would cost in soft rules and wishes.
    pub cost: i64,
    pub score: Option<f64>,
    /// The skills that the slot lacks and they have.
    pub brings: Vec<String>,
}

/// Everyone who is not in the slot, best first: those who bring a skill that it lacks, then those who can move
/// from a shift with people to spare, those who can work extra, and then the rest. The kept limit is the planner's to weigh here.
pub fn candidates(problem: &Problem, roster: &[Vec<Cell>], slot: Slot) -> Vec<Candidate> {
    let (cover, points, ranker) = (Cover::new(problem, roster), Points::new(problem), Ranker::new(problem, 0));
    let mut ranked = Vec::new();
    for (person, row) in roster.iter().enumerate().filter(|(_, row)| row[slot.day] != slot.cell) {
        let score = points.score(person, row);
        let (gives_up, obstacle, cost) = match cheapest_way(problem, &cover, person, roster, slot) {
            Some((cost, from)) => (from.map(|from| DatedShift::new(problem, from)), None, cost),
            None => (None, Some(obstacle_in_words(problem, &cover, person, roster, slot)), 0),
        };
        let brings: Vec<_> = cover
            .lacking_skills(slot)
            .filter(|skill| problem.ward.people[person].has_skill(skill))
            .map(str::to_owned)
            .collect();
        let key = (obstacle.is_some(), brings.is_empty(), gives_up.is_none(), cost, ranker.rank(person, score));
        let id = problem.ward.people[person].id;
        ranked.push((
            key,
            Candidate { person: id, gives_up, obstacle, cost, score: score.map(|score| score.value()), brings },
        ));
    }
    ranked.sort_by_key(|(key, _)| *key);
    ranked.into_iter().map(|(_, candidate)| candidate).collect()
}

fn can_spare(problem: &Problem, cover: &Cover, person: usize, slot: Slot) -> bool {
    problem.calendar.is_work(slot.cell)
        && !problem.members[person].fixed[slot.day]
        && cover.have(slot) > cover.need(slot).min
        && !cover.needs_skill_of(person, slot)
}

fn cheapest_way(
    problem: &Problem,
    cover: &Cover,
    person: usize,
    roster: &[Vec<Cell>],
    slot: Slot,
) -> Option<(i64, Option<Slot>)> {
    let row = &roster[person];
    let (member, state) = (&problem.members[person], RowState::new(problem, person, row));
    let cost = |from: Option<Slot>| {
        let mut edits = vec![slot];
        edits.extend(from.filter(|from| from.day != slot.day).map(|from| Slot { cell: Cell::OFF, ..from }));
        edits.sort_unstable();
        let wishes = member.added_wish_cost(&problem.calendar, row, &edits);
        (!member.fixed[slot.day]
            && state.admits(&edits)
            && problem.pairing_fault_from(roster, person, &edits).is_none())
        .then(|| (state.soft_change(&edits) + wishes, from))
    };
    let is_free = row[slot.day] == Cell::OFF;
    let held = row.iter().enumerate().map(|(day, &cell)| Slot { day, cell });
    let spare = held.filter(|&from| (is_free || from.day == slot.day) && can_spare(problem, cover, person, from));
    spare.filter_map(|from| cost(Some(from))).min().or_else(|| cost(None).filter(|_| is_free))
}

fn obstacle_in_words(problem: &Problem, cover: &Cover, person: usize, roster: &[Vec<Cell>], slot: Slot) -> String {
    let row = &roster[person];
    let today = Slot { cell: row[slot.day], ..slot };
    match problem.shift(today.cell) {
        Some(absence) if absence.times.is_none() => format!("Is away: {}.", absence.label()),
        _ if problem.ward.is_locked(problem.date(slot.day)) => "This day has been worked.".into(),
        None if problem.ward.round.leave_waits(problem.ward.people[person].id, problem.date(slot.day)) => {
            "Has asked for leave, which waits for your decision.".into()
        }
        _ if problem.members[person].fixed[slot.day] => "This day is pinned.".into(),
        Some(shift) if !can_spare(problem, cover, person, today) => format!("Is needed on {} that day.", shift.label()),
        _ => match problem
            .violations_added_by(person, row, &[slot])
            .into_iter()
            .next()
            .or_else(|| problem.pairing_fault_from(roster, person, &[slot]))
        {
            Some(violation) => format!("With this shift: {}", violation.text),
            None => "It would add to a rule that is already broken.".into(),
        },
    }
}
