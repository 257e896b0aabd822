//! The two looks of a net, and the lengths of each.

/// How a net is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Look {
    /// Roomy and in colour, with a shape around each link.
    #[default]
    Screen,
    /// Half the size, in black and white, with links as bare symbols.
    Paper,
}

/// What is behind a picture in SVG.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Background {
    /// Nothing. The picture is for a light page.
    #[default]
    Clear,
    /// White.
    White,
    /// Nothing, and the picture turns light where the page is dark.
    Auto,
}

/// In points.
pub(super) struct Metrics {
    /// The text of a link, and that of a label.
    pub font: f64,
    pub label_font: f64,
    pub line: f64,
    /// The line around a box. Where no tint tells it from a wire, its weight does.
    pub border: f64,
    /// The height of a link.
    pub link: f64,
    /// From one wire of an axiom to the other, at least.
    pub arch: f64,
    /// Between two neighbours.
    pub gap: f64,
    /// Between the border of a box and what it holds.
    pub padding: f64,
    /// The radius of a box's corners.
    pub corner: f64,
    /// From the corner of a box to its label.
    pub label_inset: f64,
    /// Around the whole picture.
    pub margin: f64,
    /// The factor on every other length, which is given for the screen.
    pub unit: f64,
}

impl Metrics {
    pub fn caption_font(&self) -> f64 {
        self.label_font + 1.0
    }

    /// The length of an arrowhead.
    pub fn arrow(&self) -> f64 {
        2.5 + 3.5 * self.unit
    }

    pub fn border_of(&self, is_marked: bool) -> f64 {
        if is_marked { self.border + 1.2 } else { self.border }
    }

    /// The width of a line that is marked.
    pub fn bold(&self) -> f64 {
        (self.line * 25.0).floor() / 10.0
    }
}

impl Look {
    pub(super) fn metrics(self) -> &'static Metrics {
        match self {
            Look::Screen => &Metrics {
                font: 11.0,
                label_font: 9.0,
                line: 0.9,
                border: 0.9,
                link: 18.0,
                arch: 34.0,
                gap: 9.0,
                padding: 8.0,
                corner: 5.0,
                label_inset: 5.0,
                margin: 6.0,
                unit: 1.0,
            },
            Look::Paper => &Metrics {
                font: 7.5,
                label_font: 7.0,
                line: 0.45,
                border: 0.85,
                link: 9.4,
                arch: 16.0,
                gap: 4.2,
                padding: 3.5,
                corner: 0.5,
                label_inset: 2.0,
                margin: 1.0,
                unit: 0.38,
            },
        }
    }
}
