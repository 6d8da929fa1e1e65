//! What `gentle` pays for changing each person. The points are a promise: take what the team needs, and you are left alone.

use selfroster_core::{
    Problem,
    ledger::{self, Account, Burden},
    model::{Discomfort, Need},
    points::{Points, Ranker},
    problem::{Member, Slot},
};

/// What a changed day costs the first in the ranking, and the last.
const DAY_BY_RANK: (f64, f64) = (2.0, 7.0);
/// People this far apart in the ranking, as a part of the team, are no longer alike.
const ALIKE: f64 = 0.25;
/// Someone who has had this many changed days more than those who are like them pays one unit more for the next.
const CHANGES_A_UNIT: f64 = 2.0;
/// The most that the ledger adds or takes off.
const MOST_FOR_CHANGES: f64 = 3.0;
/// The most that the ledger asks for one shift of a burden. It stays near a discomfort, so that neither drowns the other.
const DEAREST_BURDEN: i64 = 12;
/// On top of that for each past the person's share of this period. It is more than giving it to a colleague mostly costs.
const PAST_SHARE: i64 = 24;

/// The search keeps count of at most so many burdens for one person, those with the highest prices.
pub(crate) const COUNTED: usize = 6;

/// By burden: how many more shifts of it a row has than the person chose.
pub(crate) type Added = [i16; COUNTED];

/// Only what is added on balance costs anything, so someone's own night may be moved.
#[derive(Clone, Copy)]
pub(crate) struct BurdenPrice {
    pub burden: Burden,
    /// For each that is added.
    pub each: i64,
    /// So many more bring the person up to their share of this period.
    pub room: i64,
    /// On top of `each`, past those.
    pub past: i64,
}

impl BurdenPrice {
    #[inline]
    pub fn of(self, added: i64) -> i64 {
        self.each * added.max(0) + self.past * (added - self.room).max(0)
    }
}

/// What an entry adds to each of these burdens, against the person's own `chosen` cell on that day.
#[inline]
pub(crate) fn added_by(problem: &Problem, prices: &[BurdenPrice], slot: Slot, chosen: Slot) -> Added {
    let is_in =
        |price: &BurdenPrice, slot: Slot| i16::from(price.burden.is_in(&problem.calendar, slot.day as i32, slot.cell));
    std::array::from_fn(|place| prices.get(place).map_or(0, |price| is_in(price, slot) - is_in(price, chosen)))
}

/// By person. The ranking sets the price, and the ledger evens things out among those who are near each other in it.
pub(crate) fn of_days(problem: &Problem) -> Vec<i64> {
    let (points, roster) = (Points::new(problem), problem.current());
    let scores: Vec<_> = roster.iter().enumerate().map(|(person, row)| points.score(person, row)).collect();
    let places = Ranker::new(problem, 0).places(&scores);
    let (changes, weekends) =
        (ledger::changes(problem, Some(&roster)), Burden::Weekend.accounts(problem, Some(&roster)));
    // A weekend that was worked for the team counts as a day that was changed for it.
    let ahead: Vec<_> =
        changes.iter().zip(weekends).map(|(changes, weekends)| changes.ahead() + weekends.ahead()).collect();

    let price = |(&place, own): (&f64, &f64)| {
        let likeness = || places.iter().map(|other| (1.0 - (place - other).abs() / ALIKE).max(0.0));
        let usual = likeness().zip(&ahead).map(|(likeness, ahead)| likeness * ahead).sum::<f64>()
            / likeness().sum::<f64>().max(1.0);
        let by_rank = DAY_BY_RANK.0 + (DAY_BY_RANK.1 - DAY_BY_RANK.0) * place;
        (by_rank + ((own - usual) / CHANGES_A_UNIT).clamp(-MOST_FOR_CHANGES, MOST_FOR_CHANGES)).round().max(1.0) as i64
    };
    places.iter().zip(&ahead).map(price).collect()
}

