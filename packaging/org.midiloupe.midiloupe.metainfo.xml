<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.midiloupe.midiloupe</id>
  <name>MIDI Loupe</name>
  <summary>Play, watch, record and edit MIDI</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>(MIT OR Apache-2.0) AND MPL-2.0 AND OFL-1.1</project_license>
  <description>
    <p>MIDI Loupe opens any MIDI file and plays it with no set-up. Its monitor explains every byte, large enough for a classroom.</p>
    <p>It records and edits songs, and keeps a drum machine locked to them through seeks, loops and tempo changes.</p>
  </description>
  <launchable type="desktop-id">midiloupe.desktop</launchable>
  <provides>
    <binary>midiloupe</binary>
    <mediatype>audio/midi</mediatype>
    <mediatype>audio/x-rmid</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-19"/>
  </releases>
</component>
