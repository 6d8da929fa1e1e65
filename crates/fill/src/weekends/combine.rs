//! Joins each weekend's open shifts into combinations for one person, by transportation problems: Saturday with
//! Sunday, then Friday, then Monday (van der Veen and others 2012, section 3.3.1).

use selfroster_core::{model::Weekday, problem::Slot};

use super::{
    scored::{Combination, ScoredRoster},
    transport::cheapest_transport,
};

/// The paper's M: more than the soft costs of all combinations that many people can work.
const FEW: i64 = 1 << 36;
/// Soft costs are averaged over people, in this many parts of a weight.
const PARTS: i64 = 16;

/// A combination, and how many people are to work it.
#[derive(Debug, Clone, PartialEq)]
pub struct Order {
    pub shifts: Combination,
    pub people: usize,
}

/// With `same_type_first` only the shifts that have no partner of their own type go to the transportation problem,
/// which gives Versteegh's model when Saturday and Sunday need the same.
pub fn orders(scored: &mut ScoredRoster, weekend: usize, same_type_first: bool) -> Vec<Order> {
    let calendar = &scored.trial.problem.calendar;
    let mut days: Vec<usize> = scored.days(weekend).collect();
    days.sort_by_key(|&day| (calendar.weekday(day as i32) < Weekday::Sat, day));
    let mut orders = Vec::new();
    for day in days {
        let slots = calendar.work_cells().map(|cell| Slot { day, cell });
        let open =
            slots.map(|slot| Order { shifts: [slot][..].into(), people: scored.trial.room(slot).max(0) as usize });
        let open = open.filter(|order| order.people > 0).collect();
        orders = join(scored, orders, open, same_type_first);
    }
    orders
}

/// What finds no partner stays as it is.
fn join(scored: &mut ScoredRoster, mut left: Vec<Order>, mut right: Vec<Order>, same_type_first: bool) -> Vec<Order> {
    let mut joined = Vec::new();
    if same_type_first {
        for one in &mut left {
            let is_alike = |other: &&mut Order| one.shifts.iter().all(|shift| shift.cell == other.shifts[0].cell);
            if let Some(other) = right.iter_mut().find(is_alike) {
                joined.push(merge(one, other, one.people.min(other.people)));
            }
        }
    }
    let [supply, demand] = [&left, &right].map(|side| side.iter().map(|order| order.people).collect::<Vec<_>>());
    let workers = supply.iter().sum::<usize>().max(demand.iter().sum());
    let mut cost = |one: &Order, other: &Order| cost(scored, &both(one, other), one.people.min(other.people), workers);
    let costs: Vec<Vec<_>> = left.iter().map(|one| right.iter().map(|other| cost(one, other)).collect()).collect();
    for (one, flows) in left.iter_mut().zip(cheapest_transport(supply, demand, &costs)) {
        joined.extend(
            right.iter_mut().zip(flows).filter(|(_, flow)| *flow > 0).map(|(other, flow)| merge(one, other, flow)),
        );
    }
    joined.into_iter().chain(left).chain(right).filter(|order| order.people > 0).collect()
}

fn both(one: &Order, other: &Order) -> Combination {
    let mut shifts: Combination = one.shifts.iter().chain(&other.shifts).copied().collect();
    shifts.sort_unstable();
    shifts
}

fn merge(one: &mut Order, other: &mut Order, people: usize) -> Order {
    one.people -= people;
    other.people -= people;
    Order { shifts: both(one, other), people }
}

/// Equation 3.5, for a combination that can be made `most` times in a weekend that takes `workers` people.
fn cost(scored: &mut ScoredRoster, shifts: &[Slot], most: usize, workers: usize) -> Option<i64> {
    let team = if most > 0 { scored.trial.problem.people() } else { return None };
    let costs: Vec<i64> = (0..team).filter_map(|person| soft_cost(scored, person, shifts)).collect();
    match costs.len() {
        0 => None,
        allowed if allowed * workers < most * team => Some(FEW * (team - allowed) as i64),
        allowed => Some(PARTS * costs.iter().sum::<i64>() / allowed as i64),
    }
}

/// The paper's S: what it costs in wishes, soft rules and a change of type. None if the person may not work it.
pub fn soft_cost(scored: &mut ScoredRoster, person: usize, shifts: &[Slot]) -> Option<i64> {
    if !scored.could_take(person, shifts) {
        return None;
    }
    scored.take(person, shifts);
    let change = scored.change_for(person);
    scored.trial.undo_to(0);
    change.map(|change| change.wishes + change.mixed * scored.weights.map_or(1, |weights| weights.mixed.into()))
}
