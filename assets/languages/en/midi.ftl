# What a message means, and the names of kinds, keys and time codes.

midi-note-on = { $key }, velocity { $velocity }
midi-key-pressure = { $key }, pressure { $pressure }
midi-pressure = Pressure { $pressure }
midi-centre = Centre
midi-pan-left = Left { $distance }
midi-pan-right = Right { $distance }
midi-cents =
    { $count ->
        [one] { $cents } cent
       *[other] { $cents } cents
    }
midi-pedal-on = { $pedal } down
midi-pedal-off = { $pedal } up
midi-switch-on = { $switch } on
midi-switch-off = { $switch } off
midi-mono-channels =
    { $count ->
        [one] { $mode } on { $count } channel
       *[other] { $mode } on { $count } channels
    }
midi-low-byte-of-controller = { $controller } LSB
midi-undefined-controller = Undefined controller { $number }
midi-pair = { $controller } { $value } of 16383
midi-patch-plain = { $sound }, bank { $msb }:{ $lsb }
midi-patch-named = { $sound }, { $set } (bank { $msb }:{ $lsb })
midi-mode-omni-poly = Mode 1: omni on, poly
midi-mode-omni-mono = Mode 2: omni on, mono
midi-mode-poly = Mode 3: omni off, poly
midi-mode-mono = Mode 4: omni off, mono on channels { $first }-{ $last }
midi-bend-range =
    { $semitones ->
        [one] Bend range ±{ $semitones } semitone
       *[other] Bend range ±{ $semitones } semitones
    }
midi-fine-tuning = Fine tuning { $cents } cents
midi-coarse-tuning =
    { $count ->
        [one] Coarse tuning { $semitones } semitone
       *[other] Coarse tuning { $semitones } semitones
    }
midi-tuning-program = Tuning program { $number }
midi-tuning-bank = Tuning bank { $number }
midi-modulation-range =
    { $cents ->
        [one] Modulation range { $cents } cent
       *[other] Modulation range { $cents } cents
    }
midi-rpn-null = No parameter selected
midi-mpe-lower = MPE lower zone: master 1, members { $first }-{ $last }
midi-mpe-upper = MPE upper zone: master 16, members { $first }-{ $last }
midi-mpe-off = MPE zone off
midi-mpe-invalid = Not a valid MPE zone: only channels 1 and 16 can open one
midi-parameter = { $kind } { $number } ({ $number_msb }:{ $number_lsb }) = { $value } ({ $msb }:{ $lsb })
midi-parameter-named = { $name } (GS/XG): { $value }
midi-nrpn-136 = Vibrato rate
midi-nrpn-137 = Vibrato depth
midi-nrpn-138 = Vibrato delay
midi-nrpn-160 = Filter cutoff
midi-nrpn-161 = Filter resonance
midi-nrpn-227 = Attack time
midi-nrpn-228 = Decay time
midi-nrpn-230 = Release time
midi-piece-0 = Frames, low bits
midi-piece-1 = Frames, high bit
midi-piece-2 = Seconds, low bits
midi-piece-3 = Seconds, high bits
midi-piece-4 = Minutes, low bits
midi-piece-5 = Minutes, high bits
midi-piece-6 = Hours, low bits
midi-piece-7 = Rate, and hours' high bit
midi-song-position = Sixteenth { $sixteenths }: bar { $bar }, beat { $beat }
midi-song-select = Song { $number }
midi-system-f6 = Tune the oscillators
midi-system-f7 = End of a SysEx that never began
midi-system-f8 = One of 24 in a quarter note
midi-system-fa = Play from the top
midi-system-fb = Resume on the next clock
midi-system-fc = Stop and keep the position
midi-system-fe = Still connected
midi-system-ff = Return to the power-on state
midi-undefined-common = Undefined status byte: system common, so it clears running status
midi-undefined-real-time = Undefined status byte: real time, so running status holds
midi-cut-message = Cut off before its last data byte
midi-cut-sysex =
    { $count ->
        [one] SysEx cut off after { $count } byte, with no F7
       *[other] SysEx cut off after { $count } bytes, with no F7
    }
midi-cut-limit = SysEx longer than 1 MiB, cut here
midi-lost = Messages lost: { $count }
midi-lost-uncounted = Input was not read in time
midi-stray = Stray data byte, with no status before it
midi-drum-kit = { $number } Drum Kit
midi-letter-a = A
midi-letter-b = B
midi-letter-c = C
midi-letter-d = D
midi-letter-e = E
midi-letter-f = F
midi-letter-g = G
midi-sharp = { $note }#
midi-flat = { $note }b
midi-major = { $tonic } major
midi-minor = { $tonic } minor
midi-minor-short = { $tonic }m
midi-rate-drop = 29.97 fps drop
midi-time-code-malformed = give hours, minutes, seconds and frames, as in 01:00:00:00
midi-time-code-too-late = time code ends at 23:59:59:29
midi-hex-empty = there are no bytes; write them in hex, as in 90 3C 64
midi-hex-wrong = "{ $word }" is not hex; use 0-9 and A-F, as in 90 3C 64
midi-hex-odd = "{ $word }" has an odd number of digits; a byte has two, from 00 to FF
midi-kind-invalid = Invalid
midi-kind-lost = Lost
midi-kind-reserved = Reserved
midi-family-notes = Notes
midi-family-controls = Controls
midi-family-programs = Programs
midi-family-bend = Bend
midi-family-sysex = SysEx
midi-family-transport = Transport
midi-family-clock = Clock
midi-family-meta = Meta
midi-family-notes-tip = Note On and Note Off
midi-family-controls-tip = controllers, pressure and channel modes
midi-family-programs-tip = Program Change
midi-family-bend-tip = Pitch Bend
midi-family-sysex-tip = System Exclusive and bytes that are no message
midi-family-transport-tip = Start, Stop, Continue, Song Position and other system messages
midi-family-clock-tip = clock, time code and Active Sensing
midi-family-meta-tip = tempo, meter, text and other meta events
midi-no-sound = { $number }, no sound in this bank
midi-patch-unlisted = { $sound }; { $set } lists no variation of it in bank { $msb }:{ $lsb }
midi-patch-maybe = { $sound }, bank { $msb }:{ $lsb }; in { $set } it is { $name }
midi-delay-send = Delay send
midi-variation-send = Variation send
midi-drum-parameter = { $drum }, { $name }: { $value }
midi-drum-nrpn-14 = filter cutoff (XG)
midi-drum-nrpn-15 = filter resonance (XG)
midi-drum-nrpn-16 = attack rate (XG)
midi-drum-nrpn-17 = decay rate (XG)
midi-drum-nrpn-18 = pitch in semitones (GS/XG)
midi-drum-nrpn-19 = pitch in cents (XG)
midi-drum-nrpn-1a = level (GS/XG)
midi-drum-nrpn-1c = pan (GS/XG)
midi-drum-nrpn-1d = reverb send (GS/XG)
midi-drum-nrpn-1e = chorus send (GS/XG)
midi-drum-nrpn-1f = delay send (GS) or variation send (XG)
midi-not-decimal = "{ $word }" is no byte in decimal; use 0 to 255, as in 144 60 100
midi-mode-mono-one = Mode 4: omni off, mono on channel { $channel }
midi-tempo = { $bpm } bpm, as measured
midi-bank = Bank { $msb }:{ $lsb }, or { $number } counted from 1
