//! The states of a figure in rows that wrap. The nets of a row stand on one line.

use std::ops::Range;

use super::Stage;
use super::canvas::Canvas;
use crate::draw::geometry::{Geometry, Zoom, point};
use crate::draw::look::Metrics;
use crate::draw::picture::{Line, Picture, text_width};
use crate::draw::tikz::NODES_IN_TEX;
use crate::draw::{Format, tikz};
use crate::term::{Notation, Phrase};

/// A longer term is elided.
const TERM_LINES: usize = 6;

/// The text of `article` at 10 pt, in points.
pub(crate) const PAGE_HEIGHT: f64 = 540.0;

pub(super) type Row<'s> = Vec<Column<'s>>;

/// A state, with the arrow that leads to it.
#[derive(Clone)]
pub(super) struct Column<'s> {
    /// Its place in the run, from 0.
    index: usize,
    stage: &'s Stage,
    geometry: Geometry,
    /// Of the term.
    lines: Vec<Phrase>,
    /// The widths of the arrow with the room around it, and of the net and its term.
    arrow: f64,
    body: f64,
}

pub(super) fn wrap<'s>(
    stages: Vec<(&'s Stage, Geometry)>,
    width: f64,
    metrics: &Metrics,
    format: Format,
) -> Vec<Row<'s>> {
    let (width, mut rows) = (width.floor() - 2.0 * metrics.margin, Vec::<Row>::new());
    for (index, (stage, geometry)) in stages.into_iter().enumerate() {
        let column = Column::new(stage, geometry, index, width, metrics, format);
        let fits = |row: &Row| {
            let columns = || row.iter().chain([&column]);
            let nodes: usize = columns().map(|column| column.stage.picture.nodes.len()).sum();
            columns().map(Column::width).sum::<f64>() <= width
                && (format != Format::Tikz || nodes <= NODES_IN_TEX)
        };
        match rows.last_mut() {
            Some(row) if fits(row) => row.push(column),
            _ => rows.push(vec![column]),
        }
    }
    rows
}

/// It shrinks if it is wider than `room`.
pub(super) fn compose(page: Picture, rows: Vec<Row>, room: f64) -> (Picture, Geometry) {
    let (picture, mut geometry) = draw_rows(page, rows, 0);
    let width = geometry.size.x + 2.0 * picture.look.metrics().margin;
    let fits = if width > room { room / (width + 1.0) } else { 1.0 };
    geometry.finish(&picture, Zoom::keeping_captions(fits));
    (picture, geometry)
}

pub(super) fn height(page: &Picture, rows: &[Row]) -> f64 {
    compose(page.clone(), rows.to_vec(), f64::INFINITY).1.size.y
}

/// A picture for each row, with the page's captions below the last. A row that is too tall for a
/// page, or wider than the others may be, shrinks.
pub(super) fn in_parts(page: &Picture, rows: Vec<Row>) -> Vec<(Picture, Geometry)> {
    let (count, margins) = (rows.len(), 2.0 * page.look.metrics().margin + 1.0);
    let room = page.width.map_or(f64::INFINITY, |width| width - margins);
    let widest = rows.iter().map(width_of).fold(0.0, f64::max).min(room);
    let part = |(row, number): (Row, usize)| {
        // TeX keeps each name for ever, so each part uses the same ones again.
        let first = row[0].index;
        let captions = if number == count { page.captions.clone() } else { Vec::new() };
        let (picture, mut geometry) =
            draw_rows(Picture { captions, ..page.clone() }, vec![row], first);
        // All are as wide, so that they line up when they are centred.
        geometry.size.x = geometry.size.x.max(widest);
        let (tall, wide) = (0.9 * PAGE_HEIGHT / geometry.size.y, widest / geometry.size.x);
        geometry.finish(&picture, Zoom::keeping_captions(tall.min(wide).min(1.0)));
        (picture, geometry)
    };
    rows.into_iter().zip(1..).map(part).collect()
}

fn width_of(row: &Row) -> f64 {
    row.iter().map(Column::width).sum()
}

