//! The Channels panel: the state that a port's messages have left its sixteen channels in.

use crate::app::App;
use crate::midi::keys::each_key;
use crate::midi::message::CENTRE_14;
use crate::midi::style::Style;
use crate::midi::{Channel, Message, cc};
use crate::monitor::port_state::{HANGING, PortState};
use crate::monitor::traffic::Place;
use crate::ports::{Direction, now};
use crate::tr;
use crate::ui::theme::{self, BODY, SMALL, palette};
use crate::ui::widgets::row_list::{RowList, Rows};
use crate::ui::widgets::{self, column_titles, columns, named, put_text, renamed, weak, width_of};
use egui::{Align2, ProgressBar, Rect, RichText, Role, Sense, Ui, vec2};

/// A cable this busy already delays chords.
const FULL: f64 = 0.9;
/// MPE's third dimension.
const TIMBRE: u8 = 74;

#[derive(Default)]
pub struct ChannelsPanel {
    place: Option<Place>,
    channel: Channel,
    list: RowList,
}

pub fn instrument(state: &PortState, channel: Channel, style: Style) -> String {
    let program = Message::program(channel, state.interpreter.device.channel(channel).patch().program);
    style.summary(program.bytes(), state.interpreter.of_patch(channel))
}

/// Those that hang, or else those that are down and in brackets those that a pedal holds.
pub fn notes(state: &PortState, channel: Channel, style: Style) -> String {
    let keys = state.keys[channel.index()];
    let kit = state.interpreter.kit(channel);
    let names = |keys| each_key(keys).map(|key| style.key(key, kit)).collect::<Vec<_>>().join(" ");
    match (state.hanging(channel, now()), keys.sounding() & !keys.down()) {
        (hanging @ 1.., _) => tr!("channels-hanging", notes = names(hanging)),
        (_, sustained @ 1..) => format!("{} ({})", names(keys.down()), names(sustained)),
        _ => names(keys.down()),
    }
}

/// All that has been set on a channel.
pub fn settings_line(state: &PortState, channel: Channel, style: Style) -> String {
    let device = &state.interpreter.device;
    let settings = device.channel(channel);
    let kit = state.interpreter.kit(channel).unwrap_or_default();
    let controls = settings.set_controls().map(|(number, value)| style.control(device.master.standard, number, value));
    let parameters = settings
        .set_parameters()
        .take(24)
        .map(|(parameter, value)| style.parameter_of_kit(channel, parameter, value, kit));
    let pressure = (settings.pressure() > 0).then(|| tr!("midi-pressure", pressure = settings.pressure()));
    let all = parameters.chain(controls).chain(pressure).chain([style.mode(channel, settings.mode())]);
    all.collect::<Vec<_>>().join("  ·  ")
}

pub fn title(place: Place, port_names: &[String]) -> String {
    let name = &port_names[usize::from(place.port.0)];
    let way = match place.direction {
        Direction::Input => tr!("channels-from", name),
        Direction::Output => tr!("channels-to", name),
    };
    if place.unit > 0 { tr!("channels-unit", way, number = place.unit + 1) } else { way }
}

impl ChannelsPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App) {
        let style = app.style();
        let port_names = app.rig().port_names();
        let traffic = app.messages().traffic();
        let Some(mut place) = self.place.or(traffic.ports.keys().next().copied()) else {
            return widgets::advice(ui, tr!("channels-empty"));
        };
        ui.horizontal(|ui| {
            let places = traffic.ports.keys().map(|place| (*place, title(*place, &port_names)));
            widgets::choice(ui, 150.0, tr!("channels-port"), &mut place, places);
            cable_load(ui, traffic.ports[&place].cable_load(now()));
        });
        self.place = Some(place);
        let state = &traffic.ports[&place];
        let frame = egui::Frame::new().inner_margin(egui::Margin { top: 6, ..Default::default() });
        egui::Panel::bottom("channel details").exact_size((ui.available_height() * 0.36).min(190.0)).frame(frame).show(
            ui,
            |ui| {
                egui::ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 3.0;
                    histogram(ui, state, style);
                    details(ui, state, self.channel, style);
                });
            },
        );
        self.table(ui, state, style);
        // Notes start to hang, and the load falls, with no message to say so.
        if state.cable_load(now()) > 0.0 || state.keys.iter().any(|keys| keys.down() != 0) {
            ui.ctx().request_repaint_after_secs(0.25);
        }
    }

    fn table(&mut self, ui: &mut Ui, state: &PortState, style: Style) {
        let titles = [
            (tr!("monitor-column-channel"), Align2::RIGHT_CENTER),
            (tr!("channels-column-program"), Align2::LEFT_CENTER),
            (tr!("channels-column-volume"), Align2::RIGHT_CENTER),
            (tr!("channels-column-bend"), Align2::RIGHT_CENTER),
            (tr!("channels-column-mode"), Align2::RIGHT_CENTER),
            (tr!("channels-column-notes"), Align2::LEFT_CENTER),
        ];
        let mut widths = [16.0, (ui.available_width() - 150.0) * 0.5, 24.0, 36.0, 32.0, 0.0];
        for (width, (title, _)) in widths.iter_mut().zip(titles) {
            *width = width_of(ui, title, theme::text(SMALL)).ceil().max(*width);
        }
        column_titles(ui, widths, titles);
        let rows = Rows {
            name: tr!("channels-list"),
            count: 16,
            height: 20.0,
            selected: Some(self.channel.index()),
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, index, rect| {
            paint_row(ui, columns(rect, widths), state, Channel::new(index as u8), style)
        });
        if let Some(index) = chosen {
            self.channel = Channel::new(index as u8);
        }
    }
}

