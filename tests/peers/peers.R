# Effective draws per second of Stan's NUTS on two models. Needs Debian's r-cran-rstan,
# r-base-dev, r-cran-bh, r-cran-rcppeigen, libtbb-dev and r-cran-posterior. Usage: Rscript peers.R
suppressMessages({library(rstan); library(posterior)})
x <- 100 + 15 * qnorm((1:434 - 0.5) / 434)
y <- 26 + 0.6 * x + 18 * qnorm(((1:434 * 267) %% 434 + 0.5) / 434)
models <- list(
  schools = list(data = list(y = c(28, 8, -3, 7, -1, 1, 18, 12), s = c(15, 10, 16, 11, 9, 11, 10, 18)), code = "
    data { vector[8] y; vector[8] s; } parameters { vector[8] z; real mu; real<lower=0> tau; }
    model { z ~ normal(0, 1); mu ~ normal(0, 5); tau ~ cauchy(0, 5); y ~ normal(mu + tau * z, s); }"),
  regression = list(data = list(y = y, x = x), code = "
    data { vector[434] y; vector[434] x; } parameters { real a; real b; real<lower=0> sigma; }
    model { sigma ~ cauchy(0, 2.5); y ~ normal(a + b * x, sigma); }"))
for (name in names(models)) {
  compile <- system.time(model <- stan_model(model_code = models[[name]]$code, boost_lib = "/usr/include"))[3]
  for (metric in c("diag_e", "dense_e")) {
    fit <- sampling(model, models[[name]]$data, chains = 4, iter = 11000, warmup = 1000, seed = 1, refresh = 0, control = list(metric = metric))
    draws <- as.array(fit)
    ess <- min(apply(draws[, , dimnames(draws)[[3]] != "lp__"], 3, ess_bulk))
    cat(sprintf("%s %s: compile %.0f s, sampling %.2f s, least bulk ESS %.0f, %.0f ESS/s\n",
                name, metric, compile, sum(get_elapsed_time(fit)), ess, ess / sum(get_elapsed_time(fit))))
  }
}
