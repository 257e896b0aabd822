//! A figure as slides: each state alone, in one place and at one scale, with its term beneath.

use super::rows::wrapped;
use super::{Figure, Stage};
use crate::draw::caption::Caption;
use crate::draw::geometry::{Geometry, Zoom, point};
use crate::draw::picture::{Picture, text_width};
use crate::draw::{DrawError, Format, svg, tikz};

/// What a frame of `beamer` has below its title, in points, at 4:3 and at 16:9.
const WIDTH: f64 = 300.0;
const HEIGHT: f64 = 195.0;
/// A longer term is elided.
const TERM_LINES: usize = 2;
/// The size of the text beneath, and the most that a link's text grows to.
const CAPTION_FONT: f64 = 11.0;
const LINK_FONT: f64 = 11.0;

impl Figure {
    /// The figure as TikZ with an overlay of `beamer` for each state, or as SVG that plays them.
    /// What a step leaves alone stays where it is. In TikZ the slides fit a frame with a title, and
    /// in both formats the figure's [width](Self::with_width).
    pub fn render_slides(&self, format: Format) -> Result<Vec<u8>, DrawError> {
        match format {
            Format::Tikz => tikz::write_slides(&self.page, &self.slides(format)?),
            Format::Svg => Ok(svg::write_slides(&self.page, &self.slides(format)?)),
            _ => Err(DrawError::NoSlides),
        }
        .map(String::into_bytes)
    }

    /// The size of a link's text on the slides, in points.
    pub fn text_on_slides(&self, format: Format) -> Result<f64, DrawError> {
        Ok(self.slides(format)?[0].1.zoom.whole * self.page.look.metrics().font)
    }

    fn slides(&self, format: Format) -> Result<Vec<(Picture, Geometry)>, DrawError> {
        let geometries = self.geometries(format, true)?;
        let (net, metrics) = (geometries[0].size, self.page.look.metrics());
        let margins = 2.0 * metrics.margin + 1.0;
        // A web page has no frame to fit.
        let (width, height) = match format {
            Format::Tikz => (self.page.width.unwrap_or(WIDTH), HEIGHT),
            _ => (self.page.width.unwrap_or(WIDTH.max(net.x + margins)), f64::INFINITY),
        };
        // A line may be this wide, with room left for the margins.
        let room = width - 24.0;
        let captions: Vec<_> =
            (0..self.stages.len()).map(|index| self.captions(index, room)).collect();
        let lines = captions.iter().map(Vec::len).max().unwrap_or(0) as f64;
        let height = (height - CAPTION_FONT * (1.4 * lines + 0.8)).max(HEIGHT / 3.0);
        let fits = (width / (net.x + margins)).min(height / (net.y + margins));
        let mut zoom = Zoom::keeping_captions(fits.min(LINK_FONT / metrics.font));
        zoom.captions =
            (100.0 * zoom.captions * CAPTION_FONT / metrics.caption_font()).floor() / 100.0;

        let mut slides = Vec::new();
        for ((stage, captions), mut geometry) in self.stages.iter().zip(captions).zip(geometries) {
            let picture = Picture { captions, width: Some(width), ..stage.picture.clone() };
            // Each slide is as wide as the frame, so that a longer caption moves nothing.
            let spare = (width / zoom.whole - margins - net.x).max(0.0);
            geometry.shift(point((spare / 2.0).floor(), 0.0));
            geometry.size.x += spare;
            geometry.finish(&picture, zoom);
            slides.push((picture, geometry));
        }
        let sizes = slides.iter().map(|(_, geometry)| geometry.size);
        let size = sizes.fold(point(0.0, 0.0), |a, b| point(a.x.max(b.x), a.y.max(b.y)));
        for (_, geometry) in &mut slides {
            geometry.size = size;
        }
        Ok(slides)
    }

    /// The lines beneath a state: its term, the step that has led to it, and the figure's own.
    fn captions(&self, index: usize, room: f64) -> Vec<Caption> {
        let Stage { picture, step, term, term_step } = &self.stages[index];
        let measure = |text: &str| text_width(&tikz::room_for(text), CAPTION_FONT);
        let mut lines: Vec<_> =
            wrapped(term, room, TERM_LINES, measure).into_iter().map(Caption::formula).collect();
        let steps = match term_step.as_deref() {
            None | Some("") => step.clone(),
            Some(term_step) => format!("{term_step} on the term, {step} on the net"),
        };
        let last = self.stages.len() - 1;
        let position =
            (index > 0).then(|| Caption::of(&format!("step {index} of {last}: {steps}")));
        let others = position.iter().chain(&picture.captions).chain(&self.page.captions);
        lines.extend(others.flat_map(|caption| caption.wrapped(room, CAPTION_FONT)));
        lines
    }
}
