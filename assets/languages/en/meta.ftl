# Labels for a narrow column.
meta-label-sequence = Sequence
meta-label-copyright = Copyright
meta-label-name = Name
meta-label-instrument = Instrument
meta-label-lyric = Lyric
meta-label-marker = Marker
meta-label-cue = Cue
meta-label-program-name = Program name
meta-label-device = Device
meta-label-text = Text
meta-label-prefix = Prefix
meta-label-port = Port
meta-label-end = End
meta-label-tempo = Tempo
meta-label-offset = Offset
meta-label-meter = Meter
meta-label-key = Key
meta-label-sequencer = Sequencer
meta-label-other = Meta

# What an event says, in one line.
meta-tempo-zero = Tempo of 0, ignored
meta-tempo = { $bpm } bpm, { $microseconds } µs a quarter
meta-impossible-key = Key with { $sharps } sharps, which no music has
meta-impossible-flat-key = Key with { $flats } flats, which no music has
meta-port = Port { $number }
meta-sequence-number = Sequence number { $number }
meta-sequence-by-place = Sequence numbered by its place in the file
meta-channel-prefix = What follows is about channel { $channel }
meta-end-of-track = End of Track
meta-offset = Starts at { $time }, { $rate }
meta-sequencer-specific =
    { $count ->
        [one] { $count } byte for one sequencer's own use
       *[other] { $count } bytes for one sequencer's own use
    }
meta-unknown =
    { $count ->
        [one] Unknown type { $kind }, { $count } byte
       *[other] Unknown type { $kind }, { $count } bytes
    }
meta-escaped-bytes =
    { $count ->
        [one] { $count } further or escaped byte
       *[other] { $count } further or escaped bytes
    }
meta-meter = { $meter } time
