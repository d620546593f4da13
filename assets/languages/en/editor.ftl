document-untitled = Untitled
document-track = Track { $number }
document-channel = Channel { $number }
document-part = { $track }, ch { $channel }
track-new-drums = Drums
track-new-played = Played
edit-record = Record
edit-add-note = Add Note
edit-transpose = Transpose
edit-move-notes = Move Notes
edit-resize-notes = Resize Notes
edit-change-velocity = Change Velocity
edit-quantise = Quantise
edit-delete = Delete
edit-paste = Paste
edit-duplicate = Duplicate
edit-change-sound = Change Sound
edit-change-event = Change Event
edit-insert-event = Insert Event
edit-send-no-program = Send No Program
edit-send-no-bank = Send No Bank
edit-add-track = Add Track
edit-keep-played = Keep What Was Played
edit-delete-track = Delete Track
edit-move-track = Move Track
edit-split-track = Split Track
edit-change-channel = Change Channel
edit-rename-track = Rename Track
edit-format-2 = The tracks of a format 2 file play in turn, so they stay as they are. Use File, Save As Format 1 first.
edit-nothing-to-split = This track has one channel, so there is nothing to split.
edit-name-refused = The track keeps its name: { $reason }.
bars-several-ports = A track changes its port along the way. Use Track > Split It by Channel first.
bars-too-long = The song would be too long for a MIDI file.
edit-drums-spared = Drums are not transposed. To use another drum, select the notes of one.
edit-duplicates-removed = { $count ->
        [one] { $count } duplicate note was removed.
       *[other] { $count } duplicate notes were removed.
    }
edit-no-notes = There are no notes to make a track of.
edit-legato = Legato
edit-humanise = Humanise
edit-remove-duplicates = Remove Duplicates
edit-insert-bars = Insert Bars
edit-delete-bars = Delete Bars
edit-clear-bars = Clear Bars
edit-move-bars = Move Bars
edit-duplicate-bars = Duplicate Bars
edit-move-end = Move the End
edit-import-tracks = Import Tracks
edit-duplicate-track = Duplicate Track
edit-merge-tracks = Merge Tracks
edit-conduct = Tempo, Meter or Key
edit-while-recording = Stop recording first. Only notes and events can be edited meanwhile, and not while the take replaces.
desk-missing = { $count ->
        [one] The song names a device that is not set up here: { $names }. Its tracks play with the rest of the song.
       *[other] The song names devices that are not set up here: { $names }. Their tracks play with the rest of the song.
    }
loss-other-changes = what another program or window has written since it was opened
mix-kept = Saved with the song, but only MIDI Loupe plays it so.
edit-mark = Marker, Tempo, Meter or Key
mark-place = What begins at { $place }. Leave a field empty for no change there.
mark-field = { $kind } here
mark-refused = Not set: { $reason }.
mark-set = Set
mark-set-tip = Writes them into the song (Enter)
vary-notes = { $count ->
        [one] For the selected note.
       *[other] For the { $count } selected notes.
    }
vary-bars = For the notes of the selected bars.
vary-tracks = For all notes of the chosen tracks.
vary-timing = Timing
vary-velocity = Velocity
vary-humanise-tip = Moves each note and changes its velocity by chance, up to so much
vary-share = Every velocity to
vary-scale = Scale
vary-scale-tip = Loud and soft notes keep their proportion
outputs-missing = { $name } (missing)
outputs-track-tip = Where this track plays. It is saved with the song
outputs-none-named = No track has an output of its own yet. Choose one under Sound of track.
outputs-replace-advice = Choosing another output changes it for all the tracks beside it. Clock is set apart, under Clock to.
outputs-in-place-of = Output in place of { $name }
edit-name-device = Name the Track's Device
desk-own-tracks = { $name } now plays only the tracks that are sent to it. Tick it under Sound to give it the others too.
edit-drums-shared = The new drum track shares channel 10, and so its kit and volume, with the song's drums.
