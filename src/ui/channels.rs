//! The Channels panel: the state that a port's messages have left its sixteen channels in.

use super::row_list::{RowList, Rows};
use super::theme::{self, BODY, SMALL, palette};
use super::widgets::{self, column_titles, columns, named, put_text, renamed, weak};
use crate::app::App;
use crate::midi::keys::each_key;
use crate::midi::message::CENTRE_14;
use crate::midi::style::Style;
use crate::midi::{Channel, Message, cc};
use crate::monitor::port_state::{HANGING, PortState};
use crate::monitor::traffic::Place;
use crate::ports::{Direction, now};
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

fn instrument(state: &PortState, channel: Channel, style: Style) -> String {
    let program = Message::program(channel, state.interpreter.device.channel(channel).patch().program);
    style.summary(program.bytes(), state.interpreter.of_patch(channel))
}

fn key_names(keys: u128, drums: bool, style: Style) -> String {
    each_key(keys).map(|key| style.key(key, drums)).collect::<Vec<_>>().join(" ")
}

impl ChannelsPanel {
    pub fn show(&mut self, ui: &mut Ui, app: &App) {
        let (traffic, style, names) = (app.monitor.traffic(), app.style(), app.port_names());
        let Some(mut place) = self.place.or(traffic.ports.keys().next().copied()) else {
            return widgets::advice(ui, "No port has carried anything yet. Press Play, or play the keys below.");
        };
        let title = |place: &Place| {
            let unit = if place.unit > 0 { format!(", port {}", place.unit + 1) } else { String::new() };
            format!(
                "{} {}{unit}",
                if place.direction == Direction::Input { "From" } else { "To" },
                names[usize::from(place.port.0)]
            )
        };
        ui.horizontal(|ui| {
            widgets::choice(
                ui,
                150.0,
                "Port of the channels",
                &mut place,
                traffic.ports.keys().map(|place| (*place, title(place))),
            );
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
        let (palette, left, right) = (palette(ui), Align2::LEFT_CENTER, Align2::RIGHT_CENTER);
        let widths = [16.0, (ui.available_width() - 150.0) * 0.5, 24.0, 36.0, 32.0, 0.0];
        column_titles(
            ui,
            widths,
            [
                ("Ch", right),
                ("Program", left),
                ("Vol", right),
                ("Bend", right),
                ("Mode", right),
                ("Notes (sustained)", left),
            ],
        );
        let rows = Rows {
            name: "Channel list",
            count: 16,
            height: 20.0,
            selected: Some(self.channel.index()),
            sticks_to_end: false,
        };
        let chosen = self.list.show(ui, rows, |ui, index, rect| {
            let (channel, device, keys) = (Channel::new(index as u8), &state.interpreter.device, state.keys[index]);
            let (settings, hanging, sustained) =
                (device.channel(channel), state.hanging(channel, now()), keys.sounding() & !keys.down());
            let names = |keys| key_names(keys, device.is_drums(channel), style);
            let notes = match (hanging, sustained) {
                (1.., _) => format!("Hanging: {}", names(hanging)),
                (_, 1..) => format!("{} ({})", names(keys.down()), names(sustained)),
                _ => names(keys.down()),
            };
            let texts = [
                channel.number().to_string(),
                instrument(state, channel, style),
                settings.control(cc::VOLUME).to_string(),
                (i32::from(settings.bend()) - i32::from(CENTRE_14)).to_string(),
                settings.mode().number.to_string(),
                notes,
            ];
            for (column, (cell, text)) in columns(rect, widths).into_iter().zip(&texts).enumerate() {
                let ink = if column == 5 {
                    if hanging == 0 { palette.good } else { palette.danger }
                } else if column < 2 {
                    palette.text
                } else {
                    palette.weak
                };
                let (align, font) =
                    if matches!(column, 1 | 5) { (left, theme::text(BODY - 1.0)) } else { (right, theme::mono(SMALL)) };
                put_text(ui.painter(), cell, align, text, font, ink);
            }
            format!("Channel {}", texts.join(", "))
        });
        self.channel = chosen.map_or(self.channel, |index| Channel::new(index as u8));
    }
}

fn cable_load(ui: &mut Ui, load: f64) {
    let (palette, is_full) = (palette(ui), load >= FULL);
    let bar = ProgressBar::new(load as f32).desired_width(56.0).desired_height(8.0).fill(if is_full {
        palette.danger
    } else {
        palette.good
    });
    renamed(ui.add(bar), "Cable load", "The last second's bytes, as a share of the 3,125 that a MIDI cable carries");
    let text = format!("Cable load {:.0} %{}", load * 100.0, if is_full { ": a real cable would be full" } else { "" });
    ui.add(egui::Label::new(RichText::new(text).color(if is_full { palette.danger } else { palette.weak })).wrap());
}

fn details(ui: &mut Ui, state: &PortState, channel: Channel, style: Style) {
    let (device, settings) = (&state.interpreter.device, state.interpreter.device.channel(channel));
    ui.label(
        RichText::new(format!("Ch {}: {}", channel.number(), instrument(state, channel, style)))
            .font(theme::strong(BODY)),
    );
    let controls = settings.set_controls().map(|(number, value)| style.control(number, value));
    let parameters =
        settings.set_parameters().take(24).map(|(parameter, value)| style.parameter(channel, parameter, value));
    let pressure = (settings.pressure() > 0).then(|| crate::tr!("midi-pressure", pressure = settings.pressure()));
    weak(
        ui,
        parameters
            .chain(controls)
            .chain(pressure)
            .chain([style.mode(channel, settings.mode())])
            .collect::<Vec<_>>()
            .join("  ·  "),
    );
    if state.hanging(channel, now()) != 0 {
        weak(ui, format!("A hanging note has had no Note Off for {} seconds. Panic ends it.", HANGING.seconds()));
    }
    for member in Channel::all().filter(|member| device.mpe_master(*member).is_some()) {
        let (own, zone) = (
            device.channel(member),
            device.mpe_master(member).map_or(0.0, |master| device.channel(master).detune_cents()),
        );
        for key in each_key(state.keys[member.index()].sounding()) {
            let (note, cents) = (style.note(key), own.detune_cents() + zone);
            ui.label(format!(
                "MPE note {note} on channel {}: {cents:+.0} cents, pressure {}, timbre {}",
                member.number(),
                own.pressure(),
                own.control(TIMBRE)
            ));
        }
    }
}

fn histogram(ui: &mut Ui, state: &PortState, style: Style) {
    let ((rect, response), palette) =
        (ui.allocate_exact_size(vec2(ui.available_width(), 52.0), Sense::hover()), palette(ui));
    let (most, width) = (state.pitch_classes.into_iter().max().unwrap_or(0).max(1) as f32, rect.width() / 12.0);
    for (class, count) in (0..).zip(state.pitch_classes) {
        let (left, base) = (rect.left() + f32::from(class) * width, rect.bottom() - 16.0);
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
    let words = format!("Notes by pitch class: {}", counts.collect::<Vec<_>>().join(", "));
    named(response, Role::Image, &words).on_hover_text(words);
}
