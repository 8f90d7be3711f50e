# Makes chains.csv (synthetic) and coda's answers for it. Run in this folder: Rscript answers.R
library(coda)
set.seed(1)
n <- 405  # not a multiple of ten, so that the rounding of window edges is tested
noise <- function(phi) as.numeric(arima.sim(list(ar = phi), n))
cases <- list(
  mixed = cbind(5 + noise(0.3), 5 + noise(0.3), 5 + noise(0.3)),
  sticky = exp(cbind(noise(0.9), noise(0.9), noise(c(0.5, 0.3))) / 4),
  late = cbind(5 + noise(0.2) + 4 * exp(-(1:n) / 25), 5 + noise(0.2), 5 + noise(0.2) + 2 * (1:n < 100)),
  drifting = cbind(5 + noise(0.2), 5 + noise(0.2) + 3 * (1:n) / n, 5 + noise(0.2))
)
cases <- lapply(cases, round, 3)
write.csv(as.data.frame(cases), "chains.csv", row.names = FALSE, quote = FALSE)
answers <- do.call(rbind, lapply(names(cases), function(name) {
  chains <- mcmc.list(lapply(1:3, function(i) mcmc(cases[[name]][, i])))
  do.call(rbind, lapply(1:3, function(i) {
    h <- suppressWarnings(heidel.diag(chains[[i]]))
    data.frame(
      case = name, chain = i, geweke_z = unname(geweke.diag(chains[[i]])$z),
      gelman_rubin = unname(gelman.diag(chains, autoburnin = FALSE)$psrf[1, 1]),
      stationary = h[1], start = h[2], p_value = h[3], halfwidth_ratio = h[6] / h[5],
      coda = as.character(packageVersion("coda"))
    )
  }))
}))
write.csv(answers, "answers.csv", row.names = FALSE, quote = FALSE)
