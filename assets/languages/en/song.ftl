# What a tick is.
division-per-quarter =
    { $count ->
        [one] { $count } tick a quarter note
       *[other] { $count } ticks a quarter note
    }
division-per-frame =
    { $count ->
        [one] { $rate } frames a second of { $count } tick
       *[other] { $rate } frames a second of { $count } ticks
    }

# The grid that notes snap to.
grid-off = off
grid-triplets = 1/{ $unit } triplets

# A place in a song, as it is typed.
place-spelling = write BAR, BAR.BEAT or BAR.BEAT.TICK with bars and beats from 1, or seconds as in 83.5s
place-no-such-beat = bar { $bar } has no beat { $beat }: it is in { $meter }

# An event's value, as it is typed.
event-text-hint-tempo = Quarter notes a minute
event-text-hint-meter = A meter, as in 6/8
event-text-hint-key = A key, as in Eb major
event-text-hint-text = Text; \r ends a line of lyrics
event-text-hint-meta = Its type, then its data, in hex
event-text-hint-bytes = Its bytes in hex
event-text-lacks-letters = the song's text is in { $encoding }, which lacks some of these letters
event-text-wrong-message = that is not one whole channel message or SysEx
event-text-wrong-tempo = type a tempo from 4 to 6000
event-text-wrong-meter = type a meter, as in 6/8
event-text-wrong-key = type a key, as in eb major
event-text-wrong-meta = no meta event has that type and length

# The scripts of text encodings.
script-unicode = Unicode
script-western-european = Western European
script-western-european-mac = Western European, Mac
script-central-european = Central European
script-cyrillic = Cyrillic
script-greek = Greek
script-turkish = Turkish
script-thai = Thai
script-japanese = Japanese
script-simplified-chinese = Simplified Chinese
script-traditional-chinese = Traditional Chinese
script-korean = Korean
