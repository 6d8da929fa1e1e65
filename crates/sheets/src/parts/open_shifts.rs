//! A list of shifts to fill. Each becomes a type of shift, if there is none like it, and demand on its date.

use std::collections::BTreeMap;

use selfroster_core::{
    Error, Result,
    model::{Date, DatedNeed, Need, Person, Shift},
};

use super::shifts::times_in;
use crate::{
    cells::{amounts, items, key, times, vocabulary::Field},
    layout::{Coverage, Records},
    open::Table,
    reader::Reader,
};

const DATE: &[Field] = &[Field::Date, Field::Joins, Field::Weekday, Field::Start];
const SHIFT: &[Field] = &[Field::Code, Field::Shift];

pub fn find(table: &Table) -> Option<Records<'_>> {
    Records::find(table, &[DATE, &[Field::End, Field::Times, Field::Code, Field::Shift]])
}

/// A slot then needs those who already work it and the number listed, so the same list twice changes nothing.
pub fn read(reader: &mut Reader, table: &Table, people: &[Person], holidays: &[Date]) -> Result<()> {
    let Some(records) = find(table) else {
        return Err(Error::new(
            table.place(),
            "no header for open shifts was found",
            "Give it the columns date, start and end.",
        ));
    };
    use Field::{End, Number, Occupation, Skills, Start, Times, Unit};
    let rows = records
        .rows(reader, &[DATE, SHIFT, &[Start], &[End], &[Times], &[Number], &[Skills], &[Unit], &[Occupation]])?;
    let dates = records.dates(reader, &rows, DATE, true)?;
    let mut coverage = Coverage::default();
    coverage.may_skip_days = true;
    coverage.add(records.grid, &dates.cells, &dates.dates);
    let period = coverage.check(reader, &table.file)?;
    reader.period = Some(period);
    let mut open = BTreeMap::<(u16, Date), u16>::new();
    for row in rows {
        let number = records.value(row, &[Number], "a number of people", amounts::whole)?.unwrap_or(1);
        let date = dates.at_or_above(&records, row, DATE)?;
        if let Some(shift) = shift(reader, &records, row)? {
            let sum = open.entry((shift, date)).or_default();
            *sum = sum.saturating_add(number);
        }
    }
    for ((shift, date), number) in open {
        let Shift { code, demand, .. } = &mut reader.codes.shifts[usize::from(shift)];
        let working = people.iter().filter(|person| person.current().get(period.day(date)) == Some(code)).count();
        let old = demand.by_day(date, 1, holidays)[0];
        let min = old.min.max(number.saturating_add(working as u16));
        demand.exceptions.retain(|day| day.date != date);
        demand.exceptions.push(DatedNeed { date, need: Need::between(min, old.max.max(min)) });
    }
    Ok(())
}

fn shift(reader: &mut Reader, records: &Records, row: usize) -> Result<Option<u16>> {
    let place = || records.place(row, &[Field::Start, Field::Times, Field::Code, Field::Shift]);
    let text = |field| records.text(row, &[field]).map(str::to_owned);
    let skills: Vec<_> = items(&text(Field::Skills).unwrap_or_default()).map(str::to_owned).collect();
    let (unit, occupation) = (text(Field::Unit), text(Field::Occupation));
    let times = match (times_in(records, row)?, records.text(row, SHIFT)) {
        (Some(times), _) => times,
        (None, code) => {
            let entry = reader.entry(code.unwrap_or_default(), place)?;
            match entry.and_then(|index| reader.codes.shifts[usize::from(index)].times) {
                Some(_) if skills.is_empty() && unit.is_none() && occupation.is_none() => return Ok(entry),
                Some(times) => times,
                None if !reader.questions.is_empty() => return Ok(None),
                None => return Err(Error::new(place(), "the shift has no times", "Give its start and end.")),
            }
        }
    };
    let wanted = Shift { skills, unit, occupation, ..Shift::new("", "", Some(times)) };
    let traits = |shift: &Shift| {
        let mut skills: Vec<_> = shift.skills.iter().map(|skill| key(skill)).collect();
        skills.sort();
        (skills, shift.unit.as_deref().map(key), shift.occupation.as_deref().map(key))
    };
    let shifts = &reader.codes.shifts;
    if let Some(index) = shifts.iter().position(|shift| shift.times == wanted.times && traits(shift) == traits(&wanted))
    {
        return Ok(Some(index as u16));
    }
    let code =
        (1..).map(|number| format!("O{number}")).find(|code| reader.codes.find(code).is_none()).unwrap_or_default();
    let span = times::written(times);
    let name: Vec<_> =
        [&span].into_iter().chain(&wanted.unit).chain(&wanted.occupation).chain(&wanted.skills).cloned().collect();
    reader.codes.push(Shift { code, name: name.join(" "), ..wanted }, place).map(Some)
}
