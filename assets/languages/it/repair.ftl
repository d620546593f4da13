# What was wrong with a file, and what was done about it.
repair-at-offset = byte { $offset }: { $fault }
repair-macbinary = saltato un contenitore MacBinary
repair-junk =
    { $count ->
        [one] saltato { $count } byte non MIDI
       *[other] saltati { $count } byte non MIDI
    }
repair-chunk-name = il nome di un chunk è scritto male; letto come { $name }
repair-no-header = manca l'intestazione; si assumono 96 tick per semiminima
repair-header-length = l'intestazione dichiara { $count } byte; ne sono stati letti 6
repair-unknown-format = il formato { $format } non esiste; letto come formato 1
repair-several-tracks = il formato 0 ammette una sola traccia ma ce ne sono { $count }; suonano insieme
repair-division = la divisione { $division } è impossibile; si assumono 96 tick per semiminima
repair-track-count =
    l'intestazione dichiara { $declared } { $declared ->
        [one] traccia
       *[other] tracce
    } ma ce { $found ->
        [one] n'è
       *[other] ne sono
    } { $found }
repair-chunk-length = un chunk dichiara { $count } byte ma ne ha { $found }
repair-second-file =
    { $count ->
        [one] qui è accodato un secondo file; { $count } byte non è stato letto
       *[other] qui è accodato un secondo file; { $count } byte non sono stati letti
    }
repair-no-end-of-track = manca End of Track; aggiunto
repair-early-end-of-track = End of Track precede l'ultimo evento della traccia; spostato alla fine
repair-cut-short =
    { $count ->
        [one] la traccia finisce a metà di un evento; scartato { $count } byte
       *[other] la traccia finisce a metà di un evento; scartati { $count } byte
    }
repair-running-status = il Running Status prosegue dopo un meta-evento o un evento di sistema; accettato
repair-no-status =
    { $count ->
        [one] saltato { $count } byte di dati senza byte di stato
       *[other] saltati { $count } byte di dati senza byte di stato
    }
repair-data-byte = il byte di dati { $byte } supera 127; letto come 127
repair-system-message = il messaggio di sistema { $status } non può stare in una traccia; conservato come escape
repair-short-meta = un meta-evento di tipo { $kind } ha { $found } byte su { $count }; completato con i valori predefiniti
repair-long-end-of-track =
    { $count ->
        [one] End of Track contiene { $count } byte; scartato
       *[other] End of Track contiene { $count } byte; scartati
    }
repair-long-quantity = un numero occupa più di quattro byte; limitato al massimo che quattro possono contenere
repair-open-sysex = a un SysEx manca l'F7 finale; aggiunto
repair-no-end-of-clip = manca End of Clip; aggiunto
repair-packet-order = questo pacchetto continua un messaggio mai iniziato; ignorato
