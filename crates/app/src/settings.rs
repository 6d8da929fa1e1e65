//! The settings of a team that stand alone.

use selfroster_core::{
    Error, Result,
    model::{
        ClockTime, Comfort, Date, FinishSettings, OpenShiftSettings, PlanSettings, PointSettings, RotationSettings,
        Ward, Weekday, Weekend, WishLimits,
    },
};

#[apply(exchanged!)]
pub enum Setting {
    Name(String),
    TimeZone(Option<String>),
    WeekStart(Weekday),
    Workdays(Vec<Weekday>),
    Weekend(Weekend),
    HolidayEve(Option<ClockTime>),
    HolidaysReduceHours(bool),
    HolidayGroups(Vec<String>),
    SkillsCountOnce(bool),
    Comfort(Comfort),
    WishLimits(WishLimits),
    Points(PointSettings),
    Finish(FinishSettings),
    Plan(PlanSettings),
    OpenShifts(OpenShiftSettings),
    Rotation(RotationSettings),
    /// The address for staff, as it is to be stored.
    Site(String),
    /// The same as people type it: perhaps without the scheme, or as the address of any of the site's pages.
    TypedSite(String),
    Language(Option<String>),
    AllowRuleBreaks(bool),
    ShowsWall(bool),
    ProposalsDue(Option<Date>),
    MovesDue(Option<Date>),
}

impl Setting {
    pub(crate) fn apply(self, ward: &mut Ward) -> Result<()> {
        match self {
            Self::Name(name) if name.trim().is_empty() => {
                return Err(Error::new("the team", "its name is empty", "Give the team a name."));
            }
            Self::Name(name) => ward.name = name.trim().to_owned(),
            Self::TimeZone(zone) => ward.time_zone = zone,
            Self::WeekStart(weekday) => ward.week_start = Some(weekday),
            Self::Workdays(weekdays) => ward.workdays = weekdays,
            Self::Weekend(weekend) => ward.weekend = weekend,
            Self::HolidayEve(time) => ward.holiday_eve = time,
            Self::HolidaysReduceHours(on) => ward.holidays_reduce_hours = on,
            Self::HolidayGroups(groups) => ward.holiday_groups = groups,
            Self::SkillsCountOnce(on) => ward.skills_count_once = on,
            Self::Comfort(comfort) => ward.comfort = Some(comfort),
            Self::WishLimits(limits) => ward.wish_limits = limits,
            Self::Points(points) => ward.points = points,
            Self::Finish(finish) => ward.finish = finish,
            Self::Plan(plan) => ward.plan = plan,
            Self::OpenShifts(open_shifts) => ward.open_shifts = open_shifts,
            Self::Rotation(rotation) => ward.rotation = rotation,
            Self::Site(site) => ward.site = Some(site),
            Self::TypedSite(typed) => ward.site = site(&typed),
            Self::Language(language) => ward.language = language,
            Self::AllowRuleBreaks(on) => ward.round.allow_rule_breaks = on,
            Self::ShowsWall(on) => ward.round.shows_wall = on,
            Self::ProposalsDue(date) => ward.round.proposals_due = date,
            Self::MovesDue(date) => ward.round.moves_due = date,
        }
        Ok(())
    }
}

fn site(typed: &str) -> Option<String> {
    let page = typed.trim().split(['#', '?']).next().unwrap_or_default();
    let address = ["/index.html", "/selfroster.html", "/", "/staff"]
        .into_iter()
        .fold(page, |address, end| address.strip_suffix(end).filter(|rest| !rest.ends_with('/')).unwrap_or(address));
    let host = address.split([':', '/']).next().unwrap_or_default();
    let is_numeric = host.chars().all(|letter| letter.is_ascii_digit() || letter == '.');
    let scheme = match (address.contains("://"), is_numeric) {
        (true, _) => "",
        (_, true) => "http://",
        _ => "https://",
    };
    (!address.is_empty()).then(|| format!("{scheme}{address}/"))
}
