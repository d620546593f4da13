sound-in-song = { $name } nel brano
sound-in-song-tip = Modifica il brano. Trascina, oppure fai clic e scrivi.
sound-name = Nome
sound-track-name = Nome della traccia
sound-track-name-tip = Scrivi un nome, poi premi Invio
sound-channel = Canale
sound-track-channel = Canale della traccia
sound-set-at = Imposta
sound-set-where = Dove viene impostato il suono
sound-at-start = All'inizio
sound-at-playhead = Al cursore
sound-program = Progr.
sound-send-program = Invia il programma
sound-send-program-tip = Senza la spunta la traccia non invia mai un programma, e il dispositivo mantiene il proprio
sound-program-elsewhere-tip = Questa traccia non invia un programma, ma lo fa { $track } sullo stesso canale
sound-not-sent = Non inviato
sound-choose = Scegli un programma
sound-choose-tip = Cerca un suono per nome o per famiglia
sound-bank = Banco
sound-send-bank = Invia il banco
sound-send-bank-tip = Senza la spunta la traccia non invia mai un banco, e il dispositivo mantiene il proprio
sound-bank-elsewhere-tip = Questa traccia non invia un banco, ma lo fa { $track } sullo stesso canale
sound-bend-range = Estens. bend
sound-fine-tune = Inton. fine
sound-coarse-tune = Intonazione
sound-tuning-program = Progr. inton.
sound-tuning-bank = Banco inton.
sound-modulation-range = Estens. mod.
sound-mpe-zone = Zona MPE
sound-semitones =
    { $count ->
        [one] semitono
       *[other] semitoni
    }
sound-cents =
    { $count ->
        [one] cent
       *[other] cent
    }
sound-channels =
    { $count ->
        [one] canale
       *[other] canali
    }
sound-volume = Volume
sound-pan = Pan
sound-reverb = Riverbero
sound-chorus = Chorus
sound-more = Altri parametri
sound-any = A scelta
sound-parameter-kind = Tipo di parametro
sound-number = Numero
sound-parameter = Parametro
sound-value = Valore
sound-msb = { $name } MSB
sound-lsb = { $name } LSB
sound-sends = Invia
picker-device = Dispositivo
picker-family = Famiglia
picker-all-families = Tutte le famiglie
picker-find = Cerca un suono
picker-find-tip = Per nome o per numero
picker-load = Carica i nomi…
picker-load-tip = Dal file .midnam o .ins di un dispositivo
picker-no-names = Per vedere i nomi dei suoni del dispositivo, carica il suo file .midnam o .ins, oppure interrogalo nella scheda Esamina.
picker-no-match = Nessun suono ha questo testo nel nome.
picker-list = Suoni
picker-bank = banco { $msb }:{ $lsb }
