//! Brings a module into the shape that a person would type.

use crate::ir::{Expr, Module, Role, Signal, Stmt};
use std::collections::BTreeMap;

/// Replaces the made-up wires to children's inputs and registers' clocks with their values.
pub(super) fn inline_links(module: &mut Module) {
    module.children.iter_mut().for_each(|child| inline_links(&mut child.module));
    let definitions = module.definitions();
    let links: BTreeMap<_, _> = module
        .signals_in(Role::Link)
        .filter_map(|link| {
            Some((link.name.clone(), (*definitions.get(link.name.as_str())?).clone()))
        })
        .collect();
    module.substitute(&links);
    module.remove(&|name| links.contains_key(name));

    // A clock that is the inverse of another is that clock's falling edge.
    let inverses: BTreeMap<_, _> = module
        .definitions()
        .into_iter()
        .filter(|(_, value)| matches!(value, Expr::Not(inner) if inner.as_signal().is_some()))
        .map(|(name, value)| (name.to_owned(), value.clone()))
        .collect();
    for storage in module.signals.iter_mut().filter_map(|signal| signal.storage.as_mut()) {
        if let Some(inverse) =
            storage.clocking.clock.as_signal().and_then(|name| inverses.get(name))
        {
            storage.clocking.clock = inverse.clone();
        }
    }
}

pub(super) fn tidy(module: &mut Module) {
    module.children.iter_mut().for_each(|child| tidy(&mut child.module));
    drop_holds(module);
    merge_aliases(module);
    name_sliced_values(module);
}

/// A register keeps its value without being told to.
fn drop_holds(module: &mut Module) {
    let mut seen = std::collections::BTreeSet::new();
    for stmt in std::mem::take(&mut module.body.0) {
        let is_hold = matches!(&stmt, Stmt::Assign { target, value, .. }
            if value.as_signal() == Some(target) && !seen.contains(target));
        let single = crate::ir::Body(vec![stmt]);
        single.assignments(&mut |target, _, _| seen.extend([target.to_owned()]));
        if !is_hold {
            module.body.0.extend(single.0);
        }
    }
}

/// Where an output only repeats a register, or a wire only names a child's output, keeps one name.
fn merge_aliases(module: &mut Module) {
    loop {
        let mut renames: BTreeMap<String, String> = BTreeMap::new();
        let definitions = module.definitions();
        for alias in &module.signals {
            let source = definitions
                .get(alias.name.as_str())
                .and_then(|value| module.signal(value.as_signal()?));
            let Some(source) = source else { continue };
            let mergeable = source.role == Role::Link
                || (source.role == Role::Named && alias.role == Role::Output);
            let busy = |name: &String| {
                renames.contains_key(name) || renames.values().any(|new| new == name)
            };
            if mergeable && !busy(&source.name) && !busy(&alias.name) {
                renames.insert(source.name.clone(), alias.name.clone());
            }
        }
        if renames.is_empty() {
            return;
        }
        module.body = module.body.only(&|target| !renames.values().any(|new| new == target));
        for (old, new) in &renames {
            let source = module.signal(old).cloned();
            if let Some((source, alias)) =
                source.zip(module.signals.iter_mut().find(|signal| signal.name == *new))
            {
                alias.storage = source.storage;
                if alias.doc.is_empty() {
                    alias.doc = source.doc;
                }
            }
        }
        module.signals.retain(|signal| !renames.contains_key(&signal.name));
        let rename = |name: String| renames.get(&name).cloned().unwrap_or(name);
        let mut change = |node| match node {
            Expr::Signal { name, width } => Expr::Signal { name: rename(name), width },
            other => other,
        };
        module.rewrite(&mut change, &rename);
    }
}

/// Verilog-2005 can slice only a name, so each other sliced value gets a wire.
fn name_sliced_values(module: &mut Module) {
    let mut named: Vec<(Signal, Expr)> = vec![];
    let mut change = |node| match node {
        Expr::Slice { of, low, width } if of.as_signal().is_none() => {
            let index = named.iter().position(|(_, value)| *value == *of).unwrap_or_else(|| {
                let kind = if matches!(*of, Expr::Shift { .. }) { "shifted" } else { "sum" };
                named.push((
                    Signal::new(&format!("{kind}_{}", named.len()), of.width(), Role::Link, ""),
                    *of,
                ));
                named.len() - 1
            });
            named[index].0.expr().slice(low, width)
        }
        other => other,
    };
    module.rewrite(&mut change, &|target| target);
    for (wire, value) in named {
        module.body.0.push(Stmt::assign(&wire.name, value));
        module.signals.push(wire);
    }
}
