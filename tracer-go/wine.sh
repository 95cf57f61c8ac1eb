# Sets up Wine for Go programs. Source it, and call prepare_wine. That sets $overlay to a file for
# go's -overlay flag.
export WINEDEBUG=-all WINEPREFIX="${XDG_CACHE_HOME:-$HOME/.cache}/chanclock-wine"

prepare_wine() {
  mkdir -p "$WINEPREFIX" && wineboot --init || return

  # Wine 8 refuses the call with which Go deletes files, so switch Go to its fallback.
  printf 'package windows\nfunc init() { TestDeleteatFallback = true }\n' >"$WINEPREFIX/fallback.go"
  printf '{"Replace": {"%s": "%s"}}\n' "$(go env GOROOT)/src/internal/syscall/windows/wine.go" \
    "$WINEPREFIX/fallback.go" >"$WINEPREFIX/overlay.json"
  overlay=$WINEPREFIX/overlay.json

  # Go's runtime needs ProcessPrng, which Wine 8 lacks. An older function does the same.
  library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
  [ -f "$library" ] && return
  printf 'EXPORTS\nProcessPrng=advapi32.SystemFunction036\n' >"$WINEPREFIX/forward.def"
  x86_64-w64-mingw32-ld --shared --entry 0 -o "$library" "$WINEPREFIX/forward.def"
}
