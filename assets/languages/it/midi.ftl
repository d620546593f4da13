midi-note-on = { $key }, velocity { $velocity }
midi-key-pressure = { $key }, aftertouch { $pressure }
midi-pressure = Aftertouch { $pressure }
midi-centre = Centro
midi-pan-left = Sinistra { $distance }
midi-pan-right = Destra { $distance }
midi-cents =
    { $count ->
        [one] { $cents } cent
       *[other] { $cents } cent
    }
midi-pedal-on = { $pedal } premuto
midi-pedal-off = { $pedal } rilasciato
midi-switch-on = { $switch } attivo
midi-switch-off = { $switch } inattivo
midi-mono-channels =
    { $count ->
        [one] { $mode } su { $count } canale
       *[other] { $mode } su { $count } canali
    }
midi-low-byte-of-controller = { $controller } LSB
midi-undefined-controller = Controller { $number } non definito
midi-pair = { $controller } { $value } su 16383
midi-patch-plain = { $sound }, banco { $msb }:{ $lsb }
midi-patch-named = { $sound }, { $set } (banco { $msb }:{ $lsb })
midi-mode-omni-poly = Modo 1: Omni On, Poly
midi-mode-omni-mono = Modo 2: Omni On, Mono
midi-mode-poly = Modo 3: Omni Off, Poly
midi-mode-mono = Modo 4: Omni Off, Mono sui canali { $first }-{ $last }
midi-bend-range =
    { $semitones ->
        [one] Estensione del bend ±{ $semitones } semitono
       *[other] Estensione del bend ±{ $semitones } semitoni
    }
midi-fine-tuning = Intonazione fine { $cents } cent
midi-coarse-tuning =
    { $count ->
        [one] Intonazione { $semitones } semitono
       *[other] Intonazione { $semitones } semitoni
    }
