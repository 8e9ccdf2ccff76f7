# A quick look in base graphics. The report has more.

INK <- "#1f6fb2"
BAND <- "#cfe2f3"
MOST_PANELS <- 9
MOST_BARS <- 25
SLICE_POINTS <- 41

in_panels <- function(items, draw) {
  items <- utils::head(items, MOST_PANELS)
  columns <- ceiling(sqrt(length(items)))
  before <- graphics::par(mfrow = c(ceiling(length(items) / columns), columns), mar = c(4, 4, 1, 1))
  on.exit(graphics::par(before))
  for (item in items) draw(item)
}

draw_intervals <- function(labels, middle, low, high, title) {
  rows <- rev(seq_along(labels))
  before <- graphics::par(mar = c(4, 1 + 0.5 * min(20, max(nchar(labels))), 1, 1))
  on.exit(graphics::par(before))
  graphics::plot(middle, rows, xlim = range(low, high), ylim = c(0.5, length(rows) + 0.5), yaxt = "n", xlab = title, ylab = "", pch = 19, col = INK)
  graphics::segments(low, rows, high, rows, col = INK)
  graphics::axis(2, rows, labels, las = 1)
}

values_along <- function(input) {
  if (!is.null(input[["levels"]])) return(unlist(input$levels))
  values <- seq(input$min, input$max, length.out = SLICE_POINTS)
  if (identical(input[["type"]], "integer")) unique(round(values)) else values
}

# Each input moves in turn, and the others stay `at` these values, or else in the middle.
plot.simkrig_model <- function(x, at = list(), ...) {
  along <- stats::setNames(lapply(attr(x, "stored")$inputs, values_along), x$inputs)
  centre <- lapply(along, function(values) values[ceiling(length(values) / 2)])
  at <- at[names(at) %in% x$inputs]
  centre[names(at)] <- at
  in_panels(names(along)[lengths(lapply(along, unique)) > 1], function(name) {
    values <- along[[name]]
    line <- predictions(x, lapply(values, function(value) replace(centre, name, value)))
    if (!is.numeric(values)) return(draw_intervals(paste(values), line$mean, line$low, line$high, paste(x$response, "by", name)))
    graphics::plot(values, line$mean, type = "n", ylim = range(line$low, line$high), xlab = name, ylab = x$response)
    graphics::polygon(c(values, rev(values)), c(line$low, rev(line$high)), col = BAND, border = NA)
    graphics::lines(values, line$mean, col = INK, lwd = 2)
    graphics::abline(v = at[[name]], lty = 2)
  })
  invisible(x)
}

plot.simkrig_result <- function(x, output = x$objective, ...) {
  answer <- attr(x, "answer")
  if (!is.null(x[["sensitivity"]])) {
    shares <- utils::head(x$sensitivity[x$sensitivity$output == output, ], MOST_BARS)
    draw_intervals(shares$name, shares$total, shares$low, shares$high, paste("share of the variation in", output))
  } else if (!is.null(x[["front"]])) {
    objectives <- names(answer$result$objectives)
    graphics::plot(stats::setNames(x$front[paste(objectives, "mean")], objectives), pch = 19, col = INK)
  } else {
    # An objective that is a known formula has no model.
    if (missing(output) && !output %in% names(answer$models)) output <- names(answer$models)[1]
    plot.simkrig_model(sk_model(x, output), at = cells_of(answer$result$best))
  }
  invisible(x)
}

plot.simkrig_calibration <- function(x, ...) {
  in_panels(names(x$samples), function(name) {
    draws <- x$samples[[name]]
    if (is.numeric(draws)) {
      graphics::hist(draws, 30, freq = FALSE, main = "", xlab = name, col = BAND, border = INK)
    } else {
      graphics::barplot(table(draws) / length(draws), xlab = name, ylab = "chance", col = BAND, border = INK)
    }
  })
  invisible(x)
}

plot.simkrig_comparison <- function(x, ...) {
  in_panels(unique(x$table$output), function(name) {
    rows <- utils::head(x$table[x$table$output == name, ], MOST_BARS)
    draw_intervals(rows$alternative, rows$mean, rows$low, rows$high, name)
  })
  invisible(x)
}
