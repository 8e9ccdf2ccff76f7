# Ask and tell. A study keeps its options, rounds and outcomes, so saveRDS stores it whole.

sk_study <- function(space = NULL, budget = NULL, ...) {
  study <- structure(new.env(), class = "simkrig_study")
  study$given <- list(space = space, budget = budget, ...)
  asks <- function(question) any(unlist(question$own) %in% names(study$given))
  study$question <- c(names(Filter(asks, stored_json("options.json"))), "optimize")[1]
  study$rounds <- list()
  study$outcomes <- list()
  hold(study, open_study(study))
}

open_study <- function(study) {
  study$written <- library_options(study$given, study$question)
  params <- list(options = study$written$options, rounds = study$rounds, outcomes = study$outcomes)
  opened <- request("study.open", params, study$written$functions)
  study$done <- opened$done
  opened$handle
}

study_request <- function(study, method, params = list()) {
  if (!inherits(study, "simkrig_study")) refuse("That is a ", class(study)[1], ". Give what sk_study() has made.")
  answer <- request_of(study, function() open_study(study), method, params, study$written$functions)
  if (!is.null(answer[["done"]])) study$done <- answer[["done"]]
  answer
}

sk_ask <- function(study, count = NULL) {
  answer <- study_request(study, "study.ask", without_nulls(list(count = count)))
  study$rounds <- c(study$rounds, answer$rounds)
  lapply(answer$runs, as_run)
}

sk_tell <- function(study, id, value = NULL, error = NULL) {
  told <- if (is.null(error)) list(value = jsonlite::parse_json(value_json(value))) else list(error = paste(error, collapse = " "))
  outcomes <- list(c(list(id = id), told))
  # A long series is kept as the study has summed it up.
  kept <- study_request(study, "study.tell", list(outcomes = outcomes))[["kept"]]
  study$outcomes <- c(study$outcomes, if (is.null(kept)) outcomes else kept)
  invisible(study)
}

sk_done <- function(study) study$done

sk_result <- function(study) as_answer(study_request(study, "study.answer"), study$written)

print.simkrig_study <- function(x, ...) {
  cat(sprintf("A simkrig study that has been told %d runs, and is %s.\n", length(x$outcomes), if (x$done) "done" else "not done"))
  invisible(x)
}
