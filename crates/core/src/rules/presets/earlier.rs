//! The presets as teams may still hold them, so that an unchanged copy can be offered today's.

use super::*;
use crate::model::Ward;

/// How today's preset differs from a team's copy of an earlier one.
#[apply(reported!)]
pub struct PresetUpdate {
    pub preset: Preset,
    pub differences: Vec<RuleDifference>,
}

/// One rule in words, before and after.
#[apply(reported!)]
pub struct RuleDifference {
    /// None for a new rule.
    pub was: Option<String>,
    pub now: String,
}

impl Preset {
    /// The rules that have since been corrected, under the ids of those that replace them, and the ids of new ones.
    fn corrections(self) -> (Vec<Rule>, &'static [&'static str]) {
        let weekly = |rest| Rule::hard("weekly-rest", weekly_rest(rest, Some(7)));
        let in_calendar_week = |rest| Rule::hard("weekly-rest", weekly_rest(rest, None));
        let often_nights =
            Total { only_with: Some(Threshold { least: 16, of: Nights }), ..hours(40 * 16, Work, 16 * 7) };
        match self {
            Self::Eu => {
                let average = Rule::hard("average-hours", hours(48 * 17, Work, 17 * 7));
                (vec![weekly(35), average, Rule::hard("night-hours", hours(8 * 24, Nights, 28))], &["rest-in-24-hours"])
            }
            Self::Nl => {
                let replaced = vec![
                    weekly(36),
                    Rule::hard("week-hours", Total::at_most(60 * HOUR, Measure::Minutes, Work, Stretch::CalendarWeek)),
                    Rule::hard("month-hours", hours(55 * 4, Work, 28)),
                    Rule::hard("average-hours", hours(48 * 16, Work, 16 * 7)),
                    Rule::hard("night-hours", often_nights),
                    Rule::hard("nights", Total::at_most(36, Measure::Shifts, Nights, Stretch::Days(16 * 7))),
                ];
                (replaced, &["rest-in-24-hours"])
            }
            Self::Fi => (vec![in_calendar_week(35)], &["night-run", "after-nights"]),
            Self::Se => (vec![in_calendar_week(36)], &[]),
            Self::Basic | Self::Uk | Self::FiPeriod | Self::NlLongNights => (Vec::new(), &[]),
        }
    }

    /// Each of today's rules that the ward lacks, with the place of the earlier rule that it replaces. Empty unless the
    /// ward holds all of the earlier preset unchanged.
    pub(crate) fn updates(self, ward: &Ward) -> Vec<(Option<usize>, Rule)> {
        let ((replaced, added), mut updates) = (self.corrections(), Vec::new());
        if replaced.is_empty() {
            return updates;
        }
        let place = |rule: &Rule| {
            ward.rules.iter().position(|own| (&own.kind, &own.who, own.weight) == (&rule.kind, &rule.who, rule.weight))
        };
        for rule in self.own_rules() {
            let earlier = replaced.iter().find(|earlier| earlier.id == rule.id);
            let is_new = added.contains(&&*rule.id);
            match place(earlier.unwrap_or(&rule)) {
                None if is_new && ward.rules.iter().all(|own| own.id != rule.id) => updates.push((None, rule)),
                Some(place) if earlier.is_some() => updates.push((Some(place), rule)),
                Some(_) => {}
                _ => return Vec::new(),
            }
        }
        updates
    }
}

impl Ward {
    pub fn preset_updates(&self) -> Vec<PresetUpdate> {
        let difference = |(place, rule): (Option<usize>, Rule)| RuleDifference {
            was: place.map(|place| self.rules[place].kind.describe()),
            now: rule.kind.describe(),
        };
        let update = |preset: Preset| PresetUpdate {
            preset,
            differences: preset.updates(self).into_iter().map(difference).collect(),
        };
        Preset::ALL.into_iter().map(update).filter(|update| !update.differences.is_empty()).collect()
    }
}
