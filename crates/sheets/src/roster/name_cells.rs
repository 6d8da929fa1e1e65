//! Cells that hold one or more names, each perhaps with its times or a remark.

use std::{
    cell::RefCell,
    collections::{BTreeMap, HashMap, HashSet},
};

use selfroster_core::model::Times;

use crate::{
    cells::{DASHES, key, names::untag, times, vocabulary},
    codes::without_remark,
    people::People,
    quoting::quoted,
    reader::Reader,
};

const SEPARATORS: [&str; 7] = ["\n", ";", "/", " & ", " + ", " and ", "|"];

/// Someone whom a cell names.
pub struct Mention {
    pub name: String,
    pub times: Option<Times>,
    pub remark: Option<String>,
}

/// The first clock times in the text, with what stands before and after them.
fn split_at_times(text: &str) -> Option<(&str, Times, &str)> {
    text.find(|c: char| c.is_ascii_digit())?;
    let is_gap = |c: char| c.is_whitespace() || "(),;/|".contains(c);
    let after_gaps = text.match_indices(is_gap).map(|(at, gap)| at + gap.len());
    let mut starts =
        [0].into_iter().chain(after_gaps).filter(|&at| text[at..].starts_with(|c: char| c.is_ascii_digit())).take(40);
    starts.find_map(|start| {
        let ends: Vec<_> =
            text[start..].match_indices(is_gap).map(|(at, _)| start + at).chain([text.len()]).take(6).collect();
        let found = |&end: &usize| {
            // "555-1234" is a phone number.
            let is_round = |times: &Times| [times.start, times.end].iter().all(|time| time.minutes() % 5 == 0);
            let times =
                times::range(&text[start..end]).filter(|times| is_round(times) || text[start..end].contains(':'))?;
            Some((&text[..start], times, &text[end..]))
        };
        ends.iter().rev().find_map(found)
    })
}

/// Parts a cell into stretches of names, each with the times that go with it. Times follow their names, unless the
/// cell begins with them.
pub fn with_times(cell: &str) -> Vec<(&str, Option<Times>)> {
    fn trimmed(text: &str) -> &str {
        let text =
            text.trim_start_matches(|c: char| c.is_whitespace() || "),;:/|+&".contains(c) || DASHES.contains(&c));
        text.trim_end_matches(|c: char| c.is_whitespace() || "(,;:/|+&".contains(c) || DASHES.contains(&c))
    }
    let (mut stretches, mut ranges, mut rest) = (Vec::new(), Vec::new(), cell);
    while let Some((before, range, after)) = split_at_times(rest).filter(|_| ranges.len() < 100) {
        stretches.push(before);
        ranges.push(range);
        rest = after;
    }
    let Some(&first) = stretches.first() else { return vec![(cell, None)] };
    stretches.push(rest);
    let mut found = Vec::new();
    for (place, &range) in ranges.iter().enumerate() {
        let is_named = |text: &&&str| !trimmed(text).is_empty();
        let own = match trimmed(first) {
            "" => stretches[place + 1..].iter().find(is_named),
            _ => stretches[..=place].iter().rfind(is_named),
        };
        let Some(&own) = own else { continue };
        // In "Ann ⏎ Bo 8-16" the times are Bo's alone.
        let lines = own.rsplit_once('\n').filter(|(_, last)| !trimmed(first).is_empty() && !trimmed(last).is_empty());
        found.extend(lines.map(|(earlier, _)| (trimmed(earlier), None)));
        found.push((trimmed(lines.map_or(own, |(_, last)| last)), Some(range)));
    }
    found.extend((!trimmed(first).is_empty()).then(|| (trimmed(rest), None)));
    found.retain(|(names, _)| !names.is_empty());
    found
}

/// The cell's first words without their times, or all of it where it has only times.
pub fn bare(cell: &str) -> &str {
    with_times(cell).first().map_or(cell, |&(names, _)| names)
}

/// Whether the cell has both words and times.
pub fn is_timed(cell: &str) -> bool {
    with_times(cell).iter().any(|(_, times)| times.is_some())
}

/// Splits cells into names. A comma may part two people or one person's names, as in "O'Neill, Pat".
pub struct Splitter<'a> {
    people: &'a People,
    /// The pieces on both sides of a comma that are one person.
    pairs: HashSet<(&'a str, &'a str)>,
    /// The words for nobody that have been told of.
    told: RefCell<HashSet<String>>,
}

