recorder-heading = Registrazione
recorder-where = La ripresa va sulle tracce con la R accesa, altrimenti su quella selezionata.
recorder-count-in = Preconteggio
recorder-count-in-bars =
    { $count ->
        [0] Senza preconteggio
        [one] Conta { $count } battuta
       *[other] Conta { $count } battute
    }
recorder-click-on = Metronomo su
recorder-click-output = Uscita del metronomo
recorder-song-outputs = Le uscite del brano
recorder-first-note = Parti alla prima nota
recorder-first-note-tip = Il brano aspetta che tu suoni
recorder-replace = Sostituisci ciò che c'è
recorder-replace-tip = Altrimenti la ripresa vi si aggiunge. In un loop vale l'ultimo giro in cui suoni.
recorder-punch = Solo tra gli estremi del loop
recorder-punch-tip = La registrazione inizia e finisce ai suoi estremi, anche a loop spento
recorder-quantise = Quantizza durante la registrazione
recorder-quantise-tip = Con le impostazioni qui sotto
recorder-keep-channels = Mantieni i canali suonati (MPE)
recorder-keep-channels-tip = Altrimenti va tutto sul canale della traccia, a meno che l'ingresso abbia aperto una zona MPE
recorder-quantising = Quantizzazione
recorder-grid = Griglia di quantizzazione
recorder-snap = Griglia { $grid }
recorder-strength = Intensità
recorder-strength-tip = Di quanto una nota si avvicina alla sua linea
recorder-swing = Swing
recorder-swing-tip = Al 100 %, una linea su due cade sull'ultima nota della terzina
