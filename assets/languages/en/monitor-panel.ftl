monitor-pause = Pause
monitor-pause-tip = Hold the list still; messages are still kept
monitor-clear = Clear
monitor-clear-tip = Empty the monitor
monitor-filter = Filter
monitor-filter-on = Filter is on
monitor-filter-tip = By port, direction, channel, controller or text
monitor-midi2-tip = Show the MIDI 2.0 form beside each explanation
monitor-export = Export
monitor-export-tip = Copy or save the messages that are on show
monitor-copy-selected = Copy the selected row
monitor-copy-all = Copy the rows on show
monitor-save-text = Save as text…
monitor-save-csv = Save as CSV…
monitor-save-song = Save as a MIDI file…
monitor-newest = Newest
monitor-newest-tip = Follow the newest message again
monitor-empty = Nothing has passed yet. Press Play, play the keys, or choose an input under Devices.
monitor-all-hidden = Every message is hidden. Show more kinds, or loosen the filter.
monitor-list = Messages
monitor-column-time = Time
monitor-column-port = Port
monitor-column-channel = Ch
monitor-column-message = Message
monitor-column-bytes = Bytes
monitor-column-meaning = Meaning
monitor-by-port = Filter by port
monitor-by-direction = Filter by direction
monitor-by-channel = Filter by channel
monitor-by-controller = Filter by controller
monitor-all-ports = All ports
monitor-in-and-out = In and out
monitor-in-only = In only
monitor-out-only = Out only
monitor-all-channels = All channels
monitor-channel = Channel { $number }
monitor-any-controller = Any controller
monitor-find = Find messages
monitor-find-tip = Show only messages with this in their kind, bytes or meaning
monitor-fold = Fold groups
monitor-fold-tip = An RPN, a bank with its program, a time code or a run of clocks takes one row, which a click opens
monitor-top-bit-tip = The top bit is 1 in a status byte and 0 in a data byte.

channels-empty = No port has carried anything yet. Press Play, or play the keys.
channels-port = Port of the channels
channels-from = From { $name }
channels-to = To { $name }
channels-unit = { $way }, port { $number }
channels-column-program = Program
channels-column-volume = Vol
channels-column-bend = Bend
channels-column-mode = Mode
channels-column-notes = Notes (sustained)
channels-list = Channel list
channels-row = Channel { $cells }
channels-hanging = Hanging: { $notes }
channels-hanging-advice =
    { $seconds ->
        [one] A hanging note has had no Note Off for { $seconds } second. Panic ends it.
       *[other] A hanging note has had no Note Off for { $seconds } seconds. Panic ends it.
    }
channels-load = Cable load
channels-load-tip = The last second's bytes, as a share of the 3,125 that a MIDI cable carries
channels-load-share = Cable load { $percent } %
channels-load-full = Cable load { $percent } %: a real cable would be full
channels-title = Ch { $number }: { $instrument }
channels-mpe-note =
    MPE note { $note } on channel { $channel }: { $cents } { $count ->
        [one] cent
       *[other] cents
    }, pressure { $pressure }, timbre { $timbre }
channels-pitch-classes = Notes by pitch class: { $counts }


inspector-advice = Ask a device who it is, by Identity Request and MIDI-CI. The built-in synth answers too, and the Monitor tab shows the whole exchange.
inspector-waiting = Waiting for answers…
inspector-output = Output to ask on
inspector-input = Input that it answers on
inspector-choose-input = Choose its input
inspector-ask = Ask
inspector-ask-tip = Send an Identity Request and a MIDI-CI Discovery
inspector-no-input-tip = Choose the input that it answers on
inspector-profile = Profile { $name }
inspector-channel-profile = Profile { $name }, channel { $channel }
inspector-profile-tip = Ask the device to switch it
inspector-programs = Its programs are now under Device, where a track's program is chosen.
