use crate::{
    Error, Problem, Result,
    candidates::why_unfilled,
    cover::{Cover, Gap},
    message::Message,
    model::{Change, DatedShift},
    problem::{Cell, DayWish, Member, Slot},
    rules::{RowState, Violation},
};

/// What every planner gives. [`crate::model::Ward::set_roster`] accepts it.
#[apply(reported!)]
pub struct Outcome {
    /// A row of codes for each person, in the ward's order.
    pub rows: Vec<Vec<String>>,
    pub changes: Vec<Change>,
    pub before: Figures,
    pub after: Figures,
    pub unfilled: Vec<Unfilled>,
    /// Those of the new roster that people did not propose.
    pub discomforts: Vec<Violation>,
    /// What this planner does not do for this team, in sentences.
    pub left_out: Vec<String>,
}

#[apply(reported!)]
pub struct Figures {
    pub shortages: u32,
    /// Shortages, and the places that are filled but lack a skill.
    pub open_places: u32,
    pub excess: u32,
    /// Skilled people lacking in slots with a skill mix.
    pub skill_shortages: u32,
    /// Empty places between a minimum and a preferred level.
    pub wanting: u32,
    /// Days that differ from the proposals, among people who proposed a shift.
    pub changed_days: u32,
    /// Percentage of those people's days that are unchanged, absences left out.
    pub kept: f64,
    pub lowest_kept: f64,
    /// Those that people did not propose.
    pub discomforts: u32,
    /// Days on which someone has a wish that is not granted.
    pub unmet_wishes: u32,
}

#[apply(reported!)]
pub struct Unfilled {
    pub slot: DatedShift,
    pub missing: u16,
    /// Skills that the slot's mix lacks.
    pub skills: Vec<String>,
    pub why: String,
}

impl Outcome {
    /// Judges `roster` by the plain rules. An error here is a solver's fault, and no such roster leaves the core.
    pub fn checked(problem: &Problem, roster: &[Vec<Cell>], changes: Vec<Change>) -> Result<Self> {
        let problem = problem.whole();
        let refusal = |place: &str, fault: String| {
            let next = "Nothing was changed. Please report this, with the ward file.";
            Error::new(place, format!("the result was refused because it breaks {fault}"), next)
        };
        if let Some(fault) = problem.new_pairing_faults(&problem.current(), roster).first() {
            return Err(refusal("the team", format!("\"{}\" on {}", fault.label, fault.dates())));
        }
        for (person, (member, row)) in
            problem.members.iter().zip(roster).enumerate().filter(|(_, (member, row))| member.current != **row)
        {
            let moved = |day: &usize| {
                row[*day] != member.current[*day] && (member.fixed[*day] || problem.calendar.is_absence(row[*day]))
            };
            let fault = match (0..problem.days()).find(moved) {
                Some(day) => Some(format!("{}, which is fixed", problem.date(day).short())),
                None => problem
                    .new_violations(person, &member.current, row)
                    .first()
                    .map(|new| format!("\"{}\" on {}", new.label, new.dates())),
            };
            if let Some(fault) = fault {
                return Err(refusal(problem.name(person), fault));
            }
        }
        let discomforts: Vec<_> = discomforts(problem, roster).collect();
        Ok(Self {
            rows: roster.iter().map(|row| problem.codes(row)).collect(),
            changes,
            before: Figures::of(problem, &problem.current()),
            after: Figures::with(problem, roster, discomforts.len()),
            discomforts,
            unfilled: Unfilled::all(problem, roster),
            left_out: Vec::new(),
        })
    }

    /// The same for a planner that worked [`Problem::by_shift`].
    pub fn by_shift(problem: &Problem, roster: &[Vec<Cell>], changes: Vec<Change>) -> Result<Self> {
        Ok(Self { left_out: problem.whole().left_out_by_shift(), ..Self::checked(problem, roster, changes)? })
    }
}

impl Change {
    /// One change for each day on which `roster` differs from the current one.
    pub fn by_day(
        problem: &Problem,
        roster: &[Vec<Cell>],
        reason: impl Fn(usize, Option<Slot>, Option<Slot>) -> Message,
    ) -> Vec<Self> {
        let mut changes = Vec::new();
        for (person, (member, row)) in problem.members.iter().zip(roster).enumerate() {
            for day in (0..problem.days()).filter(|&day| row[day] != member.current[day]) {
                let [from, to] =
                    [member.current[day], row[day]].map(|cell| (cell != Cell::OFF).then_some(Slot { day, cell }));
                changes.push(Self::new(problem, person, from, to, reason(person, from, to)));
            }
        }
        changes
    }

    pub fn new(problem: &Problem, person: usize, from: Option<Slot>, to: Option<Slot>, reason: Message) -> Self {
        let [from, to] = [from, to].map(|slot| slot.map(|slot| DatedShift::new(problem, slot)));
        Self::of(problem.ward.people[person].id, from, to, reason)
    }
}

