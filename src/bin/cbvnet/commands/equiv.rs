use super::*;

/// Decide whether two terms have the same points
///
/// They are equal if their normal nets are the same up to three rewrites, and different by a point
/// that only one has.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps in one box", SHARING_STEPS, &[])))]
#[command(mut_args(help::hide(&["width"])))]
#[command(next_help_heading = "Semantics")]
#[command(after_help = "Example:\n  cbvnet equiv -e '\\x. x' -e '\\x y. x'")]
pub struct Equiv {
    /// Where the normal nets do not decide, search the points with at most K arrows
    #[arg(long, value_name = "K", default_value_t = 8)]
    up_to: usize,
    #[command(flatten)]
    common: Common,
}

impl Equiv {
    pub fn run(mut self) -> Result<Status> {
        let form = self.common.destination.plain_form();
        let (loaded, mut out) = self.common.open(form)?;
        let [a, b] = &loaded.subjects[..] else {
            let message =
                format!("equiv compares two terms, and was given {}", loaded.subjects.len());
            bail!(Note::hinted(message, "give -e twice, or a file with two terms"));
        };
        let question = Question::Equiv { subjects: [a, b], up_to: self.up_to };
        let status = self.common.ask(question, default_steps(SHARING_STEPS, a), |answer| {
            out.show(answer.report(form), (0, 1))
        })?;
        out.commit().map(|()| status)
    }
}
