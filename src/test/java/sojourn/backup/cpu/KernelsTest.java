package sojourn.backup.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernels must agree to the last bit, since a solve changes from one to the other at no fixed point. */
class KernelsTest {
    @Test
    void agreeWithTheDefinitionToTheLastBit() {
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            int hiddenCount = 1 + random.nextInt(9);
            int[] states = IntStream.range(0, hiddenCount)
                    .filter(state -> state == 0 || random.nextBoolean())
                    .toArray();
            List<double[]> vectors = new ArrayList<>();
            for (int i = 0; i <= round; i++) {
                // A third are copies, which makes ties.
                vectors.add(
                        i % 3 == 2
                                ? vectors.get(random.nextInt(i))
                                : random.doubles(hiddenCount, -9, 1).toArray());
            }
            double[] queries = random.doubles((1L + round % 11 + (round % 3 == 0 ? round : 0)) * states.length)
                    .toArray();
            for (Kernel kernel : List.of(Kernel.plain(), new PlainKernel(16), Kernel.widest(), Kernel.fastest())) {
                check(kernel, vectors, states, queries);
            }
        }
    }

    private static void check(Kernel kernel, List<double[]> vectors, int[] states, double[] queries) {
        PackedVectors packed = new PackedVectors(vectors.get(0).length, kernel.width());
        vectors.forEach(vector -> packed.add(vector, packed.size()));
        int queryCount = queries.length / states.length;
        int[] best = new int[queryCount];
        double[] scores = new double[queryCount];
        kernel.search(packed, states, states.length, queries, queryCount, best, scores);
        for (int query = 0; query < queryCount; query++) {
            List<Double> sums = new ArrayList<>();
            for (double[] vector : vectors) {
                double sum = 0;
                for (int i = 0; i < states.length; i++) {
                    sum = MultiplyAdd.of(vector[states[i]], queries[query * states.length + i], sum);
                }
                sums.add(sum);
            }
            Double highest = sums.stream().max(Double::compare).orElseThrow();
            assertThat(scores[query]).isEqualTo(highest);
            assertThat(best[query]).isEqualTo(sums.indexOf(highest));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--add-modules=jdk.incubator.vector -XX:UseAVX=0, 'vector kernel, 128 bits, without fused multiply-add'",
        "--add-modules=jdk.incubator.vector -XX:MaxVectorSize=16, 'vector kernel, 128 bits, with'",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, 'plain kernel, with'",
        "-XX:-UseFMA, 'plain kernel, without fused multiply-add'"
    })
    @EnabledIfSystemProperty(named = "os.arch", matches = "amd64|x86_64")
    void agreeOnOtherProcessorsToo(String flags, String description) throws Exception {
        List<String> command = new ArrayList<>(List.of(flags.split(" ")));
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), KernelsTest.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        assertThat(said).contains(description);
    }

    public static void main(String[] arguments) {
        new KernelsTest().agreeWithTheDefinitionToTheLastBit();
        System.out.println(Kernel.fastest().description());
    }
}
