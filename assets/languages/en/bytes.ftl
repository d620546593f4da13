bytes-not-yet = These bytes show once the take has ended and the song can be saved.
bytes-select-one = Select a row to see what each of its bytes means. A status in brackets is implied, and not in the file.
bytes-offset = Offset
bytes-bytes = Bytes
bytes-list = File rows
bytes-row = Byte { $offset }: { $summary }
bytes-mended = Mended. { $summary }
bytes-mended-at = Mended at { $repair }.
bytes-kind-on-channel = { $name } on channel { $channel }
bytes-running-status = No status byte: running status implies { $status } again, { $kind }.
bytes-meta = { $bytes }: a meta event of the type { $name }, which is never sent.
bytes-status = { $bytes }: the status, { $kind }.
bytes-delta =
    { $count ->
        [one] { $bytes }: a delta time of { $count } tick.
       *[other] { $bytes }: a delta time of { $count } ticks.
    }
bytes-long-delta =
    { $count ->
        [one] { $bytes }: a delta time of { $count } tick ({ $sum }; a top bit means that another byte follows).
       *[other] { $bytes }: a delta time of { $count } ticks ({ $sum }; a top bit means that another byte follows).
    }
bytes-length =
    { $count ->
        [one] { $bytes }: a length of { $count } byte.
       *[other] { $bytes }: a length of { $count } bytes.
    }
bytes-long-length =
    { $count ->
        [one] { $bytes }: a length of { $count } byte ({ $sum }; a top bit means that another byte follows).
       *[other] { $bytes }: a length of { $count } bytes ({ $sum }; a top bit means that another byte follows).
    }
bytes-bits = Bits { $first }-{ $last }, { $value }: { $meaning }.
bytes-header =
    { $count ->
        [one] MThd: the header, { $count } byte
       *[other] MThd: the header, { $count } bytes
    }
bytes-track =
    { $count ->
        [one] MTrk: track { $track }, { $count } byte
       *[other] MTrk: track { $track }, { $count } bytes
    }
bytes-chunk-detail = A chunk begins with four letters, then its length in four bytes, the highest first.
bytes-format = Format { $format }
bytes-format-detail = 0 is one track, 1 is tracks that play together, 2 is sequences that stand apart.
bytes-track-count =
    { $count ->
        [one] { $count } track
       *[other] { $count } tracks
    }
bytes-track-count-detail = How many MTrk chunks follow.
bytes-division-detail = What a tick is: a part of a quarter note, or of a frame if the top bit is set.
bytes-clip = SMF2CLIP: a MIDI 2.0 clip
bytes-clip-detail = Packets follow, each after a Delta Clockstamp that says how long to wait.
bytes-header-extra = More of the header
bytes-header-extra-detail = No standard says what these bytes mean. They are kept when saving.
bytes-unknown-chunk =
    { $count ->
        [one] { $tag }: an unknown chunk, { $count } byte
       *[other] { $tag }: an unknown chunk, { $count } bytes
    }
bytes-unknown-chunk-detail = Players skip a chunk that they do not know. It is kept when saving.
bytes-syx-detail = A .syx file holds messages as they travel, from F0 to F7.
bytes-riff = RIFF wrapper
bytes-riff-detail = An RMID file wraps the song in chunks of its own, which may hold a sound bank.
bytes-outside =
    { $count ->
        [one] Outside the song, { $count } byte
       *[other] Outside the song, { $count } bytes
    }
bytes-outside-detail = A wrapper, padding or leftovers.
