//! Puts the sheets together into a ward, each after those that it depends on.

use std::{cmp::Reverse, collections::HashSet, hash::Hasher};

use selfroster_core::{
    Error, Problem, Result, edit,
    model::{Contract, Date, KeyState, Layout, Note, SheetLines, Ward, Weekday, limits, whole_day},
    rules::{Preset, Who},
    words,
};

use selfroster_rounds::staff::distinct_names;

use crate::{
    Answers, Asked, Question, Reading, Role, SheetUse, Source,
    marks::{MOST_PICTURES, Marks},
    open::{self, Table},
    parts::{demand, open_shifts, own_rules::OwnRules, shifts, skills, staff, wishes},
    people::People,
    quoting::{quoted, some_of},
    reader::{Period, Reader},
    roles::{Cast, cast},
    roster,
    unseen::keep_unseen,
};

/// The ward that the sheets go into. What is None stays as it is.
#[apply(exchanged!)]
#[derive(Default)]
#[serde(default)]
pub struct Destination {
    /// A ward to add to, whose period the sheets must have. None starts a new one.
    pub ward: Option<Ward>,
    /// A new ward's id is otherwise made from its content.
    pub id: Option<String>,
    pub name: Option<String>,
    pub time_zone: Option<String>,
    pub rules: Option<Preset>,
    /// From the system, for the ids and keys of people who join `ward`.
    #[serde(skip)]
    pub random: u64,
}

pub fn import(sources: &[Source], target: Destination, answers: &Answers) -> Reading {
    let kept = target.ward.as_ref().and_then(|ward| ward.layout.clone()).unwrap_or_default();
    let answers = &answers.over(&kept);
    let mut opener = Reader::new(answers);
    let files =
        sources.iter().map(|source| open::tables(&mut opener, source.name, source.bytes)).collect::<Result<Vec<_>>>();
    let (mut reader, mut sheets) = (Reader { kept_lines: &kept.sheets, ..opener }, Vec::new());
    let result =
        files.as_ref().map_err(Error::clone).and_then(|files| read(&mut reader, sources, files, target, &mut sheets));
    for (table, is_used) in std::mem::take(&mut reader.spare) {
        reader.note(table.place(), if is_used { "This sheet was read as the legend." } else { "Skipped this sheet." });
    }
    // A file that was taken for something else may be a roster after all, and pointing at its parts says so.
    if let ([Source { role: None, .. }], Ok([tables]), Err(_), []) =
        (sources, files.as_deref(), &result, &reader.pictures[..])
    {
        let unread = |table: &Table| Marks::new(table).picture(table, SheetLines::default());
        reader.pictures = tables.iter().take(MOST_PICTURES).map(unread).collect();
    }
    let cells = |question: &Question| if let Asked::Code { cells, .. } = question.asked { cells } else { usize::MAX };
    let shifts = result.as_ref().map_or(&reader.codes.shifts, |ward| &ward.shifts);
    for question in &mut reader.questions {
        if let Asked::Code { known, .. } = &mut question.asked {
            *known = shifts.iter().take(100).map(|shift| shift.code.clone()).collect();
        }
    }
    reader.questions.sort_by_key(|question| Reverse(cells(question)));
    reader.notes.sort_by_key(|note| !note.matters);
    let layout = answers.layout(reader.pictures.iter().map(|picture| picture.lines.clone()).collect());
    let (notes, assumed, pictures, colours) =
        (reader.notes, reader.codes.assumed, reader.pictures, reader.colours.into_keys().collect());
    let mut reading = Reading {
        sheets,
        notes,
        assumed,
        pictures,
        layout,
        colours,
        full_time: reader.full_time,
        ..Reading::default()
    };
    match result {
        _ if !reader.questions.is_empty() => reading.questions = reader.questions,
        Ok(ward) => reading.ward = Some(ward),
        Err(error) => reading.error = Some(error),
    }
    reading
}

