edit-erase-notes = Cancellazione di note
edit-erase-in-lane = Cancellazione nella corsia
edit-draw-in-lane = Disegno nella corsia
roll-whole = Tutto
roll-whole-tip = Mostra tutto il brano
roll-zoom-tip = Zoom; anche con Ctrl e la rotella, o con Alt e la rotella per le altezze
roll-select = Seleziona
roll-select-tip = Seleziona, sposta e cambia la durata; un doppio clic aggiunge una nota
roll-draw = Matita
roll-draw-tip = Fai clic o trascina per aggiungere una nota alla traccia selezionata
roll-erase = Gomma
roll-erase-tip = Cancella le note, come fa il tasto destro con ogni strumento
roll-snap = Griglia
roll-notes = Note
roll-note-tip =
    { $note }, velocity { $velocity }
    { $track }, posizione { $place }
roll-ruler = Righello
roll-ruler-tip = Fai clic o trascina per spostare il cursore. Trascina con Maiusc per impostare il loop.
roll-lane = Corsia
roll-lane-tip = { $value }. Trascina per disegnare; con il tasto destro, per cancellare.
roll-lane-choice = Corsia sotto il piano roll
roll-lane-velocity = Velocity
roll-lane-bend = Pitch Bend
roll-lane-pressure = Aftertouch
roll-lane-tempo = Tempo
