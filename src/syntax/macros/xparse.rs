//! What `xparse` adds: a list of the kinds of arguments, and tests for one that is left out.

use super::Parameter;
use super::tokens::Symbol::{self, Char, NoValue};

/// The parameters of a specification such as `O{x} m`, or why it cannot be followed.
pub(super) fn parameters(specification: &[Symbol]) -> Result<Vec<Parameter>, String> {
    let (mut symbols, mut parameters) = (specification.iter(), Vec::new());
    while let Some(symbol) = symbols.next() {
        parameters.push(match symbol {
            // These allow a paragraph in the argument, and forbid a space before it.
            Char(' ' | '+' | '!') => continue,
            Char('m') => Parameter::Plain,
            Char('o') => Parameter::Optional(vec![NoValue]),
            Char('O') => Parameter::Optional(
                group(&mut symbols).ok_or("its argument `O` has no default in braces")?,
            ),
            other => {
                return Err(format!(
                    "it has an argument `{other}`, and only `m`, `o` and `O` are known"
                ));
            }
        });
    }
    Ok(parameters)
}

/// What is between the braces that come next.
fn group(symbols: &mut std::slice::Iter<Symbol>) -> Option<Vec<Symbol>> {
    symbols.find(|symbol| **symbol != Char(' ')).filter(|symbol| **symbol == Char('{'))?;
    let (mut inside, mut depth) = (Vec::new(), 0usize);
    for symbol in symbols {
        match symbol {
            Char('}') if depth == 0 => return Some(inside),
            Char('}') => depth -= 1,
            Char('{') => depth += 1,
            _ => {}
        }
        inside.push(symbol.clone());
    }
    None
}

/// A command such as `\IfNoValueTF` tests its first argument, and the others are branches. For each
/// of those, whether it is for an argument that is left out.
pub(super) fn branches(command: &str) -> Option<&'static [bool]> {
    Some(match command {
        "IfNoValueTF" => &[true, false],
        "IfValueTF" => &[false, true],
        "IfNoValueT" | "IfValueF" => &[true],
        "IfNoValueF" | "IfValueT" => &[false],
        _ => return None,
    })
}
