# lme4's side of benchmarks/cpue_mixed.py. Arguments: the events, the terms, and the file for the answer.
suppressMessages(library(lme4))
arguments <- commandArgs(trailingOnly = TRUE)
events <- read.csv(arguments[1], stringsAsFactors = TRUE)
events$year <- factor(events$year)
model <- function(response) as.formula(paste(response, "~ year +", arguments[2]))

start <- proc.time()
fits <- list(
  positive = lmer(model("log(catch / hours)"), events[events$catch > 0, ], REML = FALSE),
  presence = glmer(model("I(catch > 0)"), events, binomial,
                   control = glmerControl("bobyqa", optCtrl = list(maxfun = 1e6)))
)
rows <- do.call(rbind, lapply(names(fits), function(part) {
  fit <- fits[[part]]
  data.frame(part, term = names(fixef(fit)), estimate = fixef(fit), se = sqrt(diag(as.matrix(vcov(fit)))),
             log_likelihood = as.numeric(logLik(fit)))
}))
rows$seconds <- sum((proc.time() - start)[c("user.self", "sys.self")])
write.csv(rows, arguments[3], row.names = FALSE)
