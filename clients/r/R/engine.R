# The Node process that does all the mathematics, and JSON-RPC over its stdin and stdout.

OLDEST_NODE <- 20
POLL_MS <- 200L
session <- new.env()

engine_file <- function(name) system.file("engine", name, package = "simkrig", mustWork = TRUE)

refuse <- function(...) stop(paste0(...), call. = FALSE)

find_node <- function() {
  wanted <- Sys.getenv("SIMKRIG_NODE", "node")
  if (identical(session$wanted, wanted) && file.exists(session$node)) return(session$node)
  cure <- sprintf(
    "Install Node.js %d or later from https://nodejs.org, and start R again. If it is installed, give its path: Sys.setenv(SIMKRIG_NODE = ...).",
    OLDEST_NODE
  )
  node <- unname(Sys.which(wanted))
  if (!nzchar(node)) refuse("simkrig found no \"", wanted, "\" on the PATH. ", cure)
  version <- trimws(processx::run(node, "--version", error_on_status = FALSE)$stdout)
  major <- suppressWarnings(as.integer(sub("^v(\\d+).*", "\\1", version)))
  if (!isTRUE(major >= OLDEST_NODE)) refuse(node, " is version \"", version, "\". ", cure)
  session$wanted <- wanted
  session$node <- node
}

# It ends when it is closed or collected, or when R does.
start_engine <- function() {
  engine <- new.env()
  engine$log <- tempfile("simkrig-")
  # processx draws random names.
  engine$process <- keeping_random_state(processx::process$new(
    find_node(), engine_file("lib/bin/serve.js"),
    stdin = "|", stdout = "|", stderr = engine$log, encoding = "UTF-8", windows_hide_window = TRUE
  ))
  engine$input <- engine$process$get_input_connection()
  engine$output <- engine$process$get_output_connection()
  engine$inbox <- character()
  engine$asked <- 0L
  engine$name <- basename(engine$log)
  engine
}

close_engine <- function(engine) {
  engine$process$kill()
  unlink(engine$log)
}

send_line <- function(engine, line) {
  bytes <- charToRaw(paste0(enc2utf8(line), "\n"))
  suspendInterrupts(while (length(bytes <- processx::conn_write(engine$input, bytes)) > 0) {
    # The engine may be waiting to write before it reads on.
    collect(engine, 1L)
  })
}

send <- function(engine, ...) send_line(engine, to_json(list(jsonrpc = "2.0", ...)))

ask <- function(engine, method, params) {
  engine$asked <- engine$asked + 1L
  send(engine, id = engine$asked, method = method, params = params)
  engine$asked
}

collect <- function(engine, milliseconds) {
  processx::poll(list(engine$output), milliseconds)
  suspendInterrupts(engine$inbox <- c(engine$inbox, processx::conn_read_lines(engine$output)))
}

receive <- function(engine) {
  while (length(engine$inbox) == 0) {
    collect(engine, POLL_MS)
    if (length(engine$inbox) == 0 && !processx::conn_is_incomplete(engine$output)) {
      refuse("simkrig's Node process has ended.\n", paste(readLines(engine$log, warn = FALSE), collapse = "\n"))
    }
  }
  line <- engine$inbox[[1]]
  engine$inbox <- engine$inbox[-1]
  jsonlite::parse_json(line)
}

in_r_spelling <- function(text) {
  text <- gsub("\"simkrig compare DIR --delta ([^\"]+)\"", "sk_compare(simulate, result, delta = \\1)", text)
  spellings <- c(
    "\"simkrig compare DIR\"" = "sk_compare(simulate, result)", "--recheck 0" = "recheck = 0",
    "--earlier-runs set-aside" = "earlier_runs = \"set-aside\"", inputData = "input_data",
    targetError = "target_error", earlierValues = "earlier_values", earlierRuns = "earlier_runs"
  )
  for (name in names(spellings)) text <- gsub(name, spellings[[name]], text, fixed = TRUE)
  text
}

warn_of <- function(texts) for (text in unlist(texts)) warning(in_r_spelling(text), call. = FALSE)

# Serves the engine's own requests until it has answered. `idle` is called before each wait.
await <- function(engine, id, handlers = list(), idle = function() NULL) {
  repeat {
    if (length(engine$inbox) == 0) idle()
    received <- receive(engine)
    method <- received[["method"]]
    if (is.null(method)) {
      if (!identical(received[["id"]], id)) next
      if (!is.null(received[["error"]])) refuse(in_r_spelling(received$error$message))
      return(received[["result"]])
    }
    if (method == "log" && received$params$level == "warning") warn_of(received$params$message)
    if (!is.null(handlers[[method]])) handlers[[method]](received)
  }
}

# One engine serves all models and ask-and-tell studies. A forked process must start its own.
shared_engine <- function() {
  if (!identical(session$owner, Sys.getpid()) || !session$engine$process$is_alive()) {
    session$engine <- start_engine()
    session$owner <- Sys.getpid()
  }
  session$engine
}

request <- function(method, params, functions = list()) {
  engine <- shared_engine()
  released <- engine$released
  engine$released <- NULL
  for (handle in released) send(engine, method = "close", params = list(handle = handle))
  id <- ask(engine, method, params)
  # After an interrupt it would still be at work.
  withCallingHandlers(
    await(engine, id, list(call = caller(engine, functions))),
    interrupt = function(condition) close_engine(engine)
  )
}

# `holder` is an environment that remembers a handle. It is opened again for another engine, as after readRDS.
request_of <- function(holder, open, method, params = list(), functions = list()) {
  if (!identical(holder$engine_name, shared_engine()$name)) hold(holder, open())
  request(method, c(list(handle = holder$handle), params), functions)
}

hold <- function(holder, handle) {
  holder$handle <- handle
  holder$engine_name <- shared_engine()$name
  reg.finalizer(holder, release)
  holder
}

# The collector may call this in the middle of a write, so the message waits for the next request.
release <- function(holder) {
  engine <- session$engine
  if (identical(holder$engine_name, engine$name)) engine$released <- c(engine$released, holder$handle)
}
