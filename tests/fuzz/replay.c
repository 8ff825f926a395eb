/* Runs a fuzz target on saved inputs, with any compiler and without libFuzzer. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"

enum { LARGEST_INPUT = 1 << 16 };

static int replay(const char *path) {
    static uint8_t buffer[LARGEST_INPUT];
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return 1;
    }
    size_t size = fread(buffer, 1, sizeof buffer, file);
    (void)fclose(file);
    /* A block of the exact size lets a sanitizer see a read past the end. */
    uint8_t *data = malloc(size ? size : 1);
    if (!data)
        return 1;
    memcpy(data, buffer, size);
    int status = LLVMFuzzerTestOneInput(data, size);
    free(data);
    return status;
}

int main(int argc, char **argv) {
    for (int i = 1; i < argc; i++)
        if (replay(argv[i]) != 0)
            return 1;
    printf("%s: %d inputs replayed\n", argv[0], argc - 1);
    return 0;
}
