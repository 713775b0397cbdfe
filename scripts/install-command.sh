# Sourced by ./coppice. Builds the command into a folder of its own under $installs, laid out as the archive is, and
# points $current at it, so that runs that are under way keep their jars. All output goes to standard error.
. "$root/scripts/find-jdk.sh"

fail_to_build() {
  echo "coppice: $1" >&2
  exit 4
}

# The lock is a symbolic link to the id of the process that holds it, since making one is atomic everywhere.
lock=$installs/lock
mkdir -p "$installs" || fail_to_build "cannot write to $installs"
until ln -s $$ "$lock" 2>/dev/null; do
  [ -w "$installs" ] || fail_to_build "cannot write to $installs"
  holder=$(readlink "$lock") && ! kill -0 "$holder" 2>/dev/null && rm -f "$lock"
  sleep 0.5
done
trap 'rm -f "$lock"' EXIT

if is_stale; then
  echo "Building coppice. The first time, this downloads its libraries." >&2
  fresh=$(mktemp -d "$installs/build.XXXXXX")
  chmod a+rx "$fresh"
  touch "$fresh/stamp" # dated before the build, so that an edit during it counts
  rm -rf "$root/cli/target/launcher/lib" # which may hold a library that the command has dropped
  "$root/mvn" --batch-mode --quiet -Dlauncher --projects cli --also-make package >&2 </dev/null ||
    { rm -rf "$fresh"; fail_to_build "the build failed"; }
  cp -R "$root"/cli/target/launcher/{coppice.jar,lib} "$root"/distribution/src/main/archive/{bin,conf} "$fresh"
  ln -s ../../../../examples "$fresh/examples"
  "$JAVA_HOME/bin/java" -cp "$fresh/coppice.jar" io.coppice.cli.JarUpgrade "$fresh"/lib/picocli-*.jar >&2 </dev/null ||
    { rm -rf "$fresh"; fail_to_build "picocli could not be prepared for the ahead-of-time cache"; }

  previous=$(readlink "$current" || true)
  ln -sfn "${fresh##*/}" "$current"
  for old in "$installs"/build.*; do
    [ "$old" = "$fresh" ] || [ "$old" = "$installs/$previous" ] || rm -rf "$old"
  done
fi

rm -f "$lock"
trap - EXIT
