explain-byte-status = Stato
explain-byte-implied = Stato implicito
explain-byte-data = Dato { $number }
explain-field-channel = Canale { $channel }
explain-field-system = Sistema
explain-field-key = Tasto { $number } = { $name }
explain-field-velocity = Velocity { $velocity }
explain-field-value = Valore { $value }
explain-field-low = 7 bit bassi: { $value }
explain-field-high = 7 bit alti: { $value }
explain-field-piece = Frammento { $number }
explain-sum-hertz = 440 Hz × 2^(({ $key } − 69) / 12) = { $hertz } Hz
explain-sum-join = { $msb } × 128 + { $lsb } = { $value }
explain-sum-bend = { $value } − 8192 = { $offset }; { $offset } / 8192 × { $range } cent = { $cents } cent
explain-sum-fine = ({ $value } − 8192) × 100 / 8192 = { $cents } cent
explain-sum-position =
    { $sixteenths } { $sixteenths ->
        [one] semicroma
       *[other] semicrome
    } × 6 = { $clocks } clock; in 4/4, { $sixteenths } / 16 = { $bars } { $bars ->
        [one] battuta intera
       *[other] battute intere
    } e { $rest } { $rest ->
        [one] semicroma
       *[other] semicrome
    }
explain-sum-lone = Da solo vale { $value } × 128 = { $wide } su 14 bit
explain-sum-program = Valore trasmesso { $sent } = programma { $listed }, contando da 1
explain-sum-clock = 60 s / (24 × { $millis } ms) = { $bpm } bpm
explain-very-soft = pianissimo
explain-soft = piano
explain-moderate = mezzoforte
explain-loud = forte
explain-very-loud = fortissimo
explain-says-note-on = Inizia a suonare { $key } sul canale { $channel }, { $loudness }.
explain-says-note-off = Smetti di suonare { $key } sul canale { $channel }.
explain-says-silent-on = Smetti di suonare { $key } sul canale { $channel }: un Note On con velocity 0 vale come Note Off.
explain-says-key-pressure = Varia la pressione sul tasto { $key }, canale { $channel }.
explain-says-control = Canale { $channel }: { $setting }.
explain-says-select = Sul canale { $channel } scegli il parametro che Data Entry modificherà.
explain-says-bank = Sul canale { $channel } scegli un banco; vale dal prossimo Program Change.
explain-says-mode = Al ricevitore con canale base { $channel }: { $mode }.
explain-says-program = Assegna al canale { $channel } il programma { $sound }.
explain-says-pressure = Varia la pressione per tutto il canale { $channel }.
explain-says-bend = Cambia l'altezza di ogni nota del canale { $channel }: { $bend }.
explain-says-sysex = { $summary }. Un messaggio per i dispositivi che ne conoscono l'ID; gli altri lo ignorano.
explain-system-f2 = Vai a questo punto del brano e aspetta Continue.
explain-system-f3 = Carica questo brano e aspetta al suo inizio.
explain-system-f6 = Sintetizzatori analogici, intonatevi.
explain-system-f8 = Avanza di un ventiquattresimo di semiminima; la frequenza dei clock dà il tempo.
explain-system-fa = Vai all'inizio del brano e suona dal prossimo clock.
explain-system-fb = Riprendi da dove sei, dal prossimo clock.
explain-system-fc = Fermati e ricorda dove sei.
explain-system-fe = Ci sono ancora; dopo 300 ms di silenzio spegni le mie note.
explain-system-ff = Riporta il ricevitore allo stato di accensione.
explain-says-lost = I messaggi sono arrivati più in fretta di quanto il programma potesse leggerli, e qui ne mancano.
explain-says-lost-uncounted = Il programma è rimasto fermo, e il sistema ha scartato senza contarlo ciò che è arrivato nel frattempo.
explain-says-invalid = { $summary }. Non è un messaggio completo, quindi il ricevitore lo ignora.
explain-mark-implied = Byte di stato omesso (Running Status), con un risparmio di 0,32 ms.
explain-mark-inside = È arrivato dentro un altro messaggio, senza danneggiarlo.
explain-mark-interrupted = Al suo interno è arrivato un byte Real Time.
explain-cable = { $count } × 10 bit a 31.250 baud occupano { $millis } ms su un cavo MIDI.
explain-cable-frame = Ogni frame: un bit di start, otto bit dal meno significativo, un bit di stop.
explain-inside = { $message } (dentro un altro messaggio)
explain-classroom-empty = Suona un tasto, o premi Spazio per ascoltare il brano.
explain-suppressed = Scartato: { $message }
explain-mark-suppressed = La soglia o il filtro antirimbalzo dell'ingresso ha impedito di suonarlo e registrarlo.
explain-compare-no-form = Non ha una forma MIDI 1.0.
explain-compare-file-only = Nessun messaggio MIDI 1.0 lo dice; un file lo conserva come meta-evento.
explain-compare-part = Unito alle altre parti è un solo SysEx.
explain-compare-folded = Non ha un pacchetto proprio: uno solo contiene il programma col banco, o il parametro col valore.
explain-compare-no-packet = Solo un messaggio intero ha un pacchetto.
explain-compare-attribute = L'attributo non ha una forma MIDI 1.0.
explain-field-pitched-key = Tasto { $number } = { $name } = { $hertz } Hz
explain-sum-checksum = 128 − ({ $sum } mod 128) = { $checksum }, cioè { $hex } in esadecimale
explain-sum-checksum-zero = { $sum } mod 128 = 0, quindi il checksum è 0
explain-place-channel = Messaggio di canale
explain-place-system = Messaggio di sistema
explain-says-universal = { $summary }. Un messaggio universale, che non appartiene a nessun costruttore.
explain-says-time-code = Insieme questi quarter frame danno { $time }.
explain-sum-range = Il byte alto vale { $semitones } { $semitones ->
        [one] semitono
       *[other] semitoni
    }, il byte basso altri { $cents } cent
explain-sum-centred = { $msb } − 64 = { $offset }; il byte basso non è usato
explain-sum-modulation = { $msb } × 100 + { $lsb } × 100 / 128 = { $cents } cent
explain-start-bit = start
explain-stop-bit = stop
explain-group = { $count ->
        [one] { $count } messaggio
       *[other] { $count } messaggi
    }
explain-system-f1 = Uno degli otto frammenti che insieme danno il timecode.
file-denominator = Denominatore 2^{ $power } = { $unit }
file-says-header = L'intestazione dice come si combinano le tracce, quante sono e in quanti tick è diviso il tempo.
file-sum-seconds = { $delta } / { $quarter } tick × { $microseconds } µs = { $seconds } s dopo l'evento precedente; { $total } s dall'inizio
explain-says-bend-centre = Riporta le note del canale { $channel } all'altezza normale.
explain-silent-on = { $key }, con un Note On di velocity 0
explain-selects = Seleziona il parametro
