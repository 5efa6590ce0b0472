//! From modules to files.

mod check;
mod expr;
mod module;
mod stmt;
mod text;
mod unused;

use crate::design::{Design, Direction, Port, SourceFile};
use crate::error::Error;
use crate::ir::{Module, Role};
use crate::names::check_identifier;

pub(crate) fn design(module: &Module, top: &str, header: &str) -> Result<Design, Error> {
    check_identifier(top).map_err(Error::within(&module.name))?;
    let mut printer = Printer { top, header, printed: vec![], files: vec![] };
    let rest = printer.after_name(module)?;
    printer.write(top, module, &rest);
    let ports = module.signals.iter().filter(|signal| signal.is_port()).map(|port| Port {
        name: port.name.clone(),
        direction: if port.role == Role::Input { Direction::In } else { Direction::Out },
        width: port.width,
        doc: text::one_line(&port.doc),
        is_clock: port.role == Role::Input && module.is_clock(&port.name),
    });
    Ok(Design {
        top: top.to_owned(),
        doc: module.doc.clone(),
        files: printer.files,
        ports: ports.collect(),
    })
}

struct Printer<'a> {
    top: &'a str,
    header: &'a str,
    /// For each module so far: its part's name, its text after the name, and its Verilog name.
    printed: Vec<(String, String, String)>,
    files: Vec<SourceFile>,
}

impl Printer<'_> {
    /// Prints the module's children, and returns its own text from the port list on.
    fn after_name(&mut self, module: &Module) -> Result<String, Error> {
        check::check(module, self.top).map_err(Error::within(&module.name))?;
        let mut child_names = vec![];
        for child in &module.children {
            let rest = self.after_name(&child.module)?;
            let same = self
                .printed
                .iter()
                .find(|(part, text, _)| *part == child.module.name && *text == rest);
            child_names.push(match same {
                Some((_, _, name)) => name.clone(),
                None => {
                    let name = self.free_name(&child.module.name);
                    self.write(&name, &child.module, &rest);
                    self.printed.push((child.module.name.clone(), rest, name.clone()));
                    name
                }
            });
        }
        Ok(module::after_name(module, &child_names))
    }

    /// Specialising can make several modules of one part; the later ones are numbered.
    fn free_name(&self, part: &str) -> String {
        let first = format!("{}_{part}", self.top);
        let mut name = first.clone();
        for number in 2.. {
            if self.printed.iter().all(|(_, _, taken)| *taken != name) {
                break;
            }
            name = format!("{first}_{number}");
        }
        name
    }

    fn write(&mut self, name: &str, module: &Module, rest: &str) {
        let (header, doc) = (text::comment(self.header), text::comment(&module.doc));
        let text = format!(
            "{header}\n`default_nettype none\n\n{doc}module {name} {rest}\n`default_nettype wire\n"
        );
        self.files.push(SourceFile { name: format!("{name}.v"), text });
    }
}
