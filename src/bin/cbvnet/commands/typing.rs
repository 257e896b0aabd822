use super::*;

/// Find the least experiment of a net, and the steps that it predicts
///
/// For a term, it is shown as a type derivation. This evaluates the input: typability is
/// undecidable.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", COPYING_STEPS, &[])))]
#[command(next_help_heading = "Output")]
#[command(after_help = "Example:\n  cbvnet type -e '(\\x. x) (y y)'")]
pub struct Type {
    #[arg(long, value_parser = one_of(MARKUPS), help = help::format("text"))]
    format: Option<Form>,
    #[command(flatten)]
    detail: Detail,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    common: Common,
}

impl Type {
    pub fn run(mut self) -> Result<Status> {
        let form = self.common.destination.form(self.format)?;
        self.detail.apply(form, &mut self.common.settings)?;
        self.listing.apply(form, &mut self.common.input);
        self.common.ask_each(COPYING_STEPS, form, |subject| Question::Type(subject))
    }
}

/// How to write a derivation.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Detail {
    #[arg(long, help = help::FULL)]
    pub full: bool,
    /// In JSON, give the derivation as a list of inferences, which any parser can read
    #[arg(long)]
    pub flat: bool,
}

impl Detail {
    /// Refuses an option that would do nothing to `form`.
    pub fn apply(&self, form: Form, settings: &mut Settings) -> Result<()> {
        if self.flat && form != Form::Json {
            return Err(misuse::needs("--flat", "--json", "text and LaTeX show a tree"));
        }
        if self.full && form == Form::Json {
            let reason = "JSON has the whole derivation, up to a million rules and arrows";
            misuse::note_unused("--full", reason);
        }
        (settings.full, settings.flat) = (self.full, self.flat);
        Ok(())
    }
}
