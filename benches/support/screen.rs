//! The window's contents with no display, to time its frames.

use egui::{Event, RawInput, Rect};
use midiloupe::app::library::LibraryAction;
use midiloupe::app::{App, Surroundings};
use midiloupe::ui::{Window, theme};
use std::sync::Arc;
use std::time::Instant;

pub struct Screen {
    context: egui::Context,
    pub window: Window,
}

impl Screen {
    pub fn new() -> Self {
        Self::within(Surroundings::of_this_machine())
    }

    pub fn within(surroundings: Surroundings) -> Self {
        Self::keeping(Surroundings { folder: None, ..surroundings })
    }

    /// It stores its settings in the folder that it is given.
    pub fn keeping(surroundings: Surroundings) -> Self {
        let context = egui::Context::default();
        theme::install(&context);
        let app = App::new(surroundings, Arc::new(|| {})).expect("the app starts");
        Self { context, window: Window::new(app) }
    }

    pub fn with(song: std::path::PathBuf) -> Self {
        let mut screen = Self::new();
        screen.window.app.perform(LibraryAction::Open(vec![song]));
        while !screen.window.app.library().busy().is_empty() {
            screen.frame(Vec::new());
            std::thread::sleep(std::time::Duration::from_millis(20));
        }
        screen
    }

    /// Milliseconds to lay out and tessellate one frame.
    pub fn frame(&mut self, events: Vec<Event>) -> f64 {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(egui::Pos2::ZERO, theme::WINDOW)),
            events,
            ..RawInput::default()
        };
        let start = Instant::now();
        let mut output = self.context.run_ui(input, |ui| self.window.show(ui));
        std::hint::black_box(self.context.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point));
        output.textures_delta.clear();
        start.elapsed().as_secs_f64() * 1e3
    }
}
