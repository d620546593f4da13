loss-riff-chunks = il suo banco di suoni o altri dati RMID
loss-lyrics = il suo testo
loss-unread-bytes = dei byte che non è stato possibile leggere come MIDI
loss-packets = ciò che solo il MIDI 2.0 può esprimere: { $list }
save-not-only-sysex = un file .syx contiene solo SysEx e questo brano ha altro; salvalo come .mid
save-would-lose = il file esistente perderebbe { $loss }
save-as-score = un brano non si salva come partitura, né al posto di una partitura; dagli un nome che finisca in .mid
library-own-bank-refused = Il banco di suoni contenuto in { $name } non viene usato: { $error }.
library-opening = Apertura di { $name }
library-saving = Salvataggio
library-exporting = Esportazione dell'audio
library-score-refused = La partitura non è stata importata: { $error }.
library-score-refers = La partitura rimanda a { $name }; salva il brano nella stessa cartella, con quel nome.
library-dialog-open = Una finestra per scegliere i file è già aperta; forse è dietro questa.
library-no-dialogs = Per scegliere i file serve zenity o un portale del desktop, e mancano entrambi. Installa zenity.
library-no-dialogs-but-drop = Per scegliere i file serve zenity o un portale del desktop, e mancano entrambi. Installa zenity, o trascina i file su questa finestra.
library-not-opened = Impossibile aprire { $name }: { $error }.
library-saved = { $name } è stato salvato.
library-not-written = Impossibile salvare { $name }: { $reason }.
library-not-saved = Impossibile salvare { $name }: { $error }. Il brano è ancora aperto; prova Salva con nome.
library-not-exported = Impossibile esportare { $name }: { $error }.
library-exported-but = { $name } è stato esportato, ma { $trouble }.
recovery-not-kept = Non è possibile tenere una copia di sicurezza del lavoro: { $reason }. Salvalo presto.
recovery-unreadable = Impossibile leggere il lavoro non salvato in { $path }: { $reason }.
library-mended =
    { $count ->
        [one] { $name } aveva un difetto, che è stato corretto.
       *[other] { $name } aveva { $count } difetti, che sono stati corretti.
    }
library-more-not-opened =
    { $count ->
        [one] { $first } Anche un altro file non si è aperto.
       *[other] { $first } Anche altri { $count } file non si sono aperti.
    }
library-exported =
    { $stems ->
        [0] { $name } è stato esportato.
        [one] { $name } è stato esportato, insieme a una traccia separata.
       *[other] { $name } è stato esportato, insieme a { $stems } tracce separate.
    }
file-dialog-open = Apri brani
file-dialog-songs-and-scores = File MIDI e partiture
file-dialog-export-clip = Esporta come clip
file-dialog-clips = Clip MIDI 2.0
file-dialog-annotate = Salva una copia della partitura
file-dialog-scores = Partiture IEEE 1599
file-dialog-bank = Scegli un banco di suoni
file-dialog-banks = SoundFont e banchi DLS
file-dialog-save-as = Salva con nome
file-dialog-songs = File MIDI
file-dialog-export-audio = Esporta come audio
file-dialog-audio = File audio
file-dialog-patch-names = Carica i nomi dei suoni di un dispositivo
file-dialog-name-files = File di nomi
file-dialog-send-dump = Invia un dump
file-dialog-dumps = Dump SysEx
file-dialog-save-dump = Salva il dump
file-dialog-export-log = Esporta i messaggi
file-dialog-exports = Esportazioni
file-dialog-all = Tutti i file
file-dialog-import-tracks = Importa le tracce di un brano
