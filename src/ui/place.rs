//! The window's size and place on the desktop.

use super::theme::WINDOW;
use crate::app::settings::layout::WindowPlace;
use egui::{Context, Pos2, Rect, Vec2, ViewportBuilder, ViewportCommand, vec2};
use std::time::{Duration, Instant};

/// In points: what a title bar and a task bar take of a screen's height.
const DESKTOP_BARS: f32 = 90.0;
/// How much of the title bar must be on a screen, for the window to be moved by it.
const GRIP: Vec2 = vec2(120.0, 24.0);
/// A desktop reports a new size and that the window is maximised one after the other.
const SETTLING: Duration = Duration::from_millis(400);

pub fn restore(builder: ViewportBuilder, place: Option<WindowPlace>) -> ViewportBuilder {
    let Some(place) = place else { return builder.with_inner_size(WINDOW) };
    let builder = builder.with_inner_size(place.size.map(f32::from)).with_maximized(place.is_maximised);
    match place.position {
        Some([x, y]) => builder.with_position([x as f32, y as f32]),
        None => builder,
    }
}

/// For when the window has just appeared. `screens` are in its own points. Wayland tells no window its
/// place, and sizes windows itself; Weston 10 dies of so early a request.
pub fn fit_screen(context: &Context, screens: &[Rect], remembered: Option<WindowPlace>) {
    let viewport = context.input(|input| input.viewport().clone());
    let (Some(frame), Some(screen)) = (viewport.outer_rect, viewport.monitor_size) else { return };
    let grip = Rect::from_min_size(frame.min, vec2(frame.width(), GRIP.y));
    let is_in_reach = |screen: &Rect| screen.intersect(grip).width() >= GRIP.x && screen.intersect(grip).height() > 0.0;
    if !screens.is_empty() && !screens.iter().any(is_in_reach) {
        context.send_viewport_cmd(ViewportCommand::OuterPosition(screens[0].min));
    }
    let needed =
        if remembered.is_some() { frame.size() } else { (WINDOW + vec2(0.0, DESKTOP_BARS)) / context.zoom_factor() };
    let is_too_large = needed.x > screen.x || needed.y > screen.y;
    if is_too_large && viewport.maximized != Some(true) {
        let size = context.viewport_rect().size().min(screen - Vec2::splat(DESKTOP_BARS));
        context.send_viewport_cmd(ViewportCommand::InnerSize(size));
    }
    // Some X11 desktops ignore a request that comes before the window is shown.
    if is_too_large || remembered.is_some_and(|place| place.is_maximised) {
        context.send_viewport_cmd(ViewportCommand::Maximized(true));
    }
}

/// Notices where the user leaves the window.
#[derive(Default)]
pub struct PlaceKeeper {
    /// One that is not yet remembered, and since when.
    seen: Option<(WindowPlace, Instant)>,
}

impl PlaceKeeper {
    /// Returns a new place once it has settled.
    pub fn watch(&mut self, context: &Context, remembered: Option<WindowPlace>) -> Option<WindowPlace> {
        let Some(place) = present_place(context, remembered).filter(|place| Some(*place) != remembered) else {
            self.seen = None;
            return None;
        };
        self.seen.take_if(|(seen, _)| *seen != place);
        let (_, since) = self.seen.get_or_insert((place, Instant::now()));
        context.request_repaint_after(SETTLING);
        (since.elapsed() >= SETTLING).then_some(place)
    }

    /// For when the window closes.
    pub fn unsettled(&self) -> Option<WindowPlace> {
        self.seen.map(|(place, _)| place)
    }
}

fn present_place(context: &Context, remembered: Option<WindowPlace>) -> Option<WindowPlace> {
    let viewport = context.input(|input| input.viewport().clone());
    if viewport.minimized == Some(true) || viewport.fullscreen == Some(true) {
        return None;
    }
    if viewport.maximized == Some(true) {
        let usual = WindowPlace { size: [WINDOW.x as u16, WINDOW.y as u16], ..WindowPlace::default() };
        return Some(WindowPlace { is_maximised: true, ..remembered.unwrap_or(usual) });
    }
    let zoom = context.zoom_factor();
    let size = context.viewport_rect().size() * zoom;
    let whole = |corner: Pos2| [corner.x, corner.y].map(|length| (length * zoom).round() as i32);
    let position = viewport.outer_rect.map(|frame| whole(frame.min));
    Some(WindowPlace { size: [size.x, size.y].map(|length| length.round() as u16), position, is_maximised: false })
}