fn read<'a>(
    reader: &mut Reader<'a>,
    sources: &[Source],
    files: &'a [Vec<Table>],
    target: Destination,
    sheets: &mut Vec<SheetUse>,
) -> Result<Ward> {
    let is_new = target.ward.is_none();
    let mut ward =
        target.ward.unwrap_or_else(|| Ward::new("", "Team", Date::new(2000, 1, 1).expect("this date exists"), 0));
    ward.time_zone = target.time_zone.or(ward.time_zone);
    if let Some(preset) = target.rules {
        ward.rules.retain(|rule| rule.who != Who::Everyone);
        ward.rules.splice(..0, preset.rules());
    }
    let known = if is_new { reader.answers.start.zip(reader.answers.days) } else { Some((ward.start, ward.days)) };
    if let Some((first, days)) = known {
        reader.period = Some(Period::round([first, first.plus(i32::from(days.max(1)) - 1)].into_iter(), "the period")?);
    }
    let cast = cast(reader, sources, files)?;
    sheets.extend(cast.iter().map(|cast| SheetUse {
        source: cast.source,
        sheet: cast.table.sheet.clone(),
        role: cast.role,
    }));
    let before = (!is_new).then(|| ward.clone());
    fill(reader, &cast, &mut ward, (!is_new).then_some(target.random))?;
    before.iter().for_each(|before| keep_unseen(before, &mut ward));
    ward.name = target.name.or(reader.title.take().filter(|_| is_new)).unwrap_or(ward.name);
    keep_layout(reader, &cast, &mut ward);
    if is_new {
        name_calendars(&mut ward, target.id.as_deref());
        ward.id = target.id.unwrap_or_else(|| fingerprint(&ward));
    }
    ward.retire_ids();
    Ok(Problem::new(ward)?.ward)
}

fn keep_layout(reader: &Reader, cast: &[Cast], ward: &mut Ward) {
    let mut layout = reader.answers.layout(reader.kept_lines.to_vec());
    if let Some(lines) = reader.answers.lines.first() {
        let is_meant = |sheet: &Option<String>| lines.sheet.is_none() || *sheet == lines.sheet;
        let table =
            cast.iter().find(|cast| cast.role == Role::Roster && is_meant(&cast.table.sheet)).map(|cast| cast.table);
        let used = reader.pictures.iter().find(|picture| is_meant(&picture.sheet)).map(|picture| &picture.lines);
        layout.sheets = vec![roster::lasting(lines, table, used, &mut layout.skip)];
    }
    // The team's own shifts now answer for these, also after the planner has changed their times.
    layout.codes.retain(|answer| ward.shift(&answer.code).is_none());
    ward.layout = Some(layout).filter(|layout| *layout != Layout::default());
}

