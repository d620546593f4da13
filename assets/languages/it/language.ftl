# One term for each thing, as a conservatory's textbook has it. Buttons and tips use the imperative with "tu".
#
# Names of messages stay English: Note On, Control Change, Program Change, Pitch Bend, Start, Song Position, SysEx,
# Running Status, Bank Select, Data Entry and the channel modes (All Notes Off, Omni On). So do velocity, clock, loop,
# pad, pan, mix, monitor, piano roll, timecode, Panic, byte, bit, tick, chunk, controller, aftertouch (for pressure),
# master, slave, offset, buffer, dump, hi-hat and thru. "Velocità" is the speed of playback, never a note's velocity.
#
# song: brano               track: traccia            part: parte               channel: canale
# bar: battuta              beat: movimento           quarter note: semiminima  sixteenth: semicroma
# tempo: tempo              meter: metro              key signature: tonalità   key (of a keyboard): tasto
# pitch: altezza            tuning: intonazione       transpose: trasposizione  cent: cent
# speed: velocità           bend range: estensione del bend                     sharp, flat: diesis, bemolle
# soft pedal: una corda     sustain: pedale di risonanza                        sostenuto: pedale tonale
# program: programma        bank: banco               sound: suono              drums: batteria
# input: ingresso           output: uscita            port: porta               device: dispositivo
# built-in synth: synth interno                       drum machine: drum machine
# take: ripresa             count-in: preconteggio    click: metronomo          quantise: quantizza
# playhead: cursore         ruler: righello           lane: corsia              grid, snap: griglia
# mute: muto                solo: solo                marker: marcatore         lyrics: testo
# playlist: scaletta        score: partitura          packet: pacchetto         meta event: meta-evento
# status byte: byte di stato                          data byte: byte di dati   header: intestazione
# classroom: aula           workspaces: Ascolto, Monitor, Produzione

language-name = Italiano
decimal-mark = ,
thousands-mark = .