/// By person. The ledger includes this period as it stands, so that what people offered counts as borne.
pub(crate) fn of_burdens(problem: &Problem) -> Vec<Vec<BurdenPrice>> {
    let (calendar, roster) = (&problem.calendar, problem.current());
    let mut all = vec![Vec::new(); problem.people()];

    for burden in Burden::all(problem).filter(|&burden| slots_of(problem, burden).next().is_some()) {
        let (by_ledger, shares) =
            (by_ledger(burden, &burden.accounts(problem, Some(&roster))), shares(problem, burden));
        let is_post =
            matches!(burden, Burden::Shift(cell) if problem.shift(cell).is_some_and(|shift| shift.shared.is_none()));
        for (person, member) in
            problem.members.iter().enumerate().filter(|(person, _)| burden.can_fall_to(problem, *person))
        {
            let offered = f64::from(burden.in_row(calendar, member.baseline(calendar)));
            // Whoever proposes none pays for an unusual shift. The others pay as much, or that would be a shield.
            let is_shielded = offered == 0.0 && !problem.ward.people[person].likes.contains(&Discomfort::UnusualShift);
            let has_shield = !is_post && !is_shielded && matches!(burden, Burden::Night | Burden::Shift(_));
            let shield = problem
                .ward
                .comfort
                .filter(|_| has_shield)
                .map_or(0, |comfort| comfort.weight(Discomfort::UnusualShift));
            // They come in blocks of two or more.
            let lack = (shares[person] - offered).max(0.0).ceil() as u64;
            let room = if burden == Burden::Holiday { lack } else { lack.next_multiple_of(2) };
            let past = if is_post { 0 } else { PAST_SHARE };
            all[person].push(BurdenPrice {
                burden,
                each: by_ledger[person] + i64::from(shield),
                room: room as i64,
                past,
            });
        }
    }
    for prices in &mut all {
        prices.sort_by_key(|price| -price.each - price.past);
        prices.truncate(COUNTED);
    }
    all
}

fn slots_of(problem: &Problem, burden: Burden) -> impl Iterator<Item = Slot> {
    problem.slots().filter(move |slot| burden.is_in(&problem.calendar, slot.day as i32, slot.cell))
}

/// By person: their part of this period's shifts of a burden, by the hours that are due from those who can bear it. The
/// whole is what the demand asks or, where shifts share their demand, what was proposed.
pub(crate) fn shares(problem: &Problem, burden: Burden) -> Vec<f64> {
    let due = |(person, member): (usize, &Member)| {
        if burden.can_fall_to(problem, person) {
            f64::from((member.hours.due - member.hours.credit).max(0))
        } else {
            0.0
        }
    };
    let due: Vec<_> = problem.members.iter().enumerate().map(due).collect();
    let held = |slot: Slot| problem.members.iter().filter(|member| member.current[slot.day] == slot.cell).count();
    let asked = |slot| if problem.need(slot) == Need::ANY { held(slot) } else { problem.need(slot).min.into() };
    let rate = slots_of(problem, burden).map(asked).sum::<usize>() as f64 / due.iter().sum::<f64>().max(1.0);
    due.into_iter().map(|due| rate * due).collect()
}

/// By person: nothing for whoever is furthest below their share. The root keeps a few people who are far below
/// theirs from hiding the differences among the rest.
fn by_ledger(burden: Burden, accounts: &[Account]) -> Vec<i64> {
    // So many above the share make the first unit of the price. Nights come often and holidays seldom.
    let per_unit = match burden {
        Burden::Weekend => 0.6,
        Burden::Holiday => 0.1,
        Burden::Night | Burden::Shift(_) => 4.0,
    };
    let standing = |account: &Account| {
        let ahead = account.ahead() / per_unit;
        // Within one of the share it is a straight line, so that small differences stay small.
        (ahead.abs().min(ahead.abs().sqrt())).copysign(ahead)
    };
    let lowest = accounts.iter().map(standing).fold(0.0, f64::min);
    accounts.iter().map(|account| ((standing(account) - lowest) as i64).min(DEAREST_BURDEN)).collect()
}
