package sojourn.backup.cuda;

import static sojourn.backup.cuda.GpuException.check;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import jcuda.Pointer;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;

/**
 * A CUDA context of one backup's own, so that a fault ruins no other solve and closing frees everything, even after a
 * fault. Device addresses are plain longs, because the kernels' structs hold them.
 */
final class Context implements AutoCloseable {
    private final Gpu gpu;
    private final CUcontext handle = new CUcontext();
    private final Map<GpuKernel, CUfunction> functions = new EnumMap<>(GpuKernel.class);
    private boolean closed;

    Context(Gpu gpu) {
        this.gpu = gpu;
        CUdevice device = new CUdevice();
        check(JCudaDriver.cuDeviceGet(device, gpu.ordinal()));
        check(JCudaDriver.cuCtxCreate(handle, 0, device));
    }

    void loadKernels() {
        CUmodule module = new CUmodule();
        check(JCudaDriver.cuModuleLoadData(module, (GpuKernel.ptx() + '\0').getBytes(StandardCharsets.US_ASCII)));
        for (GpuKernel kernel : GpuKernel.values()) {
            CUfunction function = new CUfunction();
            check(JCudaDriver.cuModuleGetFunction(function, module, kernel.entry()));
            functions.put(kernel, function);
        }
    }

    int multiprocessors() {
        return gpu.multiprocessors();
    }

    /** Directs the calling thread's driver calls here. */
    void enter() {
        check(JCudaDriver.cuCtxSetCurrent(handle));
    }

    long freeBytes() {
        long[] free = new long[1];
        check(JCudaDriver.cuMemGetInfo(free, new long[1]));
        return free[0];
    }

    long allocate(long bytes) {
        Allocated pointer = new Allocated();
        check(JCudaDriver.cuMemAlloc(pointer, bytes));
        return pointer.address();
    }

    void free(long address) {
        check(JCudaDriver.cuMemFree(at(address)));
    }

    void upload(long address, byte[] bytes, int count) {
        check(JCudaDriver.cuMemcpyHtoD(at(address), Pointer.to(bytes), count));
    }

    double[] download(long address, int count) {
        // The copy holds up the garbage collector, so it must not also wait for the kernels.
        finish();
        double[] values = new double[count];
        check(JCudaDriver.cuMemcpyDtoH(Pointer.to(values), at(address), (long) count * Double.BYTES));
        return values;
    }

    /** Starts some blocks of a list of tasks; see {@code cuda/backup.cu}. */
    void launch(
            GpuKernel kernel, long tasks, long firstBlocks, int taskCount, int blockOffset, int blocks, int threads) {
        Pointer parameters = Pointer.to(
                Pointer.to(new long[] {tasks}),
                Pointer.to(new long[] {firstBlocks}),
                Pointer.to(new int[] {taskCount}),
                Pointer.to(new int[] {blockOffset}));
        check(JCudaDriver.cuLaunchKernel(
                functions.get(kernel), blocks, 1, 1, threads, 1, 1, 0, null, parameters, null));
    }

    /** Waits for all launches. */
    void finish() {
        check(JCudaDriver.cuCtxSynchronize());
    }

    private static CUdeviceptr at(long address) {
        return new CUdeviceptr().withByteOffset(address);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            // Unchecked: after a fault the driver may repeat it here, and nothing more could be done.
            JCudaDriver.cuCtxDestroy(handle);
        }
    }

    /** JCuda shows an address only to subclasses. */
    private static final class Allocated extends CUdeviceptr {
        long address() {
            return getNativePointer();
        }
    }
}