/// `random` is None for a new team, which has no copies yet.
fn fill(reader: &mut Reader, cast: &[Cast], ward: &mut Ward, random: Option<u64>) -> Result<()> {
    let tables = |role| cast.iter().filter(|cast| cast.role == role).map(|cast| cast.table).collect::<Vec<_>>();
    reader.codes.is_open = ward.shifts.is_empty() && tables(Role::Shifts).is_empty();
    let lacks_demand = ward.shifts.is_empty() && tables(Role::Demand).is_empty();
    for shift in std::mem::take(&mut ward.shifts) {
        reader.codes.push(shift, String::new)?;
    }
    reader.shared = std::mem::take(&mut ward.shared_demand);
    tables(Role::Shifts).into_iter().try_for_each(|table| shifts::read(reader, table))?;
    if let tables @ [_, ..] = &tables(Role::Demand)[..] {
        demand::read(reader, tables)?;
    }
    let (old_hands, last_id) = (ward.people.len(), ward.retire_ids());
    let drawn = random.map(|random| edit::newcomers(ward, random));
    let mut people = People::new(std::mem::take(&mut ward.people));
    let (mut own_rules, mut notes, mut is_demand_suggested) = (OwnRules::default(), Vec::new(), false);
    for table in tables(Role::Staff) {
        let known = people.list.len();
        staff::read(reader, table, &mut people, &mut own_rules)?;
        people.note_newcomers(reader, &table.file, known);
    }
    people.is_complete = !tables(Role::Staff).is_empty();
    if let tables @ [_, ..] = &tables(Role::Roster)[..] {
        let period = proposals(reader, tables, &mut people, &mut notes)?;
        if lacks_demand {
            demand::suggest(&mut reader.codes.shifts, &people.list, period);
            is_demand_suggested = true;
            reader.note(tables[0].file.clone(), "The demand is a suggestion: what each weekday usually had.");
        }
    }
    for table in tables(Role::OpenShifts) {
        open_shifts::read(reader, table, &people.list, &ward.holidays)?;
    }
    let Some(period) = reader.period else {
        let error = Error::new(
            "the period",
            "no sheet has dates",
            "Add a roster or a demand with dates, or pass --start and --days.",
        );
        return Err(reader.ask(Asked::Period, error));
    };
    if let tables @ [_, ..] = &tables(Role::History)[..] {
        history(reader, tables, &mut people, period)?;
    }
    tables(Role::Wishes)
        .into_iter()
        .try_for_each(|table| wishes::read(reader, table, &mut people, &mut ward.group_wishes))?;
    skills::align(reader, &mut people.list);
    match drawn {
        Some(drawn) => people.number_from(old_hands, |tag| tag > last_id, drawn),
        None => people.number_from(old_hands, |_| true, (1..).map(|id| (id, KeyState::default()))),
    }
    people.list.iter_mut().for_each(|person| person.proposal.resize(period.days(), String::new()));

    if reader.codes.is_open {
        reader.codes.shifts.sort_by_key(|shift| (shift.times.is_none(), shift.times.map(|times| times.start)));
    }
    (ward.start, ward.days) = (period.first, period.days() as u16);
    (ward.people, ward.shifts) = (people.list, std::mem::take(&mut reader.codes.shifts));
    ward.shared_demand = std::mem::take(&mut reader.shared);
    own_rules.add_to(ward);
    for (person, date, text) in notes {
        let person = &mut ward.people[person];
        if text.to_lowercase().contains("in charge") && !person.in_charge.contains(&date) {
            person.in_charge.push(date);
        }
        let person = Some(person.id);
        if ward.notes.len() < limits::MARKS {
            ward.set_note(Note { date, person, text });
        }
    }
    if is_demand_suggested {
        state_workdays(ward);
    }
    Ok(())
}

/// A suggested demand leaves out the weekdays that were seldom worked, but contracts are spread over those too.
fn state_workdays(ward: &mut Ward) {
    let is_worked = |weekday: &Weekday| {
        let days = || ward.dates().enumerate().filter(|(_, date)| date.weekday() == *weekday).map(|(day, _)| day);
        days().next().is_none()
            || days().any(|day| ward.people.iter().any(|person| ward.is_work(&person.proposal[day])))
    };
    let worked: Vec<_> = Weekday::ALL.into_iter().filter(is_worked).collect();
    if worked != ward.days_worked() {
        ward.workdays = worked;
    }
}

