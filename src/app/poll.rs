//! Takes in what other threads have done, and keeps the ports and the engine in step with the parts.

use super::App;
use super::library::LibraryAction;
use super::library::playlist::Way;
use super::recorder::RecorderAction;
use super::settings::layout::Instrument;
use crate::engine::Report;
use crate::midi::Nanos;
use crate::ports::{Direction, PortSpec, now};

/// How often progress is redrawn.
const PROGRESS_PERIOD: Nanos = Nanos::millis(50);

impl App {
    /// Returns how soon it wants to be called again, even if nothing wakes the window.
    pub fn poll(&mut self) -> Option<Nanos> {
        let time = now();
        let is_current = self.playback.take_status(&self.rig.engine, time, &mut self.notices);
        while let Some(report) = self.rig.engine.next_report() {
            self.take_report(report);
        }
        let (library, mut context) = self.library_in_context();
        library.poll(&mut context);
        self.take_library_events();
        self.sounds.poll(&mut self.settings, &mut self.notices);
        let (recorder, mut context) = self.recorder_in_context();
        let recorder_due = recorder.poll(&mut context);
        self.take_editor_events();
        self.enter_steps();
        let measuring_due =
            self.measuring.poll(time, &mut self.rig, &self.messages, &mut self.settings, &mut self.notices);
        let (messages, mut context) = self.messages_in_context();
        let messages_due = messages.poll(&mut context);
        let (instruments, mut context) = self.instruments_in_context();
        let instruments_due = instruments.poll(time, &mut context);
        let lesson_due = self.poll_lesson(time, is_current);
        self.note_desk();
        self.bring_up_to_date();
        self.rig.tidy();
        self.playback.keep_awake(&self.rig, self.recorder.is_recording());

        let shows_steps = self.settings.layout().instrument == Instrument::DrumMachine
            && self.rig.drum_machine_state().is_some_and(|counter| counter.is_running);
        let users_settings = self.users_settings();
        let users_editor = self.set_aside.as_ref().map_or(&self.editor, |own| &own.editor);
        let times = [
            (shows_steps || self.playback.is_moving(time) || !is_current).then_some(time),
            (!self.library.busy().is_empty()).then_some(time + PROGRESS_PERIOD),
            recorder_due,
            messages_due,
            measuring_due,
            instruments_due,
            lesson_due,
            self.sounds.rest_audio(time, &self.rig, &self.settings.audio, self.playback.status().is_playing()),
            self.library.keep_on_disk(time, users_editor, &mut self.notices),
            self.settings_keeper.poll(time, users_settings.as_ref().unwrap_or(&self.settings), &mut self.notices),
            self.notices.expire(time),
            self.devices.next_check(),
        ];
        times.into_iter().flatten().min().map(|next| next - time)
    }

    fn enter_steps(&mut self) {
        if self.recorder.enters_steps() && (self.settings.is_listening() || self.set_aside.is_some()) {
            self.pass_on(RecorderAction::StepEntry(false).into());
        }
        while let Some(chord) = self.recorder.next_chord() {
            self.pass_on(super::editor::EditorAction::AddChord(chord).into());
            self.step_playhead(1);
        }
    }

    /// Each of these does nothing unless what it is given has changed, or a device has.
    pub(super) fn bring_up_to_date(&mut self) {
        let editor = self.set_aside.as_ref().map_or(&self.editor, |own| &own.editor);
        let borrowed: Vec<&PortSpec> = editor.mixer().chosen_outputs().chain(self.messages.outputs()).collect();
        let mut wanted = self.settings.wanted_ports(&borrowed);
        self.measuring.want_ports(&mut wanted, &self.settings);
        self.confine_to_lesson(&mut wanted);
        if self.practice.waits() {
            // Any keyboard that is plugged in will do, with no visit to the settings.
            let plugged = self.devices.listed(Direction::Input).unwrap_or_default();
            let inputs = plugged.iter().filter(|port| !port.is_loopback()).map(|port| self.settings.input(port));
            wanted.inputs.extend(inputs.filter(|input| !input.listens));
        }
        self.rig.choose_audio(&self.settings.audio);
        if self.devices.reconcile(wanted, &mut self.rig, &self.messages, &mut self.notices) {
            self.sounds.forget_voices();
        }
        self.sounds.supply_synth(&self.rig, self.editor.song(), self.settings.volume);
        let (instruments, mut context) = self.instruments_in_context();
        instruments.update_engine(&mut context);
        let are_sounds_ready = self.rig.synth().is_none() || self.sounds.is_ready();
        let (playback, mut context) = self.playback_in_context();
        playback.update_engine(&mut context);
        if are_sounds_ready {
            playback.start_if_asked(&mut context);
        }
    }

    fn take_report(&mut self, report: Report) {
        match report {
            Report::Finished { led: false } => {
                let is_busy = self.playback.is_clock_running()
                    || self.editor.is_unsaved()
                    || self.practice.waits()
                    || self.set_aside.is_some();
                if self.library.playlist().is_under_way() && !self.library.is_opening() && !is_busy {
                    self.pass_on(LibraryAction::PlayOn(Way::Next).into());
                }
            }
            Report::InputLost(input, _) => {
                let (recorder, mut context) = self.recorder_in_context();
                recorder.note_gap(input, &mut context);
            }
            Report::SensingLost(input) => {
                self.devices.note_lost_sensing(input, &self.rig, &self.messages, &mut self.notices)
            }
            Report::RecordStrobe => self.pass_on(RecorderAction::Start.into()),
            Report::RecordExit => self.stop_recording(),
            _ => self.playback.tell_of(report, &self.settings, &mut self.notices),
        }
    }
}
