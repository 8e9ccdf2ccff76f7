skip_if(!nzchar(Sys.which("node")), "Node is not installed")

SPACE <- list(x = list(min = 0, max = 5))
bowl <- function(point, seed) (point$x - 2)^2 + rnorm(1, sd = 0.1)
quietly <- suppressWarnings
children <- function() length(ps::ps_children())
draws <- function(x) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  plot(x)
  expect_gt(length(grDevices::recordPlot()[[1]]), 3)
}

test_that("a search finds the best, and leaves the random state and no process", {
  set.seed(1, "L'Ecuyer-CMRG")
  before <- list(.Random.seed, children())
  result <- quietly(sk_optimize(bowl, SPACE, 30))
  expect_identical(list(.Random.seed, children()), before)
  RNGkind("default")
  expect_equal(result$best$x, 2, tolerance = 0.1)
  set.seed(result$runs$seed[7])
  expect_identical(result$runs$value[7], bowl(result$runs[7, ]))
  expect_output(print(result), "x = ")
  expect_identical(summary(result)$low, result$interval[1])
  expect_equal(predict(sk_model(result), result$best)$mean, 0, tolerance = 0.2)
  draws(result)
  expect_match(sk_plots(result)[["One input at a time: value against x"]], "^<svg.*</svg>$")

  shown <- NULL
  options(viewer = function(file) shown <<- readLines(file, 1))
  print(sk_report(result))
  expect_match(shown, "<!doctype html>", ignore.case = TRUE)
  expect_match(simkrig:::knit_print.simkrig_report(sk_report(result)), "^\n```\\{=html\\}\n<iframe[^<\n]*</iframe>\n```\n$")
  expect_true("answer" %in% quietly(sk_compare(bowl, result, replications = 3))$table$alternative)
  expect_equal(quietly(sk_optimize(bowl, SPACE, 0, runs = result$runs))$best$x, 2, tolerance = 0.1)
})

test_that("levels, arrays, functions and a matrix of results keep their meaning", {
  city <- "Z\u00fcrich"
  result <- quietly(sk_optimize(
    function(point) cbind(cost = sum(point$share * 1:2) + (point$city != city), wait = point$share[1]),
    list(city = list(levels = factor(c("Bern", city))), share = c(min = 0, max = 1, size = 2), one = list(levels = "only")),
    30,
    where = "share[1] >= 0.5",
    derived = list(total = function(means, point) means$cost + means[["wait"]]),
    objective = "total"
  ))
  expect_identical(result$best$city, city)
  expect_true(all(result$runs[["share[1]"]] >= 0.5))
  expect_equal(result$mean, 1, tolerance = 0.1)
  whole <- list(x = list(min = 0, max = 9, type = "integer"))
  expect_identical(quietly(sk_optimize(bowl, whole, 20, where = function(point) point$x > 3))$best$x, 4)
})

test_that("bad input and failing runs are told", {
  expect_error(sk_optimize(bowl, SPACE, 10, sed = 1), "Did you mean \"seed\"")
  expect_error(sk_optimize(function(point, seed) stop("no licence"), SPACE, 10), "no licence")
  result <- quietly(sk_optimize(function(point, seed) if (point$x > 4) stop("too far") else bowl(point), SPACE, 20))
  expect_true("too far" %in% result$runs$error)
  expect_match(result$warnings, "too far", all = FALSE)
  Sys.setenv(SIMKRIG_NODE = "no-such-node")
  on.exit(Sys.unsetenv("SIMKRIG_NODE"))
  expect_error(sk_optimize(bowl, SPACE, 10), "Install Node.js 20 or later")
})

