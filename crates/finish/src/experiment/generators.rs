//! Turns finished rosters, which meet their demand, into self-rostering cases that do not (section 5.2.2).

use rand::RngExt;
use selfroster_core::{
    model::{ClockTime, Date, Demand, Need, Person, Shift, Times, Ward},
    rng::Rng,
    rules::Who,
};

const DAYS: usize = 28;
/// Teams from this size up get the larger disturbance, as in tables 5.4 and 5.5.
const LARGE_TEAM: usize = 60;

/// Four weeks of a finished roster, with demand set to what it covers and nothing personal left but the rows.
pub struct Month(Ward);

impl Month {
    /// Each whole 28 days of a ward's roster.
    pub fn all_of(ward: &Ward) -> Vec<Self> {
        let month = |first: usize| {
            let bare = |person: &Person| Person {
                proposal: person.current()[first..][..DAYS].to_vec(),
                ..Person::new(person.id, &person.name, 0)
            };
            let mut month = Ward {
                people: ward.people.iter().map(bare).collect(),
                shifts: ward
                    .shifts
                    .iter()
                    .map(|shift| Shift { skills: Vec::new(), mix: Vec::new(), ..shift.clone() })
                    .collect(),
                rules: ward.rules.iter().filter(|rule| rule.who == Who::Everyone).cloned().collect(),
                weekend: ward.weekend,
                finish: ward.finish.clone(),
                ..Ward::new(&ward.id, &ward.name, ward.start.plus(first as i32), DAYS as u16)
            };
            set_demand(&mut month, |_, have| have);
            Self(month)
        };
        (0..usize::from(ward.days) / DAYS).map(|index| month(index * DAYS)).collect()
    }
}

/// Deals out the first person's months, then the second's and so on, as the proposals of one month after another.
pub fn shuffle(months: Vec<Month>) -> Vec<Ward> {
    let mut wards: Vec<_> = months.into_iter().map(|month| month.0).collect();
    let most = wards.iter().map(|ward| ward.people.len()).max().unwrap_or(0);
    let by_person = (0..most).flat_map(|person| wards.iter().filter_map(move |ward| ward.people.get(person)));
    let rows: Vec<_> = by_person.map(|person| person.proposal.clone()).collect();
    wards.iter_mut().flat_map(|ward| &mut ward.people).zip(rows).for_each(|(person, row)| person.proposal = row);
    wards
}

/// Raises demand by chance in weeks 1 and 3, and lowers it in weeks 2 and 4.
pub fn disturb(months: Vec<Month>, rng: &mut Rng) -> Vec<Ward> {
    let disturbed = |Month(mut ward)| {
        let size = if ward.people.len() >= LARGE_TEAM { 3 } else { 2 };
        let weeks = [(3, size), (3, -size), (4, 1), (4, -1)];
        set_demand(&mut ward, |day, have| {
            let (sixths, step) = weeks[day / 7];
            if rng.random_ratio(sixths, 6) { have.saturating_add_signed(step) } else { have }
        });
        ward
    };
    months.into_iter().map(disturbed).collect()
}

fn set_demand(ward: &mut Ward, mut need: impl FnMut(usize, u16) -> u16) {
    for shift in ward.shifts.iter_mut().filter(|shift| shift.times.is_some()) {
        let have = |day: usize| ward.people.iter().filter(|person| person.proposal[day] == shift.code).count() as u16;
        let needs: Vec<_> = (0..ward.days.into()).map(|day| Need::exactly(need(day, have(day)))).collect();
        shift.demand = Demand::from_days(ward.start, &needs);
    }
}

/// 48 weeks of three shifts under the `basic` rules: blocks of two to six days that rotate forward.
pub fn synthetic_year(people: usize, rng: &mut Rng) -> Ward {
    let monday = Date::new(2027, 1, 4).expect("the date exists");
    let mut ward = Ward::new("synthetic", "Synthetic", monday, 12 * DAYS as u16);
    let shift = |(code, hour): (&str, i32)| {
        let [start, end] = [hour, hour + 8].map(|hour| ClockTime::from_minutes(60 * hour));
        Shift::new(code, "", Some(Times { start, end }))
    };
    ward.shifts = [("D", 7), ("E", 15), ("N", 23)].map(shift).to_vec();
    for id in 1..=people as u32 {
        let (mut row, most_off) = (Vec::new(), rng.random_range(2..=4u32));
        let lead_in = rng.random_range(0..14u32) as usize;
        while row.len() < lead_in + usize::from(ward.days) {
            let mut kind = [0, 0, 0, 0, 0, 0, 1, 1, 1, 2][rng.random_range(0..10u32) as usize];
            for _ in 0..rng.random_range(2..=6u32) {
                row.push(ward.shifts[kind].code.clone());
                kind = (kind + usize::from(rng.random_ratio(1, 7))).min(2);
            }
            row.extend((0..rng.random_range(1..=most_off)).map(|_| String::new()));
        }
        let proposal = row[lead_in..][..ward.days.into()].to_vec();
        ward.people.push(Person { proposal, ..Person::new(id, &format!("P{id}"), 0) });
    }
    ward
}
