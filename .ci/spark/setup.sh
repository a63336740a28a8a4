# Sourced from the repository root, after mapper-spark is packaged. It sets the class paths and a scratch folder.
target=$PWD/mapper-spark/target
if [ ! -s "$target/spark.classpath" ] || [ ! -d "$target/test-classes" ]; then
    echo "Build first: mvn -pl mapper-spark -am package -DskipTests" >&2
    exit 1
fi
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
version=$("$java" -XshowSettings:properties -version 2>&1 | sed -n 's/.*java.specification.version = //p')
if [ "$version" -gt 21 ]; then
    echo "SKIPPED: Spark 4.0 runs on Java 17 and 21, and this is Java $version."
    exit 0
fi
opens=@$PWD/mapper-spark/src/test/jvm.args
spark_jars=$(cat "$target/spark.classpath")
our_jars=$(cat "$target/library.classpath"):$(ls "$target"/mapper-spark-*.jar | grep -vE -- '-(sources|javadoc)\.jar$')
# CFITSIO takes ".Z" anywhere in a path for the name of a compression, and mktemp's own names may have it.
scratch=$(mktemp -d -t fits-spark-XXXXXXXX)
export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=127.0.0.1
