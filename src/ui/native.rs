//! The window on the desktop, through eframe.

use super::{Window, theme};
use crate::app::{App, Surroundings};
use egui::{Context, Ui, ViewportBuilder};
use std::path::PathBuf;
use std::sync::Arc;

impl eframe::App for Window {
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.poll(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.app.finish();
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}

/// `on_interrupt` is given what to call at Ctrl-C.
pub fn run(files: Vec<PathBuf>, on_interrupt: fn(Box<dyn Fn() + Send>)) -> Result<(), String> {
    let viewport = ViewportBuilder::default()
        .with_app_id("midiloupe")
        .with_inner_size(theme::WINDOW)
        .with_min_inner_size([640.0, 400.0]);
    let options = eframe::NativeOptions {
        viewport: viewport.with_clamp_size_to_monitor_size(true).with_drag_and_drop(true),
        ..Default::default()
    };
    let create = |creation: &eframe::CreationContext<'_>| -> Result<Box<dyn eframe::App>, _> {
        theme::install(&creation.egui_ctx);
        let [waker, closer] = [(); 2].map(|()| creation.egui_ctx.clone());
        let mut app = App::new(Surroundings::of_this_machine(), Arc::new(move || waker.request_repaint()))?;
        app.open(files);
        let window = Window::new(app);
        let is_interrupted = window.is_interrupted.clone();
        on_interrupt(Box::new(move || {
            is_interrupted.store(true, std::sync::atomic::Ordering::Relaxed);
            closer.request_repaint();
        }));
        Ok(Box::new(window))
    };
    eframe::run_native("MIDI Loupe", options, Box::new(create)).map_err(|error| match error {
        eframe::Error::WinitEventLoop(_) => {
            "there is no display; `midiloupe --help` lists the commands that need none".to_owned()
        }
        other => other.to_string(),
    })
}
