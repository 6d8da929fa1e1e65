//! The rules that a staff list gives people: counts of weekends and chosen days, and who they work with.

use std::collections::HashSet;

use selfroster_core::{
    Result,
    model::{Need, Pairing, PairingKind, Ward, Weekday, limits},
    rules::{
        Rule, RuleKind, ShiftSet, Who,
        kinds::{ChosenDays, Measure, Stretch, Total, Weekends},
    },
};

use crate::{
    cells::{
        amounts, calendar, key,
        vocabulary::{Field, is_in},
    },
    layout::Records,
    people::{Named, People, stranger},
    reader::Reader,
};

const PAIRINGS: [(Field, PairingKind); 4] = [
    (Field::With, PairingKind::Together),
    (Field::NotWith, PairingKind::Apart),
    (Field::NotAtOnce, PairingKind::NotAtOnce),
    (Field::Mentor, PairingKind::Mentored),
];

/// People go by their index, since new ones have no id yet.
#[derive(Default)]
pub struct OwnRules {
    /// Each with the stem of its id.
    counts: Vec<(usize, String, RuleKind)>,
    pairings: Vec<(PairingKind, Vec<usize>)>,
}

/// The columns headed "Mondays", "weekend days", "holidays" and the like.
pub fn chosen_days(records: &Records) -> Vec<(usize, String, ChosenDays)> {
    let chosen = |(column, heading): (usize, &str)| {
        let (word, days) = (key(heading), calendar::weekdays(heading));
        let (id, chosen) = match () {
            () if is_in("weekend days|weekend shifts", &word) => ("weekend-days", ChosenDays::Weekends),
            () if is_in("holidays|public holidays|bank holidays", &word) => ("holidays", ChosenDays::Holidays),
            // "Mon" is more likely to head someone's usual hours.
            () if days.is_power_of_two() && word.ends_with("days") => {
                let weekday = Weekday::ALL[days.trailing_zeros() as usize];
                (weekday.name(), ChosenDays::Weekdays(vec![weekday]))
            }
            () => return None,
        };
        Some((column, id.to_lowercase(), chosen))
    };
    records.header.into_iter().flat_map(|row| records.grid.filled(row)).filter_map(chosen).collect()
}

impl OwnRules {
    /// `rows` has each row with its person.
    pub fn read(
        &mut self,
        reader: &mut Reader,
        records: &Records,
        rows: &[(usize, usize)],
        people: &People,
    ) -> Result<()> {
        let chosen = chosen_days(records);
        for &(row, person) in rows {
            let limit =
                records.value(row, &[Field::Weekends], "a limit such as \"2 in 4\" or \"1-2 in 4\"", weekends)?;
            self.counts.extend(limit.map(|limit| (person, "weekends".into(), limit.into())));
            for (column, id, days) in &chosen {
                // A bare number under "holidays" is mostly someone's days of leave.
                let text = records.grid.get(row, *column);
                let need = amounts::need(text)
                    .filter(|_| text.len() > 1 && (*days != ChosenDays::Holidays || amounts::whole(text).is_none()));
                match need.or(amounts::whole(text).filter(|_| *days != ChosenDays::Holidays).map(Need::exactly)) {
                    Some(need) => self.counts.extend(count(need, days).map(|count| (person, id.clone(), count.into()))),
                    None if text.is_empty() => {}
                    None => reader
                        .note(records.grid.place(row, *column), "Skipped this, which is no count such as 1+ or 0-2."),
                }
            }
            for (field, kind) in PAIRINGS {
                let cell = records.text(row, &[field]).unwrap_or_default();
                let names = cell.split(if people.has(cell) {
                    &['\n'][..]
                } else if cell.contains([';', '\n']) {
                    &[';', '\n'][..]
                } else {
                    &[','][..]
                });
                let mut others = Vec::new();
                for named in names
                    .map(str::trim)
                    .filter(|name| !name.is_empty())
                    .map(|name| Named::new(name, "", records.place(row, &[field])))
                {
                    others.push(people.find(reader, &named, &HashSet::new())?.ok_or_else(|| stranger(&named))?);
                }
                let sets = others.chunks(if kind == PairingKind::Mentored { others.len().max(1) } else { 1 });
                self.pairings.extend(sets.map(|others| (kind, [&[person], others].concat())));
            }
        }
        Ok(())
    }

    pub fn add_to(self, ward: &mut Ward) {
        for (index, stem, kind) in self.counts {
            let person = ward.people[index].id;
            let rule = Rule { who: Who::Person(person), ..Rule::hard(&format!("{stem}-{person}"), kind) };
            ward.rules.retain(|old| old.id != rule.id);
            ward.rules.push(rule);
        }
        for (kind, people) in self.pairings {
            let mut people: Vec<_> = people.into_iter().map(|index| ward.people[index].id).collect();
            people[usize::from(kind == PairingKind::Mentored)..].sort_unstable();
            if ward.pairings.len() <= limits::TEAM_RULES
                && !ward.pairings.iter().any(|old| (old.kind, &old.people) == (kind, &people))
            {
                ward.pairings.push(Pairing { kind, people, weight: None });
            }
        }
    }
}

fn count(need: Need, days: &ChosenDays) -> Option<Total> {
    let (min, max) = (
        Some(need.min.into()).filter(|&min| min > 0),
        Some(need.max.into()).filter(|&max| max < limits::PEOPLE as i32),
    );
    let plain = Total::at_most(0, Measure::Shifts, ShiftSet::Work, Stretch::Period);
    min.or(max).map(|_| Total { min, max, only_on: Some(days.clone()), ..plain })
}

/// "2 in 4", "2 of 4", "2/4" or "1-2 in 4". Without the weeks it is for the period, and a number alone is the most.
fn weekends(text: &str) -> Option<Weekends> {
    let text = key(text);
    let (count, weeks) =
        ["out of", "in", "of", "per", "op", "/"].into_iter().find_map(|word| text.split_once(word)).unzip();
    let out_of = match weeks {
        Some(weeks) => Some(amounts::whole(weeks).map(i32::from).filter(|weeks| (1..=52).contains(weeks))?),
        None => None,
    };
    let count = count.unwrap_or(&text).trim();
    let need = amounts::need(count).filter(|_| !count.is_empty())?;
    let least = Some(need.min.into()).filter(|&least| least > 0 && amounts::whole(count).is_none());
    Some(Weekends {
        least,
        ..Weekends::at_most(i32::from(need.max).min(out_of.filter(|_| count.ends_with('+')).unwrap_or(58)), out_of)
    })
}
