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
dissect-xg = XG parameter at { $address }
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
