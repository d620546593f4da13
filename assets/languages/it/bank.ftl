bank-built-in = Suoni interni
bank-embedded = Suoni inclusi nel brano
bank-silent-notes = Con { $bank } alcune note restano mute: { $reason }

# Why a bank cannot be played with. "It" is the bank.
bank-not-a-bank = non è un SoundFont né un banco DLS (.sf2, .sf3, .dls)
bank-changed = il suo file è cambiato dopo l'apertura
bank-encoding = il campione “{ $name }” ha la codifica { $format }, e si possono suonare solo PCM, float, A-law e µ-law
bank-damaged = è danneggiato: { $damage }
bank-chunk-cut-short = il chunk { $chunk } è troncato, con { $found } byte su { $count }
bank-chunk-missing = manca il chunk { $chunk }
bank-chunk-length = il chunk { $chunk } non può essere lungo { $count } byte
bank-dangling-entry = la voce { $entry } del chunk { $chunk } rimanda a qualcosa che non esiste
bank-sample-outside = il campione “{ $name }” si trova fuori dai dati audio
bank-sample-undecodable = il campione “{ $name }” non si può decodificare
bank-too-many-zones = il preset “{ $name }” ha troppe zone
bank-no-presets = non ha preset
