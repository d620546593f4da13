monitor-pause = Pausa
monitor-pause-tip = Ferma l'elenco; i messaggi vengono comunque conservati
monitor-clear = Svuota
monitor-clear-tip = Svuota il monitor
monitor-filter = Filtro
monitor-filter-on = Filtro attivo
monitor-filter-tip = Per porta, direzione, canale, controller o testo
monitor-midi2-tip = Mostra la forma MIDI 2.0 accanto a ogni spiegazione
monitor-export = Esporta
monitor-export-tip = Copia o salva i messaggi mostrati
monitor-copy-selected = Copia la riga selezionata
monitor-copy-all = Copia le righe mostrate
monitor-save-text = Salva come testo…
monitor-save-csv = Salva come CSV…
monitor-save-song = Salva come file MIDI…
monitor-newest = Ultimo
monitor-newest-tip = Torna a seguire l'ultimo messaggio
monitor-empty = Non è ancora passato nulla. Premi Riproduci, suona la tastiera o scegli un ingresso in Dispositivi.
monitor-all-hidden = Tutti i messaggi sono nascosti. Mostra altri tipi, o allarga il filtro.
monitor-list = Messaggi
monitor-column-time = Istante
monitor-column-port = Porta
monitor-column-channel = Can.
monitor-column-message = Messaggio
monitor-column-bytes = Byte
monitor-column-meaning = Significato
monitor-by-port = Filtra per porta
monitor-by-direction = Filtra per direzione
monitor-by-channel = Filtra per canale
monitor-by-controller = Filtra per controller
monitor-all-ports = Tutte le porte
monitor-in-and-out = Ingressi e uscite
monitor-in-only = Solo ingressi
monitor-out-only = Solo uscite
monitor-all-channels = Tutti i canali
monitor-channel = Canale { $number }
monitor-any-controller = Tutti i controller
monitor-find = Cerca messaggi
monitor-find-tip = Mostra solo i messaggi che hanno questo testo nel tipo, nei byte o nel significato
monitor-fold = Raggruppa
monitor-fold-tip = Un RPN, un banco con il suo programma, un timecode o una serie di clock occupa una sola riga, che si apre con un clic
monitor-top-bit-tip = Il bit più significativo è 1 in un byte di stato e 0 in un byte di dati.

channels-empty = Non è ancora passato nulla da nessuna porta. Premi Riproduci, o suona la tastiera.
channels-port = Porta dei canali
channels-from = Da { $name }
channels-to = Verso { $name }
channels-unit = { $way }, porta { $number }
channels-column-program = Programma
channels-column-volume = Vol
channels-column-bend = Bend
channels-column-mode = Modo
channels-column-notes = Note (col pedale)
channels-list = Elenco dei canali
channels-row = Canale { $cells }
channels-hanging = Bloccate: { $notes }
channels-hanging-advice =
    { $seconds ->
        [one] Una nota bloccata non riceve il Note Off da { $seconds } secondo. Panic la interrompe.
       *[other] Una nota bloccata non riceve il Note Off da { $seconds } secondi. Panic la interrompe.
    }
channels-load = Carico del cavo
channels-load-tip = I byte dell'ultimo secondo, in rapporto ai 3.125 che un cavo MIDI può trasportare
channels-load-share = Carico del cavo { $percent } %
channels-load-full = Carico del cavo { $percent } %: un cavo vero sarebbe saturo
channels-title = Can. { $number }: { $instrument }
channels-mpe-note =
    Nota MPE { $note } sul canale { $channel }: { $cents } { $count ->
        [one] cent
       *[other] cent
    }, aftertouch { $pressure }, timbro { $timbre }
channels-pitch-classes = Note per classe di altezza: { $counts }


inspector-advice = Chiedi a un dispositivo di identificarsi, con Identity Request e MIDI-CI. Risponde anche il synth interno, e la scheda Monitor mostra tutto lo scambio.
inspector-waiting = In attesa di risposte…
inspector-output = Uscita da interrogare
inspector-input = Ingresso su cui risponde
inspector-choose-input = Scegli l'ingresso
inspector-ask = Chiedi
inspector-ask-tip = Invia un Identity Request e un Discovery MIDI-CI
inspector-no-input-tip = Scegli l'ingresso su cui risponde
inspector-profile = Profilo { $name }
inspector-channel-profile = Profilo { $name }, canale { $channel }
inspector-profile-tip = Chiedi al dispositivo di attivarlo o disattivarlo
inspector-programs = I suoi programmi sono ora alla voce Dispositivo, dove si sceglie il programma di una traccia.
