//! A known roster in the rarer shapes. Detection may ask, but never misreads, and pointing always brings it in.

use rand::{
    RngExt, SeedableRng,
    rngs::SmallRng,
    seq::{IndexedRandom, SliceRandom},
};
use selfroster_core::model::{Date, EntrySide, SheetLines};

use super::{
    random_layouts::{LANGUAGES, Language, NAMES, Rows, TIMES, row},
    *,
};

/// Two duties on one day.
const SPLIT: [[&str; 2]; 2] = [["08:00", "11:00"], ["16:00", "19:30"]];

/// For each language: a week, a start, an end and hours.
const HEADINGS: [[&str; 4]; 5] = [
    ["Week", "From", "To", "Hours"],
    ["KW", "von", "bis", "Std."],
    ["Semana", "Entrada", "Salida", "Horas"],
    ["Tydzień", "Początek", "Koniec", "Godziny"],
    ["Hét", "Kezdés", "Vége", "Óra"],
];

#[derive(Debug, Clone, Copy, PartialEq)]
enum Shape {
    Calendar(EntrySide),
    WeeksOfOne,
    WeeksOfAll,
    ColumnsOfAPerson,
    ColumnsOfADate,
    NamesWithTimes,
    NamesUnderDates,
    ShiftsUnderDates,
    EndDates,
    SplitsInACell,
}

use Shape::*;

const SHAPES: [Shape; 12] = [
    Calendar(EntrySide::Under),
    Calendar(EntrySide::Left),
    Calendar(EntrySide::Right),
    WeeksOfOne,
    WeeksOfAll,
    ColumnsOfAPerson,
    ColumnsOfADate,
    NamesWithTimes,
    NamesUnderDates,
    ShiftsUnderDates,
    EndDates,
    SplitsInACell,
];

