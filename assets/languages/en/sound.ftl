sound-in-song = { $name } in the song
sound-in-song-tip = Changes the song. Drag, or click and type.
sound-name = Name
sound-track-name = Name of the track
sound-track-name-tip = Type a name, then Enter
sound-channel = Channel
sound-track-channel = Channel of the track
sound-set-at = Set at
sound-set-where = Where the sound is set
sound-at-start = The start
sound-at-playhead = The playhead
sound-program = Program
sound-send-program = Send the program
sound-send-program-tip = Unticked, this track sends no program anywhere, and a device keeps its own
sound-program-elsewhere-tip = This track sends no program, but { $track } does on the same channel
sound-not-sent = Not sent
sound-choose = Choose a program
sound-choose-tip = Find a sound by name or family
sound-bank = Bank
sound-send-bank = Send the bank
sound-send-bank-tip = Unticked, this track sends no bank anywhere, and a device keeps its own
sound-bank-elsewhere-tip = This track sends no bank, but { $track } does on the same channel
sound-bend-range = Bend range
sound-fine-tune = Fine tune
sound-coarse-tune = Coarse tune
sound-tuning-program = Tuning prog.
sound-tuning-bank = Tuning bank
sound-modulation-range = Mod. range
sound-mpe-zone = MPE zone
sound-semitones =
    { $count ->
        [one] semitone
       *[other] semitones
    }
sound-cents =
    { $count ->
        [one] cent
       *[other] cents
    }
sound-channels =
    { $count ->
        [one] channel
       *[other] channels
    }
sound-volume = Volume
sound-pan = Pan
sound-reverb = Reverb
sound-chorus = Chorus
sound-more = More parameters
sound-any = Any
sound-parameter-kind = Kind of parameter
sound-number = Number
sound-parameter = Parameter
sound-value = Value
sound-msb = { $name } MSB
sound-lsb = { $name } LSB
sound-sends = Sends
picker-device = Device
picker-family = Family
picker-all-families = All families
picker-find = Find a sound
picker-find-tip = By its name or its number
picker-load = Load names…
picker-load-tip = From a device's .midnam or .ins file
picker-no-names = Load the device's .midnam or .ins file, or ask it in the Inspect tab, to see its sounds by name.
picker-no-match = No sound has that in its name.
picker-list = Sounds
picker-bank = bank { $msb }:{ $lsb }
