//! A derivation for the `bussproofs` package, in parts that each fit the page.

use super::tex;
use super::tree::{self, Line};
use crate::term::Phrase;

/// In points: the room between two premises, for the name of a rule, and for that of a part.
const BETWEEN: f64 = 15.0;
const RULE: f64 = 15.0;
const NAME: f64 = 40.0;
/// The tallest part, in lines of text and of rules: most of a page.
const MAX_HEIGHT: usize = 26;

/// The package takes no more premises.
const MAX_PREMISES: usize = 5;

/// A derivation that has been set, and that can still become a premise.
struct Tree<'l> {
    latex: String,
    width: f64,
    height: usize,
    /// If it is only the name of a part, the number of that.
    part: Option<usize>,
    /// If it is one rule with no premise, that. It is too little for a part.
    axiom: Option<&'l Line>,
}

struct Setter {
    /// The widest tree.
    room: f64,
    /// Those that have been split off, each after those that it uses.
    parts: Vec<String>,
    /// How many there will be, so that the last is `π1`.
    count: usize,
}

pub(super) fn write(tree::Tree { lines, named: types }: &tree::Tree, width: f64) -> String {
    /// TeX's largest dimension, with room to spare for scaling.
    const MAX_WIDTH: f64 = 8000.0;
    let width = width.min(MAX_WIDTH);
    let set = |room: f64, count: usize| {
        let (mut setter, mut finished) = (Setter { room, parts: Vec::new(), count }, Vec::new());
        for line in lines.iter().rev() {
            let premises =
                finished.split_off(finished.len() - line.premises).into_iter().rev().collect();
            finished.push(setter.infer(line, premises));
        }
        (finished.pop().expect("a derivation has a root").latex, setter.parts)
    };
    let mut texts = lines.iter().map(|line| &line.judgement).chain(types);
    let has_par = texts.any(|text| text.place_of('⅋').is_some());
    let heading = tex::preamble(has_par.then_some("graphicx")) + tex::BUSSPROOFS + "\n";
    let (root, parts) = match set(width, 0) {
        (root, parts) if parts.is_empty() && types.is_empty() => {
            return format!("{heading}\\noindent\n{root}\\DisplayProof\n");
        }
        (root, parts) if parts.is_empty() => (root, parts),
        _ => set(width - NAME, set(width - NAME, 0).1.len()),
    };
    let mut body = format!("\\leavevmode\n{root}\\DisplayProof\\par\n");
    for (index, part) in parts.iter().rev().enumerate() {
        body += &format!("\\medskip${} = {{}}$%\n{part}\\DisplayProof\\par\n", name(index + 1));
    }
    for (index, equation) in types.iter().enumerate() {
        let skip = if index == 0 { "\\medskip" } else { "" };
        body += &format!("{skip}\\hangindent=2em{}\\par\n", tex::breakable(equation, None));
    }
    format!("{heading}{}", tex::displays(&body))
}

fn name(part: usize) -> String {
    format!("\\pi_{{{part}}}")
}

