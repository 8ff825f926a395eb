# Runs the command, and reads its JSON with jsonlite.
#
#     Rscript solve.R ../paper

vaxalloc <- function(...) {
  arguments <- shQuote(c(..., "--format", "json"))
  lines <- suppressWarnings(system2("vaxalloc", arguments, stdout = TRUE))
  # Status 1 means "infeasible", which is an answer. After 2 or 3 the cause has been printed.
  if (isTRUE(attr(lines, "status") > 1)) stop("vaxalloc failed")
  jsonlite::fromJSON(paste(lines, collapse = "\n"))
}

folder <- c(commandArgs(trailingOnly = TRUE), ".")[1]
answer <- vaxalloc("solve", folder, "--objective", "r0")
cat(sprintf("%s: R = %.6f\n", answer$status, answer$value))

plan <- answer$whole_plan
dimnames(plan) <- list(answer$groups, answer$vaccines)
print(plan)
