#include "kernels.h"

#include <map>

#define SOJOURN_EMULATED
#include "../backup.cu"

namespace emulator {

void** parameters;

template <class T> static T parameter(int index) { return *static_cast<T*>(parameters[index]); }

template <class Task> static void call(void (*kernel)(TASKS(Task))) {
    kernel(parameter<const Task*>(0), parameter<const int*>(1), parameter<int>(2), parameter<int>(3));
}

#define ENTRY(name) {#name, [] { call(name); }}

Kernel findKernel(const std::string& name) {
    static const std::map<std::string, Kernel> kernels = {
        ENTRY(store), ENTRY(spread), ENTRY(project), ENTRY(weigh), ENTRY(search),
        ENTRY(follow), ENTRY(assemble), ENTRY(choose), ENTRY(evaluate)};
    auto found = kernels.find(name);
    return found == kernels.end() ? nullptr : found->second;
}

}  // namespace emulator
