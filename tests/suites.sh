#!/bin/sh
# suites.sh run LOG COMMAND...   runs one suite; LOG ends with a line "NAME: N passed, N failed"
# suites.sh total LOG...         prints the totals, and fails if any test did
#
# A suite may end its output with its own counts. One that does not counts as a single test, and
# one that crashes, hangs or leaks counts a failure whatever it has printed.
set -u
: "${SUITE_SECONDS:=600}"

run() {
    log=$1
    shift
    mkdir -p "$(dirname "$log")"
    limit=$(command -v timeout)
    ${limit:+"$limit" "$SUITE_SECONDS"} "$@" >"$log.out" 2>&1 </dev/null
    status=$?
    name=${log##*/results/}
    awk -v name="${name%.log}" -v status="$status" '
        /[0-9]+ passed, [0-9]+ failed$/ { passed += $(NF - 3); failed += $(NF - 1); counted = 1; next }
        { print }
        END {
            if (status != 0 && !failed) { print name ": exit status " status; failed = 1 }
            if (status == 0 && !counted) passed = 1
            printf "%s: %d passed, %d failed\n", name, passed, failed
        }' "$log.out" >"$log"
    rm -f "$log.out"
    cat "$log"
}

total() {
    for log; do tail -n 1 "$log"; done | awk '
        { passed += $(NF - 3); failed += $(NF - 1) }
        $(NF - 1) > 0 { print "FAILED " $0 }
        END { printf "%d passed, %d failed\n", passed, failed; exit (failed > 0 || passed == 0) }'
}

"$@"
