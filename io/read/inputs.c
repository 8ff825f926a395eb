#include "io/read/inputs.h"

#include <math.h>
#include <string.h>

#include "io/read/overlap.h"
#include "io/read/paths.h"
#include "io/read/regroup.h"
#include "io/table/sizes.h"
#include "linalg/vector.h"

static bool attach_fatality(vax_reader *reader, const vax_groups *rates, vax_inputs *in) {
    const size_t n = in->groups.labels.count;
    double *fatality = in->groups.field[VAX_FATALITY] =
        vax_reader_take(reader, n, sizeof *fatality);
    vax_link link;
    if (!fatality ||
        !vax_link_rows(reader, &in->census, &in->groups.labels, &rates->labels, false, &link))
        return false;
    for (size_t i = 0; i < n; i++)
        fatality[i] = vax_linked_mean(&link, i, rates->field[VAX_FATALITY], NAN, NULL);
    if (!link.row)
        vax_remark(&reader->assumptions,
                   "%s: the fatality rates of its %zu age bands are weighted by population, to "
                   "give those of the %zu groups",
                   rates->labels.file, rates->labels.count, n);
    return true;
}

static bool read_people(vax_reader *reader, const vax_paths *paths, vax_inputs *in) {
    const char *groups = paths->of[VAX_SET_GROUPS], *fatality = paths->of[VAX_SET_FATALITY];
    const char *matrix = paths->of[paths->of[VAX_SET_NGM] ? VAX_SET_NGM : VAX_SET_CONTACTS];
    vax_groups rates = {0};
    if (groups && !vax_read_groups(reader, groups, fatality && !paths->spare_fatality, &in->census))
        return false;
    if (fatality && in->census.field[VAX_FATALITY])
        vax_remark(&reader->warnings,
                   "%s is ignored, since %s has fatality rates; --fatality would choose it",
                   fatality, groups);
    else if (fatality && !vax_read_fatality(reader, fatality, &rates))
        return false;
    in->matrix.kind = paths->of[VAX_SET_NGM] ? VAX_NEXT_GENERATION : VAX_CONTACTS;
    if (matrix && !vax_read_matrix(reader, matrix, in->census.labels.count, &in->matrix))
        return false;
    if (!groups)
        in->census.labels = matrix ? in->matrix.labels : rates.labels;
    if (in->census.labels.count == 0)
        return true;
    return vax_regroup(reader, &in->census, &in->matrix, &in->groups) &&
           (rates.labels.count == 0 || attach_fatality(reader, &rates, in));
}

static bool read_vaccines(vax_reader *reader, const vax_paths *paths, vax_inputs *in) {
    const char *path = paths->of[VAX_SET_VACCINES], *efficacy = paths->of[VAX_SET_EFFICACY];
    const double *population = in->census.field[VAX_POPULATION];
    const double people = population ? vax_sum(in->census.labels.count, population) : 100;
    if (path ? !vax_read_vaccines(reader, path, people, efficacy != NULL, &in->vaccines)
             : vax_setting_value(reader->sources, VAX_SET_VACCINE) &&
                   !vax_parse_vaccines(reader, people, &in->vaccines))
        return false;
    if (!vax_parse_supply(reader, people, &in->vaccines))
        return false;
    const size_t groups = in->groups.labels.count, vaccines = in->vaccines.labels.count;
    if (!population && vaccines > 0)
        vax_remark(&reader->assumptions,
                   "without a population, a supply in percent is shown as doses per 100 people");
    if (groups * vaccines > VAX_MOST_PAIRS)
        return VAX_REFUSE(
            reader, NULL, 0,
            "%zu groups by %zu vaccines is more than the limit of %s pairs; merge some groups",
            groups, vaccines, vax_amount(VAX_MOST_PAIRS).text);
    if (efficacy && (groups == 0 || vaccines == 0))
        return VAX_REFUSE(reader, efficacy, 0,
                          "efficacy by group needs the groups and the vaccines; give their folder, "
                          "or --groups and --vaccines");
    return !efficacy || vax_read_efficacy(reader, efficacy, in);
}

/* A choice for a plan's file is not idle, though the plan is read later. */
static void warn_unused(vax_reader *reader, const vax_inputs *in) {
    const vax_notes *values = reader->sources->values;
    const struct {
        vax_setting setting;
        bool applies;
    } options[] = {{VAX_SET_TRANSPOSE, in->matrix.labels.count > 0},
                   {VAX_SET_SYMMETRIZE, in->matrix.labels.count > 0},
                   {VAX_SET_MATRIX_BANDS, in->matrix.labels.count > 0},
                   {VAX_SET_VALUE_COLUMN, in->matrix.labels_implied},
                   {VAX_SET_FATALITY_UNIT, in->groups.field[VAX_FATALITY] != NULL}};
    for (size_t k = 0; k < sizeof options / sizeof *options; k++)
        if (!options[k].applies && values[options[k].setting].count > 0)
            vax_remark(&reader->warnings, "--%s has no effect on these files",
                       vax_setting_name(options[k].setting));
    for (size_t w = 0; w < values[VAX_SET_WHERE].count; w++)
        if (!reader->where_used[w] &&
            strncmp(values[VAX_SET_WHERE].line[w], "objective=", strlen("objective=")) != 0)
            vax_remark(&reader->warnings,
                       "--where %s has no effect on the scenario, since none of its tables has "
                       "that column",
                       vax_quote(values[VAX_SET_WHERE].line[w]).text);
    for (size_t s = 0; s < values[VAX_SET_SHEET].count; s++)
        if (!reader->sheet_used[s] &&
            strncmp(values[VAX_SET_SHEET].line[s], "plan=", strlen("plan=")) != 0)
            vax_remark(
                &reader->warnings,
                "--sheet %s has no effect on the scenario, since none of its files has that sheet",
                vax_quote(values[VAX_SET_SHEET].line[s]).text);
}

bool vax_read_inputs(vax_reader *reader, bool needs_groups, vax_inputs *inputs) {
    vax_paths paths;
    *inputs = (vax_inputs){.imbalance = {NAN, NAN}};
    if (!vax_find_paths(reader, needs_groups, &paths) || !read_people(reader, &paths, inputs) ||
        !read_vaccines(reader, &paths, inputs))
        return false;
    warn_unused(reader, inputs);
    return inputs->groups.labels.count == 0 || vax_assemble(reader, inputs);
}

vax_code vax_read_scenario(const vax_sources *sources, vax_scenario **scenario, vax_error *error) {
    vax_reader reader;
    vax_inputs inputs = {0};
    const bool ok =
        vax_reader_init(&reader, sources, error) && vax_read_inputs(&reader, true, &inputs);
    const vax_code code =
        ok ? vax_hand_over_notes(&reader, inputs.scenario) : vax_reader_result(&reader);
    *scenario = code == VAX_OK ? inputs.scenario : NULL;
    if (code != VAX_OK)
        vax_scenario_free(inputs.scenario);
    vax_reader_free(&reader);
    return code;
}
