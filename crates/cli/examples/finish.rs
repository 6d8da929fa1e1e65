//! Finishes a roster from spreadsheets: `cargo run --example finish -- examples/team/*.csv`

use std::{env, error::Error, fs};

use selfroster::{FinishOptions, Method, Preset, Ward};

fn main() -> Result<(), Box<dyn Error>> {
    let names: Vec<String> = env::args().skip(1).collect();
    let contents = names.iter().map(fs::read).collect::<Result<Vec<_>, _>>()?;
    let files: Vec<_> = names.iter().zip(&contents).map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();

    let mut options = FinishOptions::default();
    options.method = Method::Best;
    let finished = Ward::from_sheets(&files, Preset::Basic)?.finish(&options)?;

    finished.swaps.iter().for_each(|swap| eprintln!("{swap}"));
    print!("{}", finished.ward.to_csv());
    Ok(())
}
