//! The window on the desktop, through eframe.

use super::{Window, theme};
use crate::app::{App, Surroundings};
use crate::platform;
use crate::platform::desktop::Desktop;
use egui::{Context, Ui, Vec2, ViewportBuilder};
use std::cell::Cell;
use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

const ICON: &[u8] = include_bytes!("../../assets/icon.png");

/// In points: what a title bar and a task bar take of a screen's height.
const DESKTOP_BARS: f32 = 90.0;

/// Wayland tells no window its place, and sizes windows itself; Weston 10 dies of so early a request.
fn fit_screen(context: &Context) {
    let screen = context.input(|input| input.viewport().inner_rect.and(input.viewport().monitor_size));
    let is_small = |screen: Vec2| screen.x < theme::WINDOW.x || screen.y < theme::WINDOW.y + DESKTOP_BARS;
    if screen.is_some_and(|screen| is_small(screen * context.zoom_factor())) {
        context.send_viewport_cmd(egui::ViewportCommand::Maximized(true));
    }
}

impl eframe::App for Window {
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.poll(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        // By then the window is on the screen, whose size is known.
        if ui.ctx().cumulative_frame_nr() == 1 {
            fit_screen(ui.ctx());
        }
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
    let desktop = Arc::new(Desktop::default());
    platform::prepare_window(&desktop);
    let has_opened = Cell::new(false);
    let viewport = ViewportBuilder::default()
        .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
        .with_app_id("midiloupe")
        .with_inner_size(theme::WINDOW)
        .with_min_inner_size([640.0, 400.0]);
    let options = eframe::NativeOptions {
        viewport: viewport.with_clamp_size_to_monitor_size(true).with_drag_and_drop(true),
        ..Default::default()
    };
    let create = |creation: &eframe::CreationContext<'_>| -> Result<Box<dyn eframe::App>, _> {
        theme::install(&creation.egui_ctx);
        has_opened.set(true);
        let [waker, closer, caller] = [(); 3].map(|()| creation.egui_ctx.clone());
        desktop.on_request(move || caller.request_repaint());
        let mut app = App::new(Surroundings::of_this_machine(), Arc::new(move || waker.request_repaint()))?;
        app.open(files);
        let window = Window { desktop: desktop.clone(), ..Window::new(app) };
        let is_interrupted = window.is_interrupted.clone();
        on_interrupt(Box::new(move || {
            is_interrupted.store(true, std::sync::atomic::Ordering::Relaxed);
            closer.request_repaint();
        }));
        Ok(Box::new(window))
    };
    // eframe panics at some of the ways in which a machine can lack OpenGL.
    let outcome = catch_unwind(AssertUnwindSafe(|| eframe::run_native("MIDI Loupe", options, Box::new(create))));
    let no_opengl =
        format!("it needs OpenGL 2.0 or later, which this computer does not offer. {}", platform::no_opengl_advice());
    let reason = match outcome {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(eframe::Error::WinitEventLoop(_))) if !has_opened.get() => {
            return Err("there is no display; `midiloupe --help` lists the commands that need none".to_owned());
        }
        Ok(Err(eframe::Error::Glutin(_) | eframe::Error::NoGlutinConfigs(..) | eframe::Error::OpenGL(_))) => no_opengl,
        Ok(Err(other)) => other.to_string(),
        Err(_) if !has_opened.get() => no_opengl,
        Err(panic) => {
            show_failure(
                "MIDI Loupe has stopped because of a fault of its own. Unsaved work is offered back at the next start.",
            );
            std::panic::resume_unwind(panic);
        }
    };
    show_failure(&format!("MIDI Loupe cannot open its window: {reason}."));
    Err(reason)
}

/// Started by a click, the program has no terminal to say it in.
fn show_failure(text: &str) {
    if !std::io::stderr().is_terminal() {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("MIDI Loupe")
            .set_description(text)
            .show();
    }
}
