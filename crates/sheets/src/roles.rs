//! What each sheet is for, where the planner has not said.

use selfroster_core::{Error, Result};

use crate::{
    Role, Source,
    cells::{
        amounts, key,
        vocabulary::{Field, is_in},
    },
    codes::Codebook,
    layout::{Block, blocks, headers},
    open::Table,
    parts::{demand, open_shifts, shifts, staff, wishes},
    people::NAME,
    quoting::{quoted, some_of},
    reader::Reader,
    roster,
};

/// A table with its role and the index of its source.
pub struct Cast<'a> {
    pub source: usize,
    pub table: &'a Table,
    pub role: Role,
}

/// Gives out the roles. A roster's workbook may also supply the shifts and the demand that no other file does.
pub fn cast<'a>(reader: &mut Reader<'a>, sources: &[Source], files: &'a [Vec<Table>]) -> Result<Vec<Cast<'a>>> {
    let mut cast = Vec::new();
    for (index, (source, tables)) in sources.iter().zip(files).enumerate() {
        if let (Some(role), [table]) = (source.role, &tables[..]) {
            cast.push(Cast { source: index, table, role });
            continue;
        }
        let mut roles: Vec<_> = tables.iter().map(|table| guess(table, tables.len() > 1)).collect();
        let first = tables.iter().zip(&roles).find(|(_, role)| **role == Some(Role::Roster)).map(|(table, _)| table);
        for (table, role) in tables.iter().zip(&mut roles) {
            // A last week of two days, with times in them, looks like a table of shifts.
            let goes_on = matches!(role, None | Some(Role::Shifts))
                && first.is_some_and(|first| headers::like_that_of(first, table).is_some());
            // What the planner has pointed at is a roster, and so is the one sheet of a team that has a layout.
            let is_pointed = reader
                .answers
                .lines
                .iter()
                .any(|lines| lines.sheet == table.sheet && (table.sheet.is_some() || sources.len() == 1));
            let is_lone = sources.len() == 1 && tables.len() == 1;
            // Open shifts alone make no team, so the people may be in a column that we do not know.
            let is_doubtful = match role {
                Some(Role::OpenShifts) => reader.period.is_none() && table.grid().width() > 2,
                Some(Role::Staff) => table.grid().width() > 12 && !reader.kept_lines.is_empty(),
                _ => false,
            };
            if is_pointed || goes_on || (is_lone && (is_doubtful || !reader.answers.lines.is_empty())) {
                *role = Some(Role::Roster);
            }
        }
        choose_sheet(reader, source, tables, &mut roles)?;
        let before = cast.len();
        for (table, found) in tables.iter().zip(roles) {
            let is_spare = |role| {
                matches!(role, Role::Shifts | Role::Demand) && sources.iter().all(|other| other.role != Some(role))
            };
            let role = match (source.role, found) {
                (None, found) => found,
                (Some(Role::History), Some(Role::Roster)) => source.role,
                (Some(Role::Roster), Some(found)) if is_spare(found) => Some(found),
                (given, found) => given.filter(|_| given == found),
            };
            match role {
                Some(role) => cast.push(Cast { source: index, table, role }),
                None if sources.iter().filter(|other| other.name == source.name).count() > 1 => {}
                None => reader.spare.push((table, false)),
            }
        }
        match source.role {
            // Its own reader says best what the first sheet lacks.
            Some(role) if cast[before..].iter().all(|cast| cast.role != role) => {
                cast.push(Cast { source: index, table: &tables[0], role })
            }
            // Its reader shows the sheet, so that the planner can point at its parts.
            None if cast.len() == before => {
                let table = tables
                    .iter()
                    .max_by_key(|table| table.rows.iter().map(Vec::len).sum::<usize>())
                    .unwrap_or(&tables[0]);
                cast.push(Cast { source: index, table, role: Role::Roster });
            }
            _ => {}
        }
    }
    reader.spare.retain(|(spare, _)| cast.iter().all(|cast| !std::ptr::eq(cast.table, *spare)));
    Ok(cast)
}

