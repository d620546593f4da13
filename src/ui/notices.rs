//! Work in progress, and what the user should know. They float over the song, and move nothing.

use super::action::Actions;
use super::commands::{Command, Dialog};
use super::theme::{self, BODY, RADIUS, palette};
use super::widgets::icons::{self, Icon};
use super::widgets::{self, renamed, width_of};
use crate::app::App;
use crate::app::library::Busy;
use crate::app::notices::{Level, Notice, NoticesAction, Topic};
use crate::app::settings::SettingsAction;
use crate::tr;
use egui::{Align2, Area, Context, Frame, Id, Margin, Order, ProgressBar, Rect, Ui, vec2};

/// Older ones show as these are closed.
const MOST_SHOWN: usize = 3;
const WIDEST_TEXT: f32 = 480.0;
const NARROWEST_TEXT: f32 = 200.0;

/// They stack up from the bottom of `room`. While a dialog is open, they are over that too.
pub fn show(context: &Context, room: Rect, app: &App, is_covered: bool, actions: &mut Actions) {
    let whole = context.content_rect();
    let mut foot = if is_covered { whole.center_bottom() } else { room.center_bottom() } - vec2(0.0, 10.0);
    let width = if is_covered { whole.width() } else { room.width() } - 20.0;
    let order = if is_covered { Order::Tooltip } else { Order::Middle };
    let mut float = |id: Id, takes_clicks: bool, contents: &mut dyn FnMut(&mut Ui)| {
        let area = Area::new(id)
            .order(order)
            .pivot(Align2::CENTER_BOTTOM)
            .fixed_pos(foot)
            .interactable(takes_clicks)
            .fade_in(false);
        let shown = area.show(context, |ui| {
            let frame = Frame::popup(ui.style())
                .fill(palette(ui).raised)
                .corner_radius(RADIUS)
                .inner_margin(Margin::symmetric(10, 5));
            frame.show(ui, |ui| ui.horizontal(|ui| contents(ui)));
        });
        foot.y -= shown.response.rect.height() + 6.0;
    };
    for notice in app.notices().all().iter().rev().take(MOST_SHOWN) {
        // Good news goes by itself, and a click meant for what is under it must not miss.
        float(Id::unique(("notice", &notice.text)), notice.level != Level::Brief, &mut |ui| {
            show_notice(ui, notice, width, actions)
        });
    }
    for busy in app.library().busy() {
        float(Id::unique(("busy", &busy.text)), busy.progress.is_some(), &mut |ui| show_busy(ui, &busy));
    }
}

fn show_busy(ui: &mut Ui, busy: &Busy<'_>) {
    ui.label(format!("{}…", busy.text));
    let Some(progress) = busy.progress else { return };
    let bar = ProgressBar::new(progress.fraction()).desired_width(140.0).desired_height(8.0);
    ui.visuals_mut().widgets.inactive.weak_bg_fill = palette(ui).hovered;
    renamed(ui.add(bar), &busy.text, tr!("notice-progress-tip"));
    if widgets::button(ui, tr!("notice-cancel"), tr!("notice-cancel-tip")).clicked() {
        progress.cancel();
    }
}

/// A button that does something about it: its text, its tooltip, and what it asks for.
fn remedy(notice: &Notice) -> Option<(String, &'static str, super::action::Action)> {
    let look =
        |text: &str, dialog: Dialog| Some((text.to_owned(), tr!("notice-look-tip"), Command::Show(dialog).into()));
    match notice.topic {
        _ if notice.level == Level::Brief => None,
        Topic::Master(Some(start)) => Some((
            tr!("notice-start-at", start),
            tr!("notice-start-at-tip"),
            SettingsAction::TimeCodeStart(Some(start)).into(),
        )),
        Topic::Words => {
            let command = Command::Switch(crate::app::settings::layout::Workspace::Listen);
            Some((tr!("listen-go").to_owned(), tr!("workspace-listen-tip"), command.into()))
        }
        Topic::Outputs => look(tr!("notice-replace"), Dialog::Outputs),
        Topic::Repairs => look(tr!("notice-details"), Dialog::Repairs),
        Topic::Port(..) | Topic::Sounds | Topic::Silence => look(tr!("dialog-devices"), Dialog::Devices),
        _ => None,
    }
}

fn show_notice(ui: &mut Ui, notice: &Notice, width: f32, actions: &mut Actions) {
    let palette = palette(ui);
    let remedy = remedy(notice);
    let colour = match notice.level {
        Level::Brief => palette.good,
        Level::Quiet => palette.accent,
        Level::Problem => palette.danger,
    };
    widgets::dot(ui, colour);
    let buttons = remedy.as_ref().map_or(0.0, |(text, ..)| width_of(ui, text, theme::text(BODY)) + 26.0) + 70.0;
    let galley = ui.painter().layout(
        notice.text.clone(),
        theme::text(BODY),
        palette.text,
        (width - buttons).clamp(NARROWEST_TEXT, WIDEST_TEXT),
    );
    ui.label(galley);
    ui.visuals_mut().widgets.inactive.weak_bg_fill = palette.hovered;
    if let Some((text, tip, action)) = remedy
        && widgets::button(ui, &text, tip).clicked()
    {
        actions.push(action);
        if matches!(notice.topic, Topic::Master(_) | Topic::Repairs) {
            actions.push(NoticesAction::Withdraw(notice.topic.clone()));
        }
    }
    if notice.level != Level::Brief
        && icons::button(ui, Icon::Close, tr!("notice-dismiss"), tr!("notice-dismiss"), None).clicked()
    {
        actions.push(NoticesAction::Withdraw(notice.topic.clone()));
    }
}
