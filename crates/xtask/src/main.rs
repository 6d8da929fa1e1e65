//! Builds the WebAssembly bundles that `wasm-pack.toml` lists.

mod bundle;
mod toolchain;

use std::{collections::BTreeMap, env, fs, path::PathBuf, thread};

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;

const PROFILE: &str = "wasm";
const OWN_PACKAGES: [&str; 3] = ["selfroster-core", "selfroster-formats", "selfroster-wasm"];

const USAGE: &str = "Usage: npm run wasm -- [--quick] [--debian] [BUNDLE...]
  --quick   no optimisation of our own code, for development (or set SELFROSTER_QUICK)
  --debian  use Debian's compiler even where the wasm32 target is installed";

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    target: String,
    out_dir: PathBuf,
    bundles: BTreeMap<String, BundleSettings>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct BundleSettings {
    wasm_opt: Vec<String>,
}

fn main() -> Result<()> {
    let root = env::var_os("CARGO_MANIFEST_DIR").context("run this through cargo")?;
    env::set_current_dir(PathBuf::from(root).join("../.."))?;
    let settings: Settings = toml::from_str(&fs::read_to_string("wasm-pack.toml")?).context("wasm-pack.toml")?;
    let (mut quick, mut debian, mut names) = (env::var_os("SELFROSTER_QUICK").is_some(), false, Vec::new());
    for argument in env::args().skip(1) {
        match argument.as_str() {
            "--quick" => quick = true,
            "--debian" => debian = true,
            name if settings.bundles.contains_key(name) => names.push(argument),
            _ => bail!("\"{argument}\" is not an option or a bundle.\n{USAGE}"),
        }
    }
    if names.is_empty() {
        names.extend(settings.bundles.keys().cloned());
    }

    let (mut cargo, target_dir) = toolchain::cargo_build(debian)?;
    cargo.args(["--profile", PROFILE]);
    if quick {
        // Only our own crates change, so both kinds of build share the dependencies.
        for package in OWN_PACKAGES {
            for setting in ["opt-level=0", "codegen-units=256", "incremental=true"] {
                cargo.args(["--config", &format!("profile.{PROFILE}.package.{package}.{setting}")]);
            }
        }
    }
    for name in &names {
        cargo.args(["--package", &format!("selfroster-wasm-{name}")]);
    }
    ensure!(cargo.status().context("could not start cargo")?.success(), "the WebAssembly build failed");

    let built = target_dir.join(toolchain::TARGET).join(PROFILE);
    let package = |name: &String| {
        let flags = (!quick).then_some(&settings.bundles[name].wasm_opt[..]);
        bundle::package(&built.join(format!("{name}.wasm")), name, &settings, flags)
            .with_context(|| format!("packaging the {name} bundle"))
    };
    thread::scope(|scope| {
        let jobs: Vec<_> = names.iter().map(|name| scope.spawn(|| package(name))).collect();
        jobs.into_iter().try_for_each(|job| job.join().expect("packaging does not panic"))
    })
}
