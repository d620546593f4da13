//! A panel whose divider can be dragged, and stays where it was left in each workspace.

use crate::app::settings::SettingsAction;
use crate::app::settings::layout::Layout;
use crate::ui::action::Actions;
use egui::containers::panel::PanelState;
use egui::{Frame, Panel, Ui};
use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edge {
    Left,
    Right,
    Top,
    Bottom,
}

pub struct Divided {
    edge: Edge,
    /// What the settings keep its size by.
    name: &'static str,
    /// Until it is dragged. It may follow the window's size.
    usual: f32,
    range: RangeInclusive<f32>,
}

impl Divided {
    pub fn left(name: &'static str, usual: f32, range: RangeInclusive<f32>) -> Self {
        Self { edge: Edge::Left, name, usual, range }
    }

    pub fn right(name: &'static str, usual: f32, range: RangeInclusive<f32>) -> Self {
        Self { edge: Edge::Right, name, usual, range }
    }

    pub fn bottom(name: &'static str, usual: f32, range: RangeInclusive<f32>) -> Self {
        Self { edge: Edge::Bottom, name, usual, range }
    }

    pub fn top(name: &'static str, usual: f32, range: RangeInclusive<f32>) -> Self {
        Self { edge: Edge::Top, name, usual, range }
    }

    pub fn size(&self, layout: &Layout) -> f32 {
        layout
            .sizes
            .get(self.name)
            .map_or(self.usual, |size| f32::from(*size))
            .min(*self.range.end())
            .max(*self.range.start())
    }

    pub fn show(
        self,
        ui: &mut Ui,
        frame: Frame,
        layout: &Layout,
        actions: &mut Actions,
        contents: impl FnOnce(&mut Ui, &mut Actions),
    ) {
        let range = *self.range.start()..=self.range.end().max(*self.range.start());
        let size = self.size(layout);
        // egui's own memory of the size would creep with the contents, and outlast a smaller window.
        let id = ui.scope_id().with(self.name);
        ui.data_mut(|data| data.remove::<PanelState>(id));
        let panel = match self.edge {
            Edge::Left => Panel::left(self.name),
            Edge::Right => Panel::right(self.name),
            Edge::Top => Panel::top(self.name),
            Edge::Bottom => Panel::bottom(self.name),
        };
        let shown = panel.resizable(true).default_size(size).size_range(range).frame(frame).show(ui, |ui| {
            let room = ui.available_rect_before_wrap();
            contents(&mut ui.new_child(egui::UiBuilder::new().max_rect(room)), actions);
            ui.advance_cursor_after_rect(room);
        });
        let rect = shown.response.rect;
        let new_size = if matches!(self.edge, Edge::Top | Edge::Bottom) { rect.height() } else { rect.width() };
        let divider = ui.ctx().read_response(id.with("__resize"));
        let is_held = divider.is_some_and(|divider| divider.dragged() || divider.drag_stopped() || divider.has_focus());
        if is_held && (new_size - size).abs() >= 1.0 {
            actions.push(SettingsAction::PanelSize(self.name, new_size.round() as u16));
        }
    }
}
