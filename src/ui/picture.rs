//! An explanation as a file, drawn by the window's own code with no window.

mod raster;
mod svg;

pub use svg::escaped;

use super::action::Actions;
use super::sheet::Sheet;
use super::theme::{self, LIGHT};
use crate::app::library::LibraryAction;
use crate::app::library::dialogs::{PictureFormat, Purpose};
use crate::app::settings::Theme;
use crate::midi::style::Style;
use crate::monitor::explain::Explanation;
use crate::tr;
use egui::{Context, Pos2, RawInput, Rect, Shape, Ui, Vec2, vec2};
use std::io;
use std::path::Path;

/// In pixels, as the classroom has it on a projector.
const WIDTH: f32 = 1280.0;
const MARGIN: f32 = 28.0;
const SCALE: f32 = 2.0;

/// Dark on white, for a page or a slide.
pub struct Drawing {
    context: Context,
    shapes: Vec<Shape>,
    size: Vec2,
}

/// Sets the fonts up once for any number of drawings.
pub struct Easel(Context);

impl Default for Easel {
    fn default() -> Self {
        let context = Context::default();
        theme::install(&context);
        Self(context)
    }
}

impl Easel {
    pub fn draw(&self, style: Style, is_veiled: bool, fill: impl Fn(&mut Sheet<'_>)) -> Drawing {
        let mut drawing = Drawing { context: self.0.clone(), shapes: Vec::new(), size: Vec2::ZERO };
        let mut output = self.0.run_ui(RawInput::default(), |ui| {
            let mut sheet = Sheet::new(ui.painter(), &LIGHT, style, WIDTH - 2.0 * MARGIN, SCALE).veiled(is_veiled);
            fill(&mut sheet);
            drawing.size = (sheet.size() + Vec2::splat(2.0 * MARGIN)).ceil();
            drawing.shapes = sheet.into_shapes();
        });
        output.textures_delta.clear();
        for shape in &mut drawing.shapes {
            shape.translate(Vec2::splat(MARGIN));
        }
        drawing
    }

    /// For what paints itself into a room of this height.
    pub fn paint(&self, height: f32, paint: impl Fn(&Ui, Rect)) -> Drawing {
        let size = vec2(WIDTH, height);
        let room = Rect::from_min_size(Pos2::ZERO, size);
        theme::choose(&self.0, Theme::Light);
        let input = RawInput { screen_rect: Some(room), ..RawInput::default() };
        let mut output = self.0.run_ui(input, |ui| paint(ui, room.shrink2(vec2(MARGIN, 0.0))));
        output.textures_delta.clear();
        let shapes = std::mem::take(&mut output.shapes).into_iter().map(|clipped| clipped.shape).collect();
        Drawing { context: self.0.clone(), shapes, size }
    }
}

impl Drawing {
    pub fn svg(&self) -> String {
        svg::write(&self.shapes, self.size, LIGHT.canvas)
    }

    pub fn file(self, format: PictureFormat) -> io::Result<Vec<u8>> {
        match format {
            PictureFormat::Svg => Ok(self.svg().into_bytes()),
            PictureFormat::Png => raster::png(&self.context, self.shapes, self.size, LIGHT.canvas),
        }
    }
}

pub fn of_explanation(explanation: &Explanation, style: Style, format: PictureFormat) -> io::Result<Vec<u8>> {
    Easel::default().draw(style, false, |sheet| sheet.explain_with_cable(explanation)).file(format)
}

/// The entries of a menu.
pub(super) fn buttons(ui: &mut Ui, explanation: Option<&Explanation>, style: Style, actions: &mut Actions) {
    for (format, text) in [(PictureFormat::Png, tr!("picture-png")), (PictureFormat::Svg, tr!("picture-svg"))] {
        if ui.add_enabled(explanation.is_some(), egui::Button::new(text)).clicked()
            && let Some(explanation) = explanation.cloned()
        {
            let contents =
                move |path: &Path| of_explanation(&explanation, style, PictureFormat::of_path(path).unwrap_or(format));
            actions.push(LibraryAction::Write(Purpose::SavePicture(format), Box::new(contents)));
        }
    }
}
