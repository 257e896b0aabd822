//! The paper style, sequences, commuting diagrams, and LaTeX that fits.

use crate::{Ran, run};

fn words(line: &str, term: &str) -> Ran {
    run(&[&line.split(' ').collect::<Vec<_>>()[..], &["-e", term]].concat())
}

/// What stands between each `before` and the next `"` or `<`.
fn all<'t>(svg: &'t str, before: &str) -> Vec<&'t str> {
    svg.split(before).skip(1).map(|rest| rest.split(['"', '<']).next().unwrap()).collect()
}

fn labels(svg: &str) -> Vec<&str> {
    let lines = svg.lines().filter(|line| line.starts_with(r#"<text class="label""#));
    lines.map(|line| all(line, "\">")[0]).collect()
}

fn width(svg: &str) -> f64 {
    all(svg, "width=\"")[0].trim_end_matches("pt").parse().unwrap()
}

#[test]
fn the_paper_style_is_black_and_white_with_no_small_text() {
    let svg = words("net --style paper --format svg --labels types --steps 2", "(λx.f x) I")
        .expect(0, &["serif"])
        .out;
    assert!(all(&svg, "\"#").iter().all(|colour| ["000000", "FFFFFF"].contains(colour)));
    assert!(all(&svg, "font-size=\"").iter().all(|size| size.parse::<f64>().unwrap() >= 7.0));
    let tikz = words("net --style paper --format tikz --labels types", "λx_1.x_1").out;
    assert!(tikz.contains(r"x_{\textstyle 1}") && tikz.contains(r"o^{\textstyle \perp}"));
}

#[test]
fn a_sequence_has_an_arrow_for_each_step_and_marks_each_cut() {
    let svg = words("net --steps 9 --format svg", "Δ I")
        .expect(0, &[])
        .noting(&["normal after 4 steps"])
        .out;
    assert_eq!(labels(&svg), ["m", "e", "m", "e"]);
    assert_eq!(
        [" cut marked\"", ">out<", "class=\"step\""].map(|mark| svg.matches(mark).count()),
        [4, 5, 4]
    );
    let small = words("net --after 1 --steps 3 --small-steps --format svg", "(λx.x x) I").out;
    assert_eq!(labels(&small), ["tensor-par", "axiom", "contraction"]);
    assert_eq!(small.matches("cut marked").count(), 3);
    assert_eq!(labels(&words("net --steps 7 --format svg", "Ω").expect(0, &[]).out).len(), 7);
    assert_eq!(
        labels(&words("net --steps 2 --format svg --translation cbn", "K I Ω").out),
        ["m", "e"]
    );
}

#[test]
fn rows_wrap_at_the_width() {
    let at = |length: &str| {
        words(&format!("net --steps 6 --style paper --format svg --width {length}"), "Δ (I I)")
    };
    assert!(width(&at("2000").out) > 600.0);
    for (length, points) in [("249", 249.0), ("8cm", 227.0), ("4in", 288.0)] {
        let ran = at(length);
        assert!(
            (120.0..=points).contains(&width(&ran.out)) && !ran.err.contains("passes --width"),
            "{length}"
        );
    }
    at("100pt").expect(0, &[]).noting(&["passes --width", "more than a page"]);
    at("3").expect(2, &["from 100pt up"]);
}

#[test]
fn the_diagram_has_the_steps_of_both_sides() {
    let svg = words("compare --format svg", "(λy.λx.x) (z z) w").expect(0, &[">(λy.w) (z z)<"]).out;
    assert_eq!(labels(&svg), ["m", "σ1", "m e", "βv"]);
    words("compare --format tikz", "(λy.λx.x) (z z) w").expect(0, &[r"$\sigma_1$", r"$\beta_v$"]);
    words("compare --format svg", "(λx.x) (y y)").expect(0, &[">=<"]);
    words("compare --format svg --fold", "Ω").expect(0, &["diverges"]);
    words("compare --format svg --fold", "5 2 I I").expect(0, &["more steps"]).noting(&["--all"]);
}

#[test]
fn positions_are_those_of_the_svg() {
    let dot = words("net --positions", "f a").expect(0, &["neato -n2"]).out;
    let svg = words("net --format svg", "f a").out;
    let xs = |places: Vec<&str>| {
        places
            .iter()
            .map(|place| place.split([' ', ',']).next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let nodes: String = dot.lines().filter(|line| !line.contains("->")).collect();
    assert_eq!(xs(all(&nodes, "pos=\"")), xs(all(&svg, "translate(")));
    assert!(!words("net", "f a").out.contains("pos="));
}

#[test]
fn an_option_that_would_do_nothing_is_refused() {
    let lines = [
        ("net --positions --format svg", "--positions"),
        ("net --style paper --format json", "--style"),
        ("net --steps 2 --format json", "--steps"),
        ("net --steps 2 --normal", "--normal"),
        ("net --width 300", "--width"),
        ("net --fold --format json", "--fold"),
        ("compare --style paper", "--style"),
        ("compare --width 300", "--width"),
        ("graph --style paper", "--style"),
        ("reduce --fold --json", "--fold"),
        ("sem --fold", "--point"),
    ];
    for (line, flag) in lines {
        words(line, "I").expect(2, &[flag]);
    }
}

#[test]
fn latex_is_one_piece_if_it_fits_and_else_breaks() {
    let short = words("type --format latex", "I I").expect(0, &["\\DisplayProof"]).out;
    assert!(!short.contains("\\par") && !short.contains("prooftree"));
    let narrow =
        words("type --format latex --width 200", "2 I I").expect(0, &["$\\pi_{1} = {}$"]).out;
    let wide = words("type --format latex --width 2000", "2 I I").out;
    assert!(
        !wide.contains("\\pi") && narrow.matches("InfC").count() == wide.matches("InfC").count()
    );
    words("compare --format latex", "Δ I").expect(0, &["tabular"]);
    assert!(
        !words("compare --format latex", "3 3 I I")
            .expect(0, &["\\allowbreak"])
            .out
            .contains("tabular")
    );
    words("reduce --format latex", "f x_1 t_ij is_zero")
        .expect(0, &[r"x_{1}\,t_{\mathit{ij}}", r"is\_zero"]);
}
