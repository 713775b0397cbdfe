package io.coppice.api;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A JVM that sees one core, and has no flag but that for native access. */
class OneCoreTest {
    /** Virtual threads on a single carrier collect, reorder and share work. Prints only the sum of their counts. */
    static final class Program {
        private Program() {}

        public static void main(String[] arguments) throws IOException {
            try (BddManager manager = BddManager.builder().threads(3).build()) {
                BitVector a = BitVector.named(manager, "a", 12);
                BitVector b = BitVector.named(manager, "b", 12);
                manager.order().enableAutomatic();
                List<CompletableFuture<BigInteger>> counts = IntStream.range(0, 6)
                        .mapToObj(i -> CompletableFuture.supplyAsync(
                                () -> a.add(b).equalTo(i).satCount(), Thread::startVirtualThread))
                        .toList();
                BigInteger sum = counts.stream().map(CompletableFuture::join).reduce(BigInteger.ZERO, BigInteger::add);
                Dddmp.save(manager, List.of(new NamedFunction("less", a.lessThan(b))), OutputStream.nullOutputStream());
                System.out.print(sum);
            }
        }
    }

    @Test
    void worksAndPrintsNothing(@TempDir Path folder) throws IOException, InterruptedException {
        assertEquals(Integer.toString(6 << 12), ChildJvm.outputOf(Program.class, folder, "-XX:ActiveProcessorCount=1"));
    }
}
