use super::*;

/// Print a proof of a sequent or a net; for a term, its simple type too
///
/// With --json, the proof is a document of Click & coLLecT.
#[derive(Args)]
#[command(mut_args(help::hide(&["max_steps", "fold"])), next_help_heading = "Output")]
#[command(
    after_help = "Examples:\n  cbvnet proof -e 'A * B |- B * A'\n  cbvnet proof -e K --format link"
)]
pub struct Proof {
    #[arg(long, value_parser = one_of(FORMATS), help = help::format("text"))]
    format: Option<Form>,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    common: Common,
}

const FORMATS: Values<Form> = &[
    ("text", Form::Text, ""),
    ("latex", Form::Latex, ""),
    ("link", Form::Link, "A link that opens it in Click & coLLecT"),
];

impl Proof {
    pub fn run(mut self) -> Result<Status> {
        let given =
            [("--max-steps", self.common.limits.max_steps.is_some()), ("--fold", self.common.fold)];
        if let Some(option) = misuse::first_given(&given) {
            misuse::note_unused(option, "`proof` takes no step, and shows no term");
        }
        let form = self.common.destination.form(self.format)?;
        self.listing.apply(form, &mut self.common.input);
        self.common.ask_each(FEW_STEPS, form, |subject| Question::Prove(subject))
    }
}
