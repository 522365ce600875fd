//! Moves some code out of a wasm module, into a part that can be loaded later:
//! `split MODULE.wasm PART.wasm NAME...`. A name is a piece of a function's path, as in `::exact::`, or
//! the beginning of an export's name. The module is rewritten in place.
//!
//! Each way into that code becomes a call through a table that starts empty, and so traps. The part
//! fills the table when it is instantiated with the module's exports as `main`. It shares the
//! module's memory, tables and globals, and calls its large functions. It has its own copy of a small one.

use std::error::Error;
use std::path::Path;
use walrus::ir::Value;
use walrus::passes::gc;
use walrus::{
    ConstExpr, ElementItems, ElementKind, ExportItem, Function, FunctionBuilder, FunctionId,
    FunctionKind, GlobalKind, ImportedFunction, InstrSeqBuilder, LocalId, Module, RefType,
};

/// The name under which the part imports the module's exports. Its table has the part's own name.
const MAIN: &str = "main";

/// The compiler merges identical functions under one of their names, so a function of fewer
/// instructions than this may serve other code too.
const LEAST_SIZE: u64 = 48;
/// To export a smaller function would cost the module more than it saves the part.
const LEAST_LENT_SIZE: u64 = 200;

/// Only this crate's own functions are ways in. The standard library's serve other code too: they
/// are merged across types, and they drop and clone values that may or may not hold the part's.
const CRATE: &str = "tikhonov_lab";
/// serde's reader for one of this crate's types has this name, and counts as the crate's own.
const READER: &str = "PhantomData<tikhonov_lab";

fn belongs_to_part(function: &Function, names: &[String]) -> bool {
    let (Some(own), FunctionKind::Local(code)) = (&function.name, &function.kind) else {
        return false;
    };
    let is_ours = own.trim_start_matches('<').starts_with(CRATE) || own.contains(READER);
    let may_be_moved = is_ours && code.size() >= LEAST_SIZE;
    names.iter().any(|name| own.starts_with(name) || (may_be_moved && own.contains(name)))
}

fn replace_body(
    module: &mut Module,
    id: FunctionId,
    write: impl FnOnce(&mut InstrSeqBuilder, &[LocalId]),
) {
    let signature = module.types.get(module.funcs.get(id).ty());
    let (params, results) = (signature.params().to_vec(), signature.results().to_vec());
    let arguments: Vec<_> = params.iter().map(|&param| module.locals.add(param)).collect();
    let mut builder = FunctionBuilder::new(&mut module.types, &params, &results);
    write(&mut builder.func_body(), &arguments);
    module.funcs.get_mut(id).kind = FunctionKind::Local(builder.local_func(arguments));
}

/// Functions are given by their indices, since each reading of the module has its own ids.
struct Plan {
    part_name: String,
    /// The part's functions that the rest calls, or holds a pointer to.
    entries: Vec<usize>,
    /// The large functions that stay, which the part can call.
    lent: Vec<usize>,
}

fn is_large(function: &Function) -> bool {
    matches!(&function.kind, FunctionKind::Local(code) if code.size() >= LEAST_LENT_SIZE)
}

fn plan(mut module: Module, names: &[String], part_name: String) -> Plan {
    let own = module.funcs.iter().filter(|function| belongs_to_part(function, names));
    let own: Vec<_> = own.map(Function::id).collect();
    for &id in &own {
        replace_body(&mut module, id, |body, _| _ = body.unreachable());
    }
    gc::run(&mut module);
    let indices = |is_wanted: &dyn Fn(&Function) -> bool| {
        module.funcs.iter().filter(|f| is_wanted(f)).map(|f| f.id().index()).collect()
    };
    Plan { part_name, entries: indices(&|f| own.contains(&f.id())), lent: indices(&is_large) }
}

fn functions_at(module: &Module, indices: &[usize]) -> Vec<FunctionId> {
    module.funcs.iter().map(Function::id).filter(|id| indices.contains(&id.index())).collect()
}

/// What two instances cannot each have a copy of, and the lent functions, with names to pass them by.
fn shared_items(module: &Module, plan: &Plan) -> Vec<(String, ExportItem)> {
    let imports = module.funcs.iter().filter(|f| matches!(f.kind, FunctionKind::Import(_)));
    let functions = imports.map(Function::id).chain(functions_at(module, &plan.lent));
    let items = (module.memories.iter().map(|memory| ExportItem::from(memory.id())))
        .chain(module.tables.iter().map(|table| table.id().into()))
        .chain(module.globals.iter().filter(|g| g.mutable).map(|global| global.id().into()))
        .chain(functions.map(ExportItem::from));
    items.enumerate().map(|(i, item)| (format!("{}{i}", plan.part_name), item)).collect()
}

