# Sourced with $root set. Sets JAVA_HOME to a JDK that can build the project, or exits with advice.
. "$root/distribution/src/main/archive/bin/find-java.sh"
find_java javac
