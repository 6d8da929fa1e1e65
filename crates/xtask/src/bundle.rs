//! Turns a compiled module into JavaScript bindings, TypeScript types and a `.wasm` file.

use std::{
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
};

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

use crate::Settings;

/// Does nothing when the module and the settings are those of the last run.
pub fn package(module: &Path, name: &str, settings: &Settings, keeps_names: bool) -> Result<()> {
    let mut hasher = DefaultHasher::new();
    (fs::read(module)?, &settings.target, keeps_names).hash(&mut hasher);
    let fingerprint = hasher.finish().to_string();
    let stamp = settings.out_dir.join(format!("{name}.stamp"));
    let output = settings.out_dir.join(format!("{name}_bg.wasm"));
    if output.exists() && fs::read_to_string(&stamp).is_ok_and(|last| last == fingerprint) {
        return Ok(());
    }
    // An interrupted run must not pass for a finished one.
    fs::create_dir_all(&settings.out_dir)?;
    fs::write(&stamp, "")?;

    let mut bindgen = Bindgen::new();
    match settings.target.as_str() {
        "web" => bindgen.web(true)?,
        "bundler" => bindgen.bundler(true)?,
        other => bail!("the target \"{other}\" in wasm-pack.toml is neither web nor bundler"),
    };
    bindgen.input_path(module).out_name(name).typescript(true).omit_default_module_path(false);
    bindgen.remove_name_section(!keeps_names).generate(&settings.out_dir)?;

    fs::write(stamp, fingerprint)?;
    eprintln!("Built {} ({} KB)", output.display(), fs::metadata(&output)?.len() / 1000);
    Ok(())
}
