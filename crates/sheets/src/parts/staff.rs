//! The people, with their contracts and what they may work. A column that is absent changes nothing.

use std::collections::{HashMap, HashSet};

use selfroster_core::{
    Error, Result,
    model::{ContractChange, Date, Person},
};

use super::{
    contracts::Contracts,
    own_rules::{OwnRules, chosen_days},
    skills,
};
use crate::{
    cells::{
        LIST_MARKS, amounts, items, key,
        vocabulary::{self, Field},
    },
    layout::Records,
    open::Table,
    people::{NAME, Named, People},
    quoting::quoted,
    reader::Reader,
};

const JOINS: &[Field] = &[Field::Joins, Field::Start];
const LEAVES: &[Field] = &[Field::Leaves, Field::End];
const ALLOWED: &[Field] = &[Field::Allowed, Field::Shift];

pub fn find(table: &Table) -> Option<Records<'_>> {
    Records::find(table, &[NAME])
}

pub fn read(reader: &mut Reader, table: &Table, people: &mut People, rules: &mut OwnRules) -> Result<()> {
    let Some(mut records) = find(table) else {
        return Err(Error::new(table.place(), "no header for staff was found", "Put \"name\" above the names."));
    };
    use Field::{Balance, Band, FirstName, Group, Hours, Id, Occupation, Over, Seniority, Skills, Under, Unit};
    let single = [
        FirstName,
        Id,
        Hours,
        Band,
        Under,
        Over,
        Balance,
        Skills,
        Seniority,
        Group,
        Unit,
        Occupation,
        Field::Weekends,
        Field::Contact,
        Field::With,
        Field::NotWith,
        Field::NotAtOnce,
        Field::Mentor,
        Field::Number,
    ];
    // So that they are not told as unused.
    let counted: Vec<_> = chosen_days(&records).into_iter().map(|(column, ..)| (Field::Number, column)).collect();
    records.columns.retain(|(_, column)| counted.iter().all(|own| own.1 != *column));
    records.columns.extend(counted);
    let used: Vec<_> = single.chunks(1).chain([NAME, JOINS, LEAVES, ALLOWED, &[Field::Share]]).collect();
    let rows = records.rows(reader, &used)?;
    let (joins, leaves) = (records.dates(reader, &rows, JOINS, false)?, records.dates(reader, &rows, LEAVES, false)?);
    let contracts =
        Contracts::new(reader, records.grid, &rows, records.column(&[Hours]), records.column(&[Field::Share]));
    let skills_have_marks = rows.iter().any(|&row| records.get(row, &[Skills]).contains(LIST_MARKS));
    let (mut seen, mut taken, mut read) = (HashMap::<_, Vec<(Named, usize)>>::new(), HashSet::new(), Vec::new());
    for &row in &rows {
        let named = Named::in_record(&records, row)?;
        let namesakes = seen.entry(key(&named.name)).or_default();
        if let Some((first, index)) =
            namesakes.iter().find(|(other, _)| !other.differs_from(&named) && !reader.answers.namesakes)
        {
            // A row that begins the day after the same person's last one ended is their next contract.
            let person = &mut people.list[*index];
            let from = joins.on(row).filter(|from| person.leaves == Some(from.plus(-1)));
            let (Some(from), Some(weekly), Some(contract)) =
                (from, weekly(&records, &contracts, row)?, &mut person.contract)
            else {
                return Err(named.repeated(reader, first));
            };
            contract.change(ContractChange { from, weekly });
            person.leaves = leaves.on(row);
            let note = format!("Read as a change of {}'s hours from {from}.", quoted(&named.name));
            reader.warn(named.place, note);
            continue;
        }
        let index = people.claim(reader, &named, &mut taken)?;
        namesakes.push((named, index));
        let person = &mut people.list[index];
        let text = |field| records.text(row, &[field]);
        contract(&records, &contracts, row, person, reader.period.map(|period| period.first))?;
        person.joins = joins.on(row).or(person.joins);
        person.leaves = leaves.on(row).or(person.leaves);
        if person.leaves.is_some() && person.leaves < person.joins {
            return Err(Error::new(
                records.place(row, LEAVES),
                "employment ends before it starts",
                "Correct one of the dates.",
            ));
        }
        if let Some(skills) = text(Skills) {
            let skills: Vec<_> =
                if skills_have_marks { items(skills).collect() } else { skills.split_whitespace().collect() };
            person.skills = skills.into_iter().map(str::to_owned).collect();
        }
        // A minimum on a shift can only ask for a skill.
        if let Some(role) = text(Occupation).map(|role| skills::titled(records.heading(Occupation), role)) {
            skills::add(&mut person.skills, role);
        }
        if let Some(codes) = records.text(row, ALLOWED) {
            person.allowed = allowed(reader, codes, || records.place(row, ALLOWED))?;
        }
        let years = |text| amounts::number(text).filter(|years| *years >= 0.0).map(|years| years as u32);
        person.seniority = records.value(row, &[Seniority], "a number", years)?.unwrap_or(person.seniority);
        for (field, own) in [
            (Group, &mut person.group),
            (Unit, &mut person.unit),
            (Occupation, &mut person.occupation),
            (Field::Contact, &mut person.contact),
        ] {
            *own = text(field).map(str::to_owned).or(own.take());
        }
        read.push((row, index));
    }
    if rows.is_empty() {
        return Err(Error::new(table.place(), "it lists nobody", "Add a row for each person under the header."));
    }
    rules.read(reader, &records, &read, people)
}

