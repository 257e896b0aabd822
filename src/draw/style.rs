//! How each kind of node looks, for every format.

pub(super) const FONT_SIZE: f64 = 11.0;
pub(super) const LABEL_SIZE: f64 = 9.0;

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
pub(super) const CYCLE: Colour = colour("cycle", "#C2185B");
pub(super) const COLOURS: [Colour; 8] = [INK, PAPER, MUTED, BORDER, TINT, M, E, CYCLE];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Style {
    Ax,
    Tensor,
    Par,
    Der,
    Bang,
    WhyNot,
    Door,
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
}

pub(super) struct Paint {
    /// `None` for bare text.
    pub outline: Option<Colour>,
    pub fill: Colour,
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

    pub fn paint(self) -> Paint {
        let (outline, fill, text) = match self {
            Style::Ax | Style::Bend | Style::Conclusion => (None, PAPER, INK),
            Style::Door => (Some(MUTED), PAPER, INK),
            Style::MCut => (Some(M), PAPER, M),
            Style::ECut => (Some(E), PAPER, E),
            Style::ActiveMCut => (Some(M), M, PAPER),
            Style::ActiveECut | Style::NormalForm => (Some(E), E, PAPER),
            Style::Term | Style::Unfinished => (Some(BORDER), PAPER, INK),
            _ => (Some(INK), PAPER, INK),
        };
        Paint { outline, fill, text }
    }

    /// The least width, the height, and the room around the text.
    pub fn extent(self) -> (f64, f64, f64) {
        match self {
            Style::Bend => (0.0, 0.0, 0.0),
            Style::Door => (6.0, 6.0, 0.0),
            Style::Ax | Style::Conclusion => (16.0, 14.0, 2.0),
            Style::WhyNot => (18.0, 18.0, 9.0),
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
