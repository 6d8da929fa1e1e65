//! What makes a legal roster unpleasant to work, and how much a team cares.

#[apply(stored!)]
#[derive(Copy, Eq, PartialOrd, Ord)]
pub enum Discomfort {
    /// One half of the team's weekend is worked, but not both.
    HalfWeekend,
    /// A shift between two days off.
    LoneShift,
    /// A day off between two shifts.
    LoneDayOff,
    /// A night with no night on either side.
    LoneNight,
    /// A shift at times that the person's proposal holds nowhere.
    UnusualShift,
    /// An exhausting run: each shift in a row past the sixth, past 54 hours, or past the fourth night.
    LongRun,
    /// 11 hours or less between two shifts, or one day off between a night and an early shift.
    QuickReturn,
    /// Work between two spells of leave, or a night that runs into a day that was wished free.
    CutTimeOff,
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
    #[serde(default)]
    pub quick_return: Care,
    #[serde(default)]
    pub cut_time_off: Care,
}

impl Discomfort {
    pub const ALL: [Self; 8] = [
        Self::HalfWeekend,
        Self::LoneShift,
        Self::LoneDayOff,
        Self::LoneNight,
        Self::UnusualShift,
        Self::LongRun,
        Self::QuickReturn,
        Self::CutTimeOff,
    ];

    /// It harms health or breaks a promise, and so weighs double.
    pub fn is_grave(self) -> bool {
        matches!(self, Self::LongRun | Self::QuickReturn | Self::CutTimeOff)
    }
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
    /// On the scale of the soft rules.
    pub fn weight(self, discomfort: Discomfort) -> u32 {
        self.care(discomfort).weight() * (1 + u32::from(discomfort.is_grave()))
    }

    pub fn care(self, discomfort: Discomfort) -> Care {
        [
            self.half_weekend,
            self.lone_shift,
            self.lone_day_off,
            self.lone_night,
            self.unusual_shift,
            self.long_run,
            self.quick_return,
            self.cut_time_off,
        ][discomfort as usize]
    }
}
