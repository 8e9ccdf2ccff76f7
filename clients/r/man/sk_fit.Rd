\name{sk_fit}
\alias{sk_fit}
\alias{sk_model}
\alias{sk_save_model}
\alias{sk_load_model}
\alias{predict.simkrig_model}
\title{Fit a Model to Runs}
\description{
\code{sk_fit} fits a stochastic kriging model, whose noise may vary. \code{sk_model} takes one from a result.
A saved model is JSON that the simkrig command and Python read too.
}
\usage{
sk_fit(formula, data, ...)
sk_model(result, output = result$objective)
sk_save_model(model, file)
sk_load_model(file)
\method{predict}{simkrig_model}(object, newdata, quantiles = numeric(), ...)
}
\arguments{
  \item{formula}{The response and the inputs, such as \code{cost ~ .}. Factors are levels. The model finds bends and interactions itself.}
  \item{data}{A data frame with a row for each run.}
  \item{\dots}{\code{kernel}, \code{trend}, \code{noise}, \code{estimate}, \code{nu}, \code{kind}, \code{log} or \code{exact},
    as for the command. \code{sd}, \code{variance}, \code{se} and \code{n} name the columns of rows that are means, and \code{seed} that of shared seeds.}
  \item{result}{What \code{\link{sk_optimize}} returned.}
  \item{output}{The name of an output.}
  \item{model, object}{A model.}
  \item{file}{A path.}
  \item{newdata}{A data frame of points, or one point as a list.}
  \item{quantiles}{Probabilities, for which quantiles of one run are added.}
}
\value{
A model has \code{print}, \code{plot} and \code{summary} methods, and the last says how much each input matters.
\code{predict} gives a data frame with the \code{mean}, its \code{sd}, its 95\% interval from \code{low} to \code{high}, and the \code{noise_sd} of one run.
}
