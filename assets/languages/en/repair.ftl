# What was wrong with a file, and what was done about it.
repair-at-offset = byte { $offset }: { $fault }
repair-macbinary = skipped a MacBinary wrapper
repair-junk =
    { $count ->
        [one] skipped { $count } byte that is not MIDI
       *[other] skipped { $count } bytes that are not MIDI
    }
repair-chunk-name = a chunk's name is misspelt; read as { $name }
repair-no-header = the header is missing; assumed 96 ticks a quarter
repair-header-length =
    { $count ->
        [one] the header claims { $count } byte; read as 6
       *[other] the header claims { $count } bytes; read as 6
    }
repair-unknown-format = format { $format } does not exist; read as format 1
repair-several-tracks = format 0 allows one track but there are { $count }; they play together
repair-division = the division { $division } is impossible; assumed 96 ticks a quarter
repair-track-count =
    the header counts { $declared } { $declared ->
        [one] track
       *[other] tracks
    } but there { $found ->
        [one] is
       *[other] are
    } { $found }
repair-chunk-length =
    { $count ->
        [one] a chunk claims { $count } byte but has { $found }
       *[other] a chunk claims { $count } bytes but has { $found }
    }
repair-second-file =
    { $count ->
        [one] a second file is joined on here; its { $count } byte was not read
       *[other] a second file is joined on here; its { $count } bytes were not read
    }
repair-no-end-of-track = End of Track is missing; added
repair-early-end-of-track = End of Track comes before the track's last event; moved to the end
repair-cut-short =
    { $count ->
        [one] the track ends inside an event; dropped its { $count } byte
       *[other] the track ends inside an event; dropped its { $count } bytes
    }
repair-running-status = running status carries on after a meta or system event; accepted
repair-no-status =
    { $count ->
        [one] skipped { $count } data byte that has no status
       *[other] skipped { $count } data bytes that have no status
    }
repair-data-byte = the data byte { $byte } is over 127; read as 127
repair-system-message = the system message { $status } does not belong in a track; kept as an escape
repair-short-meta =
    { $count ->
        [one] a meta event of type { $kind } has { $found } of its { $count } byte; filled with defaults
       *[other] a meta event of type { $kind } has { $found } of its { $count } bytes; filled with defaults
    }
repair-long-end-of-track =
    { $count ->
        [one] End of Track carries { $count } byte; dropped it
       *[other] End of Track carries { $count } bytes; dropped them
    }
repair-long-quantity = a number runs over four bytes; read as no more than four can hold
repair-open-sysex = a SysEx has no closing F7; added
repair-no-end-of-clip = End of Clip is missing; added
repair-packet-order = this packet goes on with a message that has not begun; ignored
