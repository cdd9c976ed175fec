# Monthly and quarterly series that ship with R and its packages forecast, lmtest, strucchange, tseries, urca and uroot.
#   Rscript forecast-seasonal.R series                      prints the series
#   Rscript forecast-seasonal.R > forecast-seasonal.json    scores ets and auto.arima on them
suppressMessages(library(forecast))
data(fyff, gmdc, ip, jocci, lhur, pw561, valueofstocks, bondyield, package = "lmtest")
data(nino, tcm, USeconomic, package = "tseries")
data(UKconsumption, denmark, finland, Raotbl3, Raotbl4, Raotbl5, UKconinc, UKpppuip, package = "urca")
data(durab, USIncExp, RealInt, package = "strucchange")

horizonOf <- function(x) if (frequency(x) == 12) 12 else 8
columns <- function(x, name, which) setNames(lapply(which, function(j) x[, j]), paste(name, colnames(x)[which]))
classic <- c(
  mget(c("gas", "wineind", "AirPassengers", "UKDriverDeaths", "USAccDeaths", "co2", "nottem", "sunspots", "mdeaths",
         "fdeaths", "woolyrnq", "JohnsonJohnson", "UKgas", "austres"), inherits = TRUE),
  lapply(mget(c("fyff", "gmdc", "ip", "jocci", "lhur", "pw561")), function(x) x[, 1]),
  columns(nino, "nino", 1), columns(tcm, "tcm", 4), columns(Seatbelts, "Seatbelts", 3:6),
  columns(USeconomic, "USeconomic", 1:4), columns(UKconsumption, "UKconsumption", 1:3),
  columns(valueofstocks, "valueofstocks", 1:2), columns(bondyield, "bondyield", 1)
)
quarterly <- function(x, name, which) columns(ts(x[which], frequency = 4), name, seq_along(which))
further <- lapply(c(
  uroot::bgt.data, uroot::ch.data, list(RealInt = RealInt), columns(durab, "durab", 1), columns(USIncExp, "USIncExp", 1:2),
  columns(nino, "nino", 2), columns(tcm, "tcm", 1:3), columns(Seatbelts, "Seatbelts", c(1, 7)),
  quarterly(denmark, "denmark", 2:6), quarterly(finland, "finland", 1:4), quarterly(Raotbl3, "Raotbl3", 1:3),
  quarterly(Raotbl4, "Raotbl4", 1:6), quarterly(Raotbl5, "Raotbl5", 1:5), quarterly(UKconinc, "UKconinc", 1:2),
  quarterly(UKpppuip, "UKpppuip", 1:5)
), na.omit)
# The further series without their last three horizons, so that no value is scored twice.
earlier <- lapply(further, function(x) ts(head(as.numeric(x), -3 * horizonOf(x)), frequency = frequency(x)))
earlier <- Filter(function(x) length(x) >= 48, setNames(earlier, paste(names(further), "earlier")))
sets <- list(Classic = classic, Further = further, Earlier = earlier)
all <- do.call(c, unname(sets))
setOf <- setNames(rep(names(sets), lengths(sets)), names(all))
series <- lapply(names(all), function(name) {
  period <- frequency(all[[name]])
  values <- tail(as.numeric(all[[name]]), if (period == 12) 180 else 120)
  horizon <- horizonOf(all[[name]])
  list(name = name, set = setOf[[name]], period = period, horizon = horizon,
       origins = length(values) - horizon * 3:1, values = values)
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
