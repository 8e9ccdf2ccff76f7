\name{sk_optimize}
\alias{sk_optimize}
\alias{sk_calibrate}
\alias{sk_compare}
\title{Ask a Question of a Simulator}
\description{
\code{sk_optimize} finds the best settings, or with \code{goal} which inputs matter or where the limits hold.
\code{sk_calibrate} finds the parameters that fit what was observed. \code{sk_compare} runs named plans side by side.
}
\usage{
sk_optimize(simulate, space, budget = NULL, ...,
  out = NULL, cluster = NULL, progress = interactive())
sk_calibrate(simulate, space, observed, budget = NULL, ...,
  out = NULL, cluster = NULL, progress = interactive())
sk_compare(simulate, alternatives = NULL, ...,
  out = NULL, cluster = NULL, progress = interactive())
}
\arguments{
  \item{simulate}{A function of a point, which is a named list, and a seed. It makes one run, and returns a number,
    or a named list or vector of numbers and series. An error fails that run.}
  \item{space}{What may vary, such as \code{list(x = list(min = 0, max = 5), shift = list(levels = c("day", "night")))}.}
  \item{budget}{The number of runs.}
  \item{observed}{What the real system did: a named list, a data frame, or the path of a table.}
  \item{alternatives}{A named list of points, a data frame, or a result of \code{sk_optimize} to confirm.}
  \item{\dots}{Any other key of a study file, in snake case, such as \code{constraints}, \code{start} or \code{input_data}.
    A table may be a data frame. A rule in \code{where} may be a function of the point, and a formula in
    \code{derived} a function of the outputs' means and the point.}
  \item{out}{A folder that keeps every run. The same call then resumes.}
  \item{cluster}{A cluster of \code{parallel::makeCluster} that makes the runs. Export to it what the simulator needs.}
  \item{progress}{Whether to count the runs as they come.}
}
\details{
R's generator is seeded before each run, and your own random state is put back at the end.
Esc or Ctrl-C ends the study, and returns its result so far.
}
\value{
A list with \code{print}, \code{summary} and \code{plot} methods. Its \code{runs} are a data frame.
A search has \code{best}, \code{mean} and \code{interval}, and the data frames \code{runners_up}, \code{front},
\code{playbook} and \code{sensitivity} where they apply. A calibration has the data frames \code{samples},
\code{parameters} and \code{checks}. A comparison has \code{table}.
}
\seealso{\code{\link{sk_report}}, \code{\link{sk_fit}}, \code{\link{sk_study}}, \code{\link{sk_plan}}}
\examples{
day <- function(point, seed) point$stock + 4 * max(0, rexp(1, 1 / 30) - point$stock)
if (nzchar(Sys.which("node"))) {
  result <- sk_optimize(day, list(stock = list(min = 0, max = 100)), budget = 40, seeds = "shared")
  result$best$stock
}
}
