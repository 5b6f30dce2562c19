//! Graphviz's shapes that are a box with something drawn on it.

use kurbo::{BezPath, Point, Rect, Size};

use crate::scene::Outline;

/// Lines in the box. A point is `[x, dx, y, dy]`: a share of the width from the left and of the
/// height from the top, each with a number of steps added. The first line is the outline.
pub(super) type Symbol = &'static [&'static [[f64; 4]]];

const STEP: f64 = 4.0;

const UPPER_LEFT: [f64; 4] = [0., 0., 0., 0.];
const UPPER_RIGHT: [f64; 4] = [1., 0., 0., 0.];
const LOWER_RIGHT: [f64; 4] = [1., 0., 1., 0.];
const LOWER_LEFT: [f64; 4] = [0., 0., 1., 0.];
/// The strand of DNA under a sign of synthetic biology.
const STRAND: &[[f64; 4]] = &[[0., 0., 0.3, 0.], [1., 0., 0.3, 0.]];

/// The symbol of this name, in lower case, and whether it is mirrored.
#[rustfmt::skip]
pub(super) fn named(name: &str) -> Option<(Symbol, bool)> {
    let symbol: Symbol = match name {
        "note" => &[
            &[UPPER_LEFT, [1., -2., 0., 0.], [1., 0., 0., 2.], LOWER_RIGHT, LOWER_LEFT],
            &[[1., -2., 0., 0.], [1., -2., 0., 2.], [1., 0., 0., 2.]],
        ],
        "tab" => &[
            &[UPPER_LEFT, [0., 3., 0., 0.], [0., 3., 0., 1.], [1., 0., 0., 1.], LOWER_RIGHT, LOWER_LEFT],
            &[[0., 0., 0., 1.], [0., 3., 0., 1.]],
        ],
        "folder" => &[&[
            [0., 0., 0., 1.], [1., -7., 0., 1.], [1., -6., 0., 0.], [1., -1., 0., 0.], [1., 0., 0., 1.],
            LOWER_RIGHT, LOWER_LEFT,
        ]],
        "box3d" => &[
            &[[0., 0., 0., 1.], [0., 1., 0., 0.], UPPER_RIGHT, [1., 0., 1., -1.], [1., -1., 1., 0.], LOWER_LEFT],
            &[[0., 0., 0., 1.], [1., -1., 0., 1.], [1., -1., 1., 0.]],
            &[[1., -1., 0., 1.], UPPER_RIGHT],
        ],
        "component" => &[
            &[
                [0., 1., 0., 0.], UPPER_RIGHT, LOWER_RIGHT, [0., 1., 1., 0.], [0., 1., 1., -1.], [0., 0., 1., -1.],
                [0., 0., 1., -2.], [0., 1., 1., -2.], [0., 1., 0., 2.], [0., 0., 0., 2.], [0., 0., 0., 1.], [0., 1., 0., 1.],
            ],
            &[[0., 1., 0., 1.], [0., 2., 0., 1.], [0., 2., 0., 2.], [0., 1., 0., 2.]],
            &[[0., 1., 1., -1.], [0., 2., 1., -1.], [0., 2., 1., -2.], [0., 1., 1., -2.]],
        ],
        "underline" => &[&[LOWER_LEFT, LOWER_RIGHT]],
        "cds" => &[&[[0., 0., 0., 1.5], [1., -3., 0., 1.5], [1., 0., 0.5, 0.], [1., -3., 1., -1.5], [0., 0., 1., -1.5]]],
        "rarrow" | "larrow" => &[&[
            [0., 0., 0., 1.5], [1., -4., 0., 1.5], [1., -4., 0., 0.], [1., 0., 0.5, 0.], [1., -4., 1., 0.],
            [1., -4., 1., -1.5], [0., 0., 1., -1.5],
        ]],
        "rpromoter" | "lpromoter" => &[&[
            [0., 0., 0., 1.5], [1., -4., 0., 1.5], [1., -4., 0., 0.], [1., 0., 0.5, 0.], [1., -4., 1., 0.],
            [1., -4., 1., -1.5], [0., 4., 1., -1.5], [0., 4., 1., 0.], LOWER_LEFT,
        ]],
        "signature" => &[
            &[UPPER_LEFT, UPPER_RIGHT, LOWER_RIGHT, LOWER_LEFT],
            &[[0., 0.5, 1., -1.], [1., -0.5, 1., -1.]],
            &[[0., 0.5, 0.5, -0.5], [0., 1.5, 0.5, 0.5]],
            &[[0., 0.5, 0.5, 0.5], [0., 1.5, 0.5, -0.5]],
        ],
        "promoter" => &[&[
            [0.5, -3., 0.3, 0.], [0.5, -3., 0.3, -2.], [0.5, 1., 0.3, -2.], [0.5, 1., 0.3, -2.6], [0.5, 3., 0.3, -1.6],
            [0.5, 1., 0.3, -0.6], [0.5, 1., 0.3, -1.2], [0.5, -2., 0.3, -1.2], [0.5, -2., 0.3, 0.],
        ], STRAND],
        "terminator" => &[&[
            [0.5, -0.6, 0.3, 0.], [0.5, -0.6, 0.3, -1.4], [0.5, -2., 0.3, -1.4], [0.5, -2., 0.3, -2.6],
            [0.5, 2., 0.3, -2.6], [0.5, 2., 0.3, -1.4], [0.5, 0.6, 0.3, -1.4], [0.5, 0.6, 0.3, 0.],
        ], STRAND],
        "utr" => &[&[
            [0.5, -2., 0.3, 0.], [0.5, -2., 0.3, -1.], [0.5, -0.8, 0.3, -2.4], [0.5, 0.8, 0.3, -2.4],
            [0.5, 2., 0.3, -1.], [0.5, 2., 0.3, 0.],
        ], STRAND],
        "primersite" => &[&[
            [0.5, -3., 0.3, -0.5], [0.5, -3., 0.3, -1.4], [0.5, 0., 0.3, -1.4], [0.5, 0., 0.3, -2.6], [0.5, 3., 0.3, -0.5],
        ], STRAND],
        "restrictionsite" | "fivepoverhang" | "threepoverhang" => &[&[
            [0.5, -3., 0.3, -1.5], [0.5, 1., 0.3, -1.5], [0.5, 1., 0.3, 0.], [0.5, 3., 0.3, 0.], [0.5, 3., 0.3, 1.2],
            [0.5, -1., 0.3, 1.2], [0.5, -1., 0.3, 0.], [0.5, -3., 0.3, 0.],
        ], STRAND],
        "noverhang" | "assembly" => &[
            &[[0.5, -3., 0.3, -1.2], [0.5, 3., 0.3, -1.2], [0.5, 3., 0.3, 1.2], [0.5, -3., 0.3, 1.2]],
            STRAND,
        ],
        "insulator" => &[
            &[[0.5, -1., 0.3, -1.], [0.5, 1., 0.3, -1.], [0.5, 1., 0.3, 1.], [0.5, -1., 0.3, 1.]],
            &[[0.5, -1.8, 0.3, -1.8], [0.5, 1.8, 0.3, -1.8], [0.5, 1.8, 0.3, 1.8], [0.5, -1.8, 0.3, 1.8], [0.5, -1.8, 0.3, -1.8]],
            STRAND,
        ],
        "ribosite" | "proteasesite" => &[
            &[[0.5, 0., 0.3, 0.], [0.5, 0., 0.3, -1.8]],
            &[[0.5, -0.8, 0.3, -2.6], [0.5, 0.8, 0.3, -1.]],
            &[[0.5, 0.8, 0.3, -2.6], [0.5, -0.8, 0.3, -1.]],
            STRAND,
        ],
        "rnastab" | "proteinstab" => &[
            &[[0.5, 0., 0.3, -1.], [0.5, -0.9, 0.3, -1.8], [0.5, 0., 0.3, -2.6], [0.5, 0.9, 0.3, -1.8]],
            &[[0.5, 0., 0.3, 0.], [0.5, 0., 0.3, -1.]],
            STRAND,
        ],
        _ => return None,
    };
    Some((symbol, matches!(name, "larrow" | "lpromoter" | "threepoverhang")))
}

/// Whether the label stands under the sign, not in it.
pub(super) fn is_on_strand(symbol: Symbol) -> bool {
    symbol.last() == Some(&STRAND)
}

/// The outline, and the other lines.
pub(super) fn paths(symbol: Symbol, mirrored: bool, frame: Rect) -> [BezPath; 2] {
    let Size { width, height } = frame.size();
    let step = STEP.min(width / 10.0).min(height / 5.0);
    let place = |&[x, dx, y, dy]: &[f64; 4]| {
        let across = x * width + dx * step;
        let x = if mirrored { frame.x1 - across } else { frame.x0 + across };
        Point::new(x, frame.y0 + y * height + dy * step)
    };
    let details = symbol[1..].iter().flat_map(|line| Outline::polyline(line.iter().map(place)));
    [Outline::polygon(symbol[0].iter().map(place)), details.collect()]
}
