# Sums gcov's listings, whose lines are "COUNT:NUMBER:SOURCE". A header is listed once for each file
# that includes it, and one of its lines has run if it has run anywhere.
BEGIN { FS = ":" }

$2 == 0 && $3 == "Source" {
    file = $4
    sub(/^\.\//, "", file)
    if (!(file in last_line)) { files[++file_count] = file; last_line[file] = 0 }
}

$2 + 0 > 0 && $1 ~ /[0-9#]/ {
    ran[file, $2 + 0] += ($1 !~ /#/)
    if ($2 + 0 > last_line[file]) last_line[file] = $2 + 0
}

END {
    for (f = 1; f <= file_count; f++) {
        file = files[f]
        folder = substr(file, 1, index(file, "/") - 1)
        missed = ""
        for (line = 1; line <= last_line[file]; line++) {
            if (!((file, line) in ran)) continue
            lines[folder]++
            if (ran[file, line]) covered[folder]++
            else missed = missed " " line
        }
        if (missed != "" && folder != "io") print file ": not run:" missed
    }
    split("core linalg io", folders, " ")
    for (f = 1; f <= 3; f++) {
        folder = folders[f]
        percent = lines[folder] ? 100 * covered[folder] / lines[folder] : 0
        low = folder != "io" && percent < floor
        printf "%-7s %5.1f%% of %d lines%s\n", folder, percent, lines[folder],
            low ? ", below " floor "%" : ""
        failed += low
    }
    exit (failed > 0)
}