/// Takes out all that is run or written when the module is instantiated, and its exports.
fn keep_only_code(module: &mut Module) {
    module.start = None;
    for id in module.exports.iter().map(|export| export.id()).collect::<Vec<_>>() {
        module.exports.delete(id);
    }
    for id in module.data.iter().map(|data| data.id()).collect::<Vec<_>>() {
        module.data.delete(id);
    }
    for id in module.elements.iter().map(|element| element.id()).collect::<Vec<_>>() {
        module.elements.delete(id);
    }
    module.memories.iter_mut().for_each(|memory| memory.data_segments.clear());
    module.tables.iter_mut().for_each(|table| table.elem_segments.clear());
}

fn import_from_main(module: &mut Module, name: &str, item: ExportItem) {
    let imports = &mut module.imports;
    match item {
        ExportItem::Memory(id) => {
            module.memories.get_mut(id).import = Some(imports.add(MAIN, name, id));
        }
        ExportItem::Table(id) => {
            module.tables.get_mut(id).import = Some(imports.add(MAIN, name, id));
        }
        ExportItem::Global(id) => {
            module.globals.get_mut(id).kind = GlobalKind::Import(imports.add(MAIN, name, id));
        }
        ExportItem::Function(id) => {
            let function = module.funcs.get_mut(id);
            if let FunctionKind::Import(old) = &function.kind {
                imports.delete(old.import);
            }
            let (import, ty) = (imports.add(MAIN, name, id), function.ty());
            function.kind = FunctionKind::Import(ImportedFunction { import, ty });
        }
        ExportItem::Tag(_) => unreachable!("no tag is shared"),
    }
}

/// The slots of the module's tables that point to one of these functions.
fn pointers_to(module: &Module, functions: &[FunctionId]) -> Vec<(ElementKind, FunctionId)> {
    let mut pointers = Vec::new();
    for element in module.elements.iter() {
        if let ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(first)) } =
            element.kind
            && let ElementItems::Functions(items) = &element.items
        {
            for (slot, &id) in (first..).zip(items).filter(|(_, id)| functions.contains(id)) {
                let offset = ConstExpr::Value(Value::I32(slot));
                pointers.push((ElementKind::Active { table, offset }, id));
            }
        }
    }
    pointers
}

fn make_part(mut module: Module, plan: &Plan) -> Module {
    let Plan { part_name, entries, .. } = plan;
    let pointers = pointers_to(&module, &functions_at(&module, entries));
    keep_only_code(&mut module);
    // With these, a call through a pointer costs one indirect call, not two.
    for (place, id) in pointers {
        module.elements.add(place, ElementItems::Functions(vec![id]));
    }
    for (name, item) in shared_items(&module, plan) {
        import_from_main(&mut module, &name, item);
    }
    let count = entries.len() as u64;
    let (table, _) = module.add_import_table(MAIN, part_name, false, count, None, RefType::FUNCREF);
    let place = ElementKind::Active { table, offset: ConstExpr::Value(Value::I32(0)) };
    let functions = ElementItems::Functions(functions_at(&module, entries));
    module.elements.add(place, functions);
    gc::run(&mut module);
    module
}

fn make_main(mut module: Module, plan: &Plan, part: &Module) -> Module {
    let Plan { part_name, entries, .. } = plan;
    for (name, item) in shared_items(&module, plan) {
        if part.imports.find(MAIN, &name).is_some() {
            module.exports.add(&name, item);
        }
    }
    let table = module.tables.add_local(false, entries.len() as u64, None, RefType::FUNCREF);
    module.exports.add(part_name, table);
    for (slot, id) in (0..).zip(functions_at(&module, entries)) {
        let signature = module.funcs.get(id).ty();
        replace_body(&mut module, id, |body, arguments| {
            for &argument in arguments {
                body.local_get(argument);
            }
            body.i32_const(slot).call_indirect(signature, table);
        });
    }
    gc::run(&mut module);
    module
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module_file, part_file, names @ ..] = arguments.as_slice() else {
        return Err("usage: split MODULE.wasm PART.wasm NAME...".into());
    };
    let read = || Module::from_file(module_file);
    let part_name = Path::new(part_file).file_stem().unwrap_or_default().to_string_lossy();
    let plan = plan(read()?, names, part_name.into());
    if plan.entries.is_empty() {
        return Err(format!("no function has the name {}", names.join(" or ")).into());
    }
    let mut part = make_part(read()?, &plan);
    make_main(read()?, &plan, &part).emit_wasm_file(module_file)?;
    part.emit_wasm_file(part_file)?;
    Ok(())
}
