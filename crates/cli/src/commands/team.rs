use selfroster_app::{Changed, Command, Setting};
use selfroster_core::{
    Error, Result,
    model::{Date, Shift, Ward, Weekday},
    rules::Preset,
    words,
};

use super::editing::{WardArgs, apply};
use crate::{Status, report};

const EXAMPLES: &str = "\
Examples:
  selfroster team ward.json
  selfroster team ward.json --week-start sun --holiday 2027-05-06 --holidays-count-for office
  selfroster team ward.json --rename-code D=F --rename-code E=D
  selfroster team ward.json --update-rules";

/// Show or change the team's week, public holidays, rules and codes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    ward: WardArgs,
    /// The first day of the team's week
    #[arg(long, value_name = "DAY")]
    week_start: Option<Weekday>,
    /// The days over which contract hours are spread, such as mon,tue,wed [default: those with demand]
    #[arg(long, value_name = "DAYS", value_delimiter = ',')]
    workdays: Vec<Weekday>,
    /// Add a public holiday
    #[arg(long = "holiday", value_name = "DATE", value_delimiter = ',')]
    holidays: Vec<Date>,
    /// From this time on, a shift belongs to the next day's public holiday; "none" goes back to the day on which it starts
    #[arg(long, value_name = "TIME")]
    holiday_eve: Option<String>,
    /// Share these shifts out evenly, as nights are
    #[arg(long, value_name = "CODES", value_delimiter = ',')]
    share: Vec<String>,
    /// Stop sharing these shifts out evenly
    #[arg(long, value_name = "CODES", value_delimiter = ',')]
    unshare: Vec<String>,
    /// Whose contracts a public holiday lowers: everyone, nobody, or some groups
    #[arg(long, value_name = "WHO", value_delimiter = ',')]
    holidays_count_for: Vec<String>,
    /// Whether someone with two of the skills that a shift needs stands for only one
    #[arg(long, value_name = "BOOL")]
    skills_count_once: Option<bool>,
    /// Replace an unchanged copy of an earlier preset by the corrected one
    #[arg(long)]
    update_rules: bool,
    /// Add a preset's rules to the team's own. nl-12h turns the Dutch 12-hour nights on, and nl turns them off
    #[arg(long, value_name = "PRESET")]
    add_rules: Option<Preset>,
    /// Give a shift another code, in every period. Repeat it for more, which are all renamed at once
    #[arg(long = "rename-code", value_name = "OLD=NEW", value_parser = renaming)]
    renamed: Vec<(String, String)>,
}

pub fn run(args: &Args) -> Result<Status> {
    let mut app = args.ward.open()?;
    let command = args.command(app.ward())?;
    if apply(&mut app, command)?.changed != Changed::Nothing || args.ward.output.is_some() {
        args.ward.write(&app)?;
    }
    let ward = app.ward();
    let workdays: Vec<_> = ward.days_worked().into_iter().map(Weekday::name).collect();
    let first = ward.week_start.unwrap_or_default().name();
    report::line(format!("The week starts on {first}. The team works on {}.", words::list(&workdays, "and")));
    let whom = match (ward.holidays_reduce_hours, &ward.holiday_groups[..]) {
        (false, _) => "nobody".into(),
        (true, []) => "everyone".into(),
        (true, groups) => words::list(groups, "and"),
    };
    report::line(format!(
        "{}, which lower the contracts of {whom}.",
        words::count(ward.holidays.len(), "public holiday")
    ));
    ward.holiday_eve.inspect(|eve| {
        report::line(format!("A shift that starts at {eve} or later belongs to the next day's holiday."))
    });
    let shared: Vec<_> = ward.shifts.iter().filter(|shift| ward.is_shared(shift)).map(|shift| shift.label()).collect();
    if !shared.is_empty() {
        report::line(format!(
            "Shared out evenly, beside nights, weekends and holidays: {}.",
            words::list(&shared, "and")
        ));
    }
    ward.rules.iter().for_each(|rule| report::line(format!("{} [{}]", rule.label(), rule.id)));
    ward.pairings.iter().for_each(|pairing| report::line(format!("{} [{}]", pairing.label(ward), pairing.id())));
    for update in ward.preset_updates() {
        report::line(format!(
            "\nThe {} rules have been corrected. --update-rules makes these changes:",
            update.preset.name()
        ));
        for difference in update.differences {
            difference.was.iter().for_each(|was| report::line(format!("- {was}")));
            report::line(format!("+ {}", difference.now));
        }
    }
    Ok(Status::Done)
}

impl Args {
    fn command(&self, ward: &Ward) -> Result<Command> {
        let mut settings = Vec::new();
        settings.extend(self.week_start.map(Setting::WeekStart));
        settings.extend(self.skills_count_once.map(Setting::SkillsCountOnce));
        settings.extend((!self.workdays.is_empty()).then(|| Setting::Workdays(self.workdays.clone())));
        match self.holiday_eve.as_deref() {
            None => {}
            Some("none") => settings.push(Setting::HolidayEve(None)),
            Some(time) => {
                let unread = |_| {
                    Error::new("--holiday-eve", format!("\"{time}\" is not a time"), "Give one such as 19:00, or none.")
                };
                settings.push(Setting::HolidayEve(Some(time.parse().map_err(unread)?)));
            }
        }
        let shared = self.share.iter().map(|code| (code, true)).chain(self.unshare.iter().map(|code| (code, false)));
        let shared = shared.map(|(code, is_shared)| {
            let unknown =
                || Error::new(format!("\"{code}\""), "there is no such shift", "Give a code from the team's shifts.");
            let shift = ward.shift(code).filter(|shift| shift.times.is_some()).ok_or_else(unknown)?;
            Ok(Shift { shared: Some(is_shared), ..shift.clone() })
        });
        match &self.holidays_count_for[..] {
            [] => {}
            [who] if who == "everyone" || who == "nobody" => {
                settings.extend([Setting::HolidaysReduceHours(who == "everyone"), Setting::HolidayGroups(Vec::new())]);
            }
            groups => {
                if let Some(group) =
                    groups.iter().find(|group| !ward.people.iter().any(|person| person.is_in_group(group)))
                {
                    let next = "Give everyone, nobody, or groups from the staff list.";
                    return Err(Error::new(
                        "--holidays-count-for",
                        format!("nobody is in the group \"{group}\""),
                        next,
                    ));
                }
                settings.extend([Setting::HolidaysReduceHours(true), Setting::HolidayGroups(groups.to_vec())]);
            }
        }
        let mut commands: Vec<_> = settings.into_iter().map(Command::Set).collect();
        commands.push(Command::PutShifts(shared.collect::<Result<_>>()?));
        commands.extend(self.holidays.iter().copied().map(Command::AddHoliday));
        let updates = if self.update_rules { ward.preset_updates() } else { Vec::new() };
        commands.extend(updates.into_iter().map(|update| Command::UpdatePreset(update.preset)));
        commands.extend(self.add_rules.map(|preset| Command::UsePreset { preset, replace: false }));
        commands.push(Command::RenameCodes(self.renamed.clone()));
        Ok(Command::All(commands))
    }
}

fn renaming(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (from, to) = text.split_once('=').ok_or("give the old code and the new one, such as D=F")?;
    Ok((from.to_owned(), to.to_owned()))
}
