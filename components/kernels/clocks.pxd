cdef extern from * nogil:
    """
    #include <time.h>
    #ifndef CLOCK_MONOTONIC_COARSE
    #define CLOCK_MONOTONIC_COARSE CLOCK_MONOTONIC
    #endif
    static inline double loom_seconds(clockid_t clock) {
        struct timespec now;
        clock_gettime(clock, &now);
        return now.tv_sec + 1e-9 * now.tv_nsec;
    }
    #define loom_clock() loom_seconds(CLOCK_MONOTONIC)
    #define loom_coarse_clock() loom_seconds(CLOCK_MONOTONIC_COARSE)
    """
    double clock "loom_clock"()
    # Several times as quick to read, but it ticks only every few milliseconds.
    double coarse_clock "loom_coarse_clock"()
