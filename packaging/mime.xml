<?xml version="1.0" encoding="UTF-8"?>
<!-- The system already knows .mid and .kar, as audio/midi. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="audio/x-rmid">
    <comment>RIFF MIDI song</comment>
    <magic priority="60"><match type="string" offset="8" value="RMID"/></magic>
    <glob pattern="*.rmi"/>
  </mime-type>
  <mime-type type="audio/x-midi-clip">
    <comment>MIDI 2.0 clip</comment>
    <magic><match type="string" offset="0" value="SMF2CLIP"/></magic>
    <glob pattern="*.midi2"/>
  </mime-type>
  <mime-type type="application/x-midiloupe-lesson">
    <comment>MIDI Loupe lesson</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.lesson"/>
  </mime-type>
</mime-info>
