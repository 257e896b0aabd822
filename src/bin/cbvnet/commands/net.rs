use anyhow::{Result, bail};
use cbvnet::{
    Engine, Experiment, Labels, Limit, Net, NetRun, Options, Outcome, Picture, Principal, Structure,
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
    Net(Net),
    InsideStep(Structure),
}

impl Export {
    pub fn run(self) -> Result<Status> {
        let format = self.drawing.format(&self.common.destination)?;
        if format == FileFormat::Json && self.labels.is_some() {
            bail!("--labels is for pictures: a stored net has none");
        }
        if self.labels == Some(OnWires::Generic) && self.after.is_some() {
            bail!("--labels generic draws the normal net, so it cannot be used with --after");
        }
        let steps = if self.normal { SHARING_STEPS } else { COPYING_STEPS };
        let content = format.picture().map_or(Content::StoredNets, Content::Picture);
        self.common.for_each(steps, content, |job, out| self.export(job, out, format))
    }

    fn export(&self, job: &Job, out: &mut Output, format: FileFormat) -> Result<Status> {
        let (net, options) = (job.subject.net(&job.budget)?, self.reduction.options(&job.budget));
        let state = if self.labels == Some(OnWires::Generic) {
            State::Net(net)
        } else if self.normal {
            let done = net.reduce(Engine::Auto, &options);
            match (done.outcome, done.net, done.shared_boxes) {
                (Outcome::Normal, Some(net), 0) => State::Net(net),
                (Outcome::Diverges, ..) => return Ok(diverges(job, out, "normal form")),
                (Outcome::Limit(limit), ..) => bail!(limit),
                _ => bail!(Limit::Size(job.budget.max_size())),
            }
        } else {
            self.advance(net, self.after.unwrap_or(0), &options)?
        };
        let between_steps = |what: &str| match &state {
            State::Net(net) => Ok(net),
            State::InsideStep(_) => Err(Hinted::new(
                format!("this state is in the middle of a step, so it can be drawn but not {what}"),
                "choose another --after, or leave out --small-steps",
            )),
        };
        let Some(format) = format.picture() else {
            let json = between_steps("stored")?.to_json();
            out.write(if out.json { json.replace("\n  ", " ").replace("\n ", " ") } else { json });
            return Ok(Status::Answer);
        };
        let mut structure = match &state {
            State::Net(net) => net,
            State::InsideStep(structure) => structure,
        };
        let (experiment, principal);
        let labels = match self.labels {
            None => Labels::None,
            Some(OnWires::Types) => Labels::Formulas,
            Some(OnWires::Experiment) => {
                experiment = Experiment::least(between_steps("given an experiment")?, &job.budget)?;
                let Some(experiment) = &experiment else {
                    return Ok(diverges(job, out, "experiment"));
                };
                Labels::Experiment(experiment)
            }
            Some(OnWires::Generic) => {
                principal = Principal::of(between_steps("given an experiment")?, &job.budget)?;
                let Some(principal) = &principal else {
                    return Ok(diverges(job, out, "experiment"));
                };
                structure = principal.net();
                Labels::Principal(principal)
            }
        };
        let picture = self.drawing.titled(Picture::of(structure, labels, out.notation)?, job, out);
        out.picture(&picture, format, job.rank).map(|()| Status::Answer)
    }

    /// The state after `wanted` steps, or elementary rules.
    fn advance(&self, net: Net, wanted: u64, options: &Options) -> Result<State, Limit> {
        if wanted == 0 {
            return Ok(State::Net(net));
        }
        let (mut run, mut taken, mut steps, mut inside) = (NetRun::new(net, options), 0, 0, None);
        while taken < wanted {
            let stepped = match self.small_steps {
                false => run.step().inspect(|_| taken += 1),
                true => run.small_steps(|small| {
                    taken += 1;
                    if taken == wanted && !small.ends_step {
                        inside = Some(small.structure.clone());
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
                Err(Outcome::Diverges) => run = NetRun::new(run.into_net(), options),
                Err(Outcome::Limit(limit)) => return Err(limit),
                Err(Outcome::Normal) => {
                    let unit = if self.small_steps { "elementary rule" } else { "step" };
                    report::note(format!("the net is normal after {}", plural(taken, unit)));
                    break;
                }
            }
        }
        Ok(inside.map_or_else(|| State::Net(run.into_net()), State::InsideStep))
    }
}

fn diverges(job: &Job, out: &Output, lacking: &str) -> Status {
    let title = job.subject.title(out.notation, 60);
    report::note(format!(
        "`{title}` diverges, so it has no {lacking} and nothing is written for it"
    ));
    Status::Negative
}
