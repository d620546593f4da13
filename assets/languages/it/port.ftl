# The program's own ports.
port-synth = Synth interno
port-synth-short = Synth
port-drum-machine = Drum machine interna
port-drum-machine-short = Drum machine

# A port's name, as it is typed. What stands before a colon is a code.
port-name-has-null = il nome di una porta non può contenere un carattere nullo
port-name-missing = una porta richiede un nome
port-name-virtual = una porta virtuale richiede un nome, come virtual:Loupe
port-name-raw = una porta raw richiede un percorso, come raw:/dev/snd/midiC1D0
port-name-serial = una porta seriale richiede un percorso e può avere un baud rate, come serial:/dev/ttyACM0@115200

# Why a port does not open or no longer works. "It" is the port.
port-no-midi-system = non c'è un sistema MIDI; { $advice }
port-no-input = è un'uscita, non un ingresso
port-window-only = la drum machine esiste solo nella finestra
port-no-reader = nessun programma legge dalla pipe
port-held = la sta usando un altro programma; chiudila lì
port-no-virtual-ports = Windows non ha porte virtuali; un driver di loopback come loopMIDI le fornisce
port-stuck = ha smesso di accettare messaggi
port-gone = è stata scollegata
port-ended = l'altro capo è stato chiuso
port-is-song = è un brano, che verrebbe rovinato
port-is-folder = è una cartella
port-serial-denied = il permesso è stato negato; { $advice }
port-no-serial-line = questa linea seriale non esiste; collegala
port-not-serial = non si apre come linea seriale ({ $detail })
port-driver-refused = il suo driver non la apre (errore { $code })
port-jack-not-installed = JACK non è installato
port-jack-not-running = JACK non è in esecuzione
port-jack-stopped = JACK non è più in esecuzione
port-jack-refused = JACK ha rifiutato: { $detail }

# A search by name. The choices are one of the last two.
port-no-match = nessuna porta ha quel testo nel nome; { $choices }
port-several-match = più porte hanno quel testo nel nome; { $choices }
port-no-audio-match = nessuna uscita audio ha quel testo nel nome; { $choices }
port-several-audio-match = più uscite audio hanno quel testo nel nome; { $choices }
port-choices = scegli tra: { $names }
port-no-choices = non ce ne sono

# Audio. The reason is one of those that follow.
port-no-audio = non c'è un dispositivo audio ({ $reason })
port-audio-none-listed = il sistema non ne elenca nessuno
port-audio-held = lo occupa un altro programma
port-audio-denied = il permesso di usarlo è stato negato
port-audio-does-not-open = l'uscita predefinita del sistema non si apre
port-audio-stopped-working = ha smesso di funzionare
port-audio-server-silent = il server audio non risponde
port-audio-server-has-no-output = il server audio non ha un'uscita funzionante
port-no-link = questa versione non ha Ableton Link; compilala con --features link
