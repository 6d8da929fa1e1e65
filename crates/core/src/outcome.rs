use crate::{
    Error, Problem, Result,
    cover::Cover,
    message::Message,
    model::{Change, DatedShift},
    problem::{Cell, DayWish, Member, Slot},
    rules::{RowState, RuleKind, Violation},
    unfilled::{OwnLimits, Unfilled},
};

/// In minutes. Someone who is owed hours is not expected to make them up in shorter shifts.
const ORDINARY_SHIFT: i32 = 8 * 60;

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
    /// The hard rules that the new roster still breaks, without the planner's approval.
    pub broken: Vec<Violation>,
    /// What this planner does not do for this team, in sentences.
    pub left_out: Vec<String>,
}

#[apply(reported!)]
pub struct Figures {
    /// Of the open places, those that anyone could fill.
    pub shortages: u32,
    /// The places below a minimum, summed over all rows of demand, skills included.
    pub open_places: u32,
    pub excess: u32,
    /// Skilled people lacking in slots with a skill mix.
    pub skill_shortages: u32,
    /// Empty places between a minimum and a preferred level.
    pub wanting: u32,
    /// Days that differ from the proposals, among people who proposed a shift.
    pub changed_days: u32,
    /// Percentage of those people's days that are unchanged, absences left out. Days that bring someone up to their
    /// contract count as unchanged.
    pub kept: f64,
    pub lowest_kept: f64,
    /// Those that people did not propose.
    pub discomforts: u32,
    /// Days on which someone has a wish that is not granted.
    pub unmet_wishes: u32,
}

impl Outcome {
    /// Judges `roster` by the plain rules. An error here is a solver's fault, and no such roster leaves the core.
    pub fn checked(problem: &Problem, roster: &[Vec<Cell>], changes: Vec<Change>) -> Result<Self> {
        Self::within(problem, roster, changes, &|_, _| None)
    }

    /// The same for a planner with limits of its own, which may be why a place stays open.
    pub fn within(problem: &Problem, roster: &[Vec<Cell>], changes: Vec<Change>, limits: OwnLimits) -> Result<Self> {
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
                    .into_iter()
                    .find(Violation::is_fault)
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
            unfilled: Unfilled::all(problem, roster, limits),
            broken: broken(problem, roster),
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

/// How many shifts someone whose proposal is below their contract needs to reach it.
pub fn top_up_days(problem: &Problem, person: usize) -> u32 {
    let (calendar, member) = (&problem.calendar, &problem.members[person]);
    let (row, paid) = (member.baseline(calendar), |cell: Cell| calendar.facts(cell).paid);
    let (worked, shifts) = (calendar.worked_in(row), row.iter().filter(|&&cell| calendar.is_work(cell)).count() as i32);
    let owed = member.hours.due - member.hours.credit - worked;
    let is_under = || {
        let state = RowState::new(problem, person, row);
        let contracts = state
            .tracks()
            .iter()
            .enumerate()
            .filter(|(_, track)| matches!(problem.rule(track.rule).kind, RuleKind::ContractHours(_)));
        let mut windows = contracts.flat_map(|(index, track)| track.windows.iter().zip(state.sums(index)));
        windows.any(|(window, &sum)| window.signed_breach(sum) < 0)
    };
    if owed <= 0 || !is_under() {
        return 0;
    }
    let longest = calendar.work_cells().filter(|cell| member.qualified[cell.index()]).map(paid).max().unwrap_or(0);
    let usual = (worked / shifts.max(1)).max(longest.min(ORDINARY_SHIFT)).max(1);
    (owed as u32).div_ceil(usual as u32)
}

/// The percentage of a person's days that `row` keeps. Days that bring them up to their contract count as kept.
pub fn kept_percent(problem: &Problem, person: usize, row: &[Cell]) -> f64 {
    percent_kept(days_lost(problem, person, row))
}

/// As [`kept_days`], without the days that bring the person up to their contract.
fn days_lost(problem: &Problem, person: usize, row: &[Cell]) -> (u32, u32) {
    let (calendar, (days, changed)) = (&problem.calendar, kept_days(problem, person, row));
    let is_topped_up = calendar.worked_in(row) > calendar.worked_in(problem.members[person].baseline(calendar));
    (days, changed.saturating_sub(if is_topped_up { top_up_days(problem, person) } else { 0 }))
}

fn percent_kept((days, changed): (u32, u32)) -> f64 {
    100.0 - 100.0 * f64::from(changed) / f64::from(days.max(1))
}

fn broken(problem: &Problem, roster: &[Vec<Cell>]) -> Vec<Violation> {
    let rows = roster.iter().enumerate().filter(|(person, row)| RowState::new(problem, *person, row).cost().hard > 0);
    let own = rows.flat_map(|(person, row)| problem.violations(person, row));
    own.chain(problem.pairing_violations(roster)).filter(Violation::is_fault).collect()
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
        let people = || (0..problem.people()).filter(proposed);
        let shares: Vec<_> = people().map(|person| days_lost(problem, person, &roster[person])).collect();
        let total = shares.iter().fold((0, 0), |sum, share| (sum.0 + share.0, sum.1 + share.1));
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
            changed_days: people().map(|person| kept_days(problem, person, &roster[person]).1).sum(),
            kept: percent_kept(total),
            lowest_kept: shares.into_iter().map(percent_kept).fold(100.0, f64::min),
        }
    }
}
