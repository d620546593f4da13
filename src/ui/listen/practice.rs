//! What to practise: which part and hand, and which passage.

use crate::app::App;
use crate::app::playback::PlaybackAction;
use crate::app::practice::{Hand, PracticeAction, pitched_parts};
use crate::tr;
use crate::ui::action::Actions;
use crate::ui::commands::Command;
use crate::ui::widgets::{self, weak};
use egui::Ui;

pub fn show(ui: &mut Ui, app: &App, actions: &mut Actions) {
    if app.practice().waits() {
        part_and_hand(ui, app, actions);
    }
    passage(ui, app, actions);
}

fn part_and_hand(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let document = app.editor().document();
    let parts = pitched_parts(&document.song).into_iter().map(|part| (Some(part), document.part_name(part)));
    let parts = [(None, tr!("practice-all-parts").to_owned())].into_iter().chain(parts);
    actions.edit(&app.practice().part(), PracticeAction::Part, |part| {
        widgets::choice(ui, 120.0, tr!("practice-part"), part, parts)
    });
    let hands =
        [(Hand::Both, tr!("practice-both")), (Hand::Right, tr!("practice-right")), (Hand::Left, tr!("practice-left"))];
    actions.edit(&app.practice().hand(), PracticeAction::Hand, |hand| {
        widgets::choice(ui, 120.0, tr!("practice-hand"), hand, hands.map(|(hand, name)| (hand, name.to_owned())));
    });
    if let Some(split) = app.practice().split(&document.song).filter(|_| app.practice().hand() != Hand::Both) {
        weak(ui, tr!("practice-split"));
        actions.edit(&split, PracticeAction::Split, |key| {
            let field = widgets::number(key, 1..=127).speed(0.1).custom_formatter(|key, _| app.style().note(key as u8));
            let field = field.custom_parser(|text| {
                let is_named = |key: &u8| app.style().note(*key).eq_ignore_ascii_case(text.trim());
                (0..128).find(is_named).or(text.trim().parse().ok()).map(f64::from)
            });
            widgets::renamed(ui.add(field), tr!("practice-split"), tr!("practice-split-tip"));
        });
    }
}

fn passage(ui: &mut Ui, app: &App, actions: &mut Actions) {
    let playback = app.playback();
    for (text, tip, command) in [
        (tr!("practice-from"), tr!("practice-from-tip"), Command::LoopFromHere),
        (tr!("practice-to"), tr!("practice-to-tip"), Command::LoopToHere),
    ] {
        if widgets::button(ui, text, &command.tip(tip)).clicked() {
            actions.push(command);
        }
    }
    actions.edit(&playback.speeds_up(), PlaybackAction::SpeedUp, |is_on| {
        widgets::toggle(ui, is_on, tr!("practice-faster"), tr!("practice-faster-tip"));
    });
    if playback.is_looping() && playback.has_chosen_loop() {
        let range = playback.loop_range();
        let [start, end] = [range.start, range.end].map(|position| {
            let place = app.editor().song().meter.bar_beat(position);
            format!("{}.{}", place.bar, place.beat)
        });
        weak(ui, format!("{start} – {end}"));
    }
}
