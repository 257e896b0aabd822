//! How each kind of node looks, for every format.

use super::look::Look;

/// A colour, with the name that TikZ and CSS know it by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Colour {
    pub name: &'static str,
    pub hex: &'static str,
}

const fn colour(name: &'static str, hex: &'static str) -> Colour {
    Colour { name, hex }
}

pub(super) const INK: Colour = colour("ink", "#1F2328");
pub(super) const PAPER: Colour = colour("paper", "#FFFFFF");
pub(super) const MUTED: Colour = colour("muted", "#59636E");
pub(super) const BORDER: Colour = colour("border", "#8C959F");
pub(super) const TINT: Colour = colour("tint", "#F4F6F8");
/// Vermilion and blue stay apart under the common kinds of colour blindness.
pub(super) const M: Colour = colour("m", "#B8430B");
pub(super) const E: Colour = colour("e", "#0B62A4");
/// Of a cycle, or of the cut that is about to fire.
pub(super) const CYCLE: Colour = colour("cycle", "#C2185B");

pub(super) const BLACK: &str = "#000000";
pub(super) const COLOURS: [Colour; 8] = [INK, PAPER, MUTED, BORDER, TINT, M, E, CYCLE];

impl Look {
    /// The colour of a box's border, and its tint unless it is clear.
    pub(super) fn paint_of_box(self, is_marked: bool) -> (Colour, Option<Colour>) {
        (self.shade(if is_marked { CYCLE } else { BORDER }), (self == Look::Screen).then_some(TINT))
    }

    /// On paper a colour keeps its name, so that an author can bring it back.
    pub(super) fn shade(self, colour: Colour) -> Colour {
        match self {
            Look::Screen => colour,
            Look::Paper if [PAPER, TINT].contains(&colour) => Colour { hex: PAPER.hex, ..colour },
            Look::Paper => Colour { hex: BLACK, ..colour },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Ax,
    Tensor,
    Par,
    Der,
    Bang,
    WhyNot,
    Door,
    /// What is shown by its name: a folded box, a subnet or a unit.
    Folded,
    /// Where a wire turns back, in a structure whose wires run in a circle.
    Bend,
    /// A cut in the middle of a step.
    Cut,
    MCut,
    ECut,
    /// At depth 0, where weak reduction can fire it.
    ActiveMCut,
    ActiveECut,
    Conclusion,
    Term,
    NormalForm,
    /// A term whose steps are not all shown.
    Unfinished,
    /// A line of a term above its net.
    Text,
}

pub(super) struct Paint {
    /// `None` for bare text.
    pub outline: Option<Colour>,
    /// `None` shows what is behind it.
    pub fill: Option<Colour>,
    pub text: Colour,
}

impl Style {
    /// Its name in TikZ, and its classes in SVG.
    pub fn name(self) -> &'static str {
        match self {
            Style::Ax => "axiom",
            Style::Tensor => "tensor",
            Style::Par => "par",
            Style::Der => "dereliction",
            Style::Bang => "bang",
            Style::WhyNot => "whynot",
            Style::Door => "door",
            Style::Folded => "folded",
            Style::Text => "text",
            Style::Bend => "bend",
            Style::Cut => "cut",
            Style::MCut => "m cut",
            Style::ECut => "e cut",
            Style::ActiveMCut => "active m cut",
            Style::ActiveECut => "active e cut",
            Style::Conclusion => "conclusion",
            Style::Term => "term",
            Style::NormalForm => "normal term",
            Style::Unfinished => "unfinished term",
        }
    }

    pub fn paint(self, look: Look) -> Paint {
        let (outline, fill, text) = match (self, look) {
            (Style::Folded, Look::Paper) => (Some(BORDER), Some(TINT), INK),
            (Style::NormalForm | Style::Unfinished, Look::Paper) => {
                (Some(BORDER), Some(PAPER), INK)
            }
            (Style::MCut | Style::ActiveMCut, Look::Paper) => (None, None, M),
            (Style::ECut | Style::ActiveECut, Look::Paper) => (None, None, E),
            // It hides the border of its box.
            (Style::Bang, Look::Paper) => (None, Some(PAPER), INK),
            (_, Look::Paper) => (None, None, INK),
            (Style::Ax | Style::Bend | Style::Conclusion | Style::Text, _) => (None, None, INK),
            (Style::Door, _) => (Some(MUTED), Some(PAPER), INK),
            (Style::Folded, _) => (Some(BORDER), Some(TINT), INK),
            (Style::MCut, _) => (Some(M), Some(PAPER), M),
            (Style::ECut, _) => (Some(E), Some(PAPER), E),
            (Style::ActiveMCut, _) => (Some(M), Some(M), PAPER),
            (Style::ActiveECut | Style::NormalForm, _) => (Some(E), Some(E), PAPER),
            (Style::Term | Style::Unfinished, _) => (Some(BORDER), Some(PAPER), INK),
            _ => (Some(INK), Some(PAPER), INK),
        };
        let shade = |colour| look.shade(colour);
        Paint { outline: outline.map(shade), fill: fill.map(shade), text: shade(text) }
    }

    /// The least width, the height, and the room around the text.
    pub fn extent(self, look: Look) -> (f64, f64, f64) {
        match (self, look) {
            (Style::Bend, _) | (Style::Door, Look::Paper) => (0.0, 0.0, 0.0),
            (Style::Ax, Look::Paper) => (0.0, 6.0, 1.0),
            (Style::Folded, Look::Paper) => (12.0, 10.0, 4.0),
            (Style::Term | Style::NormalForm | Style::Unfinished, Look::Paper) => (14.0, 13.0, 7.0),
            (Style::Bang, Look::Paper) => (7.0, 9.4, 0.0),
            (Style::Tensor, Look::Paper) => (7.6, 7.6, 0.0),
            (_, Look::Paper) => (9.4, 9.4, 2.0),
            (Style::Door, _) => (6.0, 6.0, 0.0),
            (Style::Ax | Style::Conclusion | Style::Text, _) => (16.0, 14.0, 2.0),
            (Style::WhyNot, _) => (18.0, 18.0, 9.0),
            (Style::Folded, _) => (26.0, 18.0, 12.0),
            _ if self.is_round() => (18.0, 18.0, 0.0),
            _ if self.is_cut() => (30.0, 16.0, 9.0),
            _ => (30.0, 22.0, 16.0),
        }
    }

    pub fn is_round(self) -> bool {
        matches!(
            self,
            Style::Tensor | Style::Par | Style::Der | Style::Bang | Style::WhyNot | Style::Door
        )
    }

    pub fn is_cut(self) -> bool {
        (Style::Cut..=Style::ActiveECut).contains(&self)
    }

    /// Whether it sits on the lower edge of its box.
    pub fn is_door(self) -> bool {
        matches!(self, Style::Bang | Style::Door)
    }
}
