\name{sk_report}
\alias{sk_report}
\alias{sk_plots}
\title{The Report}
\description{One HTML page that needs no network. When printed, it opens in RStudio's viewer or a browser. In R Markdown it shows in the document.}
\usage{
sk_report(x, file = NULL)
sk_plots(x)
}
\arguments{
  \item{x}{A result or a model.}
  \item{file}{Where to write the page.}
}
\value{The page, as text. \code{sk_plots} gives each of its plots as the text of an SVG file, by name.}
