use cbvnet::answers::{OnWires, Stage};

use super::*;
use crate::flags::NET_FORMATS;

/// Draw, store or print a net, or draw its reduction
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", COPYING_STEPS, &[(SHARING_STEPS, "with --normal")])))]
#[command(mut_arg("width", help::figure_width), next_help_heading = "Reduction")]
#[command(
    after_help = "Examples:\n  cbvnet net -e '(\\x. x x) (y z)' --after 1 -o net.svg\n  cbvnet net -e 'Δ I' --steps 4 --style paper --fold --width 229pt -o steps.tikz"
)]
pub struct Export {
    #[arg(long, value_parser = one_of(NET_FORMATS), help = help::format("dot"), help_heading = "Output")]
    format: Option<Form>,
    /// Take N steps first, or fewer if the net is normal by then
    #[arg(long, value_name = "N")]
    after: Option<u64>,
    /// Draw the next N steps too, as one figure. With a textbook order, a step is one of the term
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(..=1000))]
    steps: Option<u64>,
    /// With --steps, one picture with a beamer overlay for each state; as SVG, it plays by itself
    #[arg(long, help_heading = "Pictures")]
    slides: bool,
    /// Normalize first
    #[arg(long)]
    normal: bool,
    /// Expand the axioms down to atoms: before the steps, or with --normal after them
    #[arg(long)]
    expand: bool,
    /// Make --after and --steps count elementary cut rules
    #[arg(long)]
    small_steps: bool,
    /// What to write on the wires
    #[arg(long, value_parser = one_of(LABELS), help_heading = "Pictures")]
    labels: Option<OnWires>,
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    reduction: Reduction,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    common: Common,
}

const LABELS: Values<OnWires> = &[
    ("types", OnWires::Formulas, "Their formulas; for a term, those made of the recursive o"),
    (
        "formulas",
        OnWires::Girard,
        "Their formulas; for a term, Girard's translation of its simple type",
    ),
    ("experiment", OnWires::Experiment, "The least experiment"),
    (
        "generic",
        OnWires::Generic,
        "The principal experiment, with type variables; for a term, this draws the net with no cut left",
    ),
];

impl Export {
    pub fn run(mut self) -> Result<Status> {
        let mut form = self.common.destination.file_form(self.format)?;
        if self.slides {
            if self.steps.is_none() {
                return Err(misuse::needs("--slides", "--steps", "that says how many there are"));
            }
            form = self.common.as_slides(self.format, form)?;
        }
        let form = self.drawing.apply(form, &mut self.common.settings)?;
        self.admit(form)?;
        self.common.follow(&self.reduction)?;
        self.listing.apply(form, &mut self.common.input);
        let settings = &mut self.common.settings;
        (settings.small_steps, settings.expand) = (self.small_steps, self.expand);
        self.common.stores_nets = form == Form::Json;
        let (loaded, out) = self.common.open(form)?;
        // Only the net of a term is normalized for its principal experiment.
        let normalizes = self.labels == Some(OnWires::Generic)
            && !self.expand
            && loaded.subjects.iter().any(|subject| subject.translation().is_some());
        self.admit_steps(normalizes)?;
        self.note_unused(normalizes);
        let Export { after, steps, normal, labels, common, .. } = self;
        let (stage, max_steps) = match normal {
            true => (Stage::Normal, SHARING_STEPS),
            false => (Stage::After(after.unwrap_or(0)), COPYING_STEPS),
        };
        let on_one_line = common.destination.json;
        common.ask_all(&loaded, out, max_steps, form, |subject| match form {
            Form::Json => Question::Store { subject, stage, on_one_line },
            Form::Net => Question::Print { subject, stage },
            _ => Question::Draw { subject, stage, steps, labels },
        })
    }

    /// Refuses the options that do not go together.
    fn admit(&self, form: Form) -> Result<()> {
        let drawn = [("--labels", self.labels.is_some()), ("--steps", self.steps.is_some())];
        if let (Form::Json | Form::Net, Some(option)) = (form, misuse::first_given(&drawn)) {
            return Err(misuse::needs(
                option,
                "a picture",
                "a stored or printed net is one net, with no labels",
            ));
        }
        Ok(())
    }

    fn admit_steps(&self, normalizes: bool) -> Result<()> {
        let counts = [("--after", self.after.is_some()), ("--steps", self.steps.is_some())];
        let ends = [("--normal", self.normal), ("--labels generic", normalizes)];
        match (misuse::first_given(&counts), misuse::first_given(&ends)) {
            (Some(count), Some(end)) => Err(misuse::clash(count, end, "that takes all the steps")),
            (None, None) if self.small_steps => {
                Err(misuse::needs("--small-steps", "--after or --steps", "it says what they count"))
            }
            _ => Ok(()),
        }
    }

    fn note_unused(&self, normalizes: bool) {
        let counts_steps = self.after.is_some() || self.steps.is_some();
        if self.small_steps && !counts_steps {
            misuse::note_unused("--small-steps", "it says what --after and --steps count");
        }
        let reason = if normalizes {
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
}