impl Setter {
    fn infer<'l>(&mut self, line: &'l Line, mut premises: Vec<Tree>) -> Tree<'l> {
        let (conclusion, own_width, own_height) = judgement(&line.judgement, self.room);
        let above = |premises: &[Tree]| {
            premises.iter().map(|premise| premise.width + BETWEEN).sum::<f64>() - BETWEEN
        };
        for premise in &mut premises {
            if premise.axiom.is_none() && premise.height + own_height > MAX_HEIGHT {
                self.split_off(premise);
            }
        }
        while premises.len() > MAX_PREMISES || above(&premises) + RULE > self.room {
            let trees = premises.iter_mut().filter(|it| it.part.is_none() && it.axiom.is_none());
            match trees.max_by(|a, b| a.width.total_cmp(&b.width)) {
                Some(widest) => self.split_off(widest),
                None => {
                    premises = vec![self.list_within_a_page(premises)];
                    break;
                }
            }
        }
        let mut latex: String = premises.iter().map(|premise| &*premise.latex).collect();
        let (rule, shape) = (
            &line.rule.1,
            ["Unary", "Unary", "Binary", "Trinary", "Quaternary", "Quinary"][premises.len()],
        );
        if premises.is_empty() {
            latex += "  \\AxiomC{}\n";
        }
        latex +=
            &format!("  \\RightLabel{{\\footnotesize${rule}$}}\\{shape}InfC{{{conclusion}}}\n");
        let height = own_height + premises.iter().map(|premise| premise.height).max().unwrap_or(0);
        Tree {
            latex,
            width: above(&premises).max(own_width) + RULE,
            height,
            part: None,
            axiom: premises.is_empty().then_some(line),
        }
    }

    fn split_off(&mut self, tree: &mut Tree) {
        let number = self.count.saturating_sub(self.parts.len());
        self.parts.push(std::mem::take(&mut tree.latex));
        let latex = format!("  \\AxiomC{{${}$}}\n", name(number));
        *tree = Tree { latex, width: 24.0, height: 1, part: Some(number), axiom: None };
    }

    /// If the axioms are too many for one [`list`](Self::list), a part holds several.
    fn list_within_a_page(&mut self, premises: Vec<Tree>) -> Tree<'static> {
        let whole = self.list(&premises);
        let groups = (2 * whole.height / MAX_HEIGHT).min(premises.len() / 2);
        if whole.height <= MAX_HEIGHT || groups < 2 || premises.iter().all(|it| it.axiom.is_none())
        {
            return whole;
        }
        let mut parts = Vec::new();
        for group in 0..groups {
            let [start, end] = [group, group + 1].map(|at| at * premises.len() / groups);
            let part = parts.push_mut(self.list(&premises[start..end]));
            self.split_off(part);
        }
        self.list(&parts)
    }

    /// Names of parts and axioms that do not fit side by side, as one premise of several lines.
    fn list(&self, premises: &[Tree]) -> Tree<'static> {
        let room = (self.room - 2.0 * RULE).max(60.0).floor();
        let (mut items, mut width, mut height) = (Vec::new(), 0.0, 0.0);
        for premise in premises {
            let (latex, own_width, lines) = match premise.axiom {
                Some(Line { rule: (_, rule), judgement: text, .. }) => {
                    let (latex, width, lines) = judgement(text, room);
                    let overlined = format!("$\\overline{{\\mbox{{\\strut{latex}}}}}$");
                    (format!("\\mbox{{{overlined}\\,\\footnotesize${rule}$}}"), width + RULE, lines)
                }
                None => (format!("${}$", name(premise.part.unwrap_or_default())), 30.0, 1),
            };
            items.push(latex);
            (width, height) = (width + own_width, height + own_width * lines as f64 / room);
        }
        let room = room.min(width).ceil();
        let latex = format!(
            "  \\AxiomC{{{}}}\n",
            paragraph(&items.join("\\enspace\\allowbreak\n    "), room)
        );
        Tree { latex, width: room, height: (1.5 * height).ceil() as usize, part: None, axiom: None }
    }
}

/// Its LaTeX, its width and its lines. One that is too wide is a paragraph.
fn judgement(text: &Phrase, room: f64) -> (String, f64, usize) {
    /// The rule's line stands out on both sides.
    const OVERHANG: f64 = 8.0;
    let (width, room) = (tex::width(text), (room - RULE - OVERHANG).max(60.0).floor());
    if width <= room {
        return (tex::unbroken(text, None), width + OVERHANG, 1);
    }
    // What is taller than a page cannot be shown whole.
    let most = (MAX_HEIGHT as f64 * room / width * text.chars().count() as f64) as usize;
    let latex = tex::breakable(&text.clone().elide(most), None);
    (
        paragraph(&latex, room),
        room + OVERHANG,
        ((1.2 * width / room).ceil() as usize).min(MAX_HEIGHT),
    )
}

fn paragraph(latex: &str, width: f64) -> String {
    format!("\\parbox[b]{{{width}pt}}{{\\centering{latex}\\strut}}")
}
