# Universal MIDI Packets. Each ump-field is named after a field in assets/names/packets.tsv.

ump-field-type = Type { $value }
ump-field-group = Group { $value }
ump-field-channel = Channel { $value }
ump-field-status = Status { $value }
ump-field-opcode = Status { $value }
ump-field-system = Status { $value }
ump-field-first = Data { $value }
ump-field-second = Data { $value }
ump-field-key = key { $value }
ump-field-attribute-type = attribute type { $value }
ump-field-attribute = attribute { $value }
ump-field-value = value { $value }
ump-field-change = change { $value }
ump-field-controller = controller { $value }
ump-field-note-controller = controller { $value }
ump-field-has-bank = with a bank
ump-field-program = program { $value }
ump-field-bank-msb = bank MSB { $value }
ump-field-bank-lsb = LSB { $value }
ump-field-bank = bank { $value }
ump-field-index = index { $value }
ump-field-detach = detach
ump-field-reset = reset
ump-time =
    { $ticks ->
        [one] { $ticks } tick of 32 µs = { $seconds } s
       *[other] { $ticks } ticks of 32 µs = { $seconds } s
    }
ump-field-ticks =
    { $value ->
        [one] { $value } tick
       *[other] { $value } ticks
    }
ump-form-0 = complete
ump-form-1 = first part
ump-form-2 = middle part
ump-form-3 = last part
ump-field-count =
    { $value ->
        [one] { $value } byte
       *[other] { $value } bytes
    }
ump-field-data = Data
ump-field-text = Text
ump-field-stream = stream { $value }
ump-field-set = data set { $value }
ump-field-chunks =
    { $value ->
        [one] { $value } chunk
       *[other] { $value } chunks
    }
ump-field-chunk = chunk { $value }
ump-field-maker = maker { $value }
ump-field-device = device { $value }
ump-field-sub-id = sub-ID { $value }
ump-address-0 = for a channel
ump-address-1 = for the group
ump-address-2 = reserved address
ump-address-3 = reserved address
ump-tempo = { $period } × 10 ns a quarter = { $bpm } bpm
ump-field-beats =
    { $value ->
        [one] { $value } beat
       *[other] { $value } beats
    }
ump-field-unit = of 1/{ $value }
ump-field-thirty-seconds =
    { $value ->
        [one] { $value } 32nd note a quarter
       *[other] { $value } 32nd notes a quarter
    }
ump-field-click =
    { $value ->
        [one] a click every { $value } clock
       *[other] a click every { $value } clocks
    }
ump-field-accent = accent part { $value }
ump-field-subdivision =
    { $value ->
        [one] { $value } subdivision
       *[other] { $value } subdivisions
    }
ump-field-sharps =
    { $value ->
        [one] { $value } sharp
       *[other] { $value } sharps
    }
ump-flats =
    { $count ->
        [one] { $count } flat
       *[other] { $count } flats
    }
ump-field-tonic = tonic { $value }
ump-field-chord = chord { $value }
ump-field-alteration = alteration { $value }
ump-field-bass = bass { $value }
ump-field-bass-chord = bass chord { $value }
ump-field-version = UMP { $value }
ump-field-asks-stream = asks for the configuration
ump-field-asks-instance = asks for the instance ID
ump-field-asks-name = asks for the name
ump-field-asks-identity = asks for the identity
ump-field-asks-info = asks for information
ump-field-static = static
ump-field-blocks =
    { $value ->
        [one] { $value } function block
       *[other] { $value } function blocks
    }