impl DatedShift {
    pub fn new(problem: &Problem, slot: Slot) -> Self {
        Self { date: problem.date(slot.day), shift: problem.code(slot.cell).to_owned() }
    }

    /// None when the date or the code is not the ward's.
    pub fn slot(&self, problem: &Problem) -> Option<Slot> {
        let cell = problem.calendar.cell(&self.shift).filter(|&cell| problem.calendar.is_work(cell))?;
        Some(Slot { day: problem.ward.day_of(self.date)?, cell })
    }
}

/// How many days count towards "kept" for a person, and how many of them `row` changes.
pub fn kept_days(problem: &Problem, person: usize, row: &[Cell]) -> (u32, u32) {
    let present = |cell: &Cell| !problem.calendar.is_absence(*cell);
    let days = problem.members[person]
        .baseline(&problem.calendar)
        .iter()
        .zip(row)
        .filter(|(was, is)| present(was) && present(is));
    days.fold((0, 0), |(days, changed), (was, is)| (days + 1, changed + u32::from(was != is)))
}

fn discomforts(problem: &Problem, roster: &[Vec<Cell>]) -> impl Iterator<Item = Violation> {
    roster.iter().enumerate().flat_map(|(person, row)| problem.discomforts(person, row))
}

impl Figures {
    pub fn of(problem: &Problem, roster: &[Vec<Cell>]) -> Self {
        Self::with(problem, roster, discomforts(problem, roster).count())
    }

    /// For a caller that has counted the discomforts.
    pub fn with(problem: &Problem, roster: &[Vec<Cell>], discomforts: usize) -> Self {
        let cover = Cover::new(problem, roster);
        let proposed = |&person: &usize| problem.members[person].has_proposed(&problem.calendar);
        let people: Vec<_> =
            (0..problem.people()).filter(proposed).map(|person| kept_days(problem, person, &roster[person])).collect();
        let kept = |(days, changed): (u32, u32)| 100.0 - 100.0 * f64::from(changed) / f64::from(days.max(1));
        let total = people.iter().fold((0, 0), |sum, person| (sum.0 + person.0, sum.1 + person.1));
        let unmet = |(member, row): (&Member, &Vec<Cell>)| {
            let is_denied = |wish: &DayWish| {
                (wish.is_veto || wish.weight > 0) && wish.is_denied_by(&problem.calendar, row[wish.day])
            };
            member.wishes.chunk_by(|a, b| a.day == b.day).filter(|wishes| wishes.iter().any(is_denied)).count() as u32
        };
        Self {
            discomforts: discomforts as u32,
            unmet_wishes: problem.members.iter().zip(roster).map(unmet).sum(),
            shortages: cover.shortages(),
            open_places: cover.open_places(),
            excess: cover.excesses(),
            skill_shortages: cover.skill_shortages(),
            wanting: cover.wanting(),
            changed_days: total.1,
            kept: kept(total),
            lowest_kept: people.into_iter().map(kept).fold(100.0, f64::min),
        }
    }
}

impl Unfilled {
    pub fn all(problem: &Problem, roster: &[Vec<Cell>]) -> Vec<Self> {
        let cover = Cover::new(problem, roster);
        let own = |slot| problem.need(slot).shortage(cover.have(slot));
        let short: Vec<_> = problem.slots().filter(|&slot| own(slot) + cover.skill_shortage(slot) > 0).collect();
        let mut shared = if problem.quotas.has_further() { cover.gaps() } else { Vec::new() };
        shared.retain(|gap| !gap.is_own_mix && gap.have < gap.need.min);
        let rows = roster.iter().enumerate().filter(|_| !short.is_empty() || !shared.is_empty());
        let states: Vec<_> = rows.map(|(person, row)| RowState::new(problem, person, row)).collect();
        let unfilled = |slot| {
            let skills: Vec<_> = cover.lacking_skills(slot).map(str::to_owned).collect();
            let missing = own(slot);
            let why = why_unfilled(problem, &states, slot, if missing == 0 { &skills } else { &[] });
            Self { slot: DatedShift::new(problem, slot), missing, skills, why }
        };
        let of_shared = |gap: &Gap| {
            let (slot, missing) = (gap.slot?, gap.need.shortage(gap.have));
            let why = format!("{} {}", gap.text, why_unfilled(problem, &states, slot, &[]));
            Some(Self { slot: DatedShift::new(problem, slot), missing, skills: Vec::new(), why })
        };
        let mut all: Vec<_> = short.iter().copied().map(unfilled).chain(shared.iter().filter_map(of_shared)).collect();
        all.sort_by_key(|unfilled| unfilled.slot.date);
        all
    }
}
