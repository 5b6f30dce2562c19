//! `fary-wasm-glue MODULE.wasm FOLDER NAME` writes a module's JavaScript glue and types.
//!
//! It stands in for the `wasm-bindgen` command, which takes minutes to build and must match the
//! library's version exactly. Here the lock file sees to that.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [module, folder, name] = arguments.as_slice() else {
        return Err("usage: fary-wasm-glue MODULE.wasm FOLDER NAME".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name(name).web(true)?;
    bindgen.typescript(true).omit_default_module_path(true).remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}
