//! Two people want to trade shifts, or one wants to hand a shift to the other.

use selfroster_core::{
    Error, Problem, Result,
    cover::Cover,
    message::say,
    model::{Change, Date, LoggedChange, PersonId, Ward},
    outcome::Outcome,
    problem::{Cell, Roster, Slot},
};

use crate::day_of;

#[apply(exchanged!)]
pub struct Trade {
    pub giver: PersonId,
    /// The day of the shift that the giver hands over.
    pub date: Date,
    pub taker: PersonId,
    /// The day of the shift that the taker hands back, if any.
    pub in_return: Option<Date>,
}

#[apply(reported!)]
pub struct TradeCheck {
    pub text: String,
    /// Empty when the trade can be made.
    pub obstacles: Vec<String>,
    pub changes: Vec<Change>,
}

pub fn check_trade(problem: &Problem, trade: &Trade) -> Result<TradeCheck> {
    judge(problem, trade).map(|(check, _)| check)
}

/// The ward after the trade. Both people asked for it, so it is no burden to carry forward.
pub fn make_trade(problem: &Problem, trade: &Trade) -> Result<Ward> {
    let (check, roster) = judge(problem, trade)?;
    if !check.obstacles.is_empty() {
        return Err(Error::new("the trade", "it cannot be made", check.obstacles.join(" ")));
    }
    let outcome = Outcome::checked(problem, &roster, check.changes)?;
    let mut ward = problem.ward.clone();
    ward.set_roster(&outcome.rows);
    ward.round.changes.extend(outcome.changes.into_iter().map(|change| LoggedChange { change, voluntary: true }));
    Ok(ward)
}

fn judge(problem: &Problem, trade: &Trade) -> Result<(TradeCheck, Roster)> {
    let (giver, taker) = (problem.ward.index_of(trade.giver)?, problem.ward.index_of(trade.taker)?);
    if giver == taker {
        return Err(Error::new("the trade", "it needs two different people", "Choose someone else."));
    }
    let given = shift_on(problem, giver, trade.date)?;
    let returned = trade.in_return.map(|date| shift_on(problem, taker, date)).transpose()?;
    if returned == Some(given) {
        return Err(Error::new("the trade", "both already work that shift", "Choose another day."));
    }
    let (before, mut after) = (problem.current(), problem.current());
    let (mut obstacles, mut changes) = (Vec::new(), Vec::new());
    let worked = trade.in_return.into_iter().chain([trade.date]).find(|&date| problem.ward.is_locked(date));
    for (person, other, from, to) in [(giver, taker, Some(given), returned), (taker, giver, returned, Some(given))] {
        let (name, row) = (problem.name(person), &mut after[person]);
        from.into_iter().for_each(|from| row[from.day] = Cell::OFF);
        let clash = to.and_then(|to| problem.shift(row[to.day]).map(|held| (to.day, held)));
        let pinned = from.into_iter().chain(to).find(|slot| problem.members[person].fixed[slot.day]);
        if let Some((day, held)) = clash {
            obstacles.push(format!("{name} already has {} on {}.", held.label(), problem.date(day).short()));
        } else if let Some(slot) = pinned {
            let date = problem.date(slot.day);
            let waits = problem.ward.round.leave_waits(problem.ward.people[person].id, date);
            obstacles.push(format!(
                "{name} {} on {}.",
                if waits { "has asked for leave" } else { "is pinned" },
                date.short()
            ));
        } else {
            to.into_iter().for_each(|to| row[to.day] = to.cell);
            let broken = problem.new_violations(person, &before[person], row);
            obstacles
                .extend(broken.iter().map(|violation| format!("{name}, {}: {}", violation.dates(), violation.text)));
        }
        changes.push(Change::new(problem, person, from, to, say::traded_with(problem.name(other))));
    }
    if let Some(date) = worked {
        obstacles = vec![format!("{} has been worked.", date.short())];
    }
    let (was, is) = (Cover::new(problem, &before), Cover::new(problem, &after));
    if obstacles.is_empty() {
        obstacles.extend(
            problem.new_pairing_faults(&before, &after).iter().take(1).map(|fault| format!("{}.", fault.label)),
        );
        let lacks =
            returned.into_iter().chain([given]).filter(|&slot| is.skill_shortage(slot) > was.skill_shortage(slot));
        obstacles.extend(lacks.map(|slot| say::would_lack_skill(problem.slot_name(slot)).to_string()));
    }
    let takes = |person, slot| format!("{} takes {}", problem.name(person), problem.slot_name(slot));
    let text = match returned {
        Some(returned) => format!("{}, and {}.", takes(taker, given), takes(giver, returned)),
        None => format!("{} from {}.", takes(taker, given), problem.name(giver)),
    };
    Ok((TradeCheck { text, obstacles, changes }, after))
}

fn shift_on(problem: &Problem, person: usize, date: Date) -> Result<Slot> {
    let day = day_of(&problem.ward, date)?;
    let cell = problem.members[person].current[day];
    let none =
        || Error::new(problem.name(person), format!("there is no shift on {}", date.short()), "Choose another day.");
    problem.calendar.is_work(cell).then_some(Slot { day, cell }).ok_or_else(none)
}
