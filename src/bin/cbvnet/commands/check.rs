use super::*;

/// Decide whether a sequent is provable, or a structure is a net
///
/// If -o names a picture (.dot, .svg, .png, .pdf, .tikz), the structure is drawn there with its
/// cycle marked, and the verdict goes to standard output. For a sequent with no exponential and no
/// additive that fails, one pairing of its atoms is drawn.
#[derive(Args)]
#[command(mut_args(help::hide(&["max_steps"])), mut_arg("width", help::figure_width))]
#[command(
    after_help = "Examples:\n  cbvnet check -e '!(A & B) |- !A * !B'\n  cbvnet check nets/cyclic.json -o cycle.svg"
)]
pub struct Check {
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    common: Common,
}

impl Check {
    pub fn run(self) -> Result<Status> {
        let Check { drawing, listing, mut common } = self;
        let (destination, form) = (&common.destination, common.destination.plain_form());
        let picture =
            drawing.apply(destination.named_form().unwrap_or(form), &mut common.settings)?;
        common.admit(if let Form::Picture(_) = picture { picture } else { form })?;
        if common.limits.max_steps.is_some() {
            misuse::note_unused("--max-steps", "`check` takes no step");
        }
        let (mut file, mut out) = match picture {
            Form::Picture(_) => (Some(destination.open(picture)?), destination.open_at(None)?),
            _ => (None, destination.open(form)?),
        };
        listing.apply(picture, &mut common.input);
        let loaded = common.load(&out)?;
        out.spare(loaded.file.iter().chain(&loaded.macro_files))?;
        if let (Some(file), Some(path)) = (&mut file, &common.destination.path) {
            file.spare(loaded.file.iter().chain(&loaded.macro_files))?;
            out.promise_file(path)?;
        }
        let status = common.each(&loaded, out, form, |subject, rank, out| {
            common.ask(Question::Check(subject), FEW_STEPS, |answer| {
                let status = out.show(answer.report(form), rank)?;
                let Some(file) = &mut file else { return Ok(status) };
                Ok(status.max(file.show(answer.report(picture), rank)?))
            })
        })?;
        file.filter(|_| status != Status::Failure).map_or(Ok(()), |file| file.commit())?;
        Ok(status)
    }
}
