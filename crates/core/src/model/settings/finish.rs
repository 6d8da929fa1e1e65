use crate::{
    Error, Result,
    model::{is_default, limits},
};

/// How a team finishes its rosters.
#[apply(stored!)]
pub struct FinishSettings {
    /// The percentage of each person's days that must stay as proposed.
    pub keep: u8,
    /// The kept limit holds for the average over the past year, not for each period.
    pub keep_over_year: bool,
    /// A swap leaves no more half weekends than were proposed; whole weekends move together.
    pub whole_weekends: bool,
    /// A swap never gives a shift that the person wished against.
    pub not_work_wishes: bool,
    /// A swap adds no backward step to a proposal or, if the proposal only rotates backward, no forward step.
    pub keep_rotation: bool,
    pub hours: HoursFreedom,
    /// The score method only: how many people it starts with. Zero means everyone.
    pub initial_people: u16,
    /// The score method only.
    pub objective: Objective,
    /// The score method only.
    pub strategy: Strategy,
    /// The score method only: just as in the paper, without trying swaps that cause no discomfort first.
    #[serde(default)]
    pub as_published: bool,
    /// The app keeps to `hours` even where that is `same`. Otherwise it frees the hours where equal swaps fall short.
    #[serde(default, skip_serializing_if = "is_default")]
    pub equal_hours_only: bool,
    /// People on call, whose contract has no hours, get no shift on a day that they did not offer.
    #[serde(default, skip_serializing_if = "is_default")]
    pub on_call_as_offered: bool,
}

/// What a swap may do to someone's hours. The contract rule always holds too.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum HoursFreedom {
    /// Only shifts of equal length are swapped.
    Same,
    /// Shifts of any length are swapped.
    WithinBand,
    /// A shift may also be added or dropped.
    AddOrDrop,
}

/// What picks among the sets of swaps that are open to the selected people (Uijland 2012, sections 4.3 and 4.4).
/// The first four fill as many gaps as they can before anything else.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Objective {
    Basic,
    /// The lowest sum of the scores of the people who are changed.
    LowestScore,
    /// The lowest sum of score times change in score.
    Multiplication,
    /// The highest lowest new score.
    LowerBound,
    /// The four weights of equation 4.12, each for one gap or one point.
    Weighted {
        gaps: u32,
        score: u32,
        product: u32,
        floor: u32,
    },
}

/// When primary swaps (one person) and secondary swaps (two) are used. The numbers are those of section 4.5.
#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Strategy {
    PrimaryOnly,
    SecondaryOnly,
    /// 1: primary until none is left, then secondary.
    PrimaryThenSecondary,
    /// 2: secondary whenever no primary is left.
    Alternate,
    /// 3: primary until 95% of the gaps are filled, then secondary.
    SecondaryToEnd,
    /// 4: primary until 80% are filled, secondary until a new primary arises, then primary.
    SecondaryInBetween,
    /// 5: both at once.
    Together,
    /// 6: secondary until none is left, then primary.
    SecondaryThenPrimary,
    /// 7: primary until none is left, then both at once.
    PrimaryThenTogether,
}

impl Default for FinishSettings {
    fn default() -> Self {
        Self {
            keep: 80,
            keep_over_year: false,
            whole_weekends: false,
            not_work_wishes: false,
            keep_rotation: false,
            hours: HoursFreedom::Same,
            initial_people: 1,
            objective: Objective::LowestScore,
            strategy: Strategy::Alternate,
            as_published: false,
            equal_hours_only: false,
            on_call_as_offered: false,
        }
    }
}

impl FinishSettings {
    pub fn validate(&self) -> Result<()> {
        if self.keep > 100 {
            return Err(Error::new("the kept limit", format!("{}% is more than all", self.keep), "Use 0 to 100."));
        }
        if let Objective::Weighted { gaps, score, product, floor } = self.objective
            && (gaps == 0 || gaps.max(score).max(product).max(floor) > limits::WEIGHT)
        {
            let next = format!("Use at most {}, and at least 1 for gaps.", limits::WEIGHT);
            return Err(Error::new("the objective", "a weight is out of range", next));
        }
        Ok(())
    }
}

impl Strategy {
    pub const ALL: [Self; 9] = [
        Self::PrimaryOnly,
        Self::SecondaryOnly,
        Self::PrimaryThenSecondary,
        Self::Alternate,
        Self::SecondaryToEnd,
        Self::SecondaryInBetween,
        Self::Together,
        Self::SecondaryThenPrimary,
        Self::PrimaryThenTogether,
    ];
}
