Attribute VB_Name = "PmxlFunctions"
' The PM_ functions. regenerate.py writes this file from pmxl.functions: do not edit it.
Option Explicit

Public Function PM_RANKS(hours, Optional status, Optional rows)
Attribute PM_RANKS.VB_Description = "The log sorted by age, with Johnson's rank for each failure (the paper's Table 2)."
    PM_RANKS = CallPython("PM_RANKS", Array(hours, status, rows))
End Function

Public Function PM_BENARD(rank, n)
Attribute PM_BENARD.VB_Description = "Benard's probability of failure for a rank: (rank - 0.3) / (n + 0.4). Blanks stay blank."
    PM_BENARD = CallPython("PM_BENARD", Array(rank, n))
End Function

Public Function PM_WEIBULL_FIT(hours, Optional status, Optional parameters, Optional method, Optional count, Optional entry, Optional shape, Optional last_sound)
Attribute PM_WEIBULL_FIT.VB_Description = "The Weibull life that fits a log, as one row: shape, scale, location."
    PM_WEIBULL_FIT = CallPython("PM_WEIBULL_FIT", Array(hours, status, parameters, method, count, entry, shape, last_sound))
End Function

Public Function PM_LOGNORMAL_FIT(hours, Optional status, Optional method, Optional count, Optional entry, Optional last_sound)
Attribute PM_LOGNORMAL_FIT.VB_Description = "The lognormal life that fits a log, as one row: ""lognormal"", mu, sigma."
    PM_LOGNORMAL_FIT = CallPython("PM_LOGNORMAL_FIT", Array(hours, status, method, count, entry, last_sound))
End Function

Public Function PM_FIT(hours, Optional status, Optional fit, Optional count, Optional entry, Optional last_sound)
Attribute PM_FIT.VB_Description = "The life that the planner would fit, as one row of four cells: its name and parameters."
    PM_FIT = CallPython("PM_FIT", Array(hours, status, fit, count, entry, last_sound))
End Function

Public Function PM_MODES(hours, status, mode, Optional count, Optional entry, Optional last_sound)
Attribute PM_MODES.VB_Description = "A Weibull for each mode of failure, by maximum likelihood. The whole table is a `life`."
    PM_MODES = CallPython("PM_MODES", Array(hours, status, mode, count, entry, last_sound))
End Function

Public Function PM_EMPIRICAL(hours, Optional status, Optional count, Optional entry, Optional last_sound)
Attribute PM_EMPIRICAL.VB_Description = "The share of parts that has failed by each age, with 90% bounds, assuming no distribution."
    PM_EMPIRICAL = CallPython("PM_EMPIRICAL", Array(hours, status, count, entry, last_sound))
End Function

Public Function PM_COMPARE_FITS(hours, Optional status)
Attribute PM_COMPARE_FITS.VB_Description = "The paper's three least-squares fits, best first (its Table 4)."
    PM_COMPARE_FITS = CallPython("PM_COMPARE_FITS", Array(hours, status))
End Function

Public Function PM_CDF(life, t)
Attribute PM_CDF.VB_Description = "The probability that a part has failed by age t."
    PM_CDF = CallPython("PM_CDF", Array(life, t))
End Function

Public Function PM_QUANTILE(life, p)
Attribute PM_QUANTILE.VB_Description = "The age by which a share p of parts has failed. With p = 0.1 it is the B10 life."
    PM_QUANTILE = CallPython("PM_QUANTILE", Array(life, p))
End Function

Public Function PM_UPTIME(life, tau)
Attribute PM_UPTIME.VB_Description = "The mean running time of a part replaced at age tau. For ""run to failure"", the mean life."
    PM_UPTIME = CallPython("PM_UPTIME", Array(life, tau))
End Function

Public Function PM_V1(life, economics, tau, steps)
Attribute PM_V1.VB_Description = "The expected return of a number of steps when parts are replaced at age tau (Eq. 15)."
    PM_V1 = CallPython("PM_V1", Array(life, economics, tau, steps))
