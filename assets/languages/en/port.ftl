# The program's own ports.
port-synth = Built-in synth
port-synth-short = Synth
port-drum-machine = Built-in drum machine
port-drum-machine-short = Drum machine

# A port's name, as it is typed. What stands before a colon is a code.
port-name-has-null = a port's name cannot hold a null character
port-name-missing = a port needs a name
port-name-virtual = a virtual port needs a name, as in virtual:Loupe
port-name-raw = a raw port needs a path, as in raw:/dev/snd/midiC1D0
port-name-serial = a serial port needs a path and may have a baud rate, as in serial:/dev/ttyACM0@115200

# Why a port does not open or no longer works. "It" is the port.
port-no-midi-system = there is no MIDI system; { $advice }
port-no-input = it is an output, and no input
port-window-only = the drum machine is in the window only
port-no-reader = nothing reads from the pipe
port-held = another program is using it; close it there
port-no-virtual-ports = Windows has no virtual ports; a loopback driver such as loopMIDI gives it some
port-stuck = it stopped taking messages
port-gone = it was disconnected
port-ended = its other end was closed
port-is-song = it is a song, which would be spoilt
port-is-folder = it is a folder
port-serial-denied = permission was denied; { $advice }
port-no-serial-line = there is no such serial line; plug it in
port-not-serial = it does not open as a serial line ({ $detail })
port-driver-refused = its driver does not open it (error { $code })
port-jack-not-installed = JACK is not installed
port-jack-not-running = JACK is not running
port-jack-stopped = JACK is no longer running
port-jack-refused = JACK refused: { $detail }

# A search by name. The choices are one of the last two.
port-no-match = no port has that in its name; { $choices }
port-several-match = several ports have that in their names; { $choices }
port-no-audio-match = no audio output has that in its name; { $choices }
port-several-audio-match = several audio outputs have that in their names; { $choices }
port-choices = choose from: { $names }
port-no-choices = there are none

# Audio. The reason is one of those that follow.
port-no-audio = there is no audio device ({ $reason })
port-audio-none-listed = the system lists none
port-audio-held = another program holds it
port-audio-denied = permission to use it was denied
port-audio-does-not-open = the system's default output does not open
port-audio-stopped-working = it stopped working
port-audio-server-silent = the sound server does not answer
port-audio-server-has-no-output = the sound server has no output that plays
port-no-link = this build has no Ableton Link; build it with --features link
