# The parts of a SysEx. Numbers in keys are its bytes, in hex.

dissect-sysex-start = Start of SysEx
dissect-sysex-end = End of SysEx
dissect-sysex-data = Data, length { $length }
dissect-sysex-other =
    { $count ->
        [one] { $maker } message, { $count } byte
       *[other] { $maker } message, { $count } bytes
    }
dissect-sysex-empty = Empty SysEx
dissect-unknown-maker = Manufacturer { $id }
dissect-maker-7d = Non-commercial (7D)
dissect-maker-7e = Universal non-real-time
dissect-maker-7f = Universal real-time
dissect-device = Device { $number }
dissect-device-all = All devices
dissect-device-group = Group { $number }
dissect-model = Model { $model }
dissect-address = Address
dissect-roland-request = Request (RQ1)
dissect-roland-data-set = Data set (DT1)
dissect-roland = Roland { $action } at { $address }
dissect-checksum-valid = checksum valid
dissect-checksum-wrong = checksum wrong, should be { $right }
dissect-reset-gm = General MIDI on
dissect-reset-gm2 = General MIDI 2 on
dissect-reset-gs = GS reset
dissect-reset-xg = XG on
dissect-gm-off = General MIDI off
dissect-part-drums = Channel { $channel } plays drums
dissect-part-pitches = Channel { $channel } plays pitches
dissect-master-volume = Master volume { $volume } ({ $percent } %)
dissect-master-cents = Master tuning { $cents } cents
dissect-master-semitones =
    { $count ->
        [one] Master tuning { $semitones } semitone
       *[other] Master tuning { $semitones } semitones
    }
dissect-universal-7e-01 = Sample dump header
dissect-universal-7e-02 = Sample data packet
dissect-universal-7e-03 = Sample dump request
dissect-universal-7e-04 = Time code cueing
dissect-universal-7e-06-01 = Identity Request
dissect-universal-7e-06-02 = Identity Reply
dissect-universal-7e-07 = File dump
dissect-universal-7e-08 = Tuning
dissect-universal-7e-08-00 = Bulk tuning request
dissect-universal-7e-08-01 = Bulk tuning dump
dissect-universal-7e-09 = General MIDI
dissect-universal-7e-0d = MIDI-CI
dissect-universal-7e-7b = End of file
dissect-universal-7e-7c = Wait
dissect-universal-7e-7d = Cancel
dissect-universal-7e-7e = NAK
dissect-universal-7e-7f = ACK
dissect-universal-7f-01 = Time code
dissect-universal-7f-01-01 = Full Frame
dissect-universal-7f-02 = Show Control
dissect-universal-7f-03 = Notation
dissect-universal-7f-04 = Device control
dissect-universal-7f-04-01 = Master volume
dissect-universal-7f-04-02 = Master balance
dissect-universal-7f-05 = Time code cueing
dissect-universal-7f-06 = Machine Control command
dissect-universal-7f-07 = Machine Control response
dissect-universal-7f-08 = Tuning
dissect-universal-7f-08-02 = Single note tuning
dissect-universal-7f-09 = Controller destination
dissect-universal-7f-0a = Key-based instrument control
dissect-identity = family { $family }, model { $model }, revision { $revision }
dissect-tuning-key = key { $key } at { $hertz } Hz
dissect-tuning-unchanged = key { $key } unchanged
dissect-tuning-count =
    { $count ->
        [one] { $count } key
       *[other] { $count } keys
    }
