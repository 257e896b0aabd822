//! L7 and S1 to S5: the laws about types and experiments.

use super::Law;
use super::case::{Case, Verdict};
use super::runs::NormalForms;
use crate::budget::Limit;
use crate::machine::Engine;
use crate::net::graph::Kind;
use crate::net::{Core, FireError, LinkId, Net};
use crate::rewrite::Rule;
use crate::semantics::{
    Experiment, Journal, Point, Type, Typing, derivable_points, experiment_with_result,
};
use crate::term::Term;

/// The size of the points on which S1 and S4 are checked, beyond that of the least point.
const EXTRA_SIZE: usize = 3;
/// The arrows in a judgement, in a search for all the derivations of a term.
const JUDGEMENT_SIZE: usize = 6;
/// The same, in a search for one derivation that is known to be there.
const LARGEST_JUDGEMENT: usize = 12;

/// The term's normal forms, or `None` if it diverges.
pub(super) type Run<'a> = Result<Option<&'a NormalForms>, Limit>;

impl Case<'_> {
    pub(super) fn semantics(&mut self, term: &Term, run: Run) {
        let typing = (self.suspects.typing)(self.translation, term, &Case::budget());
        let typing = typing.as_ref().map(Option::as_ref).map_err(|limit| *limit);
        match (run, typing) {
            (Ok(Some(forms)), Ok(typing)) => self.measures(forms, typing),
            (Ok(None), _) => {}
            (Err(limit), _) | (_, Err(limit)) => {
                self.note(Law::L7, Err(limit));
                if Typing::has_bounding_head(term) {
                    self.note(Law::S5, Err(limit));
                }
            }
        }
        self.note(Law::S2, self.typable_if_normalizable(term, typing));
        self.note(Law::S3, run.and_then(|forms| self.valuable_by_type(term, forms)));

        let least = typing.ok().flatten().map_or(0, |typing| typing.point.size() as usize);
        let size = least + if least < 4 { EXTRA_SIZE } else { 1 };
        match Net::translate(term, &Case::budget()) {
            Ok(net) => self.on_points(term, &net, size),
            Err(limit) => self.give_up(&[Law::S1, Law::S4], limit),
        }
    }

    /// L7 and S5, for a term with a normal form.
    fn measures(&mut self, forms: &NormalForms, typing: Option<&Typing>) {
        let nontrivial = forms.took_a_step();
        let holds = typing.is_some_and(|typing| measures_the_run(typing, forms));
        self.note(Law::L7, Ok(Verdict { holds, nontrivial }));
        if let Some(head) = typing.and_then(Typing::head_type) {
            let holds = forms.term_steps[Rule::BetaV] <= head.size();
            self.note(Law::S5, Ok(Verdict { holds, nontrivial }));
        }
    }

    /// S2: cut elimination says if there is a normal form, and the search if there is a point.
    fn typable_if_normalizable(
        &self,
        term: &Term,
        least: Result<Option<&Typing>, Limit>,
    ) -> Result<Verdict, Limit> {
        let budget = Case::listing_budget();
        let Some((_, steps)) = self.normal_net(term, Engine::Graph, false)? else {
            let holds =
                derivable_points(term, JUDGEMENT_SIZE, &budget)?.is_empty() && least?.is_none();
            return Ok(Verdict { holds, nontrivial: true });
        };
        let nontrivial = steps.total() > 0;
        // A search that finds nothing refutes nothing, so the least derivation must hold up too.
        if !least?.is_some_and(|least| least.derivation.check().as_ref() == Ok(&least.point)) {
            return Ok(Verdict { holds: false, nontrivial });
        }
        for bound in 0..=LARGEST_JUDGEMENT {
            if !derivable_points(term, bound, &budget)?.is_empty() {
                return Ok(Verdict { holds: true, nontrivial });
            }
        }
        Err(Limit::Size(LARGEST_JUDGEMENT))
    }

    /// S3
    fn valuable_by_type(&self, term: &Term, forms: Option<&NormalForms>) -> Result<Verdict, Limit> {
        let empty = Point::new([], Type::empty());
        let value = forms.filter(|forms| forms.term.is_value());
        let steps_to_value = value.map(|forms| forms.term_steps[Rule::BetaV] as usize);
        let holds = match (self.suspects.derive)(term, &empty, &Case::budget())? {
            Some(derivation) => {
                derivation.check() == Ok(empty) && steps_to_value == Some(derivation.size())
            }
            None => steps_to_value.is_none(),
        };
        Ok(Verdict { holds, nontrivial: forms.is_none_or(NormalForms::took_a_step) })
    }

    /// S1 for each cut, and S4 for each point.
    fn on_points(&mut self, term: &Term, net: &Net, size: usize) {
        let points = self.points_up_to(net, size);
        let listed = points.as_deref().map_err(|limit| *limit);
        if net.cuts(true).next().is_some() {
            let are_derivable = listed.and_then(|listed| self.are_derivable(term, listed, size));
            for (cut, _) in net.cuts(true) {
                let verdict = are_derivable.and_then(|are_derivable| {
                    let verdict = self.keeps_points(net, cut, listed?, size)?;
                    Ok(Verdict { holds: verdict.holds && are_derivable, ..verdict })
                });
                self.note(Law::S1, verdict);
            }
        }
        self.count_links(Law::S4, term, listed);
    }

    /// S4 or V2, for each of these points of the term.
    pub(super) fn count_links(&mut self, law: Law, term: &Term, points: Result<&[Point], Limit>) {
        match (self.normal_net(term, Engine::Graph, true), points) {
            (Ok(Some((cut_free, _))), Ok(points)) => {
                for point in points {
                    self.note(law, counts_links(law, &cut_free, point));
                }
            }
            (Ok(None), _) => {}
            (Err(limit), _) | (_, Err(limit)) => self.note(law, Err(limit)),
        }
    }

    /// Whether `listed` are the term's points up to `size`. It has each that the search derives,
    /// and each that is beyond the search has a derivation that passes the checker.
    pub(super) fn are_derivable(
        &self,
        term: &Term,
        listed: &[Point],
        size: usize,
    ) -> Result<bool, Limit> {
        let mut derivable = derivable_points(term, JUDGEMENT_SIZE, &Case::listing_budget())?;
        derivable.retain(|point| point.size() <= size as u64);
        for point in listed.iter().filter(|point| !derivable.contains(point)) {
            let derivation = (self.suspects.derive)(term, point, &Case::budget())?;
            if !derivation.is_some_and(|derivation| derivation.check().as_ref() == Ok(point)) {
                return Ok(false);
            }
        }
        Ok(derivable.iter().all(|point| listed.contains(point)))
    }

    /// The reduct has the same points, and its experiments come from experiments of the net.
    fn keeps_points(
        &self,
        net: &Net,
        cut: LinkId,
        points: &[Point],
        size: usize,
    ) -> Result<Verdict, Limit> {
        let mut reduct = net.clone();
        (self.suspects.fire)(&mut reduct, cut, &Case::budget())?;
        let mut verdict =
            Verdict { holds: self.points_up_to(&reduct, size)? == *points, nontrivial: false };
        // The smallest point and the largest, since the latter opens the most boxes.
        for point in points.first().into_iter().chain(points.iter().skip(1).last()) {
            let budget = Case::budget();
            let (mut reduct, mut journal) = (net.clone(), Journal::new(&budget));
            let rule =
                reduct.fire_observed(cut, &mut journal, &budget).map_err(FireError::into_limit)?;
            let Some(after) = experiment_with_result(&reduct, point, &budget)? else {
                return Ok(Verdict { holds: false, nontrivial: true });
            };
            let tensors_after = count(&after, &reduct, Kind::Tensor);
            let before = journal.carry_back(after, &reduct, net)?;
            let copies_of_cut = before.copies_of(net[cut].level).count();
            let taken = if rule == Rule::M { copies_of_cut } else { 0 };
            verdict.nontrivial |= copies_of_cut > 0;
            verdict.holds &= before.check(net).as_ref() == Ok(point)
                && count(&before, net, Kind::Tensor) == tensors_after + taken;
        }
        Ok(verdict)
    }

    pub(super) fn points_up_to(&self, net: &Net, size: usize) -> Result<Vec<Point>, Limit> {
        let found = (self.suspects.points)(net, size, &Case::listing_budget());
        found.limit.map_or(Ok(found.points), Err)
    }
}

