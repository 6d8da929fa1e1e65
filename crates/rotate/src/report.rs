//! What a design gives: cycles judged by the plain rules, or why there is none.

use selfroster_core::{
    Error, Result,
    model::{Cycle, Need, Weekday},
    problem::Cell,
    rules::RuleId,
    words,
};

use crate::{
    clash::Narrowing,
    cycle_state::CycleState,
    meetings::Meetings,
    task::{Letter, Staffing, Task},
};

#[apply(reported!)]
pub struct RotationDesign {
    pub verdict: RotationVerdict,
    pub staffing: Staffing,
    /// Legal cycles, cheapest first. Any two differ on a tenth of their days, whichever week they start in.
    pub choices: Vec<CycleChoice>,
    /// Why there is no cycle, when that is proved.
    pub conflict: Option<RuleConflict>,
    /// When there are no choices: a cycle that misses little demand, and breaks a hard rule only if all found do.
    pub nearest: Option<CycleChoice>,
}

#[apply(reported!)]
#[derive(Copy, Eq)]
pub enum RotationVerdict {
    Found,
    /// Proved.
    Impossible,
    NothingFound,
}

#[apply(reported!)]
pub struct RuleConflict {
    /// A sentence that the rules' labels complete.
    pub text: String,
    pub rules: Vec<RuleId>,
    pub labels: Vec<String>,
    /// False when the rules clash whatever the demand.
    pub with_demand: bool,
    /// A longer cycle that does keep them, if one was found.
    pub longer: Option<LongerCycle>,
}

#[apply(reported!)]
pub struct LongerCycle {
    /// The setting that gives it.
    pub multiple: u8,
    pub weeks: usize,
}

#[apply(reported!)]
pub struct CycleChoice {
    pub cycle: Cycle,
    /// Soft rules, soft demand and uneven meetings, by their weights.
    pub cost: i64,
    /// Whether the search has shown that no cycle costs less.
    pub is_best: bool,
    pub gaps: Vec<CycleGap>,
    pub bent: Vec<BentRule>,
    /// Shifts that anyone shares in one cycle with the person one place further on, two places, and so on.
    pub meetings: Vec<u32>,
    pub figures: CycleFigures,
}

/// A slot with too few or too many people or crews.
#[apply(reported!)]
pub struct CycleGap {
    /// From 1, within the cycle's stride.
    pub week: u32,
    pub weekday: Weekday,
    pub shift: String,
    pub have: u16,
    pub need: Need,
    pub text: String,
}

/// A rule that the cycle does not keep.
#[apply(reported!)]
pub struct BentRule {
    pub rule: RuleId,
    pub label: String,
    pub hard: bool,
    /// Where it starts, counting weeks from 1.
    pub week: u32,
    pub weekday: Weekday,
    pub text: String,
}

#[apply(reported!)]
pub struct CycleFigures {
    pub minutes_a_week: u32,
    pub free_weekends: u32,
    /// The length of each run of work, and of each break, in order.
    pub work_runs: Vec<u32>,
    pub breaks: Vec<u32>,
}

impl CycleChoice {
    /// An error here is the solver's fault, and no such cycle leaves the core.
    pub(crate) fn checked(task: &Task, letters: &[Letter], bound: i64) -> Result<Self> {
        let choice = Self::new(task, letters);
        let gap = choice.gaps.first().filter(|_| task.problem.ward.rotation.demand_weight.is_none());
        if let Some(fault) =
            choice.bent.iter().find(|bent| bent.hard).map(|bent| &bent.text).or(gap.map(|gap| &gap.text))
        {
            let problem = format!("the result was refused by the check ({fault})");
            return Err(Error::new("the cycle", problem, "Please report this, with the ward file."));
        }
        Ok(Self { is_best: choice.cost <= bound, ..choice })
    }

    pub(crate) fn new(task: &Task, letters: &[Letter]) -> Self {
        let (problem, letters) = (&task.problem, from_a_fresh_start(task, letters));
        let row: Vec<_> = letters.iter().map(|&letter| task.alphabet[usize::from(letter)]).collect();
        let (violations, gaps) =
            ([problem.violations(0, &row), problem.discomforts(0, &row)].concat(), gaps(task, &row));
        let mut meetings = Meetings::new(task);
        let uneven = meetings.unevenness(&letters, task.width);
        let missed: i64 =
            gaps.iter().map(|gap| i64::from(gap.need.shortage(gap.have) + gap.need.excess(gap.have))).sum();
        let cost = violations.iter().map(|violation| violation.cost).sum::<i64>()
            + missed * i64::from(problem.ward.rotation.demand_weight.unwrap_or(0))
            + uneven * task.meeting_weight().unwrap_or(0);
        let bent = violations.into_iter().map(|violation| BentRule {
            week: violation.first.days_since(problem.ward.start).rem_euclid(row.len() as i32) as u32 / 7 + 1,
            weekday: violation.first.weekday(),
            rule: violation.rule,
            label: violation.label,
            hard: violation.hard,
            text: violation.text,
        });
        let weeks = row.chunks(7).map(|week| std::array::from_fn(|day| problem.code(week[day]).to_owned())).collect();
        Self {
            cycle: Cycle { weeks, stride: (task.width / 7) as u8 },
            cost,
            is_best: false,
            gaps,
            bent: bent.collect(),
            meetings: meetings.counts,
            figures: CycleFigures::of(task, &row),
        }
    }
}

