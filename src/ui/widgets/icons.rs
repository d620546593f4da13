//! Transport buttons, drawn as shapes so that no font is needed.

use crate::ui::theme::{RADIUS, palette};
use crate::ui::widgets::{focus_ring, named};
use egui::{Color32, Painter, Pos2, Rect, Response, Role, Sense, Shape, Stroke, Ui, vec2};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Icon {
    Rewind,
    Next,
    Play,
    Pause,
    Stop,
    Record,
    Close,
}

fn paint(painter: &Painter, icon: Icon, centre: Pos2, size: f32, ink: Color32) {
    let at = |x: f32, y: f32| centre + vec2(x, y) * size;
    let bar = |left: f32, right: f32, half: f32| {
        painter.rect_filled(Rect::from_two_pos(at(left, -half), at(right, half)), 1.5, ink);
    };
    let triangle = |base: f32, tip: f32, half: f32| {
        painter.add(Shape::convex_polygon(vec![at(base, -half), at(tip, 0.0), at(base, half)], ink, Stroke::NONE));
    };
    match icon {
        Icon::Rewind | Icon::Next => {
            let way = if icon == Icon::Next { 1.0 } else { -1.0 };
            bar(0.6 * way, 0.9 * way, 0.9);
            triangle(-0.85 * way, 0.6 * way, 0.9);
        }
        Icon::Play => triangle(-0.7, 1.05, 1.05),
        Icon::Pause => {
            bar(-0.9, -0.25, 1.0);
            bar(0.25, 0.9, 1.0);
        }
        Icon::Record => {
            painter.circle_filled(centre, size, ink);
        }
        Icon::Stop => bar(-0.85, 0.85, 0.85),
        Icon::Close => {
            for way in [1.0, -1.0] {
                painter.line_segment([at(-0.8, -0.8 * way), at(0.8, 0.8 * way)], Stroke::new(1.5, ink));
            }
        }
    }
}

/// `lit` fills it with a colour.
pub fn button(ui: &mut Ui, icon: Icon, name: &str, tip: &str, lit: Option<Color32>) -> Response {
    let height = ui.spacing().interact_size.y;
    let (rect, response) = ui.allocate_exact_size(vec2(height * 1.1, height), Sense::click());
    let palette = palette(ui);
    let (fill, ink) = match (lit, icon) {
        (Some(colour), _) => (colour, palette.on_colour),
        (None, Icon::Record) => (ui.style().interact(&response).weak_bg_fill, palette.record),
        (None, _) => (ui.style().interact(&response).weak_bg_fill, palette.text),
    };
    ui.painter().rect_filled(rect, RADIUS, fill);
    paint(ui.painter(), icon, rect.center(), height * 0.22, ink);
    focus_ring(ui, &response);
    named(response, Role::Button, name).on_hover_text(tip)
}
