//! What a row of the demand is for: a shift, a skill on it, several shifts, or times of the day.

use selfroster_core::{
    Result,
    model::{Demand, During, Need, SharedDemand, SkillMix, limits},
    words::same_word,
};

use crate::{
    cells::{amounts, times},
    open::Table,
    reader::Reader,
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Row {
    Shift(u16),
    /// A shift, and a place in its mix.
    Skill(u16, usize),
    Shared(usize),
}

impl Row {
    /// None for a day off, or a code that is asked about.
    pub fn named(reader: &mut Reader, label: &str, place: impl Fn() -> String) -> Result<Option<Self>> {
        let is_single = |text: &str| {
            reader.meaning(text).is_some()
                || reader.codes.find(text).is_some_and(|shift| reader.codes.shifts[usize::from(shift)].parts.is_empty())
        };
        // The colon of "07:00-15:00" and the brackets of "Day (7-15)" name no skill, but "D: 1st aid" does.
        let is_skill = |&(what, skill): &(&str, &str)| {
            let is_minutes =
                what.ends_with(|c: char| c.is_ascii_digit()) && skill.starts_with(|c: char| c.is_ascii_digit());
            !is_minutes && skill.contains(char::is_alphabetic) && times::range(skill.trim()).is_none()
        };
        let splits = [label.rsplit_once(':'), label.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))];
        let with_skill = splits.into_iter().flatten().find(|parts| !is_single(label) && is_skill(parts));
        let (what, skill) =
            with_skill.map_or((label, None), |(what, skill)| (what.trim(), Some(skill.trim().to_owned())));
        let during = match times::range(what) {
            Some(times) if reader.has_hourly_demand && reader.codes.shifts.iter().all(|shift| shift.code != what) => {
                Some(During::Times(times))
            }
            _ if is_single(what) => None,
            // Where no file lists the shifts, times are a shift's.
            Some(times) => (!reader.codes.is_open).then_some(During::Times(times)),
            None if what.contains('+') && what.split('+').all(|part| reader.is_code(part.trim())) => {
                let shifts =
                    what.split('+').map(|part| reader.entry(part.trim(), &place)).collect::<Result<Vec<_>>>()?;
                Some(During::Codes(shifts.into_iter().map(|shift| reader.codes.code(shift).to_owned()).collect()))
            }
            None => None,
        };
        if let Some(during) = during {
            let known = reader.shared.iter().position(|old| (&old.during, &old.skill) == (&during, &skill));
            let new = SharedDemand { during, demand: nothing(skill.is_some()), skill };
            return Ok(Some(Self::Shared(known.unwrap_or_else(|| pushed(&mut reader.shared, new)))));
        }
        let Some(shift) = reader.entry(what, place)? else { return Ok(None) };
        let Some(skill) = skill else { return Ok(Some(Self::Shift(shift))) };
        let mix = &mut reader.codes.shifts[usize::from(shift)].mix;
        let known = mix.iter().position(|old| same_word(&old.skill, &skill));
        Ok(Some(Self::Skill(shift, known.unwrap_or_else(|| pushed(mix, SkillMix::at_least(0, &skill))))))
    }

    pub fn demand<'a>(self, reader: &'a mut Reader) -> &'a mut Demand {
        match self {
            Self::Shift(shift) => &mut reader.codes.shifts[usize::from(shift)].demand,
            Self::Skill(shift, place) => {
                reader.codes.shifts[usize::from(shift)].mix[place].demand.get_or_insert_with(|| nothing(true))
            }
            Self::Shared(place) => &mut reader.shared[place].demand,
        }
    }

    pub fn label(self, reader: &Reader) -> String {
        match self {
            Self::Shift(shift) | Self::Skill(shift, _) => reader.codes.code(Some(shift)).to_owned(),
            Self::Shared(place) => reader.shared[place].label(),
        }
    }

    /// What a cell of this row asks for.
    pub fn need(self, reader: &Reader, text: &str) -> Option<Need> {
        match self {
            Self::Shift(_) => amounts::need(text),
            Self::Shared(place) if reader.shared[place].skill.is_none() => amounts::need(text),
            _ => amounts::least(text),
        }
    }
}

/// Whether some row is for times that no shift has. Then the other times are hours of the day too, also those that
/// happen to be a shift's.
pub fn is_hourly(reader: &Reader, tables: &[&Table]) -> bool {
    let is_no_shift = |text: &str| {
        times::range(text).is_some()
            && amounts::need(text).is_none()
            && reader.meaning(text).is_none()
            && reader.codes.find(text).is_none()
    };
    let mut cells = tables
        .iter()
        .map(|table| table.grid())
        .flat_map(|grid| (0..grid.height()).flat_map(move |row| grid.filled(row)));
    !reader.codes.is_open && cells.any(|(_, text)| is_no_shift(text))
}

fn nothing(is_skill: bool) -> Demand {
    Demand::every_day(Need::between(0, if is_skill { limits::PEOPLE as u16 } else { 0 }))
}

fn pushed<Item>(list: &mut Vec<Item>, item: Item) -> usize {
    list.push(item);
    list.len() - 1
}
