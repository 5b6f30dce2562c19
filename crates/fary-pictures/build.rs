//! Lists the advances of the built-in fonts, so that a program which only measures text need not
//! carry them.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use ttf_parser::Face;

fn main() -> Result<(), Box<dyn Error>> {
    // All letters of Cousine have one width, so it needs no list.
    let tables = table("SANS_ADVANCES", "Arimo")? + &table("SERIF_ADVANCES", "Tinos")?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("advances.rs"), tables)?)
}

/// For each character, its advances in the regular and the bold font.
fn table(name: &str, family: &str) -> Result<String, Box<dyn Error>> {
    let paths = ["Regular", "Bold"].map(|weight| format!("src/font/{family}-{weight}.ttf"));
    paths.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
    let files = [fs::read(&paths[0])?, fs::read(&paths[1])?];
    let faces = [Face::parse(&files[0], 0)?, Face::parse(&files[1], 0)?];
    let advance = |face: &Face, character| face.glyph_hor_advance(face.glyph_index(character)?);
    let row = |character| {
        Some((character, [advance(&faces[0], character)?, advance(&faces[1], character)?]))
    };
    let rows: Vec<_> = (' '..='\u{ffff}').filter_map(row).collect();
    Ok(format!("static {name}: &[(char, [u16; 2])] = &{rows:?};\n"))
}