/// `notes` gets what cells say besides their shifts, by person and date.
fn proposals(
    reader: &mut Reader,
    tables: &[&Table],
    people: &mut People,
    notes: &mut Vec<(usize, Date, String)>,
) -> Result<Period> {
    let (lines, period) = roster::read(reader, tables, people)?;
    reader.period = Some(period);
    let (mut taken, known) = (HashSet::new(), people.list.len());
    for line in &lines.list {
        let index = people.claim(reader, &line.named, &mut taken)?;
        let person = &mut people.list[index];
        notes.extend(line.notes.iter().map(|(&date, text)| (index, date, text.clone())));
        // What the team or a staff list already says comes first.
        if let Some(roster::Terms { weekly, group, skills }) = &line.terms {
            person.contract =
                person.contract.take().or(weekly.map(|weekly| Contract { weekly, ..Contract::default() }));
            person.group = person.group.take().or(group.clone());
            if person.skills.is_empty() {
                person.skills.clone_from(skills);
            }
        }
        let mut row: Vec<_> =
            period.dates().map(|date| reader.codes.code(line.entries.get(&date).copied()).to_owned()).collect();
        // Leave that is on the roster fills the days that the sheet leaves free.
        for ((entry, date), was) in row.iter_mut().zip(period.dates()).zip(person.current()) {
            let leave = whole_day(&person.leave, date).filter(|_| entry.is_empty() && !was.is_empty());
            entry.extend(leave.map(|leave| &*leave.code));
        }
        (person.proposal, person.roster) = (row, None);
    }
    let absent: Vec<_> =
        (0..known).filter(|index| !taken.contains(index)).map(|index| &people.list[index].name).collect();
    if !absent.is_empty() {
        reader.warn(tables[0].file.clone(), format!("It has no row for {}.", some_of(&absent)));
    }
    people.note_newcomers(reader, &tables[0].file, known);
    if let Some((_, _, text)) = notes.first() {
        reader.note(
            tables[0].file.clone(),
            format!(
                "{} kept as notes, such as {}.",
                words::count(notes.len(), "remark") + if notes.len() == 1 { " was" } else { " were" },
                quoted(text)
            ),
        );
    }
    Ok(period)
}

fn history(reader: &mut Reader, tables: &[&Table], people: &mut People, period: Period) -> Result<()> {
    // The past has dates of its own, so the answers about this period's do not hold for it.
    let answers = Answers { start: None, days: None, lines: Vec::new(), ..reader.answers.clone() };
    let mut past_reader = Reader { codes: std::mem::take(&mut reader.codes), ..Reader::new(&answers) };
    let result = roster::read(&mut past_reader, tables, people);
    reader.codes = past_reader.codes;
    reader.notes.extend(past_reader.notes);
    reader.questions.extend(past_reader.questions.into_iter().filter(|question| question.asked != Asked::Start));
    let (lines, past) = result.map_err(|error| Error {
        next: error
            .next
            .replace("Pass the first date, as in --start 2027-02-01.", "Put them in a title above the dates."),
        ..error
    })?;
    let (file, eve) = (&tables[0].file, period.first.plus(-1));
    if !past.contains(eve) {
        let problem = format!("it holds {past}, but the history must reach {eve}, the day before the period");
        return Err(Error::new(file, problem, "Use the roster that comes just before this one."));
    }
    let past = Period { first: past.first.max(period.first.plus(-(limits::HISTORY as i32))), last: eve };
    let (mut taken, mut gone) = (HashSet::new(), Vec::new());
    for line in &lines.list {
        let Some(index) = people.find(reader, &line.named, &taken)? else {
            gone.push(&line.named.name);
            continue;
        };
        taken.insert(index);
        people.list[index].history =
            past.dates().map(|date| reader.codes.code(line.entries.get(&date).copied()).to_owned()).collect();
    }
    if !gone.is_empty() {
        reader.warn(file.clone(), format!("Skipped people who are not in the team: {}.", some_of(&gone)));
    }
    Ok(())
}

/// By team and name, so that a roster which is imported again updates the events of the first import.
fn name_calendars(ward: &mut Ward, id: Option<&str>) {
    let names = distinct_names(ward);
    for (person, name) in ward.people.iter_mut().zip(names).filter(|_| id.is_none()) {
        person.calendar = Some(hash([&ward.name, &name].into_iter()));
    }
}

/// The same for the same people and proposals on every machine and in every version, and different between teams.
fn fingerprint(ward: &Ward) -> String {
    let start = ward.start.to_string();
    let rows = ward.people.iter().flat_map(|person| [&person.name].into_iter().chain(&person.proposal));
    hash([&ward.name, &start].into_iter().chain(ward.shifts.iter().map(|shift| &shift.code)).chain(rows))
}

fn hash<'a>(texts: impl Iterator<Item = &'a String>) -> String {
    let mut hasher = fnv::FnvHasher::default();
    for text in texts {
        hasher.write(text.as_bytes());
        hasher.write_u8(0);
    }
    format!("{:016x}", hasher.finish())
}
