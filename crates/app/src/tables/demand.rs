//! The table of how many people are needed.

use selfroster_core::{
    Error, Result,
    model::{Date, DatedNeed, Demand, During, Need, SharedDemand, SkillMix, Ward, Weekday, limits},
    typed::amounts,
    words::same_word,
};

use super::unreadable;
use crate::command::gone;

/// A maximum from here on is none.
pub(crate) const ANY_NUMBER: u16 = limits::PEOPLE as u16;

#[apply(exchanged!)]
pub enum DemandRow {
    /// The shift with this code.
    Shift(String),
    /// A skill of a shift's mix that goes by the day.
    Skill { code: String, skill: String },
    /// The place among the demands that shifts share.
    Shared(usize),
}

#[apply(exchanged!)]
#[derive(Copy)]
pub enum DemandColumn {
    Every(Weekday),
    /// An empty cell follows the weekday. So it does for one date.
    Holidays,
    On(Date),
}

#[apply(exchanged!)]
pub struct DemandEntry {
    pub row: DemandRow,
    pub cells: Vec<(DemandColumn, String)>,
    /// Its row in a pasted block, from one.
    pub line: Option<u32>,
}

impl DemandRow {
    /// Also says whether only people with a skill count.
    fn demand<'a>(&self, ward: &'a mut Ward) -> Option<(&'a mut Demand, bool)> {
        let shifts = &mut ward.shifts;
        match self {
            Self::Shift(code) => Some((&mut shifts.iter_mut().find(|shift| shift.code == *code)?.demand, false)),
            Self::Skill { code, skill } => {
                let mix = &mut shifts.iter_mut().find(|shift| shift.code == *code)?.mix;
                Some((mix.iter_mut().find(|mix| mix.skill == *skill)?.demand.as_mut()?, true))
            }
            Self::Shared(place) => {
                ward.shared_demand.get_mut(*place).map(|shared| (&mut shared.demand, shared.skill.is_some()))
            }
        }
    }

    pub(crate) fn repeat_monday(self, ward: &mut Ward) -> Result<()> {
        self.demand(ward).map(|(demand, _)| demand.weekly = [demand.weekly[0]; 7]).ok_or_else(|| gone("the demand"))
    }

    pub(crate) fn remove(self, ward: &mut Ward) -> Result<()> {
        let (demand, _) = self.demand(ward).ok_or_else(|| gone("the demand"))?;
        match self {
            Self::Shift(_) => *demand = Demand::default(),
            Self::Skill { code, skill } => {
                let shifts = ward.shifts.iter_mut().filter(|shift| shift.code == code);
                shifts.for_each(|shift| shift.mix.retain(|mix| mix.skill != skill));
            }
            Self::Shared(place) => drop(ward.shared_demand.remove(place)),
        }
        Ok(())
    }
}

pub(crate) fn enter_demand(ward: &mut Ward, entries: &[DemandEntry]) -> Result<()> {
    for DemandEntry { row, cells, line } in entries {
        let (demand, is_skill) = row.demand(ward).ok_or_else(|| gone("the demand"))?;
        for (column, text) in cells {
            let text = text.trim();
            let need = if is_skill { amounts::least(text) } else { amounts::need(text) };
            let what = "a number of people such as 4, or a range from low to high such as 3-5";
            let need = need.ok_or_else(|| unreadable(*line, &column.title(), text, what))?;
            let given: Option<Need> = (!text.is_empty()).then_some(need);
            match *column {
                DemandColumn::Every(weekday) => demand.weekly[weekday as usize] = need,
                DemandColumn::Holidays => demand.holiday = given,
                DemandColumn::On(date) => {
                    demand.exceptions.retain(|day| day.date != date);
                    demand.exceptions.extend(given.map(|need| DatedNeed { date, need }));
                    demand.exceptions.sort_by_key(|day| day.date);
                }
            }
        }
    }
    Ok(())
}

impl DemandColumn {
    fn title(self) -> String {
        match self {
            Self::Every(weekday) => weekday.name()[..3].to_owned(),
            Self::Holidays => "Holidays".into(),
            Self::On(date) => date.short(),
        }
    }
}

/// A skill on one shift goes into that shift's mix, which every planner knows.
pub(crate) fn add_demand(ward: &mut Ward, added: SharedDemand) -> Result<()> {
    let codes = match &added.during {
        During::Codes(codes) if codes.len() < 2 => codes,
        _ => {
            ward.shared_demand.push(added);
            return Ok(());
        }
    };
    let shift = ward.shifts.iter_mut().find(|shift| codes.contains(&shift.code));
    let next = "Choose two or more shifts, or one shift and a skill.";
    let (shift, skill) = shift.zip(added.skill).ok_or_else(|| Error::new("the demand", "it is not complete", next))?;
    shift.mix.retain(|old| !same_word(&old.skill, &skill));
    shift.mix.push(SkillMix { demand: Some(added.demand), ..SkillMix::at_least(0, &skill) });
    Ok(())
}
