window-drop = Rilascia per aprire
window-unsaved = { $name } (non salvato)
window-crashed = MIDI Loupe si è fermato per un errore interno. Il lavoro non salvato sarà riproposto al prossimo avvio.
window-no-opengl = serve OpenGL 2.0 o successivo, non disponibile su questo computer. { $advice }
window-not-opened = MIDI Loupe non può aprire la sua finestra: { $reason }.
menu-all = Menu
workspace-listen = Ascolto
workspace-monitor = Monitor
workspace-produce = Produzione
workspace-listen-tip = La scaletta, il testo e il mix
workspace-monitor-tip = Il brano accanto ai messaggi che invia
workspace-produce-tip = Spazio per registrare e modificare
workspace-classroom-tip = Il monitor in grande, per un proiettore
workspace-panel = Pannello { $name }
workspace-panel-tip = Mostra o nascondi questo pannello
workspace-follow = Segui
workspace-follow-tip = Tieni in vista il cursore
transport-play = Riproduci
transport-pause = Pausa
transport-next = Brano successivo
transport-rewind-tip = Torna all'inizio
transport-stop-tip = Ferma e torna all'inizio
transport-record-tip = Registra sulla traccia armata o selezionata
transport-loop = Loop
transport-loop-tip = Ripeti il brano, o un passaggio: trascina sul righello del piano roll tenendo premuto Maiusc
transport-click = Metronomo
transport-click-tip = Il metronomo; non viene mai registrato
transport-tempo = { $bpm } bpm
transport-position = Posizione { $place }, { $time }, { $facts }
transport-position-tip = Battuta.movimento.tick, tempo trascorso, bpm, metro e tonalità
transport-speed = Velocità
transport-speed-tip = Velocità di riproduzione del brano; l'altezza non cambia. Trascina, o fai clic e scrivi.
transport-transpose = Trasposizione
transport-transpose-tip = Semitoni in su o in giù; la batteria non cambia. Trascina, o fai clic e scrivi.
transport-seek = Posizione nel brano
transport-go-to = Vai a { $time }
outputs-sound = Suono
outputs-no-sound = Nessun suono
outputs-sound-tip = Dove vanno le note del brano
outputs-clock = Clock a
outputs-no-clock = Nessun clock
outputs-clock-tip = I dispositivi che ricevono clock, Start, Stop e Song Position
outputs-several = { $count } uscite
outputs-more = Altre porte e suoni…
outputs-panic-tip = Interrompi tutte le note su tutte le uscite
outputs-volume = Volume master
outputs-volume-tip = Volume del synth interno
notice-progress-tip = A che punto è
notice-cancel = Annulla
notice-cancel-tip = Interrompi; nulla viene modificato
notice-look-tip = Vedi di che si tratta
notice-details = Dettagli
notice-start-at = Fai iniziare il brano a { $start }
notice-start-at-tip = Puoi cambiarlo di nuovo in Sync
notice-dismiss = Chiudi l'avviso
dialog-close = Chiudi
dialog-close-tip = Chiudi (Esc)
dialog-devices = Porte e suoni
dialog-export = Esporta l'audio
dialog-import = Importa la partitura
dialog-notation = Notazione e lingua
dialog-program = Scegli un programma
dialog-recording = Registrazione e quantizzazione
dialog-repairs = Difetti corretti
dialog-shortcuts = Tasti e mouse
help-about = Un monitor e sequencer MIDI. Versione { $version }.
help-licence = Distribuito con licenza MIT o Apache 2.0, a scelta. I caratteri Inter e JetBrains Mono hanno licenza SIL Open Font License 1.1.
repairs-untouched = Il file non è stato toccato; una copia salvata non avrà questi difetti. Fai clic su uno per vederne i byte.
repairs-first = Questi sono i primi { $listed } su { $count }.
repairs-list = Correzioni
repairs-row = Al { $repair }.
question-midi1 = Salvare in MIDI 1.0?
question-midi1-text = { $name } perderebbe { $loss }.
question-go-back = Torna indietro
question-save-so = Salva lo stesso
question-less = Sostituirlo con un file che contiene meno?
question-less-text = { $name } contiene più di quanto verrebbe salvato: perderebbe { $loss }.
question-keep-file = Tieni il file
question-replace = Sostituiscilo
question-earlier = Sostituire i file precedenti?
question-keep-earlier = Tieni quelli esistenti
question-replace-earlier = Sostituisci ed esporta
question-unsaved = Salvare le modifiche?
question-unsaved-text = { $name } ha delle modifiche non salvate.
question-save = Salvale
question-discard = Scartale
question-recovery = Recuperare il lavoro non salvato?
question-recover = Recuperalo
question-discard-it = Scartalo
question-later = Chiedi la prossima volta
playlist-open-tip = Scegli più brani per formare una scaletta
playlist-empty = Apri più brani insieme: saranno eseguiti uno dopo l'altro.
playlist-previous = Precedente
playlist-next = Successivo
playlist-repeat = Ripeti
playlist-repeat-tip = Dopo l'ultimo brano, riprendi dal primo
playlist-songs = Brani
export-as-heard = Lo esegue il synth interno, con il mix delle tracce, la velocità di riproduzione e la trasposizione che senti.
export-range = Sezione
export-format = Formato
export-whole = Tutto il brano
export-whole-tip = Dall'inizio alla fine
export-loop = Il loop
export-loop-range = Il loop, da { $start } a { $end }
export-loop-tip = Una volta sola
export-no-loop-tip = Impostane prima uno, trascinando sul righello con Maiusc
export-wav-tip = 16 bit, non compresso; lo legge ogni programma
export-flac-tip = Lo stesso suono in circa metà dello spazio
export-ogg-tip = Circa un ottavo dello spazio, con una lieve perdita
export-stems = Anche un file per ogni traccia che si sente ({ $count })
export-stems-tip = Vanno accanto al file completo e ne hanno la durata.
export-trim = Togli il silenzio finale
export-trim-tip = Il file finisce dove il suono si è spento
export-dry = Senza riverbero né chorus
export-dry-tip = Per aggiungere poi i tuoi effetti
export-go = Esporta…
export-go-tip = Scegli dove salvare il file (Invio)
export-busy-tip = Un'esportazione è ancora in corso
tracks-heading = Tracce
tracks-sound = Suono della traccia
tracks-mix = Mix
tracks-none = Non ci sono note. Aggiungi una traccia, o guarda che cosa contiene il file nella scheda Eventi.
tracks-add = Aggiungi
tracks-add-tip = Aggiungi una traccia; il resto è nel menu Traccia
tracks-add-instrument = Uno strumento
tracks-add-drums = Batteria
tracks-second-arrangement = Secondo arrangiamento, escluso dal synth
tracks-port = Porta { $number }
tracks-mute = Muto: { $name }
tracks-solo = Solo: { $name }
tracks-arm = Registra su { $name }
tracks-mute-letter = M
tracks-solo-letter = S
tracks-arm-letter = R
mix-volume = Volume
mix-volume-name = Volume della traccia
mix-volume-tip = Agisce in proporzione sul volume scritto nel brano. Trascina, o fai clic e scrivi.
mix-pan = Pan
mix-pan-name = Pan della traccia
mix-pan-tip = Trascina, o scrivi da -64 (sinistra) a 63 (destra)
mix-pan-reset = Pan come nel brano
mix-pan-reset-tip = Lascia che sia il brano a decidere il pan
mix-as-song = Come nel brano
mix-output = Uscita
mix-output-name = Uscita della traccia
mix-with-song = Quella del brano
help-what-copy = Copia la riga selezionata nel monitor
help-what-step = Scorri i messaggi nell'aula
help-what-keys = Suona la tastiera (conta la posizione dei tasti)
help-what-octave = Ottava sotto, ottava sopra, pedale di risonanza
help-what-pads = Suona i pad, quando sono visibili
help-what-bank = Banco precedente, successivo, pedale dell'hi-hat
help-what-loop = Imposta il loop
help-what-scroll = Scorri il piano roll
help-what-zoom = Zoom orizzontale, verticale del piano roll
help-what-focus = Passa da un comando all'altro
help-what-press = Aziona il comando
help-what-close = Chiudi una finestra o un menu
help-how-copy = Ctrl+C
help-how-step = Sinistra, Destra
help-how-keys = A W S E D F T G Y H U J K O L P
help-how-octave = Z, X, C
help-how-pads = A S D F G H J K
help-how-bank = Z, X, C
help-how-scroll = Rotella, Maiusc e rotella, tasto centrale
help-how-zoom = Ctrl e rotella, Alt e rotella
help-how-focus = Tab, Maiusc+Tab, frecce
help-how-press = Invio
help-how-close = Esc
tracks-notes =
    { $count ->
        [one] { $number } nota
       *[other] { $number } note
    }
