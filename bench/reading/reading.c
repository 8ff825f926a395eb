/* Usage: reading FOLDER GROUPS. Times vax_read_scenario on large invented matrices, beside a loop
 * that only loads the same file and calls strtod on it. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/measure.h"
#include "core/model/scenario.h"
#include "core/support/random.h"
#include "linalg/vector.h"
#include "vaxalloc/read.h"

typedef enum { SQUARE, EUROPEAN, LONG, MARKET } form;
enum { PER_ROW = 20 }; /* entries of a sparse matrix */

typedef struct {
    form form;
    size_t groups;
    int digits;
    char people[512], matrix[512];
    double sum; /* of the entries as written */
    size_t bytes;
} sample;

static void put_entry(FILE *file, sample *s, vax_random *random) {
    char text[40];
    snprintf(text, sizeof text, "%.*g", s->digits, vax_random_between(random, 0.01, 1));
    s->sum += strtod(text, NULL);
    if (s->form == EUROPEAN && strchr(text, '.'))
        *strchr(text, '.') = ',';
    fputs(text, file);
}

static void put_square(FILE *file, sample *s, vax_random *random) {
    const char separator = s->form == EUROPEAN ? ';' : ',';
    for (size_t k = 0; k < s->groups; k++)
        fprintf(file, "%ctown %zu", separator, k);
    for (size_t i = 0; i < s->groups; i++) {
        fprintf(file, "\ntown %zu", i);
        for (size_t k = 0; k < s->groups; k++) {
            fputc(separator, file);
            put_entry(file, s, random);
        }
    }
}

static void put_sparse(FILE *file, sample *s, vax_random *random) {
    const size_t n = s->groups, stride = n / PER_ROW;
    if (s->form == LONG)
        fputs("from,to,contacts", file);
    else
        fprintf(file, "%%%%MatrixMarket matrix coordinate real general\n%zu %zu %zu", n, n,
                n * PER_ROW);
    for (size_t e = 0; e < n * PER_ROW; e++) {
        const size_t i = e / PER_ROW, k = e % PER_ROW * stride + vax_random_below(random, stride);
        if (s->form == LONG)
            fprintf(file, "\ntown %zu,town %zu,", i, k);
        else
            fprintf(file, "\n%zu %zu ", i + 1, k + 1);
        put_entry(file, s, random);
    }
}

static void write_files(sample *s) {
    vax_random random = vax_random_stream(1, 0);
    FILE *people = fopen(s->people, "w"), *matrix = fopen(s->matrix, "w");
    bench_require(people && matrix, "the files cannot be made");
    fputs("group,population\n", people);
    for (size_t i = 0; i < s->groups; i++)
        fprintf(people, "town %zu,%zu\n", i, 1000 + vax_random_below(&random, 9000));
    (s->form <= EUROPEAN ? put_square : put_sparse)(matrix, s, &random);
    s->bytes = (size_t)ftell(matrix);
    bench_require(fclose(people) == 0 && fclose(matrix) == 0, "the files cannot be written");
}

static void read_ours(void *context) {
    const sample *s = context;
    vax_sources *sources = NULL;
    vax_scenario *scenario = NULL;
    vax_error error;
    bench_require_ok(vax_sources_new(&sources, &error), &error);
    bench_require_ok(vax_sources_set(sources, "groups", s->people, &error), &error);
    bench_require_ok(vax_sources_set(sources, "contacts", s->matrix, &error), &error);
    bench_require_ok(vax_read_scenario(sources, &scenario, &error), &error);
    const double sum = vax_sum(vax_matrix_stored(&scenario->matrix), scenario->matrix.value);
    bench_require(fabs(sum - s->sum) < 1e-9 * s->sum, "the matrix was misread");
    vax_scenario_free(scenario);
    vax_sources_free(sources);
}

static void read_plainly(void *context) {
    const sample *s = context;
    FILE *file = fopen(s->matrix, "rb");
    char *text = calloc(s->bytes + 1, 1);
    bench_require(file && text && fread(text, 1, s->bytes, file) == s->bytes,
                  "the file cannot be read");
    fclose(file);
    double sum = 0;
    for (char *c = text; s->form == EUROPEAN && (c = strchr(c, ','));)
        *c = '.';
    for (char *c = text; *(c += strcspn(c, "0123456789"));)
        sum += strtod(c, &c);
    bench_require(sum >= s->sum, "the plain loop missed some numbers");
    free(text);
}

static void report(void *context) {
    static const char *const forms[] = {"square CSV", "square, decimal commas", "long CSV",
                                        "Matrix Market"};
    const sample *s = context;
    const double ours = bench_time(read_ours, context, 1), peak = bench_peak_megabytes();
    const double plain = bench_time(read_plainly, context, 1);
    const size_t entries = s->groups * (s->form <= EUROPEAN ? s->groups : PER_ROW);
    printf("| %s | %s | %s | %d | %.0f | %s | %.0f | %.0f | %.2f |\n", forms[s->form],
           vax_amount((double)s->groups).text, vax_amount((double)entries).text, s->digits,
           (double)s->bytes / 1e6, bench_duration(ours).text, 1e9 * ours / (double)entries, peak,
           ours / plain);
}

int main(int argc, char **argv) {
    const size_t n = argc == 3 ? strtoul(argv[2], NULL, 10) : 0;
    bench_require(n >= PER_ROW, "usage: reading FOLDER GROUPS, with 20 groups or more");
    const struct {
        form form;
        int digits;
        size_t groups;
    } cases[] = {{SQUARE, 17, n / 4},    {SQUARE, 17, n / 2},     {SQUARE, 17, n},
                 {SQUARE, 6, n},         {EUROPEAN, 6, n},        {LONG, 17, n * 5 / 4},
                 {LONG, 17, n * 25 / 2}, {MARKET, 17, n * 25 / 2}};
    puts("| form | groups | entries | digits | file, MB | time | ns per entry | peak, MB | time / "
         "`strtod` loop |\n"
         "| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        sample s = {.form = cases[c].form, .groups = cases[c].groups, .digits = cases[c].digits};
        snprintf(s.people, sizeof s.people, "%s/groups.csv", argv[1]);
        snprintf(s.matrix, sizeof s.matrix, "%s/matrix.txt", argv[1]);
        write_files(&s);
        bench_isolated(report, &s);
        remove(s.people);
        remove(s.matrix);
    }
    return 0;
}
