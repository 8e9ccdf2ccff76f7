# One run: a month of buying stock each day and meeting its demand.
run <- function(point, seed) {
  set.seed(seed)
  price <- if (point$supplier == "near") 1 else 0.9
  delivered <- if (point$supplier == "near") 1 else 0.7
  shortage <- mean(pmax(0, rexp(30, rate = 1 / 30) - delivered * point$stock))
  list(cost = price * point$stock + 4 * shortage, shortage = shortage)
}
