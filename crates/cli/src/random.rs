use selfroster_core::{Error, Result};

/// From the system's secure generator, for ids and keys.
pub fn random_bytes<const N: usize>() -> Result<[u8; N]> {
    let mut random = [0; N];
    getrandom::fill(&mut random).map_err(|error| Error::new("random numbers", error.to_string(), "Try again."))?;
    Ok(random)
}
