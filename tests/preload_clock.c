/*
 * Preloaded into a player, so that a test can set its wall clock. The file $DW_TEST_CLOCK holds the
 * seconds by which that is ahead, as an int64_t.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static const int64_t *lead;
static int (*real_clock)(clockid_t clock, struct timespec *time);

__attribute__((constructor)) static void map_lead(void)
{
    const char *path = getenv("DW_TEST_CLOCK");
    int descriptor = path ? open(path, O_RDONLY) : -1;

    *(void **)&real_clock = dlsym(RTLD_NEXT, "clock_gettime");
    if (descriptor < 0)
        abort();
    lead = mmap(NULL, sizeof *lead, PROT_READ, MAP_SHARED, descriptor, 0);
    close(descriptor);
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
    int result =
        real_clock ? real_clock(clock, time) : (int)syscall(SYS_clock_gettime, clock, time);

    if (clock == CLOCK_REALTIME && lead)
        time->tv_sec += __atomic_load_n(lead, __ATOMIC_RELAXED);
    return result;
}

int gettimeofday(struct timeval *restrict time, void *restrict zone)
{
    struct timespec exact;
    int result = clock_gettime(CLOCK_REALTIME, &exact);

    *time = (struct timeval){exact.tv_sec, exact.tv_nsec / 1000};
    return result;
}
