//! Indentation, line wrapping and comments.

const LINE_WIDTH: usize = 100;

#[derive(Default)]
pub(super) struct Text {
    pub out: String,
    pub depth: usize,
}

impl Text {
    /// Writes a line of code, folded at spaces if it is long.
    pub fn line(&mut self, line: &str) {
        self.folded(line, "", "    ");
    }

    pub fn comment(&mut self, comment: &str) {
        self.folded(&one_line(comment), "// ", "// ");
    }

    /// Writes code with a comment beside it, or above it when both do not fit.
    pub fn commented(&mut self, code: &str, column: usize, comment: &str) {
        let comment = one_line(comment);
        if comment.is_empty() {
            self.line(code);
        } else if 4 * self.depth + column + 4 + comment.len() <= LINE_WIDTH {
            self.line(&format!("{code:column$} // {comment}"));
        } else {
            self.comment(&comment);
            self.line(code);
        }
    }

    /// Leaves one empty line.
    pub fn gap(&mut self) {
        if !self.out.ends_with("\n\n") {
            self.out.push('\n');
        }
    }

    fn folded(&mut self, text: &str, first_prefix: &str, next_prefix: &str) {
        let indent = "    ".repeat(self.depth);
        let (mut rest, mut prefix) = (text, first_prefix);
        loop {
            let room = LINE_WIDTH.saturating_sub(indent.len() + prefix.len()).max(40);
            let spaces = rest.match_indices(' ').map(|(at, _)| at);
            let cut = spaces.take_while(|at| *at <= room).last().filter(|_| rest.len() > room);
            self.out += &format!("{indent}{prefix}{}\n", &rest[..cut.unwrap_or(rest.len())]);
            let Some(cut) = cut else { return };
            (rest, prefix) = (&rest[cut + 1..], next_prefix);
        }
    }
}

/// Text that cannot end a comment, open one, or reach a tool's preprocessor or pragma reader.
fn harmless(text: &str) -> String {
    let printable: String =
        text.chars().filter(|c| *c != '`').map(|c| if c.is_control() { ' ' } else { c }).collect();
    printable.replace("*/", "* /").replace("/*", "/ *").trim_end_matches(['\\', ' ']).to_owned()
}

pub(super) fn one_line(text: &str) -> String {
    harmless(text).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A doc comment, line for line, without Markdown's code fences.
pub(super) fn comment(text: &str) -> String {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with("```"));
    lines.map(|line| format!("// {}", harmless(line)).trim_end().to_owned() + "\n").collect()
}
