//! The bundle for the staff page, which must stay small enough for a phone.

mod desk;

fn main() {
    console_error_panic_hook::set_once();
}
