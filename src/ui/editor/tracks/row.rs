//! One track's row: its colour, name, channel and instrument, its switches and its meter.

use crate::app::App;
use crate::app::editor::{EditorAction, Side};
use crate::app::settings::layout::Workspace;
use crate::language::grouped;
use crate::midi::text::printable;
use crate::ports::now;
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::{Command, Dialog, Edit};
use crate::ui::menus;
use crate::ui::theme::{self, BODY, RADIUS, SMALL, palette};
use crate::ui::widgets::{focus_ring, letter_toggle, put_text, width_of};
use egui::{Align2, Rect, Role, Sense, Ui, WidgetInfo, pos2, vec2};

pub const HEIGHT: f32 = 23.0;
const SWITCH: f32 = 19.0;
/// With less room than this, only the tooltip names the instrument.
const SHORTEST_INSTRUMENT: f32 = 44.0;

const MENU: [&[Command]; 3] = [
    &[Command::Show(Dialog::Program), Command::Edit(Edit::SelectAll), Command::Edit(Edit::ChooseAllTracks)],
    &[Command::Edit(Edit::DuplicateTrack), Command::Edit(Edit::MergeTracks), Command::Edit(Edit::SplitTrack)],
    &[
        Command::Edit(Edit::MoveTrack(Side::Before)),
        Command::Edit(Edit::MoveTrack(Side::After)),
        Command::Edit(Edit::DeleteTrack),
    ],
];

pub struct Row {
    pub part: usize,
    pub is_audible: bool,
}

impl Row {
    /// `None` for a track with no notes, which sounds like nothing.
    fn instrument(&self, app: &App) -> Option<String> {
        let song = app.editor().song();
        let part = song.parts.all()[self.part];
        if part.is_second_arrangement && app.editor().mixer().strip(self.part).output.is_none() {
            return Some(tr!("tracks-second-arrangement").to_owned());
        }
        let sound = song.parts.sound_at(part.port, part.channel, app.playback().position().tick().max(part.first_note));
        let program = app.editor().mixer().strip(self.part).program.unwrap_or(sound.program);
        (part.notes > 0).then(|| app.settings().style.sound(program, sound.bank))
    }

    /// Ctrl or Shift chooses it as well as the others.
    fn choose(&self, ui: &Ui, app: &App, response: &egui::Response, actions: &mut Actions) {
        let adds = ui.input(|input| input.modifiers.command || input.modifiers.shift);
        if response.clicked() && adds {
            actions.push(EditorAction::ChooseAlso(self.part));
        } else if response.clicked() || response.secondary_clicked() && !app.editor().mixer().is_chosen(self.part) {
            actions.push(EditorAction::SelectPart(self.part));
        }
        response.context_menu(|ui| menus::groups(ui, &MENU, app, actions));
    }

    /// In Produce a track's device says more than its instrument.
    fn device(&self, app: &App) -> Option<String> {
        let strip = app.editor().mixer().strip(self.part);
        let missing = strip.missing.as_ref().map(|name| tr!("outputs-missing", name = printable(name)));
        let device = strip.output.as_ref().map(|port| printable(&port.short_label())).or(missing);
        device.filter(|_| app.settings().workspace == Workspace::Produce)
    }

    pub fn show(&self, ui: &mut Ui, app: &App, actions: &mut Actions) {
        let editor = app.editor();
        let part = editor.song().parts.all()[self.part];
        let name = editor.document().part_name(self.part);
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::click());
        self.choose(ui, app, &response, actions);
        let has_ports = editor.song().parts.port_count() > 1;
        let instrument = self.instrument(app);
        let device = self.device(app);
        let port = has_ports.then(|| tr!("tracks-port", number = part.port + 1));
        let facts =
            [port, Some(tr!("widget-channel", number = part.channel.number())), instrument.clone(), device.clone()];
        let facts = facts.into_iter().flatten().collect::<Vec<_>>().join("  ·  ");
        let is_selected = editor.mixer().is_chosen(self.part);
        response.widget_info(|| WidgetInfo::selected(Role::ListItem, true, is_selected, format!("{name}, {facts}")));

