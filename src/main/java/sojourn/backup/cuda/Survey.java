package sojourn.backup.cuda;

import static sojourn.backup.cuda.GpuException.check;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdevice_attribute;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/**
 * The GPUs of this machine.
 *
 * @param usable the largest first
 * @param refusals a sentence for each GPU that cannot be used, or one that says why there is none
 */
public record Survey(List<Gpu> usable, List<String> refusals) {
    /** CUDA 9.0, the first to read PTX 6.0. */
    private static final int OLDEST_DRIVER = 9000;

    private static final int OLDEST_GENERATION = 5;

    private static @Nullable Survey lastSuccess;

    /** Looks at the machine. Success is remembered; a refusal is not, since a GPU may only have been full. */
    public static synchronized Survey ofThisMachine() {
        Survey survey = lastSuccess != null ? lastSuccess : take();
        lastSuccess = survey.usable.isEmpty() ? null : survey;
        return survey;
    }

    static Survey take() {
        Optional<String> missing = DriverLibrary.problem();
        if (missing.isPresent()) {
            return none(missing.get());
        }
        try {
            int[] number = new int[1];
            check(JCudaDriver.cuDriverGetVersion(number));
            if (number[0] < OLDEST_DRIVER) {
                return none("The NVIDIA driver is too old: it supports CUDA " + number[0] / 1000 + "."
                        + number[0] % 1000 / 10 + ", and 9.0 is needed.");
            }
            int started = JCudaDriver.cuInit(0);
            if (started == CUresult.CUDA_ERROR_NO_DEVICE) {
                return none("The NVIDIA driver is installed, but finds no GPU.");
            }
            check(started);
            check(JCudaDriver.cuDeviceGetCount(number));
            List<Gpu> usable = new ArrayList<>();
            List<String> refusals = new ArrayList<>();
            for (int ordinal = 0; ordinal < number[0]; ordinal++) {
                examine(ordinal, usable, refusals);
            }
            usable.sort(Comparator.comparingInt(Gpu::multiprocessors).reversed());
            return new Survey(List.copyOf(usable), List.copyOf(refusals));
        } catch (GpuException e) {
            return none("The NVIDIA driver does not start: " + e.reason() + ".");
        }
    }

    private static Survey none(String why) {
        return new Survey(List.of(), List.of(why));
    }

    private static void examine(int ordinal, List<Gpu> usable, List<String> refusals) {
        CUdevice device = new CUdevice();
        check(JCudaDriver.cuDeviceGet(device, ordinal));
        byte[] name = new byte[256];
        check(JCudaDriver.cuDeviceGetName(name, name.length, device));
        long[] memory = new long[1];
        check(JCudaDriver.cuDeviceTotalMem(memory, device));
        int major = attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR);
        String description = String.format(
                Locale.ROOT,
                "%s, compute capability %d.%d, %.1f GiB",
                new String(name, StandardCharsets.UTF_8).trim(),
                major,
                attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR),
                memory[0] / (double) (1 << 30));
        Gpu gpu = new Gpu(
                ordinal, description, attribute(device, CUdevice_attribute.CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT));
        try {
            if (major < OLDEST_GENERATION) {
                refusals.add(description + ", is too old: compute capability 5.0 is needed.");
            } else if (SelfCheck.passes(gpu)) {
                usable.add(gpu);
            } else {
                refusals.add(description + ", is refused: its test backup differs from the CPU's.");
            }
        } catch (GpuException e) {
            refusals.add(description + ", is refused: in a test backup, " + e.reason() + ".");
        }
    }

    private static int attribute(CUdevice device, int attribute) {
        int[] value = new int[1];
        check(JCudaDriver.cuDeviceGetAttribute(value, attribute, device));
        return value[0];
    }
}
