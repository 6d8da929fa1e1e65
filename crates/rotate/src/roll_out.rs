//! From a cycle to the period's rows: who starts where, and what has to give for absences, pins and history.

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    edit,
    message::say,
    model::{Change, Cycle, Date, PersonId, Ward},
    outcome::Outcome,
    problem::{Cell, Slot},
    rules::{RowState, Violation},
    words,
};

/// Days of history compared with the cycle, so that people go on where the last period left them.
const REMEMBERED: usize = 28;
/// The longest stretch given up at once to mend a row.
const LONGEST_MEND: usize = 4;
/// Above this many crews times days, places are chosen without trying each against the rules.
const MOST_TRIALS: usize = 2_000_000;
/// How badly a place fits, against 1 for each day of the cycle that is lost to a pin or an absence: for each day of
/// history that does not match, and for each breach of a hard rule, of which only so many count.
const MISFIT_A_JUMP: usize = 2;
const MISFIT_A_BREACH: i64 = 2;
const MOST_BREACHES: i64 = 3;

#[apply(reported!)]
pub struct RollOut {
    pub outcome: Outcome,
    /// Those who work the cycle. Anyone past the number it is for keeps their row.
    pub places: Vec<CyclePlace>,
    /// A sentence for each person whose row could not follow the cycle.
    pub notes: Vec<String>,
}

#[apply(reported!)]
pub struct CyclePlace {
    pub person: PersonId,
    /// The week of the cycle, from 1, that they work in the period's first week.
    pub week: u32,
}

#[apply(exchanged!)]
#[derive(Copy, Eq)]
pub enum RollOutTarget {
    Roster,
    /// Everyone's starting proposal, for them to change.
    Proposals,
}

impl RollOut {
    /// Lays `cycle` over the period. Absences and pins stay, and no row breaks a hard rule that it did not before.
    pub fn new(problem: &Problem, cycle: &Cycle) -> Result<Self> {
        let entries = cells(problem, cycle)?;
        let crews = crews(problem, cycle.lines())?;
        let (stride, mut roster) = (usize::from(cycle.stride), problem.current());
        let weeks = |phase: usize| (phase..cycle.weeks.len()).step_by(stride).collect::<Vec<_>>();
        let fit = |phase| {
            let weeks = weeks(phase);
            let (lines, misfit) = assign(problem, &entries, &crews, &weeks);
            (shortage(problem, &entries, &weeks), misfit, lines.into_iter().map(|line| weeks[line]).collect::<Vec<_>>())
        };
        let (_, _, starts) = (0..stride).map(fit).min().unwrap_or_default();
        let (mut places, mut notes, mut first_weeks) = (Vec::new(), Vec::new(), vec![0; problem.people()]);
        for (person, week) in crews.iter().zip(starts).flat_map(|(crew, week)| crew.iter().map(move |&p| (p, week))) {
            let (row, note) = mended(problem, person, laid_out(problem, &entries, person, week));
            (roster[person], first_weeks[person]) = (row, week);
            notes.extend(note);
            places.push(CyclePlace { person: problem.ward.people[person].id, week: week as u32 + 1 });
        }
        let reason = |person: usize, from: Option<Slot>, to: Option<_>| {
            let day = to.or(from).map_or(0, |slot| slot.day) + problem.ward.start.weekday() as usize;
            let week = (first_weeks[person] + day / 7) % cycle.weeks.len() + 1;
            say::in_rotation_week(problem.name(person), week as i32)
        };
        let changes = Change::by_day(problem, &roster, reason);
        if let Some(fault) = problem.new_pairing_faults(&problem.current(), &roster).first() {
            let problem =
                format!("it would break \"{}\" on {}, since rotations leave pairings out", fault.label, fault.dates());
            return Err(Error::new(
                "the rotation",
                problem,
                "Make that pairing soft, or plan the whole roster instead.",
            ));
        }
        Ok(Self { outcome: Outcome::by_shift(problem, &roster, changes)?, places, notes })
    }

