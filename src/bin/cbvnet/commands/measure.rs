use cbvnet::Certificate;

use super::*;

/// Count the steps of a term from the points of its parts
///
/// The points are found by running the term, unless --search is given. Either way the answer in
/// JSON is a certificate, which --verify checks without a run.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps", COPYING_STEPS, &[])))]
#[command(next_help_heading = "Semantics")]
#[command(
    after_help = "Examples:\n  cbvnet measure -e '2 I I'\n  cbvnet measure -e '2 I I' --json -o two.json && cbvnet measure --verify two.json"
)]
pub struct Measure {
    /// Run nothing: list the parts' points by size, and unify. This takes exponential time
    #[arg(long)]
    search: bool,
    /// Confirm or reject what `measure --json` wrote, without firing a cut
    #[arg(long, value_name = "FILE")]
    verify: Option<PathBuf>,
    #[arg(long, value_parser = one_of(MARKUPS), help = help::format("text"), help_heading = "Output")]
    format: Option<Form>,
    #[arg(long, help = help::FULL, help_heading = "Output")]
    full: bool,
    #[command(flatten)]
    common: Common,
}

impl Measure {
    pub fn run(mut self) -> Result<Status> {
        let form = self.common.destination.form(self.format)?;
        if self.full && form == Form::Json {
            return Err(misuse::clash("--full", "--json", "JSON always has the whole answer"));
        }
        if let Some(path) = &self.verify {
            self.refuse_beside_verify()?;
            return verify(path, self.common);
        }
        self.common.settings.full = self.full;
        self.common.ask_each(COPYING_STEPS, form, |subject| Question::Measure {
            subject,
            search: self.search,
        })
    }

    fn refuse_beside_verify(&self) -> Result<()> {
        let search = self.search.then_some("--search");
        if let Some(option) = search.or(self.common.input.first_given()) {
            let reason = "a certificate holds its own term and points";
            return Err(misuse::clash(option, "--verify", reason));
        }
        let for_a_measure = [
            ("--format", self.format.is_some()),
            ("--full", self.full),
            ("--fold", self.common.fold),
            ("--width", self.common.width.is_some()),
        ];
        match misuse::first_given(&for_a_measure) {
            Some(option) => Err(misuse::clash(option, "--verify", "that writes a verdict alone")),
            None => Ok(()),
        }
    }
}

fn verify(path: &Path, mut common: Common) -> Result<Status> {
    let form = common.destination.plain_form();
    let mut out = common.destination.open(form)?;
    (common.settings.notation, common.settings.colour) = (out.notation, out.colour);
    let (file, handle) = files::open(path, false)?;
    let (origin, text) = (file.origin().to_owned(), file.text(report::tell)?);
    out.spare(&handle)?;
    let hint = "--verify reads what `cbvnet measure --json` writes";
    let certificates = Certificate::read(&text)
        .map_err(|error| Note::hinted(format!("{origin}: {error}"), hint))?;
    if certificates.is_empty() {
        bail!(Note::hinted(format!("{origin} is empty"), hint));
    }
    let mut worst = Status::Answer;
    for (index, certificate) in certificates.iter().enumerate() {
        let (question, rank) = (Question::Verify(certificate), (index, certificates.len()));
        if form == Form::Text {
            out.heading(&format!("answer {}", index + 1), rank);
        }
        worst = worst.max(
            common.ask(question, COPYING_STEPS, |answer| out.show(answer.report(form), rank))?,
        );
    }
    out.commit().map(|()| worst)
}
