# Sourced by the launchers for a POSIX shell and for bash. A JVM that cannot start exits with 1, which would read as a
# verdict. The launchers become the JVM, so that it gets their signals, and therefore have to find that out beforehand.

# Whether the JVM gets options or limits that it did not have when it took the ahead-of-time cache.
start_is_in_doubt() {
  [ -n "${COPPICE_JAVA_OPTS:-}${JDK_JAVA_OPTIONS:-}${JAVA_TOOL_OPTIONS:-}${_JAVA_OPTIONS:-}" ] ||
    [ "$({ ulimit -v; ulimit -d; } 2>/dev/null)" != "unlimited
unlimited" ]
}

# Exits with 4 unless the arguments, a JVM with its options and the jar, run the command.
require_start() {
  status=0
  answer=$("$@" --version 2>&1 </dev/null) || status=$?
  case $status:$answer in
    0:*"coppice "[0-9]*) return ;;
    129:* | 130:* | 143:*) trap - EXIT && exit "$status" ;; # SIGHUP, SIGINT or SIGTERM came meanwhile
  esac
  echo "coppice: the JVM cannot start the command. Check COPPICE_JAVA_OPTS, the JVM's own option variables and ulimit." >&2
  [ -z "$answer" ] || printf '%s\n' "$answer" >&2
  exit 4
}
