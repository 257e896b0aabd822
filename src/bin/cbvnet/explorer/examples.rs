//! The examples of `nets/`, for the page's menu.

macro_rules! examples {
    ($($name:literal)*) => {
        &[$(($name, include_str!(concat!("../../../../nets/", $name, ".lam")))),*]
    };
}

/// Names and sources, simplest first.
pub const EXAMPLES: &[(&str, &str)] = examples!(
    "shuffle" "identity" "sigma3" "copy" "overlap" "overlap-nested" "critical-pair" "counterexample"
    "balanced-size" "omega" "premature-left" "premature-right" "church" "fixpoint"
);

#[test]
fn the_menu_has_every_example() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/nets")).unwrap();
    let sources = files.filter(|file| file.as_ref().unwrap().path().extension().unwrap() == "lam");
    assert_eq!(sources.count(), EXAMPLES.len());
}
