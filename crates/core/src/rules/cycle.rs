//! The rules of a cycle in a form that does not depend on the row.

use super::{RuleKind, Track, kinds::Stretch};
use crate::{Problem, model::limits};

impl RuleKind {
    /// Makes a limit for a period of `days` days hold for any stretch that long, since on a cycle a period can start
    /// anywhere. Left as it is, it would be a limit for the whole cycle.
    pub fn roll_with_period(&mut self, days: u16) {
        let days = i32::from(days).min(limits::HISTORY as i32);
        match self {
            Self::Weekends(kind) => kind.out_of = kind.out_of.or(Some((days / 7).max(1))),
            Self::Total(kind) if kind.over == Stretch::Period => kind.over = Stretch::Days(days),
            _ => {}
        }
    }
}

impl Problem {
    /// For a [`Problem::cycle`]: tracks that have read no history, with whole windows. A window's days below zero
    /// are those at the cycle's end, as many laps back as it takes.
    pub fn cycle_tracks(&self) -> Vec<Track> {
        let line = self.line(0, &self.members[0].current);
        let track = |&index: &usize| {
            let rule = self.rule(index);
            let kind = rule.kind.inner();
            let reader = kind.reader(&self.calendar)?;
            let mut windows = kind.windows(&line);
            if let Some(windows) = &mut windows {
                windows.retain(|window| window.min > 0 || window.max < reader.most(window.to - window.from));
                windows.first()?;
            }
            let windows = windows.unwrap_or_default();
            Some(Track { weight: rule.weight, per: kind.per(), windows, ..Track::of(index, reader) })
        };
        self.rules_for(0)
            .iter()
            .chain(self.comfort_rules(0).iter().map(|((_, rule), _)| rule))
            .filter_map(track)
            .collect()
    }
}