dissect-mmc-undefined = undefined command { $code }
dissect-mmc-locate = Locate to { $time }
dissect-show-cue = cue { $number }
dissect-show-list = list { $number }
dissect-show-path = path { $number }
dissect-show-format-01 = Lighting
dissect-show-format-02 = Moving Lights
dissect-show-format-03 = Colour Changers
dissect-show-format-04 = Strobes
dissect-show-format-05 = Lasers
dissect-show-format-06 = Chasers
dissect-show-format-10 = Sound
dissect-show-format-11 = Music
dissect-show-format-20 = Machinery
dissect-show-format-30 = Video
dissect-show-format-40 = Projection
dissect-show-format-50 = Process Control
dissect-show-format-60 = Pyro
dissect-show-format-7f = All Types
dissect-universal-7e-05 = Sample dump extension
dissect-universal-7e-05-01 = Loop Point Transmission
dissect-universal-7e-05-02 = Loop Points Request
dissect-universal-7e-05-03 = Sample Name Transmission
dissect-universal-7e-05-04 = Sample Name Request
dissect-universal-7e-05-05 = Extended Dump Header
dissect-universal-7e-05-06 = Extended Loop Point Transmission
dissect-universal-7e-05-07 = Extended Loop Points Request
dissect-universal-7e-07-01 = File Dump Header
dissect-universal-7e-07-02 = File Dump Data Packet
dissect-universal-7e-07-03 = File Dump Request
dissect-universal-7e-08-03 = Bulk tuning request with bank
dissect-universal-7e-08-04 = Key-based tuning dump
dissect-universal-7e-08-05 = Scale tuning dump, 1 byte
dissect-universal-7e-08-06 = Scale tuning dump, 2 bytes
dissect-universal-7e-08-07 = Single note tuning with bank
dissect-universal-7e-08-08 = Scale tuning
dissect-universal-7e-08-09 = Fine scale tuning
dissect-universal-7e-09-01 = General MIDI on
dissect-universal-7e-09-02 = General MIDI off
dissect-universal-7e-09-03 = General MIDI 2 on
dissect-universal-7e-0a = Downloadable Sounds
dissect-universal-7e-0a-01 = DLS On
dissect-universal-7e-0a-02 = DLS Off
dissect-universal-7e-0a-03 = DLS Voice Allocation Off
dissect-universal-7e-0a-04 = DLS Voice Allocation On
dissect-universal-7e-0b = File Reference
dissect-universal-7e-0b-01 = Open File
dissect-universal-7e-0b-02 = Select File Contents
dissect-universal-7e-0b-03 = Open File and Select Contents
dissect-universal-7e-0b-04 = Close File
dissect-universal-7e-0c = MIDI Visual Control
dissect-universal-7f-01-02 = Time code user bits
dissect-universal-7f-03-01 = Bar Marker
dissect-universal-7f-03-02 = Time Signature
dissect-universal-7f-03-42 = Time Signature, from the next bar
dissect-universal-7f-04-03 = Master fine tuning
dissect-universal-7f-04-04 = Master coarse tuning
dissect-universal-7f-04-05 = Global Parameter Control
dissect-universal-7f-08-07 = Single note tuning with bank
dissect-universal-7f-08-08 = Scale tuning
dissect-universal-7f-08-09 = Fine scale tuning
dissect-universal-7f-09-01 = Destination of Channel Pressure
dissect-universal-7f-09-02 = Destination of Key Pressure
dissect-universal-7f-09-03 = Destination of a controller
dissect-universal-7f-0a-01 = Key-based instrument control
dissect-universal-7f-0b = Scalable Polyphony
dissect-universal-7f-0c = Mobile Phone Control
dissect-show-format-12 = CD Players
dissect-show-format-13 = EPROM Playback
dissect-show-format-14 = Audio Tape Machines
dissect-show-format-15 = Intercoms
dissect-show-format-16 = Amplifiers
dissect-show-format-17 = Audio Effects
dissect-show-format-18 = Equalisers
dissect-show-format-21 = Rigging
dissect-show-format-22 = Flys
dissect-show-format-23 = Lifts
dissect-show-format-24 = Turntables
dissect-show-format-25 = Trusses
dissect-show-format-26 = Robots
dissect-show-format-27 = Animation
dissect-show-format-28 = Floats
dissect-show-format-29 = Breakaways
dissect-show-format-2a = Barges
dissect-show-format-31 = Video Tape Machines
dissect-show-format-32 = Video Cassette Machines
dissect-show-format-33 = Video Disc Players
dissect-show-format-34 = Video Switchers
dissect-show-format-35 = Video Effects
dissect-show-format-36 = Video Character Generators
dissect-show-format-37 = Video Still Stores
dissect-show-format-38 = Video Monitors
dissect-show-format-41 = Film Projectors
dissect-show-format-42 = Slide Projectors
dissect-show-format-43 = Video Projectors
dissect-show-format-44 = Dissolvers
dissect-show-format-45 = Shutter Controls
dissect-show-format-51 = Hydraulic Oil
dissect-show-format-52 = Water
dissect-show-format-53 = CO2
dissect-show-format-54 = Compressed Air
dissect-show-format-55 = Natural Gas
dissect-show-format-56 = Fog
dissect-show-format-57 = Smoke
dissect-show-format-58 = Cracked Haze
dissect-show-format-61 = Fireworks
dissect-show-format-62 = Explosions
dissect-show-format-63 = Flame
dissect-show-format-64 = Smoke Pots
dissect-show-other-format = Format { $code }
dissect-show-control = control { $number }
dissect-show-macro = macro { $number }
dissect-value = value { $value }
dissect-frame = frame { $number }
dissect-bytes = { $count } { $count ->
        [one] byte
       *[other] bytes
    }
dissect-semitones = { $semitones } { $count ->
        [one] semitone
       *[other] semitones
    }
dissect-random = random
dissect-on = on
dissect-off = off
dissect-part = part { $number }
dissect-drum-map = drum map { $map }, key { $key }
dissect-address-of = Address: { $name }
dissect-at = { $action } at { $address }
dissect-xg-dump = Bulk Dump
dissect-xg-change = Parameter Change
dissect-xg-dump-request = Dump Request
dissect-xg-request = Parameter Request
dissect-all-channels = All channels
dissect-channels = { $count ->
        [one] Channel
       *[other] Channels
    } { $numbers }
dissect-in-cents = { $offsets } (cents)
dissect-widths = One slot; one byte for a parameter and one for its value
dissect-key-fine = Fine tuning
dissect-key-coarse = Coarse tuning
dissect-roland-device = Device ID { $id }, shown as { $number }
