use std::path::PathBuf;

use selfroster_app::{App, Command};
use selfroster_core::{
    Error, Result,
    model::{CodeAnswer, Date, DateOrder, Layout, Repeats},
    rules::Preset,
    words,
};
use selfroster_sheets as sheets;
use selfroster_sheets::{Answers, Destination, Role, Source};

use super::{editing::apply, shared::TodayArg};
use crate::{Status, files, random::random_bytes, report};

const EXAMPLES: &str = "\
Examples:
  selfroster import --shifts shifts.csv --demand demand.csv --roster proposals.csv -o ward.json
  selfroster import march.xlsx --time-zone Europe/Amsterdam --code T=08:00-16:30 -o ward.json
  selfroster import march.xlsx --layout '{\"sheets\":[{\"dates\":[\"4\"],\"names\":\"B\"}]}' -o ward.json
  selfroster import --into ward.json --open-shifts open.csv -o ward.json

Each file may be CSV, TSV, xlsx, xls or ods. What was skipped or assumed goes to stderr.";

/// Make a ward file from spreadsheets
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("input").required(true).multiple(true))]
pub struct Args {
    /// Spreadsheets whose content tells what they are
    #[arg(value_name = "FILE", group = "input")]
    files: Vec<PathBuf>,
    /// The types of shift: code, name, start, end. A row without times is an absence
    #[arg(long, value_name = "FILE", group = "input")]
    shifts: Option<PathBuf>,
    /// People needed, by shift and date or weekday. Its dates set the period
    #[arg(long, value_name = "FILE", group = "input")]
    demand: Option<PathBuf>,
    /// The proposals
    #[arg(long, value_name = "FILE", group = "input")]
    roster: Option<PathBuf>,
    /// The people: name, hours, skills, shifts, weekends and more
    #[arg(long, value_name = "FILE", group = "input")]
    staff: Option<PathBuf>,
    /// The previous period's roster, which the rules look back on
    #[arg(long, value_name = "FILE", group = "input")]
    history: Option<PathBuf>,
    /// Wishes: name, date or weekday, wish, shift, strength
    #[arg(long, value_name = "FILE", group = "input")]
    wishes: Option<PathBuf>,
    /// Shifts to fill: date, start, end, number, skill, unit, occupation
    #[arg(long, value_name = "FILE", group = "input")]
    open_shifts: Option<PathBuf>,
    /// Add to this ward in place of starting a new one
    #[arg(long, value_name = "WARD")]
    into: Option<PathBuf>,
    /// basic (for a new ward), eu, nl, nl-12h, fi-period, fi, se or uk
    #[arg(long, value_name = "PRESET")]
    rules: Option<Preset>,
    /// The team's name
    #[arg(long)]
    name: Option<String>,
    /// Such as Europe/Amsterdam. Without one the clocks never change
    #[arg(long, value_name = "ZONE")]
    time_zone: Option<String>,
    /// The team's id in links and calendars [default: made from the content]
    #[arg(long, conflicts_with = "into")]
    id: Option<String>,
    /// Where the ward goes: .json, or .csv or .xlsx for its roster
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Print how the files were read as JSON
    #[arg(long)]
    json: bool,
    /// Print the layout that was used, also when the import stops
    #[arg(long, conflicts_with = "json")]
    print_layout: bool,
    #[command(flatten)]
    today: TodayArg,
    #[command(flatten)]
    answers: AnswerArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Settling what a sheet leaves open")]
struct AnswerArgs {
    /// What a code means: X=off, X=absence, X=07:00-15:00, or X=D for another code. A colour is #FFF2CC
    #[arg(long = "code", value_name = "CODE=MEANING", allow_hyphen_values = true, value_parser = sheets::code_answer)]
    codes: Vec<CodeAnswer>,
    /// dmy, mdy or ymd
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    /// The first date, where a sheet lacks the month or the year
    #[arg(long, value_name = "DATE")]
    start: Option<Date>,
    /// The period's length, where no sheet has dates or to take a part of a long one
    #[arg(long, requires = "start", value_parser = clap::value_parser!(u16).range(1..))]
    days: Option<u16>,
    /// For text that is not Unicode, such as windows-1250
    #[arg(long)]
    encoding: Option<String>,
    /// The one sheet of a workbook that holds the roster
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Rows with one name are different people
    #[arg(long)]
    namesakes: bool,
    /// Cells missing at the end of a row are empty
    #[arg(long)]
    short_rows: bool,
    /// This row is a person, though it looks like a heading
    #[arg(long = "person", value_name = "NAME")]
    people: Vec<String>,
    /// Leave out this row
    #[arg(long, value_name = "NAME")]
    skip: Vec<String>,
    /// What counts where someone has two entries for a day
    #[arg(long, value_parser = ["both", "first", "last"])]
    repeats: Option<String>,
    /// The hours of a full-time week, for contracts that are given as shares of it
    #[arg(long, value_name = "HOURS", value_parser = sheets::full_time_answer)]
    full_time: Option<i32>,
    /// Where the roster's parts are: JSON as --print-layout gives it, or a file with it. What it leaves out is detected
    #[arg(long, value_name = "FILE")]
    layout: Option<String>,
    /// Take a result that makes little sense
    #[arg(long)]
    trust: bool,
}

pub fn run(args: &Args) -> Result<Status> {
    let output = files::Output::new(&args.output)?;
    let inputs = args.inputs().map(|(path, role)| Ok((files::name(path), files::read(path)?, role)));
    let inputs = inputs.collect::<Result<Vec<_>>>()?;
    let sources: Vec<_> = inputs.iter().map(|(name, bytes, role)| Source { name, bytes, role: *role }).collect();
    let into = args.into.as_deref().map(|path| files::open(path, args.today.today)).transpose()?;
    let target = Destination {
        ward: into.as_ref().map(|app| app.ward().clone()),
        id: args.id.clone(),
        name: args.name.clone(),
        time_zone: args.time_zone.clone(),
        rules: args.rules,
        random: u64::from_le_bytes(random_bytes()?),
    };
    let reading = sheets::import(&sources, target, &args.answers.answers()?);
    if args.print_layout {
        report::json(&reading.layout);
    }
    if args.json {
        report::json(&reading);
    }
    reading.notes.iter().for_each(|note| report::note(format!("note: {}: {}", note.place, note.text)));
    for picture in &reading.pictures {
        let sheet = picture.sheet.as_ref().map(|sheet| format!(", sheet \"{sheet}\"")).unwrap_or_default();
        if picture.left_out > 0 && reading.ward.is_some() {
            report::note(format!(
                "note: {}{sheet}: {} read, and {} left out.",
                picture.file,
                words::count(picture.read, "cell"),
                picture.left_out
            ));
        }
    }
    // `main` prints the last. With all of them in sight, one more run settles them.
    if let Some((last, others)) = reading.questions.split_last() {
        others.iter().for_each(|question| report::note(format!("error: {}", question.error)));
        return Err(last.error.clone());
    }
    let ward = reading.into_ward()?;
    let mut app = into.unwrap_or_else(|| App::new(ward.clone().into(), None, random_bytes));
    apply(&mut app, Command::All(vec![Command::Import(Box::new(ward)), Command::GiveSecret]))?;
    output.write(&app)?;
    let ward = app.ward();
    let people = if ward.people.len() == 1 { "1 person".to_owned() } else { format!("{} people", ward.people.len()) };
    let (codes, days) = (words::count(ward.shifts.len(), "code"), words::count(ward.days, "day"));
    report::note(format!("Read {people}, {codes} and {days} from {}.", ward.start));
    Ok(Status::Done)
}

impl Args {
    fn inputs(&self) -> impl Iterator<Item = (&PathBuf, Option<Role>)> {
        let flagged = [
            (&self.shifts, Role::Shifts),
            (&self.demand, Role::Demand),
            (&self.roster, Role::Roster),
            (&self.staff, Role::Staff),
            (&self.history, Role::History),
            (&self.wishes, Role::Wishes),
            (&self.open_shifts, Role::OpenShifts),
        ];
        let flagged = flagged.into_iter().filter_map(|(path, role)| Some((path.as_ref()?, Some(role))));
        flagged.chain(self.files.iter().map(|path| (path, None)))
    }
}

impl AnswerArgs {
    fn layout(&self) -> Result<Layout> {
        let Some(given) = &self.layout else { return Ok(Layout::default()) };
        let json =
            if given.trim_start().starts_with('{') { given.clone().into_bytes() } else { files::read(given.as_ref())? };
        serde_json::from_slice(&json)
            .map_err(|error| Error::new("--layout", error.to_string(), "Start from what --print-layout gives."))
    }

    fn answers(&self) -> Result<Answers> {
        let layout = self.layout()?;
        let answers = Answers {
            date_order: self.date_order,
            start: self.start,
            days: self.days,
            encoding: self.encoding.clone(),
            sheet: self.sheet.clone(),
            codes: self.codes.clone(),
            namesakes: self.namesakes,
            short_rows: self.short_rows,
            people: self.people.clone(),
            skip: self.skip.clone(),
            repeats: self.repeats.as_deref().map(|which| match which {
                "first" => Repeats::First,
                "last" => Repeats::Last,
                _ => Repeats::Both,
            }),
            full_time: self.full_time,
            lines: layout.sheets.clone(),
            trust: self.trust,
        };
        Ok(answers.over(&layout))
    }
}
