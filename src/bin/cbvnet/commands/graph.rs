use super::*;

/// Draw all the reduction paths of a term or a net
#[derive(Args)]
#[command(mut_arg("max_steps", help::max_steps("steps, on all paths together", FEW_STEPS, &[])))]
#[command(mut_arg("width", help::figure_width))]
#[command(next_help_heading = "Reduction")]
#[command(after_help = "Example:\n  cbvnet graph nets/critical-pair.lam -o paths.svg")]
pub struct Graph {
    #[arg(long, value_parser = one_of(SYSTEMS), help = help::calculus("shuffling; by name, beta; for a structure, net"))]
    calculus: Option<System>,
    #[arg(long, help = help::STRONG)]
    strong: bool,
    /// Stop at N terms or nets
    #[arg(long, value_name = "N", default_value_t = 100, help_heading = "Limits")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    max_nodes: u32,
    #[arg(long, value_parser = one_of(FILE_FORMATS), help = help::format("dot"), help_heading = "Output")]
    format: Option<Form>,
    #[command(flatten)]
    drawing: Drawing,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    common: Common,
}

impl Graph {
    pub fn run(self) -> Result<Status> {
        let Graph { calculus, strong, max_nodes, format, drawing, listing, mut common } = self;
        common.require_for(calculus.flatten())?;
        let form = drawing.apply(common.destination.file_form(format)?, &mut common.settings)?;
        common.settings.strong = strong;
        listing.apply(form, &mut common.input);
        common.ask_each(FEW_STEPS, form, |subject| {
            let calculus = calculus.unwrap_or(subject.translation().map(Translation::calculus));
            Question::Graph { subject, calculus, max_nodes: max_nodes as usize }
        })
    }
}
