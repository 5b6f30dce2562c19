//! `fary-wasm-glue MODULE.wasm FOLDER NAME` writes a module's JavaScript glue and types.
//!
//! It stands in for the `wasm-bindgen` command, which takes minutes to build and must match the
//! library's version exactly. Here the lock file sees to that. With `FARY_WASM_NAMES` set, the
//! module keeps the names of its functions, for a profiler.

use std::error::Error;

use walrus::ir::{BinaryOp, Binop, VisitorMut, dfs_pre_order_mut};
use wasm_bindgen_cli_support::Bindgen;

/// `fearless_simd` leaves open what the minimum of a NaN or of two zeros is, yet emits the
/// instruction that settles it, which takes eight of x86's. The pseudo-minimum takes one.
struct PseudoExtremes;

impl VisitorMut for PseudoExtremes {
    fn visit_binop_mut(&mut self, instruction: &mut Binop) {
        instruction.op = match instruction.op {
            BinaryOp::F32x4Min => BinaryOp::F32x4PMin,
            BinaryOp::F32x4Max => BinaryOp::F32x4PMax,
            other => other,
        };
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [module, folder, name] = arguments.as_slice() else {
        return Err("usage: fary-wasm-glue MODULE.wasm FOLDER NAME".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name(name).web(true)?;
    bindgen.typescript(true).omit_default_module_path(true);
    bindgen.remove_name_section(std::env::var_os("FARY_WASM_NAMES").is_none());
    let mut output = bindgen.generate_output()?;
    for (_, function) in output.wasm_mut().funcs.iter_local_mut() {
        dfs_pre_order_mut(&mut PseudoExtremes, function, function.entry_block());
    }
    Ok(output.emit(folder)?)
}
