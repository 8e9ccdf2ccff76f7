# jsonlite writes only 15 digits before version 1.8.5, and takes longer than many a run, so it writes only awkward texts here.

text_json <- function(texts) {
  is_plain <- grepl("^[A-Za-z0-9_. -]*$", texts)
  texts[!is_plain] <- vapply(texts[!is_plain], function(own) as.character(jsonlite::toJSON(jsonlite::unbox(own))), "")
  texts[is_plain] <- paste0("\"", texts[is_plain], "\"")
  texts
}

number_json <- function(numbers) {
  texts <- sprintf("%.17g", as.numeric(numbers))
  is_odd <- !is.finite(numbers)
  texts[is_odd] <- paste0("\"", texts[is_odd], "\"")
  texts
}

array_json <- function(parts) paste0("[", paste(parts, collapse = ","), "]")

record_json <- function(names, parts) paste0("{", paste0(text_json(names), ":", parts, collapse = ",", recycle0 = TRUE), "}")

# Lists and plain vectors. A vector of one is a single value, unless I() protects it, and NA is null.
to_json <- function(value) {
  if (is.null(value)) return("null")
  if (is.list(value)) {
    parts <- vapply(value, to_json, "", USE.NAMES = FALSE)
    return(if (is.null(names(value))) array_json(parts) else record_json(names(value), parts))
  }
  parts <- if (is.character(value)) text_json(as.character(value)) else if (is.logical(value)) tolower(value) else number_json(value)
  parts[is.na(value)] <- "null"
  if (length(value) == 1 && !inherits(value, "AsIs")) parts else array_json(parts)
}

# A number, a series or a text. Of anything else, such as a fitted model, only its class is told.
output_json <- function(value) {
  if (is.null(value)) return("null")
  if (length(value) == 1 && (is.character(value) || is.factor(value))) return(text_json(paste(value)))
  if (is.logical(value) && length(value) == 1 && !is.na(value)) return(tolower(value))
  if (!(typeof(value) %in% c("double", "integer", "logical")) || is.factor(value) || length(value) == 0) {
    return(text_json(sprintf("%s of length %d", class(value)[1], length(value))))
  }
  if (length(value) == 1) number_json(value) else array_json(number_json(value))
}

# What a run returned. A single number may carry a name by accident, as quantile() gives it one.
value_json <- function(value) {
  if (is.matrix(value)) value <- drop(value)
  is_record <- length(names(value)) > 0 && (is.list(value) || (is.atomic(value) && length(value) > 1))
  if (!is_record) return(output_json(value))
  record_json(names(value), vapply(seq_along(value), function(i) output_json(value[[i]]), ""))
}
