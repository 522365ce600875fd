//! Makes each panic in a wasm module a bare trap: `silence MODULE.wasm`. The module is rewritten in place.
//!
//! Every check stays. What goes is the code that words a panic, and the record of its place in the source.

use std::error::Error;
use walrus::ir::Value;
use walrus::passes::gc;
use walrus::{ConstExpr, DataKind, FunctionBuilder, FunctionKind, Module};

/// How the names of the standard library's ways into a panic begin. None of them returns.
const PANICS: [&str; 10] = [
    "alloc::alloc::handle_alloc_error",
    "alloc::raw_vec::capacity_overflow",
    "alloc::raw_vec::handle_error",
    "core::cell::panic_already",
    "core::option::expect_failed",
    "core::panicking::",
    "core::result::unwrap_failed",
    "core::slice::copy_from_slice_impl::len_mismatch_fail",
    "core::slice::index::slice_index_fail",
    "core::str::slice_error_fail",
];

/// A name without the crate's hash, as in `core[1f3a]::panicking::panic`.
fn plain(name: &str) -> String {
    let parts = name.split_once('[').and_then(|(krate, rest)| Some((krate, rest.split_once(']')?)));
    parts.map_or_else(|| name.into(), |(krate, (_, path))| format!("{krate}{path}"))
}

fn trap_at_panics(module: &mut Module) {
    for function in module.funcs.iter_mut() {
        let name = plain(function.name.as_deref().unwrap_or_default());
        if let FunctionKind::Local(code) = &function.kind
            && PANICS.iter().any(|panic| name.starts_with(panic))
        {
            let params = module.types.params(code.ty()).to_vec();
            let mut builder = FunctionBuilder::new(&mut module.types, &params, &[]);
            builder.func_body().unreachable();
            function.kind = FunctionKind::Local(builder.local_func(code.args.clone()));
        }
    }
}

/// Zeroes each `Location` and its file's name. `data` is the memory from the address `base` on.
///
/// A `Location` is four words: the address and the length of that name, a line and a column.
fn blank_locations(data: &mut [u8], base: usize) {
    let word = |at: usize| u32::from_le_bytes([0, 1, 2, 3].map(|i| data[at + i])) as usize;
    let location_at = |at: usize| {
        let start = word(at).checked_sub(base)?;
        let name = start..start + word(at + 4) + 1;
        let path = data.get(name.clone())?.strip_suffix(b".rs\0")?;
        path.iter().all(u8::is_ascii_graphic).then_some([at..at + 16, name])
    };
    let words = (0..data.len().saturating_sub(15)).filter(|at| (base + at).is_multiple_of(4));
    for range in words.filter_map(location_at).flatten().collect::<Vec<_>>() {
        data[range].fill(0);
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args().nth(1).ok_or("usage: silence MODULE.wasm")?;
    let mut module = Module::from_file(&file)?;
    trap_at_panics(&mut module);
    for id in module.data.iter().map(|data| data.id()).collect::<Vec<_>>() {
        let data = module.data.get_mut(id);
        if let DataKind::Active { offset: ConstExpr::Value(Value::I32(base)), .. } = data.kind {
            blank_locations(&mut data.value, base as usize);
        }
    }
    gc::run(&mut module);
    Ok(module.emit_wasm_file(file)?)
}
