use anyhow::{Result, bail};
use cbvnet::{
    AnyNet, DrawError, Engine, Experiment, Labels, Limit, Notation, Options, Outcome, Picture,
    Principal,
};
use clap::{Args, ValueEnum};

use super::{Common, Drawing, Job};
use crate::flags::{COPYING_STEPS, FileFormat, Reduction, SHARING_STEPS};
use crate::output::{Content, Output};
use crate::report::{self, Hinted, Status};
use crate::wording::plural;

/// Draw or store the net of a term
#[derive(Args)]
#[command(after_help = "Example:\n  cbvnet net -e '(\\x. x x) (y z)' --after 1 -o net.svg")]
pub struct Export {
    #[command(flatten)]
    drawing: Drawing,
    /// Take N steps first, or fewer if the net is normal by then
    #[arg(long, value_name = "N")]
    after: Option<u64>,
    /// Normalize first
    #[arg(long, conflicts_with = "after")]
    normal: bool,
    /// Make --after count elementary cut rules
    #[arg(long, requires = "after")]
    small_steps: bool,
    /// What to write on the wires
    #[arg(long, value_enum)]
    labels: Option<OnWires>,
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

enum State {
    Net(Box<AnyNet>),
    /// It can only be drawn.
    InsideStep(Result<Picture, DrawError>),
}

impl Export {
    pub fn run(mut self) -> Result<Status> {
        let format = self.drawing.format(&self.common.destination)?;
        if format == FileFormat::Json && self.labels.is_some() {
            bail!("--labels is for pictures: a stored net has none");
        }
        if self.labels == Some(OnWires::Generic) && self.after.is_some() {
            bail!("--labels generic draws the normal net, so it cannot be used with --after");
        }
        if matches!(self.labels, Some(OnWires::Experiment | OnWires::Generic)) {
            self.common.by_value_only("an experiment")?;
        }
        let steps = if self.normal { SHARING_STEPS } else { COPYING_STEPS };
        let content = format.picture().map_or(Content::StoredNets, Content::Picture);
        self.common.for_each(steps, content, |job, out| self.export(job, out, format))
    }

    fn export(&self, job: &Job, out: &mut Output, format: FileFormat) -> Result<Status> {
        let (net, options) = (job.subject.net(&job.budget)?, self.reduction.options(&job.budget));
        let state = if self.labels == Some(OnWires::Generic) {
            State::Net(net.into())
        } else if self.normal {
            let done = net.reduce(Engine::Auto, &options);
            match (done.outcome, done.net, done.shared_boxes) {
                (Outcome::Normal, Some(net), 0) => State::Net(net.into()),
                (Outcome::Diverges, ..) => return Ok(diverges(job, out, "normal form")),
                (Outcome::Limit(limit), ..) => bail!(limit),
                _ => bail!(Limit::Size(job.budget.max_size())),
            }
        } else {
            self.advance(net, self.after.unwrap_or(0), &options, out.notation)?
        };
        let has_experiment = matches!(self.labels, Some(OnWires::Experiment | OnWires::Generic));
        let (picture, format) = match (state, format.picture()) {
            (State::InsideStep(picture), Some(format)) if !has_experiment => (picture?, format),
            (State::InsideStep(_), format) => {
                let what = if format.is_some() { "given an experiment" } else { "stored" };
                bail!(Hinted::new(
                    format!(
                        "this state is in the middle of a step, so it can be drawn but not {what}"
                    ),
                    "choose another --after, or leave out --small-steps",
                ));
            }
            (State::Net(net), None) => {
                let json = net.to_json();
                out.write(if out.json {
                    json.replace("\n  ", " ").replace("\n ", " ")
                } else {
                    json
                });
                return Ok(Status::Answer);
            }
            (State::Net(net), Some(format)) => match self.draw(&net, job, out.notation)? {
                Some(picture) => (picture, format),
                None => return Ok(diverges(job, out, "experiment")),
            },
        };
        out.picture(&self.drawing.titled(picture, job, out), format, job.rank)
            .map(|()| Status::Answer)
    }

    /// The labels that any state can have.
    fn formulas(&self) -> Labels<'static> {
        if self.labels == Some(OnWires::Types) { Labels::Formulas } else { Labels::None }
    }

    /// `None` if an experiment is asked for, and the net has none.
    fn draw(&self, net: &AnyNet, job: &Job, notation: Notation) -> Result<Option<Picture>> {
        let picture = match (self.labels, net.by_value()) {
            (Some(OnWires::Experiment), Some(net)) => Experiment::least(net, &job.budget)?
                .map(|least| Picture::of(net, Labels::Experiment(&least), notation)),
            (Some(OnWires::Generic), Some(net)) => {
                Principal::of(net, &job.budget)?.map(|principal| {
                    Picture::of(principal.net(), Labels::Principal(&principal), notation)
                })
            }
            _ => Some(Picture::of_links(net, self.formulas(), notation)),
        };
        Ok(picture.transpose()?)
    }

    /// The state after `wanted` steps, or elementary rules.
    fn advance(
        &self,
        net: AnyNet,
        wanted: u64,
        options: &Options,
        notation: Notation,
    ) -> Result<State, Limit> {
        if wanted == 0 {
            return Ok(State::Net(net.into()));
        }
        let (mut run, mut taken, mut steps, mut inside) = (net.run(options), 0, 0, None);
        while taken < wanted {
            let stepped = match self.small_steps {
                false => run.step().inspect(|_| taken += 1),
                true => run.step_by_rules(|_, state| {
                    taken += 1;
                    if let Some(state) = state.filter(|_| taken == wanted) {
                        inside = Some(Picture::of_links(&state, self.formulas(), notation));
                    }
                }),
            };
            steps += u64::from(stepped.is_some());
            if steps > options.budget.max_steps() {
                return Err(Limit::Steps(options.budget.max_steps()));
            }
            match stepped.ok_or_else(|| run.finish()) {
                Ok(_) => {}
                // A net that repeats still has a state after any number of steps.
                Err(Outcome::Diverges) => run = run.into_net().run(options),
                Err(Outcome::Limit(limit)) => return Err(limit),
                Err(Outcome::Normal) => {
                    let unit = if self.small_steps { "elementary rule" } else { "step" };
                    report::note(format!("the net is normal after {}", plural(taken, unit)));
                    break;
                }
            }
        }
        Ok(inside.map_or_else(|| State::Net(run.into_net().into()), State::InsideStep))
    }
}

fn diverges(job: &Job, out: &Output, lacking: &str) -> Status {
    let title = job.subject.title(out.notation, 60);
    report::note(format!(
        "`{title}` diverges, so it has no {lacking} and nothing is written for it"
    ));
    Status::Negative
}
