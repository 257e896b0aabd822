//! Walking, building and stepping nets from outside the crate.

use cbvnet::{
    Budget, BuildError, Builder, Elementary, FireError, Format, Kind, Labels, Limit, LinkView,
    Name, Net, Notation, Polarity, Rule, Sample, Session, Stepper, Term, TermView, Walk, Wire,
};

use crate::{net, term};

fn sample() -> Vec<Term> {
    let free = ["a", "x"].map(|name| Name::new(name).unwrap());
    let mut terms: Vec<Term> = Sample::over(&free).with_random(150, 3).terms().collect();
    terms.extend(["(x x)[x<-f a][w<-I]", "(λx.λy.f f)[f<-λz.a z]", "λ1.λx.1 x"].map(term));
    terms
}

/// A read-back of one's own, for nets without substitutions.
fn spelt(net: &Net, wire: Wire) -> Term {
    let link = net.link(wire.link).unwrap();
    let variable = |whynot: LinkView| match whynot.consumer(Polarity::In) {
        None => whynot.name().unwrap().clone(),
        Some(_) => Name::new(&format!("v{}", whynot.id().number())).unwrap(),
    };
    if link.kind() == Kind::Bang {
        let abstraction = link.content().find_map(LinkView::abstraction).unwrap();
        let x = variable(net.link(abstraction.variable).unwrap());
        return Term::lam(x, &spelt(net, abstraction.body));
    }
    let consumer = link.consumer(Polarity::In).unwrap();
    match (consumer.application(), consumer.cut()) {
        (Some(parts), _) => Term::app(spelt(net, parts.function), spelt(net, parts.argument)),
        (_, Some(cut)) => spelt(net, net.link(cut.giver).unwrap().conclusions().last().unwrap()),
        _ => Term::var(variable(consumer)),
    }
}

#[test]
fn a_walk_finds_the_term_in_its_net() {
    for t in sample().iter().map(Term::with_redexes) {
        let net = net(&t);
        assert_eq!(spelt(&net, net.output()), t);
        let inside: usize = net.boxes().map(|bang| bang.content().count()).sum();
        assert_eq!([net.outer_links().count() + inside, net.links().count()], [net.size(); 2]);
        for link in net.links() {
            assert!(link.premises().all(|wire| net.consumer(wire).unwrap().id() == link.id()));
            assert!(link.content().all(|inner| inner.depth() == link.depth() + 1));
        }
        assert!(net.free_variables().map(|(x, _)| x).eq(&t.free_variables()));
    }
}

#[test]
fn a_stale_id_is_an_error_and_changes_nothing() {
    let (budget, start) = (Budget::default(), term("I I"));
    let (mut net, mut session) = (net(&start), Session::new(&start, &budget).unwrap());
    let (cut, output) = (net.cuts(false).next().unwrap().0, net.output());
    let offer = session.offers(false, &budget).unwrap().remove(0);
    assert_eq!(net.try_fire(output.link, &budget), Err(FireError::NotACut(output.link)));
    assert_eq!(
        [net.try_fire(cut, &budget), session.try_fire(cut, &budget, |_, _| {})],
        [Ok(Rule::M); 2]
    );
    assert!(net.link(cut).is_none() && net.consumer(output).is_none());
    let stale = [net.try_fire(cut, &budget), session.try_fire(cut, &budget, |_, _| {})];
    assert_eq!(stale, [Err(FireError::NotACut(cut)); 2]);
    assert_eq!([&net.read_back(), session.term()], [&term("x[x<-I]"); 2]);
    assert_eq!(
        Session::new(&term("a"), &budget).unwrap().accept(&offer, &budget, |_, _| {}),
        Ok(false)
    );
}

