; Windows knows only a file's last extension, and .json is not ours to take.
; So projects get an entry in the context menu, which other JSON files do not show.
!define PROJECT_VERB "Software\Classes\SystemFileAssociations\.json\shell\OLEDStudio"

!macro customInstall
  WriteRegStr SHCTX "${PROJECT_VERB}" "" "Open in OLED Studio"
  WriteRegStr SHCTX "${PROJECT_VERB}" "AppliesTo" 'System.FileName:"*.oled.json"'
  WriteRegStr SHCTX "${PROJECT_VERB}" "Icon" "$INSTDIR\${APP_EXECUTABLE_FILENAME}"
  WriteRegStr SHCTX "${PROJECT_VERB}\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
!macroend

!macro customUnInstall
  DeleteRegKey SHCTX "${PROJECT_VERB}"
!macroend