fn weekly(records: &Records, contracts: &Contracts, row: usize) -> Result<Option<i32>> {
    match records.value(row, &[Field::Hours], "a number of hours a week", |text| {
        contracts.weekly(row).filter(|_| contracts.hours.is_none() || amounts::hours(text).is_some())
    })? {
        None => {
            records.value(row, &[Field::Share], "a share of full time such as 0.8 or 80%", |_| contracts.weekly(row))
        }
        stated => Ok(stated),
    }
}

/// In a ward that has a period, the hours are those in force at its `start`.
fn contract(
    records: &Records,
    contracts: &Contracts,
    row: usize,
    person: &mut Person,
    start: Option<Date>,
) -> Result<()> {
    let size = |text: &str| amounts::hours(text.trim_start_matches(['±', '+', '/', '-'])).map(i32::abs);
    let side = |field| records.value(row, &[field], "a number of hours", size);
    let (band, under, over) = (side(Field::Band)?, side(Field::Under)?, side(Field::Over)?);
    let balance = records.value(row, &[Field::Balance], "a number of hours", amounts::hours)?;
    if let Some(weekly) = weekly(records, contracts, row)? {
        let contract = person.contract.get_or_insert_default();
        match start {
            Some(start) => contract.set_weekly_on(start, weekly),
            None => contract.weekly = weekly,
        }
    }
    match &mut person.contract {
        Some(contract) => {
            contract.under = under.or(band).or(contract.under);
            contract.over = over.or(band).or(contract.over);
            contract.balance = balance.unwrap_or(contract.balance);
        }
        None if [band, under, over, balance].iter().flatten().any(|&minutes| minutes != 0) => {
            let problem = format!("{} has a band or a balance but no contract hours", quoted(&person.name));
            return Err(Error::new(
                records.place(row, &[Field::Hours]),
                problem,
                "Give the hours a week in a column \"hours\".",
            ));
        }
        None => {}
    }
    Ok(())
}

/// None allows every shift.
fn allowed(reader: &mut Reader, text: &str, place: impl Fn() -> String) -> Result<Option<Vec<String>>> {
    if reader.codes.find(text).is_none() && vocabulary::is_in("all|any|*|alle", &key(text)) {
        return Ok(None);
    }
    let mut codes = Vec::new();
    for item in items(text) {
        let words = if reader.codes.find(item).is_some() { vec![item] } else { item.split([' ', '/', '+']).collect() };
        for word in words {
            if let entry @ Some(_) = reader.entry(word, &place)? {
                codes.push(reader.codes.code(entry).to_owned());
            }
        }
    }
    Ok(Some(codes))
}
