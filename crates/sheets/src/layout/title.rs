use selfroster_core::model::Date;

use crate::{
    DateOrder,
    cells::{dates::Spelled, tokens, vocabulary},
};

/// What the text round a header says about the months and years that its day numbers lack.
#[derive(Default)]
pub struct Title {
    /// Months that are named in words.
    pub months: Vec<i32>,
    pub years: Vec<i32>,
    /// Dates in figures, in every order that makes a date.
    pub dates: Vec<Date>,
}

impl Title {
    pub fn read<'a>(texts: impl Iterator<Item = &'a str>) -> Self {
        let mut title = Self::default();
        for word in texts.take(2_000).flat_map(|text| text.split_whitespace().take(40)) {
            for token in tokens(word) {
                remember(&mut title.months, vocabulary::month(token));
                remember(&mut title.years, token.parse().ok().filter(|year| (2000..2100).contains(year)));
            }
            // "2027-03" and "03/2027" name a month.
            let spelled = Spelled::read(word).or_else(|| match tokens(word).collect::<Vec<_>>()[..] {
                [year, month] | [month, year] if year.len() == 4 => Spelled::read(&format!("{year}-{month}-1")),
                _ => None,
            });
            for order in [DateOrder::Dmy, DateOrder::Mdy] {
                remember(&mut title.dates, spelled.and_then(|spelled| spelled.parts(order).date(None)));
            }
        }
        title
    }
}

fn remember<T: PartialEq>(list: &mut Vec<T>, item: Option<T>) {
    let new = item.filter(|item| list.len() < 6 && !list.contains(item));
    list.extend(new);
}
