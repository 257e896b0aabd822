mod in_order;
mod states;

use anyhow::{Context, Result, bail};
use cbvnet::{
    Comparison, Design, Engine, Experiment, Figure, Format, Labels, Limit, LinkId, Outcome,
    Picture, Principal,
};
use clap::{Args, ValueEnum};

use super::drawing::{Drawing, file_format};
use super::{Common, Job};
use crate::flags::{FileFormat, Reduction};
use crate::limits::{COPYING_STEPS, SHARING_STEPS};
use crate::output::{Content, Output};
use crate::report::{self, Hinted, Status};
use crate::{help, misuse};
use states::{State, Visit};

/// Draw or store the net of a term, or draw its reduction
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", COPYING_STEPS, &[(SHARING_STEPS, "with --normal")])))]
#[command(mut_arg("width", help::figure_width), next_help_heading = "Reduction")]
#[command(
    after_help = "Examples:\n  cbvnet net -e '(\\x. x x) (y z)' --after 1 -o net.svg\n  cbvnet net -e 'Δ I' --steps 4 --style paper --fold --width 229pt -o steps.tikz"
)]
pub struct Export {
    #[arg(long, value_enum, help = help::format("dot"), help_heading = "Output")]
    format: Option<FileFormat>,
    /// Take N steps first, or fewer if the net is normal by then
    #[arg(long, value_name = "N")]
    after: Option<u64>,
    /// Draw the next N steps too, as one figure. With a textbook order, a step is one of the term
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..=1000))]
    steps: Option<u64>,
    /// Normalize first
    #[arg(long)]
    normal: bool,
    /// Make --after and --steps count elementary cut rules
    #[arg(long)]
    small_steps: bool,
    /// What to write on the wires
    #[arg(long, value_enum, help_heading = "Pictures")]
    labels: Option<OnWires>,
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OnWires {
    /// Their formulas
    Types,
    /// The least experiment
    Experiment,
    /// The principal experiment, with type variables; this draws the net with no cut left
    Generic,
}

/// What a divergent term lacks, so that nothing is written for it.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Lacking(&'static str);

impl Export {
    pub fn run(mut self) -> Result<Status> {
        let format = file_format(self.format, &self.common.destination)?;
        let format = self.drawing.format(format.picture())?;
        self.admit(format)?;
        self.common.follow(&self.reduction)?;
        self.note_unused();
        if self.has_experiment() {
            self.common.by_value_only("an experiment")?;
        }
        if self.steps.is_none() {
            self.common.refuse_width()?;
        }
        let steps = if self.normal { SHARING_STEPS } else { COPYING_STEPS };
        self.common.for_each(
            steps,
            format.map_or(Content::StoredNets, Content::Picture),
            |job, out| {
                let written = match format {
                    Some(format) => self.draw(format, job, out),
                    None => self.store(job, out),
                };
                let Err(error) = written else { return Ok(Status::Answer) };
                let (lacking, title) =
                    (error.downcast::<Lacking>()?, job.subject.title(out.notation, 60));
                let how = if self.normal && job.order.is_some() { " in this order" } else { "" };
                report::note(format!(
                    "`{title}` diverges{how}, so it has no {lacking} and nothing is written for it"
                ));
                Ok(Status::Negative)
            },
        )
    }

    /// Refuses the options that do not go together. With no `picture`, the net is stored.
    fn admit(&self, picture: Option<Format>) -> Result<()> {
        let drawn = [("--labels", self.labels.is_some()), ("--steps", self.steps.is_some())];
        if let (None, Some(option)) = (picture, misuse::first_given(&drawn)) {
            return Err(misuse::needs(
                option,
                "a picture",
                "a stored net is one net, with no labels",
            ));
        }
        let counts = [("--after", self.after.is_some()), ("--steps", self.steps.is_some())];
        let ends = [("--normal", self.normal), ("--labels generic", self.is_generic())];
        match (misuse::first_given(&counts), misuse::first_given(&ends)) {
            (Some(count), Some(end)) => Err(misuse::clash(count, end, "that takes all the steps")),
            (None, None) if self.small_steps => {
                Err(misuse::needs("--small-steps", "--after or --steps", "it says what they count"))
            }
            _ => Ok(()),
        }
    }

    fn note_unused(&self) {
        let counts_steps = self.after.is_some() || self.steps.is_some();
        if self.small_steps && !counts_steps {
            misuse::note_unused("--small-steps", "it says what --after and --steps count");
        }
        let reason = if self.is_generic() {
            "--labels generic normalizes the net at every depth"
        } else if !counts_steps && !self.normal {
            "without --after, --steps or --normal, no step is taken"
        } else {
            return;
        };
        let options = [
            ("--strong", self.reduction.strong),
            ("--strategy", self.reduction.has_strategy()),
            ("--normal", self.normal),
        ];
        for (option, _) in options.into_iter().filter(|(_, is_given)| *is_given) {
            misuse::note_unused(option, reason);
        }
    }

