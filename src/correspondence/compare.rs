//! A term and its net, reduced in lock step.

use std::marker::PhantomData;

use super::mirror::{Mirror, MirroredStep};
use crate::budget::{Budget, Limit};
use crate::calculus::{Calculus, Order, TermRun};
use crate::net::{AnyNet, LinkId, Net, ProofNet, Translation};
use crate::rewrite::{Options, Outcome, Rule, Steps, Vigilance};
use crate::term::{Name, Term};
use crate::work;

/// One step of the term, and the steps of the net that mirror it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The step of the term. `None` for the last row, which opens the stuck redexes.
    pub rule: Option<Rule>,
    /// The term after the step.
    pub term: Term,
    /// The position in `term` of the redex that the next step will contract.
    pub next_redex: Option<usize>,
    /// The m steps of the net: one for each redex that it opens.
    pub m: u64,
    /// The e steps of the net: one for βv or β, and otherwise none.
    pub e: u64,
    /// The cuts of those steps, in order.
    pub cuts: Vec<LinkId>,
    /// Whether the net is then isomorphic to the translation of the term.
    pub agrees: bool,
}

impl Row {
    /// The steps of the net, in order: `m m e`, or `12 m e` if they are many.
    pub fn net_steps(&self) -> String {
        let run = |count: u64, step: &str| match count {
            0..=3 => vec![step.to_owned(); count as usize],
            _ => vec![format!("{count} {step}")],
        };
        [run(self.m, "m"), run(self.e, "e")].concat().join(" ")
    }
}

/// Reduces a term in the shuffling calculus, and one net in place beside it. After each step of
/// the term the net is checked, by isomorphism, against the term's translation.
///
/// [`by`](Self::by) starts one for either translation. The limit on steps counts those of the term.
#[derive(Debug)]
pub struct Comparison<N = Net> {
    shown: PhantomData<N>,
    run: TermRun,
    mirror: Mirror,
    options: Options,
    net_steps: Steps,
    /// Whether the net must be normal at the end. A textbook order may stop short of that.
    ends_normal: bool,
    /// The reduction of the term has ended, and its last row has been given.
    ended: bool,
    agrees: bool,
}

impl Comparison {
    /// Starts at `term`, with each `t[x←u]` written as `(λx.t) u`.
    pub fn new(term: &Term, options: &Options) -> Result<Comparison, Limit> {
        let run = TermRun::new(term, Calculus::Shuffling, options);
        Comparison::beside(run, Translation::ByValue, options)
    }
}

impl Comparison<AnyNet> {
    /// The value substitution calculus beside the net, one m or e step against one. The term keeps
    /// its explicit substitutions.
    pub fn with_substitutions(term: &Term, options: &Options) -> Result<Self, Limit> {
        let run = TermRun::new(term, Calculus::Vsub, options);
        Comparison::beside(run, Translation::ByValue, options)
    }

    /// Starts at `term`, with its net in this translation and the [calculus](Translation::calculus)
    /// that goes with it.
    pub fn by(translation: Translation, term: &Term, options: &Options) -> Result<Self, Limit> {
        let run = TermRun::new(term, translation.calculus(), options);
        Comparison::beside(run, translation, options)
    }

    /// Starts at `term`, to take the steps that `order` chooses, on the net by name for β and by
    /// value for βv. It ends when the term has no step, though the net may have cuts left.
    pub fn in_order(order: Order, term: &Term, budget: &Budget) -> Result<Self, Limit> {
        let (run, options) = (TermRun::in_order(term, order, budget), Options::new(budget.clone()));
        let comparison = Comparison::beside(run, order.calculus().translation(), &options);
        Ok(Comparison { ends_normal: false, ..comparison? })
    }
}

impl<N: ProofNet> Comparison<N> {
    fn beside(run: TermRun, translation: Translation, options: &Options) -> Result<Self, Limit> {
        let run = run.with_vigilance(Vigilance::Early);
        let mirror = Mirror::new(run.term(), translation, &options.budget)?;
        let (options, net_steps) = (options.clone(), Steps::default());
        Ok(Comparison {
            shown: PhantomData,
            run,
            mirror,
            options,
            net_steps,
            ends_normal: true,
            ended: false,
            agrees: true,
        })
    }

    /// Takes one step on both sides; `None` after the end, or after a mismatch.
    pub fn step(&mut self) -> Option<Row> {
        if self.ended || !self.agrees {
            return None;
        }
        let (rule, mirrored) = self.advance().unwrap_or_else(|limit| {
            self.run.stop(Outcome::Limit(limit));
            None
        })?;
        let (m, e, agrees) = (mirrored.count(Rule::M), mirrored.count(Rule::E), mirrored.agrees);
        let cuts = mirrored.fired.iter().map(|(cut, _)| *cut).collect();
        let row =
            Row { cuts, rule, term: self.term(), next_redex: self.next_redex(), m, e, agrees };
        self.net_steps[Rule::M] += row.m;
        self.net_steps[Rule::E] += row.e;
        self.agrees = row.agrees;
        Some(row)
    }