    /// Puts the rows into the ward, and keeps the cycle there for later periods.
    pub fn accept(&self, ward: &mut Ward, cycle: &Cycle, target: RollOutTarget) -> Result<()> {
        if target == RollOutTarget::Proposals {
            if ward.people.iter().any(|person| person.original.is_some()) {
                let next = "Reopen the proposals, or roll the cycle out as the roster.";
                return Err(Error::new("the proposals", "their round is closed", next));
            }
            let placed = |id: PersonId| self.places.iter().any(|place| place.person == id);
            for (person, row) in ward.people.iter_mut().zip(&self.outcome.rows).filter(|(person, _)| placed(person.id))
            {
                person.proposal.clone_from(row);
            }
        }
        let reasons = if target == RollOutTarget::Roster { &self.outcome.changes[..] } else { &[] };
        edit::accept(ward, &self.outcome.rows, reasons);
        ward.rotation.cycle = Some(cycle.clone());
        Ok(())
    }
}

fn cells(problem: &Problem, cycle: &Cycle) -> Result<Vec<Cell>> {
    cycle.validate()?;
    let cell = |(day, code): (usize, &String)| {
        problem.calendar.cell(code).filter(|&cell| !problem.calendar.is_absence(cell)).ok_or_else(|| {
            let place = format!("week {} of the cycle", day / 7 + 1);
            Error::new(place, format!("there is no shift \"{code}\""), "Add the shift, or design the rotation again.")
        })
    };
    cycle.weeks.iter().flatten().enumerate().map(cell).collect()
}

/// The first people of the ward, in crews that follow their groups.
fn crews(problem: &Problem, lines: usize) -> Result<Vec<Vec<usize>>> {
    let size = usize::from(problem.ward.rotation.crew);
    let employed = (0..problem.people()).filter(|&person| !problem.members[person].employed.is_empty());
    let mut people: Vec<_> = employed.take(lines * size).collect();
    if people.is_empty() {
        return Err(Error::new("the team", "it has nobody to work the cycle", "Add people first."));
    }
    if size > 1 {
        people.sort_by_key(|&person| &problem.ward.people[person].group);
    }
    Ok(people.chunks(size).map(<[usize]>::to_vec).collect())
}

/// The cycle's entry on a day of the period, or before it, for someone who starts in `week`.
fn entry(problem: &Problem, entries: &[Cell], week: usize, day: i32) -> Cell {
    entries[(7 * week as i32 + problem.ward.start.weekday().index() + day).rem_euclid(entries.len() as i32) as usize]
}

fn laid_out(problem: &Problem, entries: &[Cell], person: usize, week: usize) -> Vec<Cell> {
    let member = &problem.members[person];
    let cell = |day: usize| match entry(problem, entries, week, day as i32) {
        _ if member.fixed[day] => member.current[day],
        _ if !member.employed.contains(&day) => Cell::OFF,
        cell => cell,
    };
    (0..problem.days()).map(cell).collect()
}

/// With demand that differs from week to week, only some first weeks are in step with it.
fn shortage(problem: &Problem, entries: &[Cell], weeks: &[usize]) -> u32 {
    let mut cover = Cover::new(problem, &[]);
    for &week in weeks.iter().flat_map(|week| std::iter::repeat_n(week, problem.ward.rotation.crew.into())) {
        (0..problem.days()).for_each(|day| cover.shift(0, day, Cell::OFF, entry(problem, entries, week, day as i32)));
    }
    cover.shortages()
}

/// Gives each crew one of `weeks`, so that history, absences, pins and rules fit best. Also gives the misfit.
fn assign(problem: &Problem, entries: &[Cell], crews: &[Vec<usize>], weeks: &[usize]) -> (Vec<usize>, i64) {
    let tries_rules = problem.people() * entries.len() / 7 * problem.days() <= MOST_TRIALS;
    let misfit = |person: usize, week: usize| {
        let (member, row) = (&problem.members[person], laid_out(problem, entries, person, week));
        let past = member.history.iter().rev().take(REMEMBERED).zip(1..);
        let jumps = past.filter(|&(&cell, back)| cell != entry(problem, entries, week, -back)).count();
        let lost = row.iter().zip(0..).filter(|&(&cell, day)| cell != entry(problem, entries, week, day)).count();
        let broken = if tries_rules { RowState::new(problem, person, &row).cost().hard.min(MOST_BREACHES) } else { 0 };
        (MISFIT_A_JUMP * jumps + lost) as i64 + MISFIT_A_BREACH * broken
    };
    let row = |crew: &Vec<usize>| weeks.iter().map(|&week| crew.iter().map(|&p| misfit(p, week)).sum()).collect();
    let costs: Vec<Vec<i64>> = crews.iter().map(row).collect();
    let lines = cheapest_assignment(&costs, weeks.len());
    let total = costs.iter().zip(&lines).map(|(costs, &line)| costs[line]).sum();
    (lines, total)
}

