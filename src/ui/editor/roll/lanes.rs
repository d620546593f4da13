//! The lanes under the roll, each with a title that chooses what it shows and drags its height.

use super::geometry::Geometry;
use super::lane::{LaneView, Pen};
use super::notes::Shown;
use crate::app::App;
use crate::midi::cc;
use crate::midi::style::Style;
use crate::song::edit::lanes::Lane;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::theme::palette;
use crate::ui::widgets::{self, named, renamed};
use egui::{Align, CursorIcon, Layout, Rect, Role, Sense, Ui, UiBuilder};

const TITLE_HEIGHT: f32 = 22.0;
const USUAL_HEIGHT: f32 = 60.0;
const HEIGHTS: std::ops::RangeInclusive<f32> = 28.0..=400.0;
/// Of the roll's whole height, the lanes take no more.
const GREATEST_SHARE: f32 = 0.6;
/// In the order in which they are added.
const USUAL: [Lane; 6] = [
    Lane::Velocity,
    Lane::Bend,
    Lane::Control(cc::MODULATION),
    Lane::Control(cc::BRIGHTNESS),
    Lane::Control(cc::EXPRESSION),
    Lane::Tempo,
];

/// Modulation, breath, volume, pan, expression, the pedal and the filter come first in the list.
const MOST_DRAWN: [u8; 8] = [1, 2, 7, 10, 11, 64, 71, 74];

/// Each with its height.
pub struct Lanes(Vec<(LaneView, f32)>);

impl Default for Lanes {
    fn default() -> Self {
        Self(vec![(LaneView::default(), USUAL_HEIGHT)])
    }
}

fn choices(style: Style) -> impl Iterator<Item = (Lane, String)> {
    let others = [
        (Lane::Velocity, tr!("roll-lane-velocity")),
        (Lane::Bend, tr!("roll-lane-bend")),
        (Lane::Pressure, tr!("roll-lane-pressure")),
        (Lane::Tempo, tr!("roll-lane-tempo")),
    ];
    let mut controllers: Vec<_> = widgets::controllers(style, 0..120).collect();
    controllers.sort_by_key(|(number, _)| !MOST_DRAWN.contains(number));
    let controllers = controllers.into_iter().map(|(number, name)| (Lane::Control(number), name));
    others.into_iter().map(|(lane, name)| (lane, name.to_owned())).chain(controllers)
}

/// Returns whether the lane is to go.
fn title(ui: &mut Ui, lane: &mut LaneView, number: usize, style: Style) -> bool {
    ui.spacing_mut().interact_size.y = TITLE_HEIGHT - 4.0;
    ui.spacing_mut().button_padding.y = 0.0;
    widgets::choice(ui, 150.0, &tr!("roll-lane-choice", number), &mut lane.lane, choices(style));
    let pens =
        [(Pen::Free, tr!("roll-pen-free")), (Pen::Line, tr!("roll-pen-line")), (Pen::Curve, tr!("roll-pen-curve"))];
    widgets::choice(ui, 110.0, &tr!("roll-pen", number), &mut lane.pen, pens.map(|(pen, text)| (pen, text.to_owned())));
    let name = tr!("roll-lane-remove", number);
    let mut is_removed = false;
    widgets::on_the_right(ui, |ui| {
        is_removed = renamed(ui.add(egui::Button::new("×").frame(false)), &name, &name).clicked()
    });
    is_removed
}

impl Lanes {
    pub fn can_add(&self) -> bool {
        self.0.len() < USUAL.len()
    }

    pub fn add(&mut self) {
        let lane = USUAL.into_iter().find(|lane| self.0.iter().all(|(other, _)| other.lane != *lane));
        self.0.extend(lane.map(|lane| (LaneView::of(lane), USUAL_HEIGHT)));
    }

    pub fn is_drawing(&self) -> bool {
        self.0.iter().any(|(lane, _)| lane.is_drawing())
    }

    /// Of all together, in a roll of this height.
    pub fn height(&self, whole: f32) -> f32 {
        let titles = self.0.len() as f32 * TITLE_HEIGHT;
        let wanted: f32 = self.0.iter().map(|(_, height)| height).sum();
        // One lane of the usual height must leave a low roll most of its room.
        let share = if wanted <= USUAL_HEIGHT { GREATEST_SHARE / 2.0 } else { GREATEST_SHARE };
        (titles + wanted).min(whole * share).max(titles + self.0.len() as f32 * 8.0)
    }

    /// `room` reaches from the roll's left edge, and the lanes from the view's.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        app: &App,
        room: Rect,
        view: &Geometry,
        shown: &[Shown],
        actions: &mut Actions,
    ) {
        let wanted: f32 = self.0.iter().map(|(_, height)| height).sum();
        let scale = (room.height() - self.0.len() as f32 * TITLE_HEIGHT) / wanted;
        let mut rest = room;
        let mut removed = None;
        for (index, (lane, height)) in self.0.iter_mut().enumerate() {
            let (strip, below) = rest.split_top_bottom_at_y(rest.top() + TITLE_HEIGHT);
            let (body, below) = below.split_top_bottom_at_y(below.top() + *height * scale);
            rest = below;
            let number = index + 1;
            ui.painter().rect_filled(strip, 0, palette(ui).panel);
            let grip = ui.interact(strip, ui.scope_id().with(("lane's title", index)), Sense::CLICK | Sense::DRAG);
            let grip = named(grip, Role::Splitter, &tr!("roll-lane-height", number))
                .on_hover_cursor(CursorIcon::ResizeVertical);
            *height = (*height - grip.drag_delta().y).clamp(*HEIGHTS.start(), *HEIGHTS.end());
            let builder = UiBuilder::new().id_salt(("lane", index)).max_rect(strip.shrink2(egui::vec2(6.0, 0.0)));
            if title(&mut ui.new_child(builder.layout(Layout::left_to_right(Align::Center))), lane, number, app.style())
            {
                removed = Some(index);
            }
            let body = Rect::from_x_y_ranges(view.rect.x_range(), body.y_range());
            lane.paint(ui, app.editor(), body, view, shown);
            lane.interact(ui, app, (body, number), view, actions);
        }
        if let Some(index) = removed {
            self.0.remove(index);
        }
    }
}
