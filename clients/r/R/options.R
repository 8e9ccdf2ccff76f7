# From R's values and spelling to those of a study file. R has no single values, so the schema says where a list is meant.

stored_json <- function(name) {
  if (is.null(session[[name]])) session[[name]] <- jsonlite::read_json(engine_file(name))
  session[[name]]
}

camel <- function(names) gsub("_(\\w)", "\\U\\1", names, perl = TRUE)
snake <- function(names) gsub("([A-Z])", "_\\L\\1", names, perl = TRUE)
record <- function(values = list()) if (length(values) > 0) as.list(values) else structure(list(), names = character())
without_nulls <- function(values) values[!vapply(values, is.null, TRUE)]
full_path <- function(path) {
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[A-Za-z]:)", path)) path else file.path(getwd(), path)
}

check_names <- function(given, known) {
  if (length(given) > 0 && (is.null(names(given)) || !all(nzchar(names(given))))) refuse("An option has no name. Name each one.")
  for (name in setdiff(names(given), known)) {
    refuse("The option \"", name, "\" is not known. Did you mean \"", known[which.min(utils::adist(name, known))], "\"?")
  }
}

texts_of <- function(column) {
  if (inherits(column, "POSIXt")) return(format(column, "%Y-%m-%dT%H:%M:%S%z"))
  is_plain_number <- is.double(column) && !inherits(column, "Date")
  texts <- if (is_plain_number) sprintf("%.17g", column) else enc2utf8(as.character(column))
  replace(texts, is.na(column), NA)
}

# The engine's reader of tables knows what runs and dates look like, so a data frame goes to it as a file.
table_file <- function(frame) {
  columns <- c(if (is.character(attr(frame, "row.names")) && isTRUE(attr(frame, "has_named_rows"))) list(name = row.names(frame)), frame)
  quoted <- function(texts) ifelse(is.na(texts), "NA", paste0("\"", gsub("\"", "\"\"", texts), "\""))
  rows <- do.call(paste, c(unname(lapply(columns, function(own) quoted(texts_of(own)))), sep = ","))
  path <- tempfile("data-frame-", fileext = ".csv")
  writeLines(c(paste(quoted(enc2utf8(names(columns))), collapse = ","), rows), path, useBytes = TRUE)
  path
}

choices_in <- function(schemas) {
  do.call(c, lapply(schemas, function(own) {
    among <- c(own[["anyOf"]], own[["oneOf"]])
    if (is.null(among)) list(own) else choices_in(among)
  }))
}

# The value as JSON is to hold it under any of these schemas.
as_written <- function(value, schemas = list()) {
  choices <- Filter(is.list, choices_in(Filter(is.list, schemas)))
  types <- unlist(lapply(choices, `[[`, "type"))
  inside <- function(key) lapply(choices, `[[`, key)
  if (is.factor(value) || inherits(value, c("Date", "POSIXt"))) value <- texts_of(value)
  if (inherits(value, "difftime")) value <- as.numeric(value, units = "secs")
  if (is.data.frame(value)) value <- rows_of(value)
  if (!is.null(value) && !is.list(value) && !is.atomic(value)) refuse("simkrig cannot take a ", class(value)[1], " there. Give numbers, texts or lists.")
  if (!is.null(names(value)) && (is.list(value) || "object" %in% types) && all(nzchar(names(value)))) {
    value <- without_nulls(as.list(value))
    known <- unlist(lapply(inside("properties"), names))
    names(value) <- ifelse(camel(names(value)) %in% known, camel(names(value)), names(value))
    of_key <- function(key) c(lapply(inside("properties"), `[[`, key), inside("additionalProperties"))
    return(record(Map(function(part, key) as_written(part, of_key(key)), value, names(value))))
  }
  if (is.list(value)) return(unname(lapply(value, as_written, inside("items"))))
  value <- unname(as.vector(value))
  if (length(value) == 1 && "array" %in% types && all(types %in% c("array", "object"))) I(value) else value
}

# Each row as a point, with the columns share[0], share[1] and so on put back together.
rows_of <- function(frame) {
  columns <- lapply(frame, function(own) if (is.factor(own)) as.character(own) else own)
  bare <- sub("\\[\\d+\\]$", "", names(columns))
  positions <- split(seq_along(bare), factor(bare, unique(bare)))
  lapply(seq_len(nrow(frame)), function(i) lapply(positions, function(own) unlist(lapply(columns[own], `[[`, i), use.names = FALSE)))
}

TABLES <- c("runs", "draws", "observed", "alternatives", "scenarios")

# The options as a study file has them, and by name the functions among them, which stay in R.
library_options <- function(given, question) {
  check_names(given, snake(unlist(stored_json("options.json")[[question]]$all)))
  given <- without_nulls(given)
  functions <- list()
  referred <- function(value, name) {
    if (!is.function(value)) return(value)
    functions[[name]] <<- value
    list("function" = name)
  }
  if (is.function(given[["where"]])) given$where <- list(given$where)
  if (is.list(given[["where"]])) given$where <- unname(Map(referred, given$where, paste("where", seq_along(given$where))))
  if (is.list(given[["derived"]])) given$derived <- Map(referred, given$derived, paste("derived", names(given$derived)))
  if (inherits(given[["draws"]], "simkrig_calibration")) given$draws <- attr(given$draws, "answer")$result$samples
  for (name in intersect(TABLES, names(given))) {
    own <- given[[name]]
    if (is.data.frame(own)) own <- table_file(structure(own, has_named_rows = name %in% c("alternatives", "scenarios")))
    given[[name]] <- if (is.character(own) && length(own) == 1) full_path(own) else own
  }
  list(options = record(as_written(given, list(stored_json("study.schema.json")))), functions = functions)
}

# A formula asks for the outputs that it reads, one at a time.
`[[.simkrig_means` <- function(x, name) {
  if (!name %in% names(x)) stop(structure(list(needs = name, message = name), class = c("simkrig_needs", "condition")))
  as.numeric(.subset2(x, name))
}
`$.simkrig_means` <- function(x, name) x[[name]]

# A handler that calls the user's rules, which take the point, and formulas, which take the outputs' means too.
caller <- function(engine, functions) {
  function(received) {
    engine$open_call <- received
    given <- lapply(received$params$arguments, as_point)
    if (length(given) == 2) given[[1]] <- structure(given[[1]], class = "simkrig_means")
    reply <- tryCatch(
      list(result = unname(do.call(functions[[received$params[["function"]]]], given))),
      simkrig_needs = function(condition) list(result = list(needs = condition$needs)),
      error = function(condition) list(error = list(code = 1, message = conditionMessage(condition)))
    )
    engine$open_call <- NULL
    send_reply(engine, received[["id"]], reply)
  }
}

send_reply <- function(engine, id, reply) {
  quoted_id <- if (is.character(id)) paste0("\"", id, "\"") else id
  send_line(engine, paste0("{\"jsonrpc\":\"2.0\",\"id\":", quoted_id, ",\"", names(reply), "\":", value_json(reply[[1]]), "}"))
}
