//! The bound, and what it says about the roster in words.

use selfroster_core::words;

use super::Least;
use crate::{
    Bound, HarmBound,
    aim::{Aim, DAY},
    state::SwapState,
};

pub(super) fn of(state: &SwapState, aim: &Aim, least: Least) -> Bound {
    let ((found, cost), changed) = (aim.result(state), state.result().1);
    debug_assert!(least.shortages <= found && least.changed_days <= changed && least.harm <= cost);
    let (shortages, changed_days) = (least.shortages.min(found), least.changed_days.clamp(0, changed) as u32);
    let in_days = |harm: i64| harm as f64 / DAY as f64;
    let harm =
        aim.counts_soft_rules().then(|| HarmBound { found: in_days(cost), least: in_days(least.harm.min(cost)) });
    let proved = found == shortages && harm.map_or(changed_days == changed as u32, |harm| harm.found == harm.least);
    let text = match harm {
        _ if found > shortages => {
            format!(
                "Every roster has at least {}; this one has {found}. A better one may exist.",
                words::count(shortages, "shortage")
            )
        }
        None if proved => {
            "No better roster exists: none has fewer shortages, or as few with fewer changed days.".into()
        }
        None => {
            let days = words::count(changed_days, "changed day");
            format!("No roster has fewer shortages. One with as few needs at least {days}; this one has {changed}.")
        }
        Some(_) if proved => "No better roster exists: none has fewer shortages, or as few with less harm.".into(),
        Some(HarmBound { found, least }) => format!(
            "No roster has fewer shortages. This one's harm is like that of {} changed days, and none with as few gets under {}.",
            found.ceil(),
            least.floor()
        ),
    };
    Bound { shortages, changed_days, harm, proved, text }
}
