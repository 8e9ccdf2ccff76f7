\name{sk_study}
\alias{sk_study}
\alias{sk_ask}
\alias{sk_tell}
\alias{sk_done}
\alias{sk_result}
\title{Ask for Runs, and Tell Their Results}
\description{For runs that you make yourself. \code{saveRDS} stores a study, and runs that were still out are then asked for again.}
\usage{
sk_study(space = NULL, budget = NULL, ...)
sk_ask(study, count = NULL)
sk_tell(study, id, value = NULL, error = NULL)
sk_done(study)
sk_result(study)
}
\arguments{
  \item{space, budget, \dots}{As for \code{\link{sk_optimize}}, \code{sk_calibrate} or \code{sk_compare}.}
  \item{study}{What \code{sk_study} returned.}
  \item{count}{Up to so many runs, at any time. Without it, the next round once all before it are told.}
  \item{id}{That of a run.}
  \item{value}{What the run returned.}
  \item{error}{Why it failed, if it did.}
}
\value{\code{sk_ask} gives a list of runs, each with an \code{id}, a \code{point} and a \code{seed}. \code{sk_result} gives the result so far.}
