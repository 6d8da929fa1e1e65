//! Wishes, one on each row: who, which date or weekday, for or against, and perhaps a shift or two times.

use std::collections::HashSet;

use selfroster_core::{
    Error, Result,
    model::{GroupWish, Stance, Strength, Weekday, WishDays, WishTarget, limits},
};

use super::shifts::times_in;
use crate::{
    cells::{
        calendar, key, times,
        vocabulary::{self, Field, is_in},
    },
    layout::Records,
    open::Table,
    people::{NAME, Named, People, stranger},
    reader::Reader,
};

const DATE: &[Field] = &[Field::Date, Field::Weekday];
const SHIFT: &[Field] = &[Field::Code, Field::Shift];

pub fn find(table: &Table) -> Option<Records<'_>> {
    Records::find(table, &[NAME, DATE, &[Field::Wish]])
}

pub fn read(reader: &mut Reader, table: &Table, people: &mut People, of_groups: &mut Vec<GroupWish>) -> Result<()> {
    let Some(records) = find(table) else {
        return Err(Error::new(
            table.place(),
            "no header for wishes was found",
            "Give it the columns name, date and wish.",
        ));
    };
    use Field::{End, FirstName, Id, Start, Times};
    let single = [FirstName, Id, Start, End, Times, Field::Weekday, Field::Wish, Field::Strength];
    let rows = records.rows(reader, &single.chunks(1).chain([NAME, DATE, SHIFT]).collect::<Vec<_>>())?;
    let is_always = |row| is_in("always|every day|daily|any|all", &key(records.get(row, DATE)));
    let dated: Vec<_> =
        rows.iter().copied().filter(|&row| weekday(records.get(row, DATE)).is_none() && !is_always(row)).collect();
    let dates = records.dates(reader, &dated, DATE, true)?;
    for row in rows {
        let named = Named::in_record(&records, row)?;
        let person = people.find(reader, &named, &HashSet::new())?;
        let group =
            people.list.iter().find(|person| person.is_in_group(&named.name)).and_then(|person| person.group.clone());
        if person.is_none() && group.is_none() && !is_in("everyone|everybody|all", &key(&named.name)) {
            return Err(stranger(&named));
        }
        let weekly =
            || weekday(records.get(row, DATE)).or(weekday(records.get(row, &[Field::Weekday]))).map(WishDays::Every);
        let missing =
            |fields, what| Error::new(records.place(row, fields), format!("{what} is missing"), "Fill it in.");
        let days = dates.on(row).map(WishDays::On).or_else(weekly);
        if days.is_none() && !is_always(row) {
            return Err(missing(DATE, "the date"));
        }
        if dates.on(row).zip(reader.period).is_some_and(|(date, period)| !period.contains(date)) {
            reader.note(records.place(row, DATE), "This wish is outside the period.");
        }
        let stance = records.value(row, &[Field::Wish], "\"for\" or \"against\"", stance)?;
        let strength = records.value(row, &[Field::Strength], "\"ordinary\", \"strong\" or \"veto\"", strength)?;
        let shared = GroupWish {
            group,
            days,
            target: target(reader, &records, row)?,
            stance: stance.ok_or_else(|| missing(&[Field::Wish], "the wish"))?,
            strength: strength.unwrap_or(Strength::Ordinary),
        };
        let Some(person) = person else {
            of_groups.extend((of_groups.len() <= limits::TEAM_RULES && !of_groups.contains(&shared)).then_some(shared));
            continue;
        };
        let wishes = &mut people.list[person].wishes;
        for wish in shared.wishes() {
            wishes.extend((!wishes.iter().take(limits::WISHES_A_PERSON).any(|old| *old == wish)).then_some(wish));
        }
    }
    Ok(())
}

fn target(reader: &mut Reader, records: &Records, row: usize) -> Result<WishTarget> {
    let text = records.text(row, SHIFT).filter(|text| !is_in("any|all", &key(text))).unwrap_or_default();
    if let Some(times) = times_in(records, row)?.or(times::range(text)) {
        return Ok(WishTarget::Between(times));
    }
    if !text.is_empty() && reader.codes.find(text).is_none() && vocabulary::is_off(text) {
        let next = "For a day off, leave the shift empty and write \"against\" as the wish.";
        return Err(Error::new(records.place(row, SHIFT), "a day off is not a shift", next));
    }
    let entry = reader.entry(text, || records.place(row, SHIFT))?;
    Ok(if entry.is_some() { WishTarget::Shift(reader.codes.code(entry).to_owned()) } else { WishTarget::Day })
}

/// "Monday", "Mondays" or "every Monday".
fn weekday(text: &str) -> Option<Weekday> {
    let days = calendar::weekdays(key(text).trim_start_matches("every "));
    days.is_power_of_two().then(|| Weekday::ALL[days.trailing_zeros() as usize])
}

fn stance(text: &str) -> Option<Stance> {
    let lists = [
        ("for|work|want|yes|prefer|on|+|ja", Stance::For),
        ("against|off|day off|free|avoid|no|not|nee|nein|vrij|frei", Stance::Against),
    ];
    lists.into_iter().find(|(list, _)| is_in(list, &key(text))).map(|(_, stance)| stance)
}

fn strength(text: &str) -> Option<Strength> {
    let lists = [
        ("ordinary|normal|low", Strength::Ordinary),
        ("strong|high", Strength::Strong),
        ("veto|block|must", Strength::Veto),
    ];
    lists.into_iter().find(|(list, _)| is_in(list, &key(text))).map(|(_, strength)| strength)
}
