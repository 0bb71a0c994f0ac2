package sojourn.backup.cuda;

import static jcuda.nvptxcompiler.JNvPTXCompiler.nvPTXCompilerCompile;
import static jcuda.nvptxcompiler.JNvPTXCompiler.nvPTXCompilerCreate;
import static jcuda.nvptxcompiler.JNvPTXCompiler.nvPTXCompilerDestroy;
import static jcuda.nvptxcompiler.JNvPTXCompiler.nvPTXCompilerGetInfoLog;
import static jcuda.nvptxcompiler.JNvPTXCompiler.nvPTXCompilerGetInfoLogSize;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import jcuda.nvptxcompiler.nvPTXCompilerHandle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PtxTest {
    @Test
    void wasBuiltFromTodaysSourceForOldDrivers() throws Exception {
        MessageDigest digest = MessageDigest.getInstance("SHA-256");
        for (String source : List.of("backup.cu", "device.h", "tasks.h")) {
            digest.update(Files.readAllBytes(Path.of("cuda", source)));
        }
        assertThat(GpuKernel.ptx().lines().findFirst().orElseThrow())
                .as("the PTX is older than its source: run cuda/build-ptx")
                .endsWith(HexFormat.of().formatHex(digest.digest()));
        assertThat(GpuKernel.ptx().lines()).contains(".version 6.0", ".target sm_50");
    }

    /** JCuda carries NVIDIA's assembler, so this needs neither a toolkit nor a GPU. */
    @ParameterizedTest
    @ValueSource(strings = {"sm_50", "sm_61", "sm_75", "sm_90"})
    @EnabledOnOs(
            value = {OS.LINUX, OS.WINDOWS},
            architectures = "amd64")
    void assemblesWithoutSpills(String architecture) {
        byte[] ptx = (GpuKernel.ptx() + '\0').getBytes(StandardCharsets.US_ASCII);
        nvPTXCompilerHandle compiler = new nvPTXCompilerHandle();
        assertThat(nvPTXCompilerCreate(compiler, ptx.length, ptx)).isZero();
        try {
            assertThat(nvPTXCompilerCompile(compiler, 2, new String[] {"--gpu-name=" + architecture, "--verbose"}))
                    .isZero();
            long[] size = new long[1];
            nvPTXCompilerGetInfoLogSize(compiler, size);
            byte[] log = new byte[(int) size[0] + 1];
            nvPTXCompilerGetInfoLog(compiler, log);
            assertNoSpills(new String(log, StandardCharsets.US_ASCII));
        } finally {
            nvPTXCompilerDestroy(compiler);
        }
    }

    @Test
    void assemblesForTheToolkitsNewestArchitecture(@TempDir Path folder) throws Exception {
        String newest = toolkit("nvcc", "--list-gpu-code")
                .lines()
                .filter(line -> line.matches("sm_\\d+"))
                .max(Comparator.comparingInt(line -> Integer.parseInt(line.substring(3))))
                .orElseThrow();
        Path ptx = Files.writeString(folder.resolve("backup.ptx"), GpuKernel.ptx());
        assertNoSpills(toolkit("ptxas", "-v", "-arch=" + newest, "-o", ptx + ".cubin", ptx.toString()));
    }

    @Test
    void theSourceCompilesWithNvccToo(@TempDir Path folder) throws Exception {
        Path ptx = folder.resolve("backup.ptx");
        toolkit("nvcc", "-std=c++17", "-ptx", "-Werror=all-warnings", "-o", ptx.toString(), "cuda/backup.cu");
        for (GpuKernel kernel : GpuKernel.values()) {
            assertThat(ptx).content().contains(".entry " + kernel.entry() + "(");
        }
    }

    private static void assertNoSpills(String log) {
        assertThat(log.lines().filter(line -> line.contains("spill")))
                .hasSize(GpuKernel.values().length)
                .allMatch(line -> line.contains(" 0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads"));
    }

    private static String toolkit(String... command) throws Exception {
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            return abort("the CUDA toolkit is not installed");
        }
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
        return said;
    }
}
