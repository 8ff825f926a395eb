#include "io/read/paths.h"

#include <string.h>
#include <sys/stat.h>

#include "io/table/load.h"

static bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* The file NAME.csv, or one with another extension. Two of them are one too many. */
static bool find_in_folder(vax_reader *reader, const char *folder, vax_setting setting,
                           const char **found) {
    static const char *const extensions[] = {"csv", "CSV", "tsv", "txt", "dat", "mtx", "xlsx"};
    const size_t length = strlen(folder);
    for (size_t x = 0; x < sizeof extensions / sizeof *extensions; x++) {
        struct stat status;
        const char *path = vax_reader_string(reader, "%s%s%s.%s", folder,
                                             length > 0 && folder[length - 1] != '/' ? "/" : "",
                                             vax_setting_name(setting), extensions[x]);
        if (!path)
            return false;
        if (lstat(path, &status) != 0 || (*found && x == 1)) /* some systems ignore case */
            continue;
        if (*found)
            vax_remark(&reader->warnings, "%s is ignored, since %s is there too", path, *found);
        else
            *found = path;
    }
    return true;
}

static bool search_folder(vax_reader *reader, const char *folder, vax_paths *paths) {
    const bool has_matrix = paths->of[VAX_SET_NGM] || paths->of[VAX_SET_CONTACTS];
    struct stat status;
    if (stat(*folder ? folder : ".", &status) != 0)
        return vax_reader_accept(reader, vax_fail_to_read(folder, reader->error));
    if (!S_ISDIR(status.st_mode))
        return VAX_REFUSE(reader, folder, 0,
                          "this is a file, not a scenario's folder; give it with an option such as "
                          "--groups or --contacts");
    paths->spare_fatality = !paths->of[VAX_SET_FATALITY];
    for (vax_setting s = VAX_SET_GROUPS; s <= VAX_SET_CONTACTS; s++) {
        const bool replaced =
            (s >= VAX_SET_NGM && has_matrix) ||
            (s == VAX_SET_VACCINES && vax_setting_value(reader->sources, VAX_SET_VACCINE));
        if (!paths->of[s] && !replaced && !find_in_folder(reader, folder, s, &paths->of[s]))
            return false;
    }
    if (paths->of[VAX_SET_NGM] && paths->of[VAX_SET_CONTACTS])
        return VAX_REFUSE(reader, NULL, 0,
                          "%s and %s are both there; choose one with --ngm or --contacts",
                          paths->of[VAX_SET_NGM], paths->of[VAX_SET_CONTACTS]);
    return true;
}

static bool place_file(vax_reader *reader, const char *file, vax_paths *paths) {
    vax_setting kind = VAX_SET_GROUPS;
    if (!vax_tell_kind(reader, file, &kind))
        return false;
    if (kind >= VAX_SET_NGM ? paths->of[VAX_SET_NGM] || paths->of[VAX_SET_CONTACTS]
                            : paths->of[kind] != NULL)
        return VAX_REFUSE(
            reader, file, 0,
            "this looks like the %s, which an option gives too; name each file with its option",
            kind >= VAX_SET_NGM ? "matrix" : vax_setting_name(kind));
    paths->of[kind] = file;
    return true;
}

bool vax_find_paths(vax_reader *reader, bool needs_groups, vax_paths *paths) {
    const char *folder = vax_setting_value(reader->sources, VAX_SET_FOLDER),
               *file = vax_setting_value(reader->sources, VAX_SET_FILE);
    bool any = vax_setting_value(reader->sources, VAX_SET_VACCINE) != NULL;
    *paths = (vax_paths){0};
    for (vax_setting s = VAX_SET_GROUPS; s <= VAX_SET_CONTACTS; s++)
        any |= (paths->of[s] = vax_setting_value(reader->sources, s)) != NULL;
    if (paths->of[VAX_SET_VACCINES] && vax_setting_value(reader->sources, VAX_SET_VACCINE))
        return VAX_REFUSE(reader, NULL, 0,
                          "--vaccines and --vaccine both give the vaccines; use one of them");
    if (file && is_folder(file))
        folder = file;
    else if (file && !place_file(reader, file, paths))
        return false;
    const bool here = !folder && (needs_groups ? !paths->of[VAX_SET_GROUPS] : !any && !file);
    if ((folder || here) && !search_folder(reader, here ? "" : folder, paths))
        return false;
    if (paths->of[VAX_SET_GROUPS] || !(folder || here))
        return true;
    if (here)
        return VAX_REFUSE(
            reader, NULL, 0,
            "there is no groups.csv here; name a scenario's folder, or give --groups FILE");
    return VAX_REFUSE(reader, folder, 0,
                      "groups.csv is missing from this folder; add it, or give --groups FILE");
}