/// Returns the row in words.
fn paint_row(ui: &Ui, places: [Rect; 6], state: &PortState, channel: Channel, style: Style) -> String {
    let palette = palette(ui);
    let device = &state.interpreter.device;
    let settings = device.channel(channel);
    let hanging = state.hanging(channel, now());
    let words = |text: String, ink| (text, Align2::LEFT_CENTER, theme::text(BODY - 1.0), ink);
    let number = |number: i32, ink| (number.to_string(), Align2::RIGHT_CENTER, theme::mono(SMALL), ink);
    let cells = [
        number(channel.number().into(), palette.text),
        words(instrument(state, channel, style), palette.text),
        number(settings.control(cc::VOLUME).into(), palette.weak),
        number(i32::from(settings.bend()) - i32::from(CENTRE_14), palette.weak),
        number(settings.mode().number.into(), palette.weak),
        words(notes(state, channel, style), if hanging == 0 { palette.good } else { palette.danger }),
    ];
    for (place, (text, align, font, ink)) in places.into_iter().zip(&cells) {
        put_text(ui.painter(), place, *align, text, font.clone(), *ink);
    }
    tr!("channels-row", cells = cells.map(|(text, ..)| text).join(", "))
}

fn cable_load(ui: &mut Ui, load: f64) {
    let palette = palette(ui);
    let is_full = load >= FULL;
    let fill = if is_full { palette.danger } else { palette.good };
    let bar = ProgressBar::new(load as f32).desired_width(56.0).desired_height(8.0).fill(fill);
    renamed(ui.add(bar), tr!("channels-load"), tr!("channels-load-tip"));
    let percent = format!("{:.0}", load * 100.0);
    let text = if is_full {
        RichText::new(tr!("channels-load-full", percent)).color(palette.danger)
    } else {
        RichText::new(tr!("channels-load-share", percent)).color(palette.weak)
    };
    ui.add(egui::Label::new(text).wrap());
}

fn details(ui: &mut Ui, state: &PortState, channel: Channel, style: Style) {
    let title = tr!("channels-title", number = channel.number(), instrument = instrument(state, channel, style));
    ui.label(RichText::new(title).font(theme::strong(BODY)));
    weak(ui, settings_line(state, channel, style));
    if state.hanging(channel, now()) != 0 {
        weak(ui, tr!("channels-hanging-advice", seconds = HANGING.seconds()));
    }
    mpe_notes(ui, state, style);
}

fn mpe_notes(ui: &mut Ui, state: &PortState, style: Style) {
    let device = &state.interpreter.device;
    for member in Channel::all() {
        let Some(master) = device.mpe_master(member) else { continue };
        let own = device.channel(member);
        let cents = own.detune_cents() + device.channel(master).detune_cents();
        for key in each_key(state.keys[member.index()].sounding()) {
            ui.label(tr!(
                "channels-mpe-note",
                note = style.note(key),
                channel = member.number(),
                cents = format!("{cents:+.0}"),
                count = format!("{:.0}", cents.abs()),
                pressure = own.pressure(),
                timbre = own.control(TIMBRE),
            ));
        }
    }
}

fn histogram(ui: &mut Ui, state: &PortState, style: Style) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 52.0), Sense::hover());
    let palette = palette(ui);
    let most = state.pitch_classes.into_iter().max().unwrap_or(0).max(1) as f32;
    let width = rect.width() / 12.0;
    let base = rect.bottom() - 16.0;
    for (class, count) in (0..).zip(state.pitch_classes) {
        let left = rect.left() + f32::from(class) * width;
        ui.painter().rect_filled(
            Rect::from_x_y_ranges(left + 2.0..=left + width - 2.0, base - 1.0 - count as f32 / most * 34.0..=base),
            2,
            palette.accent,
        );
        ui.painter().text(
            egui::pos2(left + width / 2.0, rect.bottom()),
            Align2::CENTER_BOTTOM,
            style.pitch_class(class),
            theme::text(SMALL),
            palette.weak,
        );
    }
    let counts = (0..)
        .zip(state.pitch_classes)
        .filter(|(_, count)| *count > 0)
        .map(|(class, count)| format!("{} {count}", style.pitch_class(class)));
    let words = tr!("channels-pitch-classes", counts = counts.collect::<Vec<_>>().join(", "));
    named(response, Role::Image, &words).on_hover_text(words);
}
