//! What the planner knows about one person. Names go through the table of people, which asks who a new name stands for.

use selfroster_core::{
    Error, Result,
    model::{Contract, ContractChange, Date, Discomfort, GroupWish, Person, Ward, Wish, limits},
    words::same_word,
};

use crate::command::remove;

#[apply(exchanged!)]
pub enum Detail {
    /// An empty text removes it. So it is with the unit, the occupation and the contact.
    Group(String),
    Unit(String),
    Occupation(String),
    Contact(String),
    /// With commas between them.
    Skills(String),
    Seniority(u32),
    Allowed(Option<Vec<String>>),
    Joins(Option<Date>),
    Leaves(Option<Date>),
    Likes(Vec<Discomfort>),
    /// Corrects the minutes a week that are in force when the period starts. None removes the contract.
    Weekly(Option<i32>),
    Balance(i32),
    Under(Option<i32>),
    Over(Option<i32>),
    AddContractChange(ContractChange),
    RemoveContractChange(ContractChange),
    /// It becomes their own, whatever its group.
    AddWish(GroupWish),
    RemoveWish(Wish),
    /// History has no gaps: knowing a day makes the days after it known, and not knowing it drops those before.
    History {
        ago: usize,
        code: Option<String>,
    },
}

impl Detail {
    pub(crate) fn apply(self, ward: &mut Ward, person: usize) -> Result<()> {
        let (start, person) = (ward.start, &mut ward.people[person]);
        match self {
            Self::Group(text) => person.group = filled(Some(text)),
            Self::Unit(text) => person.unit = filled(Some(text)),
            Self::Occupation(text) => person.occupation = filled(Some(text)),
            Self::Contact(text) => person.contact = filled(Some(text)),
            Self::Skills(text) => person.skills = distinct(text.split(',')),
            Self::Seniority(seniority) => person.seniority = seniority,
            Self::Allowed(codes) => person.allowed = codes,
            Self::Joins(date) => person.joins = date,
            Self::Leaves(date) => person.leaves = date,
            Self::Likes(likes) => person.likes = likes,
            Self::Weekly(None) => person.contract = None,
            Self::Weekly(Some(weekly)) => person.contract.get_or_insert_default().set_weekly_on(start, weekly),
            Self::Balance(balance) => contract(person)?.balance = balance,
            Self::Under(minutes) => contract(person)?.under = minutes,
            Self::Over(minutes) => contract(person)?.over = minutes,
            Self::AddContractChange(change) => contract(person)?.change(change),
            Self::RemoveContractChange(change) => remove(&mut contract(person)?.changes, &change, "the change")?,
            Self::AddWish(wish) => person.wishes.extend(wish.wishes()),
            Self::RemoveWish(wish) => remove(&mut person.wishes, &wish, "the wish")?,
            Self::History { ago, .. } if !(1..=limits::HISTORY).contains(&ago) => {
                let next = format!("Choose one of the {} days before the period.", limits::HISTORY);
                return Err(Error::new(&person.name, "their history does not hold that day", next));
            }
            Self::History { ago, code: None } => {
                drop(person.history.drain(..(person.history.len() + 1).saturating_sub(ago)))
            }
            Self::History { ago, code: Some(code) } => {
                let history = &mut person.history;
                history.splice(..0, vec![String::new(); ago.saturating_sub(history.len())]);
                let day = history.len() - ago;
                history[day] = code;
            }
        }
        Ok(())
    }
}

fn contract(person: &mut Person) -> Result<&mut Contract> {
    let none = || Error::new(&person.name, "they have no contract to change", "Give them their hours a week first.");
    person.contract.as_mut().ok_or_else(none)
}

/// None for a text with nothing in it.
pub(crate) fn filled(text: Option<String>) -> Option<String> {
    text.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty())
}

/// Skills that differ only in their capitals are one.
pub(crate) fn distinct<'a>(skills: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut found = Vec::<String>::new();
    for skill in skills.map(str::trim).filter(|skill| !skill.is_empty()) {
        if !found.iter().any(|known| same_word(known, skill)) {
            found.push(skill.to_owned());
        }
    }
    found
}
