/*
 * How a peer outside the JVM times itself.
 *
 *     PROGRAM JOB INPUT OUTPUT WARM_UP_MS SAMPLES SAMPLE_MS
 *
 * prints each sample's milliseconds, and then the digest that the job's Java record defines.
 * With no arguments a program prints its library's version.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const char *input, *output;
static uint64_t digest;

static void *allocate(size_t bytes) {
    void *memory = malloc(bytes);
    if (!memory) {
        perror("malloc");
        exit(1);
    }
    return memory;
}

/* Only run is timed. */
typedef struct {
    const char *name;
    void (*run)(void), (*before_all)(void), (*before_each)(void), (*after_all)(void);
} Job;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

/* Repeats a job for some milliseconds, and returns its mean time. */
static double sample(const Job *job, double millis) {
    double spent = 0;
    int runs = 0;
    do {
        if (job->before_each) job->before_each();
        digest = 0;
        double start = now();
        job->run();
        spent += now() - start;
        runs++;
    } while (spent < millis);
    return spent / runs;
}

/* Times the job that the arguments name, and returns the exit status. */
static int time_job(const Job *jobs, size_t count, int argc, char **argv) {
    for (const Job *job = jobs; argc == 7 && job < jobs + count; job++) {
        if (strcmp(job->name, argv[1])) continue;
        input = argv[2];
        output = argv[3];
        if (job->before_all) job->before_all();
        sample(job, atof(argv[4]));
        for (int i = atoi(argv[5]); i > 0; i--) printf("%.4f\n", sample(job, atof(argv[6])));
        if (job->after_all) job->after_all();
        printf("%lld\n", (long long) digest);
        return 0;
    }
    fprintf(stderr, "usage: %s JOB INPUT OUTPUT WARM_UP_MS SAMPLES SAMPLE_MS\n", argv[0]);
    return 2;
}
