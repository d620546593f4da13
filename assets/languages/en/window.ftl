window-drop = Drop to open
window-unsaved = { $name } (unsaved)
window-crashed = MIDI Loupe has stopped because of a fault of its own. Unsaved work is offered back at the next start.
window-no-opengl = it needs OpenGL 2.0 or later, which this computer does not offer. { $advice }
window-not-opened = MIDI Loupe cannot open its window: { $reason }.
menu-all = Menu
workspace-listen = Listen
workspace-monitor = Monitor
workspace-produce = Produce
workspace-listen-tip = The playlist, the words and the mix
workspace-monitor-tip = The song beside the messages that it sends
workspace-produce-tip = Room for recording and editing
workspace-classroom-tip = The monitor, large, for a projector
workspace-panel = { $name } panel
workspace-panel-tip = Show or hide this panel
workspace-follow = Follow
workspace-follow-tip = Keep the playhead in view
transport-play = Play
transport-pause = Pause
transport-next = Next song
transport-rewind-tip = Back to the start
transport-stop-tip = Stop and return to the start
transport-record-tip = Record onto the armed or selected track
transport-loop = Loop
transport-loop-tip = Repeat the song, or a range: drag along the roll's ruler with Shift held
transport-click = Click
transport-click-tip = The metronome; it is never recorded
transport-tempo = { $bpm } bpm
transport-position = Position { $place }, { $time }, { $facts }
transport-position-tip = Bar.beat.tick, time, tempo, meter and key
transport-speed = Speed
transport-speed-tip = How fast the song plays; its pitch stays. Drag, or click and type.
transport-transpose = Transpose
transport-transpose-tip = Semitones up or down; drums stay as they are. Drag, or click and type.
transport-seek = Seek
transport-go-to = Go to { $time }
outputs-sound = Sound
outputs-no-sound = No sound
outputs-sound-tip = Where the song's notes go
outputs-clock = Clock to
outputs-no-clock = No clock
outputs-clock-tip = The devices that get clock, Start, Stop and Song Position
outputs-several = { $count } outputs
outputs-more = More ports and sounds…
outputs-panic-tip = End every note on every output
outputs-volume = Master volume
outputs-volume-tip = Volume of the built-in synth
notice-progress-tip = How far it has come
notice-cancel = Cancel
notice-cancel-tip = Give up; nothing is changed
notice-look-tip = Look into it
notice-details = Details
notice-start-at = Start the song at { $start }
notice-start-at-tip = Change it again in Sync
notice-dismiss = Dismiss
dialog-close = Close
dialog-close-tip = Close (Escape)
dialog-devices = Ports and sounds
dialog-export = Export audio
dialog-import = Import the score
dialog-notation = Notation and language
dialog-program = Choose a program
dialog-recording = Recording and quantising
dialog-repairs = What was mended
dialog-shortcuts = Keys and mouse
help-about = A MIDI monitor and sequencer. Version { $version }.
help-licence = Licensed under MIT or Apache 2.0, as you choose. The fonts Inter and JetBrains Mono are under the SIL Open Font License 1.1.
repairs-untouched = The file itself is untouched; a saved copy has none of these faults. Click one to see its bytes.
repairs-first = These are the first { $listed } of { $count }.
repairs-list = Repairs
repairs-row = At { $repair }.
question-midi1 = Save it in MIDI 1.0?
question-midi1-text = { $name } would lose { $loss }.
question-go-back = Go back
question-save-so = Save it so
question-less = Replace it with less?
question-less-text = { $name } holds more than would be saved: it would lose { $loss }.
question-keep-file = Keep the file
question-replace = Replace it
question-earlier = Replace earlier files?
question-keep-earlier = Keep what is there
question-replace-earlier = Replace and export
question-unsaved = Save your changes?
question-unsaved-text = { $name } has changes that are not saved.
question-save = Save them
question-discard = Discard them
question-recovery = Recover unsaved work?
question-recover = Recover it
question-discard-it = Discard it
question-later = Ask next time
playlist-open-tip = Choose several songs to make a playlist
playlist-empty = Open several songs at once, and they play in turn.
playlist-previous = Previous
playlist-next = Next
playlist-repeat = Repeat
playlist-repeat-tip = After the last song, go on with the first
playlist-songs = Songs
export-as-heard = The built-in synth plays it with the tracks' mix, the speed and the transposition that you hear.
export-range = Range
export-format = Format
export-whole = The whole song
export-whole-tip = From its start to its end
export-loop = The loop
export-loop-range = The loop, { $start } to { $end }
export-loop-tip = Once through
export-no-loop-tip = Set one first, with Shift and a drag on the ruler
export-wav-tip = 16 bits, uncompressed; every program reads it
export-flac-tip = The same sound in about half the room
export-ogg-tip = About an eighth of the room, with a slight loss
export-stems = Also a file for each track that is heard ({ $count })
export-stems-tip = They go beside the whole, with its length.
export-trim = Trim a silent end
export-trim-tip = The file ends where the sound has died away
export-dry = No reverb or chorus
export-dry-tip = For adding your own later
export-go = Export…
export-go-tip = Choose where the file goes (Enter)
export-busy-tip = An export is still running
tracks-heading = Tracks
tracks-sound = Sound of track
tracks-mix = Mix
tracks-none = There are no notes. Add a track, or see what the file holds in the Events tab.
tracks-add = Add
tracks-add-tip = Add a track; the Track menu has more
tracks-add-instrument = An instrument
tracks-add-drums = Drums
tracks-second-arrangement = Second arrangement, not on the synth
tracks-port = Port { $number }
tracks-mute = Mute { $name }
tracks-solo = Solo { $name }
tracks-arm = Record onto { $name }
tracks-mute-letter = M
tracks-solo-letter = S
tracks-arm-letter = R
mix-volume = Volume
mix-volume-name = Track volume
mix-volume-tip = Scales the song's own volume. Drag, or click and type.
mix-pan = Pan
mix-pan-name = Track pan
mix-pan-tip = Drag, or type from -64 (left) to 63 (right)
mix-pan-reset = Pan as in the song
mix-pan-reset-tip = Leave the pan to the song
mix-as-song = As in the song
mix-output = Output
mix-output-name = Track output
mix-with-song = With the song
help-what-copy = Copy the monitor's selected row
help-what-step = Step through the classroom's messages
help-what-keys = Play the keys, by position
help-what-octave = Octave down, octave up, sustain
help-what-pads = Play the pads, while they are on show
help-what-bank = Bank before, next bank, hi-hat pedal
help-what-loop = Set the loop
help-what-scroll = Scroll the roll
help-what-zoom = Zoom the roll in time, in pitch
help-what-focus = Go from control to control
help-what-press = Press the control
help-what-close = Close a dialog or a menu
help-how-copy = Ctrl+C
help-how-step = Left, Right
help-how-keys = A W S E D F T G Y H U J K O L P
help-how-octave = Z, X, C
help-how-pads = A S D F G H J K
help-how-bank = Z, X, C
help-how-scroll = Wheel, Shift and wheel, middle button
help-how-zoom = Ctrl and wheel, Alt and wheel
help-how-focus = Tab, Shift+Tab, arrows
help-how-press = Enter
help-how-close = Escape
tracks-notes =
    { $count ->
        [one] { $number } note
       *[other] { $number } notes
    }
count-messages =
    { $count ->
        [one] { $number } message, { $lost }
       *[other] { $number } messages, { $lost }
    }
count-lost =
    { $count ->
        [0] none lost
       *[other] { $number } lost
    }
count-gaps =
    { $count ->
        [one] { $number } gap in the input
       *[other] { $number } gaps in the input
    }
count-shed =
    { $count ->
       *[other] { $number } left out by a full port
    }
question-earlier-text =
    { $more ->
        [0] { $name } is already there.
       *[other] { $name } and { $more } more are already there.
    }
question-recovery-text =
    { $count ->
        [one] MIDI Loupe ended with unsaved changes to { $name }, which has { $count } note.
       *[other] MIDI Loupe ended with unsaved changes to { $name }, which has { $count } notes.
    }
usual-note-names = letters
dialog-mark = Marker, tempo, meter and key
dialog-outputs = The song's devices
dialog-vary = Humanise or scale velocity
notice-replace = Replace…
question-changed = The file has changed
question-changed-text = Another window or program has written { $name } since it was opened here. Replacing it loses those changes.
question-open-changed = Discard my changes and open it
question-save-copy = Save under another name…
help-how-loop = Shift and drag on the roll's ruler
