//! The window on the desktop, through eframe.

use super::{Window, place, theme};
use crate::app::library::LibraryAction;
use crate::app::settings::SettingsAction;
use crate::app::settings::file::SettingsFile;
use crate::app::{App, Surroundings};
use crate::language::Language;
use crate::platform::desktop::Desktop;
use crate::platform::inbox::Inbox;
use crate::{platform, tr};
use egui::{Context, Rect, Ui, ViewportBuilder};
use std::cell::Cell;
use std::io::IsTerminal;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

const ICON: &[u8] = include_bytes!("../../assets/icon.png");

/// In the window's points.
fn screens(context: &Context, frame: &eframe::Frame) -> Vec<Rect> {
    let monitors = frame.winit_window().into_iter().flat_map(|window| window.available_monitors());
    let in_pixels = monitors.map(|monitor| {
        let corner = monitor.position().cast::<f32>();
        let size = monitor.size().cast::<f32>();
        Rect::from_min_size([corner.x, corner.y].into(), [size.width, size.height].into())
    });
    in_pixels.map(|rect| rect / context.pixels_per_point()).collect()
}

impl eframe::App for Window {
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.poll(context);
    }

    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        let remembered = self.app.settings().window;
        match ui.ctx().cumulative_frame_nr() {
            0 => {}
            // By then the window is on the screen, whose size is known.
            1 => place::fit_screen(ui.ctx(), &screens(ui.ctx(), frame), remembered),
            _ => {
                if let Some(place) =
                    self.place.watch(ui.ctx(), remembered).filter(|_| self.screen == super::Screen::Workspace)
                {
                    self.app.perform(SettingsAction::Window(place));
                }
            }
        }
        self.show(ui);
        // For the threads of ports and audio, which have no language of their own.
        Language::current().use_in_program();
    }

    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        if let Some(place) = self.place.unsettled().filter(|_| self.screen == super::Screen::Workspace) {
            self.app.perform(SettingsAction::Window(place));
        }
        self.app.finish();
    }

    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        visuals.panel_fill.to_normalized_gamma_f32()
    }
}

/// What the command line asks of the window.
pub struct Launch {
    pub files: Vec<PathBuf>,
    /// Otherwise a window that is open already takes the files.
    pub is_new_window: bool,
}

/// `on_interrupt` is given what to call at Ctrl-C.
pub fn run(Launch { files, is_new_window }: Launch, on_interrupt: fn(Box<dyn Fn() + Send>)) -> Result<(), String> {
    let desktop = Arc::new(Desktop::default());
    if let Some(inbox) = crate::app::settings::folder().and_then(|folder| Inbox::open(&folder).ok()) {
        if !is_new_window && !files.is_empty() && inbox.hand_over(&files) {
            return Ok(());
        }
        inbox.deliver_to(&desktop);
    }
    platform::prepare_window(&desktop);
    let has_opened = Cell::new(false);
    let surroundings = Surroundings::of_this_machine();
    let language = surroundings.language;
    let place = surroundings.folder.as_deref().and_then(SettingsFile::window_place);
    let viewport = place::restore(ViewportBuilder::default(), place)
        .with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default())
        .with_app_id("midiloupe")
        .with_min_inner_size(theme::SMALLEST_WINDOW);
    let options = eframe::NativeOptions {
        viewport: viewport.with_clamp_size_to_monitor_size(true).with_drag_and_drop(true),
        ..Default::default()
    };
    let create = |creation: &eframe::CreationContext<'_>| -> Result<Box<dyn eframe::App>, _> {
        theme::install(&creation.egui_ctx);
        has_opened.set(true);
        let [waker, closer, caller] = [(); 3].map(|()| creation.egui_ctx.clone());
        desktop.on_request(move || caller.request_repaint());
        let mut app = App::new(surroundings, Arc::new(move || waker.request_repaint()))?;
        app.perform(if files.is_empty() { LibraryAction::Resume } else { LibraryAction::Open(files) });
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
    let error = match outcome {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(eframe::Error::WinitEventLoop(_))) if !has_opened.get() => {
            return Err("there is no display; `midiloupe --help` lists the commands that need none".to_owned());
        }
        Ok(Err(eframe::Error::Glutin(_) | eframe::Error::NoGlutinConfigs(..) | eframe::Error::OpenGL(_))) => None,
        Ok(Err(other)) => Some(other.to_string()),
        Err(_) if !has_opened.get() => None,
        Err(panic) => {
            show_failure(tr!("window-crashed"));
            std::panic::resume_unwind(panic);
        }
    };
    let reason = || error.clone().unwrap_or_else(|| tr!("window-no-opengl", advice = platform::no_opengl_advice()));
    language.use_on_this_thread();
    show_failure(&tr!("window-not-opened", reason = reason()));
    // The terminal's words stay English, as every command's do.
    Language::default().use_on_this_thread();
    Err(reason())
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