fn count(experiment: &Experiment, net: &Net, kind: Kind) -> usize {
    experiment.instances(net, kind).count()
}

/// L7
fn measures_the_run(typing: &Typing, forms: &NormalForms) -> bool {
    let beta_v = forms.term_steps[Rule::BetaV] as usize;
    let size = typing.derivation.size();
    size == beta_v + forms.term.balanced_size()
        && size == forms.tensors()
        && typing.beta_v() == beta_v
}

/// S4 on a point, and V2 on a generic one.
fn counts_links(law: Law, cut_free: &Net, point: &Point) -> Result<Verdict, Limit> {
    let experiment = experiment_with_result(cut_free, point, &Case::budget())?;
    let holds = experiment.is_some_and(|experiment| {
        let [tensors, pars] =
            [Kind::Tensor, Kind::Par].map(|kind| count(&experiment, cut_free, kind) as u64);
        let axioms: u64 = experiment.instances(cut_free, Kind::Ax).map(Type::size).sum();
        let are_counted = match law {
            Law::S4 => point.size() == tensors + pars + 2 * axioms,
            _ => (point.cost(), point.size()) == (tensors, tensors + pars),
        };
        experiment.check(cut_free).as_ref() == Ok(point) && are_counted
    });
    let counted = if law == Law::S4 { point.size() } else { point.cost() };
    Ok(Verdict { holds, nontrivial: counted > 0 })
}
