# One day of a clinic that books a patient every `gap` minutes, and `early` more at the start.
run <- function(point, seed) {
  set.seed(seed)
  visits <- rlnorm(24, log(14), 0.4)
  booked <- point$gap * pmax(0, seq_along(visits) - 1 - point$early)
  free <- 0
  waited <- 0
  for (i in seq_along(visits)) {
    waited <- waited + max(0, free - booked[i])
    free <- max(free, booked[i]) + visits[i]
  }
  idle <- free - sum(visits)
  list(cost = waited + 10 * idle, wait = waited / length(visits), idle = idle)
}
