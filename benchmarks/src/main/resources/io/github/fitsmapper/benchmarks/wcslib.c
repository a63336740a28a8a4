/* The benchmarks' job in WCSLIB: one call of wcsp2s for each line of pixels, so that its work arrays stay in the cache. */
#include <fitsio.h>
#include <wcslib/wcs.h>
#include <wcslib/wcshdr.h>

#include "timing.h"

static struct wcsprm *wcs;
static long side;
static double *pixels, *world, *plane, *phi, *theta;
static int *faults;

static void check(int status, const char *step) {
    if (status) {
        fprintf(stderr, "%s failed with status %d\n", step, status);
        exit(1);
    }
}

static void load(void) {
    fitsfile *file;
    char *header;
    int status = 0, cards, rejected, found;
    check(fits_open_diskfile(&file, input, READONLY, &status), input);
    fits_read_key(file, TLONG, "NAXIS1", &side, NULL, &status);
    fits_hdr2str(file, 1, NULL, 0, &header, &cards, &status);
    check(fits_close_file(file, &status), input);
    check(wcspih(header, cards, WCSHDR_all, 0, &rejected, &found, &wcs) || found != 1, "wcspih");
    pixels = allocate(2 * side * side * sizeof(double));
    world = allocate(2 * side * side * sizeof(double));
    plane = allocate(2 * side * sizeof(double));
    phi = allocate(side * sizeof(double));
    theta = allocate(side * sizeof(double));
    faults = allocate(side * sizeof(int));
    for (long i = 0; i < side * side; i++) {
        pixels[2 * i] = i % side + 1;
        pixels[2 * i + 1] = i / side + 1;
    }
}

static void to_sky(void) {
    for (long at = 0; at < 2 * side * side; at += 2 * side) {
        check(wcsp2s(wcs, side, 2, pixels + at, plane, phi, theta, world + at, faults), "wcsp2s");
    }
}

static void sum_positions(void) {
    for (long i = 0; i < side * side; i++) {
        digest += (int64_t) (1e5 * world[2 * i]) + 2 * (int64_t) (1e5 * world[2 * i + 1]);
    }
}

int main(int argc, char **argv) {
    if (argc == 1) {
        printf("WCSLIB %s\n", wcslib_version(NULL));
        return 0;
    }
    const Job job = {"to-sky", to_sky, load, NULL, sum_positions};
    return time_job(&job, 1, argc, argv);
}
