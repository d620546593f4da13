read-hex = la riga { $line } non è esadecimale: { $error }
read-archive-damaged = è un archivio gzip o ZIP danneggiato o incompleto
read-archive-unsupported = è protetto da password o compresso con un metodo raro; prima estrailo
read-no-songs = non contiene alcun brano
read-several-songs = è un archivio ZIP con { $count } brani; indicane uno, come in ARCHIVIO/{ $first }
read-not-playlist = non è un elenco di brani in forma di testo
read-limit-unpacked = una volta estratto supera il limite di 256 MiB; prima estrailo
read-limit-playlist = supera il limite di 32 MiB che vale per una scaletta
read-limit-songs = supera il limite di 200.000 brani
file-kind-game = è musica per videogiochi in formato { $format }; prima convertila in MIDI
repair-stale-tracks =
    { $count ->
        [one] esclusa 1 traccia residua dopo quelle del brano
       *[other] escluse { $count } tracce residue dopo quelle del brano
    }
repair-wrapper =
    { $count ->
        [one] saltato 1 byte attorno al dump
       *[other] saltati { $count } byte attorno al dump
    }
library-store-damaged = Impossibile leggere { $name }: { $reason }. È conservato come { $kept }.
file-dialog-add = Aggiungi brani
file-dialog-folder = Scegli una cartella di brani
file-dialog-save-playlist = Salva la scaletta
file-dialog-playlists = Scalette

command-open-folder = Apri una cartella…
command-shuffle = Scaletta in ordine casuale
command-mute-tune = Togli la melodia
command-wait-for-me = Aspettami
command-full-screen = Testo e note a schermo intero

playlist-add = Aggiungi
playlist-add-name = Aggiungi alla scaletta
playlist-add-tip = Aggiungi brani senza interrompere quello in corso
playlist-add-songs = Brani o una scaletta…
playlist-add-folder = Una cartella…
playlist-added =
    { $count ->
        [one] { $number } brano è ora nella scaletta.
       *[other] { $number } brani sono stati aggiunti alla scaletta.
    }
playlist-more = Elenco
playlist-more-tip = Salva, ordina o svuota la scaletta
playlist-save = Salva come .m3u8…
playlist-sort = Ordina per titolo
playlist-remove-bad = Togli quelli che non si aprono
playlist-remove-found = Togli quelli trovati
playlist-clear = Togli tutti
playlist-put-back = Rimetti ciò che è stato tolto
playlist-shuffle = Casuale
playlist-shuffle-tip = Suona ogni brano una volta, in ordine casuale
playlist-find = Cerca un brano
playlist-find-tip = Per titolo, nome del file o della cartella. Invio suona il primo.
playlist-none-found = Nessun brano ha queste parole nel nome.
playlist-count =
    { $count ->
        [one] { $number } brano
       *[other] { $number } brani
    }
playlist-minutes = { $songs }, { $minutes } min
playlist-hours = { $songs }, { $hours } h { $minutes } min
playlist-words = testo
playlist-bad = non si apre
playlist-missing = non trovato
playlist-bad-tip = Viene saltato: { $error }.
playlist-song-tip = Doppio clic per suonarlo; per spostarlo trascinalo, o premi Alt+Su o Alt+Giù.
playlist-play = Suonalo ora
playlist-play-next = Suonalo subito dopo
playlist-remove = Togli dalla scaletta
playlist-unwritable-name = una scaletta non può contenere il nome { $name }

listen-no-edits = In Ascolto il brano non cambia mai. Per modificare o registrare passa a Monitor o Produzione.
listen-suggested = Questo brano ha un testo da cantare.
listen-go = Mostralo in Ascolto
listen-words = Testo
listen-words-tip = Mostra il testo, se il brano ne ha uno. Se le lettere sono sbagliate, scegli una codifica nel menu File.
listen-falling = Cascata di note
listen-falling-name = Le note in arrivo
listen-falling-tip = Mostra le note in arrivo sopra i loro tasti
listen-full-screen = Schermo intero
listen-full-screen-tip = Solo il testo e le note
listen-leave = Esci
listen-next = Segue: { $title }
listen-leave-tip = Torna alla finestra; anche con Esc
listen-nothing-shown = Attiva Testo o Cascata di note.
listen-cue-seconds = Si canta fra { $seconds } s
listen-cue-beats =
    { $count ->
        [one] Si canta fra 1 movimento
       *[other] Si canta fra { $count } movimenti
    }

parts-heading = Parti
parts-none = Questo brano non ha note.
parts-the-tune = la melodia
parts-is-tune = Questa parte è la melodia
parts-name-tip = Con il clic destro puoi indicarla come melodia.
parts-find-instrument = Cerca uno strumento
parts-mute-tune = Togli la melodia
parts-mute-tune-tip = Silenzia la parte del canto ed eseguila tu
parts-instrument = Strumento
parts-instrument-of-track = Strumento da ascoltare
parts-instrument-of = Strumento di { $name }: { $instrument }
parts-instrument-tip = Ascoltala con un altro strumento; il brano resta com'è
parts-volume = Volume di { $name }
parts-volume-tip = Volume { $percent } %. Un doppio clic ripristina quello del brano.
parts-key = Tonalità
parts-key-as-written = Originale
parts-key-in = In { $key }
parts-key-moved =
    { $count ->
        [one] { $semitones } semitono
       *[other] { $semitones } semitoni
    }
parts-key-moved-to = { $semitones }, in { $key }
parts-higher = Un semitono sopra
parts-lower = Un semitono sotto

practice-wait = Aspettami
practice-wait-tip = Il brano aspetta che tu suoni le note di una parte, su una tastiera MIDI, su quella del computer o sullo schermo
practice-part = Parte da studiare
practice-all-parts = Tutte le parti
practice-hand = Mano da studiare
practice-both = Mani unite
practice-right = Mano destra
practice-left = Mano sinistra
practice-split = Mano destra da
practice-split-tip = Il tasto più grave della mano destra. Trascinalo o scrivine il nome.
practice-from = Loop da qui
practice-from-tip = Il passaggio inizia da questo movimento
practice-to = Fin qui
practice-to-tip = Il passaggio finisce a questo movimento
practice-faster = Accelera
practice-faster-tip = Inizia lentamente e accelera del 5 % a ogni ripetizione, fino al tempo del brano
practice-waiting = Suona { $notes }
