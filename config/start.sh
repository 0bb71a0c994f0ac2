# Starts the JVM, for the launcher in the source tree and for the installed one. Sourced by bash.

# start JAVA OPTIONS_FILE JAR CLASS_DATA_FILE ARGUMENT...
start() {
  local java=$1 options=$2 jar=$3 class_data=$4 sharing=-Xshare:auto
  shift 4
  if [ -f "$class_data.new" ]; then adopt_class_data >/dev/null 2>&1; fi
  if class_data_fits; then
    sharing=-XX:SharedArchiveFile=$class_data
  elif opens_window "$@" && prepare_class_data 2>/dev/null; then
    sharing=-XX:ArchiveClassesAtExit=$class_data.new
  fi
  # Java cannot name files with accents under the plain C locale.
  case "${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}" in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  # With exec, signals go straight to the JVM and its status is the command's.
  exec "$java" "@$options" "$sharing" ${SOJOURN_JAVA_OPTIONS:-} -jar "$jar" "$@" 2> >(drop_incubator_warning >&2)
}

# The first window leaves its classes behind, ready parsed, when it closes, and later starts are quicker. The stamp
# has the time of the jar that they came from.
class_data_fits() {
  [ -s "$class_data" ] && [ ! "$jar" -nt "$class_data.stamp" ] && [ ! "$jar" -ot "$class_data.stamp" ]
}

# A file that was cut short crashes the JVM, so it is tried out once before it is trusted.
adopt_class_data() {
  "$java" "@$options" "-XX:SharedArchiveFile=$class_data.new" -Xshare:on -XX:+VerifySharedSpaces \
    -XX:+SuppressFatalErrorMessage -XX:-CreateCoredumpOnCrash -cp "$jar" -version &&
    mv -f "$class_data.new" "$class_data" || rm -f "$class_data.new" || true
}

opens_window() {
  { [ $# = 0 ] || [ -f "$1" ]; } && { [ -n "${DISPLAY:-}" ] || [[ $OSTYPE == darwin* ]]; }
}

# The JVM would refuse to start if it were asked to add to class data of its own that it does not have.
prepare_class_data() {
  mkdir -p "${class_data%/*}" && rm -f "$class_data" && touch -r "$jar" "$class_data.stamp" &&
    "$java" "@$options" ${SOJOURN_JAVA_OPTIONS:-} -Xshare:on -version >&2
}

# No flag silences the Vector API's warning, so its one line is dropped here. The filter ignores Ctrl-C, to pass on
# what the program says while it stops.
drop_incubator_warning() {
  trap '' INT TERM
  local line
  while IFS= read -r line || [ -n "$line" ]; do
    case $line in "WARNING: Using incubator modules"*) break ;; *) printf '%s\n' "$line" ;; esac
  done
  exec cat
}