#[test]
fn elementary_rules_in_any_order_make_up_the_step() {
    let (budget, mut rng, mut fired) = (Budget::default(), fastrand::Rng::with_seed(5), Vec::new());
    for t in sample() {
        let mut stepper = Stepper::new(net(&t));
        for _ in 0..6 {
            let Some((cut, _)) = rng.choice(stepper.rules(true)) else { break };
            let mut whole = stepper.net().unwrap().clone();
            let step = whole.try_fire(cut, &budget).unwrap();
            fired.push(stepper.fire(cut, &budget).unwrap());
            while let Some(inside) = stepper.mid_step() {
                assert!(inside.step() == step && stepper.net().is_none());
                let output = inside.output().link;
                assert_eq!(stepper.fire(output, &budget), Err(FireError::NotACut(output)));
                let (cut, rule) = rng.choice(stepper.rules(false)).unwrap();
                assert_eq!(stepper.fire(cut, &budget), Ok(rule));
                fired.push(rule);
            }
            assert!(stepper.net().unwrap().is_isomorphic(&whole), "{t}");
        }
    }
    assert!(Elementary::ALL.iter().all(|rule| fired.contains(rule)));
}

#[test]
fn a_state_inside_a_step_can_be_drawn() {
    let mut stepper = Stepper::new(net(&term("I a")));
    stepper.fire(stepper.rules(false)[0].0, &Budget::default()).unwrap();
    let inside = stepper.mid_step().unwrap();
    assert_eq!(inside.boxes().count(), 0);
    let picture =
        cbvnet::Design::new(Notation::Unicode).with_labels(Labels::Formulas).draw(&inside).unwrap();
    assert!(
        String::from_utf8(picture.render(Format::Dot).unwrap()).unwrap().contains("label=\"cut\"")
    );
}

#[test]
fn the_builder_removes_cuts_against_axioms() {
    // `f a`, with a detour through an axiom on each of its wires.
    let mut builder = Builder::new();
    let [(a, mut argument), (continuation, mut output)] = [builder.axiom(), builder.axiom()];
    for wire in [&mut argument, &mut output] {
        let (taker, onward) = builder.axiom();
        builder.cut(*wire, taker);
        *wire = onward;
    }
    let tensor = builder.tensor(argument, continuation);
    let (function, (f, value)) = (builder.dereliction(tensor), builder.axiom());
    builder.cut(value, function);
    builder.free_variable(Name::new("f").unwrap(), &[f]);
    builder.free_variable(Name::new("a").unwrap(), &[a]);
    assert!(builder.finish(output).unwrap().is_isomorphic(&net(&term("f a"))));
}

#[test]
fn the_builder_gives_the_cycle_or_the_fault() {
    let with_axiom = |finish: fn(&mut Builder, cbvnet::Port, cbvnet::Port)| {
        let mut builder = Builder::new();
        let [(taker, value), (a, output)] = [builder.axiom(), builder.axiom()];
        builder.free_variable(Name::new("a").unwrap(), &[a]);
        finish(&mut builder, taker, value);
        builder.finish(output).unwrap_err()
    };
    let looped = with_axiom(|builder, taker, value| builder.cut(value, taker));
    assert!(matches!(looped, BuildError::Cycle(cycle) if cycle.links().len() == 2));
    let swapped = with_axiom(|builder, taker, value| builder.cut(taker, value));
    assert!(swapped.to_string().contains("link 3 (cut) has wire 1 of type o"), "{swapped}");
    assert!(
        with_axiom(|_, _, _| {})
            .to_string()
            .contains("link 0 (ax) concludes wire 0, which dangles")
    );
}

#[test]
fn a_view_is_the_inverse_of_the_constructors() {
    fn rebuilt(term: &Term) -> Term {
        match term.view() {
            TermView::Var(x) => Term::var(Name::new(x.as_str()).unwrap()),
            TermView::Lam(x, t) => Term::lam(x, &rebuilt(&t)),
            TermView::App(t, u) => Term::app(rebuilt(&t), rebuilt(&u)),
            TermView::Sub(t, x, u) => Term::sub(&rebuilt(&t), x, rebuilt(&u)),
            _ => unreachable!(),
        }
    }
    for t in sample() {
        assert_eq!(rebuilt(&t), t);
    }
}

#[test]
fn isomorphism_can_take_a_budget() {
    let (a, b) = (net(&term("w[x<-z z][y<-z z]")), net(&term("w[y<-z z][x<-z z]")));
    assert_eq!(a.try_is_isomorphic(&b, &Budget::default()), Ok(true));
    assert_eq!(a.try_is_isomorphic(&b, &Budget::default().with_work(10)), Err(Limit::Work(10)));
    assert_eq!(cbvnet::petgraph::algo::connected_components(&a.to_petgraph()), 2);
}
