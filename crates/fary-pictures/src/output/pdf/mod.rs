//! A one-page PDF with embedded fonts, whose text can be searched and copied.

mod fonts;
mod images;

use std::collections::BTreeSet;
use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use kurbo::{Rect, Shape as _, Vec2};
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref, Str, TextStr};

use crate::color::Color;
use crate::scene::{Image, Item, Outline, Paint, Scene, Step, Text};
use fonts::Fonts;
use images::Images;

/// The longest side of a page that every reader opens, in the page's unit.
const LONGEST_SIDE: f64 = 14_400.0;

pub(crate) fn write(scene: Scene, notes: &mut Vec<String>) -> io::Result<Vec<u8>> {
    let unit = (scene.size.max_side() / LONGEST_SIDE).ceil().max(1.0);
    let Painter { content, fonts, images, opacities, .. } = Painter::paint(&scene, unit);
    notes.extend(fonts.note());
    let mut next = Ref::new(1);
    let [catalog, tree, page_id, contents] = [(); 4].map(|()| next.bump());
    let mut pdf = Pdf::new();
    // The version that pdfLaTeX includes without a warning has no units but the point.
    pdf.set_version(1, if unit > 1.0 { 6 } else { 5 });
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([page_id]).count(1);
    pdf.stream(contents, &deflate(&content.finish())?).filter(Filter::FlateDecode);
    let font_ids = fonts.embed(&mut pdf, &mut next)?;
    let image_ids = images.embed(&mut pdf, &mut next)?;

    let mut page = pdf.page(page_id);
    page.parent(tree).contents(contents);
    page.media_box(pdf_writer::Rect::new(
        0.0,
        0.0,
        short(scene.size.width / unit),
        short(scene.size.height / unit),
    ));
    if unit > 1.0 {
        page.user_unit(unit as f32);
    }
    let mut resources = page.resources();
    resources.fonts().pairs(font_ids.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    if !image_ids.is_empty() {
        resources
            .x_objects()
            .pairs(image_ids.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
    }
    let mut states = resources.ext_g_states();
    for alphas in opacities {
        let [fill, stroke] = alphas.map(|alpha| f32::from(alpha) / 255.0);
        let name = state_name(alphas);
        let mut state =
            states.insert(Name(name.as_bytes())).start::<pdf_writer::writers::ExtGraphicsState>();
        state.non_stroking_alpha(fill).stroking_alpha(stroke);
    }
    states.finish();
    resources.finish();
    page.finish();
    Ok(pdf.finish())
}

/// Builds the page's content, and notes the resources it needs.
struct Painter {
    content: Content,
    fonts: Fonts,
    images: Images,
    /// The pairs of fill and stroke alpha in use.
    opacities: BTreeSet<[u8; 2]>,
    current: Option<Paint>,
}

impl Painter {
    fn paint(scene: &Scene, unit: f64) -> Self {
        let mut content = Content::new();
        let scale = unit.recip() as f32;
        content.transform([scale, 0.0, 0.0, -scale, 0.0, short(scene.size.height / unit)]);
        content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
        let mut painter = Self {
            content,
            fonts: Fonts::default(),
            images: Images::default(),
            opacities: BTreeSet::new(),
            current: None,
        };
        if scene.background != Color::WHITE {
            let page = Rect::ZERO.with_size(scene.size).to_path(0.0);
            painter.shape(&page.into(), Paint::filled(scene.background));
        }
        for item in scene.leaves() {
            match item {
                Item::Shape(shape) => painter.shape(&shape.outline, shape.paint),
                Item::Text(text) => painter.text(text),
                Item::Image(image) => painter.image(image),
                Item::Group(_) => {}
            }
        }
        painter
    }

    fn shape(&mut self, outline: &Outline, paint: Paint) {
        self.select(paint);
        for step in outline.steps() {
            match step {
                Step::Move(to) => self.content.move_to(short(to.x), short(to.y)),
                Step::Line(to) => self.content.line_to(short(to.x), short(to.y)),
                Step::Curve([a, b, to]) => self.content.cubic_to(
                    short(a.x),
                    short(a.y),
                    short(b.x),
                    short(b.y),
                    short(to.x),
                    short(to.y),
                ),
                Step::Close => self.content.close_path(),
            };
        }
        match (paint.fill, paint.stroke) {
            (Some(_), Some(_)) => self.content.fill_nonzero_and_stroke(),
            (Some(_), None) => self.content.fill_nonzero(),
            (None, Some(_)) => self.content.stroke(),
            (None, None) => self.content.end_path(),
        };
    }

    fn text(&mut self, text: &Text) {
        self.select(Paint::filled(text.color));
        let (origin, runs) = self.fonts.set(text);
        // Where letters merge or change places, the glyphs do not spell the text.
        let is_spelled = runs.iter().all(|run| run.is_spelled);
        if !is_spelled {
            let mut span = self.content.begin_marked_content_with_properties(Name(b"Span"));
            span.properties().actual_text(TextStr(&text.content));
        }
        self.content.begin_text();
        for run in runs {
            let at = origin + Vec2::new(run.start.x, -run.start.y) * text.size;
            self.content
                .set_text_matrix([
                    1.0,
                    0.0,
                    text.face.slant() as f32,
                    -1.0,
                    short(at.x),
                    short(at.y),
                ])
                .set_font(Name(run.font.as_bytes()), short(text.size))
                .show(Str(&run.codes));
        }
        self.content.end_text();
        if !is_spelled {
            self.content.end_marked_content();
        }
        if let Some(rule) = text.rule_outline() {
            self.shape(&rule, Paint::filled(text.color));
        }
    }

    fn image(&mut self, Image { frame, bitmap, .. }: &Image) {
        self.select(Paint::filled(Color::WHITE));
        let place = [frame.width(), 0.0, 0.0, -frame.height(), frame.x0, frame.y1].map(short);
        let name = self.images.name(bitmap);
        self.content.save_state().transform(place).x_object(Name(name.as_bytes())).restore_state();
    }

    fn select(&mut self, paint: Paint) {
        if self.current.replace(paint) == Some(paint) {
            return;
        }
        let alphas = [paint.fill, paint.stroke.map(|stroke| stroke.color)]
            .map(|color| color.map_or(255, |color| color.alpha));
        self.opacities.insert(alphas);
        self.content.set_parameters(Name(state_name(alphas).as_bytes()));
        if let Some([red, green, blue]) = paint.fill.map(channels) {
            self.content.set_fill_rgb(red, green, blue);
        }
        if let Some(stroke) = paint.stroke {
            let [red, green, blue] = channels(stroke.color);
            self.content.set_stroke_rgb(red, green, blue).set_line_width(short(stroke.width));
            self.content.set_dash_pattern(stroke.pattern().into_iter().flatten().map(short), 0.0);
        }
    }
}

fn state_name([fill, stroke]: [u8; 2]) -> String {
    format!("A{fill:02x}{stroke:02x}")
}

fn channels(color: Color) -> [f32; 3] {
    color.rgb.map(|channel| f32::from(channel) / 255.0)
}

fn short(length: f64) -> f32 {
    ((length * 100.0).round() / 100.0) as f32
}

fn deflate(data: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(3));
    encoder.write_all(data)?;
    encoder.finish()
}
