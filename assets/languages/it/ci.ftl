ci-ends = da { $from } a { $to }
ci-broadcast = tutti
ci-version = Versione { $version }
ci-largest = SysEx massimo { $number }
ci-can-1 = negoziazione del protocollo
ci-can-2 = profili
ci-can-3 = Property Exchange
ci-can-4 = Process Inquiry
ci-no-abilities = nessun'altra funzione
ci-path = percorso di uscita { $number }
ci-profile = profilo { $profile }
ci-profiles-on =
    { $number ->
        [one] { $number } profilo attivo
       *[other] { $number } profili attivi
    }
ci-profiles-off =
    { $number ->
        [one] { $number } profilo inattivo
       *[other] { $number } profili inattivi
    }
ci-channels =
    { $number ->
        [one] { $number } canale
       *[other] { $number } canali
    }
ci-requests =
    { $number ->
        [one] { $number } richiesta alla volta
       *[other] { $number } richieste alla volta
    }
ci-request = richiesta { $number }
ci-chunk = chunk { $number } di { $total }
ci-length =
    { $number ->
        [one] segue { $number } byte
       *[other] seguono { $number } byte
    }
ci-about = riguardo a { $message }
ci-status = stato { $number }
ci-authority = autorità { $number }
ci-reports = supporta Message Report
ci-reports-not = non supporta Message Report
ci-report-level = dettaglio { $number }
ci-report = sistema { $system }, controller { $controllers }, note { $notes }
ci-status-7d-10 = attendi ancora
ci-status-7f-01 = il messaggio non è supportato
ci-status-7f-02 = la versione non è supportata
ci-status-7f-03 = il canale o il gruppo non è in uso
ci-status-7f-04 = il profilo non è supportato a quell'indirizzo
ci-status-7f-20 = la richiesta è interrotta
ci-status-7f-21 = i chunk non sono arrivati in ordine
ci-status-7f-40 = errore; riprova
ci-status-7f-41 = il messaggio era malformato
ci-status-7f-42 = il tempo è scaduto
ci-status-7f-43 = è occupato; riprova
ci-answers = Risponde a { $inquiry }
ci-broken = Manca un chunk, o la proprietà supera 1 MiB
ci-block = blocco { $number }
ci-mono-profile = { $id } (suono monofonico)
ci-device = Dispositivo { $muid }
ci-programs = Programmi
ci-same-muid = Due dispositivi hanno scelto lo stesso MUID, { $muid }. È stato chiesto loro di sceglierne un altro; ripeti la richiesta.
ci-echo = Il nostro Discovery è tornato indietro. MIDI-CI richiede un collegamento bidirezionale senza thru, merger o loopback.
ci-our-muid = Un dispositivo ha il nostro stesso MUID. Ripeti la richiesta, così ne viene scelto un altro.
ci-refused = Un dispositivo ha rifiutato: { $message }.
ci-profile-refused = { $device } ha rifiutato di attivare o disattivare quel profilo.
ci-unanswered = { $device } non ha risposto a { $inquiry }: { $reason }.
ci-unanswered-unknown = { $device } non ha risposto a un messaggio: { $reason }.
ci-property-missing = { $device } non ha fornito la proprietà { $property }: { $reason }.
ci-reason-broken = manca un chunk, o supera 1 MiB
ci-reason-nak = ha rifiutato con un NAK: { $reason }
ci-reason-none = non ha indicato il motivo
ci-reason-not-json = non è JSON semplice
ci-reason-status = lo stato era { $status }
ci-reason-late = nessuna risposta entro 3 secondi
ci-silence = Nessuna risposta entro 3 secondi. Controlla che entrambi i cavi siano collegati e che l'ingresso sia quello del dispositivo; molti dispositivi meno recenti non rispondono mai.
ci-identity-only = Si identifica, ma non supporta MIDI-CI.