fn choose_sheet(reader: &Reader, source: &Source, tables: &[Table], roles: &mut [Option<Role>]) -> Result<()> {
    let is_roster = matches!(source.role, None | Some(Role::Roster)) && tables.len() > 1;
    let Some(wanted) = reader.answers.sheet.as_deref().filter(|_| is_roster) else { return Ok(()) };
    let names: Vec<_> = tables.iter().map(|table| table.sheet.as_deref().unwrap_or_default()).collect();
    if source.role.is_some() && names.iter().all(|name| key(name) != key(wanted)) {
        return Err(Error::new(
            source.name,
            format!("it has no sheet {}", quoted(wanted)),
            format!("It has {}.", some_of(&names)),
        ));
    }
    for (name, role) in names.into_iter().zip(roles) {
        *role = if key(name) == key(wanted) { Some(Role::Roster) } else { role.filter(|&role| role != Role::Roster) };
    }
    Ok(())
}

/// `has_siblings` asks for more evidence: a workbook's other sheets are often summaries.
fn guess(table: &Table, has_siblings: bool) -> Option<Role> {
    let sheet = table.sheet.as_deref().filter(|_| has_siblings).map(key).unwrap_or_default();
    if is_in("cover|changes|hours|hours by line|totals|summary|notes", &sheet) {
        return None;
    }
    let mut codes = Codebook::default();
    codes.is_open = true;
    if wishes::find(table).is_some() {
        return Some(Role::Wishes);
    }
    if roster::is_other_kind(table) {
        return Some(Role::Roster);
    }
    if let Some(list) =
        open_shifts::find(table).filter(|list| list.column(&[Field::Date]).is_some() && list.column(NAME).is_none())
    {
        let has_times = list.column(&[Field::End, Field::Times]).is_some();
        return Some(if has_times || demand::find_list(table).is_none() { Role::OpenShifts } else { Role::Demand });
    }
    let is_demand_sheet = is_in("demand|needed|need|required|bezetting|bedarf", &sheet);
    if let Some(block) = blocks(table).first() {
        let entries = block.body.clone().take(100).flat_map(|row| block.entries(row));
        let is_numeric = entries.clone().any(|text| amounts::whole(text).is_some())
            || entries.clone().any(|text| text.len() <= 3 && text != "-");
        if !is_numeric
            || 10 * entries.clone().filter(|text| amounts::need(text).is_some()).count() < 9 * entries.count()
        {
            return Some(Role::Roster);
        }
        return Some(if is_demand_sheet || lists_shifts(block, &codes) { Role::Demand } else { Role::Roster });
    }
    if demand::Pattern::find(table).is_some() {
        return (is_demand_sheet || !has_siblings).then_some(Role::Demand);
    }
    let has_times = |records: &super::layout::Records| {
        (0..table.rows.len().min(60)).any(|row| matches!(shifts::times_in(records, row), Ok(Some(_))))
    };
    if shifts::find(table).is_some_and(|records| has_times(&records))
        || (sheet == "shifts" && shifts::find(table).is_some())
    {
        return Some(Role::Shifts);
    }
    let is_staff_sheet = is_in("staff|people|employees|team|medewerkers|personal", &sheet);
    staff::find(table).filter(|_| is_staff_sheet || !has_siblings).map(|_| Role::Staff)
}

/// Whether a grid of numbers is about shifts, and not about people whose codes are numbers.
fn lists_shifts(block: &Block, codes: &Codebook) -> bool {
    let columns: Vec<_> = block.other_columns().take(8).collect();
    let is_headed = |field| columns.iter().any(|&column| Field::of(block.heading(column)) == Some(field));
    let is_shift = |row| {
        columns
            .iter()
            .map(|&column| block.grid.get(row, column))
            .any(|label| codes.is_shift(label) || (1..=2).contains(&label.len()) && !amounts::is_figure(label))
    };
    let rows = block.body.clone().take(100).filter(|&row| block.entries(row).next().is_some());
    !is_headed(Field::Name)
        && (is_headed(Field::Shift)
            || is_headed(Field::Code)
            || 2 * rows.clone().filter(|&row| is_shift(row)).count() > rows.count())
}