count-messages =
    { $count ->
        [one] { $number } messaggio, { $lost }
       *[other] { $number } messaggi, { $lost }
    }
count-lost =
    { $count ->
        [0] nessuno perso
        [one] { $number } perso
       *[other] { $number } persi
    }
count-gaps =
    { $count ->
        [one] { $number } lacuna in ingresso
       *[other] { $number } lacune in ingresso
    }
count-shed =
    { $count ->
        [one] { $number } scartato da una porta satura
       *[other] { $number } scartati da una porta satura
    }
question-earlier-text =
    { $more ->
        [0] { $name } esiste già.
        [one] { $name } e un altro file esistono già.
       *[other] { $name } e altri { $more } file esistono già.
    }
question-recovery-text =
    { $count ->
        [one] MIDI Loupe si è chiuso senza salvare le modifiche a { $name }, che ha { $count } nota.
       *[other] MIDI Loupe si è chiuso senza salvare le modifiche a { $name }, che ha { $count } note.
    }
usual-note-names = do_re_mi
dialog-mark = Marcatore, tempo, metro e tonalità
dialog-outputs = Dispositivi del brano
dialog-vary = Umanizza o scala la velocity
notice-replace = Sostituisci…
question-changed = Il file è cambiato
question-changed-text = Un'altra finestra o un altro programma ha scritto { $name } dopo che è stato aperto qui. Sostituendolo, quelle modifiche vanno perse.
question-open-changed = Scarta le mie modifiche e aprilo
question-save-copy = Salva con un altro nome…
help-how-loop = Maiusc e trascina sul righello del piano roll
