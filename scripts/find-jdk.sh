# Sourced by the launchers. Sets JAVA_HOME to a JDK of the required version or newer, or exits with advice.

required_java=25

# Reads the version from the JDK's release file, which is far quicker than starting a JVM.
is_suitable_jdk() {
  [ -x "$1/bin/javac" ] && [ -r "$1/release" ] || return 1
  local line
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      [ "${BASH_REMATCH[1]}" -ge "$required_java" ]
      return
    fi
  done <"$1/release"
  return 1
}

use_first_suitable_jdk() {
  local home
  for home in "$@"; do
    if is_suitable_jdk "$home"; then
      export JAVA_HOME=$home
      return 0
    fi
  done
  return 1
}

use_jdk_on_path() {
  local compiler
  compiler=$(command -v javac) && compiler=$(readlink -f "$compiler") && use_first_suitable_jdk "${compiler%/bin/javac}"
}

use_first_suitable_jdk "${JAVA_HOME:-}" || use_jdk_on_path || use_first_suitable_jdk \
  /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
  /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/Library/Java/JavaVirtualMachines/*/Contents/Home \
  /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
  "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* || {
  cat >&2 <<ADVICE
Coppice needs a JDK $required_java or newer, and there is none in JAVA_HOME, on the PATH or in the usual install folders.
Get one from https://adoptium.net or from your package manager (openjdk-$required_java-jdk, temurin-$required_java-jdk,
"brew install openjdk"). If it is installed elsewhere, set JAVA_HOME to its folder.
ADVICE
  exit 4
}
