/* Has CFITSIO write a/main.fits and b/far.fits, and in the first a group with one member of each. */
#include <fitsio.h>
#include <stdio.h>

/* Writes a primary HDU, three named images and one with no name. */
static fitsfile *create(const char *path, char *names[], int *status) {
    fitsfile *file = NULL;
    long axis = 1;
    fits_create_file(&file, path, status);
    fits_create_img(file, BYTE_IMG, 0, NULL, status);
    for (int i = 0; i < 4; i++) {
        fits_create_img(file, BYTE_IMG, 1, &axis, status);
        if (i < 3) {
            fits_write_key(file, TSTRING, "EXTNAME", names[i], NULL, status);
        }
    }
    fits_flush_file(file, status);
    return file;
}

int main(void) {
    int status = 0;
    fitsfile *own = create("a/main.fits", (char *[]){"A", "B", "C"}, &status);
    fitsfile *far = create("b/far.fits", (char *[]){"X", "Y", "Z"}, &status);
    fits_create_group(own, "THEIRS", GT_ID_ALL_URI, &status);
    fits_add_group_member(own, NULL, 3, &status);
    fits_movabs_hdu(far, 3, NULL, &status);
    fits_add_group_member(own, far, 0, &status);
    fits_close_file(far, &status);
    fits_close_file(own, &status);
    fits_report_error(stderr, status);
    return status != 0;
}
