# What a tick is.
division-per-quarter = { $count } tick per semiminima
division-per-frame = { $rate } fotogrammi al secondo, di { $count } tick ciascuno

# The grid that notes snap to.
grid-off = off
grid-triplets = 1/{ $unit } terzine

# A place in a song, as it is typed.
place-spelling = scrivi BATTUTA, BATTUTA.MOVIMENTO o BATTUTA.MOVIMENTO.TICK contando battute e movimenti da 1, oppure i secondi, come 83.5s
place-no-such-beat = la battuta { $bar } non ha un movimento { $beat }: è in { $meter }

# An event's value, as it is typed.
event-text-hint-tempo = Semiminime al minuto
event-text-hint-meter = Un metro, come 6/8
event-text-hint-key = Una tonalità, come Mi bemolle maggiore
event-text-hint-text = Testo; \r chiude un verso
event-text-hint-meta = Il tipo e poi i dati, in esadecimale
event-text-hint-bytes = I byte in esadecimale
event-text-lacks-letters = il testo del brano è in { $encoding }, che non ha alcune di queste lettere
event-text-wrong-message = non è un singolo messaggio di canale o SysEx completo
event-text-wrong-tempo = scrivi un tempo da 4 a 6000
event-text-wrong-meter = scrivi un metro, come 6/8
event-text-wrong-key = scrivi una tonalità, come Mi bemolle maggiore
event-text-wrong-meta = nessun meta-evento ha quel tipo e quella lunghezza

# The scripts of text encodings.
script-unicode = Unicode
script-western-european = Europa occidentale
script-western-european-mac = Europa occidentale, Mac
script-central-european = Europa centrale
script-cyrillic = Cirillico
script-greek = Greco
script-turkish = Turco
script-thai = Thailandese
script-japanese = Giapponese
script-simplified-chinese = Cinese semplificato
script-traditional-chinese = Cinese tradizionale
script-korean = Coreano
