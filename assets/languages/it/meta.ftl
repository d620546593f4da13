# Labels for a narrow column.
meta-label-sequence = Sequenza
meta-label-copyright = Copyright
meta-label-name = Nome
meta-label-instrument = Strumento
meta-label-lyric = Sillaba
meta-label-marker = Marcatore
meta-label-cue = Cue
meta-label-program-name = Programma
meta-label-device = Dispositivo
meta-label-text = Testo
meta-label-prefix = Prefisso
meta-label-port = Porta
meta-label-end = Fine
meta-label-tempo = Tempo
meta-label-offset = Offset
meta-label-meter = Metro
meta-label-key = Tonalità
meta-label-sequencer = Sequencer
meta-label-other = Meta

# What an event says, in one line.
meta-tempo-zero = Tempo pari a 0, ignorato
meta-tempo = { $bpm } bpm, { $microseconds } µs per semiminima
meta-impossible-key = Tonalità con { $sharps } diesis, che in musica non esiste
meta-impossible-flat-key = Tonalità con { $flats } bemolli, che in musica non esiste
meta-port = Porta { $number }
meta-sequence-number = Sequenza numero { $number }
meta-sequence-by-place = Sequenza numerata in base alla posizione nel file
meta-channel-prefix = Ciò che segue riguarda il canale { $channel }
meta-end-of-track = End of Track
meta-offset = Inizia a { $time }, { $rate }
meta-sequencer-specific =
    { $count ->
        [one] { $count } byte riservato a un particolare sequencer
       *[other] { $count } byte riservati a un particolare sequencer
    }
meta-unknown = Tipo { $kind } sconosciuto, { $count } byte
meta-escaped-bytes = { $count } byte di continuazione o di escape
meta-meter = { $meter }
