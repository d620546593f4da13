document-untitled = Senza titolo
document-track = Traccia { $number }
document-channel = Canale { $number }
document-part = { $track }, can. { $channel }
track-new-drums = Batteria
track-new-played = Esecuzione
edit-record = Registrazione
edit-add-note = Aggiunta di nota
edit-transpose = Trasposizione
edit-move-notes = Spostamento di note
edit-resize-notes = Cambio di durata
edit-change-velocity = Cambio di velocity
edit-quantise = Quantizzazione
edit-delete = Eliminazione
edit-paste = Incolla
edit-duplicate = Duplicazione
edit-change-sound = Cambio di suono
edit-change-event = Modifica di evento
edit-insert-event = Inserimento di evento
edit-send-no-program = Rimozione del programma
edit-send-no-bank = Rimozione del banco
edit-add-track = Aggiunta di traccia
edit-keep-played = Recupero dell'esecuzione
edit-delete-track = Eliminazione di traccia
edit-move-track = Spostamento di traccia
edit-split-track = Divisione di traccia
edit-change-channel = Cambio di canale
edit-rename-track = Cambio di nome
edit-format-2 = Le tracce di un file in formato 2 suonano una dopo l'altra, perciò restano come sono. Usa prima File, Salva in formato 1.
edit-nothing-to-split = Questa traccia ha un solo canale: non c'è nulla da dividere.
edit-name-refused = La traccia mantiene il suo nome: { $reason }.
bars-several-ports = Una traccia cambia porta lungo il brano. Usa prima Traccia > Dividila per canale.
bars-too-long = Il brano sarebbe troppo lungo per un file MIDI.
edit-drums-spared = Le percussioni non si traspongono. Per cambiare strumento, seleziona le note di uno solo.
edit-duplicates-removed = { $count ->
        [one] È stata rimossa { $count } nota doppia.
       *[other] Sono state rimosse { $count } note doppie.
    }
edit-no-notes = Non ci sono note con cui creare una traccia.
edit-legato = Legato
edit-humanise = Umanizza
edit-remove-duplicates = Rimuovi le note doppie
edit-insert-bars = Inserisci battute
edit-delete-bars = Elimina battute
edit-clear-bars = Svuota battute
edit-move-bars = Sposta battute
edit-duplicate-bars = Duplica battute
edit-move-end = Sposta la fine
edit-import-tracks = Importa tracce
edit-duplicate-track = Duplica traccia
edit-merge-tracks = Unisci tracce
edit-conduct = Tempo, metro o tonalità
edit-while-recording = Ferma prima la registrazione. Nel frattempo si possono modificare solo note ed eventi, e non se la registrazione sostituisce.
desk-missing = { $count ->
        [one] Il brano indica un dispositivo che qui non è configurato: { $names }. Le sue tracce suonano con il resto del brano.
       *[other] Il brano indica dispositivi che qui non sono configurati: { $names }. Le loro tracce suonano con il resto del brano.
    }
loss-other-changes = ciò che un altro programma o un'altra finestra vi ha scritto dopo l'apertura
mix-kept = Si salva con il brano, ma lo usa solo MIDI Loupe.
edit-mark = Marcatore, tempo, metro o tonalità
mark-place = Ciò che inizia a { $place }. Un campo vuoto significa nessun cambio in quel punto.
mark-field = { $kind } qui
mark-refused = Non impostato: { $reason }.
mark-set = Imposta
mark-set-tip = Li scrive nel brano (Invio)
vary-notes = { $count ->
        [one] Per la nota selezionata.
       *[other] Per le { $count } note selezionate.
    }
vary-bars = Per le note delle battute selezionate.
vary-tracks = Per tutte le note delle tracce scelte.
vary-timing = Attacco
vary-velocity = Velocity
vary-humanise-tip = Sposta ogni nota e ne cambia la velocity a caso, al massimo di tanto
vary-share = Ogni velocity al
vary-scale = Scala
vary-scale-tip = Note forti e deboli mantengono la proporzione
outputs-missing = { $name } (assente)
outputs-track-tip = Dove suona questa traccia. Si salva con il brano
outputs-none-named = Nessuna traccia ha ancora un'uscita propria. Scegline una in Suono della traccia.
outputs-replace-advice = Scegliendo un'altra uscita, la si cambia per tutte le tracce indicate accanto. Il clock si imposta a parte.
outputs-in-place-of = Uscita al posto di { $name }
edit-name-device = Nome del dispositivo della traccia
desk-own-tracks = { $name } ora suona solo le tracce assegnate. Spuntalo sotto Suono per inviargli anche le altre.
edit-drums-shared = La nuova traccia di batteria condivide il canale 10, e quindi kit e volume, con la batteria del brano.