impl<'a> Splitter<'a> {
    pub fn new(
        reader: &mut Reader,
        cells: impl Iterator<Item = &'a str> + Clone,
        people: &'a People,
        place: &str,
    ) -> Self {
        let stretches = cells.flat_map(with_times).map(|(names, _)| names);
        let has_other_separator = stretches.clone().any(|names| names.contains(['\n', ';']));
        let lists: Vec<Vec<_>> =
            stretches.flat_map(parts).map(|part| part.split(',').map(str::trim).collect()).collect();
        let (mut alone, mut together) = (HashMap::<_, usize>::new(), BTreeMap::<_, usize>::new());
        for pieces in &lists {
            pieces.iter().for_each(|&piece| *alone.entry(piece).or_default() += 1);
            pieces.windows(2).for_each(|pair| *together.entry((pair[0], pair[1])).or_default() += 1);
        }
        // Surnames before first names never change sides, and each has few partners.
        let [lasts, firsts] =
            [0, 1].map(|side| lists.iter().filter_map(|pieces| pieces.get(side)).collect::<HashSet<_>>());
        let are_surnames_first = lists.iter().all(|pieces| pieces.len() <= 2)
            && lasts.is_disjoint(&firsts)
            && together.len() < lasts.len() + firsts.len()
            && lists
                .iter()
                .filter(|pieces| pieces.len() == 1)
                .all(|lone| together.keys().all(|pair| pair.0 != lone[0]));
        let is_inseparable =
            |&(last, first): &(&str, &str)| [last, first].iter().all(|piece| alone[piece] == together[&(last, first)]);
        // Where every cell has as many names and the others part at commas, two who always work together do too.
        let are_teams =
            !together.keys().all(is_inseparable) && lists.iter().all(|pieces| pieces.len() == lists[0].len());
        let is_known = |name: &str| people.has(name) || reader.answers.calls_person(name);
        let is_one_person = |pair @ &(last, first): &(&str, &str)| {
            if is_known(last) || is_known(&format!("{last}, {first}")) {
                return !is_known(last);
            }
            let are_full_names = last.contains(' ') && first.contains(' ');
            has_other_separator || (!are_full_names && (are_surnames_first || (is_inseparable(pair) && !are_teams)))
        };
        let pairs: HashSet<_> = together.keys().copied().filter(is_one_person).collect();
        if pairs.len() < together.len() {
            let unsure: Vec<_> = together
                .keys()
                .filter(|pair| pairs.contains(*pair) && !is_known(&format!("{}, {}", pair.0, pair.1)))
                .collect();
            reader.warn(place.to_owned(), "Commas were taken to separate names; check the list of people.");
            for (last, first) in unsure {
                let text = format!(
                    "{} was read as one person, and {} as their surname.",
                    quoted(&format!("{last}, {first}")),
                    quoted(last)
                );
                reader.warn_of_name(place.to_owned(), text, last, false);
            }
        }
        Self { people, pairs, told: RefCell::default() }
    }

    pub fn mentions(&self, reader: &mut Reader, cell: &'a str, place: impl Fn() -> String) -> Vec<Mention> {
        let mut found = Vec::new();
        for (names, times) in with_times(cell) {
            for text in self.names(names) {
                let is_known = self.people.has(&text) || reader.answers.calls_person(&text) || untag(&text).1.is_some();
                if is_known || !vocabulary::is_nobody(&text) {
                    let (name, remark) = without_remark(&text)
                        .filter(|_| !is_known)
                        .map_or((&*text, None), |(name, remark)| (name, Some(remark.to_owned())));
                    found.push(Mention { name: name.to_owned(), times, remark });
                } else if self.told.borrow_mut().insert(key(&text)) {
                    reader.warn_of_name(
                        place(),
                        format!("{} was read as nobody, here and elsewhere.", quoted(&text)),
                        &text,
                        false,
                    );
                }
            }
        }
        found
    }

    fn names(&self, cell: &'a str) -> Vec<String> {
        let mut names = Vec::new();
        for part in parts(cell) {
            let mut pieces = part.split(',').map(str::trim).peekable();
            while let Some(piece) = pieces.next() {
                let first = pieces.next_if(|&next| self.pairs.contains(&(piece, next)));
                names.push(first.map_or_else(|| piece.to_owned(), |first| format!("{piece}, {first}")));
            }
        }
        names.retain(|name| name.contains(char::is_alphanumeric));
        names
    }
}

/// Whether a list's column of names has times or several people in a cell. Those show by changing places.
pub fn need_parting<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    let (mut leading, mut following) = (HashSet::new(), HashSet::new());
    for cell in cells.clone() {
        let mut pieces = parts(cell).into_iter().flat_map(|part| part.split(',')).map(str::trim);
        leading.extend(pieces.next());
        following.extend(pieces);
    }
    (following.len() > 1 && 2 * leading.intersection(&following).count() >= following.len())
        || cells.into_iter().any(is_timed)
}

fn parts(cell: &str) -> Vec<&str> {
    // "n/a" is no pair of people.
    let separators = if vocabulary::is_nobody(cell) { &[][..] } else { &SEPARATORS };
    separators.iter().fold(vec![cell], |parts, separator| parts.iter().flat_map(|part| part.split(separator)).collect())
}
