//! The bundle for the staff page, which must stay small enough for a phone.

mod crossing;
mod desk;
mod zones;

fn main() {
    selfroster_core::problem::HOST_ZONES.get_or_init(|| zones::offset);
}