ump-field-midi2 = MIDI 2.0
ump-field-midi1 = MIDI 1.0
ump-field-receives-jr = receives JR timestamps
ump-field-sends-jr = sends JR timestamps
ump-field-family = family { $value }
ump-field-model = model { $value }
ump-field-revision = revision { $value }
ump-field-protocol = MIDI { $value }.0 protocol
ump-field-block = block { $value }
ump-field-active = active
ump-field-hint = shown as { $value }
ump-field-speed = MIDI 1.0 port kind { $value }
ump-field-direction = direction { $value }
ump-way-0 = unknown
ump-way-1 = input
ump-way-2 = output
ump-way-3 = both ways
ump-field-first-group = from group { $value }
ump-field-groups =
    { $value ->
        [one] { $value } group
       *[other] { $value } groups
    }
ump-field-ci-version = MIDI-CI version { $value }
ump-field-streams =
    { $value ->
        [one] { $value } SysEx8 stream
       *[other] { $value } SysEx8 streams
    }
ump-unknown = Reserved message of type { $kind }, skipped by its size of { $bits } bits
ump-cut =
    { $count ->
        [one] Cut off: { $count } byte of a packet of { $size }
       *[other] Cut off: { $count } bytes of a packet of { $size }
    }
ump-out-of-order = This part has no first part before it, so it is ignored
ump-unwrapped = { $seconds } s since the first time stamp
ump-word = Word { $number }
ump-size = A packet of { $bits } bits. It does not travel on a MIDI 1.0 cable.
ump-name-metadata-00 = Text
ump-name-metadata-01 = Project name
ump-name-metadata-02 = Composition name
ump-name-metadata-03 = Clip name
ump-name-metadata-04 = Copyright
ump-name-metadata-05 = Composer
ump-name-metadata-06 = Lyricist
ump-name-metadata-07 = Arranger
ump-name-metadata-08 = Publisher
ump-name-metadata-09 = Performer
ump-name-metadata-0a = Accompanying performer
ump-name-metadata-0b = Recording date
ump-name-metadata-0c = Recording location
ump-name-performance-00 = Text
ump-name-performance-01 = Lyrics
ump-name-performance-02 = Language of the lyrics
ump-name-performance-03 = Ruby
ump-name-performance-04 = Language of the ruby
ump-name-note-controller-01 = Modulation
ump-name-note-controller-02 = Breath
ump-name-note-controller-03 = Pitch 7.25
ump-name-note-controller-07 = Volume
ump-name-note-controller-08 = Balance
ump-name-note-controller-0a = Pan
ump-name-note-controller-0b = Expression
ump-name-chord-00 = No chord
ump-name-chord-01 = Major
ump-name-chord-02 = Major 6th
ump-name-chord-03 = Major 7th
ump-name-chord-04 = Major 9th
ump-name-chord-05 = Major 11th
ump-name-chord-06 = Major 13th
ump-name-chord-07 = Minor
ump-name-chord-08 = Minor 6th
ump-name-chord-09 = Minor 7th
ump-name-chord-0a = Minor 9th
ump-name-chord-0b = Minor 11th
ump-name-chord-0c = Minor 13th
ump-name-chord-0d = Dominant
ump-name-chord-0e = Dominant 9th
ump-name-chord-0f = Dominant 11th
ump-name-chord-10 = Dominant 13th
ump-name-chord-11 = Augmented
ump-name-chord-12 = Augmented 7th
ump-name-chord-13 = Diminished
ump-name-chord-14 = Diminished 7th
ump-name-chord-15 = Half diminished
ump-name-chord-16 = Major-minor
ump-name-chord-17 = Pedal
ump-name-chord-18 = Power
ump-name-chord-19 = Suspended 2nd
ump-name-chord-1a = Suspended 4th
ump-name-chord-1b = 7 suspended 4th
ump-velocity = velocity { $value } of 65535 = { $percent } %
ump-pitch = pitch { $semitones } = { $note } { $cents } cents = { $hertz } Hz
ump-bend-cents = centre { $offset } = { $cents } cents at a range of ±2 semitones
ump-bend-share = centre { $offset } = { $percent } % of the range
ump-unsaid = not given
ump-add = add { $degree }
ump-omit = omit { $degree }
ump-over-bass = { $chord } over { $bass }
