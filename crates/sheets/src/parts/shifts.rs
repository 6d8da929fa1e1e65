//! The types of shift. A row without times is an absence.

use std::collections::HashMap;

use selfroster_core::{
    Error, Result,
    model::{MINUTES_A_DAY, Need, Shift, SkillMix, Standby, Times, limits},
};

use crate::{
    cells::{amounts, items, times, vocabulary::Field},
    layout::Records,
    open::Table,
    quoting::quoted,
    reader::Reader,
};

const CODE: &[Field] = &[Field::Code, Field::Shift, Field::Id, Field::Name];
const NAME: &[Field] = &[Field::Description, Field::Name, Field::Shift];
const CREDIT: &[Field] = &[Field::Credit, Field::Hours];

pub fn find(table: &Table) -> Option<Records<'_>> {
    Records::find(table, &[CODE, &[Field::Start, Field::Times], &[Field::End, Field::Times]])
        .or_else(|| by_content(table))
}

/// Without headings that we know: a code, perhaps a name, and two times.
fn by_content(table: &Table) -> Option<Records<'_>> {
    let grid = table.grid();
    let is_time = |row, column| grid.get(row, column).contains(':') && times::clock(grid.get(row, column)).is_some();
    let start = grid.width().checked_sub(2).filter(|start| (1..=2).contains(start))?;
    let first = (0..grid.height()).find(|&row| is_time(row, start) && is_time(row, start + 1))?;
    let header = (0..first).rfind(|&row| !grid.get(row, start).is_empty());
    let columns = vec![(Field::Code, 0), (Field::Name, start - 1), (Field::Start, start), (Field::End, start + 1)];
    Some(Records::with_columns(table, header, columns))
}

/// The times of a record, in two columns or one.
pub fn times_in(records: &Records, row: usize) -> Result<Option<Times>> {
    let clock = |field| records.value(row, &[field], "a time such as 07:30", times::clock);
    let missing =
        |field| Err(Error::new(records.place(row, &[field]), "this time is missing", "Give both times, or neither."));
    match (clock(Field::Start)?, clock(Field::End)?) {
        (Some(start), Some(end)) => Ok(Some(Times { start, end })),
        (None, None) => records.value(row, &[Field::Times], "two times such as 07:00-15:00", times::range),
        (None, Some(_)) => missing(Field::Start),
        (Some(_), None) => missing(Field::End),
    }
}

pub fn read(reader: &mut Reader, table: &Table) -> Result<()> {
    let Some(records) = find(table) else {
        return Err(Error::new(
            table.place(),
            "no header for shifts was found",
            "Give it the columns code, name, start and end.",
        ));
    };
    use Field::{Break, End, Mix, Occupation, Skills, Start, Times, Unit};
    let used = [
        CODE,
        NAME,
        CREDIT,
        &[Start],
        &[End],
        &[Times],
        &[Break],
        &[Skills],
        &[Mix],
        &[Unit],
        &[Occupation],
        &[Field::Parts],
        &[Field::Standby],
    ];
    let mut seen = HashMap::new();
    for row in records.rows(reader, &used)? {
        let shift = shift(&records, row)?;
        if let Some(first) = seen.insert(shift.code.clone(), row) {
            let problem = format!("the code {} is repeated from row {}", quoted(&shift.code), first + 1);
            return Err(Error::new(records.place(row, CODE), problem, "Give each shift its own code."));
        }
        match reader.codes.shifts.iter_mut().find(|old| old.code == shift.code) {
            Some(old) => *old = Shift { demand: std::mem::take(&mut old.demand), illness: old.illness, ..shift },
            None => drop(reader.codes.push(shift, || records.place(row, CODE))?),
        }
    }
    // "D+C" without times is those two on one day.
    let codes: Vec<_> = reader.codes.shifts.iter().map(|shift| shift.code.clone()).collect();
    for shift in reader.codes.shifts.iter_mut().filter(|shift| shift.times.is_none() && shift.parts.is_empty()) {
        let parts: Vec<_> = shift.code.split('+').map(|part| part.trim().to_owned()).collect();
        shift.parts =
            if parts.len() == 2 && parts.iter().all(|part| codes.contains(part)) { parts } else { Vec::new() };
    }
    for place in 0..codes.len() {
        let shifts = &mut reader.codes.shifts;
        let part = |code: &String| shifts.iter().find(|shift| shift.code == *code)?.times;
        shifts[place].times = shifts[place].parts.first().and_then(part).or(shifts[place].times);
    }
    if seen.is_empty() {
        return Err(Error::new(table.place(), "it lists no shifts", "Add a row for each shift under the header."));
    }
    Ok(())
}

