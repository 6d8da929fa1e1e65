//! A known roster, written in random combinations of the habits that real sheets have.

use rand::{
    RngExt, SeedableRng,
    rngs::SmallRng,
    seq::{IndexedRandom, SliceRandom},
};
use rust_xlsxwriter::{Format, Workbook};
use selfroster_core::model::Date;

use super::*;

pub const NAMES: [&str; 12] = [
    "Tove Arnby",
    "Quast, Milo",
    "Inés",
    "Rafi Olund",
    "Suki",
    "Jan de Wit",
    "May Okafor",
    "Zoë B.",
    "Piotr Żak",
    "Al Ward",
    "Noor",
    "Дарья Ким",
];
pub const TIMES: [[&str; 2]; 3] = [["06:30", "14:30"], ["14:00", "22:00"], ["21:45", "07:00"]];

pub struct Language {
    pub name: &'static str,
    pub off: &'static str,
    total: &'static str,
    pub weekdays: &'static str,
    /// March to May.
    months: &'static str,
    codes: [&'static str; 3],
    shifts: [&'static str; 3],
}

#[rustfmt::skip]
pub const LANGUAGES: [Language; 5] = [
    Language { name: "Name", off: "OFF", total: "Total", weekdays: "Mon Tue Wed Thu Fri Sat Sun", months: "March April May", codes: ["E", "L", "N"], shifts: ["Early", "Late", "Night"] },
    Language { name: "Mitarbeiter", off: "frei", total: "Summe", weekdays: "Mo Di Mi Do Fr Sa So", months: "März April Mai", codes: ["F", "S", "N"], shifts: ["Früh", "Spät", "Nacht"] },
    Language { name: "Nombre", off: "libre", total: "Total", weekdays: "lun mar mié jue vie sáb dom", months: "marzo abril mayo", codes: ["M", "T", "N"], shifts: ["Mañana", "Tarde", "Noche"] },
    Language { name: "Pracownik", off: "-", total: "Razem", weekdays: "pon. wt. śr. czw. pt. sob. niedz.", months: "marzec kwiecień maj", codes: ["R", "P", "N"], shifts: ["Rano", "Popołudnie", "Noc"] },
    Language { name: "Dolgozó", off: "x", total: "Összesen", weekdays: "hétfő kedd szerda csütörtök péntek szombat vasárnap", months: "március április május", codes: ["De", "Du", "É"], shifts: ["Délelőtt", "Délután", "Éjszaka"] },
];

#[derive(Debug, Clone, Copy, PartialEq)]
enum Shape {
    Across,
    Down,
    WeekBlocks,
    WeekSheets,
    ByShift,
    List,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Entries {
    Codes,
    Times,
    TimesWithLabel,
    StartAndEnd,
    TwoRows,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Extra {
    Title,
    WeekdayRow,
    RowNumbers,
    HoursColumn,
    TotalColumn,
    CountsBelow,
    CountsAbove,
    Groups,
    MarksOff,
    Footnote,
    Margin,
    SecondSection,
    Stars,
}

#[derive(Debug)]
struct Style {
    language: usize,
    shape: Shape,
    entries: Entries,
    dates: usize,
    legend: usize,
    extras: Vec<Extra>,
}

struct Known {
    dates: Vec<Date>,
    people: Vec<(&'static str, Vec<Option<usize>>)>,
}

pub type Rows = Vec<Vec<String>>;

pub fn row<Text: ToString>(cells: impl IntoIterator<Item = Text>) -> Vec<String> {
    cells.into_iter().map(|cell| cell.to_string()).collect()
}

impl Style {
    fn random(random: &mut SmallRng) -> Self {
        use {Entries::*, Extra::*, Shape::*};
        let shape = *[Across, Across, Down, WeekBlocks, WeekSheets, ByShift, List].choose(random).unwrap();
        let entries: &[_] = match shape {
            ByShift => &[Codes, Times],
            Down | List => &[Codes, Times, StartAndEnd],
            _ => &[Codes, Codes, Times, TimesWithLabel, StartAndEnd, TwoRows],
        };
        let extras = [
            Title,
            WeekdayRow,
            RowNumbers,
            HoursColumn,
            TotalColumn,
            CountsBelow,
            CountsAbove,
            Groups,
            MarksOff,
            Footnote,
            Margin,
            SecondSection,
            Stars,
        ];
        Self {
            language: random.random_range(0..LANGUAGES.len()),
            shape,
            entries: *entries.choose(random).unwrap(),
            dates: random.random_range(0..if shape == List { 2 } else { 5 }),
            legend: random.random_range(0..4),
            extras: extras.into_iter().filter(|_| random.random_bool(0.3)).collect(),
        }
    }

    fn has(&self, extra: Extra) -> bool {
        self.extras.contains(&extra)
    }

    fn words(&self) -> &Language {
        &LANGUAGES[self.language]
    }

    fn weekday(&self, date: Date) -> &str {
        self.words().weekdays.split(' ').nth(date.weekday().index() as usize).unwrap()
    }

    fn date(&self, date: Date) -> String {
        match self.dates {
            0 => date.to_string(),
            1 => format!("{:02}.{:02}.{}", date.day(), date.month(), date.year()),
            2 => format!("{} {}/{}", self.weekday(date), date.day(), date.month()),
            3 => format!("{} {}", self.weekday(date), date.day()),
            _ => date.day().to_string(),
        }
    }

    /// The cells of one entry, side by side or in two rows.
    fn entry(&self, shift: Option<usize>, day: usize) -> Vec<String> {
        let off = if self.has(Extra::MarksOff) { self.words().off } else { "" };
        let star = if self.has(Extra::Stars) && day == 3 { "*" } else { "" };
        match (self.entries, shift.map(|shift| (self.words().codes[shift], TIMES[shift]))) {
            (Entries::StartAndEnd | Entries::TwoRows, None) => row([off, ""]),
            (Entries::StartAndEnd | Entries::TwoRows, Some((_, times))) => row(times),
            (_, None) => row([off]),
            (Entries::Codes, Some((code, _))) => row([format!("{code}{star}")]),
            (Entries::Times, Some((_, [start, end]))) => row([format!("{start}-{end}")]),
            (Entries::TimesWithLabel, Some((_, [start, end]))) => row([format!("{start}-{end} Desk")]),
        }
    }

    fn grid(&self, known: &Known, days: std::ops::Range<usize>) -> Rows {
        let width = if self.entries == Entries::StartAndEnd { 2 } else { 1 };
        let line = |number: &str, label: &str, hours: &str, cells: Vec<String>, total: &str| {
            let mut line = row(self.has(Extra::RowNumbers).then_some(number));
            line.push(label.into());
            line.extend(row(self.has(Extra::HoursColumn).then_some(hours)));
            line.extend(cells);
            line.extend(row(self.has(Extra::TotalColumn).then_some(total)));
            line
        };
        let per_day = |text: &dyn Fn(usize) -> String| {
            days.clone().flat_map(|day| [text(day), String::new()].into_iter().take(width)).collect::<Vec<_>>()
        };
        let count = |day: usize| known.people.iter().filter(|(_, shifts)| shifts[day].is_some()).count().to_string();
        let header = line("", self.words().name, "h", per_day(&|day| self.date(known.dates[day])), self.words().total);
        let mut rows = vec![header.clone()];
        if self.has(Extra::WeekdayRow) {
            rows.push(line("", "", "", per_day(&|day| self.weekday(known.dates[day]).into()), ""));
        }
        if self.has(Extra::CountsAbove) {
            rows.push(line("", self.words().total, "", per_day(&count), ""));
        }
        for (place, (name, shifts)) in known.people.iter().enumerate() {
            if self.has(Extra::Groups) && place % 4 == 0 && self.shape != Shape::Down {
                rows.push(line("", &format!("Team {}", place / 4 + 1), "", Vec::new(), ""));
            }
            let cells = |part: std::ops::Range<usize>| {
                days.clone().flat_map(|day| self.entry(shifts[day], day)[part.clone()].to_vec()).collect()
            };
            let total = (8 * shifts[days.clone()].iter().flatten().count()).to_string();
            rows.push(line(&(place + 1).to_string(), name, "36", cells(0..width), &total));
            if self.entries == Entries::TwoRows {
                rows.push(line("", "", "", cells(1..2), ""));
            }
        }
        if self.has(Extra::CountsBelow) {
            rows.push(line("", self.words().total, "", per_day(&count), ""));
        }
        if self.has(Extra::SecondSection) && self.shape == Shape::Across {
            rows.extend([Vec::new(), row(["Standby"]), header]);
            rows.extend(known.people.iter().map(|(name, _)| line("", name, "", Vec::new(), "")));
        }
        rows
    }

    fn by_shift(&self, known: &Known) -> Rows {
        let mut rows = vec![row([String::new()].into_iter().chain(known.dates.iter().map(|&date| self.date(date))))];
        for shift in 0..3 {
            let on = |day: usize| {
                row(known.people.iter().filter(|(_, shifts)| shifts[day] == Some(shift)).map(|(name, _)| name))
                    .join("\n")
            };
            rows.push(self.entry(Some(shift), 0).into_iter().chain((0..known.dates.len()).map(on)).collect());
        }
        rows
    }

    fn list(&self, known: &Known) -> Rows {
        let mut rows = vec![row(["Dátum", self.words().name, "Műszak"])];
        for (day, &date) in known.dates.iter().enumerate() {
            for (name, shifts) in known.people.iter().filter(|(_, shifts)| shifts[day].is_some()) {
                rows.push([row([self.date(date), name.to_string()]), self.entry(shifts[day], day)].concat());
            }
        }
        rows
    }

    fn legend(&self) -> Rows {
        let item = |shift: usize| {
            let (code, name, [start, end]) = (self.words().codes[shift], self.words().shifts[shift], TIMES[shift]);
            match self.legend {
                0 => row([format!("{code} = {name} {start}-{end}")]),
                1 => row([code.to_owned(), format!("{name} {start}-{end}")]),
                _ => row([code, name, start, end]),
            }
        };
        (0..3).filter(|_| self.entries == Entries::Codes).map(item).collect()
    }

    fn sheets(&self, known: &Known) -> Vec<Rows> {
        let days = known.dates.len();
        let weeks = || (0..days).step_by(7).map(|first| self.grid(known, first..days.min(first + 7)));
        let mut sheets = match self.shape {
            Shape::Across => vec![self.grid(known, 0..days)],
            Shape::Down => {
                let rows = self.grid(known, 0..days);
                vec![
                    (0..rows[0].len())
                        .map(|at| rows.iter().map(|row| row.get(at).cloned().unwrap_or_default()).collect())
                        .collect(),
                ]
            }
            Shape::WeekBlocks => vec![weeks().collect::<Vec<_>>().join(&Vec::new())],
            Shape::WeekSheets => weeks().collect(),
            Shape::ByShift => vec![self.by_shift(known)],
            Shape::List => vec![self.list(known)],
        };
        if self.has(Extra::Title) || self.dates > 1 {
            let month = self.words().months.split(' ').nth(known.dates[0].month() as usize - 3).unwrap();
            sheets[0].splice(..0, [row(["Linden House"]), row([format!("{month} 2027")])]);
        }
        if self.legend == 3 || self.shape == Shape::List {
            sheets.push(self.legend());
        } else {
            sheets[0].extend([Vec::new()].into_iter().chain(self.legend()));
        }
        if self.has(Extra::Footnote) {
            sheets[0].extend([Vec::new(), row(["Please hand in any swaps to the office by Friday noon"])]);
        }
        sheets
    }

    fn workbook(&self, known: &Known) -> Vec<u8> {
        let (mut book, margin) = (Workbook::new(), u16::from(self.has(Extra::Margin)));
        for rows in self.sheets(known).into_iter().filter(|rows| !rows.is_empty()) {
            let sheet = book.add_worksheet();
            for (cells, row) in rows.iter().zip(2 * u32::from(margin)..) {
                for (text, column) in cells.iter().zip(margin..).filter(|(text, _)| !text.is_empty()) {
                    if self.entries == Entries::TwoRows
                        && self.has(Extra::MarksOff)
                        && NAMES.contains(&&**text)
                        && cells.len() > 5
                    {
                        sheet.merge_range(row, column, row + 1, column, text, &Format::new()).unwrap();
                    } else {
                        sheet.write(row, column, text).unwrap();
                    }
                }
            }
        }
        book.save_to_buffer().unwrap()
    }
}

impl Known {
    fn random(random: &mut SmallRng) -> Self {
        let (month, days) = *[(3, 7), (3, 14), (3, 28), (3, 31), (4, 30), (5, 31)].choose(random).unwrap();
        let mut names = NAMES;
        names.shuffle(random);
        let count = random.random_range(4..=NAMES.len());
        // Everyone works on the first and last day, or a list could not tell of them.
        let mut shifts = || {
            (0..days)
                .map(|day| {
                    Some(random.random_range(0..if day % (days - 1) == 0 { 3 } else { 5 })).filter(|&shift| shift < 3)
                })
                .collect()
        };
        Self {
            dates: (0..days).map(|day| Date::new(2027, month, 1).unwrap().plus(day)).collect(),
            people: names[..count].iter().map(|&name| (name, shifts())).collect(),
        }
    }

    fn is_in(&self, ward: &Ward) -> bool {
        let times = |code: &String| {
            ward.shifts
                .iter()
                .find(|shift| shift.code == *code)
                .map(|shift| shift.times.map(|times| row([times.start, times.end])))
        };
        let has = |(name, shifts): &(&str, Vec<Option<usize>>)| {
            let expected = || shifts.iter().map(|shift| shift.map(|shift| Some(row(TIMES[shift]))));
            ward.people.iter().any(|person| person.name == *name && person.proposal.iter().map(times).eq(expected()))
        };
        ward.start == self.dates[0] && ward.people.len() == self.people.len() && self.people.iter().all(has)
    }
}

#[test]
fn a_roster_in_any_layout_is_read_rightly_or_asked_about() {
    let cases = std::env::var("LAYOUT_CASES").map_or(100, |cases| cases.parse().unwrap());
    let (mut unasked, mut wrong) = (0, Vec::new());
    for seed in 0..cases {
        let mut random = SmallRng::seed_from_u64(seed);
        let (style, known) = (Style::random(&mut random), Known::random(&mut random));

        let reading = detect(&[&style.workbook(&known)]);
        match (&reading.ward, reading.questions.first()) {
            (Some(ward), _) if known.is_in(ward) => unasked += 1,
            (None, Some(question)) => println!("{seed}: asked {}\n  {style:?}", question.error),
            _ => wrong.push(format!(
                "{seed}: {:?}\n  {style:?}",
                reading
                    .into_ward()
                    .map(|ward| row(ward
                        .people
                        .iter()
                        .map(|person| &person.name)
                        .chain(ward.shifts.iter().map(|shift| &shift.code))
                        .chain([&ward.start.to_string()]))
                    .join("|"))
                    .map_err(|error| error.to_string())
            )),
        }
    }
    println!("{unasked} of {cases} needed no question");
    assert!(wrong.is_empty(), "{} wrong:\n{}", wrong.len(), wrong.join("\n"));
    assert!(10 * unasked >= 9 * cases, "only {unasked} of {cases} needed no question");
}

#[test]
fn a_last_sheet_with_two_days_of_times_is_no_table_of_shifts() {
    let mut random = SmallRng::seed_from_u64(0);
    let known = std::iter::repeat_with(|| Known::random(&mut random)).find(|known| known.dates.len() == 30).unwrap();
    for dates in 0..5 {
        let style = Style {
            language: 0,
            shape: Shape::WeekSheets,
            entries: Entries::TwoRows,
            dates,
            legend: 0,
            extras: vec![],
        };
        assert!(known.is_in(&detect(&[&style.workbook(&known)]).into_ward().unwrap()), "{style:?}");
    }
}
