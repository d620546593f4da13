bank-built-in = Built-in sounds
bank-embedded = The song's own sounds
bank-silent-notes = { $bank } leaves some notes silent: { $reason }

# Why a bank cannot be played with. "It" is the bank.
bank-not-a-bank = it is not a SoundFont or a DLS bank (.sf2, .sf3, .dls)
bank-changed = its file has changed since it was opened
bank-encoding = its sample “{ $name }” has the encoding { $format }, and only PCM, float, A-law and µ-law can be played
bank-damaged = it is damaged: { $damage }
bank-chunk-cut-short =
    { $count ->
        [one] its { $chunk } chunk is cut short, with { $found } of { $count } byte
       *[other] its { $chunk } chunk is cut short, with { $found } of { $count } bytes
    }
bank-chunk-missing = its { $chunk } chunk is missing
bank-chunk-length =
    { $count ->
        [one] its { $chunk } chunk cannot be { $count } byte long
       *[other] its { $chunk } chunk cannot be { $count } bytes long
    }
bank-dangling-entry = entry { $entry } of its { $chunk } chunk points to something that is not there
bank-sample-outside = its sample “{ $name }” lies outside the audio data
bank-sample-undecodable = its sample “{ $name }” cannot be decoded
bank-too-many-zones = its preset “{ $name }” has far too many zones
bank-no-presets = it has no presets
