# Advice about the system, and its errors. English keeps the system's own words for all but platform-not-found.

platform-awake-reason = Playing, recording or sending a clock
platform-no-midi-linux = load the ALSA sequencer (sudo modprobe snd-seq)
platform-no-midi = check the system's MIDI set-up
platform-no-opengl-windows = Install the driver from the maker of the graphics card. On a remote or virtual machine, ask whoever looks after it to turn on 3D graphics, or to put opengl32.dll from Mesa (mesa3d.org) in the folder of MIDI Loupe.exe
platform-no-opengl = Install the system's graphics drivers, or Mesa's software renderer
platform-serial-linux = join the dialout group and log in again
platform-serial = close the program that is using it
platform-not-found = no such file or directory
platform-denied = permission denied
platform-exists = file exists
platform-is-folder = is a directory
platform-not-folder = not a directory
platform-read-only = read-only file system
platform-full = no space left on device
platform-quota = disk quota exceeded
platform-too-large = file too large
platform-bad-name = invalid file name
platform-busy = device or resource busy
platform-broken-pipe = broken pipe
platform-refused = connection refused
platform-timed-out = timed out
platform-cut-short = unexpected end of file
platform-no-memory = out of memory
