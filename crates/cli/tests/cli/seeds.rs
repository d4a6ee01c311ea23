//! Without a seed each run is another, and says how to repeat it.

use crate::{Folder, UNSEEDED};

const CODE: &str = "gabidulin --field 2 -m 32 -n 32 -k 8";

#[test]
fn a_fresh_seed_is_reported_and_repeats_the_run() {
    let (folder, zero) = (Folder::with_code(CODE), format!("({})", ["0"; 32].join(",")));
    for line in [
        "new random --field 101 -m 4 -n 4 --dimension 3",
        "new lrpc --field 2 -m 23 -n 20 -k 10 --weight 3",
        "encode code --random 2",
        "corrupt code --rank 2",
        "weights code --sample 2",
        "simulate code --ranks 1 --trials 1 --json",
    ] {
        let [first, second] = [(); 2].map(|()| folder.run(&format!("{UNSEEDED} {line}"), &zero));
        assert_ne!(first.out, second.out, "{line}");
        let advice = first.err.strip_prefix("note: to repeat this run, give ").unwrap();
        let again = folder.run(&format!("{line} {advice}"), &zero);
        assert_eq!((again.out, again.err.as_str()), (first.out, ""), "{line}");
    }
    assert_eq!(folder.run(&format!("{UNSEEDED} decode code"), zero).err, "");
}

#[test]
fn a_part_of_a_run_needs_its_seed() {
    Folder::with_code(CODE).refuses(
        &format!("{UNSEEDED} simulate code --ranks 1 --trials 1 --first-trial 5"),
        "",
        "--seed",
    );
}
