/*
 * The benchmarks' jobs in CFITSIO, done as its guide's chapter "Optimizing Programs" advises: a table in one pass,
 * fits_get_rowsize rows at a time, and an image in one call.
 */
#include <fitsio.h>
#include <glob.h>
#include <math.h>
#include <unistd.h>

#include "timing.h"

/* MAX_CHUNK is more rows than fits_get_rowsize gives, and no power of two, so that columns do not share cache sets. */
enum { POOL = 1 << 16, MAX_CHUNK = 10000, TEXT = 24 };

static int status;

static void check(void) {
    if (status) {
        fits_report_error(stderr, status);
        exit(1);
    }
}

static fitsfile *open_hdu(const char *path, int hdu) {
    fitsfile *file;
    fits_open_diskfile(&file, path, READONLY, &status);
    check();
    fits_movabs_hdu(file, hdu + 1, NULL, &status);
    return file;
}

static void finish(fitsfile *file) {
    fits_close_file(file, &status);
    check();
}

static uint64_t of_double(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static uint64_t of_float(float value) {
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (int64_t) bits;
}

/* Java's String.hashCode. */
static uint64_t of_text(const char *text) {
    uint32_t hash = 0;
    while (*text) hash = 31 * hash + *text++;
    return (int64_t) (int32_t) hash;
}

/* A table and the rows of its current chunk, counted from 0. */
typedef struct {
    fitsfile *file;
    long rows, step, first, count;
} Chunks;

static Chunks chunks_of(fitsfile *file, long rows) {
    Chunks chunks = {file, rows, 0, 0, 0};
    fits_get_rowsize(file, &chunks.step, &status);
    check();
    if (chunks.step > MAX_CHUNK) chunks.step = MAX_CHUNK;
    return chunks;
}

static Chunks open_table(void) {
    fitsfile *file = open_hdu(input, 1);
    long rows = 0;
    fits_get_num_rows(file, &rows, &status);
    return chunks_of(file, rows);
}

static int next(Chunks *chunks) {
    check();
    chunks->first += chunks->count;
    long left = chunks->rows - chunks->first;
    chunks->count = left < chunks->step ? left : chunks->step;
    return chunks->count > 0;
}

static void get(Chunks *chunks, int column, int type, void *values) {
    fits_read_col(chunks->file, type, column, chunks->first + 1, 1, chunks->count, NULL, values, NULL, &status);
}

static void put(Chunks *chunks, int column, int type, void *values) {
    fits_write_col(chunks->file, type, column, chunks->first + 1, 1, chunks->count, values, &status);
}

/* The columns of one chunk. */
static double doubles[2][MAX_CHUNK];
static float floats[3][MAX_CHUNK];
static LONGLONG longs[2][MAX_CHUNK];
static int ints[MAX_CHUNK];
static short shorts[9][MAX_CHUNK];
static char flags[3][MAX_CHUNK];
static char letters[2][MAX_CHUNK][TEXT];
static char *texts[2][MAX_CHUNK];

static void get_events(Chunks *chunks) {
    get(chunks, 1, TDOUBLE, doubles[0]);
    get(chunks, 2, TINT, ints);
    for (int k = 0; k < 9; k++) get(chunks, 3 + k, TSHORT, shorts[k]);
}

static void read_events(void) {
    Chunks chunks = open_table();
    while (next(&chunks)) {
        get_events(&chunks);
        for (long i = 0; i < chunks.count; i++) {
            digest += of_double(doubles[0][i]) + ints[i]
                + (2 * shorts[0][i] + 3 * shorts[1][i] + 4 * shorts[2][i] + 5 * shorts[3][i] + 8 * shorts[4][i]
                   + 9 * shorts[5][i] + 16 * shorts[6][i] + 17 * shorts[7][i] + 32 * shorts[8][i]);
        }
    }
    finish(chunks.file);
}

/* Whole columns are summed after the last sample, off the clock. */
static struct { long rows; double *time; int *pi; short *rest[9]; } whole;

static void read_columns(void) {
    Chunks chunks = open_table();
    whole.rows = chunks.rows;
    whole.time = allocate(chunks.rows * sizeof(double));
    whole.pi = allocate(chunks.rows * sizeof(int));
    for (int k = 0; k < 9; k++) whole.rest[k] = allocate(chunks.rows * sizeof(short));
    while (next(&chunks)) {
        get(&chunks, 1, TDOUBLE, whole.time + chunks.first);
        get(&chunks, 2, TINT, whole.pi + chunks.first);
        for (int k = 0; k < 9; k++) get(&chunks, 3 + k, TSHORT, whole.rest[k] + chunks.first);
    }
    finish(chunks.file);
}

static void free_columns(void) {
    free(whole.time);
    free(whole.pi);
    for (int k = 0; k < 9; k++) free(whole.rest[k]);
}

static void sum_columns(void) {
    const int weights[] = {2, 3, 4, 5, 8, 9, 16, 17, 32};
    for (long i = 0; i < whole.rows; i++) {
        digest += of_double(whole.time[i]) + whole.pi[i];
        for (int k = 0; k < 9; k++) digest += weights[k] * whole.rest[k][i];
    }
}

static void get_stars(Chunks *chunks) {
    get(chunks, 1, TSTRING, texts[0]);
    get(chunks, 2, TDOUBLE, doubles[0]);
    get(chunks, 3, TDOUBLE, doubles[1]);
    get(chunks, 4, TFLOAT, floats[0]);
    get(chunks, 5, TINT, ints);
}

static void read_ascii(void) {
    Chunks chunks = open_table();
    while (next(&chunks)) {
        get_stars(&chunks);
        for (long i = 0; i < chunks.count; i++) {
            digest += of_text(texts[0][i]) + 2 * of_float(doubles[0][i]) + 3 * of_float(doubles[1][i])
                + 4 * of_float(floats[0][i]) + 5L * ints[i];
        }
    }
    finish(chunks.file);
}

/* What is written: the pool of records that the input repeats. */
static long total_rows;
static struct { double time; int pi; short rest[9]; } events[POOL];
static struct { char name[TEXT]; double ra, dec; float flux; int plate; } stars[POOL];

static Chunks open_pool(void) {
    Chunks chunks = open_table();
    total_rows = chunks.rows;
    if (chunks.rows > POOL) chunks.rows = POOL;
    return chunks;
}

static void load_events(void) {
    Chunks chunks = open_pool();
    while (next(&chunks)) {
        get_events(&chunks);
        for (long i = 0, row = chunks.first; i < chunks.count; i++, row++) {
            events[row].time = doubles[0][i];
            events[row].pi = ints[i];
            for (int k = 0; k < 9; k++) events[row].rest[k] = shorts[k][i];
        }
    }
    finish(chunks.file);
}

static void load_stars(void) {
    Chunks chunks = open_pool();
    while (next(&chunks)) {
        get_stars(&chunks);
        for (long i = 0, row = chunks.first; i < chunks.count; i++, row++) {
            strcpy(stars[row].name, texts[0][i]);
            stars[row].ra = doubles[0][i];
            stars[row].dec = doubles[1][i];
            stars[row].flux = floats[0][i];
            stars[row].plate = ints[i];
        }
    }
    finish(chunks.file);
}

static Chunks create_table(int type, const char *name, int columns, char **names, char **forms) {
    fitsfile *file;
    fits_create_diskfile(&file, output, &status);
    check();
    fits_create_tbl(file, type, total_rows, columns, names, forms, NULL, name, &status);
    /* Room for CHECKSUM and DATASUM, so that adding them cannot move the data. */
    fits_set_hdrsize(file, 2, &status);
    return chunks_of(file, total_rows);
}

static void write_events(void) {
    char *names[] = {"TIME", "PI", "X", "Y", "RAWX", "RAWY", "DETX", "DETY", "PHA", "GRADE", "STATUS"};
    char *forms[] = {"1D", "1J", "1I", "1I", "1I", "1I", "1I", "1I", "1I", "1I", "1I"};
    Chunks chunks = create_table(BINARY_TBL, "EVENTS", 11, names, forms);
    while (next(&chunks)) {
        for (long i = 0; i < chunks.count; i++) {
            long row = (chunks.first + i) & (POOL - 1);
            doubles[0][i] = events[row].time;
            ints[i] = events[row].pi;
            for (int k = 0; k < 9; k++) shorts[k][i] = events[row].rest[k];
        }
        put(&chunks, 1, TDOUBLE, doubles[0]);
        put(&chunks, 2, TINT, ints);
        for (int k = 0; k < 9; k++) put(&chunks, 3 + k, TSHORT, shorts[k]);
    }
    fits_write_chksum(chunks.file, &status);
    finish(chunks.file);
}

static void write_ascii(void) {
    char *names[] = {"NAME", "RA", "DEC", "FLUX", "PLATE"};
    char *forms[] = {"A12", "F12.7", "F12.7", "E14.7", "I6"};
    static char *name[MAX_CHUNK];
    Chunks chunks = create_table(ASCII_TBL, "STARS", 5, names, forms);
    while (next(&chunks)) {
        for (long i = 0; i < chunks.count; i++) {
            long row = (chunks.first + i) & (POOL - 1);
            name[i] = stars[row].name;
            doubles[0][i] = stars[row].ra;
            doubles[1][i] = stars[row].dec;
            floats[0][i] = stars[row].flux;
            ints[i] = stars[row].plate;
        }
        put(&chunks, 1, TSTRING, name);
        put(&chunks, 2, TDOUBLE, doubles[0]);
        put(&chunks, 3, TDOUBLE, doubles[1]);
        put(&chunks, 4, TFLOAT, floats[0]);
        put(&chunks, 5, TINT, ints);
    }
    fits_write_chksum(chunks.file, &status);
    finish(chunks.file);
}

/* CFITSIO reads a heap array one row at a time. Each goes into the same buffer. */
static void read_heap(void) {
    Chunks chunks = open_table();
    while (next(&chunks)) {
        get(&chunks, 1, TINT, ints);
        fits_read_descriptsll(chunks.file, 2, chunks.first + 1, chunks.count, longs[0], longs[1], &status);
        for (long i = 0; i < chunks.count; i++) {
            long length = longs[0][i] < MAX_CHUNK ? longs[0][i] : MAX_CHUNK;
            fits_read_col(chunks.file, TFLOAT, 2, chunks.first + i + 1, 1, length, NULL, floats[0], NULL, &status);
            uint32_t sum = 0;
            for (long k = 0; k < length; k++) sum += of_float(floats[0][k]);
            digest += ints[i] + 2 * length + 3L * (int32_t) sum;
        }
    }
    finish(chunks.file);
}

static void read_wide(void) {
    Chunks chunks = open_table();
    while (next(&chunks)) {
        get(&chunks, 1, TFLOAT, floats[0]);
        get(&chunks, 150, TFLOAT, floats[1]);
        get(&chunks, 300, TFLOAT, floats[2]);
        for (long i = 0; i < chunks.count; i++) {
            digest += of_float(floats[0][i]) + 2 * of_float(floats[1][i]) + 3 * of_float(floats[2][i]);
        }
    }
    finish(chunks.file);
}

static void read_random(void) {
    const int columns[] = {1, 24, 48, 72, 96, 120};
    Chunks chunks = open_table();
    chunks.count = 1;
    for (int64_t i = 0, state = 1; i < chunks.rows / 15; i++) {
        state = state * 48271 % INT32_MAX;
        chunks.first = state % chunks.rows;
        for (int k = 0; k < 6; k++) {
            get(&chunks, columns[k], TFLOAT, floats[0]);
            digest += (k + 1) * of_float(floats[0][0]);
        }
    }
    finish(chunks.file);
}

static void read_catalogue(void) {
    Chunks chunks = open_table();
    int any;
    while (next(&chunks)) {
        get(&chunks, 1, TLONGLONG, longs[0]);
        get(&chunks, 2, TSTRING, texts[0]);
        get(&chunks, 3, TSTRING, texts[1]);
        get(&chunks, 4, TDOUBLE, doubles[0]);
        get(&chunks, 5, TDOUBLE, doubles[1]);
        get(&chunks, 6, TFLOAT, floats[0]);
        fits_read_colnull(chunks.file, TINT, 7, chunks.first + 1, 1, chunks.count, ints, flags[0], &any, &status);
        get(&chunks, 8, TLOGICAL, flags[1]);
        for (long i = 0; i < chunks.count; i++) {
            digest += longs[0][i] + 2 * of_text(texts[0][i]) + 3 * of_text(texts[1][i]) + of_double(doubles[0][i])
                + 5 * of_double(doubles[1][i]) + (isnan(floats[0][i]) ? 7 : 8 * of_float(floats[0][i]))
                + (flags[0][i] ? 11 : 9L * ints[i]) + (flags[1][i] ? 13 : 0);
        }
    }
    finish(chunks.file);
}

static glob_t files;

static void list_files(void) {
    char pattern[FLEN_FILENAME];
    snprintf(pattern, sizeof pattern, "%s/*.fits", input);
    if (glob(pattern, GLOB_NOSORT, NULL, &files)) {
        perror(input);
        exit(1);
    }
}

/* The keywords are asked for in the header's order, which is CFITSIO's fastest. */
static void read_keywords(void) {
    const char *names[] = {"TELESCOP", "INSTRUME", "OBJECT", "FILTER", "EXPTIME", "AIRMASS", "RA", "DEC", "OBSID", "CCD"};
    char text[FLEN_VALUE] = "";
    double real = 0;
    long integer = 0;
    for (size_t i = 0; i < files.gl_pathc; i++) {
        fitsfile *file = open_hdu(files.gl_pathv[i], 0);
        for (int k = 0; k < 4; k++) {
            fits_read_key(file, TSTRING, names[k], text, NULL, &status);
            digest += (k + 1) * of_text(text);
        }
        for (int k = 0; k < 4; k++) {
            fits_read_key(file, TDOUBLE, names[4 + k], &real, NULL, &status);
            digest += (2 * k + 1) * of_double(real);
        }
        for (int k = 8; k < 10; k++) {
            fits_read_key(file, TLONG, names[k], &integer, NULL, &status);
            digest += k * integer;
        }
        finish(file);
    }
}

/* An image's pixels are summed after the last sample, off the clock. */
static void *pixels;
static long axes[2], pixel_count;

static void read_pixels(int hdu, int type, size_t size) {
    fitsfile *file = open_hdu(input, hdu);
    fits_get_img_size(file, 2, axes, &status);
    check();
    pixel_count = axes[0] * axes[1];
    if (!pixels) pixels = allocate(pixel_count * size);
    fits_read_img(file, type, 1, pixel_count, NULL, pixels, NULL, &status);
    finish(file);
}

static void free_pixels(void) {
    free(pixels);
    pixels = NULL;
}

static void read_image(void) { read_pixels(0, TFLOAT, sizeof(float)); }

static void read_rice(void) { read_pixels(1, TSHORT, sizeof(short)); }

/* Each line is a tile, and floats are quantised to a quarter of the noise. */
static void write_tiles(int bitpix, int type) {
    fitsfile *file;
    fits_create_diskfile(&file, output, &status);
    check();
    fits_set_compression_type(file, RICE_1, &status);
    fits_set_quantize_level(file, 4, &status);
    fits_set_quantize_method(file, SUBTRACTIVE_DITHER_2, &status);
    fits_create_img(file, bitpix, 2, axes, &status);
    fits_set_hdrsize(file, 8, &status);
    fits_write_img(file, type, 1, pixel_count, pixels, &status);
    fits_write_chksum(file, &status);
    finish(file);
}

static void write_rice(void) { write_tiles(SHORT_IMG, TSHORT); }

static void write_quantised(void) { write_tiles(FLOAT_IMG, TFLOAT); }

static void sum_floats(void) {
    for (long i = 0; i < pixel_count; i++) digest = 31 * digest + of_float(((float *) pixels)[i]);
}

static void sum_shorts(void) {
    for (long i = 0; i < pixel_count; i++) digest = 31 * digest + ((short *) pixels)[i];
}

static void verify(void) {
    fitsfile *file = open_hdu(input, 1);
    int data = 0, hdu = 0;
    fits_verify_chksum(file, &data, &hdu, &status);
    digest = data == 1 && hdu == 1;
    finish(file);
}

static void remove_output(void) { unlink(output); }

static const Job jobs[] = {
    {"read-events", read_events},
    {"write-events", write_events, load_events, remove_output},
    {"read-ascii", read_ascii},
    {"write-ascii", write_ascii, load_stars, remove_output},
    {"read-heap", read_heap},
    {"read-image", read_image, NULL, free_pixels, sum_floats},
    {"reuse-image", read_image, NULL, NULL, sum_floats},
    {"read-unsigned", read_image, NULL, free_pixels, sum_floats},
    {"read-scaled", read_image, NULL, free_pixels, sum_floats},
    {"read-columns", read_columns, NULL, free_columns, sum_columns},
    {"read-random", read_random},
    {"write-rice", write_rice, read_rice, remove_output},
    {"write-quantised", write_quantised, read_image, remove_output},
    {"verify", verify},
    {"read-wide", read_wide},
    {"read-catalogue", read_catalogue},
    {"read-keywords", read_keywords, list_files},
    {"read-rice", read_rice, NULL, NULL, sum_shorts},
};

int main(int argc, char **argv) {
    if (argc == 1) {
        printf("CFITSIO %d.%d.%d\n", CFITSIO_MAJOR, CFITSIO_MINOR, CFITSIO_MICRO);
        return 0;
    }
    for (int i = 0; i < MAX_CHUNK; i++) {
        texts[0][i] = letters[0][i];
        texts[1][i] = letters[1][i];
    }
    return time_job(jobs, sizeof jobs / sizeof *jobs, argc, argv);
}