End Function

Public Function PM_DV1(life, economics, tau, steps)
Attribute PM_DV1.VB_Description = "How much PM_V1 gains for each hour added to the interval (Eq. 16). It is 0 at the best."
    PM_DV1 = CallPython("PM_DV1", Array(life, economics, tau, steps))
End Function

Public Function PM_TAU_OPT(life, economics, Optional steps)
Attribute PM_TAU_OPT.VB_Description = "The paper's interval: the best for a fixed number of jobs (Eq. 17), or ""run to failure""."
    PM_TAU_OPT = CallPython("PM_TAU_OPT", Array(life, economics, steps))
End Function

Public Function PM_STEPS(life, economics, horizon)
Attribute PM_STEPS.VB_Description = "The paper's number of steps m for a horizon: the horizon over the mean run, rounded."
    PM_STEPS = CallPython("PM_STEPS", Array(life, economics, horizon))
End Function

Public Function PM_SENSITIVITY(life, economics, Optional steps, Optional change)
Attribute PM_SENSITIVITY.VB_Description = "The paper's interval with each input raised, then lowered, by a share (its Table 8)."
    PM_SENSITIVITY = CallPython("PM_SENSITIVITY", Array(life, economics, steps, change))
End Function

Public Function PM_SIMULATE(life, economics, tau, steps, Optional runs, Optional seed)
Attribute PM_SIMULATE.VB_Description = "Statistics of the return in simulated histories (the paper's Table 7)."
    PM_SIMULATE = CallPython("PM_SIMULATE", Array(life, economics, tau, steps, runs, seed))
End Function

Public Function PM_CHAIN_RETURN(probabilities, returns, steps)
Attribute PM_CHAIN_RETURN.VB_Description = "The expected return from each state of any Markov chain, as a column (Eq. 7)."
    PM_CHAIN_RETURN = CallPython("PM_CHAIN_RETURN", Array(probabilities, returns, steps))
End Function

Public Function PM_RATE(life, economics, tau)
Attribute PM_RATE.VB_Description = "The long-run return per calendar hour when parts are replaced at age tau."
    PM_RATE = CallPython("PM_RATE", Array(life, economics, tau))
End Function

Public Function PM_TAU_RATE(life, economics, Optional highest_risk, Optional longest)
Attribute PM_TAU_RATE.VB_Description = "The interval with the best long-run return per calendar hour, or ""run to failure""."
    PM_TAU_RATE = CallPython("PM_TAU_RATE", Array(life, economics, highest_risk, longest))
End Function

Public Function PM_AVAILABILITY(life, economics, tau)
Attribute PM_AVAILABILITY.VB_Description = "The long-run share of time spent running when parts are replaced at age tau."
    PM_AVAILABILITY = CallPython("PM_AVAILABILITY", Array(life, economics, tau))
End Function

Public Function PM_TAU_AVAILABILITY(life, economics)
Attribute PM_TAU_AVAILABILITY.VB_Description = "The interval with the best availability, whatever it costs, or ""run to failure""."
    PM_TAU_AVAILABILITY = CallPython("PM_TAU_AVAILABILITY", Array(life, economics))
End Function

Public Function PM_HORIZON_RETURN(life, economics, tau, horizon)
Attribute PM_HORIZON_RETURN.VB_Description = "The expected return over a horizon, from a new part, when parts are replaced at age tau."
    PM_HORIZON_RETURN = CallPython("PM_HORIZON_RETURN", Array(life, economics, tau, horizon))
End Function

Public Function PM_TAU_HORIZON(life, economics, horizon)
Attribute PM_TAU_HORIZON.VB_Description = "The interval with the best expected return over a horizon, or ""run to failure""."
    PM_TAU_HORIZON = CallPython("PM_TAU_HORIZON", Array(life, economics, horizon))
End Function

