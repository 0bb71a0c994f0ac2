// A block's threads as fibers: the stand-in's side of device.h.
#pragma once
#include <cstring>

#define KERNEL static void
#define DEVICE static inline
#define SHARED static

namespace emulator {

constexpr int WARP_SIZE = 32;
constexpr int MOST_THREADS = 1024;

enum class Wait { NOTHING, SHUFFLE, BARRIER, ENDED };

struct Thread {
    void* stack;
    Wait wait;
    int index;
    int shuffles;
    bool vote;
    // Two in turn, since a lane may reach its next shuffle before its partner has read this one.
    char offered[2][16];
};

struct Block {
    int index;
    int threadCount;
    bool vote;
    Thread* running;
    Thread threads[MOST_THREADS];
};

extern Block block;

// Leaves the running thread until the others have caught up.
void wait(Wait reason);

// Runs one block. False if its threads did not all meet at the same barriers and shuffles.
bool runBlock(void (*body)(), int index, int threadCount);

}  // namespace emulator

DEVICE int threadInBlock() { return emulator::block.running->index; }
DEVICE int threadsInBlock() { return emulator::block.threadCount; }
DEVICE int blockInGrid() { return emulator::block.index; }
DEVICE void barrier() { emulator::wait(emulator::Wait::BARRIER); }

DEVICE bool anyInBlock(bool vote) {
    emulator::block.running->vote = vote;
    barrier();
    return emulator::block.vote;
}

template <class T> DEVICE T shuffleXor(T value, int distance) {
    emulator::Thread& me = *emulator::block.running;
    static_assert(sizeof(T) <= sizeof me.offered[0]);
    int turn = me.shuffles++ % 2;
    std::memcpy(me.offered[turn], &value, sizeof(T));
    emulator::wait(emulator::Wait::SHUFFLE);
    std::memcpy(&value, emulator::block.threads[me.index ^ distance].offered[turn], sizeof(T));
    return value;
}
