//! What a good roster is to the whole-roster planner.

use crate::{
    Error, Result,
    model::{Date, limits},
};

/// Weights on the scale of the soft rules and wishes. Zero turns an aim off.
#[apply(stored!)]
#[serde(default)]
pub struct PlanSettings {
    /// For each person that a slot lacks.
    pub shortage: u32,
    /// For each skilled person that a slot's mix lacks or has too many.
    pub skill_shortage: u32,
    /// For each person that a slot is below its preferred level.
    pub preferred: u32,
    /// For each day on which someone has two shifts that are both work.
    pub split_shift: u32,
    /// For each person above a slot's maximum.
    pub excess: u32,
    /// On top of `excess`, for each person more than a quarter above the maximum. It spreads spare hours.
    pub crowding: u32,
    /// On top of `excess` at night, in a weekend and on a public holiday. Spare hours then go to weekdays by day.
    pub unsocial: u32,
    /// For each day that differs from the proposal of someone who sent one.
    pub changed_day: u32,
    /// For the first shift's worth of hours away from a person's fair share. Each further one costs more.
    pub fair_hours: u32,
    /// The same for nights.
    pub fair_nights: u32,
    /// The same for weekend shifts.
    pub fair_weekends: u32,
    /// The same for shifts on public holidays.
    pub fair_holidays: u32,
    /// Slots with weights of their own. Entries for other dates or for unknown codes are ignored.
    pub slots: Vec<SlotWeights>,
}

#[apply(stored!)]
pub struct SlotWeights {
    pub date: Date,
    /// The shift's code.
    pub shift: String,
    pub shortage: u32,
    pub excess: u32,
}

impl Default for PlanSettings {
    fn default() -> Self {
        Self {
            shortage: 100,
            skill_shortage: 100,
            preferred: 15,
            split_shift: 10,
            excess: 20,
            crowding: 10,
            unsocial: 20,
            changed_day: 4,
            fair_hours: 3,
            fair_nights: 3,
            fair_weekends: 3,
            fair_holidays: 3,
            slots: Vec::new(),
        }
    }
}

impl PlanSettings {
    /// Without the aims that benchmark instances do not have.
    pub fn cover_alone() -> Self {
        Self {
            crowding: 0,
            unsocial: 0,
            fair_hours: 0,
            fair_nights: 0,
            fair_weekends: 0,
            fair_holidays: 0,
            ..Self::default()
        }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let cover = [
            self.shortage,
            self.skill_shortage,
            self.preferred,
            self.split_shift,
            self.excess,
            self.crowding,
            self.unsocial,
        ];
        let people = [self.changed_day, self.fair_hours, self.fair_nights, self.fair_weekends, self.fair_holidays];
        let slots = self.slots.iter().flat_map(|slot| [slot.shortage, slot.excess]);
        match cover.into_iter().chain(people).chain(slots).find(|&weight| weight > limits::WEIGHT) {
            Some(weight) => Err(Error::new(
                "the planning weights",
                format!("{weight} is too high"),
                format!("Use at most {}.", limits::WEIGHT),
            )),
            None => Ok(()),
        }
    }
}
