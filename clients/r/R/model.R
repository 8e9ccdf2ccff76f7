# A fast stand-in for one output of a simulator.

MODEL_OPTIONS <- c("kernel", "trend", "noise", "estimate", "nu", "kind", "log", "exact", "categorical")
COLUMN_OPTIONS <- c("sd", "variance", "se", "n", "seed", "run")

new_model <- function(stored, terms = NULL, holder = new.env()) {
  inputs <- vapply(stored$inputs, `[[`, "", "name")
  structure(list(response = stored$response, inputs = inputs), class = "simkrig_model", stored = stored, terms = terms, holder = holder)
}

model_request <- function(model, method, params = list()) {
  open <- function() request("model.open", list(model = attr(model, "stored")))$handle
  request_of(attr(model, "holder"), open, method, params)
}

sk_fit <- function(formula, data, ...) {
  options <- without_nulls(list(...))
  check_names(options, c(MODEL_OPTIONS, COLUMN_OPTIONS, "steps"))
  if (!inherits(formula, "formula") || length(formula) != 3) refuse("The formula needs a response and inputs, such as cost ~ stock + supplier.")
  if (!is.data.frame(data)) refuse("data is a ", class(data)[1], ". Give a data frame with a row for each run.")
  details <- unlist(options[intersect(COLUMN_OPTIONS, names(options))], use.names = FALSE)
  for (name in setdiff(details, names(data))) refuse("data has no column \"", name, "\".")
  labels <- attr(stats::terms(formula, data = data[!names(data) %in% details]), "term.labels")
  if (length(labels) == 0) refuse("The formula has no inputs. Name some, such as cost ~ stock + supplier.")
  terms <- stats::terms(stats::reformulate(labels, formula[[2]], env = environment(formula)))
  frame <- stats::model.frame(terms, data, na.action = stats::na.pass)
  for (name in names(Filter(function(own) NCOL(own) > 1, frame))) refuse(name, " gives several columns. Name the input alone: the model finds its shape.")
  inputs <- frame[-1]
  options$categorical <- union(options[["categorical"]], names(Filter(Negate(is.numeric), inputs)))
  lists <- intersect(c("categorical", "log"), names(Filter(is.character, options)))
  options[lists] <- lapply(options[lists], as.list)
  path <- table_file(cbind(frame, data[details]))
  on.exit(unlink(path))
  roles <- list(response = names(frame)[1], inputs = as.list(names(inputs)), decimal = ".")
  answer <- request("model.fit", list(table = path, options = c(roles, options)))
  model <- new_model(answer$model, stats::delete.response(attr(frame, "terms")), hold(new.env(), answer$handle))
  warn_of(unique(c(answer$warnings, model_request(model, "model.summary")$warnings)))
  model
}

sk_model <- function(result, output = result$objective) {
  models <- attr(result, "answer")$models
  if (!isTRUE(output %in% names(models))) refuse("\"", output, "\" has no model. Use one of: ", toString(names(models)), ".")
  new_model(models[[output]])
}

sk_save_model <- function(model, file) writeLines(enc2utf8(to_json(attr(model, "stored"))), file, useBytes = TRUE)

sk_load_model <- function(file) {
  stored <- jsonlite::read_json(file)
  new_model(stored, holder = hold(new.env(), request("model.open", list(model = stored))$handle))
}

# At points that have the model's own inputs.
predictions <- function(model, points, quantiles = numeric()) {
  answer <- model_request(model, "model.predict", list(points = as_written(points), quantiles = as.list(quantiles)))
  structure(data.frame(lapply(answer$columns, as.numeric), check.names = FALSE), warnings = answer$warnings)
}

predict.simkrig_model <- function(object, newdata, quantiles = numeric(), ...) {
  terms <- attr(object, "terms")
  if (!is.null(terms)) newdata <- stats::model.frame(terms, newdata, na.action = stats::na.pass)
  wanted <- c(object$inputs, sub("\\[\\d+\\]$", "", object$inputs))
  predicted <- predictions(object, points_of(newdata[names(newdata) %in% wanted]), quantiles)
  warn_of(attr(predicted, "warnings"))
  attr(predicted, "warnings") <- NULL
  if (is.data.frame(newdata)) row.names(predicted) <- attr(newdata, "row.names")
  predicted
}

print.simkrig_model <- function(x, ...) {
  cat(sprintf("A simkrig model of %s on %s.\n", x$response, toString(x$inputs)))
  invisible(x)
}

summary.simkrig_model <- function(object, ...) {
  frame_of(lapply(model_request(object, "model.summary")$sensitivity, function(own) own[names(own) != "curve"]))
}
