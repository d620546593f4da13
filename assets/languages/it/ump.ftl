ump-field-type = Tipo { $value }
ump-field-group = Gruppo { $value }
ump-field-channel = Canale { $value }
ump-field-status = Stato { $value }
ump-field-opcode = Stato { $value }
ump-field-system = Stato { $value }
ump-field-first = Dato { $value }
ump-field-second = Dato { $value }
ump-field-key = tasto { $value }
ump-field-attribute-type = tipo di attributo { $value }
ump-field-attribute = attributo { $value }
ump-field-value = valore { $value }
ump-field-change = variazione { $value }
ump-field-controller = controller { $value }
ump-field-note-controller = controller { $value }
ump-field-has-bank = con un banco
ump-field-program = programma { $value }
ump-field-bank-msb = banco MSB { $value }
ump-field-bank-lsb = LSB { $value }
ump-field-bank = banco { $value }
ump-field-index = indice { $value }
ump-field-detach = stacca
ump-field-reset = azzera
ump-time = { $ticks } tick da 32 µs = { $seconds } s
ump-field-ticks = { $value } tick
ump-form-0 = completo
ump-form-1 = prima parte
ump-form-2 = parte intermedia
ump-form-3 = ultima parte
ump-field-count = { $value } byte
ump-field-data = Dati
ump-field-text = Testo
ump-field-stream = flusso { $value }
ump-field-set = insieme di dati { $value }
ump-field-chunks = { $value } chunk
ump-field-chunk = chunk { $value }
ump-field-maker = costruttore { $value }
ump-field-device = dispositivo { $value }
ump-field-sub-id = sub-ID { $value }
ump-address-0 = per un canale
ump-address-1 = per il gruppo
ump-address-2 = indirizzo riservato
ump-address-3 = indirizzo riservato
ump-tempo = { $period } × 10 ns per semiminima = { $bpm } bpm
ump-field-beats =
    { $value ->
        [one] { $value } movimento
       *[other] { $value } movimenti
    }
ump-field-unit = da 1/{ $value }
ump-field-thirty-seconds =
    { $value ->
        [one] { $value } biscroma per semiminima
       *[other] { $value } biscrome per semiminima
    }
ump-field-click = un battito di metronomo ogni { $value } clock
ump-field-accent = gruppo di accenti { $value }
ump-field-subdivision =
    { $value ->
        [one] { $value } suddivisione
       *[other] { $value } suddivisioni
    }
ump-field-sharps = { $value } diesis
ump-flats =
    { $count ->
        [one] { $count } bemolle
       *[other] { $count } bemolli
    }
ump-field-tonic = tonica { $value }
ump-field-chord = accordo { $value }
ump-field-alteration = alterazione { $value }
ump-field-bass = basso { $value }
ump-field-bass-chord = accordo del basso { $value }
ump-field-version = UMP { $value }
ump-field-asks-stream = chiede la configurazione
ump-field-asks-instance = chiede l'ID dell'istanza
ump-field-asks-name = chiede il nome
ump-field-asks-identity = chiede l'identità
ump-field-asks-info = chiede informazioni
ump-field-static = blocchi statici
ump-field-blocks =
    { $value ->
        [one] { $value } blocco funzionale
       *[other] { $value } blocchi funzionali
    }
ump-field-midi2 = MIDI 2.0
ump-field-midi1 = MIDI 1.0
ump-field-receives-jr = riceve JR Timestamp
ump-field-sends-jr = invia JR Timestamp
ump-field-family = famiglia { $value }
ump-field-model = modello { $value }
ump-field-revision = revisione { $value }
ump-field-protocol = protocollo MIDI { $value }.0
ump-field-block = blocco { $value }
ump-field-active = attivo
ump-field-hint = direzione mostrata { $value }
ump-field-speed = tipo di porta MIDI 1.0 { $value }
ump-field-direction = direzione { $value }
ump-way-0 = ignota
ump-way-1 = ingresso
ump-way-2 = uscita
ump-way-3 = bidirezionale
ump-field-first-group = dal gruppo { $value }
ump-field-groups =
    { $value ->
        [one] { $value } gruppo
       *[other] { $value } gruppi
    }
