/* The parts of a zip archive that is in memory. Built only with VAX_WITH_XLSX. */
#ifndef IO_TABLE_ZIP_H
#define IO_TABLE_ZIP_H

#include "vaxalloc/base.h"

typedef struct {
    const unsigned char *bytes;
    size_t size;
} vax_zip;

typedef struct {
    const unsigned char *packed;
    uint64_t packed_size, size;
    uint32_t method, checksum;
} vax_zip_part;

/* False if there is no such part, or if the archive is damaged. */
bool vax_zip_find(vax_zip zip, const char *name, vax_zip_part *part);

typedef vax_code vax_zip_sink(void *context, const char *bytes, size_t size);

/* Hands the part to `sink` piece by piece, and never more than its stated size. VAX_BAD_INPUT, with
 * no message, means that it is damaged. */
vax_code vax_zip_unpack(const vax_zip_part *part, vax_zip_sink *sink, void *context);

#endif