fn shift(records: &Records, row: usize) -> Result<Shift> {
    let code = records.get(row, CODE);
    if code.is_empty() {
        return Err(Error::new(records.place(row, CODE), "the code is missing", "Fill it in, or remove the row."));
    }
    let times = times_in(records, row)?;
    let within = |minutes: &i32| *minutes < times.map_or(1, Times::length);
    let unpaid = records.value(row, &[Field::Break], "a break in minutes that fits in the shift", |text| {
        amounts::pause(text).filter(within)
    })?;
    let a_day = |text| amounts::hours(text).filter(|minutes| (0..=MINUTES_A_DAY).contains(minutes));
    // A shift's own hours follow from its times.
    let credit = if times.is_none() { records.value(row, CREDIT, "a number of hours in a day", a_day)? } else { None };
    let mix = records
        .value(row, &[Field::Mix], "a skill mix such as \"senior: 1\"", |text| items(text).map(mix).collect())?;
    let standby = records.value(row, &[Field::Standby], "a share such as \"25%\" or \"25% work\"", standby)?;
    let parts = records.text(row, &[Field::Parts]).into_iter().flat_map(|text| text.split(['+', ',', ';']));
    Ok(Shift {
        standby,
        parts: parts.map(|part| part.trim().to_owned()).collect(),
        unpaid: unpaid.unwrap_or(0),
        credit: credit.unwrap_or(0),
        skills: items(records.text(row, &[Field::Skills]).unwrap_or_default()).map(str::to_owned).collect(),
        mix: mix.unwrap_or_default(),
        unit: records.text(row, &[Field::Unit]).map(str::to_owned),
        occupation: records.text(row, &[Field::Occupation]).map(str::to_owned),
        ..Shift::new(code, records.get(row, NAME), times)
    })
}

/// "25%", or Excel's 0.25. With "work" after it, the rules take it for work.
fn standby(text: &str) -> Option<Standby> {
    let (share, is_work) = text.strip_suffix("work").map_or((text, false), |share| (share, true));
    let number = amounts::number(share.trim_end_matches(['%', ' ', ',']))?;
    let percent = if share.contains('%') || number > 1.0 { number } else { 100.0 * number };
    (0.0..=100.0).contains(&percent).then(|| Standby { percent: percent.round() as u8, is_work })
}

/// "senior: 2", "senior=2", "2 senior", "senior 2", "senior" for one, or a range such as "junior: 0-1".
fn mix(item: &str) -> Option<SkillMix> {
    let counted = |(skill, count): (&str, &str)| {
        let Need { min, max, .. } = amounts::least(count.trim()).filter(|_| !count.trim().is_empty())?;
        let most = Some(max).filter(|&max| usize::from(max) < limits::PEOPLE);
        Some(SkillMix { most, ..SkillMix::at_least(min, skill.trim().trim_end_matches('>')) })
    };
    let mix = match item.split_once([':', '=']) {
        Some(parts) => counted(parts)?,
        None => (item.split_once(' ').and_then(|(least, skill)| counted((skill, least))))
            .or_else(|| counted(item.rsplit_once(' ')?))
            .unwrap_or_else(|| SkillMix::at_least(1, item)),
    };
    (!mix.skill.is_empty()).then_some(mix)
}