Public Function PM_WORKLOAD(life, economics, tau, horizon, Optional units, Optional confidence)
Attribute PM_WORKLOAD.VB_Description = "Expected failures, preventive jobs and downtime over a horizon, and the spares to stock."
    PM_WORKLOAD = CallPython("PM_WORKLOAD", Array(life, economics, tau, horizon, units, confidence))
End Function

Public Function PM_RISK(life, age, ahead)
Attribute PM_RISK.VB_Description = "The chance that a part which has reached an age fails within the time ahead."
    PM_RISK = CallPython("PM_RISK", Array(life, age, ahead))
End Function

Public Function PM_REMAINING(life, age)
Attribute PM_REMAINING.VB_Description = "How much longer a part which has reached an age will run, on average, if left to fail."
    PM_REMAINING = CallPython("PM_REMAINING", Array(life, age))
End Function

Public Function PM_REPAIRS(life, tau, age_kept)
Attribute PM_REPAIRS.VB_Description = "The failures expected between overhauls, when each failure is repaired and not renewed."
    PM_REPAIRS = CallPython("PM_REPAIRS", Array(life, tau, age_kept))
End Function

Public Function PM_TAU_OVERHAUL(life, economics, age_kept)
Attribute PM_TAU_OVERHAUL.VB_Description = "The running time between overhauls with the best return per hour, or ""run to failure""."
    PM_TAU_OVERHAUL = CallPython("PM_TAU_OVERHAUL", Array(life, economics, age_kept))
End Function

Public Function PM_INSPECTION_RATE(life, economics, warning, inspection_cost, interval, Optional chance)
Attribute PM_INSPECTION_RATE.VB_Description = "The long-run return per calendar hour when a part is inspected at a fixed interval."
    PM_INSPECTION_RATE = CallPython("PM_INSPECTION_RATE", Array(life, economics, warning, inspection_cost, interval, chance))
End Function

Public Function PM_TAU_INSPECT(life, economics, warning, inspection_cost, Optional chance)
Attribute PM_TAU_INSPECT.VB_Description = "The time between inspections with the best return per hour, or ""run to failure""."
    PM_TAU_INSPECT = CallPython("PM_TAU_INSPECT", Array(life, economics, warning, inspection_cost, chance))
End Function

Public Function PM_TAU_TEST(life, unavailability)
Attribute PM_TAU_TEST.VB_Description = "The longest time between tests that keeps a hidden function within an unavailability."
    PM_TAU_TEST = CallPython("PM_TAU_TEST", Array(life, unavailability))
End Function

Public Function PM_TREND(times, Optional end_)
Attribute PM_TREND.VB_Description = "Tests whether a machine's failures come faster, or more slowly, as time goes on."
    PM_TREND = CallPython("PM_TREND", Array(times, end_))
End Function

Public Function PM_WEIBULL_BOUNDS(hours, Optional status, Optional confidence, Optional count, Optional entry, Optional last_sound)
Attribute PM_WEIBULL_BOUNDS.VB_Description = "Shape, scale and B10 life by maximum likelihood, with two-sided confidence bounds."
    PM_WEIBULL_BOUNDS = CallPython("PM_WEIBULL_BOUNDS", Array(hours, status, confidence, count, entry, last_sound))
End Function

Public Function PM_FIT_NOTES(hours, Optional status, Optional fit, Optional count, Optional entry, Optional tau, Optional last_sound, Optional mode)
Attribute PM_FIT_NOTES.VB_Description = "Reasons to doubt a fit, in plain words, or empty text if there are none."
    PM_FIT_NOTES = CallPython("PM_FIT_NOTES", Array(hours, status, fit, count, entry, tau, last_sound, mode))
End Function

Public Function PM_ADVICE(hours, status, economics, Optional current, Optional criterion, Optional count, Optional entry, Optional last_sound, Optional mode)
Attribute PM_ADVICE.VB_Description = "What to do with one part, as labels and values: the verdict, the interval and the gain."
    PM_ADVICE = CallPython("PM_ADVICE", Array(hours, status, economics, current, criterion, count, entry, last_sound, mode))
End Function

