//! PNG, painted by tiny-skia.

mod images;

use std::io;

use kurbo::Shape as _;
use tiny_skia::{FillRule, LineCap, LineJoin, PathBuilder, Pixmap, StrokeDash, Transform};

use crate::color::Color;
use crate::scene::{Item, Outline, Paint, Scene, Shape, Step};
use crate::typeset::Typesetter;

const PIXELS_PER_POINT: f64 = 2.0;
/// In pixels. Only text that would be lower than `LEGIBLE` makes a picture larger.
const USUAL_SIDE: f64 = 3000.0;
const LEGIBLE: f64 = 20.0;
/// What viewers and browsers open.
const LONGEST_SIDE: f64 = 16_000.0;
const MOST_PIXELS: f64 = 36e6;
/// In pixels of a thin line.
const MOST_WORK: f64 = 3e9;
const LINES_PER_PATH: usize = 256;
/// Beyond this many pixels, the usual compression takes longer than the painting.
const MOST_PIXELS_SQUEEZED: u32 = 3_000_000;

pub(crate) fn write(scene: &Scene, notes: &mut Vec<String>) -> io::Result<Vec<u8>> {
    let leaves = scene.leaves();
    let (scale, wanted) = resolution(scene, &leaves);
    if leaves.iter().map(|item| work(item, scale)).sum::<f64>() > MOST_WORK {
        return Err(io::Error::other(format!(
            "the PNG is past the limit of {MOST_WORK:e} painted pixels; write SVG or PDF instead"
        )));
    }
    if scale < wanted {
        notes.push(format!(
            "the PNG's resolution is cut from {} to {scale:.2} pixels a point; SVG and PDF keep every detail",
            super::Short(wanted)
        ));
    }
    let pixels = (scene.size * scale).round();
    let mut pixmap = Pixmap::new((pixels.width as u32).max(1), (pixels.height as u32).max(1))
        .ok_or_else(|| io::Error::other("the picture is too large"))?;
    pixmap.fill(skia_color(scene.background));
    let (mut typesetter, mut images) = (Typesetter::default(), images::Images::default());
    // Hairlines are painted one by one even within a path, and a path is far quicker to set up once.
    let hairline = |item: &Item| match item {
        Item::Shape(Shape { outline: Outline::Line(_), paint, .. }) => {
            paint.stroke.filter(|stroke| stroke.width * scale <= 1.0 && stroke.pattern().is_none())
        }
        _ => None,
    };
    for run in leaves.chunks(LINES_PER_PATH).flat_map(|items| {
        items.chunk_by(|a, b| hairline(a).is_some() && hairline(a) == hairline(b))
    }) {
        match run[0] {
            Item::Group(_) => {}
            Item::Image(image) => images.paint(&mut pixmap, image, scale),
            Item::Shape(first) => {
                let outlines = run.iter().filter_map(|item| match item {
                    Item::Shape(shape) => Some(&shape.outline),
                    _ => None,
                });
                paint(&mut pixmap, outlines, first.paint, scale);
            }
            Item::Text(text) => {
                for outline in
                    [typesetter.outline(text).into()].into_iter().chain(text.rule_outline())
                {
                    paint(&mut pixmap, [&outline], Paint::filled(text.color), scale);
                }
            }
        }
    }
    notes.extend(typesetter.note());
    encode(pixmap, scene.background.alpha == 255).map_err(io::Error::other)
}

/// The pixels to a point that the limits allow, and those that were asked for.
pub(super) fn resolution(scene: &Scene, leaves: &[&Item]) -> (f64, f64) {
    let for_text = |item: &&Item| match item {
        Item::Text(text) => LEGIBLE / text.size,
        _ => 0.0,
    };
    let side = scene.size.max_side();
    let most = (LONGEST_SIDE / side).min((MOST_PIXELS / scene.size.area()).sqrt());
    if let Some(dpi) = scene.dpi.or(scene.usual_dpi) {
        let wanted = scene.zoom * dpi / 72.0;
        return (wanted.min(most), wanted);
    }
    let enough = leaves.iter().map(for_text).fold(USUAL_SIDE / side, f64::max);
    let wanted = scene.zoom * PIXELS_PER_POINT;
    (wanted.min(enough).min(most), wanted)
}

/// What painting the item takes, in pixels of a thin line.
fn work(item: &Item, scale: f64) -> f64 {
    match item {
        Item::Group(_) => 0.0,
        Item::Image(image) => (image.frame.size() * scale).area(),
        Item::Text(text) => 500.0 * text.content.len() as f64,
        Item::Shape(shape) => {
            let size = match &shape.outline {
                Outline::Path(path) => path.control_box().size(),
                Outline::Line(line) => line.bounding_box().size(),
                Outline::Ellipse(frame) => frame.size(),
            } * scale;
            let width = shape.paint.stroke.map_or(0.0, |stroke| stroke.width * scale);
            let line = if width > 1.0 { 4.0 + width / 4.0 } else { 1.0 };
            line * size.max_side() + shape.paint.fill.map_or(0.0, |_| size.area() / 16.0)
        }
    }
}

fn encode(pixmap: Pixmap, is_opaque: bool) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixmap.width(), pixmap.height());
    if pixmap.width() * pixmap.height() > MOST_PIXELS_SQUEEZED {
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    }
    // Line art has few distinct pixels, and compresses best as it is.
    encoder.set_filter(png::Filter::NoFilter);
    encoder.set_color(if is_opaque { png::ColorType::Rgb } else { png::ColorType::Rgba });
    let samples = if is_opaque {
        pixmap
            .pixels()
            .iter()
            .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue()])
            .collect()
    } else {
        pixmap.take_demultiplied()
    };
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&samples)?;
    writer.finish()?;
    Ok(file)
}

fn paint<'a>(
    pixmap: &mut Pixmap,
    outlines: impl IntoIterator<Item = &'a Outline>,
    paint: Paint,
    scale: f64,
) {
    let Some(path) = skia_path(outlines.into_iter().flat_map(Outline::steps)) else { return };
    let transform = Transform::from_scale(scale as f32, scale as f32);
    if let Some(color) = paint.fill {
        pixmap.fill_path(&path, &skia_paint(color), FillRule::Winding, transform, None);
    }
    if let Some(stroke) = paint.stroke {
        let pen = tiny_skia::Stroke {
            width: stroke.width as f32,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            dash: stroke
                .pattern()
                .and_then(|[dash, gap]| StrokeDash::new(vec![dash as f32, gap as f32], 0.0)),
            ..Default::default()
        };
        pixmap.stroke_path(&path, &skia_paint(stroke.color), &pen, transform, None);
    }
}

fn skia_path(steps: impl Iterator<Item = Step>) -> Option<tiny_skia::Path> {
    let mut builder = PathBuilder::new();
    for step in steps {
        match step {
            Step::Move(to) => builder.move_to(to.x as f32, to.y as f32),
            Step::Line(to) => builder.line_to(to.x as f32, to.y as f32),
            Step::Curve([a, b, to]) => {
                builder.cubic_to(
                    a.x as f32,
                    a.y as f32,
                    b.x as f32,
                    b.y as f32,
                    to.x as f32,
                    to.y as f32,
                );
            }
            Step::Close => builder.close(),
        }
    }
    builder.finish()
}

fn skia_paint(color: Color) -> tiny_skia::Paint<'static> {
    let mut paint = tiny_skia::Paint::default();
    paint.set_color(skia_color(color));
    paint
}

fn skia_color(Color { rgb: [red, green, blue], alpha }: Color) -> tiny_skia::Color {
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}
