//! Whatever is refused is refused by key, and nothing panics.

use crate::keys::{Key, keys};
use panelgen_config::Config;
use panelgen_hdl::generate_chip;
use panelgen_testbenches::{ok, rng};
use toml::{Table, Value};

/// A small chip with the key's feature, and those that it needs.
fn base(key: &Key) -> Table {
    let needs = match key.feature() {
        "link" => "[gate]",
        "stream" => "[overdrive]",
        _ => "",
    };
    ok(format!("module = {{ width = 12, height = 9 }}\n{needs}").parse())
}

#[test]
fn an_extreme_or_mistyped_value_is_refused_with_its_key_or_else_generates() {
    let integers = [-1, 0, 255, 256, 4096, 65_536, 1 << 32, i64::MAX].map(Value::from);
    let numbers = [f64::NAN, f64::INFINITY, -2.5, 1e-300, 1e300].map(Value::from);
    let others = ["".into(), "yes".into(), Vec::<i64>::new().into(), vec![i64::MAX; 2].into()];
    let values = [&integers[..], &numbers, &others].concat();
    for key in keys() {
        let mut refused = 0;
        for value in &values {
            let text = key.set(&base(&key), value.clone()).to_string();
            println!("{} = {value}", key.name());
            match Config::parse(&text, "bad.toml") {
                Ok(config) => drop(ok(generate_chip(&config))),
                Err(error) => {
                    let blamed = error.key.as_ref().unwrap_or_else(|| panic!("{error}"));
                    let blamed = blamed.replace(".0.", ".");
                    // Where two keys disagree, the other may be blamed, and may not be in the file.
                    refused += usize::from(blamed == key.name() && error.line.is_some());
                }
            }
        }
        assert!(refused > 0, "{} is never blamed", key.name());
    }
}

#[test]
fn a_misspelt_key_gets_a_suggestion() {
    for key in keys() {
        let mut misspelt = key.clone();
        let (name, _) = misspelt.path.last_mut().expect("a key has a name");
        let right = name.clone();
        name.insert(1, right.as_bytes()[1].into());
        let text = misspelt.set(&base(&key), key.random_value(&mut rng(1))).to_string();
        let error = Config::parse(&text, "bad.toml").expect_err(&text);
        assert!(error.cause.contains(&format!("did you mean `{right}`")), "{error}");
        assert!(error.line.is_some(), "{error}");
    }
}
