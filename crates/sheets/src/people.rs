//! Telling who a row is about, within a file and between files.

use std::collections::{HashMap, HashSet};

use selfroster_core::{
    Error, Result,
    model::{KeyState, Person, PersonId, limits},
};

use crate::{
    Asked,
    cells::{key, names::untag, vocabulary::Field},
    layout::Records,
    quoting::{quoted, some_of},
    reader::Reader,
};

pub const NAME: &[Field] = &[Field::Name, Field::LastName, Field::FirstName];

/// A person as a file names them.
#[derive(Clone, Default)]
pub struct Named {
    pub name: String,
    /// From a column of ids. It only serves to keep namesakes apart.
    pub number: String,
    /// The person's id in the ward, which our own exports add where the name is not enough.
    pub tag: Option<PersonId>,
    pub place: String,
}

impl Named {
    pub fn new(cell: &str, number: &str, place: String) -> Self {
        let (name, tag) = untag(cell);
        Self { name: name.to_owned(), number: number.to_owned(), tag, place }
    }

    pub fn in_record(records: &Records, row: usize) -> Result<Self> {
        let name = full_name(records.get(row, &[Field::FirstName]), records.get(row, &[Field::Name, Field::LastName]));
        if name.is_empty() {
            return Err(Error::new(records.place(row, NAME), "the name is missing", "Fill it in, or remove the row."));
        }
        Ok(Self::new(&name, records.get(row, &[Field::Id]), records.place(row, NAME)))
    }

    /// Whether two with one name are told apart by a number.
    pub fn differs_from(&self, other: &Self) -> bool {
        self.tag != other.tag || (self.number != other.number && !self.number.is_empty() && !other.number.is_empty())
    }

    pub fn repeated(&self, reader: &mut Reader, first: &Self) -> Error {
        let problem = format!("the name {} is repeated from {}", quoted(&self.name), first.place);
        let next = "If they are two people, add an id column or pass --namesakes. If it is one person, join the rows.";
        reader.ask(Asked::Namesakes, Error::new(&self.place, problem, next))
    }
}

/// From 0 to 1.
pub fn likeness(name: &str, other: &str) -> f64 {
    if name.len().max(other.len()) > 80 { 0.0 } else { strsim::normalized_damerau_levenshtein(&key(name), &key(other)) }
}

pub fn full_name(first: &str, last: &str) -> String {
    format!("{first} {last}").trim().to_owned()
}

/// The ward's people while files are read.
#[derive(Default)]
pub struct People {
    pub list: Vec<Person>,
    /// Whether a staff file has listed everyone, so that another name is a mistake.
    pub is_complete: bool,
    numbers: Vec<String>,
    tags: Vec<Option<PersonId>>,
    by_name: HashMap<String, Vec<usize>>,
}

impl People {
    pub fn new(list: Vec<Person>) -> Self {
        let mut people = Self::default();
        for person in list {
            let id = person.id;
            people.push(person, "", Some(id));
        }
        people
    }

    pub fn has(&self, name: &str) -> bool {
        self.by_name.contains_key(&key(untag(name).0))
    }

    /// The person that a row is about, leaving out those whom earlier rows of the file have `taken`.
    pub fn find(&self, reader: &mut Reader, named: &Named, taken: &HashSet<usize>) -> Result<Option<usize>> {
        let namesakes = self.by_name.get(&key(&named.name)).map_or(&[][..], Vec::as_slice);
        let mut free = namesakes.iter().copied().filter(|index| !taken.contains(index));
        let is_marked = |&index: &usize| {
            (named.tag.is_some() && self.tags[index] == named.tag)
                || (!named.number.is_empty() && self.numbers[index] == named.number)
        };
        match free.clone().find(is_marked) {
            None if free.clone().nth(1).is_some() && !reader.answers.namesakes => {
                let problem = format!("{} people are called {}", namesakes.len(), quoted(&named.name));
                let next = "Give each file an id column, or pass --namesakes to match them in order.";
                Err(reader.ask(Asked::Namesakes, Error::new(&named.place, problem, next)))
            }
            marked => Ok(marked.or(free.next())),
        }
    }

    /// Finds or adds the person, and marks them as taken.
    pub fn claim(&mut self, reader: &mut Reader, named: &Named, taken: &mut HashSet<usize>) -> Result<usize> {
        let index = match self.find(reader, named, taken)? {
            Some(index) => index,
            None if self.is_complete => {
                let error = stranger(named);
                return Err(Error {
                    problem: error.problem.clone()
                        + &self
                            .nearest(&named.name, self.list.len())
                            .map(|name| format!("; the nearest name is {name}"))
                            .unwrap_or_default(),
                    ..error
                });
            }
            None if self.list.len() >= limits::PEOPLE => return Err(too_many(&named.place)),
            None => self.push(Person::new(0, &named.name, 0), &named.number, None),
        };
        self.tags[index] = self.tags[index].or(named.tag);
        taken.insert(index);
        Ok(index)
    }

    /// In quotes: the most alike of the first `among` names, if it is much alike.
    fn nearest(&self, name: &str, among: usize) -> Option<String> {
        let alike = self.list[..among].iter().map(|other| (likeness(name, &other.name), &other.name));
        alike.filter(|(likeness, _)| *likeness >= 0.6).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, name)| quoted(name))
    }

    /// Says who a file has added to the `known` people, since a misspelt name looks just the same.
    pub fn note_newcomers(&self, reader: &mut Reader, file: &str, known: usize) {
        let new: Vec<_> = self.list[known..].iter().filter(|_| known > 0).map(|person| &person.name).collect();
        if !new.is_empty() {
            reader.warn(file.to_owned(), format!("New in the team: {}.", some_of(&new)));
        }
        for (name, nearest) in new.iter().take(20).filter_map(|name| Some((name, self.nearest(name, known)?))) {
            reader.warn(
                file.to_owned(),
                format!(
                    "{} is much like {nearest}. If they are one person, correct the name and import again.",
                    quoted(name)
                ),
            );
        }
    }

    fn push(&mut self, person: Person, number: &str, tag: Option<PersonId>) -> usize {
        self.by_name.entry(key(&person.name)).or_default().push(self.list.len());
        self.numbers.push(number.to_owned());
        self.tags.push(tag);
        self.list.push(person);
        self.list.len() - 1
    }

    /// Gives the people from `first` on the keys and ids of `fresh`, but their tag where they may keep it.
    pub fn number_from(
        &mut self,
        first: usize,
        may_keep: impl Fn(PersonId) -> bool,
        fresh: impl Iterator<Item = (PersonId, KeyState)>,
    ) {
        let mut used: HashSet<_> = self.list[..first].iter().map(|person| person.id).collect();
        let tags = self.tags[first..].iter().map(|tag| tag.filter(|&tag| may_keep(tag) && used.insert(tag)));
        let tags: Vec<_> = tags.collect();
        let fresh = fresh.filter(|(id, _)| !used.contains(id));
        for ((person, tag), (id, key)) in self.list[first..].iter_mut().zip(tags).zip(fresh) {
            (person.id, person.key) = (tag.unwrap_or(id), key);
        }
    }
}

pub fn stranger(named: &Named) -> Error {
    Error::new(
        &named.place,
        format!("{} is not among the staff", quoted(&named.name)),
        "Spell the name alike in both files, or add it to the staff.",
    )
}

pub fn too_many(place: &str) -> Error {
    Error::new(place, format!("there are more than {} people", limits::PEOPLE), "Split the team.")
}
