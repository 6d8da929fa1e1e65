//! The bundle for the planner's page. It only translates: to commands, to jobs, and to questions that change nothing.

mod commands;
mod jobs;
mod links;
mod questions;
mod team;

use selfroster_app::App;
use selfroster_core::model::{Date, Ward};
use selfroster_rounds::Team;
use selfroster_wasm::{JsResult, random_bytes};
use tsify::Ts;

/// The page's own date, which locks the days that have been worked.
type Today = Option<Ts<Date>>;

fn main() {
    console_error_panic_hook::set_once();
}

fn date_of(today: &Today) -> JsResult<Option<Date>> {
    Ok(today.as_ref().map(Ts::to_rust).transpose()?)
}

/// For a job or a question, which needs the open period only.
fn app_of(ward: &Ts<Ward>, today: &Today) -> JsResult<App> {
    Ok(App::new(Team::from(ward.to_rust()?), date_of(today)?, random_bytes))
}
