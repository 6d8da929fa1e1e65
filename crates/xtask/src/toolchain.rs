//! Finds, or sets up, a compiler for WebAssembly: the installed wasm32 target, or Debian's compiler with the
//! standard library built from source.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, bail};

const TARGET: &str = "wasm32-unknown-unknown";

const SMALL_PROFILE: &str = "wasm-small";

const DEBIAN_RUSTC: &str = "/usr/bin/rustc";
const DEBIAN_CARGO: &str = "/usr/bin/cargo";
const DEBIAN_PACKAGES: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];

/// A `cargo build` command for the target.
pub fn cargo_build(prefer_debian: bool, profile: &str) -> Result<Command> {
    let mut target_dir = env::var_os("CARGO_TARGET_DIR").map_or_else(|| "target".into(), PathBuf::from);
    let use_target = !prefer_debian && (has_target() || (!has_debian() && add_target()));
    let mut cargo = if use_target {
        let mut cargo = Command::new("cargo");
        cargo.arg("build");
        cargo
    } else {
        // Two compilers in one folder would rebuild each other's build scripts.
        target_dir.push("debian");
        debian_build(profile)?
    };
    cargo.args(["--profile", profile, "--target", TARGET, "--target-dir"]).arg(&target_dir);
    Ok(cargo)
}

fn debian_build(profile: &str) -> Result<Command> {
    if !has_debian() && !install_debian() {
        bail!(
            "no compiler for WebAssembly was found. Run `rustup target add {TARGET}` or, on Debian, `apt-get install {}`.",
            DEBIAN_PACKAGES.join(" ")
        );
    }
    let mut cargo = Command::new(DEBIAN_CARGO);
    cargo.env("RUSTC", DEBIAN_RUSTC).env("RUSTC_BOOTSTRAP", "1").args(["build", "-Zbuild-std=std,panic_abort"]);
    // Its default features, backtraces and unwinding, do nothing in WebAssembly.
    if profile == SMALL_PROFILE {
        // A panic is then a bare trap, without the texts and the code that say where.
        cargo.args(["-Zbuild-std-features=optimize_for_size", "-Zpanic-immediate-abort", "--config"]);
        cargo.arg(format!("profile.{profile}.panic=\"immediate-abort\""));
    } else {
        cargo.arg("-Zbuild-std-features=");
    }

    // Only the functions in use are then compiled. Our own crates gain by it where one bundle uses them.
    cargo.arg("-Zprofile-hint-mostly-unused");
    let ours = ["selfroster-core", "selfroster-links", "selfroster-rounds"].iter().filter(|_| profile == SMALL_PROFILE);
    for package in ["rust_xlsxwriter", "js-sys", "jiff", "futures-util"].iter().chain(ours) {
        cargo.args(["--config", &format!("profile.{profile}.package.{package}.hint-mostly-unused=true")]);
    }
    // Debian's compiler comes without a linker for WebAssembly; rustup's has one.
    let host_libraries = print("rustc", &["--print", "target-libdir"]).context("could not run rustc")?;
    let linker = host_libraries.with_file_name("bin").join("rust-lld");
    if linker.exists() {
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", linker);
    }
    Ok(cargo)
}

fn has_target() -> bool {
    print("rustc", &["--print", "target-libdir", "--target", TARGET]).is_some_and(|folder| folder.exists())
}

fn has_debian() -> bool {
    let has_source = |sysroot: PathBuf| sysroot.join("lib/rustlib/src/rust/library/std").exists();
    Path::new(DEBIAN_CARGO).exists() && print(DEBIAN_RUSTC, &["--print", "sysroot"]).is_some_and(has_source)
}

fn add_target() -> bool {
    eprintln!("The {TARGET} target is missing. Adding it with rustup.");
    succeeds(Command::new("rustup").args(["target", "add", TARGET]))
}

fn install_debian() -> bool {
    eprintln!("Installing Debian's Rust compiler with apt-get: {}.", DEBIAN_PACKAGES.join(", "));
    succeeds(Command::new("apt-get").arg("update"))
        && succeeds(Command::new("apt-get").args(["install", "-y", "--no-install-recommends"]).args(DEBIAN_PACKAGES))
}

fn succeeds(command: &mut Command) -> bool {
    command.status().is_ok_and(|status| status.success())
}

fn print(program: &str, arguments: &[&str]) -> Option<PathBuf> {
    let output = Command::new(program).args(arguments).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8(output.stdout).ok()?.trim().into())
}
