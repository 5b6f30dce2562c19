//! Lists the advances of the built-in fonts, so that a program which only measures text need not
//! carry them.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use ttf_parser::Face;

const FONTS: [&str; 2] = ["src/font/Arimo-Regular.ttf", "src/font/Arimo-Bold.ttf"];

fn main() -> Result<(), Box<dyn Error>> {
    FONTS.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
    let files = [fs::read(FONTS[0])?, fs::read(FONTS[1])?];
    let faces = [Face::parse(&files[0], 0)?, Face::parse(&files[1], 0)?];
    let advance = |face: &Face, character| face.glyph_hor_advance(face.glyph_index(character)?);
    let row = |character| {
        Some((character, [advance(&faces[0], character)?, advance(&faces[1], character)?]))
    };
    let rows: Vec<_> = (' '..='\u{ffff}').filter_map(row).collect();
    let table = format!(
        "const UNITS_PER_EM: f64 = {}.0;\nstatic ADVANCES: &[(char, [u16; 2])] = &{rows:?};",
        faces[0].units_per_em()
    );
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("advances.rs"), table)?)
}
