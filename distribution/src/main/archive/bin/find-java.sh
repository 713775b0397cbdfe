# Sourced by a POSIX shell, for find_java.

required_java=25

# Reads the version from the release file, which is far quicker than starting a JVM.
is_suitable_java() {
  [ -x "$1/bin/$java_tool" ] && [ -r "$1/release" ] || return 1
  while IFS='=".-+' read -r release_key _ release_major _; do
    if [ "$release_key" = JAVA_VERSION ]; then
      [ "$release_major" -ge "$required_java" ] 2>/dev/null
      return
    fi
  done <"$1/release"
  return 1
}

use_first_suitable_java() {
  for java_folder in "$@"; do
    is_suitable_java "$java_folder" && export JAVA_HOME="$java_folder" && return
  done
  return 1
}

# A version manager's java is a script, and has to be asked where its runtime is.
use_java_on_path() {
  java_on_path=$(readlink -f "$(command -v "$java_tool")") || return 1
  if [ -r "${java_on_path%/bin/*}/release" ]; then
    use_first_suitable_java "${java_on_path%/bin/*}"
  else
    use_first_suitable_java "$(java -XshowSettings:properties -version 2>&1 </dev/null | sed -n 's/^ *java\.home = //p')"
  fi
}

# Sets JAVA_HOME to a Java that is new enough and has a tool, java or javac, or exits with advice.
find_java() {
  java_tool=$1
  use_first_suitable_java "${JAVA_HOME:-}" || use_java_on_path || use_first_suitable_java \
    /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
    /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* || {
    cat >&2 <<ADVICE
coppice: there is no $java_tool of Java $required_java or newer in JAVA_HOME, on the PATH or in the usual install folders.
Get a JDK from https://adoptium.net or from your package manager (openjdk-$required_java-jdk, temurin-$required_java-jdk,
"brew install openjdk"). If it is installed elsewhere, set JAVA_HOME to its folder.
ADVICE
    exit 4
  }
}
