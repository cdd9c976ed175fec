# Monthly and quarterly series that ship with R and its packages forecast, lmtest, tseries and urca.
#   Rscript forecast-seasonal.R series                      prints the series
#   Rscript forecast-seasonal.R > forecast-seasonal.json    scores ets and auto.arima on them
suppressMessages(library(forecast))
data(fyff, gmdc, ip, jocci, lhur, pw561, valueofstocks, bondyield, package = "lmtest")
data(nino, tcm, USeconomic, package = "tseries")
data(UKconsumption, package = "urca")

columns <- function(x, name, which) setNames(lapply(which, function(j) x[, j]), paste(name, colnames(x)[which]))
all <- c(
  mget(c("gas", "wineind", "AirPassengers", "UKDriverDeaths", "USAccDeaths", "co2", "nottem", "sunspots", "mdeaths",
         "fdeaths", "woolyrnq", "JohnsonJohnson", "UKgas", "austres"), inherits = TRUE),
  lapply(mget(c("fyff", "gmdc", "ip", "jocci", "lhur", "pw561")), function(x) x[, 1]),
  columns(nino, "nino", 1), columns(tcm, "tcm", 4), columns(Seatbelts, "Seatbelts", 3:6),
  columns(USeconomic, "USeconomic", 1:4), columns(UKconsumption, "UKconsumption", 1:3),
  columns(valueofstocks, "valueofstocks", 1:2), columns(bondyield, "bondyield", 1)
)
series <- lapply(names(all), function(name) {
  period <- frequency(all[[name]])
  values <- tail(as.numeric(all[[name]]), if (period == 12) 180 else 120)
  horizon <- if (period == 12) 12 else 8
  list(name = name, period = period, horizon = horizon, origins = length(values) - horizon * 3:1, values = values)
})

scored <- function(one) {
  mase <- function(model) sapply(one$origins, function(origin) {
    train <- ts(one$values[1:origin], frequency = one$period)
    errors <- forecast(model(train), one$horizon)$mean - one$values[origin + 1:one$horizon]
    mean(abs(errors)) / mean(abs(diff(train, one$period)))
  })
  list(ets = mean(mase(ets)), arima = mean(mase(auto.arima)))
}
wanted <- if (length(commandArgs(TRUE))) series else setNames(lapply(series, scored), names(all))
cat(jsonlite::toJSON(wanted, auto_unbox = TRUE, digits = if (length(commandArgs(TRUE))) NA else 4))
