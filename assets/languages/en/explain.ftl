# One message for a learner.

explain-byte-status = Status
explain-byte-implied = Implied status
explain-byte-data = Data { $number }
explain-field-channel = Channel { $channel }
explain-field-system = System
explain-field-key = Key { $number } = { $name }
explain-field-velocity = Velocity { $velocity }
explain-field-value = Value { $value }
explain-field-low = Low 7 bits: { $value }
explain-field-high = High 7 bits: { $value }
explain-field-piece = Piece { $number }
explain-sum-hertz = 440 Hz × 2^(({ $key } − 69) / 12) = { $hertz } Hz
explain-sum-join = { $msb } × 128 + { $lsb } = { $value }
explain-sum-bend =
    { $range ->
        [one] { $value } − 8192 = { $offset }; { $offset } / 8192 × { $range } cent = { $cents } cents
       *[other] { $value } − 8192 = { $offset }; { $offset } / 8192 × { $range } cents = { $cents } cents
    }
explain-sum-fine = ({ $value } − 8192) × 100 / 8192 = { $cents } cents
explain-sum-position =
    { $sixteenths } { $sixteenths ->
        [one] sixteenth
       *[other] sixteenths
    } × 6 = { $clocks } clocks; in 4/4, { $sixteenths } / 16 = { $bars } whole { $bars ->
        [one] bar
       *[other] bars
    } and { $rest } { $rest ->
        [one] sixteenth
       *[other] sixteenths
    }
explain-sum-lone = Alone it stands for { $value } × 128 = { $wide } in 14 bits
explain-sum-program = { $sent } on the cable is { $listed } in a list that counts from 1
explain-sum-clock = 60 s / (24 × { $millis } ms) = { $bpm } bpm
explain-very-soft = very softly
explain-soft = softly
explain-moderate = moderately
explain-loud = fairly loud
explain-very-loud = very loud
explain-says-note-on = Start playing { $key } on channel { $channel }, { $loudness }.
explain-says-note-off = Stop playing { $key } on channel { $channel }.
explain-says-silent-on = Stop playing { $key } on channel { $channel }: a Note On with velocity 0 acts as Note Off.
explain-says-key-pressure = The finger on { $key } presses harder or softer, on channel { $channel }.
explain-says-control = On channel { $channel }, set this: { $setting }.
explain-says-select = On channel { $channel }, choose the parameter that Data entry will change.
explain-says-bank = On channel { $channel }, choose a bank; it counts from the next Program Change.
explain-says-mode = Tell the receiver whose basic channel is { $channel }: { $mode }.
explain-says-program = From now on, play channel { $channel } with { $sound }.
explain-says-pressure = The hand presses harder or softer on all of channel { $channel }.
explain-says-bend = Bend every note of channel { $channel }: { $bend }.
explain-says-sysex = { $summary }. A message for the devices that know its ID; all others ignore it.
explain-system-f2 = Go to this place in the song, and wait there for Continue.
explain-system-f3 = Load this song, and wait at its start.
explain-system-f6 = Analogue synthesizers, tune yourselves.
explain-system-f8 = Move on by one 24th of a quarter note; the pace of these is the tempo.
explain-system-fa = Go to the top of the song, and play from the next clock.
explain-system-fb = Play on from where you are, from the next clock.
explain-system-fc = Stop playing, and remember where you are.
explain-system-fe = I am still here; if 300 ms pass in silence, end my notes.
explain-system-ff = Forget everything, as if just switched on.
explain-says-lost = Messages came faster than this program could take them, and are missing here.
explain-says-lost-uncounted = This program was held up, and the system threw away what came meanwhile without counting it.
explain-says-invalid = { $summary }. This is no whole message, so a receiver ignores it.
explain-mark-implied = Its status byte was left out (running status), which saved 0.32 ms.
explain-mark-inside = It arrived inside another message, which it does not harm.
explain-mark-interrupted = A real-time byte arrived inside it.
explain-cable = { $count } × 10 bits at 31,250 baud take { $millis } ms on a MIDI cable.
explain-cable-frame = Each frame: a start bit, eight bits from the lowest, a stop bit.
explain-inside = { $message } (inside another message)
explain-classroom-empty = Play a key, or press Space to play the song.
explain-suppressed = Suppressed: { $message }
explain-mark-suppressed = The input's threshold or retrigger guard kept it from being played or recorded.
explain-compare-no-form = This has no MIDI 1.0 form.
explain-compare-file-only = No MIDI 1.0 message says this; a file holds it as a meta event.
explain-compare-part = Joined with its other parts, it is one SysEx.
explain-compare-folded = It has no packet of its own: one packet holds a program with its bank, or a parameter with its value.
explain-compare-no-packet = Only a whole message has a packet.
explain-compare-attribute = The attribute has no MIDI 1.0 form.
explain-field-pitched-key = Key { $number } = { $name } = { $hertz } Hz
explain-sum-checksum = 128 − ({ $sum } mod 128) = { $checksum }, which is { $hex } in hex
explain-sum-checksum-zero = { $sum } mod 128 = 0, so the checksum is 0
explain-place-channel = Channel message
explain-place-system = System message
explain-says-universal = { $summary }. A universal message, which belongs to no maker.
explain-says-time-code = Together these quarter frames say { $time }.
explain-sum-range = The high byte is { $semitones } { $semitones ->
        [one] semitone
       *[other] semitones
    }, the low byte { $cents } { $cents ->
        [one] cent
       *[other] cents
    } more
explain-sum-centred = { $msb } − 64 = { $offset }; the low byte is not used
explain-sum-modulation = { $msb } × 100 + { $lsb } × 100 / 128 = { $cents } cents
explain-start-bit = start
explain-stop-bit = stop
explain-group = { $count ->
        [one] { $count } message
       *[other] { $count } messages
    }
explain-system-f1 = One of eight pieces that together tell the time.
file-denominator = Denominator 2^{ $power } = { $unit }
file-says-header = The header says how the tracks go together, how many there are, and how finely time is divided.
file-sum-seconds = { $delta } / { $quarter } ticks × { $microseconds } µs = { $seconds } s after the event before; { $total } s from the start
explain-says-bend-centre = Put the notes of channel { $channel } back to their own pitch.
explain-silent-on = { $key }, by a Note On of velocity 0
explain-selects = Chooses the parameter