/// The state `first` gets the prefix `s0_`.
fn draw_rows(mut page: Picture, rows: Vec<Row>, first: usize) -> (Picture, Geometry) {
    let metrics = page.look.metrics();
    for Column { index, stage, .. } in rows.iter().flatten() {
        let net = format!("in net {}: ", index + 1);
        page.captions.extend(stage.picture.captions.iter().map(|caption| caption.after(&net)));
    }
    let (mut canvas, mut right, mut top) = (Canvas::new(page), 0.0f64, -2.0 * metrics.padding);
    for row in rows {
        right = right.max(width_of(&row));
        top = draw_row(&mut canvas, row, first, top + 2.0 * metrics.padding + metrics.label_font);
    }
    let Canvas { picture, mut geometry } = canvas;
    geometry.shift(point(0.0, -metrics.label_font));
    geometry.size = point(right, top - metrics.label_font);
    (picture, geometry)
}

impl<'s> Column<'s> {
    fn new(
        stage: &'s Stage,
        geometry: Geometry,
        index: usize,
        width: f64,
        metrics: &Metrics,
        format: Format,
    ) -> Self {
        let (term, term_step) = (&stage.term, stage.term_step.as_deref().unwrap_or(""));
        let label = text_width(&stage.step, metrics.label_font)
            .max(text_width(term_step, metrics.label_font));
        let arrow =
            if index == 0 { 0.0 } else { label.max(1.8 * metrics.font) + 3.0 * metrics.padding };
        let measure = |text: &str| match format {
            Format::Tikz => text_width(&tikz::room_for(text), metrics.font),
            _ => text_width(text, metrics.font),
        };
        // A term may be somewhat wider than its net, as long as the row has room.
        let room = geometry.size.x.max(14.0 * metrics.font).min(width - arrow).max(geometry.size.x);
        let lines = wrapped(term, room, TERM_LINES, measure);
        let body = lines.iter().map(|line| measure(line)).fold(geometry.size.x, f64::max);
        Column { index, stage, geometry, lines, arrow, body }
    }

    fn width(&self) -> f64 {
        self.arrow + self.body
    }
}

/// The term in about `most` lines no wider than `room`, broken at spaces and after dots where it can be.
pub(super) fn wrapped(
    term: &Phrase,
    room: f64,
    most: usize,
    measure: impl Fn(&str) -> f64,
) -> Vec<Phrase> {
    let per_line = (room / measure("x")) as usize;
    let term = term.clone().elide((most * per_line).max(8));
    let mut lines: Vec<Range<usize>> = Vec::new();
    for word in term.split_inclusive([' ', '.']) {
        let pieces: Vec<&str> = if measure(word) <= room {
            vec![word]
        } else {
            word.split_inclusive(|_| true).collect()
        };
        for piece in pieces {
            let start = lines.last().map_or(0, |line| line.end);
            let end = start + piece.len();
            match lines.last_mut() {
                Some(line) if measure(term[line.start..end].trim_end()) <= room => line.end = end,
                _ => lines.push(start..end),
            }
        }
    }
    let trimmed = |line: Range<usize>| line.start..line.start + term[line].trim_end().len();
    lines.into_iter().map(|line| term.slice(trimmed(line))).collect()
}

/// Returns the `y` of the row's foot.
fn draw_row(canvas: &mut Canvas, row: Vec<Column>, first_state: usize, top: f64) -> f64 {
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
    for Column { index, stage, geometry, lines, arrow, body } in row {
        let (from, to, middle) =
            (left + padding, left + arrow - padding, left + arrow + body / 2.0);
        if arrow > 0.0 {
            let term_step = stage.term_step.as_ref().map(|step| (term_line, step));
            for (y, step) in [(net_line, &stage.step)].into_iter().chain(term_step) {
                match step.as_str() {
                    "" => canvas.text(Notation::Unicode.symbols("="), point((from + to) / 2.0, y)),
                    _ => canvas.arrow(point(from, y), to, step),
                }
            }
        }
        let (size, first) = (geometry.size, term_line - (lines.len() as f64 - 1.0) * leading / 2.0);
        for (index, line) in lines.iter().enumerate() {
            canvas.text(line.clone(), point(middle, first + index as f64 * leading));
        }
        if !lines.is_empty() {
            let start =
                point(middle, term_line + lines.len() as f64 * leading / 2.0 + 0.5 * padding);
            canvas.line(Line::Tie, start, point(middle, foot - size.y - padding), None);
        }
        canvas.paste(
            index - first_state,
            &stage.picture,
            geometry,
            point(middle - size.x / 2.0, foot - size.y),
        );
        left += arrow + body;
    }
    foot
}
