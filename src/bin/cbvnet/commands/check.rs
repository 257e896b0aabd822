use anyhow::Result;
use cbvnet::{AnyCycle, Design, Picture, Translation, Walk};
use clap::Args;
use serde_json::json;

use super::drawing::Drawing;
use super::{Common, Job};
use crate::limits::FEW_STEPS;
use crate::output::{Content, Output};
use crate::report::Status;
use crate::subject::{Subject, axiom_cuts_removed};
use crate::wording::by;
use crate::{help, misuse, progress};

/// Decide whether a stored structure is a net, and read it back
///
/// If -o names a picture (.dot, .svg, .png, .pdf, .tikz), the structure is drawn there with its
/// cycle marked, and the verdict goes to standard output.
#[derive(Args)]
#[command(mut_args(help::hide(&["width", "max_steps"])))]
#[command(after_help = "Example:\n  cbvnet check nets/cyclic.json -o cycle.svg")]
pub struct Check {
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    common: Common,
}

impl Check {
    pub fn run(self) -> Result<Status> {
        let destination = &self.common.destination;
        let (format, content) =
            (self.drawing.format(destination.picture())?, destination.content());
        self.common.admit(content)?;
        if self.common.limits.max_steps.is_some() {
            misuse::note_unused("--max-steps", "`check` takes no step");
        }
        let (mut drawn, mut out) = match format {
            Some(format) => {
                let file = destination.open(Content::Picture(format))?;
                (Some((file, format)), destination.open_at(None)?)
            }
            None => (None, destination.open(content)?),
        };
        let loaded = progress::reading(|| self.common.input.load_structures())?;
        out.spare(loaded.file.iter().chain(&loaded.macro_files))?;
        if let (Some((file, _)), Some(path)) = (&mut drawn, &destination.path) {
            file.spare(loaded.file.iter().chain(&loaded.macro_files))?;
            out.promise_file(path)?;
        }
        let status = self.common.for_each_of(&loaded, out, FEW_STEPS, content, |job, out| {
            let design = drawn.is_some().then(|| self.drawing.design(job, out));
            let (status, picture) = check(job, out, design)?;
            if let (Some((file, format)), Some(picture)) = (&mut drawn, picture) {
                self.drawing.write_picture(picture, *format, job, file)?;
            }
            Ok(status)
        })?;
        if let Some((file, _)) = drawn
            && status != Status::Failure
        {
            file.commit()?;
        }
        Ok(status)
    }
}

fn check(job: &Job, out: &mut Output, design: Option<Design>) -> Result<(Status, Option<Picture>)> {
    if let Subject::Cyclic { cycle, ids, .. } = job.subject {
        refute(cycle, ids, job.subject.translation(), out);
        let picture = design.map(|design| design.draw_cycle(cycle)).transpose()?;
        return Ok((
            Status::Negative,
            picture.map(|picture| picture.with_caption("bold: a cycle of a switching")),
        ));
    }
    // A stored net was put to the criterion when it was read. A term's is not taken on trust.
    let (net, axiom_cuts) = match job.subject {
        Subject::Stored { net, axiom_cuts, .. } => (net, *axiom_cuts),
        _ => (&job.subject.net(&job.budget)?.check()?, 0),
    };
    let term = job.show(&net.read_back(), out);
    if out.json {
        let result = json!({"correct": true, "term": term, "reason": null, "cycle": null, "axiom_cuts": axiom_cuts, "translation": net.translation().key()});
        out.line(job.answer(result, out));
    } else {
        out.field(
            "correct",
            format!("no switching has a cycle, so this is a net {}", by(net.translation())),
        );
        if axiom_cuts > 0 {
            out.field("axiom cuts", axiom_cuts_removed(axiom_cuts));
        }
        out.field("reads back as", term);
    }
    Ok((Status::Answer, design.map(|design| design.draw(net)).transpose()?))
}

fn refute(cycle: &AnyCycle, ids: &[i128], translation: Translation, out: &mut Output) {
    if out.json {
        // Ids can be larger than the numbers of a JSON value.
        let (reason, translation) = (json!(cycle.to_string()), translation.key());
        return out.line(format_args!(
            r#"{{"input":null,"correct":false,"term":null,"reason":{reason},"cycle":{ids:?},"axiom_cuts":null,"translation":"{translation}"}}"#
        ));
    }
    let links = ids.iter().zip(cycle.links()).cycle().take(ids.len() + 1);
    let structure = cycle.structure();
    let kind = |link| structure.link(link).map_or("", |link| link.kind().key());
    let links: Vec<_> = links.map(|(id, &link)| format!("{id} ({})", kind(link))).collect();
    out.field("not a net", cycle);
    out.field("cycle", links.join(out.notation.pick(" → ", " -> ")));
}
