#include "threads.h"

// Saves the registers that a call must keep, and goes on from another stack. swapcontext is far slower, because it
// makes a system call for the signal mask.
extern "C" void switchStack(void** from, void* to);
asm(R"(
    .pushsection .text
    .hidden switchStack
    .globl switchStack
switchStack:
    push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
    mov %rsp, (%rdi)
    mov %rsi, %rsp
    pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
    ret
    .popsection
)");

namespace emulator {

Block block;

namespace {

constexpr int SAVED_REGISTERS = 6;
// Not a power of two, so that the tops of the stacks fall in different cache sets.
constexpr int STACK_WORDS = 4096 + 72;

alignas(16) void* stacks[MOST_THREADS][STACK_WORDS];
void* scheduler;
void (*kernel)();

// A fiber outlives its block, and takes the same thread of the next.
[[noreturn]] void serve() {
    for (;;) {
        kernel();
        wait(Wait::ENDED);
    }
}

void start(Thread& thread, int index) {
    if (thread.wait != Wait::ENDED) {
        void** entry = stacks[index] + STACK_WORDS - 2;
        *entry = reinterpret_cast<void*>(serve);
        thread.stack = entry - SAVED_REGISTERS;
    }
    thread.wait = Wait::NOTHING;
    thread.index = index;
    thread.shuffles = 0;
    thread.vote = false;
}

// Runs a warp as far ahead of the others as a GPU may, which is what shows up a missing barrier.
Wait runWarp(Thread* lanes) {
    do {
        block.running = lanes;
        switchStack(&scheduler, lanes->stack);
        for (int lane = 1; lane < WARP_SIZE; lane++) {
            if (lanes[lane].wait != lanes->wait) return Wait::NOTHING;
        }
    } while (lanes->wait == Wait::SHUFFLE);
    return lanes->wait;
}

}  // namespace

void wait(Wait reason) {
    Thread* me = block.running++;
    me->wait = reason;
    switchStack(&me->stack, (me->index + 1) % WARP_SIZE == 0 ? scheduler : block.running->stack);
}

bool runBlock(void (*body)(), int index, int threadCount) {
    kernel = body;
    block.index = index;
    block.threadCount = threadCount;
    for (int i = 0; i < threadCount; i++) start(block.threads[i], i);
    for (;;) {
        Wait reached = runWarp(block.threads);
        for (int first = WARP_SIZE; first < threadCount; first += WARP_SIZE) {
            if (runWarp(block.threads + first) != reached) return false;
        }
        if (reached != Wait::BARRIER) return reached == Wait::ENDED;
        block.vote = false;
        for (int i = 0; i < threadCount; i++) {
            block.vote |= block.threads[i].vote;
            block.threads[i].vote = false;
        }
    }
}

}  // namespace emulator
