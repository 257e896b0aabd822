//! L7 and S1 to S5: the laws about types and experiments.

use super::steps::NormalForms;
use super::{Case, Law};
use crate::budget::Limit;
use crate::net::{Kind, LinkId, Net, NetRun};
use crate::rewrite::{Options, Outcome, Rule};
use crate::semantics::{
    Derivation, Experiment, Journal, Point, Points, Type, Typing, experiment_with_result,
};
use crate::term::Term;

/// The size of the points on which S1 and S4 are checked, beyond that of the least point.
const EXTRA_SIZE: usize = 3;

impl Case<'_> {
    /// `run` has the term's normal forms, or `None` if the term diverges.
    pub(super) fn semantics(&mut self, run: Result<&Option<NormalForms>, Limit>) {
        let term = self.term.with_redexes();
        let typing = Typing::of(&term, &Case::budget());
        let both = run
            .and_then(|run| Ok((run.as_ref(), typing.as_ref().map_err(|limit| *limit)?.as_ref())));
        match both {
            Ok((Some(forms), Some(typing))) => {
                self.note(Law::L7, Ok(measures_the_run(typing, forms)));
                if let Some(head) = typing.head_type() {
                    self.note(Law::S5, Ok(forms.term_steps[Rule::BetaV] <= head.size()));
                }
            }
            Ok(_) => {}
            Err(limit) => self.note(Law::L7, Err(limit)),
        }
        self.note(Law::S3, run.and_then(|run| valuable_by_type(&term, run.as_ref())));

        let least = typing
            .as_ref()
            .ok()
            .and_then(Option::as_ref)
            .map_or(0, |typing| typing.point.size() as usize);
        let size = least + if least < 4 { EXTRA_SIZE } else { 1 };
        let Ok(net) = Net::translate(&term, &Case::budget()) else { return };
        let points = points_up_to(&net, size);
        let points = points.as_deref().map_err(|limit| *limit);
        self.note(
            Law::S2,
            both.and_then(|(forms, typing)| {
                let derived = typing
                    .is_some_and(|typing| typing.derivation.check().as_ref() == Ok(&typing.point));
                Ok(forms.is_some() == derived && (derived || points?.is_empty()))
            }),
        );
        for (cut, _) in net.cuts(true) {
            self.note(
                Law::S1,
                points.and_then(|points| self.keeps_points(&net, cut, points, size)),
            );
        }
        let mut run = NetRun::new(net, &Options::new(Case::budget()).with_strong(true));
        match (run.finish(), points) {
            (Outcome::Normal, Ok(points)) => {
                for point in points {
                    self.note(Law::S4, size_counts_links(run.net(), point));
                }
            }
            (Outcome::Diverges, _) => {}
            (Outcome::Limit(limit), _) | (_, Err(limit)) => self.note(Law::S4, Err(limit)),
        }
    }

    /// S1: the reduct has the same points, and its experiments come from experiments of the net.
    fn keeps_points(
        &self,
        net: &Net,
        cut: LinkId,
        points: &[Point],
        size: usize,
    ) -> Result<bool, Limit> {
        let mut reduct = net.clone();
        (self.fire)(&mut reduct, cut, &Case::budget())?;
        if points_up_to(&reduct, size)? != points {
            return Ok(false);
        }
        // The smallest point and the largest, since the latter opens the most boxes.
        for point in points.first().into_iter().chain(points.iter().skip(1).last()) {
            let budget = Case::budget();
            let (mut reduct, mut journal) = (net.clone(), Journal::new(&budget));
            let rule = reduct.fire_observed(cut, &mut journal, &budget)?;
            let Some(after) = experiment_with_result(&reduct, point, &budget)? else {
                return Ok(false);
            };
            let tensors_after = count(&after, &reduct, Kind::Tensor);
            let before = journal.carry_back(after, &reduct, net)?;
            let taken = if rule == Rule::M { before.copies_of(net[cut].level).count() } else { 0 };
            if before.check(net).as_ref() != Ok(point)
                || count(&before, net, Kind::Tensor) != tensors_after + taken
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn points_up_to(net: &Net, size: usize) -> Result<Vec<Point>, Limit> {
    let found = Points::up_to(net, size, &Case::budget().with_work(2_000_000));
    found.limit.map_or(Ok(found.points), Err)
}

fn count(experiment: &Experiment, net: &Net, kind: Kind) -> usize {
    experiment.instances(net, kind).count()
}

/// L7
fn measures_the_run(typing: &Typing, forms: &NormalForms) -> bool {
    let beta_v = forms.term_steps[Rule::BetaV] as usize;
    let tensors =
        forms.net.content(None).filter(|&link| forms.net[link].kind == Kind::Tensor).count();
    let size = typing.derivation.size();
    size == beta_v + forms.term.balanced_size()
        && size == forms.net_steps[Rule::M] as usize + tensors
        && typing.beta_v() == beta_v
}

/// S3
fn valuable_by_type(term: &Term, forms: Option<&NormalForms>) -> Result<bool, Limit> {
    let empty = Point::new([], Type::empty());
    let steps_to_value = forms
        .filter(|forms| forms.term.is_value())
        .map(|forms| forms.term_steps[Rule::BetaV] as usize);
    Ok(match Derivation::find(term, &empty, &Case::budget())? {
        Some(derivation) => {
            derivation.check() == Ok(empty) && steps_to_value == Some(derivation.size())
        }
        None => steps_to_value.is_none(),
    })
}

/// S4
fn size_counts_links(cut_free: &Net, point: &Point) -> Result<bool, Limit> {
    Ok(experiment_with_result(cut_free, point, &Case::budget())?.is_some_and(|experiment| {
        let links =
            count(&experiment, cut_free, Kind::Tensor) + count(&experiment, cut_free, Kind::Par);
        let axioms: u64 = experiment.instances(cut_free, Kind::Ax).map(Type::size).sum();
        experiment.check(cut_free).as_ref() == Ok(point)
            && point.size() == links as u64 + 2 * axioms
    }))
}
