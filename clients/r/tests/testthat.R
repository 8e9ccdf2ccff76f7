library(testthat)
library(simkrig)

test_check("simkrig")
