; The installer for one user, which needs no administrator. packaging/build-windows defines VERSION,
; FILES (the folder to install), REMOVALS (a script that deletes just those files) and OUTPUT.

; A 64-bit installer where NSIS can make one, as Debian's can: Wine may run no other.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!else
  Target x86-unicode
!endif
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
SetCompressorDictSize 64

!include LogicLib.nsh
!include MUI2.nsh
!include WinMessages.nsh
!include WordFunc.nsh

!define NAME "MIDI Loupe"
!define PROGRAM "$INSTDIR\${NAME}.exe"
!define KIND "MIDILoupe.Song"
!define CLASSES "Software\Classes"
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\MIDILoupe"

Name "${NAME}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation
BrandingText "${NAME} ${VERSION}"

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "${NAME}"
VIAddVersionKey FileDescription "${NAME} installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "MIT or Apache 2.0"

!define MUI_ICON midiloupe.ico
!define MUI_UNICON midiloupe.ico
!define MUI_DIRECTORYPAGE_TEXT_TOP "${NAME} is installed for you alone, and needs no administrator. You will find it \
  in the Start menu, under Open With for MIDI files, and as the command midiloupe. An earlier copy is replaced; \
  your settings stay."
!define MUI_WELCOMEFINISHPAGE_BITMAP sidebar.bmp
; The last page has one spare tick, meant for a read-me.
!define MUI_FINISHPAGE_SHOWREADME ""
!define MUI_FINISHPAGE_SHOWREADME_TEXT "Put a shortcut on the desktop"
!define MUI_FINISHPAGE_SHOWREADME_FUNCTION AddToDesktop
!define MUI_FINISHPAGE_SHOWREADME_NOTCHECKED
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!define MUI_UNCONFIRMPAGE_TEXT_TOP "${NAME} will be removed. Your songs, settings and unsaved work stay."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Function AddToDesktop
  CreateShortcut "$DESKTOP\${NAME}.lnk" "${PROGRAM}"
FunctionEnd

!macro EachEnding Do
  !insertmacro ${Do} .mid
  !insertmacro ${Do} .midi
  !insertmacro ${Do} .kar
  !insertmacro ${Do} .rmi
  !insertmacro ${Do} .midi2
!macroend

; Only offered: which program a double click starts is the user's choice.
!macro Offer Ending
  WriteRegStr HKCU "${CLASSES}\${Ending}\OpenWithProgids" "${KIND}" ""
!macroend

!macro Withdraw Ending
  DeleteRegValue HKCU "${CLASSES}\${Ending}\OpenWithProgids" "${KIND}"
  DeleteRegKey /ifnosubkeys /ifnovalues HKCU "${CLASSES}\${Ending}\OpenWithProgids"
  DeleteRegKey /ifnosubkeys /ifnovalues HKCU "${CLASSES}\${Ending}"
!macroend

!macro TellWindows
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

; Windows keeps a running program's file locked, and half an installation would be left.
!macro WaitUntilClosed File
  ${DoWhile} ${FileExists} "${File}"
    ClearErrors
    FileOpen $0 "${File}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "${NAME} is running. Close it, then press Retry." /SD IDCANCEL IDRETRY +2
    Abort
  ${Loop}
!macroend

; Puts the user's PATH without our folder in $0, and in $1 whether it may be written back. A string here
; holds 1,024 characters and a longer value reads as empty, so such a PATH is left alone.
!macro ReadPath
  ReadRegStr $0 HKCU Environment Path
  StrLen $2 "$0;$INSTDIR;;"
  StrCpy $1 yes
  ${If} $2 >= 1000
    StrCpy $1 no
  ${ElseIf} $0 == ""
    StrCpy $2 0
    ${Do}
      EnumRegValue $3 HKCU Environment $2
      ${If} $3 == Path
        StrCpy $1 no
      ${EndIf}
      IntOp $2 $2 + 1
    ${LoopUntil} $3 == ""
  ${Else}
    ${WordReplace} ";$0;" ";$INSTDIR;" ";" "+" $0
    StrCpy $0 $0 -1 1
  ${EndIf}
!macroend

Section
  !insertmacro WaitUntilClosed "${PROGRAM}"
  !insertmacro WaitUntilClosed "$INSTDIR\midiloupe.exe"
  SetOutPath "$INSTDIR"
  File /r "${FILES}\*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${PROGRAM}"

  WriteRegStr HKCU "${CLASSES}\${KIND}" "" "MIDI song"
  WriteRegStr HKCU "${CLASSES}\${KIND}\DefaultIcon" "" "${PROGRAM},0"
  WriteRegStr HKCU "${CLASSES}\${KIND}\shell\open\command" "" '"${PROGRAM}" "%1"'
  !insertmacro EachEnding Offer

  WriteRegStr HKCU "${UNINSTALL}" DisplayName "${NAME}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "${PROGRAM},0"
  WriteRegStr HKCU "${UNINSTALL}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL}" QuietUninstallString '"$INSTDIR\Uninstall.exe" /S'
  WriteRegStr HKCU "${UNINSTALL}" Publisher "The ${NAME} authors"
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${UNINSTALL}" EstimatedSize $0
  WriteRegDWORD HKCU "${UNINSTALL}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL}" NoRepair 1

  !insertmacro ReadPath
  ${If} $1 == no
    DetailPrint "Your PATH could not be changed safely. For commands, add $INSTDIR to it."
  ${ElseIf} $0 == ""
    WriteRegExpandStr HKCU Environment Path "$INSTDIR"
  ${Else}
    WriteRegExpandStr HKCU Environment Path "$0;$INSTDIR"
  ${EndIf}
  !insertmacro TellWindows
SectionEnd

; File by file, so that whatever the user has put in the folder stays.
Section Uninstall
  !insertmacro WaitUntilClosed "${PROGRAM}"
  !insertmacro WaitUntilClosed "$INSTDIR\midiloupe.exe"
  Delete "$INSTDIR\Uninstall.exe"
  !include "${REMOVALS}"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\${NAME}.lnk"
  Delete "$DESKTOP\${NAME}.lnk"

  !insertmacro EachEnding Withdraw
  DeleteRegKey HKCU "${CLASSES}\${KIND}"
  DeleteRegKey HKCU "${UNINSTALL}"

  !insertmacro ReadPath
  ${If} $1 == yes
  ${AndIf} $0 == ""
    DeleteRegValue HKCU Environment Path
  ${ElseIf} $1 == yes
    WriteRegExpandStr HKCU Environment Path "$0"
  ${EndIf}
  !insertmacro TellWindows
SectionEnd
