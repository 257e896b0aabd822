use std::sync::LazyLock;
use std::time::Instant;

use anyhow::anyhow;
use cbvnet::Calculus;
use cbvnet::explorer::Recording;

use super::*;

/// Reduce a term and its net in lock step, and check each step by isomorphism
///
/// Text and LaTeX give a table. The format of a picture gives the commuting diagram. In a last
/// row `open` the term is normal, and the net goes on to open its stuck redexes.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps of the term", FEW_STEPS, &[])))]
#[command(mut_arg("width", help::figure_width), next_help_heading = "Output")]
#[command(
    after_help = "Examples:\n  cbvnet compare -e '(\\y. \\x. x) (z z) w'\n  cbvnet compare -e 'Δ I' --style paper --fold -o diagram.svg"
)]
pub struct Compare {
    /// What reduces the term [default: shuffling; by name, beta]
    #[arg(long, value_parser = one_of(CALCULI), help_heading = "Reduction")]
    calculus: Option<Calculus>,
    /// Show every step of a long run, and long terms whole
    #[arg(long)]
    all: bool,
    #[arg(long, value_parser = one_of(FORMS), help = help::format("text"))]
    format: Option<Form>,
    /// Also write a self-contained page that steps through the comparison
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// One picture with a beamer overlay for each state; as SVG, it plays by itself
    #[arg(long, help_heading = "Pictures")]
    slides: bool,
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    common: Common,
}

const CALCULI: Values<Calculus> = &[
    ("shuffling", Calculus::Shuffling, "By βv, σ1 and σ3"),
    ("vsub", Calculus::Vsub, "With explicit substitutions, one m or e step against one"),
    ("beta", Calculus::Beta, "By plain β; this is by name"),
];

const FORMS: Values<Form> = &[
    ("text", Form::Text, ""),
    ("latex", Form::Latex, ""),
    ("svg", Form::Picture(Format::Svg), ""),
    ("tikz", Form::Picture(Format::Tikz), ""),
    ("pdf", Form::Picture(Format::Pdf), ""),
    ("png", Form::Picture(Format::Png), ""),
    ("dot", Form::Picture(Format::Dot), ""),
];

static START: LazyLock<Instant> = LazyLock::new(Instant::now);

impl Compare {
    pub fn run(self) -> Result<Status> {
        let Compare { calculus, all, format, html, slides, drawing, reduction, mut common } = self;
        let form = match (common.destination.form(format)?, common.destination.named_form()) {
            (Form::Text, Some(picture @ Form::Picture(_))) if format.is_none() => picture,
            (form, _) => form,
        };
        let form = if slides { common.as_slides(format, form)? } else { form };
        let form = drawing.apply(form, &mut common.settings)?;
        common.follow(&reduction)?;
        if let (Some(_), Some(order)) = (calculus, common.settings.order) {
            let reason = "a textbook order has its own calculus";
            return Err(misuse::clash("--calculus", &flags::flag_of(order), reason));
        }
        common.require_for(calculus)?;
        common.settings.full = all;
        common.settings.substitutions = calculus == Some(Calculus::Vsub);
        let (loaded, mut out) = common.open(form)?;
        if let Some(page) = &html {
            out.promise_file(page)?;
            if common.destination.path.as_ref().is_some_and(|path| files::are_same(page, path)) {
                bail!("-o and --html name the same file");
            }
        }
        let mut recording = Recording::new(|| START.elapsed());
        common.each(&loaded, out, form, |subject, (index, count), out| {
            let page = html.is_some().then_some(&mut recording);
            let question = match form {
                Form::Picture(_) => Question::Diagram { subject, page },
                _ => Question::Compare { subject, abridged: form == Form::Text && !all, page },
            };
            let status = common
                .ask(question, FEW_STEPS, |answer| out.show(answer.report(form), (index, count)))?;
            if let Some(path) = html.clone().filter(|_| index + 1 == count) {
                let Some(page) = recording.to_html() else {
                    let error = anyhow!(
                        "no comparison could be started, so {} is not written",
                        path.display()
                    );
                    return Ok(report::failure(&error));
                };
                out.add_file(path, page.into_bytes());
            }
            Ok(status)
        })
    }
}
