// The kernels of backup.cu, compiled for the processor.
#pragma once
#include <string>

namespace emulator {

// Runs the calling thread of a kernel, on the parameters given to cuLaunchKernel.
using Kernel = void (*)();

extern void** parameters;

// Null if there is none of that name.
Kernel findKernel(const std::string& name);

}  // namespace emulator