test_that("a cluster, ask and tell, and a study that is interrupted and resumed all agree", {
  plain <- quietly(sk_optimize(bowl, SPACE, 20))
  cluster <- parallel::makeCluster(2)
  on.exit(parallel::stopCluster(cluster))
  environment(bowl) <- globalenv()
  expect_identical(quietly(sk_optimize(bowl, SPACE, 20, cluster = cluster))$runs, plain$runs)

  study <- sk_study(SPACE, 20)
  while (!sk_done(study)) {
    for (run in sk_ask(study)) {
      set.seed(run$seed)
      sk_tell(study, run$id, bowl(run$point))
    }
    if (length(study$rounds) == 2) {
      study <- unserialize(serialize(study, NULL))
      study$engine_name <- "that of an earlier session"
    }
  }
  expect_identical(quietly(sk_result(study))$mean, plain$mean)

  skip_on_os("windows")
  calls <- 0
  stopping <- function(point, seed) {
    if ((calls <<- calls + 1) == 12) {
      tools::pskill(Sys.getpid(), tools::SIGINT)
      Sys.sleep(5)
    }
    bowl(point)
  }
  out <- tempfile()
  before <- children()
  warned <- capture_warnings(partial <- sk_optimize(stopping, SPACE, 20, out = out))
  expect_match(warned, "interrupted after 11", all = FALSE)
  expect_identical(list(partial$failed, children()), list(0, before))
  expect_identical(quietly(sk_optimize(stopping, SPACE, 20, out = out))$runs, plain$runs)
})

test_that("a calibration takes a data frame with dates, and feeds a decision", {
  observed <- data.frame(day = as.Date("2026-01-01") + c(4, 2, 1, 0), orders = c(10.1, 5.9, 4.2, 1.9))
  fit <- quietly(sk_calibrate(function(point) list(orders = rnorm(5, point$rate * 1:5, 0.3)), list(rate = c(min = -5, max = 5)), observed, 60, samples = 100))
  expect_equal(summary(fit)$mean, 2, tolerance = 0.1)
  expect_identical(fit$checks$time[4], "2026-01-05")
  draws(fit)
  expect_equal(quietly(sk_optimize(function(point) (point$x - point$rate)^2, SPACE, 30, draws = fit))$best$x, 2, tolerance = 0.1)
})

test_that("a comparison takes named rows", {
  compared <- quietly(sk_compare(bowl, data.frame(x = c(1, 2), row.names = c("today", "new")), replications = 5))
  expect_equal(summary(compared)[["difference mean"]], c(NA, -1))
  draws(compared)
})

test_that("it ranks inputs, plans, and weighs objectives", {
  space <- stats::setNames(rep(SPACE, 5), c("a", "b", "x", "c", "d"))
  ranked <- quietly(sk_optimize(bowl, space, 40, goal = "sensitivity"))
  expect_identical(subset(summary(ranked), verdict == "matters")$name, "x")
  draws(ranked)
  follow <- function(point) list(cost = (point$x - point$demand)^2, load = point$x)
  planned <- quietly(sk_optimize(follow, SPACE, 40, conditions = list(demand = c(min = 1, max = 4)), objective = "cost", constraints = list(load = c(max = 4.5))))
  expect_equal(sk_plan(planned, list(demand = 3))$x, 3, tolerance = 0.1)
  expect_identical(sk_feasibility(planned, data.frame(x = c(1, 5), demand = 2)) > 0.5, c(TRUE, FALSE))
  front <- quietly(sk_optimize(function(point) c(a = point$x, b = (5 - point$x)^2), SPACE, 15, objectives = c(a = "minimize", b = "minimize")))
  expect_equal(front$front[["a mean"]], front$front$x, tolerance = 0.01)
  draws(front)
})

test_that("a model takes a formula and factors, and is saved", {
  set.seed(1)
  runs <- data.frame(x = runif(60, 1, 9), machine = factor(c(10, 20, 30)), note = "unused")
  runs$y <- log(runs$x) + (runs$machine == 20) + rnorm(60, sd = 0.05)
  model <- sk_fit(y ~ log(x) + machine, runs)
  predicted <- predict(model, runs[c(5, 1), ], quantiles = 0.9)
  expect_equal(predicted$mean, log(runs$x[c(5, 1)]) + c(1, 0), tolerance = 0.05)
  expect_identical(dimnames(predicted), list(c("5", "1"), c("mean", "sd", "noise_sd", "low", "high", "q0.9")))
  expect_identical(nrow(summary(model)), 2L)
  draws(model)
  file <- tempfile()
  sk_save_model(sk_fit(y ~ . - note, runs), file)
  expect_equal(predict(sk_load_model(file), runs[5, ])$mean, predicted$mean[1], tolerance = 0.05)
})
