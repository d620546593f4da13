recorder-heading = Recording
recorder-where = A take goes onto the tracks whose R is lit, or else onto the selected one.
recorder-count-in = Count-in
recorder-count-in-bars =
    { $count ->
        [0] No count-in
        [one] Count in { $count } bar
       *[other] Count in { $count } bars
    }
recorder-click-on = Click sounds on
recorder-click-output = Output of the click
recorder-song-outputs = The song's outputs
recorder-first-note = Start on the first note
recorder-first-note-tip = The song waits until you play
recorder-replace = Replace what is there
recorder-replace-tip = Otherwise the take is added to it. In a loop, the last pass that you play counts.
recorder-punch = Only inside the loop range
recorder-punch-tip = Punch in and out at its ends, whether Loop is on or not
recorder-quantise = Quantise as it is recorded
recorder-quantise-tip = With the settings below
recorder-keep-channels = Keep the channels that are played (MPE)
recorder-keep-channels-tip = Otherwise all goes to the track's channel, unless the input has opened an MPE zone
recorder-quantising = Quantising
recorder-grid = Grid to quantise to
recorder-snap = Snap { $grid }
recorder-strength = Strength
recorder-strength-tip = How far a note moves towards its line
recorder-swing = Swing
recorder-swing-tip = At 100 %, every second line falls on the triplet
