//! What makes a legal roster unpleasant to work, and how much a team cares.

#[apply(stored!)]
#[derive(Copy, Eq, PartialOrd, Ord)]
pub enum Discomfort {
    /// Saturday or Sunday is worked, but not both.
    HalfWeekend,
    /// A shift between two days off.
    LoneShift,
    /// A day off between two shifts.
    LoneDayOff,
    /// A night with no night on either side.
    LoneNight,
    /// A shift at times that the person's proposal holds nowhere.
    UnusualShift,
    /// Each shift past the sixth in a row.
    LongRun,
}

#[apply(stored!)]
#[derive(Copy, Eq, Default)]
pub enum Care {
    Ignore,
    #[default]
    Avoid,
    AvoidStrongly,
}

#[apply(stored!)]
#[derive(Copy, Default)]
pub struct Comfort {
    pub half_weekend: Care,
    pub lone_shift: Care,
    pub lone_day_off: Care,
    pub lone_night: Care,
    pub unusual_shift: Care,
    #[serde(default)]
    pub long_run: Care,
}

impl Discomfort {
    pub const ALL: [Self; 6] =
        [Self::HalfWeekend, Self::LoneShift, Self::LoneDayOff, Self::LoneNight, Self::UnusualShift, Self::LongRun];
}

impl Care {
    /// On the scale of the soft rules. To avoid one is worth two changed days, and less than a strong wish.
    pub fn weight(self) -> u32 {
        match self {
            Self::Ignore => 0,
            Self::Avoid => 8,
            Self::AvoidStrongly => 20,
        }
    }
}

impl Comfort {
    pub fn care(self, discomfort: Discomfort) -> Care {
        [self.half_weekend, self.lone_shift, self.lone_day_off, self.lone_night, self.unusual_shift, self.long_run]
            [discomfort as usize]
    }
}
