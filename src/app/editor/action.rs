//! What can be asked of the editor.

use super::history::{History, Join};
use super::mixer::Strip;
use super::tracks::TrackKind;
use super::{BarsAction, Context, Editor, Reshaping};
use crate::midi::Channel;
use crate::ports::PortSpec;
use crate::song::Song;
use crate::song::Tick;
use crate::song::cursor::EventRef;
use crate::song::edit::notes::Shape;
use crate::song::edit::sound::Setting;
use crate::song::edit::{Change, OwnedBody};
use encoding_rs::Encoding;
use std::sync::Arc;

/// In time, or in the list of tracks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Before,
    After,
}

/// Those that change notes act on the selection, and those that change a track on the selected one.
pub enum EditorAction {
    Undo,
    Redo,
    /// Made by [`Editor::draft`], and dropped if the song has changed since.
    Apply {
        name: &'static str,
        change: Change,
        revision: u64,
    },

    SelectPart(usize),
    /// Adds it to the tracks that are edited, or takes it from them.
    ChooseAlso(usize),
    ChooseAll,
    SelectEvent(Option<EventRef>),
    SelectNotes(Vec<EventRef>),
    SelectTrack,
    SelectNeighbour(Side),
    /// Sounds the first selected note.
    Audition,

    Copy,
    Paste,
    Duplicate,
    Delete,
    Quantise,
    Move {
        ticks: i64,
        semitones: i16,
    },
    Transpose(i8),
    Rework(Reshaping),
    /// Keys with their velocities, at the playhead.
    AddChord(Vec<(u8, u8)>),
    /// By grid steps.
    Nudge(i8),
    Resize(i8),
    ChangeVelocity(i8),
    /// With the key of its name in the Edit menu.
    Reshape(&'static str, Box<dyn Fn(Shape) -> Shape>),
    AddNote(Shape),
    AddNextNote,

    Bars(BarsAction),
    /// The tempo, meter or key that holds at the playhead.
    Conduct(OwnedBody, Join),

    ChangeEvent {
        event: EventRef,
        tick: Tick,
        owned: OwnedBody,
    },
    InsertEvent {
        track: usize,
        owned: OwnedBody,
    },
    /// For the song's start, or at a tick.
    SetSound {
        at: Option<Tick>,
        setting: Setting,
        join: Join,
    },
    SendNoProgram,
    SendNoBank,

    AddTrack(TrackKind),
    DeleteTrack,
    MoveTrack(Side),
    SplitTrack,
    DuplicateTrack,
    MergeTracks,
    ImportTracks(Arc<Song>),
    SetTrackChannel(Channel),
    RenameTrack {
        track: usize,
        name: String,
    },

    SetStrip {
        part: usize,
        strip: Strip,
    },
    /// Every output of this name; `None` goes where the song goes.
    ReplaceDevice(String, Option<PortSpec>),
    MuteTune(bool),
    SetTranspose(i8),
    ChooseEncoding(Option<&'static Encoding>),
    /// Brings the document's bytes up to date, for the File bytes view.
    RefreshSource,
}

impl EditorAction {
    pub fn changes_song(&self) -> bool {
        use EditorAction::*;
        let selects =
            matches!(self, SelectPart(_) | SelectEvent(_) | SelectNotes(_) | SelectTrack | SelectNeighbour(_));
        let selects = selects
            || matches!(self, ChooseAlso(_) | ChooseAll)
            || matches!(self, Bars(action) if !action.changes_song());
        let mixes = matches!(self, SetStrip { .. } | ReplaceDevice(..) | MuteTune(_) | SetTranspose(_));
        !(selects || mixes || matches!(self, Audition | Copy | ChooseEncoding(_) | RefreshSource))
    }
}

impl Editor {
    /// What the usual edits mean while bars are selected.
    fn for_selected_bars(&self, action: EditorAction) -> EditorAction {
        let Some(bars) = &self.bars else { return action };
        EditorAction::Bars(match action {
            EditorAction::Duplicate => BarsAction::CopyTo(bars.span.end),
            // On only some tracks, the others would be left out of step.
            EditorAction::Delete if bars.is_of_all => BarsAction::Delete,
            EditorAction::Delete => BarsAction::Clear,
            EditorAction::Nudge(by) => BarsAction::Adjust(by.into(), by.into()),
            EditorAction::Resize(by) => BarsAction::Adjust(0, by.into()),
            other => return other,
        })
    }

    pub fn perform(&mut self, action: EditorAction, context: Context) {
        use EditorAction::*;
        match self.for_selected_bars(action) {
            Undo => self.step_history(History::undo),
            Redo => self.step_history(History::redo),
            Apply { name, change, revision } if revision == self.revision => self.apply(name, Join::Apart, change),
            Apply { .. } => {}

            SelectPart(part) => self.select_part(part),
            ChooseAlso(part) => self.choose_also(part),
            ChooseAll => {
                if let Some(part) = self.mixer.selected() {
                    self.choose_parts(part, self.mixer.rows().to_vec());
                }
            }
            SelectEvent(event) => self.select_event(event),
            SelectNotes(notes) => self.select_notes(notes),
            SelectTrack => self.select_notes(self.notes_of_chosen_parts()),
            SelectNeighbour(side) => self.select_neighbour(side, context),
            Audition => self.audition_selection(),

            Copy => match self.bars.clone() {
                Some(bars) => self.copy_bars(&bars),
                None => self.copy_notes(context.grid),
            },
            Paste => self.paste(context),
            Duplicate => self.duplicate_notes(),
            Delete => self.delete_selection(),
            Quantise => self.quantise(context),
            Move { ticks, semitones } => self.move_selection(ticks, semitones),
            Transpose(semitones) => self.transpose_selection(semitones),
            Rework(reshaping) => self.reshape(reshaping),
            AddChord(keys) => self.add_chord(&keys, context),
            Nudge(steps) => self.move_selection((context.grid.step(self.song()) * f64::from(steps)).round() as i64, 0),
            Resize(steps) => self.resize_selection(steps, context.grid),
            ChangeVelocity(by) => self.change_velocities(by),
            Reshape(name, reshaped) => self.reshape_selection(name, reshaped),
            AddNote(shape) => self.add_note(shape),
            AddNextNote => self.add_next_note(context),

            Bars(action) => self.work_on_bars(action, context),
            Conduct(owned, join) => {
                self.edit_joined("edit-conduct", join, |draft| draft.conduct_in_force(context.playhead.tick(), owned));
            }

            ChangeEvent { event, tick, owned } => self.change_event(event, tick, owned),
            InsertEvent { track, owned } => self.insert_event(track, owned, context),
            SetSound { at, setting, join } => {
                self.keep_devices_apart(&[], Join::Apart);
                self.set_sound(at, setting, join, context);
            }
            SendNoProgram => self.edit_selected_part("edit-send-no-program", |draft, part| draft.send_no_program(part)),
            SendNoBank => self.edit_selected_part("edit-send-no-bank", |draft, part| draft.send_no_bank(part)),

            AddTrack(kind) => self.add_track(kind),
            DeleteTrack => self.delete_track(),
            MoveTrack(side) => self.move_track(side),
            SplitTrack => self.split_track(),
            DuplicateTrack => self.duplicate_track(),
            MergeTracks => self.merge_tracks(),
            ImportTracks(song) => self.import_tracks(&song),
            SetTrackChannel(channel) => {
                let revision = self.revision;
                self.set_track_channel(channel);
                self.keep_devices_apart(&[], if revision == self.revision { Join::Apart } else { Join::WithLast });
            }
            RenameTrack { track, name } => self.rename_track(track, &name),

            SetStrip { part, strip } => {
                self.reroute(|editor| editor.mixer.set_strip(&editor.document.song, part, strip))
            }
            ReplaceDevice(name, output) => self.reroute(|editor| editor.replace_device(&name, output)),
            MuteTune(mute) => {
                for part in self.tune() {
                    self.mixer.set_strip(&self.document.song, part, Strip { mute, ..self.mixer.strip(part).clone() });
                }
            }
            SetTranspose(semitones) => self.mixer.set_transpose(semitones),
            ChooseEncoding(encoding) => self.document.choose_encoding(encoding),
            RefreshSource => self.document.refresh_source(),
        }
    }
}
