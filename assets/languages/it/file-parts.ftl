file-place = Standard MIDI File
file-place-number = Numero a lunghezza variabile
file-byte = Byte { $number }
file-last-byte = Ultimo byte
file-more-bytes = Ne seguono altri
file-seven-bits = { $flag }; valore { $value }
file-says-number = Vale { $value }. Il primo bit a 1 dice che segue un altro byte; gli altri sette bit portano il numero.
file-meta-event = Meta-evento
file-type = Tipo: { $name }
file-undefined-type = non definito
file-length = Lunghezza: { $count } byte
file-delta = Delta time: { $count } tick
file-running-status = Assente dal file: il Running Status sottintende { $name }
file-microseconds = { $microseconds } µs per semiminima
file-numerator = Numeratore { $beats }
file-click = Un clic ogni { $clocks } clock
file-thirty-seconds = { $count } { $count ->
        [one] biscroma
       *[other] biscrome
    } in 24 clock
file-major = Maggiore
file-minor = Minore
file-hours = Frequenza e ore
file-minutes = Minuti
file-seconds = Secondi
file-frames = Fotogrammi
file-hundredths = Centesimi di fotogramma
file-tag = Le lettere { $letters }
file-says-meta = { $summary }. Un meta-evento resta nel file e non viene mai inviato.
file-says-track = Segue una traccia di { $count } byte: eventi, ognuno preceduto dal suo delta time.
file-says-other-chunk = Un file standard non ha chunk { $tag }; chi legge lo salta grazie alla sua lunghezza.
file-sum-tempo = 60000000 / { $microseconds } = { $bpm } bpm
file-sum-click = { $clocks } / 24 = { $quarters } semiminime tra un clic e l'altro
file-sum-flats = { $byte } − 256 = −{ $count }, e i bemolli contano come negativi
file-sum-delta = Sette bit per byte: { $sum } tick
file-sum-mixed = Questi { $delta } tick durano { $seconds } s, fino a { $total } s
example-event-cut = l'evento che inizia con { $bytes } è incompleto
example-number-cut = un numero a lunghezza variabile finisce con un byte minore di 80 esadecimale e ha al massimo quattro byte
example-chunk = Chunk
example-number = Numero