/// Cycles are easier to compare when they begin alike: with the first shift on Monday, after a day off if possible.
fn from_a_fresh_start(task: &Task, letters: &[Letter]) -> Vec<Letter> {
    let rank = |&day: &usize| (letters[day].wrapping_sub(1), letters[(day + letters.len() - 1) % letters.len()]);
    let first = (0..letters.len()).step_by(task.width).min_by_key(rank).unwrap_or(0);
    let [turned, unturned] =
        [first, 0].map(|day| CycleState::new(task, None, [&letters[day..], &letters[..day]].concat()));
    // A rule that counts from the cycle's first week can tell the two apart.
    if turned.cost == unturned.cost { turned.letters } else { unturned.letters }
}

fn gaps(task: &Task, row: &[Cell]) -> Vec<CycleGap> {
    let gap = |(column, letter): (usize, usize)| {
        let (cell, need) = (task.alphabet[letter], task.need(column, letter));
        let have = row[column..].iter().step_by(task.width).filter(|&&other| other == cell).count() as u16;
        let lack = match (need.shortage(have), need.excess(have)) {
            (0, 0) => return None,
            (0, excess) => format!("{excess} too many"),
            (shortage, _) => format!("{shortage} short"),
        };
        let shift = task.problem.shift(cell)?;
        let text = format!("{}, {}: {lack}.", column_name(task, column), shift.label());
        let (week, weekday) = (column as u32 / 7 + 1, Weekday::ALL[column % 7]);
        Some(CycleGap { week, weekday, shift: shift.code.clone(), have, need, text })
    };
    (0..task.width).flat_map(|column| (1..task.letters()).map(move |letter| (column, letter))).filter_map(gap).collect()
}

fn column_name(task: &Task, column: usize) -> String {
    let weekday = Weekday::ALL[column % 7].name();
    if task.width == 7 { weekday.to_owned() } else { format!("{weekday} of week {}", column / 7 + 1) }
}

impl CycleFigures {
    fn of(task: &Task, row: &[Cell]) -> Self {
        let calendar = &task.problem.calendar;
        let (days, weeks) = (row.len(), row.len() / 7);
        let works = |day: usize| row[day % days] != Cell::OFF;
        let first = (0..days).find(|&day| works(day) != works(day + days - 1)).unwrap_or(0);
        let worked: Vec<_> = (first..first + days).map(works).collect();
        let runs =
            |of: bool| worked.chunk_by(|a, b| a == b).filter(|run| run[0] == of).map(|run| run.len() as u32).collect();
        let is_weekend_work = |day: usize| calendar.is_weekend_work((day % days) as i32, row[day % days]);
        let minutes: i64 = row.iter().map(|&cell| i64::from(calendar.facts(cell).paid)).sum();
        Self {
            minutes_a_week: (minutes / weeks as i64) as u32,
            free_weekends: (0..weeks).filter(|week| !(7 * week + 4..7 * week + 8).any(is_weekend_work)).count() as u32,
            work_runs: runs(true),
            breaks: runs(false),
        }
    }
}

impl RuleConflict {
    pub(crate) fn new(task: &Task, narrowing: &Narrowing, staffing: &Staffing, longer: Option<LongerCycle>) -> Self {
        let rules: Vec<_> =
            narrowing.machines.iter().map(|&index| task.problem.rule(task.machines[index].rule)).collect();
        let people = if staffing.people == 1 { "1 person".to_owned() } else { format!("{} people", staffing.people) };
        let these = if rules.len() == 1 { "this rule" } else { "all of these rules" };
        let text = if !narrowing.with_demand {
            format!("No cycle of {} can keep {these}, whatever the demand.", words::count(staffing.weeks, "week"))
        } else if rules.is_empty() {
            let needed =
                |&column: &usize| (1..task.letters()).map(|l| u32::from(task.need(column, l).min)).sum::<u32>();
            let day = column_name(task, (0..task.width).rev().max_by_key(needed).unwrap_or(0));
            format!("{day} needs {} people, and the rotation has {people}.", staffing.busiest_day)
        } else {
            format!("With {people}, no cycle can meet the demand and keep {these}.")
        };
        Self {
            text,
            rules: rules.iter().map(|rule| rule.id.clone()).collect(),
            labels: rules.iter().map(|rule| rule.label()).collect(),
            with_demand: narrowing.with_demand,
            longer,
        }
    }
}
