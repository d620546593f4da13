language-name = English
decimal-mark = .
thousands-mark = ,
