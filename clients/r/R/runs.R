# One run of the user's function, here or on a cluster.

keeping_random_state <- function(work) {
  before <- globalenv()$.Random.seed
  on.exit(if (is.null(before)) {
    suppressWarnings(rm(".Random.seed", envir = globalenv()))
  } else {
    assign(".Random.seed", before, envir = globalenv())
  })
  work
}

# Whole numbers come as doubles, which do not overflow, and arrays as vectors.
as_point <- function(point) {
  lapply(point, function(own) {
    own <- unlist(own)
    if (is.integer(own)) as.numeric(own) else own
  })
}

as_run <- function(params) {
  run <- list(id = params[["id"]], point = as_point(params[["point"]]), seed = params[["seed"]])
  if (!is.null(params[["inputs"]])) run$inputs <- lapply(params[["inputs"]], as_point)
  run
}

# It uses only base R, so that a cluster's workers need not have simkrig.
make_run <- function(run, simulate) {
  set.seed(run$seed, "Mersenne-Twister", "Inversion", "Rejection")
  takes <- names(formals(args(simulate)))
  outcome <- tryCatch(
    list(result = if ("inputs" %in% takes) {
      simulate(run$point, run$seed, inputs = run$inputs)
    } else if (length(takes) == 1 && takes != "...") {
      simulate(run$point)
    } else {
      simulate(run$point, run$seed)
    }),
    error = function(condition) list(error = list(code = 1, message = conditionMessage(condition)))
  )
  list(mark = run$mark, outcome = outcome)
}

# The outcomes of these runs. An interrupted call leaves answers in the cluster's sockets, which the marks expose.
on_cluster <- function(cluster, runs, simulate) {
  portable <- make_run
  environment(portable) <- baseenv()
  answers <- parallel::clusterApplyLB(cluster, runs, portable, simulate)
  mark_of <- function(own) if (is.list(own)) own[["mark"]]
  if (!identical(lapply(answers, mark_of), lapply(runs, mark_of))) {
    refuse("The cluster still holds answers to a call that was interrupted. Stop it, and make a new one.")
  }
  lapply(answers, `[[`, "outcome")
}
