use cbvnet::Engine;
use cbvnet::calculus::Order;

use super::*;
use crate::flags::{flag_for, flag_of};

/// The defaults of `--max-steps` besides that of the shared engine.
const FEWER_STEPS: &[(u64, &str)] = &[
    (COPYING_STEPS, "on a term, with --engine graph or with --small-steps"),
    (FEW_STEPS, "with --trace"),
];

/// Normalize a net or a term, and count the steps
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", SHARING_STEPS, FEWER_STEPS)))]
#[command(next_help_heading = "Reduction")]
#[command(after_help = "Example:\n  cbvnet reduce --strong --unfold -e '2 2'")]
pub struct Reduce {
    #[arg(long, value_parser = one_of(SYSTEMS), help = help::calculus("net, or that of a textbook order"))]
    calculus: Option<System>,
    /// Show the term after each step
    #[arg(long, help_heading = "Output")]
    trace: bool,
    /// Count the elementary cut rules, and with --trace show each
    #[arg(long)]
    small_steps: bool,
    /// Perform every explicit substitution of the normal form
    #[arg(long, help_heading = "Output")]
    unfold: bool,
    /// Whether to copy boxes or to share them
    #[arg(long, value_parser = one_of(ENGINES), default_value = "auto")]
    engine: Engine,
    #[arg(long, value_parser = one_of(MARKUPS), help = help::format("text"), help_heading = "Output")]
    format: Option<Form>,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    common: Common,
}

const ENGINES: Values<Engine> = &[
    ("auto", Engine::Auto, "Share them, unless single steps are needed"),
    ("graph", Engine::Graph, "Copy them, as the cut rules do"),
    ("shared", Engine::Shared, "Share them"),
];

impl Reduce {
    pub fn run(mut self) -> Result<Status> {
        self.common.follow(&self.reduction)?;
        self.admit()?;
        let calculus = self.system();
        let Reduce { trace, small_steps, unfold, engine, format, listing, mut common, .. } = self;
        common.require_for(calculus)?;
        let steps = match small_steps || engine == Engine::Graph || calculus.is_some() {
            _ if trace => FEW_STEPS,
            true => COPYING_STEPS,
            false => SHARING_STEPS,
        };
        let settings = &mut common.settings;
        (settings.trace, settings.small_steps, settings.unfold) = (trace, small_steps, unfold);
        let form = common.destination.form(format)?;
        listing.apply(form, &mut common.input);
        common.ask_each(steps, form, |subject| Question::Reduce { subject, calculus, engine })
    }

    fn system(&self) -> System {
        self.calculus.unwrap_or(self.common.settings.order.map(Order::calculus))
    }

    /// Refuses the options that do not go together, and notes those that have no effect.
    fn admit(&self) -> Result<()> {
        let for_nets =
            [("--small-steps", self.small_steps), ("--engine", self.engine != Engine::Auto)];
        if let Some(order) = self.common.settings.order {
            let own = Some(order.calculus());
            let other = self.calculus.filter(|&given| given != own).map(flag_for);
            if let Some(option) = other.as_deref().or(misuse::first_given(&for_nets)) {
                let reason = format!(
                    "that order is on terms, with {}; `compare` and `net --steps` show its nets",
                    flag_for(own)
                );
                return Err(misuse::clash(option, &flag_of(order), &reason));
            }
        }
        if let Some(option) = misuse::first_given(&for_nets).filter(|_| self.system().is_some()) {
            return Err(misuse::needs(option, "--calculus net", "a term has no cuts and no boxes"));
        }
        if self.engine == Engine::Shared {
            let single = [("--trace", self.trace), ("--small-steps", self.small_steps)];
            if let Some(option) = misuse::first_given(&single) {
                return Err(misuse::clash(option, "--engine shared", "that takes no single steps"));
            }
            if self.reduction.has_strategy() {
                misuse::note_unused("--strategy", "the shared engine has an order of its own");
            }
        }
        Ok(())
    }
}
