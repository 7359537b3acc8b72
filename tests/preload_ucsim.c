/* Preloaded into ucsim, which otherwise sleeps for 100 ms whenever its console runs dry. */
#include <poll.h>
#include <time.h>

int nanosleep(const struct timespec *duration, struct timespec *remaining)
{
    struct pollfd console = {.fd = 0, .events = POLLIN};

    poll(&console, 1, (int)(duration->tv_sec * 1000 + duration->tv_nsec / 1000000));
    return 0;
}
