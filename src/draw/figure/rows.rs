//! The states of a figure in rows that wrap. The nets of a row stand on one line.

use super::Stage;
use super::canvas::Canvas;
use crate::draw::layout::{Geometry, point};
use crate::draw::look::Metrics;
use crate::draw::picture::{Line, Picture, text_width};
use crate::draw::{Format, tikz};
use crate::term::Notation;

/// A longer term is elided.
const TERM_LINES: usize = 6;

/// A state, with the arrow that leads to it.
struct Column<'s> {
    stage: &'s Stage,
    geometry: Geometry,
    /// Of the term.
    lines: Vec<String>,
    /// The widths of the arrow with the room around it, and of the net and its term.
    arrow: f64,
    body: f64,
}

pub(super) fn compose(
    page: Picture,
    stages: Vec<(&Stage, Geometry)>,
    width: f64,
    format: Format,
) -> (Picture, Geometry) {
    let metrics = page.look.metrics();
    let (width, mut rows) = (width.floor() - 2.0 * metrics.margin, Vec::<Vec<Column>>::new());
    let mut canvas = Canvas::new(page);
    for (index, (stage, geometry)) in stages.into_iter().enumerate() {
        for caption in &stage.picture.captions {
            let state = index + 1;
            canvas.picture.captions.push(format!("in net {state}: {caption}"));
        }
        let column = Column::new(stage, geometry, index == 0, width, metrics, format);
        match rows.last_mut() {
            Some(row) if row.iter().chain([&column]).map(Column::width).sum::<f64>() <= width => {
                row.push(column)
            }
            _ => rows.push(vec![column]),
        }
    }
    let (mut right, mut top) = (0.0f64, -2.0 * metrics.padding);
    for row in rows {
        right = right.max(row.iter().map(Column::width).sum());
        top = draw_row(&mut canvas, row, top + 2.0 * metrics.padding + metrics.label_font);
    }
    let Canvas { picture, mut geometry, .. } = canvas;
    geometry.shift(point(0.0, -metrics.label_font));
    geometry.size = point(right, top - metrics.label_font);
    geometry.finish(&picture);
    (picture, geometry)
}

impl<'s> Column<'s> {
    fn new(
        stage: &'s Stage,
        geometry: Geometry,
        is_first: bool,
        width: f64,
        metrics: &Metrics,
        format: Format,
    ) -> Self {
        let (term, term_step) = stage.term.as_ref().map_or(("", ""), |(term, step)| (term, step));
        let label = text_width(&stage.step, metrics.label_font)
            .max(text_width(term_step, metrics.label_font));
        let arrow =
            if is_first { 0.0 } else { label.max(1.8 * metrics.font) + 3.0 * metrics.padding };
        let measure = |text: &str| match format {
            Format::Tikz => text_width(&tikz::room_for(text), metrics.font),
            _ => text_width(text, metrics.font),
        };
        // A term may be somewhat wider than its net, as long as the row has room.
        let room = geometry.size.x.max(14.0 * metrics.font).min(width - arrow).max(geometry.size.x);
        let lines = wrapped(term, room, measure);
        let body = lines.iter().map(|line| measure(line)).fold(geometry.size.x, f64::max);
        Column { stage, geometry, lines, arrow, body }
    }

    fn width(&self) -> f64 {
        self.arrow + self.body
    }
}

/// The term in lines no wider than `room`, broken at spaces and after dots where it can be.
fn wrapped(term: &str, room: f64, measure: impl Fn(&str) -> f64) -> Vec<String> {
    let per_line = (room / measure("x")) as usize;
    let term = Notation::Unicode.elide(term, (TERM_LINES * per_line).max(8));
    let mut lines: Vec<String> = Vec::new();
    for word in term.split_inclusive([' ', '.']) {
        let pieces: Vec<&str> = if measure(word) <= room {
            vec![word]
        } else {
            word.split_inclusive(|_| true).collect()
        };
        for piece in pieces {
            match lines.last_mut() {
                Some(line) if measure(format!("{line}{piece}").trim_end()) <= room => {
                    *line += piece
                }
                _ => lines.push(piece.to_owned()),
            }
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

/// Returns the `y` of the row's foot.
fn draw_row(canvas: &mut Canvas, row: Vec<Column>, top: f64) -> f64 {
    let metrics = canvas.picture.look.metrics();
    let (leading, padding) = (1.3 * metrics.font, metrics.padding);
    let heights = || row.iter().map(|column| column.geometry.size.y);
    let lines = row.iter().map(|column| column.lines.len()).max().unwrap_or(0) as f64;
    // The terms are centred on the line of their arrows, which needs room above it for a label.
    let term_line = top + (lines * leading / 2.0).max(1.5 * metrics.label_font);
    let net_top =
        if lines > 0.0 { term_line + lines * leading / 2.0 + 2.5 * metrics.font } else { top };
    let foot = net_top + heights().fold(3.0 * metrics.label_font, f64::max);
    let net_line = foot - heights().fold(f64::MAX, f64::min) / 2.0;

    let mut left = 0.0;
    for Column { stage, geometry, lines, arrow, body } in row {
        let (from, to, middle) =
            (left + padding, left + arrow - padding, left + arrow + body / 2.0);
        if arrow > 0.0 {
            let term_step = stage.term.as_ref().map(|(_, step)| (term_line, step));
            for (y, step) in [(net_line, &stage.step)].into_iter().chain(term_step) {
                match step.as_str() {
                    "" => canvas.text("=", point((from + to) / 2.0, y)),
                    _ => canvas.arrow(point(from, y), to, step),
                }
            }
        }
        let (size, first) = (geometry.size, term_line - (lines.len() as f64 - 1.0) * leading / 2.0);
        for (index, line) in lines.iter().enumerate() {
            canvas.text(line, point(middle, first + index as f64 * leading));
        }
        if !lines.is_empty() {
            let start =
                point(middle, term_line + lines.len() as f64 * leading / 2.0 + 0.5 * padding);
            canvas.line(Line::Tie, start, point(middle, foot - size.y - padding), None);
        }
        canvas.paste(&stage.picture, geometry, point(middle - size.x / 2.0, foot - size.y));
        left += arrow + body;
    }
    foot
}