Public Function PM_TAU_BOUNDS(hours, status, economics, Optional criterion, Optional confidence, Optional fit, Optional count, Optional entry, Optional last_sound, Optional mode)
Attribute PM_TAU_BOUNDS.VB_Description = "How sure the best interval is, as one row: the low bound, the estimate, the high bound."
    PM_TAU_BOUNDS = CallPython("PM_TAU_BOUNDS", Array(hours, status, economics, criterion, confidence, fit, count, entry, last_sound, mode))
End Function

Public Function PM_PLAN(log, Optional costs, Optional codes, Optional options, Optional previous, Optional failures, Optional setup)
Attribute PM_PLAN.VB_Description = "The plan for a fleet: a row for each component, biggest gain first."
    PM_PLAN = CallPython("PM_PLAN", Array(log, costs, codes, options, previous, failures, setup))
End Function

Public Function PM_DUE(log, Optional costs, Optional codes, Optional options, Optional failures, Optional setup, Optional work_list, Optional stops)
Attribute PM_DUE.VB_Description = "The due list: each running part's age, what is left of its interval, and its risk."
    PM_DUE = CallPython("PM_DUE", Array(log, costs, codes, options, failures, setup, work_list, stops))
End Function

Public Function PM_SPANS(log, costs, component, Optional codes, Optional options, Optional rows, Optional failures, Optional in_full, Optional setup)
Attribute PM_SPANS.VB_Description = "The spans that PM_PLAN fits for one component: hours, status, count, entry."
    PM_SPANS = CallPython("PM_SPANS", Array(log, costs, component, codes, options, rows, failures, in_full, setup))
End Function

Public Function PM_ECONOMICS(costs, component, Optional options, Optional settings)
Attribute PM_ECONOMICS.VB_Description = "One component's inputs from the costs table, as a labelled block for `economics`."
    PM_ECONOMICS = CallPython("PM_ECONOMICS", Array(costs, component, options, settings))
End Function

Public Function PM_COMPONENT(log, costs, component, Optional codes, Optional options, Optional failures, Optional setup)
Attribute PM_COMPONENT.VB_Description = "One component as PM_PLAN plans it, with the data of its charts: 121 rows by 17 columns."
    PM_COMPONENT = CallPython("PM_COMPONENT", Array(log, costs, component, codes, options, failures, setup))
End Function

Public Function PM_REVIEW(log, Optional by, Optional codes, Optional options)
Attribute PM_REVIEW.VB_Description = "The worst machines or parts of a log: failures, cost, downtime, MTBF and MTTR."
    PM_REVIEW = CallPython("PM_REVIEW", Array(log, by, codes, options))
End Function

Public Function PM_PACKAGES(parts, stop_cost, Optional base_)
Attribute PM_PACKAGES.VB_Description = "Service packages for one machine: each part's interval, such as 500, 1000 or 2000, and its cost per hour. The last row is the total, with the stops."
    PM_PACKAGES = CallPython("PM_PACKAGES", Array(parts, stop_cost, base_))
End Function

Public Function PM_SPARES(life, ages, tau, lead_time, Optional confidence)
Attribute PM_SPARES.VB_Description = "One row: the jobs to expect within the lead time, and the spares to have in stock for them."
    PM_SPARES = CallPython("PM_SPARES", Array(life, ages, tau, lead_time, confidence))
End Function

Public Function PM_TAU_NEXT(life, economics, time_left, Optional age)
Attribute PM_TAU_NEXT.VB_Description = "The age at which to replace the part in place, given the time left; or ""run to failure"" if no planned job is worth doing."
    PM_TAU_NEXT = CallPython("PM_TAU_NEXT", Array(life, economics, time_left, age))
End Function

Public Function PM_BEST_RETURN(life, economics, time_left, Optional age)
Attribute PM_BEST_RETURN.VB_Description = "The expected return over the time left, when every job is timed by PM_TAU_NEXT."
    PM_BEST_RETURN = CallPython("PM_BEST_RETURN", Array(life, economics, time_left, age))
End Function
