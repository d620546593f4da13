# MIDI-CI: the fields of its messages, and what can go wrong in an inquiry.

ci-ends = from { $from } to { $to }
ci-broadcast = broadcast
ci-version = Version { $version }
ci-largest = max SysEx { $number }
ci-can-1 = protocol negotiation
ci-can-2 = profiles
ci-can-3 = property exchange
ci-can-4 = process inquiry
ci-no-abilities = no further abilities
ci-path = output path { $number }
ci-profile = profile { $profile }
ci-profiles-on =
    { $number ->
        [one] { $number } profile on
       *[other] { $number } profiles on
    }
ci-profiles-off =
    { $number ->
        [one] { $number } profile off
       *[other] { $number } profiles off
    }
ci-channels =
    { $number ->
        [one] { $number } channel
       *[other] { $number } channels
    }
ci-requests =
    { $number ->
        [one] { $number } request at once
       *[other] { $number } requests at once
    }
ci-request = request { $number }
ci-chunk = chunk { $number } of { $total }
ci-length =
    { $number ->
        [one] { $number } byte follows
       *[other] { $number } bytes follow
    }
ci-about = about { $message }
ci-status = status { $number }
ci-authority = authority { $number }
ci-reports = reports messages
ci-reports-not = reports no messages
ci-report-level = detail { $number }
ci-report = system { $system }, controllers { $controllers }, notes { $notes }
ci-status-7d-10 = wait longer
ci-status-7f-01 = the message is not supported
ci-status-7f-02 = the version is not supported
ci-status-7f-03 = the channel or group is not in use
ci-status-7f-04 = the profile is not supported there
ci-status-7f-20 = the inquiry is ended
ci-status-7f-21 = chunks came out of order
ci-status-7f-40 = an error; try again
ci-status-7f-41 = the message was malformed
ci-status-7f-42 = it timed out
ci-status-7f-43 = it is busy; try again
ci-answers = Answers { $inquiry }
ci-broken = A chunk is missing, or the property is longer than 1 MiB
ci-block = block { $number }
ci-mono-profile = { $id } (Mono sound)
ci-device = Device { $muid }
ci-programs = Programs
ci-same-muid = Two devices chose the same MUID, { $muid }. They have been told to choose again; ask once more.
ci-echo = Our own Discovery came back. MIDI-CI needs a two-way link with no Thru, merger or loopback.
ci-our-muid = A device has the same MUID as we have. Ask once more, which chooses another.
ci-refused = A device refused: { $message }.
ci-profile-refused = { $device } would not switch that profile.
ci-unanswered = { $device } did not answer { $inquiry }: { $reason }.
ci-unanswered-unknown = { $device } did not answer a message: { $reason }.
ci-property-missing = { $device } did not give its { $property }: { $reason }.
ci-reason-broken = a chunk was missing, or it is longer than 1 MiB
ci-reason-nak = it refused with a NAK: { $reason }
ci-reason-none = it gave no reason
ci-reason-not-json = it is not plain JSON
ci-reason-status = the status was { $status }
ci-reason-late = no reply came within 3 seconds
ci-silence = Nothing answered within 3 seconds. Check that both cables are in and that the input is the device's own; many older devices never answer.
ci-identity-only = It says who it is, but does not speak MIDI-CI.
