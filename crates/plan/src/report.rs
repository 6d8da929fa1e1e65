//! What a run gives: the checked roster, its cost by rule, who bears what, and any rules that clash.

use selfroster_core::{
    Result,
    cover::{CapacityWarning, Purpose, capacity_warnings},
    ledger::Burden,
    message::say,
    model::{Change, PersonId},
    outcome::Outcome,
    problem::{Cell, Slot},
    rules::RowState,
};

use crate::{PlanClash, Task, clash::clashes, task::Solution};

#[apply(reported!)]
pub struct PlanOutcome {
    pub outcome: Outcome,
    pub cost: i64,
    /// No roster costs less. Only tasks that are small enough to relax whole have one.
    pub bound: Option<i64>,
    /// The parts of `cost`, largest first.
    pub costs: Vec<PlanCost>,
    /// One for each person who was planned.
    pub loads: Vec<PlanLoad>,
    /// One for each person whose row still breaks a hard rule, as it did before.
    pub clashes: Vec<PlanClash>,
    pub warnings: Vec<CapacityWarning>,
}

#[apply(reported!)]
pub struct PlanCost {
    /// A soft rule or one of the planner's aims.
    pub label: String,
    pub cost: i64,
}

#[apply(reported!)]
pub struct PlanLoad {
    pub person: PersonId,
    /// Minutes that count towards the contract.
    pub minutes: i32,
    /// Minutes that the contract asks for.
    pub due: Option<i32>,
    pub nights: i32,
    pub weekend_shifts: i32,
}

impl Task {
    /// Judges a search's roster by the plain rules and explains it. `bound` is the best of the searches' bounds.
    pub fn outcome(&self, roster: &[Vec<Cell>], bound: Option<i64>) -> Result<PlanOutcome> {
        let (problem, sound) = (&self.problem, self.within_pairings(roster));
        let (bound, roster) = (bound.filter(|_| sound == roster), &sound[..]);
        let reason = |person: usize, from: Option<Slot>, to: Option<Slot>| {
            let name = problem.name(person);
            match [from, to].map(|slot| slot.map(|slot| problem.slot_name(slot))) {
                [Some(from), Some(to)] => say::planned_instead(name, to, from),
                [Some(from), None] => say::planned_off(name, from),
                [None, Some(to)] => say::planned_on(name, to),
                [None, None] => unreachable!("a changed day had a shift or has one"),
            }
        };
        let outcome = Outcome::checked(problem, roster, Change::by_day(problem, roster, reason))?;
        let solution = Solution::new(self, roster.to_vec());
        Ok(PlanOutcome {
            outcome,
            cost: solution.cost.soft,
            bound,
            costs: self.costs(&solution),
            loads: self.planned.iter().map(|&person| self.load(person, &roster[person])).collect(),
            clashes: clashes(self, roster),
            warnings: capacity_warnings(problem),
        })
    }

    /// The search only prices a hard pairing, and someone's own hard rules outweigh any price. A day that still
    /// breaks one goes back to what it was, and so does a row that cannot bear that.
    fn within_pairings(&self, roster: &[Vec<Cell>]) -> Vec<Vec<Cell>> {
        let (problem, start, mut roster) = (&self.problem, self.problem.current(), roster.to_vec());
        while let Some(fault) = problem.new_pairing_faults(&start, &roster).into_iter().next() {
            let day = fault.first.days_since(problem.ward.start) as usize;
            let others = problem
                .ward
                .pairings
                .iter()
                .filter(|pairing| pairing.id() == fault.rule)
                .flat_map(|pairing| &pairing.people);
            let mut people = [&fault.person].into_iter().chain(others).filter_map(|&id| problem.ward.person_index(id));
            let Some(person) = people.find(|&person| roster[person][day] != start[person][day]) else { break };
            roster[person][day] = start[person][day];
            if !problem.new_violations(person, &start[person], &roster[person]).is_empty() {
                roster[person].clone_from(&start[person]);
            }
        }
        roster
    }

    fn costs(&self, solution: &Solution) -> Vec<PlanCost> {
        let (problem, calendar) = (&self.problem, &self.problem.calendar);
        let mut costs: Vec<PlanCost> = Vec::new();
        let mut add = |label: &str, cost: i64| match costs.iter_mut().find(|known| known.label == label) {
            Some(known) => known.cost += cost,
            None => costs.push(PlanCost { label: label.to_owned(), cost }),
        };
        for (index, (quota, &have)) in self.penalties.iter().zip(&solution.have).enumerate() {
            let is_combined = index % self.quotas().per_day() < calendar.cells()
                && !calendar.parts(Cell((index % self.quotas().per_day()) as u16)).is_empty();
            let [below, above] = match self.quotas().purpose(index) {
                _ if is_combined => ["Split shifts"; 2],
                Purpose::Heads => ["Open shifts", "More people than needed"],
                Purpose::Skill => ["Skills lacking", "Too many with a skill"],
                Purpose::Pairing(_) => ["Who works together"; 2],
            };
            add(below, quota.cost_below(have));
            add("Below the preferred level", quota.cost_wanting(have));
            add(above, quota.cost_above(have));
        }
        for (person, row) in solution.roster.iter().enumerate() {
            let (member, days) = (&problem.members[person], || row.iter().enumerate());
            add("Wishes not granted", days().map(|(day, &cell)| member.wish_cost(calendar, day, cell)).sum());
            add("Changes to proposals", days().map(|(day, &cell)| self.change_cost(person, day, cell)).sum());
            for share in &self.shares[person] {
                add(&share.burden.label(problem), share.cost(calendar, row));
            }
            for (rule, cost) in RowState::new(problem, person, row).cost_by_rule().filter(|(_, cost)| cost.soft > 0) {
                add(&problem.rule(rule).label(), cost.soft);
            }
        }
        costs.retain(|part| part.cost > 0);
        costs.sort_by_key(|part| -part.cost);
        costs
    }

    fn load(&self, person: usize, row: &[Cell]) -> PlanLoad {
        let calendar = &self.problem.calendar;

        PlanLoad {
            person: self.problem.ward.people[person].id,
            minutes: self.problem.counted(person, row),
            due: self.problem.members[person].hours.owed(),
            nights: Burden::Night.in_row(calendar, row),
            weekend_shifts: Burden::Weekend.in_row(calendar, row),
        }
    }
}
