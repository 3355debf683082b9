//! Marks the shared library with its version: a soname on Linux, a version resource on Windows.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    // Cargo hands a dependency's cdylib arguments on to its dependents, whose libraries must keep their own names.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_none() {
        return Ok(());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    match setting("CARGO_CFG_TARGET_OS").as_str() {
        "linux" => set_soname(&out),
        "windows" => add_version_resources(&out)?,
        _ => {}
    }
    Ok(())
}

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn set_soname(out: &Path) {
    let soname = concat!("libedgecut.so.", env!("CARGO_PKG_VERSION_MAJOR"));
    println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,{soname}");
    // A program linked in the target folder asks the loader for the soname, which Cargo does not create.
    #[cfg(unix)]
    if let Some(profile) = out.ancestors().nth(3) {
        for folder in [profile, &profile.join("deps")] {
            // It is there already on every build but the first.
            let _ = std::os::unix::fs::symlink("libedgecut.so", folder.join(soname));
        }
    }
    #[cfg(not(unix))]
    let _ = out;
}

fn add_version_resources(out: &Path) -> io::Result<()> {
    for (targets, file, file_type) in [("cdylib", "edgecut.dll", 2), ("bins", "edgecut.exe", 1)] {
        let mut resource = out.join(format!("{file}.res"));
        fs::write(&resource, resource_file(&version_info(file, file_type)))?;
        // MSVC's linker takes a .res file as it is; GNU's wants it as an object.
        if setting("CARGO_CFG_TARGET_ENV") != "msvc" {
            let object = resource.with_extension("o");
            let cpu = if setting("CARGO_CFG_TARGET_ARCH") == "x86" { "i686" } else { "x86_64" };
            let converted = [&format!("{cpu}-w64-mingw32-windres"), "windres"].into_iter().any(|windres| {
                let status = Command::new(windres).arg(&resource).arg(&object).status();
                status.is_ok_and(|status| status.success())
            });
            if !converted {
                println!("cargo::warning={file} gets no version resource: MinGW's windres did not run");
                continue;
            }
            resource = object;
        }
        println!("cargo::rustc-link-arg-{targets}={}", resource.display());
    }
    Ok(())
}

/// A .res file: an empty entry, which marks the format, then `info` as RT_VERSION number 1 in US English.
fn resource_file(info: &[u8]) -> Vec<u8> {
    let empty = [0, 32, 0xffff, 0xffff, 0, 0, 0, 0];
    let header = [info.len() as u32, 32, 0x0010_ffff, 0x0001_ffff, 0, 0x0409_0030, 0, 0];
    [&dwords(&empty), &dwords(&header), info].concat()
}

/// The VS_VERSIONINFO structure.
fn version_info(file: &str, file_type: u32) -> Vec<u8> {
    let part = |name| setting(&format!("CARGO_PKG_VERSION_{name}")).parse::<u32>().unwrap_or(0);
    let (high, low) = (part("MAJOR") << 16 | part("MINOR"), part("PATCH") << 16);
    let fixed = [0xfeef_04bd, 0x1_0000, high, low, high, low, 0x3f, 0, 0x4_0004, file_type, 0, 0, 0];
    let strings = [
        ("FileDescription", "EdgeCut guillotine cutting optimizer"),
        ("FileVersion", VERSION),
        ("InternalName", "edgecut"),
        ("LegalCopyright", concat!("The EdgeCut contributors. ", env!("CARGO_PKG_LICENSE"))),
        ("OriginalFilename", file),
        ("ProductName", "EdgeCut"),
        ("ProductVersion", VERSION),
    ];
    let strings = strings.map(|(key, text)| block(key, Value::Text(text), &[]));
    let table = block("040904B0", Value::None, &strings);
    let translation = block("Translation", Value::Binary(&[0x04b0_0409]), &[]);
    let children =
        [block("StringFileInfo", Value::None, &[table]), block("VarFileInfo", Value::None, &[translation])];
    let mut info = block("VS_VERSION_INFO", Value::Binary(&fixed), &children);
    align(&mut info);
    info
}

enum Value<'a> {
    None,
    Text(&'a str),
    Binary(&'a [u32]),
}

/// One node of VS_VERSIONINFO: its size, its value's size, whether that is text, key, value and children.
fn block(key: &str, value: Value, children: &[Vec<u8>]) -> Vec<u8> {
    let (value, unit, is_text) = match value {
        Value::None => (Vec::new(), 1, 1),
        Value::Text(text) => (utf16(text), 2, 1),
        Value::Binary(numbers) => (dwords(numbers), 1, 0),
    };
    let mut bytes = [0, (value.len() / unit) as u16, is_text].map(u16::to_le_bytes).concat();
    bytes.extend(utf16(key));
    for part in [&value].into_iter().chain(children) {
        align(&mut bytes);
        bytes.extend(part);
    }
    let size = bytes.len() as u16;
    bytes[..2].copy_from_slice(&size.to_le_bytes());
    bytes
}

fn align(bytes: &mut Vec<u8>) {
    bytes.resize(bytes.len().next_multiple_of(4), 0);
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect()
}

fn dwords(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}
