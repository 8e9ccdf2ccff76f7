# Fits a logistic or Poisson GAM to a table of runs, and prints its expected response at each point.
# Arguments: the family, the table of runs, and the table of points. The last column of the runs is the response.
suppressMessages(library(mgcv))
given <- commandArgs(trailingOnly = TRUE)
runs <- read.csv(given[2])
inputs <- head(names(runs), -1)
size <- min(if (length(inputs) > 1) 30 else 10, nrow(unique(runs[inputs])) - 1)
formula <- as.formula(sprintf("y ~ s(%s, k = %d)", paste(inputs, collapse = ", "), size))
model <- suppressWarnings(gam(formula, family = given[1], data = runs, method = "REML"))
cat(format(predict(model, read.csv(given[3]), type = "response"), digits = 15), sep = "\n")
