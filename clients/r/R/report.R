# One HTML page that needs no network.

FRAME_HEIGHT <- 760

for_report <- function(x) {
  if (inherits(x, "simkrig_model")) return(list(models = stats::setNames(list(attr(x, "stored")), x$response)))
  if (!inherits(x, "simkrig_answer")) refuse("That is a ", class(x)[1], ". Give a result or a model.")
  attr(x, "answer")
}

sk_report <- function(x, file = NULL) {
  page <- structure(request("report", for_report(x)), class = "simkrig_report")
  if (is.null(file)) return(page)
  writeLines(enc2utf8(unclass(page)), file, useBytes = TRUE)
  invisible(page)
}

sk_plots <- function(x) vapply(request("plots", for_report(x)), enc2utf8, "")

# RStudio's viewer shows only files in the session's temporary folder.
print.simkrig_report <- function(x, ...) {
  file <- tempfile("simkrig-", fileext = ".html")
  writeLines(enc2utf8(unclass(x)), file, useBytes = TRUE)
  viewer <- getOption("viewer", if (interactive()) utils::browseURL)
  if (is.null(viewer)) cat("The report is in ", file, "\n", sep = "") else viewer(file)
  invisible(x)
}

# The frame keeps the page's styles and its script apart from the document's.
knit_print.simkrig_report <- function(x, ...) {
  entities <- c("&" = "&amp;", "\"" = "&quot;", "<" = "&lt;", "`" = "&#96;", "\n" = "&#10;")
  page <- unclass(x)
  for (mark in names(entities)) page <- gsub(mark, entities[[mark]], page, fixed = TRUE)
  frame <- paste0(
    "<iframe title=\"simkrig report\" sandbox=\"allow-scripts allow-downloads\" srcdoc=\"", page,
    "\" style=\"width: 100%; height: ", FRAME_HEIGHT, "px; border: 1px solid #ddd\"></iframe>"
  )
  structure(paste0("\n```{=html}\n", frame, "\n```\n"), class = "knit_asis")
}
