# What a study gives, as lists and data frames. The engine's own answer rides along as an attribute, for the report.

is_single <- function(value) !is.list(value) && length(value) == 1

# Lists of single values become vectors.
simplified <- function(value) {
  if (!is.list(value)) return(if (is.integer(value)) as.numeric(value) else value)
  parts <- lapply(value, simplified)
  if (length(parts) > 0 && is.null(names(parts)) && all(vapply(parts, is_single, TRUE))) unlist(parts) else parts
}

# One record as the cells of a row. An interval gives low and high, and an array share[0], share[1] and so on.
cells_of <- function(record, prefix = "") {
  cells <- Map(function(value, key) {
    name <- paste0(prefix, key)
    if (!is.list(value)) return(stats::setNames(list(value), name))
    if (key == "interval") return(stats::setNames(value, paste0(prefix, c("low", "high"))))
    if (is.null(names(value))) return(cells_of(stats::setNames(value, sprintf("%s[%d]", key, seq_along(value) - 1)), prefix))
    cells_of(value, if (key %in% c("point", "settings", "conditions", "objectives")) prefix else paste0(name, " "))
  }, record, names(record))
  do.call(c, unname(cells))
}

frame_of_rows <- function(rows, header) {
  column_of <- function(key) {
    cells <- lapply(rows, `[[`, key)
    cells[lengths(cells) == 0 | cells %in% list("")] <- NA
    unlist(cells)
  }
  keys <- if (is.null(names(header))) header else seq_along(header)
  data.frame(stats::setNames(lapply(unname(keys), column_of), unname(header)), check.names = FALSE)
}

frame_of <- function(records) {
  rows <- lapply(unname(records), cells_of)
  frame_of_rows(rows, unique(unlist(lapply(rows, names))))
}

# The records of a named list, each with its name under `key`.
keyed <- function(records, key) unname(Map(function(own, name) c(stats::setNames(list(name), key), own), records, names(records)))

frames_of_search <- function(result) {
  shares <- Map(function(own, name) lapply(own$inputs, function(input) c(list(output = name), input[names(input) != "curve"])),
    result[["screening"]]$outputs, names(result[["screening"]]$outputs))
  lists <- list(runners_up = result$runnersUp, front = result[["front"]], playbook = result[["playbook"]], sensitivity = do.call(c, unname(shares)))
  lapply(without_nulls(lists), frame_of)
}

frames_of_calibration <- function(result) {
  each <- Map(function(own, name) {
    if (is.null(names(own))) stats::setNames(own, sprintf("%s[%d]", name, seq_along(own) - 1)) else stats::setNames(list(own), name)
  }, result$parameters, names(result$parameters))
  parameters <- lapply(do.call(c, unname(each)), function(own) own[names(own) != "priorInterval"])
  lapply(list(samples = result$samples, parameters = keyed(parameters, "parameter"), checks = result$checks), frame_of)
}

frames_of_comparison <- function(result) {
  rows <- Map(function(own, name) {
    lapply(keyed(own$outputs, "output"), function(output) c(list(alternative = name, runs = own$runs), output[names(output) != "spread"]))
  }, result$alternatives, names(result$alternatives))
  list(table = frame_of(do.call(c, unname(rows))))
}

as_answer <- function(answer, written) {
  result <- answer$result
  kind <- if ("samples" %in% names(result)) "calibration" else if ("alternatives" %in% names(result)) "comparison" else "result"
  frames <- switch(kind, calibration = frames_of_calibration, comparison = frames_of_comparison, result = frames_of_search)(result)
  names(result) <- snake(names(result))
  header <- unlist(answer$runs[[1]])
  runs <- frame_of_rows(answer$runs[-1], stats::setNames(header, header))
  answer$runs <- NULL
  found <- c(simplified(result[!names(result) %in% names(frames)]), frames, list(runs = runs))
  found$warnings <- in_r_spelling(as.character(unlist(result$warnings)))
  warn_of(found$warnings)
  rules <- list(where = written$options[["where"]], functions = written$functions[startsWith(as.character(names(written$functions)), "where")])
  structure(found, class = c(paste0("simkrig_", kind), "simkrig_answer"), answer = answer, rules = rules, holder = new.env())
}

print.simkrig_answer <- function(x, ...) {
  cat(in_r_spelling(attr(x, "answer")$text), "\n", sep = "")
  invisible(x)
}

summary.simkrig_result <- function(object, ...) {
  for (name in c("sensitivity", "playbook", "front")) if (!is.null(object[[name]])) return(object[[name]])
  result <- attr(object, "answer")$result
  figures <- c(stats::setNames(list(result), result$objective), result[["constraints"]], result[["derived"]], result[["outputs"]])
  frame_of(keyed(lapply(figures[!duplicated(names(figures))], `[`, c("mean", "interval")), "output"))
}

summary.simkrig_calibration <- function(object, ...) object$parameters

summary.simkrig_comparison <- function(object, ...) object$table

surfaces_request <- function(result, method, params) {
  if (inherits(result, "simkrig_study")) result <- sk_result(result)
  surfaces <- attr(result, "answer")[["surfaces"]]
  if (is.null(surfaces)) refuse("This study has no plan and no region. Give it conditions, or goal = \"region\".")
  rules <- attr(result, "rules")
  open <- function() request("surfaces.open", without_nulls(list(surfaces = surfaces, where = rules$where)), rules$functions)$handle
  request_of(attr(result, "holder"), open, method, params, rules$functions)
}

points_of <- function(given) if (is.data.frame(given)) rows_of(given) else list(as.list(given))

sk_plan <- function(result, conditions) {
  as_point(surfaces_request(result, "surfaces.plan", list(conditions = as_written(as.list(conditions))))$settings)
}

sk_feasibility <- function(result, points) {
  as.numeric(surfaces_request(result, "surfaces.feasibility", list(points = as_written(points_of(points))))$chances)
}
