lyrics-none = Questo brano non ha testo. Lo hanno i file karaoke (.kar) e molti file .mid.
lyrics-list = Versi del testo
lyrics-encoding = Codifica del testo
lyrics-encoding-tip = Se le lettere sembrano sbagliate, scegli un'altra codifica
lyrics-guess-encoding = Deduci dal testo
