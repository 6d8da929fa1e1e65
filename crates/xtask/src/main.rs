//! Builds the WebAssembly bundles that `wasm-pack.toml` lists.

mod bundle;
mod toolchain;

use std::{
    collections::{BTreeMap, BTreeSet},
    env, fs,
    io::{BufRead, BufReader},
    path::PathBuf,
    process::{Command, Stdio},
    thread,
};

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;

const USAGE: &str = "Usage: npm run wasm -- [--local | --quick] [--names] [--debian] [BUNDLE...]
  --local   larger bundles that build sooner, with the same solvers
  --quick   the same without any optimisation of our own code, for development
  --names   keep the functions' names, for a profiler
  --debian  use Debian's compiler even where the wasm32 target is installed";

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    target: String,
    out_dir: PathBuf,
    bundles: BTreeMap<String, BundleSettings>,
    local: LocalSettings,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct BundleSettings {
    profile: String,
    #[serde(default)]
    features: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct LocalSettings {
    profile: String,
    unoptimised: Vec<String>,
}

/// One of cargo's messages.
#[derive(Deserialize)]
struct Artifact {
    executable: Option<PathBuf>,
}

fn main() -> Result<()> {
    let root = env::var_os("CARGO_MANIFEST_DIR").context("run this through cargo")?;
    env::set_current_dir(PathBuf::from(root).join("../.."))?;
    let settings: Settings = toml::from_str(&fs::read_to_string("wasm-pack.toml")?).context("wasm-pack.toml")?;
    let (mut local, mut quick, mut debian, mut keeps_names, mut names) = (false, false, false, false, Vec::new());
    for argument in env::args().skip(1) {
        match argument.as_str() {
            "--local" => local = true,
            "--quick" => (local, quick) = (true, true),
            "--names" => keeps_names = true,
            "--debian" => debian = true,
            name if settings.bundles.contains_key(name) => names.push(argument),
            _ => bail!("\"{argument}\" is not an option or a bundle.\n{USAGE}"),
        }
    }
    if names.is_empty() {
        names.extend(settings.bundles.keys().cloned());
    }

    // Bundles of one profile share a build. The builds run side by side.
    let profile_of = |name: &String| if local { &settings.local.profile } else { &settings.bundles[name].profile };
    let mut builds = Vec::new();
    for profile in names.iter().map(profile_of).collect::<BTreeSet<_>>() {
        let mut cargo = toolchain::cargo_build(debian, profile)?;
        for name in names.iter().filter(|&name| profile_of(name) == profile) {
            cargo.args(["--package", &format!("selfroster-wasm-{name}")]);
            cargo.args(
                settings.bundles[name].features.iter().filter(|_| !local).map(|name| format!("--features={name}")),
            );
        }
        // Only these packages change, so every kind of build shares the others.
        let mut set = |package: &str, setting: &str| {
            _ = cargo.args(["--config", &format!("profile.{profile}.package.{package}.{setting}")])
        };
        settings.local.unoptimised.iter().filter(|_| local).for_each(|package| set(package, "opt-level=0"));
        if quick {
            for package in own_packages()? {
                ["opt-level=0", "codegen-units=256", "incremental=true"]
                    .iter()
                    .for_each(|setting| set(&package, setting));
            }
        }
        builds.push(cargo);
    }
    let package = |module: PathBuf| {
        let name = module.file_stem().unwrap_or_default().to_string_lossy();
        bundle::package(&module, &name, &settings, quick || keeps_names)
            .with_context(|| format!("packaging the {name} bundle"))
    };
    side_by_side(builds.into_iter(), |cargo| build(cargo, package))
}

fn own_packages() -> Result<Vec<String>> {
    let lock = fs::read_to_string("Cargo.lock").context("Cargo.lock")?;
    let names = lock.lines().filter_map(|line| line.strip_prefix("name = \"")?.strip_suffix('"'));
    Ok(names.filter(|name| name.starts_with("selfroster-")).map(String::from).collect())
}

/// Each bundle is packaged as soon as it is linked, while the others still compile.
fn build(mut cargo: Command, package: impl Fn(PathBuf) -> Result<()> + Sync) -> Result<()> {
    cargo.arg("--message-format=json-render-diagnostics").stdout(Stdio::piped());
    let mut cargo = cargo.spawn().context("could not start cargo")?;
    let messages = BufReader::new(cargo.stdout.take().context("cargo has no output")?).lines().map_while(Result::ok);
    let packaged =
        side_by_side(messages.filter_map(|line| serde_json::from_str::<Artifact>(&line).ok()?.executable), package);
    ensure!(cargo.wait()?.success(), "the WebAssembly build failed");
    packaged
}

fn side_by_side<T: Send>(items: impl Iterator<Item = T>, work: impl Fn(T) -> Result<()> + Sync) -> Result<()> {
    thread::scope(|scope| {
        let jobs: Vec<_> = items.map(|item| scope.spawn(|| work(item))).collect();
        jobs.into_iter().try_for_each(|job| job.join().expect("a build does not panic"))
    })
}
