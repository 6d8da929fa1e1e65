//! JSON in raw DEFLATE with a preset dictionary. Fields go by name, so the layout survives any reordering of the
//! types, and the dictionary makes the names and the preset rules cost next to nothing.

use miniz_oxide::{
    deflate::core::{CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params},
    inflate::{
        TINFLStatus,
        core::{DecompressorOxide, decompress, inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF},
    },
};
use serde::{Serialize, de::DeserializeOwned};

use serde_json::Value;

use crate::{
    envelope::{Fault, VERSION},
    lean::from_json,
};

/// Part of the layout: changing a single byte makes every link that was ever sent unreadable.
pub(crate) fn dictionary(version: u32) -> Vec<u8> {
    let more: &[u8] = if version >= 3 { include_bytes!("dictionary-3.bin") } else { &[] };
    [include_bytes!("dictionary-1.bin"), more].concat()
}

pub fn pack(value: &impl Serialize) -> Vec<u8> {
    let json = serde_json::to_vec(value).expect("links have only string keys");
    let mut compressor = Box::new(CompressorOxide::new(create_comp_flags_from_zip_params(9, -15, 0)));
    // What follows a flush may refer back to what came before it, and the reader has that already.
    compress_to_output(&mut compressor, &dictionary(VERSION), TDEFLFlush::Sync, |_| true);
    let mut packed = Vec::new();
    compress_to_output(&mut compressor, &json, TDEFLFlush::Finish, |bytes| {
        packed.extend_from_slice(bytes);
        true
    });
    packed
}

/// Gives up as soon as the JSON grows past `most` bytes.
pub fn unpack(version: u32, mut packed: &[u8], most: usize) -> Result<Vec<u8>, Fault> {
    let mut decompressor = Box::<DecompressorOxide>::default();
    let mut output = dictionary(version);
    let (start, mut end) = (output.len(), output.len());
    loop {
        output.resize((2 * output.len()).min(start + most), 0);
        let (status, read, written) =
            decompress(&mut decompressor, packed, &mut output, end, TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF);
        (packed, end) = (packed.get(read..).unwrap_or_default(), end + written);
        match status {
            TINFLStatus::Done => break,
            TINFLStatus::HasMoreOutput if output.len() < start + most => {}
            TINFLStatus::HasMoreOutput => return Err(Fault::TooLarge),
            _ => return Err(Fault::Damaged),
        }
    }
    Ok(output[start..end].to_vec())
}

pub fn json(text: &[u8]) -> Result<Value, Fault> {
    serde_json::from_slice(text).map_err(|_| Fault::Unknown)
}

pub fn typed<T: DeserializeOwned>(json: &Value) -> Result<T, Fault> {
    from_json(json).ok_or(Fault::Unknown)
}