    fn advance(&mut self) -> Result<Option<(Option<Rule>, MirroredStep)>, Limit> {
        let budget = &self.options.budget;
        if let Some(redex) = self.run.peek() {
            if matches!(redex.rule, Rule::M | Rule::E) {
                let mut mirrored = self.mirror.fire_one(&redex, budget)?;
                let Some(rule) = self.run.step() else { return Ok(None) };
                mirrored.agrees &= self.mirror.arrive_at(self.run.term(), budget)?;
                return Ok(Some((Some(rule), mirrored)));
            }
            let mut mirrored = self.mirror.step(&redex, budget)?;
            let Some(rule) = self.run.step() else { return Ok(None) };
            mirrored.agrees &= self.mirror.opened.with_redexes() == self.run.term();
            budget.record(work::COMPARE_NODE * self.mirror.opened.size());
            return Ok(Some((Some(rule), mirrored)));
        }
        self.ended = true;
        if self.run.finish() != Outcome::Normal || !self.ends_normal {
            return Ok(None);
        }
        let mirrored = self.mirror.open_stuck(self.options.strong, budget)?;
        Ok((!mirrored.fired.is_empty() || !mirrored.agrees).then_some((None, mirrored)))
    }

    /// Takes all the steps that are left. `None` means a mismatch.
    pub fn finish(&mut self) -> Option<Outcome> {
        while self.step().is_some() {}
        self.agrees.then(|| self.run.finish())
    }

    /// The term reached so far.
    pub fn term(&self) -> Term {
        self.run.term()
    }

    /// The position in [`term`](Self::term) of the redex that the next step will contract.
    pub fn next_redex(&mut self) -> Option<usize> {
        self.run.next_redex()
    }

    /// The term with its opened redexes written as substitutions: the one that the net must match.
    pub fn opened(&self) -> &Term {
        &self.mirror.opened
    }

    /// The net reached so far.
    pub fn net(&self) -> &N {
        self.mirror.net.shown_as()
    }

    /// The steps of the term, and the m and e steps of the net.
    pub fn steps(&self) -> Steps {
        let mut steps = self.run.steps();
        for rule in [Rule::M, Rule::E] {
            steps[rule] = self.net_steps[rule];
        }
        steps
    }

    /// As [`Session::weaken`](super::Session::weaken).
    pub(crate) fn weaken(&mut self, free: &[Name]) -> Vec<LinkId> {
        self.mirror.net.0.weaken(free)
    }

    pub(super) fn mirror(&self) -> &Mirror {
        &self.mirror
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::net::{Core, Fire};

    /// An e step that goes on to fire one more cut.
    pub fn overeager(net: &mut Net, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        let rule = net.fire_own(cut, budget)?;
        let next = net.cuts(true).next();
        if let (Rule::E, Some((next, _))) = (rule, next) {
            net.fire_own(next, budget)?;
        }
        Ok(rule)
    }

    /// An m step that does nothing.
    pub fn idle(net: &mut Net, cut: LinkId, budget: &Budget) -> Result<Rule, Limit> {
        if net.rule_of(cut) == Some(Rule::M) { Ok(Rule::M) } else { net.fire_own(cut, budget) }
    }

    fn verdicts(fire: Fire<Net>, source: &str) -> (Vec<bool>, Option<Outcome>) {
        verdicts_by(Translation::ByValue, fire, source)
    }

    fn verdicts_by(
        translation: Translation,
        fire: Fire<Net>,
        source: &str,
    ) -> (Vec<bool>, Option<Outcome>) {
        let term = source.parse().unwrap();
        let mut comparison = Comparison::by(translation, &term, &Options::default()).unwrap();
        comparison.mirror.fire = fire;
        let rows = std::iter::from_fn(|| comparison.step()).map(|row| row.agrees).collect();
        (rows, comparison.finish())
    }

    #[test]
    fn a_broken_step_is_reported_at_its_row() {
        let source = "(λy.λx.x x) (z z) (λw.w)";
        assert_eq!(verdicts(Net::fire_own, source), (vec![true; 3], Some(Outcome::Normal)));
        assert_eq!(verdicts(overeager, source), (vec![true, false], None));
        assert_eq!(verdicts(idle, source), (vec![false], None));
    }

    #[test]
    fn so_is_one_beside_the_substitution_calculus() {
        let verdicts = |fire| {
            let term = "(x x)[x←λw.w]".parse().unwrap();
            let mut run = Comparison::with_substitutions(&term, &Options::default()).unwrap();
            run.mirror.fire = fire;
            Vec::from_iter(std::iter::from_fn(|| run.step()).map(|row| (row.m, row.e, row.agrees)))
        };
        assert_eq!(verdicts(Net::fire_own), [(0, 1, true), (1, 0, true), (0, 1, true)]);
        assert_eq!(verdicts(overeager), [(0, 1, false)]);
        assert_eq!(verdicts(idle), [(0, 1, true), (1, 0, false)]);
    }

    #[test]
    fn so_is_one_by_name() {
        let verdicts = |fire| verdicts_by(Translation::ByName, fire, "(λx.x x) (λw.w)");
        assert_eq!(verdicts(Net::fire_own), (vec![true; 2], Some(Outcome::Normal)));
        assert_eq!(
            [verdicts(overeager), verdicts(idle)],
            [(vec![false], None), (vec![false], None)]
        );
    }

    #[test]
    fn a_stuck_redex_that_stays_shut_is_reported() {
        assert_eq!(verdicts(Net::fire_own, "(λx.x) (y y)"), (vec![true], Some(Outcome::Normal)));
        assert_eq!(verdicts(idle, "(λx.x) (y y)"), (vec![false], None));
    }
}
