use super::typing::Detail;
use super::*;

/// List the points of a term or a net up to a size, show its principal point, or test one
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps in one box", SHARING_STEPS, &[(COPYING_STEPS, "with --point")])))]
#[command(next_help_heading = "Semantics")]
#[command(
    after_help = "Examples:\n  cbvnet sem -e '\\x. x' --up-to 3\n  cbvnet sem -e K --principal\n  cbvnet sem -e 'y y' --point 'y: [[] -o []] |- []'\n  cbvnet sem -e '<?x, !(a, x <- d(a^))>' --point '|- [a, b], [b, a]'"
)]
pub struct Sem {
    /// List the points with at most K arrows; by name, arrows and variables; for a net with no term, copies of boxes [default: 4]
    #[arg(long, value_name = "K")]
    up_to: Option<usize>,
    /// List the generic points, with type variables, of which all others are instances
    #[arg(long)]
    generic: bool,
    /// Show the generic point that takes each box once, and for a term its cost
    #[arg(long)]
    principal: bool,
    /// Decide whether this point is in the semantics, and for a term show a derivation; it may hold variables
    #[arg(long, value_name = "P")]
    point: Option<String>,
    #[arg(long, value_parser = one_of(MARKUPS), help = help::format("text"), help_heading = "Output")]
    format: Option<Form>,
    #[command(flatten)]
    detail: Detail,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    common: Common,
}

impl Sem {
    pub fn run(mut self) -> Result<Status> {
        let form = self.common.destination.form(self.format)?;
        self.admit()?;
        self.detail.apply(form, &mut self.common.settings)?;
        self.listing.apply(form, &mut self.common.input);
        if let Some(point) = &self.point {
            return membership(point, form, self.common);
        }
        self.common.ask_each(SHARING_STEPS, form, |subject| match self.principal {
            true => Question::Principal(subject),
            false => {
                Question::Points { subject, up_to: self.up_to.unwrap_or(4), generic: self.generic }
            }
        })
    }

    /// Refuses the options that do not go together, and notes those that have no effect.
    fn admit(&self) -> Result<()> {
        let list =
            misuse::first_given(&[("--up-to", self.up_to.is_some()), ("--generic", self.generic)]);
        let point = self.point.as_ref().map(|_| "--point");
        let mut questions =
            [list, self.principal.then_some("--principal"), point].into_iter().flatten();
        if let (Some(one), Some(other)) = (questions.next(), questions.next()) {
            let reason = "`sem` lists points, shows the principal one, or tests one";
            return Err(misuse::clash(one, other, reason));
        }
        if point.is_some() {
            return Ok(());
        }
        let options = [("--flat", self.detail.flat), ("--fold", self.common.fold)];
        if let Some(option) = misuse::first_given(&options) {
            return Err(misuse::needs(option, "--point", "only that shows a derivation"));
        }
        if self.detail.full {
            misuse::note_unused("--full", "only --point shows a derivation");
        }
        Ok(())
    }
}

/// A stored net says its own translation, and a net its sequent, so the point is read for each subject.
fn membership(point: &str, form: Form, mut common: Common) -> Result<Status> {
    let (loaded, out) = common.open(form)?;
    let read = |subject| Question::member(subject, point).map_err(|it| Note::about("--point", &it));
    let questions: Vec<_> = loaded.subjects.iter().map(read).collect::<Result<_, _>>()?;
    let mut questions = questions.into_iter();
    common.each(&loaded, out, form, |_, rank, out| {
        // A derivation of the point has to follow each step, on the graph.
        let question = questions.next().expect("each subject has its question");
        common.ask(question, COPYING_STEPS, |answer| out.show(answer.report(form), rank))
    })
}
