#!/bin/bash
# Usage: stage.sh NAME COMMAND...
#
# Runs a stage into $CI_LOGS/NAME.log, and puts its counts in NAME.count. They are the last that it
# printed; a stage that prints none is one test. It never fails itself, so that later stages run.
log=$CI_LOGS/$1.log
"${@:2}" >"$log" 2>&1 </dev/null
status=$?
counts=$(grep -oE '[0-9]+ passed, [0-9]+ failed$' "$log" | tail -n 1)
read -r passed _ failed _ <<<"${counts:-$((status == 0)) passed, 0 failed}"
[ "$status" = 0 ] || [ "$failed" != 0 ] || failed=1
echo "$1: $passed passed, $failed failed" >"$CI_LOGS/$1.count"
printf '%-28s %5d passed %4d failed %4d s\n' "$1" "$passed" "$failed" "$SECONDS"
