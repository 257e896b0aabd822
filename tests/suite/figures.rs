//! The paper style, sequences, commuting diagrams, and LaTeX that fits.

use crate::{Ran, run};

fn words(line: &str, term: &str) -> Ran {
    run(&[&line.split(' ').collect::<Vec<_>>()[..], &["-e", term]].concat())
}

/// What stands between each `before` and the next `"` or `<`.
fn all<'t>(svg: &'t str, before: &str) -> Vec<&'t str> {
    svg.split(before).skip(1).map(|rest| rest.split(['"', '<']).next().unwrap()).collect()
}

fn labels(svg: &str) -> Vec<String> {
    let lines = svg.lines().filter(|line| line.starts_with(r#"<text class="label""#));
    lines.map(|line| all(line, ">").concat()).collect()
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
    for (before, size) in svg.split("font-size=\"").zip(all(&svg, "font-size=\"")) {
        assert_eq!(
            size.parse::<f64>().unwrap() < 7.0,
            before.ends_with("<tspan "),
            "only scripts are small"
        );
    }
    let tikz = words("net --style paper --format tikz --labels types", "λx_1.x_1").out;
    assert!(tikz.contains(r"x_{1}") && tikz.contains(r"o^\perp") && !tikz.contains("textstyle"));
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
    let [mut theirs, mut ours] = [xs(all(&nodes, "pos=\"")), xs(all(&svg, "translate("))];
    theirs.sort();
    ours.sort();
    assert_eq!(theirs, ours);
    assert!(!words("net", "f a").out.contains("pos="));
}

#[test]
fn an_option_that_would_do_nothing_is_refused() {
    let lines = [
        ("net --positions --format svg", "--positions"),
        ("net --style paper --format json", "--style"),
        ("net --steps 2 --format json", "--steps"),
        ("net --steps 2 --normal", "--normal"),
        ("net --width 300 --format json", "--width"),
        ("net --slides", "--steps"),
        ("net --steps 2 --slides --format dot", "TikZ or SVG"),
        ("compare --slides --json", "TikZ or SVG"),
        ("compare --highlight next", "--highlight"),
        ("net --background white", "SVG"),
        ("net --fold --format json", "--fold"),
        ("compare --style paper", "--style"),
        ("compare --width 300", "--width"),
        ("graph --style paper --json", "--style"),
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
    assert!(!short.contains("\\par") && !short.contains("\\begin{prooftree}"));
    let narrow =
        words("type --format latex --width 200", "2 I I").expect(0, &["$\\pi_{1} = {}$"]).out;
    let wide = words("type --format latex --width 2000", "2 I I").out;
    assert!(
        !wide.contains("\\pi")
            && narrow.matches("InfC").count() + narrow.matches("\\overline").count()
                == wide.matches("InfC").count()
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

const U: &str = "(λx.x x) (λy.g y)";

#[test]
fn slides_have_an_overlay_for_each_state_in_one_frame() {
    let tikz =
        words("net --steps 4 --slides", U).expect(0, &[r"\only<5>", r"g\,(\lambda y.g\,y)"]).out;
    let counts = ["begin{tikzpicture}", "useasboundingbox", "\\only<"];
    assert_eq!(counts.map(|mark| tikz.matches(mark).count()), [1, 1, 5]);
    let svg = words("compare --slides --format svg", U).expect(0, &["prefers-color-scheme"]).out;
    assert_eq!(["<animate ", " cut marked"].map(|mark| svg.matches(mark).count()), [3, 2]);
    assert!(labels(&svg).contains(&"step 1 of 2: βv on the term, m e on the net".into()));
    assert!(width(&words("compare --slides --format svg --width 150", U).out) <= 150.0);
    words("net --steps 2 --slides", "9 2 S K").expect(0, &[]).noting(&["to fit a slide"]);
}

#[test]
fn a_part_is_highlighted_by_its_name_in_every_format() {
    let names = words("net --format svg", U).out;
    let names: Vec<&str> = all(&names, "data-name=\"");
    assert_eq!(names.iter().collect::<std::collections::HashSet<_>>().len(), names.len());
    for format in ["svg", "tikz", "dot", "dot --positions"] {
        for style in ["screen", "paper"] {
            let line = format!("net --style {style} --format {format}");
            let plain = words(&line, U).out;
            for name in ["next", "tensor10", "bang3", "cut19", "ax2", "box12", "der8-door8_0"] {
                let marked = words(&format!("{line} --highlight {name}"), U).expect(0, &[]).out;
                assert_ne!(marked, plain, "{line}: {name}");
            }
        }
    }
    // The wire goes on past its door.
    let svg = words("net --format svg --highlight der8-door8_0", U).out;
    assert_eq!(svg.matches("stroke=\"#C2185B\"").count(), 2);
    let in_one_net = words("net --format svg --steps 1 --highlight s1_output", U).out;
    assert_eq!(in_one_net.matches("conclusion marked").count(), 1);
    words("net --highlight tensor99", U).expect(2, &["tensor99", "tensor10"]);
}

#[test]
fn a_single_picture_shrinks_to_its_width_and_its_title_wraps() {
    let title = "The net of $\\lambda x.x$ costs $5 and $6, and this title is long enough to wrap";
    let draw =
        |format| run(&["net", "-e", U, "--width", "150", "--title", title, "--format", format]);
    let svg = draw("svg").expect(0, &[]).noting(&["shrunk to"]).out;
    assert!((140.0..=150.0).contains(&width(&svg)) && labels(&svg).len() > 1);
    assert_eq!(labels(&svg).join(" "), title.replace("$\\lambda x.x$", "λx.x"));
    draw("tikz").expect(0, &["scale=0.", "$\\lambda x.x$", "\\$5", "\\$6"]);
    draw("dot").expect(0, &["size="]);
    assert!(words("net --format svg --width 400", "I").err.is_empty());
}

#[test]
fn a_tall_figure_is_in_parts() {
    let line = "net --steps 12 --style paper --format tikz --width 200";
    let tikz = words(line, "2 2 I I").expect(0, &[]).noting(&["parts"]).out;
    assert!(tikz.matches("\\begin{tikzpicture}").count() > 4);
    assert_eq!(tikz.matches("_output) at").count(), 13);
}

#[test]
fn a_definition_with_free_variables_is_folded_with_its_doors() {
    let svg = words("net --fold --format svg", "h = λy.g (g y); f h").expect(0, &[">h<"]).out;
    let from_h = all(&svg, "data-name=\"")
        .into_iter()
        .filter(|name| name.starts_with("bang") && name.contains('-'));
    assert_eq!((from_h.count(), svg.contains("class=\"box\"")), (3, false));
}

#[test]
fn svg_has_a_background_only_if_asked() {
    let svg = |flags| words(&format!("net --format svg{flags}"), "I").out;
    let has = |svg: String| {
        ["class=\"paper\"", "prefers-color-scheme:dark"].map(|mark| svg.contains(mark))
    };
    assert_eq!(has(svg("")), [false, false]);
    assert_eq!(has(svg(" --background white")), [true, false]);
    assert_eq!(has(svg(" --background auto")), [false, true]);
}

#[test]
fn a_legend_is_a_formula_and_no_part_is_a_lone_axiom() {
    let tikz = words("net --format tikz --labels generic", "2").out;
    assert!(
        tikz.lines()
            .any(|line| line.contains("net caption] at") && line.contains(r"{$\mathit{T1}="))
    );
    for width in [120, 160, 229] {
        let latex = words(&format!("type --format latex --full --width {width}"), "7 I (f x)").out;
        assert!(latex.split("= {}$").skip(1).all(|part| {
            let proof = part.split("\\DisplayProof").next().unwrap();
            proof.matches("InfC").count() > 1 || !proof.contains("\\AxiomC{}")
        }));
    }
}

/// The label of each wire of a figure, by its state and by the link that it starts at.
fn formulas_on_wires(arguments: &[&str]) -> Vec<Vec<(String, String)>> {
    let tikz = run(&[&["net", "--format", "tikz", "--labels", "formulas"], arguments].concat());
    let mut states: Vec<Vec<(String, String)>> = Vec::new();
    for line in tikz.expect(0, &[]).out.lines().filter(|line| line.contains("\\node[net label] at"))
    {
        let Some((_, rest)) = line.split_once("]s") else { continue };
        let ((state, link), label) =
            (rest.split_once('_').unwrap(), line.split('$').nth(1).unwrap());
        let Ok(state) = state.parse::<usize>() else { continue };
        states.resize(states.len().max(state + 1), Vec::new());
        states[state].push((link.split('.').next().unwrap().into(), label.into()));
    }
    states
}

#[test]
fn a_wire_keeps_its_formula_through_a_figure() {
    for source in [
        "<cut(π.1 * ρ.1, σ.1 | σ.2), π.2, ρ.2, σ.3>",
        // The box that is erased is all that asks for a `1`.
        "<cut(!(1, x <- d(1)), ?()), cut(π.1, ?x(ρ.1))>",
    ] {
        let [before, after] = &formulas_on_wires(&["--steps", "1", "-e", source])[..] else {
            panic!()
        };
        let of_subnets = |labels: &[(String, String)]| {
            let mut labels = labels.to_vec();
            labels.retain(|(link, _)| link.starts_with("subnet"));
            labels.sort();
            labels
        };
        assert!(of_subnets(before).len() >= 2, "{before:?}");
        assert_eq!(of_subnets(before), of_subnets(after), "{source}");
    }
}

#[test]
fn only_the_net_of_a_term_names_its_why_nots() {
    let dot = run(&["net", "-e", "<?x, !(a, x <- d(a^))>"]).expect(0, &["label=\"?\""]).out;
    assert!(!dot.contains("label=\"?x\""), "{dot}");
    run(&["net", "-e", "λx.x"]).expect(0, &["label=\"?x\""]);
}

#[test]
fn the_paper_style_leaves_captions_to_the_document() {
    for (arguments, caption) in [
        (&["graph", "-e", "I I"][..], "boxed: normal form"),
        (&["net", "--labels", "formulas", "-e", "Δ"], "o = !(o⊥ ⅋ o)"),
        (&["net", "--labels", "formulas", "--steps", "1", "-e", "Ω"], "o = !(o⊥ ⅋ o)"),
        (&["compare", "-e", "Ω"], "the reduction repeats"),
    ] {
        let arguments = [arguments, &["--style", "paper", "--format", "tikz"]].concat();
        let ran = run(&arguments).expect(0, &[]).noting(&[&format!("for your caption: {caption}")]);
        assert!(!ran.out.contains("\\node[net caption"), "{}", ran.out);
        let titled = run(&[&arguments[..], &["--title", "Mine"]].concat()).expect(0, &["{Mine}"]);
        assert_eq!(titled.out.matches("\\node[net caption").count().min(2), 2);
    }
}

#[test]
fn tikz_fits_a_page_or_says_what_would_help() {
    let wide = ["net", "-e", "3 3 3", "--format", "tikz"];
    run(&wide).expect(0, &[]).noting(&["more than a page", "--width", "--style paper"]);
    let steps = run(&[&wide[..], &["--steps", "1"]].concat()).expect(0, &[]);
    let narrow = run(&[&wide[..], &["--steps", "1", "--width", "345pt"]].concat());
    assert_eq!(steps.out, narrow.out);
    assert!(steps.err.contains("shrunk") || steps.err.contains("--style paper"), "{}", steps.err);
}