type Duties = Vec<[&'static str; 2]>;

struct Case {
    shape: Shape,
    language: usize,
    /// Chooses between two ways of writing the shape.
    is_plain: bool,
    first: Date,
    people: Vec<(&'static str, Vec<Duties>)>,
}

impl Case {
    fn random(random: &mut SmallRng, shape: Shape) -> Self {
        let mut names = NAMES;
        names.shuffle(random);
        let count = if matches!(shape, Calendar(_) | WeeksOfOne) { 1 } else { random.random_range(3..=8) };
        let days = *[14, 21, 35].choose(random).unwrap();
        let may_split = !matches!(shape, ColumnsOfAPerson | ShiftsUnderDates);
        let mut duties = |day: usize| match random
            .random_range(0..if shape == EndDates && day.is_multiple_of(days - 1) { 3 } else { 6 })
        {
            shift @ 0..3 => vec![TIMES[shift]],
            3 if may_split => SPLIT.to_vec(),
            _ => Vec::new(),
        };
        let people = names[..count].iter().map(|&name| (name, (0..days).map(&mut duties).collect())).collect();
        // One of these runs from week 51 into the next year.
        let first = *[Date::new(2027, 3, 1), Date::new(2027, 8, 30), Date::new(2027, 12, 20)].choose(random).unwrap();
        Self {
            shape,
            language: random.random_range(0..LANGUAGES.len()),
            is_plain: random.random(),
            first: first.unwrap(),
            people,
        }
    }

    fn words(&self) -> &Language {
        &LANGUAGES[self.language]
    }

    fn days(&self) -> std::ops::Range<usize> {
        0..self.people[0].1.len()
    }

    fn date(&self, day: usize) -> String {
        self.first.plus(day as i32).to_string()
    }

    fn cell(&self, duties: &Duties) -> String {
        row(duties.iter().map(|times| times.join("-"))).join(if self.is_plain { " / " } else { "\n" })
    }

    /// Everyone who works on the day, each with their times.
    fn timed_names(&self, day: usize) -> Vec<String> {
        let timed = |name: &str, [start, end]: [&str; 2]| match self.is_plain {
            true => format!("{name} ({start} - {end})"),
            false => format!("{start}-{end}\n{name}"),
        };
        self.people.iter().flat_map(|(name, days)| days[day].iter().map(|&times| timed(name, times))).collect()
    }

    fn per_day<Cells: IntoIterator<Item = String>>(&self, label: &str, cells: impl Fn(usize) -> Cells) -> Vec<String> {
        [label.to_owned()].into_iter().chain(self.days().flat_map(cells)).collect()
    }

    fn calendar(&self, side: EntrySide) -> Rows {
        let (name, days) = &self.people[0];
        let gap = usize::from(side != EntrySide::Under);
        let mut rows = vec![row([name])];
        if self.is_plain {
            rows.push(row(self.words().weekdays.split(' ').flat_map(|day| [day, ""].into_iter().take(1 + gap))));
        }
        for monday in self.days().step_by(7) {
            let week = || (monday..monday + 7).map(|day| (self.date(day), self.cell(&days[day])));
            match side {
                EntrySide::Under => rows.extend([row(week().map(|day| day.0)), row(week().map(|day| day.1))]),
                EntrySide::Left => rows.push(week().flat_map(|(date, entry)| [entry, date]).collect()),
                EntrySide::Right => rows.push(week().flat_map(|(date, entry)| [date, entry]).collect()),
            }
        }
        rows
    }

    fn weeks(&self) -> Rows {
        let (word, has_names) = (HEADINGS[self.language][0], self.shape == WeeksOfAll);
        let heading = [word].into_iter().chain(has_names.then_some(self.words().name));
        let title = if has_names { "" } else { self.people[0].0 };
        let mut rows = vec![row([title]), row(heading.chain(self.words().weekdays.split(' ')))];
        for monday in self.days().step_by(7) {
            let number = self.first.plus(monday as i32).days_since(Date::new(2027, 1, 4).unwrap()) / 7 % 52 + 1;
            for (place, (name, days)) in self.people.iter().enumerate() {
                let label = if self.is_plain {
                    number.to_string()
                } else if place == 0 {
                    format!("{word} {number}")
                } else {
                    String::new()
                };
                let cells = days[monday..monday + 7].iter().map(|duties| self.cell(duties));
                rows.push([label].into_iter().chain(has_names.then(|| name.to_string())).chain(cells).collect());
            }
        }
        rows
    }

    fn rows(&self) -> Rows {
        let [_, start, end, hours] = HEADINGS[self.language];
        let dates =
            |width: usize| self.per_day("", |day| [self.date(day)].into_iter().chain(vec![String::new(); width - 1]));
        let pair = |duties: &Duties, place: usize| {
            let times = duties.get(place).copied().unwrap_or_default();
            row(times.map(|time| {
                if self.is_plain { time.to_owned() } else { time.replace(':', "").trim_start_matches('0').to_owned() }
            }))
        };
        let total = |duties: &Duties| row([8 * duties.len().min(1)]);
        let each = |cells: &dyn Fn(&Duties) -> Vec<String>| -> Rows {
            self.people.iter().map(|(name, days)| self.per_day(name, |day| cells(&days[day]))).collect()
        };
        match self.shape {
            Calendar(side) => self.calendar(side),
            WeeksOfOne | WeeksOfAll => self.weeks(),
            ColumnsOfAPerson => {
                let line = |label: String, cells: &dyn Fn(&str, &[Duties]) -> Vec<String>| {
                    [label].into_iter().chain(self.people.iter().flat_map(|(name, days)| cells(name, days))).collect()
                };
                let head = [
                    line(String::new(), &|name, _| row([name, "", ""])),
                    line(String::new(), &|_, _| row([start, end, hours])),
                ];
                let day = |day| line(self.date(day), &|_, days| [pair(&days[day], 0), total(&days[day])].concat());
                head.into_iter().chain(self.days().map(day)).collect()
            }
            ColumnsOfADate => {
                let head = vec![dates(5), self.per_day(self.words().name, |_| row([start, end, start, end, hours]))];
                [head, each(&|duties| [pair(duties, 0), pair(duties, 1), total(duties)].concat())].concat()
            }
            NamesWithTimes => {
                let nth = |place: usize| {
                    let label = ["Lab", "", "Desk"].get(place).copied().unwrap_or_default();
                    self.per_day(label, |day| [self.timed_names(day).get(place).cloned().unwrap_or_default()])
                };
                [dates(1)].into_iter().chain((0..2 * self.people.len()).map(nth)).collect()
            }
            NamesUnderDates => {
                let week = |monday: usize| {
                    let days = || monday..monday + 7;
                    [row(days().map(|day| self.date(day))), row(days().map(|day| self.timed_names(day).join("\n")))]
                };
                self.days().step_by(7).flat_map(week).collect()
            }
            ShiftsUnderDates => {
                let shifts = self.per_day("", |_| row(TIMES.map(|times| times.join("-"))));
                let on = |day: usize, times| {
                    self.people.iter().filter(move |(_, days)| days[day] == [times]).map(|(name, _)| *name)
                };
                let nth = |place| {
                    self.per_day("", |day| row(TIMES.map(|times| on(day, times).nth(place).unwrap_or_default())))
                };
                [dates(3), shifts].into_iter().chain((0..self.people.len()).map(nth)).collect()
            }
            EndDates => {
                let head = if self.is_plain {
                    ["Name", "Start date", "Start", "End date", "End"]
                } else {
                    [self.words().name, "Nap", start, "Nap 2", end]
                };
                let mut rows = vec![row(head)];
                for (day, (name, days)) in
                    self.days().flat_map(|day| self.people.iter().map(move |person| (day, person)))
                {
                    let line = |&[start, end]: &[&str; 2]| {
                        row([name, &*self.date(day), start, &self.date(day + usize::from(end < start)), end])
                    };
                    rows.extend(days[day].iter().map(line));
                }
                rows
            }
            SplitsInACell => [
                vec![dates(1)],
                each(&|duties| row([if duties.is_empty() { self.words().off.into() } else { self.cell(duties) }])),
            ]
            .concat(),
        }
    }

    /// What a planner would point at.
    fn lines(&self) -> SheetLines {
        let (line, none) = (|text: &str| Some(text.to_owned()), SheetLines::default());
        let dated = |dates: &str| SheetLines { dates: vec![dates.into()], ..none.clone() };
        let person = line(self.people[0].0);
        match self.shape {
            Calendar(side) => SheetLines { person, entries: Some(side), ..none.clone() },
            WeeksOfOne => SheetLines { person, weeks: line("A"), ..dated("2") },
            WeeksOfAll => SheetLines { names: line("B"), weeks: line("A"), ..dated("2") },
            ColumnsOfAPerson => SheetLines { names: line("1"), starts: line("E"), ends: line("F"), ..dated("A") },
            ColumnsOfADate | SplitsInACell => SheetLines { names: line("A"), ..dated("1") },
            NamesWithTimes => SheetLines { shifts: line("A"), ..dated("1") },
            NamesUnderDates => SheetLines { names: line("2"), ..dated("1") },
            ShiftsUnderDates => SheetLines { shifts: line("2"), names: line("3"), ..dated("1") },
            EndDates => {
                SheetLines { names: line("A"), starts: line("C"), end_dates: line("D"), ends: line("E"), ..dated("B") }
            }
        }
    }

    fn read(&self, lines: Vec<SheetLines>) -> Reading {
        let rows = self.rows();
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().write_row_matrix(0, 0, &rows).unwrap();
        let start = matches!(self.shape, WeeksOfOne | WeeksOfAll).then_some(self.first);
        let source = Source { name: "file", bytes: &book.save_to_buffer().unwrap(), role: None };
        import(&[source], Destination::default(), &Answers { start, lines, ..Answers::default() })
    }

    fn is_in(&self, ward: &Ward) -> bool {
        let duties = |code: &String| -> Vec<_> {
            let duties = ward.shift(code).into_iter().flat_map(|shift| ward.duties(shift));
            duties.map(|duty| duty.times.map(|times| row([times.start, times.end]))).collect()
        };
        let has = |(name, days): &(&str, Vec<Duties>)| {
            let expected = || days.iter().map(|duties| duties.iter().map(|times| Some(row(times))).collect::<Vec<_>>());
            ward.people.iter().any(|person| person.name == *name && person.proposal.iter().map(duties).eq(expected()))
        };
        ward.start == self.first && ward.people.len() == self.people.len() && self.people.iter().all(has)
    }
}

#[test]
fn a_rarer_shape_in_any_layout_is_never_misread_and_comes_in_by_pointing() {
    let cases = std::env::var("LAYOUT_CASES").map_or(60, |cases| cases.parse().unwrap());
    let (mut unasked, mut wrong) = (0, Vec::new());
    for (seed, shape) in (0..cases).zip(SHAPES.into_iter().cycle()) {
        let case = Case::random(&mut SmallRng::seed_from_u64(seed), shape);
        for lines in [Vec::new(), vec![case.lines()]] {
            let (is_pointed, reading) = (!lines.is_empty(), case.read(lines));
            let about =
                format!("{seed}: {shape:?}, language {}, plain {}, pointed {is_pointed}", case.language, case.is_plain);
            match reading.into_ward() {
                Ok(ward) if case.is_in(&ward) => unasked += u64::from(!is_pointed),
                Ok(ward) => wrong.push(format!("{about}: {}", String::from_utf8_lossy(&roster_csv(&ward)))),
                Err(error) if is_pointed => wrong.push(format!("{about}: {error}")),
                Err(error) => println!("{about}: stopped at {error}"),
            }
        }
    }
    println!("{unasked} of {cases} rarer shapes needed no question");
    assert!(wrong.is_empty(), "{} wrong:\n{}", wrong.len(), wrong.join("\n"));
    assert!(10 * unasked >= 8 * cases, "only {unasked} of {cases} needed no question");
}
