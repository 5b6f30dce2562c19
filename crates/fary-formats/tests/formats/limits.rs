//! Small files that would cost much.

use crate::assert_refused;
use crate::streams::gzip;

#[test]
fn deep_nesting_is_refused() {
    let files = [
        ("", "["),
        ("{\"nodes\":[{\"a\":", "["),
        ("", "{\"a\":"),
        ("graph ", "{"),
        ("graph [ ", "a [ "),
        ("<graphml>", "<a>"),
    ];
    for (start, open) in files {
        assert_refused(format!("{start}{}", open.repeat(1_000_000)), "deeper than the limit");
    }
    let graphs = Vec::from_iter((0..1000).map(|id| format!("<graph><node id='{id}'>")));
    assert_refused(format!("<graphml>{}", graphs.concat()), "deeper than the limit");
}

#[test]
fn a_header_cannot_claim_billions_of_vertices() {
    assert_refused(":~~B~~~~~\n", "the header claims 4294967295 vertices");
    assert_refused("~~B~~~~~\n", "a graph with 4294967295 vertices takes");
    assert_refused(
        "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n",
        "the header claims",
    );
}

#[test]
fn entities_are_never_expanded() {
    for definition in ["\"text\"", "SYSTEM \"secret.txt\""] {
        assert_refused(
            format!("<!DOCTYPE g [<!ENTITY a {definition}>]><graphml>&a;</graphml>"),
            "entities",
        );
    }
    assert_refused(
        "<!DOCTYPE g SYSTEM \"secret.dtd\"><graphml><graph>&a;</graph></graphml>",
        "\"&a;\" is unknown",
    );
}

#[test]
fn a_gzip_bomb_is_refused() {
    assert_refused(gzip(&vec![b' '; 1 << 20]).repeat(4096), "expands more than the limit");
}

#[test]
fn dot_cannot_expand_without_bound() {
    let names = Vec::from_iter((0..3000).map(|name| name.to_string())).join(" ");
    assert_refused(format!("graph {{ {{{names}}} -- {{{names}}} }}"), "expand past the limit");
    let id = "n".repeat(20_000);
    assert_refused(
        format!("graph {{ {id} [label=\"{}\"] }}", "\\N".repeat(20_000)),
        "expand past the limit",
    );
}
