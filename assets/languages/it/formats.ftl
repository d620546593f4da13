# Why a file cannot be read. "It" is the file, which the sentence around these has named.
read-not-midi = non è un file MIDI: { $reason }
read-too-large = supera il limite di 1 GiB
read-out-of-memory = richiede circa { $mebibytes } MiB di memoria, più di quella libera; chiudi altri programmi e riprova
job-cancelled = l'operazione è stata annullata
read-limit-ticks = supera il limite di 4.294.967.295 tick
read-limit-chunks = supera il limite di 65.535 tracce o altri chunk
read-limit-meta-events = supera il limite di 16 milioni di meta-eventi e SysEx in una traccia
read-limit-sysex = ha più dati System Exclusive di quanti ne possa contenere un file MIDI
read-limit-clip-bytes = supera il limite di 64 MiB di pacchetti che vale per una clip
read-limit-clip-ticks = supera il limite di 268.435.455 tick che vale per una clip

# What a file is instead: the reason in read-not-midi.
file-kind-folder = è una cartella
file-kind-empty = è vuoto
file-kind-cut-off = inizia come tale ma si interrompe nell'intestazione
file-kind-rmid-without-song = è un file RMID che non contiene alcun brano
file-kind-audio = sembra audio { $format }, che contiene suono e non note
file-kind-mp4 = sembra audio o video MP4
file-kind-soundfont = è un SoundFont, che contiene strumenti e non un brano
file-kind-dls = è un banco di suoni DLS, che contiene strumenti e non un brano
file-kind-archive = sembra un archivio { $format }; prima estrailo
file-kind-pdf = sembra un documento PDF
file-kind-picture = sembra un'immagine { $format }
file-kind-program = sembra un programma
file-kind-cakewalk = sembra un progetto di Cakewalk (WRK); prima esportalo come MIDI
file-kind-mac-resources = è il file di risorse che macOS lascia accanto a quello vero
file-kind-web-page = sembra una pagina web, come quelle lasciate da un download fallito
file-kind-text = sembra testo semplice
file-kind-binary = contiene dati binari di tipo sconosciuto

# XML, and names of sounds.
xml-too-large = il suo XML supera il limite di 64 MiB
xml-entities = le sue entità XML potrebbero espandersi oltre il limite di 64 MiB
xml-too-deep = il suo XML è annidato oltre il limite di { $limit }
xml-damaged = il suo XML è danneggiato ({ $detail })
read-no-patch-names = non contiene nomi di suoni; serve un file .midnam o un .ins di Cakewalk

# Scores.
score-other-xml = è un documento XML di tipo <{ $root }>, non un file MIDI né una partitura IEEE 1599
score-too-long = il suo spine è più lungo di quanto un file MIDI possa contenere
score-no-notes = è una partitura IEEE 1599 senza note: { $reason }
score-no-logic-layer = non ha il livello logico
score-no-notation = non ha notazione, solo collegamenti ad altri media
score-empty-spine = il suo spine è vuoto
score-tablature = è un'intavolatura, che non indica le altezze
score-only-rests = ha soltanto pause, o accordi che non sono nello spine

# What a song lacks of the score or the clip that it was read from. Each follows a count, as in "3 × …".
omitted-chords-off-spine = accordi o pause che non sono nello spine
omitted-dynamics = dinamiche sconosciute o che non sono nello spine
omitted-grace-notes = acciaccature e appoggiature
omitted-key-signatures = armature di chiave senza tonalità o senza posizione
omitted-notes-out-of-range = note di un'altezza che il MIDI non ha
omitted-ornaments = abbellimenti
omitted-quarter-tones = quarti di tono; viene suonato un semitono vicino
omitted-repeats = segni di ripetizione; la partitura è eseguita senza ritornelli
omitted-later-verses = sillabe delle strofe successive
omitted-stray-syllables = sillabe che non appartengono ad alcuna nota
omitted-tablature = segni di intavolatura o neumi, che non indicano l'altezza
omitted-time-signatures = indicazioni di metro senza valore o senza posizione
omitted-unnamed-drums = note ad altezza indeterminata senza strumento indicato; le suona un rullante
omitted-note-attribute = L'attributo di una nota
omitted-reserved-messages = Messaggi riservati
omitted-finer-steps = La risoluzione più fine di un valore

# Why a file cannot be written.
write-gap-too-long = due eventi distano più di 268.435.455 tick, troppo per un file MIDI
write-too-large = un file MIDI contiene al massimo 65.535 tracce, ciascuna di 4 GiB e 16 milioni di meta-eventi
write-read-only = il file è di sola lettura
write-audio-too-long = il brano dura { $hours } ore, e il limite è 6