/// A column for each row, by shortest augmenting paths. Among equals, row `i` gets column `i`.
fn cheapest_assignment(costs: &[Vec<i64>], columns: usize) -> Vec<usize> {
    let (mut owners, mut prices) = (vec![None::<usize>; columns], vec![0; columns]);
    let mut chosen = Vec::new();
    for (row, own) in costs.iter().enumerate() {
        let mut reach: Vec<_> = own.iter().zip(&prices).map(|(cost, price)| (cost - price, row)).collect();
        let mut done = vec![false; columns];
        let nearest = |reach: &[(i64, usize)], done: &[bool]| {
            (0..columns).filter(|&c| !done[c]).min_by_key(|&c| (reach[c].0, owners[c].is_some())).unwrap_or(0)
        };
        let mut column = nearest(&reach, &done);
        while let Some(owner) = owners[column] {
            done[column] = true;
            let base = reach[column].0 - costs[owner][column] + prices[column];
            for other in (0..columns).filter(|&other| !done[other]) {
                reach[other] = reach[other].min((base + costs[owner][other] - prices[other], owner));
            }
            column = nearest(&reach, &done);
        }
        (0..columns).filter(|&c| done[c]).for_each(|c| prices[c] += reach[c].0 - reach[column].0);
        chosen.push(column);
        loop {
            let taker = reach[column].1;
            owners[column] = Some(taker);
            column = std::mem::replace(&mut chosen[taker], column);
            if taker == row {
                break;
            }
        }
    }
    chosen
}

/// Gives up days of the cycle, for a day off or what the row held, until no hard rule is newly broken.
fn mended(problem: &Problem, person: usize, wanted: Vec<Cell>) -> (Vec<Cell>, Option<String>) {
    let member = &problem.members[person];
    let faults = |row: &[Cell]| problem.new_violations(person, &member.current, row);
    let size = |faults: &[Violation]| faults.iter().map(|fault| i64::from(fault.amount)).sum::<i64>();
    let (mut row, mut left) = (wanted.clone(), faults(&wanted));
    let Some(cause) = left.first().map(|fault| fault.label.clone()) else { return (row, None) };
    let mut restored = member.fixed.clone();
    while let Some(fault) = left.first() {
        let day = |date: Date| date.days_since(problem.ward.start).clamp(0, row.len() as i32 - 1) as usize;
        let (first, last) = (day(fault.first).saturating_sub(1), (day(fault.last) + 1).min(row.len() - 1));
        let without = |start: usize, length: usize| {
            let mut trial = row.clone();
            (start..row.len().min(start + length)).filter(|&day| !restored[day]).for_each(|day| trial[day] = Cell::OFF);
            let after = if trial == row { return None } else { size(&faults(&trial)) };
            (after < size(&left)).then_some((after, trial))
        };
        let freed = (1..=LONGEST_MEND)
            .find_map(|length| (first..=last).rev().filter_map(|start| without(start, length)).min_by_key(|t| t.0));
        let differing = (0..row.len()).filter(|&day| row[day] != member.current[day]);
        match (freed, differing.min_by_key(|day| day.abs_diff((first + last) / 2))) {
            (Some((_, trial)), _) => row = trial,
            (None, Some(day)) => (row[day], restored[day]) = (member.current[day], true),
            (None, None) => break,
        }
        left = faults(&row);
    }
    let days = words::count(row.iter().zip(&wanted).filter(|(a, b)| a != b).count(), "day");
    (row, Some(format!("{} leaves the cycle on {days}, to keep \"{cause}\".", problem.name(person))))
}
