\name{sk_plan}
\alias{sk_plan}
\alias{sk_feasibility}
\title{Use a Plan or a Region}
\description{These answer from the models of a study with \code{conditions} or \code{goal = "region"}, without another run.}
\usage{
sk_plan(result, conditions)
sk_feasibility(result, points)
}
\arguments{
  \item{result}{A result of \code{\link{sk_optimize}}, or a study.}
  \item{conditions}{A named list.}
  \item{points}{A data frame, or one point as a list.}
}
\value{The best settings for those conditions, or for each point the chance that the limits hold.}