midi-tuning-program = Programma di intonazione { $number }
midi-tuning-bank = Banco di intonazione { $number }
midi-modulation-range = Estensione della modulazione { $cents } cent
midi-rpn-null = Nessun parametro selezionato
midi-mpe-lower = Zona MPE inferiore: master 1, membri { $first }-{ $last }
midi-mpe-upper = Zona MPE superiore: master 16, membri { $first }-{ $last }
midi-mpe-off = Zona MPE disattivata
midi-mpe-invalid = Zona MPE non valida: solo i canali 1 e 16 possono aprirne una
midi-parameter = { $kind } { $number } ({ $number_msb }:{ $number_lsb }) = { $value } ({ $msb }:{ $lsb })
midi-parameter-named = { $name } (GS/XG): { $value }
midi-nrpn-136 = Frequenza del vibrato
midi-nrpn-137 = Profondità del vibrato
midi-nrpn-138 = Ritardo del vibrato
midi-nrpn-160 = Taglio del filtro
midi-nrpn-161 = Risonanza del filtro
midi-nrpn-227 = Tempo di attacco
midi-nrpn-228 = Tempo di decadimento
midi-nrpn-230 = Tempo di rilascio
midi-piece-0 = Fotogrammi, bit bassi
midi-piece-1 = Fotogrammi, bit alto
midi-piece-2 = Secondi, bit bassi
midi-piece-3 = Secondi, bit alti
midi-piece-4 = Minuti, bit bassi
midi-piece-5 = Minuti, bit alti
midi-piece-6 = Ore, bit bassi
midi-piece-7 = Frequenza e bit alto delle ore
midi-song-position = Semicroma { $sixteenths }: battuta { $bar }, movimento { $beat }
midi-song-select = Brano { $number }
midi-system-f6 = Intona gli oscillatori
midi-system-f7 = Fine di un SysEx mai iniziato
midi-system-f8 = Uno dei 24 di una semiminima
midi-system-fa = Parti dall'inizio
midi-system-fb = Riprendi al prossimo clock
midi-system-fc = Fermati e mantieni la posizione
midi-system-fe = Ancora collegato
midi-system-ff = Torna allo stato di accensione
midi-undefined-common = Byte di stato non definito: System Common, annulla il Running Status
midi-undefined-real-time = Byte di stato non definito: Real Time, il Running Status resta valido
midi-cut-message = Interrotto prima dell'ultimo byte di dati
midi-cut-sysex = SysEx interrotto dopo { $count } byte, senza F7
midi-cut-limit = SysEx più lungo di 1 MiB, troncato qui
midi-lost = Messaggi persi: { $count }
midi-lost-uncounted = Ingresso non letto in tempo
midi-stray = Byte di dati isolato, non preceduto da un byte di stato
midi-drum-kit = { $number } Batteria
midi-letter-a = La
midi-letter-b = Si
midi-letter-c = Do
midi-letter-d = Re
midi-letter-e = Mi
midi-letter-f = Fa
midi-letter-g = Sol
midi-sharp = { $note } diesis
midi-flat = { $note } bemolle
midi-major = { $tonic } maggiore
midi-minor = { $tonic } minore
midi-minor-short = { $tonic } m
midi-rate-drop = 29,97 fps drop
midi-time-code-malformed = indica ore, minuti, secondi e fotogrammi, come in 01:00:00:00
midi-time-code-too-late = il timecode finisce a 23:59:59:29
midi-hex-empty = non ci sono byte; scrivili in esadecimale, come in 90 3C 64
midi-hex-wrong = "{ $word }" non è esadecimale; usa 0-9 e A-F, come in 90 3C 64
midi-hex-odd = "{ $word }" ha un numero dispari di cifre; un byte ne ha due, da 00 a FF
midi-kind-invalid = Non valido
midi-kind-lost = Persi
midi-kind-reserved = Riservato
midi-family-notes = Note
midi-family-controls = Controller
midi-family-programs = Programmi
midi-family-bend = Bend
midi-family-sysex = SysEx
midi-family-transport = Trasporto
midi-family-clock = Clock
midi-family-meta = Meta
midi-family-notes-tip = Note On e Note Off
midi-family-controls-tip = controller, aftertouch e messaggi Channel Mode
midi-family-programs-tip = Program Change
midi-family-bend-tip = Pitch Bend
midi-family-sysex-tip = System Exclusive e byte che non formano un messaggio
midi-family-transport-tip = Start, Stop, Continue, Song Position e altri messaggi di sistema
midi-family-clock-tip = clock, timecode e Active Sensing
midi-family-meta-tip = tempo, metro, testo e altri meta-eventi
midi-no-sound = { $number }, nessun suono in questo banco
midi-patch-unlisted = { $sound }; { $set } non ne elenca variazioni nel banco { $msb }:{ $lsb }
midi-patch-maybe = { $sound }, banco { $msb }:{ $lsb }; in { $set } è { $name }
midi-delay-send = Mandata al delay
midi-variation-send = Mandata all'effetto Variation
midi-drum-parameter = { $drum }, { $name }: { $value }
midi-drum-nrpn-14 = taglio del filtro (XG)
midi-drum-nrpn-15 = risonanza del filtro (XG)
midi-drum-nrpn-16 = velocità di attacco (XG)
midi-drum-nrpn-17 = velocità di decadimento (XG)
midi-drum-nrpn-18 = altezza in semitoni (GS/XG)
midi-drum-nrpn-19 = altezza in cent (XG)
midi-drum-nrpn-1a = livello (GS/XG)
midi-drum-nrpn-1c = pan (GS/XG)
midi-drum-nrpn-1d = mandata al riverbero (GS/XG)
midi-drum-nrpn-1e = mandata al chorus (GS/XG)
midi-drum-nrpn-1f = mandata al delay (GS) o a Variation (XG)
midi-not-decimal = "{ $word }" non è un byte in decimale; usa i numeri da 0 a 255, come in 144 60 100
midi-mode-mono-one = Modo 4: Omni Off, Mono sul canale { $channel }
midi-tempo = { $bpm } bpm (tempo misurato)
midi-bank = Banco { $msb }:{ $lsb }, cioè { $number } contando da 1