ump-field-ci-version = versione MIDI-CI { $value }
ump-field-streams =
    { $value ->
        [one] { $value } flusso SysEx8
       *[other] { $value } flussi SysEx8
    }
ump-unknown = Messaggio riservato di tipo { $kind }, saltato in base alla sua lunghezza di { $bits } bit
ump-cut = Troncato: { $count } byte di un pacchetto da { $size }
ump-out-of-order = Questa parte non è preceduta dalla prima, quindi è ignorata
ump-unwrapped = { $seconds } s dal primo timestamp
ump-word = Parola { $number }
ump-size = Un pacchetto di { $bits } bit. Non viaggia su un cavo MIDI 1.0.
ump-name-metadata-00 = Testo
ump-name-metadata-01 = Nome del progetto
ump-name-metadata-02 = Titolo della composizione
ump-name-metadata-03 = Nome della clip
ump-name-metadata-04 = Copyright
ump-name-metadata-05 = Compositore
ump-name-metadata-06 = Autore del testo
ump-name-metadata-07 = Arrangiatore
ump-name-metadata-08 = Editore
ump-name-metadata-09 = Interprete
ump-name-metadata-0a = Accompagnatore
ump-name-metadata-0b = Data di registrazione
ump-name-metadata-0c = Luogo di registrazione
ump-name-performance-00 = Testo generico
ump-name-performance-01 = Testo
ump-name-performance-02 = Lingua del testo
ump-name-performance-03 = Guida alla pronuncia
ump-name-performance-04 = Lingua della guida alla pronuncia
ump-name-note-controller-01 = Modulazione
ump-name-note-controller-02 = Fiato
ump-name-note-controller-03 = Altezza 7.25
ump-name-note-controller-07 = Volume
ump-name-note-controller-08 = Bilanciamento
ump-name-note-controller-0a = Pan
ump-name-note-controller-0b = Espressione
ump-name-chord-00 = Nessun accordo
ump-name-chord-01 = Maggiore
ump-name-chord-02 = Maggiore con sesta
ump-name-chord-03 = Settima maggiore
ump-name-chord-04 = Settima maggiore con nona
ump-name-chord-05 = Settima maggiore con undicesima
ump-name-chord-06 = Settima maggiore con tredicesima
ump-name-chord-07 = Minore
ump-name-chord-08 = Minore con sesta
ump-name-chord-09 = Settima minore
ump-name-chord-0a = Settima minore con nona
ump-name-chord-0b = Settima minore con undicesima
ump-name-chord-0c = Settima minore con tredicesima
ump-name-chord-0d = Settima di dominante
ump-name-chord-0e = Nona di dominante
ump-name-chord-0f = Undicesima di dominante
ump-name-chord-10 = Tredicesima di dominante
ump-name-chord-11 = Aumentato
ump-name-chord-12 = Aumentato con settima
ump-name-chord-13 = Diminuito
ump-name-chord-14 = Settima diminuita
ump-name-chord-15 = Semidiminuito
ump-name-chord-16 = Minore con settima maggiore
ump-name-chord-17 = Pedale
ump-name-chord-18 = Quinta vuota
ump-name-chord-19 = Seconda sospesa
ump-name-chord-1a = Quarta sospesa
ump-name-chord-1b = Settima con quarta sospesa
ump-velocity = velocity { $value } su 65535 = { $percent } %
ump-pitch = altezza { $semitones } = { $note } { $cents } cent = { $hertz } Hz
ump-bend-cents = centro { $offset } = { $cents } cent con estensione di ±2 semitoni
ump-bend-share = centro { $offset } = { $percent } % dell'estensione
ump-unsaid = non indicato
ump-add = con { $degree }
ump-omit = senza { $degree }
ump-over-bass = { $chord } con basso { $bass }
