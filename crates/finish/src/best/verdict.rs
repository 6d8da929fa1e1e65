//! The bound, and what it says about the roster in words.

use selfroster_core::{model::HoursFreedom, words};

use super::Least;
use crate::{
    AimBound, Bound, HarmBound,
    aim::{Aim, DAY},
    limits::Limits,
    state::SwapState,
    targets::Tier,
};

/// Without `is_centre_free`, the bounds after the first hold only for rosters that mend the same breaches.
pub(super) fn of(state: &SwapState, aim: &Aim, least: Least, is_centre_free: bool) -> Bound {
    let ((found, cost), changed) = (aim.result(state), state.result().1);
    let aims = Tier::ALL.map(|tier| AimBound {
        aim: format!("{tier:?}").to_lowercase(),
        found: found[tier] as u32,
        least: least.misses[tier].min(found[tier]) as u32,
    });
    let is_met = |tier: Tier| aims[tier as usize].found == aims[tier as usize].least;

    let (open_places, changed_days) = (aims[Tier::Open as usize].least, least.changed_days.clamp(0, changed) as u32);
    let in_days = |harm: i64| harm as f64 / DAY as f64;
    let harm =
        aim.counts_soft_rules().then(|| HarmBound { found: in_days(cost), least: in_days(least.harm.min(cost)) });
    let is_cheapest = harm.map_or(changed_days == changed as u32, |harm| harm.found == harm.least);
    let proved = is_centre_free && is_cheapest && Tier::ALL.into_iter().all(is_met);

    let limits = in_words(state.limits, found[Tier::Excess] > 0, is_centre_free);
    let places = match found[Tier::Open] {
        0 => "No place is open.".to_owned(),
        _ if is_met(Tier::Open) => format!("No roster has fewer open places {limits}."),
        open if open_places == 0 => {
            format!("This roster has {}. One with fewer may exist.", words::count(open, "open place"))
        }
        open => format!(
            "Every roster has at least {} {limits}; this one has {open}. A better one may exist.",
            words::count(open_places, "open place")
        ),
    };
    let limits_again = if found[Tier::Open] == 0 { &limits } else { "under the same limits" };
    let text = match harm {
        None if proved => {
            format!("No better roster exists {limits}: none has fewer open places, or as few with fewer changed days.")
        }
        Some(_) if proved => {
            format!("No better roster exists {limits}: none has fewer open places, or as few with less harm.")
        }
        _ if !is_met(Tier::Broken) => format!("{places} A roster that breaks fewer rules may exist."),
        _ if !is_met(Tier::Open) => places,
        _ if !is_met(Tier::Wanted) => format!("{places} A roster that reaches more preferred levels may exist."),
        None => format!(
            "{places} This roster changes {}, and none that covers as much changes fewer than {changed_days} {limits_again}.",
            words::count(changed, "day")
        ),
        Some(HarmBound { found, least }) if least < 1.0 => {
            format!("{places} This roster's harm is like that of {}.", words::count(found.ceil() as i64, "changed day"))
        }
        Some(HarmBound { found, least }) => format!(
            "{places} This roster's harm is like that of {}, and none that covers as much gets under {} {limits_again}.",
            words::count(found.ceil() as i64, "changed day"),
            least.floor()
        ),
    };
    let shortages = open_places.saturating_sub(state.cover.skill_shortages());
    Bound { open_places, shortages, aims: aims.into(), changed_days, harm, proved, text }
}

/// "with everyone keeping 80%, only shifts of equal length swapped and no shift overfilled".
fn in_words(limits: &Limits, has_more_excess: bool, is_centre_free: bool) -> String {
    let settings = &limits.settings;
    let hours = match settings.hours {
        HoursFreedom::Same => "only shifts of equal length swapped",
        HoursFreedom::WithinBand => "no shift added or dropped",
        HoursFreedom::AddOrDrop => "hours within the contracts",
    };
    let excess = match (limits.targets.is_plain, has_more_excess) {
        (true, _) => "no shift overfilled",
        (_, false) => "no more overfilling than was proposed",
        (_, true) => "no more overfilling than here",
    };
    let has_options =
        settings.whole_weekends || settings.not_work_wishes || settings.keep_rotation || settings.on_call_as_offered;
    let parts = [
        Some(format!(
            "everyone keeping {}%{}",
            settings.keep,
            if settings.keep_over_year { " over the year" } else { "" }
        )),
        Some(hours.to_owned()),
        Some(excess.to_owned()),
        has_options.then(|| "the chosen options".to_owned()),
        limits.has_refusals().then(|| "the refused swaps left out".to_owned()),
        limits.leaves_anyone_out().then(|| "no shifts for those who sent nothing".to_owned()),
        (!is_centre_free).then(|| "the same rules mended".to_owned()),
    ];
    format!("with {}", words::list(&parts.into_iter().flatten().collect::<Vec<_>>(), "and"))
}
