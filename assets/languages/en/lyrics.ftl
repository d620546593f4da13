lyrics-none = This song has no lyrics. Karaoke files (.kar) and many .mid files do.
lyrics-list = Lyric lines
lyrics-encoding = Text encoding
lyrics-encoding-tip = If the letters look wrong, choose another encoding
lyrics-guess-encoding = Guess from the text
