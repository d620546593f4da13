import-tempo = Tempo
import-score-tempo = Tempo of the score
import-score-tempo-tip = Quarter notes a minute; few scores state one
import-all-voices = All voices
import-no-voices = No voices
import-voices-tip = Tick or untick them all
import-voice-tip = It gets a track
import-instrument = Instrument of { $voice }
import-notes =
    { $count ->
        [one] { $number } note
       *[other] { $number } notes
    }
import-skipped = Not played as written
import-button = Import
import-button-tip = Make the song; the score's file stays as it is
import-no-voice-tip = Tick a voice first
