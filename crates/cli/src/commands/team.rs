use selfroster_core::{
    Error, Problem, Result,
    edit::WardEdit,
    model::{Date, Ward, Weekday},
    rules::Preset,
    words,
};

use super::editing::WardArgs;
use crate::{Status, report};

const EXAMPLES: &str = "\
Examples:
  selfroster team ward.json
  selfroster team ward.json --week-start sun --holiday 2027-05-06 --holidays-count-for office
  selfroster team ward.json --update-rules";

/// Show or change the team's week, public holidays and rules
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
}

pub fn run(args: &Args) -> Result<Status> {
    let before = args.ward.read()?;
    let ward = Problem::new(args.applied(before.clone())?)?.ward;
    if ward != before || args.ward.output.is_some() {
        args.ward.write(&ward)?;
    }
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
    ward.pairings.iter().for_each(|pairing| report::line(format!("{} [{}]", pairing.label(&ward), pairing.id())));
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
    fn applied(&self, mut ward: Ward) -> Result<Ward> {
        ward.week_start = self.week_start.or(ward.week_start);
        ward.skills_count_once = self.skills_count_once.unwrap_or(ward.skills_count_once);
        if !self.workdays.is_empty() {
            ward.workdays.clone_from(&self.workdays);
        }
        for &date in &self.holidays {
            if !ward.holidays.contains(&date) {
                ward.holidays.push(date);
            }
        }
        match self.holiday_eve.as_deref() {
            None => {}
            Some("none") => ward.holiday_eve = None,
            Some(time) => {
                let unread = |_| {
                    Error::new("--holiday-eve", format!("\"{time}\" is not a time"), "Give one such as 19:00, or none.")
                };
                ward.holiday_eve = Some(time.parse().map_err(unread)?);
            }
        }
        for (code, is_shared) in
            self.share.iter().map(|code| (code, true)).chain(self.unshare.iter().map(|code| (code, false)))
        {
            let unknown =
                || Error::new(format!("\"{code}\""), "there is no such shift", "Give a code from the team's shifts.");
            ward.shifts
                .iter_mut()
                .find(|shift| shift.code == *code && shift.times.is_some())
                .ok_or_else(unknown)?
                .shared = Some(is_shared);
        }
        match &self.holidays_count_for[..] {
            [] => {}
            [who] if who == "everyone" || who == "nobody" => {
                (ward.holidays_reduce_hours, ward.holiday_groups) = (who == "everyone", Vec::new());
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
                (ward.holidays_reduce_hours, ward.holiday_groups) = (true, groups.to_vec());
            }
        }
        let updates = if self.update_rules { ward.preset_updates() } else { Vec::new() };
        let updates = updates.into_iter().map(|update| WardEdit::UpdatePreset(update.preset));
        let added = self.add_rules.map(|preset| WardEdit::UsePreset { preset, replace: false });
        updates.chain(added).try_fold(ward, |ward, edit| edit.apply(ward))
    }
}
