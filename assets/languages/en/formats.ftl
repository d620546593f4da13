# Why a file cannot be read. "It" is the file, which the sentence around these has named.
read-not-midi = it is not a MIDI file: { $reason }
read-too-large = it is larger than the limit of 1 GiB
read-out-of-memory = it needs about { $mebibytes } MiB of memory, which is more than is free; close other programs and try again
job-cancelled = it was cancelled
read-limit-ticks = it has more than 4,294,967,295 ticks, which is the limit
read-limit-chunks = it has more than 65,535 tracks or other chunks, which is the limit
read-limit-meta-events = it has more than 16 million meta and SysEx events in a track, which is the limit
read-limit-sysex = it has more System Exclusive data than a MIDI file can hold
read-limit-clip-bytes = it has more than 64 MiB of packets, which is the limit for a clip
read-limit-clip-ticks = it has more than 268,435,455 ticks, which is the limit for a clip

# What a file is instead: the reason in read-not-midi.
file-kind-folder = it is a folder
file-kind-empty = it is empty
file-kind-cut-off = it begins like one but is cut off inside its header
file-kind-rmid-without-song = it is an RMID file with no song inside
file-kind-audio = it looks like { $format } audio, which holds sound and no notes
file-kind-mp4 = it looks like MP4 audio or video
file-kind-soundfont = it is a SoundFont, which holds instruments and no song
file-kind-dls = it is a DLS sound bank, which holds instruments and no song
file-kind-archive =
    { $format ->
        [xz] it looks like an { $format } archive; unpack it first
       *[other] it looks like a { $format } archive; unpack it first
    }
file-kind-pdf = it looks like a PDF document
file-kind-picture = it looks like a { $format } picture
file-kind-program = it looks like a program
file-kind-cakewalk = it looks like a Cakewalk project (WRK); export it as MIDI first
file-kind-mac-resources = it is the resource file that macOS leaves beside the real one
file-kind-web-page = it looks like a web page, as a failed download leaves
file-kind-text = it looks like plain text
file-kind-binary = it holds binary data of an unknown kind

# XML, and names of sounds.
xml-too-large = its XML is larger than the limit of 64 MiB
xml-entities = its XML entities could expand past the limit of 64 MiB
xml-too-deep = its XML is nested deeper than the limit of { $limit }
xml-damaged = its XML is damaged ({ $detail })
read-no-patch-names = it names no sounds; a .midnam or a Cakewalk .ins file does

# Scores.
score-other-xml = it is an XML document of the kind <{ $root }>, not a MIDI file or an IEEE 1599 score
score-too-long = its spine is longer than a MIDI file can hold
score-no-notes = it is an IEEE 1599 score with no notes: { $reason }
score-no-logic-layer = it has no logic layer
score-no-notation = it has no notation, only links to other media
score-empty-spine = its spine is empty
score-tablature = it is tablature, which gives no pitches
score-only-rests = it has nothing but rests, or chords that are not on its spine

# What a song lacks of the score or the clip that it was read from. Each follows a count, as in "3 × …".
omitted-chords-off-spine = chords or rests that are not on the spine
omitted-dynamics = dynamics that are unknown or not on the spine
omitted-grace-notes = grace notes
omitted-key-signatures = key signatures with no key or no time
omitted-notes-out-of-range = notes with no pitch that MIDI has
omitted-ornaments = ornaments
omitted-quarter-tones = quarter tones; a neighbouring semitone is played
omitted-repeats = repeat signs; the score is played straight through
omitted-later-verses = syllables of later verses
omitted-stray-syllables = syllables that belong to no note
omitted-tablature = tablature or chant signs, which give no pitch
omitted-time-signatures = time signatures with no meter or no time
omitted-unnamed-drums = unpitched notes whose drum is not named; a snare plays them
omitted-note-attribute = A note's attribute
omitted-reserved-messages = Reserved messages
omitted-finer-steps = The finer steps of a value

# Why a file cannot be written.
write-gap-too-long = two events are more than 268,435,455 ticks apart, which a MIDI file cannot hold
write-too-large = a MIDI file holds at most 65,535 tracks of 4 GiB and 16 million meta events each
write-read-only = the file is read-only
write-audio-too-long = the song lasts { $hours } hours, and the limit is 6
