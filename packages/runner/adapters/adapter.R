# Calls FUNCTION(point, seed) of FILE for each request on stdin. Usage: Rscript adapter.R FILE FUNCTION
# All of it is local, so that the simulator may define or remove any global name.
local({
  quote_text <- function(text) {
    codes <- utf8ToInt(iconv(enc2utf8(text), "UTF-8", "UTF-8", sub = "?"))
    pieces <- intToUtf8(codes, multiple = TRUE)
    special <- codes < 32 | codes %in% c(34, 92) | (codes > 126 & codes < 65536)
    pieces[special] <- sprintf("\\u%04x", codes[special])
    paste0('"', paste(pieces, collapse = ""), '"')
  }

  LONGEST_SERIES <- 1000000

  record_of <- function(names, parts) {
    paste0("{", paste0(vapply(names, quote_text, ""), ":", parts, collapse = ","), "}")
  }

  # A number, a series or a text. Of anything else, such as a fitted model, only its class is told.
  output_json <- function(value) {
    if (is.null(value)) return("null")
    if (length(value) == 1 && (is.character(value) || is.factor(value))) return(quote_text(as.character(value)))
    is_numbers <- typeof(value) %in% c("double", "integer", "logical") && !is.factor(value)
    if (!is_numbers || length(value) == 0 || length(value) > LONGEST_SERIES) {
      return(quote_text(sprintf("%s of length %d", class(value)[1], length(value))))
    }
    numbers <- as.numeric(value)
    texts <- ifelse(is.na(numbers), "null", sub("Inf", "1e999", sprintf("%.17g", numbers)))
    if (length(texts) == 1) texts else paste0("[", paste(texts, collapse = ","), "]")
  }

  # A single number may carry a name by accident, as quantile() gives it one. So only a list or a longer vector is a record.
  result_json <- function(value) {
    # cbind() and rbind() give a matrix of one row or column, whose names lie in its margin.
    if (is.matrix(value)) value <- drop(value)
    is_record <- !is.null(names(value)) && (is.list(value) || (is.atomic(value) && length(value) > 1))
    if (!is_record) return(output_json(value))
    record_of(names(value), vapply(seq_along(value), function(i) output_json(value[[i]]), ""))
  }

  answer <- function(...) {
    while (sink.number() > 0) sink()
    fields <- list(...)
    cat("\n\036simkrig:", record_of(names(fields), vapply(fields, result_json, "")), "\n", sep = "")
    flush(stdout())
  }

  # Gives the value, or the error with the innermost line of the user's own that led to it.
  attempt <- function(work) {
    place <- NULL
    remember_place <- function(condition) {
      for (call in sys.calls()) {
        reference <- attr(call, "srcref")
        if (!is.null(reference)) place <<- sprintf("At %s:%d", attr(reference, "srcfile")$filename, reference[1])
      }
    }
    tryCatch(
      list(value = withCallingHandlers(work(), error = remember_place)),
      error = function(condition) list(error = paste(c(conditionMessage(condition), place), collapse = "\n"))
    )
  }

  target <- tail(commandArgs(trailingOnly = TRUE), 2)
  # Without a locale, R would take a UTF-8 file for single bytes, and no level with an accent would equal its own name.
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    for (locale in c("C.UTF-8", "en_US.UTF-8")) if (nzchar(suppressWarnings(Sys.setlocale("LC_CTYPE", locale)))) break
  }
  options(keep.source = TRUE, warn = 1)
  loaded <- attempt(function() {
    source(target[1], keep.source = TRUE)
    if (!exists(target[2], envir = globalenv(), mode = "function")) stop("it has no function ", target[2], "(point, seed)")
    get(target[2], envir = globalenv(), mode = "function")
  })
  if (!is.null(loaded$error)) {
    answer(fatal = paste0("Cannot load the simulator ", target[1], ": ", loaded$error))
    quit(status = 1)
  }

  answer(loaded = TRUE)
  simulate <- loaded$value
  requests <- file("stdin", open = "r")
  while (length(line <- readLines(requests, n = 1)) > 0) {
    request <- eval(parse(text = line, keep.source = FALSE), baseenv())
    outcome <- attempt(function() {
      set.seed(request$seed)
      takes_inputs <- "inputs" %in% names(formals(simulate))
      if (takes_inputs) simulate(request$point, request$seed, inputs = request$inputs) else simulate(request$point, request$seed)
    })
    if (is.null(outcome$error)) answer(id = request$id, value = outcome$value) else answer(id = request$id, error = outcome$error)
  }
}, envir = new.env(parent = as.environment(2)))
