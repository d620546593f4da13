import-tempo = Tempo
import-score-tempo = Tempo della partitura
import-score-tempo-tip = Semiminime al minuto; poche partiture lo indicano
import-all-voices = Tutte le voci
import-no-voices = Nessuna voce
import-voices-tip = Metti o togli la spunta a tutte
import-voice-tip = Avrà una sua traccia
import-instrument = Strumento di { $voice }
import-notes =
    { $count ->
        [one] { $number } nota
       *[other] { $number } note
    }
import-skipped = Non eseguito come è scritto
import-button = Importa
import-button-tip = Crea il brano; il file della partitura resta com'è
import-no-voice-tip = Spunta prima una voce
