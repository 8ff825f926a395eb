#include "io/read/match.h"

#include <string.h>

#include "io/read/index.h"
#include "io/table/fold.h"
#include "io/table/number.h"

/* What is left of a label without its spelling. Signs stay, since "O+" is not "O-". */
static const char *loose_key(vax_reader *reader, const char *name) {
    vax_age age;
    double number = 0;
    if (vax_parse_whole(name, &number))
        return vax_reader_string(reader, "%.0f", number);
    if (vax_parse_age(name, &age) && age.form != VAX_AGE_LONE)
        return vax_reader_string(reader, "%g to %g", age.band.from, age.band.to);
    const vax_folded words = vax_words(name);
    const size_t length = strlen(name);
    if (!words.text[0])
        return name;
    return vax_reader_string(reader, "%s%s%s%s", words.text, strchr(name, '<') ? "<" : "",
                             strchr(name, '>') ? ">" : "",
                             strchr("+-", name[length - 1]) ? name + length - 1 : "");
}

static bool match_names(vax_reader *reader, const vax_labels *labels, const vax_labels *to,
                        bool loosely, size_t *target, bool *taken) {
    vax_index index = {0};
    for (size_t k = 0; k < to->count; k++) {
        if (taken[k])
            continue;
        const char *key = loosely ? loose_key(reader, to->name[k]) : to->name[k];
        size_t *value = key ? vax_index_add(reader, &index, key) : NULL;
        if (!value)
            return false;
        *value = *value == VAX_NOWHERE ? k : to->count; /* a key that two share matches neither */
    }
    for (size_t i = 0; i < labels->count; i++) {
        if (target[i] != VAX_NOWHERE)
            continue;
        const char *key = loosely ? loose_key(reader, labels->name[i]) : labels->name[i];
        if (!key)
            return false;
        const size_t k = vax_index_find(&index, key);
        if (k < to->count && !taken[k]) {
            target[i] = k;
            taken[k] = true;
        }
    }
    return true;
}

static void match_bands(const vax_labels *labels, const vax_labels *to, size_t *target,
                        bool *taken) {
    for (size_t i = 0; i < labels->count; i++) {
        for (size_t k = 0; k < to->count && target[i] == VAX_NOWHERE; k++) {
            if (!taken[k] && labels->band[i].from == to->band[k].from &&
                labels->band[i].to == to->band[k].to) {
                target[i] = k;
                taken[k] = true;
            }
        }
    }
}

/* Labels that count stand for positions, unless the names or the other side's own count disagree.
 */
static bool positions_apply(const vax_labels *labels, const vax_labels *to, const size_t *target) {
    if (labels->count != to->count)
        return false;
    if (!labels->name || !to->name)
        return true;
    bool unmatched = false;
    for (size_t i = 0; labels->place && i < labels->count; i++) {
        if (to->place ? to->place[i] != i
                      : target[i] != VAX_NOWHERE && target[i] != labels->place[i])
            return false;
        unmatched |= target[i] == VAX_NOWHERE;
    }
    return unmatched;
}

bool vax_match_labels(vax_reader *reader, const vax_labels *labels, const vax_labels *to,
                      vax_match *match) {
    size_t *target = vax_reader_take(reader, labels->count, sizeof *target);
    bool *taken = vax_reader_take(reader, to->count, sizeof *taken);
    if (!target || !taken)
        return false;
    for (size_t i = 0; i < labels->count; i++)
        target[i] = VAX_NOWHERE;
    if (labels->name && to->name &&
        !(match_names(reader, labels, to, false, target, taken) &&
          match_names(reader, labels, to, true, target, taken)))
        return false;
    if (labels->band && to->band)
        match_bands(labels, to, target, taken);
    *match = (vax_match){target, VAX_NOWHERE, VAX_NOWHERE, positions_apply(labels, to, target)};
    for (size_t i = labels->count; i-- > 0;) {
        if (match->by_position)
            target[i] = labels->place ? labels->place[i] : i;
        else if (target[i] == VAX_NOWHERE)
            match->stray = i;
    }
    for (size_t k = to->count; k-- > 0 && !match->by_position;)
        match->missed = taken[k] ? match->missed : k;
    return true;
}

bool vax_refuse_match(vax_reader *reader, const vax_labels *labels, const vax_labels *groups,
                      const vax_match *match) {
    const vax_labels *mixed = labels->band ? groups : labels;
    vax_examples names = {0};
    if (!labels->name || !groups->name ||
        (labels->place && !labels->band && labels->count != groups->count && !groups->place))
        return VAX_REFUSE(reader, labels->file, vax_label_line(labels, 0),
                          "this has %zu group%s, but %s has %zu; give both the same groups, or "
                          "label both with age bands",
                          labels->count, vax_plural(labels->count), groups->file, groups->count);
    if ((labels->band || groups->band) && mixed->odd != VAX_NOWHERE)
        return VAX_REFUSE(reader, mixed->file, vax_label_line(mixed, mixed->odd),
                          "%s is not an age band, and is not in %s; write it as 0-4 or 75+ are "
                          "written, or remove it",
                          vax_quote(mixed->name[mixed->odd]).text,
                          mixed == labels ? groups->file : labels->file);
    if (match->stray == VAX_NOWHERE)
        return VAX_REFUSE(reader, labels->file, 0, "the group %s of %s is missing; add it",
                          vax_quote(groups->name[match->missed]).text, groups->file);
    for (size_t k = match->missed == VAX_NOWHERE ? 0 : match->missed; k < groups->count; k++)
        vax_examples_add(&names, groups->name[k]);
    return VAX_REFUSE(
        reader, labels->file, vax_label_line(labels, match->stray),
        "%s is not a group of %s; groups are matched by label, so use the labels there: %s",
        vax_quote(labels->name[match->stray]).text, groups->file, names.text);
}

void vax_doubt_position(vax_reader *reader, const vax_labels *labels, const vax_labels *groups,
                        const vax_match *match) {
    for (size_t rank = 0; match->by_position && groups->band && rank < groups->count; rank++) {
        if (groups->by_age[rank] != rank) {
            vax_remark(&reader->warnings,
                       "%s does not name its groups, so they are taken in the order of %s, which "
                       "is not by age; sort that file, or add labels",
                       labels->file, groups->file);
            return;
        }
    }
}
