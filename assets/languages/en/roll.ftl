edit-erase-notes = Erase Notes
edit-erase-in-lane = Erase in Lane
edit-draw-in-lane = Draw in Lane
roll-whole = All
roll-whole-tip = Show the whole song
roll-zoom-tip = Zoom; or Ctrl and the wheel, or Alt and the wheel for pitch
roll-select = Select
roll-select-tip = Select, move and resize; a double click adds a note
roll-draw = Draw
roll-draw-tip = Click or drag to add a note to the selected track
roll-erase = Erase
roll-erase-tip = Erase notes, as the right button does with any tool
roll-snap = Snap
roll-notes = Notes
roll-note-tip =
    { $note }, velocity { $velocity }
    { $track } at { $place }
roll-ruler = Ruler
roll-ruler-tip = Click or drag to seek. Drag with Shift to set the loop.
roll-lane = Lane
roll-lane-tip = { $value }. Drag to draw; drag with the right button to erase.
roll-lane-choice = Lane under the roll
roll-lane-velocity = Velocity
roll-lane-bend = Pitch bend
roll-lane-pressure = Pressure
roll-lane-tempo = Tempo
