# Files.
read-hex = its line { $line } is not hex: { $error }
read-archive-damaged = it is a gzip or ZIP archive that is damaged or cut off
read-archive-unsupported = it is locked by a password or packed by a rare method; unpack it first
read-no-songs = there is no song in it
read-several-songs = it is a ZIP archive of { $count } songs; name one after it, as in ARCHIVE/{ $first }
read-not-playlist = it is not a list of songs in text
read-limit-unpacked = it unpacks to more than 256 MiB, which is the limit; unpack it first
read-limit-playlist = it has more than 32 MiB, which is the limit for a playlist
read-limit-songs = it holds more than 200,000 songs, which is the limit
file-kind-game = it is game music in the { $format } format; convert it to MIDI first
repair-stale-tracks =
    { $count ->
        [one] left out 1 stale track after the song's own
       *[other] left out { $count } stale tracks after the song's own
    }
repair-wrapper =
    { $count ->
        [one] skipped 1 byte around the dump
       *[other] skipped { $count } bytes around the dump
    }
library-store-damaged = { $name } could not be read: { $reason }. It is kept as { $kept }.
file-dialog-add = Add songs
file-dialog-folder = Choose a folder of songs
file-dialog-save-playlist = Save the playlist
file-dialog-playlists = Playlists

# Commands.
command-open-folder = Open a Folder…
command-shuffle = Shuffle the Playlist
command-mute-tune = Mute the Tune
command-wait-for-me = Wait for Me
command-full-screen = Words and Notes Full Screen

# The playlist.
playlist-add = Add
playlist-add-name = Add to the playlist
playlist-add-tip = Add songs without interrupting the one that plays
playlist-add-songs = Songs or a playlist…
playlist-add-folder = A folder…
playlist-added =
    { $count ->
        [one] { $number } song is in the playlist now.
       *[other] { $number } songs were added to the playlist.
    }
playlist-more = List
playlist-more-tip = Save, sort or clear the playlist
playlist-save = Save as .m3u8…
playlist-sort = Sort by title
playlist-remove-bad = Remove those that do not open
playlist-remove-found = Remove those found
playlist-clear = Remove all
playlist-put-back = Put back what was removed
playlist-shuffle = Shuffle
playlist-shuffle-tip = Play each song once, in a random order
playlist-find = Find a song
playlist-find-tip = By its title, its file's name or its folder's. Enter plays the first.
playlist-none-found = No song has those words in its name.
playlist-count =
    { $count ->
        [one] { $number } song
       *[other] { $number } songs
    }
playlist-minutes = { $songs }, { $minutes } min
playlist-hours = { $songs }, { $hours } h { $minutes } min
playlist-words = words
playlist-bad = does not open
playlist-missing = missing
playlist-bad-tip = It is skipped: { $error }.
playlist-song-tip = Double-click to play it; drag it, or press Alt+Up or Alt+Down, to move it.
playlist-play = Play it now
playlist-play-next = Play it next
playlist-remove = Remove from the list
playlist-unwritable-name = a playlist cannot hold the name { $name }

# The stage.
listen-no-edits = Listen never changes a song. Go to Monitor or Produce to edit or record.
listen-suggested = This song has words to sing along to.
listen-go = Show them in Listen
listen-words = Words
listen-words-tip = Show the words, if the song has any. If their letters look wrong, choose an encoding in the File menu.
listen-falling = Falling notes
listen-falling-name = The coming notes
listen-falling-tip = Show the coming notes above their keys
listen-full-screen = Full screen
listen-full-screen-tip = Only the words and the notes
listen-leave = Leave
listen-next = Next: { $title }
listen-leave-tip = Back to the window; Escape does it too
listen-nothing-shown = Switch on Words or Falling notes.
listen-cue-seconds = Sing in { $seconds } s
listen-cue-beats =
    { $count ->
        [one] Sing in 1 beat
       *[other] Sing in { $count } beats
    }

# The parts.
parts-heading = Parts
parts-none = This song has no notes.
parts-the-tune = the tune
parts-is-tune = This part is the tune
parts-name-tip = A right click can mark it as the tune.
parts-find-instrument = Find an instrument
parts-mute-tune = Mute the tune
parts-mute-tune-tip = Silence the part that the words follow, and sing it yourself
parts-instrument = Instrument
parts-instrument-of-track = Instrument to hear
parts-instrument-of = Instrument of { $name }: { $instrument }
parts-instrument-tip = Hear it on another instrument; the song stays as it is
parts-volume = Volume of { $name }
parts-volume-tip = Volume { $percent } %. A double click gives the song's own.
parts-key = Key
parts-key-as-written = As written
parts-key-in = In { $key }
parts-key-moved =
    { $count ->
        [one] { $semitones } semitone
       *[other] { $semitones } semitones
    }
parts-key-moved-to = { $semitones }, in { $key }
parts-higher = A semitone higher
parts-lower = A semitone lower

# Practice.
practice-wait = Wait for me
practice-wait-tip = The song waits until you play a part's notes, on any MIDI keyboard, the computer's keys or the screen's
practice-part = Part to practise
practice-all-parts = All parts
practice-hand = Hand to practise
practice-both = Both hands
practice-right = Right hand
practice-left = Left hand
practice-split = Right hand from
practice-split-tip = The lowest key of the right hand. Drag it, or type its name.
practice-from = Loop from here
practice-from-tip = The passage begins at this beat
practice-to = To here
practice-to-tip = The passage ends at this beat
practice-faster = Speed up
practice-faster-tip = Begin slowly, and gain 5 % with each pass, up to the song's own tempo
practice-waiting = Play { $notes }
