# A study that is run to its end. It has an engine of its own, so nothing is left when it returns.

FOR_THE_RUNNER <- c("retries", "retry_failed", "earlier_runs", "recheck", "patience")
# A cluster gets its runs in batches, with so many for each worker, so that one slow run holds few up.
RUNS_EACH_WORKER <- 4
GATHER_MS <- 5L

check_running <- function(simulate, cluster) {
  if (!is.function(simulate)) refuse("The simulator is a ", class(simulate)[1], ". Give a function of a point and a seed.")
  if (!is.null(cluster) && !inherits(cluster, "cluster")) {
    refuse("cluster is a ", class(cluster)[1], ". Give one that parallel::makeCluster() has made.")
  }
}

run_study <- function(question, simulate, given, out, cluster, progress) {
  check_running(simulate, cluster)
  is_for_runner <- names(given) %in% FOR_THE_RUNNER
  written <- library_options(given[!is_for_runner], question)
  params <- c(
    list(options = written$options, slots = max(1, RUNS_EACH_WORKER * length(cluster)), out = if (!is.null(out)) full_path(out)),
    stats::setNames(given[is_for_runner], camel(names(given)[is_for_runner]))
  )
  engine <- start_engine()
  on.exit(close_engine(engine))

  waiting <- list()
  make_runs <- function() {
    if (length(waiting) == 0) return()
    if (!is.null(cluster)) collect(engine, GATHER_MS)
    if (length(engine$inbox) > 0) return()
    runs <- lapply(waiting, function(own) c(as_run(own$params), mark = paste(engine$name, own[["id"]])))
    outcomes <- if (is.null(cluster)) lapply(runs, function(run) make_run(run, simulate)$outcome) else on_cluster(cluster, runs, simulate)
    for (i in seq_along(runs)) send_reply(engine, waiting[[i]][["id"]], outcomes[[i]])
    waiting <<- list()
  }
  handlers <- list(
    run = function(received) waiting[[length(waiting) + 1]] <<- received,
    abandon = function(received) waiting <<- list(),
    call = caller(engine, written$functions),
    progress = function(received) {
      if (progress) message(sprintf("\r%s of %s runs ", received$params$used, received$params$budget), appendLF = FALSE)
    }
  )
  id <- ask(engine, question, without_nulls(params))
  answer <- keeping_random_state(tryCatch(
    await(engine, id, handlers, make_runs),
    interrupt = function(condition) best_so_far(engine, id, handlers)
  ))
  if (progress) message("")
  as_answer(answer, written)
}

best_so_far <- function(engine, id, handlers) {
  send(engine, method = "stop")
  # The engine waits for a rule that the interrupt has cut short.
  if (!is.null(engine$open_call)) handlers$call(engine$open_call)
  answer <- await(engine, id, handlers["call"])
  if (is.null(answer)) refuse("The study was interrupted before it had a result.")
  warn_of(sprintf("The study was interrupted after %d runs. This is its result so far.", answer$result$used))
  answer
}

sk_optimize <- function(simulate, space, budget = NULL, ..., out = NULL, cluster = NULL, progress = interactive()) {
  run_study("optimize", simulate, list(space = space, budget = budget, ...), out, cluster, progress)
}

sk_calibrate <- function(simulate, space, observed, budget = NULL, ..., out = NULL, cluster = NULL, progress = interactive()) {
  run_study("calibrate", simulate, list(space = space, observed = observed, budget = budget, ...), out, cluster, progress)
}

sk_compare <- function(simulate, alternatives = NULL, ..., out = NULL, cluster = NULL, progress = interactive()) {
  given <- list(alternatives = alternatives)
  if (inherits(alternatives, "simkrig_result")) {
    given <- attr(alternatives, "answer")[["confirmation"]]
    if (is.null(given)) refuse("This result has no answer to confirm. Name the alternatives instead.")
    names(given) <- snake(names(given))
  }
  more <- list(...)
  run_study("compare", simulate, c(given[!names(given) %in% names(more)], more), out, cluster, progress)
}
