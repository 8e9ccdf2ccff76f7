\name{sk_report}
\alias{sk_report}
\title{The Report}
\description{One HTML page that needs no network. When printed, it opens in RStudio's viewer or a browser. In R Markdown it shows in the document.}
\usage{
sk_report(x, file = NULL)
}
\arguments{
  \item{x}{A result or a model.}
  \item{file}{Where to write the page.}
}
\value{The page, as text.}
