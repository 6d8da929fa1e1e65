use super::{Date, Person, Times, Weekday};

/// A wish for or against a shift, a day or a stretch of time.
#[apply(stored!)]
pub struct Wish {
    pub days: WishDays,
    pub target: WishTarget,
    pub stance: Stance,
    pub strength: Strength,
    /// Replaces the cost that the strength gives to a wish that is not granted.
    pub weight: Option<u32>,
    /// The person sent it, so it counts against their ration. What the planner enters does not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub rationed: bool,
}

/// A wish that the planner enters once for many.
#[apply(stored!)]
pub struct GroupWish {
    /// None is everyone.
    pub group: Option<String>,
    /// None is every day.
    pub days: Option<WishDays>,
    pub target: WishTarget,
    pub stance: Stance,
    pub strength: Strength,
}

#[apply(stored!)]
#[derive(Copy)]
pub enum WishDays {
    On(Date),
    Every(Weekday),
}

#[apply(stored!)]
pub enum WishTarget {
    /// Any shift that starts on the day.
    Day,
    /// The shift with this code.
    Shift(String),
    /// Any shift that overlaps these times, from the day before or after too.
    Between(Times),
}

#[apply(stored!)]
#[derive(Copy, Eq)]
pub enum Stance {
    For,
    Against,
}

#[apply(stored!)]
#[derive(Copy, Eq, PartialOrd, Ord)]
pub enum Strength {
    Ordinary,
    Strong,
    /// As binding as a hard rule.
    Veto,
}

/// How many wishes a person may send for a period. A weekly wish counts once for each week. Vetoes past the ration
/// count as strong wishes, strong ones as ordinary, and ordinary ones are ignored.
#[apply(stored!)]
#[derive(Copy)]
pub struct WishLimits {
    pub vetoes: u16,
    pub strong: Option<u16>,
    pub ordinary: Option<u16>,
}

impl Wish {
    pub fn is_about_same(&self, other: &Self) -> bool {
        (self.days, &self.target) == (other.days, &other.target)
    }

    /// Staff cannot change it or take it back.
    pub fn is_planners_veto(&self) -> bool {
        !self.rationed && self.strength == Strength::Veto
    }
}

impl GroupWish {
    pub fn applies_to(&self, person: &Person) -> bool {
        self.group.as_ref().is_none_or(|group| person.is_in_group(group))
    }

    /// As each member's own.
    pub fn wishes(&self) -> impl Iterator<Item = Wish> {
        let every = Weekday::ALL.map(WishDays::Every).into_iter().filter(|_| self.days.is_none());
        let (stance, strength) = (self.stance, self.strength);
        every.chain(self.days).map(move |days| Wish {
            days,
            target: self.target.clone(),
            stance,
            strength,
            weight: None,
            rationed: false,
        })
    }
}

impl Default for WishLimits {
    fn default() -> Self {
        Self { vetoes: 2, strong: None, ordinary: None }
    }
}

impl Strength {
    /// The cost of not granting a wish, on the scale of the soft rules' weights.
    pub fn weight(self) -> u32 {
        match self {
            Self::Ordinary => 2,
            Self::Strong | Self::Veto => 10,
        }
    }
}
