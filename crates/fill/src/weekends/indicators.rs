//! How good a roster's weekends are: the five indicators of Versteegh 2009, section 5.6.1, and the counts of whole,
//! half and free weekends of van der Veen and others 2012, section 4.2.1.

use selfroster_core::{
    Problem,
    cover::Cover,
    model::{Date, PersonId},
    problem::{Cell, Slot},
};

use super::layout::{Layout, Stint, fair_shares, is_weekend_work};

#[apply(reported!)]
pub struct WeekendIndicators {
    /// Weekend shifts in demand, a day at a time.
    pub needed: u32,
    /// Those that nobody works.
    pub unfilled: u32,
    /// The sum over people of the squared distance between weekends worked and fair share (equation 3.1).
    pub share_deviation: f64,
    /// The sum over people and pairs of their shift types of the difference in weekends worked (equation 3.2).
    pub type_deviation: u32,
    /// People's weekends with one shift only.
    pub single: u32,
    /// People's weekends with more than one type of shift.
    pub mixed: u32,
    /// People's weekends with work on both Saturday and Sunday.
    pub whole: u32,
    /// Those with work, but not on both days.
    pub half: u32,
    pub free: u32,
    /// The first day of each weekend.
    pub weekends: Vec<Date>,
    /// In the ward's order.
    pub people: Vec<PersonWeekends>,
}

#[apply(reported!)]
pub struct PersonWeekends {
    pub person: PersonId,
    pub worked: u32,
    /// How many of the worked weekends are half.
    pub half: u32,
    pub fair_share: f64,
    /// For each weekend, the codes of its different shifts.
    pub shifts: Vec<Vec<String>>,
}

impl WeekendIndicators {
    pub fn of(problem: &Problem, roster: &[Vec<Cell>]) -> Self {
        let (layout, cover) = (Layout::new(problem), Cover::new(problem, roster));
        let total = layout.weekends_needed(problem, |slot| problem.need(slot).min.max(cover.have(slot)));
        let shares = fair_shares(problem, &layout.loads(problem), total, layout.weekends.len());
        let stints_in = |row: &Vec<Cell>| layout.weekends.iter().map(|weekend| weekend.stint(problem, row)).collect();
        let stints: Vec<Vec<Stint>> = roster.iter().map(stints_in).collect();
        let person =
            |((person, stints), fair_share): ((&selfroster_core::model::Person, &Vec<Stint>), f64)| PersonWeekends {
                person: person.id,
                worked: count(stints, |stint| stint.shifts > 0),
                half: count(stints, |stint| stint.is_half),
                fair_share,
                shifts: stints.iter().map(|stint| problem.codes(&stint.types().collect::<Vec<_>>())).collect(),
            };
        let people: Vec<_> = problem.ward.people.iter().zip(&stints).zip(shares).map(person).collect();
        let slots = || problem.slots().filter(|&slot| is_weekend_work(problem, slot));
        let distances = people.iter().map(|person| f64::from(person.worked) - person.fair_share);
        let all = stints.concat();
        Self {
            needed: slots().map(|slot| u32::from(problem.need(slot).min)).sum(),
            unfilled: slots().map(|slot| u32::from(cover.shortage(slot))).sum(),
            share_deviation: distances.fold(0.0, |sum, distance| sum + distance * distance),
            type_deviation: stints
                .iter()
                .enumerate()
                .map(|(person, own)| type_deviation(problem, &layout, person, own))
                .sum(),
            single: count(&all, |stint| stint.shifts == 1),
            mixed: count(&all, Stint::is_mixed),
            whole: count(&all, |stint| stint.shifts > 0 && !stint.is_half),
            half: count(&all, |stint| stint.is_half),
            free: count(&all, |stint| stint.shifts == 0),
            weekends: layout.weekends.iter().map(|weekend| problem.date(weekend.days.start)).collect(),
            people,
        }
    }
}

fn count(stints: &[Stint], counts: impl Fn(Stint) -> bool) -> u32 {
    stints.iter().filter(|&&stint| counts(stint)).count() as u32
}

/// A weekend of one type counts against another type only if the person was available for that one too.
fn type_deviation(problem: &Problem, layout: &Layout, person: usize, stints: &[Stint]) -> u32 {
    let member = &problem.members[person];
    let instead = |worked: Cell, other: Cell| {
        let could =
            |day| is_weekend_work(problem, Slot { day, cell: other }) && member.allows(&problem.calendar, day, other);
        let weekends = layout.weekends.iter().zip(stints);
        weekends.filter(|(weekend, stint)| stint.types.contains(&worked) && weekend.days.clone().any(could)).count()
    };
    let types: Vec<Cell> = layout.types.iter().copied().filter(|cell| member.qualified[cell.index()]).collect();
    let pairs = types.iter().enumerate().flat_map(|(at, &one)| types[..at].iter().map(move |&other| (one, other)));
    pairs.map(|(one, other)| instead(one, other).abs_diff(instead(other, one)) as u32).sum()
}
