// Holds every core up for 2 to 12 ms, about four times a second, as a busy host or a slow driver does.
// Run it with a real-time priority above JACK's. Each core's process draws the same times.
#define _GNU_SOURCE
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

#define MS 1000000LL

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000 * MS + time.tv_nsec;
}

int main(void) {
  long long at = now();
  int core = sysconf(_SC_NPROCESSORS_ONLN) - 1;
  while (core > 0 && fork() == 0) core--;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  cpu_set_t cores;
  CPU_ZERO(&cores);
  CPU_SET(core, &cores);
  sched_setaffinity(0, sizeof cores, &cores);
  for (;;) {
    at += 50 * MS + rand() % (400 * MS);
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &(struct timespec){at / (1000 * MS), at % (1000 * MS)}, NULL);
    for (long long end = at + 2 * MS + rand() % (10 * MS); now() < end;);
  }
}
