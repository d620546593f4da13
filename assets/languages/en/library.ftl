loss-riff-chunks = its sound bank or other RMID data
loss-lyrics = its lyrics
loss-unread-bytes = bytes that could not be read as MIDI
loss-packets = what only MIDI 2.0 can say: { $list }
save-not-only-sysex = a .syx file holds only SysEx, and this song has more; save it as .mid
save-would-lose = the file that is there would lose { $loss }
save-as-score = a song is not saved as a score, or over one; end its name in .mid
library-own-bank-refused = The sound bank in { $name } is not used: { $error }.
library-opening = Opening { $name }
library-saving = Saving
library-exporting = Exporting audio
library-score-refused = The score was not imported: { $error }.
library-score-refers = The score refers to { $name }; save the song beside it under that name.
library-dialog-open = A file dialog is already open; it may be behind this window.
library-no-dialogs = File dialogs need zenity or a desktop portal, and neither is here. Install zenity.
library-no-dialogs-but-drop = File dialogs need zenity or a desktop portal, and neither is here. Install zenity, or drop files on this window.
library-not-opened = { $name } was not opened: { $error }.
library-saved = Saved { $name }.
library-not-written = { $name } was not saved: { $reason }.
library-not-saved = { $name } was not saved: { $error }. The song is still open; try Save As.
library-not-exported = { $name } was not exported: { $error }.
library-exported-but = Exported { $name }, but { $trouble }.
recovery-not-kept = Your work cannot be kept against a crash: { $reason }. Save it soon.
recovery-unreadable = Unsaved work in { $path } cannot be read: { $reason }.
library-mended =
    { $count ->
        [one] { $name } had a fault, which was mended.
       *[other] { $name } had { $count } faults, which were mended.
    }
library-more-not-opened = { $first } { $count } more did not open either.
library-exported =
    { $stems ->
        [0] Exported { $name }.
        [one] Exported { $name }, and 1 track beside it.
       *[other] Exported { $name }, and { $stems } tracks beside it.
    }
file-dialog-open = Open songs
file-dialog-songs-and-scores = MIDI files and scores
file-dialog-export-clip = Export as a clip
file-dialog-clips = MIDI 2.0 clips
file-dialog-annotate = Save a copy of the score
file-dialog-scores = IEEE 1599 scores
file-dialog-bank = Choose a sound bank
file-dialog-banks = SoundFonts and DLS banks
file-dialog-save-as = Save as
file-dialog-songs = MIDI files
file-dialog-export-audio = Export as audio
file-dialog-audio = Audio files
file-dialog-patch-names = Load a device's names
file-dialog-name-files = Name files
file-dialog-send-dump = Send a dump
file-dialog-dumps = SysEx dumps
file-dialog-save-dump = Save the dump
file-dialog-export-log = Export the messages
file-dialog-exports = Exports
file-dialog-all = All files
file-dialog-import-tracks = Import a song's tracks
