file-place = Standard MIDI File
file-place-number = Variable-length number
file-byte = Byte { $number }
file-last-byte = Last byte
file-more-bytes = More follow
file-seven-bits = { $flag }; value { $value }
file-says-number = This is { $value }. A top bit of 1 says that another byte follows, and the other seven bits carry the number.
file-meta-event = Meta event
file-type = Type: { $name }
file-undefined-type = undefined
file-length = Length: { $count } { $count ->
        [one] byte
       *[other] bytes
    }
file-delta = Delta time: { $count } { $count ->
        [one] tick
       *[other] ticks
    }
file-running-status = Not in the file: running status implies { $name }
file-microseconds = { $microseconds } µs a quarter note
file-numerator = Numerator { $beats }
file-click = A click every { $clocks } { $clocks ->
        [one] clock
       *[other] clocks
    }
file-thirty-seconds = { $count } { $count ->
        [one] 32nd note
       *[other] 32nd notes
    } in 24 clocks
file-major = Major
file-minor = Minor
file-hours = Rate and hours
file-minutes = Minutes
file-seconds = Seconds
file-frames = Frames
file-hundredths = Hundredths of a frame
file-tag = The letters { $letters }
file-says-meta = { $summary }. A meta event stays in the file, and is never sent.
file-says-track = A track of { $count } { $count ->
        [one] byte
       *[other] bytes
    } follows: events, each after its delta time.
file-says-other-chunk = No standard file has a chunk { $tag }; a reader skips it by its length.
file-sum-tempo = 60000000 / { $microseconds } = { $bpm } bpm
file-sum-click = { $clocks } / 24 = { $quarters } quarter notes from click to click
file-sum-flats = { $byte } − 256 = −{ $count }, and flats count as negative
file-sum-delta = Seven bits of each byte: { $sum } ticks
file-sum-mixed = These { $delta } ticks take { $seconds } s, until { $total } s
example-event-cut = the event that begins { $bytes } is not whole
example-number-cut = a variable-length number ends with a byte below 80 in hex, and has four bytes at most
example-chunk = Chunk
example-number = Number
