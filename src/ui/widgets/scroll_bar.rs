//! A scroll bar for a view that paints itself.

use super::named;
use crate::ui::theme::palette;
use egui::{Rect, Role, Sense, Ui};
use std::ops::Range;

pub const THICKNESS: f32 = 10.0;
const SHORTEST_HANDLE: f32 = 24.0;

/// It runs along the longer side of `rect`. `shown` is a part of `0..total`. Returns where that is to start instead.
pub fn show(ui: &Ui, rect: Rect, name: &str, shown: Range<f64>, total: f64) -> Option<f64> {
    let axis = usize::from(rect.height() > rect.width());
    let length = shown.end - shown.start;
    let furthest = (total - length).max(shown.start);
    if furthest <= 0.0 {
        return None;
    }
    let handle_length = (rect.size()[axis] * (length / (furthest + length)) as f32).max(SHORTEST_HANDLE);
    let travel = (rect.size()[axis] - handle_length).max(1.0);
    let mut handle = rect.shrink(2.0);
    handle.min[axis] = rect.min[axis] + travel * (shown.start / furthest) as f32;
    handle.max[axis] = handle.min[axis] + handle_length;

    let id = ui.scope_id().with(name);
    let response = named(ui.interact(rect, id, Sense::CLICK | Sense::DRAG), Role::ScrollBar, name);
    let palette = palette(ui);
    ui.painter().rect_filled(rect, 0, palette.well);
    let is_lit = response.hovered() || response.dragged();
    ui.painter().rect_filled(handle, 3, palette.weak.gamma_multiply(if is_lit { 0.9 } else { 0.45 }));

    let pointer = response.interact_pointer_pos()?[axis];
    if let Some(pressed) = super::pressed_at(ui, &response) {
        let inside = Some(pressed[axis] - handle.min[axis]).filter(|inside| (0.0..=handle_length).contains(inside));
        ui.data_mut(|data| data.insert_temp(id, inside.unwrap_or(handle_length / 2.0)));
    }
    let held_at = ui.data(|data| data.get_temp::<f32>(id))?;
    Some(f64::from(((pointer - held_at - rect.min[axis]) / travel).clamp(0.0, 1.0)) * furthest)
}