    fn is_generic(&self) -> bool {
        self.labels == Some(OnWires::Generic)
    }

    fn has_experiment(&self) -> bool {
        matches!(self.labels, Some(OnWires::Experiment | OnWires::Generic))
    }

    /// Visits the states that are asked for.
    fn states(&self, job: &Job, visit: Visit) -> Result<()> {
        let (net, options) = (job.subject.net(&job.budget)?, self.reduction.options(&job.budget));
        // The principal experiment normalizes the net itself, and passes over boxes that diverge.
        if !self.normal || self.is_generic() {
            let first = self.after.unwrap_or(0);
            let wanted = first..=first.saturating_add(self.steps.unwrap_or(0));
            return match job.order.filter(|_| *wanted.end() > 0) {
                Some(order) => {
                    let (term, small) = (job.subject.term(), self.small_steps);
                    in_order::visit(&term, order, &job.budget, wanted, small, visit)
                }
                None => states::visit(net, &options, wanted, self.small_steps, visit),
            };
        }
        if let Some(order) = job.order {
            let mut comparison = Comparison::in_order(order, &job.subject.term(), &job.budget)?;
            return match comparison.finish().context(in_order::MISMATCH)? {
                Outcome::Normal => visit(State::Net(comparison.net()), "", &[]),
                Outcome::Diverges => bail!(Lacking("last net")),
                Outcome::Limit(limit) => bail!(limit),
            };
        }
        let done = net.reduce(Engine::Auto, &options);
        match (done.outcome, done.net, done.shared_boxes) {
            (Outcome::Normal, Some(net), 0) => visit(State::Net(&net), "", &[]),
            (Outcome::Diverges, ..) => bail!(Lacking("normal form")),
            (Outcome::Limit(limit), ..) => bail!(limit),
            _ => bail!(Limit::Size(job.budget.max_size())),
        }
    }

    fn store(&self, job: &Job, out: &mut Output) -> Result<()> {
        self.states(job, &mut |state, _, _| {
            let State::Net(net) = state else { bail!(inside_a_step("stored")) };
            let json = net.to_json();
            out.write(if out.json { json.replace("\n  ", " ").replace("\n ", " ") } else { json });
            Ok(())
        })
    }

    fn draw(&self, format: Format, job: &Job, out: &mut Output) -> Result<()> {
        let (design, mut pictures) = (self.drawing.design(job, out), Vec::new());
        self.states(job, &mut |state, rule, next| {
            pictures.push((rule.to_owned(), self.picture(&state, next, design, job)?));
            Ok(())
        })?;
        let mut pictures = pictures.into_iter();
        let (_, first) = pictures.next().expect("some state is visited");
        if self.steps.is_none() {
            return self.drawing.write_picture(first, format, job, out);
        }
        let figure = pictures
            .fold(Figure::new(first), |figure, (rule, picture)| figure.then(&rule, picture));
        self.drawing.write_figure(figure, format, job, out)
    }

    fn picture(
        &self,
        state: &State,
        next: &[LinkId],
        design: Design,
        job: &Job,
    ) -> Result<Picture> {
        let plain = if self.labels == Some(OnWires::Types) {
            design.with_labels(Labels::Formulas)
        } else {
            design
        };
        let picture = match state {
            State::InsideStep(_) if self.has_experiment() => {
                bail!(inside_a_step("given an experiment"))
            }
            State::InsideStep(state) => plain.draw_marking(state, next),
            State::Net(net) => match (self.labels, net.by_value()) {
                (Some(OnWires::Experiment), Some(net)) => {
                    let least =
                        Experiment::least(net, &job.budget)?.ok_or(Lacking("experiment"))?;
                    design.with_labels(Labels::Experiment(&least)).draw_marking(net, next)
                }
                (Some(OnWires::Generic), Some(net)) => {
                    let principal =
                        Principal::of(net, &job.budget)?.ok_or(Lacking("experiment"))?;
                    design.with_labels(Labels::Principal(&principal)).draw(principal.net())
                }
                _ => plain.draw_marking(*net, next),
            },
        };
        Ok(picture?)
    }
}

fn inside_a_step(what: &str) -> Hinted {
    Hinted::new(
        format!("this state is in the middle of a step, so it can be drawn but not {what}"),
        "choose another --after, or leave out --small-steps",
    )
}
