bytes-not-yet = I byte compaiono quando la ripresa è finita e il brano si può salvare.
bytes-select-one = Seleziona una riga per vedere che cosa significa ogni suo byte. Uno stato tra parentesi è implicito e non si trova nel file.
bytes-offset = Offset
bytes-bytes = Byte
bytes-list = Righe del file
bytes-row = Byte { $offset }: { $summary }
bytes-mended = Corretto. { $summary }
bytes-mended-at = Corretto al { $repair }.
bytes-kind-on-channel = { $name } sul canale { $channel }
bytes-running-status = Nessun byte di stato: il Running Status sottintende di nuovo { $status }, { $kind }.
bytes-meta = { $bytes }: un meta-evento di tipo { $name }, che non viene mai inviato.
bytes-status = { $bytes }: il byte di stato, { $kind }.
bytes-delta = { $bytes }: un delta time di { $count } tick.
bytes-long-delta = { $bytes }: un delta time di { $count } tick ({ $sum }; se il bit più significativo è 1, segue un altro byte).
bytes-length = { $bytes }: una lunghezza di { $count } byte.
bytes-long-length = { $bytes }: una lunghezza di { $count } byte ({ $sum }; se il bit più significativo è 1, segue un altro byte).
bytes-bits = Bit { $first }-{ $last }, { $value }: { $meaning }.
bytes-header = MThd: l'intestazione, { $count } byte
bytes-track = MTrk: traccia { $track }, { $count } byte
bytes-chunk-detail = Un chunk inizia con quattro lettere, seguite dalla sua lunghezza in quattro byte, a partire dal più significativo.
bytes-format = Formato { $format }
bytes-format-detail = 0 indica una sola traccia, 1 tracce che suonano insieme, 2 sequenze indipendenti.
bytes-track-count =
    { $count ->
        [one] { $count } traccia
       *[other] { $count } tracce
    }
bytes-track-count-detail = Quanti chunk MTrk seguono.
bytes-division-detail = Quanto vale un tick: una frazione di semiminima, o di fotogramma se il bit più significativo è 1.
bytes-clip = SMF2CLIP: una clip MIDI 2.0
bytes-clip-detail = Seguono i pacchetti, ognuno dopo un Delta Clockstamp che dice quanto attendere.
bytes-header-extra = Seguito dell'intestazione
bytes-header-extra-detail = Nessuno standard definisce il significato di questi byte. Il salvataggio li conserva.
bytes-unknown-chunk = { $tag }: un chunk sconosciuto, { $count } byte
bytes-unknown-chunk-detail = I lettori saltano i chunk che non conoscono. Il salvataggio li conserva.
bytes-syx-detail = Un file .syx contiene i messaggi così come viaggiano, da F0 a F7.
bytes-riff = Contenitore RIFF
bytes-riff-detail = Un file RMID racchiude il brano in chunk propri, che possono contenere un banco di suoni.
bytes-outside = Fuori dal brano, { $count } byte
bytes-outside-detail = Un contenitore, byte di riempimento o residui.
