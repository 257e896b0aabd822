use super::*;

/// Decide whether two terms or nets have the same points
///
/// Terms are equal if their normal nets are the same up to three rewrites, and nets if theirs are
/// once the axioms are expanded. They are different by a point that only one has. A term beside a
/// net stands for its plain net.
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps in one box", SHARING_STEPS, &[])))]
#[command(mut_args(help::hide(&["width"])))]
#[command(next_help_heading = "Semantics")]
#[command(
    after_help = "Examples:\n  cbvnet equiv -e '\\x. x' -e '\\x y. x'\n  cbvnet equiv --pairs nets/isomorphism.net"
)]
pub struct Equiv {
    /// Where the normal nets do not decide, search the points with at most K arrows; for nets, copies of boxes
    #[arg(long, value_name = "K", default_value_t = 8)]
    up_to: usize,
    /// Take the inputs two by two, and give one answer for each pair
    #[arg(long)]
    pairs: bool,
    #[command(flatten)]
    common: Common,
}

impl Equiv {
    pub fn run(mut self) -> Result<Status> {
        let form = self.common.destination.plain_form();
        self.common.input.take_one_net();
        let (loaded, mut out) = self.common.open(form)?;
        self.admit(loaded.subjects.len())?;
        let (pairs, _) = loaded.subjects.as_chunks();
        let mut worst = Status::Answer;
        for (index, [a, b]) in pairs.iter().enumerate() {
            let rank = (index, pairs.len());
            if form == Form::Text {
                let [a, b] = [a, b].map(|subject| subject.title(out.notation, 48));
                write_heading(&format!("{a}  and  {b}"), rank, &mut out);
            }
            let question = Question::Equiv { subjects: [a, b], up_to: self.up_to };
            let steps = default_steps(SHARING_STEPS, a).min(default_steps(SHARING_STEPS, b));
            let show = |answer: Answer| out.show(answer.report(form), rank);
            worst = worst.max(self.common.ask(question, steps, show)?);
        }
        if worst != Status::Failure {
            out.commit()?;
        }
        Ok(worst)
    }

    fn admit(&self, count: usize) -> Result<()> {
        let (takes, hint) = match (self.pairs, count.is_multiple_of(2)) {
            (true, true) => return Ok(()),
            _ if count == 2 => return Ok(()),
            (true, false) => ("--pairs takes its inputs two by two", "the last one has no partner"),
            (false, true) => ("equiv compares two terms or nets", "--pairs takes them two by two"),
            (false, false) => {
                ("equiv compares two terms or nets", "give -e twice, or a file with two")
            }
        };
        bail!(Note::hinted(format!("{takes}, and was given {count}"), hint))
    }
}
