//! The `wasm-bindgen` command, with just the flags that the scripts and Trunk pass.
//!
//! The real one calls the same library. But it also brings a test runner with a web server, and takes several times as
//! long to compile.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use lexopt::prelude::*;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let mut bindgen = Bindgen::new();
    // The command's defaults, where they are not the library's.
    bindgen.typescript(true).omit_default_module_path(false);
    let mut out_dir = None;
    let mut arguments = lexopt::Parser::from_env();
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("version") => {
                println!("wasm-bindgen {}", wasm_bindgen_shared::version());
                return Ok(());
            }
            Long("target") => {
                match arguments.value()?.string()?.as_str() {
                    "web" => bindgen.web(true)?,
                    "no-modules" => bindgen.no_modules(true)?,
                    other => bail!("the target `{other}` needs the full wasm-bindgen command"),
                };
            }
            Long("out-dir") => out_dir = Some(PathBuf::from(arguments.value()?)),
            Long("out-name") => {
                bindgen.out_name(&arguments.value()?.string()?);
            }
            Long("no-typescript") => {
                bindgen.typescript(false);
            }
            Long("remove-name-section") => {
                bindgen.remove_name_section(true);
            }
            Value(input) => {
                bindgen.input_path(input);
            }
            other => return Err(other.unexpected().into()),
        }
    }
    bindgen.generate(out_dir.context("--out-dir is missing")?)
}
