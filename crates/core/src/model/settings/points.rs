use crate::{Error, Result, model::Need};

const MOST_POINTS: i32 = 100;

#[apply(stored!)]
pub struct PointSettings {
    pub system: PointSystem,
    /// What a shift taken after the first round earns, as a percentage of its points (variant 1).
    pub later_percent: u16,
    /// Points are for eight hours, so that a shorter shift earns less (variant 2).
    pub scale_to_eight_hours: bool,
    /// The score is points an hour in place of points a shift (variant 3).
    pub score_by_hour: bool,
    /// Points for each day that the finisher changed in the last period.
    pub per_change_borne: u8,
    pub ranking: Ranking,
}

#[apply(stored!)]
#[derive(Copy)]
pub enum PointSystem {
    /// System 1: one value for each state of a slot.
    Fixed { short: i32, full: i32, over: i32 },
    /// System 2: this much for each person short, and as much below zero for each too many.
    Difference { step: i32 },
    /// System 3: by sign-ups over demand, for under 50%, under 100%, 100%, under 150% and the rest.
    Popularity { classes: [i32; 5] },
}

/// Who is asked to change first.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Ranking {
    /// The lowest score.
    Score,
    /// The least senior, then the lowest score.
    Seniority,
    /// The group whose turn it is, then the lowest score. Each period the first group goes to the back.
    Groups,
}

/// One shift's points on each day of the period.
#[apply(stored!)]
pub struct FixedPoints {
    pub shift: String,
    pub by_day: Vec<i16>,
    /// They are for people with this skill, who get the best that any of their skills earns. None is for everyone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub skill: Option<String>,
}

impl Default for PointSettings {
    fn default() -> Self {
        Self {
            system: PointSystem::STANDARD[0],
            later_percent: 100,
            scale_to_eight_hours: false,
            score_by_hour: false,
            per_change_borne: 1,
            ranking: Ranking::Score,
        }
    }
}

impl PointSettings {
    pub(crate) fn validate(&self) -> Result<()> {
        let falling = match self.system {
            PointSystem::Fixed { short, full, over } => vec![short, full, over],
            PointSystem::Difference { step } => vec![step, 0],
            PointSystem::Popularity { classes } => classes.to_vec(),
        };
        if falling.iter().any(|points| !(-MOST_POINTS..=MOST_POINTS).contains(points)) || self.later_percent > 1000 {
            let next = format!("Keep points within {MOST_POINTS} of zero, and the later percentage at 1000 or less.");
            return Err(Error::new("the points", "a value is too large", next));
        }
        if !falling.is_sorted_by(|a, b| a >= b) {
            return Err(Error::new(
                "the points",
                "a popular shift earns more than an unpopular one",
                "Give short shifts the most.",
            ));
        }
        Ok(())
    }
}

impl PointSystem {
    /// Systems 1 to 3 with the values of the paper.
    pub const STANDARD: [Self; 3] = [
        Self::Fixed { short: 3, full: 2, over: 1 },
        Self::Difference { step: 1 },
        Self::Popularity { classes: [5, 4, 3, 2, 1] },
    ];

    /// Anywhere within a range of demand counts as full.
    pub fn points(self, need: Need, signed_up: u16) -> i32 {
        let (shortage, excess) = (i32::from(need.shortage(signed_up)), i32::from(need.excess(signed_up)));
        let twice = 2 * i32::from(signed_up);
        match self {
            Self::Fixed { short, .. } if shortage > 0 => short,
            Self::Fixed { over, .. } if excess > 0 => over,
            Self::Fixed { full, .. } => full,
            Self::Difference { step } => step * (shortage - excess),
            Self::Popularity { classes } if shortage > 0 => classes[usize::from(twice >= need.min.into())],
            Self::Popularity { classes } if excess > 0 => classes[3 + usize::from(twice >= 3 * i32::from(need.max))],
            Self::Popularity { classes } => classes[2],
        }
    }
}