        let palette = palette(ui);
        if is_selected || response.hovered() {
            ui.painter().rect_filled(
                rect,
                RADIUS - 2,
                palette.raised.gamma_multiply(if is_selected { 1.0 } else { 0.4 }),
            );
        }
        let words = rect.with_min_x(rect.left() + 13.0).with_max_x(rect.right() - 3.0 * (SWITCH + 2.0) - 5.0);
        let channel = match part.channel.number() {
            // A track of words or tempos sends on none.
            _ if !is_selected && editor.song().tracks[part.track].usage().is_empty() => String::new(),
            number if has_ports => format!("{}:{number}", part.port + 1),
            number => number.to_string(),
        };
        let instrument = instrument
            .as_deref()
            .map(|name| name.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == ' '));
        self.paint_words(ui, words, &name, device.as_deref().or(instrument), &channel);

        let colour = palette.track(editor.mixer(), self.part).gamma_multiply(if self.is_audible { 1.0 } else { 0.35 });
        ui.painter().rect_filled(Rect::from_min_size(rect.min + vec2(2.0, 3.0), vec2(6.0, HEIGHT - 6.0)), 2, colour);
        let level = app.messages().traffic().activity(part.track, part.channel, now());
        if level > 0.0 {
            ui.painter().rect_filled(
                Rect::from_min_size(words.left_bottom() - vec2(0.0, 3.0), vec2(words.width() * level, 2.0)),
                1,
                colour,
            );
            ui.ctx().request_repaint();
        }
        focus_ring(ui, &response);
        response.on_hover_text(format!(
            "{name}\n{facts}\n{}",
            tr!("tracks-notes", count = part.notes, number = grouped(part.notes))
        ));
        self.switches(ui, app, &name, pos2(words.right() + 5.0, rect.top() + 2.0), actions);
    }

    /// The name comes first, and the instrument gets what it leaves.
    fn paint_words(&self, ui: &Ui, room: Rect, name: &str, instrument: Option<&str>, channel: &str) {
        let palette = palette(ui);
        let channel_left = room.right() - width_of(ui, channel, theme::mono(SMALL)).max(15.0);
        put_text(
            ui.painter(),
            room.with_min_x(channel_left - 1.0),
            Align2::RIGHT_CENTER,
            channel,
            theme::mono(SMALL),
            palette.weak,
        );
        let room = room.with_max_x(channel_left - 6.0);
        let ink = if self.is_audible { palette.text } else { palette.weak };
        let named = put_text(ui.painter(), room, Align2::LEFT_CENTER, name, theme::strong(BODY), ink);
        let rest = room.with_min_x(named.right() + 8.0);
        if let Some(instrument) = instrument.filter(|_| rest.width() >= SHORTEST_INSTRUMENT) {
            put_text(ui.painter(), rest, Align2::RIGHT_CENTER, instrument, theme::text(SMALL), palette.weak);
        }
    }

    fn switches(&self, ui: &mut Ui, app: &App, name: &str, corner: egui::Pos2, actions: &mut Actions) {
        let palette = palette(ui);
        let square = |place: f32| Rect::from_min_size(corner + vec2(place * (SWITCH + 2.0), 0.0), vec2(SWITCH, SWITCH));
        // They lie inside the row, which has its room already.
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(square(0.0).union(square(2.0))));
        let set = |strip| EditorAction::SetStrip { part: self.part, strip };
        actions.edit(app.editor().mixer().strip(self.part), set, |strip| {
            letter_toggle(
                ui,
                square(0.0),
                &mut strip.mute,
                tr!("tracks-mute-letter"),
                &tr!("tracks-mute", name),
                palette.warning,
            );
            letter_toggle(
                ui,
                square(1.0),
                &mut strip.solo,
                tr!("tracks-solo-letter"),
                &tr!("tracks-solo", name),
                palette.accent,
            );
            letter_toggle(
                ui,
                square(2.0),
                &mut strip.armed,
                tr!("tracks-arm-letter"),
                &tr!("tracks-arm", name),
                palette.danger,
            );
        });
    }
}
