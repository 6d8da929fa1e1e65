//! Whole addresses for everyone's links, and the mail-merge file that lists them.

use selfroster_core::{
    Result,
    model::{PersonId, Ward},
};
use selfroster_rounds::{Inviter, staff::distinct_names};

use crate::{key_link, personal_link};

pub struct Addressed {
    pub person: PersonId,
    /// Namesakes are numbered.
    pub name: String,
    pub contact: Option<String>,
    pub url: String,
}

/// The staff page of the site whose first page is at `site`, opened on a team link or a personal one.
pub fn staff_url(site: &str, link: &str) -> String {
    format!("{}/staff/#{link}", site.trim_end_matches("index.html").trim_end_matches('/'))
}

/// A personal link for each person, for the step that is open.
pub fn personal_urls(inviter: &Inviter, site: &str) -> Result<Vec<Addressed>> {
    for_everyone(inviter.ward(), site, |person| personal_link(inviter, person))
}

pub fn key_urls(ward: &Ward, site: &str) -> Result<Vec<Addressed>> {
    for_everyone(ward, site, |person| key_link(ward, person))
}

fn for_everyone(ward: &Ward, site: &str, link: impl Fn(PersonId) -> Result<String>) -> Result<Vec<Addressed>> {
    let addressed = ward.people.iter().zip(distinct_names(ward)).map(|(person, name)| {
        Ok(Addressed {
            person: person.id,
            name,
            contact: person.contact.clone(),
            url: staff_url(site, &link(person.id)?),
        })
    });
    addressed.collect()
}

pub fn mail_merge(links: &[Addressed]) -> Vec<u8> {
    // Without the mark, Excel and Word read UTF-8 in the local code page.
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    let rows = links
        .iter()
        .map(|link| [as_text(&link.name), as_text(link.contact.as_deref().unwrap_or_default()), as_text(&link.url)]);
    for row in [["name", "email", "link"].map(String::from)].into_iter().chain(rows) {
        writer.write_record(row).expect("rows of equal length go into memory");
    }
    writer.into_inner().expect("memory takes any write")
}

/// A leading apostrophe keeps a spreadsheet from running the cell as a formula.
fn as_text(cell: &str) -> String {
    if cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell.to_owned() }
}
