use crate::{Error, Result, model::limits};

/// The most weeks between one person's place in the cycle and the next person's.
pub const LONGEST_STRIDE: usize = 12;

/// What a rotation needs beyond the ward's shifts, demand and rules.
#[apply(stored!)]
pub struct RotationSettings {
    /// How many people work the cycle. None means the whole team or, without one, as many as the hours call for.
    pub people: Option<u16>,
    /// People in each crew that always works together. The demand is rounded up to whole crews.
    pub crew: u16,
    /// The demand repeats after this many weeks, which are the period's first. None reads it from the demand.
    pub demand_weeks: Option<u8>,
    /// The cycle is this many times as long as it has to be, which leaves more freedom.
    pub multiple: u8,
    /// None when demand must be met. Else the cost of each person too few or too many in a slot.
    pub demand_weight: Option<u32>,
    /// The cost of each shift by which someone works with a colleague more or less often than an even share.
    pub meeting_weight: Option<u32>,
    /// The cycle last rolled out, for the periods to come.
    pub cycle: Option<Cycle>,
}

/// Weeks that everyone works in turn, for ever.
#[apply(stored!)]
pub struct Cycle {
    /// Seven codes a week, Monday first; `""` is a day off.
    pub weeks: Vec<[String; 7]>,
    /// Each person or crew is this many weeks further on than the one before.
    pub stride: u8,
}

impl Default for RotationSettings {
    fn default() -> Self {
        Self {
            people: None,
            crew: 1,
            demand_weeks: None,
            multiple: 1,
            demand_weight: None,
            meeting_weight: None,
            cycle: None,
        }
    }
}

impl RotationSettings {
    pub(crate) fn validate(&self) -> Result<()> {
        let weight = |weight: Option<u32>| weight.unwrap_or(1) as usize;
        from_one_to("number of people", self.people.unwrap_or(1).into(), limits::PEOPLE)?;
        from_one_to("size of a crew", self.crew.into(), limits::PEOPLE)?;
        from_one_to("weeks of demand", self.demand_weeks.unwrap_or(1).into(), LONGEST_STRIDE)?;
        from_one_to("multiple", self.multiple.into(), LONGEST_STRIDE)?;
        from_one_to("weight of demand", weight(self.demand_weight), limits::WEIGHT as usize)?;
        from_one_to("weight of working with everyone", weight(self.meeting_weight), limits::WEIGHT as usize)?;
        self.cycle.as_ref().map_or(Ok(()), Cycle::validate)
    }
}

impl Cycle {
    /// Its codes are checked when it is rolled out, so that removing a shift does not spoil the ward.
    pub fn validate(&self) -> Result<()> {
        from_one_to("weeks in the cycle", self.weeks.len(), limits::PEOPLE)?;
        from_one_to("weeks between people", self.stride.into(), LONGEST_STRIDE)?;
        if !self.weeks.len().is_multiple_of(self.stride.into()) {
            let problem = format!("{} weeks do not divide into steps of {}", self.weeks.len(), self.stride);
            return Err(Error::new("the rotation's cycle", problem, "Design the rotation again."));
        }
        Ok(())
    }

    /// How many people or crews work it.
    pub fn lines(&self) -> usize {
        self.weeks.len() / usize::from(self.stride)
    }
}

pub fn from_one_to(what: &str, value: usize, most: usize) -> Result<()> {
    if (1..=most).contains(&value) {
        return Ok(());
    }
    Err(Error::new(format!("the rotation's {what}"), format!("{value} is out of range"), format!("Use 1 to {most}.")))
}
